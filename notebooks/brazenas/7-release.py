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
# A release question

Brazenas and Valakevicius stop at the most probable completion time. A manager would ask more. By
when are all faults fixed with 95% probability? And whom should we help, the fixer or the tester?

A person who works $c$ times as fast has the matrix $cT$, with the same $\pi$. For each plan we solve

$$
E_F(t) = 0.95
$$

in [the chain](5-predictions.ipynb). A fit [can miss the tail](6-cox.ipynb), so we also simulate the
Weibull queue itself, and base the answer on that.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
from scipy import stats

from paperlib.models import RepairQueue, fit_phase_type
from paperlib.models.brazenas.queue_simulation import PLANS, Plan, release_dates
from paperlib.models.brazenas.repair_queue import one_at_a_time
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %%
faults = 10
finding = stats.weibull_min(0.8, scale=0.6)
fixing = stats.weibull_min(1.3, scale=1.5)
releases = release_dates(finding, fixing, faults, seed=seed)

detect = fit_phase_type(finding, seed=seed).distribution
fix = fit_phase_type(fixing, seed=seed).distribution
completions = [
    RepairQueue(
        detect.scaled(1 / plan.tester), fix.scaled(1 / plan.fixer), faults
    ).completion
    for plan in PLANS
]

# %% tags=["hide-input"]
table = charts.release_table(releases)
table["Chain: mean"] = [time.mean() for time in completions]
table["Chain: 95%"] = [time.ppf(0.95) for time in completions]
chapter.table(
    "release",
    table,
    "When 10 faults are fixed",
    caption="In time units. The first three columns are from the simulated "
    "Weibull queue, whose dates have a standard error of at most 0.2%. The last "
    "two are from the chain with three phases.",
    formats={"Time saved": ".0%", "": ".1f"},
)

# %% tags=["hide-input"]
chapter.tell(
    """
    The fixer is the bottleneck. Doubling the fixer's speed brings the date from {safe:.1f} to
    {safe_fast:.1f}, while doubling the tester's brings it to {safe_tester:.1f}: a faster tester
    mostly lengthens the queue. The chain's dates are within {chain_error:.1%} of the simulated ones.
    """,
    safe=releases["as it is"].date,
    safe_fast=releases["fixer twice as fast"].date,
    safe_tester=releases["tester twice as fast"].date,
    chain_error=abs(table["Chain: 95%"] / table["95% done by"] - 1).max(),
)

# %% [markdown]
r"""
## One fault at a time

The paper's conclusion proposes a variant: fix each fault before seeking the next, with times that
depend on the count. Then nothing waits, and the total is a sum of phase-type times. A sum is again
of phase type, because the exit of one time feeds the start of the next:

$$
\pi = (\pi^{(a)}, 0), \qquad
T = \begin{pmatrix} T^{(a)} & \mathbf t^{(a)} \pi^{(b)} \\ 0 & T^{(b)} \end{pmatrix}.
$$

We try it with equal searches, and with searches that lengthen as faults run out but take as long in
total. As in Jelinski and Moranda's model, search $i$ then has a mean in proportion to
$1/(F - i + 1)$.
"""

# %%
effort = 1 / np.arange(faults, 0, -1)
slowing = [detect.scaled(share) for share in effort / effort.mean()]
variants = {
    "queue": completions[0],
    "one at a time": one_at_a_time([detect] * faults, [fix] * faults),
    "and searches lengthen": one_at_a_time(slowing, [fix] * faults),
}

# %% tags=["hide-input"]
fig, ax = plots.figure("Time (time units)", "Density")
last = max(time.mean() + 3.5 * time.std() for time in variants.values())
x = np.linspace(0, last, 200)
for label, time in variants.items():
    ax.plot(x, time.pdf(x), label=label)
chapter.plot(
    "one-at-a-time",
    fig,
    "The time to fix all faults, with and without overlap",
    caption="Without overlap the mean rises from "
    f"{variants['queue'].mean():.1f} to {variants['one at a time'].mean():.1f} "
    "time units. Lengthening searches keep that mean and add spread.",
    alt="Three densities of the completion time. That of the queue lies "
    "furthest to the left.",
)

# %% [markdown]
"""
## What the paper left unstated

- The optimiser's budget, restarts, seed, γ and largest rate.
- That the discretised moments use unnormalised weights.
- How "about 16" was found.
- Where the two Weibull distributions and the ten faults come from. No failure data are used;
  [the notebook for any log](brazenas.ipynb) starts from yours.

The model itself has two limits. The number of faults must be known, and the last fault is as easy to
find as the first. So it describes no reliability growth.

## Exercise

How early could the release be with a fixer who takes no time at all? Why not earlier?
"""

# %% [markdown] tags=["solution"]
"""
The ten searches remain, so the date is the 95% point of their sum.
"""

# %% tags=["solution"]
instant = Plan("instant fixer", fixer=1e9)
release = release_dates(finding, fixing, faults, [instant], seed)[instant.name]
searches = finding.rvs((200_000, faults), random_state=seed).sum(axis=1)
print(f"{release.date:.1f}, searches alone {np.quantile(searches, 0.95):.1f}")
