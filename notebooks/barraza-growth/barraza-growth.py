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
# Barraza's growth model on any data

Does the model of Barraza (2015) describe a given data set, and when does it expect the next
failure? After $r$ failures, its failure intensity at time $t$ is $m(r)/t$, where $m(r)$ is a
posterior mean. [The chapter](index.md) derives it.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "ss1a"  # a bundled data set, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own data, and an estimate for any other
beta: float | None = None
mu: float | None = None
seed: int = 0

# %%
import numpy as np

from paperlib.models import BirthProcess
from paperlib.models.barraza import birth, hypotheses, inference
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-growth", any_log=True)

# %% [markdown]
"""
## The fit

The process starts at the second failure. Whichever of β and μ is not given is estimated by maximum
likelihood, except that the paper's own data set gets the paper's values.
"""

# %%
observed = chapter.load(data)
untied = observed.untied()  # the model allows one failure at a time
if data == "ss1a":
    beta = chapter.inputs[data]["beta"] if beta is None else beta
    mu = chapter.inputs[data]["mu"] if mu is None else mu

fit = inference.fit_prior(observed, alpha, beta, mu)
prior = fit.prior
process = BirthProcess(prior, start=untied.times[1])
checks = charts.Checks(
    *process.proportion_inside(observed, seed),
    lead=fit.log_likelihood - inference.hpp_log_likelihood(observed),
    concave_p=hypotheses.rising_rate_test(observed, 2000, seed)[1],
    estimated=beta is None or mu is None,
    boundary=fit.boundary,
)
mean = birth.exact_mtbf(prior, len(observed), untied.end)
median = birth.median_wait(prior, len(observed), untied.end)

# %% tags=["hide-input"]
charts.show_fit(chapter, "fig1", observed, process, checks, seed)
text = "From the end of observation, the model's median time to the next failure is "
text += (
    "{median_wait:~} {unit}" if np.isfinite(median) else "too long to compute"
)
text += ", and the mean is " + (
    "{mean_wait:~}." if np.isfinite(mean) else "infinite."
)
if not checks.passed:
    text += " Do not plan on that, since the model does not pass both checks."
chapter.summary(text, median_wait=median, mean_wait=mean, unit=observed.unit)

# %% [markdown]
"""
## A later start

We keep the prior, and let the second failure come sooner or later. Its time $s_0$ sets the time
scale of the whole process, so the curves show how much the result rests on that one observation.
"""

# %%
starts = process.start * np.array([0.6, 1, 1.25, 1.9])
starts = starts[starts < untied.end]
times = np.linspace(starts, untied.end, 100, axis=1)  # [start, time]
most = charts.max_further(observed)
band = BirthProcess(prior, start=1).band(times / starts[:, None], most)

curves = []
for i, start in enumerate(starts):
    path = BirthProcess(prior, start).next_failures(most, seed=seed + i)[0]
    curves.append(charts.Start(times[i], band[1, i], path))

# %% tags=["hide-input"]
ends = "; ".join(
    charts.count_in_words(count, observed) for count in band[1, :, -1]
)
chapter.plot(
    "fig2",
    charts.starts(untied, curves),
    "One prior from several starts",
    caption=f"The second start is that of {observed.name} itself. From the earliest start to the latest, the median counts at the end are {ends}. Single paths need not keep that order.",
    alt=f"Median curves that end at {ends}, beside random paths.",
)

# %% [markdown]
r"""
## The mean time between failures

If the intensity stayed as it is, the mean time to the next failure would be $t/m(r)$, the paper's
eq. (11). But the intensity keeps falling, so the exact mean is $t/(m(r) - 1)$, which is infinite if
$m(r) \le 1$. The maximum-likelihood estimate $t/r$ assumes a constant intensity.
"""

# %%
r = np.arange(2, len(observed) + 1)
t = untied.times[1:]
estimates = {
    "eq. (11)": birth.mtbf(prior, r, t),
    "exact": birth.exact_mtbf(prior, r, t),
    "constant intensity, t/r": t / r,
}

# %% tags=["hide-input"]
caption = "Each estimate is made at an observed failure."
infinite = np.count_nonzero(np.isinf(estimates["exact"]))
if infinite:
    caption += f" The exact mean is infinite at {infinite:,} of them."
chapter.plot(
    "fig3",
    charts.waits(observed, t, estimates),
    f"The mean time between failures of {observed.name}",
    caption=caption,
    alt=f"Estimates against time. At the last failure, equation 11 gives {plots.number(estimates['eq. (11)'][-1])} {observed.unit}.",
)
