"""What a tracker's dates say about the paper's single fixer, who takes the faults in turn.

A tracker shows the time from report to closure, most of which may be waiting. With the reports A_i
and the closures D_i each in order, Lindley's recursion gives the fixer's own times:

    b_i = D_i - max(D_{i-1}, A_i).
"""

import numpy as np

from paperlib.arrays import Array
from paperlib.failures.corrections import Bugs


def service_times(bugs: Bugs) -> Array:
    """The b_i of the closed bugs.

    >>> service_times(Bugs(np.array([0.0, 1, 9]), np.array([3.0, 5, 10]), now=10)).tolist()
    [3.0, 2.0, 1.0]
    """
    closures = np.sort(bugs.closed[~bugs.is_open])
    return closures - np.maximum(np.append(0, closures[:-1]), bugs.reported[: len(closures)])


def overtaking(bugs: Bugs) -> float:
    """How often a bug is closed before an older one that was open when it was reported.

    It is the proportion of all such pairs whose order of closure is known. The paper's queue gives
    0, and a hazard rate that does not depend on age gives a half. Without a pair it is 0.

    >>> overtaking(Bugs(np.array([0.0, 1, 2]), np.array([5.0, 3, 6]), now=6))
    0.3333333333333333
    """
    firsts = np.searchsorted(bugs.reported, bugs.reported, side="right")
    lasts = np.searchsorted(bugs.reported, bugs.closed)
    before = after = 0
    for closed, first, last in zip(bugs.closed, firsts, lasts, strict=True):
        before += (bugs.closed[first:last] < closed).sum()
        after += (bugs.closed[first:last] > closed).sum()
    return float(before / max(before + after, 1))
