"""The release outlook: that its figures agree with each other, on any log and in any unit."""

import json
import re
from dataclasses import astuple, replace
from datetime import datetime

import numpy as np
import pytest
from scipy import stats
from typer.testing import CliRunner

from paperlib import FailureLog, load
from paperlib.cli import app
from paperlib.errors import AccuracyWarning, InputError
from paperlib.failures import bundled
from paperlib.forecast import forecast_failures, prequential, release_outlook
from paperlib.forecast.release import answers
from paperlib.paths import ROOT

NTDS = load("ntds")
WEEKLY = [14, 11, 12, 7, 9, 4, 5, 2]
ODD_LOGS = {
    "all tied": FailureLog([5] * 15, 5),
    "all at the start": FailureLog([0] * 15, 10),
    "regular": FailureLog.from_gaps([1] * 40),
    "a long quiet end": FailureLog(NTDS.times, 1e9),
    "a long quiet start": FailureLog(NTDS.times + 1e9, 1e9 + 849),
    "one huge gap": FailureLog.from_gaps([1e-9] * 11 + [1e6, 1e-9]),
    "huge counts": FailureLog.from_counts(np.array(WEEKLY) * 15_000),
    "one busy period": FailureLog.from_counts([0, 0, 0, 0, 0, 900_000]),
    "busy, then nothing": FailureLog.from_counts([900_000] + [0] * 300),
    "doubling": FailureLog.from_counts(2 ** np.arange(18)),
    "halving": FailureLog.from_counts(2 ** np.arange(18)[::-1]),
    "uneven periods": FailureLog.from_counts(WEEKLY, [1e-6, 1, 2, 3, 4, 1e3, 1e4, 1e9]),
}


def quick(log, *arguments, **options):
    return release_outlook(log, *arguments, rank_models=False, **options)


def intervals(outlook):
    """Each interval of the JSON as a list, with infinity for null."""
    content = json.loads(outlook.to_json())
    answers = [*content.values(), *(content["curve"] or {}).values()]
    found = [each.values() for each in answers if isinstance(each, dict) and "low" in each]
    return [[np.inf if x is None else x for x in values] for values in found]


def test_a_steady_process():
    logs = [FailureLog.from_gaps(x) for x in np.random.default_rng(0).exponential(2, (9, 400))]
    outlooks = [quick(log, period=40) for log in logs]
    assert sum(each.trend != "unclear" for each in outlooks) <= 2  # at a level of 5%
    assert all(each.more_testing is None for each in outlooks if each.trend != "growing")
    assert all(x.mean_time_to_failure.low < 2 < x.mean_time_to_failure.high for x in outlooks)
    waits = [each.next_failure.estimate for each in outlooks]
    assert np.median(waits) == pytest.approx(2 * np.log(2), rel=0.2)
    counts = [each.failures_in_period.estimate for each in outlooks]
    assert np.median(counts) == pytest.approx(20, rel=0.15)


def test_the_time_to_a_target_covers_the_truth():
    """The rate halves every 69.3."""
    rng = np.random.default_rng(0)
    found = []
    for _ in range(15):
        times = np.sort(rng.exponential(100, 3000))
        log = FailureLog(times[times < 250], 250)
        found.append(quick(log, target_rate=30 * np.exp(-2.5) / 2).more_testing)
    assert sum(more.low < 69.3 < (more.high or np.inf) for more in found) >= 12
    assert np.median([more.estimate for more in found]) == pytest.approx(69.3, rel=0.25)


def test_every_figure_comes_from_one_forecast():
    outlook = quick(NTDS, level=0.8)
    for wait, chance in zip(astuple(outlook.next_failure), [0.9, 0.5, 0.1], strict=True):
        assert quick(NTDS, wait).chance_of_none.estimate == pytest.approx(chance)
    median = outlook.next_failure.estimate
    assert quick(NTDS, median * 0.99).failures_in_period.estimate == 0
    assert quick(NTDS, median * 1.01).failures_in_period.estimate == 1
    assert outlook.mean_time_to_failure.low == pytest.approx(1 / outlook.current_rate.high)
    assert quick(NTDS, target_rate=outlook.current_rate.estimate * 1.01).more_testing.estimate == 0
    forecast = forecast_failures(NTDS)
    then = np.interp(outlook.more_testing.estimate, forecast.ahead, np.median(forecast.rates, 1))
    assert then == pytest.approx(outlook.target_rate)


