"""Predictions from simulated paths of the failure intensity, with overdispersed counts.

With Λ(x) the integral of a path's intensity over the next x, and φ its dispersion,

    the count in the next x     is negative binomial with mean Λ(x) and variance φ Λ(x),
    P(no failure in the next x) = exp(-Λ(x) · ln φ/(φ - 1)).

A prediction is the average over the paths.
"""

from abc import abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from paperlib.arrays import Array
from paperlib.models.fitted import REACH, Posterior, quantiles_of, wait_until

POISSON = 1 + 1e-9
"""The dispersion of counts that are not overdispersed."""
AHEAD = np.append(0, np.geomspace(0.002, REACH, 48))
"""The times at which a curve's intensity is drawn, as multiples of the observation time."""
MAX_MEAN = 1e15
"""A larger expected count cannot be drawn from."""


def nbinom_logpmf(count: Array | int, mean: Array, excess: Array) -> Array:
    """log P(count) for a negative binomial whose variance is (1 + excess) times its mean."""
    shape = np.maximum(mean / excess, 1e-300)
    ways = special.gammaln(shape + count) - special.gammaln(shape) - special.gammaln(count + 1)
    return ways + count * np.log(excess) - (shape + count) * np.log1p(excess)


class Paths(Posterior):
    """Times are in the unit of the data, and count from `origin`."""

    origin: float
    failures: int
    ahead: Array
    rates: Array
    dispersion: Array | float
    seed: int

    @abstractmethod
    def mean_counts(self, period: float) -> Array:
        """Λ(period) for each path."""

    @abstractmethod
    def _by_path(self) -> dict[str, Array]:
        """Each path's parameters, by name."""

    @property
    def draws(self) -> dict[str, Array]:
        """As one chain, shuffled because resampling leaves the paths in order."""
        return {
            name: np.random.default_rng(0).permutation(values)[None]
            for name, values in self._by_path().items()
        }

    def chances_of_none(self, period: float) -> Array:
        """Each path's probability of no failure in the next `period`."""
        bursts_per_failure = np.log(self.dispersion) / (self.dispersion - 1)
        return np.exp(-self.mean_counts(period) * bursts_per_failure)

    def chance_of_none(self, period: float) -> float:
        """The reliability over the coming period.

        Parameters
        ----------
        period : float
            The length of the coming period.

        Returns
        -------
        float
            The probability of no failure in it.
        """
        return float(self.chances_of_none(period).mean())

    def count_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of failures in the coming period, as in `Fitted`."""
        rng = np.random.default_rng([self.seed, 1])
        excess = self.dispersion - 1
        means = rng.gamma(self.mean_counts(period).clip(max=MAX_MEAN) / excess, excess)
        return quantiles_of(rng.poisson(means), levels, self.chance_of_none(period))

    def fan(self, times: ArrayLike, levels: ArrayLike) -> Array:
        """[level, time]: quantiles of the total count at increasing times from the data's start."""
        periods = np.asarray(times, dtype=float) - self.origin
        new = np.column_stack([self.count_quantiles(period, levels) for period in periods])
        return self.failures + np.maximum.accumulate(new, axis=1)

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure, as in `Fitted`."""
        return wait_until(level, self.chance_of_none, self.ahead[-1])

    def time_to_rate(self, target: float, level: float) -> float | None:
        """The first time, if any, when the intensity is at most `target` with this probability."""
        ceiling = np.quantile(self.rates, level, axis=1)
        reached = np.flatnonzero(ceiling <= target)
        if not reached.size:
            return None
        step = reached[0]
        if step == 0:
            return 0.0
        share = (ceiling[step - 1] - target) / (ceiling[step - 1] - ceiling[step])
        return float((1 - share) * self.ahead[step - 1] + share * self.ahead[step])
