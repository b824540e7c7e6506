"""The L¹ distance between two densities, on a grid (Brazenas and Valakevicius, eqs. 4 and 5).

    Ŝ = Σ_k |f_PH(x_k) - f(x_k)| Δx,     x_k = (k - ½)Δx,  k = 1 ... ⌊end/Δx⌋            (5)

The paper calls it the area difference. The sum ignores everything beyond `end`, and any feature
narrower than Δx. A distribution that the paper's grid does not suit gets a graded one, whose cells
widen from its lowest quantiles to its highest. Its sum has one more term, the fit's mass that the
cells miss. Without it, a narrow density would be best fitted by moving all the mass beyond the
grid.
"""

import math
import warnings
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from paperlib.arrays import Array, brief
from paperlib.errors import AccuracyWarning, InputError, positive, whole
from paperlib.models.brazenas.phase_type import PhaseType
from paperlib.models.ctmc import occupancy

PAPER_END = 8
PAPER_STEP = 0.0625
MAX_POINTS = 10_000
USABLE_MASS = (0.2, 2)
"""A grid whose sum of f(x)Δx is outside this range is refused."""
MASS_ERROR = 0.02
"""A grid suits a density if the sum of f(x)Δx is this close to 1, ..."""
TAIL_MASS = 0.001
"""... and at most this much probability lies beyond its end."""
_CELLS = 128  # of a graded grid: so many of equal ratio, cut again at half as many quantiles
_GRADED_LEVELS = (1e-4, 1 - 1e-7)
_WIDEST_SPAN = 1e30  # of a graded grid, from its first edge to the mean


def named_distribution(family: str, shape: float, scale: float) -> Any:
    """A frozen scipy distribution from parameters that can be typed on a command line."""
    from scipy import stats  # slow to import

    families = {"weibull": stats.weibull_min, "gamma": stats.gamma, "lognormal": stats.lognorm}
    if family not in families:
        raise InputError(f"unknown family {family!r}; the families are {', '.join(families)}")
    distribution = families[family](positive("shape", shape), scale=positive("scale", scale))
    with np.errstate(all="ignore"):
        spread = distribution.std() / distribution.median()
    if not 1e-6 < spread < _WIDEST_SPAN:
        raise InputError(
            f"the {family} distribution with shape {shape:g} and scale {scale:g} is too extreme "
            f"to compute with: its standard deviation is {spread:.3g} times its median. "
            "Choose a shape nearer 1."
        )
    return distribution


