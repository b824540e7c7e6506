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
# Barraza's growth model on any log

This notebook applies the model of Barraza (2015) to one failure log. After $r$ failures, its
failure rate at time $t$ is $m(r)/t$, where $m(r)$ is the count adjusted by a prior.
[The chapter](index.md) derives it.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "ss1a"  # a bundled log, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own log, and a fitted one for any other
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
seeds = iter(np.random.SeedSequence(seed).generate_state(7))

log = chapter.load(data)
watched = log.untied()  # the model allows one failure at a time
if data == "ss1a":
    beta = chapter.inputs[data]["beta"] if beta is None else beta
    mu = chapter.inputs[data]["mu"] if mu is None else mu

# %% [markdown]
"""
## The model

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

# %%
mean_wait = birth.exact_mtbf(prior, len(log), watched.end)
median_wait = birth.median_wait(prior, len(log), watched.end)

# %% tags=["hide-input"]
text = "Counted from the log's end, the model's median wait for a failure is "
if np.isfinite(median_wait):
    text += "{median_wait:~} {unit}"
else:
    text += "too long to compute"
if np.isfinite(mean_wait):
    text += ", and the mean is {mean_wait:~}."
else:
    text += ", and the mean is infinite."
if chance < 0.05 or advantage < -2:
    text += " Do not plan on that, since the model does not pass both checks."
chapter.summary(
    text, median_wait=median_wait, mean_wait=mean_wait, unit=log.unit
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
    "fig1",
    plots.path_in_band(watched, path, times, band),
    f"Observed and simulated failures of {log.name}",
    caption=caption,
    alt=f"An observed curve that ends at {len(log):,} failures, a simulated "
    f"one, and a band whose edges end at {low} and {high}.",
    lead=True,
)

# %% [markdown]
"""
## A later start

Keep the prior, and let the second failure come sooner or later. A project that takes twice as long
to reach it runs through the same story at half the speed. So the curves also show how much the
result rests on that one time.
"""

# %%
starts = process.start * np.array([0.6, 1, 1.25, 1.9])
starts = starts[starts < watched.end]
own_times = np.linspace(starts, watched.end, 100, axis=1)  # [start, time]
medians = BirthProcess(prior, start=1).band(own_times / starts[:, None], most)[
    1
]

curves = []
for start, at, median in zip(starts, own_times, medians, strict=True):
    own_path = BirthProcess(prior, start).next_failures(most, seed=next(seeds))
    curves.append(charts.Start(at, median, own_path[0]))

# %% tags=["hide-input"]
ends = "; ".join(in_words(curve.median[-1]) for curve in curves)
chapter.plot(
    "fig2",
    charts.starts(watched, curves),
    "One prior from several starts",
    caption=f"The second start is that of {log.name} itself. From the earliest "
    f"start to the latest, the median counts at the end are {ends}. Single paths "
    "need not keep that order.",
    alt=f"Median curves that end at {ends}, beside random paths.",
)

# %% [markdown]
r"""
## The time between failures

If the rate stayed as it is, the mean wait at time $t$ would be $t/m(r)$, the paper's eq. (11). But
the rate keeps falling during the wait, so the exact mean is $t/(m(r) - 1)$. It is infinite if
$m(r) \le 1$. The maximum-likelihood estimate $t/r$ assumes a constant rate.
"""

# %%
seen = np.arange(2, len(log) + 1)
when = watched.times[1:]
estimates = {
    "eq. (11)": birth.mtbf(prior, seen, when),
    "exact": birth.exact_mtbf(prior, seen, when),
    "maximum likelihood": when / seen,
}

# %% tags=["hide-input"]
caption = "Each estimate is made at an observed failure."
infinite = np.count_nonzero(np.isinf(estimates["exact"]))
if infinite:
    caption += f" The exact mean is infinite at {infinite:,} of them."
chapter.plot(
    "fig3",
    charts.waits(log, when, estimates),
    f"The mean time between failures of {log.name}",
    caption=caption,
    alt="Estimates against time. At the last failure, equation 11 gives "
    f"{plots.number(estimates['eq. (11)'][-1])} {log.unit}.",
)
