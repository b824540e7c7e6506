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
# Release outlook

This report reads failure data and says what is likely to come next, if testing or use goes on as it
has. The answers come from one forecast, [a dynamic generalised linear model](3-forecast.ipynb).
Beside them it says what follows if the best-fitting growth curve continues.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:12"]
data: str = "sys1"  # a bundled data set, or your own file
period: float | None = None  # how far to look ahead. None: a tenth of the past
target_rate: float | None = None  # per unit of time. None: half the current
level: float = 0.9  # the probability of each interval
seed: int = 0

# %%
from collections.abc import Callable
from dataclasses import asdict, astuple

import numpy as np
import pandas as pd
from scipy import stats

from paperlib.forecast import (
    forecast_backlog,
    forecast_failures,
    release_outlook,
)
from paperlib.forecast.counts import curves
from paperlib.forecast.counts.backtest import levels_of
from paperlib.forecast.next_failure import assessment
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.forecast.release import answers
from paperlib.forecast.release.outlook import Interval, one_step_marks
from paperlib.models.nhpp.families import FAMILIES
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison", any_log=True)

# %%
observed = chapter.load(data)
low, _, high = levels_of(level)
scores = one_step_marks(observed, seed, period)  # the prequential comparison
outlook = release_outlook(observed, period, target_rate, seed, scores, level)

reach = max(outlook.period, 0.4 * observed.end)
times = observed.end + np.union1d(np.linspace(0, reach, 17), outlook.period)
forecast = forecast_failures(observed, seed=seed)
fan = forecast.fan(times, [low, 0.25, 0.5, 0.75, high])
fits = curves.fit_curves(observed, seed)  # the growth curves, best first

# %% tags=["hide-input"]
chapter.save("release.json", outlook.to_json())

# The first sentence of each main answer goes above the picture, and the rest below it.
details = answers.in_words(observed, outlook).headed()
opening = answers.take_opening(details, outlook)
chapter.summary(
    "**{first}** {rest}", first=opening[0], rest=" ".join(opening[1:])
)

fig = charts.fan(observed, times, fan, level)
grid = fig.add_gridspec(1, 2, width_ratios=[3, 2])
fig.axes[0].set_subplotspec(grid[0])
near = fig.add_subplot(
    grid[1], xlabel=f"Time ahead ({observed.unit})", ylabel="New failures"
)
later, new = times - observed.end, fan - len(observed)
plots.band(near, later, new[0], new[-1], "_interval")
near.plot(later, new[2], "--", color=plots.BLUE, label="_median")
caption = "The shaded prediction bands start where observation ends, and the right panel enlarges them."
if outlook.curve:
    best = fits[0]
    label = f"if the {FAMILIES[best.family].label} curve continues"
    least, middle, most = best.fan(times, [low, 0.5, high]) - best.failures
    near.plot(later, middle, "-", color=plots.RED, label=label)
    for limit in (least, most):
        near.plot(later, limit, ":", color=plots.RED, label="_limit")
    caption += (
        f" The dotted lines are the curve's {level * 100:g}% prediction limits."
    )
near.locator_params(axis="y", integer=True)
for ax in (
    [near] if observed.date(0) else fig.axes
):  # dates have their own ticks
    ax.locator_params(axis="x", nbins=3, steps=[1, 2, 3, 4, 5, 10])
if observed.periods is not None:
    caption += (
        " The forecast reads only the counts, and no time inside a period."
    )
chapter.plot(
    "outlook-plot",
    fig,
    f"{observed.name} and its forecast",
    caption=caption,
    alt="The cumulative number of failures, continued by its forecast.",
    digits=3,
    lead=True,
)
# The report lists the other notes on the data, just below.
details["The data"] = (
    f"{answers.span(observed)}. {'' if outlook.quiet else answers.SAY_END}"
)
texts = {f"text{i}": text for i, text in enumerate(details.values())}
chapter.summary(
    "\n".join(
        f"- **{x}.** {{{key}}}" for x, key in zip(details, texts, strict=True)
    ),
    **texts,
)

