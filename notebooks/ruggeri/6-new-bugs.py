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
# Can the new faults be found?

Ruggeri and Soyer say that their [self-exciting model](5-self-exciting.ipynb) can infer whether a
repair introduced a fault, but they apply it to no data. Can it, on simulated data where we know the
answer, and what does it say of the paper's two data sets?

**Result.** The sampler is calibrated, and ranks repairs better than guessing does. But the evidence
on any one repair is weak, and on real data the number of new faults owes much to the prior.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
bug_draws: int = 2000  # kept in each chain, for the real data
chains: int = 4
seed: int = 0

# %%
import numpy as np
from scipy import stats

from paperlib import FailureLog
from paperlib.models import sample_self_exciting
from paperlib.models.monte_carlo import seeds
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## Is the sampler right?

The paper gives no values for the priors, so these are ours. We take $p(M) \propto 1/M$, which is
$\alpha = \delta = 0$ and the only choice under which the unit of time does not matter;
$\beta \sim \text{Gamma}(2, 2)$, whose mean of 1 is a constant baseline; and
$p_j \sim \text{Beta}(1, 4)$, which expects a fault from one repair in five.

*Simulation-based calibration* (Talts et al., 2018) tests a sampler on data of any size. Draw the
parameters from the prior, simulate data from them, and sample the posterior. If the sampler is
right, the true value is one more draw from that posterior, so its *rank*, the proportion of the
draws below it, is uniform. This needs a proper prior, so here we take
$M \sim \text{Gamma}(4, 0.4)$, with $T = 1$. We keep the data sets with 2 to 150 failures, which
does no harm because that choice depends on the data alone.

Simulation goes by generations. A fault introduced at time $s$ causes a Poisson number of failures,
with the mean $M (T - s)^\beta$. Each falls at $s + (T - s)\,U^{1/\beta}$ for a uniform $U$, and its
repair introduces a further fault with probability 0.2.
"""

# %%
rng = np.random.default_rng(seed)


def simulate(M: float, beta: float) -> tuple[np.ndarray, np.ndarray]:
    """Failure times up to T = 1, and their Z. It stops past 150 failures."""
    times, Z, sources = [], [], [0.0]
    while sources and len(times) <= 150:
        s = sources.pop()
        for U in rng.random(rng.poisson(M * (1 - s) ** beta)):
            times.append(s + (1 - s) * U ** (1 / beta))
            Z.append(rng.random() < 0.2)
            if Z[-1]:
                sources.append(times[-1])
    order = np.argsort(times)
    return np.array(times)[order], np.array(Z)[order]


one_chain = {"draws": 500, "chains": 1, "warmup": 50, "check": False}
proper = one_chain | {"scale_prior": (4, 0.4)}
truths, posteriors = [], []
for own_seed in seeds(seed, 2000):
    M, beta = rng.gamma(4) / 0.4, rng.gamma(2) / 2
    times, _ = simulate(M, beta)
    if 2 <= len(times) <= 150:
        data = FailureLog(times, end=1)
        fit = sample_self_exciting(data, seed=own_seed, **proper)
        truths.append([M, beta])
        posteriors.append(np.c_[fit.scale[0], fit.shape[0]])

truths, posteriors = np.array(truths), np.array(posteriors)
ranks = np.mean(posteriors < truths[:, None], axis=1)  # [data set, parameter]
coverage = np.mean((ranks >= 0.05) & (ranks <= 0.95), axis=0)
uniform_p = stats.kstest(ranks, "uniform", axis=0).pvalue
print("coverage of the 90% credible intervals of M and β:", coverage.round(2))

# %% tags=["hide-input"]
fig, axes = plots.figure(
    "Rank of the true value", "Data sets", columns=2, sharey=True
)
low, high = stats.binom.ppf([0.005, 0.995], len(ranks), 0.1)
for ax, name, values in zip(axes, "Mβ", ranks.T, strict=True):
    counts, edges = np.histogram(values, 10, (0, 1))
    outline = np.column_stack([0 * counts, counts, counts, 0 * counts]).ravel()
    corners = np.column_stack(
        [edges[:-1], edges[:-1], edges[1:], edges[1:]]
    ).ravel()
    plots.filled(ax, corners, outline, "observed", plots.GREEN, lw=0.8)
    plots.band(
        ax,
        [0, 1],
        [low, low],
        [high, high],
        "99% band of a uniform count",
        plots.INK,
    )
    ax.set(title=name, ylim=(0, 1.3 * high))
chapter.plot(
    "ranks",
    fig,
    "Rank histograms of the calibration run",
    caption="A biased sampler would give a slope, and an overconfident one a U shape.",
    alt="Two histograms of ranks, with a grey band for a uniform count.",
)
fig, axes = plots.figure("True value", "Posterior estimate", columns=2)
intervals = np.quantile(posteriors[:40], [0.05, 0.5, 0.95], axis=1)
for i, (ax, name) in enumerate(zip(axes, "Mβ", strict=True)):
    plots.intervals(
        ax,
        truths[:40, i],
        *intervals[..., i],
        "median and 90% credible interval",
    )
    ends = [0, truths[:40, i].max()]
    ax.plot(ends, ends, "--", color=plots.INK, lw=1, label="truth")
    ax.set_title(name)
chapter.plot(
    "recovery",
    fig,
    "Recovering known parameters",
    caption="The first forty data sets of the calibration run.",
    alt="Forty intervals for each parameter, most of which cross the diagonal.",
)

# %% [markdown]
r"""
## Can it find known faults?

