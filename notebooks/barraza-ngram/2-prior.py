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
r"""
# The prior and its posterior mean

Barraza's n-gram paper estimates a probability as $m(r)/n$, where $m(r)$ is the posterior mean of a
Poisson mean $\lambda$ after a count of $r$. [The last notebook](1-counts.ipynb) showed that

$$
m(r) = (r+1)\, \frac{P(r+1)}{P(r)}, \qquad
P(r) = \int_0^\infty \frac{\lambda^r}{r!}\, e^{-\lambda}\, S(\lambda) \, d\lambda.
$$

Here we meet the paper's mixing density $S$, do that integral, and find a way to compute $m(r)$ with
a pocket calculator.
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
from scipy import integrate, stats

from paperlib.models import GIG
from paperlib.models.barraza import estimators
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-ngram")

# %% [markdown]
r"""
## The generalised inverse Gaussian

The paper takes, "arbitrarily" as it says, the generalised inverse Gaussian (GIG) density

$$
S(\lambda) = \frac{\lambda^{\alpha-1}}{2 \mu^\alpha K_\alpha(\mu/\beta)}
\exp\left(-\frac{\lambda^2+\mu^2}{2\beta\lambda}\right), \qquad \lambda > 0. \tag{10}
$$

The exponent is highest at $\lambda = \mu$, so $\mu$ sets the centre. When $\beta$ is much less than
$\mu$ the variance is about $\beta\mu$, so $\beta$ sets the width. The power $\alpha$ tilts the
density, and is 1 throughout the paper.

$K$ is the modified Bessel function that `scipy.special.kv` computes. All that we need of it is one
integral, for any $\nu$ and positive $A$ and $B$:

$$
\int_0^\infty \lambda^{\nu-1} e^{-A\lambda - B/\lambda} \, d\lambda
= 2 \left(\frac{B}{A}\right)^{\nu/2} K_\nu\left(2\sqrt{AB}\right).
$$

With $\nu = \alpha$, $A = 1/(2\beta)$ and $B = \mu^2/(2\beta)$ it gives the denominator of eq. (10).
The paper uses one such prior for each of its two logs.
"""

# %%
prior = GIG(**chapter.inputs["sys14c"])
ss1a_prior = GIG(**chapter.inputs["ss1a"])

x = np.linspace(0, 400, 40_001)
areas = [integrate.simpson(each.pdf(x), x=x) for each in (prior, ss1a_prior)]

# %% tags=["hide-input"]
shown = np.linspace(0, 50, 251)
for id, each, name in [("fig3", prior, "14C"), ("fig4", ss1a_prior, "SS1A")]:
    mean = each.moment(1)
    spread = np.sqrt(each.moment(2) - mean**2)
    chapter.plot(
        id,
        charts.mixing_density(shown, each.pdf(shown), top=0.12),
        f"The mixing density for {name}",
        caption=f"α = {each.alpha:g}, β = {each.beta:g} and μ = {each.mu:g}. "
        f"The mean is {mean:.1f} and the standard deviation {spread:.1f}. "
        "Figs. 3 and 4 have the same axes.",
        alt=f"A density with one peak, at {shown[each.pdf(shown).argmax()]:g}.",
    )

# %% tags=["hide-input"]
chapter.claims({"density": areas[0], "density-ss1a": areas[1]})

# %% [markdown]
r"""
The paper's captions give both densities to SS1A. The author's 2015 paper has Fig. 4's parameters
for SS1A, so we read Fig. 3 as 14C's.

## The posterior mean

Multiply $S$ by the Poisson probability $\lambda^r e^{-\lambda}/r!$. The power of $\lambda$ grows by
$r$, and $A$ grows by one. So the posterior is again a GIG:

$$
S(\lambda \mid r) \propto \lambda^{\alpha+r-1}
\exp\left(-\frac{1+2\beta}{2\beta}\,\lambda - \frac{\mu^2}{2\beta\lambda}\right).
$$

Give names to the two numbers that the Bessel integral needs:

$$
c = \sqrt{B/A} = \frac{\mu}{\sqrt{1+2\beta}}, \qquad
z = 2\sqrt{AB} = \frac{\mu\sqrt{1+2\beta}}{\beta}.
$$

The integral with $\nu = \alpha + r$ is then $2 c^{\alpha+r} K_{\alpha+r}(z)$, which makes

$$
P(r) = \frac{c^r}{r!}\, (1+2\beta)^{-\alpha/2}\, \frac{K_{\alpha+r}(z)}{K_\alpha(\mu/\beta)}.
$$

In eq. (8) nearly everything cancels, and we are left with

$$
m(r) = c\, \frac{K_{\alpha+r+1}(z)}{K_{\alpha+r}(z)}.
$$

