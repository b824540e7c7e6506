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
# The hidden states of System 1

Ruggeri and Soyer's second data set is Musa's System 1, with 136 failures in seconds of execution
time. Does [the same model](2-hidden-markov.ipynb) give their Figs. 4 to 8?

**Result.** It does. The program passes from a bad state to a good one near its eightieth failure,
although steady reliability growth would look much the same to this model.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
draws: int = 10_000  # kept in each chain
chains: int = 4
seed: int = 0

# %%
import numpy as np
from scipy import stats

from paperlib import FailureLog
from paperlib.models import growth, sample_hidden_markov
from paperlib.models.mcmc import diagnose
from paperlib.models.monte_carlo import seeds
from paperlib.models.ruggeri.hidden_markov_runs import paper_runs
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
"""
## The data

Like the paper, we stop the clock at the last failure. [The Lewis–Robinson
statistic](../../book/primer.ipynb#trend-tests) shows reliability growth if it is below $-1.96$.
"""

# %%
censored = chapter.load("sys1")
data = censored.first(len(censored))  # it ends at its last failure
trend = growth.lewis_robinson(data)
print(f"Lewis–Robinson statistic: {trend:.1f}")

# %% tags=["hide-input"]
fig, ax = plots.figure("Failure number, t", "Time between failures (seconds)")
numbers = np.arange(1, len(data) + 1)
ax.plot(
    numbers, data.gaps, "o-", lw=0.6, ms=2.5, color=plots.INK, label="observed"
)
chapter.plot(
    "fig4",
    fig,
    "The times between failures of System 1",
    caption=f"Of the {len(data)} times, {np.sum(data.gaps == 0)} are zero.",
    alt="Times that are short at first, and longer and more scattered from about the eightieth on.",
)

# %% [markdown]
"""
A time of zero would reward a state with an enormous hazard rate. But it only means less than half
the resolution, so we count it as a quarter of a second.

## The hazard rates and the transition probabilities

For this data set the paper calls the *good* state 1, and so do the figures.
"""

# %%
prior = chapter.inputs["rate_prior"]
posterior = sample_hidden_markov(data, 2, draws, chains, seed, prior)
lam = posterior.rates[..., ::-1]  # the good state first
P = posterior.transitions[..., ::-1, ::-1]

good_rate, bad_rate = np.median(lam, axis=(0, 1))
stays = np.diagonal(P, axis1=2, axis2=3)
print(f"ratio of the hazard rates: {bad_rate / good_rate:.1f}")
print("probabilities of staying:", np.median(stays, axis=(0, 1)).round(2))

# %% tags=["hide-input"]
chapter.plot(
    "fig5",
    charts.rates(data, lam),
    "The hazard rates of System 1",
    caption=f"The posterior medians are {good_rate:.2g} and {bad_rate:.2g} per second.",
    alt="Two posterior densities on one logarithmic axis. That of state 1 lies to the left of that of state 2.",
)
chapter.plot(
    "fig6",
    charts.transitions(P, bad_first=False),
    "The transition probabilities of System 1",
    caption="Both states persist, as the paper says.",
    alt="Four posterior densities. The probabilities of staying lie near 1, and those of leaving near 0.",
)

# %% [markdown]
"""
## The next failure

The paper says that this predictive distribution “has more variability” than that of NTDS. We
compare their interquartile ranges (IQR).
"""

# %%
ntds = sample_hidden_markov(chapter.load("ntds"), 2, draws, chains, seed, prior)
median = posterior.next_gap_quantile(0.5)
iqr, relative = [], []
for unit, each in [("seconds", posterior), ("days for NTDS", ntds)]:
    lower, middle, upper = map(each.next_gap_quantile, (0.25, 0.5, 0.75))
    iqr.append(upper - lower)
    relative.append(iqr[-1] / middle)
    print(f"IQR {plots.number(iqr[-1], 2)} {unit}: {relative[-1]:.1f} medians")

# %% tags=["hide-input"]
x = np.linspace(0, 3000, 201)
chapter.plot(
    "fig7",
    charts.forecast(data, x, posterior.next_gap_pdf(x), median),
    "The predictive density of the 137th time between failures of System 1",
    caption=f"The median is {plots.number(median, 2)} seconds.",
    alt="A density that is highest at zero and falls away in a long tail.",
)

# %% [markdown]
"""
On the two figures' own axes the statement is true, but that depends on their units. Relative to its
median, this distribution varies less.

## When did the state change?
"""

# %%
good = posterior.state_probabilities[:, 1]
print(f"P(good) < 0.5 in {np.mean(good[:80] < 0.5):.0%} of the first 80 stages")
print(f"P(good) > 0.85 in {np.mean(good[80:] > 0.85):.0%} of the later ones")

run_seed, exercise_seed = seeds(seed, 2)
runs = paper_runs(data, 20, sweeps=5000, seed=run_seed, rate_prior=prior)
watched = {"bad": runs.rates[..., 0], "good": runs.rates[..., 1]}
rhat = max(diagnose(watched, warn=False).rhat.values())
print(f"R-hat over twenty runs like the paper's: {rhat:.2f}")

# %% tags=["hide-input"]
chapter.plot(
    "fig8",
    charts.states(data, good, "good"),
    "The probability of the good state in System 1",
    caption="The times between failures, with the zeros at a quarter of a second, and under them the posterior probability of the good state.",
    alt=f"A probability that averages {good[:80].mean():.2f} over the first 80 failures, and {good[80:].mean():.2f} over the rest.",
)

# %% [markdown]
"""
## What we learnt

The paper's description of System 1 is reproduced. But two states can only describe growth as one
step, so it does not show that the improvement was sudden, as the first exercise demonstrates.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "sys1-size": len(data),
        "sys1-growth": trend,
        "sys1-rates": np.quantile(lam[..., 1], 0.05)
        / np.quantile(lam[..., 0], 0.95),
        "sys1-stays": np.mean(stays.min(axis=-1) > 0.5),
        "sys1-next-axes": iqr[0] / iqr[1],
        "sys1-next": relative[0] / relative[1],
        "sys1-early": np.mean(good[:80] < 0.5),
        "sys1-late": np.mean(good[80:] > 0.85),
        "sys1-longer": stats.spearmanr(data.gaps, good).statistic,
        "sys1-converged": rhat,
    }
)

# %% [markdown]
"""
## Exercises

**1.** Simulate 136 times from a hazard rate that falls by 2.5% at every repair, and fit two states.
Does the model see that the change is gradual?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** No. It is often sure of the state, although there are no states.
"""

# %% tags=["solution"]
rng = np.random.default_rng(exercise_seed)
steady = FailureLog.from_gaps(rng.exponential(100 / 0.975 ** np.arange(136)))
fit = sample_hidden_markov(steady, seed=seed, check=False)
is_sure = fit.state_probabilities.max(axis=1) > 0.9
print(f"over 90% sure in {is_sure.mean():.0%} of the stages")

# %% [markdown]
"""
**2.** System 1 ran on for a while after its last failure. How does that right-censored time change
the prediction?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The next time must exceed it, and it also makes the good state more probable.
"""

# %% tags=["solution"]
informed = sample_hidden_markov(censored, 2, draws, chains, seed, prior)
longer = informed.next_gap_quantile(0.5)
print(f"failure-free time: {censored.quiet:,.0f} seconds")
print(f"median: from {plots.number(median, 2)} to {plots.number(longer, 2)}")
