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
# Failure curves

Barraza (2015) simulates the data set SS1A from its first two failures, and finds that the curve
“fits well the actual data all the time”. Does it, and what decides the shape of the curve?

**Result.** SS1A stays close enough to the model's wide prediction band, but a homogeneous Poisson
process (HPP) fits it better. The prior alone sets the shape of the curve, as the paper says. That
shape is always concave, although the paper describes a failure probability that first rises.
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
from scipy import stats

from paperlib.models import GIG, BirthProcess, growth
from paperlib.models.barraza import hypotheses, inference
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-growth")

# %% [markdown]
"""
## SS1A from two failures

The paper shows one random path, which cannot be redrawn without its seed. We draw another, and add
[the exact 95% prediction band](1-process.ipynb).
"""

# %%
data = chapter.load("ss1a")
prior = GIG(**chapter.inputs["ss1a"])
process = BirthProcess.after(data, prior, failures=2)

times = np.linspace(process.start, data.end, 200)
band = process.band(times)  # the 2.5%, 50% and 97.5% quantiles of the count
path = process.next_failures(500, seed=seed)[0]
print(f"final count: {len(data)}, predicted {band[0, -1]} to {band[2, -1]}")

# %% tags=["hide-input"]
chapter.plot(
    "fig1",
    plots.path_in_band(data, path, times, band),
    "Observed and simulated failures of SS1A",
    caption=f"α = {prior.alpha:g}, β = {prior.beta:g} and μ = {prior.mu:g}. The prediction band covers 95% of the model's paths at each time separately.",
    alt=f"The observed curve runs below the band at first, then inside it. The band ends at {band[0, -1]}–{band[2, -1]} failures and the data at {len(data)}.",
)

# %% [markdown]
"""
The n-gram paper has the same example, and [its chapter](../barraza-ngram/3-failures.ipynb) derives
the tests that we apply here: of the time spent inside the band, of the paper's parameters by their
likelihood ratio, and of a trend. It also gives their power.
"""

# %%
inside, band_p = process.proportion_inside(data, seed)
test = hypotheses.given_prior_test(data, prior, 2000, seed, resample=True)
trend = growth.lewis_robinson(data)
print(f"inside the band {inside:.0%} of the time, p = {band_p:.2f}")
print(f"log-likelihood ratio {test.log_ratio:.1f}, p = {test.p_value:.3f}")
print(f"Lewis–Robinson statistic {trend:.2f}")

hpp = inference.hpp_log_likelihood(data)
deficit = hpp - process.log_likelihood(data)
best_deficit = hpp - inference.fit_prior(data).log_likelihood

# %% tags=["hide-input"]
chapter.tell(
    """
    The band does not reject the model, but the likelihood ratio rejects its parameters. An HPP has a
    log-likelihood that is higher by {deficit:.1f}, and still by {best_deficit:.1f} if we give the model
    its best β and μ. With no significant trend, SS1A cannot show the merit of a growth model.
    """,
    deficit=deficit,
    best_deficit=best_deficit,
)

# %% [markdown]
"""
## Does the probability of a failure first rise?

The paper expects failures to speed up at first and slow down later. It credits this to the
smoothing factor $P(r+1)/P(r)$ of eq. (6): the probability of a failure is said to increase while
$r$ is below the mode of $P$, and to decrease above it. Taken literally, that holds in neither of
two senses.

**At a fixed time**, the probability is $m(r)/n$, and $m$ increases at every $r$. What drops below
one at the mode is the factor, and not the probability.

**As time passes**, the expected intensity is $E[m(N(t))]/t$, where $N(t)$ is the count. [It falls
from the start](../barraza-ngram/3-failures.ipynb), because every increment of $m$ is below one.
"""

# %%
r = np.arange(200)
mode = prior.pmf(r).argmax()
increments = np.diff(prior.posterior_mean(r[mode:]))
print(f"above the mode, {mode}, m rises by at least {increments.min():.2f}")

intensity = process.mean_rate(times)
at_mode = intensity[band[1].searchsorted(mode)]  # by the median count
print(f"by then the intensity has fallen by {1 - at_mode / intensity[0]:.0%}")

# %% tags=["hide-input"]
chapter.plot(
    "rates",
    charts.rates(data, times, intensity),
    "The failure intensity of SS1A",
    caption="The observed failures per unit of time in eight equal periods, and the model's expected intensity from the second failure on. The intervals take each count to be Poisson, so they are too narrow if failures cluster.",
    alt="The expected intensity is highest at the start and only falls. The observed one goes up and down.",
)

# %% [markdown]
"""
The paper is right that the smoothing factor makes the growth. Without it, eq. (6) gives
$m(r) = r + 1$, so every increment is one and the expected intensity is constant. His statement is
true in a weaker sense: compared with no smoothing, the factor raises the probability below the mode
and lowers it above, as the paper's section 6 puts it.

## A later start

The paper suggests that similar projects share a prior, and differ in the time $s_0$ of their second
failure. Since only $t/s_0$ enters the model, a project that takes twice as long to get there should
follow the same curve at half the speed. We check this in discrete time, by comparing the counts at
$10 s_0$.
"""

# %%
starts = sorted([process.start, *chapter.inputs["starts"]])
variants = [BirthProcess(prior, start) for start in starts]
early, late = variants[0], variants[-1]

counts = []
for i, variant in enumerate([early, late]):
    paths = variant.simulate(10 * variant.start, 4000, seed + i)
    counts.append([2 + len(path) for path in paths])
    print(f"s₀ = {variant.start:,.0f}: mean count {np.mean(counts[-1]):.1f}")

# %% tags=["hide-input"]
curves = []
for i, variant in enumerate(variants):
    own_times = np.linspace(variant.start, data.end, 100)
    own_path = variant.next_failures(500, seed=seed + i)[0]
    curves.append(charts.Start(own_times, variant.band(own_times)[1], own_path))
ends = ", ".join(str(curve.median[-1]) for curve in curves)
chapter.plot(
    "fig2",
    charts.starts(data, curves),
    "One prior from several starts",
    caption="With the prior of SS1A. The first start, in seconds, is that of SS1A, and the paper's text names the other two. The medians keep their order, but single paths need not.",
    alt=f"Three median curves, which end at {ends} failures from the earliest start to the latest, beside three random paths.",
)

# %% [markdown]
"""
## What we learnt

The second failure sets the scale of time, and the prior supplies everything else. The model always
predicts reliability growth, whether or not the data show any.
"""

# %% tags=["hide-input"]
compared_at = [2 * late.start, data.end]
apart = early.band(compared_at)[1] - late.band(compared_at)[1]
chapter.claims(
    {
        "fit": band_p,
        "best": test.p_value,
        "growth": trend,
        "s-shape": intensity.argmax() / (len(times) - 1),
        "falls-after-mode": np.mean(increments < 0),
        "shape": abs(stats.ttest_ind(*counts).statistic),
        "separate": apart[1] - apart[0],
        "jumps": None,
    }
)
