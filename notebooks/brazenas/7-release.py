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
# A release question

Brazenas and Valakevicius stop at the most probable completion time. A manager would ask more. By
when are all faults corrected with 95% probability, and is it better to help the fixer or the
tester?

**Result.** In the paper's example the fixer is the bottleneck. Doubling the fixer's speed saves
about a third of the time, and doubling the tester's almost none.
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
from scipy import stats

from paperlib.models import RepairQueue, fit_phase_type
from paperlib.models.brazenas.queue_simulation import PLANS, Plan, release_dates
from paperlib.models.brazenas.repair_queue import one_at_a_time
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## Four plans

A person who works $c$ times as fast has the sub-generator $cT$ and the same $\pi$, so each time is
scaled by $1/c$. For each plan we find the 95% quantile of [the completion
time](5-predictions.ipynb) in the Markov chain. A fit [can miss the tail](6-cox.ipynb), so we also
simulate the Weibull queue itself, and base the answer on that.
"""

# %%
faults = 10
detection = stats.weibull_min(0.8, scale=0.6)
correction = stats.weibull_min(1.3, scale=1.5)
releases = release_dates(detection, correction, faults, seed=seed)

detect = fit_phase_type(detection, seed=seed).distribution
fix = fit_phase_type(correction, seed=seed).distribution
completions = []
for plan in PLANS:
    faster = detect.scaled(1 / plan.tester), fix.scaled(1 / plan.fixer)
    completions.append(RepairQueue(*faster, faults).completion)

# %% tags=["hide-input"]
table = charts.release_table(releases)
table["Markov chain: mean"] = [time.mean() for time in completions]
table["Markov chain: 95%"] = [time.ppf(0.95) for time in completions]
chapter.table(
    "release",
    table,
    "The completion time of 10 faults under four plans",
    caption="In arbitrary units. The first three columns are from the simulated Weibull queue, whose quantiles have a standard error of at most 0.2%. The last two use three phases.",
    formats={"Time saved": ".0%", "": ".1f"},
)

# %% [markdown]
r"""
A faster tester mostly lengthens the queue. The Markov chain gives nearly the same dates as the
simulation.

## One fault at a time

The paper's conclusion proposes a variant, in which each fault is corrected before the next is
sought, and the times may depend on the count. Nothing waits then, and the completion time is a sum
of phase-type times. A sum is again of phase type, because the exit of one time feeds the start of
the next:

$$
\begin{aligned}
\pi &= (\pi^{(a)}, 0), \cr
T &= \begin{pmatrix} T^{(a)} & \mathbf t^{(a)} \pi^{(b)} \cr 0 & T^{(b)} \end{pmatrix}.
\end{aligned}
$$

We try it with equal detection times, and with times that lengthen as the faults run out but have
the same total mean. As in [the Jelinski–Moranda
model](../../book/primer.ipynb#the-classical-nhpp-models), the mean of detection time $i$ is then
proportional to $1/(F_c - i + 1)$.
"""

# %%
means = 1 / np.arange(faults, 0, -1)
slowing = [detect.scaled(factor) for factor in means / means.mean()]
variants = {
    "with a queue": completions[0],
    "one at a time": one_at_a_time([detect] * faults, [fix] * faults),
    "one at a time, with slowing detection": one_at_a_time(
        slowing, [fix] * faults
    ),
}
for name, time in variants.items():
    print(f"{name}: mean {time.mean():.1f}, sd {time.std():.1f}")

# %% tags=["hide-input"]
fig, ax = plots.figure("Completion time (arbitrary units)", "Density")
last = max(time.mean() + 3.5 * time.std() for time in variants.values())
x = np.linspace(0, last, 200)
for label, time in variants.items():
    ax.plot(x, time.pdf(x), label=label)
ax.set_ylim(bottom=0)
chapter.plot(
    "one-at-a-time",
    fig,
    "The completion time, with and without overlap",
    caption="The queue is quickest, because detection and correction overlap. Slowing detection adds spread.",
    alt="Three densities of the completion time. That of the queue lies furthest to the left.",
)

# %% [markdown]
"""
## What we learnt

The model answers questions of staffing, provided that the number of faults is known. In its basic
form the last fault is as easy to detect as the first, so it describes no reliability growth. The
paper does not say where its Weibull distributions come from, and [the next
notebook](8-real-data.ipynb) turns to real data.

## Exercise

How early could the release be with a fixer who takes no time at all? Why not earlier?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The ten detection times remain, so the date is the 95% quantile of their sum.
"""

# %% tags=["solution"]
plan = Plan("instant fixer", fixer=1e9)
release = release_dates(detection, correction, faults, [plan], seed)[plan.name]
sums = detection.rvs((200_000, faults), random_state=seed).sum(axis=1)
print(f"{release.date:.1f}, detection alone {np.quantile(sums, 0.95):.1f}")
