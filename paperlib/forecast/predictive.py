"""The release forecast: posterior predictive paths of the failure intensity.

A path is one particle of the dynamic GLM, one draw of its level and slope, and one random
walk onwards. With Λ(x) the integral of its intensity over the next x, and φ its dispersion,

    the count in the next x     is negative binomial with mean Λ(x) and variance φ Λ(x),
    P(no failure in the next x) = exp(-Λ(x) · ln φ/(φ - 1)).

The forecast is the average over the paths.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from paperlib.arrays import Array
from paperlib.errors import InputError, positive, whole
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast import dglm
from paperlib.forecast.bins import binned, count_at, equal_bins, equal_ends, nearest_cut
from paperlib.models.monte_carlo import systematic_resample

FURTHEST = 10
"""Nothing is forecast further ahead than this many times the observation time."""
BINS = 32
RECENT_FAILURES = 200
RECENT_TIME = 0.25
"""A forecast reads this many failures or this part of the time, whichever goes further back."""
PATHS = 4000
AHEAD = np.append(0, np.geomspace(0.01, FURTHEST, 31))
"""The times at which a path's intensity is drawn, as multiples of the observation time."""
MAX_EXPECTED = 1e12
"""Paths that explode are capped at this many failures per observation time."""


@dataclass(frozen=True, eq=False)
class Forecast:
    """Posterior predictive paths. Times are in the unit of the data, and count from `origin`."""

    origin: float
    """The time at which the forecast is made. It has seen nothing later."""
    failures: int
    """The number of failures up to then."""
    ahead: Array
    """The times at which the paths are drawn, from 0."""
    rates: Array
    """The failure intensity, in failures per unit of time, [time ahead, path]."""
    expected: Array
    """The expected count Λ, [time ahead, path]."""
    dispersion: Array
    """The dispersion φ, [path]."""
    seed: int

    def mean_counts(self, period: float) -> Array:
        """Λ(period) for each path."""
        if not 0 <= period <= self.ahead[-1] * (1 + 1e-9):
            raise InputError(f"period must be from 0 to {self.ahead[-1]:g}, got {period:g}")
        step = min(int(np.searchsorted(self.ahead, period, side="right")), len(self.ahead) - 1)
        share = (period - self.ahead[step - 1]) / (self.ahead[step] - self.ahead[step - 1])
        return (1 - share) * self.expected[step - 1] + share * self.expected[step]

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
        levels = np.asarray(levels)
        rng = np.random.default_rng([self.seed, 1])
        excess = self.dispersion - 1
        counts = rng.poisson(rng.gamma(self.mean_counts(period) / excess, excess))
        found = np.quantile(counts, levels, method="inverted_cdf")
        # Whether a quantile is zero is known more exactly than the draws can say.
        return np.where(levels <= self.chance_of_none(period), 0, np.maximum(found, 1))

    def fan(self, times: ArrayLike, levels: ArrayLike) -> Array:
        """[level, time]: quantiles of the total count at increasing times from the data's start."""
        periods = np.asarray(times, dtype=float) - self.origin
        new = np.column_stack([self.count_quantiles(period, levels) for period in periods])
        return self.failures + np.maximum.accumulate(new, axis=1)

    def judge(self, period: float, count: int) -> tuple[float, float]:
        """The log probability given to a count, and the probability of a smaller one."""
        means = self.mean_counts(period)
        excess = self.dispersion - 1
        score = special.logsumexp(dglm.nbinom_logpmf(count, means, excess)) - np.log(len(means))
        shapes = np.maximum(means / excess, 1e-300)
        at_most = special.betainc(shapes, count + 1, 1 / self.dispersion).mean()
        return float(score), float(np.clip(at_most - np.exp(score), 0, 1))

    def wait_quantile(self, level: float) -> float | None:
        """The time by which a failure has come with this probability, or None if beyond reach."""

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


def _recent_start(log: FailureLog, until: float) -> float:
    """Where the recent data begin. It is 0 if there are few failures."""
    older = int(count_at(log, until)) - RECENT_FAILURES
    if older <= 0:
        return 0.0
    start = float(nearest_cut(log, min(log.times[older - 1], (1 - RECENT_TIME) * until)))
    return start if count_at(log, start) < count_at(log, until) else 0.0


