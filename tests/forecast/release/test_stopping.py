"""When to stop testing."""

import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paperlib import FailureLog, load, read
from paperlib.errors import AccuracyWarning, InputError
from paperlib.forecast.release.stopping import Costs, when_to_stop

SAMPLES = Path(__file__).with_name("samples")


def closed_form(a, b, costs):
    gain = costs.field_cost * -np.expm1(-b * costs.service_life) - costs.test_cost
    return np.log(max(a * b * gain / costs.time_cost, 1)) / b


@given(
    a=st.floats(1, 1e4),
    b=st.floats(1e-3, 1),
    time_cost=st.floats(1e-3, 1e3),
    field_cost=st.floats(1, 1e5),
    life=st.floats(1, 1e4) | st.sampled_from([1e12, 1e100]),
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


def test_a_hump_that_has_died_away_is_released_now():
    log, costs = read(SAMPLES / "hump.csv", end=20), Costs(10, 1, 4, 52)
    decision = when_to_stop(log, costs)
    assert decision.more_testing == 0 and "Goel" not in decision.model
    with pytest.warns(AccuracyWarning, match="do not follow the Goel–Okumoto curve"):
        assert when_to_stop(log, costs, "exponential").more_testing > 10


def test_a_rayleigh_curve_is_tested_until_its_intensity_is_worth_the_time():
    times = np.sort(np.random.default_rng(0).rayleigh(10, 5000))
    decision = when_to_stop(FailureLog(times[times < 20], 20), Costs(170, 1, 11, 1000))
    assert 20 + decision.more_testing == pytest.approx(30, abs=1)  # where it is 170/(11 - 1)


def test_no_curve_is_extrapolated_before_reliability_grows():
    with pytest.warns(AccuracyWarning, match="no clear reliability growth"):
        decision = when_to_stop(load("ntds").first(20), Costs(1000, 1, 4, 10))
    assert decision.model == "the release forecast"


def test_data_that_no_curve_fits_are_left_to_the_forecast():
    with pytest.warns(AccuracyWarning, match="no clear reliability growth"):
        decision = when_to_stop(read(SAMPLES / "second-rise.csv"), Costs(1000, 1, 4, 10))
    assert decision.model == "the release forecast" and decision.field[0] > 4 * 100


@pytest.mark.parametrize("name", ["ntds", "sys1", "sys3", "tomcat-catalina"])
def test_a_very_long_life_never_shortens_the_testing(name):
    log = load(name)
    time_cost = len(log) / log.end
    with warnings.catch_warnings(action="ignore"):  # some dates are far ahead
        long, endless = (
            when_to_stop(log, Costs(time_cost, 1, 100, life * log.end)).more_testing
            for life in (100, 1e12)
        )
    assert 0 < 0.99 * long < endless < 1.5 * long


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
