# ---
# jupyter:
#   jupytext:
#     cell_markers: '"""'
#     formats: ipynb,py:percent
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
"""
# The values behind the page "Try the models"

That page has no Python behind it, so every position of its sliders is computed here, when the book
is built. This notebook writes `site/values.js`, which the page draws from, and one still picture of
each panel for print.
"""

# %% tags=["parameters"]
seed: int = 0

# %%
import json
from pathlib import Path
from typing import TypedDict

import numpy as np
from matplotlib.figure import Figure

from paperlib.arrays import Array
from paperlib.failures import FailureLog, bundled
from paperlib.forecast.counts.predictive import forecast_failures
from paperlib.models import (
    GIG,
    BirthProcess,
    PhaseType,
    RepairQueue,
    fit_phase_type,
)
from paperlib.models.barraza import inference
from paperlib.models.brazenas.area import named_distribution
from paperlib.publish import plots

plots.use_style()
site = Path("site")
site.mkdir(exist_ok=True)
names = [*bundled.catalogue(), *bundled.counted_catalogue()]
logs = {name: bundled.load(name) for name in names}


def short(values: Array, digits: int = 5) -> list[float]:
    """Numbers to a few digits, which keeps the file small."""
    return [float(f"{value:.{digits}g}") for value in values]


def save(figure: Figure, name: str) -> None:
    plots.finish(figure)
    figure.savefig(site / f"{name}.svg", metadata={"Date": None})


# %% [markdown]
"""
## The data sets

Grouped data are drawn through the ends of their periods, since nothing is known between them.
"""


# %%
class History(TypedDict):
    label: str
    unit: str
    counted: bool
    failures: int
    end: float
    times: list[float]
    counts: list[int]


def history(log: FailureLog) -> History:
    if log.periods is None:
        corners = np.r_[0, np.repeat(log.times, 2), log.end]
        counts = np.repeat(np.arange(len(log) + 1), 2)
    else:
        corners = np.r_[0, log.periods.ends]
        counts = np.r_[0, log.periods.counts.cumsum()]
    return {
        "label": log.name,
        "unit": log.unit,
        "counted": log.periods is not None,
        "failures": len(log),
        "end": float(log.end),
        "times": short(corners, 10),
        "counts": counts.tolist(),
    }


histories = {name: history(log) for name, log in logs.items()}

# %% [markdown]
"""
## The forecast from each day

Each forecast sees only what came before its day. It is that of a release report, from fewer paths.
"""

# %%
SHARES = np.linspace(0.2, 0.9, 11)  # of the time that a forecast has seen
LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95]
PATHS = 1000
MIN_SEEN = 3


class Fan(TypedDict):
    day: float
    seen: int
    times: list[float]
    quantiles: list[list[int]]  # [level, time]


def fans(log: FailureLog) -> list[Fan]:
    by_day = {}  # two origins may fall in one period of grouped data
    for day in SHARES * log.end:
        if log.count(day) < MIN_SEEN:
            continue
        forecast = forecast_failures(log, day, seed, PATHS, reach=log.end)
        times = np.linspace(forecast.origin, log.end, 7)
        by_day[forecast.origin] = {
            "day": forecast.origin,
            "seen": forecast.failures,
            "times": short(times, 10),
            "quantiles": forecast.fan(times, LEVELS).tolist(),
        }
    return [fan for day, fan in by_day.items() if day < log.end]


forecasts = {name: fans(log) for name, log in logs.items()}

