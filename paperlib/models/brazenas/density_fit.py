"""Fitting a phase-type distribution to a density, by minimising the L¹ distance between the two.

The distance is eq. (5) of Brazenas and Valakevicius. They search all p + p² entries of (π, T); we
search Coxians of p phases in order of increasing rate, which have 2p - 1 parameters and include
every acyclic phase-type distribution. A point of our search is

    log λ_1,     log(λ_2/λ_1) ... log(λ_p/λ_{p-1}) ≥ 0,     c_1 ... c_{p-1} in [0, 1],

where phase i is entered with the proportion c_i of the probability that the earlier phases left.

A small L¹ distance does not make the moments right, so they are checked after the fit.
"""

import warnings
from typing import Any

import numpy as np

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import AccuracyWarning, whole
from paperlib.models.brazenas.area import AreaFit, Grid
from paperlib.models.brazenas.coxian import MAX_PHASES, Coxian
from paperlib.models.brazenas.least_deviations import least_absolute
from paperlib.models.brazenas.phase_type import PhaseType

MEAN_ERROR = 0.03
"""A fit whose mean is further off gets a warning. The paper's own are off by up to 2.4%."""
SD_ERROR = 0.05
"""The same for the standard deviation. The paper's own are off by up to 3.5%."""
_STARTS = 6
_MIN_SEEN = 0.95  # the paper's grid does not suit a fit that has less of its mass on it
_UNSEEN = 20  # a phase with this many lifetimes before the grid's first point is invisible to it


def fit_phase_type(
    distribution: Any,
    phases: int = 3,
    end: float | None = None,
    step: float | None = None,
    seed: Seed = 0,
    check: bool = True,
) -> AreaFit:
    r"""Fit a Coxian distribution to a density f, by the least L¹ distance on a grid.

    .. math:: \hat S = \sum_k \lvert f_{PH}(x_k) - f(x_k) \rvert \, \Delta x

    Parameters
    ----------
    distribution : frozen distribution of scipy.stats
        A continuous one, on the positive axis.
    phases : int
        p, from 1 to 12.
    end, step : float, optional
        Where the grid ends, and Δx, in the distribution's unit of time. By default the paper's grid
        (8 and 0.0625) is used if it suits the distribution, and otherwise one that follows its
        quantiles.
    seed : int or Generator
        The random seed for the starting points of the search.
    check : bool
        Warn if the fit's mean is over 3% off, or its standard deviation over 5%.

    Returns
    -------
    AreaFit
        Its `distribution`, a `PhaseType`, and its `area`, the distance.

    References
    ----------
    Brazenas and Valakevicius, eqs. (4) and (5).

    Examples
    --------
    >>> from scipy import stats
    >>> fit = fit_phase_type(stats.weibull_min(0.8, scale=0.6))
    >>> round(fit.area, 6)
    0.012692
    """
    phases = whole("phases", phases, 1, MAX_PHASES)
    rng = np.random.default_rng(as_seed(seed))
    grid = Grid.of(distribution, end, step)
    fit = _best_coxian(grid, phases, rng)
    if end is None and step is None and grid.is_even:
        seen = fit.distribution.pdf(grid.x) @ grid.widths
        if seen < _MIN_SEEN:
            fit = _best_coxian(Grid.graded(distribution), phases, rng)
    if check:
        _check_moments(fit.distribution, distribution)
    return fit


def _best_coxian(grid: Grid, phases: int, rng: np.random.Generator) -> AreaFit:
    """The Coxian with the least L¹ distance on this grid."""
    problem = _CoxianArea(grid, phases)
    best = least_absolute(problem, problem.starts(rng))
    return AreaFit.on(grid, problem.coxian(best).distribution())


