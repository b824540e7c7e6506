"""One-step forecasts of a counted log: each period's count, from the earlier counts alone.

Only models that give a count's probability can enter: the constant rate, the Poisson growth curves
and the release forecast. A log of many periods is merged into a few dozen.
"""

import numpy as np
import pandas as pd

from paperlib.arrays import Array
from paperlib.errors import InputError, whole
from paperlib.failures.log import FailureLog, Periods
from paperlib.forecast.base import Scaled
from paperlib.forecast.bins import equal_bins
from paperlib.forecast.classical import Constant, Poisson
from paperlib.forecast.predictive import FURTHEST, forecast_failures
from paperlib.forecast.registry import MODELS
from paperlib.forecast.scoring import Marks, blend

MAX_STEPS = 24
MIN_SEEN = 3
"""The number of steps before the first forecast."""
FUTURES = 1000


def _by_curve(curve: type[Scaled], steps: Periods, start: int, rng: np.random.Generator) -> Array:
    failures = steps.counts[:start].sum()
    model = curve(np.full(failures, steps.ends[start - 1] / failures), rng)
    return np.array(list(map(model.observe_count, steps.counts, steps.lengths)))[start:]


def _by_wandering_rate(log: FailureLog, steps: Periods, start: int, seed: int) -> Array:
    marks = []
    for i in range(start, len(steps)):
        length = steps.lengths[i]
        forecast = forecast_failures(log, steps.starts[i], seed, FUTURES, reach=length)
        marks.append(forecast.judge(length, steps.counts[i]))
    return np.array(marks)


def first_step(steps: Periods) -> int:
    """The index of the first step that is forecast, or the number of steps if none can be."""
    start = max(MIN_SEEN, int(np.flatnonzero(steps.counts)[0]) + 1)
    too_long = np.flatnonzero(steps.lengths > FURTHEST * steps.starts)
    return min(max(start, int(too_long[-1]) + 1), len(steps))


def score_counts(log: FailureLog, seed: int = 0) -> Marks:
    """Forecast and score the counts of a counted log. A log too short for any gives no rows.

    Counts tie, so each PIT is drawn evenly from the range that its count stands for.
    """
    if log.periods is None:
        raise InputError(f"{log.name} has no counts per period; `prequential` scores its gaps")
    steps = equal_bins(log, MAX_STEPS, log.end)
    start = first_step(steps)
    if start == len(steps):
        return Marks(pd.DataFrame(), pd.DataFrame())

    rng = np.random.default_rng(whole("seed", seed))
    runs = {
        name: _by_curve(entrant, steps, start, rng)
        for name, entrant in MODELS.items()
        if issubclass(entrant, Constant | Poisson)
    }
    runs["wandering-rate"] = _by_wandering_rate(log, steps, start, seed)

    index = pd.RangeIndex(start + 1, len(steps) + 1, name="step")
    scores = pd.DataFrame({name: run[:, 0] for name, run in runs.items()}, index)
    fewer = pd.DataFrame({name: run[:, 1] for name, run in runs.items()}, index)
    pit = (fewer + np.exp(scores) * rng.random((len(index), 1))).clip(0, 1)
    marks, _ = blend(Marks(scores, pit))
    return marks
