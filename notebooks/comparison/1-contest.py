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
# Which model forecasts the next failure best?

None of the book's four papers tests a forecast on data that it had not seen. Here their models meet
the classical ones on [seventeen logs](../../book/data.md), Musa's sixteen and NTDS. Some flatten out
and some hardly bend, and nearly all move in fits and starts.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
import pandas as pd

from paperlib.failures import catalogue
from paperlib.forecast import assessment, prequential_many
from paperlib.models import growth
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")
logs = [chapter.load(name) for name in catalogue()]

# %% tags=["hide-input"]
fig, axes = plots.figure("", "", 5, 4, (6.4, 6.6))
for ax, log in zip(axes, logs, strict=False):
    plots.cumulative(
        ax, log.times, log.end, color=plots.INK, linewidth=1, label="_failures"
    )
    ax.set(title=log.name, yticks=[0, len(log)])
    ax.set_xticks([0, log.end], ["0", f"{log.in_unit('days').end:.3g}"])
for ax in axes[len(logs) :]:
    ax.remove()
fig.supxlabel("Time (days of the log's own clock)", fontsize=10)
fig.supylabel("Cumulative failures", fontsize=10)
chapter.plot(
    "logs",
    fig,
    "The seventeen failure logs",
    caption="Each runs to the end of its observation. Musa's seconds are shown as days.",
    alt="Seventeen small staircases of cumulative failures, some strongly concave and some nearly straight.",
)

# %% [markdown]
r"""
## The contest

Each model sees the first ten gaps of a log, forecasts the eleventh, sees it, and so on. A forecast
is a whole distribution, given by its survival function $S_i(x) = P(X_i > x \mid \text{earlier gaps})$.
A gap recorded as $x_i$ on a clock with step $h$ lay within half a step of that, so the model's
**score** is the log probability that it gave to this range:

$$
\ell_i = \log\bigl[S_i(x_i - h/2) - S_i(x_i + h/2)\bigr].
$$

A zero gap then counts like any other. A model's **gain** is its total score less that of a constant
rate, in nats; one nat is a factor of $e$ in probability.

| From | Entrants |
| --- | --- |
| the classics | `constant`, `jelinski-moranda`, `goel-okumoto`, `musa-okumoto`, `power-law`, `delayed-s`, `littlewood-verrall` |
| the four papers | `barraza`, `mazzuchi-soyer-1` and `-2`, `phase-type` (independent gaps), `hidden-markov` (two states), `self-exciting` |
| this book | `drift` and `blend`, which [the next notebook](2-drift.ipynb) derives |

The classics are those of Jelinski and Moranda (1972), Littlewood and Verrall (1973), Goel and
Okumoto (1979) and Musa and Okumoto (1984); see the [references](../../book/references.md).

All are treated alike. Each holds a set of *candidates* $c$, values of its parameters that fill a
broad prior, scaled by the first ten gaps; Mazzuchi and Soyer's keep their own priors, rescaled.
The forecast averages the candidates, and each gap reweights them by Bayes's rule:

$$
S_i(x) = \sum_c w_c\, S_{i,c}(x),
\qquad
w_c \leftarrow w_c\, \frac{S_{i,c}(x_i - h/2) - S_{i,c}(x_i + h/2)}{e^{\ell_i}}.
$$

Nothing is fitted by maximum likelihood, which for the classical models often has no solution. Where
it has one, it is the familiar one:
"""

# %%
known = {
    "NTDS, first 26": logs[0].first(26),
    "System 1": logs[1].first(len(logs[1])),
}
fits = {
    label: [*growth.fit_goel_okumoto(log), *growth.fit_jelinski_moranda(log)]
    for label, log in known.items()
}

# %% tags=["hide-input"]
names = ["Goel–Okumoto a", "b", "Jelinski–Moranda N", "φ"]
chapter.table(
    "classical-fits",
    pd.DataFrame(fits, names).T.rename_axis("Log"),
    "Maximum-likelihood fits of two classical models",
    caption="Up to the last failure used. Rates are per day for NTDS and per second for System 1.",
    formats={"b": ".5g", "φ": ".5g", "": ".4f"},
)

# %% [markdown]
"""
## The ranking
"""

# %%
results = prequential_many(logs, start=10, seed=seed)
ranking = assessment.ranking(results, seed=seed)
behind = assessment.ranking(results, against="blend", seed=seed)
gains = pd.DataFrame(
    [scores.gains.sum() for scores in results], [log.name for log in logs]
)[ranking.index]
pit = pd.concat([scores.pit for scores in results])

# %% tags=["hide-input"]
fig, ax = plots.figure("Gain on a constant rate (nats)", "", size=(5.2, 4.0))
places = np.arange(len(ranking))[::-1]
bars = ranking[["low", "gain", "high"]].to_numpy().T
plots.intervals(ax, places, *bars, "gain", across=True)
ax.set_yticks(places, ranking.index)
chapter.plot(
    "ranking",
    fig,
    "The models, ranked by their one-step forecasts",
    caption="Totals over the seventeen logs, with 90% intervals from resampling whole logs.",
    alt=f"A dot and a bar for each model. {ranking.index[0]} leads and {ranking.index[-1]} is last.",
)

