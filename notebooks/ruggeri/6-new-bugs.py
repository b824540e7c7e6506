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
r"""
# Can the new bugs be found?

Ruggeri and Soyer say that their [self-exciting model](5-self-exciting.ipynb) can infer whether a
fix brought a new bug, but they apply it to no data. This notebook does: first to simulated logs,
where we know the answer, and then to the paper's two real ones.

The paper gives no values for the priors, so these are ours:

- $p(M) \propto 1/M$, which is $a = d = 0$: the only choice under which the unit of time does not matter;
- $\beta \sim \text{Gamma}(2, 2)$, whose mean of 1 is a constant rate;
- $p_j \sim \text{Beta}(1, 4)$, which expects a new bug from one fix in five.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
bug_draws: int = 2000  # kept in each chain, for the real logs
chains: int = 4
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.models import sample_self_exciting, simulate_self_exciting
from paperlib.models.monte_carlo import seeds
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## Can it find known bugs?

We simulate 400 logs with $M = 7$, $\beta = 0.5$, $T = 1$ and a new bug from one fix in five.
Simulation goes by generations. A source that starts at time $s$ causes a Poisson number of
failures, with the mean $M (T - s)^\beta$. Each falls at $s + (T - s)\,U^{1/\beta}$ for a uniform
$U$, and becomes a source itself if its fix brings a bug. We fit every log with two failures or more.
"""

# %%
truth = {"M": 7, "β": 0.5}
study_seeds = seeds(seed, 2 * 400)
fits = []
guilt = []
for log_seed, fit_seed in zip(study_seeds[::2], study_seeds[1::2], strict=True):
    times, bugs = simulate_self_exciting(7, 0.5, 0.2, end=1, seed=log_seed)
    if len(times) >= 2:
        log = FailureLog(times, end=1)
        fit = sample_self_exciting(
            log, draws=500, chains=1, seed=fit_seed, warmup=50, check=False
        )
        fits.append(fit)
        guilt.append(bugs)

# %% tags=["hide-input"]
levels = [0.05, 0.5, 0.95]
intervals = {
    "M": np.array([np.quantile(fit.scale, levels) for fit in fits]),
    "β": np.array([np.quantile(fit.shape, levels) for fit in fits]),
}
covered = {
    name: np.mean((each[:, 0] <= truth[name]) & (truth[name] <= each[:, 2]))
    for name, each in intervals.items()
}

# %% tags=["hide-input"]
shown = 40
fig, axes = plots.figure("Simulated log", "", 2, 1, (5.2, 3.8), sharex=True)
for ax, (name, each) in zip(axes, intervals.items(), strict=True):
    at = np.arange(1, shown + 1)
    plots.intervals(ax, at, *each[:shown].T, "median and 90% interval")
    ax.axhline(truth[name], color=plots.RED, linestyle="--", label="truth")
    ax.set_ylabel(name)
chapter.plot(
    "recovery",
    fig,
    "Recovering known parameters",
    caption=f"The first {shown} of {len(fits)} logs. Over all of them, the intervals hold the true M in {covered['M']:.0%} and the true β in {covered['β']:.0%}.",
    alt="Forty intervals for each parameter, most of which cross the line of the true value.",
)

# %% [markdown]
r"""
A 90% interval is promised to hold the truth 90% of the time only on average over the prior, and our
$\beta$ is half the prior's mean. To see what that costs, we weight each draw by $e^{-2\beta}$, which
turns the prior into $\text{Gamma}(2, 4)$, with the true $\beta$ as its mean.
"""

# %%
below_truth = np.array(
    [
        np.average(fit.shape < truth["β"], weights=np.exp(-2 * fit.shape))
        for fit in fits
    ]
)
covered_if_centred = np.mean((below_truth >= 0.05) & (below_truth <= 0.95))

# %% tags=["hide-input"]
chapter.tell(
    """
    The intervals hold the true $M$ in {covered_scale:.0%} of the logs and the true $\\beta$ in
    {covered_shape:.0%}. Chance alone moves the latter by up to {coverage_error:.0%} either way (two
    standard errors). Half the logs have {typical_size:.0f} failures or fewer, so the prior counts:
    $\\beta$ comes out too high in {too_high:.0%} of them. With the centred prior the intervals hold
    it in {covered_if_centred:.0%}.
    """,
    covered_scale=covered["M"],
    covered_shape=covered["β"],
    coverage_error=2 * np.sqrt(covered["β"] * (1 - covered["β"]) / len(fits)),
    typical_size=np.median([len(bugs) for bugs in guilt]),
    too_high=np.mean(intervals["β"][:, 1] > truth["β"]),
    covered_if_centred=covered_if_centred,
)

