"""What simulations share: random streams, p-values and resampling."""

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, Seed, as_seed


def streams(seed: Seed, count: int) -> list[np.random.Generator]:
    """Independent random streams. With one per MCMC chain, the number of cores changes nothing."""
    return np.random.default_rng(as_seed(seed)).spawn(count)


def seeds(seed: Seed, count: int) -> list[int]:
    """Seeds for the steps of a study. Unlike `seed + k`, the next `seed` repeats none of them."""
    return [int(rng.integers(2**53)) for rng in streams(seed, count)]


def standard_errors_off(estimates: Array, exact: Array) -> Array:
    """How far the mean of independent estimates, [chain, quantity], is from the exact values.

    For a correct sampler each result follows Student's t, with one degree of freedom fewer than
    there are chains.
    """
    error = estimates.std(axis=0, ddof=1) / np.sqrt(len(estimates))
    return (estimates.mean(axis=0) - exact) / error


def p_value(observed: float, simulated: ArrayLike) -> float:
    """The Monte Carlo p-value of a statistic whose large values speak against the hypothesis.

    The observed value counts as one of the draws, which makes the test exact.

    >>> p_value(3, [1, 2, 5])
    0.5
    """
    simulated = np.asarray(simulated)
    return float(1 + np.count_nonzero(simulated >= observed)) / (1 + len(simulated))


def systematic_resample(weights: Array, size: int, offset: float) -> Array:
    """The indices of `size` equally weighted particles. `offset` is a uniform draw from 0 to 1.

    >>> systematic_resample(np.array([3, 0, 1]), 4, offset=0.5).tolist()
    [0, 0, 0, 2]
    """
    cumulative = weights.cumsum()
    levels = (np.arange(size) + offset) / size * cumulative[-1]
    return np.searchsorted(cumulative[:-1], levels)
