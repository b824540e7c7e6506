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
# Lab: is it ready for release?

A program has been under test, and its failures have been recorded. May it be released? This lab
answers in the four steps that are standard in the field: test for a trend, fit several models,
choose the one that predicts best, and decide. It needs only [the background](primer.ipynb).

The page works through Musa's System 1, and every result in its four steps is computed. To work on
other data, [install `paperlib`](guide/install.md), download the notebook, change `data` below, and
run all the cells. `data` is the name of [a bundled data set](data.md), such as `"sys3"`, or the
path of your own file, with at least 20 failures. A CSV file with the one column `time between
failures (hours)` will do, and so will [a tracker's export or a table of counts](guide/formats.md).
The exercises are at the end.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
data: str = "sys1"  # a bundled data set, or the path of your own file
# We release if a mission is free of failures with this probability.
required: float = 0.8
# A mission's length, in the data's unit. None: the time per failure so far.
mission: float | None = None

# %%
import numpy as np
import pandas as pd
from scipy import stats

from paperlib.errors import InputError, positive
from paperlib.forecast import forecast_failures, prequential, score_counts
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import fit_nhpp, growth
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("course")

# %%
observed = chapter.load(data)
observed.require("this lab", 20)
n, T, unit = len(observed), observed.end, observed.unit

x = T / n if mission is None else positive("mission", mission)
if not 0 < required < 1:
    raise InputError("required is a probability, between 0 and 1")

# %% [markdown]
"""
## Step 1: is there a trend?

A growth curve can be fitted to any data, so we first ask whether there is growth to describe.
[The Lewis–Robinson statistic](primer.ipynb#trend-tests) is nearly standard normal if there is no
trend. At the 5% level, a value below −1.96 shows that reliability is growing, and one above 1.96
that it is declining. We print the Laplace factor too, but do not rely on it, because clusters of
failures inflate it.
"""

# %%
statistic = growth.lewis_robinson(observed)
is_growing = statistic < -1.96
print(f"Laplace factor: {growth.laplace_factor(observed):.1f}")
print(f"Lewis–Robinson statistic: {statistic:.1f}")

# %% tags=["hide-input"]
if is_growing:
    text = "**Reliability is growing** in {name}, so it makes sense to fit growth curves."
elif statistic > 1.96:
    text = "**Reliability is declining** in {name}. We go on, but will not expect more testing to help."
else:
    text = "**The test finds no trend** in {name}. We go on, but will not expect more testing to help."
chapter.tell(text, name=observed.name)

# %% [markdown]
r"""
## Step 2: fit several models

We fit [the four classical growth curves](primer.ipynb#the-classical-nhpp-models) by maximum
likelihood. Each has a mean value function $\Lambda(t)$, the expected number of failures by time $t$.
The baseline is the homogeneous Poisson process (HPP), which has no growth: $\Lambda(t) = nt/T$ for
$n$ failures in the time $T$. Akaike's information criterion (AIC) measures fit, and lower is better.
"""

# %%
curves = ["goel-okumoto", "musa-okumoto", "power-law", "delayed-s"]
fits = {name: fit_nhpp(observed, name) for name in curves}
for name, fit in fits.items():
    print(f"{LABELS[name]}: AIC {fit.aic:.0f}")

Lambda = {name: fit.mean_value for name, fit in fits.items()}
Lambda["constant"] = lambda t: n * t / T  # the library's name for the HPP

# %% tags=["hide-input"]
times = np.linspace(0, 1.5 * T, 300)[1:]
fig, ax = plots.figure(f"Time ({unit})", "Cumulative failures", size=(6.2, 3.8))
for name, mean_value in Lambda.items():
    ax.plot(times, mean_value(times), label=LABELS[name])
plots.observed(ax, observed)
chapter.plot(
    "fits",
    fig,
    f"Five models of {observed.name}",
    caption="Each fitted mean value function passes through the last observed point, and is continued beyond it for half as long again.",
    alt="The observed failure curve and five fitted curves, which meet where observation ends and then part.",
    digits=3,
)

# %% [markdown]
"""
## Step 3: which model predicts best?

The decision is about the future, so a good fit to the past is not enough. In [a prequential
analysis](primer.ipynb#judging-predictions) each model learns from the first ten times between
failures. It then predicts each later one from those before it, and its *log score* is the logarithm
of the probability that it gave to what happened. (For grouped data it predicts each period's count.)
The library makes these predictions by Bayes's rule, because a short history often has no
maximum-likelihood estimate.

We ask two things of a model.

1. **Does it score well?** Its total log score less that of the HPP is the *prequential
   log-likelihood ratio* (log PLR), and higher is better. A difference of under about 3 nats between
   two models is weak evidence.
2. **Is it calibrated?** Let $u_i$ be the probability that it gave to a value below outcome $i$. The
   $u_i$ of a calibrated model are uniform, so their empirical distribution function, the *u-plot*,
   follows the diagonal. The Kolmogorov–Smirnov (KS) test judges its largest distance from it.

The best of five poor models is still poor, and only the second question can show that. So we choose
the highest score among the models that the KS test does not reject at 5%, or among all five if it
rejects them all.
"""

# %%
is_grouped = observed.periods is not None
scores = score_counts(observed) if is_grouped else prequential(observed, curves)
if scores.pit.empty:
    raise InputError(f"{observed.name} has too few periods to predict any")

log_plr = scores.gains.sum()[list(Lambda)]
u = scores.pit[list(Lambda)]  # a row for each prediction
ks = stats.kstest(u, "uniform")
is_calibrated = ks.pvalue >= 0.05

candidates = log_plr[is_calibrated] if is_calibrated.any() else log_plr
chosen = candidates.idxmax()

# %% tags=["hide-input"]
table = {"Log PLR": log_plr, "KS distance": ks.statistic, "p-value": ks.pvalue}
chapter.table(
    "scores",
    pd.DataFrame(table).rename(LABELS).rename_axis("Model"),
    f"How the models predicted {observed.name}",
    caption=f"Over {len(u):,} predictions. The log PLR is in nats.",
    formats={"Log PLR": ".1f", "KS distance": ".2f", "p-value": ".3f"},
)

levels = np.linspace(0, 1, 101)
critical = stats.kstwo.isf(0.05, len(u))
fig, ax = plots.figure(
    "u", "Proportion of the uᵢ at or below u", size=(5.4, 4.6)
)
for name in u:
    below = stats.ecdf(u[name]).cdf.evaluate(levels)
    ax.plot(levels, below, label=LABELS[name])
edges = levels - critical, levels + critical
plots.band(ax, levels, *edges, "not rejected at 5%", plots.GREY)
ax.set(xlim=(0, 1), ylim=(0, 1))
chapter.plot(
    "u-plots",
    fig,
    "The u-plots",
    caption="A model above the diagonal is too optimistic, since failures came sooner than it predicted, and one below it is too pessimistic. For counts it is the other way round.",
    alt="Five rising curves beside a grey band along the diagonal.",
    digits=2,
)

text = "We choose **{chosen}**, whose log PLR is {best:.1f}."
if chosen != log_plr.idxmax():
    text += " {top} scores higher, but the KS test rejects it."
close = log_plr.drop(chosen)[lambda other: other > log_plr[chosen] - 3]
if len(close):
    text += " These models score higher, or less than 3 nats lower, so we also check what they would decide: {close}."
if not is_calibrated.any():
    text += (
        " **No model is calibrated**, so take the probabilities below as rough."
    )
if len(u) < 30:
    text += " So few predictions give the KS test little power."
chapter.tell(
    text,
    chosen=LABELS[chosen],
    best=log_plr[chosen],
    top=LABELS[log_plr.idxmax()],
    close=", ".join(close.index.map(LABELS)),
)

# %% [markdown]
r"""
## Step 4: decide

The requirement is that a *mission* of length $x$ should pass without a failure with a given
probability. If we test for a further time $s$ before the release, that probability is the
*reliability*

$$
R(s) = e^{-[\Lambda(T + s + x) - \Lambda(T + s)]}.
$$

A model is for release now if its $R(0)$ meets the requirement. Otherwise we find the first $s$ that
does, but look no further ahead than the time $T$ that we have already observed. This assumes that
the program will be used as it was tested.

One model can be wrong, so we also ask the models that scored about as well, and [the book's own
forecast](guide/forecast.md), which allows for clusters and for a changing trend. We release only if
they and the chosen model are all for it.
"""

# %%
s = np.linspace(0, T, 1001)
R = pd.DataFrame(
    {k: np.exp(L(T + s) - L(T + s + x)) for k, L in Lambda.items()}
)
now = R.iloc[0]
is_met = required <= R
further = (is_met.idxmax() * s[1]).where(is_met.any())  # missing if never

second_opinion = forecast_failures(observed).chance_of_none(x)

# %% tags=["hide-input"]
table = {
    "Reliability now": now,
    f"Further testing ({unit})": further.map(
        lambda time: plots.number(time, 2) if time >= 0 else "not within T"
    ),
}
chapter.table(
    "decision",
    pd.DataFrame(table).rename(LABELS).rename_axis("Model"),
    "The decision under each model",
    caption=f"For a mission of {plots.number(x)} {unit}, and a required reliability of {required:g}. T is {plots.number(T)} {unit}.",
    formats=".2f",
)

is_ready = now[chosen] >= required
dissent = [LABELS[k] for k in close.index if (now[k] >= required) != is_ready]
is_confirmed = (second_opinion >= required) == is_ready
is_disputed = bool(dissent) or not is_confirmed
if is_disputed:
    text = "**The models disagree, so do not release yet.**"
else:
    text = "**Release now.**" if is_ready else "**Do not release yet.**"
text += " By the chosen model the reliability is {now:.2f}, where {required:g} is required."
if not is_ready and is_growing and further[chosen] > 0:
    text += " It expects to meet that after about {further:~2} {unit} more of testing. Run the lab again then, with `mission` set to {mission:~} so that the target stays the same."
elif not is_ready:
    text += " These data give no reason to expect that testing for as long again would be enough."
if dissent:
    text += (
        " Models that score about as well would decide otherwise: {dissent}."
    )
text += " The book's own forecast gives {second:.2f}"
if is_confirmed:
    text += ", and so agrees with the chosen model."
else:
    text += ", and so would decide otherwise."
if is_disputed:
    text += " The decision rests on the choice of model, so more testing is the safer course."
chapter.tell(
    text,
    now=now[chosen],
    required=required,
    further=further[chosen],
    unit=unit,
    mission=x,
    second=second_opinion,
    dissent=", ".join(dissent),
)

# %% [markdown]
"""
The table treats the fitted parameters as known, and the models differ most on the further testing,
which is an extrapolation. So a report should give their spread, and not one date.

## Exercises

**1.** Would AIC alone have chosen the same model? Explain why the two criteria can disagree.
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** AIC judges one fit to all the data, with hindsight. The log PLR judges the predictions
that a model really made along the way, so it also charges a model for being slow to learn. Neither
says whether the winner is any good, which is the u-plot's job.
"""

# %% tags=["solution"]
by_aic = min(fits, key=lambda name: fits[name].aic)
print(f"by AIC: {LABELS[by_aic]}; by prediction: {LABELS[chosen]}")

# %% [markdown]
"""
**2.** Score [the Littlewood–Verrall model](primer.ipynb#littlewood-and-verralls-model) too, by adding
`"littlewood-verrall"` to the list that `prequential` takes. Is it clearly better than the chosen
model? (It needs failure times. For grouped data they are placed at random in each period, so the
answer is rough.)
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** It is clearly better only if it leads by about 3 nats or more. Its Pareto times vary
more than exponential ones, so it gains most where failures cluster.
"""

# %% tags=["solution"]
name = "littlewood-verrall"
rival = prequential(observed, [name, chosen])
lead = rival.gains[name].sum() - rival.gains[chosen].sum()
print(f"{'Yes' if lead >= 3 else 'No'}: its lead is {lead:.1f} nats.")

# %% [markdown]
"""
**3.** Suppose that you had done this lab halfway through the test. `observed.until(T / 2)` gives the
data up to then. How many more failures would each curve have expected by $T$, and how many came?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The spread of the four numbers, and their distance from the truth, show how far the
estimate of further testing in step 4 can be trusted. Two curves give the same number if neither
found any growth in the first half, since both are then an HPP.
"""

# %% tags=["solution"]
half = observed.until(T / 2)
for name in curves:
    expected = fit_nhpp(half, name).mean_value(T) - len(half)
    print(f"{LABELS[name]}: {plots.number(expected, 2)}")
print("in fact:", n - len(half))

# %% [markdown]
"""
**4.** Run the lab with `data = "ss3"`, and treat that program as a candidate for release. Write
five sentences to its manager: the trend, the chosen model, the decision, and how far you trust it.
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** With the default requirement, a good answer says the following. Reliability is growing,
but slowly. The power law scores best, although the KS test rejects all five models. By that model
the program does not meet the requirement, and testing for as long again would not change that. The
book's own forecast agrees. The reliability itself is only rough, because the Littlewood–Verrall model
predicts far better, which shows that the failures cluster in a way that no NHPP allows.
"""