def _check_moments(fitted: PhaseType, target: Any) -> None:
    """Warn if the fit misses the target's mean or standard deviation."""
    with np.errstate(all="ignore"):
        mean = float(target.mean())
        sd = float(target.std())
    if abs(fitted.mean() / mean - 1) <= MEAN_ERROR and abs(fitted.std() / sd - 1) <= SD_ERROR:
        return
    if sd**2 * fitted.order < mean**2:
        cause = f"A density this narrow needs at least {np.ceil((mean / sd) ** 2):,.0f} phases"
    else:
        cause = "The L¹ distance between two densities gives their tails little weight"
    remedy = "Add phases, or simulate" if fitted.order < MAX_PHASES else "Simulate"
    warnings.warn(
        f"the fit of order {fitted.order} has mean {fitted.mean():.3g} and standard deviation "
        f"{fitted.std():.3g}, where the distribution has {mean:.3g} and {sd:.3g}. {cause}. "
        f"{remedy} the distribution itself with queue_simulation.simulate_completion.",
        AccuracyWarning,
        stacklevel=3,
    )


class _CoxianArea:
    """The terms of eq. (5) as a function of the point described at the top of this file."""

    def __init__(self, grid: Grid, phases: int) -> None:
        self.grid = grid
        self.phases = phases
        slowest = -np.log(_UNSEEN * grid.x[-1])
        self.fastest = np.log(_UNSEEN / grid.x[0])
        others = np.ones(phases - 1)
        self.low = np.r_[slowest, 0 * others, 0 * others]
        self.high = np.r_[self.fastest, (self.fastest - slowest) * others, others]

    def starts(self, rng: np.random.Generator) -> list[Array]:
        """From nearly equal rates to far-apart ones, and one with rates at the quantiles."""
        shape = (_STARTS, self.phases - 1)
        first = np.log(np.linspace(self.phases, 0.7, _STARTS) / self.grid.mean())
        spans = np.linspace(0.6, 5, _STARTS)
        increments = spans[:, None] / self.phases * rng.uniform(0.5, 1.5, shape)
        cuts = rng.uniform(0.2, 0.8, shape)
        starts = list(np.c_[first, increments, cuts])

        if not self.grid.is_even:  # a graded grid may span many powers of ten
            left = np.arange(self.phases, 0, -1)
            below = np.cumsum(self.grid.density * self.grid.step) / self.grid.mass()
            log_rates = -np.log(np.interp((left - 0.5) / self.phases, below, self.grid.x))
            starts.append(np.r_[np.diff(log_rates, prepend=0), 1 / left[:-1]])
        return starts

    def coxian(self, x: Array) -> Coxian:
        log_rates = np.minimum(np.cumsum(x[: self.phases]), self.fastest)
        return Coxian(_entry(x[self.phases :]), np.exp(log_rates))

    def terms(self, x: Array) -> Array:
        fitted = self.coxian(x).density(self.grid.x)
        return self.grid.with_unseen((fitted - self.grid.density) * self.grid.step)

    def slopes(self, x: Array) -> Array:
        found = self.coxian(x).slopes(self.grid.x)
        free = np.cumsum(x[: self.phases]) <= self.fastest
        by_increment = (found.by_log_rate * free) @ np.tri(self.phases)
        by_cut = found.by_entry @ _entry_slopes(x[self.phases :])
        return self.grid.with_unseen(np.hstack([by_increment, by_cut]) * self.grid.widths[:, None])


def _entry(cuts: Array) -> Array:
    """π from the successive proportions c_i, which are on the last axis."""
    entry = np.ones((*cuts.shape[:-1], cuts.shape[-1] + 1))
    entry[..., :-1] = cuts
    entry[..., 1:] *= np.cumprod(1 - cuts, axis=-1)
    return entry


def _entry_slopes(cuts: Array) -> Array:
    """∂π/∂c, [phase, cut]. π is linear in each cut, so the slope is the change from 0 to 1."""
    varied = np.eye(len(cuts), dtype=bool)
    return (_entry(np.where(varied, 1, cuts)) - _entry(np.where(varied, 0, cuts))).T
