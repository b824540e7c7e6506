"""Forecasts from weekly counts, as teams make them: baselines for the backtest."""

from collections.abc import Sequence

import numpy as np

from paperlib.arrays import Array, Seed
from paperlib.failures.log import FailureLog
from paperlib.failures.units import SECONDS
from paperlib.forecast.counts.bins import binned, nearest_cut, periods_until

WEEKS = 12
PATHS = 4000


def weekly_counts(log: FailureLog, origin: float) -> tuple[Array, float]:
    """The counts in the whole weeks up to `origin`, and a week's length in the data's unit.

    Data of under twelve weeks, or in an unknown unit, are cut into twelve parts instead. Grouped
    data with longer periods keep them. Bins of unequal length are scaled to the mean length.
    """
    week = SECONDS["weeks"] / SECONDS[log.unit] if log.unit in SECONDS else np.inf
    week = max(min(week, origin / WEEKS), origin / periods_until(log, origin))
    weeks = int(origin / week + 1e-9)
    start = origin - weeks * week
    start = float(nearest_cut(log, start)) if start > week * 1e-6 else 0
    bins = binned(log, origin - week * np.arange(weeks), start)
    return week * bins.counts / bins.lengths, week


def quantiles_of_sums(paths: Array, weeks: Array, levels: Array) -> Array:
    """[period, level]: the quantiles of the count in so many weeks of paths, [path, week]."""
    covered = np.clip(weeks[:, None] - np.arange(paths.shape[1]), 0, 1)
    return np.quantile(covered @ paths.T, levels, axis=1).T.round()


def resample_weeks(
    log: FailureLog, origin: float, periods: Sequence[float], levels: Array, seed: Seed = 0
) -> Array:
    """Each coming week repeats one of the last twelve, drawn at random."""
    counts, week = weekly_counts(log, origin)
    weeks = np.array(periods) / week
    paths = np.random.default_rng(seed).choice(counts[-WEEKS:], (PATHS, int(weeks.max()) + 1))
    return quantiles_of_sums(paths, weeks, levels)
