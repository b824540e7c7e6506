"""A rolling-origin backtest of forecasts of the number of failures in the coming period.

The origins are at 20%, 30%, ... 90% of a data set's span, once it has 12 failures and 5 periods.
The count is forecast for the next 0.1, 0.4 and 1 times the time so far, where the data last that
long. With the count y, the median m and the bounds l and h of the 90% prediction interval all as
log(1 + count), the weighted interval score is

    (|y - m|/2 + 0.05 (h - l) + max(l - y, 0) + max(y - h, 0)) / 1.5

and lower is better. The score is proper: the true quantiles minimise its expectation.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array
from paperlib.errors import InputError, check_log, finite
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts import dglm
from paperlib.forecast.counts.bins import count_at, nearest_cut, periods_until
from paperlib.forecast.counts.predictive import PATHS, forecast_failures
from paperlib.models.fitted import Fitted, takes_data_alone

ORIGINS = np.arange(2, 10) / 10
HORIZONS = (0.1, 0.4, 1.0)
TESTED = 1.25
"""So it looks ahead by the time so far, or a little more for whole periods."""
MIN_FAILURES = 12
MIN_PERIODS = 5

Method = Callable[[FailureLog, float, Sequence[float], Array], Array]
"""From data, an origin, periods and levels: the quantiles of the count, [period, level]."""
Model = Callable[[FailureLog], Fitted]


@dataclass(frozen=True)
class Trial:
    """A forecast made at an earlier point in the data, beside what then happened."""

    origin: float
    horizon: float
    """How far ahead, as a multiple of the time so far, before rounding to whole periods."""
    period: float
    """How far ahead, in the unit of the data."""
    low: int
    median: int
    high: int
    actual: int

    @property
    def covered(self) -> bool:
        return self.low <= self.actual <= self.high


def levels_of(level: float) -> Array:
    """The lower bound, the median and the upper bound of a central interval.

    >>> levels_of(0.8).tolist()
    [0.1, 0.5, 0.9]
    """
    if not 0.5 <= finite("level", level) <= 0.99:
        raise InputError(f"level must be from 0.5 to 0.99, as 0.9 is for 90%; got {level}")
    return np.round([(1 - level) / 2, 0.5, (1 + level) / 2], 12)


def interval_score(actual: ArrayLike, low: ArrayLike, median: ArrayLike, high: ArrayLike) -> Array:
    """The weighted interval score of 90% intervals and medians. All arguments are counts."""
    y, bottom, middle, top = np.log1p(np.array([actual, low, median, high]))
    miss = np.maximum(bottom - y, 0) + np.maximum(y - top, 0)
    return (np.abs(y - middle) / 2 + 0.05 * (top - bottom) + miss) / 1.5


@dataclass(frozen=True)
class DynamicGLM:
    """The release forecast, as a `Method`."""

    seed: int = 0
    design: dglm.Design = dglm.DESIGN
    paths: int = PATHS

    def __call__(
        self, log: FailureLog, origin: float, periods: Sequence[float], levels: Array
    ) -> Array:
        forecast = forecast_failures(
            log, origin, self.seed, self.paths, self.design, reach=max(periods)
        )
        return np.array([forecast.count_quantiles(period, levels) for period in periods])


def refitted(
    model: Model, log: FailureLog, origin: float, periods: Sequence[float], levels: Array
) -> Array:
    """A model as a `Method`. It is given the data up to the origin, and nothing later."""
    fit = model(log.until(origin))
    if not hasattr(fit, "count_quantiles"):
        raise InputError(
            "a model must return a result with count_quantiles(period, levels); "
            f"got {type(fit).__name__}"
        )
    counts = np.array([fit.count_quantiles(period, levels) for period in periods], dtype=float)
    is_complete = counts.shape == (len(periods), len(levels)) and np.isfinite(counts).all()
    if not is_complete or (np.diff(counts, prepend=0) < 0).any():
        raise InputError(
            "count_quantiles must give a finite count for each level, none negative and none below "
            f"the one before; for {log.name} up to time {origin:g} it gave {counts.tolist()}"
        )
    return counts


def origins(log: FailureLog) -> dict[float, float]:
    """The forecast origins, each with its fraction of the span before rounding."""
    check_log(log)
    found: dict[float, float] = {}
    for share, cut in zip(ORIGINS, nearest_cut(log, ORIGINS * log.end), strict=True):
        if count_at(log, cut) >= MIN_FAILURES and periods_until(log, cut) >= MIN_PERIODS:
            found.setdefault(float(cut), float(share))
    return found


def _stops(log: FailureLog, origin: float, share: float) -> dict[float, float]:
    """When each horizon ends, if the data last that long and a period has passed by then."""
    stops = {}
    for horizon in HORIZONS:
        stop = float(nearest_cut(log, origin * (1 + horizon)))
        within_reach = origin < stop <= 3 * origin
        if share * (1 + horizon) <= 1 and within_reach:
            stops[horizon] = stop
    return stops


def backtest(
    log: FailureLog, method: Model | Method | None = None, level: float = 0.9
) -> list[Trial]:
    """A rolling-origin backtest of forecasts of the number of failures.

    Parameters
    ----------
    log : FailureLog
        The failure data.
    method : callable, optional
        A model: any function from a `FailureLog` to a `Fitted` result, such as `fit_prior`. It is
        refitted at each origin. The default is `forecast_failures`. A function of the whole data,
        an origin, periods and levels will also do, if it gives the quantiles, [period, level].
    level : float
        The nominal coverage of the prediction intervals.

    Returns
    -------
    list of Trial
        For each `origin` and `period`, the quantiles `low`, `median` and `high`, and the `actual`
        count.

    Examples
    --------
    >>> from paperlib import load
    >>> from paperlib.models import fit_prior
    >>> backtest(load("ntds"), fit_prior)[0].actual
    0
    """
    method = method or DynamicGLM()
    if not callable(method) or hasattr(method, "log_survival"):
        raise InputError(f"expected a function that fits a model, such as fit_nhpp; got {method}")
    forecast: Any = partial(refitted, cast(Model, method)) if takes_data_alone(method) else method
    levels = levels_of(level)
    trials = []
    for origin, share in origins(log).items():
        stops = _stops(log, origin, share)
        if not stops:
            continue
        periods = [stop - origin for stop in stops.values()]
        quantiles = forecast(log, origin, periods, levels)
        for (horizon, stop), (low, median, high) in zip(stops.items(), quantiles, strict=True):
            trial = Trial(
                origin=origin,
                horizon=horizon,
                period=stop - origin,
                low=int(low),
                median=int(median),
                high=int(high),
                actual=int(count_at(log, stop) - count_at(log, origin)),
            )
            trials.append(trial)
    return trials
