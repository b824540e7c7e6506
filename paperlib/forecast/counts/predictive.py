"""The release forecast: posterior predictive paths of the failure intensity.

A path is one particle of the dynamic GLM, one draw of its level and slope, and one random
walk onwards. `paperlib.models.counts` reads the answers from the paths.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from paperlib.arrays import Array, Seed, as_seed, brief
from paperlib.errors import InputError, check_log, positive, whole
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.counts import dglm
from paperlib.forecast.counts.bins import binned, count_at, equal_ends, nearest_cut
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.models.counts import Paths, nbinom_logpmf
from paperlib.models.monte_carlo import systematic_resample

FURTHEST = 10
"""Nothing is forecast further ahead than this many times the observation time."""
BINS = 32
RECENT_FAILURES = 200
RECENT_TIME = 0.25
"""The recent data are this many failures or this part of the time, whichever goes further back."""
OLD_BINS = 16
"""Before them, a bin is as long as one of this many equal bins of all the data."""
PATHS = 4000
AHEAD = np.append(0, np.geomspace(0.01, FURTHEST, 31))
"""The times at which a path's intensity is drawn, as multiples of the observation time."""
MAX_EXPECTED = 1e12
"""Paths that explode are capped at this many failures per observation time."""


@dataclass(frozen=True, eq=False)
class Forecast(Paths):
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

    __repr__ = brief

    def mean_counts(self, period: float) -> Array:
        """Λ(period) for each path."""
        if not 0 <= period <= self.ahead[-1] * (1 + 1e-9):
            raise InputError(f"period must be from 0 to {self.ahead[-1]:g}, got {period:g}")
        step = min(int(np.searchsorted(self.ahead, period, side="right")), len(self.ahead) - 1)
        share = (period - self.ahead[step - 1]) / (self.ahead[step] - self.ahead[step - 1])
        return (1 - share) * self.expected[step - 1] + share * self.expected[step]

    def _by_path(self) -> dict[str, Array]:
        return {"intensity": self.rates[0], "dispersion": self.dispersion}

    def judge(self, period: float, count: int) -> tuple[float, float]:
        """The log probability given to a count, and the probability of a smaller one."""
        means = self.mean_counts(period)
        excess = self.dispersion - 1
        score = special.logsumexp(nbinom_logpmf(count, means, excess)) - np.log(len(means))
        shapes = np.maximum(means / excess, 1e-300)
        at_most = special.betainc(shapes, count + 1, 1 / self.dispersion).mean()
        return float(score), float(np.clip(at_most - np.exp(score), 0, 1))


def _recent_start(log: FailureLog) -> float:
    """Where the recent data begin. It is 0 if there are few failures."""
    older = len(log) - RECENT_FAILURES
    if older <= 0:
        return 0.0
    time = log.times[older - 1]
    if log.periods is not None:
        time = log.periods.starts[np.searchsorted(log.periods.counts.cumsum(), older)]
    start = float(nearest_cut(log, min(time, (1 - RECENT_TIME) * log.end))) if time else 0.0
    return start if start < log.end else 0.0


def _history(log: FailureLog, until: float) -> tuple[Periods, float]:
    log, _ = without_bulk(log.until(until))
    start = _recent_start(log)
    old = np.linspace(0, start, int(np.ceil(OLD_BINS * start / until - 1e-9)) + 1)[1:]
    recent = equal_ends(log, BINS, log.end, start)
    return binned(log, np.append(old, recent[recent > start])), start


def history(log: FailureLog, until: float) -> Periods:
    """The bins that a forecast reads: fine ones for the recent data, and no bulk filing."""
    return _history(log, until)[0]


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
    level, slope = _levels_now(fit.states[-1], chosen, rng)
    is_curve = np.take(fit.grid.power, chosen) > 0
    slope = np.where(is_curve, np.minimum(slope, 0), slope)  # a growth curve never explodes
    times = np.append(fit.states[-1].time, 1 + ahead)
    levels = []
    for shift, step, noise in zip(*dglm.moves(fit.grid, times), strict=True):
        walk = np.sqrt(noise)[chosen] * rng.standard_normal(len(chosen))
        level = level + shift[chosen] + slope * step[chosen] + walk
        levels.append(level)
    return np.array(levels)


def forecast_failures(
    log: FailureLog,
    at: float | None = None,
    seed: Seed = 0,
    paths: int = PATHS,
    design: dglm.Design = dglm.DESIGN,
    reach: float | None = None,
) -> Forecast:
    r"""Our release forecast, from a dynamic generalised linear model of the failure counts.

    The logarithm of the failure intensity is a trend plus a random walk. The data decide between a
    steady trend and growth curves that fall for good. Given a path of the intensity with integral
    Λ over a period, the count is negative binomial:

    .. math:: E[N] = \Lambda, \qquad \operatorname{var} N = \varphi \Lambda

    Parameters
    ----------
    log : FailureLog
        The failure data.
    at : float, optional
        Forecast from this time, with nothing that came after it. Grouped data are cut at the
        nearest end of a period. By default it is the end of the data.
    seed : int or Generator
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
    check_log(log)
    if log.end == 0:
        raise InputError(f"all the failures of {log.name} are at time 0; give the end time")
    origin = float(nearest_cut(log, log.end if at is None else positive("at", at)))
    bins, recent = _history(log, origin)
    fit = dglm.run_filter(bins, design, recent)

    seed = as_seed(seed)
    rng = np.random.default_rng([seed, 0])
    chosen = systematic_resample(fit.weights, whole("paths", paths, 1), offset=0.5)
    ahead = AHEAD
    if reach is not None:
        ahead = AHEAD[: np.searchsorted(AHEAD, positive("reach", reach) / origin) + 1]
    rates = np.exp(np.minimum(_log_rates(fit, chosen, ahead, rng), np.log(MAX_EXPECTED)))
    areas = (rates[:-1] + rates[1:]) / 2 * np.diff(ahead)[:, None]
    return Forecast(
        origin=origin,
        failures=int(count_at(log, origin)),
        ahead=ahead * origin,
        rates=rates / origin,
        expected=np.vstack([np.zeros(len(chosen)), areas.cumsum(axis=0)]),
        dispersion=fit.grid.dispersion[chosen],
        seed=seed,
    )
