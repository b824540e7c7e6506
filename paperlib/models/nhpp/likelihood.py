"""The likelihood that all growth curves share, its maximum, and the uncertainty around that.

For any F the likelihood of n failures is highest at a = n/F(T). What is left is

    Σ log(f(t_i)/F(T))                         for failure times t_i,
    Σ y_j log((F(t_j) - F(t_{j-1}))/F(T))      for counts y_j in periods that end at t_j.

It is a function of a point x = (asinh m, log k), with the m and k of `families`.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.models.nhpp.families import Family

BOUNDS = np.array([[-7.0, -12.0], [7.0, 9.0]])
"""The least and the greatest x, which stand for the boundaries of the parameter space."""
STARTS = np.array(list(product(np.linspace(-2.5, 3.5, 13), np.linspace(-1.5, 3.5, 11))))
STEP = 5e-4
"""Of the finite differences."""
STENCIL = STEP * np.array([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, -1]])
LENGTHS = np.array([[4], [2], [1], [0.4], [0.1], [0.01]])
"""The multiples of a Newton step that are tried. The long ones reach a boundary sooner."""


class Cells(NamedTuple):
    """Failures in intervals, timed as fractions of T. Exact times have no `starts`."""

    starts: Array | None
    ends: Array
    counts: Array

    def thinned(self, size: int) -> "Cells":
        """The cells of that many evenly spaced failures, as a cheap stand-in for them all."""
        total = self.counts.sum()
        picked = np.searchsorted(self.counts.cumsum(), (np.arange(size) + 0.5) / size * total)
        starts = None if self.starts is None else self.starts[picked]
        return Cells(starts, self.ends[picked], np.full(size, total / size))


def unpack(points: Array) -> tuple[Array, Array]:
    """m and k, each as [point, 1]."""
    return np.sinh(points[..., :1]), np.exp(points[..., 1:])


@np.errstate(all="ignore")
def log_between(family: Family, points: Array, starts: Array, ends: Array) -> Array:
    """log((F(end) - F(start))/F(1)), [point, cell]."""
    times, places = np.unique(np.concatenate([starts, ends, [1]]), return_inverse=True)
    log_cdf = family.log_cdf(times, *unpack(points))[..., places]
    before, after = log_cdf[..., : len(starts)], log_cdf[..., len(starts) : -1]
    return np.fmax(after + np.log(-np.expm1(before - after)) - log_cdf[..., -1:], -np.inf)


@np.errstate(all="ignore")
def log_density(family: Family, points: Array, times: Array) -> Array:
    """log(f(time)/F(1)), [point, time]."""
    m, k = unpack(points)
    return np.fmax(family.log_pdf(times, m, k) - family.log_cdf(np.ones(1), m, k), -np.inf)


def log_likelihood(family: Family, points: Array, cells: Cells) -> Array:
    """The sum above, for each point."""
    if cells.starts is None:
        terms = log_density(family, points, cells.ends)
    else:
        terms = log_between(family, points, cells.starts, cells.ends)
    return np.where(np.isfinite(terms), terms, -1e100) @ cells.counts


def _climb(function: Callable[[Array], Array], x: Array, free: Array) -> tuple[Array, float]:
    """Newton's method inside `BOUNDS`. One call of `function` gives all the derivatives.

    A general optimiser makes many more calls, and stops early on the plateau before a boundary.
    """
    for _ in range(200):
        here, *around, both_up, both_down = function(x + STENCIL)
        up, down = np.reshape(around, (2, 2))
        gradient = (up - down) / (2 * STEP)
        bends = up + down - 2 * here
        cross = (both_up + both_down - 2 * here - bends.sum()) / 2
        moves = free & (x != np.where(gradient < 0, *BOUNDS))
        hessian = np.array([[bends[0], cross], [cross, bends[1]]]) * np.outer(moves, moves)
        values, axes = np.linalg.eigh(hessian / STEP**2)
        step = axes @ ((gradient * moves) @ axes / (np.abs(values) + 1e-9)).clip(-1, 1) * moves
        if gradient @ step < 1e-10:
            break
        trials = (x + LENGTHS * step).clip(*BOUNDS)
        heights = function(trials)
        if not heights.max() > here:
            break
        x, here = trials[heights.argmax()], heights.max()
    return x, float(here)


def maximise(family: Family, cells: Cells, at_limit: bool = False) -> tuple[Array, float]:
    """The best point and its log-likelihood; `at_limit`, the best with unboundedly many faults."""
    free = np.array(family.free) & [not at_limit, True]
    starts = np.unique(np.where(free, STARTS, [BOUNDS[0, 0], 0]), axis=0)
    x = starts[log_likelihood(family, starts, cells.thinned(24)).argmax()]
    return _climb(lambda points: log_likelihood(family, points, cells), x, free)


def posterior(family: Family, best: Array, cells: Cells, dispersion: float) -> tuple[Array, Array]:
    """Points around the `best` and their probabilities, for counts in consecutive cells.

    The likelihood is raised to the power 1/φ, since counts with the dispersion φ hold that much
    of the information of Poisson counts. The prior is Jeffreys's, which unlike a flat one is
    proper: it is the area that a point's part of the grid covers on the surface √(probabilities).
    The grid widens or narrows until it just holds the posterior.
    """
    assert cells.starts is not None
    free = np.flatnonzero(family.free)
    size = 24 if len(free) == 2 else 200
    centre = best[free].clip(-2, None)
    low, high = centre - 1, centre + 1
    for _ in range(8):
        axes = np.meshgrid(*np.linspace(low, high, size).T)
        points = np.zeros((*axes[0].shape, 2))
        points[..., free] = np.stack(axes, axis=-1)
        log_p = log_between(family, points, cells.starts, cells.ends).clip(-700, 0)
        tangents = np.array([np.gradient(np.exp(log_p / 2), axis=i) for i in range(len(free))])
        _, log_area = np.linalg.slogdet(np.einsum("i...c,j...c->...ij", tangents, tangents))
        log_weights = log_p @ cells.counts / dispersion + np.maximum(log_area, -100) / 2
        held = points[log_weights > log_weights.max() - 7][:, free]
        least, most, width = held.min(axis=0), held.max(axis=0), high - low
        can_grow = np.array([least <= low, most >= high]) & ([low, high] != BOUNDS[:, free])
        if not can_grow.any() and (most - least > width / 2).all():
            break
        below, above = np.where(can_grow, width / 2, 1.5 * width / size)
        low, high = np.clip([least - below, most + above], *BOUNDS[:, free])
    return points.reshape(-1, 2), special.softmax(log_weights).ravel()
