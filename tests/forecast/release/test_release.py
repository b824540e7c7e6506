"""The release answer on data whose truth is known, and on shapes that could mislead it."""

import runpy
import shutil
from dataclasses import astuple, replace
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats
from typer.testing import CliRunner

from paperlib import FailureLog, load, read
from paperlib.cli import app
from paperlib.errors import AccuracyWarning
from paperlib.failures import bundled
from paperlib.forecast import forecast_failures, release_outlook, trend_test
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.forecast.release import answers
from paperlib.paths import ROOT

SAMPLES = Path(__file__).with_name("samples")
EXAMPLE = ROOT / "data/synthetic/bugs.csv"
LEVELS = [0.05, 0.5, 0.95]


def quick(log, *arguments, **options):
    return release_outlook(log, *arguments, rank_models=False, **options)


def covers(interval, truth):
    return interval.low <= truth <= (np.inf if interval.high is None else interval.high)


def test_the_readmes_example_gets_the_answer_of_its_generator(tmp_path):
    script = shutil.copy(EXAMPLE.with_name("generate.py"), tmp_path)
    generator = runpy.run_path(script)
    assert (tmp_path / "bugs.csv").read_bytes() == EXAMPLE.read_bytes()
    log = read(EXAMPLE)
    law = stats.rayleigh(0, generator["PEAK"] * 7 / 5)  # in calendar days
    now = (log.date(log.end) - generator["START"]).days + 2  # it ends on a Friday
    remaining = 0.7 * generator["ISSUES"] * law.sf(now)
    halving = optimize.brentq(lambda x: law.pdf(now + x) - law.pdf(now) / 2, 0, 100)
    assert (remaining, halving) == pytest.approx((2, 17), abs=0.6)

    outlook = quick(log, 198)
    assert covers(outlook.failures_in_period, remaining) and outlook.failures_in_period.estimate < 8
    assert covers(outlook.curve.remaining, remaining) and outlook.curve.remaining.high < 15
    for more in (outlook.more_testing, outlook.curve.more_testing):
        assert covers(more, halving) and halving / 2 < more.estimate < 2 * halving
    assert covers(outlook.current_rate, 0.7 * generator["ISSUES"] * law.pdf(now))


@pytest.mark.slow
@pytest.mark.parametrize("cluster", [1, 3])
@pytest.mark.parametrize("law", [stats.expon(), stats.gamma(2), stats.rayleigh()])
def test_the_intervals_cover_the_counts_of_a_growth_curve(law, cluster):
    rng = np.random.default_rng(0)
    covered = []
    for end in law.ppf(rng.uniform(0.4, 0.99, 150)):
        starts = law.rvs(rng.poisson(rng.uniform(100, 600) / cluster), random_state=rng) / end
        times = starts.repeat(rng.geometric(1 / cluster, len(starts)))
        log = FailureLog(np.sort(times + rng.exponential(0.003, len(times))), 100)
        forecast = forecast_failures(log, at=1, paths=1000, reach=1)
        for period in (0.1, 0.4, 1):
            low, high = forecast.count_quantiles(period, [0.05, 0.95])
            covered.append(low <= log.count(1 + period) - log.count(1) <= high)
    assert np.reshape(covered, (-1, 3)).mean(axis=0).min() >= 0.85


def test_the_recorded_backtest_meets_its_targets_and_the_outlook_quotes_it():
    totals = pd.read_csv(ROOT / "data/designs/releases.csv").groupby("method").sum()
    means = totals[["score", "covered", "error"]].div(totals["forecasts"], axis=0)
    score, coverage, bias = means.loc["forecast"]
    assert score <= 0.34 and 0.87 <= coverage <= 0.94 and abs(bias) <= 0.3
    assert means.loc["curve shown", "covered"] == pytest.approx(answers.CURVE_COVERAGE, abs=0.005)


def test_the_script_for_that_backtest_follows_its_protocol(tmp_path):
    days = np.append(0, np.random.default_rng(0).rayleigh(60, 99))
    dates = (pd.Timestamp("2016-09-01", tz="UTC") + pd.to_timedelta(days, "D")).round("s")
    versions = ["2.10.1 2.9", "2.9.3"] * 40 + ["3.0"] * 10 + [""] * 10
    bugs = pd.DataFrame({"CreationDate": dates, "AffectsVersions": versions})
    bugs.to_csv(path := tmp_path / "mine-jira-bug-fix-dataset.csv", sep=";")
    script = runpy.run_path(ROOT / "data/designs/releases.py")
    (release,) = script["releases"](path)
    assert (len(release), release.end, list(script["origins"](release))) == (80, 303, [91, 182])
    counts, _ = script["tables"](tmp_path)
    assert counts.loc["mine", "forecast", 91]["forecasts"] == 2


def test_the_text_has_each_number_of_each_answer():
    log = read(EXAMPLE, end="2024-08-09")
    outlook = quick(log)
    printed = CliRunner().invoke(app, ["outlook", str(EXAMPLE), "--end", "2024-08-09"]).output
    words = printed.replace(",", " ").replace(")", " ").replace("(", " ").split()
    words = {word.removesuffix(".") for word in words}
    times = [outlook.next_failure, outlook.more_testing, outlook.curve.more_testing]
    others = [outlook.current_rate, outlook.mean_time_to_failure]
    counts = [outlook.failures_in_period, outlook.curve.remaining]
    numbers = [x for each in times + others + counts for x in astuple(each) if x]
    numbers += [outlook.quiet, outlook.laplace, outlook.target_rate]
    assert {answers.rounded(x) for x in numbers} <= words
    assert {answers.percent(x).split()[-1] for x in astuple(outlook.chance_of_none)} <= words
    assert {f"{outlook.trend_p_value:.3f}", "--target-rate", "assumption:"} <= words


