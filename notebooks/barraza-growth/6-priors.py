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
# Estimating the prior

Barraza (2015) chooses each prior by trial, and leaves its estimation to future work. He also
suggests that similar projects share a prior. Which prior does maximum likelihood choose for each
data set? And do similar projects really share one?

**Result.** For about half of our seventeen data sets the estimate lies on a boundary, where the
model becomes a simpler one. The linear intensity that Barraza adopted in later work often fits much
better, because it can shift the origin of time. Once we allow for clustering, the data do not reject a shared prior.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
from functools import reduce

import numpy as np
import pandas as pd
from scipy import optimize

from paperlib import FailureLog
from paperlib.failures import catalogue
from paperlib.models import GIG, BirthProcess
from paperlib.models.barraza import hypotheses, inference
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## Maximum likelihood

[The previous chapter](../barraza-ngram/3-failures.ipynb) derives the log-likelihood of $N$ failure
times $t_r$ that were observed until $t_{N+1} = T$:

$$
\ell = \sum_{r=2}^{N-1} \log \frac{m(r)}{t_{r+1}} - \sum_{r=2}^{N} m(r) \log \frac{t_{r+1}}{t_r}.
$$

We maximise it over $\beta$ and $\mu$, with $\alpha = 1$, for each whole data set; NTDS now has all
its 34 failures. Often the supremum is reached only in one of three limits.

| Limit | $m(r)$ tends to | The model becomes |
| --- | --- | --- |
| $\beta \to 0$ | $\mu$ | a non-homogeneous Poisson process with intensity $\mu/t$ |
| $\mu \to 0$ | $(r+1) \cdot 2\beta/(1+2\beta)$ | the birth process with a gamma prior |
| $\beta \to \infty$ | $r+1$ | a process with no reliability growth |
"""

# %%
names = list(catalogue())
datasets = [chapter.load(name) for name in names]
fits = [inference.fit_prior(data) for data in datasets]
print("on a boundary:", sum(fit.boundary is not None for fit in fits))

# %% [markdown]
"""
## Is the nonlinear estimator needed?

The paper's premise is that “a nonlinear dependence on $r$ is required”. [As in the previous
chapter](../barraza-ngram/4-linearity.ipynb), we test whether a straight line
$m(r) = m_0 + m_1 r$, the *linear discount*, fits as well as the generalised inverse Gaussian
(GIG) prior does. We also compute the greatest power that any such test could have.
"""

# %%
papers = {"ss1a": chapter.load("ss1a"), "ntds": chapter.load("ntds").first(31)}
rows = {}
for name, data in papers.items():
    prior = GIG(**chapter.inputs[name])
    rows[data.name] = {
        "Paper's curve": BirthProcess.after(data, prior).log_likelihood(data),
        "Best GIG prior": inference.fit_prior(data).log_likelihood,
        "Best line": hypotheses.fit_line(data).log_likelihood,
        "p-value": hypotheses.linearity_test(data, 2000, seed, True).p_value,
        "Power": hypotheses.curvature_power(data, prior, 0.025, seed=seed),
    }
linear = pd.DataFrame(rows).T

# %% tags=["hide-input"]
chapter.table(
    "linear-fits",
    linear.rename_axis("Data set"),
    "Log-likelihoods of nonlinear and linear estimators",
    caption="For the paper's 31 failures of NTDS. The p-value tests the null hypothesis that m(r) is linear. The power is the probability that the best possible test, at the 2.5% level, would reject a line if the paper's curve were true. It is so low that these data cannot tell the two apart.",
    formats={"Power": ".0%", "": ".2f"},
)

# %% [markdown]
r"""
## Barraza's later, linear model

The author himself went on to an intensity that is linear in the count (Barraza, Pena and Moreno,
2020; Barraza, Pena, Gambini and Carusela, 2025). It is a generalised *Pólya process*:

$$
\begin{aligned}
\lambda(r, t) &= \frac{\beta + \gamma r}{1 + \rho t} = \frac{m_0 + m_1 r}{t + t_0}, \cr
t_0 &= 1/\rho .
\end{aligned}
$$