@pytest.mark.slow
def test_the_rates_interval_holds_the_forecast_on_every_real_log():
    for name in bundled.catalogue() | bundled.counted_catalogue():
        outlook = quick(load(name))
        low, _, high = np.array(astuple(outlook.current_rate)) * outlook.period
        assert np.floor(low) <= outlook.failures_in_period.estimate <= np.ceil(high), name


def test_the_quiet_time_counts():
    now = quick(NTDS, 100)
    later = quick(FailureLog(NTDS.times, 1400), 100)
    assert later.next_failure.estimate > now.next_failure.estimate
    assert later.chance_of_none.estimate > now.chance_of_none.estimate


@pytest.mark.parametrize("scale", [1e-6, 24, 1e9])
@pytest.mark.parametrize("name", ["ntds", "sys3-daily"])
def test_the_unit_changes_no_answer(name, scale):
    log = load(name)
    if log.periods is None:
        scaled = FailureLog(log.times * scale, log.end * scale)
    else:
        scaled = FailureLog.from_counts(log.periods.counts, log.periods.ends * scale)
    before = quick(log)
    after = quick(scaled)
    assert after.next_failure.estimate == pytest.approx(scale * before.next_failure.estimate)
    assert after.failures_in_period == before.failures_in_period
    assert after.trend_p_value == pytest.approx(before.trend_p_value)
    assert [t.actual for t in after.track_record] == [t.actual for t in before.track_record]


def test_a_counted_log_is_fitted_and_judged_on_its_counts_alone():
    log = FailureLog.from_counts(WEEKLY)
    elsewhere = replace(log, times=np.repeat(log.periods.starts + 0.01, WEEKLY))
    outlook = release_outlook(log)
    assert outlook == release_outlook(elsewhere)
    assert {"blend", "wandering-rate", "constant"} < {r.model for r in outlook.records}


def tracker(failures):
    return FailureLog(np.sort(np.random.default_rng(0).beta(1.3, 2, failures)) * 1440, 1440, "days")


def test_many_timestamps_are_ranked_as_their_daily_counts_are():
    log = tracker(5000)
    daily = FailureLog.from_counts(np.bincount(log.times.astype(int), minlength=1440))
    exact, counted = release_outlook(log), release_outlook(daily)
    assert exact.ranked_on == counted.ranked_on == "counts"
    gains = {record.model: record.gain for record in counted.records}
    assert {record.model: record.gain for record in exact.records} == pytest.approx(gains, abs=3)
    assert replace(exact, records=[], ranked_on=None) == quick(log)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("failures", "gaps", "expected"),
    [(1000, 100, "times"), (1001, 2.9, "times"), (1001, 3.1, "counts"), (100_001, 1, None)],
)
def test_counts_replace_times_only_for_many_failures_and_a_long_period(failures, gaps, expected):
    log = FailureLog.from_gaps(np.random.default_rng(0).exponential(size=failures))
    outlook = release_outlook(log, gaps * log.end / failures)
    assert outlook.ranked_on == expected
    assert ("drift" in {record.model for record in outlook.records}) == (expected == "times")


def test_given_scores_are_used_however_long_the_period():
    log = tracker(1001)
    outlook = release_outlook(log, scores=prequential(log, "weibull"))
    assert outlook.ranked_on == "times" and len(outlook.records) == 3


@pytest.mark.filterwarnings("ignore::paperlib.errors.AccuracyWarning")
@pytest.mark.parametrize(
    ("times", "end", "expected"),
    [
        (np.zeros(1001), 10, "counts"),
        (np.arange(1001), 1e9, "counts"),
        (np.repeat(np.arange(20), 100), 19, "counts"),
        (np.linspace(49, 100, 1001), 100, "counts"),
        (np.linspace(90, 100, 1001), 100, "times"),
        (np.arange(1001) + 1e6, 1e6 + 1001, "times"),
        (np.full(1001, 5), 5, "times"),
    ],
)
def test_many_odd_timestamps_get_a_finite_ranking(times, end, expected):
    outlook = release_outlook(FailureLog(times, end))
    assert outlook.records and json.loads(outlook.to_json())["ranked_on"] == expected


