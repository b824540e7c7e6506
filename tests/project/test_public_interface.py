"""Habits that the whole public interface shares, so that knowing one function teaches the next."""

import inspect
import pkgutil

import numpy as np
import pandas as pd
import pytest
from released.record import record
from scipy import stats

from paperlib import load
from paperlib.forecast import (
    Costs,
    forecast_failures,
    prequential,
    release_outlook,
    score_counts,
    when_to_stop,
)
from paperlib.models import (
    GIG,
    BirthProcess,
    change_point,
    fit_durations,
    fit_nhpp,
    fit_phase_type,
    fit_prior,
    sample_hidden_markov,
    sample_self_exciting,
    simulate_self_exciting,
)
from paperlib.models.barraza.hypotheses import given_prior_test
from paperlib.models.mcmc import diagnose

NTDS = load("ntds")
PROCESS = BirthProcess(GIG(1, 0.5, 25), 1000)


def public_functions():
    for name, signature in record().items():
        if signature and name.startswith(("paperlib.models", "paperlib.forecast")):
            function = pkgutil.resolve_name(name)
            if inspect.isroutine(function):
                yield name, function, inspect.signature(function).parameters


HELPERS = {"answers", "bins", "weekly", "history", "one_step_marks", "recent_rate"}
HELPERS |= {"goel_okumoto", "goel_okumoto_bayes"}
"""Steps of other functions, which are public only because a notebook shows them."""
TAKE_DATA = [
    pytest.param(function, parameters, id=name)
    for name, function, parameters in public_functions()
    if {"log", "logs"} & set(parameters)
    if function.__name__ not in HELPERS and function.__module__.rpartition(".")[2] not in HELPERS
]


@pytest.mark.parametrize(
    "data", [NTDS.gaps, [3, 1, 2], pd.Series(NTDS.gaps)], ids=lambda x: type(x).__name__
)
@pytest.mark.parametrize(("function", "parameters"), TAKE_DATA)
def test_numbers_in_the_place_of_data_are_told_how_to_become_data(function, parameters, data):
    others = {"self": PROCESS, "prior": PROCESS.prior, "logs": [data], "log": data}
    others |= {"fits": [fit_prior(NTDS)], "models": {}, "methods": {"": fit_nhpp}}
    given = {
        name: others.get(name, 1) for name, each in parameters.items() if each.default is each.empty
    }
    with pytest.raises(ValueError, match=r"FailureLog\.from_gaps"):
        function(**given)


def test_many_functions_were_tried():
    assert len(TAKE_DATA) > 30


def test_every_seed_may_be_a_generator():
    seeds = {name: each["seed"] for name, _, each in public_functions() if "seed" in each}
    assert len(seeds) > 20
    assert [n for n, seed in seeds.items() if seed.annotation in (int, "int")] == []


QUICK = dict(draws=50, chains=2, warmup=20, check=False)
RANDOM = {
    "nhpp": lambda seed: fit_nhpp(NTDS, seed=seed).summary(),
    "forecast": lambda seed: forecast_failures(NTDS, seed=seed).rates,
    "hidden Markov": lambda seed: sample_hidden_markov(NTDS, seed=seed, **QUICK).rates,
    "self-exciting": lambda seed: sample_self_exciting(NTDS, seed=seed, **QUICK).shape,
    "simulation": lambda seed: simulate_self_exciting(9, 0.5, 0.2, 1, seed)[0],
    "birth process": lambda seed: PROCESS.simulate(2000, seed=seed)[0],
    "prequential": lambda seed: prequential(NTDS, "barraza", seed=seed).log_scores,
    "counts": lambda seed: score_counts(NTDS, seed).pit,
    "outlook": lambda seed: release_outlook(NTDS, seed=seed, rank_models=False).current_rate.high,
    "phase-type": lambda seed: fit_durations(NTDS.gaps, 2, seed) and seed.random(),
}


@pytest.mark.parametrize("draw", RANDOM.values(), ids=RANDOM)
def test_a_generator_is_drawn_from(draw):
    rng = np.random.default_rng(5)
    first, second, again = draw(rng), draw(rng), draw(np.random.default_rng(5))
    assert np.array_equal(first, again) and not np.array_equal(first, second)


LONG = load("ss4")
RESULTS = {
    "hidden Markov": lambda: sample_hidden_markov(LONG, 3, **QUICK),
    "diagnostics": lambda: diagnose({"x": np.random.default_rng(0).random((4, 500))}),
    "self-exciting": lambda: sample_self_exciting(LONG, **QUICK),
    "change point": lambda: change_point(LONG),
    "prior": lambda: fit_prior(LONG),
    "test of a prior": lambda: given_prior_test(LONG, PROCESS.prior),
    "phase-type": lambda: fit_phase_type(stats.weibull_min(1.3), 2),
    "periods": lambda: load("ss4-daily").periods,
    "forecast": lambda: forecast_failures(LONG),
    "outlook": lambda: release_outlook(load("sys3")),
    "scores": lambda: prequential(NTDS),
    "scores of counts": lambda: score_counts(LONG),
    "decision": lambda: when_to_stop(NTDS, Costs(1, 10, 20, 1825)),
}


@pytest.mark.parametrize("result", RESULTS.values(), ids=RESULTS)
def test_a_result_fits_on_a_screen(result):
    lines = repr(result()).splitlines()
    assert sum(len(line) // 80 + 1 for line in lines) <= 20
