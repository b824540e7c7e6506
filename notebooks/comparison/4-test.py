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
# How many failures will come? A backtest

A good prediction of the next failure need not be a good forecast of the next quarter. How well does
[the release forecast](3-forecast.ipynb) predict counts, on [38 real data sets](../../book/data.md),
seventeen of failure times and twenty-one grouped?

**Result.** It scores better than growth curves, and than the two methods that teams use today:
resampling recent weeks, and exponential smoothing. Its 90% prediction intervals cover a little more
than they should, and theirs less. The price is width, and it lags behind a steep trend.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
from functools import partial

import numpy as np
import pandas as pd

from paperlib.failures import FailureLog, bundled
from paperlib.forecast import (
    backtest,
    dglm,
    evaluation,
    forecast_failures,
    weekly,
)
from paperlib.paths import ROOT
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")

# %% [markdown]
r"""
## The rolling-origin backtest

We cut each data set at 20%, 30%, …, 90% of its observation time, once it has 12 failures and, if it
is grouped, 5 periods. From each such *origin* we forecast the number of failures over *horizons* of
0.1, 0.4 and 1 times the time so far, where the data last that long. Grouped data are cut at the
nearest end of a period. The origins depend only on the length of observation, and not on how many
failures are still to come.

A forecast is a median $m$ and a 90% prediction interval from $l$ to $h$. We take these and the true
count $y$ as $\log(1 + \text{count})$, so that large data sets do not drown out small ones. The
*weighted interval score* (Bracher et al., 2021) is then

$$
\text{WIS} = \frac{\tfrac12 |y - m| + 0.05\,(h - l) + \max(l - y, 0) + \max(y - h, 0)}{1.5}.
$$

Lower is better. The terms penalise a wrong median, a wide interval and a miss, in proportions that
make the score *proper*: no forecast does better on average than the true quantiles.

The Goel–Okumoto NHPP takes part in two forms. Its *plug-in* interval is a Poisson interval around
the maximum-likelihood fit, and its *Bayesian* one is posterior predictive. The *recent intensity*
is a Poisson interval around the intensity of the last quarter of the data. [The linear
pool](2-drift.ipynb) is simulated onwards, with times spread at random inside the periods of grouped
data.

Two more baselines use weekly counts. *Resampling*, the Monte Carlo method of agile planning tools,
fills each coming week with one of the last twelve, drawn at random. *Exponential smoothing* is
statsmodels' `ETSModel` on $\log(1 + \text{count})$, with no trend, a trend or a damped one, as the
corrected Akaike information criterion prefers; we sum its simulated paths. A history of under
twelve weeks is cut into twelve parts instead, and monthly counts stay monthly. The pool and the
smoothing are slow, so we read their forecasts from files that `data/designs/regenerate.py` writes.
"""

# %%
names = [*bundled.catalogue(), *bundled.counted_catalogue()]
datasets = {name: chapter.load(name) for name in names}
projects = {name: bundled.project(name) for name in names}
kinds = dict.fromkeys(bundled.catalogue(), "times")
kinds |= dict.fromkeys(bundled.counted_catalogue(), "grouped")

ours, bayesian = "Dynamic GLM (ours)", "Goel–Okumoto, Bayesian"
methods = {
    "Goel–Okumoto, plug-in": evaluation.goel_okumoto,
    bayesian: evaluation.goel_okumoto_bayes,
    "Recent intensity": evaluation.recent_rate,
    "Resampling twelve weeks": partial(weekly.resample_weeks, seed=seed),
    ours: backtest.DynamicGLM(seed),
}
stored = {"Exponential smoothing": "smoothing", "Linear pool (ours)": "blend"}
trials = evaluation.backtest_many(datasets, methods)
for method, file in stored.items():
    rows = pd.read_csv(ROOT / "data" / "designs" / f"{file}.csv")
    trials = pd.concat([trials, evaluation.scored(rows).assign(method=method)])
