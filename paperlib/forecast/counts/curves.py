"""The growth curve that fits a data set best, and whether it fits at all."""

from dataclasses import replace

import numpy as np

from paperlib.arrays import Seed
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts.backtest import MIN_FAILURES, MIN_PERIODS
from paperlib.forecast.counts.bins import binned
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.forecast.counts.trend import Trend
from paperlib.models.nhpp.families import FAMILIES
from paperlib.models.nhpp.fit import NHPPFit, fit_nhpp

MAX_CELLS = 300
BINS = 100
"""More failure times or periods than that are counted in these bins, which is far quicker."""
CUTOFF = 0.05
"""The p-value that rejects a curve."""


def fit_curves(log: FailureLog, seed: Seed = 0) -> list[NHPPFit]:
    """Every family's fit, without bulk filings, by rising AIC. Too few data give none."""
    log, _ = without_bulk(log)
    size = len(log.periods or log)
    if len(log) < MIN_FAILURES or not log.times[-1] or size < MIN_PERIODS:
        return []
    if size > MAX_CELLS:
        last = (
            log.times[-1] if log.periods is None else log.periods.ends[log.periods.counts > 0][-1]
        )
        ends = np.linspace(0, last, BINS + 1)
        log = replace(log, periods=binned(log, np.append(ends, log.end)))
    return sorted((fit_nhpp(log, family, seed) for family in FAMILIES), key=lambda fit: fit.aic)


def why_no_curve(fits: list[NHPPFit], trend: Trend) -> str | None:
    """Why the best of the `fits` should not be extrapolated, if there is a reason."""
    if not fits:
        return (
            f"a curve needs {MIN_FAILURES} failures over time, or in {MIN_PERIODS} periods or more"
        )
    if fits[0].p_value < CUTOFF:
        return "a test of goodness of fit rejects even the best one"
    if trend.trough is not None or trend.reversal is not None:
        return "the trend has turned in a way that no curve follows"
    return None
