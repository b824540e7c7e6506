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
# Finding and fixing, on any log

This notebook applies the repair queue of Brazenas and Valakevicius to your own times. A known number
of faults are found one after another, and one person fixes them. When will the work be done?
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:20000"]
data: str | None = None  # a log, whose gaps are the detection times
faults: int = 10
phases: int = 3
detect_shape: float = 0.8  # of the Weibull detection time, without data
detect_scale: float = 0.6
fix_family: str = "weibull"  # or "gamma" or "lognormal"
fix_shape: float = 1.3
fix_scale: float | None = None  # None: the paper's, stretched to suit the log
seed: int = 0

# %% tags=["hide-input"]
from typing import Any

import numpy as np
from scipy import stats

from paperlib.errors import InputError
from paperlib.models import RepairQueue, fit_durations, fit_phase_type
from paperlib.models.brazenas.area import AreaFit, named_distribution
from paperlib.models.brazenas.queue_simulation import (
    Empirical,
    SimulatedQueue,
    release_dates,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas", any_log=True)
streams = np.random.SeedSequence(seed).spawn(2)
log = chapter.load(data) if data else None
unit = log.unit if log else "time units"

# %% [markdown]
"""
## The model

Faults are found one after another. A fault that is found while the fixer is busy waits its turn.
All searches are taken to be alike and independent, and so are all repairs. No repair adds a fault.
"""

# %% tags=["hide-input"]
charts.show_flow(chapter)

# %%
finding = named_distribution("weibull", detect_shape, detect_scale)
stretch = 1.0
if log:
    gaps = log.gaps
    if not gaps.any():
        raise InputError(f"every failure of {log.name} is at time zero")
    if gaps[0] == 0:  # the clock started at the first failure
        gaps[0] = gaps[1:].mean()
    stretch = gaps.mean() / finding.mean()
    finding = Empirical(gaps)

assumed = fix_scale is None and log is not None
if fix_scale is None:
    fix_scale = chapter.inputs["fix_scale"] * stretch
fixing = named_distribution(fix_family, fix_shape, fix_scale)

# %% [markdown]
"""
## Fitting the phases

Each time is approximated by a *phase-type* time: a wandering among a few phases, each of which lasts
an exponential time.
"""

# %% tags=["hide-input"]
charts.show_phases(chapter)

# %% [markdown]
"""
A given density is fitted by the least area between the two curves, on a grid that suits it. Measured
gaps are fitted by maximum likelihood. Equal gaps each count once. A gap of zero counts as a quarter
of the clock's step, but at most 1% of the mean gap.

A small area hardly notices a rare, very long time. So compare the moments too.
"""

# %%
fix_fit = fit_phase_type(fixing, phases, seed=seed, check=False)
if log:
    resolution = min(log.step, gaps.mean() / 25)
    detect_fit = fit_durations(gaps, phases, seed, resolution)
else:
    detect_fit = fit_phase_type(finding, phases, seed=seed, check=False)
detect = detect_fit.distribution
fix = fix_fit.distribution

# %% tags=["hide-input"]
label = "1 phase" if phases == 1 else f"{phases} phases"


def show_fit(
    figure: str, table: str, task: str, given: Any, fit: AreaFit
) -> None:
    x = np.linspace(*given.ppf([0.01, 0.99]), 300)
    what = "Density"
    curves = [given.pdf(x), fit.distribution.pdf(x)]
    is_wide = given.ppf(0.99) > 30 * given.median()
    if is_wide:  # the density would be a spike at zero
        x = np.geomspace(*given.ppf([0.01, 0.999]), 300)
        what = "Chance that it takes longer"
        curves = [given.sf(x), fit.distribution.sf(x)]
    fig = charts.fit_and_residual(x, curves[0], {label: curves[1]}, unit, what)
    fig.axes[0].set_xscale("log" if is_wide else "linear")
    chapter.plot(
        figure,
        fig,
        f"The time to {task} a fault",
        caption=f"The area between the two densities is {fit.area:.4f}, of at most 2.",
        alt="A given distribution and its phase-type fit, and below their difference.",
        digits=3,
    )
    charts.show_moments(
        chapter, table, task, unit, given, fit.grid, fit.distribution
    )


def show_gaps() -> None:
    x = np.unique(gaps[gaps > 0])
    longer = 1 - np.searchsorted(np.sort(gaps), x, side="right") / len(gaps)
    fig, ax = plots.figure(f"Time ({unit})", "Share of gaps that are longer")
    x = np.r_[x[0] / 2, x]
    longer = np.r_[np.mean(gaps > 0), longer]
    ax.step(x, longer, where="post", color=plots.INK, label="observed")
    smooth = np.geomspace(x[0], x[-1], 200)
    ax.plot(smooth, detect.sf(smooth), "--", color=plots.RED, label=label)
    ax.set_xscale("log")
    chapter.plot(
        "fig10",
        fig,
        f"The time to find a fault in {log.name}",
        caption=f"The fit has mean {plots.number(detect.mean())} and standard "
        f"deviation {plots.number(detect.std())}; the gaps have "
        f"{plots.number(gaps.mean())} and {plots.number(gaps.std())}.",
        alt="The observed and the fitted chance that a gap is longer than a given time.",
    )


if log:
    show_gaps()
else:
    show_fit("fig10", "table1", "find", finding, detect_fit)
show_fit("fig11", "table2", "fix", fixing, fix_fit)

# %% [markdown]
"""
## The queue as a Markov chain

With both times in phases, four numbers describe the whole system: the phase of the search, the
faults waiting, the phase of the repair, and the faults fixed.
"""

# %% tags=["hide-input"]
charts.show_queue(chapter)

# %% [markdown]
"""
The chain is only as good as the fits. So we also simulate the queue with no phases: from the given
distributions, or from the log's own gaps. The chain draws the curves only if its mean and its 95%
point are within 3% of the simulation's.
"""

# %%
queue = RepairQueue(detect, fix, faults)
releases = release_dates(finding, fixing, faults, seed=streams[0])
release = releases["as it is"]
runs = min(40_000, 4_000_000 // faults)
simulated = SimulatedQueue(finding, fixing, faults, runs, streams[1])
finished = simulated.done[-1]
times = np.linspace(0, 1.05 * np.quantile(finished, 0.99), 240)

chain_date = None
chain_holds = False
if queue.is_quick(times[-1]):
    chain_mean = queue.completion.mean()
    chain_date = queue.completion.ppf(0.95)
    ratios = np.array([chain_mean / release.mean, chain_date / release.date])
    chain_holds = np.abs(ratios - 1).max() <= 0.03
source = queue if chain_holds else simulated

# %% tags=["hide-input"]
if chain_date is None:
    chapter.tell(
        """
        The chain has {n_states:,} states, and rates too fast to follow them all in a few seconds.
        The curves below come from {runs:,} simulated runs.
        """,
        n_states=queue.n_states,
        runs=runs,
    )
elif chain_holds:
    chapter.tell(
        """
        The chain has {n_states:,} states. It gives a mean of {chain_mean:~} {unit} and a 95% point
        of {chain_date:~}, near enough to the simulation to draw the curves below.
        """,
        n_states=queue.n_states,
        chain_mean=chain_mean,
        chain_date=chain_date,
        unit=unit,
    )
else:
    chapter.warn(
        f"With {label} the fits miss the spread or the tail of these times. Their chain "
        f"gives a mean of {plots.number(chain_mean)} and a 95% point of "
        f"{plots.number(chain_date)}, where direct simulation gives "
        f"{plots.number(release.mean)} and {plots.number(release.date)}. So the dates and the "
        "queue's curves here are all simulated. A chain needs more phases (-p phases, up to 12), "
        "and for a very narrow or very long-tailed time even those may not do."
    )

# %% [markdown]
"""
## What the chain predicts
"""

# %%
waiting = source.waiting(times)
fixed = source.fixed(times)

# %% tags=["hide-input"]
origin = "From the chain." if chain_holds else f"From {runs:,} simulated runs."
chapter.plot(
    "fig12",
    charts.counts(times, waiting, "waiting", unit, split=True),
    "The number of faults waiting",
    caption=f"{origin} Each curve is marked with its n.",
    alt="For each length of the queue, its chance against time.",
)
chapter.plot(
    "fig13",
    charts.counts(times, fixed, "fixed", unit),
    "The number of faults fixed",
    caption=f"{origin} Each curve is marked with its n.",
    alt="For each number of fixed faults, its chance against time.",
)

# %% tags=["hide-input"]
fig, ax = plots.figure(f"Time ({unit})", "Density")
plots.density(ax, finished, "simulated queue", (0, times[-1]))
caption = f"The histogram is of {runs:,} simulated runs."
if chain_holds:
    mode = queue.completion.mode()
    ax.plot(times, queue.completion.pdf(times), label="Markov chain")
    caption += f" The chain's most probable time is {plots.number(mode)}."
ax.axvline(release.date, color=plots.INK, ls=":", lw=1, label="95% done")
chapter.plot(
    "fig14",
    fig,
    f"The time to fix all {faults} faults"
    if faults > 1
    else "The time to fix the fault",
    caption=caption,
    alt="The density of the completion time, with a line at its 95% point, "
    f"{plots.number(release.date)}.",
    lead=True,
)

# %% [markdown]
"""
## A release question

By when are all faults fixed with 95% probability, and whom should we help: the fixer or the tester?
"""

# %% tags=["hide-input"]
table = charts.release_table(releases)
chapter.table(
    "release",
    table,
    f"When {faults} faults are fixed"
    if faults > 1
    else "When the fault is fixed",
    caption=f"In {unit}, by direct simulation. The first date has a standard "
    f"error of {release.error / release.date:.2%}.",
    formats={
        "Time saved": ".0%",
        "": charts.time_format(table["Mean"].to_numpy()),
    },
)

# %% tags=["hide-input"]
chapter.summary(
    """
    To find and fix {work} takes {expected:~} {unit} on average, and at most {date:~} with 95%
    probability. A fixer twice as fast would make that {with_fixer:~}, and a tester twice as fast
    {with_tester:~}. A search takes {search:~} {unit} on average, and a repair {repair:~}.
    """,
    work=f"{faults} faults" if faults > 1 else "one fault",
    expected=release.mean,
    date=release.date,
    with_fixer=releases["fixer twice as fast"].date,
    with_tester=releases["tester twice as fast"].date,
    search=finding.mean(),
    repair=fixing.mean(),
    unit=unit,
)
if log:
    chapter.summary(
        """
        The number of faults is an input (`-p faults`), not an estimate from {name}. Its gaps are
        taken as independent and alike, so any reliability growth is ignored, and so is the time
        since the last failure. They give the mean search only to within {doubt:.0%} (one standard
        error), and the dates do not allow for that.
        """,
        name=log.name,
        doubt=stats.sem(gaps) / gaps.mean(),
    )
if assumed:
    chapter.summary(
        """
        The log holds no repair times. Their scale is an assumption, in the paper's proportion to
        the mean gap, and it decides whom it pays to help. Set yours with `-p fix_scale`.
        """
    )


# %% tags=["hide-input"]
def check_the_log() -> None:
    """Warn where the log itself contradicts the model's assumptions."""
    forecast = "For a forecast that follows a trend, run the comparison chapter on this log."
    if np.ptp(gaps) > 1e-9 * gaps.mean():
        trend = stats.kendalltau(
            np.arange(len(gaps)), gaps / gaps.mean() // 1e-6
        )
        early, late = (half.mean() for half in np.array_split(gaps, 2))
        if trend.pvalue < 0.01 and (trend.statistic > 0) == (late > early):
            change = "lengthen" if late > early else "shorten"
            error = "early" if late > early else "late"
            chapter.warn(
                f"The gaps {change}: they average {plots.number(early)} {unit} in the first half "
                f"of the log and {plots.number(late)} in the second (Kendall's test, p < 0.01). "
                f"The model takes them as alike, so its dates are probably too {error}. {forecast}"
            )
    if log.quiet > max(gaps.max(), 3 * gaps.mean()):
        chapter.warn(
            f"The log ends with {plots.number(log.quiet)} {unit} without a failure, longer than "
            "any of its gaps. The model ignores that time, so its dates are probably too early. "
            + forecast
        )
    if log.periods is not None:
        chapter.warn(
            "The log has only counts per period, so its gaps come from failures placed at random "
            "in each period. Their mean is right, but bursts within a period are lost, and the "
            "dates may be too sure. Give the time of each failure if you have it."
        )


if log:
    check_the_log()

# %% [markdown]
"""
## One fault at a time

The paper's conclusion proposes a variant: fix each fault before seeking the next, so that nothing
waits. We simulate it with equal searches, and with searches that lengthen as faults run out but take
as long on average.
"""

# %%
effort = 1 / np.arange(faults, 0, -1)  # as in Jelinski and Moranda's model
effort /= effort.mean()
repairs = simulated.repairs.sum(axis=0)
variants = {
    "queue": finished,
    "one at a time": simulated.searches.sum(axis=0) + repairs,
    "and searches lengthen": effort @ simulated.searches + repairs,
}

# %% tags=["hide-input"]
fig, ax = plots.figure(f"Time ({unit})", "Chance that all are fixed")
levels = np.linspace(0.005, 0.98, 196)
for name, ends in variants.items():
    ax.plot(np.quantile(ends, levels), levels, label=name)
in_turn = faults * (finding.mean() + fixing.mean())
chapter.plot(
    "one-at-a-time",
    fig,
    "The time to fix all faults, with and without overlap",
    caption=f"The mean is {plots.number(release.mean)} {unit} with the queue, and "
    f"{plots.number(in_turn)} in both variants without it.",
    alt="Three rising curves of the chance that all faults are fixed by a given time.",
)
