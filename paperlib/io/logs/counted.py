"""Grouped data: failure counts per period."""

import re
from dataclasses import replace

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures import rounding
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import Periods, spread
from paperlib.io.layouts import clocks
from paperlib.io.layouts.layout import Clock, Layout
from paperlib.io.logs import dated
from paperlib.io.logs.unit import stated_period, unit_of
from paperlib.io.numbers import Numbers
from paperlib.io.outcomes import Reading, choice
from paperlib.io.tables.selection import oldest_first
from paperlib.io.tables.table import Column

SPREAD = (
    "The data are grouped, so failure times were spread at random inside their periods, with a "
    "fixed seed. Trends can be trusted, but single times between failures are imputed."
)


def checked_counts(column: Column) -> Numbers:
    counts = column.numbers()
    if re.search("%|percent", column.name, re.IGNORECASE):
        column.warn("may hold percentages; each point was counted as a failure")
    counts.refuse(counts.values < 0, "the count {} is negative")
    counts.refuse(counts.values % 1 != 0, "the count {} is not a whole number")
    return counts


def doubt_closing_total(column: Column) -> None:
    """A spreadsheet's sum may stand under a column without a label."""
    values = column.values
    if np.count_nonzero(values) > 4 and np.isclose(values[:-1].sum(), values[-1], rtol=1e-9):
        reading, last = column.table.reading, column.table.lines[-1]
        above = choice("a closing total", lines=f"{reading.options.line_range.start}-{last - 1}")
        reading.warn(f"Line {last} was read as data, but it is the sum of the lines above.", above)


def log_of_periods(
    starts: Array, ends: Array, counts: Array, unit: str, reading: Reading
) -> FailureLog:
    """Rows may share a period, and time between their periods had no failures."""
    if not counts.any():
        raise InputError("it holds no failures")
    times = spread(starts, ends, counts)
    periods = Periods.of_rows(starts, ends, counts)
    reading.note(SPREAD)
    return FailureLog(times, periods.ends[-1], unit, periods=periods)


def _from_ends(column: Column) -> tuple[Array, Array]:
    times = column.numbers()
    times.refuse(times.values < 0, "the time {} is negative")
    times.refuse(
        np.diff(times.values, prepend=0) < 0,
        "the period's end, {}, is before the one above it (--time-kind)",
        *oldest_first(column),
        choice("the periods' lengths", time_kind="lengths"),
        clocks.BY_ROWS,
    )
    edges, period = np.unique(times.values, return_inverse=True)
    return np.append(0, edges)[period], times.values


def _from_starts(times: Numbers) -> tuple[Array, Array]:
    """The last period is as long as the one before it."""
    times.refuse(np.diff(times.values, prepend=-np.inf) < 0, "the time {} is before the one above")
    edges, period = np.unique(times.values - times.values[0], return_inverse=True)
    if len(edges) < 2:
        raise InputError("one start does not show how long a period is")
    edges = np.append(edges, 2 * edges[-1] - edges[-2])
    return edges[period], edges[period + 1]


def _from_lengths(lengths: Numbers, numbering: Column | None) -> tuple[Array, Array]:
    lengths.refuse(lengths.values < 0, "the length {} is negative")
    is_new = np.ones(len(lengths.values), dtype=bool)
    if numbering:
        is_new[1:] = np.diff(numbering.numbers().values) > 0
    period = np.cumsum(is_new) - 1
    own = lengths.values[is_new]
    lengths.refuse(lengths.values != own[period], "a second length, {}, for one period")
    edges = np.append(0, np.cumsum(own))
    return edges[period], edges[period + 1]


def _from_numbers(column: Column) -> tuple[Array, Array]:
    numbers = column.numbers()
    numbers.refuse(
        np.diff(numbers.values, prepend=-np.inf) < 0,
        "period {} is out of order",
        *oldest_first(column),
        clocks.BY_ROWS,
    )
    first = numbers.values[0]
    if first != 1:
        column.table.reading.note(f"Time starts with period {first:g}.")
    if (column.steps > 1).any():
        column.table.reading.note("Periods that are not listed were taken to have no failures.")
    numbers.refuse(np.append(0, np.diff(numbers.values)) % 1 != 0, "period {} is not whole")
    steps = np.round(numbers.values - first)
    return steps, steps + 1


