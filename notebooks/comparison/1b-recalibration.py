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
# Recalibration

Every classical model is [miscalibrated](1-contest.ipynb#are-the-predictions-calibrated). The field's
standard remedy is to correct each prediction by the model's own past errors (Brocklehurst, Chan,
Littlewood and Snell, 1990). How do the classical curves then compare with the newer models?

**Result.** Recalibrated, Musa and Okumoto's curve of 1984 predicts about as well as any of the
papers' models, on the recorded failure times. Recalibration helps mainly by teaching the curve to
expect the very short times within clusters.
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
from scipy import special, stats

from paperlib.failures import bundled
from paperlib.forecast import MODELS, prequential, recalibrated
from paperlib.forecast.next_failure import cuts
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")

# %% [markdown]
r"""
## The method

A model predicts time $i$ with the distribution function $F_i$, and $u_i = F_i(x_i)$ should be
uniform. If the $u_i$ have some other distribution function $G$, the true one of the time is
$G(F_i(x))$. So we estimate $G$ from the earlier $u_i$ alone, and predict with

$$
F^*_i(x) = G_i\big(F_i(x)\big). \tag{1}
$$

The original method takes $G_i$ from the u-plot itself. But that is a step function, and the log
score depends on the slope of $G_i$. So we use the smooth beta distribution function $I(u; a, b)$.
Values of $a$ and $b$ below 1 add very short and very long times, and $a = b = 1$ changes
nothing. We give $\log a$ and $\log b$ normal priors with mean 0 and standard deviation ½, and
update their posterior on a grid by Bayes's rule after each failure.
"""

# %%
data = chapter.load("ss3")
raw = prequential(data, "musa-okumoto")
p = np.exp(raw.log_scores["musa-okumoto"])  # F(x + h/2) − F(x − h/2)
u = raw.pit["musa-okumoto"]  # the mean of those two

grid = np.geomspace(0.2, 5, 21)
a, b = (each.ravel() for each in np.meshgrid(grid, grid))
w = stats.norm.pdf(np.log([a, b]), 0, 0.5).prod(axis=0)
w /= w.sum()
log_scores = []
for low, high in zip(u - p / 2, u + p / 2, strict=True):
    likelihood = special.betainc(a, b, high) - special.betainc(a, b, low)  # (1)
    log_scores.append(np.log(w @ likelihood))  # score the prediction,
    w = w * likelihood / (w @ likelihood)  # and only then learn from it

gain = sum(log_scores) - np.log(p).sum()
print(f"a = {w @ a:.2f} and b = {w @ b:.2f} gain {gain:.0f} nats on SS3")
library = prequential(data, {"mine": recalibrated("musa-okumoto")})
assert np.allclose(log_scores, library.log_scores["mine"], atol=1e-4)

# %% [markdown]
"""
## Every model, before and after

`recalibrated` wraps any model, [a reader's too](../../book/guide/benchmark.md#recalibrate-it). We
score the models under the three [treatments of close failures](1a-strata.ipynb).
"""

# %%
datasets = {name: chapter.load(name) for name in bundled.catalogue()}
papers = ["barraza", "phase-type", "hidden-markov", "self-exciting"]
names = ["constant", "goel-okumoto", "musa-okumoto", "weibull-trend", *papers]
models = {name: MODELS[name] for name in names}
models |= {f"{name}*": recalibrated(name) for name in names}
results = cuts.score(datasets, models, seed)

totals = {
    treatment: sum(marks.gains.sum() for marks in scores.values())
    for treatment, scores in results.items()
}
pit = pd.concat([marks.pit for marks in results["as recorded"].values()])
ks = pit.apply(lambda u: stats.kstest(u, "uniform").statistic)

# %% tags=["hide-input"]
columns = {
    treatment.capitalize(): (total, ".0f")
    for treatment, total in totals.items()
} | {"KS distance": (ks, ".2f")}
table = {
    heading: [f"{x[name]:{spec}} → {x[name + '*']:{spec}}" for name in names]
    for heading, (x, spec) in columns.items()
}
chapter.table(
    "recalibration",
    pd.DataFrame(table, names).rename(LABELS).rename_axis("Model"),
    "Eight models before and after recalibration",
    caption="The log PLR against the uncorrected HPP, in nats, over all seventeen data sets. The last column is the distance of the u-plot from the diagonal, for the data as recorded.",
)
total, merged = totals["as recorded"], totals["clusters merged"]
chapter.tell(
    """
    Musa–Okumoto rises from {curve_gain:.0f} nats to {recalibrated_gain:.0f}, past the
    {baseline:.0f} of the Weibull with trend. With clusters merged, recalibration adds only
    {merged_gain:.0f} nats. So the curve's main error was to expect too few very short times.

    Its high score does not show that its trend is right, because recalibration can stand in for a
    trend. While reliability grows, the HPP keeps predicting failures too early. Recalibration
    learns to delay those predictions, and so even the HPP reaches {hpp:.0f}.
    """,
    curve_gain=total["musa-okumoto"],
    recalibrated_gain=total["musa-okumoto*"],
    baseline=total["weibull-trend"],
    merged_gain=merged["musa-okumoto*"] - merged["musa-okumoto"],
    hpp=total["constant*"],
)

# %% [markdown]
"""
## Are the differences real?

We test the lead of the recalibrated Musa–Okumoto curve [over projects](1a-strata.ipynb), in each
phase. Some of its rivals are recalibrated too.
"""

# %%
gains = cuts.by_phase(results)
rivals = ["musa-okumoto", "constant*", "weibull-trend", *papers]
rivals += [f"{name}*" for name in papers]
tests = {
    (rival, *cut): cuts.t_test(table["musa-okumoto*"] - table[rival])
    for rival in rivals
    for cut, table in gains.items()
}
tests = pd.DataFrame(tests).T

# %% tags=["hide-input"]
labels = LABELS | {f"{name}*": f"{LABELS[name]}*" for name in names}
in_testing = tests.loc[papers].xs("testing", level=1)
chapter.tell(
    """
    The recalibrated curve does worst against “{rival}” in {phase}, where it trails by
    {shortfall:.0f} nats in 100 predictions. So that model gives each time about {shortfall:.0f}%
    more probability. In testing the curve leads the papers' models as they stand, though not always
    significantly, and that lead goes once they are recalibrated too. It also leads the recalibrated
    HPP in testing. Those two differ only in the trend, so the trend appears to add something after
    all.
    """,
    shortfall=-tests["mean"].min(),
    rival=labels[tests["mean"].idxmin()[0]],
    phase=tests["mean"].idxmin()[1],
)
chapter.table(
    "recalibrated-lead",
    cuts.summary(tests).rename(labels).rename_axis(["Rival", "Phase"]),
    "The lead of the recalibrated Musa–Okumoto curve",
    caption="The mean in nats per 100 predictions, with the margin of its 90% confidence interval, and in brackets the projects in which the curve leads, out of ten in testing and five in operation. A star marks a recalibrated rival. A lead of 5 is about 5% more probability for each time that came. The minimum detectable effect (MDE) is the true lead that a test at 5% would detect four times in five.",
)

# %% [markdown]
"""
## What we learnt

A new model should be compared with a *recalibrated* classical one. Otherwise it can win by hundreds
of nats merely by not assuming exponential times.
"""

# %% tags=["hide-input"]
own = cuts.by_project(results["as recorded"])
helps = cuts.t_test(own["musa-okumoto*"] - own["musa-okumoto"])
chapter.claims(
    {
        "recalibration-helps": helps["one_sided"],
        "recalibrated-in-testing": in_testing["one_sided"].max(),
    }
)
