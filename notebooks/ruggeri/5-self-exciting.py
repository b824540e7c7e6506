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
# The self-exciting process

Ruggeri and Soyer's second model, in their section 4, asks a sharper question than the first:
*which* repair introduced a fault? The paper gives a Gibbs sampler for it, but no results.

**Result.** The sampler's formulas are garbled in our copy, and as they stand they miss the
posterior. Derived again from the paper's own likelihood, they find it.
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
from scipy import special, stats

from paperlib import FailureLog
from paperlib.models import sample_self_exciting
from paperlib.models.monte_carlo import seeds, standard_errors_off
from paperlib.models.ruggeri.self_exciting_exact import (
    Misprint,
    exact_posterior,
    gibbs_chain_means,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## The model

Time $t$ now runs continuously, from 0 to the end of observation $T$, with failures at
$t_1 < \dots < t_n$.

1. The original faults cause failures as [a power-law
   NHPP](../../book/primer.ipynb#the-classical-nhpp-models), with the *baseline* intensity
   $\mu(t) = M\beta t^{\beta - 1}$ and the mean value function $M t^\beta$. Reliability grows if
   $\beta < 1$.
2. The repair after failure $j$ introduces a fault, $Z_j = 1$, with probability $p_j$. Otherwise
   $Z_j = 0$. These Bernoulli variables are latent.
3. Each new fault adds a fresh copy of the baseline, which starts at $t_j$.

The failure intensity is therefore

$$
\lambda(t) = M\beta \Big[ t^{\beta-1} + \sum_{t_j < t} Z_j \,(t - t_j)^{\beta-1} \Big].
$$

The process is *self-exciting*, because a failure can make further failures more probable. It is a
*Hawkes process* (Hawkes, 1971) in which only the events with $Z_j = 1$ excite.
"""

# %%
t = np.linspace(0.005, 1.995, 200)
M, beta = 1, 0.5
baseline = M * beta * t ** (beta - 1)
excitation = M * beta * np.abs(t - 1) ** (beta - 1) * (t > 1)

# %% tags=["hide-input"]
fig, ax = plots.figure("Time, t (arbitrary units)", "Failure intensity, λ(t)")
ax.plot(
    t, baseline + excitation, color=plots.GREEN, label="a new fault at t = 1"
)
ax.plot(t, baseline, "--", color=plots.INK, label="no new fault")
ax.set_ylim(0, 4)
chapter.plot(
    "intensity",
    fig,
    "What a new fault does to the intensity",
    caption="For M = 1 and β = 0.5. Both peaks are infinite, and are cut off here.",
    alt="A falling curve, and a second that follows it until time 1, jumps, and falls again.",
)

# %% [markdown]
r"""
So when $\beta < 1$, a new fault shows itself by a cluster of failures just after its repair.

## The full conditionals

The likelihood is [that of any point
process](../../book/primer.ipynb#intensity-and-mean-value-function):

$$
p(t_1, \dots, t_n \mid M, \beta, Z) = \prod_{i=1}^{n} \lambda(t_i)\; \exp\Big(-\int_0^T \lambda(t)\, dt\Big) = M^n \beta^n \prod_{i=1}^{n} A_i \; e^{-MB} .
$$

Here $A_i$ is the bracket of the intensity at $t_i$. Each copy of the baseline integrates to $M$
times its age to the power $\beta$, which gives $B$:

$$
\begin{aligned}
A_i &= t_i^{\beta-1} + \sum_{j<i} Z_j (t_i - t_j)^{\beta-1}, \cr
B &= T^\beta + \sum_{j=1}^{n} Z_j (T - t_j)^\beta .
\end{aligned}
$$

The priors are $M \sim \text{Gamma}(\alpha, \delta)$, $\beta \sim \text{Gamma}(\rho, \lambda)$ and
$p_j \sim \text{Beta}(\mu_j, \sigma_j)$. (We keep the paper's letters, so here $\lambda$ and $\mu_j$
are constants and not intensities.) As [before](2-hidden-markov.ipynb), a full conditional consists
of the factors of the posterior in which its unknown appears. Those of $M$ and $p_j$ are conjugate:

$$
\begin{aligned}
M &\sim \text{Gamma}(\alpha + n,\; \delta + B), \cr
p_j &\sim \text{Beta}(\mu_j + Z_j,\; \sigma_j + 1 - Z_j) .
\end{aligned} \tag{a}
$$

$\beta$ also appears in $B$ and in every $A_i$, and its density has no name:

$$
p(\beta \mid \text{the rest}) \propto \beta^{\rho + n - 1} e^{-\lambda\beta - MB} \prod_i A_i . \tag{b}
$$

We update it by a *Metropolis step*: add a normal change to $\beta$, reflecting at zero, and accept
it with the probability $\min(1, \text{new density}/\text{old density})$. The change should be about
as wide as the full conditional.

Changing $Z_j$ from 0 to 1 turns $1 - p_j$ into $p_j$, adds $(T - t_j)^\beta$ to $B$, and adds a
term to every later $A_i$. With $A_i^0$ for $A_i$ at $Z_j = 0$, the odds are

$$
\frac{P(Z_j = 1)}{P(Z_j = 0)} = \frac{p_j}{1 - p_j}\; e^{-M (T - t_j)^\beta} \prod_{i > j} \frac{A_i^0 + (t_i - t_j)^{\beta - 1}}{A_i^0} . \tag{c}
$$

The exponential penalises a new fault for the number of failures that it is expected to cause. The
product rewards it for raising the intensity at the failures that did occur. The paper writes these
odds as $C_1/C_0$.

## The Gibbs sampler

We run it on the first six failures of NTDS, for which we can also sum exactly over all 64 values of
$Z$ and a grid of $\beta$. The priors are $M \sim \text{Gamma}(1, 1)$,
$\beta \sim \text{Gamma}(2, 2)$ and $p_j \sim \text{Beta}(1, 4)$.
"""

# %%
six = chapter.load("ntds").first(6)
t, T, n = six.times, six.end, len(six)
alpha, delta, rho, lam, mu, sigma = 1, 1, 2, 2, 1, 4
lags = t[:, None] - t  # [i, j]


def terms(beta: float) -> np.ndarray:
    """What Z_j = 1 adds to A_i."""
    return np.where(lags > 0, lags, 1) ** (beta - 1) * (lags > 0)


def A(beta: float, Z: np.ndarray) -> np.ndarray:
    return t ** (beta - 1) + terms(beta) @ Z


def B(beta: float, Z: np.ndarray) -> float:
    return T**beta + Z @ (T - t) ** beta


def log_density(beta: float, M: float, Z: np.ndarray) -> float:
    """Eq. (b)."""
    value = (rho + n - 1) * np.log(beta) - lam * beta - M * B(beta, Z)
    return value + np.log(A(beta, Z)).sum()


# %%
rng = np.random.default_rng(seed)
beta, Z, kept = 1.0, np.zeros(n), []
for _ in range(10_500):
    M = rng.gamma(alpha + n, 1 / (delta + B(beta, Z)))  # eq. (a)
    p = rng.beta(mu + Z, sigma + 1 - Z)

    proposal = abs(beta + 0.25 * rng.normal())  # reflected at zero
    log_ratio = log_density(proposal, M, Z) - log_density(beta, M, Z)
    if np.log(rng.random()) < log_ratio:
        beta = proposal

    added = terms(beta)
    for j in range(n):  # eq. (c)
        Z[j] = 0
        log_odds = special.logit(p[j]) - M * (T - t[j]) ** beta
        log_odds += np.log1p(added[:, j] / A(beta, Z)).sum()
        Z[j] = rng.random() < special.expit(log_odds)
    kept.append([M, beta, *Z])

means = np.mean(kept[500:], axis=0)
print(f"M {means[0]:.1f}, β {means[1]:.1f}, P(Z = 1)", means[2:].round(2))

priors = {"scale_prior": (1, 1), "shape_prior": (2, 2), "bug_prior": (1, 4)}
exact = exact_posterior(six, **priors)  # M is its scale, and β its shape
assert np.allclose(means[2:], exact.bug_probabilities, atol=0.04)

# %% [markdown]
r"""
$M$ and $\beta$ are strongly correlated, so this sampler mixes slowly. The library's is *collapsed*:
it integrates $M$ and the $p_j$ out, which turns $M^n e^{-MB}$ into $(\delta + B)^{-(\alpha + n)}$,
and the prior odds into $\mu_j/\sigma_j$.

## The sampler as our copy has it

Our copy agrees with (a), but departs from the paper's own likelihood in four places:

1. Its $A_i$, which only the draw of $\beta$ uses, has the *lags* $t_i - t_j$ without the exponent
   $\beta - 1$.
2. Its version of (b) has the power $\rho + n$, which is one too high.
3. Its $C_0$ and $C_1$ give the lags the exponent $\beta$, where (c) has $\beta - 1$.
4. Its $C_0$ and $C_1$ lack the weights $1 - p_j$ and $p_j$.

We cannot tell whether any of these is the authors'. Our copy was extracted by machine, and in this
very passage it repeats two lines and confuses indices. To see what they would do to a reader's
implementation, we run the Gibbs sampler with all of them, with none, and with one at a time. Each
version has 100 independent chains, whose spread gives its standard error.
"""

# %%
own = seeds(seed, 4)
as_printed = gibbs_chain_means(six, **priors, misprints=Misprint, seed=own[0])
derived = gibbs_chain_means(six, **priors, misprints=[], seed=own[1])
collapsed = sample_self_exciting(six, **priors, seed=own[2], check=False)

singly = {}
for error in Misprint:
    options = {"misprints": [error], "seed": own[3]}
    singly[error.value] = gibbs_chain_means(six, **priors, **options)

# %% tags=["hide-input"]
truth = np.hstack(exact)
names = ["M", "β", *(f"P(Z{j} = 1)" for j in "₁₂₃₄₅₆")]
columns = {
    "Exact": truth,
    "Our copy": as_printed.mean(axis=0),
    "Derived": derived.mean(axis=0),
    "Collapsed": np.hstack(
        [
            collapsed.scale.mean(),
            collapsed.shape.mean(),
            collapsed.bug_probabilities,
        ]
    ),
}
chapter.table(
    "conditionals",
    pd.DataFrame(columns, pd.Index(names, name="Posterior mean")),
    "The full conditionals of our copy miss the exact posterior",
    caption="For the first six failures of NTDS. Each sampler made 20,000 draws in all.",
    formats=".2f",
)
error = max(
    stats.sem(np.c_[each[:, :2], each[:, 2:].sum(axis=1)]).max()
    for each in [*singly.values(), as_printed]
)
versions = {"none (exact)": truth}
versions |= {name: each.mean(axis=0) for name, each in singly.items()}
versions["all four"] = as_printed.mean(axis=0)
rows = {name: [*each[:2], each[2:].sum()] for name, each in versions.items()}
chapter.table(
    "slips",
    pd.DataFrame(rows, ["M", "β", "New faults"]).T.rename_axis("Departure"),
    "What each departure does alone",
    caption=f"Posterior means for the same six failures. The standard errors are up to {error:.2f}.",
    formats=".2f",
)

# %% [markdown]
r"""
## What we learnt

The first departure distorts $M$ and $\beta$, and the last two invent new faults. A case that is
small enough to enumerate exposes such errors at once, and is worth running before any real data.
[The next notebook](6-new-bugs.ipynb) puts the corrected sampler to work.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "conditionals-printed": np.abs(
            standard_errors_off(as_printed, truth)
        ).max(),
        "conditionals-derived": np.abs(
            standard_errors_off(derived, truth)
        ).max(),
    }
)

# %% [markdown]
"""
## Exercise

The last repair has no failure after it. What does eq. (c) say of it if observation ends at the last
failure? And if the program then runs for another 100 days without failing?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The product is empty. If $T = t_n$ the exponential is one too, and the probability
stays at its prior mean. A failure-free time is evidence against a new fault, which should have
caused failures in it.
"""

# %% tags=["solution"]
for end in (T, T + 100):
    posterior = exact_posterior(FailureLog(t, end), **priors)
    print(f"T = {end:.0f}: {posterior.bug_probabilities[-1]:.2f}")
