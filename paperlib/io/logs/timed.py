"""Ungrouped data: times between failures, or failure times."""

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import spread
from paperlib.io.layouts import endings
from paperlib.io.layouts.layout import Layout
from paperlib.io.logs import counted
from paperlib.io.logs.unit import unit_of
from paperlib.io.numbers import Numbers
from paperlib.io.outcomes import choice
from paperlib.io.tables.selection import sorted_by
from paperlib.io.tables.table import Column


def _checked_times(column: Column) -> Numbers:
    times = column.numbers()
    times.refuse(times.values < 0, "the time {} is negative")
    times.refuse(
        np.diff(times.values, prepend=0) < 0,
        "the time {} is before the one above it; these may be times between failures (--kind)",
        choice("times between failures", column=column.key, kind="gaps"),
        sorted_by(column),
    )
    return times


def _reconciled(gaps: Column, sums: Column) -> Array:
    """The running total from the finer of two columns, which must agree to their digits."""
    steps = gaps.numbers()
    totals = sums.numbers()
    of_steps = steps.rounding()
    of_totals = totals.rounding()
    slack = of_steps + of_totals + np.append(0, of_totals[:-1]) + 1e-12 * totals.values
    totals.refuse(
        np.abs(np.diff(totals.values, prepend=0) - steps.values) > slack,
        "the two columns disagree: {} is not the sum of the times between failures so far",
        choice(f"the times between failures in column {gaps.label}", column=gaps.key, kind="gaps"),
        choice(f"the failure times in column {sums.label}", column=sums.key, kind="times"),
    )
    _checked_times(sums)
    return np.cumsum(steps.values) if of_steps.min() < of_totals.min() else totals.values


def from_intervals(layout: Layout) -> FailureLog:
    column = layout.column
    table = column.table
    failed = endings.failed_rows(table, column, dated=False)
    if layout.kind == "times":
        ends = _checked_times(column).values
    else:
        gaps = column.numbers()
        lengths = gaps.values.copy()
        if lengths[-1] < 0 and len(lengths) > 1 and not layout.sums:
            table.reading.note("The last value is negative and was read as failure-free time.")
            lengths[-1] *= -1
            failed[-1] = False
        gaps.refuse(lengths < 0, "the time between failures {} is negative")
        counted.doubt_closing_total(column)
        ends = _reconciled(column, layout.sums) if layout.sums else np.cumsum(lengths)
    unit = unit_of(column, layout.sums) if not layout.sums else unit_of(layout.sums, column)
    times = ends[failed]
    if layout.inside:
        counts = counted.checked_counts(layout.inside).values
        starts = np.append(0, ends[:-1])
        if not failed.any():
            return counted.log_of_periods(starts, ends, counts, unit, table.reading)
        if counts.any():
            table.reading.note(counted.SPREAD)
        times = np.sort(np.append(times, spread(starts, ends, counts)))
    if not len(times):
        raise InputError("it holds no failures")
    return FailureLog(times, ends[-1], unit)
