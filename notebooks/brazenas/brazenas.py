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
# The queue of faults on any data

A known number of faults are detected one after another, and one fixer corrects them. When will the
work be done? This notebook applies [the model of Brazenas and Valakevicius](index.md) to your own
times.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:20000"]
data: str | None = None  # its times between failures are the detection times
faults: int = 10  # to be detected. Left at 10, a backlog takes their place
phases: int = 3
detect_shape: float = 0.8  # of the Weibull detection time, without data
detect_scale: float = 0.6
fix_family: str = "weibull"  # or "gamma" or "lognormal"
fix_shape: float = 1.3
fix_scale: float | None = None  # None: from the data, or else the paper's
seed: int = 0

# %%
from typing import Any

import numpy as np
from scipy import stats

from paperlib.errors import InputError, whole
from paperlib.forecast import forecast_backlog
from paperlib.forecast.counts.backtest import levels_of
from paperlib.forecast.release import answers
from paperlib.forecast.release.outlook import backlog_outlook
from paperlib.models import RepairQueue, fit_durations, fit_phase_type
from paperlib.models.brazenas import queue_simulation, single_fixer
from paperlib.models.brazenas.area import AreaFit, named_distribution
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts
from paperlib.publish.charts.comparison import burn_down

chapter = Chapter("brazenas", any_log=True)

# %% [markdown]
"""
## The model

A fault that is detected while the fixer is busy waits in a queue. The detection times are taken to
be independent and identically distributed, and so are the correction times. No correction adds a
fault.
"""

# %%
observed = chapter.load(data) if data else None
unit = observed.unit if observed else "time units"
detection = named_distribution("weibull", detect_shape, detect_scale)
stretch = 1.0
if observed:
    x = observed.gaps  # the times between failures
    if not x.any():
        raise InputError(f"every failure of {observed.name} is at time zero")
    if x[0] == 0:  # the clock started at the first failure
        x[0] = x[1:].mean()
    stretch = x.mean() / detection.mean()
    detection = queue_simulation.Empirical(x)

bugs = observed.bugs if observed and observed.corrected is not None else None
backlog = int(bugs.is_open.sum()) if bugs else 0
to_detect = 0 if backlog and faults == 10 else whole("faults", faults, 1)
faults = backlog + to_detect
service = single_fixer.service_times(bugs) if bugs else np.zeros(0)
measured = fix_scale is None and np.count_nonzero(service) >= 2 * phases
assumed = fix_scale is None and observed is not None and not measured
if fix_scale is None:
    fix_scale = chapter.inputs["fix_scale"] * stretch
correction = named_distribution(fix_family, fix_shape, fix_scale)
if measured:
    correction = queue_simulation.Empirical(service)

# %% tags=["hide-input"]
charts.show_flow(chapter)
if observed and not assumed:
    chapter.unused("detect_shape", "detect_scale")
if not to_detect:
    chapter.unused("faults")
if measured:
    chapter.unused("fix_family", "fix_shape")
    if (fix_family, fix_shape) != ("weibull", 1.3):
        chapter.warn(
            "The data have their own correction times, so fix_family and fix_shape were not used. "
            "To use them instead, give -p fix_scale too."
        )


# %% tags=["hide-input"]
def show_the_backlog() -> None:
    """The forecast by age, beside the single fixer's."""
    levels, period = levels_of(0.9), observed.end / 10
    outlook = backlog_outlook(observed, period, levels, seed)
    answer = answers.about_backlog(observed, outlook, period, 0.9)
    first, _, rest = answer.partition(". ")
    chapter.summary(
        "**{first}.** {rest} That forecast goes by each bug's age, and does not assume a queue.",
        first=first.removesuffix("."),
        rest=rest,
    )
    overtaking = single_fixer.overtaking(bugs)
    # Over a quarter is nearer to a random order than to a queue.
    if overtaking > 0.25 and outlook.closed >= 10:
        chapter.warn(
            "This tracker is not a queue: of two bugs that were open together, the first to be "
            f"closed was the newer in {overtaking:.0%} of the cases. The single fixer's dates below would need the "
            "team to stop all new work and take the oldest bug first. Plan by the forecast by age."
        )
    if not bugs.has_closures:
        return
    ahead = np.linspace(0, 0.4 * observed.end, 41)
    left = forecast_backlog(observed, seed).burn_down(ahead, levels)
    fig = burn_down(observed, ahead, left, 0.9)
    draws = correction.rvs(size=(200, backlog), random_state=seed)
    in_turn = np.median(draws.cumsum(axis=1), axis=0)
    fig.axes[0].plot(
        bugs.now + ahead,
        backlog - np.searchsorted(in_turn, ahead, side="left"),
        ":",
        color=plots.RED,
        label="single fixer, median",
    )
    chapter.plot(
        "burn-down",
        fig,
        f"The burn-down of the open bugs in {observed.name}",
        caption="The band is the forecast by age. The single fixer takes the bugs in turn, with the times that are fitted below.",
        alt="The number of open bugs over time, continued by a falling band and by the single fixer's line.",
        digits=3,
        lead=True,
    )


