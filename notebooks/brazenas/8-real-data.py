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
# Are phase-type times more realistic?

Brazenas and Valakevicius conclude that their model “is more realistic than others for a detection
of software faults”, but they use no failure data. We test the statement on [seventeen real data
sets](../../book/data.md). These record when faults were detected and not how long corrections took,
so they can judge only the detection times. [The next notebook](9-corrections.ipynb) tests the
correction times.

**Result.** Phase-type times are far more realistic than exponential ones, because they allow for
clusters of failures. With each cluster counted once, a classical model does as well. Weibull times
also do as well on the data as recorded, but worse once tied failure times are merged.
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
from scipy import stats

from paperlib.failures import bundled
from paperlib.forecast.next_failure import assessment, cuts
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import fit_durations
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## A look at two data sets

The paper takes the detection times to be independent, with one distribution. We fit three
distributions to the times between failures of Musa's System 1 and SS3, and draw their survival
functions. The library's `fit_durations` maximises the likelihood $\prod_i f(x_i)$ of the phase-type
density $f$.
"""

# %%
datasets = {name: chapter.load(name) for name in bundled.catalogue()}
examples = {name: chapter.load(name) for name in ("sys1", "ss3")}
fits = {}
for name, data in examples.items():
    x = data.positive_gaps()  # the times between failures
    fits[name] = {
        "phase-type": fit_durations(x, phases=3, seed=seed).distribution,
        "Weibull": stats.weibull_min(*stats.weibull_min.fit(x, floc=0)),
        "exponential": stats.expon(scale=x.mean()),
    }

# %% tags=["hide-input"]
fig, axes = plots.figure(
    "Time between failures, x (seconds)",
    "Survival function",
    columns=2,
    sharey=True,
)
for ax, name in zip(axes, fits, strict=True):
    x = np.sort(examples[name].positive_gaps())
    longer = 1 - np.arange(1, len(x) + 1) / len(x)
    ax.step(
        x, longer, "-", where="post", color=plots.INK, lw=1, label="observed"
    )
    grid = np.geomspace(x[0], x[-1], 100)
    for label, fitted in fits[name].items():
        ax.plot(grid, fitted.sf(grid), label=label)
    ax.set(xscale="log", xlim=(0.1, 4e6), title=examples[name].name)
chapter.plot(
    "real-times",
    fig,
    "Three distributions for real times between failures",
    caption="The exponential distribution has too few short times. The phase-type distribution has three phases.",
    alt="Two empirical survival functions. The phase-type fits follow them closely, the Weibull fits less so, and the exponential does not.",
    digits=2,
)

# %% [markdown]
"""
## A test on unseen data

More parameters always fit better, so a picture cannot settle the matter. We let each model predict
every time between failures from the earlier ones alone, and add up the logarithms of the
probabilities that it gave to what happened. [The last chapter](../comparison/1-contest.ipynb)
derives this *prequential* score, and lists the priors. The other models are those that the paper's
introduction names (exponential times, the Jelinski–Moranda model, non-homogeneous Poisson
processes, Weibull and Pareto times), the gamma distribution, and a Weibull distribution with a
trend. [Littlewood and Verrall's model](../../book/primer.ipynb#littlewood-and-verralls-model) has
Pareto times, whose scale can grow with each failure, so it represents those.

One incident may have been recorded as several failures. So we repeat the test twice, [merging close
failures](../comparison/1a-strata.ipynb): first *ties*, which are failures at the same recorded
time, and then *clusters*, which are failures at most an hour apart.
"""

# %%
exponential = ["constant", "jelinski-moranda", "goel-okumoto", "musa-okumoto"]
flexible = ["littlewood-verrall", "weibull", "gamma", "weibull-trend"]
models = ["phase-type", *exponential, *flexible]
results = cuts.score(datasets, models, seed)
projects = [bundled.project(name) for name in datasets]
rivals = {
    treatment: assessment.ranking(
        list(scores.values()), "phase-type", seed=seed, projects=projects
    ).loc[models[1:]]
    for treatment, scores in results.items()
}

# %% tags=["hide-input"]
table = {
    treatment.capitalize(): [
        f"{-gain:.0f} ({-high:.0f} to {-low:.0f})".replace("-", "−")
        for gain, low, high in each[["gain", "low", "high"]].to_numpy()
    ]
    for treatment, each in rivals.items()
}
recorded, untied = rivals["as recorded"], rivals["ties merged"]
chapter.table(
    "realism",
    pd.DataFrame(table, recorded.index)
    .rename(LABELS)
    .rename_axis("Other model"),
    "The lead of phase-type times over other models, on unseen data",
    caption="In nats over seventeen data sets, with a 90% confidence interval from a bootstrap of projects.",
)
chapter.tell(
    """
    As recorded, the phase-type model beats every model with exponential times by at least
    {exponential_lead:.0f} nats. Its lead over the Weibull renewal process is only
    {weibull_lead:.0f}, although a true lead much under {detectable:.0f} could go undetected. The
    Weibull gains from ties, because its density can be infinite at zero. With ties merged, the
    phase-type model leads it by {untied_lead:.0f}. With clusters merged, Littlewood and Verrall's
    model is the best of them all.
    """,
    exponential_lead=-recorded["gain"][exponential].max(),
    weibull_lead=-recorded["gain"]["weibull"],
    detectable=round(recorded["detectable"]["weibull"], -1),
    untied_lead=-untied["gain"]["weibull"],
)

# %% [markdown]
"""
## What we learnt

The authors are right to give up the exponential distribution, because real failures cluster. Their
model has no reliability growth, so it [suits operation better than
testing](../comparison/1a-strata.ipynb). Unlike Weibull times, though, phase-type times make the
queue of faults a Markov chain, which can be solved exactly.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "beats-exponential": 1 - recorded["ahead"][exponential].max(),
        "realistic": 1 - recorded["ahead"]["weibull"],
    }
)
