"""When the open bugs will be closed. Each bug's hazard rate depends on its age.

The hazard rate is constant between ages that double. With d_k closures in an exposure of x_k at
the ages of band k, both discounted by how long ago they were,

    h_k ~ Gamma(½ + d_k, 1/(2 m_k) + x_k),     P(open at age a + t | open at a) = exp(-Z ∫ h).

The prior mean m_k continues the band before, falling as 1/age. So where old bugs are never closed,
few closures are expected of older ones. The frailty Z is lognormal and shared by all bugs, because
a team's pace varies. Its spread and the discounting were chosen on the data of the book's backtest.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, Seed, as_seed, brief
from paperlib.errors import InputError, check_log
from paperlib.failures.corrections import Bugs
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts.predictive import FURTHEST, forecast_failures

PACE = 0.7
"""The standard deviation of log Z."""
MEMORY = 0.25
"""Data lose a factor e of their weight in this proportion of the observation time."""
TESTED_CLOSED = 30
PATHS = 2000
_MAX_DRAWS = 4_000_000  # of all bugs on all paths, unless that leaves under a tenth of the paths
_STEPS = 24  # of the discounting


@dataclass(frozen=True, eq=False)
class BacklogForecast:
    """Posterior predictive paths of a backlog. Times are in the data's unit, from `bugs.now`."""

    log: FailureLog
    """The data, observed until the last closure if that came after their end."""
    edges: Array
    """The ages between the bands, from 0."""
    hazards: Array
    """The cumulative hazard at each edge, [path, edge]."""
    waits: Array
    """The time until the first, second, ... of the open bugs is closed, [path, bug]."""
    seed: int

    __repr__ = brief

    def _closed(self, period: float) -> Array:
        return (self.waits <= period).sum(axis=1)

    def fixed_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of how many of the open bugs are closed in the coming period."""
        return np.quantile(self._closed(period), np.asarray(levels), method="inverted_cdf")

    def burn_down(self, periods: ArrayLike, levels: ArrayLike) -> Array:
        """[level, period]: quantiles of how many of the open bugs are still open."""
        closed = [self.fixed_quantiles(time, 1 - np.array(levels)) for time in np.ravel(periods)]
        return self.waits.shape[1] - np.transpose(closed)

    def open_quantiles(self, periods: ArrayLike, levels: ArrayLike) -> Array:
        """[level, period]: quantiles of the backlog with new bugs, taken to arrive evenly."""
        rng = np.random.default_rng([self.seed, 1])
        failures = forecast_failures(self.log, seed=self.seed)
        evenly = (np.arange(200) + 0.5) / 200
        ranks = rng.choice(evenly, len(self.waits))
        backlogs = []
        for period in np.atleast_1d(periods):
            survival = [np.exp(-np.interp(evenly * period, self.edges, h)) for h in self.hazards]
            new = failures.count_quantiles(period, ranks).astype(int)
            stay = rng.binomial(new, np.mean(survival, axis=1))
            backlogs.append(self.waits.shape[1] - self._closed(period) + stay)
        return np.quantile(backlogs, np.asarray(levels), axis=1, method="inverted_cdf")

    def time_to_close(self, proportion: float, level: float) -> float | None:
        """A quantile of the time until this proportion of the open bugs is closed.

        None if by then fewer of them would be at ages that the data have seen.
        """
        bugs = self.log.bugs
        needed = int(np.ceil(proportion * self.waits.shape[1] - 1e-9))
        if not needed:
            return 0.0
        reach = bugs.ages.max() - np.sort(bugs.ages[bugs.is_open])[needed - 1]
        wait = float(np.quantile(self.waits[:, needed - 1], level, method="inverted_cdf"))
        return wait if wait <= reach else None


def closures_and_exposure(bugs: Bugs, edges: Array) -> tuple[Array, Array]:
    """d_k and x_k, discounted."""
    closures, exposure = np.zeros((2, len(edges) - 1))
    cuts = np.linspace(bugs.reported[0], bugs.now, _STEPS + 1)
    weights = np.exp(-np.arange(_STEPS)[::-1] / (_STEPS * MEMORY))
    for start, end, weight in zip(cuts[:-1], cuts[1:], weights, strict=True):
        at_risk = (bugs.reported <= end) & (bugs.closed > start)
        reported, closed = bugs.reported[at_risk], bugs.closed[at_risk]
        youngest = np.maximum((start - reported)[:, None], edges[:-1])
        oldest = np.minimum((np.minimum(closed, end) - reported)[:, None], edges[1:])
        exposure += weight * np.maximum(oldest - youngest, 0).sum(axis=0)
        closures += weight * np.histogram((closed - reported)[closed <= end], edges)[0]
    return closures, exposure


def forecast_backlog(log: FailureLog, seed: Seed = 0) -> BacklogForecast:
    """Forecast when the open bugs will be closed, from how the hazard rate has varied with age.

    Parameters
    ----------
    log : FailureLog
        Failure data with `corrected`, of which at least one is closed.
    seed : int or Generator
        The random seed.

    Returns
    -------
    BacklogForecast
        It has `fixed_quantiles`, `burn_down`, `open_quantiles` and `time_to_close`.

    Examples
    --------
    >>> days = np.arange(100.0)
    >>> log = FailureLog(days, 100, corrected=np.where(days < 90, days + 3, np.inf))
    >>> forecast_backlog(log).waits.shape
    (2000, 10)
    """
    check_log(log)
    bugs, seed = log.bugs, as_seed(seed)
    if not bugs.has_closures:
        raise InputError(f"{log.name} has no bug that took time to close")
    typical = np.median(bugs.ages[bugs.ages > 0])
    doublings = np.log2((2 + FURTHEST) * bugs.now / typical)
    edges = np.append(0, typical * 2.0 ** np.arange(-4, doublings + 1))
    closures, exposure = closures_and_exposure(bugs, edges)

    falls = 1 / (3 * edges[:-1] + typical)
    prior = (~bugs.is_open).sum() / bugs.ages.sum()
    closures += 0.5
    for k in range(len(closures)):
        exposure[k] += 0.5 / prior
        prior = closures[k] / exposure[k] * falls[min(k + 1, len(falls) - 1)] / falls[k]

    rng = np.random.default_rng(seed)
    ages = bugs.ages[bugs.is_open]
    paths = int(np.clip(_MAX_DRAWS // max(len(ages), 1), PATHS // 10, PATHS))
    rates = rng.gamma(closures, 1 / exposure, (paths, len(closures)))
    rates *= rng.lognormal(0, PACE, (paths, 1))
    hazards = np.pad(np.cumsum(rates * np.diff(edges), axis=1), ((0, 0), (1, 0)))
    waits = np.empty((paths, len(ages)))
    for path, hazard in enumerate(hazards):  # a bug closes when it has met an Exp(1) more hazard
        met = np.interp(ages, edges, hazard) + rng.standard_exponential(len(ages))
        waits[path] = np.sort(np.interp(met, hazard, edges, right=np.inf) - ages)
    return BacklogForecast(replace(log, end=bugs.now), edges, hazards, waits, seed)
