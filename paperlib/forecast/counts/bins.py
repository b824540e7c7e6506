"""Failure data as counts in consecutive bins, which the release forecast and the trend test use.

The bins of grouped data end where their periods do, so no imputed failure time is ever used.
"""

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array
from paperlib.failures.log import FailureLog, Periods


def nearest_cut(log: FailureLog, times: ArrayLike) -> Array:
    """The nearest times at which the count is known: for grouped data, the ends of periods."""
    times = np.asarray(times, dtype=float)
    if log.periods is None:
        return np.minimum(times, log.end)
    ends = log.periods.ends
    halfway = (ends[:-1] + ends[1:]) / 2
    slack = 1 - 1e-9  # so that a tie goes to the earlier end in any unit of time
    return ends[np.searchsorted(halfway, times * slack)]


def count_at(log: FailureLog, cuts: ArrayLike) -> Array:
    """The number of failures up to each of these results of `nearest_cut`."""
    if log.periods is None:
        return log.count(np.asarray(cuts) * (1 + 1e-12))
    return log.periods.counts.cumsum()[np.searchsorted(log.periods.ends, cuts)]


def periods_until(log: FailureLog, cut: float) -> float:
    """How many periods have ended by then. For failure times it is infinite."""
    if log.periods is None:
        return np.inf
    return int((log.periods.ends <= cut).sum())


def binned(log: FailureLog, ends: ArrayLike, start: float = 0) -> Periods:
    """The counts in bins that end as near to `ends` as the data allow, timed from `start`."""
    cuts = np.unique(nearest_cut(log, ends))
    cuts = cuts[cuts > start]
    before = count_at(log, start) if start else 0
    return Periods(cuts - start, np.diff(count_at(log, cuts), prepend=before))


def equal_ends(log: FailureLog, bins: int, until: float, start: float = 0) -> Array:
    """The ends of at most that many equal bins. Data with no more periods keep their own."""
    if log.periods is not None and periods_until(log, until) - periods_until(log, start) <= bins:
        return log.periods.ends[log.periods.ends <= until]
    return np.linspace(start, until, bins + 1)[1:]


def equal_bins(log: FailureLog, bins: int, until: float) -> Periods:
    """The counts in at most that many bins of about one length.

    >>> equal_bins(FailureLog([1, 2, 5, 11], 12), 3, until=12).counts.tolist()
    [2, 1, 1]
    """
    return binned(log, equal_ends(log, bins, until))
