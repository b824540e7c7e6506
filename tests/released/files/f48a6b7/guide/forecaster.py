import numpy as np

from paperlib import load
from paperlib.models import Forecaster, prequential


class Geometric(Forecaster):
    """Each fix multiplies the failure rate by a constant."""

    def __init__(self, head, rng):
        super().__init__(head, rng, size=2000)
        self.first = rng.lognormal(0, 1, 2000) / head.mean()
        self.factor = rng.uniform(0.85, 1.02, 2000)

    def log_survival(self, x):
        return -self.first * self.factor**self.seen * x


print(prequential(load("sys1"), {"geometric": Geometric}).gains.sum())
