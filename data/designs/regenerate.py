"""Rebuild the tables of this folder, which take too long for every build of the book.

    python data/designs/regenerate.py [designs] [pools] [blend] [smoothing] [curves] [steady]
                                      [grouping] [papers] [particles]

designs.csv    the total score and coverage of each design of the release forecast, by data set
pools.csv      the log score, less the HPP's, of each design of the drift model and the linear pool
blend.csv      the linear pool's forecasts of counts, in the backtest of the release forecast
smoothing.csv  those of automatic exponential smoothing, by statsmodels
curves.csv     those of the growth curve with the least AIC
steady.csv     those of the release forecast without its growth curves
grouping.csv   forecasts of short and long periods, from exact failure times and from their counts
papers.csv     the papers' own models in the backtest, on the data sets of failure times
particles.csv  the log PLR of the three noisiest models, with sixteen times their particles
"""

import itertools
import sys
import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.exponential_smoothing.ets import ETSModel

from paperlib import FailureLog
from paperlib.arrays import Array
from paperlib.errors import ResultWarning
from paperlib.failures import bundled
from paperlib.forecast import MODELS, prequential, prequential_many
from paperlib.forecast.counts import weekly
from paperlib.forecast.counts.backtest import DynamicGLM, Method, levels_of, origins
from paperlib.forecast.counts.bins import equal_bins
from paperlib.forecast.counts.dglm import Design
from paperlib.forecast.counts.evaluation import backtest_many, best_curve
from paperlib.forecast.counts.grouped import MAX_STEPS
from paperlib.forecast.next_failure import drift
from paperlib.forecast.next_failure.scoring import Marks, linear_pool
from paperlib.models import change_point, fit_prior, sample_hidden_markov, sample_self_exciting

FOLDER = Path(__file__).parent
LOGS = {name: bundled.load(name) for name in bundled.catalogue() | bundled.counted_catalogue()}
LENGTHS = np.array([1, 3, 10, 30, 100])
GRID = {
    "wander": (0.7, 1.0, 1.4),
    "burst": (0.5, 2.0),
    "slope": (-0.35, -0.2, -0.05),
    "bend": (0.25, 0.5),
}
DRIFT_GRID = {
    "memory": {"ours": drift.MEMORY, "wide": (1.5, 2000)},
    "growth": {"ours": drift.GROWTH, "wide": (0.37, 7.4)},
    "burst": {"ours": drift.BURST_GAP, "wide": (0.0002, 1)},
    "shape": {"ours": drift.USUAL_SHAPE, "wide": (0.2, 3)},
    "burst_shape": {"ours": drift.BURST_SHAPE, "wide": (0.2, 3)},
}
"""Each range of the drift model's prior, and one that a user who had seen no data might choose."""
LEARNING_RATES = (0.1, 0.3, 1.0)
DRIFT_WEIGHTS = (1 / len(MODELS), 2 / 3)
PAPERS = {
    "barraza": fit_prior,
    "hidden-markov": sample_hidden_markov,
    "self-exciting": sample_self_exciting,
    "self-exciting, finite": partial(sample_self_exciting, baseline="exponential"),
    "change-point": lambda log: change_point(log, scale_prior=(1, 1 / len(log))),
}
TRENDS = ({}, {"trend": "add"}, {"trend": "add", "damped_trend": True})