def _bounds(clock: Clock, rows: int) -> tuple[Array, Array]:
    """The start and end of each row's period."""
    if clock.column is None:
        return np.arange(rows, dtype=float), np.arange(rows) + 1.0
    if clock.kind == "numbers":
        return _from_numbers(clock.column)
    if clock.kind == "lengths":
        return _from_lengths(clock.column.numbers(), clock.numbering)
    if clock.kind == "starts":
        return _from_starts(clock.column.numbers())
    if not clock.column.rises:
        clock.column.table.reading.note("Rows that end at the same time were taken as one period.")
    return _from_ends(clock.column)


def _from_totals(column: Column, order: Array) -> Array:
    totals = checked_counts(column)
    counts = np.empty(len(order))
    counts[order] = np.diff(totals.values[order], prepend=0)
    totals.refuse(
        counts < 0,
        "the cumulative count {} is below the one before it",
        choice("counts per period", column=column.key, kind="counts"),
    )
    return counts


def _counts(layout: Layout, order: Array) -> Array:
    """Each row's failures. `order` puts the rows in the order of time."""
    column = layout.column
    if layout.kind == "cumulative-counts":
        return _from_totals(column, order)
    counts = checked_counts(column).values
    doubt_closing_total(column)
    if layout.sums:
        layout.sums.numbers().refuse(
            _from_totals(layout.sums, order) != counts,
            "counts and their total {} disagree",
            choice(f"the counts in column {column.label}", column=column.key, kind="counts"),
            choice("the totals", column=layout.sums.key, kind="cumulative-counts"),
        )
    return counts


def _doubt_single_failures(counts: Array, clock: Clock) -> None:
    """A "count" that is 1 in every row, but perhaps the last, may mark the times of failures."""
    column = clock.column
    if column is None or clock.kind != "ends" or column.is_evenly_spaced or len(counts) < 4:
        return
    if (counts[:-1] == 1).all() and counts[-1] <= 1:
        as_times = choice("failure times", column=column.key, kind="times")
        column.warn("may hold the times of failures, since each period has one", as_times)


def from_counts(layout: Layout, clock: Clock) -> FailureLog:
    table = layout.column.table
    if clock.column and clocks.is_dated(clock.column):
        starts, ends, origin = dated.periods(clock.column, clock.kind)
        counts = _counts(layout, np.argsort(starts, kind="stable"))
        return replace(log_of_periods(starts, ends, counts, "days", table.reading), origin=origin)
    counts = _counts(layout, np.arange(len(table.rows)))
    starts, ends = _bounds(clock, len(counts))
    if clock.column and clock.kind == "lengths":
        clock.column.numbers().refuse(
            (counts > 0) & (ends == starts), "failures in a period of zero length", clocks.BY_ROWS
        )
    _doubt_single_failures(counts, clock)
    numbered = clock.column is None or clock.column.counts_up
    if numbered and (stated := stated_period(table)):
        length, unit = stated
        return log_of_periods(starts * length, ends * length, counts, unit, table.reading)
    unit = unit_of(clock.column, clock.numbering, layout.column)
    return log_of_periods(starts, ends, counts, unit, table.reading)


def grouped(log: FailureLog, layout: Layout) -> FailureLog:
    """The data as counts, if the times lie on a coarse grid or `--time-kind ends` says so."""
    reading = layout.column.table.reading
    marks, counts = np.unique(log.times, return_counts=True)
    if reading.options.time_kind == "ends":
        periods = Periods.of_rows(np.append(0, marks[:-1]), marks, counts)
        reading.note("Each time was taken as the end of a period, and its failures as a count.")
        return replace(log, periods=periods)
    if grid := rounding.on_grid(log.times):
        reading.note(
            f"The {len(log):,} failures fall on {len(marks):,} times of a grid, so they were "
            f"taken as counts per time step of {grid.lengths[-1]:.6g} {log.unit}."
        )
        return replace(log, periods=grid, end=max(log.end, grid.ends[-1]))
    if rounding.are_tied(log.times) and 2 * len(marks) <= len(log):
        reading.warn(
            f"The {len(log):,} failures fall on only {len(marks):,} times. They were taken as "
            "clusters of failures, but may be counts that were recorded at those times.",
            choice("periods that end at those times", time_kind="ends"),
        )
    return log
