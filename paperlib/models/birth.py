"""Barraza's failure process (2015, eqs. 6, 8 and 11, and Algorithm 1).

After r failures, tick n of the clock brings another with probability θ = m(r)/n, eq. (6), where
m is the prior's posterior mean. As the ticks shrink this becomes a pure birth process with
rate m(r) in the time log t, which gives the count's law and the likelihood without simulation:

    P(no failure in (s, t] | r) = (s/t)^m(r)
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse, special

from paperlib.errors import InputError, finite, positive, whole
from paperlib.failures.log import Array, FailureLog
from paperlib.models.compiled import compiled
from paperlib.models.gig import GIG
from paperlib.models.markov import transient

MAX_SIMULATED = 50_000_000
"""The most failures that one call simulates, over all its paths."""
MAX_COUNT = 32_768
"""The largest count whose exact probability is followed."""


@compiled
def _every_tick(m: Array, start: int, end: int, rng: np.random.Generator, out: Array) -> int:
    """Algorithm 1. Writes the failure times; returns their number, or -1 if `m` is too short."""
    r = 0
    for i in range(start + 1, end + 1):
        if rng.random() < m[r] / i:
            out[r] = i
            r += 1
            if r == len(m):
                return -1
    return r


@compiled
def _every_failure(m: Array, start: int, end: int, rng: np.random.Generator, out: Array) -> int:
    """The same law: jump geometrically at the next tick's θ, which bounds all later ones; thin."""
    r, i = 0, float(start)
    while True:
        bound = min(1.0, m[r] / (i + 1))
        i += 1 + np.floor(rng.standard_exponential() / -np.log1p(-bound))
        if i > end:
            return r
        if rng.random() * bound * i < m[r]:
            out[r] = i
            r += 1
            if r == len(m):
                return -1


@compiled
def _paths(
    m: Array, start: int, end: int, rng: np.random.Generator, by_tick: bool, paths: int
) -> tuple[Array, Array]:
    """A row of times for each path, and each row's length: all -1 from where `m` ran out."""
    times, lengths = np.empty((paths, len(m)), np.int64), np.full(paths, -1)
    for k in range(paths):
        if by_tick:
            lengths[k] = _every_tick(m, start, end, rng, times[k])
        else:
            lengths[k] = _every_failure(m, start, end, rng, times[k])
        if lengths[k] < 0:
            break
    return times, lengths


@lru_cache(maxsize=8)
def _table(prior: GIG, first: int, size: int) -> Array:
    """m(r) from r = `first` on. It takes longer than a path does, so the last few are kept."""
    return prior.posterior_mean(first + np.arange(size))


