"""The date on which each issue was resolved or closed, where an export has one."""

import re
from dataclasses import replace
from datetime import datetime

import numpy as np

from paperlib.arrays import Array
from paperlib.failures import calendar
from paperlib.failures.log import FailureLog
from paperlib.io import dates
from paperlib.io.headers import CLOSED, Role, words
from paperlib.io.layouts.trackers import SURELY_FILTERED
from paperlib.io.outcomes import AmbiguousFileError, Reading, as_text, listed, tallied
from paperlib.io.tables.table import Column, Table
from paperlib.io.written_dates import is_date

_NO_DATE = re.compile(r"[^1-9]*|000[01]-.*|1970-01-01.*|9999-.*")
"""An open issue has a blank, a word, or the first or last date that its tracker can write."""
_OPEN = r"(re ?)?open(ed)?|new|active|to do|in progress|assigned|feedback|wieder geöffnet"
_CLOSED = r"closed|resolved|done|fixed|verified|rejected|removed|duplicate|won t fix"
SELDOM_EMPTY = 0.05
"""A backlog that was empty for less of the time is unlikely to be empty on the day of export."""


def closing_columns(opened: Column) -> list[Column]:
    """Azure DevOps has two, and an issue may have a date in either."""
    named = [c for c in opened.table.columns if re.fullmatch(CLOSED, words(c.name))]
    return [c for c in named if c is not opened and _holds_closures(c)]


def _holds_closures(column: Column) -> bool:
    """A column `Fixed` may instead say yes or no, name a commit, or count bugs."""
    cells = column.tally
    if dated := [cell for cell in cells if not _NO_DATE.fullmatch(cell)]:
        known = sum(bool(is_date(cell) or dates.from_number(cell)) for cell in dated)
        return 2 * known >= len(dated) or "%" in (column.table.reading.options.date_format or "")
    return len(cells) == 1 and words(*cells) in ("", "null", "none")


def _times(column: Column, origin: datetime) -> Array:
    """In days, and infinite where there is no date. A whole day counts at its end."""
    table, options = column.table, column.table.reading.options
    has_date = [not _NO_DATE.fullmatch(as_text(cell)) for cell in column.cells]
    times = np.full(len(has_date), np.inf)
    if any(has_date):
        same_way = replace(options, date_format=options.date_format or table.reading.date_order)
        dated = table.keep(has_date).columns[column.index]
        found = dates.dates(dated.cells, dated.table.lines, column.name, Reading(same_way))
        closes = (calendar.close(when, found.grain) for when in found.values)
        times[has_date] = [
            calendar.elapsed(origin, calendar.in_zone(when, origin.tzinfo)) for when in closes
        ]
    return times


def _has_status(table: Table, pattern: str) -> Array:
    found = [column.rows_with(column.holding(pattern)) for column in table.having(Role.STATUS)]
    return np.any([np.zeros(len(table.rows)), *found], axis=0)


def _describe(log: FailureLog, table: Table, labels: str) -> None:
    bugs, reading = log.bugs, table.reading
    still_open = int(bugs.is_open.sum())
    closed = len(bugs.closed) - still_open
    text = (
        f"Correction times are from column {labels}: the file has {closed:,} closed and "
        f"{still_open:,} open. Every closure counts, also of a duplicate or a won't-fix"
    )
    for column in table.having(Role.RESOLUTION)[:1]:
        text += f"; column {column.label} holds {tallied(column.tally)}"
    reading.note(text + ".")
    was_empty = (bugs.backlog(np.linspace(log.times[0], log.times[-1], 1000)) == 0).mean()
    if still_open >= SURELY_FILTERED and not closed:
        reading.warn(
            "Every bug is open, so the export may leave out the closed ones. If it does, failures "
            "are missing: export the issues of every status."
        )
    elif closed >= SURELY_FILTERED and not still_open and was_empty < SELDOM_EMPTY:
        reading.warn(
            "Every bug is closed, so the export or a --where may leave out the open ones. If so, "
            "the backlog and the latest failures are too few: keep the issues of every status."
        )


def with_closures(log: FailureLog, opened: Column, rows: Array) -> FailureLog:
    """The data with `corrected`. `rows` says which of the table's rows each failure is."""
    table, reading = opened.table, opened.table.reading
    columns = closing_columns(opened)
    if not columns or log.origin is None:
        return log
    labels = listed(column.label for column in columns)
    try:
        closed = np.min([_times(column, log.origin) for column in columns], axis=0)
    except AmbiguousFileError as error:
        reading.warn(f"Column {labels} was not used, since at line {error.line} {error}.")
        return log
    closed[_has_status(table, _OPEN)] = np.inf
    if name := reading.options.id_column:  # any of an issue's rows may show its closure
        ids = [cell or i for i, cell in enumerate(map(as_text, table.find("", name).cells))]
        earliest = {ids[i]: closed[i] for i in np.argsort(-closed)}
        closed = np.array([earliest[id] for id in ids])
    closed = closed[rows]
    *_, before_last, last = np.sort([0, log.end, *closed[np.isfinite(closed)]])
    doubts = {
        "before it was created": closed < log.times,
        "with no date": np.isinf(closed) & _has_status(table, _CLOSED)[rows],
        "years after all else": (closed == last) & (last - before_last > max(before_last, 730)),
    }
    for why, unused in doubts.items():
        if unused.any():
            lines = listed(table.lines[i] for i in sorted(rows[unused]))
            reading.note(f"Left out of the correction times, as closed {why}: line {lines}.")
            closed[unused] = np.nan
    if np.isnan(closed).all():
        return log
    log = replace(log, corrected=closed)
    _describe(log, table.keep(np.isin(range(len(table.rows)), rows)), labels)
    return log
