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
# The drift model and the linear pool

[The comparison](1-contest.ipynb) shows two things about real data: failures cluster, and their
hazard rate changes without following any one curve. What is the simplest model that allows for
both?

**Result.** A mixture of two Weibull distributions, one of which slowly forgets its past, beats the
Weibull with trend on nearly every one of the seventeen data sets. Pooling it with the other
models adds a little more. We chose its form on these same data, which favours it.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
import numpy as np
import pandas as pd

from paperlib import FailureLog
from paperlib.failures import bundled
from paperlib.forecast import prequential_many
from paperlib.forecast.counts.evaluation import (
    leave_projects_out,
    mean_over_projects,
)
from paperlib.forecast.next_failure import drift
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.paths import ROOT
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")

# %% [markdown]
r"""
## The drift model

Each time between failures is in either the *usual* state, $j = 0$, or the much shorter *cluster*
state, $j = 1$, and the states form a Markov chain. In state $j$ the time is Weibull, with a rate
that has a $\text{Gamma}(a_j, b_j)$ distribution. If the next state is $j$ with probability $\pi_j$,
the prediction is

$$
S(x) = \sum_j \pi_j \Bigl(1 + \frac{x^{k_j}}{b_j}\Bigr)^{-a_j}.
$$

We never see the state, so after each failure we compute the posterior probability that the time
came from each state. We then update each state's gamma distribution with that weight. The usual
state then *discounts* its past: $a_0$ and $b_0$ shrink together, which keeps the mean of its rate
and raises the variance, so that the rate can drift. The module
`paperlib.forecast.next_failure.drift` has the updates and the priors.
"""

# %%
data = chapter.load("sys1")
times = data.positive_gaps()  # the times between failures
model = drift.Drift(times[:10], np.random.default_rng(seed))
usual, in_cluster = [], []
for x in times:
    medians = (model.b * (2 ** (1 / model.a) - 1)) ** (1 / model.k)
    usual.append(model.unit * np.exp(model.log_weights) @ medians[:, 0])
    states = model.state_given(model.exposure(x))  # [particle, state]
    model.observe(x, max(x - 0.5, 0), x + 0.5)
    in_cluster.append(np.exp(model.log_weights) @ states[:, 1])

# %% tags=["hide-input"]
number = np.arange(1, len(data) + 1)
fig, ax = plots.figure("Failure number", "Time between failures (seconds)")
short = np.array(in_cluster) > 0.5
ax.plot(
    number[~short], times[~short], "o", c=plots.INK, ms=2.5, label="usual state"
)
ax.plot(number[short], times[short], "x", c=plots.RED, label="cluster state")
ax.plot(number[10:], usual[10:], label="predicted median of a usual time")
ax.set_yscale("log")
chapter.plot(
    "drift",
    fig,
    "The drift model follows System 1",
    caption="Each observed time is marked with the state that was more probable once it had been seen. The times in the cluster state hardly move the curve. Times of zero are drawn at a quarter of a second.",
    alt="Scattered times on a logarithmic axis, with a curve that rises through their upper part.",
    digits=3,
)

# %% [markdown]
r"""
## The linear pool

A *linear pool* predicts with a weighted mean of all the models' predictive distributions. Bayes's
rule would give nearly all the weight to one model after a single surprise. So after an outcome to
which model $m$ gave the probability $p_m$, we move its weight $v_m$ only part of the way:

$$
v_m \leftarrow 0.7\, v_m + 0.3\, \frac{v_m p_m}{\sum_l v_l p_l}.
$$

The drift model starts with two thirds of the weight, and the others divide the rest equally.

## How much does tuning flatter them?

We chose both models after seeing their scores on these data. To allow for that,
`data/designs/regenerate.py` scores a grid of other *designs*, each of which is a choice of prior
ranges, initial weight and learning rate. We then *cross-validate*: each project is scored by the
design that is best on the others.
"""

# %% tags=["hide-input"]
names = list(bundled.catalogue())
runs = prequential_many(map(chapter.load, names), ["weibull-trend"], seed=seed)
baseline = pd.Series([run.gains["weibull-trend"].sum() for run in runs], names)
baseline = baseline.groupby(bundled.project).sum()

grid = pd.read_csv(ROOT / "data" / "designs" / "pools.csv")
rows = {}
for name, designs in grid.groupby("model"):
    log_plr = designs[names].T.groupby(bundled.project).sum()
    chosen = leave_projects_out(-log_plr)
    lead = np.diag(log_plr[chosen]) - baseline
    limits = len(lead) * mean_over_projects(lead, lead.index, seed=seed)
    rows[LABELS[name]] = {
        "Cross-validated": (baseline + lead).sum(),
        "Worst design": log_plr.sum().min(),
        "Lead": lead.sum(),
        "5%": limits[0],
        "95%": limits[2],
    }

tuning = pd.DataFrame(rows).T
chapter.table(
    "tuning",
    tuning.rename_axis("Model"),
    "The cross-validated scores of our two models",
    caption="The log PLR against the HPP, in nats. The lead is over the Weibull with trend, with its 90% bootstrap confidence interval.",
    formats=".0f",
)
pool = tuning.loc[LABELS["blend"]]

# %% [markdown]
"""
The design matters little, since even the worst in the grid beats the Weibull with trend. But we
tried about twenty *forms* of the drift model with all the data in view, so no project is left to
test that choice on. We therefore also try simulated data, of kinds that played no part in it.
"""

# %% tags=["hide-input"]
rng = np.random.default_rng(seed)
i = np.arange(150)
kinds = {
    "HPP": rng.exponential(size=150),
    "Jelinski–Moranda": rng.exponential(1 / (160 - i)),
    "declining reliability": rng.exponential(0.985**i),
    "a change point": rng.exponential(np.where(i < 75, 1, 8)),
    "lognormal renewal": rng.lognormal(0, 1.5, 150),
    "gamma renewal": rng.gamma(3, size=150),
}
unseen = prequential_many(map(FailureLog.from_gaps, kinds.values()), seed=seed)

totals = pd.DataFrame([scores.gains.sum() for scores in unseen], list(kinds))
others = totals.drop(columns=["blend", "drift"])
table = {
    "Best other model": others.idxmax(axis=1).map(LABELS),
    "Its log PLR": others.max(axis=1),
    "Pool's log PLR": totals["blend"],
    "Pool's coverage": [scores.covered["blend"].mean() for scores in unseen],
}
chapter.table(
    "unseen",
    pd.DataFrame(table).rename_axis("Simulated data"),
    "The linear pool on data that it was not made for",
    caption="Each row is 140 predictions, and the best other model is picked with hindsight. Coverage is that of the 90% prediction intervals.",
    formats={"Pool's coverage": ".0%", "": ".1f"},
)

# %% [markdown]
"""
## What we learnt

A model that allows for both clustering and drift beats the Weibull with trend. On simulated data
the pool tends to trail the model that is best in hindsight by some nats, which is the price of not
knowing that model beforehand.
"""

# %% tags=["hide-input"]
chapter.claims({"pool-beats-baseline": pool["5%"]})
