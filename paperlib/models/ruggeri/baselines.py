"""The baseline intensities M·g(t; β) of Ruggeri and Soyer's section 5, with G the integral of g.

    power-law      g = β t^(β-1)          G = t^β            the paper's; infinite at 0 if β < 1
    exponential    g = (β/T) e^(-βt/T)    G = 1 - e^(-βt/T)  Goel-Okumoto's, with M failures in all

The exponential's β is its decay rate times the observation time T, so that it has no unit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError

Curve = Callable[[Array, Array | float, float], Array]
"""A function of t, β and T."""


class Baseline(NamedTuple):
    log_intensity: Curve
    """log g."""
    mean: Curve
    """G."""
    inverse: Curve
    """The time at which G has a given value."""
    shape_prior: tuple[float, float]
    """The shape and rate of β's default gamma prior."""


BASELINES = {
    "power-law": Baseline(
        log_intensity=lambda t, beta, _: np.log(beta) + (beta - 1) * np.log(t),
        mean=lambda t, beta, _: t**beta,
        inverse=lambda mean, beta, _: mean ** (1 / beta),
        shape_prior=(2, 2),
    ),
    "exponential": Baseline(
        log_intensity=lambda t, beta, end: np.log(beta / end) - beta * t / end,
        mean=lambda t, beta, end: -np.expm1(-beta * t / end),
        inverse=lambda mean, beta, end: -end / beta * np.log1p(-mean),
        shape_prior=(1, 0.2),
    ),
}


def named(baseline: str) -> Baseline:
    if not isinstance(baseline, str) or baseline not in BASELINES:
        raise InputError(f"baseline must be 'power-law' or 'exponential', got {baseline!r}")
    return BASELINES[baseline]
