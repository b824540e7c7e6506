"""Barraza's failure process (2015, eqs. 6, 8 and 11, and Algorithm 1).

After r failures, time step n brings another with probability θ = m(r)/n, eq. (6), where m is the
prior's posterior mean. As the steps shrink this becomes a pure birth process with rate m(r) in the
time log t, which gives the count's distribution and the likelihood without simulation:

    P(no failure in (s, t] | r) = (s/t)^m(r)
"""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import AccuracyWarning, InputError, check_log, finite, positive, whole
from paperlib.models import fitted
from paperlib.models.barraza import simulation
from paperlib.models.barraza.gig import GIG
from paperlib.models.ctmc import transient
from paperlib.models.monte_carlo import p_value

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_SIMULATED = 50_000_000
"""The most failures that one call simulates, over all its paths."""
MAX_TOSSES = 10**12
"""The most Bernoulli trials that Algorithm 1 makes in one call, which takes about an hour."""
MAX_COUNT = 32_768
"""The largest count whose exact probability is computed."""
BAND_LEVELS = (0.025, 0.5, 0.975)
MAX_SHIFT = 0.02
"""The relative change that rounding a time, or breaking ties, may make without a warning."""

_NEGLIGIBLE = 1e-13
_ONE_STAGE = 2000
"""The most counts whose probabilities are computed in one stage, and not in `_STAGES`."""
_STAGES = 12
_SHARE_TIMES = 400
"""At how many evenly spaced times a path is compared with the prediction band."""
_SHARE_BATCHES = 10
_SHARE_BATCH = 200


@lru_cache(maxsize=8)
def _table(prior: GIG, first: int, size: int) -> Array:
    """m(r) from r = `first` on. It takes longer than a path does, so the last few are kept."""
    return prior.posterior_mean(first + np.arange(size))


def log_spans(edges: Array) -> Array:
    """The lengths, in log time, of the intervals between consecutive times."""
    return np.log1p(np.diff(edges) / edges[:-1])


def _warn_of_ties(log: FailureLog, untied: FailureLog, failures: int) -> None:
    """Warn if breaking the ties moves the start, or lengthens the data, noticeably."""
    recorded = log.times[failures - 1]
    start = untied.times[failures - 1]
    if start > recorded * (1 + MAX_SHIFT):
        warnings.warn(
            "Barraza's process depends on the time from the start of testing to failure "
            f"{failures}. {log.name} opens with a time between failures of zero, so that time was "
            f"taken to be {start:.3g} {log.unit} where {recorded:.3g} is recorded. Measure the "
            "times from the start of testing, at a resolution fine enough to separate the first "
            "failures.",
            AccuracyWarning,
            stacklevel=3,
        )
    added = (untied.end - start) - (log.end - recorded)
    if added > MAX_SHIFT * log.end:
        warnings.warn(
            "Barraza's process allows one failure at a time. Separating the tied failure times of "
            f"{log.name} added {added:.3g} {log.unit} to its {log.end:.3g}, which lowers the "
            "failure intensity throughout. Record finer times, or spread each day's failures over "
            "that day.",
            AccuracyWarning,
            stacklevel=3,
        )


def _warn_of_periods(log: FailureLog, failures: int) -> None:
    """Warn if grouped data leave the time of the starting failure in doubt."""
    if log.periods is None:
        return
    period = log.periods.counts.cumsum().searchsorted(failures)
    earliest = log.periods.starts[period]
    latest = log.periods.ends[period]
    if latest > earliest * (1 + MAX_SHIFT):
        warnings.warn(
            f"Barraza's process depends on the time of failure {failures}, but {log.name} has only "
            f"counts per period (grouped data). That time lies between {earliest:.4g} and "
            f"{latest:.4g} {log.unit}, and was drawn at random as {log.times[failures - 1]:.3g}. "
            "Give the failure times, or use a model for grouped data.",
            AccuracyWarning,
            stacklevel=3,
        )


