"""Test models of correction times on the trackers of Apache projects, and record the scores.

    python data/designs/backlogs.py FOLDER

FOLDER is that of releases.py, which credits the data.

backlogs.csv      the totals of each method's forecasts of the open bugs, by project and period
closures.csv      how often half or nine tenths of the open bugs were closed at the predicted times
corrections.csv   how often bugs overtake, and each distribution's log score on held-out bugs
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.forecast import forecast_backlog
from paperlib.forecast.counts import evaluation
from paperlib.forecast.counts.backtest import levels_of
from paperlib.models import fit_durations
from paperlib.models.brazenas.single_fixer import overtaking, service_times

HERE = Path(__file__).parent
LAST = pd.Timestamp("2017-07-01", tz="UTC")
"""The data hold only bugs that were fixed by the end of 2018, so later reports are thinned."""
QUARTER = 91
PERIODS = (28, QUARTER)
LEVELS = levels_of(0.9)
MINUTE = 1 / 1440
"""In days. A correction time that is shorter counts as this long."""


def tracker(path: Path) -> FailureLog:
    bugs = pd.read_csv(path, sep=";", usecols=["CreationDate", "ResolutionDate"])
    dates = bugs.apply(pd.to_datetime, utc=True).sort_values("CreationDate")
    first, day = dates["CreationDate"].min(), pd.Timedelta(days=1)
    created, resolved = ((dates[name] - first).to_numpy() / day for name in dates)
    resolved[resolved < created] = np.nan
    end = (LAST - first) / day
    return FailureLog(created, max(end, created[-1]), "days", corrected=resolved).until(end)


def origins(log: FailureLog) -> Iterator[int]:
    """Every half year from day 365, where 10 bugs are open and 30 are closed."""
    for origin in range(365, int(log.end), 2 * QUARTER):
        is_open = log.until(origin).bugs.is_open
        if is_open.sum() >= 10 and (~is_open).sum() >= 30:
            yield origin


def closed_among_open(log: FailureLog, origin: float, period: float) -> int:
    was_open = (log.times <= origin) & (log.corrected > origin)
    return int((log.corrected[was_open] <= origin + period).sum())


def recent_rate(past: FailureLog, period: float) -> np.ndarray:
    """One fixer with exponential times, at the last quarter's rate of closures."""
    bugs = past.bugs
    lately = (bugs.closed[~bugs.is_open] > past.end - QUARTER).sum()
    counts = stats.poisson.ppf(LEVELS, max(lately, 0.5) * period / QUARTER)
    return np.minimum(counts, bugs.is_open.sum())


def single_fixer(past: FailureLog, period: float) -> np.ndarray:
    """One fixer with times of any distribution: that of all the earlier service times."""
    bugs = past.bugs
    times = np.random.default_rng(0).choice(service_times(bugs), (2000, bugs.is_open.sum()))
    return np.quantile((times.cumsum(axis=1) <= period).sum(axis=1), LEVELS, method="inverted_cdf")


def past_proportions(past: FailureLog, period: float) -> np.ndarray:
    """The proportion of the backlog that was closed in one of the last two years' periods."""
    starts = np.arange(past.end - period, max(past.end - 730, 0), -7)
    backlogs = past.bugs.backlog(starts)
    closed = np.array([closed_among_open(past, start, period) for start in starts])
    rng = np.random.default_rng(0)
    proportions = rng.choice((closed + 0.5) / (backlogs + 1), 2000)
    counts = rng.binomial(past.bugs.is_open.sum(), proportions)
    return np.quantile(counts, LEVELS, method="inverted_cdf")


def trial(log: FailureLog, origin: int) -> tuple[list[dict], list[dict]]:
    """The rows of backlogs.csv and closures.csv for one origin."""
    past = log.until(origin)
    forecast = forecast_backlog(past)
    counts = []
    for period in (period for period in PERIODS if origin + period <= log.end):
        closed = closed_among_open(log, origin, period)
        cases = {
            "age": (closed, forecast.fixed_quantiles(period, LEVELS)),
            "proportions": (closed, past_proportions(past, period)),
            "recent rate": (closed, recent_rate(past, period)),
            "single fixer": (closed, single_fixer(past, period)),
            "with arrivals": (
                log.bugs.backlog(origin + period),
                forecast.open_quantiles(period, LEVELS)[:, 0],
            ),
        }
        counts += [
            {"method": name, "period": period, "actual": actual}
            | dict(zip(["low", "median", "high"], quantiles, strict=True))
            for name, (actual, quantiles) in cases.items()
        ]
    times = []
    for proportion in (0.5, 0.9):
        for level in LEVELS:
            wait = forecast.time_to_close(proportion, level)
            if wait and origin + wait <= log.end:
                met = closed_among_open(log, origin, wait) >= proportion * past.bugs.is_open.sum()
                times.append({"proportion": proportion, "level": level, "met": met})
    return counts, times


def held_out(log: FailureLog) -> dict[str, float]:
    """Each distribution is fitted to every second bug, and scored on the others, both ways."""
    bugs = log.bugs
    ages, is_open = np.maximum(bugs.ages, MINUTE), bugs.is_open
    scores: dict[str, float] = {}
    for half in (0, 1):
        used = np.arange(len(ages)) % 2 == half
        data = stats.CensoredData.right_censored(ages[used], is_open[used])
        fits = {
            "exponential": stats.expon(scale=ages[used].sum() / (used & ~is_open).sum()),
            "Weibull": stats.weibull_min(*stats.weibull_min.fit(data, 0.5, floc=0, scale=20)),
            "lognormal": stats.lognorm(*stats.lognorm.fit(data, 2, floc=0, scale=5)),
        }
        for phases in (3, 5):
            fit = fit_durations(ages[used], phases, censored=is_open[used])
            fits[f"{phases} phases"] = fit.distribution
        for name, fit in fits.items():
            likelihoods = np.append(fit.pdf(ages[~used & ~is_open]), fit.sf(ages[~used & is_open]))
            scores[name] = scores.get(name, 0) + np.log(likelihoods).sum()
    return {"bugs": len(ages), "overtaking": overtaking(bugs)} | scores


def tables(folder: Path) -> dict[str, pd.DataFrame]:
    counts, times, corrections = [], [], []
    for path in sorted(folder.glob("*-jira-bug-fix-dataset.csv")):
        project = {"project": path.name.removesuffix("-jira-bug-fix-dataset.csv")}
        log = tracker(path)
        corrections.append(project | held_out(log))
        for origin in origins(log):
            new_counts, new_times = trial(log, origin)
            counts += [project | row for row in new_counts]
            times += [project | row for row in new_times]
    if not times:
        sys.exit(f"{folder} has no PROJECT-jira-bug-fix-dataset.csv with a backlog to forecast")
    trials = evaluation.scored(pd.DataFrame(counts))
    trials = trials.assign(
        forecasts=1,
        error=np.log1p(trials["median"]) - np.log1p(trials["actual"]),
        above=trials["actual"] > trials["high"],
    )
    totals = ["forecasts", "score", "covered", "above", "error"]
    met = pd.DataFrame(times).assign(answers=1)
    return {
        "backlogs": trials.groupby(["project", "method", "period"])[totals].sum().round(4),
        "closures": met.groupby(["project", "proportion", "level"])[["answers", "met"]].sum(),
        "corrections": pd.DataFrame(corrections).set_index("project").round(3),
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, table in tables(Path(sys.argv[1])).items():
        table.to_csv(HERE / f"{name}.csv", lineterminator="\n")