# %% [markdown]
"""
Now the bugs themselves. Call a fix *guilty* if it brought one, and *innocent* if not.
In each log that has both kinds, we pair every guilty fix with every
innocent one, and count how often the guilty one gets the higher probability. Guessing would score
one half. The logs are independent, so their scores can go into a $t$ test.
"""

# %%
scores = []
for fit, bugs in zip(fits, guilt, strict=True):
    if bugs.any() and not bugs.all():
        chances = fit.bug_probabilities
        leads = np.subtract.outer(chances[bugs], chances[~bugs])
        scores.append(np.mean(np.sign(leads) + 1) / 2)  # a tie counts half
better_than_chance = stats.ttest_1samp(scores, 0.5).statistic

# %% tags=["hide-input"]
chances = np.concatenate([fit.bug_probabilities for fit in fits])
bugs = np.concatenate(guilt)
chapter.tell(
    """
    The guilty fix ranks higher {separated:.0%} of the time. On average it gets a probability of
    {guilty_mean:.2f}, and an innocent one {innocent_mean:.2f}. So the evidence on any one fix is
    weak: a new bug shows itself only by a few quick failures, and chance makes those too.
    """,
    separated=np.mean(scores),
    guilty_mean=chances[bugs].mean(),
    innocent_mean=chances[~bugs].mean(),
)
chapter.claims({"finds-bugs": better_than_chance})

# %% [markdown]
r"""
## Which fixes brought a bug?

We fit each real log twice. With a *fixed prior* every fix has its own $p_j$, as in the paper, and
no fix learns from another. With a *shared* $p$, which the paper suggests as an alternative, the
data can say how common new bugs are: with $z$ of them, its conditional is
$\text{Beta}(u + z,\; v + n - z)$. The failure-free time at the end counts. Tied failures would
make the intensity infinite, so we part them by a quarter of the clock's step.
"""

# %%
results = {}
for log in map(chapter.load, ["ntds", "sys1"]):
    results[log.name] = {
        label: sample_self_exciting(log, bug_draws, chains, seed, shared=shared)
        for label, shared in [("fixed prior", False), ("shared p", True)]
    }

# %% tags=["hide-input"]
by_log = {
    name: {label: fit.bug_probabilities for label, fit in pair.items()}
    for name, pair in results.items()
}
chapter.plot(
    "new-bugs",
    charts.new_bugs(by_log, prior=0.2),
    "The probability that each fix brought a new bug",
    caption="A fix draws suspicion when short gaps follow it.",
    alt="A probability for each fix of two logs, under two priors. Most of those with a shared p lie lower.",
)

# %% tags=["hide-input"]
rows = {
    (name, label): charts.bug_count_row(
        fit.shape,
        fit.bug_count,
        fit.bug_probabilities,
        fit.diagnostics.converged,
    )
    for name, pair in results.items()
    for label, fit in pair.items()
}
table = pd.DataFrame(rows).T.rename_axis(["Log", "Prior"])
chapter.table(
    "bug-count",
    table,
    "How many fixes brought a new bug",
    caption="Posterior medians, with a 90% interval for the number of new bugs.",
    formats=charts.BUG_COUNT_FORMATS,
)

# %% tags=["hide-input"]
sys1 = chapter.load("sys1")
before_ties = by_log[sys1.name]["fixed prior"][:-1][sys1.gaps[1:] == 0]
chapter.tell(
    """
    **Do not blame a single fix on this evidence.** The count of new bugs owes much to the prior. In
    System 1 it is {fixed_count:.0f} with the fixed prior, which expects {prior_count:.0f}, and
    {shared_count:.0f} when the data may choose $p$. Its three fixes that are followed by a tie
    get probabilities from {tie_least:.2f} to {tie_most:.2f} with the fixed prior, yet a tie may simply
    be one failure recorded twice.
    """,
    fixed_count=table.loc[(sys1.name, "fixed prior"), "New bugs"],
    prior_count=0.2 * len(sys1),
    shared_count=table.loc[(sys1.name, "shared p"), "New bugs"],
    tie_least=before_ties.min(),
    tie_most=before_ties.max(),
)

# %% [markdown]
"""
## Exercise

Fit NTDS with a fixed prior that expects a new bug from every second fix. Does the count follow the
data or the prior?
"""

# %% tags=["solution"]
ntds = chapter.load("ntds")
fit = sample_self_exciting(ntds, seed=seed, bug_prior=(1, 1), check=False)
chapter.tell(
    "The prior's count goes from {mild_prior:.0f} to {harsh_prior:.0f}, and the posterior's from {mild:.0f} to {harsh:.0f}.",
    mild_prior=0.2 * len(ntds),
    harsh_prior=0.5 * len(ntds),
    mild=table.loc[(ntds.name, "fixed prior"), "New bugs"],
    harsh=np.median(fit.bug_count),
)