# %% tags=["hide-input"]
if outlook.backlog and observed.bugs.has_closures:
    open_bugs = forecast_backlog(observed, seed)
    periods = times - observed.end
    left = open_bugs.burn_down(periods, [low, 0.5, high])
    fig = charts.burn_down(observed, periods, left, level)
    with_new = open_bugs.open_quantiles(periods, [0.5])[0]
    fig.axes[0].plot(
        observed.bugs.now + periods,
        with_new,
        ":",
        color=plots.RED,
        label="with new reports, median",
    )
    chapter.plot(
        "burn-down",
        fig,
        f"The burn-down of the open bugs in {observed.name}",
        caption="Each bug is closed at a rate that depends on its age. The band allows for a change of pace.",
        alt="The number of open bugs over time, continued by a falling band for those that are open today.",
        digits=3,
        lead=True,
    )

# %% [markdown]
"""
## How the same forecast would have done

We cut the data at earlier points, and make the forecast with nothing that came later (a
rolling-origin backtest).
"""

# %% tags=["hide-input"]
trials = pd.DataFrame(map(asdict, outlook.track_record))
if trials.empty:
    chapter.tell(
        "That needs 12 failures, and 5 periods of grouped data, well before the end. These data do not have them."
    )
else:
    columns = ["origin", "low", "median", "high", "actual"]
    panels = {
        f"Horizon {horizon:.0%}": rows[columns].to_numpy().T
        for horizon, rows in trials.groupby("horizon")
    }
    chapter.plot(
        "track-record",
        charts.track_record(observed, panels, level),
        f"Earlier forecasts of {observed.name}, and what happened",
        caption="The horizon is how far each looks ahead, as a proportion of the time until then. A cross outside its bar is a miss. The forecasts overlap, so one surprise can cause several misses.",
        alt="For each earlier point, a bar for the prediction interval and a cross for the true count.",
        digits=3,
    )

# %% [markdown]
"""
## The numbers

`release.json`, beside the report of a run, has them unrounded.
"""

# %% tags=["hide-input"]
unit = observed.unit
per_unit = f"per {unit.removesuffix('s')}"
ahead = answers.with_unit(plots.number(outlook.period), unit)
more_testing = outlook.more_testing or Interval(None, None, None)


def cells(interval: Interval, write: Callable = answers.rounded) -> list[str]:
    return ["–" if x is None else write(x) for x in astuple(interval)]


figures = {
    f"Failures in the next {ahead}": cells(
        outlook.failures_in_period, "{:,.0f}".format
    ),
    "Probability of no failure (reliability)": cells(
        outlook.chance_of_none, answers.percent
    ),
    f"Time to the next failure ({unit})": cells(outlook.next_failure),
    f"Current failure intensity ({per_unit})": cells(outlook.current_rate),
    f"Mean time to failure ({unit})": cells(outlook.mean_time_to_failure),
    f"Testing to reach the target ({unit})": cells(more_testing),
}
if outlook.curve:
    figures |= {
        "If the curve continues: faults that remain": cells(
            outlook.curve.remaining, "{:,.0f}".format
        ),
        f"If the curve continues: testing to reach the target ({unit})": cells(
            outlook.curve.more_testing
        ),
    }
if backlog := outlook.backlog:
    figures |= {
        f"Of {backlog.open:,} open bugs, fixed in the next {ahead}": cells(
            backlog.fixed_in_period, "{:,.0f}".format
        ),
        "Open bugs then, with new reports": cells(
            backlog.open_after_period, "{:,.0f}".format
        ),
        f"Time until half of today's are closed ({unit})": cells(
            backlog.half_closed
        ),
        f"Time until nine tenths are closed ({unit})": cells(
            backlog.nine_tenths_closed
        ),
    }
chapter.table(
    "outlook",
    pd.DataFrame(
        list(figures.values()),
        index=pd.Index(figures, name="Quantity"),
        columns=[f"{low * 100:g}%", "Estimate", f"{high * 100:g}%"],
    ),
    f"The release outlook for {observed.name}",
    caption=f"The estimate of a count, a time or an intensity is its median. The target intensity is {answers.rounded(outlook.target_rate)} {per_unit}. A dash marks what the data cannot say.",
)

