"""Random streams, and judging a simulation's result."""

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import whole


def streams(seed: int, count: int) -> list[np.random.Generator]:
    """Independent random streams. With one a chain, the number of cores changes nothing."""
    return np.random.default_rng(whole("seed", seed)).spawn(count)


def seeds(seed: int, count: int) -> list[int]:
    """Seeds for the steps of a study. Unlike `seed + k`, the next `seed` repeats none of them."""
    return [int(rng.integers(2**53)) for rng in streams(seed, count)]


def standard_errors_off(estimates: Array, exact: Array) -> Array:
    """How far the mean of independent estimates, [chain, quantity], is from the exact values.

    For a correct sampler each result follows Student's t with one degree of freedom a chain, less
    one.
    """
    error = estimates.std(axis=0, ddof=1) / np.sqrt(len(estimates))
    return (estimates.mean(axis=0) - exact) / error
