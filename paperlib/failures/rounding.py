"""Failure times that were rounded to a coarse grid, and so are grouped data."""

import numpy as np

from paperlib.arrays import Array
from paperlib.failures.periods import Periods

MIN_FAILURES = 8
MIN_MARKS = 3
"""Fewer distinct times than this are no evidence of a grid."""
MAX_STEPS_A_FAILURE = 4
"""On a finer grid, ties are not due to rounding."""


def are_tied(times: Array) -> bool:
    """Whether a third or more of the failures are tied with the one before."""
    marks = len(np.unique(times))
    return len(times) >= MIN_FAILURES and MIN_MARKS <= marks <= 2 / 3 * len(times)


def on_grid(times: Array) -> Periods | None:
    """The failure count in each time step, if the times are tied on an even grid.

    Each time marks the end of its step, or the start if several failures are at time 0.

    >>> on_grid(np.repeat([10.0, 20.0, 40.0], [5, 3, 2])).counts.tolist()
    [5, 3, 0, 2]
    """
    if not are_tied(times):
        return None
    marks, counts = np.unique(times, return_counts=True)
    step = np.diff(marks).min()
    if marks[-1] > MAX_STEPS_A_FAILURE * len(times) * step:
        return None
    steps = np.diff(marks) / step
    if not np.allclose(steps, steps.round(), rtol=0, atol=1e-6):
        return None
    if marks[0] == 0 and counts[0] > 1:
        marks += marks[-1] / steps.round().sum()
    cells = np.ceil(marks[0] / step - 1e-6) + np.append(0, steps.round().cumsum())
    ends = np.interp(np.arange(cells[-1]) + 1, np.append(0, cells), np.append(0, marks))
    periods = Periods(ends, np.bincount(np.maximum(cells - 1, 0).astype(int), counts))
    return periods if periods.hold(times) else None
