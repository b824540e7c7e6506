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
# Does the estimator need to be nonlinear?

Both of Barraza's papers rest on one premise: the linear estimators of language modelling will not
do, because “a nonlinear dependence on $r$ is required” to follow a failure curve. Neither paper
tests it. We do so here for System 14C and SS1A, and [the next
chapter](../barraza-growth/6-priors.ipynb) does for the other data sets.

**Result.** The paper's $m(r)$ is so nearly straight that no test could tell it from a line, on data
of this length. The line that fits is the paper's own linear discount.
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
from scipy import optimize

from paperlib import FailureLog
from paperlib.models import GIG
from paperlib.models.barraza import hypotheses, inference
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-ngram")

# %% [markdown]
r"""
## A linear baseline

A gamma prior with shape $a$ and rate $d$ has the posterior mean $(r + a)/(1 + d)$. So any line

$$
\begin{gathered}
m(r) = m_0 + m_1 r, \cr
m_0 > 0, \cr
0 \le m_1 \le 1,
\end{gathered}
$$

is an empirical Bayes estimator too, or a limit of one. Divided by the number of trials $n$, it is
also [the linear discount](1-counts.ipynb) $(1 - k)(r + b)/n$ that the paper lists and sets
aside, with $m_1 = 1 - k$ and $m_0 = (1 - k)\,b$. It has two parameters, as many as the
paper chooses in its generalised inverse Gaussian (GIG) prior. We fit both families by maximising
[the log-likelihood $\ell$ of the birth process](3-failures.ipynb).
"""


# %%
def log_likelihood(m: np.ndarray, data: FailureLog) -> float:
    """m holds m(2), ..., m(N)."""
    t = np.r_[data.times[1:], data.end]
    return np.log(m[:-1] / t[1:-1]).sum() - m @ np.diff(np.log(t))


def best_line(data: FailureLog) -> float:
    r = np.arange(2, len(data) + 1)
    found = optimize.minimize(
        lambda line: -log_likelihood(line[0] + line[1] * r, data),
        x0=[10, 0.5],
        bounds=[(1e-9, None), (0, 1)],
    )
    return -found.fun


names = ["sys14c", "ss1a"]
datasets = [chapter.load(name) for name in names]
for data in datasets:
    print(f"{data.name}: the best line has ℓ = {best_line(data):.2f}")
    assert np.isclose(best_line(data), hypotheses.fit_line(data).log_likelihood)

# %% [markdown]
"""
## The test

This time the statistic $D$ is the log-likelihood of the best GIG prior less that of the best line.
Neither family contains the other, so $D$ can be negative. We again find its null distribution by a
bootstrap: we simulate 2,000 data sets from the best line, with resampled residuals, and fit both
families to each.
"""

# %%
rows = {}
curves = {}
for name, data in zip(names, datasets, strict=True):
    r = np.arange(2, len(data) + 1)
    m = GIG(**chapter.inputs[name]).posterior_mean(r)
    straightened = np.polyval(np.polyfit(r, m, 1), r)  # by least squares
    line = hypotheses.fit_line(data)
    gig = inference.fit_prior(data)
    curves[data.name] = r, m, gig.prior.posterior_mean(r), line
    rows[data.name] = {
        "Paper's curve": log_likelihood(m, data),
        "The same, straightened": log_likelihood(straightened, data),
        "Best GIG prior": gig.log_likelihood,
        "Best line": line.log_likelihood,
        "HPP": inference.hpp_log_likelihood(data),
        "p-value": hypotheses.linearity_test(data, 2000, seed, True).p_value,
    }
fits = pd.DataFrame(rows).T

# %% tags=["hide-input"]
chapter.table(
    "linear-fits",
    fits.rename_axis("Data set"),
    "Log-likelihoods of nonlinear and linear estimators",
    caption="The second column replaces the paper's curve by its least-squares line. The p-value tests the null hypothesis that m(r) is linear, so a small one would show that the curve is needed. The HPP is a homogeneous Poisson process.",
    formats=".2f",
)
fig, axes = plots.figure(
    "Failures so far, r", "Adjusted count, m(r)", columns=2
)
for ax, (name, (r, m, best_gig, line)) in zip(
    axes, curves.items(), strict=True
):
    ax.plot(r, m, label="the paper's curve")
    ax.plot(r, best_gig, label="the best GIG prior")
    ax.plot(r, line.posterior_mean(r), label="the best line")
    ax.set(title=name, ylim=(0, None))
chapter.plot(
    "linearity",
    fig,
    "The paper's m(r) beside the best nonlinear and linear ones",
    caption="Over the failure counts that each data set reaches.",
    alt="In each panel the paper's curve is nearly straight, and the two best fits lie close together with another slope.",
    digits=3,
)

# %% [markdown]
"""
For System 14C the best GIG prior gives a constant $m(r)$, so the two fits coincide. For SS1A the
line fits better, but an HPP beats them all, so SS1A supports neither form of the model.

## Could any test have detected the curvature?

Suppose that the paper's curve is the truth. By the Neyman–Pearson lemma, the most powerful test of
a given line against that curve uses their likelihood ratio. We find its power by simulating from
the curve and from its straightened version. No test of linearity at the same level can do better.
"""

# %%
powers = [
    hypotheses.curvature_power(
        data, GIG(**chapter.inputs[name]), level=0.025, seed=seed
    )
    for name, data in zip(names, datasets, strict=True)
]

# %% tags=["hide-input"]
chapter.tell(
    """
    The power is {first_power:.0%} for System 14C and {second_power:.0%} for SS1A, where a test that ignores the
    data has 2.5%. So our test was almost bound to accept the line.
    """,
    first_power=powers[0],
    second_power=powers[1],
)

# %% [markdown]
"""
## What we learnt

The premise is not refuted, but it makes no practical difference, because the paper's curves hardly
bend over the counts of these projects. The intensity is $m(r)/t$, and each failure raises $m$ by
less than one. So on average $m$ grows more slowly than $t$, and the intensity falls. The linear
discount has the same effect, and needs no Bessel functions.
"""

# %% tags=["hide-input"]
chapter.claims(
    {"nonlinear-needed": fits["p-value"].min(), "line-as-good": max(powers)}
)