trials["kind"] = trials["log"].map(kinds)
trials["project"] = trials["log"].map(projects)
mine = trials[trials["method"] == ours].reset_index(drop=True)

y, low, m, high = np.log1p(trials[["actual", "low", "median", "high"]].values.T)
miss = np.maximum(low - y, 0) + np.maximum(y - high, 0)
wis = (np.abs(y - m) / 2 + 0.05 * (high - low) + miss) / 1.5
assert np.allclose(wis, trials["score"])


# %% tags=["hide-input"]
def with_interval(rows: pd.DataFrame, column: str, spec: str) -> str:
    low, mean, high = evaluation.mean_over_projects(
        rows[column], rows["project"], seed=seed
    )
    return f"{mean:{spec}} ({low:{spec}} to {high:{spec}})"


def summed_up(rows: pd.DataFrame) -> dict:
    rows = rows.reset_index(drop=True)
    return {
        "Forecasts": len(rows),
        "WIS": with_interval(rows, "score", ".3f"),
        "Coverage": with_interval(rows, "covered", ".0%"),
    }


order = [*list(methods)[:-1], *stored, ours]
groups = trials.groupby(["kind", "method"])
table = [
    {"Data": kind, "Method": method}
    | summed_up(groups.get_group((kind, method)))
    for kind in ("times", "grouped")
    for method in order
]
chapter.table(
    "counts-test",
    pd.DataFrame(table).set_index("Data"),
    "Forecasts of the number of failures to come",
    caption="For failure times and for grouped data. Brackets hold 90% confidence intervals, from a bootstrap of whole projects.",
)

# Each method has the same forecasts in the same order.
scores = {
    method: rows["score"].to_numpy()
    for method, rows in trials.groupby("method")
}
margin = scores["Linear pool (ours)"] - mine["score"]
covered = trials.groupby("method")["covered"].mean()
margins = {
    kind: evaluation.mean_over_projects(
        margin[rows.index], rows["project"], seed=seed
    )
    for kind, rows in mine.groupby("kind")
}
chapter.tell(
    """
    Allowing for parameter uncertainty raises the coverage of the Goel–Okumoto intervals only a little, so most of
    the shortfall is the model's: it allows neither overdispersion nor a change of trend. Resampling takes twelve
    weeks for all that can happen, and covers {resampling_coverage:.0%} of the counts. Exponential smoothing lets the
    level drift, and covers {smoothing_coverage:.0%}. It scores {smoothing_score:.3f}, resampling {resampling_score:.3f}
    and the dynamic GLM {our_score:.3f}; ours was designed on these data, and they were not.

    The closest rival is our own. Forecast by forecast, the dynamic GLM leads the linear pool by {times_margin:.3f} ({times_low:.3f} to {times_high:.3f}) on failure times, and
    by {grouped_margin:.3f} ({grouped_low:.3f} to {grouped_high:.3f}) on grouped data.
    """,
    our_score=scores[ours].mean(),
    resampling_score=scores["Resampling twelve weeks"].mean(),
    smoothing_score=scores["Exponential smoothing"].mean(),
    resampling_coverage=covered["Resampling twelve weeks"],
    smoothing_coverage=covered["Exponential smoothing"],
    **{
        f"{kind}_{name}": value
        for kind, values in margins.items()
        for name, value in zip(["low", "margin", "high"], values, strict=True)
    },
)

# %% [markdown]
"""
## Long horizons
"""

# %%
far = mine[mine["horizon"] == 1]
width = np.median((1 + far["high"]) / (1 + far["low"]))
error = np.abs(np.log1p(far["median"]) - np.log1p(far["actual"])).mean()
print(f"at horizon 1, the upper bound is typically {width:.0f} times the lower")
print(f"and the median is off by a factor of {np.exp(error):.1f}")

