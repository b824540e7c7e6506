"""An old name is the new object, however it is reached, and gives no warning."""

import dataclasses
import pickle
import pkgutil
import subprocess
import sys

import numpy as np
import pytest

from paperlib import _aliases, load
from paperlib.forecast import dglm, forecast_failures
from paperlib.models.barraza.mazzuchi_soyer import MazzuchiSoyer
from paperlib.models.ruggeri import hidden_markov_sweeps as sweeps


@pytest.mark.parametrize(
    ("statement", "old", "new"),
    [
        ("import paperlib.models.chains", "paperlib.models.chains", "models.mcmc"),
        ("import paperlib.models as m", "m.forecast.rate.Belief", "forecast.dglm:FilterState"),
        ("from paperlib.models.forecast import contest", "contest", "forecast.evaluation"),
        ("from paperlib.models.forecast.rate import *", "Belief", "forecast.dglm:FilterState"),
        ("from paperlib.forecast import backtest", "backtest", "forecast.counts.backtest"),
        ("import paperlib.forecast.stopping", "paperlib.forecast.stopping.Costs", "forecast:Costs"),
        ("from paperlib.models import *", "prequential", "forecast:prequential"),
        ("from paperlib.failures import *", "read", "io:read"),
        ("import paperlib.failures as f", "f.reading.read", "io:read"),
        ("import paperlib.publish.showing.charts as c", "c", "publish.charts"),
    ],
)
def test_in_a_new_process(statement, old, new):
    code = f"{statement}\nimport pkgutil\nassert {old} is pkgutil.resolve_name('paperlib.{new}')"
    subprocess.run([sys.executable, "-W", "error", "-c", code], check=True)


def test_every_alias_leads_to_something():
    for old in _aliases.ALIASES:
        module, _, name = old.partition("(")[0].partition(":")
        assert pkgutil.resolve_name(f"paperlib.{module}:{name}") is not None, old


def test_an_unknown_name_is_still_an_error():
    with pytest.raises(ImportError):
        from paperlib.models.forecast import nothing  # noqa: F401
    assert not hasattr(dglm, "nothing")


def test_a_pickle_finds_its_class():
    assert pickle.loads(b"cpaperlib.models.forecast.rate\nBelief\n.") is dglm.FilterState


def test_an_argument_of_a_function():
    assert len(forecast_failures(load("ntds"), futures=7).dispersion) == 7


def test_a_field_of_a_dataclass():
    model = dataclasses.replace(MazzuchiSoyer(most_alpha=40), least_alpha=2)
    assert model == MazzuchiSoyer(max_alpha=40, min_alpha=2)
    assert (model.most_alpha, model.least_alpha) == (40, 2)


def test_a_field_of_a_named_tuple():
    parameters = sweeps.Parameters(rates=1, moves=2)
    assert parameters._replace(moves=3) == (1, 3) and parameters.moves == 2


def test_an_argument_of_a_compiled_function():
    one = np.ones(1)
    found = sweeps.filter_states(one, 1, one, one, moves=np.ones((1, 1)), p=np.empty((1, 1)))
    assert found == pytest.approx(-1)
