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
# The failure process

Barraza (2015) proposes a model of software failures that needs only the first two failures of a
project, and a prior. How do we simulate it, and can we do without simulation?

**Result.** The paper's algorithm makes one Bernoulli trial for every second. Thinning gives the
same distribution at about one step for every failure, and Kolmogorov's forward equation gives its
continuous-time limit with no random numbers at all. Numbered equations carry the paper's numbers.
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
from scipy import linalg, stats

from paperlib.models import GIG, BirthProcess
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## The model

Time is divided into *time steps*, such as seconds. The paper's six assumptions say that each step
is a Bernoulli trial, which brings at most one failure; that its probability $\theta$ changes with
time, and is itself random; and that the trials are independent given their probabilities.

While $\theta$ is steady, the number of failures $r$ in $n$ steps is binomial, eq. (1). Failures are
rare, so it is nearly Poisson with mean $\lambda = \theta n$, eq. (2). With a prior density $S$ for
$\lambda$, the count has the mixed Poisson distribution

$$
P(r) = \int_0^\infty \frac{\lambda^r}{r!}\, e^{-\lambda}\, S(\lambda) \, d\lambda. \tag{3}
$$

Eqs. (4) and (5) estimate $\lambda$ by its posterior mean $m(r) = E[\lambda \mid r]$, as an integral
over $S$. That is [Robbins' estimator](../barraza-ngram/1-counts.ipynb), and gives

$$
\hat\theta = \frac{m(r)}{n} = \frac{r+1}{n}\, \frac{P(r+1)}{P(r)}. \tag{6}
$$

The paper's idea is to use this estimate as the model: **after $r$ failures, step $n$ brings another
with probability $m(r)/n$.** The assumptions only motivate that rule. No $\lambda$ is ever drawn,
and the same $S$ serves at every $n$.

The prior, eq. (7), is the generalised inverse Gaussian (GIG) density with the parameters $\alpha$,
$\beta$ and $\mu$, for which [the previous chapter](../barraza-ngram/2-prior.ipynb) derives and
codes

$$
\begin{aligned}
m(r) &= c\, \frac{K_{\alpha+r+1}(z)}{K_{\alpha+r}(z)}, \cr
c &= \frac{\mu}{\sqrt{1+2\beta}}, \cr
z &= \frac{\mu\sqrt{1+2\beta}}{\beta},
\end{aligned}
$$

where $K$ is a modified Bessel function. The paper's first example is Musa's data set SS1A, from an
operating system.
"""

# %%
data = chapter.load("ss1a")
prior = GIG(**chapter.inputs["ss1a"])

r = np.arange(200)
m = prior.posterior_mean(r)
theta = m[2 : len(data) + 1] / data.times[1:]  # just after each failure
print(f"{prior}: m(2) = {m[2]:.2f}, and θ never exceeds {theta.max():.1e}")

# %% [markdown]
r"""
## Algorithm 1

The process starts from the data, with $r_0 = 2$ failures, the second of them at step $s_0$:

$$
\hat\theta_0 = \frac{r_0+1}{s_0}\, \frac{P(r_0+1)}{P(r_0)}. \tag{8}
$$

The paper's loop begins at $s_0$ itself. That step already holds the second failure and can hold no
other, so we begin with the next one. To be able to run the algorithm many times, we try it on a
coarse clock, from step 100 to step 1,000.
"""

# %%
rng = np.random.default_rng(seed)
start, end = 100, 1000


def algorithm_1() -> int:
    """The number of failures by the last step."""
    r = 2
    for i in range(start + 1, end + 1):
        if rng.random() < m[r] / i:  # eq. (6)
            r += 1
    return r


by_trials = [algorithm_1() for _ in range(1000)]
print(f"mean count {np.mean(by_trials):.1f} ± {stats.sem(by_trials):.1f}")

# %% [markdown]
r"""
## Thinning

SS1A spans millions of seconds, and nearly every trial brings no failure. If $\theta$ were a
constant $b$, the number of steps to the next failure would be geometric, and one draw would skip
them all.

In fact $\theta$ falls while we wait. So we take for $b$ its value at the very next step, which
bounds all later ones, and jump as if it stayed there. That proposes too many failures, so we keep a
proposal at step $i$ only with probability $\theta_i/b$. This is *thinning*. Each step then brings a
failure with probability $b \cdot \theta_i/b = \theta_i$, exactly as in Algorithm 1.
"""


# %%
def thinning() -> int:
    r, i = 2, start
    while True:
        b = min(1, m[r] / (i + 1))
        i += rng.geometric(b)
        if i > end:
            return r
        if rng.random() < m[r] / i / b:
            r += 1


by_thinning = [thinning() for _ in range(1000)]
print(f"mean count {np.mean(by_thinning):.1f} ± {stats.sem(by_thinning):.1f}")

process = BirthProcess(prior, start)
by_paperlib = [2 + len(path) for path in process.simulate(end, 4000, seed)]
equal_means = stats.f_oneway(by_trials, by_thinning, by_paperlib)  # an F test
assert equal_means.pvalue > 1e-6

# %% [markdown]
r"""
## The exact distribution

As the steps shrink, the failure intensity becomes $m(r)/t$. In the time $\tau = \log(t/s_0)$ the
count is then [a pure birth process](../barraza-ngram/3-failures.ipynb) with the rates $m(r)$. Only
ratios of times enter, so the unit of time does not matter. The probability $p_r$ of $r$ failures
obeys Kolmogorov's forward equation,

$$
\begin{aligned}
\frac{dp_r}{d\tau} &= m(r-1)\, p_{r-1} - m(r)\, p_r, \cr
p_2(0) &= 1.
\end{aligned}
$$

In matrix form this is $p' = pQ$, where the *generator* $Q$ has $-m(r)$ on its diagonal and $m(r)$
just above it. So $p(\tau) = p(0)\, e^{Q\tau}$. Its 2.5% and 97.5% quantiles are the 95% prediction
band of our figures.
"""

# %%
Q = np.diag(-m) + np.diag(m[:-1], 1)  # cut off at a count that is never reached
p = linalg.expm(Q * np.log(end / start))[2]
low, high = np.searchsorted(p.cumsum(), [0.025, 0.975])
print(f"mean count {p @ r:.1f}, 95% prediction interval {low} to {high}")
assert np.allclose(p[:150], process.count_pmf(end)[:150])

# %% tags=["hide-input"]
every_step = process.simulate(end, 4000, seed, every_tick=True)
simulated = {
    "Algorithm 1": [2 + len(path) for path in every_step],
    "thinning": by_paperlib,
}
rows = {
    name: [np.mean(x), np.std(x), stats.sem(x)] for name, x in simulated.items()
}
exact = process.count_pmf(end)
limit = stats.rv_discrete(values=(np.arange(len(exact)), exact))
rows["continuous time"] = [limit.mean(), limit.std(), None]
columns = ["Mean count", "Standard deviation", "Standard error of the mean"]
chapter.table(
    "simulators",
    pd.DataFrame(rows, columns).T.rename_axis("Method"),
    "The count at step 1,000, from two failures at step 100",
    caption="From the library, with 4,000 paths for each simulator. Continuous time gives a little more spread, because it allows two failures in one step.",
    formats=".2f",
)

# %% [markdown]
"""
## What we learnt

Even on so coarse a clock the three methods nearly agree, so from here on we work in continuous
time. The paper reports several minutes for one path, and [our benchmarks](../../book/speed.md) find
thinning thousands of times faster. The first claim below checks eq. (6) against the integral of eq.
(5), summed on a grid.
"""

# %% tags=["hide-input"]
grid = np.linspace(0, 400, 4001)[1:]
exponent = -(grid**2 + prior.mu**2) / (2 * prior.beta * grid)
kernel = grid ** (prior.alpha - 1) * np.exp(exponent)
posterior = stats.poisson.pmf(r[:, None], grid) * kernel
by_eq_5 = posterior @ grid / posterior.sum(axis=1)
by_eq_6 = (r + 1) * prior.pmf(r + 1) / prior.pmf(r)
errors = np.abs(np.array([by_eq_6, m]) / by_eq_5 - 1)
chapter.claims({"ratio": errors.max(), "rare": theta.max(), "run-time": None})

# %% [markdown]
"""
## Exercise

Follow the process to ten times its start, from steps 25, 100 and 10,000. Does the start matter?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** In continuous time it cannot, because only $\log(t/s_0)$ enters. On a coarse clock the
count varies less, since a step holds at most one failure.
"""

# %% tags=["solution"]
for s0 in (25, 100, 10_000):
    paths = BirthProcess(prior, s0).simulate(10 * s0, 4000, seed)
    counts = [2 + len(path) for path in paths]
    print(f"from {s0:,}: mean {np.mean(counts):.0f}, sd {np.std(counts):.1f}")
