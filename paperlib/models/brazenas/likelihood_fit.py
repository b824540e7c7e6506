"""Fitting a Coxian distribution to measured times, by maximum likelihood.

    L = Σ_n log f(x_n),     f(x) = π exp(Tx) t

A right-censored time contributes the survival function π exp(Tx) 1 in the place of f.

L has many local maxima, one for each way to divide the phases among the time scales in the data. So
the Coxian is grown a phase at a time. The new phase is tried on every time scale, and beside every
old phase, and the most promising trials are optimised to convergence.

A point of the search holds log λ_i, and numbers w_i with π_i = w_i² / Σ w². These keep a rare
phase as easy to move as a common one.
"""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.arrays import Array, Seed, as_seed, common_step, durations
from paperlib.errors import AccuracyWarning, ConvergenceWarning, InputError, positive, whole
from paperlib.models.brazenas.coxian import MAX_PHASES, Coxian
from paperlib.models.brazenas.phase_type import PhaseType

MAX_SPAN = 1e60
"""The longest duration over the shortest."""
TIE_ERROR = 0.02
"""Zeros that raise the mean by more than this proportion get a warning."""
_GROUPS = 64  # the trials see the data in so many cells of equal ratio, and of equal count
_SCALES = 6  # time scales on which a new phase is tried
_TRIAL_STEPS = 15
_FINALISTS = 3
_MAX_STEPS = 2000
_SMALLEST_DENSITY = 1e-290


@dataclass(frozen=True)
class LikelihoodFit:
    """A phase-type distribution fitted to measured times."""

    distribution: PhaseType
    log_likelihood: float


def fit_durations(
    observed: ArrayLike,
    phases: int = 3,
    seed: Seed = 0,
    resolution: float | None = None,
    censored: ArrayLike | None = None,
) -> LikelihoodFit:
    r"""Fit a Coxian distribution to observed times, by maximum likelihood.

    .. math:: \ell = \sum_n \log \pi e^{T x_n} t

    The rates may differ by as much as the times do, and the result does not depend on the unit.

    Parameters
    ----------
    observed : array_like, shape (n,)
        Independent times, such as times between failures or repair times.
    phases : int
        p, from 1 to 12.
    seed : int or Generator
        The random seed for the starting points of the search.
    resolution : float, optional
        The time step of the recorded times; by default the longest that divides every time. A zero
        would make the likelihood infinite, so it counts as a quarter of a step, and many zeros get
        a fast phase of their own.
    censored : array_like of bool, shape (n,), optional
        Which times are right-censored, as the age of an open bug is.

    Returns
    -------
    LikelihoodFit
        Its `distribution`, a `PhaseType`, and its `log_likelihood`.

    Warns
    -----
    AccuracyWarning
        If the zeros raise the mean by over 2%.

    Examples
    --------
    >>> fit = fit_durations([2.0, 1.0, 6.0], phases=1)
    >>> round(fit.distribution.mean(), 4)
    3.0
    """
    phases = whole("phases", phases, 1, MAX_PHASES)
    rng = np.random.default_rng(as_seed(seed))
    x = _without_zeros(durations("duration", observed), phases, resolution)
    is_open = np.zeros(len(x), bool) if censored is None else np.asarray(censored, bool)
    if is_open.shape != x.shape or is_open.all():
        raise InputError("censored needs one flag for each duration, and one that is false")
    ended = np.count_nonzero(~is_open)
    mean = x.sum() / ended
    if phases == 1:
        return LikelihoodFit(PhaseType([1], [[-1 / mean]]), float(-ended * (1 + np.log(mean))))

    sample = _Sample.of(x / mean, is_open)
    grouped = sample.grouped()
    finalists = [Coxian(np.ones(1), np.ones(1))]
    for _ in range(1, phases):
        starts = _with_one_more(finalists[0], grouped, rng)
        trials = sorted((grouped.climb(start, _TRIAL_STEPS) for start in starts), key=grouped.cost)
        tops = [grouped.climb(_loosened(trial), _MAX_STEPS) for trial in trials[:_FINALISTS]]
        finalists = sorted(tops, key=grouped.cost)

    best = sample.climb(min(finalists, key=sample.cost), _MAX_STEPS, warn=True)
    log_likelihood = -len(x) * sample.cost(best) - ended * np.log(mean)
    return LikelihoodFit(best.distribution().scaled(mean), float(log_likelihood))


def _without_zeros(x: Array, phases: int, resolution: float | None) -> Array:
    """The times with each zero as a quarter of a time step, if they can be fitted."""
    if len(x) < 2 * phases - 1 or not x.any():
        raise InputError(
            f"{phases} phases need at least {2 * phases - 1} durations, not all zero; "
            f"the list is too short with {np.count_nonzero(x)} above zero"
        )
    if not x.all():
        step = common_step(x) if resolution is None else positive("resolution", resolution)
        recorded = x.mean()
        x = np.where(x > 0, x, step / 4)
        if x.mean() > (1 + TIE_ERROR) * recorded:
            warnings.warn(
                f"zeros count as a quarter of the time step of {step:.3g}, and there are so many "
                f"that this raises the mean from {recorded:.3g} to {x.mean():.3g}. If the times "
                "are differences between rounded dates, the first is right: give a smaller "
                "resolution.",
                AccuracyWarning,
                stacklevel=3,
            )
    if x.max() / MAX_SPAN > x.min():
        raise InputError(
            f"the durations run from {x.min():.3g} to {x.max():.3g}, too far apart to compute "
            "with. Round them to the resolution at which they were measured."
        )
    return x


