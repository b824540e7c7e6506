"""The rules that a reader's model must keep, or its score would not be a log probability.

Each step raises an `InputError` that names the rule which is broken.
"""

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.forecast.next_failure.base import TINY, Forecaster, judge

TOLERANCE = 1e-6
EVERY = 10
"""`check` is for the first prediction and every so many after it, and `observe` for each."""
MIN_SCORE = float(np.log(TINY))
MULTIPLES = np.array([0, 0.01, 0.1, 1, 10])
"""The survival function is tried at these multiples of the mean time between failures."""


def _log_survival(model: Forecaster, x: float) -> Array:
    with np.errstate(all="ignore"):
        values = np.array(model.log_survival(x), dtype=float)
    if values.shape not in [model.log_weights.shape, *[()] * (model.log_weights.size == 1)]:
        raise InputError(
            f"log S(x) must have one value for each of its {model.log_weights.size:,} particles, "
            f"but has the shape {values.shape}"
        )
    if np.isnan(values).any():
        raise InputError(f"the survival function S must be a number, but log S({x:.4g}) is NaN")
    if values.max() > TOLERANCE:
        raise InputError(
            f"a probability is at most 1, so log S must not be positive, but log S({x:.4g}) is "
            f"{values.max():.4g}. Check its sign, and that S and log S are not confused"
        )
    return values.ravel()


def _falling(model: Forecaster, times: Array) -> Array:
    """log S at increasing times, [time, particle]."""
    values = np.array([_log_survival(model, x) for x in times])
    rises = np.flatnonzero((values[1:] > values[:-1] * (1 - TOLERANCE) + TOLERANCE).any(axis=1))
    if rises.size:
        before, after = times[rises[0] :][:2]
        raise InputError(
            f"S is P(X > x) and must never rise, but does so from x = {before:.4g} to {after:.4g}"
        )
    return values


def check(model: Forecaster, mean: float) -> None:
    """Try the whole survival function, given the mean time between failures so far."""
    values = _falling(model, mean * MULTIPLES)
    if values[0].min() < -TOLERANCE:
        raise InputError(
            "a time between failures is positive, so S(0) must be 1, but is "
            f"{np.exp(values[0].min()):.4g}. S is P(X > x), and not a density"
        )
    if not np.allclose(values[-1], _log_survival(model, mean * MULTIPLES[-1]), rtol=1e-9, atol=0):
        raise InputError(
            "S must be the same at every call until the next failure; draw random numbers and "
            "change the model only in __init__ and advance"
        )


def observe(model: Forecaster, gap: float, low: float, high: float) -> tuple[float, float]:
    """`Forecaster.observe`, with a score from the checked S whatever the model's own says."""
    total = np.exp(model.log_weights).sum()
    if model.seen and not abs(total - 1) < TOLERANCE:  # the prior's may have any sum
        raise InputError(f"the particles' weights must sum to 1, but sum to {total:.4g}")
    _, score, pit = judge(model.log_weights, *_falling(model, np.array([low, high])))
    seen, time = model.seen, np.copy(model.time)
    model.observe(gap, low, high)
    if model.seen == seen and np.array_equal(model.time, time):  # it forgot `super().advance`
        Forecaster.advance(model, gap)
    return max(score, MIN_SCORE), pit