def test_large_scattered_counts_keep_a_wide_range():
    count = quick(FailureLog.from_counts(np.array([9, 14, 6, 11, 8, 13, 7, 12]) * 100), 1)
    assert count.failures_in_period.low < 700 < 1300 < count.failures_in_period.high


def test_a_higher_level_widens_the_ranges():
    narrow = quick(load("sys5"), level=0.5)
    wide = quick(load("sys5"), level=0.99)
    for name in ("failures_in_period", "next_failure", "current_rate", "mean_time_to_failure"):
        inner = getattr(narrow, name)
        outer = getattr(wide, name)
        assert outer.low < inner.low < inner.estimate == outer.estimate < inner.high < outer.high


@pytest.mark.parametrize("name", ODD_LOGS)
def test_odd_logs_get_ordered_answers_in_words(name):
    log = ODD_LOGS[name]
    outlook = release_outlook(log, rank_models=log.periods is not None)
    for values in intervals(outlook):
        assert values == sorted(values)
    assert not re.search(r"\b(None|nan|inf)\b", " ".join(astuple(answers.in_words(log, outlook))))


@pytest.mark.parametrize(
    ("log", "period", "words"),
    [
        (NTDS.first(5), None, "from 12 failures up"),
        (FailureLog([3], 4), None, "from 12 failures up"),
        (FailureLog.from_counts([20, 10, 5]), None, "from 5 periods up"),
        (FailureLog.from_counts([20]), None, "from 5 periods up"),
        (NTDS, 8490, "Choose a shorter period"),
        (FailureLog(np.arange(1, 20_001), 20_200), None, "too sudden a stop"),
    ],
)
def test_what_was_not_tested_comes_with_a_warning(log, period, words):
    with pytest.warns(AccuracyWarning, match=words):
        outlook = release_outlook(log, period, rank_models=False)
    assert words in outlook.warnings[0]


@pytest.mark.parametrize(
    "options",
    [
        {"period": 0},
        {"period": 1e5},
        {"period": np.nan},
        {"target_rate": -1},
        {"level": 90},
        {"level": 1},
        {"seed": -1},
    ],
)
def test_bad_requests_are_refused_by_name(options):
    with pytest.raises(InputError, match=next(iter(options))):
        quick(NTDS, **options)


def random_log(rng):
    """A small log of one of the awkward kinds, on any scale."""
    scale = 10 ** rng.uniform(-6, 9)
    if rng.random() < 0.5:
        gaps = rng.lognormal(0, rng.uniform(0.1, 4), rng.integers(12, 60))
        gaps[1:] *= rng.random(len(gaps) - 1) > rng.choice([0, 0.7])  # ties
        times = gaps.cumsum() * scale
        return FailureLog(times, times[-1] * rng.choice([1, 1.5, 1e4]))
    periods = rng.integers(5, 50)
    trend = np.geomspace(1, 10 ** rng.uniform(-3, 3), periods)
    counts = rng.poisson(10 ** rng.uniform(1, 5.5) * rng.dirichlet(trend / trend.mean()))
    counts[0] += 12
    counts = np.append(counts, np.zeros(rng.choice([0, 200])))
    return FailureLog.from_counts(counts, rng.uniform(0.5, 2, len(counts)).cumsum() * scale)


@pytest.mark.filterwarnings("ignore::paperlib.errors.AccuracyWarning")
@pytest.mark.parametrize("seed", range(30))
def test_the_answers_hold_together_over_the_whole_accepted_range(seed):
    rng = np.random.default_rng(seed)
    log = random_log(rng)
    period = log.end * rng.choice([1e-9, 10, 10 ** rng.uniform(-4, 1)], p=[0.1, 0.2, 0.7])
    target = len(log) / log.end * 10 ** rng.uniform(-8, 4)
    level = rng.choice([0.5, 0.99, rng.uniform(0.5, 0.99)])
    outlook = quick(log, period, target, seed, level=level)

    for values in intervals(outlook):
        assert values == sorted(values) and values[0] >= 0
    assert not re.search(r"\b(None|nan|inf)\b", " ".join(astuple(answers.in_words(log, outlook))))
    waits = astuple(outlook.next_failure)
    counts = astuple(outlook.failures_in_period)
    for wait, count in zip(waits, reversed(counts), strict=True):
        assert (count == 0) == (wait is None or wait > period)
    met = outlook.more_testing is not None and outlook.more_testing.estimate == 0
    assert met == (outlook.current_rate.estimate <= target)

    forecast = forecast_failures(log, seed=seed)
    shapes = np.maximum(forecast.mean_counts(period) / (forecast.dispersion - 1), 1e-300)
    law = stats.nbinom(shapes, 1 / forecast.dispersion)
    assert outlook.chance_of_none.estimate == pytest.approx(law.cdf(0).mean(), abs=1e-9)
    for count, chance in zip(counts, [(1 - level) / 2, 0.5, (1 + level) / 2], strict=True):
        if count is not None:
            error = 4 * np.sqrt(chance * (1 - chance) / len(shapes))
            assert law.cdf(count - 1).mean() - error < chance < law.cdf(count).mean() + error


