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
# Beyond the paper: a finite intensity and a change point

Ruggeri and Soyer say that the power law is not the most appropriate baseline for their
[self-exciting process](5-self-exciting.ipynb). They propose finite intensities, and NHPPs with
change points. This notebook is our addition, and tries both. Does any evidence that repairs
introduce faults survive?

**Result.** The paper's two data sets give no evidence that repairs introduce faults. With either
baseline intensity, a model without new faults has a higher marginal likelihood than one in which a
fifth of the repairs introduce one. Other data sets do favour the self-exciting process, but a model
of clustering with no new faults does as well there.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
path_draws: int = 300  # kept in each chain, at each value of p
seed: int = 0

# %%
from itertools import product

import numpy as np
import pandas as pd
from scipy import integrate, special, stats

from paperlib import FailureLog
from paperlib.errors import InputError, whole
from paperlib.forecast import prequential
from paperlib.models import sample_self_exciting, simulate_self_exciting
from paperlib.models.monte_carlo import seeds, standard_errors_off
from paperlib.models.ruggeri import nhpp
from paperlib.models.ruggeri.hidden_markov_order import log_marginal_likelihood
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## A finite baseline

We measure time in units of the observation time, so that $T = 1$. Write the baseline as
$\mu(t) = M g(t; \beta)$, and $G$ for the integral of $g$. The paper's power law has
$G(t) = t^\beta$, so its intensity is infinite at time 0 if $\beta < 1$, and its failures never
end. Our *exponential baseline* has $G(t) = 1 - e^{-\beta t}$, as in the Goel–Okumoto model, so
its intensity is finite and it expects $M$ failures in all. As before, $Z_j$ is 1 if repair $j$
introduces a fault. The likelihood keeps its form, $M^n \prod_i A_i \, e^{-MB}$, with

$$
\begin{aligned}
A_i &= g(t_i) + \sum_{j<i} Z_j\, g(t_i - t_j), \cr
B &= G(1) + \sum_j Z_j\, G(1 - t_j) .
\end{aligned}
$$

With $M \sim \text{Gamma}(\alpha, \delta)$ the integral over $M$ has a closed form:

$$
L(\beta, Z) = \frac{\Gamma(\alpha + n)\, \delta^\alpha}{\Gamma(\alpha)\, (\delta + B)^{\alpha + n}} \prod_i A_i . \tag{1}
$$

The *marginal likelihood* $m$ is the mean of $L$ over the priors of $\beta$ and $Z$. For eight
failures we can enumerate all 256 values of $Z$. We take $M \sim \text{Gamma}(1, 0.01)$,
$\beta \sim \text{Gamma}(1, 0.2)$, and $P(Z_j = 1) = p = 0.2$, because that is the mean of
each repair's prior $p_j \sim \text{Beta}(1, 4)$.
"""


# %%
def scaled(data: FailureLog) -> FailureLog:
    """The data up to their last failure, which comes at time 1."""
    times = data.untied().times
    return FailureLog(times / times[-1], end=1, name=data.name)


ntds, sys1 = chapter.load("ntds"), chapter.load("sys1")
eight = scaled(ntds.first(8))
t, n = eight.times, len(eight)
lags = t - t[:, None]  # [j, i]
Z = np.array(list(product([0, 1], repeat=n)))
betas = np.arange(0.025, 150, 0.05)

joint = []  # L times the priors, [β, Z]
for beta in betas:
    copies = (lags > 0) * beta * np.exp(-beta * np.abs(lags))
    A = beta * np.exp(-beta * t) + Z @ copies
    B = -np.expm1(-beta) - Z @ np.expm1(-beta * (1 - t))
    L = special.gamma(1 + n) * 0.01 / (0.01 + B) ** (1 + n) * A.prod(axis=1)
    joint.append(L * 0.2 * np.exp(-0.2 * beta) * 0.05)
joint = np.array(joint) * np.where(Z, 0.2, 0.8).prod(axis=1)
exact = joint.sum(axis=0) @ Z / joint.sum()
print(f"log m = {np.log(joint.sum()):.2f}; P(Z = 1) =", exact.round(2))

finite = {"baseline": "exponential", "scale_prior": (1, 0.01), "check": False}
runs = [
    sample_self_exciting(eight, 1000, 1, own, **finite).bug_probabilities
    for own in seeds(seed, 100)
]
worst_error = np.abs(standard_errors_off(np.array(runs), exact)).max()

# %% [markdown]
"""
The library's sampler takes the baseline as an argument, and agrees. On larger data we test it by
[simulation-based calibration](6-new-bugs.ipynb). Each new fault causes $M$ more failures on
average, and each of their repairs may add another fault. If $pM$ exceeds 1 the failures can grow
without limit, so we keep only the data sets with up to 100 failures.
"""

# %%
rng = np.random.default_rng(seed)
priors = finite | {"scale_prior": (8, 1), "bug_prior": (1, 9)}
ranks = []
for own in seeds(seed, 800):
    M, beta = rng.gamma(8), rng.gamma(1) / 0.2
    try:
        times, _ = simulate_self_exciting(M, beta, 0.1, 1, own, "exponential")
    except InputError:  # it exploded
        continue
    if 2 <= len(times) <= 100:
        data = FailureLog(times, end=1)
        fit = sample_self_exciting(data, 400, 1, own, warmup=100, **priors)
        ranks.append([np.mean(fit.scale < M), np.mean(fit.shape < beta)])
uniform_p = stats.kstest(ranks, "uniform", axis=0).pvalue
print(f"{len(ranks)} data sets; p-values for M and β:", uniform_p.round(2))

# %% [markdown]
r"""
## The evidence for new faults

