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
# Empirical Bayes estimators

How should we estimate the probability of an event that we have seldom or never seen? A language
model faces this question for every *n-gram*, a sequence of words. Barraza's n-gram paper observes
that a tester faces it too, having seen a few failures in millions of seconds.

**Result.** The usual estimators of language modelling are linear in the observed count. The paper
replaces them by Robbins' estimator, which need not be. Its formulas are right, except that one
ratio is printed upside down. Numbered equations carry the paper's numbers.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
import numpy as np
from scipy import stats

from paperlib import FailureLog
from paperlib.models.barraza import estimators
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-ngram")

# %% [markdown]
"""
## Two shapes of failure curve

When faults are corrected as they are detected, the [failure
intensity](../../book/primer.ipynb#intensity-and-mean-value-function) falls, and the *failure curve*,
the cumulative number of failures against time, is concave. That is reliability growth. Sometimes
the intensity first rises, perhaps because new code was added. The curve is then *S-shaped*, and is
steepest at its inflexion point.

The paper shows one curve of each kind from [Musa's data](../../book/data.md), without naming them.
We chose System 1, and System 14C, whose inflexion point the paper puts at 5 million seconds. We
locate that point as the peak of a kernel density estimate of the failure times.
"""

# %%
typical = chapter.load("sys1")
inflected = chapter.load("sys14c")

times = np.linspace(0, inflected.end, 2001)
steepest = times[stats.gaussian_kde(inflected.times)(times).argmax()]
print(f"System 14C is steepest at {steepest / 1e6:.1f} million seconds")


# %% tags=["hide-input"]
def show_curve(id: str, data: FailureLog, title: str, shape: str) -> None:
    fig, ax = plots.figure(f"Time ({data.unit})", "Cumulative failures")
    plots.observed(ax, data)
    chapter.plot(
        id,
        fig,
        title,
        caption=f"Musa's {data.name}. The choice of data set is ours.",
        alt=f"A step function of {len(data)} failures that {shape}.",
    )


show_curve(
    "fig1",
    typical,
    "A concave failure curve",
    "rises steeply and then flattens",
)
show_curve(
    "fig2",
    inflected,
    "An S-shaped failure curve",
    "starts slowly, steepens and flattens",
)

# %% [markdown]
r"""
## Linear estimators

Suppose that an event has occurred $r$ times in $n$ independent Bernoulli trials. The
maximum-likelihood estimate of its probability $\theta$ is $r/n$, which declares an unseen event
impossible. A Bayesian avoids that by giving $\theta$ a prior and taking its posterior mean,

$$
\hat\theta = E[\theta \mid r, n]. \tag{1}
$$

Under a uniform prior the posterior is a beta distribution, whose mean is *Laplace's law of
succession*,

$$
\hat\theta = \frac{r+1}{n+2}. \tag{3}
$$

It acts as if each of the two outcomes had been seen once more. Adding $b$ occurrences to each of
$s$ outcomes gives the *generalised law of succession*,

$$
\hat\theta = \frac{r+b}{n+sb}. \tag{4}
$$

Language models also use *discounting* (Ney, Essen and Kneser, 1994), which reserves a proportion
$k$ or an amount $b$ of every count for the unseen events:

$$
\begin{aligned}
\hat\theta &= (1-k)\,\frac{r+b}{n} \quad \text{(linear)}, \cr
\hat\theta &= \frac{\max(r-b,\, 0)}{n} \quad \text{(absolute)}.
\end{aligned}
$$

Absolute discounting is the basis of Kneser–Ney smoothing, the classic n-gram estimator. The
truncation at zero is ours, and keeps $\hat\theta$ a probability. The linear discount returns
[at the end of the chapter](4-linearity.ipynb), where it fits the failure data.

Each estimator replaces $r$ by an *adjusted count* $n\hat\theta$. In all four, one more occurrence
adds a constant amount to it.
"""

# %%
n = 10_000
r = np.arange(10, 61)
k, b, s = 0.25, 5, 100  # any constants will do

estimates = {
    "Laplace": (r + 1) / (n + 2),
    "generalised succession": (r + b) / (n + s * b),
    "linear discounting": (1 - k) * (r + b) / n,
    "absolute discounting": np.maximum(r - b, 0) / n,
}
for name, estimate in estimates.items():
    print(f"{name:23} r = 10, 11, 12 become", (n * estimate[:3]).round(2))