We simulate 400 data sets with $M = 7$ and $\beta = 0.5$, at which a new fault causes a cluster. In
each, we pair every repair that has $Z = 1$ with every one that has $Z = 0$, and count how often the
first gets the higher posterior probability. This proportion is the *area under the receiver
operating characteristic curve* (AUC), and guessing would give one half. The data sets are
independent, so their AUCs can go into a $t$ test.
"""

# %%
auc, with_fault, without = [], [], []
for own_seed in rng.integers(2**53, size=400):
    times, Z = simulate(7, 0.5)
    if 2 <= len(times) <= 150 and Z.any() and not Z.all():
        data = FailureLog(times, end=1)
        fit = sample_self_exciting(data, seed=own_seed, **one_chain)
        ones, zeros = fit.bug_probabilities[Z], fit.bug_probabilities[~Z]
        auc.append(np.mean(np.sign(ones[:, None] - zeros) + 1) / 2)
        with_fault.extend(ones)
        without.extend(zeros)
t_statistic = stats.ttest_1samp(auc, 0.5).statistic

# %% tags=["hide-input"]
chapter.tell(
    """
    The mean AUC is {separated:.0%}. On average a repair with $Z = 1$ gets a probability of
    {with_fault:.2f}, and one with $Z = 0$ gets {without:.2f}. So the evidence on any one repair is weak:
    a new fault shows itself only by a few quick failures, and those also occur by chance.
    """,
    separated=np.mean(auc),
    with_fault=np.mean(with_fault),
    without=np.mean(without),
)

# %% [markdown]
r"""
## The real data

We fit each data set twice. With *separate* $p_j$, as in the paper, no repair learns from another. A
single *common* $p$ is our own variant, which lets the data say how frequent new faults are: given
$z$ of them, its full conditional is $\text{Beta}(1 + z,\; 4 + n - z)$. The final failure-free time
is included. Tied failures would make the intensity infinite, so we part them by a quarter of the
resolution.
"""

# %%
ntds, sys1 = chapter.load("ntds"), chapter.load("sys1")
fits = {ntds.name: {}, sys1.name: {}}
for data in (ntds, sys1):
    for label, shared in [("separate p", False), ("common p", True)]:
        fit = sample_self_exciting(data, bug_draws, chains, seed, shared=shared)
        fits[data.name][label] = fit

# %% tags=["hide-input"]
separate, common = fits[sys1.name].values()
chapter.plot(
    "fault-traces",
    charts.traces({"β": separate.shape, "New faults": separate.bug_count}),
    "Trace plots for System 1",
    caption=f"The first {min(bug_draws, 400)} sweeps that the collapsed sampler keeps, with separate p.",
    alt="Two panels of draws against the sweep, with a line for each chain.",
    digits=3,
)
charts.show_new_faults(chapter, fits, prior=0.2, logs=[ntds, sys1])
before_ties = separate.bug_probabilities[:-1][sys1.gaps[1:] == 0]
chapter.tell(
    """
    In System 1 the number of new faults is {separate_count:.0f} with separate $p_j$, whose prior expects
    {prior_count:.0f}, and only {common_count:.0f} with a common $p$. The three repairs that are followed by a
    tie get probabilities from {tie_least:.2f} to {tie_most:.2f} with separate $p_j$, yet a tie may simply be
    one failure recorded twice.
    """,
    separate_count=np.median(separate.bug_count),
    prior_count=0.2 * len(sys1),
    common_count=np.median(common.bug_count),
    tie_least=before_ties.min(),
    tie_most=before_ties.max(),
)

# %% [markdown]
"""
## What we learnt

The model can do what the paper says, but only weakly. **Do not blame a single repair on this
evidence.** When the data may choose the probability of a new fault, they find very few.
"""

# %% tags=["hide-input"]
chapter.claims({"calibrated": uniform_p.min(), "finds-bugs": t_statistic})

# %% [markdown]
"""
## Exercise

Fit NTDS with separate $p_j$ whose prior expects a fault from every second repair. Does the number
of new faults follow the data or the prior?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** It follows the prior.
"""

# %% tags=["solution"]
for mu, sigma in [(1, 4), (1, 1)]:
    fit = sample_self_exciting(ntds, bug_prior=(mu, sigma), check=False)
    expected = len(ntds) * mu / (mu + sigma)
    print(f"prior {expected:.0f}, posterior {np.median(fit.bug_count):.0f}")
