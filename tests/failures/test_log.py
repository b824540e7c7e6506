import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paperlib import FailureLog, load
from paperlib.failures import bundled, catalogue
from paperlib.failures.log import common_step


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
        (lambda: FailureLog.from_gaps([9, -12]), "gap 2 is -12"),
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
