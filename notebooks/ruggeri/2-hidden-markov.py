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
# The hidden Markov model

Is the program in a good state or a bad one, when all that we see is the times between its failures?
Ruggeri and Soyer's first model, in their section 2, treats the state as a hidden Markov chain, and
infers it by Gibbs sampling.

**Result.** The paper's sampler takes some twenty lines, and agrees with the exact posterior, which
we can compute for a short data set.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
from itertools import product

import numpy as np
from scipy import special

from paperlib import FailureLog
from paperlib.models import sample_hidden_markov
from paperlib.models.monte_carlo import standard_errors_off
from paperlib.models.ruggeri.hidden_markov import log_likelihood
from paperlib.models.ruggeri.hidden_markov_exact import exact_two_states
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## The model

As in the paper, the index $t$ counts the stages of testing, and $X_t$ is the time between failures
in stage $t$.

1. During stage $t$ the program is in one of $k$ hidden *states*, $Y_t$.
2. Given the states, the $X_t$ are independent. In state $i$ they are exponential with the hazard
   rate $\lambda(i)$.
3. Each repair takes the state from $i$ to $j$ with the *transition probability* $P_{ij}$, whatever
   came before.

The paper takes an initial state $Y_0$ as given without naming it, so we give $Y_1$ a uniform prior.
The states and the data then have the joint density

$$
p(Y, x \mid \lambda, P) = \frac1k \prod_{t=2}^{n} P_{Y_{t-1}, Y_t} \prod_{t=1}^{n} \lambda(Y_t)\, e^{-\lambda(Y_t)\, x_t} .
$$

We number the states by decreasing hazard rate, so with two of them state 1 is *bad* and state 2 is
*good*. A repair that takes the program from good to bad has done harm. Here is a simulated data
set.
"""

# %%
lam = np.array([0.2, 0.02])  # per day; Python counts the states from 0
P = np.array([[0.9, 0.1], [0.2, 0.8]])

rng = np.random.default_rng(seed)
path = [rng.integers(2)]
while len(path) < 80:
    path.append(rng.choice(2, p=P[path[-1]]))
simulated = rng.exponential(1 / lam[path])

# %% tags=["hide-input"]
fig, ax = plots.figure("Failure number, t", "Time between failures (days)")
for state, (label, marker, color) in enumerate(
    [("bad state", "o", charts.BAD), ("good state", "s", charts.GOOD)]
):
    there = np.flatnonzero(np.equal(path, state))
    ax.plot(there + 1, simulated[there], marker, color=color, label=label)
ax.set_yscale("log")
chapter.plot(
    "hidden-path",
    fig,
    "Data simulated from the hidden Markov model",
    caption="The mean time is 5 days in the bad state and 50 in the good one. Real data come without the colours.",
    alt="Eighty times on a logarithmic axis, marked by the state that each came from.",
)

# %% [markdown]
r"""
One short time proves little, since the good state gives some too. A run of them proves more,
because states persist.

## Forward filtering

Suppose for now that $\lambda$ and $P$ are known. Let $f_t(j)$ be the *filtered* probability of
state $j$ in stage $t$, given the data up to $t$. It follows from $f_{t-1}$ in two steps. We first
*predict* the state after the repair, starting from $q_1(j) = 1/k$, and then *update* by Bayes's
rule once $x_t$ is seen:

$$
\begin{aligned}
q_t(j) &= \sum_i f_{t-1}(i)\, P_{ij}, \cr
f_t(j) &= \frac{q_t(j)\, \lambda(j)\, e^{-\lambda(j) x_t}}{c_t} .
\end{aligned}
$$

The normalising constant $c_t$ is the density of $x_t$ given the earlier times. So
$c_1 c_2 \cdots c_n$ is the likelihood of $\lambda$ and $P$: a sum over $k^n$ paths, at the cost of
$n k^2$ products. Let us follow two times, of 2 and 30 days.
"""

# %%
q = np.array([0.5, 0.5])
filtered, likelihood = [], 1
for x_t in (2, 30):
    densities = lam * np.exp(-lam * x_t)
    c = q @ densities
    f = q * densities / c
    print(f"x = {x_t}: q {q.round(3)} × {densities.round(4)} → f {f.round(3)}")
    filtered.append(f)
    likelihood *= c
    q = f @ P

assert np.isclose(np.log(likelihood), log_likelihood([2, 30], lam, P)[0])

# %% [markdown]
r"""
The short time makes the bad state seven times as probable as the good one. The repair weakens that
a little, and the long time then reverses it.