if backlog:
    show_the_backlog()
if measured:
    chapter.tell(
        """
        A tracker's time from report to closure includes waiting. The fixer's own time is taken as that
        from one closure to the next, less any time for which no bug was open.
        """
    )

# %% [markdown]
"""
## The phase-type fits

Each time is approximated by a *phase-type* time, which passes among a few exponential phases until
it is absorbed.
"""

# %% tags=["hide-input"]
charts.show_phases(chapter)

# %% [markdown]
"""
A given density is fitted by the least L¹ distance, the area between the two curves. That distance
hardly notices a rare, very long time, so compare the moments too. Observed times are fitted by
maximum likelihood. A time of zero counts as a quarter of the resolution, but as at most 1% of the
mean.
"""

# %%
if measured:
    step = min(observed.step, service.mean() / 25)
    fix_fit = fit_durations(service, phases, seed, step)
else:
    fix_fit = fit_phase_type(correction, phases, seed=seed, check=False)
if observed:
    resolution = min(observed.step, x.mean() / 25)
    detect_fit = fit_durations(x, phases, seed, resolution)
else:
    detect_fit = fit_phase_type(detection, phases, seed=seed, check=False)
detect = detect_fit.distribution
fix = fix_fit.distribution

# %% tags=["hide-input"]
label = "1 phase" if phases == 1 else f"{phases} phases"


def show_fit(
    figure: str, table: str, task: str, given: Any, fit: AreaFit
) -> None:
    grid = np.linspace(*given.ppf([0.01, 0.99]), 300)
    what = "Density"
    curves = [given.pdf(grid), fit.distribution.pdf(grid)]
    is_wide = given.ppf(0.99) > 30 * given.median()
    if is_wide:  # the density would be a spike at zero
        grid = np.geomspace(*given.ppf([0.01, 0.999]), 300)
        what = "Survival function"
        curves = [given.sf(grid), fit.distribution.sf(grid)]
    fig = charts.fit_and_residual(
        grid, curves[0], {label: curves[1]}, unit, what
    )
    fig.axes[0].set_xscale("log" if is_wide else "linear")
    chapter.plot(
        figure,
        fig,
        f"The time to {task} a fault",
        caption=f"The L¹ distance between the two densities is {fit.area:.4f}, of at most 2.",
        alt="A given distribution and its phase-type fit, and below their difference.",
        digits=3,
    )
    charts.show_moments(
        chapter, table, task, unit, given, fit.grid, fit.distribution
    )


def show_observed_times(
    figure: str, task: str, what: str, x: np.ndarray, fit: Any
) -> None:
    at = np.unique(x[x > 0])
    longer = 1 - np.searchsorted(np.sort(x), at, side="right") / len(x)
    fig, ax = plots.figure(f"{what} ({unit})", "Survival function")
    at = np.r_[at[0] / 2, at]
    longer = np.r_[np.mean(x > 0), longer]
    ax.step(at, longer, where="post", color=plots.INK, label="observed")
    smooth = np.geomspace(at[0], at[-1], 200)
    ax.plot(smooth, fit.sf(smooth), "--", color=plots.RED, label=label)
    ax.set_xscale("log")
    chapter.plot(
        figure,
        fig,
        f"The time to {task} a fault in {observed.name}",
        caption=f"The fit has mean {plots.number(fit.mean())} and standard deviation {plots.number(fit.std())}; the data have {plots.number(x.mean())} and {plots.number(x.std())}.",
        alt="The observed and the fitted probability that such a time exceeds a given time.",
    )


if observed:
    show_observed_times("fig10", "detect", "Time between failures", x, detect)
else:
    show_fit("fig10", "table1", "detect", detection, detect_fit)
if measured:
    show_observed_times("fig11", "correct", "Correction time", service, fix)
else:
    show_fit("fig11", "table2", "correct", correction, fix_fit)

# %% [markdown]
"""
## The queue as a Markov chain

With phase-type times, the state of the whole system is four numbers: the phase of detection, the
faults waiting, the phase of correction, and the faults corrected.
"""

# %% tags=["hide-input"]
charts.show_queue(chapter)

# %% [markdown]
"""
This Markov chain is only as good as the fits. So we also simulate the queue without phases, from
the given distributions or from the observed times. We draw the chain's curves only if the mean and
the 95% quantile of its *completion time*, by which all faults are corrected, are within 3% of the
simulation's.
"""