def history(log: FailureLog, until: float) -> Periods:
    """The bins that a forecast reads, timed from the start of the first.

    They hold only the recent data, unless the data as a whole favour a smooth curve. A long past
    would fix σ and φ at its own values, and make the bins too coarse to show a recent change.
    """
    everything = equal_bins(log, BINS, until)
    start = _recent_start(log, until)
    if not start or dglm.run_filter(everything).curve_probability > dglm.DESIGN.curve_share:
        return everything
    return binned(log, equal_ends(log, BINS, until, start), start)


def _levels_now(
    state: dglm.FilterState, chosen: Array, rng: np.random.Generator
) -> tuple[Array, Array]:
    """A draw of (x, s) for each chosen particle: a gamma intensity, and a normal slope given it."""
    variance = state.level_variance[chosen]
    shape = 1 / variance
    # A gamma variable with a small shape underflows, but its logarithm can be drawn like this.
    log_gamma = np.log(rng.gamma(shape + 1)) - rng.standard_exponential(len(chosen)) / shape
    surprise = log_gamma - np.log(shape)
    regression = state.covariance[chosen] / variance
    left = np.maximum(state.slope_variance[chosen] - regression**2 * variance, 0)
    slope = rng.normal(state.slope[chosen] + regression * surprise, np.sqrt(left))
    return state.level[chosen] + surprise, slope


def _log_rates(fit: dglm.Fit, chosen: Array, ahead: Array, rng: np.random.Generator) -> Array:
    """x, walked on from the middle of the last bin, [time ahead, path]."""
    grid = fit.grid
    level, slope = _levels_now(fit.states[-1], chosen, rng)
    time = fit.states[-1].time
    levels = []
    for later in 1 + ahead:
        step = dglm.distance(grid.bend, time, later)
        spread = grid.wander * np.sqrt(dglm.roughness(grid.bend, time, later))
        level = level + slope * step[chosen] + spread[chosen] * rng.standard_normal(len(chosen))
        levels.append(level)
        time = later
    return np.array(levels)


def forecast_failures(
    log: FailureLog,
    at: float | None = None,
    seed: int = 0,
    paths: int = PATHS,
    design: dglm.Design = dglm.DESIGN,
    reach: float | None = None,
) -> Forecast:
    r"""Our release forecast, from a dynamic generalised linear model of the failure counts.

    The logarithm of the failure intensity follows a slope and a random walk. Given a path of it
    with integral Λ over a period, the count is negative binomial:

    .. math:: E[N] = \Lambda, \qquad \operatorname{var} N = \varphi \Lambda

    Parameters
    ----------
    log : FailureLog
        The failure data.
    at : float, optional
        Forecast from this time, with nothing that came after it. Grouped data are cut at the
        nearest end of a period. By default it is the end of the data.
    seed : int
        The random seed.
    paths : int
        The number of posterior predictive paths.
    design : Design
        The prior.
    reach : float, optional
        How far ahead the paths are needed. It saves time, and changes no answer.

    Returns
    -------
    Forecast
        The paths, from which every answer is read.

    Examples
    --------
    >>> from paperlib import load
    >>> forecast = forecast_failures(load("ntds"), at=250)
    >>> forecast.failures, round(forecast.chance_of_none(10), 1)
    (26, 0.7)
    """
    if log.end == 0:
        raise InputError(f"all the failures of {log.name} are at time 0; give the end time")
    origin = float(nearest_cut(log, log.end if at is None else positive("at", at)))
    bins = history(log, origin)
    if not bins.counts.any():
        raise InputError(f"{log.name} has no failure by time {origin:g} to forecast from")
    fit = dglm.run_filter(bins, design)

    rng = np.random.default_rng([whole("seed", seed), 0])
    chosen = systematic_resample(fit.weights, whole("paths", paths, 1), offset=0.5)
    ahead = AHEAD
    if reach is not None:
        ahead = AHEAD[: np.searchsorted(AHEAD, positive("reach", reach) / origin) + 1]
    length = bins.ends[-1]  # the filter's unit of time
    ahead = ahead * (origin / length)
    rates = np.exp(np.minimum(_log_rates(fit, chosen, ahead, rng), np.log(MAX_EXPECTED)))
    areas = (rates[:-1] + rates[1:]) / 2 * np.diff(ahead)[:, None]
    return Forecast(
        origin=origin,
        failures=int(count_at(log, origin)),
        ahead=ahead * length,
        rates=rates / length,
        expected=np.vstack([np.zeros(len(chosen)), areas.cumsum(axis=0)]),
        dispersion=fit.grid.dispersion[chosen],
        seed=int(seed),
    )
