"""Predictions from simulated paths of the failure intensity, with overdispersed counts.

With Λ(x) the integral of a path's intensity over the next x, and φ its dispersion,

    the count in the next x     is negative binomial with mean Λ(x) and variance φ Λ(x),
    P(no failure in the next x) = exp(-Λ(x) · ln φ/(φ - 1)).

A prediction is the average over the paths.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from paperlib.arrays import Array
from paperlib.errors import InputError

MAX_MEAN = 1e15
"""A larger expected count cannot be drawn from."""


def nbinom_logpmf(count: Array | int, mean: Array, excess: Array) -> Array:
    """log P(count) for a negative binomial whose variance is (1 + excess) times its mean."""
    shape = np.maximum(mean / excess, 1e-300)
    ways = special.gammaln(shape + count) - special.gammaln(shape) - special.gammaln(count + 1)
    return ways + count * np.log(excess) - (shape + count) * np.log1p(excess)


def _probabilities(levels: ArrayLike) -> Array:
    levels = np.asarray(levels, dtype=float)
    if not np.all((levels >= 0) & (levels <= 1)):
        raise InputError(f"a level is a probability, from 0 to 1; got {levels}")
    return levels


class Paths(ABC):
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
        """Predictive quantiles of the number of failures in the coming period.

        Parameters
        ----------
        period : float
            The length of the coming period.
        levels : array_like
            Probabilities. 0.05 and 0.95 give the 90% prediction interval.

        Returns
        -------
        ndarray of int
            In the shape of `levels`.
        """
        levels = _probabilities(levels)
        rng = np.random.default_rng([self.seed, 1])
        excess = self.dispersion - 1
        counts = rng.poisson(
            rng.gamma(self.mean_counts(period).clip(max=MAX_MEAN) / excess, excess)
        )
        found = np.quantile(counts, levels, method="inverted_cdf")
        # Whether a quantile is zero is known more exactly than the draws can say.
        return np.where(levels <= self.chance_of_none(period), 0, np.maximum(found, 1))

    def fan(self, times: ArrayLike, levels: ArrayLike) -> Array:
        """[level, time]: quantiles of the total count at increasing times from the data's start."""
        periods = np.asarray(times, dtype=float) - self.origin
        new = np.column_stack([self.count_quantiles(period, levels) for period in periods])
        return self.failures + np.maximum.accumulate(new, axis=1)

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure.

        Parameters
        ----------
        level : float
            The probability that a failure has come by then.

        Returns
        -------
        float or None
            None if the paths never reach that probability, as when no fault may be left.
        """
        level = float(_probabilities(level))

        def shortfall(period: float) -> float:
            return level - (1 - self.chance_of_none(period))

        reach = self.ahead[-1]
        if shortfall(reach) > 0:
            return None
        return optimize.brentq(shortfall, 0, reach, xtol=reach * 1e-15)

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
