"""Fitting a phase-type distribution to a density (Brazenas and Valakevicius, eqs. 3-7) or to data.

The paper minimises the area between two densities on a grid of midpoints,

    Ŝ = Σ_k |f_PH(x_k) - f(x_k)| Δx,     x_k = (k - ½)Δx,  k = 1 ... ⌊end/Δx⌋,           (5)

by local unimodal sampling over all p + p² entries of (π, T). Those are far more than the
distribution has degrees of freedom. Our own fits use a chain of p phases in order of increasing
rate, entered anywhere: 2p - 1 numbers that cover every phase-type distribution without loops.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.errors import InputError, positive, whole
from paperlib.failures.log import Array, common_step, durations
from paperlib.models.markov import occupancy
from paperlib.models.phase_type import PhaseType

MAX_PHASES = 12
MAX_POINTS = 10_000
FASTEST = 400
"""The highest rate of a fit, per mean. Without a cap, very short durations make it stiff."""


def named_distribution(family: str, shape: float, scale: float) -> Any:
    """A frozen scipy distribution from parameters that can be typed on a command line."""
    from scipy import stats  # slow to import

    families = {"weibull": stats.weibull_min, "gamma": stats.gamma, "lognormal": stats.lognorm}
    if family not in families:
        raise InputError(f"unknown family {family!r}; the families are {', '.join(families)}")
    return families[family](positive("shape", shape), scale=positive("scale", scale))


@dataclass(frozen=True)
class Grid:
    """A density at the midpoints of eq. (5)."""

    x: Array
    density: Array
    step: float

    @classmethod
    def of(cls, distribution: Any, end: float = 8, step: float = 0.0625) -> Self:
        if not hasattr(distribution, "pdf") or not hasattr(distribution, "support"):
            raise InputError(f"expected a frozen continuous scipy distribution, got {distribution}")
        if not (lowest := distribution.support()[0]) >= 0:
            raise InputError(f"the distribution must lie on the positive axis, not from {lowest}")
        points = int(positive("end", end) / positive("step", step) + 1e-9)
        x = (np.arange(whole("end / step", points, 4, MAX_POINTS)) + 0.5) * step
        grid = cls(x, distribution.pdf(x), step)
        if not 0.2 < (mass := grid.density.sum() * step) < 2:
            raise InputError(
                f"a grid with end={end:g} and step={step:g} gives the density a mass of "
                f"{mass:.2g}; choose them to suit its median, {distribution.median():.3g}"
            )
        return grid

    def misfit(self, initial: Array, generator: Array) -> Array:
        """The terms of eq. (5), with their signs."""
        fitted = occupancy(initial, generator, self.x) @ -generator.sum(axis=1)
        return (fitted - self.density) * self.step

    def area(self, fitted: PhaseType) -> float:
        """Ŝ of eq. (5)."""
        return float(np.abs(self.misfit(fitted.initial, fitted.generator)).sum())

    def mean(self) -> float:
        """The paper's "discretized" mean: the weights f(x)Δx are not normalised."""
        return float(self.x @ self.density * self.step)

    def std(self) -> float:
        """The paper's "discretized" standard deviation."""
        return float(np.sqrt((self.x - self.mean()) ** 2 @ self.density * self.step))


@dataclass(frozen=True)
class AreaFit:
    distribution: PhaseType
    area: float
    """Ŝ of eq. (5). It says nothing about the density beyond the grid."""


def local_unimodal_sampling(
    objective: Callable[[Array], float],
    lower: Array,
    upper: Array,
    evaluations: int,
    rng: np.random.Generator,
    gamma: float = 3,
) -> Array:
    """Sample in a box round the best point so far, and shrink the box after every miss."""
    best, reach = rng.uniform(lower, upper), upper - lower
    least, shrink = objective(best), 2 ** (-1 / (gamma * len(best)))
    for _ in range(evaluations - 1):
        trial = rng.uniform(np.maximum(best - reach, lower), np.minimum(best + reach, upper))
        if (value := objective(trial)) < least:
            best, least = trial, value
        else:
            reach = reach * shrink
    return best


def _general(x: Array, phases: int) -> tuple[Array, Array]:
    """Mapping (3), with the numbers that it puts on the diagonal read as exit rates."""
    rates = x[phases:].reshape(phases, phases)
    return x[:phases] / x[:phases].sum(), rates - np.diag(rates.diagonal() + rates.sum(axis=1))


def fit_by_sampling(
    grid: Grid, phases: int = 3, max_rate: float = 10, evaluations: int = 1500, seed: int = 0
) -> AreaFit:
    """One run of the paper's method: local unimodal sampling within the bounds (7)."""
    phases = whole("phases", phases, 1, MAX_PHASES)
    upper = np.r_[np.ones(phases), np.full(phases**2, positive("max_rate", max_rate))]
    x = local_unimodal_sampling(
        lambda x: np.abs(grid.misfit(*_general(x, phases))).sum(),
        0 * upper, upper, whole("evaluations", evaluations, 1), np.random.default_rng(seed),
    )  # fmt: skip
    fitted = PhaseType(*_general(x, phases))
    return AreaFit(fitted, grid.area(fitted))


