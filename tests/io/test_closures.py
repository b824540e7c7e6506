"""Dates of resolution: read with each failure, censored, saved, and warned about."""

import json
from datetime import datetime, timedelta

import numpy as np
import pytest

from paperlib import FailureLog, read
from paperlib.paths import ROOT

INF = np.inf


@pytest.fixture
def export(tmp_path):
    def write(*rows, header="Created,Resolved", **options):
        (tmp_path / "bugs.csv").write_text("\n".join([header, *rows]), "utf-8")
        return read(tmp_path / "bugs.csv", **options)

    return write


ROWS = [
    "2024-03-05 12:00,2024-03-20 12:00",
    "2024-03-01 12:00,2024-03-03 12:00",
    "2024-03-09 12:00,",
    "2024-03-02 12:00,2024-03-08 00:00",
]


def test_each_closure_stays_with_its_failure(export):
    log = export(*ROWS)
    assert log.times.tolist() == [0, 1, 4, 8]
    assert log.corrected.tolist() == [2, 6.5, 19, INF]
    assert (log.end, log.bugs.now, log.warnings) == (8, 19, ())
    assert log.bugs.ages.tolist() == [2, 5.5, 15, 11]
    assert log.in_unit("hours").corrected.tolist() == [48, 156, 456, INF]
    assert log.merged(1).corrected.tolist() == [2, 19, INF]
    assert log.first(2).corrected.tolist() == [INF, INF]
    assert log.untied().bugs.ages[:3] == pytest.approx([2, 5.5, 15])


@pytest.mark.parametrize(
    ("end", "corrected"),
    [
        ("2024-03-06", [2, INF, INF]),
        ("2024-03-10", [2, 6.5, INF, INF]),
        ("2024-03-25", [2, 6.5, 19, INF]),
    ],
)
def test_the_end_shows_the_tracker_as_it_stood(export, end, corrected):
    log = export(*ROWS, end=end)
    assert log.corrected.tolist() == corrected
    assert (str(log.day(log.end)), log.bugs.now) == (end, log.end)


@pytest.mark.parametrize("first_day", [["2024-03-01,2024-03-01"], ["2024-03-01,2024-03-01"] * 2])
def test_whole_days_count_up_to_the_end_of_the_last(export, first_day):
    rows = ["2024-03-03,2024-03-06", "2024-03-05,2024-03-05", "2024-03-06,", "2024-03-09,"]
    log = export(*first_day, *rows, end="2024-03-05")
    assert len(log) == len(first_day) + 2
    assert log.bugs.is_open.tolist()[-2:] == [True, False]


@pytest.mark.parametrize(
    "name", ["closed_at", "closedAt", "Closed At (UTC)", "resolutiondate", "Erledigt", "closed_on"]
)
@pytest.mark.parametrize("no_date", ["", "null", "-", "0001-01-01T00:00:00Z"])
def test_the_names_of_the_column_and_of_an_open_bug(export, name, no_date):
    rows = [row + no_date if row.endswith(",") else row for row in ROWS]
    assert export(*rows, header=f"Created,{name}").corrected.tolist() == [2, 6.5, 19, INF]


@pytest.mark.parametrize("name", ["Updated", "Due Date", "Fix Date", "Last Viewed"])
def test_other_later_dates_are_not_closures(export, name):
    assert export(*ROWS, header=f"Created,{name}").corrected is None


@pytest.mark.parametrize("cells", [("true", "false"), ("Y", "N"), ("Ja", ""), ("PR #101", "")])
def test_a_column_of_flags_or_text_is_not_read(export, cells):
    log = export(
        f"2024-03-01 12:00,{cells[0]}", f"2024-03-02 12:00,{cells[1]}", header="Created,Fixed"
    )
    assert (log.corrected, log.warnings) == (None, ())


def test_a_mistyped_year_does_not_move_the_present(export):
    log = export(*ROWS, "2024-03-10 12:00,2034-03-11 12:00")
    assert log.bugs.now == 19 and "years after all else: line 6" in " ".join(log.notes)


def test_any_row_of_an_issue_may_show_its_closure(export):
    rows = [
        "A-1,2024-03-01 12:00,",
        "A-2,2024-03-02 12:00,",
        "A-1,2024-03-01 12:00,2024-03-04 12:00",
    ]
    log = export(*rows, header="Key,Created,Resolved", id_column="Key")
    assert log.corrected.tolist() == [3, INF]


def test_closures_follow_the_order_of_day_and_month_in_the_reports(export):
    log = export("13/01/2024 10:00,02/03/2024 10:00", "14/01/2024 10:00,")
    assert log.corrected.tolist() == [49, INF]


def test_closures_that_cannot_be_true_are_named_and_not_used(export):
    log = export(
        "2024-03-01 12:00,2024-03-03 12:00,Closed",
        "2024-03-02 12:00,2024-02-01 12:00,Closed",
        "2024-03-03 12:00,,Closed",
        "2024-03-04 12:00,2024-03-05 12:00,Reopened",
        header="Created,Resolved,Status",
    )
    np.testing.assert_array_equal(log.corrected, [2, np.nan, np.nan, INF])
    assert (len(log), len(log.bugs.closed)) == (4, 2)
    notes = " ".join(log.notes)
    assert "before it was created: line 3" in notes and "with no date: line 4" in notes


def test_an_unreadable_closure_does_not_lose_the_failures(export):
    log = export(*ROWS, "2024-03-10 12:00,sprint 12")
    assert (len(log), log.corrected) == (5, None)
    assert "line 6" in log.warnings[0]


@pytest.mark.parametrize(("days", "word"), [(None, "open"), (30, "closed"), (0.1, None)])
def test_an_export_that_seems_filtered_by_status(export, days, word):
    dates = [datetime(2024, 3, 1, 9) + timedelta(day) for day in range(20)]
    log = export(*(f"{when},{when + timedelta(days) if days else ''}" for when in dates))
    assert [text.split(",")[0] for text in log.warnings] == [f"Every bug is {word}"] * bool(word)


def test_the_example_says_how_duplicates_were_counted():
    log = read(ROOT / "data/synthetic/bugs.csv")
    assert (len(log), log.bugs.is_open.sum(), log.warnings) == (158, 23, ())
    assert any("won't-fix" in note and "8 Duplicate" in note for note in log.notes)


def test_only_data_with_closures_need_the_new_format():
    log = FailureLog([1, 2, 3], 4, corrected=[5, np.nan, INF])
    saved = json.loads(json.dumps(log.to_dict(), allow_nan=False))
    assert (saved["format"], saved["corrected"]) == (3, [5, None, "open"])
    np.testing.assert_array_equal(FailureLog.from_dict(saved).corrected, log.corrected)
    assert FailureLog([1, 2, 3], 4).to_dict()["format"] == 2


@pytest.mark.parametrize(("corrected", "cause"), [([5], "each of the 2"), ([5, 1], "earlier")])
def test_bad_closures_are_refused(corrected, cause):
    with pytest.raises(ValueError, match=cause):
        FailureLog([1, 2], 4, corrected=corrected)
