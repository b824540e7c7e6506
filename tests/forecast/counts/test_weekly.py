"""The baselines that work on weekly counts, and the backtest's stored forecasts."""

import runpy

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from paperlib import FailureLog, load
from paperlib.forecast import backtest_many
from paperlib.forecast.counts import backtest, weekly
from paperlib.paths import ROOT

LEVELS = np.array([0.05, 0.5, 0.95])


def test_weeks_are_counted_back_from_the_origin():
    counts = np.random.default_rng(0).poisson(3, 120)
    found, week = weekly.weekly_counts(FailureLog.from_counts(counts, unit="days"), 100)
    assert (week, found.tolist()) == (7, counts[2:100].reshape(14, 7).sum(axis=1).tolist())


def test_short_data_are_cut_into_twelve_and_long_periods_are_kept():
    found, week = weekly.weekly_counts(FailureLog(np.arange(24) + 0.5, 24, "hours"), 24)
    assert (week, found.tolist()) == (2, [2] * 12)
    found, week = weekly.weekly_counts(FailureLog.from_counts([4, 0, 9, 2], unit="months"), 3)
    assert (week, found.tolist()) == (1, [4, 0, 9])


def test_resampling_weeks_of_none_or_one_gives_a_binomial_count():
    log = FailureLog.from_counts([50] * 5 + [1, 0, 0] * 4, unit="weeks")
    found = weekly.resample_weeks(log, 17, [10], LEVELS)
    assert found[0].tolist() == stats.binom(10, 1 / 3).ppf(LEVELS).tolist()


def test_a_part_of_a_week_counts_in_part():
    found = weekly.quantiles_of_sums(np.array([[10, 20, 30]]), np.array([1, 2.5]), LEVELS[:1])
    assert found.tolist() == [[10], [45]]


@pytest.mark.slow
def test_the_stored_forecasts_of_exponential_smoothing_are_current():
    method = runpy.run_path(str(ROOT / "data/designs/regenerate.py"))["by_smoothing"]
    stored = pd.read_csv(ROOT / "data/designs/smoothing.csv").query("log == 'ss3-daily'")
    trials = pd.DataFrame(backtest.backtest(load("ss3-daily"), method))
    columns = ["horizon", "low", "median", "high", "actual"]
    assert trials[columns].values == pytest.approx(stored[columns].values, rel=0.05, abs=1)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["pool-times", "pool-counts", "glm"])
def test_the_stored_forecasts_from_times_and_from_counts_are_current(method):
    script = runpy.run_path(str(ROOT / "data/designs/regenerate.py"))
    stored = pd.read_csv(ROOT / "data/designs/grouping.csv", index_col=["log", "method"])
    stored = stored[stored.index == ("sys3", method)]
    found = script["by_length"](load("sys3"), script["GROUPING"][method])
    assert found == pytest.approx(stored.values, rel=0.1, abs=1)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::paperlib.errors.ResultWarning")
def test_the_stored_forecasts_of_the_papers_models_are_current():
    script = runpy.run_path(str(ROOT / "data/designs/regenerate.py"))
    stored = pd.read_csv(ROOT / "data/designs/papers.csv").query("log == 'sys3'")
    found = backtest_many({"sys3": load("sys3")}, script["PAPERS"])
    columns = ["low", "median", "high", "actual"]
    assert found["method"].tolist() == stored["method"].tolist()
    assert found[columns].values == pytest.approx(stored[columns].values, rel=0.2, abs=1)