@dataclass(frozen=True)
class BirthProcess:
    r"""Barraza's pure birth process, from a given number of failures onwards.

    After r failures, time step n brings another with probability

    .. math:: \theta = m(r)/n.

    As the steps shrink, the failure intensity becomes m(r)/t. Only `simulate` uses the steps.

    Parameters
    ----------
    prior : GIG
        It gives m(r).
    start : float
        The time at which the process starts, in time steps from the start of testing.
    failures : int
        The number of failures by then.

    References
    ----------
    Barraza (2015), eqs. (6) and (8); the n-gram paper, eqs. (8) and (9).

    Examples
    --------
    >>> process = BirthProcess(GIG(1, 0.5, 25), start=796_230, failures=2)
    >>> round(float(process.mean_count(16_476_840)), 1)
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
        """The process that continues from the first observed failures, as in eq. (8).

        Parameters
        ----------
        log : FailureLog
            The failure data.
        prior : GIG
            It gives m(r).
        failures : int
            How many failures are taken as given.

        Returns
        -------
        BirthProcess
            It starts at the last of those. Ties are broken by `FailureLog.untied`.

        Warns
        -----
        AccuracyWarning
            If breaking the ties matters, or if grouped data leave the start in doubt.
        """
        check_log(log)
        failures = whole("failures", failures, 1)
        log.require("Barraza's process", failures + 1)
        untied = log.untied()
        process = cls(prior, untied.times[failures - 1], failures)
        _warn_of_ties(log, untied, failures)
        _warn_of_periods(log, failures)
        return process

    def _rates(self, size: int) -> Array:
        """m(r) for `size` counts, from `failures` on."""
        return _table(self.prior, self.failures, size)

    def _check(self, name: str, times: ArrayLike) -> Array:
        """The times as an array, if none is before the start."""
        at = np.asarray(times, dtype=float)
        bad = ~np.isfinite(at) | (at < self.start)
        if bad.any():
            problem = f"must be finite and not before the start, {self.start:.12g}"
            raise InputError(f"{name} {problem}; got {at[bad][0]:.12g}")
        return at

    def _log_time(self, t: ArrayLike) -> Array:
        """log(t/start), the time in which the birth rates are constant."""
        return np.log1p((self._check("t", t) - self.start) / self.start)

    def simulate(
        self, end: float, paths: int = 1, seed: Seed = 0, *, every_tick: bool = False
    ) -> list[Array]:
        """Simulate the process in time steps of one unit: Algorithm 1 of Barraza (2015).

        Parameters
        ----------
        end : float
            The last time step.
        paths : int
            The number of independent paths.
        seed : int or Generator
            The random seed.
        every_tick : bool
            Make a Bernoulli trial at every step, as printed. The default, thinning, has the same
            distribution and is far faster.

        Returns
        -------
        list of ndarray
            For each path, the steps in (start, end] that bring a failure.
        """
        if finite("end", end) < self.start:
            raise InputError(f"end must not be before the start, {self.start:.12g}; got {end:.12g}")
        first = int(self.start)
        last = whole("end", int(end), most=2**53)
        paths = whole("paths", paths, 1)
        if every_tick and paths * (last - first) > MAX_TOSSES:
            raise InputError(f"that is over {MAX_TOSSES:,} time steps in all; leave out every_tick")
        seed = as_seed(seed)
        size = 256
        while size * paths <= 2 * MAX_SIMULATED:
            m = self._rates(size)
            rng = np.random.default_rng(seed)
            ticks, lengths = simulation.draw_paths(m, first, last, rng, every_tick, paths)
            if lengths.max() < size:
                self._warn_of_ticks(m, last, ticks, lengths)
                return [row[:length] for row, length in zip(ticks, lengths.tolist(), strict=True)]
            size *= 2
        raise InputError(
            f"{paths:,} paths up to {end:g} pass the limit of {MAX_SIMULATED:,} failures"
        )

    def _warn_of_ticks(self, m: Array, last: int, ticks: Array, lengths: Array) -> None:
        """Warn if time steps of one unit are too coarse for these paths."""
        theta = m[-1] / self.start  # an upper bound, which settles it at any fine resolution
        if theta > 1:
            theta = simulation.largest_theta(m, int(self.start), last, ticks, lengths)
        if theta > 1:
            cause = f"θ reaches {theta:.3g}, and a time step can hold only one failure"
        elif self.start % 1 > MAX_SHIFT * self.start:
            cause = f"the start, {self.start:.3g}, falls between two time steps"
        else:
            return
        warnings.warn(
            f"Time steps of one unit are too coarse for this process: {cause}. Give the times in a "
            "smaller unit, or use next_failures, which works in continuous time.",
            AccuracyWarning,
            stacklevel=3,
        )

    def next_failures(self, failures: int, paths: int = 1, seed: Seed = 0) -> Array:
        """The times of the next failures, [path, failure], in the continuous-time limit.

        In log time the waiting times are independent and exponential, so no unit of time enters.
        A time too large for a float is infinite.
        """
        paths = whole("paths", paths, 1)
        m = self._rates(whole("failures", failures, 1, MAX_SIMULATED // paths))
        rng = np.random.default_rng(as_seed(seed))
        waits = rng.exponential(1 / m, (paths, len(m)))
        with np.errstate(over="ignore"):
            return self.start * np.exp(waits.cumsum(axis=1))

    def _reach(self, span: float, tail: float, most: int) -> int:
        """A number of further failures that has a probability under `tail` in a `span` of log time.

        By Chernoff's bound, k waiting times fit into it with a probability under exp(s·span) Π m/(m
        + s), for any s. The best s is below k/span.
        """
        size = 32
        while size < most and span > 0:
            s = size / span * np.geomspace(1e-5, 1, 60)
            log_bounds = s * span - np.log1p(s[:, None] / self._rates(size)).sum(axis=1)
            if log_bounds.min() < np.log(tail):
                break
            size = size * 5 // 4
        return min(size, most)

    def _advance(self, probabilities: Array, spans: Array, size: int) -> Array:
        """From P(0), P(1), ... further failures, the first `size` of them after each span."""
        m = self._rates(size)
        generator = sparse.diags_array([-m, m[:-1]], offsets=[0, 1], shape=(size, size))
        initial = np.zeros(size)
        initial[: len(probabilities)] = probabilities
        return transient(initial, generator, sparse.eye_array(size), spans)

    def _pmf(self, spans: Array, size: int) -> Array:
        """The probabilities of the total count after each span, up to `size` - 1 further failures.

        The cost grows with the highest birth rate. So a long table is filled in stages, each of
        which includes only the counts that can be reached by its end.
        """
        stages = _STAGES if size > _ONE_STAGE else 1
        edges = np.linspace(0, spans.max(initial=0), stages + 1)
        pmf = np.zeros((*spans.shape, self.failures + size))
        probabilities = np.ones(1)
        for begin, end in pairwise(edges):
            reach = size if end == edges[-1] else self._reach(end, _NEGLIGIBLE, size)
            reach = max(reach, len(probabilities))
            within = (begin <= spans) & (spans <= end)
            found = self._advance(probabilities, np.append(spans[within], end) - begin, reach)
            pmf[within, self.failures : self.failures + reach] = found[:-1]
            probabilities = found[-1]
            if not probabilities.any():  # every path has passed the last count
                break
        return pmf

    def count_pmf(self, t: ArrayLike) -> Array:
        """The distribution of the number of failures, by Kolmogorov's forward equation.

        Parameters
        ----------
        t : array_like, shape (times,)
            Times from the start of testing, none before `start`.

        Returns
        -------
        ndarray, shape (times, counts)
            P(N(t) = r) for r = 0, 1, ..., as far as it is not negligible.
        """
        spans = self._log_time(t)
        size = self._reach(spans.max(initial=0), _NEGLIGIBLE, MAX_COUNT)
        if size == MAX_COUNT:
            latest = np.max(t)
            raise InputError(f"by time {latest:g} the count may pass the limit of {MAX_COUNT:,}")
        return self._pmf(spans, size)

    def mean_count(self, t: ArrayLike) -> Array:
        """The mean value function.

        Parameters
        ----------
        t : array_like, shape (times,)
            Times from the start of testing, none before `start`.

        Returns
        -------
        ndarray, shape (times,)
            E[N(t)], including the first `failures`.
        """
        pmf = self.count_pmf(t)
        return pmf @ np.arange(pmf.shape[-1])

    def mean_rate(self, t: ArrayLike) -> Array:
        """The mean failure intensity E[m(r)]/t, which is the slope of `mean_count`."""
        pmf = self.count_pmf(t)
        return pmf @ self.prior.posterior_mean(np.arange(pmf.shape[-1])) / np.asarray(t)

    def band(self, t: ArrayLike, most: int = MAX_COUNT, levels: ArrayLike = BAND_LEVELS) -> Array:
        """The pointwise 95% prediction band of the number of failures.

        Parameters
        ----------
        t : array_like, shape (times,)
            Times from the start of testing, none before `start`.
        most : int
            The further failures after which the band is cut off. A value of `failures + most` means
            "at least that"; at the default, that comes with a warning.
        levels : array_like
            The probabilities of its quantiles, by default 2.5%, 50% and 97.5%.

        Returns
        -------
        ndarray, shape (levels, times)
            The quantiles of N(t).
        """
        spans = self._log_time(t)
        levels = fitted.probabilities(levels).ravel().clip(_NEGLIGIBLE, 1 - 1e-9)
        size = self._reach(spans.max(initial=0), 1 - levels.max(), whole("most", most, 1))
        cdf = self._pmf(spans, size).cumsum(axis=-1)
        points = np.array([(cdf < level).sum(axis=-1) for level in levels])
        if most == MAX_COUNT and (points == self.failures + most).any():
            warnings.warn(
                f"The prediction band is cut off at {self.failures + most:,} failures, and truly "
                "lies higher. Ask for earlier times, or take a prior with a smaller α, β or μ.",
                AccuracyWarning,
                stacklevel=2,
            )
        return points

    def proportion_inside(self, log: FailureLog, seed: Seed = 0) -> tuple[float, float]:
        """The proportion of time that the data spend in the 95% prediction band, and its p-value.

        The band is pointwise, so the model's own paths leave it too. The p-value is the proportion
        of 2,000 of them that spend no more time inside.
        """
        log = log.untied()
        times = np.linspace(self.start, log.end, _SHARE_TIMES)
        most = 4 * len(log) + 100
        low, _, high = self.band(times, most)

        def share(counts: Array) -> float:
            return float(np.mean((low <= counts) & (counts <= high)))

        observed = share(log.count(times))
        simulated = []
        for batch_seed in np.random.default_rng(seed).integers(2**62, size=_SHARE_BATCHES):
            for path in self.next_failures(min(high[-1] + 1, most), _SHARE_BATCH, batch_seed):
                simulated.append(share(self.failures + path.searchsorted(times)))
        if high[-1] == self.failures + most:
            warnings.warn(
                f"The prediction band passes {high[-1]:,} failures, where {log.name} has "
                f"{len(log):,}, and is cut off there. The proportion of time that the data spend "
                "inside it is right, but its p-value may be too low. Judge the fit by its "
                "likelihood instead.",
                AccuracyWarning,
                stacklevel=2,
            )
        return observed, p_value(-observed, np.negative(simulated))

    def _edges(self, log: FailureLog) -> Array:
        """The start, the failures after it, and the end."""
        check_log(log)
        log.require("Barraza's process", self.failures)
        log = log.untied()
        return self._check("time", np.r_[self.start, log.times[self.failures :], log.end])

    def log_likelihood(self, log: FailureLog) -> float:
        r"""The log-likelihood of the failures after the first `failures`.

        .. math:: \ell = \sum_i \log \frac{m(i - 1)}{t_i} - \int_\text{start}^T \frac{m(N(t))}{t} dt

        Parameters
        ----------
        log : FailureLog
            Failure times t_i, observed until T.

        Returns
        -------
        float
            The log density, per unit of time of `log` for each failure.
        """
        edges = self._edges(log)
        m = self._rates(len(edges) - 1)
        at_failures = np.sum(np.log(m[:-1]) - np.log(edges[1:-1]))
        return float(at_failures - m @ log_spans(edges))

    def residuals(self, log: FailureLog) -> Array:
        """m(r) times each waiting time in log time: standard exponential if the model is true."""
        waits = log_spans(self._edges(log))[:-1]
        return self._rates(len(waits)) * waits


def _times(t: ArrayLike) -> Array:
    """`t` as an array, if no time is negative."""
    times = np.asarray(t, dtype=float)
    bad = ~np.isfinite(times) | (times < 0)
    if bad.any():
        raise InputError(f"t must be finite and not negative, got {times[bad][0]:g}")
    return times


def mtbf(prior: GIG, r: ArrayLike, t: ArrayLike) -> Array:
    r"""The mean time between failures, if θ stayed at its present value.

    .. math:: \widehat{\text{mtbf}} = t / m(r)

    Parameters
    ----------
    prior : GIG
        It gives m(r).
    r : array_like of int
        The number of failures so far.
    t : array_like
        The time from the start of testing. It is broadcast with `r`.

    Returns
    -------
    ndarray
        In the unit of `t`.

    References
    ----------
    Barraza (2015), eq. (11).

    Examples
    --------
    >>> round(float(mtbf(GIG(1, 0.5, 25), r=2, t=1000)), 1)
    53.9
    """
    return _times(t) / prior.posterior_mean(r)


def exact_mtbf(prior: GIG, r: ArrayLike, t: ArrayLike) -> Array:
    """The mean waiting time as θ keeps decreasing: t/(m - 1), and infinite only if m ≤ 1."""
    excess = prior.posterior_mean(r) - 1
    converges = excess > 0
    return np.where(converges, _times(t) / np.where(converges, excess, 1), np.inf)


def median_wait(prior: GIG, r: ArrayLike, t: ArrayLike) -> Array:
    """The median time from t to the next failure: t (2^(1/m) - 1)."""
    with np.errstate(over="ignore"):
        return _times(t) * np.expm1(np.log(2) / prior.posterior_mean(r))


def mean_run_length(m: float, n: int, ticks: int) -> float:
    """The mean waiting time after time step n, summed step by step and truncated at `ticks`."""
    later = whole("n", n) + np.arange(1, whole("ticks", ticks, 1, MAX_SIMULATED))
    theta = np.minimum(positive("m", m) / later, 1)
    still_waiting = np.cumprod(1 - theta)
    return float(1 + still_waiting.sum())
