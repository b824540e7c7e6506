"""What the values leave open is asked about, and the first command is the right one."""

from datetime import date, timedelta

import pytest
from fixtures.tables import DATES, INSTANTS, table

NUMBERS = [4, 0, 7, 2, 2, 1]
IDS = [311, 315, 316, 329, 340, 342]
WEEKS = [date(2024, 3, 4) + timedelta(weeks=week) for week in range(6)]


def failures(outcome):
    return [size[0] for size in outcome.offered]


@pytest.mark.parametrize(
    "columns",
    [
        dict(ticket=IDS, owner="ababab", modified=INSTANTS),
        dict(Key=[f"A-{n}" for n in IDS], fix_date=DATES),
        dict(Issue_id=IDS, Duplicate_of=[n - 100 for n in IDS]),
        dict(id=IDS, status=["new", "closed"] * 3, votes=NUMBERS),
        dict(id=range(1, 7), summary="abcdef", estimate=NUMBERS),
        {"Issue key": [f"A-{n}" for n in IDS], "Resolved": DATES, "Time": NUMBERS},
    ],
    ids=lambda columns: ",".join(columns),
)
def test_issues_without_a_date_of_creation_are_refused_for_that(tried, columns):
    outcome = tried(table(**columns))
    assert (outcome.size, outcome.offered) == (None, [])
    assert "when each issue was created" in outcome.message


@pytest.mark.parametrize("name", ["id", "Bug ID", "ticket", "incident_number"])
@pytest.mark.parametrize("others", [{}, {"who": "ababab"}, {"x": NUMBERS, "y": NUMBERS[::-1]}])
def test_an_id_is_never_a_time(tried, name, others):
    outcome = tried(table(**{name: IDS[::-1]}, **others))
    assert outcome.size is None and f"--column {name}" not in outcome.message.replace("'", "")


@pytest.mark.parametrize("count", ["Failures", "hits"])
@pytest.mark.parametrize(
    "periods", [{"Date": WEEKS}, {"Week": range(1, 7)}], ids=["dates", "weeks"]
)
@pytest.mark.parametrize("interleaved", [False, True])
def test_periods_that_repeat_across_a_category_offer_the_selection(
    tried, count, periods, interleaved
):
    [(name, when)] = periods.items()
    rows = [(week, "pending", 30 - n) for week, n in zip(when, NUMBERS, strict=True)]
    rows += [(week, "new", n) for week, n in zip(when, NUMBERS, strict=True)]
    weeks, kinds, counts = zip(*(sorted(rows) if interleaved else rows), strict=True)
    outcome = tried(table(**{name: weeks, "kind": kinds, count: counts}))
    assert failures(outcome)[0] == 16 and len(rows) not in failures(outcome)


def test_the_user_may_add_the_categories_up(saved):
    text = table(Date=WEEKS * 2, Site="aaaaaabbbbbb", Failures=NUMBERS * 2)
    for options in ({"all_rows": True}, {"where": ["Site=a", "Site=b"]}):
        log = saved(text, **options)
        assert (len(log), log.warnings) == (32, ())


@pytest.mark.parametrize("form", ["%d/%m/%Y", "%m/%d/%Y"])
def test_no_offer_counts_the_rows_of_monthly_counts(tried, form):
    months = [date(2023 + month // 12, 1 + month % 12, 1) for month in range(9, 15)]
    outcome = tried(table(Month=[f"{day:{form}}" for day in months], Lab=NUMBERS))
    assert outcome.offered[0] == (16, 183) and set(failures(outcome)) == {16}


@pytest.mark.parametrize("names", [("created", "began"), ("reported", "occurred"), ("Date", "x")])
def test_of_two_columns_that_could_date_the_failure_both_are_named(tried, names):
    late = [when + timedelta(hours=5 * i + 1) for i, when in enumerate(INSTANTS)]
    outcome = tried(table(**dict(zip(names, [late, INSTANTS], strict=True))))
    assert all(repr(name) in outcome.message for name in names)
    assert sorted([outcome.size, *outcome.offered]) == [(6, 18.4625), (6, 19.504167)]


@pytest.mark.parametrize(
    ("columns", "is_warned"),
    [
        ({"type": ["outage", "Planned maintenance", "outage"] * 2}, False),
        ({"impact": ["minor", "maintenance", "major"] * 2}, False),
        ({"planned": ["false", "true", "false"] * 2}, False),
        ({"trigger": ["push", "scheduled", "push"] * 2}, True),
        ({"title": ["Slow", "Scheduled database maintenance: EU", "Down"] * 2}, True),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
def test_planned_maintenance_is_no_failure(saved, columns, is_warned):
    text = table(start=INSTANTS, **columns)
    log = saved(text)
    assert (len(log), bool(log.warnings)) == (4, is_warned)
    assert "planned maintenance" in " ".join(log.notes)
    assert len(saved(text, all_rows=True)) == 6


@pytest.mark.parametrize("work", ["User Story", "Requirement", "Product Backlog Item"])
def test_an_issue_of_azures_is_an_impediment_beside_other_work(saved, work):
    types = ["Bug", "Issue", "Issue", work, "Bug", "Issue"]
    log = saved(table(**{"Work Item Type": types, "Created Date": INSTANTS}))
    assert (len(log), log.warnings) == (2, ())


def test_a_total_among_the_severities_is_offered_alone(tried):
    text = table(Week=[1, 1, 1, 2, 2, 2], Severity=["high", "low", "Total"] * 2, Bugs=[1, 2, 3] * 2)
    assert failures(tried(text))[0] == 6


def test_a_key_that_holds_dates_is_no_id(tried):
    keys = [1000 * (1_709_510_400 + 86_400 * day) for day in range(6)]
    assert tried(table(key=keys, doc_count=NUMBERS)).offered[0] == (16, 6)


def test_a_code_of_zero_beside_dates_may_be_the_failure(tried):
    outcome = tried(table(event_id=IDS, start=INSTANTS, event_type=[0, 1, 0, 0, 0, 1]))
    assert 4 in failures(outcome)


def test_a_column_of_earlier_dates_is_offered_though_it_has_blanks(tried):
    began = ["", *(when - timedelta(2) for when in INSTANTS[1:])]
    assert failures(tried(table(id=IDS, created=INSTANTS, began=began))) == [5]
