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
# Imperfect debugging

Did that repair help? Most reliability growth models assume so, and let the failure intensity only
fall. Under *imperfect debugging* a repair may also introduce a fault. Ruggeri and Soyer (2007)
begin by reviewing three earlier models that allow for this.

**Result.** In all three, reliability can get worse before it gets better. The review has one
misprint, and our copy has lost a bracket; neither touches the paper's own models.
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

from paperlib.models.ruggeri.imperfect_debugging import (
    bug_count_pmf,
    geometric_rates,
    two_effect_rates,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## Three earlier models

Testing goes in stages: the program runs until it fails, somebody repairs it, and it runs again. In
the first two models, time between failures $i$ is exponential with the hazard rate $\lambda_i$,
which the paper calls the failure rate. A model of debugging is then a rule that takes $\lambda_i$
to $\lambda_{i+1}$.

**A repair multiplies the hazard rate.** Gaudoin, Lavergne and Soler (1994) give each repair an
effect $\theta_i$, which helps if it is positive and does harm if it is negative:

$$
\lambda_{i+1} = \lambda_i e^{-\theta_i}. \tag{1}
$$

**A repair does good and harm at once.** In Gaudoin (1999) it removes a proportion $\alpha_i$ of the
hazard rate, and replaces another proportion $\beta_i$ by new code, whose own hazard rate is $\mu$:

$$
\lambda_{i+1} = (1 - \alpha_i - \beta_i)\,\lambda_i + \mu \beta_i .
$$

**Faults are born and die.** Kremer (1983) models the number of faults as a birth–death process.
Each fault is removed at the rate $\mu(t)$, and gives rise to a new one at the rate $\nu(t)$. The
probability $p_n(t)$ of $n$ faults then obeys

$$
p_n' = (n - 1)\,\nu\, p_{n-1} - n\,(\nu + \mu)\, p_n + (n + 1)\,\mu\, p_{n+1} .
$$
"""

# %%
rng = np.random.default_rng(seed)
theta = rng.normal(0.08, 0.15, 30)
geometric = np.cumprod([1, *np.exp(-theta)])  # eq. (1)
print(f"{np.sum(theta < 0)} of 30 repairs raise the hazard rate")
assert np.allclose(geometric, geometric_rates(1, theta))

alpha, beta = rng.beta(2, 12, 30), rng.beta(0.3, 8, 30)
two_effects = two_effect_rates(1, good=alpha, bad=beta, mu=1.5)

times = np.linspace(0, 30, 61)
kremer = bug_count_pmf(  # p_n(t), from 20 faults
    20, birth=lambda t: 0.3 * np.exp(-t / 5), death=lambda t: 0.15, times=times
)

# %% tags=["hide-input"]
fig, (left, right) = plots.figure(
    "Repairs", "Hazard rate (first = 1)", columns=2
)
left.step(range(31), geometric, where="post", label="Gaudoin, Lavergne, Soler")
left.step(range(31), two_effects, where="post", label="Gaudoin")
low, high = ((kremer.cumsum(axis=1) < q).sum(axis=1) for q in (0.05, 0.95))
plots.band(right, times, low, high, "Kremer, 90% prediction band", plots.GREEN)
mean = kremer @ np.arange(kremer.shape[1])
right.plot(times, mean, "-.", color=plots.GREEN, label="Kremer, mean")
right.set(xlabel="Time (arbitrary units)", ylabel="Faults in the program")
chapter.plot(
    "earlier-models",
    fig,
    "Three earlier models of imperfect debugging",
    caption="With parameters chosen for illustration.",
    alt="Two hazard rates that step both down and up, and a number of faults that rises and then falls.",
    digits=3,
)

# %% [markdown]
r"""
## A misprint, and a lost bracket

The paper calls $\theta_i$ non-negative, and two sentences later lets it be negative. Only the
second can be meant, or no repair would ever do harm.

In our copy the middle term of Kremer's equation reads $-n\nu + \mu p_n$, probably because the
extraction of the text lost its bracket. Probabilities sum to 1, so their derivatives must sum to 0.
Without the bracket they do not.
"""

# %%
nu, mu = 0.3, 0.15
n = np.arange(50)
p = (n == 20).astype(float)  # a program that is known to have 20 faults
inflow = (n - 1) * nu * np.roll(p, 1) + (n + 1) * mu * np.roll(p, -1)
as_printed = inflow - n * nu + mu * p
print(f"the derivatives sum to {as_printed.sum():.1f}")

# %% [markdown]
"""
## What we learnt

These models say how a repair may act, but not which repairs did harm. The paper's own two models
treat that as a *latent*, unobserved, variable, and infer it from the failures that follow. [The
next notebook](2-hidden-markov.ipynb) builds the first.
"""

# %% tags=["hide-input"]
rises = np.diff(geometric_rates(1, np.linspace(0, 0.5, 1000))) > 0
chapter.claims({"theta": rises.sum(), "kremer": abs(as_printed.sum())})

# %% [markdown]
r"""
## Exercise

In Gaudoin's model, let every repair have $\alpha = 0.2$ and $\beta = 0.1$, with $\mu = 1.5$. Where
does the hazard rate end up?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** At the value that a repair leaves unchanged,
$\lambda = \mu\beta/(\alpha + \beta) = 1/2$. Debugging never gets below that floor.
"""

# %% tags=["solution"]
rates = two_effect_rates(3, good=[0.2] * 50, bad=[0.1] * 50, mu=1.5)
print(f"after 50 repairs: {rates[-1]:.3f}")