Its $\beta$ is not that of the GIG prior. The second form shows that it is the linear discount with
a third parameter, which shifts the origin of time. So its log-likelihood is $\ell$ with $t + t_0$
in the place of $t$. We write $m(r) = c\,(1 - s + s r)$ with $s$ from 0 to 1. The best $c$ has a
closed form, and we search for $s$ at each $t_0$ of a grid.
"""


# %%
def polya_log_likelihood(data: FailureLog) -> float:
    t = np.r_[data.untied().times[1:], data.untied().end]
    r = np.arange(2, len(data) + 1)

    def minus_ell(s: float, t0: float) -> float:
        m, spans = 1 - s + s * r, np.diff(np.log(t + t0))
        m = m * (len(data) - 2) / (m @ spans)  # times the best c
        return m @ spans - np.log(m[:-1] / (t[1:-1] + t0)).sum()

    shifts = data.end * np.r_[0, np.geomspace(1e-4, 1e3, 100)]
    return max(
        -optimize.minimize_scalar(minus_ell, bounds=(0, 1), args=(t0,)).fun
        for t0 in shifts
    )


best = np.array([fit.log_likelihood for fit in fits])
line = np.array([hypotheses.fit_line(data).log_likelihood for data in datasets])
polya = np.array([polya_log_likelihood(data) for data in datasets])
hpp = np.array([inference.hpp_log_likelihood(data) for data in datasets])
assert np.all(polya > np.maximum(line, hpp) - 0.01)  # it contains them both

# %% tags=["hide-input"]
table = pd.DataFrame(
    {
        "Data set": [data.name for data in datasets],
        "β": [fit.prior.beta for fit in fits],
        "μ": [fit.prior.mu for fit in fits],
        "Limit": [fit.boundary for fit in fits],
        "GIG prior": best - hpp,
        "Linear discount": line - hpp,
        "Pólya": polya - hpp,
    }
)
table.loc[table["Limit"].isin(["β → 0", "β → ∞"]), "β"] = None
table.loc[table["Limit"].isin(["μ → 0", "β → ∞"]), "μ"] = None
chapter.table(
    "priors",
    table,
    "The maximum-likelihood priors, and the fit of two linear intensities",
    caption="The last three columns are maximised log-likelihoods, less that of a homogeneous Poisson process. The Pólya process has one more parameter than the other two. A blank marks a parameter with no finite, positive estimate, because the best fit is the limit shown.",
    formats={"β": ".2f", "μ": ".1f", "": "+.1f"},
)
chapter.tell(
    """
    On no data set does the GIG prior lead the linear discount by more than {curve_lead:.1f} in
    log-likelihood. So the bend in $m$ gains almost nothing.

    The Pólya process has one more parameter, so Akaike's information criterion prefers it only if
    its log-likelihood is higher by more than 1. That is so on {polya_wins} of the seventeen data
    sets. Clustering exaggerates such differences, so the small ones mean little, but the largest is
    {polya_lead:.0f}. The process differs from the linear discount only by $t_0$, so its gain comes
    from shifting the origin of time.
    """,
    curve_lead=(best - line).max(),
    polya_wins=np.sum(polya - 1 > best),
    polya_lead=(polya - best).max(),
)

# %% [markdown]
r"""
## Do similar projects share a prior?

The paper does not say what makes projects similar. Going by their names and phases, we take Systems
1 to 4 as one family and SS1A to SS1C as another. We compare a prior for each member $j$ of a family
with one prior for all:

$$
D = \sum_j \max_{\beta, \mu} \ell_j - \max_{\beta, \mu} \sum_j \ell_j.
$$

We add the two families' statistics, so as to make one test and not two. Its null distribution comes
from 1,000 pairs of families that are simulated from the common estimates. If the model is right,
the *residuals* $m(r) \log(t_{r+1}/t_r)$ are exponential, with variance 1. Real failures cluster,
so we simulate twice: with exponential residuals, and with each data set's own, resampled. To find
the test's power, we also simulate families in which each data set follows its own fitted prior.
"""

# %% tags=["hide-input"]
families = [["sys1", "sys2", "sys3", "sys4"], ["ss1a", "ss1b", "ss1c"]]
families = [[names.index(n) for n in each if n in names] for each in families]


def shared(resample: bool, alike: bool = True) -> hypotheses.RatioTest:
    tests = []
    for i, family in enumerate(families):
        members = [datasets[j] for j in family]
        truth = None if alike else [fits[j].prior for j in family]
        if members:
            tests.append(
                hypotheses.shared_prior_test(
                    members, 1000, seed + i, resample, truth
                )
            )
    return reduce(hypotheses.RatioTest.together_with, tests)


exponential, resampled = shared(resample=False), shared(resample=True)
power = resampled.power(shared(resample=True, alike=False), level=0.05)
variances = [hypotheses.residuals(datasets[j]).var() for j in sum(families, [])]

chapter.tell(
    """
    With exponential residuals, $D$ = {ratio:.1f} has p = {naive_p:.2f}. But the observed residuals
    have variances of {least:.1f} to {most:.1f}, so that test rejects too readily. With the
    residuals resampled, p = {shared_p:.2f}, and that is the value that we use. If the priors
    differed as much as their estimates do, this test would notice about {shared_power:.0%} of the
    time.
    """,
    ratio=resampled.log_ratio,
    naive_p=exponential.p_value,
    least=min(variances),
    most=max(variances),
    shared_p=resampled.p_value,
    shared_power=power,
)

# %% [markdown]
"""
## What we learnt

The author's later model fits better because it shifts the origin of time, and making the intensity
linear costs almost nothing. The data leave open whether similar projects share a prior. [The next
notebook](7-two-failures.ipynb) asks the practical question, which is how well a transferred prior
forecasts.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "nonlinear-needed": linear["p-value"].min(),
        "line-as-good": linear["Power"].max(),
        "similar": resampled.p_value,
    }
)

# %% [markdown]
r"""
## Exercise

In the limit $\beta \to 0$, the estimate of $\mu$ has a closed form. Find it, and check it on NTDS.
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** With $m(r) = \mu$, the part of $\ell$ that depends on $\mu$ is
$(N-2) \log\mu - \mu \log(T/t_2)$. It is highest at $\mu = (N-2)/\log(T/t_2)$.
"""

# %% tags=["solution"]
ntds = chapter.load("ntds")
fit = inference.fit_prior(ntds)
closed_form = (len(ntds) - 2) / np.log(ntds.end / ntds.times[1])
print(f"closed form {closed_form:.2f}, numerical search {fit.prior.mu:.2f}")
