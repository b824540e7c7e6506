"""When to stop testing."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning, InputError
from paperlib.forecast.stopping import Costs, when_to_stop


def closed_form(a, b, costs):
    gain = costs.field_cost * -np.expm1(-b * costs.service_life) - costs.test_cost
    return np.log(max(a * b * gain / costs.time_cost, 1)) / b


@given(
    a=st.floats(1, 1e4),
    b=st.floats(1e-3, 1),
    time_cost=st.floats(1e-3, 1e3),
    field_cost=st.floats(1, 1e5),
    life=st.floats(1, 1e4),
)
def test_the_best_date_for_known_parameters_is_the_closed_form(a, b, time_cost, field_cost, life):
    costs = Costs(time_cost, 5, field_cost, life)
    found = costs.best(lambda x: a * -np.expm1(-b * x))
    assert found == pytest.approx(closed_form(a, b, costs), rel=2e-3, abs=1e-3 / b)


@pytest.mark.parametrize("grouped", [False, True])
def test_with_many_failures_the_posterior_gives_the_true_best_date(grouped):
    times = np.sort(np.random.default_rng(0).exponential(100, 10_000))
    log = FailureLog(times[times < 200], 200)
    if grouped:
        counts, edges = np.histogram(log.times, 10, (0, 200))
        log = FailureLog.from_counts(counts, edges[1:])
    costs = Costs(100, 1, 30, 400)
    decision = when_to_stop(log, costs)
    assert decision.more_testing == pytest.approx(closed_form(1e4 / np.e**2, 0.01, costs), rel=0.05)
    total = decision.testing + decision.field
    assert total[0] - total.min() == pytest.approx(decision.saving, rel=1e-3)


def test_a_doubtful_date_comes_with_its_reason():
    with pytest.warns(AccuracyWarning, match="no clear reliability growth"):
        when_to_stop(FailureLog.from_counts([5, 7, 4, 6, 5, 6]), Costs(100, 1, 2, 10))
    with pytest.warns(AccuracyWarning, match="times the observed time ahead"):
        when_to_stop(load("ntds"), Costs(1, 0, 1e6, 2000))


@pytest.mark.parametrize("name", ["time_cost", "test_cost", "field_cost", "service_life"])
@pytest.mark.parametrize("value", [-1, np.nan, np.inf])
def test_a_bad_cost_is_named(name, value):
    with pytest.raises(InputError, match=name):
        Costs(**vars(Costs(1, 1, 1, 1)) | {name: value})