# %% tags=["hide-input"]
table = [
    {"Data": kind, "Horizon": f"{horizon:g}"}
    | summed_up(rows)
    | {
        "Too high": (rows["low"] > rows["actual"]).sum(),
        "Too low": (rows["high"] < rows["actual"]).sum(),
    }
    for (kind, horizon), rows in mine.groupby(["kind", "horizon"])
]
chapter.table(
    "long-range",
    pd.DataFrame(table[3:] + table[:3]).set_index("Data"),
    "The dynamic GLM at each horizon",
    caption="The last two columns count the prediction intervals that lay wholly above and wholly below the true count.",
)
halfway = far.groupby("log", sort=False).last()
fig, ax = plots.figure("(1 + forecast) / (1 + true count)", "", size=(5.2, 7))
places = np.arange(len(halfway))[::-1]
ratios = [
    (1 + halfway[part]) / (1 + halfway["actual"])
    for part in ("low", "median", "high")
]
plots.intervals(ax, places, *ratios, ours, across=True)
ax.axvline(1, color=plots.INK, linestyle=":", linewidth=1, label="_true")
ax.set_yticks(
    places, [datasets[name].name for name in halfway.index], fontsize=8
)
ax.set(xscale="log", ylim=(-1, len(halfway)))
chapter.plot(
    "long-range-logs",
    fig,
    "The second half of each data set, forecast from its first",
    caption="Medians and 90% prediction intervals for the number of new failures.",
    alt="A wide interval for each data set. Most cross the line at one.",
    digits=3,
)

# %% [markdown]
"""
A long forecast can be calibrated, but not narrow. Nothing here tests one that reaches further.

## The next failure

The same paths give the time to the next failure, although they see only bins. At each origin of the
failure times, we ask whether it came by its predicted 5%, 50% and 95% quantiles, where the data
last that long.
"""

# %%
came = {0.05: [], 0.5: [], 0.95: []}
for data in (datasets[name] for name in bundled.catalogue()):
    for origin in backtest.origins(data):
        left = data.end - origin
        forecast = forecast_failures(data, origin, seed, 1000, reach=left)
        for level, outcomes in came.items():
            wait = forecast.wait_quantile(level)
            if wait is not None and wait <= left:
                outcomes.append(data.count(origin + wait) > forecast.failures)
for level, outcomes in came.items():
    print(f"{level:.0%} quantile: {np.mean(outcomes):.0%} of {len(outcomes)}")

# %% [markdown]
"""
## Do the exact times help?

A tracker's export has thousands of timestamps, and a model that reads them one by one is slow. What
is lost by counting them in bins? At each origin of the failure times, we forecast periods of 1 to
100 mean times between failures, where that is no longer than the past. The linear pool does so
twice: from the exact times, and from their counts in 24 equal bins, with each failure moved to a
random time in its bin. The dynamic GLM reads only counts in any case. These forecasts take minutes,
so `data/designs/regenerate.py` stores them too.
"""

# %%
file = ROOT / "data" / "designs" / "grouping.csv"
grouping = evaluation.scored(pd.read_csv(file))
forecast_number = grouping.groupby("method").cumcount()
paired = grouping.assign(number=forecast_number).pivot(
    index=["length", "log", "number"], columns="method", values="score"
)


def gain_from_times(length: int, rival: str) -> np.ndarray:
    """The pool's lead with exact times, between its 90% confidence limits."""
    rows = paired.loc[length].reset_index()
    lead = rows[rival] - rows["pool-times"]
    return evaluation.mean_over_projects(lead, rows["log"], seed=seed)


