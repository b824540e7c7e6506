"""The base of every forecasting model: weighted particles, updated one failure at a time.

A particle is one value of the model's parameters, with whatever it remembers of the data. The
particles are drawn from the prior, so weighting each by its likelihood gives the posterior, and the
next time between failures X has

    P(X > x) = Σ_c weight_c · survival_c(x).

No model is ever refitted, and none can see a failure before it has forecast it.
"""

import copy
from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.errors import positive_pair
from paperlib.models.counts import nbinom_logpmf
from paperlib.models.monte_carlo import systematic_resample

Rng = np.random.Generator

TINY = 1e-300
"""What stands for a probability of zero."""
CERTAIN = 1e9
"""A gamma shape so large that the rate is as good as known."""
VAGUE = 0.5
"""The shape of a weak gamma prior: it counts for half a failure."""


def sobol_points(rng: Rng, size: int, *ranges: tuple[float, float]) -> Array:
    """Particles that fill a box evenly on logarithmic axes, far more so than random draws do.

    Parameters
    ----------
    rng : numpy.random.Generator
        It scrambles Sobol's sequence.
    size : int
        The number of particles, which should be a power of 2.
    *ranges : (float, float)
        The least and greatest value of each parameter. Both are positive.

    Returns
    -------
    ndarray, shape (parameters, size)
        A sample from the prior that is uniform in the logarithm of each parameter.
    """
    from scipy.stats import qmc  # slow to import

    low, high = np.log([positive_pair("a range", each) for each in ranges]).T
    return np.exp(low + (high - low) * qmc.Sobol(len(ranges), rng=rng).random(size)).T.copy()


def judge(log_weights: Array, above: Array, beyond: Array) -> tuple[Array, float, float]:
    """The new log weights, the log score and the PIT, from log S at the two ends of an interval."""
    above = np.maximum(above, -1e6)  # -∞ would give NaN
    inside = np.maximum(-np.expm1(np.minimum(beyond - above, 0)), TINY)
    joint = log_weights + above + np.log(inside)
    top = joint.max()
    score = top + np.log(np.exp(joint - top).sum())
    pit = 1 - np.exp(log_weights + above).sum() + np.exp(score) / 2
    return joint - score, float(score), min(max(float(pit), 0), 1)


class Forecaster(ABC):
    """A model of the next time between failures, as weighted particles. Subclass it to add one.

    Give every array attribute one row a particle.

    Parameters
    ----------
    head : ndarray
        The times between failures before the first forecast, only to scale the priors.
    rng : numpy.random.Generator
        For all random numbers.
    size : int
        The number of particles.
    """

    label = ""
    """What the book's figures and tables call it, if not by its name in `MODELS`."""
    most_failures: float = np.inf
    resamples = False
    """Set this if `advance` is random, so that unlikely histories are replaced by likely ones."""
    seen: int
    """The number of failures so far."""
    time: Array
    """The time of the latest failure, for each particle. They differ only in a simulation."""
    log_weights: Array
    """The logarithms of the particles' weights. A prior may set them, up to a constant."""

    def __init__(self, head: Array, rng: Rng, size: int = 1) -> None:
        self.rng = rng
        self.seen = 0
        self.log_weights = np.full(size, -np.log(size))
        self.time = np.zeros(size)

    @abstractmethod
    def log_survival(self, x: Any) -> Array:
        """The survival function of the next time between failures, X. A subclass must define it.

        Parameters
        ----------
        x : float or ndarray, shape (size,)
            One time, or one for each particle.

        Returns
        -------
        ndarray, shape (size,)
            log P(X > x) under each particle.
        """

    def advance(self, gap: Any) -> None:
        """Update what each particle remembers, such as `time` and `seen`.

        Parameters
        ----------
        gap : float or ndarray, shape (size,)
            The time between failures that has just ended.
        """
        self.time = self.time + gap
        self.seen += 1

    def draw(self) -> Array:
        """Draw the next time between failures. Override this where a formula beats bisection.

        Returns
        -------
        ndarray, shape (size,)
            One draw for each particle.
        """
        return self._invert(-self.rng.standard_exponential(len(self.time)))

    def _invert(self, level: Array) -> Array:
        """The time at which each particle's log survival falls to its level."""
        x = np.where(self.time > 0, self.time, 1)
        reach = 20.0
        for _ in range(24):  # bisection on log x, within e^±40 of the time so far
            x *= np.exp(np.where(self.log_survival(x) > level, reach, -reach))
            reach /= 2
        return x

    def observe(self, gap: float, low: float, high: float) -> tuple[float, float]:
        """Update on a time between `low` and `high`; return its log probability and its PIT."""
        self.log_weights, score, pit = judge(
            self.log_weights, self.log_survival(low), self.log_survival(high)
        )
        if self.resamples and np.exp(2 * self.log_weights).sum() > 2 / len(self.log_weights):
            self._resample()  # the effective sample size is below half the particles
        self.advance(gap)
        return score, pit

    def _keep(self, rows: Array) -> None:
        """Drop all but these particles, from every array that the model holds."""
        for name, value in list(vars(self).items()):
            if isinstance(value, np.ndarray):
                setattr(self, name, value[rows])

    def _resample(self, size: int | None = None) -> None:
        """Replace the particles by equally weighted ones, each as often as its weight says."""
        size = size or len(self.log_weights)
        weights = np.exp(self.log_weights - self.log_weights.max())
        self._keep(systematic_resample(weights, size, self.rng.random()))
        self.log_weights = np.full(size, -np.log(size))

    def using(self, rng: Rng) -> Self:
        """A copy with this random stream. Nothing that is done to it changes the original."""
        return copy.deepcopy(self, {id(self.rng): rng})

    def take(self, rows: Array) -> Self:
        """A copy that holds only these particles."""
        other = self.using(self.rng)
        other._keep(rows)
        return other

    def pinned(self, quiet: float) -> Self:
        """A copy in which the parameters that were integrated out are drawn, given `quiet`.

        The library has no use for it, but it is a released name.
        """
        return self.using(self.rng)

    def sample(self, size: int, quiet: float = 0) -> Self:
        """Equally weighted particles from the posterior, given the failure-free time `quiet`."""
        other = self.using(self.rng)
        if quiet:
            other.log_weights = self.log_weights + self.log_survival(quiet)
        other._resample(size)
        return other

    def log_quiet(self, x: float) -> float:
        """log P(X > x) for the next time between failures X, over all particles."""
        return float(np.logaddexp.reduce(self.log_weights + self.log_survival(x)))

    def counts(self, period: float, paths: int, most: int, quiet: float = 0) -> Array:
        """Simulated numbers of failures in a period that starts `quiet` after the latest one.

        Paths are cut off at `most` failures, or once all but the top 2% have finished.
        """
        model = self.sample(paths, quiet)
        counts = np.zeros(paths, int)
        running = np.arange(paths)
        end = self.time[0] + quiet + period
        gap = model._invert(model.log_survival(quiet) - self.rng.standard_exponential(paths))
        while (alive := model.time + gap <= end).any():
            if not alive.all():
                model._keep(alive)
                gap = gap[alive]
                running = running[alive]
            counts[running] += 1
            if len(running) <= paths // 50 or counts[running[0]] >= most:
                break
            model.advance(gap)
            gap = model.draw()
        return counts


