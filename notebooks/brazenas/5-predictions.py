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
# The transient solution

Brazenas and Valakevicius draw three things from [their Markov chain](4-queue.ipynb): the length of
the queue, the number of corrected faults, and the *completion time*, by which all are corrected.
They conclude that this time is most probably “about 16”. Is it?

**Result.** The chain agrees with a direct simulation of the queue. The mode of the completion time
lies between 14 and 15, and so differs from 16. The density is flat there, so the difference
matters little.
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

from paperlib.models import PhaseType, RepairQueue, fit_phase_type
from paperlib.models.brazenas import queue_simulation
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## State probabilities

The row vector of the state probabilities obeys $\pi'(t) = \pi(t)Q$, so its *transient solution* is

$$
\pi(t) = \pi(0)\, e^{Qt}. \tag{14}
$$

For a large chain we never form that exponential. Let $q$ be the largest rate at which any state is
left. Then $P = I + Q/q$ is a matrix of transition probabilities, and $e^{Qt} = e^{-qt} e^{qtP}$
gives a Poisson mixture:

$$
\pi(t) = \sum_{k \ge 0} e^{-qt} \frac{(qt)^k}{k!}\; \pi(0) P^k .
$$

This is *uniformisation*. No term is negative, and one sequence of sparse products $\pi(0)P^k$
serves every $t$. Summing over the states with $n$ faults waiting, or $n$ corrected, gives

$$
\begin{aligned}
L_n(t) &= \sum_{\mathbf v:\, k_2 = n} \pi_{\mathbf v}(t), \cr
E_n(t) &= \sum_{\mathbf v:\, k_4 = n} \pi_{\mathbf v}(t).
\end{aligned} \tag{15, 16}
$$
"""

# %%
detection = stats.weibull_min(0.8, scale=0.6)
correction = stats.weibull_min(1.3, scale=1.5)
detect = fit_phase_type(detection, seed=seed).distribution
fix = fit_phase_type(correction, seed=seed).distribution
queue = RepairQueue(detect, fix, faults=10)
times = np.linspace(0, 30, 241)

Q = queue.generator
q = -Q.diagonal().min()
steps = np.arange(stats.poisson.ppf(1 - 1e-12, q * times[-1]))
after = [queue.initial]  # π(0) P^k
for _ in steps[1:]:
    after.append(after[-1] + after[-1] @ Q / q)
pi = stats.poisson.pmf(steps, q * times[:, None]) @ after  # [time, state]

_, k2, _, k4 = queue.states.T
L = pi @ np.equal.outer(k2, range(10))
E = pi @ np.equal.outer(k4, range(11))
print("P(all corrected) at t = 10, 15, 20:", E[[80, 120, 160], -1].round(3))

waiting, corrected = queue.waiting(times), queue.fixed(times)
assert np.allclose(np.c_[L, E], np.c_[waiting, corrected])

# %% tags=["hide-input"]
chapter.plot(
    "fig12",
    charts.counts(times, waiting, "waiting", "arbitrary units", split=True),
    "The number of faults waiting",
    caption="Each curve is marked with its n, and the colour lightens as n grows. The panels have different scales.",
    alt="The probability of an empty queue dips and recovers, while that of each longer queue rises and falls.",
)
chapter.plot(
    "fig13",
    charts.counts(times, corrected, "corrected", "arbitrary units"),
    "The number of faults corrected",
    caption="Each curve is marked with its n, and the colour lightens as n grows.",
    alt="A train of humps, one for each count, and a last curve that rises to one.",
)

# %% [markdown]
r"""
A correction takes about twice as long as a detection. So the queue builds up while the tester
works, and drains once all faults are detected.

## A check by simulation

The queue is also easy to simulate. With detection times $a_i$ and correction times $b_i$, fault $i$
is detected at $A_i$. Its correction starts once it is detected and the fixer is free, and ends at
$D_i$:

$$
\begin{aligned}
A_i &= A_{i-1} + a_i, \cr
D_i &= \max(D_{i-1}, A_i) + b_i, \cr
A_0 &= D_0 = 0 .
\end{aligned}
$$

