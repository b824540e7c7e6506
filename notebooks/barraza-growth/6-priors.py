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
# Estimating and transferring the prior

Barraza (2015) chooses each prior by trial, and leaves its estimation to future work. He also
suggests transferring the prior of a similar project. What are the maximum-likelihood priors, and do
similar projects share one?

**Result.** For about half of our seventeen data sets the estimate lies on a boundary, where the
model becomes a simpler one. None needs the nonlinear estimator. A related project's prior fits much
better than an unrelated one's, but a test rejects that both of our families of related projects
each have one prior.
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

The paper's premise is that “a nonlinear dependence on $r$ is required”. We repeat [our parametric
bootstrap test](../barraza-ngram/4-linearity.ipynb) of the linear estimator $m(r) = m_0 + m_1 r$ for
this paper's two data sets, and compare the maximised likelihoods on all seventeen.
"""

# %%
papers = {"ss1a": chapter.load("ss1a"), "ntds": chapter.load("ntds").first(31)}
rows = {}
for name, data in papers.items():
    process = BirthProcess.after(data, GIG(**chapter.inputs[name]))
    rows[data.name] = {
        "Paper's curve": process.log_likelihood(data),
        "Best GIG prior": inference.fit_prior(data).log_likelihood,
        "Best line": hypotheses.fit_line(data).log_likelihood,
        "p-value": hypotheses.linearity_test(data, 2000, seed).p_value,
    }
linear = pd.DataFrame(rows).T

best = np.array([fit.log_likelihood for fit in fits])
leads = best - [hypotheses.fit_line(data).log_likelihood for data in datasets]

# %% tags=["hide-input"]
chapter.table(
    "linear-fits",
    linear.rename_axis("Data set"),
    "Log-likelihoods of nonlinear and linear estimators",
    caption="For the paper's 31 failures of NTDS. The p-value is that of the best line against the best GIG prior.",
    formats=".2f",
)
chapter.tell(
    """
    Neither data set needs the nonlinear estimator. Over all seventeen, the best GIG prior leads the best
    line by at most {curve_lead:.1f} in log-likelihood, and trails it by up to {line_lead:.1f}.
    """,
    curve_lead=leads.max(),
    line_lead=-leads.min(),
)

# %% [markdown]
r"""
## Transferring a prior

The paper does not say what makes projects similar. Going by their names and phases, we take Systems
1 to 4 as one family and SS1A to SS1C as another. The cost of a transfer is a log-likelihood ratio:
the maximised $\ell$ of a data set, less its $\ell$ under the prior that was estimated from another.
"""

# %%
ratios = np.empty((len(names), len(names)))  # [data set, source of the prior]
for i, data in enumerate(datasets):
    for j, fit in enumerate(fits):
        process = BirthProcess.after(data, fit.prior)
        ratios[i, j] = best[i] - process.log_likelihood(data)
assert np.allclose(ratios, inference.transfer_losses(datasets, fits))
np.fill_diagonal(ratios, np.nan)

families = [["sys1", "sys2", "sys3", "sys4"], ["ss1a", "ss1b", "ss1c"]]
related = np.zeros(ratios.shape, dtype=bool)
for family in families:
    is_member = np.isin(names, family)
    related |= np.outer(is_member, is_member)
from_related = pd.DataFrame(ratios).where(related).median(axis=1)
from_unrelated = pd.DataFrame(ratios).where(~related).median(axis=1)

in_family = related.any(axis=1)
print(f"median cost, related prior:   {from_related.median():.1f}")
print(f"median cost, unrelated prior: {from_unrelated[in_family].median():.1f}")

# %% tags=["hide-input"]
table = pd.DataFrame(
    {
        "Data set": [data.name for data in datasets],
        "β": [fit.prior.beta for fit in fits],
        "μ": [fit.prior.mu for fit in fits],
        "Limit": [fit.boundary for fit in fits],
        "ℓ less the HPP's": best
        - list(map(inference.hpp_log_likelihood, datasets)),
        "Cost, related": from_related,
        "Cost, unrelated": from_unrelated,
    }
)
table.loc[table["Limit"].isin(["β → 0", "β → ∞"]), "β"] = None
table.loc[table["Limit"].isin(["μ → 0", "β → ∞"]), "μ"] = None
chapter.table(
    "priors",
    table,
    "The maximum-likelihood priors, and the cost of a transferred one",
    caption="The HPP is a homogeneous Poisson process. A cost is a log-likelihood ratio, and is the median over the sources of the prior. A blank is a parameter that vanishes in the limit, or a data set with no family.",
    formats={
        "β": ".2f",
        "μ": ".1f",
        "ℓ less the HPP's": "+.1f",
        "Cost, related": ".1f",
        "": ".0f",
    },
)

# %% [markdown]
r"""
A related project is the better source, as the paper hopes. But a transfer would cost something even
if the two priors were equal, because the source's estimate has errors of its own. To test equality,
we compare a prior for each member $j$ of a family with one prior for all:

$$
D = \sum_j \max_{\beta, \mu} \ell_j - \max_{\beta, \mu} \sum_j \ell_j.
$$

The null distribution comes from a parametric bootstrap of 1,000 families. Each is simulated from
the common estimate, with the real second failures and observation times. We add the two families'
statistics, so as to make one test and not two.
"""

# %%
tests = []
for i, family in enumerate(families):
    members = [datasets[names.index(name)] for name in family]
    tests.append(hypotheses.shared_prior_test(members, 1000, seed + i))
both = tests[0].together_with(tests[1])

for label, test in zip([*families, "both"], [*tests, both], strict=True):
    print(f"{label}: D = {test.log_ratio:.1f}, p = {test.p_value:.2f}")

# %% [markdown]
"""
## What we learnt

Transferring a prior within a family is far better than guessing, but at least in the SS1 family the
members do not share one exactly. The paper leaves open how its own priors were chosen, beyond
fitting the curves that they are then shown to fit.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "nonlinear-needed": linear["p-value"].min(),
        "line-as-good": leads.max(),
        "similar": both.p_value,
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
ntds, fit = datasets[0], fits[0]
closed_form = (len(ntds) - 2) / np.log(ntds.end / ntds.times[1])
print(f"closed form {closed_form:.2f}, numerical search {fit.prior.mu:.2f}")