# %% tags=["hide-input"]
labels = {
    "pool-times": "Pool, from times",
    "pool-counts": "Pool, from counts",
    "glm": "Dynamic GLM",
}
table = paired.groupby("length").mean()[list(labels)].rename(columns=labels)
table.insert(0, "Forecasts", paired.groupby("length").size())
gains = np.array([gain_from_times(x, "pool-counts") for x in table.index])
table[["Gain", "5%", "95%"]] = gains[:, [1, 0, 2]]
chapter.table(
    "exact-times",
    table.rename_axis(index="Period", columns=None),
    "The WIS of forecasts from exact failure times, and from counts",
    caption="The period is in mean times between failures. The gain is by how much the exact times lower the pool's score, with its 90% bootstrap confidence interval.",
    formats={"Period": ".0f", "Forecasts": ".0f", "": ".3f"},
)
longest = table.index.max()
glm_low, glm_lag, glm_high = gain_from_times(longest, "glm")
chapter.tell(
    """
    The exact times help the pool only at the longest period, on the {sets} data sets that are long enough.
    With them it then leads the dynamic GLM by {glm_lag:.3f} ({glm_low:.3f} to {glm_high:.3f}). Over all the periods, the pool
    scores {times:.3f} from times and {counts:.3f} from counts. A release report on many failures
    [ranks the models on counts](../../book/guide/forecast.md#the-ranking-of-the-models), which is far quicker and
    changes none of its answers. That ranking may lose a little: a large export's period is most like the
    longest here, and none of these data sets has over {most} failures.
    """,
    sets=len(paired.loc[longest].groupby("log")),
    glm_low=glm_low,
    glm_lag=glm_lag,
    glm_high=glm_high,
    times=paired["pool-times"].mean(),
    counts=paired["pool-counts"].mean(),
    most=max(len(datasets[name]) for name in bundled.catalogue()),
)

# %% [markdown]
"""
## Where it does worse

The real data are mostly steady or slowly improving, and the forecast expects as much. Here are
simulated data with a steep and lasting trend, each with about 300 failures as Poisson counts in 40
periods.
"""

# %%
rng = np.random.default_rng(seed)
u = (np.arange(40) + 0.5) / 40
shapes = {
    "falling to a twentieth": 20.0**-u,
    "rising eightfold": 8.0**u,
    "peaking at a sixth, then falling": u * np.exp(-6 * u),
}
steep = {}
for shape, intensity in shapes.items():
    counts = rng.poisson(300 * intensity / intensity.sum(), size=(25, len(u)))
    steep[shape] = evaluation.backtest_many(
        {str(i): FailureLog.from_counts(row) for i, row in enumerate(counts)},
        {ours: backtest.DynamicGLM(seed, paths=1000)},
    )

# %% tags=["hide-input"]
table = {
    shape: {
        f"Coverage at {horizon:g}": coverage
        for horizon, coverage in rows.groupby("horizon")["covered"]
        .mean()
        .items()
    }
    | {
        "Too high": (rows["low"] > rows["actual"]).mean(),
        "Too low": (rows["high"] < rows["actual"]).mean(),
    }
    for shape, rows in steep.items()
}
chapter.table(
    "steep",
    pd.DataFrame(table).T.rename_axis("Intensity"),
    "The dynamic GLM on data with a steep trend",
    caption="Each row is 25 data sets, so a coverage may be off by several points. The last two columns are proportions of the intervals at all horizons.",
    formats=".0%",
)

# %% [markdown]
"""
It lags behind a rise, and predicts too many failures for a while after a peak. The backtest in a
report shows whether that has been happening on your data.

## Cross-validation by project

A design that is chosen on these data will look too good on them. So `data/designs/regenerate.py`
scores a grid of designs on every data set. For each project we pick the design that did best on all
the *other* projects, and score it on the one left out. Musa's daily counts come from the same
projects as his failure times, and the five modules of the Tomcat web server are one project, so
those are left out together.
"""

# %%
grid = pd.read_csv(ROOT / "data" / "designs" / "designs.csv")
settings = ["wander", "burst", "slope", "bend"]  # σ, φ − 1, s and c
grid["design"] = list(grid[settings].itertuples(index=False, name=None))
grid["project"] = grid["log"].map(projects)
grid["kind"] = grid["log"].map(kinds)

