"""Failure data in calendar time: one date for each failure, or one for each period."""

from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import compress
from typing import NamedTuple

import numpy as np
from dateutil.relativedelta import relativedelta

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures import calendar, rounding, units
from paperlib.failures.calendar import timestamp
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import Periods
from paperlib.io import dates
from paperlib.io.dates import Dates
from paperlib.io.layouts import endings, rows, trackers
from paperlib.io.layouts.layout import Layout
from paperlib.io.logs.closed import with_closures
from paperlib.io.numbers import hours
from paperlib.io.outcomes import AmbiguousFileError, Reading, choice, show
from paperlib.io.tables.table import Column

DAY = units.SECONDS["days"]
_EPOCH = datetime(1970, 1, 1)
_LONGEST_LOG = 100 * 365
"""In days. A longer span suggests a mistyped year, or a placeholder for a missing date."""


def _origin(first: datetime, found: Dates, reading: Reading) -> datetime:
    """Time zero, in the zone of the latest date: `--start`, or else the earliest date."""
    options = reading.options
    reading.date_order = found.order
    zone = max(found.values, key=timestamp).tzinfo
    earliest = f"{first:%Y-%m-%d}" if found.grain else f"{first:%Y-%m-%d %H:%M}"
    if options.start is None:
        reading.note(
            f"Time starts at the earliest date, {earliest}, and ends at the latest "
            "unless you say otherwise (see --start and --end)."
        )
        return calendar.in_zone(first, zone) if first.tzinfo else first
    start, _ = dates.option_date("--start", options.start, found.order, options)
    if timestamp(calendar.in_zone(start, first.tzinfo)) > timestamp(first):
        raise InputError(f"--start {options.start} is after the earliest date, {earliest}")
    # Summer time may put the first failure just before the midnight of the latest date's zone.
    return calendar.in_zone(min(calendar.in_zone(start, zone), first, key=timestamp), zone)


def _read(column: Column) -> Dates:
    try:
        found = column.dates()
    except AmbiguousFileError as refusal:
        refusal.choices = refusal.choices or column.without_blanks()
        raise
    days = _days(found.values, _EPOCH)
    reading = column.table.reading
    if (np.diff(days) < 0).any():
        reading.note("The rows were sorted by date.")
    stand_in = (days == 0).any() and np.ptp(days) > 20 * 365
    if stand_in or np.ptp(days) > _LONGEST_LOG:
        odd = int(np.abs(days - np.median(days)).argmax())
        reading.warn(
            f"The date {show(column.cells[odd])} at line {column.table.lines[odd]} is far from "
            "the others; it may be mistyped, or stand for a missing one.",
            column.without([column.cells[odd]]),
        )
    return found


def _with_times_of_day(found: Dates, column: Column) -> Dates:
    times = [hours(cell) for cell in column.cells]
    for cell, hour, line in zip(column.cells, times, column.table.lines, strict=True):
        if not hour <= 24:
            raise AmbiguousFileError(f"{show(cell)} is not a time of day such as 14:30", line=line)
    values = [when + timedelta(hours=t) for when, t in zip(found.values, times, strict=True)]
    return Dates(values, None, found.order)


def _days(values: list[datetime], origin: datetime) -> Array:
    days = {when: calendar.elapsed(origin, when) for when in set(values)}  # plain dates repeat
    return np.array([days[when] for when in values])


def _as_rounded(found: Dates) -> Dates:
    """Many ties at one hour of the day, or on one day of the week or month, show rounding."""
    if not rounding.are_tied(np.array([timestamp(when) for when in found.values])):
        return found
    if found.grain is None and len({when.timetz() for when in found.values}) == 1:
        midnights = [datetime.combine(when, time(), when.tzinfo) for when in found.values]
        found = Dates(midnights, "days", found.order)
    if found.grain == "days" and all(when.day == 1 for when in found.values):
        return replace(found, grain="months")
    if found.grain == "days" and len({when.weekday() for when in found.values}) == 1:
        return replace(found, grain="weeks")
    return found


def _counted(found: Dates, failed: Array, origin: datetime, reading: Reading) -> FailureLog:
    """Dates without times are counts per day, week or month."""
    grain = found.grain
    reading.note(f"The dates stand for whole {grain}, so the failures were grouped into counts.")
    times = _days(found.values, origin)
    # As with timestamps, time starts at the first failure, if no other one shares its day.
    is_alone = (times[failed] == 0).sum() <= 1 and times.any()
    if found.grain == "days" and is_alone and reading.options.start is None:
        origin = calendar.close(origin, "days")
    closes = {when: calendar.close(when, found.grain) for when in set(found.values)}
    starts = np.maximum(_days(found.values, origin), 0)
    ends = _days([closes[when] for when in found.values], origin)
    counts = Periods.of_rows(starts, ends, failed)
    times = np.sort(times[failed])
    return FailureLog(times, counts.ends[-1], "days", periods=counts, origin=origin)


