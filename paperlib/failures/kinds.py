"""From the columns of each kind of log to failure times."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from paperlib.errors import InputError
from paperlib.failures.log import Array
from paperlib.failures.table import Table
from paperlib.failures.values import Numbers

MAX_FAILURES = 1_000_000
_BUG = re.compile(r"bug|defect|fehler", re.I)
_FAILURE = re.compile(r"bug|defect|fehler|fault|fail|incident|error|crash|regression", re.I)
_WORK = re.compile(r"story|task|epic|feature|enhancement|improvement|question|request", re.I)

Columns = Callable[[str], Numbers | None]
"""Reads the column in a role, if the table has one."""


class Failures(NamedTuple):
    times: Array
    end: float


def _reconcile(steps: Numbers, totals: Numbers) -> Array:
    """The running total from the finer of two columns that must agree to their digits."""
    slack = steps.rounding + totals.rounding + np.append(0, totals.rounding[:-1])
    difference = np.abs(np.diff(totals.values, prepend=0) - steps.values)
    allowed = slack + 1e-12 * totals.values
    totals.refuse(difference > allowed, "gaps and times disagree: {} is not the sum so far")
    finer = steps.rounding.min() < totals.rounding.min()
    return np.cumsum(steps.values) if finer else totals.values


def _check_times(times: Numbers) -> None:
    times.refuse(times.values < 0, "the time {} is negative")
    times.refuse(
        np.diff(times.values, prepend=0) < 0,
        "the time {} is before the one above it; if these are gaps, use --kind gaps",
    )


def _check_counts(counts: Numbers) -> None:
    counts.refuse(counts.values < 0, "the count {} is negative")
    counts.refuse(counts.values % 1 != 0, "the count {} is not a whole number")


def _spread(starts: Array, ends: Array, counts: Array, notes: list[str]) -> Array:
    """Place each period's failures inside it at random, as a constant rate would."""
    if counts.sum() > MAX_FAILURES:
        raise InputError(f"{counts.sum():,.0f} failures are over the limit of {MAX_FAILURES:,}")
    period = np.repeat(np.arange(len(counts)), counts.astype(int))
    if period.size:
        notes.append(
            "Failures counted per period were spread at random inside their periods, with a fixed "
            "seed. The gaps inside a period are therefore invented: trust trends, not single gaps."
        )
    share = np.random.default_rng(0).random(period.size)
    return np.sort(ends[period] - share * (ends - starts)[period])


def from_intervals(column: Columns, notes: list[str]) -> Failures:
    """Gaps or cumulative times, perhaps both, perhaps with SRATS's indicator and counts."""
    gaps, times, indicator = column("gap"), column("time"), column("indicator")
    failed = np.ones(len((gaps or times or indicator).values))  # type: ignore[union-attr]
    if gaps:
        if gaps.values[-1] < 0 and len(failed) > 1 and not times:
            notes.append("The last gap is negative and was read as failure-free time.")
            gaps.values[-1], failed[-1] = -gaps.values[-1], 0
        gaps.refuse(gaps.values < 0, "the gap {} is negative")
        ends = np.cumsum(gaps.values)
    if times:
        ends = _reconcile(gaps, times) if gaps else times.values
        _check_times(times)
    inside = np.empty(0)
    if indicator:
        indicator.refuse(~np.isin(indicator.values, (0, 1)), "the indicator {} is not 0 or 1")
        failed *= indicator.values
        if counts := column("count"):
            _check_counts(counts)
            inside = _spread(np.append(0, ends[:-1]), ends, counts.values, notes)
    return Failures(np.sort(np.append(ends[failed == 1], inside)), ends[-1])


def from_counts(column: Columns, dates: Array | None, notes: list[str]) -> Failures:
    """Counts per period, plain or cumulative. `dates` are the periods' starts, if dated."""
    plain, totals = column("count"), column("total")
    for numbers in filter(None, (plain, totals)):
        _check_counts(numbers)
        source, counts = numbers, numbers.values
    order = np.arange(len(counts)) if dates is None else np.argsort(dates, kind="stable")
    if totals:
        counts = np.empty(len(order))
        counts[order] = np.diff(totals.values[order], prepend=0)
        totals.refuse(counts < 0, "the cumulative count {} is below the one before it")
        if plain:
            totals.refuse(counts != plain.values, "counts and their total {} disagree")
    starts, ends = _periods(column, len(counts), notes) if dates is None else _dated(dates, notes)
    source.refuse((counts > 0) & (ends <= starts), "failures in a period of no length")
    return Failures(_spread(starts, ends, counts, notes), ends.max())


def _dated(dates: Array, notes: list[str]) -> tuple[Array, Array]:
    days, period = np.unique(dates, return_inverse=True)
    if len(days) < 2:
        raise InputError("one date does not show how long a period is")
    steps = np.diff(days)
    usual = steps.min()
    notes.append("Each date was taken as the start of its period; periods not listed had none.")
    lengths = np.append(np.where(steps < 1.2 * usual, steps, usual), usual)  # months vary
    return dates, dates + lengths[period]


def _periods(column: Columns, rows: int, notes: list[str]) -> tuple[Array, Array]:
    """The start and end of each row's period."""
    clock, lengths = column("time") or column("clock"), column("length") or column("gap")
    number = column("period")
    if clock and (np.diff(clock.values) > 0).all():
        clock.refuse(clock.values < 0, "the time {} is negative")
        return np.append(0, clock.values[:-1]), clock.values
    if clock and not (lengths or number):
        clock.refuse(
            np.diff(clock.values, prepend=-np.inf) <= 0,
            "the period's end, {}, is not after the one above it; "
            "if these are the periods' lengths, name the column 'length'",
        )
    if number:
        number.refuse(np.diff(number.values, prepend=-np.inf) < 0, "period {} is out of order")
    new = np.diff(number.values, prepend=-np.inf) > 0 if number else np.ones(rows, dtype=bool)
    if lengths := lengths or clock:  # CASRE repeats a period for each severity
        lengths.refuse(lengths.values < 0, "the length {} is negative")
        period = np.cumsum(new) - 1
        lengths.refuse(lengths.values != lengths.values[new][period], "a second length, {}")
        ends = np.cumsum(lengths.values[new])[period]
        return ends - lengths.values, ends
    if number is None:
        notes.append("No column gives the periods, so each row was taken as one unit of time.")
        return np.arange(rows, dtype=float), np.arange(rows) + 1.0
    if not (np.diff(number.values) == 1).any():  # days 25, 50, ... mark the ends of periods
        ends = np.maximum(number.values, 0)
        return np.append(0, ends[new])[np.cumsum(new) - 1], ends
    if number.values[0] != 1:
        notes.append(f"Time starts with period {number.values[0]:g}.")
    return number.values - number.values[0], number.values - number.values[0] + 1


def keep_failures(table: Table, type_column: int, notes: list[str]) -> None:
    """Drop a tracker's stories, tasks and the like from the table."""
    types = [str(cell) for _, cell in table.column(type_column)]
    has_bugs = any(map(_BUG.search, set(types)))
    other = {
        name
        for name in set(types)
        if name and not _FAILURE.search(name) and (has_bugs or _WORK.search(name))
    }
    if left := Counter(name for name in types if name in other):
        listed = ", ".join(f"{count} {name[:40]}" for name, count in left.most_common(10))
        if left.total() == len(types):
            raise InputError(f"no row is a bug ({listed}); to count them all, use --all-rows")
        notes.append(f"Left out because they are not bugs: {listed} (see --all-rows).")
        table.rows = [row for row, name in zip(table.rows, types, strict=True) if name not in other]
