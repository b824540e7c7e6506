import csv
import io
import json
from datetime import UTC, datetime, timedelta, timezone
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paperlib import load, read
from paperlib.errors import InputError

SAMPLES = Path(__file__).with_name("samples")
NTDS = load("ntds").times


@pytest.mark.parametrize(
    ("name", "end", "unit"),
    [
        ("gaps.csv", 849, "time units"),
        ("sfrat-times.csv", 849, "time units"),
        ("dacs-negative-tail.txt", 900, "time units"),
        ("srats.csv", 900, "time units"),
        ("casre-gaps.dat", 849, "days"),
        ("banner-gaps.dat", 849, "days"),
        ("excel-german.csv", 849, "days"),
        ("workbook.xlsx", 849, "time units"),
    ],
)
def test_samples_of_times(name, end, unit):
    log = read(SAMPLES / name)
    assert (log.times.tolist(), log.end, log.unit) == (NTDS.tolist(), end, unit)


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("sfrat-counts.csv", [0, 25, 50, 75, 100, 150, 250, 400, 600, 850]),
        ("casre-counts.dat", range(0, 901, 100)),
    ],
)
def test_samples_of_counts(name, edges):
    log = read(SAMPLES / name)
    assert log.count(edges).tolist() == load("ntds").count(edges).tolist()
    assert log.end == edges[-1] and "spread" in " ".join(log.notes)


def test_jira_sample():
    log = read(SAMPLES / "jira.csv")
    assert log.times.tolist() == (NTDS - 9).tolist() and "1 Story" in log.notes[0]
    assert len(read(SAMPLES / "jira.csv", all_rows=True)) == 35
    later = read(SAMPLES / "jira.csv", start="2021-03-01 14:05", end="2023-07-08 14:05")
    assert (later.times.tolist(), later.end) == (NTDS.tolist(), 859)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("bad-negative.csv", "line 4: .* negative"),
        ("bad-mismatch.csv", "line 4: .* disagree"),
        ("bad-fractional-counts.csv", "whole"),
        ("ambiguous-dates.csv", "--day-first"),
        ("ambiguous-rising.txt", "--kind"),
    ],
)
def test_samples_that_are_refused(name, cause):
    with pytest.raises(ValueError, match=f"{name}.*{cause}"):
        read(SAMPLES / name)


def test_options_settle_what_is_ambiguous():
    dates, rising = SAMPLES / "ambiguous-dates.csv", SAMPLES / "ambiguous-rising.txt"
    assert read(dates, day_first=True).times.tolist() == [0, 2, 33, 89]
    assert read(dates, day_first=False).times.tolist() == [0, 56, 117, 149]
    assert (read(rising, kind="times").end, read(rising, kind="gaps").end) == (70, 127)