At $p = 0$ the process is an NHPP, and $m(0)$ is one integral of eq. (1) over $\beta$. From there we
reach any other $p$ by *path sampling*. The prior of $Z$ is $p^K (1 - p)^{n - K}$, where $K$ counts
the new faults. Differentiating under the sum over $Z$, with $x = \log\frac{p}{1 - p}$, gives

$$
\frac{d \log m}{dx} = E[K \mid \text{data}, p] - np . \tag{2}
$$

So new faults gain evidence while the posterior expects more of them than the prior does. We run the
sampler at fourteen values of $p$, and integrate. Below the smallest $p$, both terms of eq. (2) are
nearly proportional to $e^x$, which is its own integral. So that part of the integral equals the
value of eq. (2) at the smallest $p$. Four chains give the Monte Carlo error.
"""

# %%
whole("path_draws", path_draws, 100)  # fewer leave the integral too noisy
odds = 2.0 ** np.arange(-13, 1)
ps, fifth = odds / (1 + odds), 11  # ps[fifth] is 0.2


def log_bayes_factors(data: FailureLog, **model: object) -> np.ndarray:
    """log m(p) − log m(0), as [p, chain]."""
    slopes = []
    for p, own in zip(ps, seeds(seed, len(ps)), strict=True):
        options = model | {"bug_prior": (p, 1 - p), "warmup": 100}
        fit = sample_self_exciting(data, path_draws, 4, own, **options)
        slopes.append(fit.bug_count.mean(axis=1) - len(data) * p)  # eq. (2)
    x = np.log(odds)
    areas = integrate.cumulative_simpson(slopes, x=x, axis=0, initial=0)
    return slopes[0] + areas


by_path = nhpp.log_marginal_likelihood(eight, "exponential")
by_path += log_bayes_factors(eight, **finite)[fifth].mean()
print(f"log m = {by_path:.1f} by path sampling")
assert np.isclose(by_path, np.log(joint.sum()), atol=0.15)

# %% [markdown]
r"""
## One change point

In the other proposal no repair does harm, but at one unknown time $\tau$ the parameters $M$ and
$\beta$ are drawn afresh from their priors. Given $\tau$, the two segments are independent NHPPs.
Let $S(a, b)$ be the mean of eq. (1) over $\beta$, for the failures from $a$ to $b$, with
$A_i = g(t_i)$ and $B = G(b) - G(a)$. With a uniform prior for $\tau$,

$$
\begin{aligned}
p(\tau \mid \text{data}) &= \frac{S(0, \tau)\, S(\tau, 1)}{m}, \cr
m &= \int_0^1 S(0, \tau)\, S(\tau, 1)\, d\tau .
\end{aligned} \tag{3}
$$