@dataclass(frozen=True)
class _Sample:
    """An empirical distribution."""

    values: Array
    """The times, in increasing order, on a scale where the exponential fit has mean 1."""
    shares: Array
    """The proportion of the observations at each."""
    censored: Array

    @classmethod
    def of(cls, x: Array, censored: Array) -> "_Sample":
        (values, flags), repeats = np.unique([x, censored], axis=1, return_counts=True)
        return cls(values, repeats / len(x), flags > 0)

    @cached_property
    def parts(self) -> list[tuple[Array, Array, bool]]:
        """The values and shares of the complete times, and of any censored ones."""
        kinds = {survival: self.censored == survival for survival in (False, True)}
        return [(self.values[i], self.shares[i], kind) for kind, i in kinds.items() if i.any()]

    def quantiles(self, levels: Array) -> Array:
        return np.interp(levels, np.cumsum(self.shares) - self.shares / 2, self.values)

    def grouped(self) -> "_Sample":
        """Nearby times replaced by their mean, so that the cost does not grow with the sample."""
        by_ratio = np.geomspace(self.values[0], self.values[-1], _GROUPS)
        by_count = self.quantiles(np.linspace(0, 1, _GROUPS))
        cells = 2 * np.searchsorted(np.union1d(by_ratio, by_count), self.values) + self.censored
        shares = np.bincount(cells, self.shares)
        sums = np.bincount(cells, self.shares * self.values)
        used = np.flatnonzero(shares)
        used = used[np.argsort(sums[used] / shares[used])]
        return _Sample(sums[used] / shares[used], shares[used], used % 2 == 1)

    def cost(self, coxian: Coxian) -> float:
        """-L for each observation."""
        return -sum(
            float(np.log(coxian.density(values, survival) + _SMALLEST_DENSITY) @ shares)
            for values, shares, survival in self.parts
        )

    def _cost_and_slope(self, point: Array) -> tuple[float, Array]:
        coxian = _coxian_at(point)
        cost = 0.0
        by_log_rate, by_entry = np.zeros((2, len(coxian.rates)))
        for values, shares, survival in self.parts:
            found = coxian.slopes(values, survival)
            density = found.density + _SMALLEST_DENSITY
            cost -= float(np.log(density) @ shares)
            by_log_rate += shares @ (found.by_log_rate / density[:, None])
            by_entry += shares @ (found.by_entry / density[:, None])
        roots = point[len(coxian.rates) :]
        by_root = 2 * roots / (roots @ roots) * (by_entry - by_entry @ coxian.entry)
        return cost, -np.concatenate([by_log_rate, by_root])

    def climb(self, start: Coxian, steps: int, warn: bool = False) -> Coxian:
        """Maximise the likelihood locally, in at most `steps` iterations."""
        phases = len(start.rates)
        # Only censored times can favour a phase that outlasts them all, and a phase far briefer
        # than the shortest is as good as none. These bounds only keep the search from overflowing.
        slowest = 1e-6 if self.censored.any() else 0.1
        log_rate_range = (np.log(slowest / self.values[-1]), np.log(1000 / self.values[0]))
        result = optimize.minimize(
            self._cost_and_slope,
            np.r_[np.clip(np.log(start.rates), *log_rate_range), np.sqrt(start.entry)],
            jac=True,
            method="L-BFGS-B",
            bounds=[log_rate_range] * phases + [(None, None)] * phases,
            options={"maxiter": steps, "ftol": 1e-12, "gtol": 1e-8, "maxcor": 30},
        )
        if warn and result.nit >= steps:
            warnings.warn(
                f"the likelihood of {phases} phases was still rising after {steps:,} steps, so "
                "the fit may not be the best. Use fewer phases, or another seed.",
                ConvergenceWarning,
                stacklevel=3,
            )
        return _coxian_at(result.x).in_order()


def _coxian_at(point: Array) -> Coxian:
    """The Coxian at a point of the search."""
    phases = len(point) // 2
    weights = point[phases:] ** 2
    return Coxian(weights / weights.sum(), np.exp(point[:phases]))


def _loosened(coxian: Coxian) -> Coxian:
    """The Coxian with no entry probability at zero, from where the search could not move it."""
    entry = coxian.entry + 1e-4
    return Coxian(entry / entry.sum(), coxian.rates)


def _with_one_more(coxian: Coxian, sample: _Sample, rng: np.random.Generator) -> Iterator[Coxian]:
    """Starting points with one phase more than `coxian`."""
    phases = len(coxian.rates) + 1

    for scale in np.geomspace(sample.values[0], sample.values[-1], _SCALES):
        place = np.searchsorted(coxian.rates, 1 / scale)
        nearby = (sample.values > scale / 3) & (sample.values < scale * 3)
        entry = np.insert(coxian.entry, place, sample.shares[nearby].sum() / 2)
        yield _loosened(Coxian(entry, np.insert(coxian.rates, place, 1 / scale)))

    for place in range(phases - 1):  # one phase becomes two in a row, each twice as fast
        rates = np.insert(coxian.rates, place, coxian.rates[place])
        rates[place : place + 2] *= 2
        yield _loosened(Coxian(np.insert(coxian.entry, place + 1, 0), rates))

    # Fresh starts, in case the best shorter Coxian is no part of the best longer one.
    even = np.full(phases, 1 / phases)
    yield _loosened(Coxian(np.eye(phases)[0], np.full(phases, float(phases))))
    for _ in range(2):
        levels = (np.arange(phases) + rng.random(phases)) / phases
        rates = 1 / sample.quantiles(levels[::-1])
        rates[0] = min(rates[0], 10 / sample.values[-1])
        yield Coxian(even, rates)
