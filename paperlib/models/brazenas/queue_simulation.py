"""The repair queue simulated directly, with no phases and no Markov chain.

With detection times a_i and correction times b_i, fault i is detected at A_i and corrected at D_i:

    A_i = A_{i-1} + a_i,     D_i = max(D_{i-1}, A_i) + b_i.

A time is anything with the methods `rvs` and `mean` of a frozen scipy distribution.
"""

import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, Seed, durations
from paperlib.errors import AccuracyWarning, InputError, positive, whole

RELEASE_LEVEL = 0.95
AIMED_ERROR = 0.002
"""A release date is simulated until its standard error is this proportion of it."""
WORST_ERROR = 0.007
"""A date with a larger standard error gets a warning, since it may be 2% off."""
_BATCH = 20_000
_MAX_RUNS = 4_000_000
_MAX_FAULTS = 60_000_000  # over all runs


class Empirical:
    """The empirical distribution of some observed times.

    >>> Empirical([1, 2, 6]).mean()
    3.0
    """

    def __init__(self, observed: ArrayLike) -> None:
        self.values = durations("duration", observed)

    def rvs(self, size: int | tuple[int, ...], random_state: Seed | None = None) -> Array:
        return np.random.default_rng(random_state).choice(self.values, size)

    def mean(self) -> float:
        return float(self.values.mean())

    def std(self) -> float:
        return float(self.values.std())


def _epochs(times: Iterable[tuple[Array, Array]]) -> Iterator[tuple[Array, Array]]:
    """Lindley's recursion: A_i and D_i of each fault, from its a_i and b_i."""
    found = done = np.zeros(1)
    for search, repair in times:
        found = found + search
        done = np.maximum(done, found) + repair
        yield found, done


def _draws(
    detect: Any, fix: Any, faults: int, runs: int, rng: np.random.Generator, backlog: int = 0
) -> Iterator[tuple[Array, Array]]:
    """a_i and b_i of each fault, one entry a run. A fault of the backlog has a_i = 0."""
    for i in range(faults):
        search = np.zeros(runs) if i < backlog else detect.rvs(size=runs, random_state=rng)
        yield search, fix.rvs(size=runs, random_state=rng)


def simulate_completion(detect: Any, fix: Any, faults: int, runs: int, seed: Seed = 0) -> Array:
    """Completion times of the queue itself, for any two scipy distributions: no phases."""
    rng = np.random.default_rng(seed)
    times = _draws(detect, fix, whole("faults", faults, 1), whole("runs", runs, 1), rng)
    for _, done in _epochs(times):
        completion = done
    return completion


class SimulatedQueue:
    """Runs of the queue with every event kept. It answers as `RepairQueue` does."""

    def __init__(
        self, detect: Any, fix: Any, faults: int, runs: int, seed: Seed = 0, backlog: int = 0
    ) -> None:
        rng = np.random.default_rng(seed)
        self.faults = whole("faults", faults, 1)
        self.runs = whole("runs", runs, 1)
        self.searches = detect.rvs(size=(self.faults, self.runs), random_state=rng)
        """a_i, [fault, run]."""
        self.searches[: whole("backlog", backlog, 0, faults)] = 0
        self.repairs = fix.rvs(size=(self.faults, self.runs), random_state=rng)
        """b_i, [fault, run]."""
        self.found, self.done = np.stack(
            list(_epochs(zip(self.searches, self.repairs, strict=True))), axis=1
        )
        """A_i and D_i, each [fault, run]."""

    def waiting(self, times: ArrayLike) -> Array:
        """The proportion of runs in which n faults wait, [time, n]."""
        unfixed = _passed(self.found, times) - _passed(self.done, times)
        return self._shares(np.maximum(unfixed - 1, 0), self.faults)

    def fixed(self, times: ArrayLike) -> Array:
        """The proportion of runs in which n faults are corrected, [time, n]."""
        return self._shares(_passed(self.done, times), self.faults + 1)

    def _shares(self, counts: Array, size: int) -> Array:
        """The relative frequency of each count at each time, [time, count]."""
        return np.array([np.bincount(row, minlength=size) for row in counts]) / self.runs


def _passed(events: Array, times: ArrayLike) -> Array:
    """How many events of each run have happened by each time, [time, run]."""
    rising, places = np.unique(durations("time", np.atleast_1d(times)), return_inverse=True)
    runs = np.arange(events.shape[1])
    new = np.zeros((len(rising) + 1, len(runs)), dtype=np.int32)
    for event in events:
        new[np.searchsorted(rising, event), runs] += 1
    return new.cumsum(axis=0, dtype=np.int32)[places]


