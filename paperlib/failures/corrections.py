"""When the bug behind each failure was closed. An open bug's correction time is right-censored."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures.periods import ROUNDING


class Bugs(NamedTuple):
    """A tracker's bugs, as they stood at a time."""

    reported: Array
    """When each was reported, in order."""
    closed: Array
    """When it was closed. Infinite if it is open."""
    now: float

    @property
    def is_open(self) -> Array:
        return np.isinf(self.closed)

    @property
    def ages(self) -> Array:
        """The correction time of each closed bug, and the age of each open one."""
        return np.minimum(self.closed, self.now) - self.reported

    @property
    def has_closures(self) -> bool:
        """Whether a bug was closed and any time has passed, so that a hazard can be estimated."""
        return bool(not self.is_open.all() and self.ages.any())

    def backlog(self, times: ArrayLike) -> Array:
        """How many were open at each time."""
        at = np.asarray(times)
        reported = np.searchsorted(self.reported, at, side="right")
        return reported - np.searchsorted(np.sort(self.closed), at, side="right")


def checked(corrected: ArrayLike, times: Array) -> Array:
    """A read-only copy, if there is a closure for each failure and none precedes its failure."""
    closed = np.array(corrected, dtype=float)
    if closed.shape != times.shape:
        raise InputError(f"corrected needs one time for each of the {len(times):,} failures")
    if (early := closed < times).any():
        i = early.argmax()
        raise InputError(f"failure {i + 1} at {times[i]:g} is corrected earlier, at {closed[i]:g}")
    closed.flags.writeable = False
    return closed


def censored(corrected: Array, time: float) -> Array:
    """The closures as they were known at a time."""
    return np.where(corrected > time * (1 + ROUNDING), np.inf, corrected)


def to_list(corrected: Array) -> list[float | str | None]:
    """For JSON, which has neither infinity nor NaN."""
    return ["open" if t == np.inf else None if np.isnan(t) else t for t in corrected.tolist()]


def from_list(saved: list[float | str | None]) -> Array:
    return np.array([np.inf if time == "open" else time for time in saved], dtype=float)