# %%
log = logs["sys1"]
fan = forecasts["sys1"][len(SHARES) // 2]
lowest, low, median, high, highest = fan["quantiles"]
figure, ax = plots.figure(f"Time ({log.unit})", "Cumulative failures")
plots.band(ax, fan["times"], lowest, highest, "50% and 90% bands")
plots.band(ax, fan["times"], low, high, "_50%")
ax.plot(fan["times"], median, ":", color=plots.BLUE, label="median")
ax.axvline(fan["day"], color=plots.GREY, linestyle="--", linewidth=1)
plots.observed(ax, log)
save(figure, "forecast")

# %% [markdown]
r"""
## Barraza's band and likelihood

The process starts at the second failure, at $t_2$, and runs in the time $\log(t/t_2)$. So one band
for each $(\beta, \mu)$ serves every data set, once its times are multiplied by $t_2$. The cost of a
band grows with the square of the count, so the longest data sets are left out.
"""

# %%
BETAS = [0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 4]
MUS = [1, 2, 3, 4, 5, 6, 7, 9, 11, 14, 17, 21, 25, 30, 40]
LONGEST = 200
MOST = 300  # the count up to which a band is followed

untied = {
    name: log.untied()
    for name, log in logs.items()
    if log.periods is None and len(log) <= LONGEST
}
furthest = max(log.end / log.times[1] for log in untied.values())
stretches = np.geomspace(1, furthest, 120)
priors = [[GIG(1, beta, mu) for mu in MUS] for beta in BETAS]


class Position(TypedDict):
    band: list[list[int]]  # [level, stretch]
    likelihood: dict[str, float]  # its logarithm, by data set


def position(prior: GIG) -> Position:
    band = BirthProcess(prior, start=1).band(stretches, MOST)
    likelihood = {}
    for name, log in untied.items():
        process = BirthProcess.after(log, prior)
        likelihood[name] = round(process.log_likelihood(log), 2)
    return {"band": band.tolist(), "likelihood": likelihood}


birth = {
    "betas": BETAS,
    "mus": MUS,
    "most": MOST,
    "stretches": short(stretches),
    "positions": [[position(prior) for prior in row] for row in priors],
    "logs": {
        name: {
            "start": log.times[1],
            "constant": inference.hpp_log_likelihood(log),
        }
        for name, log in untied.items()
    },
}

# %%
log = logs["ss1a"]
times = untied["ss1a"].times[1] * stretches
chosen = birth["positions"][BETAS.index(0.5)][MUS.index(25)]
low, median, high = chosen["band"]
figure, ax = plots.figure(f"Time ({log.unit})", "Cumulative failures")
plots.band(ax, times, low, high, "95% prediction band")
ax.plot(times, median, ":", color=plots.BLUE, label="median")
plots.observed(ax, log)
ax.set(xlim=(0, log.end), ylim=(0, 1.5 * len(log)))
save(figure, "birth")

# %% [markdown]
"""
## The completion time

Faults are corrected in the order in which they are detected, so later ones delay no earlier one.
The time to finish $n$ faults is therefore the time of the $n$-th correction in a queue of more, and
one queue for each speed answers for every $n$.
"""

# %%
FAULTS = 20
SPEEDS = [0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4]


def in_phases(shape: float, scale: float) -> PhaseType:
    """A Weibull time as three phases, stretched to have the same mean."""
    weibull = named_distribution("weibull", shape, scale)
    fitted = fit_phase_type(weibull).distribution
    return fitted.scaled(weibull.mean() / fitted.mean())


find = in_phases(shape=0.8, scale=0.6)
fix = in_phases(shape=1.3, scale=1.5)


class Completion(TypedDict):
    mean: float
    safe: float  # the 95% quantile
    times: list[float]
    density: list[float]


def completion(times: Array, done: Array) -> Completion:
    """A time to finish, from its distribution function `done`."""
    first, safe, last = np.interp([1e-4, 0.95, 0.998], done, times)
    shown = np.linspace(first, last, 60)
    density = np.interp(shown, times, np.gradient(done, times))
    return {
        "mean": round(np.trapezoid(1 - done, times), 3),
        "safe": round(safe, 3),
        "times": short(shown, 4),
        "density": short(density, 3),
    }


def completions(speed: float) -> list[Completion]:
    queue = RepairQueue(find, fix.scaled(1 / speed), FAULTS)
    one_at_a_time = FAULTS * (find.mean() + fix.mean() / speed)
    times = 1.6 * one_at_a_time * np.linspace(0, 1, 400) ** 2
    fewer = queue.fixed(times).cumsum(axis=1)[:, :-1]
    return [completion(times, 1 - unfinished) for unfinished in fewer.T]


repair = {
    "speeds": SPEEDS,
    "finding": find.mean(),
    "completions": [completions(speed) for speed in SPEEDS],
}

# %%
figure, ax = plots.figure("Completion time (arbitrary units)", "Density")
for speed, label in ((2, "twice as fast"), (1, "the paper's fixer")):
    ten = repair["completions"][SPEEDS.index(speed)][9]
    ax.plot(ten["times"], ten["density"], label=label)
ax.set_xlim(left=0)
save(figure, "repair")

# %% [markdown]
"""
## The file

It is a script and not JSON, because a page that is opened as a file may load only scripts.
"""

# %%
values = {
    "logs": histories,
    "forecasts": forecasts,
    "birth": birth,
    "repair": repair,
}
text = json.dumps(values, separators=(",", ":"), allow_nan=False)
(site / "values.js").write_text(f"const VALUES = {text};\n", encoding="utf-8")
sorted(path.name for path in site.iterdir())