## The Gibbs sampler

In truth $\lambda$ and $P$ are unknown too. The paper gives them independent priors, a gamma
distribution for each hazard rate and a Dirichlet distribution for each row of $P$:

$$
\begin{aligned}
p(\lambda(i)) &\propto \lambda(i)^{a - 1} e^{-b \lambda(i)}, \cr
p(P_i) &\propto \prod_j P_{ij}^{\alpha_{ij} - 1} .
\end{aligned} \tag{2}
$$

It takes $a = b = 0.01$, which is diffuse, and $\alpha_{ij} = 1$, which is uniform. The posterior is
proportional to these priors times the joint density. It has no closed form, so we sample it by
Markov chain Monte Carlo (MCMC). A *Gibbs sampler* draws each unknown in turn from its *full
conditional*, its distribution given all the others, and one round of this is a *sweep*. To find a
full conditional, keep only the factors in which that unknown appears.

**The transition probabilities.** If the path goes from $i$ to $j$ a total of $m_{ij}$ times, row
$i$ of $P$ appears as $\prod_j P_{ij}^{\alpha_{ij} + m_{ij} - 1}$, so

$$
P_i \mid Y \sim \text{Dirichlet}(\alpha_{i1} + m_{i1}, \dots, \alpha_{ik} + m_{ik}) . \tag{3}
$$

**The hazard rates.** If state $i$ holds $n_i$ times whose sum is $S_i$, its hazard rate appears as
$\lambda(i)^{a + n_i - 1} e^{-(b + S_i)\lambda(i)}$, so

$$
\lambda(i) \mid Y, x \sim \text{Gamma}(a + n_i,\; b + S_i) . \tag{4}
$$

**The states.** $Y_t$ appears in the transition into it, in the density of $x_t$, and in the
transition out of it. The first factor is dropped at $t = 1$, and the last at $t = n$:

$$
P(Y_t = j \mid \text{the rest}) \propto P_{Y_{t-1}, j}\; \lambda(j)\, e^{-\lambda(j) x_t}\; P_{j, Y_{t+1}} . \tag{5}
$$

All states have the same prior, so the posterior is unchanged if they exchange their labels. Such
*label switching* would drive every state probability to $1/k$, and we prevent it by renumbering the
states in each sweep. We also discard the first sweeps, the *warm-up*, which still depend on the
start. We try it on eight times, with a prior that is informative enough for so few, $a = 1$ and
$b = 10$.
"""


# %%
def gibbs(x: np.ndarray, a: float, b: float, sweeps: int) -> np.ndarray:
    """For each stage, the proportion of the sweeps in the bad state."""
    n = len(x)
    Y = rng.integers(2, size=n)
    is_bad = []
    for _ in range(100 + sweeps):
        m = np.zeros((2, 2))
        np.add.at(m, (Y[:-1], Y[1:]), 1)
        P = np.array([rng.dirichlet(1 + row) for row in m])  # eq. (3)

        counts, sums = np.bincount(Y, None, 2), np.bincount(Y, x, 2)
        lam = rng.gamma(a + counts, 1 / (b + sums))  # eq. (4); numpy's scale
        if lam[0] < lam[1]:  # undo label switching
            lam, P, Y = lam[::-1], P[::-1, ::-1], 1 - Y

        for t in range(n):  # eq. (5)
            w = lam * np.exp(-lam * x[t])
            w *= P[Y[t - 1]] if t > 0 else 1
            w *= P[:, Y[t + 1]] if t < n - 1 else 1
            Y[t] = rng.random() < w[1] / w.sum()
        is_bad.append(Y == 0)
    return np.mean(is_bad[100:], axis=0)


x = np.array([1, 11, 33, 7, 61, 2, 1, 47])
a, b = 1, 10
sampled = gibbs(x, a, b, sweeps=8000)
print("P(bad state):", sampled.round(2))

eight = FailureLog.from_gaps(x)
exact = exact_two_states(eight, (a, b)).bad_state
assert np.allclose(sampled, exact, atol=0.05)  # five Monte Carlo errors

# %% [markdown]
r"""
## The exact posterior