# %%
streams = np.random.SeedSequence(seed).spawn(2)
model = detection, correction, faults
releases = queue_simulation.release_dates(
    *model, seed=streams[0], backlog=backlog
)
release = releases["as it is"]
runs = min(40_000, 4_000_000 // faults)
simulated = queue_simulation.SimulatedQueue(*model, runs, streams[1], backlog)
finished = simulated.done[-1]
times = np.linspace(0, 1.05 * np.quantile(finished, 0.99), 240)

is_large = backlog > 0 and faults * phases > 300
queue = None if is_large else RepairQueue(detect, fix, faults, backlog)
chain_date = None
chain_agrees = False
if queue and queue.is_quick(times[-1]):
    chain_mean = queue.completion.mean()
    chain_date = queue.completion.ppf(0.95)
    ratios = np.array([chain_mean / release.mean, chain_date / release.date])
    chain_agrees = np.abs(ratios - 1).max() <= 0.03

source = queue if chain_agrees else simulated
waiting = source.waiting(times)
corrected = source.fixed(times)

# %% tags=["hide-input"]
if is_large:
    chapter.tell(
        "So many faults are too many for the Markov chain. The curves below come from {runs:,} simulated runs.",
        runs=runs,
    )
elif chain_date is None:
    chapter.tell(
        """
        The Markov chain has {n_states:,} states, and rates too fast to follow them all in a few seconds.
        The curves below come from {runs:,} simulated runs.
        """,
        n_states=queue.n_states,
        runs=runs,
    )
elif chain_agrees:
    chapter.tell(
        """
        The Markov chain has {n_states:,} states. It gives a mean of {chain_mean:~} {unit} and a 95%
        quantile of {chain_date:~}, near enough to the simulation to draw the curves below.
        """,
        n_states=queue.n_states,
        chain_mean=chain_mean,
        chain_date=chain_date,
        unit=unit,
    )
else:
    chapter.warn(
        f"With {label} the fits miss the spread or the tail of these times. Their Markov chain "
        f"gives a mean of {plots.number(chain_mean)} {unit} and a 95% quantile of "
        f"{plots.number(chain_date)}, where direct simulation gives "
        f"{plots.number(release.mean)} and {plots.number(release.date)}. So the dates and the "
        "queue's curves here are all simulated. The fits need more phases (-p phases, up to 12), "
        "and for a very narrow or very heavy-tailed time even those may not do."
    )

# %% tags=["hide-input"]
origin = (
    "From the Markov chain."
    if chain_agrees
    else f"From {runs:,} simulated runs."
)
for id, what, curves in [
    ("fig12", "waiting", waiting),
    ("fig13", "corrected", corrected),
]:
    chapter.plot(
        id,
        charts.counts(times, curves, what, unit, split=what == "waiting"),
        f"The number of faults {what}",
        caption=f"{origin} Each curve is marked with its n.",
        alt=f"For up to a dozen numbers of faults {what}, the probability against time.",
    )

fig, ax = plots.figure(f"Completion time ({unit})", "Density")
plots.density(ax, finished, "simulated queue", (0, times[-1]))
caption = f"The simulated density is a kernel estimate from {runs:,} runs."
if chain_agrees:
    ax.plot(
        times,
        queue.completion.pdf(times),
        "--",
        color=plots.RED,
        label="Markov chain",
    )
    caption += (
        f" The Markov chain's mode is {plots.number(queue.completion.mode())}."
    )
ax.axvline(release.date, color=plots.INK, ls=":", lw=1, label="95% quantile")
ax.set_ylim(bottom=0)
all_faults = f"all {faults} faults" if faults > 1 else "the fault"
chapter.plot(
    "fig14",
    fig,
    f"The time to correct {all_faults}",
    caption=caption,
    alt=f"The density of the completion time, with a line at its 95% quantile, {plots.number(release.date)}.",
    lead=not backlog,
)

# %% [markdown]
"""
## A release question

By when are all faults corrected with 95% probability, and is it better to help the fixer or the
tester?
"""

# %% tags=["hide-input"]
table = charts.release_table(releases)
chapter.table(
    "release",
    table,
    f"The time to correct {all_faults} under four plans",
    caption=f"In {unit}, by direct simulation. The first 95% quantile has a standard error of {release.error / release.date:.2%}.",
    formats={
        "Time saved": ".0%",
        "": charts.time_format(table["Mean"].to_numpy()),
    },
)
if backlog:
    chapter.summary(
        """
        The paper's single fixer, who takes {repair:~} {unit} a correction, would close the
        {backlog:,} open bugs{more} in {expected:~} {unit} on average, and in at most {date:~} with
        95% probability. Working twice as fast would lower that 95% limit to {with_fixer:~}. This
        supposes that every bug is fixed, and in turn.
        """,
        repair=correction.mean(),
        backlog=backlog,
        more=f" and {to_detect:,} new ones" if to_detect else "",
        expected=release.mean,
        date=release.date,
        with_fixer=releases["fixer twice as fast"].date,
        unit=unit,
    )
else:
    chapter.summary(
        """
        **To detect and correct {work} takes {expected:~} {unit} on average, and at most {date:~} with
        95% probability.** A fixer twice as fast would lower that 95% limit to {with_fixer:~}, and a
        tester twice as fast to {with_tester:~}. On average a detection takes {search:~} {unit}, and
        a correction {repair:~}.
        """,
        work=f"{faults} faults" if faults > 1 else "one fault",
        expected=release.mean,
        date=release.date,
        with_fixer=releases["fixer twice as fast"].date,
        with_tester=releases["tester twice as fast"].date,
        search=detection.mean(),
        repair=correction.mean(),
        unit=unit,
    )
if observed and to_detect:
    chapter.summary(
        """
        The number of faults is an input (`-p faults`), not an estimate from {name}. Its times between
        failures are taken as independent and identically distributed, so any reliability growth is
        ignored, and so is the time since the last failure. Their mean has a standard error of
        {doubt:.0%}, which the dates do not allow for.
        """,
        name=observed.name,
        doubt=stats.sem(x) / x.mean(),
    )
if assumed:
    chapter.summary(
        """
        The data hold {few} correction times. Their scale is an assumption, in the paper's proportion to the
        mean time between failures, and it decides whom it pays to help. Set yours with `-p fix_scale`.
        """,
        few="too few" if service.size else "no",
    )


# %% tags=["hide-input"]
def check_the_assumptions() -> None:
    """Warn where the data contradict the model."""
    forecast = "For a forecast that follows a trend, run the comparison chapter on these data."
    if np.ptp(x) > 1e-9 * x.mean():
        trend = stats.kendalltau(np.arange(len(x)), x / x.mean() // 1e-6)
        early, late = (half.mean() for half in np.array_split(x, 2))
        if trend.pvalue < 0.01 and (trend.statistic > 0) == (late > early):
            change = "lengthen" if late > early else "shorten"
            error = "early" if late > early else "late"
            chapter.warn(
                f"The times between failures {change}: they average {plots.number(early)} {unit} in "
                f"the first half and {plots.number(late)} in the second (Kendall's test, p < 0.01). "
                f"The model has no trend, so its dates are probably too {error}. {forecast}"
            )
    if observed.quiet > max(x.max(), 3 * x.mean()):
        chapter.warn(
            f"The data end with {plots.number(observed.quiet)} {unit} without a failure, longer than "
            "any time between failures. The model ignores that time, so its dates are probably too "
            f"early. {forecast}"
        )
    if observed.periods is not None:
        chapter.warn(
            "The data are grouped, so the failures were placed at random in each period. Their mean "
            "time apart is right, but clustering within a period is lost, and the dates may be too "
            "precise. Give the time of each failure if you have it."
        )


if observed and to_detect:
    check_the_assumptions()

# %% [markdown]
"""
## One fault at a time

The paper's conclusion proposes a variant, in which each fault is corrected before the next is
sought. We simulate it with equal detection times, and with times that lengthen as the faults run
out but have the same total mean.
"""

# %%
means = 1 / np.arange(faults, 0, -1)  # as in the Jelinski–Moranda model
means /= means[-to_detect:].mean()
corrections = simulated.repairs.sum(axis=0)
variants = {
    "with a queue": finished,
    "one at a time": simulated.searches.sum(axis=0) + corrections,
    "one at a time, with slowing detection": means @ simulated.searches
    + corrections,
}

# %% tags=["hide-input"]
if to_detect:
    fig, ax = plots.figure(f"Time ({unit})", "P(all faults corrected)")
    levels = np.linspace(0.005, 0.98, 196)
    for name, ends in variants.items():
        ax.plot(np.quantile(ends, levels), levels, label=name)
    in_turn = to_detect * detection.mean() + faults * correction.mean()
    chapter.plot(
        "one-at-a-time",
        fig,
        "The completion time, with and without overlap",
        caption=f"The mean is {plots.number(release.mean)} {unit} with the queue, and {plots.number(in_turn)} in both variants without it.",
        alt="Rising curves of the probability that all faults are corrected by a given time.",
    )
else:
    chapter.tell(
        "Here every fault is detected already, so the variants are the same, and there is nothing to draw."
    )
