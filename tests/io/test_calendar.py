"""Days, instants and zones: the same events must agree however they are written."""

import warnings
from collections import Counter
from datetime import date, datetime, time, timedelta
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paperlib import FailureLog, read
from paperlib.forecast.counts.trend import trend_test
from paperlib.forecast.release import answers
from paperlib.forecast.release.outlook import release_outlook

SAMPLES = Path(__file__).with_name("samples") / "trackers"
FIRST = date(2024, 3, 1)


def lines(header, cells):
    return "\n".join([header, *map(str, cells)]) + "\n"


def spellings(days, hour=9, zone=""):
    """The same failures as dates, as timestamps and as daily counts."""
    dates = [FIRST + timedelta(day) for day in sorted(days)]
    stamps = [datetime.combine(when, time(hour, i % 60)) for i, when in enumerate(dates)]
    counts = Counter(dates)
    every_day = [dates[0] + timedelta(i) for i in range((dates[-1] - dates[0]).days + 1)]
    return {
        "dates": lines("Created", dates),
        "timestamps": lines("Created", (f"{when.isoformat()}{zone}" for when in stamps)),
        "counts": lines("Date,New failures", (f"{when},{counts[when]}" for when in every_day)),
    }


def outlook_of(log):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return release_outlook(log, rank_models=False)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    st.lists(st.integers(0, 60), min_size=3, max_size=30).map(lambda days: [*days, 5, 6]),
    st.integers(0, 23),
    st.sampled_from(["", "Z", "+09:00", "-08:00"]),
    st.integers(0, 20),
)
def test_dates_timestamps_and_daily_counts_agree(saved, days, hour, zone, quiet):
    last = FIRST + timedelta(max(days) + quiet)
    logs = {
        name: saved(text, start=str(FIRST), end=str(last))
        for name, text in spellings(days, hour, zone).items()
    }
    expected = np.bincount(days, minlength=max(days) + quiet + 1)
    for log in logs.values():
        assert (log.end, log.day(0), log.day(log.end)) == (len(expected), FIRST, last)
    assert np.bincount(logs["timestamps"].times.astype(int)).tolist() == np.bincount(days).tolist()
    for name in ("dates", "counts"):
        assert logs[name].periods.counts.tolist() == expected.tolist()
        assert logs[name].periods.ends.tolist() == list(range(1, len(expected) + 1))


@pytest.mark.parametrize("days", [[0, 3, 4, 9, 20], [0, 0, 0, 3, 4, 9, 20, 20]])
@pytest.mark.parametrize("name", ["dates", "timestamps", "counts"])
def test_the_report_names_the_first_and_last_days_of_the_file(saved, name, days):
    assert "from 1 Mar 2024 to 21 Mar 2024" in answers.span(saved(spellings(days)[name]))


def test_dates_and_daily_counts_give_one_outlook(saved):
    texts = spellings([0, 0, 0, 1, 1, 2, 3, 3, 5, 6, 9, 10, 14, 21, 30])
    dates, counts = (outlook_of(saved(texts[name])) for name in ("dates", "counts"))
    assert dates.as_of == counts.as_of == "2024-04-01T00:00:00"
    assert dates.trend_p_value == counts.trend_p_value
    assert dates.failures_in_period == counts.failures_in_period


def test_a_period_ahead_ends_that_many_days_after_the_last_date():
    log = read(SAMPLES / "plain-dates.csv")
    assert answers.day(log, log.end) == "10 Apr 2024"
    assert answers.day(log, log.end + 7) == "17 Apr 2024"


@pytest.mark.parametrize("name", ["dates", "timestamps", "counts"])
@pytest.mark.parametrize("days", [[0, 3, 4, 9], [0, 0, 0, 3, 4, 9]])
def test_a_log_can_be_cut_at_each_failure(saved, name, days):
    log = saved(spellings(days)[name])
    for failures in range(1, len(log) + 1):
        assert log.first(failures).times.tolist() == log.times[:failures].tolist()


