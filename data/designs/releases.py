"""Backtest the release forecast on the releases of Apache projects, and record the scores.

    python data/designs/releases.py FOLDER

FOLDER holds your own download of the files PROJECT-jira-bug-fix-dataset.csv from Vieira, Da Silva,
Rocha and Gomes (2019), "From Reports to Bug-Fix Commits: A 10 Years Dataset of Bug-Fixing Activity
from 55 Apache's Open Source Projects", doi 10.1145/3345629.3345639. Every such file in it is used;
the book's are those of the projects that releases.csv names, and of seven with no long release.

releases.csv   the totals of each method's forecasts of counts, by project and period
targets.csv    how often the target intensity was met at the times that were predicted for it
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from paperlib import FailureLog
from paperlib.forecast import forecast_failures, trend_test
from paperlib.forecast.counts import curves, evaluation, weekly
from paperlib.forecast.counts.backtest import DynamicGLM, levels_of
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.forecast.counts.dglm import Design

HERE = Path(__file__).parent
FIRST = pd.Timestamp("2009-04-01", tz="UTC")
"""The data begin in 2009, so an earlier release would lack its first reports."""
LAST = pd.Timestamp("2017-07-01", tz="UTC")
"""The data hold only bugs that were fixed by the end of 2018, so later reports are thinned."""
QUARTER = 91
LEVELS = levels_of(0.9)
METHODS = {
    "forecast": DynamicGLM(),
    "steady": DynamicGLM(design=Design(curve_share=0)),
    "recent": evaluation.recent_rate,
    "resampling": weekly.resample_weeks,
}


def earliest_version(versions: str) -> tuple[int, ...] | None:
    found = re.findall(r"(?<![\d.])(\d+)\.(\d+)", versions)
    return min((tuple(map(int, version)) for version in found), default=None)


def releases(path: Path) -> Iterator[FailureLog]:
    """The reports whose earliest affected version begins with the same x.y, if there are 40."""
    bugs = pd.read_csv(path, sep=";", usecols=["CreationDate", "AffectsVersions"], dtype=str)
    created = pd.to_datetime(bugs["CreationDate"], utc=True)
    versions = bugs["AffectsVersions"].fillna("").map(earliest_version)
    for _, dates in created[created < LAST].groupby(versions):
        if len(dates) >= 40 and dates.min() >= FIRST:
            days = (dates - dates.min()) / pd.Timedelta(days=1)
            yield FailureLog(np.sort(days), (LAST - dates.min()) / pd.Timedelta(days=1), "days")


def origins(log: FailureLog) -> Iterator[int]:
    """Every quarter for three years, once there are 20 reports and while they still come."""
    for origin in range(QUARTER, 13 * QUARTER, QUARTER):
        seen = log.count(origin)
        if seen >= 20 and seen > log.count(origin - QUARTER) and origin + QUARTER <= log.end:
            yield origin


def trial(log: FailureLog, origin: int) -> tuple[list[dict], list[dict]]:
    """The rows of both tables for one origin."""
    past = log.until(origin)
    trend = trend_test(without_bulk(past)[0])
    fits = curves.fit_curves(past)
    is_shown = curves.why_no_curve(fits, trend) is None

    periods = [period for period in (QUARTER, 365) if origin + period <= log.end]
    quantiles = {name: method(log, origin, periods, LEVELS) for name, method in METHODS.items()}
    quantiles["curve"] = [fits[0].count_quantiles(period, LEVELS) for period in periods]
    quantiles["plug-in"] = evaluation.plug_in(fits[0], periods, LEVELS)
    if is_shown:
        quantiles["curve shown"] = quantiles["curve"]
    counts = [
        {"method": name, "period": period, "actual": log.count(origin + period) - len(past)}
        | dict(zip(["low", "median", "high"], row, strict=True))
        for name, rows in quantiles.items()
        for period, row in zip(periods, rows, strict=True)
    ]

    # The true intensity is unknown, so the reports of the quarter around a time stand in for it.
    forecast = forecast_failures(past)
    target = np.median(forecast.rates[0]) / 2
    answers = {"forecast": forecast} if trend.current == "growing" else {}
    answers |= {"curve": fits[0]} if is_shown else {}
    targets = []
    for name, model in answers.items():
        for level in LEVELS:
            wait = model.time_to_rate(target, level)
            if wait and (start := origin + max(wait - QUARTER / 2, 0)) + QUARTER <= log.end:
                came = log.count(start + QUARTER) - log.count(start)
                targets.append({"method": name, "level": level, "met": came <= target * QUARTER})
    return counts, targets


def tables(folder: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    counts, targets = [], []
    for path in sorted(folder.glob("*-jira-bug-fix-dataset.csv")):
        project = {"project": path.name.removesuffix("-jira-bug-fix-dataset.csv")}
        for log in releases(path):
            for origin in origins(log):
                new_counts, new_targets = trial(log, origin)
                counts += [project | row for row in new_counts]
                targets += [project | row for row in new_targets]
    if not counts:
        sys.exit(f"{folder} has no PROJECT-jira-bug-fix-dataset.csv with a release to forecast")
    trials = evaluation.scored(pd.DataFrame(counts))
    trials = trials.assign(
        forecasts=1, error=np.log1p(trials["median"]) - np.log1p(trials["actual"])
    )
    totals = ["forecasts", "score", "covered", "error"]
    met = pd.DataFrame(targets, columns=["project", "method", "level", "met"]).assign(answers=1)
    return (
        trials.groupby(["project", "method", "period"])[totals].sum().round(4),
        met.groupby(["project", "method", "level"])[["answers", "met"]].sum(),
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, table in zip(["releases", "targets"], tables(Path(sys.argv[1])), strict=True):
        table.to_csv(HERE / f"{name}.csv", lineterminator="\n")