# %% tags=["hide-input"]
singles = gains.drop(columns="blend")
wins = singles.idxmax(axis=1).value_counts()
table = {
    "Gain": ranking["gain"],
    "Behind the blend": -behind["gain"],
    "5%": -behind["high"],
    "95%": -behind["low"],
    "Logs won": wins.reindex(singles.columns, fill_value=0),
    "Coverage": ranking["coverage"],
}
chapter.table(
    "scores",
    pd.DataFrame(table, ranking.index).rename_axis("Model"),
    "Gains, margins and coverage",
    caption="The margin to the blend is paired by log, with its 90% interval. Wins are among the single models. "
    "Coverage is that of the 90% intervals.",
    formats={"Coverage": ".1%", "": ".0f"},
)

# %% tags=["hide-input"]
total = ranking["gain"]
classics = [
    "jelinski-moranda",
    "goel-okumoto",
    "musa-okumoto",
    "power-law",
    "delayed-s",
    "littlewood-verrall",
]
chapter.tell(
    """
    Over {forecasts:,} forecasts our blend gains {blend_gain:,.0f} nats, against
    {classical_gain:,.0f} for the best classical model, and its 90% intervals cover
    {blend_coverage:.1%} of the gaps. The bars overlap because the logs differ in length, but paired
    by log the blend is clearly ahead of {beaten} of the {others} others. Jelinski and Moranda's model
    ties with Goel and Okumoto's because, once the number of faults is uncertain, the two are nearly
    the same model.

    - **Barraza's process loses** to Littlewood and Verrall's by {barraza_behind:.0f} nats, and is
      level with Musa and Okumoto's. Given the past its gaps are almost exponential, like theirs.
    - **Mazzuchi and Soyer's models lose** too. Model II is Littlewood and Verrall's with a prior that
      keeps the gaps close to exponential, and that prior costs {prior_cost:.0f} nats.
    - **The other three do well**, and not by modelling growth: the phase-type model has none. They
      allow many very short gaps. Where growth is strong, as in Systems 1 to 3, the phase-type and
      hidden Markov models lose to a plain growth curve.
    """,
    forecasts=len(pit),
    blend_gain=total["blend"],
    classical_gain=total[classics].max(),
    blend_coverage=ranking.loc["blend", "coverage"],
    beaten=(behind["high"] < 0).sum(),
    others=len(behind) - 1,
    barraza_behind=total["littlewood-verrall"] - total["barraza"],
    prior_cost=total["littlewood-verrall"] - total["mazzuchi-soyer-2"],
)

# %% tags=["hide-input"]
initials = {
    name: "".join(word[0] for word in name.split("-")).upper()
    for name in ranking.index.drop(["blend", "drift"])
}
chapter.table(
    "by-log",
    gains.drop(columns="constant").rename(columns=initials).rename_axis("Log"),
    "The gain of each model on each log",
    caption="In nats. Models go by their initials, in the order of the ranking.",
    formats=".0f",
)

# %% tags=["hide-input"]
fig, axes = plots.figure(
    "Failure number", "Gain so far (nats)", 2, 2, (6.4, 4.8)
)
for ax, name in zip(axes, ["NTDS", "System 1", "SS1A", "SS3"], strict=True):
    running = results[gains.index.get_loc(name)].gains.cumsum()
    for model in ["blend", "hidden-markov", "littlewood-verrall", "barraza"]:
        ax.plot(running[model], label=model)
    ax.set_title(name)
chapter.plot(
    "running",
    fig,
    "Running likelihood ratios against a constant rate",
    caption="On three of the papers' logs, and on a bursty one. A rising curve means better forecasts at that stage.",
    alt="Four panels of accumulated gain. The blend ends at or near the top in each.",
)

# %% [markdown]
r"""
## Are the forecasts calibrated?

For each gap, take the probability that the forecast gave to a shorter one:

$$
u_i = 1 - \tfrac12\bigl[S_i(x_i - h/2) + S_i(x_i + h/2)\bigr].
$$

If the forecasts are right, $u$ is uniform and its distribution follows the diagonal. A jump at the
left means too many very short gaps; one at the right, too many long ones.
"""

# %% tags=["hide-input"]
u = np.linspace(0, 1, 101)
smooth = ["constant", "barraza", "littlewood-verrall"]
bursty = ["phase-type", "hidden-markov", "blend"]
fig, axes = plots.figure("u", "Share of gaps at or below u", 1, 2)
axes[1].set_prop_cycle(plots.STYLES[len(smooth) :])
for ax, models in zip(axes, [smooth, bursty], strict=True):
    ax.plot(
        [0, 1], [0, 1], "-", color=plots.GREY, linewidth=0.8, label="_diagonal"
    )
    for model in models:
        ax.plot(u, assessment.u_plot(pit[model], u), label=model)
chapter.plot(
    "u-plots",
    fig,
    "u-plots over all seventeen logs",
    caption="Three smooth models on the left, and three that allow for bursts on the right.",
    alt="Curves beside a diagonal. Those on the left jump well above it near zero; those on the right stay closer.",
    digits=3,
)

# %% [markdown]
"""
## Exercises

**1.** What does the blend's gain mean for a single forecast?
"""

# %% tags=["solution"]
factor = np.exp(ranking.loc["blend", "gain"] / len(pit))
chapter.tell(
    "Divide by the number of forecasts and exponentiate. The blend typically gives the gap that "
    "then comes {factor:.0%} more probability than a constant rate does.",
    factor=factor - 1,
)