To test the chain alone, we first draw $a_i$ and $b_i$ from the same phase-type distributions, and
compare every point of the curves. By Hoeffding's inequality, the probability that any of $m$
proportions from $N$ runs is off by more than $\sqrt{\log(2m/\alpha)/2N}$ is at most $\alpha$, for
which we take 0.001.
"""

# %%
simulated = queue_simulation.SimulatedQueue(detect, fix, 10, 40_000, seed)
pairs = {
    "waiting": (waiting, simulated.waiting(times)),
    "fixed": (corrected, simulated.fixed(times)),
    "queue": (queue.completion.cdf(times), simulated.fixed(times)[:, -1]),
}
relative_errors = {}
for name, (exact, proportions) in pairs.items():
    bound = np.sqrt(np.log(2 * exact.size / 0.001) / (2 * simulated.runs))
    relative_errors[name] = np.abs(proportions - exact).max() / bound
print(f"the largest error is {max(relative_errors.values()):.0%} of the bound")

# %% [markdown]
r"""
## The completion time

$E_{10}(t)$ is the distribution function of the completion time, which is itself of phase type. With
$Q_*$ the generator and $\pi_*$ the initial vector, both without the absorbing state, its density is
$\pi_*\, e^{Q_* t}\, (-Q_* \mathbf 1)$.

To test the whole approximation, we now simulate from the Weibull distributions themselves. We
estimate the mode as the peak of a quartic that is fitted to the logarithm of the histogram, and its
standard error from twenty batches.
"""

# %%
rng = np.random.default_rng(seed)
A = D = np.zeros(1_000_000)
for _ in range(10):
    A = A + detection.rvs(len(A), random_state=rng)
    D = np.maximum(D, A) + correction.rvs(len(D), random_state=rng)
simulated_mode, error = queue_simulation.sample_mode(D)

completion = queue.completion
mode = completion.mode()
print(f"Weibull queue: mean {D.mean():.2f}, mode {simulated_mode:.2f}")
print(f"Markov chain:  mean {completion.mean():.2f}, mode {mode:.2f}")

printed = [PhaseType(**chapter.inputs[name]) for name in ("detect", "fix")]
printed_mode = RepairQueue(*printed, faults=10).completion.mode()

# %% tags=["hide-input"]
fig, ax = plots.figure("Completion time (arbitrary units)", "Density")
plots.filled(ax, times, completion.pdf(times), "Markov chain")
ax.plot(
    *plots.smoothed(D, (0, times[-1])),
    "--",
    color=plots.RED,
    label="simulated Weibull queue",
)
ax.axvline(mode, color=plots.INK, ls=":", lw=1, label="the chain's mode")
ax.axvline(16, color=plots.GREY, ls="-.", lw=1, label="“about 16”")
ax.set_ylim(bottom=0)
chapter.plot(
    "fig14",
    fig,
    "The time to correct all 10 faults",
    caption=f"The chain's standard deviation is {completion.std():.2f}. The simulated density is a kernel estimate from a million runs.",
    alt=f"A bell-shaped density, skewed to the right, that peaks at {mode:.1f}, with a simulated one along it.",
)
chapter.tell(
    """
    The paper's own matrices put the mode at {printed_mode:.2f}, our fits at {mode:.2f}, and the Weibull
    queue at {simulated_mode:.2f} ± {simulated_error:.2f} (three standard errors). But the density at 16
    is still {at_16:.0%} of its peak.
    """,
    printed_mode=printed_mode,
    mode=mode,
    simulated_mode=simulated_mode,
    simulated_error=3 * error,
    at_16=completion.pdf(16) / completion.pdf(mode),
)

# %% [markdown]
"""
## What we learnt

Three phases are enough to give the completion time to about 1%. The paper's 16 is not the mode that
its own matrices give. It may well have been read from a plot, on which the two are hard to tell
apart: 16 lies in the 50% highest-density interval, the shortest one with that probability.
"""

# %% tags=["hide-input"]
fine = np.linspace(0, times[-1], 4001)
density = completion.pdf(fine)
more_probable = density[density > completion.pdf(16)].sum() * fine[1]
chapter.claims(
    relative_errors
    | {
        "mode": printed_mode,
        "mode-simulated": simulated_mode,
        "near-peak": more_probable,
    },
    errors={"mode-simulated": 3 * error},
)

# %% [markdown]
"""
## Exercise

Give a lower bound for the mean completion time that needs no matrices. How close is it?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The fixer must wait for the first fault, and then make ten corrections. The rest is
the time for which the fixer is idle later on, and that is short.
"""

# %% tags=["solution"]
bound = detect.mean() + 10 * fix.mean()
print(f"bound {bound:.2f}, mean {completion.mean():.2f}")
