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

# %% [markdown] tags=["paper"]
"""
# Which model forecasts best?

None of the four papers tests a forecast on data that it had not seen. Here their models meet the
classical ones on seventeen logs, and forecast {glue:text}`forecasts` gaps, each from the earlier
ones alone.

```{admonition} Verdict
:class: tip
**Allowing for bursts matters more than the shape of the growth curve.** The phase-type, hidden
Markov and self-exciting models all beat the best classical one; Barraza's process does not. Our
blend does best, with a gain of {glue:text}`blend_gain` nats on a constant rate, against
{glue:text}`classical_gain` for the best classical model. Its 90% intervals cover
{glue:text}`blend_coverage` of the gaps. At long range every model is overconfident, ours included.
```

For the answer on your own log, skip to [the release outlook](#release-outlook).
"""

# %% [markdown] tags=["rerun"]
"""
# Release outlook for {glue:text}`name`

```{admonition} In short
:class: tip
- **Trend.** {glue:text}`trend`
- **Next failure.** {glue:text}`next_failure`
- **The coming period.** {glue:text}`coming`
- **More testing.** {glue:text}`testing`
- **Best models here.** {glue:text}`best`
- **Calibration.** {glue:text}`calibration`
```

Brackets hold 90% intervals. The same figures are in `release.json`, beside this report.

<!-- generated: inputs comparison -->
"""

# %% tags=["parameters", "min-failures:12", "max-failures:100000"]
data: str = "sys1"  # for the release outlook: a bundled log, or your own
period: float | None = None  # how far to look ahead. None: a tenth of the log
target_rate: float | None = None  # per unit of time. None: half the current
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
import pandas as pd

from paperlib import FailureLog
from paperlib.failures import catalogue
from paperlib.models import (
    growth,
    prequential,
    prequential_many,
    release_outlook,
)
from paperlib.models.forecast import assessment
from paperlib.models.forecast.outlook import Interval
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")
log = chapter.load(data)

# %% [markdown] tags=["bundled"]
"""
## The contest

The data are [Musa's sixteen logs and NTDS](../../book/data.md). Some flatten out and some hardly
bend, and nearly all move in fits and starts.
"""

# %% tags=["bundled", "hide-input"]
logs = [chapter.load(name) for name in catalogue()]
fig, axes = plots.figure("", "", 5, 4, (6.4, 6.6))
for ax, each in zip(axes, logs, strict=False):
    plots.cumulative(
        ax,
        each.times,
        each.end,
        color=plots.INK,
        linewidth=1,
        label="_failures",
    )
    ax.set(title=each.name, xticks=[0, each.end], yticks=[0, len(each)])
    ax.set_xticklabels(
        [
            "0",
            f"{each.end / 86_400:.3g}"
            if each.unit == "seconds"
            else f"{each.end:g}",
        ]
    )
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

# %% [markdown] tags=["bundled"]
r"""
Each model sees the first ten gaps of a log, forecasts the eleventh, sees it, and so on. Its
**score** is the log probability that it gave to the recorded gap, plus or minus half a step of the
clock. Its **gain** is its score less that of a constant rate; one nat is a factor of $e$ in
probability.

| From | Entrants |
| --- | --- |
| the classics | `constant`, `jelinski-moranda` {cite:p}`jelinski1972`, `goel-okumoto` {cite:p}`goel1979`, `musa-okumoto` {cite:p}`musa1984`, `power-law`, `delayed-s`, `littlewood-verrall` {cite:p}`littlewood1973` |
| the four papers | `barraza`, `mazzuchi-soyer-1` and `-2`, `phase-type` (independent gaps), `hidden-markov` (two states), `self-exciting` |
| this book | `drift` and `blend` |

All are treated alike. Their parameters are averaged over broad priors, scaled by the first ten
gaps; Mazzuchi and Soyer's keep their own, rescaled. Nothing is fitted by maximum likelihood, which
for the classical models often has no solution. Where it has one, it is the familiar one:
"""

# %% tags=["bundled", "hide-input"]
fits = {
    label: [*growth.fit_goel_okumoto(each), *growth.fit_jelinski_moranda(each)]
    for label, each in {
        "NTDS, first 26": logs[0].first(26),
        "System 1": logs[1].first(len(logs[1])),
    }.items()
}
chapter.table(
    "classical-fits",
    pd.DataFrame(
        fits, ["Goel–Okumoto a", "b", "Jelinski–Moranda N", "φ"]
    ).T.rename_axis("Log"),
    "Maximum-likelihood fits of two classical models",
    caption="Up to the last failure used. Rates are per day for NTDS and per second for System 1.",
    formats={"b": ".5g", "φ": ".5g", "": ".4f"},
)

