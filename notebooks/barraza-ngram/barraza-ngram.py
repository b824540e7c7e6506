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
# The empirical Bayes estimator on any log

This notebook applies the estimator of Barraza's n-gram paper to one failure log. After $r$
failures, the model's failure rate at time $t$ is $m(r)/t$, where $m(r)$ is the count adjusted by a
prior. [The chapter](index.md) derives it.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "sys14c"  # a bundled log, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own log, and a fitted one for any other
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
seeds = iter(np.random.SeedSequence(seed).generate_state(4))

log = chapter.load(data)
watched = log.untied()  # the model allows one failure at a time
if data == "sys14c":
    beta = chapter.inputs[data]["beta"] if beta is None else beta
    mu = chapter.inputs[data]["mu"] if mu is None else mu

# %% [markdown]
"""
## From words to failures

The process starts at the log's second failure, and uses no later one. Whichever of β and μ is not
given is fitted by maximum likelihood.
"""

# %%
fit = inference.fit_prior(log, alpha, beta, mu)  # what is not given
prior = fit.prior
process = BirthProcess(prior, start=watched.times[1], failures=2)

times = np.linspace(process.start, watched.end, 200)
most = 4 * len(log) + 100  # the band and the path are followed this far
band = process.band(times, most)
path = process.next_failures(most, seed=next(seeds))[0]

inside, chance = process.proportion_inside(log, next(seeds))
constant_rate = inference.hpp_log_likelihood(log)
advantage = fit.log_likelihood - constant_rate
_, steepening = hypotheses.rising_rate_test(log, 2000, next(seeds))


# %% tags=["hide-input"]
def in_words(count: int) -> str:
    return f"{count:,}" if count < most + 2 else f"{count:,} or more"


low, _, high = map(in_words, band[:, -1])
if advantage > 2:
    compared = "better"
elif advantage < -2:
    compared = "worse"
else:
    compared = "about as well"
chapter.summary(
    """
    **The log {judged} the model's 95% band, and the model fits {compared}
    {than} a constant rate.** The log is inside the band {inside:.0%} of the
    time; of the model's own paths, {chance:.1%} do as badly, and under 5%
    rejects the model. Its log-likelihood is {advantage:+,.1f} against that of a
    constant rate. At the log's end, with {failures:,} failures, the band
    {reach}.
    """,
    judged="strays too far from" if chance < 0.05 else "is consistent with",
    compared=compared,
    than="as" if abs(advantage) <= 2 else "than",
    inside=inside,
    chance=chance,
    advantage=advantage,
    reach=f"runs from {low} to {high}" if low != high else f"lies at {low}",
    failures=len(log),
)

# %% tags=["hide-input"]
if beta is None or mu is None:
    cautions = [
        "The prior was fitted to this same log, so this is no forecast, and "
        "both comparisons favour the model."
    ]
else:
    cautions = [
        "The prior was given. This is a forecast only if it was chosen "
        "without a look at this log."
    ]
if fit.boundary:
    cautions.append(
        f"The likelihood has no maximum: it rises towards {fit.boundary}, so "
        "the values of β and μ only stand for that limit."
    )
if steepening < 0.05:
    cautions.append(
        f"The log's failures speed up or come in bursts (p = {steepening:.2g})."
        " The model cannot show that: its expected rate only falls."
    )
cautions.append("Time zero is taken to be the start of testing.")
chapter.summary("{cautions}", cautions=" ".join(cautions))

# %% tags=["hide-input"]
caption = (
    f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}. The "
    "band holds 95% of the model's paths at each time separately. How close "
    "the one simulated path comes is a matter of the seed."
)
if band.max() == most + 2:
    caption += f" The band is cut off at {most + 2:,} failures."
chapter.plot(
    "fig5",
    plots.path_in_band(watched, path, times, band),
    f"Observed and simulated failures of {log.name}",
    caption=caption,
    alt=f"An observed curve that ends at {len(log):,} failures, a simulated "
    f"one, and a band whose edges end at {low} and {high}.",
    lead=True,
)

# %% [markdown]
r"""
## The estimator

The count is taken to be Poisson, with a mean $\lambda$ whose prior is the *mixing density*

$$
S(\lambda) \propto \lambda^{\alpha-1} \exp\left(-\frac{\lambda^2+\mu^2}{2\beta\lambda}\right).
$$
"""

# %%
x = np.linspace(*prior.quantile([0.0001, 0.999]), 300)
middle = prior.quantile([0.025, 0.5, 0.975])

# %% tags=["hide-input"]
lower, median, upper = (plots.number(value, 4) for value in middle)
place = f"between {lower} and {upper}" if lower != upper else f"at {median}"
chapter.plot(
    "fig3",
    charts.mixing_density(x, prior.pdf(x)),
    f"The mixing density for {log.name}",
    caption=f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}."
    f" 95% of its mass lies {place}.",
    alt=f"A density whose median is {median}.",
)

# %% [markdown]
r"""
The adjusted count $m(r)$ is the mean of $\lambda$ after a count of $r$. Here it is beside the
simpler estimators of language models. Good–Turing needs many events, so we draw 50,000 from the
prior; it says nothing more about the log.
"""

# %%
n = 10_000
r = np.arange(61)
lines = {
    "mixed Poisson": prior.posterior_mean(r),
    "Laplace": n * estimators.laplace(r, n),
    "linear discount": n * estimators.linear_discount(r, n, k=0.25),
    "absolute discount": n * estimators.absolute_discount(r, n, b=5),
    "succession": n * estimators.succession(r, n, b=8, s=100),
}
expected = 50_000 * prior.pmf(np.arange(62))
frequencies = np.random.default_rng(next(seeds)).poisson(expected)
good_turing = n * estimators.good_turing(frequencies, n)[:-1]
good_turing[frequencies[:-1] < 100] = np.nan

# %% tags=["hide-input"]
shown = np.count_nonzero(np.isfinite(good_turing))
chapter.plot(
    "estimators",
    charts.adjusted_counts(lines, good_turing),
    "Ways to adjust a count",
    caption="Good–Turing is shown where at least 100 simulated events had the "
    f"same count, which holds for {shown} of the counts. The constants of the "
    "straight lines (k = 0.25; b = 5; b = 8 and s = 100) are chosen to tell "
    "them apart.",
    alt="Four straight lines, and the mixed-Poisson estimate, which goes from "
    f"{plots.number(lines['mixed Poisson'][0])} to "
    f"{plots.number(lines['mixed Poisson'][-1])}.",
)
