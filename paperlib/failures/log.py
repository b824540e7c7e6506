"""The one shape that all failure data take."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paperlib.errors import InputError, finite, positive, whole

Array = NDArray[Any]


def durations(name: str, values: ArrayLike) -> Array:
    """A read-only copy of `values`, if they are a flat list of finite numbers, none negative."""
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"every {name} must be a number: {error}") from None
    if array.ndim != 1 or not array.size:
        raise InputError(f"expected a flat list of at least one {name}, got shape {array.shape}")
    for i in np.flatnonzero(~np.isfinite(array) | (array < 0))[:1]:
        raise InputError(f"{name} {i + 1} is {array[i]:g}; it must be finite and not negative")
    array.flags.writeable = False
    return array


def common_step(gaps: Array) -> float:
    """The longest step that divides every gap, or a millionth of their mean if none does.

    >>> common_step(np.array([1.5, 0.0, 4.0]))
    0.5
    """
    values = np.unique(gaps[gaps > 0])
    if not values.size:
        return 1.0
    step, finest = float(values[0]), float(gaps.mean()) * 1e-6
    while step > finest / 10:
        steps = values / step
        off = steps[np.abs(steps - np.round(steps)) > 1e-5]
        if not off.size:
            return float(f"{step:.12g}")
        step /= max(2, Fraction(off[0]).limit_denominator(10_000).denominator)
    return finest


@dataclass(frozen=True, eq=False)
class FailureLog:
    """The failures of one program, observed from time 0 to `end`.

    >>> log = FailureLog.from_gaps([9, 12, 11], end=40, unit="days")
    >>> len(log), log.times.tolist(), log.quiet
    (3, [9.0, 21.0, 32.0], 8.0)
    """

    times: Array
    """The time of each failure, in order."""
    end: float
    """When observation stopped, at or after the last failure."""
    unit: str = "time units"
    name: str = "the log"
    notes: tuple[str, ...] = ()
    """What was assumed or left out when the log was read."""
    resolution: float | None = None
    """The step of the clock that recorded the gaps, where it is known."""

    def __post_init__(self) -> None:
        times = durations("failure time", self.times)
        for i in np.flatnonzero(np.diff(times) < 0)[:1]:
            raise InputError(f"failure {i + 2} at {times[i + 1]:g} precedes the one before it")
        end, last = finite("end", self.end), float(times[-1])
        if end < last * (1 - 1e-12):  # a sum of decimal gaps may overshoot by a rounding error
            raise InputError(f"end {end:.12g} is before the last failure, at {last:.12g}")
        if self.resolution is not None:
            positive("resolution", self.resolution)
        object.__setattr__(self, "times", times)
        object.__setattr__(self, "end", max(end, last))

    @classmethod
    def from_gaps(
        cls, gaps: ArrayLike, end: float | None = None, unit: str = "time units", **details: Any
    ) -> Self:
        """A log from the times between failures. By default it ends at the last failure."""
        times = np.cumsum(durations("gap", gaps))
        return cls(times, times[-1] if end is None else end, unit, **details)

    def __len__(self) -> int:
        return len(self.times)

    def __repr__(self) -> str:
        return f"<FailureLog {self.name}: {len(self)} failures in {self.end:,.10g} {self.unit}>"

    @property
    def gaps(self) -> Array:
        """The time from each failure back to the one before it, or to time 0."""
        return np.diff(self.times, prepend=0.0)

    @property
    def quiet(self) -> float:
        """The failure-free time after the last failure."""
        return self.end - float(self.times[-1])

    @property
    def step(self) -> float:
        """The resolution if it is known, or else the longest step that divides every gap."""
        return self.resolution or common_step(self.gaps)

    def count(self, time: ArrayLike) -> Array:
        """The number of failures up to and including each time."""
        return np.searchsorted(self.times, np.asarray(time), side="right")

    def first(self, failures: int) -> Self:
        """The log as it stood at one of its failures."""
        times = self.times[: whole("failures", failures, 1, len(self))]
        return replace(self, times=times, end=times[-1])

    def positive_gaps(self, head: int = 10) -> Array:
        """The gaps without zeros, for models that need a density at every failure.

        A recorded zero means less than half a step, and becomes the middle of that range.
        A zero *first* gap means that the clock started at the first failure, as it does for
        dates, and becomes the mean of the first `head` gaps.

        >>> FailureLog.from_gaps([3, 0, 2]).positive_gaps().tolist()
        [3.0, 0.25, 2.0]
        """
        gaps = self.gaps
        gaps[0] = gaps[0] or gaps[:head].mean()
        return gaps if gaps.all() else np.where(gaps > 0, gaps, self.step / 4)

    def untied(self) -> Self:
        """The log whose gaps are `positive_gaps()`."""
        if self.gaps.all():
            return self
        times = np.cumsum(self.positive_gaps())
        return replace(self, times=times, end=times[-1] + self.quiet, resolution=self.step)

    def require(self, model: str, least: int, most: float = np.inf) -> None:
        """Refuse a log that is too short or too long for `model`."""
        if len(self) < least:
            problem = f"short for {model}, which needs at least {least}"
        elif len(self) > most:
            problem = f"long for {model}, which takes at most {most:,}"
        else:
            return
        raise InputError(f"{self.name} is too {problem} failures; it has {len(self):,}")

    def to_dict(self) -> dict[str, Any]:
        """The log as `paperlib data --json` prints it. `read` takes that back."""
        return {
            "name": self.name,
            "failures": len(self),
            "times": self.times.tolist(),
            "end": self.end,
            "unit": self.unit,
            "resolution": self.step,
            "notes": list(self.notes),
        }
