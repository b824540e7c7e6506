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
# Does the ranking hold when the data are cut?

[The ranking](1-contest.ipynb#the-ranking) adds up programs under test and programs in use, timed by
different clocks. Does it describe any one kind of data?

**Result.** No model is best everywhere. In testing, allowing for reliability growth improves the
predictions, although most of that gain goes if the failures are counted by calendar day. In
operation a model gains little from growth, and much from allowing for clusters. There the
phase-type model beats the Weibull with trend.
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
from matplotlib.axes import Axes
from scipy import stats

from paperlib.failures import bundled
from paperlib.forecast import MODELS
from paperlib.forecast.next_failure import cuts
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")

# %% [markdown]
"""
## Three strata and three treatments

We divide the data sets into *strata* by [their phase and clock](../../book/data.md#phase-and-clock).
We also treat close failures in three ways, because several reports of one incident may have been
recorded as several failures. We take the data as recorded, or merge each tie into one failure, or
merge each *cluster*, which is a run of failures at most an hour apart. Where the
clock is execution time or whole days, the third treatment merges only ties.
"""

# %%
datasets = {name: chapter.load(name) for name in bundled.catalogue()}
classical = ["musa-okumoto", "littlewood-verrall", "weibull", "weibull-trend"]
papers = ["barraza", "phase-type", "hidden-markov", "self-exciting"]
models = {name: MODELS[name] for name in classical + papers}
# An HPP that knows only the last ten times between failures
models["recent"] = lambda past: lambda x: (1 + x / past.gaps[-10:].sum()) ** -10
results = cuts.score(datasets, models, seed)

strata = bundled.strata() | {"all": list(datasets)}
totals = {
    (stratum, treatment): sum(scores[name].gains.sum() for name in names)
    for stratum, names in strata.items()
    for treatment, scores in results.items()
}
totals = pd.DataFrame(totals).T[classical + papers]

# %% tags=["hide-input"]
short = ["MO", "LV", "W", "WT", "B", "PH", "HM", "SE"]
table = totals.set_axis(short, axis=1)
table["Best"] = table.idxmax(axis=1)
chapter.table(
    "strata",
    table.rename(lambda label: label.split(", ")[-1].removesuffix(" merged"))
    .rename({"as recorded": "nothing"})
    .rename_axis(["Stratum", "Merged"]),
    "The ranking by stratum and treatment",
    caption="The log PLR against the HPP, in nats. The first two strata are programs under test. MO is Musa–Okumoto, LV Littlewood–Verrall, W the Weibull renewal process and WT the Weibull with trend. The papers' models are Barraza's (B), and the phase-type (PH), hidden Markov (HM) and self-exciting (SE) ones.",
    formats=".0f",
)
best = totals[papers].idxmax(axis=1)["all"].map(LABELS)
chapter.tell(
    """
    The best model changes from row to row. Even over all the data, the best of the papers' models
    depends on the treatment. It is “{recorded}” as recorded, “{untied}” with ties merged, and
    “{unclustered}” with clusters merged. A tie is a time of zero, so it rewards a model whose
    density is very high there. One data set holds {most} of the {ties} ties, and so has a large say
    in this order.
    """,
    recorded=best["as recorded"],
    untied=best["ties merged"],
    unclustered=best["clusters merged"],
    ties=sum(np.sum(data.gaps == 0) for data in datasets.values()),
    most=max(np.sum(data.gaps == 0) for data in datasets.values()),
)

# %% [markdown]
r"""
## Growth, or the shape of the distribution?

A model can beat the HPP in two ways. Musa and Okumoto's curve allows for *growth*, and keeps the
times between failures nearly exponential. The Weibull renewal process has no growth, but a freer
*shape*, with more very short and very long times. Which matters more?

A total would let the longest data set answer, so we now count each project once. Let $d_j$ be one
model's lead over another in project $j$, in nats per 100 predictions. Over $n$ projects, Student's
90% confidence interval for its mean is $\bar d \pm t_{n-1,\,0.95}\, s_d/\sqrt n$. To have enough
projects, we join the two strata of testing.
"""

# %%
phases = ["testing", "operation"]
gains = cuts.by_phase(results)  # a row for each project

d = gains["testing", "as recorded"]["musa-okumoto"]  # its lead over the HPP
margin = stats.t.ppf(0.95, len(d) - 1) * d.std() / np.sqrt(len(d))
print(f"growth gains {d.mean():.0f} ± {margin:.0f} in {len(d)} test projects")
assert np.isclose(d.mean() + margin, cuts.t_test(d)["high"])

# %% [markdown]
"""
A lead of $d$ nats in 100 predictions is $d/100$ for each. So the model typically gives the observed
time $e^{d/100}$ times the probability that the HPP gives it. The figure below shows every lead as
such a factor.

Most teams count their failures by calendar day, so we repeat this comparison on the daily counts.
From the day after the tenth failure, the Musa–Okumoto curve and the HPP each predict the next day's
count. We divide the curve's lead by the number of failures, so that this result is per failure too.
"""

# %%
daily = {}
for name, data in datasets.items():
    if data.unit == "days":
        counts = np.diff(data.count(np.arange(data.end + 1)))
    else:
        counts = chapter.load(f"{name}-daily").periods.counts
    start = np.argmax(counts.cumsum() >= 10) + 1
    scores = []
    for kind in ("musa-okumoto", "constant"):
        model = MODELS[kind](np.full(10, start / 10), np.random.default_rng(0))
        scores.append([model.observe_count(count, 1)[0] for count in counts])
    daily[name] = np.subtract(*scores)[start:].sum(), counts[start:].sum()
daily = pd.DataFrame(daily, ["lead", "failures"]).T

# %% tags=["hide-input"]
rows = {
    "musa-okumoto": "Growth alone (Musa–Okumoto)",
    "recent": "The rate of the last ten failures",
    "weibull": "Irregular times alone (Weibull)",
    "weibull-trend": "Both (Weibull with trend)",
    "littlewood-verrall": "Both (Littlewood–Verrall)",
    "barraza": "◆ Barraza",
    "phase-type": "◆ Brazenas: phase-type",
    "hidden-markov": "◆ Ruggeri: hidden Markov",
    "self-exciting": "◆ Ruggeri: self-exciting",
}
places = -np.arange(len(rows))
daily = daily.groupby(bundled.project).sum()


def draw(
    ax: Axes, leads: pd.DataFrame, y: np.ndarray, label: str, **style: str
) -> pd.Series:
    """Each column's mean lead, as a factor in probability, with its interval."""
    factor = np.exp(leads.apply(cuts.t_test).loc[["low", "mean", "high"]] / 100)
    low, mean, high = factor.to_numpy()
    bars = np.c_[low, high, np.full(len(y), np.nan)].ravel()
    color = style["c"]
    ax.plot(bars, y.repeat(3), "-", c=color, lw=1.2, label=f"_{label}, ends")
    ax.plot(mean, y, **{"marker": "o"} | style, ls="", ms=4.5, label=label)
    for x, end, at in zip(mean, high, y, strict=True):
        ax.text(end * 1.025, at, f"{x:.2f}", c=color, size=7.5, va="center")
    return factor.loc["mean"]


fig, axes = plots.figure("", "", 1, 2, (6.8, 4.8), sharex=True, sharey=True)
factors = {}
for ax, phase in zip(axes, phases, strict=True):
    recorded = gains[phase, "as recorded"][list(rows)]
    merged = gains[phase, "clusters merged"][list(rows)]
    by_day = 100 * daily["lead"] / daily["failures"]
    by_day = by_day[recorded.index].to_frame("musa-okumoto")
    factors[phase, "as recorded"] = draw(
        ax, recorded, places + 0.17, "as recorded", c=plots.BLUE
    )
    factors[phase, "clusters merged"] = draw(
        ax,
        merged,
        places - 0.17,
        "close failures counted as one",
        c=plots.RED,
        mfc="w",
    )
    factors[phase, "daily"] = draw(
        ax,
        by_day,
        np.array([0.55]),
        "by calendar day (first row)",
        c=plots.GREEN,
        marker="s",
    )
    ax.axvline(1, color=plots.INK, linestyle=":", linewidth=1, label="_level")
    ax.set_title(f"In {phase} ({len(recorded)} projects)")
    ax.set(xlim=(0.9, 2.4), yticks=places, yticklabels=rows.values())
    ax.grid(axis="y", visible=False)
axes[1].set_xlabel(
    "Probability given to the time of the next failure,\nas a multiple of what a constant failure rate gives",
    x=0,
)
chapter.plot(
    "shape-and-growth",
    fig,
    "How much each model gains, in testing and in operation",
    caption="Further right is better. Each dot is a geometric mean over projects, with its 90% confidence interval. A diamond marks the models of this book's papers. No model is corrected here by its past errors. The green squares score the first row's model on daily counts. The open circles count failures within an hour of each other as one. For data in execution time or whole days, they merge only failures with the same recorded time.",
    alt="Two panels of dots with intervals. In testing every model gains clearly. In operation the two growth curves gain almost nothing, and the other models gain only while close failures are counted separately.",
    digits=3,
)
chapter.tell(
    """
    The growth curve multiplies the probability of each time by {test_factor:.2f} in testing, and by
    {operation_factor:.2f} in operation. The rate of the last ten failures, which assumes no curve
    at all, does about as well.

    By calendar day, the factor in testing is only {daily_factor:.2f}. Perhaps Musa's testers ran
    the programs for longer each day as failures became rarer, which would keep the daily counts
    level.

    The Weibull renewal process, which has only the freer shape, gives a factor of
    {shape_factor:.2f} in operation. With each cluster counted as one failure that falls to
    {merged_factor:.2f}, so nearly all of its gain comes from clusters. The data cannot say whether
    a cluster is one incident or several.
    """,
    test_factor=factors["testing", "as recorded"]["musa-okumoto"],
    daily_factor=factors["testing", "daily"]["musa-okumoto"],
    operation_factor=factors["operation", "as recorded"]["musa-okumoto"],
    shape_factor=factors["operation", "as recorded"]["weibull"],
    merged_factor=factors["operation", "clusters merged"]["weibull"],
)

# %% [markdown]
"""
Overlapping intervals do not show that two models are alike, because a project in which one model
gains much is one in which the others do too. That shared variation widens every interval, but
cancels in a difference. So we test the differences within projects.
"""

# %% tags=["hide-input"]
pairs = {
    "Weibull less MO": ("weibull", "musa-okumoto"),
    "WT less Weibull": ("weibull-trend", "weibull"),
    "Phase-type less WT": ("phase-type", "weibull-trend"),
    "Hidden Markov less WT": ("hidden-markov", "weibull-trend"),
    "Self-exciting less WT": ("self-exciting", "weibull-trend"),
}
tests = {
    (pair, phase, treatment): cuts.t_test(table[one] - table[other])
    for pair, (one, other) in pairs.items()
    for (phase, treatment), table in gains.items()
}
tests = pd.DataFrame(tests).T

chapter.table(
    "contrasts",
    cuts.summary(tests).rename_axis(["Difference", "Phase"]),
    "Differences between models, by phase and treatment",
    caption="The mean in nats per 100 predictions, with the margin of its 90% confidence interval, and in brackets the projects in which it is positive, out of ten in testing and five in operation. MO is Musa–Okumoto, and WT the Weibull with trend. The minimum detectable effect (MDE) is the true difference that a two-sided test at 5% would detect four times in five. The verdicts below use that test, so one may be undecided although its 90% interval excludes zero.",
)

# %% [markdown]
"""
## What we learnt

A trend helps in testing under every treatment, and makes no measurable difference in operation. The
phase-type model, which has no growth, beats the Weibull with trend on average in operation, and
loses to it in testing. So a ranking means little until its phase, its clock and its treatment of
close failures are stated. Our operational data are only five projects of one collector.
"""

# %% tags=["hide-input"]
by_phase = [
    stats.ttest_ind(
        *(gains[phase, treatment]["musa-okumoto"] for phase in phases),
        equal_var=False,
        alternative="greater",
    ).pvalue
    for treatment in results
]
p = tests["one_sided"].sort_index()
chapter.claims(
    {
        "growth-by-phase": max(by_phase),
        "growth-helps": p["WT less Weibull", "testing"].max(),
        "mostly-shape": p["Weibull less MO", "testing", "as recorded"],
        "shape-in-operation": p["Weibull less MO", "operation", "as recorded"],
        "phase-type-in-operation": p[
            "Phase-type less WT", "operation", "as recorded"
        ],
    }
)
