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
# Beyond the paper: states and priors

Ruggeri and Soyer close with open questions about their [hidden Markov
model](2-hidden-markov.ipynb). What is its stationary distribution, how many states do the data
support, and how much do the priors and the initial state matter?

**Result.** Two states are enough for both data sets. The hazard rates hardly depend on the priors,
but the probabilities of doubtful states do. The paper's table was in effect computed with a uniform
first state.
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

from paperlib import FailureLog
from paperlib.models import sample_hidden_markov
from paperlib.models.mcmc import diagnose
from paperlib.models.ruggeri.hidden_markov_order import (
    bic,
    log_marginal_likelihood,
)
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## The stationary distribution

The stationary probability $\pi_1$ of the bad state is the proportion of the stages that would be
bad in the long run. As many transitions then enter that state as leave it, so
$\pi_1 P_{12} = (1 - \pi_1) P_{21}$, and

$$
\pi_1 = \frac{P_{21}}{P_{12} + P_{21}} .
$$
"""

# %%
prior = chapter.inputs["rate_prior"]
datasets = [d.first(len(d)) for d in map(chapter.load, ["ntds", "sys1"])]

posteriors, diagnostics = {}, {}
for data in datasets:
    posterior = sample_hidden_markov(data, 2, draws, chains, seed, prior)
    P = posterior.transitions
    pi_1 = P[..., 1, 0] / (P[..., 0, 1] + P[..., 1, 0])
    assert np.allclose(pi_1, posterior.stationary[..., 0])
    watched = posterior.diagnostics.draws | {"π₁": pi_1}
    posteriors[data.name] = posterior
    diagnostics[data.name] = diagnose(watched, warn=False)

# %% tags=["hide-input"]
charts.show_summary(
    chapter,
    diagnostics,
    caption="Here state 1 is always the bad one. Hazard rates are per day for NTDS, and per second for System 1. The Monte Carlo error is that of the median.",
)

# %% [markdown]
r"""
The 90% credible intervals of $\pi_1$ are very wide, because each data set changes its state only a
few times.

## How many states?

More states always fit better, so a fair comparison must penalise them. The *marginal likelihood*
averages the likelihood over the prior, and its ratio for two models is their *Bayes factor*. The
Bayesian information criterion (BIC), which Durand and Gaudoin (2005) use, penalises each of the $k$
hazard rates and $k(k - 1)$ free transition probabilities, and lower is better:

$$
\begin{aligned}
p(x \mid k) &= \int p(x \mid \lambda, P)\, p(\lambda, P)\, d\lambda\, dP, \cr
\text{BIC} &= -2 \max_{\lambda, P} \log p(x \mid \lambda, P) + k^2 \log n .
\end{aligned}
$$

Forward filtering gives the likelihood in both. The library estimates the integral by bridge
sampling, which compares the posterior draws with draws from a distribution whose normalising
constant is known. It finds the maximum by the expectation–maximisation (EM) algorithm, from many
starts.
"""

# %%
evidence = {}
for data in datasets:
    for k in (1, 2, 3, 4):
        estimate, error = log_marginal_likelihood(data, k, prior, seed=seed)
        evidence[data.name, k] = [estimate, error, bic(data, k, seed)]

# %% tags=["hide-input"]
table = charts.show_state_count(chapter, evidence)

# %% [markdown]
"""
Both criteria strongly prefer two states to one. For System 1 the marginal likelihood cannot tell
three states from two, since a log Bayes factor below 1 decides nothing. It depends on the prior,
though, and one as diffuse as the paper's penalises each state heavily.

## Sensitivity to the priors

We change one assumption at a time for NTDS. Among them is $Y_0$, the state before testing began,
which the paper takes as given without saying what it is. The first state $Y_1$ then follows row
$Y_0$ of $P$, where so far we have given it a uniform prior.
"""

# %%
ntds = datasets[0]
changes = {
    "the paper's": {},
    "λ: shape 1, centred on the mean": {"rate_prior": (1, ntds.gaps.mean())},
    "λ: ten times more diffuse": {"rate_prior": (0.001, 0.001)},
    "P: Dirichlet(0.5)": {"transition_prior": 0.5},
    "P: Dirichlet(5)": {"transition_prior": 5},
    "Y₀ is the bad state": {"initial_state": 0},
    "Y₀ is the good state": {"initial_state": 1},
}
bad, rows = {}, {}
for name, change in changes.items():
    options = {"rate_prior": prior, "check": False} | change
    fit = sample_hidden_markov(ntds, 2, draws, chains, seed, **options)
    bad[name] = fit.state_probabilities[:, 0]
    rhat = diagnose({"λ": fit.rates[..., 0]}, warn=False).rhat["λ"]
    moved = bad[name] - bad["the paper's"]
    rows[name] = charts.sensitivity_row(fit.rates, fit.transitions, moved, rhat)

# %% tags=["hide-input"]
charts.show_sensitivity(chapter, ntds.name, rows)
chapter.tell(
    """
    The paper's Table 1 gives $Y_1$ a probability of {first_printed:.3f} of being bad. We get
    {first_from_bad:.2f} if $Y_0$ is bad, {first_from_good:.2f} if it is good, and
    {first_uniform:.2f} with a uniform $Y_1$. So the table agrees with neither choice of $Y_0$.
    """,
    first_printed=chapter.printed("table1")[1],
    first_uniform=bad["the paper's"][0],
    first_from_bad=bad["Y₀ is the bad state"][0],
    first_from_good=bad["Y₀ is the good state"][0],
)

# %% [markdown]
"""
## What we learnt

The paper's two states and its hazard rates are robust, but the state of a single doubtful stage is
not. To reproduce the paper we had to supply the initial state, a rule against label switching, and
a treatment of System 1's tied failure times.

## Exercise

Shuffle the times between failures of System 1, and fit two states again. Which of the paper's
findings survive?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The times still need two hazard rates, because they vary more than one exponential
allows. But in all but a few shuffles the states no longer persist: $P_{11} - P_{21}$, which is 0
if the next state is independent of the last, is no longer clearly positive. So two distinct hazard
rates are no evidence of persistent states.
"""

# %% tags=["solution"]
x = np.random.default_rng(seed).permutation(datasets[1].positive_gaps())
shuffled = sample_hidden_markov(FailureLog.from_gaps(x), check=False)
for name, fit in [("in order", posteriors["System 1"]), ("shuffled", shuffled)]:
    memory = fit.transitions[..., 0, 0] - fit.transitions[..., 1, 0]
    low, high = np.quantile(memory, [0.05, 0.95])
    print(f"{name}: the 90% credible interval is {low:.1f} to {high:.1f}")