@pytest.mark.parametrize(
    ("content", "times"),
    [
        (
            "number,title,created_at,closed_at\n7,b,2021-03-03T02:00:00+02:00,\n"
            "5,a,2021-03-01T00:00:00Z,2021-04-01T00:00:00Z\n",
            [0, 2],
        ),
        (
            '"Bug ID","Type","Changed","Opened"\n'
            "1,defect,2022-01-01 00:00:00,2021-03-01 10:00:00 EST\n"
            "2,enhancement,2022-01-01 00:00:00,2021-03-02 10:00:00 EST\n"
            "3,defect,2022-01-01 00:00:00,2021-03-04 07:00:00 PST\n",
            [0, 3],
        ),
        (
            '[{"createdAt": "2021-03-01T00:00:00Z"}, {"createdAt": "2021-03-02T12:00:00Z"}]',
            [0, 1.5],
        ),
        ("Date\nMar 4, 2022\nMar 9, 2022\n", [0, 5]),
        ("Created\n44000\n44002.5\n", [0, 2.5]),
        ("FN,IF,FT\n1,0.33,0.3\n2,0.33,0.7\n3,0.33,1.0\n", [0.33, 0.66, 0.99]),
        ('gap,note\n"1,200","' + "x" * 300_000 + '"\n5,\n', [1200, 1205]),
        ("gap;x\n1.200,5;a\n3;b\n", [1200.5, 1203.5]),
        ("gap\n9,5\n2,5\n", [9.5, 12]),
        ("1,9\n2,3\n3,4.5\n", [9, 12, 16.5]),
        ("9 9\n3 12\n4 16\n", [9, 12, 16]),
        ("Failure Number  Time Between Failures\n1 9\n2 3\n", [9, 12]),
        ("Exported,2024-01-05\n\nid,gap\n1,9\n\n2,3\nTotal,12\n", [9, 12]),
        ("# my log\n9\n# a remark\n3\n", [9, 12]),
        ("```csv\ngap\n９\n3\n```\n\x1a \n", [9, 12]),
        ("sep=;\ngap;x\n9;a\n3;b\n", [9, 12]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_other_layouts(saved, content, times):
    assert saved(content).times == pytest.approx(times)


@pytest.mark.parametrize(
    ("content", "edges", "counts"),
    [
        ("Week,Bugs\n1,3\n2,0\n3,2\n", [1, 2, 3], [3, 3, 5]),
        ("Day,Cumulative Failures\n1,3\n2,3\n3,5\n", [1, 2, 3], [3, 3, 5]),
        ("date,count\n2021-03-15,2\n2021-03-01,3\n2021-03-08,0\n", [7, 14, 21], [3, 3, 5]),
        ("time,fault,indicator\n10,2,1\n5,1,0\n", [10, 15], [3, 4]),
    ],
)
def test_other_counts(saved, content, edges, counts):
    log = saved(content)
    assert (log.count(edges).tolist(), log.end) == (counts, edges[-1])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("gap\n", "no numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"PK\x03\x04broken", "workbook"),
        ("gap\n9\ninf\n", "line 3.*finite"),
        ("gap\n9\nabc\n4\n", "line 3.*not a number"),
        ("9\n12\ngap\n4\n3\n", "line 3.*not a number"),
        ("gap\nabc\n9\n4\n", "line 2.*not a number"),
        ("gap,note\nsoon,a\n9,b\n4,c\n", "line 2.*not a number"),
        ("gap,id\n#REF!,1\n9,2\n4,3\n", "line 2.*not a number"),
        ("~9\n12\n4\n3\n", "line 1.*not a number"),
        ("id,gap\n1,\n2,9\n3,4\n", "line 2.*missing"),
        ("gap\n9\n#N/A\n4\n", "line 3"),
        ("id,gap\n1,9\n2,3,5\n3,4\n", "line 3.*more cells"),
        ('gap,note\n9,"open\n3,b\n', "line 2.*quotation"),
        ("FT\n9\n8\n", "line 3.*before"),
        ("gap;x\n1.234;a\n", "--decimal"),
        ("9,5\n12,5\n", "--decimal"),
        ("FN\n1\n2\n3\n", "seems only to number the rows"),
        ("a,b\n5,7\n3,2\n", "--column"),
        ("1 9\n2 3\n3 4\n", "--kind"),
        ("Week,Failures\n1,2\n2,5\n3,7\n4,9\n", "cumulative-counts"),
        ("T,FC,CFC\n1,2,2\n2,1,4\n", "line 3.*disagree"),
        ("T,FC\n1,1e15\n", "limit"),
        ("date\n13/01/2022\n01/14/2022\n", "line 3"),
        ("date\n2022-02-30\n2022-03-01\n", "line 2"),
    ],
)
def test_bad_input_names_the_file_line_and_cause(saved, content, cause):
    with pytest.raises(ValueError, match=f"log.csv.*{cause}"):
        saved(content)


def test_a_hole_in_a_single_column_is_noted(saved):
    assert "2 empty line" in " ".join(saved("gap\n\n9\n\n3\n\n").notes)
    assert "empty line" not in " ".join(saved("A title\n\ngap\n9\n3\n\n").notes)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, content in sheets.items():
        page = book.create_sheet(name)
        for row in content:
            page.append(row)
    book.save(file)
    return file.getvalue()


def test_two_sheets_need_a_choice(saved):
    days = [["Created"], [datetime(2021, 3, 1)], [datetime(2021, 3, 4)]]
    content = workbook(A=[["gap"], [1.234], [2]], B=days)
    with pytest.raises(ValueError, match="--sheet"):
        saved(content)
    assert (saved(content, sheet="A").end, saved(content, sheet="b").end) == (3.234, 3)


def test_the_json_of_a_log_reads_back(saved):
    log = read(SAMPLES / "casre-counts.dat")
    assert saved(json.dumps(log.to_dict())).to_dict() == log.to_dict()


@settings(max_examples=100)
@given(
    cents=st.lists(st.integers(0, 10**7), min_size=2, max_size=20),
    layout=st.sampled_from(["gap", "Failure Time", "both", "Created"]),
    delimiter=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    marks=st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ",")]),
    case=st.sampled_from([str, str.upper, str.lower]),
    title=st.booleans(),
    extra=st.booleans(),
)
def test_any_log_in_any_layout_reads_back(
    saved, cents, layout, delimiter, encoding, newline, marks, case, title, extra
):
    def number(value):
        return f"{value / 100:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})

    def date(value):
        when = datetime(2020, 1, 1, tzinfo=UTC) + timedelta(seconds=864 * int(value) // 100 * 100)
        return when.astimezone(timezone(timedelta(hours=int(value) % 5))).isoformat()

    totals = np.cumsum(cents)
    columns = {"gap": list(map(number, cents)), "Failure Time": list(map(number, totals))}
    expected = totals / 100
    if layout == "Created":
        columns = {layout: [date(value // 100) for value in totals[::-1]]}
        seconds = 864 * (totals // 100) // 100 * 100
        expected = (seconds - seconds[0]) / 86_400
    elif layout != "both":
        columns = {layout: columns[layout]}
    if extra:
        columns["Prüfer"] = ["Süd; Nord, West"] * len(cents)
    text = io.StringIO()
    lines = [["Ausfälle im Test"], []] * title + [
        map(case, columns),
        *zip(*columns.values(), strict=True),
    ]
    csv.writer(text, delimiter=delimiter, lineterminator=newline).writerows(lines)
    assert saved(text.getvalue().encode(encoding)).times == pytest.approx(expected)


PIECES = [*'0129,;. \t\n\n\n"-e/#', "gap", "FT", "FC", "CFC", "T", "date", "2021-03-01", "nan"]
PIECES += [
    "indicator",
    "Days",
    "Week",
    "length",
    "type",
    "Bug",
    "Total",
    '{"times":',
    "}",
    "[",
    "]",
]


@settings(max_examples=200)
@given(
    st.binary(max_size=200) | st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
    st.sampled_from([None, None, "gaps", "times", "counts", "cumulative-counts", "dates"]),
)
def test_arbitrary_bytes_give_a_log_or_our_own_error(saved, content, kind):
    try:
        log = saved(content, kind=kind)
    except InputError as error:
        assert "log.csv" in str(error)
    else:
        assert len(log) and np.isfinite(log.end) and log.gaps.min() >= 0