totals = grid.pivot_table("score", "project", "design", aggfunc="sum")
chosen = evaluation.leave_projects_out(totals)
left_out = grid[grid["design"] == grid["project"].map(chosen)]


# %% tags=["hide-input"]
def averages(rows: pd.DataFrame) -> dict:
    sums = rows.groupby("kind")[["score", "covered", "forecasts"]].sum()
    return {
        f"{label}, {kind}": sums.loc[kind, column] / sums.loc[kind, "forecasts"]
        for column, label in [("score", "WIS"), ("covered", "Coverage")]
        for kind in ("times", "grouped")
    }


shipped = tuple(getattr(dglm.DESIGN, name) for name in settings)
choices = {
    "cross-validated": left_out,
    "the library's": grid[grid["design"] == shipped],
    "the worst of the grid": grid[grid["design"] == totals.sum().idxmax()],
}
table = pd.DataFrame({name: averages(rows) for name, rows in choices.items()}).T
chapter.table(
    "left-out",
    table.rename_axis("Design"),
    "The scores of the dynamic GLM, cross-validated by project",
    caption=f"With seed 0. The grid's {totals.shape[1]} designs vary the typical σ and φ, the slope and c.",
    formats={"WIS, times": ".3f", "WIS, grouped": ".3f", "": ".0%"},
)
baseline = trials[trials["method"] == bayesian]
chapter.tell(
    """
    The first row has the figures to quote. Over both kinds of data the intervals then cover {left_out_coverage:.0%} of
    the counts, where the Bayesian Goel–Okumoto intervals cover {bayes_coverage:.0%}. The library's design is the one
    chosen for {chosen_for} of the {projects} projects, and the best five lie within {tie:.3f} of each other.
    """,
    left_out_coverage=left_out["covered"].sum() / len(mine),
    bayes_coverage=baseline["covered"].mean(),
    chosen_for=sum(design == shipped for design in chosen),
    projects=len(chosen),
    tie=np.ptp(totals.sum().nsmallest(5)) / len(mine),
)

# %% [markdown]
"""
## What we learnt

A forecast of counts must allow for overdispersion and for a change of trend. Even the
cross-validated figures may flatter ours. We fixed its form, its other settings, the ends of the
grid and the length of the history with all 38 data sets in view, and the last also with eight issue
trackers' daily counts, in trials of about twenty forms with several hundred settings in all. One
form, with a mean-reverting intensity, scored about 0.005 better on grouped data; we dropped it
because its long intervals covered too seldom.
"""

# %% tags=["hide-input"]
least_leads = {}
for method, rows in trials.groupby("method"):
    lead = (
        rows.groupby("log")["score"].sum() - left_out.set_index("log")["score"]
    )
    least_leads[method], _, _ = evaluation.mean_over_projects(
        lead, lead.index.map(projects), seed=seed
    )
chapter.claims(
    {
        "forecast-beats-nhpp": least_leads[bayesian],
        "forecast-beats-resampling": least_leads["Resampling twelve weeks"],
        "forecast-beats-smoothing": least_leads["Exponential smoothing"],
    }
)

# %% [markdown]
"""
## Exercise

Is it enough to widen the forecast from the recent intensity? Keep its median $m$, give it an
interval from $m/3$ to $3(m + 1)$, and score it.
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** That closes most of the distance to the dynamic GLM. Much of a good forecast is
admitting the uncertainty.
"""

# %% tags=["solution"]
recent = trials[trials["method"] == "Recent intensity"]
wider = recent.assign(low=recent["median"] // 3, high=3 * recent["median"] + 3)
forecasts = {"recent": recent, "wider": evaluation.scored(wider), "ours": mine}
for name, rows in forecasts.items():
    score, coverage = rows["score"].mean(), rows["covered"].mean()
    print(f"{name}: WIS {score:.3f}, coverage {coverage:.0%}")