Let us check that against Bayes's rule itself, summed on a grid with no Bessel function in it.
"""

# %%
r = np.arange(61)
m = prior.posterior_mean(r)
p = prior.pmf(np.arange(62))

grid = x[1:]
exponent = -(grid**2 + prior.mu**2) / (2 * prior.beta * grid)
kernel = grid ** (prior.alpha - 1) * np.exp(exponent)
posterior = stats.poisson.pmf(r[:, None], grid) * kernel
by_bayes_rule = posterior @ grid / posterior.sum(axis=1)
by_eq_8 = (r + 1) * p[1:] / p[:-1]

# %% tags=["hide-input"]
errors = np.abs(np.array([by_eq_8, m]) / by_bayes_rule - 1)
chapter.claims({"bayes-rule": errors.max()})

# %% [markdown]
r"""
### A recurrence, worked by hand

$K$ overflows when $r$ is large, but we need it only once. It obeys
$K_{\nu+1}(z) = K_{\nu-1}(z) + (2\nu/z)\, K_\nu(z)$. Divide by $K_\nu(z)$ and multiply by $c$:

$$
m(r) = \frac{c^2}{m(r-1)} + g\,(\alpha + r), \qquad g = \frac{2c}{z} = \frac{2\beta}{1+2\beta}.
$$

This is stable once $\alpha + r \ge 0$. For a very negative $\alpha$, use the ratio until then.

Take $\alpha = -\tfrac12$, $\beta = \tfrac32$ and $\mu = 8$, so that $c = 4$ and $g = \tfrac34$.
Since $K_{-1/2} = K_{1/2}$, even the first value needs no table:

$$
\begin{aligned}
m(0) &= c = 4, \\
m(1) &= 16/4 + \tfrac34 \cdot \tfrac12 = 4.375, \\
m(2) &= 16/4.375 + \tfrac34 \cdot \tfrac32 \approx 4.782.
\end{aligned}
$$

After two occurrences in 1,000 trials the estimate is 0.004782, where $r/n$ is 0.002. The prior
expected more than two, and pulls the count up.
"""

# %%
by_hand = [4, 4.375, 4.782]
by_library = GIG(alpha=-0.5, beta=1.5, mu=8).posterior_mean([0, 1, 2])

assert np.allclose(by_library, by_hand, atol=5e-4)

# %% [markdown]
"""
## Six estimators side by side

Good–Turing needs many events, so we draw the counts of 50,000 from $P$, and count those counts.
"""

# %%
n = 10_000
lines = {
    "mixed Poisson": m,
    "Laplace": n * estimators.laplace(r, n),
    "linear discount": n * estimators.linear_discount(r, n, k=0.25),
    "absolute discount": n * estimators.absolute_discount(r, n, b=5),
    "succession": n * estimators.succession(r, n, b=8, s=100),
}
frequencies = np.random.default_rng(seed).multinomial(50_000, p / p.sum())
good_turing = n * estimators.good_turing(frequencies, n)[:-1]
good_turing[frequencies[:-1] < 100] = np.nan

# %% tags=["hide-input"]
chapter.plot(
    "estimators",
    charts.adjusted_counts(lines, good_turing),
    "Six ways to adjust a count",
    caption="With the prior of Fig. 3. Good–Turing is shown where at least "
    "100 simulated events had that count. The constants of the straight lines "
    "(k = 0.25; b = 5; b = 8 and s = 100) are chosen to tell them apart.",
    alt="Four straight lines, and the curve of the mixed-Poisson estimate "
    "with Good–Turing points along it.",
)

# %% tags=["hide-input"]
chapter.tell(
    """
    The mixed-Poisson estimate pulls every count towards the centre of $S$: a
    count of 0 becomes {at_0:.1f}, and one of 60 becomes {at_60:.1f}.
    Good–Turing finds the same curve without knowing $S$.
    """,
    at_0=m[0],
    at_60=m[60],
)

# %% tags=["hide-input"]
steps = np.diff(m)
turns = np.count_nonzero(np.diff(np.sign(np.diff(p))))
chapter.claims({"nonlinear": steps[-1] / steps[0], "rise-and-fall": turns})

# %% [markdown]
r"""
## Exercise

For large $r$ the estimate $m(r)$ is nearly straight after all. Find its slope, and show that no
step $m(r+1) - m(r)$ is ever larger.
"""

# %% [markdown] tags=["solution"]
r"""
Subtract two lines of the recurrence:

$$
m(r+1) - m(r) = g - c^2 \left(\frac{1}{m(r-1)} - \frac{1}{m(r)}\right).
$$

One more count multiplies the posterior by $\lambda$, so $m(r+1) = E[\lambda^2 \mid r]/m(r)$. A step of
$m$ is therefore the posterior's variance over its mean, and positive. So the bracket is positive too,
and each step is below $g$. The bracket dies away as $m$ grows, so the slope tends to
$g = 2\beta/(1+2\beta)$.
"""

# %% tags=["solution"]
far = np.diff(prior.posterior_mean(np.arange(5001)))
g = 2 * prior.beta / (1 + 2 * prior.beta)
print(f"first step {far[0]:.3f}, largest {far.max():.3f}, g = {g:.3f}")
