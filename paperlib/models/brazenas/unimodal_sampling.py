"""The paper's own fit: local unimodal sampling (Brazenas and Valakevicius, eqs. 3, 6 and 7).

A point x holds p weights in [0, 1] and p² rates in [0, λ_max]. The search draws a point from a box
round the best one so far. After each miss, a draw that is no better, the box shrinks by the factor

    q = 2^(-1/(γn)),     n = p + p²,

so it halves every γn misses. Once it has shrunk to nothing, more evaluations do not help: γ must
grow with their number.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, Seed
from paperlib.errors import positive, whole
from paperlib.models.brazenas.area import AreaFit, Grid
from paperlib.models.brazenas.coxian import MAX_PHASES
from paperlib.models.brazenas.phase_type import PhaseType
from paperlib.models.compiled import compiled

USUAL_GAMMA = 3
"""The default of the method's author."""
EVALUATIONS_PER_GAMMA = 150
_TERMS = 13  # of a Taylor series, which reach full precision when the rates times the step are 1/4


def local_unimodal_sampling(
    objective: Callable[[Array], ArrayLike],
    lower: Array,
    upper: Array,
    evaluations: int,
    rng: np.random.Generator,
    gamma: float = USUAL_GAMMA,
) -> Array:
    """Sample in a box round the best point so far, and shrink the box after every miss.

    If the bounds have several rows, each row is a run of its own, with its own objective value.
    """
    best = rng.uniform(lower, upper)
    least = np.asarray(objective(best))
    reach = upper - lower
    shrink = 2 ** (-1 / (gamma * best.shape[-1]))
    for _ in range(evaluations - 1):
        low = np.maximum(best - reach, lower)
        high = np.minimum(best + reach, upper)
        trial = low + rng.random(best.shape) * (high - low)
        value = objective(trial)
        hit = (value < least)[..., None]
        best = np.where(hit, trial, best)
        reach = np.where(hit, reach, reach * shrink)
        least = np.fmin(value, least)
    return best


def sampling_runs(
    grid: Grid,
    runs: int,
    phases: int = 3,
    max_rate: float = 10,
    evaluations: int = 1500,
    seed: Seed = 0,
    gamma: float | None = None,
) -> list[AreaFit]:
    """Independent runs of the paper's method, within the bounds (7).

    By default γ is the number of evaluations over 150, and at least 3.
    """
    phases = whole("phases", phases, 1, MAX_PHASES)
    evaluations = whole("evaluations", evaluations, 1)
    if gamma is None:
        gamma = max(USUAL_GAMMA, evaluations / EVALUATIONS_PER_GAMMA)
    bounds = np.r_[np.ones(phases), np.full(phases**2, positive("max_rate", max_rate))]
    upper = np.tile(bounds, (whole("runs", runs, 1), 1))

    def areas(points: Array) -> ArrayLike:
        if grid.is_even:
            return _even_areas(points, phases, grid.density, float(grid.step))
        return [np.abs(grid.misfit(*general_form(x, phases))).sum() for x in points]

    ends = local_unimodal_sampling(
        areas,
        lower=np.zeros_like(upper),
        upper=upper,
        evaluations=evaluations,
        rng=np.random.default_rng(seed),
        gamma=positive("gamma", gamma),
    )
    return [AreaFit.on(grid, PhaseType(*general_form(x, phases))) for x in ends]


def fit_by_sampling(
    grid: Grid,
    phases: int = 3,
    max_rate: float = 10,
    evaluations: int = 1500,
    seed: Seed = 0,
    gamma: float | None = None,
) -> AreaFit:
    """One run of the paper's method. Runs vary widely, so take the best of `sampling_runs`."""
    return sampling_runs(grid, 1, phases, max_rate, evaluations, seed, gamma)[0]


def general_form(x: Array, phases: int) -> tuple[Array, Array]:
    """(π, T) by mapping (3), with the numbers that it puts on the diagonal read as exit rates."""
    weights = x[:phases]
    rates = x[phases:].reshape(phases, phases)
    return weights / weights.sum(), rates - np.diag(rates.diagonal() + rates.sum(axis=1))


@compiled
def _even_areas(points: Array, phases: int, density: Array, step: float) -> Array:
    """Eq. (6) at each point. On an even grid, one matrix leads from each midpoint to the next.

    The run is the last axis of every array, so that the processor takes several at once.
    """
    runs = len(points)
    initial = np.empty((1, phases, runs))
    generator = np.zeros((phases, phases, runs))
    exits = np.empty((phases, 1, runs))
    for run in range(runs):
        total = points[run, :phases].sum()
        for i in range(phases):
            initial[0, i, run] = points[run, i] / total
            for j in range(phases):
                rate = points[run, phases * (i + 1) + j]
                generator[i, i, run] -= rate
                if j == i:
                    exits[i, 0, run] = rate
                else:
                    generator[i, j, run] = rate

    half_step = _exponential(generator, step / 2)
    whole_step = np.empty_like(half_step)
    _multiply(half_step, half_step, whole_step)
    now = np.empty_like(initial)
    after = np.empty_like(initial)
    _multiply(initial, half_step, now)
    fitted = np.empty((1, 1, runs))
    areas = np.zeros(runs)
    for target in density:
        _multiply(now, exits, fitted)
        for run in range(runs):
            areas[run] += abs(fitted[0, 0, run] - target) * step
        _multiply(now, whole_step, after)
        now, after = after, now
    return areas


@compiled
def _multiply(left: Array, right: Array, product: Array) -> None:
    """The matrix product for each run."""
    rows, columns, runs = product.shape
    for i in range(rows):
        for j in range(columns):
            for run in range(runs):
                product[i, j, run] = left[i, 0, run] * right[0, j, run]
            for k in range(1, len(right)):
                for run in range(runs):
                    product[i, j, run] += left[i, k, run] * right[k, j, run]


@compiled
def _exponential(generator: Array, time: float) -> Array:
    """exp(T·time) for each run, by Horner's rule over a short time and then squaring."""
    phases, _, runs = generator.shape
    halvings = max(0, math.ceil(math.log2(-4 * generator.min() * time)))
    short = time / 2.0**halvings

    result = np.zeros_like(generator)
    product = np.empty_like(generator)
    for k in range(_TERMS, 0, -1):
        _multiply(result, generator, product)
        for i in range(phases):
            for j in range(phases):
                for run in range(runs):
                    result[i, j, run] = product[i, j, run] * (short / k) + (i == j)
    for _ in range(halvings):
        _multiply(result, result, product)
        result, product = product, result
    return result
