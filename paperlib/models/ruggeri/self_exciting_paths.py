"""The self-exciting process continued into the future, one generation of failures at a time.

A *source* is the program itself, or a fault that a repair introduced. One that began at s has a
Poisson number of failures in the coming period x, with the mean M·(G(x - s) - G(-s)), where time
counts from now. The repair of each failure is a new source with probability p.
"""

from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.models.ruggeri.baselines import BASELINES


class Sources(NamedTuple):
    """The sources that several paths have so far, and each path's parameters."""

    path: Array
    """The path that each source belongs to."""
    born: Array
    """When each source began, which is now or earlier."""
    scale: Array
    """M, [path]."""
    shape: Array
    """β, [path]."""
    bug_probability: Array
    """p, [path]."""
    baseline: str
    end: float
    """The observation time, T."""

    def _span(self, path: Array, born: Array, period: float) -> tuple[Array, Array]:
        """G for each source, at the start and the end of what it has of the period."""
        ages = np.maximum(-born, 0), period - born
        low, high = (BASELINES[self.baseline].mean(age, self.shape[path], self.end) for age in ages)
        return low, high

    def chance_of_none(self, period: float) -> float:
        """Only a failure makes a new source, so those so far decide this."""
        low, high = self._span(self.path, self.born, period)
        return float(np.exp(-self.scale * np.bincount(self.path, high - low)).mean())

    def counts(self, period: float, most: int, rng: np.random.Generator) -> Array:
        """Each path's number of failures in the coming period, cut off at `most`."""
        path, born = self.path, self.born
        counts = np.zeros(len(self.scale), int)
        while path.size:
            low, high = self._span(path, born, period)
            means = np.minimum(self.scale[path] * (high - low), 2 * most + 100)
            new = np.minimum(rng.poisson(means), most)
            np.add.at(counts, path, new)
            new[counts[path] >= most] = 0
            parent = np.repeat(np.arange(path.size), rng.binomial(new, self.bug_probability[path]))
            path = path[parent]
            reached = rng.uniform(low[parent], high[parent])
            age = BASELINES[self.baseline].inverse(reached, self.shape[path], self.end)
            born = np.minimum(born[parent] + age, period)
        return np.minimum(counts, most)