# %% [markdown] tags=["bundled"]
"""
The `drift` model is built for what these logs show. Its rate forgets the distant past, so it may
wander either way. Its gaps are Weibull, and a second, much shorter kind of gap tends to follow
itself. The `blend` mixes all the entrants, and shifts its weights after every gap towards those that
forecast it well.

## The ranking
"""

# %% tags=["bundled"]
results = prequential_many(logs, start=10, seed=seed)
ranking = assessment.ranking(results, seed=seed)

# %% tags=["bundled", "hide-input"]
fig, ax = plots.figure("Gain on a constant rate (nats)", "", size=(5.2, 4.0))
places = np.arange(len(ranking))[::-1]
plots.intervals(
    ax,
    places,
    ranking["low"],
    ranking["gain"],
    ranking["high"],
    "gain",
    across=True,
)
ax.set_yticks(places, ranking.index)
chapter.plot(
    "ranking",
    fig,
    "The models, ranked by their one-step forecasts",
    caption="Totals over the seventeen logs, with 90% intervals from resampling whole logs.",
    alt=f"A dot and a bar for each model. {ranking.index[0]} leads and {ranking.index[-1]} is last.",
)
gains = pd.DataFrame(
    [scores.gains.sum() for scores in results], [each.name for each in logs]
)[ranking.index]
behind = assessment.ranking(results, against="blend", seed=seed).loc[
    ranking.index
]
table = {
    "Gain": ranking["gain"],
    "Behind the blend": -behind["gain"],
    "5%": -behind["high"],
    "95%": -behind["low"],
    "Logs won": gains.drop(columns="blend")
    .idxmax(axis=1)
    .value_counts()
    .reindex(ranking.index[ranking.index != "blend"], fill_value=0),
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

# %% [markdown] tags=["paper"]
"""
The bars overlap because the logs differ in length, but paired by log the blend is clearly ahead of
all but `drift`, its main part. Jelinski and Moranda's model ties with Goel and Okumoto's because,
once the number of faults is uncertain, the two are nearly the same model.

- **Barraza's process loses** to Littlewood and Verrall's by {glue:text}`barraza_behind` nats, and
  is level with Musa and Okumoto's. Given the past its gaps are almost exponential, like theirs.
- **Mazzuchi and Soyer's models lose** too. Model II is Littlewood and Verrall's with a prior that
  keeps the gaps close to exponential, and that prior costs {glue:text}`prior_cost` nats.
- **The other three do well**, and not by modelling growth: the phase-type model has none. They
  allow many very short gaps. Where growth is strong, as in Systems 1 to 3, the phase-type and
  hidden Markov models lose to a plain growth curve.
"""

# %% tags=["bundled", "hide-input"]
short = {
    name: "".join(word[0] for word in name.split("-")).upper()
    for name in ranking.index
    if "-" in name
}
short |= {"barraza": "B"}
chapter.table(
    "by-log",
    gains.drop(columns="constant").rename(columns=short).rename_axis("Log"),
    "The gain of each model on each log",
    caption="In nats. Models go by their initials, in the order of the ranking.",
    formats=".0f",
)
shown = ["blend", "hidden-markov", "littlewood-verrall", "barraza"]
fig, axes = plots.figure(
    "Failure number", "Gain so far (nats)", 2, 2, (6.4, 4.8)
)
for ax, name in zip(axes, ["NTDS", "System 1", "SS1A", "SS3"], strict=True):
    running = results[gains.index.get_loc(name)].gains.cumsum()
    for model in shown:
        ax.plot(running[model], label=model)
    ax.set_title(name)
chapter.plot(
    "running",
    fig,
    "Running likelihood ratios against a constant rate",
    caption="On three of the papers' logs, and on a bursty one. A rising curve means better forecasts at that stage.",
    alt="Four panels of accumulated gain. The blend ends at or near the top in each.",
)

# %% [markdown] tags=["bundled"]
"""
## Are the forecasts calibrated?

For each gap, take the probability $u$ that the forecast gave to a shorter one. If the forecasts
are right, $u$ is uniform and its distribution follows the diagonal. A jump at the left means too
many very short gaps; one at the right, too many long ones.
"""

# %% tags=["bundled", "hide-input"]
pit, levels = (
    pd.concat([scores.pit for scores in results]),
    np.linspace(0, 1, 101),
)
fig, axes = plots.figure("u", "Share of gaps at or below u", 1, 2)
for ax, models in zip(
    axes,
    (
        ["constant", "barraza", "littlewood-verrall"],
        ["phase-type", "hidden-markov", "blend"],
    ),
    strict=True,
):
    ax.plot(
        [0, 1], [0, 1], "-", color=plots.GREY, linewidth=0.8, label="_diagonal"
    )
    ax.set_prop_cycle(plots.STYLES[3 * (ax is axes[1]) :])
    for model in models:
        ax.plot(levels, assessment.u_plot(pit[model], levels), label=model)
chapter.plot(
    "u-plots",
    fig,
    "u-plots over all seventeen logs",
    caption="Three smooth models on the left, and three that allow for bursts on the right.",
    alt="Curves beside a diagonal. Those on the left jump well above it near zero; those on the right stay closer.",
    digits=3,
)

# %% [markdown] tags=["bundled"]
"""
## What we chose after looking

The form of `drift`, the ranges of its priors, its first weight in the blend (two thirds) and the
blend's learning rate were all chosen after seeing scores on these seventeen logs, in some twenty
trials. Nothing is set for a single log, but our two entrants had an advantage that the others did
not, and their totals above are somewhat flattering.

As a check, here are simulated logs of kinds that played no part in those choices.
"""

# %% tags=["bundled"]
rng, i = np.random.default_rng(seed), np.arange(150)
kinds = {
    "constant rate": rng.exponential(size=150),
    "Jelinski–Moranda": rng.exponential(1 / (160 - i)),
    "getting worse": rng.exponential(0.985**i),
    "a sudden improvement": rng.exponential(np.where(i < 75, 1, 8)),
    "lognormal gaps": rng.lognormal(0, 1.5, 150),
    "regular gaps": rng.gamma(3, size=150),
}
unseen = prequential_many(map(FailureLog.from_gaps, kinds.values()), seed=seed)

# %% tags=["bundled", "hide-input"]
totals = pd.DataFrame([scores.gains.sum() for scores in unseen], list(kinds))
rivals = totals.drop(columns=["blend", "drift"])
table = {
    "Best other model": rivals.idxmax(axis=1),
    "Its gain": rivals.max(axis=1),
    "Blend's gain": totals["blend"],
    "Blend's coverage": [scores.covered["blend"].mean() for scores in unseen],
}
chapter.table(
    "unseen",
    pd.DataFrame(table).rename_axis("Simulated log"),
    "The blend on logs that it was not made for",
    caption="140 forecasts each. The best other model is picked with hindsight.",
    formats={"Blend's coverage": ".0%", "": ".1f"},
)

# %% [markdown] tags=["bundled"]
"""
## The long range

A manager cares less about the next gap than about the next few months. So we stop each log at half
its failures, and forecast the total at its end.
"""

# %% tags=["bundled"]
far = assessment.long_range(logs, seed=seed)

# %% tags=["bundled", "hide-input"]
ratio = (far["median"] / far["actual"]).groupby("model")
table = {
    "Logs covered, of 17": far["covered"].groupby("model").sum(),
    "Median forecast / actual": ratio.median(),
    "Typical error (factor)": ratio.apply(
        lambda x: np.exp(np.abs(np.log(x)).mean())
    ),
}
chapter.table(
    "long-range",
    pd.DataFrame(table, ranking.index).rename_axis("Model"),
    "Forecasts of the final count from half of each log",
    caption="A calibrated 90% interval would cover about 15 logs. Forecasts are cut off at five times the first half.",
    formats=".2f",
)
blend = far.xs("blend", level="model")
fig, ax = plots.figure(
    "Forecast of the final count / actual count", "", size=(5.2, 4.2)
)
places = np.arange(len(blend))[::-1]
plots.intervals(
    ax,
    places,
    *(blend[k] / blend["actual"] for k in ("low", "median", "high")),
    "blend",
    across=True,
)
ax.axvline(1, color=plots.INK, linestyle=":", linewidth=1, label="_actual")
ax.set_yticks(places, blend.index)
chapter.plot(
    "long-range-logs",
    fig,
    "The blend's long-range forecast for each log",
    caption="Medians and 90% intervals from 400 paths, cut off at about 2.5.",
    alt="An interval for each log. Those that miss the line at one all lie above it.",
)

# %% [markdown] tags=["paper"]
"""
No model comes near 90%. The blend's intervals cover {glue:text}`far_covered` of the 17 logs. In
{glue:text}`far_high` it forecasts too many failures, and in {glue:text}`far_low` too few: programs
tend to improve more than their first halves foretell. Trust a forecast for a short way ahead,
and make it again as failures come in.

(release-outlook)=
## A release outlook

`paperlib run comparison --data FILE` turns all this into a report on your own log. Here is what it
says about {glue:text}`name`, with 90% intervals in brackets.

- {glue:text}`trend`
- {glue:text}`next_failure`
- {glue:text}`coming`
- {glue:text}`testing`
- {glue:text}`best` {glue:text}`calibration`
"""

# %% tags=["paper", "remove-input"]
total, misses = ranking["gain"], blend[~blend["covered"]]
classics = [
    "jelinski-moranda",
    "goel-okumoto",
    "musa-okumoto",
    "power-law",
    "delayed-s",
    "littlewood-verrall",
]
chapter.say(
    ",.0f",
    forecasts=len(pit),
    blend_gain=total["blend"],
    classical_gain=total[classics].max(),
)
chapter.say(
    ".0f", barraza_behind=total["littlewood-verrall"] - total["barraza"]
)
chapter.say(
    ".0f", prior_cost=total["littlewood-verrall"] - total["mazzuchi-soyer-2"]
)
chapter.say(".1%", blend_coverage=ranking.loc["blend", "coverage"])
chapter.say(
    far_covered=blend["covered"].sum(),
    far_low=(misses["high"] < misses["actual"]).sum(),
    far_high=(misses["low"] > misses["actual"]).sum(),
)

# %% [markdown] tags=["rerun"]
"""
## The outlook in detail
"""

# %%
scores = prequential(log, seed=seed)
outlook = release_outlook(log, period, target_rate, seed, scores)


# %% tags=["hide-input"]
def words(interval: Interval, unit: str = "", spec: str = "") -> str:
    low, estimate, high = (
        "beyond reach"
        if value is None
        else format(value, spec)
        if spec
        else plots.number(value, 2)
        for value in vars(interval).values()
    )
    unit = unit.removesuffix("s") if estimate == "1" else unit
    return f"{estimate}{f' {unit}' * bool(unit and interval.estimate is not None)} [{low} to {high}]"


per, records = (
    f"per {log.unit.removesuffix('s')}",
    {record.model: record for record in outlook.records},
)
trend = {
    "growing": "Reliability is growing",
    "declining": "Reliability is declining",
    "unclear": "There is no clear trend",
}
target = (
    f"a rate of {plots.number(outlook.target_rate, 2)} failures {per}"
    + " (half the current one)" * (target_rate is None)
)
quiet = f", after {plots.number(log.quiet)} {log.unit} without one" * bool(
    log.quiet
)
leaders = [record for record in outlook.records if record.model != "blend"][:3]
judged = [
    f"{name} {'passes' if records[name].calibrated else 'fails'} the u-plot test, and its intervals held {records[name].coverage:.0%} of the gaps"
    for name in ("blend", leaders[0].model)
]
chapter.say(
    name=log.name,
    trend=f"{trend[outlook.trend]}: the Laplace factor is {plots.number(outlook.laplace, 2)}, and beyond ±1.96 is significant.",
    next_failure=f"The median wait is {words(outlook.next_failure, log.unit)} from the end of the log{quiet}.",
    coming=f"In the next {plots.number(outlook.period)} {log.unit}, expect {words(outlook.failures_in_period, 'failures', ',.0f')}. "
    f"The chance of none is {words(outlook.chance_of_none, spec='.0%')}.",
    testing=f"To reach {target} takes a further {words(outlook.more_testing, log.unit)}."
    if outlook.more_testing
    else f"The data do not support an answer for {target}: {outlook.why_no_answer}.",
    best="The best single models on this log are "
    + ", ".join(f"{r.model} ({r.gain:+.0f})" for r in leaders)
    + ", in nats gained on a constant rate.",
    calibration=f"The {judged[0]}; {judged[1]}."
    + f" With only {len(scores.pit)} forecasts, that says little."
    * (len(scores.pit) < 30),
)
chapter.save("release.json", outlook.to_json())

rows = {
    f"Time to the next failure ({log.unit})": outlook.next_failure,
    f"Failures in the next {plots.number(outlook.period)} {log.unit}": outlook.failures_in_period,
    "Chance of none": outlook.chance_of_none,
    f"Current rate ({per})": outlook.current_rate,
    f"Testing to reach the target ({log.unit})": outlook.more_testing
    or Interval(None, None, None),
}
table = [
    [
        "–" if value is None else plots.number(value, 2)
        for value in vars(row).values()
    ]
    for row in rows.values()
]
chapter.table(
    "outlook",
    pd.DataFrame(
        table, pd.Index(rows, name="Quantity"), ["5%", "Estimate", "95%"]
    ),
    f"The release outlook for {log.name}",
    caption="The first three rows come from the blend. The last two come from the four Poisson growth curves, "
    "weighted by how they forecast this log. A dash marks what the data cannot say.",
)
fig, (ax, u) = plots.figure(
    f"Time ({log.unit})", "Cumulative failures", 1, 2, width_ratios=[3, 2]
)
plots.observed(ax, log)
ahead = np.array(
    [
        [len(log) + value if value is not None else np.nan]
        for value in vars(outlook.failures_in_period).values()
    ]
)
plots.intervals(
    ax, np.array([log.end + outlook.period]), *ahead, "forecast, 90%"
)
ax.locator_params(axis="x", nbins=5)
levels = np.linspace(0, 1, 101)
u.plot([0, 1], [0, 1], "-", color=plots.GREY, linewidth=0.8, label="_diagonal")
u.plot(
    levels,
    assessment.u_plot(scores.pit["blend"], levels),
    "--",
    color=plots.RED,
    label="u-plot of the blend",
)
u.set(xlabel="u", ylabel="Share of gaps at or below u")
chapter.plot(
    "outlook-plot",
    fig,
    f"{log.name} and its forecast",
    caption="On the right, u is the chance that a forecast gave to a shorter gap than came. A curve near the diagonal means that past forecasts were calibrated; one below it, that they were pessimistic.",
    alt="The failure curve with an interval for the count at the end of the period, and a u-plot.",
    digits=3,
)
table = pd.DataFrame(
    [
        [r.gain, r.coverage, "yes" if r.calibrated else "no"]
        for r in outlook.records
    ],
    records,
    ["Gain", "Coverage", "Calibrated"],
)
chapter.table(
    "record",
    table.rename_axis("Model"),
    f"How each model forecast {log.name}",
    caption=f"Over {len(scores.pit):,} gaps, each forecast from the earlier ones. The gain is in nats on a constant rate, the coverage "
    "is that of 90% intervals, and calibration is a Kolmogorov–Smirnov test of the u-plot at the 5% level."
    + " The self-exciting model cannot take a log this long."
    * ("self-exciting" not in records),
    formats={"Gain": ".1f", "Coverage": ".0%"},
)

# %% [markdown]
"""
Read the outlook with three cautions. It assumes that testing goes on as it has. The Laplace test
and the growth curves take failures to be independent, so bursts make them look surer than they
are. And the further ahead a figure reaches, the more its interval understates the doubt.
"""

# %% [markdown] tags=["paper"]
"""
## Exercises
"""

# %% tags=["paper", "remove-input"]
alone = prequential_many(logs[:5], ["musa-okumoto", "phase-type"], seed=seed)
pair = sum(each.gains.sum() for each in alone)
chapter.say(
    ".0f",
    pair_curve=pair["musa-okumoto"],
    pair_phases=pair["phase-type"],
    pair_blend=pair["blend"],
)
chapter.say(".0%", factor=np.expm1(total["blend"] / len(pit)))

# %% [markdown] tags=["paper"]
"""
**1.** What does the blend's gain mean for a single forecast?

```{dropdown} Solution
Divide by the number of forecasts and exponentiate. The blend typically gives the gap that then
comes {glue:text}`factor` more probability than a constant rate does.
```

**2.** Blend only a growth curve and the phase-type model, on the first five logs. Does the mixture
beat both?

```{dropdown} Solution
`prequential_many(logs[:5], ["musa-okumoto", "phase-type"])` gives gains of
{glue:text}`pair_curve` and {glue:text}`pair_phases`, and {glue:text}`pair_blend` for their blend,
which also carries the constant rate. The blend about matches the better model, without being
told which that is.
```
"""
