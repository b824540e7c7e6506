import json
import runpy
from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paperlib import FailureLog, read
from paperlib.errors import AccuracyWarning
from paperlib.forecast import forecast_backlog, release_outlook
from paperlib.forecast.release import answers
from paperlib.forecast.release.outlook import backlog_outlook
from paperlib.paths import ROOT

LEVELS = np.array([0.05, 0.5, 0.95])
EXAMPLE = ROOT / "data/synthetic/bugs.csv"


def tracker(seed, bugs=1000, never=0.0, mean=None):
    """The data at day 700, and how long after that each open bug is closed."""
    rng = np.random.default_rng(seed)
    times = np.sort(rng.uniform(0, 700, bugs))
    closed = times + (rng.exponential(mean, bugs) if mean else rng.lognormal(2.5, 1.4, bugs))
    closed[rng.random(bugs) < never] = np.inf
    return FailureLog(times, 700, "days", corrected=closed).until(700), closed[closed > 700] - 700


def test_exponential_times_give_the_closed_forms():
    log, waits = tracker(0, bugs=5000, mean=50)
    forecast = forecast_backlog(log)
    expected = len(waits) * (1 - np.exp(-20 / 50))
    assert forecast.fixed_quantiles(20, 0.5) == pytest.approx(expected, rel=0.1)
    assert forecast.time_to_close(0.5, 0.5) == pytest.approx(50 * np.log(2), rel=0.1)
    assert forecast.time_to_close(0.9, 0.5) == pytest.approx(50 * np.log(10), rel=0.15)
    assert forecast.burn_down([20], [0.9]) == len(waits) - forecast.fixed_quantiles(20, 1 - 0.9)
    assert forecast.burn_down([20], [0.9]) > forecast.burn_down([20], [0.1])
    # The stationary backlog is the rate of reports times their mean correction time.
    assert forecast.open_quantiles(100, [0.5])[0, 0] == pytest.approx(5000 / 700 * 50, rel=0.15)


@pytest.mark.parametrize("never", [0.1, 0.3, 0.6])
def test_bugs_that_are_never_fixed(never):
    medians, actual, covered = [], [], []
    for seed in range(30):
        log, waits = tracker(seed, never=never)
        forecast = forecast_backlog(log)
        low, median, high = forecast.fixed_quantiles(70, LEVELS)
        medians.append(median)
        actual.append((waits <= 70).sum())
        covered.append(low <= actual[-1] <= high)
        assert np.isinf(np.median(waits)) and forecast.time_to_close(0.5, 0.5) is None
    assert sum(covered) >= 27
    assert sum(medians) == pytest.approx(sum(actual), rel=0.25)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 999), st.integers(12, 200), st.sampled_from([0, 0.5]))
def test_the_figures_are_in_order_and_do_not_depend_on_the_unit(seed, bugs, never):
    log, waits = tracker(seed, bugs, never)
    backlog = backlog_outlook(log, 30, LEVELS)
    low, median, high = astuple(backlog.fixed_in_period)
    assert 0 <= low <= median <= high <= backlog.open == len(waits)
    assert backlog.open_after_period.estimate >= backlog.open - median
    in_hours = backlog_outlook(log.in_unit("hours"), 720, LEVELS)
    assert in_hours.fixed_in_period == backlog.fixed_in_period


def test_the_outlook_gains_a_backlog_and_nothing_else():
    log = read(EXAMPLE)
    with_it, without = (
        json.loads(release_outlook(each, rank_models=False).to_json())
        for each in (log, replace(log, corrected=None))
    )
    backlog = with_it.pop("backlog")
    assert with_it == without
    assert backlog["open"] == 23 and backlog["fixed_in_period"].keys() == {
        "low",
        "estimate",
        "high",
    }


@pytest.mark.parametrize(
    ("delay", "words"),
    [(np.inf, "no correction times yet"), (0.5, "0 bugs are open"), (50, "after the last closure")],
)
def test_trackers_with_nothing_open_or_nothing_closed(delay, words):
    days = np.arange(1.0, 41)
    log = FailureLog(days, 41, "days", corrected=days + delay)
    assert words in answers.about_backlog(log, backlog_outlook(log, 5, LEVELS), 5, 0.9)


def test_closures_long_after_the_last_report_get_a_warning():
    days = np.arange(1.0, 41)
    with pytest.warns(AccuracyWarning, match="closed until day 90"):
        release_outlook(FailureLog(days, 40, "days", corrected=days + 50), rank_models=False)


def test_the_recorded_backtest_meets_its_target():
    totals = pd.read_csv(ROOT / "data/designs/backlogs.csv").groupby("method").sum().loc["age"]
    assert totals["forecasts"] == 340
    assert totals["score"] / 340 <= 0.30 and 0.87 <= totals["covered"] / 340 <= 0.94


def test_the_script_for_that_backtest_sees_nothing_after_an_origin(tmp_path):
    rng = np.random.default_rng(0)
    created = np.append(0, rng.uniform(0, 700, 199))
    days = pd.DataFrame({"CreationDate": created, "ResolutionDate": created + 80})
    start = pd.Timestamp("2015-09-01", tz="UTC")
    dates = days.apply(lambda column: (start + pd.to_timedelta(column, "D")).dt.round("s"))
    dates.to_csv(path := tmp_path / "mine-jira-bug-fix-dataset.csv", sep=";")
    script = runpy.run_path(ROOT / "data/designs/backlogs.py")
    log = script["tracker"](path)
    assert list(script["origins"](log)) == [365, 547]
    row = script["trial"](log, 365)[0][0]
    assert row["actual"] == ((created > 365 - 80) & (created <= 365 - 80 + 28)).sum()
    later = replace(log, corrected=np.where(log.corrected > 365, np.inf, log.corrected))
    assert script["trial"](later, 365)[0][0] == row | {"actual": 0}