def test_the_words_suit_a_worsening_log_a_short_one_and_a_distant_target():
    def words(log, **options):
        return answers.in_words(log, quick(log, **options))

    worsening = words(FailureLog.from_counts([1, 4, 3, 9, 8, 15, 14, 30]))
    assert "plan for the upper limits of its intervals" in worsening.trend
    assert "No time can be given" in worsening.testing
    assert "So few cases say little" in words(FailureLog.from_counts(WEEKLY)).track_record
    assert "not been tested further ahead" in words(NTDS).testing


def test_a_log_past_its_peak_is_growing_now_and_gets_a_time_for_its_target():
    log = load("tomcat-catalina")
    outlook = quick(log)
    assert outlook.current_trend == "growing"
    assert outlook.peak < log.end / 3 and 0 < outlook.more_testing.estimate < log.end
    assert "growing now: failures peaked" in answers.in_words(log, outlook).trend


@pytest.mark.parametrize("counted", [False, True])
def test_a_weekend_is_no_sudden_stop_but_a_silent_week_is(counted):
    counts = np.random.default_rng(0).poisson(np.tile([40] * 5 + [0, 0], 52))
    log = FailureLog.from_counts(counts, unit="days")
    log = log if counted else replace(log, periods=None)
    assert quick(log).warnings == ()
    with pytest.warns(AccuracyWarning, match="too sudden a stop"):
        quick(replace(log, end=log.end + 5))


def test_a_dated_log_is_answered_in_dates():
    ends = np.arange(1, 9) * 7
    log = FailureLog.from_counts(WEEKLY, ends, "days", origin=datetime(2024, 1, 1))
    outlook = quick(log, 14)
    assert "from 1 Jan 2024 to 25 Feb 2024" in answers.span(log)
    assert "In the next 14 days (by 10 Mar 2024)" in answers.in_words(log, outlook).coming
    assert outlook.as_of == "2024-02-26T00:00:00"


@pytest.mark.slow
def test_the_command_prints_the_librarys_answers(cli):
    words = cli("outlook", "sys3-daily", "--period", "7")
    assert "In the next 7 days, expect" in words.stdout
    assert (words.returncode, words.stderr) == (0, "")
    as_json = cli("outlook", "sys3-daily", "--json", "--level", "0.8")
    assert as_json.stdout == release_outlook(load("sys3-daily"), level=0.8).to_json()


def test_the_command_leads_with_the_answer_and_ends_with_one_line_of_notes():
    path = ROOT / "tests/io/samples/trackers/issue-types.csv"
    lines = CliRunner().invoke(app, ["outlook", str(path)]).output.splitlines()
    starts = ["issue-types.csv: 6 failures", "There is no", "In the next", "No time", "warning: "]
    assert all(map(str.startswith, lines, starts))
    assert [line for line in lines if line.startswith("note: ")] == [lines[-1]]
    assert "6 Bug" in lines[-1] and "2 Not a bug" in lines[-1]


@pytest.mark.slow
def test_the_command_warns_and_refuses_on_standard_error(cli):
    far = cli("outlook", "ntds", "--period", "5000")
    assert far.returncode == 0
    assert far.stderr.startswith("warning: The period is 5.9 times")
    bad = cli("outlook", "ntds", "--level", "90")
    assert (bad.returncode, bad.stdout) == (2, "")
    assert "level must be" in bad.stderr


def test_the_guides_example_runs(capsys):
    guide = (ROOT / "book/guide/forecast.md").read_text("utf-8")
    exec(re.search(r"```python\n(.*?)```", guide, re.S)[1], {})
    assert "Interval(low=" in capsys.readouterr().out