by_paperlib = [
    estimators.laplace(r, n),
    estimators.succession(r, n, b, s),
    estimators.linear_discount(r, n, k, b),
    estimators.absolute_discount(r, n, b),
]
assert np.allclose(list(estimates.values()), by_paperlib)

theta = np.linspace(0, 1, 10_001)  # eq. (1) on a grid, for r = 3 and n = 10
prior = np.ones_like(theta)
posterior = prior * stats.binom.pmf(3, 10, theta)
posterior_mean = np.average(theta, weights=posterior)
print(f"eq. (1) gives {posterior_mean:.4f}, and eq. (3) {4 / 12:.4f}")

# %% [markdown]
r"""
## Robbins' estimator

The paper wants an adjusted count that is not linear in $r$. When $n$ is large and $\theta$ is
small, the count is approximately Poisson with mean $\lambda = n\theta$,

$$
P(r \mid \lambda) = \frac{\lambda^r}{r!}\, e^{-\lambda}, \tag{5}
$$

so an estimate $\hat\lambda$ gives $\hat\theta = \hat\lambda/n$, which is eq. (6). Now give
$\lambda$ a prior density $S$, which the paper calls the *mixing density*. The count then has the
mixed Poisson distribution

$$
P(r) = \int_0^\infty \frac{\lambda^r}{r!}\, e^{-\lambda}\, S(\lambda) \, d\lambda.
$$

The paper's $\hat\lambda$ is the posterior mean. We write it as $m(r)$, to show its dependence on
the count:

$$
\begin{aligned}
\hat\theta &= \frac{m(r)}{n}, \cr
m(r) &= E[\lambda \mid r] = \frac{1}{P(r)} \int_0^\infty \lambda\, \frac{\lambda^r}{r!}\, e^{-\lambda}\, S(\lambda) \, d\lambda.
\end{aligned} \tag{7}
$$

Since $\lambda \cdot \lambda^r / r! = (r+1)\, \lambda^{r+1}/(r+1)!$, the integral equals
$(r+1)\, P(r+1)$, and

$$
\hat\theta = \frac{r+1}{n}\, \frac{P(r+1)}{P(r)}. \tag{8}
$$

Apart from the divisor $n$, this is *Robbins' estimator* (Robbins, 1956). The paper calls the ratio
$P(r+1)/P(r)$ the *smoothing factor*.

The method is called *empirical Bayes* because eq. (8) needs only $P$, which can be estimated from
data. If $N_r$ different events were each seen $r$ times, then $N_{r+1}/N_r$ estimates the smoothing
factor. This gives the *Good–Turing estimator* (Good, 1953), for which no prior has to be chosen:

$$
\hat\theta = \frac{r+1}{n}\, \frac{N_{r+1}}{N_r}.
$$

The paper's eq. (2) prints the ratio the other way up. A case with a known answer shows which is
right. A gamma prior with shape $a$ and rate $c$ gives $m(r) = (r+a)/(1+c)$ and a negative binomial
$P$, to which $N_r$ is proportional when there are many events.
"""


# %%
def robbins(P: np.ndarray) -> np.ndarray:
    """The adjusted counts for r = 0, 1, ..., from P(0), P(1), ..."""
    r = np.arange(len(P) - 1)
    return (r + 1) * P[1:] / P[:-1]


shape, rate = 2, 1
P = stats.nbinom(shape, rate / (1 + rate)).pmf(np.arange(7))
known_answer = (np.arange(6) + shape) / (1 + rate)
as_printed = robbins(1 / P)

print("posterior mean     ", known_answer)
print("eq. (8)            ", robbins(P).round(2))
print("eq. (2) as printed ", as_printed.round(1))
assert np.allclose(robbins(P), n * estimators.good_turing(P, n)[:-1])

# %% [markdown]
"""
## What we learnt

Robbins' estimator turns any prior into an adjusted count. The misprint in eq. (2) does no harm,
because the paper continues with eq. (8). But a single program supplies one count and not thousands,
so we cannot estimate $P$ as Good and Turing do, and must choose $S$. A gamma prior gives another
linear estimator; [the next notebook](2-prior.ipynb) has the paper's choice, which does not.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "which-logs": None,
        "inflexion": steepest / 1e6,
        "laplace": abs(posterior_mean - estimators.laplace(3, 10)),
        "linear": n * np.abs(np.diff(by_paperlib, 2)).max(),
        "good-turing": np.max(as_printed / known_answer),
    }
)
