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

This report reads a failure log and says what is likely to come next. Every figure about the future
comes from one forecast, the [wandering rate](3-forecast.ipynb), and holds only if testing or use
goes on as it has.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:12"]
data: str = "sys1"  # a bundled log, or your own file
period: float | None = None  # how far to look ahead. None: a tenth of the log
target_rate: float | None = None  # per unit of time. None: half the current
level: float = 0.9  # the chance that each range should hold
seed: int = 0

# %% tags=["hide-input"]
from collections.abc import Callable
from dataclasses import asdict, astuple

import numpy as np
import pandas as pd

from paperlib.forecast import (
    answers,
    assessment,
    forecast_failures,
    release_outlook,
)
from paperlib.forecast.backtest import levels_of
from paperlib.forecast.outlook import Interval, one_step_marks
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison", any_log=True)
log = chapter.load(data)

# %%
low, _, high = levels_of(level)
marks = one_step_marks(log, seed)
outlook = release_outlook(log, period, target_rate, seed, marks, level)

reach = max(outlook.period, 0.4 * log.end)
times = log.end + np.union1d(np.linspace(0, reach, 17), outlook.period)
fan = forecast_failures(log, seed=seed).fan(times, [low, 0.25, 0.5, 0.75, high])

# %% tags=["hide-input"]
chapter.save("release.json", outlook.to_json())
chapter.summary(
    """
    - **The log.** {reading}
    - **Trend.** {trend}
    - **The coming period.** {coming}
    - **Next failure.** {next_failure}
    - **Rate now.** {rate}
    - **More testing.** {testing}
    - **Track record.** {track_record}
    """,
    reading=answers.reading(log, outlook),
    **asdict(answers.in_words(log, outlook)),
)

# %% tags=["hide-input"]
chapter.plot(
    "outlook-plot",
    charts.fan(log, times, fan, level),
    f"{log.name} and its forecast",
    caption="The fan starts where the log ends."
    if log.periods is None
    else "The forecast reads only the counts, and no time inside a period.",
    alt="The total number of failures over time, continued by a fan of forecasts that widens.",
    digits=3,
    lead=True,
)

# %% [markdown]
"""
## How the same forecast would have done

The log is stopped at earlier points, and the forecast is made with nothing that came later.
"""

# %% tags=["hide-input"]
trials = pd.DataFrame(map(asdict, outlook.track_record))
if trials.empty:
    chapter.tell(
        "That needs 12 failures, and 5 periods of a counted log, well before the end. "
        "This log does not have them."
    )
else:
    columns = ["origin", "low", "median", "high", "actual"]
    panels = {
        f"Ahead by {horizon:.0%}": rows[columns].to_numpy().T
        for horizon, rows in trials.groupby("horizon")
    }
    chapter.plot(
        "track-record",
        charts.track_record(log, panels, level),
        f"Earlier forecasts of {log.name}, and what happened",
        caption="Each looks ahead by a share of the time until then. A cross outside its bar is a "
        "miss. The forecasts overlap, so one surprise can cause several misses.",
        alt="For each earlier point, a bar for the forecast range and a cross for the true count.",
        digits=3,
    )

# %% [markdown]
"""
## The figures

`release.json`, beside the report of a run, has them unrounded.
"""

# %% tags=["hide-input"]
per_unit = f"per {log.unit.removesuffix('s')}"
ahead = answers.with_unit(plots.number(outlook.period), log.unit)
more_testing = outlook.more_testing or Interval(None, None, None)


def cells(interval: Interval, write: Callable = answers.rounded) -> list[str]:
    return ["–" if x is None else write(x) for x in astuple(interval)]


figures = {
    f"Failures in the next {ahead}": cells(
        outlook.failures_in_period, "{:,.0f}".format
    ),
    "Chance of none": cells(outlook.chance_of_none, answers.percent),
    f"Time to the next failure ({log.unit})": cells(outlook.next_failure),
    f"Current rate ({per_unit})": cells(outlook.current_rate),
    f"Mean time to failure ({log.unit})": cells(outlook.mean_time_to_failure),
    f"Testing to reach the target ({log.unit})": cells(more_testing),
}
chapter.table(
    "outlook",
    pd.DataFrame(
        list(figures.values()),
        index=pd.Index(figures, name="Quantity"),
        columns=[f"{low * 100:g}%", "Estimate", f"{high * 100:g}%"],
    ),
    f"The release outlook for {log.name}",
    caption="The estimate of a count, a time or a rate is its median. The target is "
    f"{answers.rounded(outlook.target_rate)} {per_unit}. A dash marks what the log cannot say.",
)
chapter.tell(
    "The p-value of the trend over the whole log is {p}. The Laplace factor is {laplace:.1f}; a negative one points to "
    "growth, but bursts inflate it, so the verdict does not rest on it.",
    p="under 0.001"
    if outlook.trend_p_value < 0.001
    else f"{outlook.trend_p_value:.3f}",
    laplace=outlook.laplace,
)

# %% [markdown]
"""
Read the figures with these cautions.

- The forecast knows nothing of your plans. A new feature, more testers or a holiday changes the rate.
- It expects the slow improvement that most of the book's logs show, and follows a steeper fall or
  a rise only if the log keeps closely to it. Once a peak is clear, it reads only the failures since
  then. On a worsening log, or one that has just passed its peak, its ranges
  [hold less often](4-test.ipynb) than they should.
- It was [tested](4-test.ipynb) only as far ahead as a log is long. Make it again as failures come in.

## The models, one step at a time

This part is for the curious, and no figure above depends on it.
"""

# %% tags=["hide-input"]
step = "gap" if log.periods is None else "count"
if not outlook.records:
    chapter.tell("The log is too short, or too long, to rank the models on it.")
else:
    records = pd.DataFrame(map(asdict, outlook.records)).set_index("model")
    records["calibrated"] = records["calibrated"].map(
        {True: "yes", False: "no"}
    )
    caption = (
        f"Each {step} is forecast from the earlier ones, {len(marks.pit):,} in all. The gain is in "
        "nats on a constant rate: one nat is a factor of e in probability. The coverage is that of "
        "90% intervals, and calibration is a Kolmogorov–Smirnov test of the u-plot at the 5% level."
    )
    if len(marks.pit) < 30:
        caption += " So few forecasts say little."
    if log.periods is None and "self-exciting" not in records.index:
        caption += " The self-exciting model cannot take a log this long."
    chapter.table(
        "record",
        records.rename(columns=str.capitalize).rename_axis("Model"),
        f"How each model forecast {log.name}",
        caption=caption,
        formats={"Gain": ",.1f", "Coverage": ".0%"},
    )

# %% tags=["hide-input"]
if outlook.records:
    u = np.linspace(0, 1, 101)
    fig, ax = plots.figure("u", f"Share of {step}s at or below u", size=(4, 3))
    ax.plot(u, u, "-", color=plots.GREY, linewidth=0.8, label="_diagonal")
    for model in ("blend", "constant"):
        ax.plot(u, assessment.u_plot(marks.pit[model], u), label=model)
    chapter.plot(
        "outlook-u-plot",
        fig,
        f"u-plots for {log.name}",
        caption=f"u is the chance that a forecast gave to a smaller {step} than came. "
        "A curve near the diagonal means that the forecasts were calibrated.",
        alt="Two rising curves beside a diagonal.",
        digits=3,
    )
