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
so only the detection times can be judged.

**Result.** Phase-type times are far more realistic than exponential ones. They are no better than a
Weibull distribution, which has two parameters to their five.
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

from paperlib.failures import catalogue
from paperlib.forecast import prequential_many
from paperlib.forecast.next_failure import assessment
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import fit_durations
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("brazenas")

# %% [markdown]
"""
## A look at two data sets

The paper takes the detection times to be independent, with one distribution. We fit three
distributions to the times between failures of Musa's System 1 and SS3 by maximum likelihood, and
draw their survival functions.
"""

# %%
datasets = {name: chapter.load(name) for name in catalogue()}
fits = {}
for name in ("sys1", "ss3"):
    x = datasets[name].positive_gaps()  # the times between failures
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
    x = np.sort(datasets[name].positive_gaps())
    longer = 1 - np.arange(1, len(x) + 1) / len(x)
    ax.step(
        x, longer, "-", where="post", color=plots.INK, lw=1, label="observed"
    )
    grid = np.geomspace(x[0], x[-1], 100)
    for label, fitted in fits[name].items():
        ax.plot(grid, fitted.sf(grid), label=label)
    ax.set(xscale="log", xlim=(0.1, 4e6), title=datasets[name].name)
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
introduction names (exponential times, the Jelinski–Moranda model, a non-homogeneous Poisson
process, Weibull and Pareto times), the gamma distribution, and a Weibull distribution with a trend.
Littlewood and Verrall's model, with Pareto times that lengthen, stands for those.
"""

# %%
exponential = ["constant", "jelinski-moranda", "goel-okumoto"]
flexible = ["littlewood-verrall", "weibull", "gamma", "weibull-trend"]
models = ["phase-type", *exponential, *flexible]
results = prequential_many(datasets.values(), models, seed=seed)
rivals = assessment.ranking(results, against="phase-type", seed=seed)
rivals = rivals.drop(["phase-type", "blend"])  # the latter pools them all

# %% tags=["hide-input"]
table = {
    "Lead of the phase-type model": -rivals["gain"],
    "5%": -rivals["high"],
    "95%": -rivals["low"],
    "Phase-type wins": len(datasets) - rivals["wins"],
}
chapter.table(
    "realism",
    pd.DataFrame(table).rename(LABELS).rename_axis("Other model"),
    "Phase-type times against other models, on unseen data",
    caption="The lead is in nats over seventeen data sets, with a 90% confidence interval from resampling them. Wins are out of seventeen.",
    formats=".0f",
)
chapter.tell(
    """
    The phase-type model leads the best model with exponential times by {exponential_lead:.0f} nats. Its
    lead over the Weibull renewal process is {weibull_lead:.0f}, with a confidence interval from
    {weibull_low:.0f} to {weibull_high:.0f}, and it wins on {weibull_wins} of the seventeen data sets. A
    Weibull distribution with a trend is {trend_lead:.0f} nats ahead of it, which is also within the
    sampling error.
    """,
    exponential_lead=-rivals["gain"][exponential].max(),
    weibull_lead=-rivals["gain"]["weibull"],
    weibull_low=-rivals["high"]["weibull"],
    weibull_high=-rivals["low"]["weibull"],
    weibull_wins=len(datasets) - rivals["wins"]["weibull"],
    trend_lead=rivals["gain"]["weibull-trend"],
)

# %% [markdown]
"""
## What we learnt

The authors are right to give up the exponential distribution. The merit of phase-type times is then
not that they are more realistic than the alternatives, but that they are as realistic and keep the
queue a Markov chain.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "beats-exponential": 1 - rivals["ahead"][exponential].max(),
        "realistic": 1 - rivals["ahead"]["weibull"],
    }
)
