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
# The time between failures

A manager wants to know how long the program will now run before it fails. Barraza (2015) answers
with a simple formula, and warns that the exact answer diverges. We derive both, and find that the
exact answer is just as simple.

As [before](1-process.ipynb), after $r$ failures tick $n$ brings another with probability $m(r)/n$.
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
## If the chance stayed as it is

With a fixed $\theta$, a run of exactly $k$ quiet ticks has the geometric probability

$$
P(k) = (1-\theta)^k\, \theta, \qquad k = 0, 1, 2, \dots \tag{9}
$$

and the mean length

$$
E[k] = \frac{1-\theta}{\theta}. \tag{10}
$$

Since $\theta$ is tiny this is nearly $1/\theta$, which gives the paper's mean time between
failures:

$$
\widehat{\mathrm{mtbf}} = \frac{n}{r+1}\, \frac{P(r)}{P(r+1)} = \frac{n}{m(r)}. \tag{11}
$$
"""

# %%
theta = 0.01
runs = np.arange(10_000)
chances = (1 - theta) ** np.arange(10_000) * theta
mean_run = runs @ chances

# %% tags=["hide-input"]
chapter.claims({"geometric": mean_run / ((1 - theta) / theta)})

# %% [markdown]
r"""
## As it falls

In truth $\theta$ keeps falling during the wait. From time $t$, the chance of still waiting at $u$
is $(t/u)^{m(r)}$, and a mean wait is the integral of that chance:

$$
\int_t^\infty \left(\frac{t}{u}\right)^{m(r)} du = \frac{t}{m(r) - 1} \qquad \text{for } m(r) > 1.
$$

So eq. (11) is a lower bound, as the paper says. But the exact mean diverges only if $m(r) \le 1$.
We compute both at each failure of SS1A, beside the maximum-likelihood estimate $t/r$.
"""

# %%
log = chapter.load("ss1a")
prior = GIG(**chapter.inputs["ss1a"])

seen = np.arange(2, len(log) + 1)
when = log.times[1:]
by_eq_11 = birth.mtbf(prior, seen, when)
exact = birth.exact_mtbf(prior, seen, when)
by_likelihood = when / seen

# %% tags=["hide-input"]
estimates = {
    "eq. (11)": by_eq_11,
    "exact": exact,
    "maximum likelihood": by_likelihood,
}
chapter.plot(
    "fig3",
    charts.waits(log, when, estimates),
    "The mean time between failures of SS1A",
    caption="Each estimate is made at an observed failure.",
    alt="Equation 11 starts below the maximum-likelihood estimate and ends "
    "above it. The exact mean runs just above equation 11.",
)

# %% [markdown]
"""
To be sure that the limit of a fine clock has not hidden a divergence, we also add up the mean wait
tick by tick. If the sum diverged, it would grow with the number of ticks.
"""

# %%
least_m = float(prior.posterior_mean(2))
shorter = birth.mean_run_length(least_m, n=1000, ticks=10_000)
longer = birth.mean_run_length(least_m, n=1000, ticks=100_000)

# %% tags=["hide-input"]
is_above = by_eq_11 > by_likelihood
chapter.tell(
    """
    Here $m(r)$ is never below {least_m:.1f}, and eq. (11) is at most
    {shortfall:.1%} short. It passes the maximum-likelihood estimate at failure
    {crossing}, where $m(r)$ drops below $r$.
    """,
    least_m=least_m,
    shortfall=1 - (by_eq_11 / exact).min(),
    crossing=seen[is_above.argmax()],
)

# %% tags=["hide-input"]
chapter.claims(
    {
        "diverges": longer / shorter - 1,
        "lower-bound": (exact / by_eq_11).min(),
        "smoothing": np.diff(is_above.astype(int)).sum(),
    }
)

# %% [markdown]
"""
## Exercise

The median wait is finite for every prior. Derive it, and compare it with the mean at the last
failure of SS1A.
"""

# %% [markdown] tags=["solution"]
r"""
Set $(t/u)^{m} = 1/2$. Then the wait $u - t$ is $t\,(2^{1/m} - 1)$, which for a large $m$ is near
$\log 2$ times the mean.
"""

# %% tags=["solution"]
median = birth.median_wait(prior, len(log), log.times[-1])
print(f"median {median:,.0f} s, mean {exact[-1]:,.0f} s")
