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
# The mean time between failures

How long will the program now run before it fails? Barraza (2015) answers with a simple formula for
the mean time between failures (MTBF), and warns that the exact mean diverges.

**Result.** The formula is a close lower bound. The exact mean is just as simple, and is finite for
every prior that the paper uses.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
import numpy as np

from paperlib.models import GIG
from paperlib.models.barraza import birth
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## The paper's formula

After $r$ failures, [time step $n$ brings another](1-process.ipynb) with probability
$\theta = m(r)/n$. If $\theta$ stayed fixed, the length $k$ of a failure-free run would be
geometric,

$$
\begin{aligned}
P(k) &= (1-\theta)^k\, \theta, \cr
k &= 0, 1, 2, \dots,
\end{aligned} \tag{9}
$$

with the mean $(1-\theta)/\theta$, which is eq. (10). Since $\theta$ is tiny, that is nearly
$1/\theta$:

$$
\widehat{\mathrm{mtbf}} = \frac{n}{r+1}\, \frac{P(r)}{P(r+1)} = \frac{n}{m(r)}. \tag{11}
$$

## The exact mean

In truth $\theta$ keeps falling during the run. In continuous time, the probability of no failure
from $t$ to $u$ is $(t/u)^{m(r)}$, and a mean is the integral of its survival function:

$$
\int_t^\infty \left(\frac{t}{u}\right)^{m(r)} du = \frac{t}{m(r) - 1} \qquad \text{for } m(r) > 1.
$$

So eq. (11) is a lower bound, as the paper says, but the exact mean diverges only if $m(r) \le 1$.
We compute both at each failure of SS1A, beside $t/r$, the maximum-likelihood estimate for a
constant intensity.
"""

# %%
data = chapter.load("ss1a")
prior = GIG(**chapter.inputs["ss1a"])

r = np.arange(2, len(data) + 1)
t = data.times[1:]
m = prior.posterior_mean(r)
by_eq_11 = birth.mtbf(prior, r, t)
exact = birth.exact_mtbf(prior, r, t)
assert np.allclose([t / m, t / (m - 1)], [by_eq_11, exact])

is_above = by_eq_11 > t / r
print(f"m(r) ≥ {m.min():.1f}, so eq. (11) is at most {1 / m.min():.1%} short")
print(f"it passes t/r at failure {r[is_above.argmax()]}")

# %% tags=["hide-input"]
estimates = {
    "eq. (11)": by_eq_11,
    "exact": exact,
    "constant intensity, t/r": t / r,
}
chapter.plot(
    "fig3",
    charts.waits(data, t, estimates),
    "The mean time between failures of SS1A",
    caption="Each estimate is made at an observed failure. Eq. (11) passes t/r, the maximum-likelihood estimate for a constant intensity, where m(r) drops below r.",
    alt="Equation 11 starts below the maximum-likelihood estimate and ends above it. The exact mean runs just above equation 11.",
)

# %% [markdown]
"""
To be sure that continuous time has not hidden a divergence, we also sum the survival probabilities
step by step, from $n = 1{,}000$ and with the smallest $m(r)$. A divergent sum would grow with the
number of terms.
"""

# %%
sums = []
for terms in (10_000, 100_000):
    steps = 1000 + np.arange(1, terms)
    sums.append(1 + np.cumprod(1 - m.min() / steps).sum())
    print(f"{terms:,} terms: {sums[-1]:.4f} steps")
assert np.isclose(sums[-1], birth.mean_run_length(m.min(), 1000, 100_000))

# %% [markdown]
"""
## What we learnt

The author's caution is not needed for his own examples: $t/(m(r) - 1)$ is exact, and eq. (11) is
within a few per cent of it.
"""

# %% tags=["hide-input"]
theta = 0.01
runs = np.arange(10_000)
mean_run = runs @ ((1 - theta) ** np.arange(10_000) * theta)
chapter.claims(
    {
        "geometric": mean_run / ((1 - theta) / theta),
        "diverges": sums[1] / sums[0] - 1,
        "lower-bound": (exact / by_eq_11).min(),
        "smoothing": np.diff(is_above.astype(int)).sum(),
    }
)

# %% [markdown]
"""
## Exercise

The median time to the next failure is finite for every prior. Derive it, and compare it with the
mean at the last failure of SS1A.
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** Set $(t/u)^{m} = 1/2$. Then $u - t = t\,(2^{1/m} - 1)$, which for a large $m$ is near
$\log 2$ times the mean.
"""

# %% tags=["solution"]
median = t[-1] * (2 ** (1 / m[-1]) - 1)
print(f"median {median:,.0f} seconds, mean {exact[-1]:,.0f} seconds")
