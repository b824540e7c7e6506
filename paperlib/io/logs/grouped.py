"""Failure times that are tied so often that they are really grouped data."""

from dataclasses import replace

import numpy as np

from paperlib.failures import rounding
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import Periods
from paperlib.io.layouts.layout import Layout
from paperlib.io.outcomes import choice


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