Where did `exact` come from? Given a path, the integrals over $\lambda$ and $P$ are those of the
gamma and Dirichlet densities. With two states and uniform rows they leave

$$
p(Y, x) \propto \prod_{i=1}^{2} \frac{m_{i1}!\, m_{i2}!}{(m_{i1} + m_{i2} + 1)!}\; \frac{\Gamma(a + n_i)}{(b + S_i)^{a + n_i}} .
$$

To make state 1 the bad one, we also weight each path by the probability that its hazard rate is the
higher. For two gamma variables, that is a beta distribution function $I$:

$$
\begin{gathered}
P\big(\lambda(1) > \lambda(2) \mid Y, x\big) = I_z(a + n_2,\; a + n_1), \cr
z = \frac{b + S_2}{2b + S_1 + S_2} .
\end{gathered}
$$

For a short data set we can sum these weights over every path. That also lets us test the library's
version of the sampler, by the mean of 100 independent chains.
"""

# %%
paths = np.array(list(product((0, 1), repeat=len(x))))
weights = []
for Y in paths:
    m = np.zeros((2, 2))
    np.add.at(m, (Y[:-1], Y[1:]), 1)
    shape, rate = a + np.bincount(Y, None, 2), b + np.bincount(Y, x, 2)
    factors = special.beta(*(m.T + 1)) * special.gamma(shape) / rate**shape
    ordered = special.betainc(shape[1], shape[0], rate[1] / rate.sum())
    weights.append(factors.prod() * ordered)
enumerated = np.average(paths == 0, axis=0, weights=weights)
assert np.allclose(enumerated, exact)

options = {"rate_prior": (a, b), "single_site": True, "check": False}
options["seed"] = seed
posterior = sample_hidden_markov(eight, 2, 2000, chains=100, **options)
by_chain = posterior.chain_state_probabilities[..., 0]
print("exact:   ", enumerated.round(2))
print("paperlib:", by_chain.mean(axis=0).round(2))

# %% [markdown]
r"""
## A faster sampler

Eq. (5) moves slowly when states persist, because each is held in place by its neighbours. *Forward
filtering and backward sampling* draws the whole path at once instead. Run the filter, draw $Y_n$
from $f_n$, and go backwards. Once $Y_{t+1}$ is known, the later data say nothing more about $Y_t$,
so

$$
P(Y_t = i \mid Y_{t+1} = j,\, x) \propto f_t(i)\, P_{ij} .
$$

This is the library's default. Because the posterior can have several modes, it also starts its
chains far apart, and lets them jump between modes, which a first implementation can do without.
(`single_site=True` selects eq. (5) instead.) A state that holds no data takes its hazard rate from
the diffuse prior, so we report posterior medians and not means.

## Prediction

After the last state $Y_n$ of a sweep, the next is $j$ with probability $P_{Y_n, j}$. So the
*posterior predictive density* of the next time is a mixture of exponentials, averaged over the $G$
sweeps:

$$
p(x_{n+1} \mid x) \approx \frac1G \sum_{g=1}^{G} \sum_j P^{(g)}_{Y_n, j}\; \lambda^{(g)}(j)\, e^{-\lambda^{(g)}(j)\, x_{n+1}} .
$$

The paper stops the clock at the last failure, and so do the next two notebooks. [The one for any
data](ruggeri.ipynb) also uses a final failure-free time $w$. That is a right-censored observation
with a state of its own, which adds $w$ to that state's $S_i$ and nothing to its $n_i$.

## What we learnt

Given the hidden states, every unknown has a full conditional of the same family as its prior (it is
*conjugate*), which is why Gibbs sampling suits this model. The one precaution that the paper leaves
unstated is against label switching.
"""

# %% tags=["hide-input"]
chapter.claims(
    {"single-site": np.abs(standard_errors_off(by_chain, exact)).max()}
)

# %% [markdown]
"""
## Exercise

In the example of forward filtering, what is the probability that the *first* time came from the bad
state, once both are known?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** Take one backward step from each possible second state, and weight the two by $f_2$.
The long second time casts doubt on the first state.
"""

# %% tags=["solution"]
first, second = filtered
backwards = first[:, None] * P / (first @ P)  # [first state, given the second]
print(f"from {first[0]:.3f} to {(backwards @ second)[0]:.3f}")
