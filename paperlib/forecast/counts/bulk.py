"""Bulk filings: many failures recorded at once, as when old reports are imported into a tracker.

One such day says nothing about the failure intensity, yet it would rule any estimate of the
overdispersion or of the trend. So the forecast, the growth curves and the trend test leave it out.

The data are counted in cells: their own periods, or else 128 equal bins. A cell's usual count m is
the running median of nine cells, and its count y has the residual (y - m)/√(m + 1). A cell is a
bulk filing if y is over 4m, and its residual is both over 10 and four times the fourth largest. So
clusters that recur are no bulk filings, and stay in the data as overdispersion.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import check_log
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.counts.bins import count_at

CELLS = 128
NEIGHBOURS = 4
"""On each side of a cell, for the running median."""
MIN_RESIDUAL = 10
FACTOR = 4
RECURRING = 4
"""Clusters of a size that is reached this many times are usual."""
MIN_OTHERS = 10
"""With fewer failures in the other cells, there is no telling what is usual."""


class Filing(NamedTuple):
    time: float
    """That of its middle failure, or for grouped data the end of its period."""
    failures: int
    left_out: int


def _cells(log: FailureLog) -> tuple[Array, Array]:
    """The counts and the lengths. Bins reach from the first failure to the last."""
    if log.periods is not None:
        return log.periods.counts, log.periods.lengths
    edges = np.linspace(log.times[0], log.times[-1], CELLS + 1)[1:]
    return np.diff(count_at(log, edges), prepend=0), np.ones(CELLS)


def _excess(counts: Array, lengths: Array) -> Array:
    """How many of each cell's failures to leave out.

    That grows from none at the limit to all the unusual ones at twice the limit, so that one more
    failure never changes a forecast much.
    """
    rates = np.pad(counts / lengths, NEIGHBOURS, mode="reflect")
    windows = np.lib.stride_tricks.sliding_window_view(rates, 2 * NEIGHBOURS + 1)
    usual = np.sort(windows)[:, NEIGHBOURS] * np.maximum(lengths, np.median(lengths))
    scale = np.sqrt(usual + 1)
    recurring = np.sort((counts - usual) / scale)[-RECURRING]
    limit = np.maximum(FACTOR * usual, usual + scale * max(MIN_RESIDUAL, FACTOR * recurring))
    return ((counts - np.maximum(usual, 1)) * np.clip(counts / limit - 1, 0, 1)).astype(int)


def without_bulk(log: FailureLog) -> tuple[FailureLog, list[Filing]]:
    """The data with each bulk filing thinned to the usual count, and those filings.

    >>> ordinary, filings = without_bulk(FailureLog.from_counts([2, 3, 1, 300, 2, 0, 2]))
    >>> ordinary.periods.counts.tolist(), filings
    ([2, 3, 1, 2, 2, 0, 2], [Filing(time=4.0, failures=300, left_out=298)])
    """
    check_log(log)
    counts, lengths = _cells(log)
    excess = _excess(counts, lengths) if len(counts) > RECURRING else 0 * counts
    if not excess.any() or counts[excess == 0].sum() < MIN_OTHERS:
        return log, []
    kept = np.ones(len(log), dtype=bool)
    filings = []
    for cell in np.flatnonzero(excess):
        first, count, left_out = counts[:cell].sum(), counts[cell], excess[cell]
        kept[first + np.arange(left_out) * count // left_out] = False
        time = log.times[first + count // 2] if log.periods is None else log.periods.ends[cell]
        filings.append(Filing(float(time), int(count), int(left_out)))
    periods = log.periods and Periods(log.periods.ends, counts - excess)
    return replace(log, times=log.times[kept], periods=periods, corrected=None), filings
