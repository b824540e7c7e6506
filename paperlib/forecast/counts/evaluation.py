"""The backtest over many data sets: simple baselines, a summary, and the choice of a design."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy import special

from paperlib.arrays import Array, Seed
from paperlib.errors import InputError
from paperlib.failures.bundled import data_sets
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts.backtest import Method, Model, backtest, interval_score, refitted
from paperlib.forecast.counts.bins import count_at, nearest_cut
from paperlib.forecast.counts.curves import fit_curves
from paperlib.models.nhpp.fit import NHPPFit, fit_nhpp


def _poisson_quantiles(means: Array, levels: Array) -> Array:
    return np.ceil(special.pdtrik(levels, np.maximum(means, 1e-12)[:, None]))


def plug_in(fit: NHPPFit, periods: Sequence[float], levels: Array) -> Array:
    """Poisson quantiles around a fitted curve, as if its parameters were known."""
    return _poisson_quantiles(fit.mean_value(fit.origin + np.array(periods)) - fit.failures, levels)


def goel_okumoto(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """The plug-in forecast. Where the data show no growth, the curve is its limit, an HPP."""
    return plug_in(fit_nhpp(log.until(origin), "goel-okumoto"), periods, levels)


def goel_okumoto_bayes(
    log: FailureLog, origin: float, periods: Sequence[float], levels: Array
) -> Array:
    """The same NHPP with parameter uncertainty: posterior predictive quantiles."""
    return refitted(partial(fit_nhpp, overdispersed=False), log, origin, periods, levels)


def best_curve(log: FailureLog) -> NHPPFit:
    """The growth curve with the least AIC, allowing for its parameters and for overdispersion."""
    return fit_curves(log)[0]


def recent_rate(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """A rule of thumb: the last quarter's failure intensity continues, with a Poisson interval."""
    start = nearest_cut(log, 0.75 * origin)
    rate = (count_at(log, origin) - count_at(log, start)) / (origin - start)
    return _poisson_quantiles(rate * np.array(periods), levels)


def _rows(
    name: str, log: FailureLog, methods: Mapping[str, Model | Method]
) -> list[dict[str, object]]:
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


def backtest_many(logs: Any, methods: Mapping[str, Model | Method]) -> pd.DataFrame:
    """`backtest` for several data sets and models. `joblib.parallel_config` places the work.

    Parameters
    ----------
    logs : FailureLog or str, or a list or dict of those
        The data sets, or the names of bundled ones.
    methods : dict of str to callable
        The models, by name, as in `backtest`.

    Returns
    -------
    DataFrame
        A row for each forecast of a `method` on a `log`, which is `counted` if it is grouped. From
        the `origin` it looks ahead by `period`, which is about `horizon` times the time so far.
        `low`, `median` and `high` are its quantiles, and `actual` is the count that came. `score`
        is the weighted interval score, of which less is better, and `covered` says whether the
        90% prediction interval held the count.
    """
    jobs = Parallel()(delayed(_rows)(name, log, methods) for name, log in data_sets(logs).items())
    if not any(jobs):
        raise InputError("the data are too short: a backtest needs 12 failures before an origin")
    return scored(pd.DataFrame([row for rows in jobs for row in rows]))


def mean_over_projects(
    values: pd.Series, projects: pd.Series, resamples: int = 2000, seed: Seed = 0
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
