"""One-step forecasts of counts: each period's count, from the earlier counts alone.

Only models that give the probability of a count are compared: the HPP, the NHPP models and the
release forecast. Failure times, and data with many periods, are counted in two dozen bins.
"""

import numpy as np
import pandas as pd

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import InputError, check_log
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.counts.bins import equal_bins
from paperlib.forecast.counts.predictive import FURTHEST, forecast_failures
from paperlib.forecast.next_failure.base import Scaled
from paperlib.forecast.next_failure.classical import HPP, NHPP
from paperlib.forecast.next_failure.registry import MODELS
from paperlib.forecast.next_failure.scoring import Marks, linear_pool

MAX_STEPS = 24
MIN_SEEN = 3
"""The number of steps before the first forecast."""
PATHS = 1000


def _by_curve(curve: type[Scaled], steps: Periods, start: int, rng: np.random.Generator) -> Array:
    failures = steps.counts[:start].sum()
    model = curve(np.full(failures, steps.ends[start - 1] / failures), rng)
    return np.array(list(map(model.observe_count, steps.counts, steps.lengths)))[start:]


def _by_wandering_rate(log: FailureLog, steps: Periods, start: int, seed: int) -> Array:
    marks = []
    for i in range(start, len(steps)):
        length = steps.lengths[i]
        forecast = forecast_failures(log, steps.starts[i], seed, PATHS, reach=length)
        marks.append(forecast.judge(length, steps.counts[i]))
    return np.array(marks)


def first_step(steps: Periods) -> int:
    """The index of the first step that is forecast, or the number of steps if none can be."""
    start = max(MIN_SEEN, int(np.flatnonzero(steps.counts)[0]) + 1)
    too_long = np.flatnonzero(steps.lengths > FURTHEST * steps.starts)
    return min(max(start, int(too_long[-1]) + 1), len(steps))


def score_counts(log: FailureLog, seed: Seed = 0) -> Marks:
    """Forecast each period's failure count from the earlier counts alone, and score it.

    Counts tie, so each PIT is randomised over the range that its count stands for.

    Parameters
    ----------
    log : FailureLog
        The failure data. Failure times, or more than 24 periods, are counted in 24 bins.
    seed : int or Generator
        The random seed.

    Returns
    -------
    Marks
        The tables of `Scores`, with no rows if the data are too short.
    """
    check_log(log)
    if log.end == 0:
        raise InputError(f"all the failures of {log.name} are at time 0; give the end time")
    steps = equal_bins(log, MAX_STEPS, log.end)
    start = first_step(steps)
    if start == len(steps):
        return Marks(pd.DataFrame(), pd.DataFrame())

    seed = as_seed(seed)
    rng = np.random.default_rng(seed)
    runs = {
        name: _by_curve(kind, steps, start, rng)
        for name, kind in MODELS.items()
        if issubclass(kind, HPP | NHPP)
    }
    runs["wandering-rate"] = _by_wandering_rate(log, steps, start, seed)

    index = pd.RangeIndex(start + 1, len(steps) + 1, name="step")
    scores = pd.DataFrame({name: run[:, 0] for name, run in runs.items()}, index)
    fewer = pd.DataFrame({name: run[:, 1] for name, run in runs.items()}, index)
    pit = (fewer + np.exp(scores) * rng.random((len(index), 1))).clip(0, 1)
    marks, _ = linear_pool(Marks(scores, pit))
    return marks
