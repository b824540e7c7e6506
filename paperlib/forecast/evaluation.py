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
from paperlib.forecast.dglm import nbinom_logpmf
from paperlib.models.growth import goel_okumoto_decay

DECAYS = np.geomspace(0.01, 100, 400)
"""Goel-Okumoto's bT, from all but constant intensity to all but no fault left."""


def _poisson_quantiles(means: Array, levels: Array) -> Array:
    return np.ceil(special.pdtrik(levels, np.maximum(means, 1e-12)[:, None]))


def _intervals(log: FailureLog, origin: float) -> tuple[Array, Array, Array]:
    """Starts and lengths, as fractions of `origin`, and counts. A failure time has no length."""
    if log.periods is None:
        times = log.times[: count_at(log, origin)]
        return times / origin, np.zeros_like(times), np.ones_like(times)
    bins = binned(log, log.periods.ends[log.periods.ends <= origin])
    return bins.starts / origin, bins.lengths / origin, bins.counts


def _to_come(decay: Array | float, ahead: Array | float) -> Array:
    """Goel-Okumoto's expected count from 1 to 1 + `ahead`, over that from 0 to 1."""
    return np.exp(-decay) * np.expm1(-decay * ahead) / np.expm1(-decay)


def goel_okumoto(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """The plug-in forecast: the NHPP by maximum likelihood, and a Poisson prediction interval.

    Where the data show no growth, the maximum is the curve's limit, an HPP.
    """
    starts, lengths, counts = _intervals(log, origin)
    decay = goel_okumoto_decay(starts, lengths, counts)
    means = counts.sum() * _to_come(decay, np.array(periods) / origin)
    return _poisson_quantiles(means, levels)


def goel_okumoto_bayes(
    log: FailureLog, origin: float, periods: Sequence[float], levels: Array
) -> Array:
    """The same NHPP with parameter uncertainty: posterior predictive quantiles.

    The expected count so far has the prior 1/x, and bT one that is uniform over `DECAYS`. Given b
    and n failures, the count to come is negative binomial with shape n.
    """
    starts, lengths, counts = _intervals(log, origin)
    decay = DECAYS[:, None]
    log_densities = np.log(special.exprel(-decay * lengths) / special.exprel(-decay))
    weights = special.softmax((log_densities - decay * starts) @ counts)

    quantiles = []
    for period in periods:
        ratio = _to_come(decay, period / origin)
        expected = counts.sum() * ratio.max()
        possible = np.arange(int(3 * expected) + 50)
        pmf = weights @ np.exp(nbinom_logpmf(possible, counts.sum() * ratio, ratio))
        quantiles.append(np.searchsorted(pmf.cumsum(), levels))
    return np.array(quantiles)


def recent_rate(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """A rule of thumb: the last quarter's failure intensity continues, with a Poisson interval."""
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
    """A row for each forecast. Each data set is one job, placed by `joblib.parallel_config`."""
    jobs = Parallel()(delayed(_rows)(name, log, methods) for name, log in logs.items())
    return scored(pd.DataFrame([row for rows in jobs for row in rows]))


def mean_over_projects(
    values: pd.Series, projects: pd.Series, resamples: int = 2000, seed: int = 0
) -> Array:
    """The mean between its 90% bootstrap confidence limits, from resampling whole projects."""
    groups = values.astype(float).groupby(projects)
    sums = groups.sum().to_numpy()
    sizes = groups.size().to_numpy()
    drawn = np.random.default_rng(seed).integers(len(sums), size=(resamples, len(sums)))
    low, high = np.quantile(sums[drawn].sum(axis=1) / sizes[drawn].sum(axis=1), [0.05, 0.95])
    return np.array([low, sums.sum() / sizes.sum(), high])


def leave_projects_out(totals: pd.DataFrame) -> pd.Series:
    """For each project, the design with the lowest total score on all the other projects.

    `totals` has a row for each project and a column for each design.

    >>> leave_projects_out(pd.DataFrame({"a": [1, 5], "b": [2, 1]})).tolist()
    ['b', 'a']
    """
    return (totals.sum() - totals).idxmin(axis=1)