def sample_mode(sample: Array, batches: int = 20) -> tuple[float, float]:
    """The mode of a smooth, single-peaked sample, and its standard error from batches.

    It is the peak of a quartic fitted to the log histogram between the 5% and 85% quantiles.
    """
    low, high = np.quantile(sample, [0.05, 0.85])
    if not low < high:
        raise InputError("the sample has too few different values to have a smooth peak")
    edges = np.linspace(low, high, 31)
    middles = (edges[1:] + edges[:-1]) / 2
    fine = np.linspace(low, high, 5001)

    def peak(values: Array) -> float:
        heights = np.log(np.histogram(values, edges)[0] + 0.5)
        quartic = np.polynomial.Polynomial.fit(middles, heights, 4)
        return float(fine[quartic(fine).argmax()])

    mode = peak(sample)
    if not edges[2] < mode < edges[-3]:
        warnings.warn(
            f"the sample peaks at the edge of the range that is searched, {low:.3g} to "
            f"{high:.3g}, so its mode may lie outside. Read it from a histogram.",
            AccuracyWarning,
            stacklevel=2,
        )
    parts = [peak(part) for part in np.array_split(sample, whole("batches", batches, 2))]
    return mode, float(np.std(parts, ddof=1) / math.sqrt(batches))


class Plan(NamedTuple):
    """How many times faster than given the tester and the fixer work."""

    name: str
    tester: float = 1
    fixer: float = 1


PLANS = (
    Plan("as it is"),
    Plan("fixer 25% faster", fixer=1.25),
    Plan("fixer twice as fast", fixer=2),
    Plan("tester twice as fast", tester=2),
)


@dataclass(frozen=True)
class Release:
    """When all faults are corrected under one plan."""

    mean: float
    date: float
    """The time by which the work is done with 95% probability."""
    error: float
    """The standard error of `date` from the simulation."""


def release_dates(
    detect: Any,
    fix: Any,
    faults: int,
    plans: Sequence[Plan] = PLANS,
    seed: Seed = 0,
    backlog: int = 0,
) -> dict[str, Release]:
    r"""The completion time of the queue under several plans, by direct simulation.

    Fault i is detected at A_i and corrected at D_i, by Lindley's recursion:

    .. math:: A_i = A_{i-1} + a_i, \qquad D_i = \max(D_{i-1}, A_i) + b_i

    Runs are added until each date has a standard error of 0.2%. All plans share their draws. A
    heavy tail makes a plain average unreliable, so the mean is the total work, whose mean is known,
    less the simulated time for which both people work at once.

    Parameters
    ----------
    detect, fix : frozen distribution of scipy.stats
        The distributions of the times a_i and b_i, in the same unit.
    faults : int
        The number of faults.
    plans : sequence of Plan
        Each has a `name`, and how many times faster the `tester` and the `fixer` work.
    seed : int or Generator
        The random seed.
    backlog : int
        How many of the faults are detected already at time 0.

    Returns
    -------
    dict of str to Release
        For each plan's name the `mean`, the 95% quantile `date`, and that date's standard `error`.

    Examples
    --------
    >>> from scipy import stats
    >>> plans = release_dates(stats.expon(), stats.expon(), faults=2)
    >>> round(plans["as it is"].mean, 1)
    3.5
    """
    rng = np.random.default_rng(seed)
    faults = whole("faults", faults, 1)
    tester = np.array([positive("tester", plan.tester) for plan in plans])
    fixer = np.array([positive("fixer", plan.fixer) for plan in plans])
    most = min(_MAX_RUNS, _MAX_FAULTS // faults)

    draws = partial(
        _draws, detect, fix, faults, rng=rng, backlog=whole("backlog", backlog, 0, faults)
    )
    done, overlap = _batch(draws(_BATCH), tester, fixer)
    dates, errors = _quantile(done)
    while (errors > AIMED_ERROR * dates).any() and 2 * done.shape[1] <= most:
        more_done, more_overlap = _batch(draws(done.shape[1]), tester, fixer)
        done = np.hstack([done, more_done])
        overlap = (overlap + more_overlap) / 2
        dates, errors = _quantile(done)
    if (errors > WORST_ERROR * dates).any():
        warnings.warn(
            f"after {done.shape[1]:,} runs a release date still has a standard error of "
            f"{np.max(errors / dates):.1%}, because rare, very long times decide it. Trust only "
            "its first digit, or choose a distribution with a lighter tail.",
            AccuracyWarning,
            stacklevel=2,
        )

    means = (faults - backlog) * detect.mean() / tester + faults * fix.mean() / fixer - overlap
    return {
        plan.name: Release(mean=float(means[i]), date=float(dates[i]), error=float(errors[i]))
        for i, plan in enumerate(plans)
    }


def _batch(
    draws: Iterable[tuple[Array, Array]], tester: Array, fixer: Array
) -> tuple[Array, Array]:
    """The completion times, [plan, run], and each plan's mean time with both at work."""
    times = ((search / tester[:, None], repair / fixer[:, None]) for search, repair in draws)
    overlap = np.zeros(len(tester))
    found = done = np.zeros(1)
    for next_found, next_done in _epochs(times):
        overlap += (np.minimum(done, next_found) - found).mean(axis=1)
        found, done = next_found, next_done
    return done, overlap


def _quantile(done: Array) -> tuple[Array, Array]:
    """The 95% quantile of each row, and its standard error from the order statistics around it."""
    spread = 2 * math.sqrt(RELEASE_LEVEL * (1 - RELEASE_LEVEL) / done.shape[1])
    levels = [RELEASE_LEVEL - spread, RELEASE_LEVEL, RELEASE_LEVEL + spread]
    low, middle, high = np.quantile(done, levels, axis=1)
    return middle, (high - low) / 4
