"""Ordinary files raise no warning, because a false one teaches the user to ignore the next."""

import json
from datetime import date, timedelta

import pytest
from fixtures.tables import DATES, INSTANTS, table

NUMBERS = [4, 0, 7, 2, 2, 1]
IDS = [311, 315, 316, 329, 340, 342]
TITLES = ["Slow pages", "Late mail"] * 3
WEEKS = [date(2024, 3, 4) + timedelta(weeks=week) for week in range(6)]


def after(**span):
    return [when + timedelta(**span) for when in INSTANTS]


ONE_FAILURE_A_ROW = {
    "mined from Jira": dict(
        Key=[f"K-{n}" for n in IDS], CreationDate=INSTANTS, NoComments=NUMBERS, NoWatchers=NUMBERS
    ),
    "one issue a week": dict(Key=[f"K-{n}" for n in IDS], Date=WEEKS, Votes=NUMBERS),
    "a list kept by hand": dict(No=range(1, 7), Date=DATES, What=TITLES, Reopens=NUMBERS),
    "tickets": dict(ticket=IDS, time=INSTANTS, changetime=after(days=3), cc=NUMBERS),
    "ids in Unix's range": dict(id=[1_700_000_000 + n for n in IDS], opened=DATES, n=NUMBERS),
    "Sentry's": dict(id=IDS, count=NUMBERS, firstSeen=INSTANTS, lastSeen=after(days=2)),
    "an older account": dict(id=IDS, created_at=INSTANTS, user_created_at=after(days=-900)),
    "kinds of outage": dict(start=INSTANTS, type=["Unplanned", "Degradation", "Outage"] * 2),
    "hashes": dict(uuid=[f"a{n}f" for n in IDS], timestamp=INSTANTS, retries=NUMBERS),
    "incidents and their errors": dict(incident_id=IDS, date=DATES, errors=NUMBERS),
    "groups of events": dict(id=IDS, title=TITLES, timestamp=INSTANTS, count=NUMBERS),
    "outages without ids": dict(start=INSTANTS, end=after(hours=2), title=TITLES, users=NUMBERS),
    "the end before the start": {"End Time": after(hours=2), "Start Time": INSTANTS},
    "the same time twice": dict(created_at=INSTANTS, started_at=after(seconds=-2), id=IDS),
    "a date beside its instant": dict(Date=DATES, Timestamp=INSTANTS),
    "work that starts later": dict(id=IDS, created=INSTANTS, work_started=after(days=2)),
    "the date of the release": dict(id=IDS, created=INSTANTS, shipped=[date(2024, 1, 8)] * 6),
    "a planned start": {
        "#": IDS,
        "Tracker": ["Bug"] * 6,
        "Start date": [day - timedelta(2) for day in DATES],
        "Created": INSTANTS,
    },
    "a planned fix": dict(id=IDS, created=INSTANTS, status=["Planned", "Scheduled", "Open"] * 2),
    "the maintenance phase": dict(id=IDS, found=DATES, phase=["test", "maintenance"] * 3),
    "an outage after maintenance": dict(
        begin=INSTANTS, title=["Errors after scheduled maintenance", *TITLES[1:]]
    ),
    "Azure's Basic process": {"ID": IDS, "Work Item Type": ["Issue"] * 6, "Created": INSTANTS},
}
COUNTS = {
    "numbered rows": dict(id=range(1, 7), date=DATES, failures=NUMBERS),
    "test runs": {"Run ID": IDS, "Date": WEEKS, "Failures": NUMBERS},
    "a release to each period": dict(Week=range(1, 7), Release="aabbcc", Failures=NUMBERS),
    "by severity": dict(Week=[1, 1, 2, 2, 3, 3], Severity=["high", "low"] * 3, Bugs=NUMBERS),
}


@pytest.mark.parametrize("as_json", [False, True], ids=["CSV", "JSON"])
@pytest.mark.parametrize("name", ONE_FAILURE_A_ROW)
def test_a_list_of_failures_is_read_quietly(saved, name, as_json):
    columns = ONE_FAILURE_A_ROW[name]
    records = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    log = saved(json.dumps(records, default=str) if as_json else table(**columns))
    assert (len(log), log.warnings) == (6, ())
    assert log.origin.hour in (9, 23, 0)  # dated by the start, which is at nine or a whole day


@pytest.mark.parametrize("name", COUNTS)
def test_a_table_of_counts_is_read_quietly(saved, name):
    log = saved(table(**COUNTS[name]))
    assert (len(log), log.warnings) == (16, ())