def _chain(x: Array, scale: float) -> tuple[Array, Array]:
    """The first log rate, its p - 1 increments, then p - 1 successive cuts of the probability."""
    rates, cuts = np.split(x, [(len(x) + 1) // 2])
    rates = np.minimum(np.exp(np.cumsum(rates)), FASTEST) / scale
    initial = np.append(cuts, 1) * np.cumprod(np.append(1, 1 - cuts))
    return initial, np.diag(-rates) + np.diag(rates[:-1], 1)


def _search_space(phases: int, starts: int, seed: int) -> tuple[Array, Array, Array]:
    """Starting points, from nearly equal rates to far-apart ones, and the bounds for `_chain`."""
    phases, rng = whole("phases", phases, 1, MAX_PHASES), np.random.default_rng(whole("seed", seed))
    others = (starts, phases - 1)
    increments = np.linspace(0.6, 5, starts)[:, None] / phases * rng.uniform(0.5, 1.5, others)
    first = np.log(np.linspace(phases, 0.7, starts))
    low, high = np.repeat([[-7.0, 0, 0], [5, 8, 1]], [1, phases - 1, phases - 1], axis=1)
    return np.c_[first, increments, rng.uniform(0.2, 0.8, others)], low, high


def _least_absolute(misfit: Callable[[Array], Array], x: Array, low: Array, high: Array) -> Array:
    """Minimise Σ|misfit| by linear programs in a shrinking box; they land exactly on its kinks."""
    radius, r = 0.1, misfit(x)
    for _ in range(60):
        inwards = np.where(x > (low + high) / 2, -1e-7, 1e-7)
        slopes = optimize.approx_fprime(x, misfit, inwards).reshape(len(r), -1)
        size, eye = np.abs(r).sum() / len(r) or 1, np.eye(len(x))
        below, above = np.maximum(low - x, -radius), np.minimum(high - x, radius)
        # The dual problem has one equation a parameter, and the step is its multiplier.
        dual = optimize.linprog(
            np.r_[-r / size, -below, above],
            A_eq=np.c_[slopes.T / size, -eye, eye],
            b_eq=np.zeros(len(x)),
            bounds=[(-1, 1)] * len(r) + [(0, None)] * 2 * len(x),
        )
        if not dual.success:
            break
        trial = np.clip(x + dual.eqlin.marginals, low, high)
        gain = np.abs(r).sum() - np.abs(after := misfit(trial)).sum()
        promised = np.abs(r).sum() - np.abs(r + slopes @ (trial - x)).sum()
        radius *= 2 if gain > promised / 2 else 0.4
        if gain > 0:
            x, r = trial, after
        if promised < 1e-11:
            break
    return x


def fit_phase_type(
    distribution: Any, phases: int = 3, end: float = 8, step: float = 0.0625, seed: int = 0
) -> AreaFit:
    """The phase-type distribution with the least area (5) that a multi-start search finds.

    >>> from scipy import stats
    >>> round(fit_phase_type(stats.weibull_min(0.8, scale=0.6)).area, 6)
    0.012692
    """
    grid = Grid.of(distribution, end, step)
    scale = grid.mean()
    starts, low, high = _search_space(phases, 6, seed)

    def misfit(x: Array) -> Array:
        return grid.misfit(*_chain(x, scale))

    def rough(x: Array) -> Array:  # on |misfit| with its kink rounded off
        options = dict(loss="soft_l1", f_scale=3e-3 / len(grid.x), ftol=1e-4, max_nfev=60)
        x = optimize.least_squares(misfit, x, bounds=(low, high), ftol=1e-3, max_nfev=25).x
        return optimize.least_squares(misfit, x, bounds=(low, high), **options).x

    best = min(map(rough, starts), key=lambda x: np.abs(misfit(x)).sum())
    fitted = PhaseType(*_chain(_least_absolute(misfit, best, low, high), scale))
    return AreaFit(fitted, grid.area(fitted))


@dataclass(frozen=True)
class LikelihoodFit:
    distribution: PhaseType
    log_likelihood: float


def fit_durations(observed: ArrayLike, phases: int = 3, seed: int = 0) -> LikelihoodFit:
    """The maximum-likelihood fit to measured times, such as a log's gaps or repair times.

    A zero counts as a quarter of the recording step. The result does not depend on the unit.

    >>> round(fit_durations([2.0, 1.0, 6.0], phases=1).distribution.mean(), 4)
    3.0
    """
    x = durations("duration", observed)
    starts, low, high = _search_space(phases, 4, seed)
    if len(x) < 2 * phases - 1 or not x.any():
        raise InputError(
            f"{phases} phases need at least {2 * phases - 1} durations, not all zero; "
            f"the list is too short with {np.count_nonzero(x)} above zero"
        )
    x = np.where(x > 0, x, common_step(x) / 4)
    values, repeats = np.unique(x / x.mean(), return_counts=True)

    def cost(point: Array) -> float:
        initial, generator = _chain(point, 1)
        density = occupancy(initial, generator, values) @ -generator.sum(axis=1)
        return -np.log(density + 1e-300) @ repeats / len(x)

    def descend(point: Array, tolerance: float) -> Any:
        bounds = optimize.Bounds(low, high)
        return optimize.minimize(cost, point, method="L-BFGS-B", bounds=bounds, tol=tolerance)

    best = descend(min((descend(s, 1e-6) for s in starts), key=lambda r: r.fun).x, 1e-13)
    return LikelihoodFit(
        PhaseType(*_chain(best.x, x.mean())), -len(x) * (best.fun + np.log(x.mean()))
    )
