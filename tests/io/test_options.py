"""Options reach any table, in `read` and on the command line alike."""

import inspect
from dataclasses import fields

import pytest

from paperlib import FailureLog, read
from paperlib.cli.data import WIDTH, text_plot
from paperlib.cli.options import READING
from paperlib.io.options import Options

TABLE = "u,v,w\n10,a,4\n25,b,0\n30,a,7\n"
CASES = [
    (TABLE, dict(column="w", time_column="u"), (11, 30)),
    (TABLE, dict(column="3", time_column="1", time_kind="lengths"), (11, 65)),
    (TABLE, dict(column="w", time_column="u", time_kind="starts"), (11, 25)),
    (TABLE, dict(column="w", kind="counts", time_kind="rows"), (11, 3)),
    (TABLE, dict(column="u", kind="times", where=("v=a",)), (2, 30)),
    (TABLE, dict(column="u", kind="times", where=("v=a", "v=b", "w!=7")), (2, 25)),
    (TABLE, dict(column="u", kind="times", end_row="w=7"), (2, 30)),
    (TABLE, dict(column="w", kind="times", sort="w"), (3, 7)),
    (TABLE, dict(column="u", kind="gaps", lines="3-4"), (2, 55)),
    ("id~gap\n1~9\n2~3\n", dict(delimiter="~"), (2, 12)),
    ("9 3 7\n1 8\n", dict(blocks=3, across=True, kind="gaps"), (5, 28)),
    ("Created\n2024_061\n2024_070\n", dict(date_format="%Y_%j"), (2, 9)),
    ("Created\n04/03/24\n05/03/24\n", dict(date_format="%m/%d/%y"), (2, 30)),
    ("Date,Time\n2024-03-01,06:00\n2024-03-01,18:00\n", dict(time_column="Time"), (2, 0.5)),
    ("Создано\n2024-03-01\n2024-03-04\n".encode("cp1251"), dict(encoding="cp1251"), (2, 3)),
    ("gap (s)\n90\n30\n", dict(file_unit="minutes", unit="hours"), (2, 2)),
    ("Date\n2024-03-02\n2024-03-04\n", dict(start="2024-03-01", end="2024-03-11"), (2, 11)),
]


@pytest.mark.parametrize(("content", "options", "size"), CASES)
def test_an_option_means_the_same_in_both_places(saved, tried, content, options, size):
    log = saved(content, **options)
    assert (len(log), log.end) == size
    assert tried(content, *Options(**options).words())[:2] == (size, "")


def test_both_have_every_option():
    names = {field.name for field in fields(Options)}
    assert set(READING) == names == set(inspect.signature(read).parameters) - {"path"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (dict(column="z"), "--column 'z' does not name a column; they are 'u', 'v', 'w'"),
        (dict(where="v"), "not COLUMN=VALUE"),
        (dict(where={"v": "c"}), "no row meets .* holds 'a', 'b'"),
        (dict(lines="4-2"), "not a range"),
        (dict(lines=(8, 9)), "empty"),
        (dict(delimiter=";;"), "not one character"),
        (dict(encoding="rot13"), "not an encoding"),
        (dict(sort="v"), "'a' is not a number"),
        (dict(column="u", kind="dates", date_format="%Y-%m"), "does not fit --date-format"),
        (dict(column="u", kind="gaps", time_column="w"), "--time-column goes with counts"),
        (dict(column="u", kind="gaps", start="2024-01-01"), "--start is for data with dates"),
    ],
)
def test_a_bad_option_is_named(saved, options, cause):
    with pytest.raises(ValueError, match=cause):
        saved(TABLE, **options)


def test_the_plot_shows_when_failures_came():
    early = text_plot(FailureLog([1, 2, 3, 4], 240, "days"))
    late = text_plot(FailureLog([237, 238, 239, 240], 240, "days"))
    assert early[0] == "4 ┤" + "█" * WIDTH
    assert late[0] == "4 ┤" + " " * (WIDTH - 1) + "█"
    assert late[-1].split() == ["0", "240", "days"]


def test_the_command_prints_counts_dates_and_the_plot(cli, tmp_path):
    path = tmp_path / "log.csv"
    path.write_text("Date,Failures\n2024-03-04,5\n2024-03-11,0\n2024-03-18,2\n")
    printed = cli("data", path).stdout
    assert "first counts of 3 periods: 5, 0, 2" in printed
    assert "7 ┤" in printed and "2024-03-24" in printed
