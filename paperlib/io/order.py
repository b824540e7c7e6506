"""Misprints in a column that should never decrease, as in old tables that were typed by hand."""

from bisect import bisect_right

import numpy as np

from paperlib.arrays import Array

MAX_MISPRINTS = 10
_MIN_LEVELS = 6
"""Counts that are nearly all 0 or 1 are nearly in order too, but they do not increase."""


def _longest_in_order(values: Array) -> list[int]:
    """The positions of a longest non-decreasing subsequence, by patience sorting."""
    tops: list[float] = []
    positions: list[int] = []
    before = {}
    for i in np.flatnonzero(~np.isnan(values)).tolist():
        pile = bisect_right(tops, values[i])
        before[i] = positions[pile - 1] if pile else -1
        tops[pile : pile + 1] = [values[i]]
        positions[pile : pile + 1] = [i]
    kept = positions[-1:]
    while kept and before[kept[-1]] >= 0:
        kept.append(before[kept[-1]])
    return kept


def misprints(values: Array) -> list[int]:
    """The positions without which the values would be in order, if at most one in ten.

    >>> misprints(np.array([1, 2, 3, 5, 8, 31, 21, 22, 34, 55.0]))
    [5]
    """
    most = min(len(values) // 10, MAX_MISPRINTS)
    if not 0 < (~(np.diff(values) >= 0)).sum() <= 2 * most:
        return []
    kept = _longest_in_order(values)
    if len(values) - len(kept) > most or len(set(values[kept])) < _MIN_LEVELS:
        return []
    return sorted(set(range(len(values))) - set(kept))
