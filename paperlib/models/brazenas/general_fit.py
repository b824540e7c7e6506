"""Can cycles improve a fit? The least L¹ distance (5) over the paper's general form.

The general form contains every Coxian, so the search starts from the best Coxian and can only
improve on it. A Coxian may be a local minimum, so further starts are rings of phases.
The search moves the square roots of the entries of mapping (3), so it needs no bounds. Its unit of
time is the grid's mean.

The search is local. A smaller distance proves that cycles help; an equal one only suggests that
they do not.
"""

from collections.abc import Iterator

import numpy as np

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import whole
from paperlib.models.brazenas.area import AreaFit, Grid
from paperlib.models.brazenas.least_deviations import least_absolute
from paperlib.models.brazenas.phase_type import PhaseType
from paperlib.models.brazenas.unimodal_sampling import general_form

_NUDGE = 1e-7  # for the slopes, which are finite differences
_LEAST = 1e-9  # keeps a way out of every phase
_LOOSE = 0.003  # added to a start, since the search cannot move a root from zero


def fit_general(coxian: AreaFit, random_starts: int = 0, seed: Seed = 0) -> AreaFit:
    """The best distribution of the general form that a local search finds.

    Parameters
    ----------
    coxian : AreaFit
        A result of `fit_phase_type`, from which the search starts.
    random_starts : int
        The number of further starting points.
    seed : int or Generator
        The random seed for those.

    Returns
    -------
    AreaFit
        Of the same order. It is `coxian` itself if nothing beats that.
    """
    rng = np.random.default_rng(as_seed(seed))
    unit = coxian.grid.mean()
    phases = coxian.distribution.order
    starts = [_point(coxian.distribution.scaled(1 / unit)), *_rings(phases)]
    starts += [_random_point(phases, rng) for _ in range(whole("random_starts", random_starts))]
    problem = _GeneralArea(coxian.grid.scaled(1 / unit), phases)
    best = least_absolute(problem, [np.sqrt(start + _LOOSE) for start in starts])
    fit = AreaFit.on(coxian.grid, PhaseType(*problem.form(best)).scaled(unit))
    return fit if fit.area < coxian.area else coxian


class _GeneralArea:
    """The terms of eq. (5) as a function of the square roots of a point of mapping (3)."""

    def __init__(self, grid: Grid, phases: int) -> None:
        self.grid = grid
        self.phases = phases
        self.high = np.full(phases + phases**2, np.inf)
        self.low = -self.high

    def form(self, x: Array) -> tuple[Array, Array]:
        return general_form(x**2 + _LEAST, self.phases)

    def terms(self, x: Array) -> Array:
        return self.grid.misfit(*self.form(x))

    def slopes(self, x: Array) -> Array:
        here = self.terms(x)
        nudged = x + _NUDGE * np.eye(len(x))
        return np.column_stack([self.terms(point) - here for point in nudged]) / _NUDGE


def _point(time: PhaseType) -> Array:
    """A distribution as a point of mapping (3)."""
    rates = time.generator.copy()
    np.fill_diagonal(rates, time.exit)
    return np.r_[time.initial, rates.ravel()]


def _rings(phases: int) -> Iterator[Array]:
    """Phases in a cycle that is entered at the first, and left with probability ½ at one."""
    entry = np.eye(phases)[0] + 0.01
    for last in range(phases):
        rates = 2 * phases * np.roll(np.eye(phases), 1, axis=1)
        rates[last] /= 2
        rates[last, last] = phases
        yield np.r_[entry, rates.ravel()]


def _random_point(phases: int, rng: np.random.Generator) -> Array:
    """About half of the transitions are slow, as in a good fit."""
    rates = phases * rng.exponential(size=phases**2)
    fast = rng.random(phases**2) < 0.5
    return np.r_[rng.random(phases), np.where(fast, rates, 0.05)]