def test_a_target_out_of_reach_is_put_down_to_the_forecast():
    log = load("sys5")
    testing = answers.in_words(log, quick(log, target_rate=1e-12)).testing
    assert "the forecast looks only" in testing and "would take" not in testing


def test_a_second_rise_is_not_growth_and_gets_no_curve():
    log = read(SAMPLES / "second-rise.csv")
    outlook = quick(log)
    assert (outlook.current_trend, outlook.more_testing, outlook.curve) == ("unclear", None, None)
    assert outlook.peak < 20 and outlook.reversal == pytest.approx(34, abs=2)
    words = answers.in_words(log, outlook)
    assert "have risen since about week 33" in words.trend and "rejects" in words.curve


def test_a_late_turn_is_found_through_noise_in_either_direction():
    rng = np.random.default_rng(0)

    def verdicts(means):
        logs = (FailureLog.from_counts(rng.poisson(means)) for _ in range(100))
        return [trend_test(log).current for log in logs]

    hump = read(SAMPLES / "second-rise.csv").periods.counts
    assert verdicts(hump).count("growing") <= 3
    assert verdicts(hump[:34]).count("growing") >= 95
    assert verdicts([*30 * 0.9 ** np.arange(30), 3, 5, 7, 9, 11, 13]).count("growing") <= 3
    assert verdicts([*np.linspace(2, 40, 34), 32, 24, 18, 12, 8, 6]).count("declining") <= 3


def test_tenfold_growth_is_growth_and_the_verdict_follows_the_p_value():
    outlook = quick(read(SAMPLES / "tenfold.csv"))
    assert outlook.trend == "growing" and outlook.trend_p_value < 0.01
    rng = np.random.default_rng(0)
    logs = (FailureLog.from_gaps(rng.exponential(np.geomspace(1, 10, 40))) for _ in range(200))
    trends = list(map(trend_test, logs))
    assert all((trend.verdict != "unclear") == (trend.p_value < 0.05) for trend in trends)
    assert np.mean([trend.verdict == "growing" for trend in trends]) > 0.9


def test_a_bulk_day_is_named_and_hardly_moves_the_forecast_on_any_day():
    log = read(SAMPLES / "bulk-day.csv")
    with pytest.warns(AccuracyWarning, match="301 failures were recorded on or around day 101"):
        outlook = quick(log, 20)
    assert covers(outlook.failures_in_period, 40) and outlook.failures_in_period.high < 80
    by_day = [forecast_failures(log, day).count_quantiles(20, LEVELS) for day in range(95, 126)]
    assert np.abs(np.diff(np.log(by_day), axis=0)).max() < np.log(1.3)


def test_the_forecast_changes_smoothly_with_the_size_of_a_busy_day():
    counts = read(SAMPLES / "bulk-day.csv").periods.counts[:100]
    logs = (FailureLog.from_counts([*counts, size]) for size in range(0, 80, 2))
    highs = [forecast_failures(log).count_quantiles(20, 0.95) for log in logs]
    assert np.abs(np.diff(np.log(highs))).max() < np.log(1.35)


@pytest.mark.parametrize("days", [[0], [60], [119], [30, 90], [50, 51]])
@pytest.mark.parametrize("hours", [0, 8])
def test_imports_among_timestamps_are_named_by_their_dates(days, hours):
    rng = np.random.default_rng(0)
    imports = [day + (9 + hours * rng.random(200)) / 24 for day in days]
    times = np.sort(np.concatenate([120 * rng.random(240), *imports]))
    log = FailureLog(times, 120, "days", origin=datetime(2024, 1, 1))
    with pytest.warns(AccuracyWarning, match="bulk filing"):
        outlook = quick(log, 20)
    assert all(answers.day(log, day + 0.5) in " ".join(outlook.warnings) for day in days)
    assert 25 < outlook.failures_in_period.estimate < 55 and outlook.failures_in_period.high < 110


def test_no_more_testing_is_asked_for_when_failures_have_ceased():
    hump = read(SAMPLES / "hump.csv")
    for end, has_ceased in ((hump.end, False), (60, True)):
        log = replace(hump, end=end)
        outlook = quick(log)
        opening = " ".join(answers.take_opening(answers.in_words(log, outlook).headed(), outlook))
        assert ("all but ceased" in opening) == has_ceased != ("allow a further" in opening)


def test_ordinary_data_have_no_bulk_filing():
    logs = [load(name) for name in bundled.catalogue() | bundled.counted_catalogue()]
    logs += [read(EXAMPLE), replace(read(SAMPLES / "hump.csv"), end=2000)]
    logs.append(FailureLog.from_counts([60, 1, 2, 0, 3, 0, 0] * 10))  # a weekly triage
    assert [log.name for log in logs if without_bulk(log)[1]] == []
