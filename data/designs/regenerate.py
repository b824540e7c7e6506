"""Rebuild the two tables of this folder, which take too long for every build of the book.

    python data/designs/regenerate.py [designs] [blend]

designs.csv  the total score and coverage of each design of the release forecast, on each log
blend.csv    the same test's forecasts by the blend of the one-step models
"""

import itertools
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from paperlib import FailureLog
from paperlib.arrays import Array
from paperlib.failures import bundled
from paperlib.forecast import prequential
from paperlib.forecast.backtest import DynamicGLM
from paperlib.forecast.dglm import Design
from paperlib.forecast.evaluation import backtest_many

FOLDER = Path(__file__).parent
LOGS = {name: bundled.load(name) for name in bundled.catalogue() | bundled.counted_catalogue()}
GRID = {
    "wander": (0.7, 1.0, 1.4),
    "burst": (0.5, 2.0),
    "slope": (-0.35, -0.2, -0.05),
    "bend": (0.25, 0.5),
}


def designs() -> None:
    lines = [",".join([*GRID, "log", "forecasts", "score", "covered"])]
    for values in itertools.product(*GRID.values()):
        method = DynamicGLM(design=Design(**dict(zip(GRID, values, strict=True))))
        for name, trials in backtest_many(LOGS, {"": method}).groupby("log", sort=False):
            totals = [len(trials), round(trials["score"].sum(), 4), trials["covered"].sum()]
            lines.append(",".join(map(str, [*values, name, *totals])))
    (FOLDER / "designs.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def by_the_blend(log: FailureLog, origin: float, periods: Sequence[float], levels: Array) -> Array:
    """The blend needs gaps, so a counted log gives it the times spread inside its periods."""
    past = replace(log, times=log.times[: log.count(origin)], end=origin, periods=None)
    scores = prequential(past)
    counts = [
        scores.counts(period, int(100 + 20 * len(past) * period / origin), past.quiet, 1000)
        for period in periods
    ]
    return np.array([np.quantile(c["blend"], levels, method="inverted_cdf") for c in counts])


def blend() -> None:
    trials = backtest_many(LOGS, {"blend": by_the_blend})
    columns = ["log", "horizon", "low", "median", "high", "actual"]
    trials[columns].to_csv(FOLDER / "blend.csv", index=False, lineterminator="\n")


if __name__ == "__main__":
    for table in (designs, blend):
        if table.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            table()
