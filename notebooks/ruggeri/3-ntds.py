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
# The hidden states of NTDS

Ruggeri and Soyer first apply [the hidden Markov model](2-hidden-markov.ipynb), with two states, to
the Naval Tactical Data System (NTDS), whose 34 times between failures were recorded in days. Do we
get their Figs. 1 to 3 and their one table?

**Result.** Yes. The table is as close to the exact posterior as a run of the paper's length can be
expected to come. Only the remark that the next failure is expected “within few days” is too strong.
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
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.models import sample_hidden_markov
from paperlib.models.mcmc import diagnose
from paperlib.models.monte_carlo import seeds
from paperlib.models.ruggeri.hidden_markov_exact import exact_two_states
from paperlib.models.ruggeri.hidden_markov_runs import Scatter, paper_runs
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
"""
## Convergence

Before reading a posterior, we check that the MCMC chains have converged. In a *trace plot* they
should overlap, with no drift. *R-hat* compares the spread between the chains with that within them,
and is 1 when they agree. The *effective sample size* is the number of independent draws that would
be as informative as ours. We ask for an R-hat of at most 1.01, and for 400 effective draws.
"""

# %%
data = chapter.load("ntds")
prior = chapter.inputs["rate_prior"]  # the paper's a and b
posterior = sample_hidden_markov(data, 2, draws, chains, seed, prior)
lam, P = posterior.rates, posterior.transitions  # [chain, draw, state, ...]
print("converged:", posterior.diagnostics.converged)

# %% tags=["hide-input"]
chapter.plot(
    "traces",
    charts.traces(
        {
            "λ(1) (per day)": lam[..., 0],
            "λ(2) (per day)": lam[..., 1],
            "P₁₁": P[..., 0, 0],
        }
    ),
    "Trace plots for NTDS",
    caption=f"The first {min(draws, 400)} sweeps that the library's sampler keeps.",
    alt="Three panels of draws against the sweep, with a line for each chain.",
    digits=3,
)

# %% [markdown]
"""
## The hazard rates and the transition probabilities
"""

# %%
bad_rate, good_rate = np.median(lam, axis=(0, 1))
stays_bad, stays_good = P[..., 0, 0], P[..., 1, 1]
print(f"MTBF: {1 / bad_rate:.0f} days if bad, {1 / good_rate:.0f} days if good")
print(f"P(P₁₁ > 0.6) = {np.mean(stays_bad > 0.6):.2f}")
print(f"P(P₁₁ > P₂₂) = {np.mean(stays_bad > stays_good):.2f}")

# %% tags=["hide-input"]
chapter.plot(
    "fig1",
    charts.rates(data, lam),
    "The hazard rates of NTDS",
    caption=f"The posterior medians are {bad_rate:.2g} and {good_rate:.2g} per day.",
    alt="Two posterior densities on one logarithmic axis. That of state 1 lies to the right of that of state 2.",
)
chapter.plot(
    "fig2",
    charts.transitions(P),
    "The transition probabilities of NTDS",
    caption=f"The median probability of staying is {np.median(stays_bad):.2f} in the bad state, and {np.median(stays_good):.2f} in the good one.",
    alt="Four posterior densities. Those for the good state are wider than those for the bad one.",
)

# %% [markdown]
"""
The two hazard rates lie an order of magnitude apart. The bad state persists, as the paper says, and
the data say less about the good one, which holds fewer failures.

## The next failure
"""

# %%
x = np.linspace(0, 140, 201)
density = posterior.next_gap_pdf(x)  # the posterior predictive density
median = posterior.next_gap_quantile(0.5)
within_week = np.trapezoid(density[x < 7.01], x[x < 7.01])

# %% tags=["hide-input"]
chapter.plot(
    "fig3",
    charts.forecast(data, x, density, median),
    "The predictive density of the 35th time between failures of NTDS",
    caption=f"The median is {median:.0f} days.",
    alt="A density that is highest at zero and falls away in a long tail.",
)
chapter.tell(
    """
    The paper expects the next failure “within few days”. The density does peak there, but so does every
    mixture of exponentials. The probability of a failure within a week is {within_week:.0%}, and the median
    is {median_wait:.0f} days.
    """,
    within_week=within_week,
    median_wait=median,
)

# %% [markdown]
"""
## Table 1

The paper's Table 1 gives the posterior probability of the bad state in each stage, and we can
compute it exactly. [A path's weight](2-hidden-markov.ipynb) depends only on its first state, its
number of switches, and the failures and days in each state. The times are whole days, so we count
the paths that agree on these numbers, one stage at a time. The sum over all $2^{34}$ paths then
takes under a second.
"""

# %%
exact = exact_two_states(data, prior).bad_state
printed = np.array(list(chapter.printed("table1").values()))

# %% tags=["hide-input"]
rows = pd.RangeIndex(1, len(printed) + 1, name="t")
fig = charts.states(data, exact, "bad")
fig.axes[1].plot(
    rows,
    printed,
    "o",
    color=plots.INK,
    mfc="none",
    ms=6,
    mew=0.8,
    label="printed in Table 1",
)
chapter.plot(
    "state-probabilities",
    fig,
    "The probability of the bad state in NTDS",
    caption="The times between failures, and under them our exact probabilities over the paper's.",
    alt=f"A probability that stays high for twenty short times, dips at each long one, and ends at {exact[-1]:.2f}. The printed values circle ours.",
)