This needs no sampler. Here it is for NTDS and the exponential baseline.
"""

# %%
t = scaled(ntds).times


def S(a: float, b: float) -> float:
    inside = t[(a < t) & (t <= b)]
    k, B = len(inside), np.exp(-betas * a) - np.exp(-betas * b)
    log_L = k * np.log(betas) - betas * inside.sum() + special.gammaln(1 + k)
    log_L += np.log(0.01) - (1 + k) * np.log(0.01 + B)
    return np.sum(np.exp(log_L) * 0.2 * np.exp(-0.2 * betas)) * 0.05


taus = (np.arange(849) + 0.5) / 849  # the middle of each day
log_m = np.log(np.mean([S(0, tau) * S(tau, 1) for tau in taus]))
print(f"log m = {log_m:.1f}")
library = nhpp.change_point(scaled(ntds), "exponential")
assert np.isclose(log_m, library.log_marginal_likelihood, atol=0.02)

# %% tags=["hide-input"]
fig, axes = plots.figure("", "", 2, 2, (6.4, 4.6), sharex="col")
for top, ax, data in zip(axes[:2], axes[2:], (ntds, sys1), strict=True):
    data = data.first(len(data))
    plots.observed(top, data)
    top.set(title=data.name, ylabel="Cumulative failures")
    for baseline in ("power-law", "exponential"):
        change = nhpp.change_point(data, baseline)
        ax.plot(change.times, change.probabilities.cumsum(), label=baseline)
    ax.plot([0, data.end], [0, 1], ":", color=plots.GREY, lw=1, label="prior")
    ax.set(xlabel=f"Time, t ({data.unit})", ylabel="P(τ ≤ t | data)")
    ax.locator_params(axis="x", nbins=4)
chapter.plot(
    "change-point",
    fig,
    "The posterior distribution function of the change point",
    caption="Under the failure curve of each data set. A steep rise marks a likely time. The two baselines disagree on where the change is.",
    alt="Two failure curves, and under each two rising curves that are steep at different times, and a diagonal.",
    digits=3,
)

# %% [markdown]
r"""
## Seven models

