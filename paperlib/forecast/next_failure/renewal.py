"""Baselines whose times between failures are independent, but not exponential.

    Weibull              P(X_i > x) = exp(-λ x^k)
    Weibull with trend   P(X_i > x) = exp(-λ (x/i^g)^k), so that X_i grows like i^g
    gamma                a density in proportion to x^(k-1) exp(-λx)

The first and last are renewal processes, with no reliability growth. In all three the rate λ has a
weak gamma prior and integrates out, so a particle is one shape k, and one power g.
"""

from typing import Any

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.forecast.next_failure.base import VAGUE, Forecaster, Rng, Scaled

SHAPES = np.geomspace(0.2, 3, 64)
"""The values of k. A shape of 1 is the exponential distribution."""
POWERS = np.linspace(-1, 2, 61)
"""The values of g."""


class WeibullRenewal(Scaled):
    """Times are in `unit`, the mean of the first ones."""

    label = "Weibull renewal"
    powers = np.zeros(1)

    def __init__(self, head: Array, rng: Rng) -> None:
        self.shape, self.power = (grid.ravel() for grid in np.meshgrid(SHAPES, self.powers))
        super().__init__(head, rng, len(self.shape))
        self.unit = float(head.mean())
        self.middle = len(head) / 2
        self.centre(1)

    def _scale(self) -> Array:
        """The trend, which passes `unit` halfway through the first times."""
        return self.unit * ((self.seen + 1) / self.middle) ** self.power

    def exposure(self, x: Any) -> Array:
        return (x / self._scale()) ** self.shape

    def wait(self, exposure: Array) -> Array:
        return self._scale() * exposure ** (1 / self.shape)


class WeibullTrend(WeibullRenewal):
    label = "Weibull with trend"
    powers = POWERS


class GammaRenewal(Forecaster):
    """With λ ~ Gamma(a, b), the next time X has b/(b + X) ~ Beta(a, k)."""

    label = "Gamma renewal"

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, len(SHAPES))
        self.shape = SHAPES
        self.a = np.full(len(SHAPES), VAGUE)
        self.b = VAGUE * head.mean() / SHAPES

    def log_survival(self, x: Any) -> Array:
        survival = special.betainc(self.a, self.shape, self.b / (self.b + x))
        return np.log(np.maximum(survival, 1e-300))

    def advance(self, gap: Any) -> None:
        self.a = self.a + self.shape
        self.b = self.b + gap
        super().advance(gap)

    def draw(self) -> Array:
        return self.b * self.rng.standard_gamma(self.shape) / self.rng.standard_gamma(self.a)
