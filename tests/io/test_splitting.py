"""Rows are split before anything is interpreted, so a title cannot move a date."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

DAYS = [13, 15, 19, 20, 28]
AWKWARD = [
    *"，＂；｜：,;|\t\"' \n\r\\#\0\1\u00a0\u2028\ufeff",
    "１２",
    "3.5",
    "Total",
    "end",
    "//",
    "12:30",
    "2024-01-01",
    "a",
    '\\"',
]
TEXT = st.text(max_size=12) | st.lists(st.sampled_from(AWKWARD), max_size=6).map("".join)


@settings(max_examples=300)
@given(
    texts=st.lists(st.tuples(TEXT, TEXT), min_size=len(DAYS), max_size=len(DAYS)),
    order=st.permutations(range(4)),
    delimiter=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_the_text_of_other_columns_changes_nothing(saved, texts, order, delimiter, quoting):
    rows = [["Summary", "Updated", "Created", "Description"]]
    for day, (summary, description) in zip(DAYS, texts, strict=True):
        rows.append([summary, "2024-06-01 10:00", f"2024-03-{day} 10:00", description])
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=quoting)
    writer.writerows([row[i] for i in order] for row in rows)
    log = saved(file.getvalue())
    assert (log.times.tolist(), log.end) == ([0, 2, 6, 7, 15], 15)


@pytest.mark.parametrize(
    "title",
    [
        '"total" is wrong',
        '"a, b" is wrong',
        '"never closed',
        '""',
        '"" is empty',
        '"a" or "b"',
        '"a" ',
    ],
)
@pytest.mark.parametrize("other", ['"hangs, then exits"', '"Steps:\n1. Open, ""wait"""'])
@pytest.mark.parametrize("step", [1, -1])
def test_a_stray_quote_beside_proper_ones(saved, title, other, step):
    titles = ["a", title, "b", other, "c"][::step]
    rows = [f"{day},{text},2024-03-{day} 10:00\n" for day, text in zip(DAYS, titles, strict=True)]
    log = saved("Id,Summary,Date Submitted\n" + "".join(rows))
    assert (log.times.tolist(), log.warnings) == ([0, 2, 6, 7, 15], ())


def test_two_stray_quotes_swallow_no_rows_beside_proper_ones(saved):
    titles = ['"Save fails', "b", 'screen 15"', '"hangs, then exits"', "c"]
    rows = [f"{text},2024-03-{day}\n" for day, text in zip(DAYS, titles, strict=True)]
    log = saved("Summary,Created\n" + "".join(rows))
    assert len(log) == 5 and "quotation marks" in log.warnings[0]


@pytest.mark.parametrize(
    "content",
    [
        "ｇａｐ（ｈｏｕｒｓ）\n９\n３．５\n",
        "id，gap (hours)\n1，9\n2，3.5\n",
        "id,\u200bgap\u00a0(hours)\n1,\u200e9\n2,3.5\u00a0\n\u200b,\n",
    ],
)
def test_numbers_and_headers_are_still_folded(saved, content):
    log = saved(content)
    assert (log.gaps.tolist(), log.unit, log.warnings) == ([9, 3.5], "hours", ())


def test_text_is_quoted_and_selected_as_it_was_written(saved):
    content = "system,gap\n甲（一）,9\n乙,4\n甲（一）,3\n"
    assert "甲（一）" in saved(content).warnings[0]
    assert saved(content, where="system=甲（一）").gaps.tolist() == [9, 3]


def test_two_spellings_of_one_name_are_one_system(saved):
    names = ["Caf\u00e9", "Cafe\u0301", "Ｃａｆé"]
    rows = [f"{name},2024-03-0{day}" for day, name in enumerate(names, 1)]
    assert saved("\n".join(["Project,Created", *rows])).warnings == ()


@pytest.mark.parametrize(
    "content",
    [
        "name,wait\na,9 days\nb,12 days\nc,3 days\n",
        'Title;Text\nSlow pages;"Posted 2 days ago"\nLate mail;"Posted 3 or 4 days ago"\n',
        "Title\tText\nSlow pages\tdown for 2 h\nLate mail\tdown for 3 h\n",
    ],
)
def test_a_valid_table_is_not_split_at_the_blanks_inside_its_cells(tried, content):
    outcome = tried(content)
    assert (outcome.size, outcome.offered) == (None, [])
    assert "no column of dates" in outcome.message


def test_decimal_commas_between_blanks_are_not_taken_for_csv(saved):
    assert saved("1 9,5\n2 3,25\n3 14,5\n4 1,5\n").end == 28.75
