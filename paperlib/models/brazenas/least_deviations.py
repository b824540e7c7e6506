"""Minimising a sum of absolute values, Σ_k |r_k(x)|, within bounds.

The sum has a kink wherever a term is zero, and its minimum lies on several kinks at once. So the
search has two parts: least squares from many starts, with the kinks rounded off, and then linear
programs from the best result, which land on the kinks exactly.
"""

from collections.abc import Iterable
from typing import Protocol

import numpy as np
from scipy import optimize

from paperlib.arrays import Array

_ROUNDED_OFF = 3e-3  # terms below this, over their number, count by their squares
_MAX_PROGRAMS = 60
_SETTLED = 1e-11  # a linear program that promises less than this is the last


class Problem(Protocol):
    """Residuals with their Jacobian, and the bounds of x."""

    low: Array
    high: Array

    def terms(self, x: Array) -> Array:
        """r(x)."""

    def slopes(self, x: Array) -> Array:
        """∂r/∂x, [term, parameter]."""


def least_absolute(problem: Problem, starts: Iterable[Array]) -> Array:
    """The best point found from any of the starts."""
    ends = [_roughly(problem, start) for start in starts]
    best = min(ends, key=lambda x: np.abs(problem.terms(x)).sum())
    return _exactly(problem, best)


def _roughly(problem: Problem, start: Array) -> Array:
    """Least squares, and then the same with a smoothed L¹ loss."""
    bounds = (problem.low, problem.high)
    squares = optimize.least_squares(
        problem.terms, np.clip(start, *bounds), problem.slopes, bounds, ftol=1e-3, max_nfev=25
    )
    rounded = optimize.least_squares(
        problem.terms,
        squares.x,
        problem.slopes,
        bounds,
        loss="soft_l1",
        f_scale=_ROUNDED_OFF / len(squares.fun),
        ftol=1e-4,
        max_nfev=60,
    )
    return rounded.x


def _exactly(problem: Problem, x: Array) -> Array:
    """Linear programs in a box, which grows while they keep their promise and else shrinks."""
    radius = 0.1
    terms = problem.terms(x)
    for _ in range(_MAX_PROGRAMS):
        slopes = problem.slopes(x)
        below = np.maximum(problem.low - x, -radius)
        above = np.minimum(problem.high - x, radius)
        trial = np.clip(x + _best_step(terms, slopes, below, above), problem.low, problem.high)
        trial_terms = problem.terms(trial)

        total = np.abs(terms).sum()
        gain = total - np.abs(trial_terms).sum()
        promised = total - np.abs(terms + slopes @ (trial - x)).sum()
        radius *= 2 if gain > promised / 2 else 0.4
        if gain > 0:
            x = trial
            terms = trial_terms
        if promised < _SETTLED:
            break
    return x


def _best_step(terms: Array, slopes: Array, below: Array, above: Array) -> Array:
    """The d from `below` to `above` with the least Σ|terms + slopes·d|.

    The dual program has only one equation a parameter, and the step is its multiplier.
    """
    size = np.abs(terms).mean() or 1.0
    identity = np.eye(len(below))
    dual = optimize.linprog(
        np.r_[-terms / size, -below, above],
        A_eq=np.c_[slopes.T / size, -identity, identity],
        b_eq=np.zeros(len(below)),
        bounds=[(-1, 1)] * len(terms) + [(0, None)] * 2 * len(below),
    )
    return dual.eqlin.marginals if dual.success else np.zeros_like(below)
