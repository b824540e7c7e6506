"""One row is not always one failure: counts beside dates, repeated ids, and what is offered."""

import json
from datetime import timedelta

import pytest
from fixtures.tables import DATES, DAYS, table


def failures(outcome):
    return [size[0] for size in outcome.offered]


@pytest.mark.parametrize(
    "name", ["exceptions", "NCRs", "n", "number", "qty", "异常数", "Event", "hits"]
)
@pytest.mark.parametrize("options", [(), ("--column", "date")])
def test_a_column_that_could_be_the_count_is_offered(tried, name, options):
    others = {f"note{i}": "abcdef" for i in range(4)}
    outcome = tried(table(date=DATES, **others, **{name: [4, 0, 7, 2, 2, 1]}), *options)
    assert outcome.size[0] == 6 and name in outcome.message
    assert failures(outcome)[0] == 16


@pytest.mark.parametrize("order", [1, -1])
def test_running_totals_beside_dates_come_first(tried, order):
    totals = [4, 4, 11, 13, 15, 16][::order]
    outcome = tried(table(date=DATES[::order], cum_ncr=totals, testers=[3, 2, 3, 3, 1, 2]))
    assert failures(outcome) == [16, 63, 14]


@pytest.mark.parametrize(
    "columns",
    [
        {"Priority": [1, 3, 2, 2, 1, 3]},
        {"user_id": [17, 3, 25, 3, 9, 17]},
        {"row": [1, 2, 3, 4, 5, 6]},
        {"weight": [1] * 6},
        {"Issue key": [f"A-{n}" for n in DAYS], "Votes": [4, 0, 7, 2, 2, 1]},
    ],
    ids=lambda columns: next(iter(columns)),
)
def test_a_column_that_cannot_be_the_count_is_not_doubted(saved, columns):
    assert saved(table(Created=DATES, **columns)).warnings == ()


def history(name, ids, when="Date", **more):
    """Each bug is opened, and closed 20 days later. The rows are newest first."""
    dates = [*DATES, *(day + timedelta(20) for day in DATES)]
    states = ["new"] * 6 + ["closed"] * 6
    columns = {name: ids * 2, "Status": states, when: dates, **more}
    return table(**{key: values[::-1] for key, values in columns.items()})


HISTORIES = {
    "DEFECT_ID": [501, 502, 507, 509, 510, 515],
    "BugNr": [1, 2, 3, 4, 5, 6],
    "Bug": [501, 502, 507, 509, 510, 515],
    "Issue key": [f"APP-{n}" for n in DAYS],
    "Vorfall": [f"INC-{n}" for n in DAYS],
    "ticket": [f"t{n}" for n in DAYS],
    "REPORT_NO": [11, 12, 15, 16, 19, 20],
    "#": [1, 2, 3, 4, 5, 6],
}


@pytest.mark.parametrize("name", HISTORIES)
def test_a_repeated_id_is_named_and_each_bug_is_offered_once(tried, saved, name):
    text = history(name, HISTORIES[name])
    outcome = tried(text)
    assert f"Column {name!r} repeats" in outcome.message
    assert outcome.offered == [(6, 18)]
    log = saved(text, id_column=name)
    assert (log.times.tolist(), log.warnings) == (DAYS, ())


def test_a_history_may_number_its_own_rows_too(tried):
    assert tried(history("bug_id", DAYS, id=range(100, 112))).offered == [(6, 18)]


def test_the_id_may_stand_anywhere_and_is_offered_first(tried):
    outcome = tried(history("Type", list("aabbcc"), CR_ID=DAYS * 2))
    assert outcome.offered[0] == (6, 18)


@pytest.mark.parametrize("name", ["bug_id", "DEFECT_ID", "Issue key"])
def test_no_offer_multiplies_the_bugs(tried, name):
    outcome = tried(history(name, HISTORIES["DEFECT_ID"], when="Changed", step=OTHER))
    assert failures(outcome) == [6]


def test_rows_without_an_id_are_all_counted(saved):
    assert len(saved(table(id=[7, "", 7, "", 8, 9], Date=DATES), id_column="id")) == 5


def test_two_repositories_may_share_a_number(saved):
    issues = [
        {"id": 900 + i, "number": i // 2, "created_at": str(day)} for i, day in enumerate(DATES)
    ]
    assert saved(json.dumps(issues)).warnings == ()


def test_an_id_column_needs_dates(saved):
    with pytest.raises(ValueError, match="--id-column is for dates"):
        saved("id,gap\n1,5\n1,3\n", id_column="id")


CODES = [2, 1, 3, 3, 1, 2, 4, 1, 2, 2, 3, 1]
TOTALS = [3, 8, 12, 19, 22, 27, 29, 30, 33, 33, 34, 36]
OTHER = [17, 40, 8, 23, 51, 9, 30, 12, 44, 28, 6, 35]


@pytest.mark.parametrize("name", ["Severity", "priority", "Site", "Klasse"])
def test_codes_are_no_times_between_failures(tried, name):
    outcome = tried(table(alpha=OTHER, beta=OTHER[::-1], **{name: CODES}))
    assert outcome.offered and f"times between failures in column {name!r}" not in outcome.message


def test_codes_alone_are_refused_unless_asked_for(saved):
    with pytest.raises(ValueError, match="holds codes"):
        saved(table(severity=CODES))
    assert saved(table(severity=CODES), kind="gaps").end == sum(CODES)


@pytest.mark.parametrize("name", ["cum_ncr", "CumulativeAnomalies", "Total SPRs"])
def test_a_rising_column_named_cumulative_is_the_first_offer(tried, name):
    outcome = tried(table(**{name: TOTALS}, alpha=OTHER, beta=OTHER[::-1], site=CODES))
    assert outcome.offered[0] == (36, 12) and len(outcome.offered) == 3


def test_three_offers_serve_all_the_warnings_and_none_counts_the_rows(tried):
    outcome = tried(table(Date=DATES, System="aabbbc", hits=[4, 0, 7, 2, 2, 1]))
    assert outcome.message.count("warning: ") == 2
    assert sorted(failures(outcome)) == [4, 11, 16]


def test_a_history_with_a_spreadsheets_day_numbers_is_offered_as_dates(tried):
    days = [45352 + day for day in DAYS]
    assert failures(tried(table(DEFECT_ID=[7, 7, 8, 8, 9, 9], ENTRY_DATE=days))) == [3]


def test_an_id_that_may_not_be_a_bugs_does_not_hide_the_counts(tried):
    outcome = tried(table(date=DATES, sensor_id=[7, 8, 9] * 2, hits=[4, 0, 7, 2, 2, 1]))
    assert failures(outcome) == [16, 3]
