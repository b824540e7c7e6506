"""Can loops improve a fit? The least area (5) over the paper's general form.

The general form contains every chain, so the search starts from the best chain and can only
improve on it. A chain may be a local minimum, so further starts are rings of phases.
The search moves the square roots of the numbers in mapping (3), so it needs no bounds. Its unit of
time is the grid's mean.

The search is local. A smaller area proves that loops help; an equal one only suggests that they
do not.
"""

from collections.abc import Iterator

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import whole
from paperlib.models.brazenas.area import AreaFit, Grid
from paperlib.models.brazenas.least_deviations import least_absolute
from paperlib.models.brazenas.phase_type import PhaseType
from paperlib.models.brazenas.unimodal_sampling import general_form

_NUDGE = 1e-7  # for the slopes, which are finite differences
_LEAST = 1e-9  # keeps a way out of every phase
_LOOSE = 0.003  # added to a start, since the search cannot move a root from zero


def fit_with_loops(chain: AreaFit, random_starts: int = 0, seed: int = 0) -> AreaFit:
    """The best general distribution of the same order that a search from `chain` finds.

    Args:
        chain: a result of `fit_phase_type`. It is returned if nothing beats it.
        random_starts: further starting points, drawn with `seed`.
    """
    rng = np.random.default_rng(whole("seed", seed))
    unit = chain.grid.mean()
    phases = chain.distribution.order
    starts = [_point(chain.distribution.scaled(1 / unit)), *_rings(phases)]
    starts += [_random_point(phases, rng) for _ in range(whole("random_starts", random_starts))]
    problem = _GeneralArea(chain.grid.scaled(1 / unit), phases)
    best = least_absolute(problem, [np.sqrt(start + _LOOSE) for start in starts])
    fit = AreaFit.on(chain.grid, PhaseType(*problem.form(best)).scaled(unit))
    return fit if fit.area < chain.area else chain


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
    rates = time.generator.copy()
    np.fill_diagonal(rates, time.exit)
    return np.r_[time.initial, rates.ravel()]


def _rings(phases: int) -> Iterator[Array]:
    """Phases in a ring that is entered at the first, and left with even chances at one other."""
    entry = np.eye(phases)[0] + 0.01
    for last in range(phases):
        rates = 2 * phases * np.roll(np.eye(phases), 1, axis=1)
        rates[last] /= 2
        rates[last, last] = phases
        yield np.r_[entry, rates.ravel()]


def _random_point(phases: int, rng: np.random.Generator) -> Array:
    """About half of the moves are slow, as in a good fit."""
    rates = phases * rng.exponential(size=phases**2)
    fast = rng.random(phases**2) < 0.5
    return np.r_[rng.random(phases), np.where(fast, rates, 0.05)]
