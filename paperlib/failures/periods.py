"""Grouped data: failures counted per period."""

from dataclasses import dataclass

import numpy as np

from paperlib.arrays import Array, brief, durations
from paperlib.errors import InputError

MAX_FAILURES = 1_000_000
MAX_EMPTY_PERIODS = 100_000
"""Failure-free time that would need more periods than this gets longer ones."""
ROUNDING = 1e-12
"""The relative rounding error that is allowed in a sum of times between failures."""


def spread(starts: Array, ends: Array, counts: Array) -> Array:
    """Place each period's failures uniformly inside it, as a homogeneous Poisson process would."""
    if counts.sum() > MAX_FAILURES:
        raise InputError(f"{counts.sum():,.0f} failures are over the limit of {MAX_FAILURES:,}")
    period = np.repeat(np.arange(len(counts)), counts.astype(int))
    share = np.random.default_rng(0).random(period.size)
    return np.sort(ends[period] - share * (ends - starts)[period])


def _usual_length(lengths: Array, end: float) -> float:
    return max(float(np.median(lengths)), end / MAX_EMPTY_PERIODS)


def _ends_between(start: float, end: float, length: float) -> Array:
    """The ends of periods of this length that fill an interval. The last may be shorter."""
    count = np.ceil((end - start) / length - 1e-6)
    return np.append(start + length * np.arange(1, count), end)


@dataclass(frozen=True, eq=False)
class Periods:
    """Grouped data: the number of failures in each of some consecutive periods.

    Parameters
    ----------
    ends : array_like, shape (periods,)
        When each period ends, in rising order. The first starts at 0.
    counts : array_like, shape (periods,)
        The failure counts.

    Examples
    --------
    >>> Periods([7, 14, 28], [5, 0, 2]).lengths.tolist()
    [7.0, 7.0, 14.0]
    """

    ends: Array
    counts: Array

    __repr__ = brief

    def __post_init__(self) -> None:
        ends = durations("period end", self.ends)
        counts = durations("count", self.counts)
        if len(ends) != len(counts):
            raise InputError(f"there are {len(counts):,} counts for {len(ends):,} periods")
        empty = np.diff(ends, prepend=0.0) <= 0
        if empty.any():
            i = empty.argmax()
            raise InputError(f"period {i + 1} ends at {ends[i]:g}, which is not after its start")
        bad = (counts % 1 != 0) | (counts > MAX_FAILURES)
        if bad.any():
            i = bad.argmax()
            raise InputError(
                f"count {i + 1} is {counts[i]:g}; it must be a whole number up to {MAX_FAILURES:,}"
            )
        counts = counts.astype(int)
        counts.flags.writeable = False
        object.__setattr__(self, "ends", ends)
        object.__setattr__(self, "counts", counts)

    def __len__(self) -> int:
        return len(self.ends)

    @property
    def starts(self) -> Array:
        """When each period began."""
        return np.append(0.0, self.ends[:-1])

    @property
    def lengths(self) -> Array:
        """How long each period was."""
        return self.ends - self.starts

    def hold(self, times: Array) -> bool:
        """Whether these failure times, in order, fall into the periods as counted."""
        if self.counts.sum() != len(times):
            return False
        earliest = np.repeat(self.starts, self.counts) * (1 - ROUNDING)
        latest = np.repeat(self.ends, self.counts) * (1 + ROUNDING)
        return bool(((earliest <= times) & (times <= latest)).all())

    def until(self, end: float, failures: int) -> "Periods":
        """The periods when observation stops at `end`, with that many failures.

        The period that contains `end` is cut short. Time after the last one is filled with empty
        periods of the median length.

        >>> Periods([7, 14], [5, 2]).until(30, failures=7).ends.tolist()
        [7.0, 14.0, 21.0, 28.0, 30.0]
        """
        complete = self.ends < end * (1 - ROUNDING)
        counts = self.counts[complete]
        if not complete.all():
            rest = failures - counts.sum()
            return Periods(np.append(self.ends[complete], end), np.append(counts, rest))
        more = _ends_between(self.ends[-1], end, _usual_length(self.lengths, end))
        return Periods(np.append(self.ends, more), np.append(counts, np.zeros(len(more))))

    @classmethod
    def of_rows(cls, starts: Array, ends: Array, counts: Array) -> "Periods":
        """The periods of a table. Rows may share one, and those that it leaves out are empty.

        >>> Periods.of_rows(np.array([0, 3]), np.array([1, 4]), np.array([5, 2])).counts.tolist()
        [5, 0, 0, 2]
        """
        lengths = (ends - starts)[ends > starts]
        if not lengths.size:
            raise InputError("its periods have no length")
        usual = _usual_length(lengths, ends.max())
        edges = np.unique(np.concatenate([[0], starts, ends]))
        unlisted = np.flatnonzero(~np.isin(edges[1:], ends))
        between = [_ends_between(edges[i], edges[i + 1], usual) for i in unlisted]
        edges = np.unique(np.concatenate([edges[1:], *between]))
        return cls(edges, np.bincount(np.searchsorted(edges, ends), counts, len(edges)))