@dataclass(frozen=True)
class BirthProcess:
    """The process that goes on from `failures` failures at time `start`, in clock ticks.

    >>> process = BirthProcess(GIG(1, 0.5, 25), start=796_230, failures=2)
    >>> pmf = process.count_pmf(16_476_840)
    >>> round(float(pmf @ np.arange(len(pmf))), 1)
    100.1
    """

    prior: GIG
    start: float
    failures: int = 2

    def __post_init__(self) -> None:
        positive("start", self.start)
        object.__setattr__(self, "failures", whole("failures", self.failures))

    @classmethod
    def after(cls, log: FailureLog, prior: GIG, failures: int = 2) -> Self:
        """The process that goes on from a log's first failures, as in eq. (8)."""
        log.require("Barraza's process", failures + 1)
        return cls(prior, log.untied().times[failures - 1], failures)

    def _rates(self, size: int) -> Array:
        return _table(self.prior, self.failures, size)

    def _check(self, name: str, times: ArrayLike) -> Array:
        at = np.asarray(times, dtype=float)
        for bad in at[~np.isfinite(at) | (at < self.start)][:1]:
            problem = f"must be finite and not before the start, {self.start:.12g}"
            raise InputError(f"{name} {problem}; got {bad:.12g}")
        return at

    def simulate(
        self, end: float, paths: int = 1, seed: int = 0, *, every_tick: bool = False
    ) -> list[Array]:
        """One array a path: the ticks in (start, end] that bring a failure.

        `every_tick` runs Algorithm 1 as printed. It has the same law and is far slower.
        """
        self._check("end", finite("end", end))
        first, last = int(self.start), whole("end", int(end), most=2**53)
        size, paths = 256, whole("paths", paths, 1)
        while size * paths <= 2 * MAX_SIMULATED:
            rng = np.random.default_rng(whole("seed", seed))
            times, lengths = _paths(self._rates(size), first, last, rng, every_tick, paths)
            if lengths[-1] >= 0:
                return [row[:length] for row, length in zip(times, lengths.tolist(), strict=True)]
            size *= 2
        raise InputError(
            f"{paths:,} paths up to {end:g} pass the limit of {MAX_SIMULATED:,} failures"
        )

    def next_failures(self, failures: int, paths: int = 1, seed: int = 0) -> Array:
        """The times of the next failures, [path, failure], in the fine-clock limit.

        In log time the waits are independent and exponential, so no unit of time enters.
        """
        m = self._rates(whole("failures", failures, 1, MAX_SIMULATED // whole("paths", paths, 1)))
        waits = np.random.default_rng(whole("seed", seed)).exponential(1 / m, (paths, failures))
        return self.start * np.exp(np.minimum(waits.cumsum(axis=1), 400))

    def _reach(self, t: Array, tail: float, most: int) -> int:
        """How many more failures by `t` have a chance under `tail`, by Chernoff's bound."""
        size, s = 32, np.geomspace(0.1, 1e6, 60)
        while size < most:
            bound = s * np.log(t.max(initial=self.start) / self.start)
            if (bound - np.log1p(s[:, None] / self._rates(size)).sum(axis=1)).min() < np.log(tail):
                break
            size = size * 5 // 4
        return min(size, most)

    def _pmf(self, t: Array, size: int) -> Array:
        m = self._rates(size)
        generator = sparse.diags_array([-m, m[:-1]], offsets=[0, 1])
        shift = sparse.eye_array(size, size + self.failures, k=self.failures)
        return transient(np.eye(1, size)[0], generator, shift, np.log(t / self.start))

    def count_pmf(self, t: ArrayLike) -> Array:
        """P(total count = r) at time `t`, indexed by r, in the fine-clock limit."""
        at = self._check("t", t)
        if (size := self._reach(at, 1e-13, MAX_COUNT)) == MAX_COUNT:
            raise InputError(f"by time {at.max():g} the count may pass the limit of {MAX_COUNT:,}")
        return self._pmf(at, size)

    def band(self, t: ArrayLike, most: int = MAX_COUNT) -> Array:
        """The 2.5%, 50% and 97.5% points of the count, [level, time], cut off after `most` more."""
        at = self._check("t", t)
        cdf = self._pmf(at, self._reach(at, 0.025, most)).cumsum(axis=-1)
        return np.array([(cdf < level).sum(axis=-1) for level in (0.025, 0.5, 0.975)])

    def share_inside(self, log: FailureLog, seed: int = 0) -> tuple[float, float]:
        """The share of a log's time spent in the 95% band, and the chance that a path does worse.

        The band holds at each time separately, so the model's own paths leave it too.
        """
        t = np.linspace(self.start, log.times[-1], 400)
        low, _, high = self.band(t, most=4 * len(log))
        paths = self.next_failures(int(high[-1]) + 1, 2000, seed)
        counts = np.array([log.count(t), *(self.failures + p.searchsorted(t) for p in paths)])
        shares = np.mean((low <= counts) & (counts <= high), axis=1)
        return float(shares[0]), float(np.mean(shares[1:] <= shares[0]))

    def log_likelihood(self, log: FailureLog) -> float:
        """The log density of a log's failures after the first `failures`, up to its end."""
        log = log.untied()
        edges = np.log(np.r_[self.start, self._check("time", log.times[self.failures :]), log.end])
        m = self._rates(len(edges) - 1)
        return float(np.sum(np.log(m[:-1]) - edges[1:-1]) - m @ np.diff(edges))


def mtbf(prior: GIG, r: ArrayLike, t: ArrayLike) -> Array:
    """Eq. (11): the mean time between failures if θ stayed at its value for r failures at t."""
    return np.asarray(t) / prior.posterior_mean(r)


def exact_mtbf(prior: GIG, r: ArrayLike, t: ArrayLike) -> Array:
    """The mean wait while θ keeps falling: t/(m - 1), and infinite only if m ≤ 1."""
    m = prior.posterior_mean(r)
    return np.where(m > 1, np.asarray(t) / np.where(m > 1, m - 1, 1), np.inf)


def mean_run_length(m: float, n: int, ticks: int) -> float:
    """The mean wait after tick n, summed tick by tick and cut off after `ticks` ticks."""
    i = n + np.arange(ticks)
    log_none = special.gammaln(i + 1 - m) - special.gammaln(i + 1)
    return float(np.exp(log_none - log_none[0]).sum())
