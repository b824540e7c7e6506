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
seventeen of failure times and twenty-one grouped, and on the releases of Apache projects?

**Result.** Our forecast scores better than fitted growth curves, resampling and exponential
smoothing, whose intervals are too narrow. Its own intervals are wide, and it predicts too few
failures while the intensity is rising. A simpler version of it, with only a steady trend, does
slightly better on the 38 data sets, and clearly worse on the Apache releases.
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
from paperlib.forecast import forecast_failures, trend_test
from paperlib.forecast.counts import backtest, curves, dglm, evaluation, weekly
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

Our forecast is the *dynamic GLM*. It meets these rivals.

| Rival | How it forecasts |
| --- | --- |
| Goel–Okumoto, plug-in | It puts a Poisson interval around the maximum-likelihood fit. |
| Goel–Okumoto, Bayesian | It gives the posterior predictive interval, with Jeffreys's prior. |
| Best curve by AIC | It takes the best of [nine NHPP families](../../book/primer.ipynb#the-classical-nhpp-models) by Akaike's information criterion. Its interval allows for the error of the parameters, and for overdispersion. |
| Recent intensity | It puts a Poisson interval around the intensity of the last quarter of the data. |
| Resampling twelve weeks | It fills each coming week with one of the last twelve, drawn at random, as agile planning tools do. |
| Exponential smoothing | It fits statsmodels' automatic `ETSModel` to the weekly $\log(1 + \text{count})$. |
| [Linear pool](2-drift.ipynb) | It predicts one failure at a time, so we simulate failures up to the horizon and count them. |
| Steady trend alone | It is our forecast, without the trends that rise and then die away. |

The slow methods' forecasts are stored by `data/designs/regenerate.py`.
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
steady = "Steady trend alone (ours)"
stored = {
    "Best curve by AIC": "curves",
    "Exponential smoothing": "smoothing",
    "Linear pool (ours)": "blend",
    steady: "steady",
}
trials = evaluation.backtest_many(datasets, methods)
for method, file in stored.items():
    rows = pd.read_csv(ROOT / "data" / "designs" / f"{file}.csv")
    rows = rows[rows["log"].isin(names)]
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
chapter.tell(
    """
    Allowing for parameter uncertainty raises the coverage of the Goel–Okumoto intervals only a
    little, so most of the shortfall is the model's: it allows neither overdispersion nor a change
    of trend. Over both kinds of data together, our forecast has a WIS of {our_score:.3f}. The
    steady trend alone has {steady_score:.3f}, so the trends that rise and die away make the
    forecast slightly worse here.
    """,
    our_score=scores[ours].mean(),
    steady_score=scores[steady].mean(),
)

# %% [markdown]
"""
## The papers' models

Any model that can be [fitted to failure data](../../book/guide/fit.md) can enter the same backtest.
We refit Barraza's process, and Ruggeri and Soyer's models and their proposed extensions, at every
origin. They need failure times, so we use only those seventeen data sets. Each has its default
priors, except that we centre the prior of the change-point model's scale on the number of failures
so far, so that it suits data sets of any size. The samplers take minutes, so
`data/designs/regenerate.py` stores their forecasts.
"""

# %% tags=["hide-input"]
papers = evaluation.scored(
    pd.read_csv(ROOT / "data" / "designs" / "papers.csv")
)
rivals = trials[trials["method"].isin([bayesian, "Recent intensity", ours])]
papers = pd.concat([papers, rivals[rivals["kind"] == "times"]])
papers["project"] = papers["log"].map(bundled.project)
papers["bias"] = np.log1p(papers["median"]) - np.log1p(papers["actual"])
by_model = papers.groupby("method")[["score", "covered", "bias"]].mean()

# The ranking again, with each project left out in turn.
sums = papers.pivot_table("score", "log", "method", aggfunc="sum")
others = sums.sum() - sums.groupby(bundled.project).sum()
simple = others[[bayesian, "Recent intensity"]].min(axis=1)
always_ahead = others.columns[others.lt(simple, axis=0).all()]

labels = {
    "barraza": "Barraza's process",
    "hidden-markov": "Hidden Markov",
    "self-exciting": "Self-exciting",
    "self-exciting, finite": "Self-exciting, finite baseline",
    "change-point": "NHPP with a change point",
}
table = {
    labels.get(method, method): summed_up(papers[papers["method"] == method])
    | {"Bias": by_model.loc[method, "bias"]}
    for method in by_model.sort_values("score").index
}
chapter.table(
    "papers-backtest",
    pd.DataFrame(table).T.rename_axis("Method"),
    "The papers' models as forecasts of the number of failures",
    caption="On the seventeen data sets of failure times, with 90% bootstrap confidence intervals. The bias is the mean of m − y, so 0.69 means a median that is typically twice the true count.",
    formats={"Bias": ".2f"},
)
chapter.tell(
    """
    The simplest rivals are the recent intensity and the Goel–Okumoto model. These models of the
    papers beat both, even when any one project is left out: {winners}. Barraza's process scores
    {barraza_score:.3f}, but its intervals cover only {barraza_coverage:.0%}, since they allow
    neither for clustering nor for the error of its fitted prior. Our forecast scores
    {glm_score:.3f}, but it had the advantage of being designed on these data.

    The self-exciting process [predicts the next failure well](1-contest.ipynb#the-ranking), yet here its median is
    too high by a factor of {exciting_factor:.1f}, because its default prior expects one future repair in five to
    introduce a fault.
    """,
    winners="; ".join(labels[m] for m in always_ahead if m in labels),
    barraza_score=by_model.loc["barraza", "score"],
    barraza_coverage=by_model.loc["barraza", "covered"],
    glm_score=by_model.loc[ours, "score"],
    exciting_factor=np.exp(by_model.loc["self-exciting", "bias"]),
)

# %% [markdown]
"""
## Long horizons

A horizon is a multiple of the time observed so far. Does the coverage hold as it grows?
"""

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
halfway = mine[mine["horizon"] == 1].groupby("log", sort=False).last()
halfway = halfway.loc[
    ((1 + halfway["median"]) / (1 + halfway["actual"]))
    .sort_values(kind="stable")
    .index
]
fig, ax = plots.figure("(1 + forecast) / (1 + true count)", "", size=(5.2, 7))
places = np.arange(len(halfway))[::-1]
ratios = [
    (1 + halfway[part]) / (1 + halfway["actual"])
    for part in ("low", "median", "high")
]
plots.intervals(ax, places, *ratios, "median and 90% interval", across=True)
missed = ~halfway["covered"].to_numpy(bool)
ax.plot(
    ratios[1][missed], places[missed], "X", c=plots.RED, ms=8, label="a miss"
)
ax.axvline(1, color=plots.INK, linestyle=":", linewidth=1, label="_true")
ax.set_yticks(
    places, [datasets[name].name for name in halfway.index], fontsize=8
)
ax.set(xscale="log", ylim=(-1, len(halfway)))
chapter.plot(
    "long-range-logs",
    fig,
    "The second half of each data set, forecast from its first",
    caption="The forecast of the number of new failures, over the true number. A forecast to the right of the line was too high, and an interval that does not cross the line is a miss.",
    alt="A wide interval for each data set. Most cross the line at one.",
    digits=3,
)

# %% [markdown]
"""
It does, but only because the intervals become wide. We tested no horizon longer than the time
already observed.

## Do the exact times help?

Our forecast reads only counts, even where the data have the time of each failure. To see what that
loses, we run the linear pool twice: on the exact times, and on their counts in 24 equal bins.
"""

# %% tags=["hide-input"]
grouping = pd.read_csv(ROOT / "data" / "designs" / "grouping.csv")
table = evaluation.scored(grouping).pivot_table("score", "length", "method")
table.columns = ["Dynamic GLM", "Pool, from counts", "Pool, from times"]
chapter.table(
    "exact-times",
    table.rename_axis("Period"),
    "The WIS of forecasts from exact failure times, and from counts",
    caption="The period is the length of the forecast, in mean times between failures. The exact times help only at the longest, which few data sets reach.",
    formats={"Period": ".0f", "": ".3f"},
)

# %% [markdown]
r"""
## Real releases

Most of the 38 data sets are steady or slowly improving. The reports against one release of a
program are not: they rise, and then die away as its users move on. We take such data from the fixed
bugs of 23 Apache projects, which [Vieira, Da Silva, Rocha and Gomes
(2019)](../../book/data.md#apache-releases) collected. They are not bundled, so **the scores in this
section are stored, and the build does not recompute them.**
`python data/designs/releases.py FOLDER` does so from your own download.

We group the reports by the earliest version that they affect, so that 2.3.0 and 2.3.1 both belong
to release 2.3. We keep the releases that have at least 40 reports, and whose first came after
March 2009. The data hold only bugs that were fixed by the end of 2018, so they lack many of the
last reports, and we use nothing from July 2017 on.

We forecast every 91 days for three years, provided that a release has 20 reports and had one in the
last 91 days. Each time we look 91 and 365 days ahead. The *bias* is the mean of $m - y$, on the
same logarithmic scale as the score.
"""

# %% tags=["hide-input"]
recorded = pd.read_csv(ROOT / "data" / "designs" / "releases.csv")
totals = recorded.groupby("method").sum(numeric_only=True)
means = totals[["score", "covered", "error"]].div(totals["forecasts"], axis=0)

# Could one project make the forecast's lead over the steady trend?
by_project = recorded.groupby(["method", "project"]).sum()
lead = by_project.loc["steady", "score"] - by_project.loc["forecast", "score"]
cases = by_project.loc["forecast", "forecasts"]
without_one = (lead.sum() - lead) / (cases.sum() - cases)

labels = {
    "plug-in": "Best curve, Poisson interval",
    "recent": "Recent intensity",
    "resampling": "Resampling twelve weeks",
    "curve": "Best curve by AIC",
    "curve shown": "Best curve, where not rejected",
    "steady": steady,
    "forecast": ours,
}
table = means.set_axis(["WIS", "Coverage", "Bias"], axis=1)
table.insert(0, "Forecasts", totals["forecasts"])
chapter.table(
    "releases",
    table.loc[list(labels)].rename(labels).rename_axis("Method"),
    "Forecasts of the reports against Apache releases (stored)",
    caption="A bias of 0.69 would mean that the median is typically twice the true count. The first row takes the fitted curve as known. The row “where not rejected” keeps only the forecasts whose curve passes a test of fit, as an outlook does.",
    formats={
        "Forecasts": ".0f",
        "WIS": ".3f",
        "Coverage": ".0%",
        "Bias": ".2f",
    },
)
yearly = recorded.query("method == 'forecast' and period == 365")
chapter.tell(
    """
    Here the forecast scores {release_score:.3f} and covers {release_coverage:.0%}, where the steady
    trend alone scores {release_steady:.3f}. Our forecast is ahead in {ahead} of the {with_releases}
    projects that have a usable release. Its mean advantage stays at least {least:.3f} when any one
    project is left out. That gain is why we accept the smaller loss on the 38 data sets. But we
    chose the curves' prior on these releases, from about a hundred settings, so the gain will
    probably be smaller on others. The median is still too high, by a factor of {year_factor:.1f} at
    a year.

    The best curve has less bias, and is far too sure of itself. Its 90% intervals cover {curve_coverage:.0%} where an
    outlook shows it, and the usual Poisson interval around it covers {plug_in_coverage:.0%}. That is why an outlook
    gives the curve only as an assumption.
    """,
    release_score=means.loc["forecast", "score"],
    release_coverage=means.loc["forecast", "covered"],
    release_steady=means.loc["steady", "score"],
    ahead=(lead > 0).sum(),
    with_releases=len(lead),
    least=without_one.min(),
    year_factor=np.exp(yearly["error"].sum() / yearly["forecasts"].sum()),
    curve_coverage=means.loc["curve shown", "covered"],
    plug_in_coverage=means.loc["plug-in", "covered"],
)

# %% [markdown]
"""
## Simulated growth curves

On simulated data we know the truth. Each data set here has about 300 failures in 40 periods, from
one of three growth curves or from an intensity that rises eightfold. In the *clustered* ones,
failures come in groups whose size is geometric, with a mean of three.
"""

# %%
rng = np.random.default_rng(seed)
shapes = {
    "Goel–Okumoto": lambda u: np.exp(-3 * u),
    "delayed S-shaped": lambda u: u * np.exp(-6 * u),
    "Rayleigh": lambda u: u * np.exp(-4 * u**2),
    "rising eightfold": lambda u: 8.0**u,
}


def simulate(shape: str, cluster: int) -> FailureLog:
    intensity = shapes[shape]((np.arange(40) + 0.5) / 40)
    groups = rng.poisson(300 / cluster * intensity / intensity.sum())
    counts = [rng.geometric(1 / cluster, n).sum() for n in groups]
    return FailureLog.from_counts(counts)


steep = {
    (shape, failures): evaluation.backtest_many(
        {str(i): simulate(shape, cluster) for i in range(20)},
        {ours: backtest.DynamicGLM(seed, paths=1000)},
    )
    for shape in shapes
    for failures, cluster in {"plain": 1, "clustered": 3}.items()
}

# %% tags=["hide-input"]
table = [
    {"Intensity": shape, "Failures": failures}
    | {
        f"Coverage at {horizon:g}": part["covered"].mean()
        for horizon, part in rows.groupby("horizon")
    }
    | {
        "Too high": (rows["low"] > rows["actual"]).mean(),
        "Too low": (rows["high"] < rows["actual"]).mean(),
    }
    for (shape, failures), rows in steep.items()
]
chapter.table(
    "steep",
    pd.DataFrame(table).set_index("Intensity"),
    "The dynamic GLM on simulated data with a steep trend",
    caption="Each row is 20 data sets, so a coverage may be off by several points. The last two columns are proportions of the intervals at all horizons.",
    formats=".0%",
)

# %% [markdown]
"""
### Where it does worse

For the three growth curves the intervals cover the counts well, though less often for clustered
failures at the shortest horizon. The forecast lags behind a lasting rise, since none of its trends
expects one to go on. The backtest in a report shows whether that has been happening on your data.

## The time to a target

An outlook also says when the failure intensity will have halved, with probabilities of 5%, 50% and
95%. If those times are calibrated, the true intensity has reached the target by then in just those
proportions of cases. We try that on the simulated curves, from 70% of their time. As in an outlook,
the forecast answers only if reliability is growing, and the best curve only if it is not rejected.
"""

# %% tags=["hide-input"]
met = []
for shape in list(shapes)[:3]:
    intensity = shapes[shape]
    scale = 300 / intensity((np.arange(40) + 0.5) / 40).sum()
    for cluster in [1, 3] * 12:
        past = simulate(shape, cluster).until(28)
        trend, fits = trend_test(past), curves.fit_curves(past, seed)
        forecast = forecast_failures(past, seed=seed, paths=1000)
        target = np.median(forecast.rates[0]) / 2
        models = {"forecast": forecast} if trend.current == "growing" else {}
        models |= {} if curves.why_no_curve(fits, trend) else {"curve": fits[0]}
        for method, model in models.items():
            for level in (0.05, 0.5, 0.95):
                if wait := model.time_to_rate(target, level):
                    truth = scale * intensity((28 + wait) / 40)
                    met.append((method, level, 1, truth <= target))
met = pd.DataFrame(met, columns=["method", "level", "answers", "met"])


def tally(rows: pd.DataFrame, method: str, level: float) -> str:
    rows = rows[(rows["method"] == method) & (rows["level"] == level)]
    if rows.empty:
        return "no time given"
    return f"{rows['met'].sum()} of {rows['answers'].sum()}"


sources = {
    "simulated": met,
    "Apache, stored": pd.read_csv(ROOT / "data" / "designs" / "targets.csv"),
}
table = [
    {"Data": source, "Method": labels[method]}
    | {
        f"By its {level:.0%} time": tally(rows, method, level)
        for level in (0.05, 0.5, 0.95)
    }
    for source, rows in sources.items()
    for method in ("forecast", "curve")
]
chapter.table(
    "time-to-target",
    pd.DataFrame(table).set_index("Data"),
    "How often the intensity had halved by the predicted times",
    caption="Each cell is out of the cases in which the method gave a future time. A calibrated method would show 5%, 50% and 95%. For the Apache releases the reports of the 91 days around that time stand in for the true intensity, and their noise pulls every proportion towards a half.",
)

# %% [markdown]
"""
On the real releases, our forecast's 50% time is cautious, since the target was usually met by then.
It seldom gives a 95% time, because its intensity may always drift upwards again. The curve's 50%
time is about right there, but its interval is too narrow at both ends. So use the curve's median
date as a best guess, and do not promise its 95% date.

## Cross-validation by project

A *design*, or choice of the forecast's priors, that is made on these data will look too good on
them. So `data/designs/regenerate.py` scores a grid of designs, and we score each project by the
design that did best on all the others.
"""

# %% tags=["hide-input"]
grid = pd.read_csv(ROOT / "data" / "designs" / "designs.csv")
grid = grid[grid["log"].isin(names)]
settings = ["wander", "burst", "slope", "bend"]  # σ, φ − 1, s and c
grid["design"] = list(grid[settings].itertuples(index=False, name=None))
grid["project"] = grid["log"].map(projects)

totals = grid.pivot_table("score", "project", "design", aggfunc="sum")
chosen = evaluation.leave_projects_out(totals)
shipped = tuple(getattr(dglm.DESIGN, name) for name in settings)
choices = {
    "Ours, cross-validated": grid[
        grid["design"] == grid["project"].map(chosen)
    ],
    "Ours, as shipped": grid[grid["design"] == shipped],
}

phases = {
    bundled.project(name): f"in {stratum.split(',')[0]}"
    for stratum, members in bundled.strata().items()
    for name in members
} | {"tomcat": "in Tomcat"}
baseline = trials[trials["method"] == bayesian].assign(forecasts=1)
table = {}
for name, rows in (choices | {bayesian: baseline}).items():
    sums = rows.groupby(rows["project"].map(phases))
    sums = sums[["score", "covered", "forecasts"]].sum()
    means = sums.sum() / sums["forecasts"].sum()
    table[name] = {"WIS": means["score"], "Coverage": means["covered"]}
    table[name] |= dict((sums["covered"] / sums["forecasts"])[::-1])
table = pd.DataFrame(table).T
chapter.table(
    "left-out",
    table.rename_axis("Forecast"),
    "The coverage of 90% prediction intervals for counts, on 38 data sets",
    caption=f"These come from sixteen projects. The last row is the textbook forecast, and the first two are ours, the dynamic GLM. The first forecasts each project with the best of {totals.shape[1]} designs on the other projects. The last three columns divide the coverage by the kind of project.",
    formats={"WIS": ".3f", "": ".0%"},
)
chapter.tell(
    """
    The cross-validated intervals cover {left_out_coverage:.0%} of the counts, and the Bayesian
    Goel–Okumoto intervals {bayes_coverage:.0%}. To be cautious, each claim below uses the less
    favourable of the shipped and the cross-validated designs.
    """,
    left_out_coverage=table["Coverage"].iloc[0],
    bayes_coverage=table["Coverage"][bayesian],
)

# %% [markdown]
"""
## What we learnt

A forecast of counts must allow for overdispersion and for a change of trend. Even the
cross-validated figures may flatter ours, because we chose its form from some tens of others with
all these data in view, and with the daily counts of eight issue trackers that are not in the book.
"""

# %% tags=["hide-input"]
least_leads = {}
for method, rows in trials.groupby("method"):
    theirs = rows.groupby("log")["score"].sum()
    leads = [
        theirs - each.set_index("log")["score"] for each in choices.values()
    ]
    least_leads[method] = min(
        evaluation.mean_over_projects(x, x.index.map(projects), seed=seed)[0]
        for x in leads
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