class GammaRates(Forecaster):
    """A model whose particles hold a gamma distribution, shape a and rate b, for each rate."""

    a: Any
    b: Array

    @abstractmethod
    def exposure(self, x: Any) -> Array:
        """What a time between failures x adds to b."""

    def pinned(self, quiet: float) -> Self:
        rates = self.rng.gamma(self.a, 1 / (self.b + self.exposure(quiet)))
        other = self.using(self.rng)
        other.a = np.full_like(rates, CERTAIN)
        other.b = CERTAIN / (rates + 1e-200)
        return other


class Scaled(GammaRates):
    """A model whose intensity is an unknown factor times a known curve.

    The factor has a gamma prior and integrates out. With H(x) the curve's integral over the next x
    units of time, the next time between failures has P(X > x) = (1 + H(x)/b)^(-a), and each failure
    adds 1 to a and H to b.
    """

    def centre(self, exposure: Any) -> None:
        """Set a weak prior, given the exposure per failure early in the data."""
        self.a = VAGUE
        self.b = np.full_like(self.time, VAGUE) * exposure

    @abstractmethod
    def wait(self, exposure: Array) -> Array:
        """The inverse of H; infinite for an exposure that is never reached."""

    def log_survival(self, x: Any) -> Array:
        return -self.a * np.log1p(self.exposure(x) / self.b)

    def advance(self, gap: Any) -> None:
        self.a = self.a + 1
        self.b = self.b + self.exposure(gap)
        super().advance(gap)

    def draw(self) -> Array:
        return self.wait(self.b * np.expm1(self.rng.standard_exponential(len(self.b)) / self.a))

    def observe_count(self, count: int, length: float) -> tuple[float, float]:
        """Update on a period's count; return its log probability, and that of a smaller one.

        This suits only a model whose curve depends on the time alone.
        """
        exposure = np.maximum(self.exposure(length), 1e-200 * self.b)
        excess = exposure / self.b
        joint = self.log_weights + nbinom_logpmf(count, self.a * excess, excess)
        score = special.logsumexp(joint)
        at_most = np.exp(self.log_weights) @ special.betainc(self.a, count + 1, 1 / (1 + excess))
        self.log_weights = joint - score
        self.a = self.a + count
        self.b = self.b + exposure
        self.time = self.time + length
        return float(score), float(at_most - np.exp(score))
