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

[Robbins' estimator](1-counts.ipynb) $m(r)$ is the posterior mean of a Poisson mean $\lambda$ after
a count of $r$. What does it look like under the prior that Barraza's n-gram paper chooses?

**Result.** It is a ratio of two Bessel functions, which a one-line recurrence computes. It is not
linear in $r$, as the paper says, but it is only gently curved, and its slope is always below one.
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
from scipy import integrate, special, stats

from paperlib.models import GIG
from paperlib.models.barraza import estimators
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-ngram")

# %% [markdown]
r"""
## The generalised inverse Gaussian prior

The paper takes, “arbitrarily” as it says, the generalised inverse Gaussian (GIG) density

$$
\begin{gathered}
S(\lambda) = \frac{\lambda^{\alpha-1}}{2 \mu^\alpha K_\alpha(\mu/\beta)} \exp\left(-\frac{\lambda^2+\mu^2}{2\beta\lambda}\right), \cr
\lambda > 0,
\end{gathered} \tag{10}
$$

where $K$ is the modified Bessel function of the second kind. When $\beta$ is much less than $\mu$,
the mean is about $\mu$ and the variance about $\beta\mu$. The index $\alpha$ is 1 throughout the
paper, which uses one prior for each of its two data sets, Musa's System 14C, a real-time system,
and SS1A, an operating system. Both were recorded in operational use.
"""

# %%
prior = GIG(**chapter.inputs["sys14c"])
ss1a_prior = GIG(**chapter.inputs["ss1a"])

x = np.linspace(0, 400, 40_001)
integrals = []
for each in (prior, ss1a_prior):
    integrals.append(integrate.simpson(each.pdf(x), x=x))
    print(f"{each} integrates to {integrals[-1]:.6f}")

# %% tags=["hide-input"]
shown = np.linspace(0, 50, 251)
for id, each, name in [
    ("fig3", prior, "System 14C"),
    ("fig4", ss1a_prior, "SS1A"),
]:
    mean = each.moment(1)
    spread = np.sqrt(each.moment(2) - mean**2)
    chapter.plot(
        id,
        charts.mixing_density(shown, each.pdf(shown), top=0.12),
        f"The prior density for {name}",
        caption=f"α = {each.alpha:g}, β = {each.beta:g} and μ = {each.mu:g}. "
        f"The mean is {mean:.1f} and the standard deviation {spread:.1f}.",
        alt=f"A density with one peak, at {shown[each.pdf(shown).argmax()]:g}.",
    )

# %% [markdown]
r"""
The paper's captions assign both densities to SS1A. The author's 2015 paper uses the parameters of
Fig. 4 for SS1A, so we read Fig. 3 as belonging to System 14C.

## The posterior mean

We need one integral, which holds for any $\nu$ and for positive $A$ and $B$:

$$
\begin{gathered}
\int_0^\infty \lambda^{\nu-1} e^{-A\lambda - B/\lambda} \, d\lambda = 2 c^\nu K_\nu(z), \cr
c = \sqrt{B/A}, \cr
z = 2\sqrt{AB}.
\end{gathered}
$$

The prior has this form with $\nu = \alpha$, $A = 1/(2\beta)$ and $B = \mu^2/(2\beta)$. Multiplying
it by the Poisson likelihood $\lambda^r e^{-\lambda}/r!$ adds $r$ to $\nu$ and 1 to $A$, so the
posterior is again a GIG distribution. Its mean is the ratio of the integrals with
$\nu = \alpha + r + 1$ and $\nu = \alpha + r$:

$$
\begin{aligned}
m(r) &= c\, \frac{K_{\alpha+r+1}(z)}{K_{\alpha+r}(z)}, \cr
c &= \frac{\mu}{\sqrt{1+2\beta}}, \cr
z &= \frac{\mu\sqrt{1+2\beta}}{\beta}.
\end{aligned}
$$

$K$ overflows when $r$ is large, but we need it only for $r = 0$. Dividing the identity
$K_{\nu+1}(z) = K_{\nu-1}(z) + (2\nu/z)\, K_\nu(z)$ by $K_\nu(z)/c$ gives a recurrence, whose
rounding errors die away if $\alpha + r \ge 0$:

$$
\begin{aligned}
m(r) &= \frac{c^2}{m(r-1)} + g\,(\alpha + r), \cr
g &= \frac{2\beta}{1+2\beta}.
\end{aligned}
$$
"""


# %%
def posterior_means(alpha: float, beta: float, mu: float) -> np.ndarray:
    """m(0), m(1), ..., m(60)."""
    c = mu / np.sqrt(1 + 2 * beta)
    z = mu * np.sqrt(1 + 2 * beta) / beta
    g = 2 * beta / (1 + 2 * beta)
    m = [c * special.kve(alpha + 1, z) / special.kve(alpha, z)]  # K(z) exp(z)
    for r in range(1, 61):
        m.append(c**2 / m[-1] + g * (alpha + r))
    return np.array(m)


r = np.arange(61)
m = prior.posterior_mean(r)
by_recurrence = posterior_means(prior.alpha, prior.beta, prior.mu)
print("m(0), m(20), m(40), m(60) =", by_recurrence[::20].round(2))
assert np.allclose(by_recurrence, m)

# %% [markdown]
r"""
The estimator shrinks each count towards the prior's mean. The same integral gives the mixed Poisson
distribution,

$$
P(r) = \frac{c^r}{r!}\, (1+2\beta)^{-\alpha/2}\, \frac{K_{\alpha+r}(z)}{K_\alpha(\mu/\beta)}.
$$

As a check that uses no Bessel function, we apply Bayes's rule on a grid of $\lambda$, and compare
it with both $m(r)$ and eq. (8).
"""

# %%
grid = x[1:]
exponent = -(grid**2 + prior.mu**2) / (2 * prior.beta * grid)
kernel = grid ** (prior.alpha - 1) * np.exp(exponent)
posterior = stats.poisson.pmf(r[:, None], grid) * kernel
by_bayes_rule = posterior @ grid / posterior.sum(axis=1)

P = prior.pmf(np.arange(62))
smoothing_factor = P[1:] / P[:-1]
errors = np.abs(np.array([m, (r + 1) * smoothing_factor]) / by_bayes_rule - 1)
print(f"largest relative error: {errors.max():.6f}")

# %% tags=["hide-input"]
fig, (left, right) = plots.figure(
    "Count, r", "Probability, P(r)", columns=2, size=(6.4, 2.8)
)
left.plot(r, P[:-1], "o", markersize=2.5, label="_P(r)")
right.plot(r, smoothing_factor, "o", markersize=2.5, label="_smoothing factor")
right.axhline(1, color=plots.GREY, linestyle=":", label="_one")
right.set(yscale="log", ylabel="Smoothing factor, P(r + 1)/P(r)")
chapter.plot(
    "smoothing-factor",
    fig,
    "The mixed Poisson distribution and its smoothing factor",
    caption="With the prior of Fig. 3. The factor is above one while P rises, and below one after its mode.",
    alt="On the left a distribution with one peak. On the right a falling curve that crosses one at that peak.",
)

# %% [markdown]
"""
## How far from linear is it?

We set $m(r)$ beside two of [the linear estimators](1-counts.ipynb). To show the Good–Turing
estimator as well, we draw the counts of 50,000 events from $P$, and tabulate their frequencies
$N_r$.
"""

# %%
n = 10_000
lines = {
    "Robbins, GIG prior": m,
    "Laplace": n * estimators.laplace(r, n),
    "linear discounting": n * estimators.linear_discount(r, n, k=0.25),
}
frequencies = np.random.default_rng(seed).multinomial(50_000, P / P.sum())
good_turing = n * estimators.good_turing(frequencies, n)[:-1]
good_turing[frequencies[:-1] < 100] = np.nan  # too few events to be shown

# %% tags=["hide-input"]
chapter.plot(
    "estimators",
    charts.adjusted_counts(lines, good_turing),
    "The adjusted counts of four estimators",
    caption="With the prior of Fig. 3. Good–Turing recovers Robbins' estimator without knowing the prior. The linear discount has k = 0.25. The other linear estimators are straight lines too.",
    alt="On the left, two straight lines and a gently convex curve with Good–Turing points along it. On the right, the slope of that curve, which rises and stays below one.",
)

# %% [markdown]
r"""
The curvature is hard to see in $m$ itself, so the right panel shows its slope
$\Delta(r) = m(r+1) - m(r)$. One more occurrence multiplies the posterior by $\lambda$, so
$m(r+1) = E[\lambda^2 \mid r]/m(r)$. Hence $\Delta(r)$ is the posterior variance divided by the
posterior mean, and is positive. Subtracting two steps of the recurrence then bounds it from above:

$$
\Delta(r) = g - c^2 \left(\frac{1}{m(r-1)} - \frac{1}{m(r)}\right) < g < 1.
$$

## What we learnt

Under a GIG prior, each occurrence raises the adjusted count by less than one.
[The next notebook](3-failures.ipynb) shows that this bound decides the shape of the failure curve.
"""

# %% tags=["hide-input"]
slope = np.diff(m)
chapter.claims(
    {
        "density": integrals[0],
        "density-ss1a": integrals[1],
        "bayes-rule": errors.max(),
        "nonlinear": slope[-1] / slope[0],
        "rise-and-fall": np.count_nonzero(np.diff(np.sign(np.diff(P)))),
    }
)

# %% [markdown]
r"""
## Exercise

Take $\alpha = -\tfrac12$, $\beta = \tfrac32$ and $\mu = 8$, and compute $m(2)$ by hand. You will
need only the symmetry $K_{-\nu} = K_\nu$.
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** Here $c = 4$ and $g = \tfrac34$. By the symmetry $m(0) = c = 4$, so
$m(1) = 16/4 + \tfrac34 \cdot \tfrac12 = 4.375$ and
$m(2) = 16/4.375 + \tfrac34 \cdot \tfrac32 \approx 4.782$.
"""

# %% tags=["solution"]
print(posterior_means(alpha=-0.5, beta=1.5, mu=8)[:3].round(3))