def from_dates(layout: Layout) -> FailureLog:
    """One failure per row."""
    table = layout.column.table
    rows.doubt_one_failure_each(layout.column, in_tracker=trackers.tracker_of(table) is not None)
    table = trackers.failures_in(table, layout.column)
    column = table.columns[layout.column.index]
    reading = table.reading
    found = _read(column)
    if reading.options.time_column is not None:
        found = _with_times_of_day(found, table.find("--time-column", reading.options.time_column))
    elif found.grain == "days" and (clock := [c for c in table.columns if c.holds_durations]):
        reading.note(f"Column {clock[0].label} may hold times of day (see --time-column).")
    failed = endings.failed_rows(table, column, dated=True)
    if not failed.any():
        raise InputError("it holds no failures")
    stays = rows.firsts(table, found.values, failed)
    failed = failed[stays]
    found = _as_rounded(replace(found, values=list(compress(found.values, stays))))
    origin = _origin(min(found.values, key=timestamp), found, reading)
    days = _days(found.values, origin)
    if found.grain:
        log = _counted(found, failed, origin, reading)
    else:
        log = FailureLog(np.sort(days[failed]), days.max(), "days", origin=origin)
    order = np.flatnonzero(failed)[np.argsort(days[failed], kind="stable")]
    return with_closures(log, column, np.flatnonzero(stays)[order])


class DatedPeriods(NamedTuple):
    starts: Array
    """When each row's period began, in days."""
    ends: Array
    origin: datetime


def _usual_step(edges: list[datetime], grain: str | None) -> relativedelta:
    """The shortest step between the dates: in months, if they keep one day of the month."""
    if grain == "weeks":
        return relativedelta(weeks=1)
    if grain == "months" and len(edges) < 2:
        return relativedelta(months=1)
    if len(edges) < 2:
        raise InputError("one date does not show how long a period is")
    months = np.diff([12 * when.year + when.month for when in edges])
    if len({when.day for when in edges}) == 1 and months.min() > 0:
        return relativedelta(months=int(months.min()))
    steps = np.diff(_days(edges, edges[0]))
    is_scattered = np.median(steps) > 1.5 * steps.min() and (steps % steps.min()).any()
    if grain == "days" and is_scattered:  # the days without failures are left out
        return relativedelta(days=1)
    return relativedelta(seconds=round(steps.min() * DAY))


def periods(column: Column, kind: str) -> DatedPeriods:
    """The periods that dates start or end. An end that is a whole day includes that day."""
    reading = column.table.reading
    if kind not in ("starts", "ends"):
        raise InputError(f"dates give the periods' starts or ends, not their {kind}")
    found = _read(column)
    _, firsts, period = np.unique(
        _days(found.values, found.values[0]), return_index=True, return_inverse=True
    )
    edges = [found.values[i] for i in firsts]
    try:
        if kind == "ends" and found.grain:
            edges = [calendar.close(when, found.grain) + calendar.TICK for when in edges]
        step = _usual_step(edges, found.grain)
        if kind == "ends":
            origin = _origin(edges[0] - step, found, reading)
            bounds = _days([edges[0] - step, *edges], origin)
            reading.note("Each date was taken as the last of its period (see --time-kind).")
            return DatedPeriods(bounds[period], bounds[period + 1], origin)
        origin = _origin(edges[0], found, reading)
        starts = _days(edges, origin)
        usual = _days([when + step for when in edges], origin)
    except InputError:
        raise
    except (OverflowError, ValueError):
        raise InputError("its periods reach beyond the calendar") from None
    ends = _ends(starts, usual, column)
    return DatedPeriods(starts[period], ends[period], origin)


def _ends(starts: Array, usual: Array, column: Column) -> Array:
    """A period lasts until the next, unless that is so far off that periods are not listed."""
    reading = column.table.reading
    following = np.append(starts[1:], usual[-1])
    if reading.options.time_kind == "starts":
        return following
    multiples = (following - starts) / (usual - starts)
    if (np.abs(multiples - np.round(multiples)) > 0.2).any():
        as_rows = choice("one failure per row", column=column.key, kind="dates")
        column.warn(
            "is unevenly spaced; each date was taken to start a period of the shortest step",
            *([as_rows] if column.has_times_of_day else []),
            choice("periods that last until the next date", time_kind="starts"),
            choice("periods that end on their dates", time_kind="ends"),
        )
    reading.note("Each date was taken to start its period; unlisted periods had no failures.")
    return np.where(multiples < 1.2, following, usual)
