"""A dated row is not always one failure: an issue may have several rows, or a row a count."""

import re
from collections import Counter
from datetime import datetime

import numpy as np

from paperlib.arrays import Array
from paperlib.failures.calendar import timestamp
from paperlib.failures.periods import MAX_FAILURES
from paperlib.io.headers import JIRA_KEY, Role, words
from paperlib.io.layouts import clocks
from paperlib.io.outcomes import AmbiguousFileError, Choice, choice, listed, several, show
from paperlib.io.tables.table import Column, Table

_ISSUE = "(issue|bug|defect|fault|failure|incident|ticket|problem|anomaly|case|work ?item)"
_ID = "(id|key|number|num|no|nr|ref|reference)"
_ID_NAMES = (f"{JIRA_KEY}|{_ISSUE} ?{_ID}|id readable", "id|key", "#|number|iid|编号")
"""The first kind of name that a table has decides: a history numbers its own rows too."""
_OF_OTHER_THINGS = re.compile(
    "user|author|assignee|reporter|owner|tester|developer|customer|client|session|device|host"
    "|server|repo\\b|app\\b|test|status|state|type|parent|epic|link|duplicate|milestone|sprint"
    "|\\brun\\b|build|service"
)
"""Words in the name of an id that is not an issue's own."""
_MAY_COUNT = (None, Role.INDEX, Role.EVENT, Role.COUNT, Role.TOTAL, Role.RUNNING)


def holds_ids(column: Column) -> bool:
    """Whether a column named like "Bug" holds issue numbers, which are large or in order."""
    if not re.fullmatch(f"{_ISSUE}|error", words(column.name)) or not column.holds_numbers:
        return False
    ids = np.array(list(dict.fromkeys(column.values.tolist())))
    steps = np.diff(ids)
    in_order = len(ids) > 3 and ((steps > 0).all() or (steps < 0).all())
    if len(ids) < len(column.cells):  # as running totals repeat too
        in_order = in_order and (np.abs(steps).max() == 1 or ids.min() >= 100)
    return len(ids) > 2 and bool(in_order or ids.min() >= 1000)


def is_an_id(column: Column) -> bool:
    """An id is never a time or a count. A bare "number" or "failure" may be either."""
    names = f"(.* )?(id|key)|{_ID_NAMES[0]}|ticket|iid"
    return bool(re.fullmatch(names, words(column.name))) or holds_ids(column)


def _looks_like_ids(column: Column) -> bool:
    if column.role not in (None, Role.INDEX, Role.COUNT) or len(column.tally) < 3:
        return False
    name = words(column.name)
    if _OF_OTHER_THINGS.search(name):
        return False
    if column.role is not Role.COUNT and re.fullmatch(f"(.* )?{_ID}|{_ISSUE}", name):
        return True
    return holds_ids(column) or column.holds_issue_keys


def id_column(table: Table) -> Column | None:
    """The column that identifies each issue."""
    for pattern in _ID_NAMES:
        for column in table.columns:
            if re.fullmatch(pattern, words(column.name) or column.name) and not column.holds_dates:
                return column
    return next(filter(_looks_like_ids, table.columns[:50]), None)


def repeated_ids(table: Table) -> list[str]:
    """A history has a row for each change, and pages that overlap list an issue twice."""
    column = id_column(table)
    ids = column.tally if column else Counter()
    return [name for name, count in ids.items() if name and count > 1 and len(ids) > 1]


def lists_issues(table: Table) -> bool:
    """Whether each row surely is an issue with its own id. Then not even "Errors" is a count."""
    ids = id_column(table)
    dated = table.having(*clocks.DATES)
    if ids is None or not dated or repeated_ids(table):
        return False
    is_named = ids.role is not Role.COUNT and re.search(_ISSUE, words(ids.name))
    is_key = ids.holds_issue_keys and words(ids.name) == "key"
    return bool(is_named or is_key or dated[0].role is Role.OPENED or _are_events(dated[0]))


def _are_events(dates: Column) -> bool:
    return dates.has_times_of_day and not dates.is_regular


def firsts(table: Table, dates: list[datetime], failed: Array) -> Array:
    """For each row, whether it stays: `--id-column` keeps only the earliest failure of each id."""
    stays = np.ones(len(dates), dtype=bool)
    if table.reading.options.id_column is None:
        return stays
    column = table.find("--id-column", table.reading.options.id_column)
    seen = set()
    for i in sorted(np.flatnonzero(failed), key=lambda i: timestamp(dates[i])):
        stays[i] = column.cells[i] == "" or column.cells[i] not in seen
        seen.add(column.cells[i])
    later = several(int((~stays).sum()), "later row")
    table.reading.note(f"Left out, to count each id in column {column.label} once: {later}.")
    return stays


def _could_count(column: Column) -> bool:
    values = column.values[~np.isnan(column.values)]
    if column.role not in _MAY_COUNT or not column.is_whole or not values.size:
        return False
    if column.role is Role.EVENT and values.max() <= 1:
        return False
    numbers_rows = len(values) > 3 and (np.abs(column.steps) == 1).all() and column.is_monotone
    is_plausible = values.min() >= 0 and 0 < values.max() <= MAX_FAILURES and (values != 1).any()
    return bool(is_plausible and not numbers_rows and not is_an_id(column))


def _as_counts(column: Column, dates: Column) -> list[Choice]:
    clock = None if column.table.having(*clocks.DATES) == [dates] else dates.key
    falls = column.steps.sum() * (dates.stamps[-1] - dates.stamps[0]) < 0
    kinds = {"cumulative-counts": "running totals"} if column.is_monotone and not falls else {}
    return [
        choice(f"{name} in column {column.label}", column=column.key, kind=kind, time_column=clock)
        for kind, name in (kinds | {"counts": "counts"}).items()
    ]


def _doubt_counts(dates: Column, ids: Column | None) -> None:
    """Any column of whole numbers may count the failures on each date, whatever its name."""
    table = dates.table
    columns = [c for c in table.numeric[:50] if c not in (dates, ids) and _could_count(c)]
    if not columns:
        return
    columns.sort(key=lambda column: (not column.is_named_total, "new" not in words(column.name)))
    choices = [each for column in columns for each in _as_counts(column, dates)]
    cause = f"column {' or '.join(c.label for c in columns[:4])} may count each date's failures"
    if dates.is_regular:
        raise AmbiguousFileError(f"its dates are evenly spaced, so {cause} (--kind)", *choices)
    table.reading.warn(f"Each row was taken as one failure, but {cause}.", *choices, recounts=True)


def doubt_one_failure_each(dates: Column, in_tracker: bool) -> None:
    """A row with its own id, or with words about an instant, is one failure. Others may not be."""
    table = dates.table
    options = table.reading.options
    if options.id_column is not None:
        return
    ids = id_column(table)
    name = words(ids.name) if ids else ""
    repeated = repeated_ids(table)
    if ids and name != "number" and not repeated:  # a "number" may be that of the failures
        is_one = lists_issues(table) or not dates.is_regular
    else:
        has_words = any(not (c.holds_numbers or c.holds_dates) for c in table.columns[:50])
        is_one = bool(re.search(f"{_ISSUE}|{JIRA_KEY}", name)) or has_words and _are_events(dates)
    if options.kind is None and not (in_tracker or is_one):
        _doubt_counts(dates, None if name == "number" else ids)
    if ids and repeated:
        table.reading.warn(
            f"Column {ids.label} repeats {listed(map(show, repeated), most=3)}, "
            "but each row was counted as a failure.",
            choice("each issue once, at its first date", id_column=ids.key),
            recounts=True,
        )