def designs() -> None:
    lines = [",".join([*GRID, "log", "forecasts", "score", "covered"])]
    for values in itertools.product(*GRID.values()):
        method = DynamicGLM(design=Design(**dict(zip(GRID, values, strict=True))))
        for name, trials in backtest_many(LOGS, {"": method}).groupby("log", sort=False):
            totals = [len(trials), round(trials["score"].sum(), 4), trials["covered"].sum()]
            lines.append(",".join(map(str, [*values, name, *totals])))
    (FOLDER / "designs.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def pools() -> None:
    logs = {name: LOGS[name] for name in bundled.catalogue()}
    others = prequential_many(logs.values())
    rows = []
    for choice in itertools.product(*DRIFT_GRID.values()):
        ranges = [options[name] for options, name in zip(DRIFT_GRID.values(), choice, strict=True)]
        variant = type("Variant", (drift.Drift,), {"ranges": ranges})
        runs = prequential_many(logs.values(), {"drift": variant})
        gains: dict[tuple[str, float, float], list[float]] = defaultdict(list)
        for run, rest in zip(runs, others, strict=True):
            gains["drift", 0, 1].append(run.gains["drift"].sum())
            marks = Marks(
                rest.log_scores.drop(columns="blend").assign(drift=run.log_scores["drift"]),
                rest.pit.drop(columns="blend"),
            )
            for rate, weight in itertools.product(LEARNING_RATES, DRIFT_WEIGHTS):
                pooled, _ = linear_pool(marks, rate, weight)
                gains["blend", rate, weight].append(pooled.gains["blend"].sum())
        rows += [[*key, *choice, *by_log] for key, by_log in gains.items()]
    table = pd.DataFrame(rows, columns=["model", "rate", "weight", *DRIFT_GRID, *logs])
    table.round(2).to_csv(FOLDER / "pools.csv", index=False, lineterminator="\n")


def by_the_blend(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """The linear pool needs failure times, so for grouped data it gets the imputed ones."""
    past = replace(log.until(origin), periods=None)
    scores = prequential(past)
    counts = [
        scores.counts(period, int(100 + 20 * len(past) * period / origin), past.quiet, 1000)
        for period in periods
    ]
    return np.array([np.quantile(c["blend"], levels, method="inverted_cdf") for c in counts])


def by_smoothing(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """Smooth log(1 + weekly count), with no trend, a trend or a damped one, as the AICc prefers."""
    counts, week = weekly.weekly_counts(log, origin)
    weeks = np.array(periods) / week
    series = pd.Series(np.log1p(counts))
    with warnings.catch_warnings(action="ignore"):  # a short series has no AICc with a trend
        fits = [ETSModel(series, **form).fit(disp=False) for form in TRENDS]
        best = min(fits, key=lambda fit: fit.aicc)
    shape = (int(weeks.max()) + 1, weekly.PATHS)
    errors = np.random.default_rng(0).normal(0, np.sqrt(best.mse), shape)
    paths = best.simulate(shape[0], "end", shape[1], random_errors=errors).to_numpy().T
    return weekly.quantiles_of_sums(np.expm1(np.maximum(paths, 0)), weeks, levels)


def by_the_blend_of_counts(
    log: FailureLog, origin: float, periods: Sequence[float], levels: Array
) -> Array:
    """The linear pool, with each failure moved to a random time in its bin."""
    bins = equal_bins(log, MAX_STEPS, origin)
    return by_the_blend(FailureLog.from_counts(bins.counts, bins.ends), origin, periods, levels)


def by_length(log: FailureLog, method: Method) -> Array:
    """Rows of a period's length, its quantiles and its count.

    The length is in mean times between failures, as they stood at the origin.
    """
    rows = []
    for origin in origins(log):
        seen = log.count(origin)
        lengths = LENGTHS[LENGTHS * origin / seen <= min(origin, log.end - origin)]
        if lengths.size:
            periods = lengths * origin / seen
            quantiles = method(log, origin, list(periods), levels_of(0.9))
            rows.append(np.c_[lengths, quantiles, log.count(origin + periods) - seen])
    return np.vstack(rows).astype(int)


GROUPING = {"pool-times": by_the_blend, "pool-counts": by_the_blend_of_counts, "glm": DynamicGLM()}


def grouping() -> None:
    rows = [
        [name, label, *row]
        for name in bundled.catalogue()
        for label, method in GROUPING.items()
        for row in by_length(LOGS[name], method)
    ]
    columns = ["log", "method", "length", "low", "median", "high", "actual"]
    table = pd.DataFrame(rows, columns=columns)
    table.to_csv(FOLDER / "grouping.csv", index=False, lineterminator="\n")


def store(name: str, method: Method) -> None:
    columns = ["log", "horizon", "low", "median", "high", "actual"]
    trials = backtest_many(LOGS, {name: method})[columns]
    trials.to_csv(FOLDER / f"{name}.csv", index=False, lineterminator="\n")


def blend() -> None:
    store("blend", by_the_blend)


def smoothing() -> None:
    store("smoothing", by_smoothing)


def curves() -> None:
    store("curves", best_curve)


def steady() -> None:
    store("steady", DynamicGLM(design=Design(curve_share=0)))


def papers() -> None:
    logs = {name: LOGS[name] for name in bundled.catalogue()}
    with warnings.catch_warnings(action="ignore", category=ResultWarning):  # each fit counts as is
        trials = backtest_many(logs, PAPERS)
    columns = ["method", "log", "horizon", "low", "median", "high", "actual"]
    trials[columns].to_csv(FOLDER / "papers.csv", index=False, lineterminator="\n")


def particles() -> None:
    phase, exciting = MODELS["phase-type"], MODELS["self-exciting"]
    models = {
        "phase-type": type("Larger", (phase,), {"size": 16 * phase.size}),
        "hidden-markov": partial(MODELS["hidden-markov"], size=16 * 1024),
        "self-exciting": type("Larger", (exciting,), {"histories": 16 * exciting.histories}),
    }
    logs = {name: LOGS[name] for name in bundled.catalogue()}
    runs = prequential_many(logs.values(), models)
    table = pd.DataFrame([run.gains[list(models)].sum() for run in runs], list(logs))
    table.round(2).to_csv(FOLDER / "particles.csv", index_label="log", lineterminator="\n")


if __name__ == "__main__":
    for table in (designs, pools, blend, smoothing, curves, steady, grouping, papers, particles):
        if table.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            table()