We add the [hidden Markov model](2-hidden-markov.ipynb) with two states, whose hazard rates get the
prior of $M$. The power law has $\beta \sim \text{Gamma}(2, 2)$. A marginal likelihood depends on
the priors, so we also try *diffuse* ones, which all have five times the variance, and *larger*
ones, in which the means of $M$ and the hazard rates are 1,000 instead of 100.
"""

# %% tags=["hide-input"]
shape_priors = {"power-law": (2, 2), "exponential": (1, 0.2)}
variants = {"Stated": (1, 0.01), "Diffuse": (0.2, 0.002), "Larger": (1, 0.001)}
rows, curves = [], {}
for data, name in product([scaled(ntds), scaled(sys1)], variants):
    prior = variants[name]
    hidden = log_marginal_likelihood(data, 2, prior, seed=seed)
    found = {"Hidden Markov": hidden}  # each is log m, and its error
    for baseline, pair in shape_priors.items():
        model = {"baseline": baseline, "scale_prior": prior}
        model["shape_prior"] = prior[0] * np.array(pair)
        plain = nhpp.log_marginal_likelihood(data, **model)
        change = nhpp.change_point(data, **model).log_marginal_likelihood
        factors = log_bayes_factors(data, check=False, **model)
        curves[data.name, name, baseline] = factors
        exciting = plain + factors[fifth]
        found[f"NHPP, {baseline}"] = plain, 0
        found[f"Change point, {baseline}"] = change, 0
        found[f"Self-exciting, {baseline}"] = (
            exciting.mean(),
            stats.sem(exciting),
        )
    rows += [(data.name, name, key, *value) for key, value in found.items()]

frame = pd.DataFrame(
    rows, columns=["Data set", "prior", "Model", "log m", "error"]
)
order = frame.groupby(["Data set", "Model"], sort=False)
table = frame.pivot(
    index=["Data set", "Model"], columns="prior", values="log m"
)
table = table[list(variants)].rename_axis(columns=None)
table["Largest error"] = order["error"].max()
table = table.sort_values(["Data set", "Stated"], ascending=[True, False])
chapter.table(
    "marginal-likelihoods",
    table,
    "The log marginal likelihoods of seven models, under three sets of priors",
    caption="Higher is better, and a difference of 3 is strong evidence. The self-exciting processes have p = 0.2. The error is the Monte Carlo standard error; the NHPPs have none.",
    formats={"Largest error": ".2f", "": ".1f"},
)

fig, axes = plots.figure(
    "Probability p of a new fault", "Log Bayes factor", columns=2, sharey=True
)
stated = table["Stated"]
leads = {}
for ax, data in zip(axes, (ntds, sys1), strict=True):
    own = stated[data.name]
    best = own[own.index.str.match("NHPP|Change")].max()
    for baseline in shape_priors:
        factors = curves[data.name, "Stated", baseline].mean(axis=1)
        against_best = own[f"NHPP, {baseline}"] + factors - best
        leads[data.name, baseline] = against_best.max()
        ax.plot(ps, against_best, label=baseline)
    ax.axhline(0, color=plots.INK, linestyle=":", linewidth=1, label="_level")
    ax.set(title=data.name, xscale="log")
chapter.plot(
    "fault-evidence",
    fig,
    "The self-exciting process against the best NHPP, with or without a change point",
    caption="With the stated priors. Above zero, the data favour new faults. If p is unknown, the Bayes factor is an average along the curve, so no prior for p can give more evidence than the curve's highest point.",
    alt="Curves that start at or below zero, and fall steeply once p passes a few percent.",
    digits=3,
)
merged = scaled(sys1.merged())
untied = log_bayes_factors(merged, scale_prior=(1, 0.01), check=False)
finite_lead = stated[:, "NHPP, exponential"] - stated[:, "NHPP, power-law"]
chapter.tell(
    """
    At $p = 0.2$ the self-exciting process loses to its own baseline by at least {least_loss:.1f}
    nats, for either baseline and data set and all the priors. It beats its baseline only when $p$
    is very small, and then by {rare_gain:.1f} nats, for the power law on System 1. That gain comes
    from three tied failures, and is {untied_gain:.1f} when they are merged.

    Neither baseline suits both data sets. The exponential one leads the power law by
    {finite_ntds:.1f} nats for NTDS, and trails it by {finite_sys1:.1f} for System 1. A change
    point adds at most {change_gain:.1f} nats to the better NHPP with the stated priors, where 3
    would be strong evidence.
    """,
    least_loss=-max(factors[fifth].mean() for factors in curves.values()),
    rare_gain=curves[sys1.name, "Stated", "power-law"].mean(axis=1).max(),
    untied_gain=abs(untied.mean(axis=1).max()),
    finite_ntds=finite_lead[ntds.name],
    finite_sys1=-finite_lead[sys1.name],
    change_gain=max(
        own.filter(like="Change").max() - own.filter(like="NHPP").max()
        for own in (stated[ntds.name], stated[sys1.name])
    ),
)

# %% [markdown]
"""
## Do other data sets agree?

Musa's SS3 and SS4 have no ties, and are strongly clustered. We compare the models there by their
[prequential log scores](../comparison/1-contest.ipynb), less that of a homogeneous Poisson process.
"""

# %%
models = ["power-law", "self-exciting", "weibull"]
clustered = [chapter.load("ss3"), chapter.load("ss4")]
gains = {
    data.name: prequential(data, models, seed=seed).gains[models].sum()
    for data in clustered
}
print(pd.DataFrame(gains).to_string(float_format="{:.0f}".format))

# %% [markdown]
"""
The self-exciting process is far ahead of its power-law baseline, but independent Weibull times are
further ahead still. So failures do cluster, but that alone does not show that repairs cause them.

## What we learnt

We find no evidence that repairs introduce faults *as this model describes them*, in which each new
fault causes as many failures as the whole original program. A model with smaller new faults might
fare better. The authors were right that the baseline matters, but neither of ours suits both of
their data sets.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "finite-exact": worst_error,
        "finite-calibrated": uniform_p.min(),
        "finite-ntds": finite_lead[ntds.name],
        "finite-sys1": finite_lead[sys1.name],
        "faults-favoured": max(leads.values()),
    }
)