@pytest.mark.parametrize("end", ["20240430", 20240430, "2024-04-30"])
@pytest.mark.parametrize("file", ["compact-dates.csv", "plain-dates.csv"])
def test_an_end_of_eight_digits_is_a_date(file, end):
    log = read(SAMPLES / file, end=end)
    assert (log.day(log.end), log.warnings) == (date(2024, 4, 30), ())


@pytest.mark.parametrize("end", ["2042-04-30", 5000])
def test_an_end_far_beyond_the_data_is_warned_of(end):
    assert "without a failure" in read(SAMPLES / "plain-dates.csv", end=end).warnings[0]


@pytest.mark.parametrize("name", ["dates", "timestamps", "counts"])
def test_the_end_may_be_the_day_of_the_last_failure_but_no_earlier(saved, name):
    text = spellings([0, 3, 4, 9])[name]
    log = saved(text, end="2024-03-10")
    assert (len(log), log.day(log.end)) == (4, date(2024, 3, 10))
    with pytest.raises(ValueError, match="before the last .* 2024-03-10"):
        saved(text, end="2024-03-09")


def test_an_end_adds_periods_of_zero(saved):
    counts = [9, 7, 8, 4, 5, 2]
    extended = saved(lines("New failures", counts), end=10)
    written = FailureLog.from_counts([*counts, 0, 0, 0, 0])
    assert extended.periods.counts.tolist() == written.periods.counts.tolist()
    assert trend_test(extended).p_value == trend_test(written).p_value


def test_start_and_end_are_in_the_files_zone(saved):
    text = lines("Created", ["2024-03-01T06:00+09:00", "2024-03-02T12:00+09:00"])
    log = saved(text, start="2024-03-01", end="2024-03-02 18:00")
    assert (log.times.tolist(), log.end) == ([0.25, 1.5], 1.75)
    assert saved(text, start="2024-03-01", end="2024-03-02T09:00Z").end == 1.75


def test_times_on_a_coarse_grid_are_counts(saved):
    log = saved(lines("Failure time", np.repeat([10, 20, 30, 40], [40, 25, 9, 3])))
    assert log.periods.ends.tolist() == [10, 20, 30, 40]
    assert log.periods.counts.tolist() == [40, 25, 9, 3]
    same = FailureLog.from_counts([40, 25, 9, 3], [10, 20, 30, 40])
    assert outlook_of(log).failures_in_period == outlook_of(same).failures_in_period
    assert outlook_of(log).trend == "growing"


def test_ties_at_uneven_times_are_offered_as_counts(command, tmp_path):
    path = tmp_path / "log.csv"
    path.write_text(lines("Failure time", np.repeat([7, 20, 31.5, 49], [40, 25, 9, 3])))
    outcome = command("data", path)
    assert outcome.log.periods is None
    assert command(*outcome.commands[0]).log.periods.counts.tolist() == [40, 25, 9, 3]


def test_a_few_ties_are_no_grid(saved):
    assert saved(lines("Failure time", [1, 2, 2, 5, 7, 7, 12, 13, 20, 31])).periods is None


@pytest.mark.parametrize("scale", [1, 10**3, 10**6, 10**9])
@pytest.mark.parametrize("header", ["Failure Time\n", "time\n", "TTF\n", "ts\n", ""])
def test_numbers_in_the_range_of_unix_time_are_dates(saved, header, scale):
    seconds = [1_678_084_914 + 43_200 * half_days for half_days in (0, 1, 4, 9)]
    text = header + "".join(f"{scale * second}\n" for second in seconds)
    log = saved(text)
    assert (log.times.tolist(), log.unit) == (pytest.approx([0, 0.5, 2, 4.5]), "days")
    assert saved(text, kind="times").end == pytest.approx(scale * seconds[-1])


def test_a_clock_that_only_passes_through_that_range_is_no_date(saved):
    cycles = [200_000_000 * i + i**2 for i in range(1, 11)]
    assert saved("Failure Time\n" + "\n".join(map(str, cycles))).end == cycles[-1]
