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
# The empirical Bayes estimator on any data

Does the model of Barraza's n-gram paper describe a given data set? After $r$ failures, its failure
intensity at time $t$ is $m(r)/t$, where the adjusted count $m(r)$ is a posterior mean.
[The chapter](index.md) derives it.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "sys14c"  # a bundled data set, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own data, and an estimate for any other
beta: float | None = None
mu: float | None = None
seed: int = 0

# %%
import numpy as np

from paperlib.models import BirthProcess
from paperlib.models.barraza import estimators, hypotheses, inference
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-ngram", any_log=True)

# %% [markdown]
"""
## The fit

The process starts at the second failure. Whichever of β and μ is not given is estimated by maximum
likelihood, except that the paper's own data set gets the paper's values.
"""

# %%
observed = chapter.load(data)
if data == "sys14c":
    beta = chapter.inputs[data]["beta"] if beta is None else beta
    mu = chapter.inputs[data]["mu"] if mu is None else mu

fit = inference.fit_prior(observed, alpha, beta, mu)
prior = fit.prior
process = BirthProcess(prior, start=observed.untied().times[1])
checks = charts.Checks(
    *process.proportion_inside(observed, seed),
    lead=fit.log_likelihood - inference.hpp_log_likelihood(observed),
    concave_p=hypotheses.rising_rate_test(observed, 2000, seed)[1],
    estimated=beta is None or mu is None,
    boundary=fit.boundary,
)

# %% tags=["hide-input"]
charts.show_fit(chapter, "fig5", observed, process, checks, seed)

# %% [markdown]
r"""
## The estimator

The count is taken to be Poisson, with a mean $\lambda$ whose prior is the generalised inverse
Gaussian (GIG) density

$$
S(\lambda) \propto \lambda^{\alpha-1} \exp\left(-\frac{\lambda^2+\mu^2}{2\beta\lambda}\right).
$$
"""

# %%
x = np.linspace(*prior.quantile([0.0001, 0.999]), 300)
quantiles = prior.quantile([0.025, 0.5, 0.975])

# %% tags=["hide-input"]
lower, median, upper = (plots.number(value, 4) for value in quantiles)
place = f"between {lower} and {upper}" if lower != upper else f"at {median}"
chapter.plot(
    "fig3",
    charts.mixing_density(x, prior.pdf(x)),
    f"The prior density for {observed.name}",
    caption=f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}. 95% of its mass lies {place}.",
    alt=f"A density whose median is {median}.",
)

# %% [markdown]
r"""
Robbins' estimator $m(r)$ is the posterior mean of $\lambda$ after a count of $r$. We set it beside
two linear estimators of language modelling. The Good–Turing estimator needs many events, so we
simulate 50,000 from the prior; it says nothing more about the data.
"""

# %%
n = 10_000
r = np.arange(61)
m = prior.posterior_mean(r)
lines = {
    "Robbins, GIG prior": m,
    "Laplace": n * estimators.laplace(r, n),
    "linear discounting": n * estimators.linear_discount(r, n, k=0.25),
}
expected = 50_000 * prior.pmf(np.arange(62))
frequencies = np.random.default_rng(seed).poisson(expected)
good_turing = n * estimators.good_turing(frequencies, n)[:-1]
good_turing[frequencies[:-1] < 100] = np.nan

# %% tags=["hide-input"]
chapter.plot(
    "estimators",
    charts.adjusted_counts(lines, good_turing),
    "The adjusted counts of the estimators",
    caption="Good–Turing is shown for those counts, if any, that at least 100 simulated events had. The linear discount has k = 0.25.",
    alt=f"Two straight lines, and Robbins' estimator, which goes from {plots.number(m[0])} to {plots.number(m[-1])}. Beside them, their slopes.",
)
