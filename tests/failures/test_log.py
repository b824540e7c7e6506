from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paperlib import FailureLog, load
from paperlib.arrays import common_step
from paperlib.failures import bundled, catalogue


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("ss1a", (112, 796_230, 16_476_840, 16_780_320, 0)),
        ("sys14c", (36, 2_270_340, 16_066_620, 16_556_340, 0)),
        ("sys1", (136, 33, 88_682, 91_208, 3)),
        ("ntds", (34, 21, 849, 849, 0)),
    ],
)
def test_bundled_sets(name, facts):
    log = load(name)
    assert (len(log), log.times[1], log.times[-1], log.end, (log.gaps == 0).sum()) == facts


def test_all_seventeen_pass_their_checksums():
    assert [len(load(name)) > 30 for name in catalogue()] == [True] * 17


def test_a_changed_data_file_is_refused(checkout, monkeypatch):
    checkout.edit("data/failures/ntds.csv", "258", "259")
    monkeypatch.setattr(bundled, "FOLDER", checkout.root / "data" / "failures")
    with pytest.raises(ValueError, match="checksum"):
        load("ntds")


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: FailureLog.from_gaps([9, -12]), "interfailure time 2 is -12"),
        (lambda: FailureLog.from_gaps([9, np.nan]), "nan"),
        (lambda: FailureLog.from_gaps([9, "x"]), "'x'"),
        (lambda: FailureLog.from_gaps([]), "at least one"),
        (lambda: FailureLog.from_gaps([9, 12], end=20), "end 20"),
        (lambda: FailureLog([9, 8], end=20), "failure 2"),
        (lambda: load("sys7"), "sys7"),
    ],
)
def test_impossible_input_names_the_value(make, named):
    with pytest.raises(ValueError, match=named):
        make()


def test_a_log_does_not_share_its_input():
    times = np.array([1.0, 2.0])
    log = FailureLog(times, 3)
    times[0] = 0
    assert log.times[0] == 1 and not log.times.flags.writeable


@given(st.lists(st.integers(0, 5000), min_size=2), st.sampled_from([1, 0.1, 86_400, 1 / 60]))
def test_the_step_and_the_parted_ties_follow_the_unit(gaps, factor):
    gaps = np.array([*gaps, 7, 11], dtype=float)
    assert common_step(gaps * factor) == pytest.approx(factor)
    parted = FailureLog.from_gaps(gaps * factor).positive_gaps()
    assert parted == pytest.approx(FailureLog.from_gaps(gaps).positive_gaps() * factor)
    assert parted.min() > 0


def periods_of(log):
    return log.periods.ends.tolist(), log.periods.counts.tolist()


def test_counts_are_kept_and_spread_inside_their_periods():
    log = FailureLog.from_counts([3, 0, 4], [7, 14, 28], "days")
    assert periods_of(log) == ([7, 14, 28], [3, 0, 4])
    assert log.count([0, 7, 14, 28]).tolist() == [0, 3, 3, 7]
    assert periods_of(log.in_unit("weeks")) == ([1, 2, 4], [3, 0, 4])
    assert periods_of(log.first(5)) == ([7, 14, log.times[4]], [3, 0, 2])
    assert periods_of(replace(log, end=30)) == ([7, 14, 28, 30], [3, 0, 4, 0])


@pytest.mark.parametrize(
    ("counts", "ends", "cause"),
    [
        ([1, 2.5], None, "count 2 is 2.5"),
        ([1, 2], [3, 3], "period 2"),
        ([1, 2], [3], "2 counts for 1 periods"),
        ([0, 0], None, "no failures"),
    ],
)
def test_impossible_counts_are_named(counts, ends, cause):
    with pytest.raises(ValueError, match=cause):
        FailureLog.from_counts(counts, ends)


def test_periods_must_hold_the_times():
    log = FailureLog.from_counts([3, 4])
    with pytest.raises(ValueError, match="do not agree"):
        replace(log, times=log.times / 2)


def test_failures_keep_their_dates():
    log = FailureLog([0, 2, 14], 14, "days", origin=datetime(2024, 3, 1))
    assert log.date(14) == log.in_unit("weeks").date(2) == datetime(2024, 3, 15)
    assert log.untied().date(log.untied().times[1]) == datetime(2024, 3, 3)
    assert load("ntds").date(3) is None and log.date(1e300) is None


def test_a_saved_log_opens_whole_in_either_format():
    log = FailureLog.from_counts([3, 4], origin=datetime(2024, 3, 1), notes=("a", "warning: b"))
    assert FailureLog.from_dict(log.to_dict()).to_dict() == log.to_dict()
    assert log.warnings == ("b",)
    old = {"name": "x", "times": [1.0], "end": 2.0, "unit": "days", "resolution": 1, "notes": ["n"]}
    assert FailureLog.from_dict(old).to_dict().items() >= old.items()
    with pytest.raises(ValueError, match="format 4"):
        FailureLog.from_dict(old | {"format": 4})


def test_the_data_as_they_stood_at_a_time():
    log = FailureLog.from_counts([0, 3, 0, 4, 2], unit="weeks")
    past = log.until(3)
    assert (past.end, past.unit, past.periods.counts.tolist()) == (3, "weeks", [0, 3, 0])
    with pytest.raises(ValueError, match="no failure by time 1"):
        log.until(1)