@dataclass(frozen=True)
class Grid:
    """A density at the midpoints of eq. (5)."""

    x: Array
    density: Array
    step: float | Array
    """Δx, or the width of each cell of a graded grid."""

    __repr__ = brief

    @classmethod
    def of(cls, distribution: Any, end: float | None = None, step: float | None = None) -> Self:
        """The grid with this end and step. By default the paper's if it suits, else a graded one.

        A grid that you choose is refused, or warned of, if it misses much of the density.
        """
        _check_distribution(distribution)
        papers = cls._even(distribution, PAPER_END, PAPER_STEP)
        papers_suits = papers._suits(distribution)
        if end is None and step is None:
            return papers if papers_suits else cls.graded(distribution)

        if end is None:
            end = PAPER_END if papers_suits else float(distribution.ppf(1 - TAIL_MASS / 10))
        if step is None:
            step = PAPER_STEP if papers_suits else positive("end", end) / (4 * _CELLS)
        grid = cls._even(distribution, end, step)
        problem = (
            f"a grid with end={end:g} and step={step:g} gives the density a mass of "
            f"{grid.mass():.3g}, and {distribution.sf(end):.2%} of it lies beyond the end. "
            "Leave out end and step, and the grid is chosen to suit the distribution."
        )
        if not USABLE_MASS[0] < grid.mass() < USABLE_MASS[1]:
            raise InputError(problem)
        if not grid._suits(distribution):
            warnings.warn(problem, AccuracyWarning, stacklevel=2)
        return grid

    @classmethod
    def _even(cls, distribution: Any, end: float, step: float) -> Self:
        """The grid of eq. (5)."""
        points = math.floor(positive("end", end) / positive("step", step) + 1e-9)
        x = (np.arange(whole("end / step", points, 4, MAX_POINTS)) + 0.5) * step
        return cls(x, _density(distribution, x), step)

    @classmethod
    def graded(cls, distribution: Any) -> Self:
        """A grid whose cells follow the distribution's quantiles."""
        quantiles = distribution.ppf(np.linspace(*_GRADED_LEVELS, _CELLS // 2))
        middle = distribution.median()
        # A fit has mass on both sides of a narrow density, and the L¹ distance must count it.
        lowest = np.clip(quantiles[0], middle / _WIDEST_SPAN, middle / 30)
        highest = max(quantiles[-1], middle * 30)
        edges = np.r_[0, np.geomspace(lowest, highest, _CELLS), quantiles[quantiles > lowest]]
        if quantiles[0] > middle / 30:  # the ends of a narrow density need cells of their own
            tails = np.geomspace(_GRADED_LEVELS[0], 0.01, 8)
            edges = np.r_[edges, distribution.ppf(tails), distribution.ppf(1 - tails)]
        edges = np.unique(edges)
        x = (edges[1:] + edges[:-1]) / 2
        grid = cls(x, _density(distribution, x), np.diff(edges))
        if not grid._suits(distribution):
            warnings.warn(
                f"the density is too irregular for its grid, which gives it a mass of "
                f"{grid.mass():.3g}. Use fit_durations on a sample of it, or simulate.",
                AccuracyWarning,
                stacklevel=3,
            )
        return grid

    def _suits(self, distribution: Any) -> bool:
        """Whether the grid resolves the density, and covers nearly all its mass."""
        end = np.sum(self.widths)
        with np.errstate(all="ignore"):
            beyond = distribution.sf(end)
        resolved = np.max(self.density * self.step) < 0.2  # no cell holds much of the mass
        return bool(resolved and abs(self.mass() - 1) <= MASS_ERROR and beyond <= TAIL_MASS)

    @property
    def is_even(self) -> bool:
        """Whether all cells are equally wide, as in the paper."""
        return np.isscalar(self.step)

    @property
    def widths(self) -> Array:
        """The width of each cell."""
        return np.full_like(self.x, self.step)

    def misfit(self, initial: Array, generator: Array) -> Array:
        """The terms of eq. (5), with their signs."""
        fitted = occupancy(initial, generator, self.x) @ -generator.sum(axis=1)
        return self.with_unseen((fitted - self.density) * self.step)

    def with_unseen(self, terms: Array) -> Array:
        """On a graded grid, add the term for the mass outside: it balances all the others."""
        if self.is_even:
            return terms
        return np.concatenate([terms, -terms.sum(axis=0, keepdims=True)])

    def area(self, fitted: PhaseType) -> float:
        """The L¹ distance, Ŝ of eq. (5)."""
        return float(np.abs(self.misfit(fitted.initial, fitted.generator)).sum())

    def mass(self) -> float:
        """The sum of the weights f(x)Δx."""
        return float(self.density @ self.widths)

    def mean(self) -> float:
        """The paper's "discretized" mean: the weights f(x)Δx are not normalised."""
        return float(self.x @ (self.density * self.step))

    def std(self) -> float:
        """The paper's "discretized" standard deviation."""
        return math.sqrt((self.x - self.mean()) ** 2 @ (self.density * self.step))

    def scaled(self, factor: float) -> "Grid":
        """The grid of a time that is `factor` times as long."""
        return Grid(self.x * factor, self.density / factor, self.step * factor)


def _check_distribution(distribution: Any) -> None:
    """Refuse all but a continuous distribution on the positive axis."""
    if not hasattr(distribution, "pdf") or not hasattr(distribution, "support"):
        raise InputError(f"expected a frozen continuous scipy distribution, got {distribution}")
    lowest = distribution.support()[0]
    if not lowest >= 0:
        raise InputError(f"the distribution must lie on the positive axis, not from {lowest}")


def _density(distribution: Any, x: Array) -> Array:
    """The density at `x`, with 0 where scipy gives no finite value."""
    with np.errstate(all="ignore"):  # far in a tail, scipy may multiply infinity by zero
        return np.nan_to_num(distribution.pdf(x), nan=0, posinf=0)


@dataclass(frozen=True)
class AreaFit:
    """A phase-type distribution fitted to a density."""

    distribution: PhaseType
    area: float
    """The L¹ distance, Ŝ of eq. (5). It says nothing about the density beyond the grid."""
    grid: Grid
    """The grid on which the distance was summed."""

    @classmethod
    def on(cls, grid: Grid, distribution: PhaseType) -> Self:
        """A distribution with its L¹ distance on this grid."""
        return cls(distribution, grid.area(distribution), grid)

    def scaled(self, factor: float) -> "AreaFit":
        """The fit to a time that is `factor` times as long."""
        return AreaFit(self.distribution.scaled(factor), self.area, self.grid.scaled(factor))
