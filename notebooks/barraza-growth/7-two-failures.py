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
# Do two failures predict the rest?

This is the central claim of Barraza (2015): with the prior of a similar project, the first two
failures are enough to predict the others. The paper tunes each prior on the data that it predicts.
We test the claim on [seventeen data sets](../../book/data.md), each with priors from the others.

**Result.** The forecast is better than extrapolating the first two failures. But it is vague, and
not measurably better than ignoring the two failures, and guessing from the total numbers of
failures in similar projects.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
from itertools import product

import numpy as np
import pandas as pd

from paperlib.failures import bundled
from paperlib.forecast.counts.backtest import interval_score
from paperlib.forecast.next_failure.cuts import t_test
from paperlib.models import BirthProcess, fit_prior
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## The forecasts

Each forecast is of $N(T)$, the number of failures by the end of observation. Barraza's process
knows only $T$ and the time $t_2$ of the second failure. We [fit a prior](6-priors.ipynb) to each of
the other data sets, simulate this one under each prior, and pool the results. One version uses all
the other data sets. Another uses only the *similar* ones, which have the same [phase and
clock](../../book/data.md#phase-and-clock). A path is cut off at 5,000 failures.

There are two baselines. A homogeneous Poisson process (HPP) extrapolates the two failures, with the
posterior $\text{Gamma}(2, t_2)$ for its intensity. The other ignores both $t_2$ and $T$, and gives
the quantiles of the totals of the similar data sets, or of all the others.
"""

# %%
datasets = {name: chapter.load(name) for name in bundled.catalogue()}
priors = {name: fit_prior(data).prior for name, data in datasets.items()}
rates = {n: p.posterior_mean(np.arange(2, 5000)) for n, p in priors.items()}
rng = np.random.default_rng(seed)
# log(t / t₂) at failures 3, 4, ... of 300 paths, for the prior of each data set
paths = {
    name: rng.exponential(1 / m, (300, len(m))).cumsum(axis=1)
    for name, m in rates.items()
}


def forecasts(name: str, similar: list[str], part: float) -> dict:
    """Draws of the count at this part of the observation time."""
    t2, T = datasets[name].times[1], part * datasets[name].end
    others = [other for other in datasets if other != name]
    counts = {n: 2 + np.sum(paths[n] < np.log(T / t2), axis=1) for n in others}
    totals = {n: datasets[n].count(part * datasets[n].end) for n in others}
    similar = [n for n in similar if n != name]
    return {
        "Barraza, similar priors": [counts[n] for n in similar],
        "Barraza, all other priors": list(counts.values()),
        "HPP from two failures": 2
        + rng.poisson(rng.gamma(2, T / t2 - 1, 8000)),
        "Similar totals": [totals[n] for n in similar],
        "All other totals": list(totals.values()),
    }


one, other = list(datasets)[1:3]  # the simulation against the exact median
process = BirthProcess.after(datasets[one], priors[other])
(draws,) = forecasts(one, [other], 1)["Barraza, similar priors"]
assert np.isclose(
    np.median(draws), process.band(datasets[one].end)[1], rtol=0.1
)

# %% [markdown]
"""
We keep each forecast's median and 90% prediction interval, at $T$ and at two earlier times.
"""

# %%
rows = []
for similar in bundled.strata().values():
    for name, part in product(similar, [0.25, 0.5, 1]):
        actual = datasets[name].count(part * datasets[name].end)
        for method, draws in forecasts(name, similar, part).items():
            quantiles = np.quantile(draws, [0.05, 0.5, 0.95])
            rows.append([name, part, method, actual, *quantiles])
columns = ["name", "part", "method", "actual", "low", "median", "high"]
trials = pd.DataFrame(rows, columns=columns)

# %% tags=["hide-input"]
whole = trials[trials["part"] == 1]
method, rival = "Barraza, similar priors", "Similar totals"
shown = whole[whole["method"] == method].sort_values("actual")
fig, ax = plots.figure(
    "Failures by the end of observation", "", size=(5.6, 4.2)
)
places = np.arange(len(shown))
label = "median and 90% prediction interval"
ends = shown[["low", "median", "high"]].to_numpy().T
plots.intervals(ax, places, *ends, label, across=True)
ax.plot(shown["actual"], places, "x", color=plots.RED, ms=6, label="observed")
ax.set_yticks(places, [datasets[name].name for name in shown["name"]])
ax.set_xscale("log")
chapter.plot(
    "totals",
    fig,
    "Each data set's total, forecast from its first two failures",
    caption="By Barraza's process, with the priors of the other data sets that have the same phase and clock. The interval for SS1B is cut off at 5,000.",
    alt="Seventeen wide intervals on a logarithmic axis. Most of them contain the observed total.",
    digits=2,
)

# %% [markdown]
"""
## The scores

We judge each forecast by [the weighted interval
score](../comparison/4-test.ipynb#the-rolling-origin-backtest) (WIS), of which less is better. We
then compare the methods by [Student's test over projects](../comparison/1a-strata.ipynb). There are
fifteen, because SS1A, SS1B and SS1C count as one.
"""

# %% tags=["hide-input"]
actual, low, median, high = trials[columns[-4:]].to_numpy().T
trials["WIS"] = interval_score(actual, low, median, high)
trials["covered"] = (low <= actual) & (actual <= high)
trials["error"] = np.abs(np.log(median / actual))
trials["width"] = np.log(high / low)
trials["project"] = trials["name"].map(bundled.project)

whole = trials[trials["part"] == 1]
scores = whole.pivot_table("WIS", "project", "method")
against_totals = t_test(scores[rival] - scores[method])
against_hpp = t_test(scores["HPP from two failures"] - scores[method])

means = whole.groupby("method", sort=False).mean(numeric_only=True)
by_part = trials.pivot_table("WIS", "method", "part")
table = {
    "Typical error": np.exp(means["error"]),
    "Typical width": np.exp(means["width"]),
    "Coverage": means["covered"],
    "WIS at T": by_part[1],
    "at T/2": by_part[0.5],
    "at T/4": by_part[0.25],
}
chapter.table(
    "total-scores",
    pd.DataFrame(table, means.index).rename_axis("Forecast"),
    "Forecasts of the total from two failures, on seventeen data sets",
    caption="An error of 2 means that the median was typically twice or half the true total. A width of 10 means that the top of the 90% prediction interval was typically 10 times its bottom. The last two columns repeat the test at earlier times.",
    formats={
        "Typical error": ".1f",
        "Typical width": ".0f",
        "Coverage": ".0%",
        "": ".2f",
    },
)
chapter.tell(
    """
    With similar priors, the median is typically off by a factor of {total_error:.1f}, and the
    interval spans a factor of {total_width:.0f}. The forecast beats the HPP on {hpp_wins:.0f} of
    the {projects:.0f} projects (one-sided p = {hpp_p:.2f}). It beats the similar projects' totals
    on {wins:.0f}.

    Averaged over projects, its WIS is lower than that of the totals by {mean:.2f}, with a 90%
    confidence interval from {low:.2f} to {high:.2f}. (The table averages over data sets instead.) A
    true lead would have to be {detectable:.2f} for us to detect it four times in five, so a smaller
    one could easily be missed.
    """,
    total_error=table["Typical error"][method],
    total_width=table["Typical width"][method],
    hpp_wins=against_hpp["wins"],
    hpp_p=against_hpp["one_sided"],
    **against_totals.drop(["p", "one_sided"]),
)

# %% [markdown]
"""
## What we learnt

A transferred prior knows that the first failures come faster than the rest, which the HPP does not.
But the time of the second failure is a single noisy observation, and adds little. That is why the
other projects' totals alone forecast almost as well.
"""

# %% tags=["hide-input"]
chapter.claims({"two-failures": against_totals["one_sided"]})
