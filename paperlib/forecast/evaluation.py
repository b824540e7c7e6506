"""The backtest over many data sets: simple baselines, a summary, and the choice of a design."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy import special

from paperlib.arrays import Array
from paperlib.failures.log import FailureLog
from paperlib.forecast.backtest import Method, backtest, interval_score
from paperlib.forecast.bins import binned, count_at, nearest_cut
from paperlib.models.growth import goel_okumoto_decay


def _poisson_quantiles(means: Array, levels: Array) -> Array:
    return np.ceil(special.pdtrik(levels, np.maximum(means, 1e-12)[:, None]))


def goel_okumoto(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """The textbook answer: the curve by maximum likelihood, and a Poisson interval around it.

    Where the log shows no growth, the maximum is the curve's limit, a constant rate.
    """
    failures = int(count_at(log, origin))
    if log.periods is None:
        starts, lengths, counts = log.times[:failures], np.zeros(failures), np.ones(failures)
    else:
        bins = binned(log, log.periods.ends[log.periods.ends <= origin])
        starts, lengths, counts = bins.starts, bins.lengths, bins.counts
    decay = goel_okumoto_decay(starts / origin, lengths / origin, counts)
    remaining = failures * np.exp(-decay) / -np.expm1(-decay)
    means = remaining * -np.expm1(-decay * np.array(periods) / origin)
    return _poisson_quantiles(means, levels)


def recent_rate(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """A rule of thumb: the rate of the last quarter goes on, with a Poisson interval."""
    start = nearest_cut(log, 0.75 * origin)
    rate = (count_at(log, origin) - count_at(log, start)) / (origin - start)
    return _poisson_quantiles(rate * np.array(periods), levels)


def _rows(name: str, log: FailureLog, methods: Mapping[str, Method]) -> list[dict[str, object]]:
    return [
        {"method": label, "log": name, "counted": log.periods is not None} | asdict(trial)
        for label, method in methods.items()
        for trial in backtest(log, method)
    ]


def scored(trials: pd.DataFrame) -> pd.DataFrame:
    """Add each forecast's score, and whether its interval covered the count."""
    return trials.assign(
        score=interval_score(trials["actual"], trials["low"], trials["median"], trials["high"]),
        covered=trials["actual"].between(trials["low"], trials["high"]),
    )


def backtest_many(logs: Mapping[str, FailureLog], methods: Mapping[str, Method]) -> pd.DataFrame:
    """One row a forecast. Each log is one job, and `joblib.parallel_config` says where it runs."""
    jobs = Parallel()(delayed(_rows)(name, log, methods) for name, log in logs.items())
    return scored(pd.DataFrame([row for rows in jobs for row in rows]))


def mean_over_projects(
    values: pd.Series, projects: pd.Series, resamples: int = 2000, seed: int = 0
) -> Array:
    """The 5% point, the mean and the 95% point, by resampling whole projects."""
    groups = values.astype(float).groupby(projects)
    sums = groups.sum().to_numpy()
    sizes = groups.size().to_numpy()
    drawn = np.random.default_rng(seed).integers(len(sums), size=(resamples, len(sums)))
    low, high = np.quantile(sums[drawn].sum(axis=1) / sizes[drawn].sum(axis=1), [0.05, 0.95])
    return np.array([low, sums.sum() / sizes.sum(), high])


def leave_projects_out(totals: pd.DataFrame) -> pd.Series:
    """For each project, the design with the lowest total score on all the other projects.

    `totals` has a row a project and a column a design.

    >>> leave_projects_out(pd.DataFrame({"a": [1, 5], "b": [2, 1]})).tolist()
    ['b', 'a']
    """
    return (totals.sum() - totals).idxmin(axis=1)