# %% [markdown]
r"""
The printed table is one run of 5,000 sweeps, so nobody can repeat its digits. The fair question is
whether it strays from the exact values more than such runs do. There are 34 rows, so some will
stray by chance, and near 0 the errors are skewed upwards.

We therefore repeat the paper's run 299 times, each from random states and with no warm-up. We
measure the error of an estimate $\hat p_t$ of the exact probability $p_t$ on the arcsine scale,
which reduces the skewness, and judge a run by its worst row:

$$
\begin{aligned}
e_t &= \arcsin\sqrt{\hat p_t} - \arcsin\sqrt{p_t}, \cr
D &= \max_t \frac{|e_t|}{s_t} .
\end{aligned}
$$

The first 100 runs give each row's standard error $s_t$, as the root mean square of $e_t$. The other
199 give the null distribution of $D$. This Monte Carlo test rejects 5% of true tables, for all the
rows together.
"""

# %%
(run_seed,) = seeds(seed, 1)
runs = paper_runs(data, 299, sweeps=5000, seed=run_seed, rate_prior=prior)

estimates = np.vstack([runs.bad_state, printed])
e = np.arcsin(np.sqrt(estimates)) - np.arcsin(np.sqrt(exact))
s = np.sqrt(np.mean(e[:100] ** 2, axis=0))
D = np.max(np.abs(e[100:]) / s, axis=1)  # the last is the printed table's
print(f"D = {D[-1]:.1f}, p = {np.mean(D[-1] <= D):.2f}")

# The library's version of the test also gives a simultaneous band.
scatter = Scatter.of(exact, runs.bad_state[:100], runs.bad_state[100:])
assert np.allclose(e[-1] / s, scatter.errors(printed))
low, high = scatter.band(level=0.05)

# %% tags=["hide-input"]
errors = scatter.errors(printed)
limit = scatter.limit(level=0.05)
fig, ax = plots.figure("Row of Table 1, t", "Error (standard errors of a run)")
edge = np.full(len(rows), limit)
plots.band(ax, rows, -edge, edge, "simultaneous 95% band", plots.GREY)
ax.plot(rows, errors, "o", color=plots.INK, label="printed table")
chapter.plot(
    "table1-errors",
    fig,
    "How far Table 1 is from the exact posterior",
    caption=f"The worst row is {rows[np.abs(errors).argmax()]}. The band covers all the rows of 95% of the runs.",
    alt=f"The errors of 34 rows, of which {np.sum(np.abs(errors) <= limit)} lie inside a band around zero.",
    digits=3,
)
columns = {
    "Time (days)": data.gaps,
    "Paper": printed,
    "Ours": exact,
    "Band, from": low,
    "Band, to": high,
}
chapter.table(
    "table1",
    pd.DataFrame(columns, rows),
    "The probability of the bad state in NTDS",
    caption="Our column is exact. The last two are the simultaneous 95% band of runs like the paper's.",
    formats={"Time (days)": ".0f", "": ".4f"},
)
allowed = np.where(printed > exact, high - exact, exact - low)
chapter.tell(
    """
    Of the 34 printed values, {within} lie in the band, and none is off by more than
    {worst_gap:.3f}. Rows 31 and 32 deserve a remark. Their printed values amount to three and one
    of the 5,000 sweeps, where the exact ones give hardly any. But a run with no warm-up can begin
    there, and {row_31:.0%} and {row_32:.0%} of ours have as many.
    """,
    within=np.sum(np.abs(printed - exact) <= allowed + 0.00005),
    worst_gap=np.abs(printed - exact).max(),
    row_31=np.mean(runs.bad_state[:, 30] >= printed[30]),
    row_32=np.mean(runs.bad_state[:, 31] >= printed[31]),
)

# %% [markdown]
"""
## What we learnt

NTDS spent its first twenty failures in a bad state, and most of the rest in a good one. A table of
MCMC output cannot be reproduced digit by digit, but it can be tested, and this one passes. The
repeated runs also confirm that 5,000 sweeps are enough, by the limit of 1.1 for R-hat that was
usual when the paper was written.
"""

# %% tags=["hide-input"]
watched = {"bad": runs.rates[..., 0], "good": runs.rates[..., 1]}
chapter.claims(
    {
        "ntds-size": len(data),
        "ntds-rates": np.quantile(lam[..., 0], 0.05)
        / np.quantile(lam[..., 1], 0.95),
        "ntds-p11": np.mean(stays_bad > 0.6),
        "ntds-stays": np.mean(stays_bad > stays_good),
        "ntds-next": median,
        "ntds-longer": stats.spearmanr(data.gaps, exact).statistic,
        "ntds-converged": max(diagnose(watched, warn=False).rhat.values()),
    }
)
chapter.claims(
    {
        "table1-run": scatter.p_value(printed),
        "table1": pd.Series(exact, rows),
        "first-state": None,
    },
    errors={"table1": pd.Series(allowed, rows)},
)

# %% [markdown]
"""
## Exercise

Convert NTDS to seconds. Which prior gives the same state probabilities as before?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** By eq. (4), $b$ is added to a sum of times, so it must be converted too: 0.01 days are
864 seconds. The paper uses the same numbers for days and for seconds, so its two data sets have
different priors. That matters only where $b$ is not small beside the time spent in a state, as we
see by keeping $b = 0.01$ and counting in decades.
"""

# %% tags=["solution"]
for unit, days, b in [("seconds", 1 / 86_400, 864), ("decades", 3650, 0.01)]:
    converted = FailureLog.from_gaps(data.gaps / days, resolution=1 / days)
    change = exact_two_states(converted, (0.01, b)).bad_state - exact
    print(f"{unit}, b = {b}: the largest change is {np.abs(change).max():.3f}")