# %% [markdown]
"""
Read the figures with these cautions.

- The forecast knows nothing of your plans. A new feature, more testers or a holiday changes the
  failure intensity.
- It assumes that a fall will continue only when the data already show that clearly. [On real
  releases](4-test.ipynb#real-releases) it therefore predicted somewhat too many failures, and too
  late a date for the target. If reliability is declining, it expects too few failures.
- We give the Laplace factor for reference only, because clustering inflates it.
- It was [tested](4-test.ipynb) only as far ahead as the time already observed. Make it again as
  failures come in.

## The growth curves

Nine [NHPP models](../../book/primer.ipynb#the-classical-nhpp-models) are fitted by maximum likelihood,
and ranked by Akaike's information criterion (AIC). Curves within about 2 of the best fit equally
well. If those disagree on the faults that remain, the data do not settle that number.
"""

# %% tags=["hide-input"]
if fits:
    table = {
        FAMILIES[fit.family].label: {
            "AIC": fit.aic,
            "Above the best": fit.aic - fits[0].aic,
            "Faults that remain": answers.rounded(round(fit.remaining, 1))
            if np.isfinite(fit.remaining)
            else "unbounded",
            "Fit": "rejected"
            if fit.p_value < curves.CUTOFF
            else "not rejected",
            "Maximum": "on a boundary" if fit.on_boundary else "interior",
        }
        for fit in fits
    }
    caption = "The faults that remain are expected numbers. The test of fit is at the 5% level. It allows for clustering, which makes it weak, so even a curve with a far worse AIC can pass. On a boundary, the best fit has a parameter at the end of its range."
    if (fitted := fits[0].log.periods) and len(fitted) != outlook.periods:
        caption += (
            f" These many data were counted in {len(fitted)} bins for the fits."
        )
    chapter.table(
        "curves",
        pd.DataFrame(table).T.infer_objects().rename_axis("Curve"),
        f"Growth curves fitted to {observed.name}",
        caption=caption,
        formats=",.1f",
    )
else:
    chapter.tell("None was fitted, because {why}.", why=outlook.why_no_curve)

# %% [markdown]
"""
## The models, one step at a time

Here every model predicts each observation from the earlier ones (a prequential comparison). None of
the forecasts above uses this ranking.
"""

# %% tags=["hide-input"]
step = "time between failures" if outlook.ranked_on == "times" else "count"
if not outlook.records:
    chapter.tell(
        "The data set is too short, or too long, to rank the models on it."
    )
else:
    records = pd.DataFrame(map(asdict, outlook.records)).set_index("model")
    records["calibrated"] = records["calibrated"].map(
        {True: "not rejected", False: "no"}
    )
    caption = (
        f"Over {len(scores.pit):,} predictions of the next {step}. The log PLR is the log-likelihood ratio against "
        "a constant intensity (HPP): 1 is a factor of e in probability. Coverage is that of the 90% prediction "
        "intervals, and calibration is a Kolmogorov–Smirnov test of the u-plot at the 5% level."
    )
    if len(scores.pit) < 30:
        caption += " So few predictions say little."
    if step == "count" and observed.periods is None:
        caption += " The failures are counted in equal bins, because their exact times add little over so long a period."
    elif step != "count" and "self-exciting" not in records.index:
        caption += " The self-exciting model cannot take so many failures."
    records = records.rename(LABELS).rename(columns=str.capitalize)
    chapter.table(
        "record",
        records.rename(columns={"Gain": "Log PLR"}).rename_axis("Model"),
        f"How each model predicted {observed.name}",
        caption=caption,
        formats={"Log PLR": ",.1f", "Coverage": ".0%"},
    )

    u = np.linspace(0, 1, 101)
    fig, ax = plots.figure(
        "Predicted probability, u", "Observed proportion", size=(4, 3)
    )
    critical = stats.kstwo.isf(0.05, len(scores.pit))
    plots.band(ax, u, u - critical, u + critical, "_5% test", plots.GREY)
    ax.set(xlim=(0, 1), ylim=(0, 1))
    for model in ("blend", "constant"):
        ax.plot(u, assessment.u_plot(scores.pit[model], u), label=LABELS[model])
    chapter.plot(
        "outlook-u-plot",
        fig,
        f"u-plots for {observed.name}",
        caption=f"The proportion of the observations below each predicted quantile u of the next {step}. A calibrated model stays in the grey band, that of the Kolmogorov–Smirnov test at the 5% level.",
        alt="Two rising curves beside a diagonal band.",
        digits=3,
    )
