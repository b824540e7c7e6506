"""`FailureLog`, the type that holds all failure data, whether failure times or grouped data."""

from dataclasses import dataclass, replace
from datetime import date as Day
from datetime import datetime
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, common_step, durations
from paperlib.errors import InputError, finite, positive, whole
from paperlib.failures import calendar, corrections, units
from paperlib.failures.periods import ROUNDING, Periods, spread

FORMAT = 3
"""The version of log.json. Files without a number are version 1: no periods and no origin. Data
without `corrected` are still saved as version 2, which earlier releases can open."""
WARNING = "warning: "
"""How a note begins if another reading of the file would change the result."""
_DAYS_OF_1_0 = "The dates are whole days, so the log keeps the count of each."
"""Marks a list of dates saved by version 1.0.0, in which time 0 is the end of the origin's day."""


@dataclass(frozen=True, eq=False)
class FailureLog:
    """The failures of one program, observed from time 0 to `end`.

    Parameters
    ----------
    times : array_like, shape (failures,)
        The failure times, in order.
    end : float
        When observation stopped, at or after the last failure.
    unit : str
        The unit of `times` and `end`, such as "days".
    name : str
        What figures and messages call the data.
    notes : tuple of str
        What was assumed or left out when a file was read.
    resolution : float, optional
        The time step to which failures were recorded, where it is known.
    periods : Periods, optional
        The failure counts, if the data are grouped. `times` are then imputed.
    origin : datetime, optional
        The instant of time 0, if the data are dated. It has a zone if the dates had.
    corrected : array_like, shape (failures,), optional
        When each failure's bug was closed, on the clock of `times`: infinite if it is still open,
        and NaN if that is not known. A tracker may show closures after `end`.

    Examples
    --------
    >>> log = FailureLog.from_gaps([9, 12, 11], end=40, unit="days")
    >>> len(log), log.times.tolist(), log.quiet
    (3, [9.0, 21.0, 32.0], 8.0)
    """

    times: Array
    end: float
    unit: str = "time units"
    name: str = "the data set"
    notes: tuple[str, ...] = ()
    resolution: float | None = None
    periods: Periods | None = None
    origin: datetime | None = None
    corrected: Array | None = None

    def __post_init__(self) -> None:
        times = durations("failure time", self.times)
        falls = np.diff(times) < 0
        if falls.any():
            i = falls.argmax()
            raise InputError(f"failure {i + 2} at {times[i + 1]:g} precedes the one before it")
        end = finite("end", self.end)
        last = float(times[-1])
        if end < last * (1 - ROUNDING):
            raise InputError(f"end {end:.12g} is before the last failure, at {last:.12g}")
        if self.resolution is not None:
            positive("resolution", self.resolution)
        if self.origin is not None and not isinstance(self.origin, datetime):
            raise InputError(f"origin must be a datetime, got {self.origin!r}")
        object.__setattr__(self, "times", times)
        object.__setattr__(self, "end", max(end, last))
        if self.periods is not None:
            if not self.periods.hold(times):
                raise InputError("the failure times do not agree with the counts of the periods")
            object.__setattr__(self, "periods", self.periods.until(self.end, len(times)))
        if self.corrected is not None:
            object.__setattr__(self, "corrected", corrections.checked(self.corrected, times))

    @classmethod
    def from_gaps(
        cls, gaps: ArrayLike, end: float | None = None, unit: str = "time units", **details: Any
    ) -> Self:
        """Failure data from the times between failures.

        Parameters
        ----------
        gaps : array_like, shape (failures,)
            The times between failures. The first counts from time 0.
        end : float, optional
            When observation stopped. By default, at the last failure.
        unit : str
            The unit of time.
        **details
            Other arguments of `FailureLog`, such as `name`.

        Returns
        -------
        FailureLog
            With the cumulative sums as its `times`.
        """
        times = np.cumsum(durations("interfailure time", gaps))
        return cls(times, times[-1] if end is None else end, unit, **details)

    @classmethod
    def from_counts(
        cls,
        counts: ArrayLike,
        ends: ArrayLike | None = None,
        unit: str = "time units",
        **details: Any,
    ) -> Self:
        """Grouped data, from the number of failures in each period.

        Parameters
        ----------
        counts : array_like, shape (periods,)
            The failure counts.
        ends : array_like, shape (periods,), optional
            When each period ends. By default at 1, 2, 3, ...
        unit : str
            The unit of time.
        **details
            Other arguments of `FailureLog`, such as `name`.

        Returns
        -------
        FailureLog
            Its `periods` keep the counts. Its `times` are spread uniformly at random inside them,
            with a fixed seed.

        Examples
        --------
        >>> log = FailureLog.from_counts([5, 0, 2], unit="weeks")
        >>> len(log), log.end, log.count([1, 2, 3]).tolist()
        (7, 3.0, [5, 5, 7])
        """
        counts = durations("count", counts)
        if not counts.any():
            raise InputError("every count is zero, so there are no failures")
        periods = Periods(np.arange(len(counts)) + 1 if ends is None else ends, counts)  # type: ignore[arg-type]
        times = spread(periods.starts, periods.ends, periods.counts)
        return cls(times, periods.ends[-1], unit, periods=periods, **details)

    def __len__(self) -> int:
        return len(self.times)

    def __repr__(self) -> str:
        return f"<FailureLog {self.name}: {len(self)} failures in {self.end:,.10g} {self.unit}>"

    @property
    def gaps(self) -> Array:
        """The times between failures. The first counts from time 0."""
        return np.diff(self.times, prepend=0.0)

    @property
    def quiet(self) -> float:
        """The failure-free time after the last failure, which is right-censored."""
        return self.end - float(self.times[-1])

    @property
    def step(self) -> float:
        """The resolution if known, or else the longest time step that divides all of `gaps`."""
        return self.resolution or common_step(self.gaps)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that warn of another reading of the file, without their prefix."""
        return tuple(note.removeprefix(WARNING) for note in self.notes if note.startswith(WARNING))

    @property
    def bugs(self) -> corrections.Bugs:
        """The bugs whose correction is known, up to `end` or the last closure, if that is later."""
        if self.corrected is None:
            raise InputError(f"{self.name} has no correction times: no dates of resolution")
        known = ~np.isnan(self.corrected)
        closed = self.corrected[known]
        return corrections.Bugs(
            self.times[known], closed, closed[closed < np.inf].max(initial=self.end)
        )

    def date(self, time: float) -> datetime | None:
        """The calendar instant of a time. None for undated data, or outside `datetime`'s range."""
        if self.origin is None or self.unit not in units.SECONDS:
            return None
        zero = calendar.close(self.origin, "days") if _DAYS_OF_1_0 in self.notes else self.origin
        return calendar.after(zero, time, self.unit)

    def day(self, time: float) -> Day | None:
        """The day on which a time falls. A midnight belongs to the day that it ends, unless
        observation starts or a failure is recorded at that instant.
        """
        instant = self.date(time)
        if instant is None:
            return None
        opens = time <= 0 or (self.periods is None and time in self.times)
        return (instant if opens else instant - calendar.TICK).date()

    def in_unit(self, unit: str) -> Self:
        """The data in another unit of time. Data without a unit are relabelled, not converted."""
        if self.unit in (unit, units.UNKNOWN):
            return replace(self, unit=unit)
        if unit not in units.SECONDS or self.unit not in units.SECONDS:
            known = ", ".join(units.SECONDS)
            raise InputError(f"cannot convert {self.unit} to {unit!r}; try {known}")
        factor = units.SECONDS[self.unit] / units.SECONDS[unit]
        return replace(
            self,
            times=self.times * factor,
            end=self.end * factor,
            unit=unit,
            resolution=self.resolution and self.resolution * factor,
            periods=self.periods and Periods(self.periods.ends * factor, self.periods.counts),
            corrected=None if self.corrected is None else self.corrected * factor,
        )

    def count(self, time: ArrayLike) -> Array:
        """The counting process N(t).

        Parameters
        ----------
        time : array_like
            Times, in `unit`.

        Returns
        -------
        ndarray of int
            The number of failures up to and including each time, in the shape of `time`.
        """
        return np.searchsorted(self.times, np.asarray(time), side="right")

    def first(self, failures: int) -> Self:
        """The data as they stood at one of the failures.

        Parameters
        ----------
        failures : int
            How many failures to keep.

        Returns
        -------
        FailureLog
            Observation ends at the last of those failures.
        """
        times = self.times[: whole("failures", failures, 1, len(self))]
        periods = self.periods.until(times[-1], len(times)) if self.periods and times[-1] else None
        return self._as_at(times[-1], len(times), periods)

    def until(self, time: float) -> Self:
        """The data as they stood at a time, which for grouped data should end a period.

        >>> FailureLog([1, 2, 5, 11], 12).until(6)
        <FailureLog the data set: 3 failures in 6 time units>
        """
        if time >= self.end:
            if self.corrected is None:
                return self
            return replace(self, corrected=corrections.censored(self.corrected, time))
        failures = int(self.count(time * (1 + ROUNDING)))
        if self.periods is not None:  # a failure at the start of a period belongs to that period
            begun = self.periods.starts < time * (1 - ROUNDING)
            failures = min(failures, int(self.periods.counts[begun].sum()))
        if not failures:
            raise InputError(f"{self.name} has no failure by time {time:g}")
        return self._as_at(time, failures, self.periods and self.periods.until(time, failures))

    def _as_at(self, end: float, failures: int, periods: Periods | None) -> Self:
        times, corrected = self.times[:failures], self.corrected
        if corrected is not None:
            corrected = corrections.censored(corrected[:failures], end)
        return replace(self, times=times, end=end, periods=periods, corrected=corrected)

    def positive_gaps(self, head: int = 10) -> Array:
        """The times between failures with ties broken, for models that need a density at each.

        A recorded zero means less than half a time step, and becomes a quarter of a step. A zero
        *first* time means that observation started at the first failure, as it does for dates,
        and becomes the mean of the first `head` times between failures.

        >>> FailureLog.from_gaps([3, 0, 2]).positive_gaps().tolist()
        [3.0, 0.25, 2.0]
        """
        gaps = self.gaps
        gaps[0] = gaps[0] or gaps[:head].mean()
        return gaps if gaps.all() else np.where(gaps > 0, gaps, self.step / 4)

    def untied(self) -> Self:
        """The data with ties broken as in `positive_gaps`. The first failure keeps its date."""
        if self.gaps.all():
            return self
        times = np.cumsum(self.positive_gaps())
        delays = np.append(0.0, times - self.times)
        periods = self.periods
        if periods is not None:
            periods = Periods(periods.ends + delays[periods.counts.cumsum()], periods.counts)
        return replace(
            self,
            times=times,
            end=times[-1] + self.quiet,
            resolution=self.step,
            periods=periods,
            origin=self.date(-delays[1]),
            corrected=None if self.corrected is None else self.corrected - self.times + times,
        )

    def merged(self, within: float = 0) -> Self:
        """The data without each failure that came `within` this time of the one before.

        >>> FailureLog([1, 1, 5, 6, 7, 11], 12).merged(1).times.tolist()
        [1.0, 5.0, 11.0]
        """
        if self.periods is not None:
            raise InputError(f"{self.name} has only counts per period, and so no times to merge")
        within = finite("within", within)
        kept = np.append(True, self.gaps[1:] > within)
        corrected = None if self.corrected is None else self.corrected[kept]
        return replace(self, times=self.times[kept], corrected=corrected)

    def require(self, model: str, least: int, most: float = np.inf) -> None:
        """Raise an `InputError` if the data have too few or too many failures for `model`."""
        if len(self) < least:
            problem = f"short for {model}, which needs at least {least}"
        elif len(self) > most:
            problem = f"long for {model}, which takes at most {most:,}"
        else:
            return
        raise InputError(f"{self.name} is too {problem} failures; it has {len(self):,}")

    def to_dict(self) -> dict[str, Any]:
        """The data as `paperlib data --json` prints them, which `read` can read again."""
        periods = None
        if self.periods is not None:
            periods = {"ends": self.periods.ends.tolist(), "counts": self.periods.counts.tolist()}
        saved = {
            "format": 2,
            "name": self.name,
            "failures": len(self),
            "times": self.times.tolist(),
            "end": self.end,
            "unit": self.unit,
            "resolution": self.step,
            "notes": list(self.notes),
            "periods": periods,
            "origin": self.origin and self.origin.isoformat(),
        }
        if self.corrected is not None:
            saved |= {"format": FORMAT, "corrected": corrections.to_list(self.corrected)}
        return saved

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> Self:
        """The inverse of `to_dict`, for this format or an earlier one."""
        version = whole("format", saved.get("format", 1), 1)
        if version > FORMAT:
            raise InputError(
                f"the file has format {version}; update paperlib, which reads {FORMAT}"
            )
        try:
            periods = saved.get("periods")
            origin = saved.get("origin")
            corrected = saved.get("corrected")
            return cls(
                times=saved["times"],
                end=saved["end"],
                unit=str(saved["unit"]),
                name=str(saved.get("name", cls.name)),
                notes=tuple(map(str, saved.get("notes", ()))),
                resolution=saved.get("resolution"),
                periods=None if periods is None else Periods(periods["ends"], periods["counts"]),
                origin=None if origin is None else datetime.fromisoformat(origin),
                corrected=None if corrected is None else corrections.from_list(corrected),
            )
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, OverflowError) as error:
            raise InputError(f"damaged or incomplete JSON ({error})") from None
