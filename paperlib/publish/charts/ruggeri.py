"""The figures and tables that several notebooks on Ruggeri and Soyer's paper share."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paperlib.arrays import Array
from paperlib.failures.log import FailureLog
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

BINS = 400
"""The bins in which the smoothed density of a hazard rate is drawn."""
BAD, GOOD = plots.RED, plots.BLUE
"""The colours of the states with the highest and the lowest hazard rate, in every figure."""
MAX_GRID = 4
"""With more states than this, only the probabilities of staying are drawn."""
MANY_POINTS = 300
MIN_CHANGE = 0.02
"""Where a smaller change in a probability is largest is mostly Monte Carlo error."""
SUMMARY_FORMATS = {
    "Error of the median": ".1g",
    "R-hat": ".2f",
    "Effective draws": ",.0f",
    "": ".3g",
}
SENSITIVITY_FORMATS = {"Bad rate": ".3g", "Good rate": ".3g", "At gap": ".0f", "": ".2f"}
BUG_COUNT_FORMATS = {"β": ".2f", "Highest probability": ".2f", "": ".0f"}
_HEADINGS = {"Error of the median": "Monte Carlo error", "Effective draws": "Effective sample size"}
_HEADINGS |= {"Bad rate": "λ(bad)", "Good rate": "λ(good)", "Stays bad": "P₁₁"}
_HEADINGS |= {"At gap": "At failure", "New bugs": "New faults"}
"""What the book calls a column. The tables' own names are keys that programs use."""


def per(log: FailureLog) -> str:
    """The unit of a rate, such as "per day"."""
    return f"per {log.unit.removesuffix('s')}"


def _state_styles(states: int, bad_first: bool) -> list[tuple[str, Any]]:
    """For each state, the words that follow its number, and its colour."""
    if states == 2:
        styles: list[tuple[str, Any]] = [(" (bad)", BAD), (" (good)", GOOD)]
    else:
        styles = [("", colour) for colour in plots.sequential(states)]
    return styles if bad_first else styles[::-1]


def rates(log: FailureLog, draws: Array) -> Figure:
    """Every state's hazard rate on one logarithmic axis, from draws [..., state]."""
    logs = np.log10(draws.reshape(-1, draws.shape[-1]))
    low = np.quantile(logs, 0.002, axis=0).min()
    high = np.quantile(logs, 0.998, axis=0).max()
    # The rate of an empty state can be hundreds of powers of ten below any that the data can show.
    slowest_seen = -np.log10(log.positive_gaps().sum() + log.quiet)
    low = max(low, min(slowest_seen, high) - 2)
    medians = np.median(logs, axis=0)

    fig, ax = plots.figure(f"Hazard rate, λ ({per(log)})", "Posterior density of log₁₀ λ")
    for i, (kind, colour) in enumerate(_state_styles(len(medians), medians[0] >= medians[-1])):
        x, heights = plots.smoothed(logs[:, i], (low - 0.1, high + 0.1), BINS)
        plots.filled(ax, 10**x, heights, f"state {i + 1}{kind}", colour)
    ax.set(xscale="log", ylim=(0, None))
    return fig


def transitions(draws: Array, bad_first: bool = True) -> Figure:
    """The density of each entry of P, in its row's colour, from draws [..., from, to]."""
    k = draws.shape[-1]
    styles = _state_styles(k, bad_first)
    if k > MAX_GRID:
        fig, ax = plots.figure("Probability of staying", "Posterior density", size=(6.4, 4.2))
        for i, (_, colour) in enumerate(styles):
            plots.density(ax, draws[..., i, i], f"state {i + 1}", (0, 1), colour)
        return fig

    size = (max(5.2, 1.8 * k), max(4.2, 1.5 * k))
    fig, _ = plots.figure("Probability", "Posterior density", k, k, size, sharex=True, sharey=True)
    for ax, (i, j) in zip(fig.axes, np.ndindex(k, k), strict=True):
        plots.density(ax, draws[..., i, j], "_density", (0, 1), styles[i][1])
        ax.set_title(f"From {i + 1}{styles[i][0]} to {j + 1}{styles[j][0]}")
    fig.axes[0].set_ylim(bottom=0)
    return fig


def traces(draws: Mapping[str, Array], shown: int = 400) -> Figure:
    """A panel for each quantity, with the first draws of every chain, from draws [chain, draw]."""
    size = (6.4, 0.8 + 1.2 * len(draws))
    fig, _ = plots.figure("Sweep after the warm-up", "", len(draws), size=size, sharex=True)
    for ax, (name, chains) in zip(fig.axes, draws.items(), strict=True):
        for number, chain in enumerate(chains[:4], 1):
            ax.plot(chain[:shown], "-", linewidth=0.5, alpha=0.8, label=f"chain {number}")
        ax.set_ylabel(name)
    return fig


def forecast(log: FailureLog, gaps: Array, density: Array, median: float) -> Figure:
    """The posterior predictive density of the next time between failures."""
    fig, ax = plots.figure(
        f"Time from the last failure ({log.unit})", f"Predictive density ({per(log)})"
    )
    plots.filled(ax, gaps, density, "density", plots.GREEN)
    if median <= gaps[-1]:
        ax.axvline(median, color=plots.INK, linestyle="--", linewidth=1, label="median")
    if gaps[0] > 0:
        ax.axvline(gaps[0], color=plots.INK, linestyle=":", linewidth=1, label="end of observation")
    ax.set_ylim(bottom=0)
    ax.locator_params(axis="x", nbins=5)
    return fig


def states(log: FailureLog, chances: Array, which: str) -> Figure:
    """The times between failures, and under them the probability of the "bad" or "good" state."""
    numbers = np.arange(1, len(log) + 1)
    size = 2.5 if len(log) < MANY_POINTS else 1
    fig, (top, bottom) = plots.figure("Failure number, t", "", 2, 1, (5.2, 4.2), sharex=True)
    top.plot(numbers, log.positive_gaps(), "o", color=plots.INK, markersize=size, label="_time")
    top.set(yscale="log", ylabel=f"Time between failures\n({log.unit})")
    colour = GOOD if which == "good" else BAD
    bottom.plot(numbers, chances, "o-", color=colour, linewidth=0.8, markersize=size, label="ours")
    bottom.set(ylim=(-0.05, 1.05), ylabel=f"P({which} state | data)")
    bottom.locator_params(axis="x", integer=True)
    return fig


def new_bugs(chances: Mapping[str, Mapping[str, Array]], prior: float) -> Figure:
    """P(Z = 1) for each repair: a panel for each data set, and a series for each of two priors."""
    fig, _ = plots.figure("Repair after failure number j", "P(Zⱼ = 1 | data)", len(chances))
    for ax, (name, series) in zip(fig.axes, chances.items(), strict=True):
        marks = zip(series.items(), "ox", (plots.GREEN, plots.PURPLE), strict=True)
        for (label, values), marker, colour in marks:
            repairs = np.arange(1, len(values) + 1)
            ax.plot(repairs, values, marker, color=colour, markersize=3.5, label=label)
        ax.axhline(prior, color=plots.GREY, linestyle=":", label="prior mean")
        ax.set(title=name, ylim=(-0.03, 1.03))
        ax.locator_params(axis="x", integer=True)
    return fig


def summary_table(
    draws: Mapping[str, Array],
    errors: Mapping[str, float],
    rhat: Mapping[str, float],
    ess: Mapping[str, float],
) -> pd.DataFrame:
    """A row for each quantity, with its diagnostics."""
    rows = {
        name: {
            "Median": np.median(values),
            "5%": np.quantile(values, 0.05),
            "95%": np.quantile(values, 0.95),
            "Error of the median": errors[name],
            "R-hat": rhat[name],
            "Effective draws": float(f"{ess[name]:.2g}"),
        }
        for name, values in draws.items()
    }
    return pd.DataFrame(rows).T


def sensitivity_row(rates: Array, moves: Array, change: Array, rhat: float) -> dict[str, float]:
    """What one choice of priors gives. `change` is in each probability of the bad state."""
    size = np.abs(change)
    return {
        "Bad rate": float(np.median(rates[..., 0])),
        "Good rate": float(np.median(rates[..., -1])),
        "Stays bad": float(np.median(moves[..., 0, 0])),
        "Largest change in P(bad)": size.max(),
        "At gap": float(size.argmax() + 1) if size.max() > MIN_CHANGE else np.nan,
        "R-hat": rhat,
    }


def bug_count_row(
    shape: Array, bug_count: Array, chances: Array, converged: bool
) -> dict[str, float | str]:
    """What one fit of the self-exciting model says."""
    return {
        "β": float(np.median(shape)),
        "New bugs": float(np.median(bug_count)),
        "5%": float(np.quantile(bug_count, 0.05)),
        "95%": float(np.quantile(bug_count, 0.95)),
        "Highest probability": chances.max(),
        "Converged": "yes" if converged else "no: raise bug_draws",
    }


def show_summary(chapter: Chapter, found: Mapping[str, Any], caption: str) -> None:
    """The diagnostics of the hidden Markov model, for each data set by name."""
    parts = {
        name: summary_table(each.draws, each.mcse, each.rhat, each.ess)
        for name, each in found.items()
    }
    table = pd.concat(parts, names=["Data set", "Quantity"])
    _show(chapter, "summary", table, SUMMARY_FORMATS, "The posterior and its diagnostics", caption)


def show_state_count(
    chapter: Chapter, evidence: Mapping[tuple[str, int], Sequence[float]]
) -> pd.DataFrame:
    """The table of the log marginal likelihood, its error and the BIC, by data set and states."""
    columns = ["Log marginal likelihood", "Its error", "BIC"]
    table = pd.DataFrame(evidence, columns).T.rename_axis(["Data set", "States"])
    chapter.table(
        "state-count",
        table,
        "How many states the data support",
        caption="The error is the Monte Carlo standard error over four chains.",
        formats={"Its error": ".2f", "": ".1f"},
    )
    return table


def show_sensitivity(chapter: Chapter, name: str, rows: Mapping[str, Mapping[str, float]]) -> None:
    """The table of `sensitivity_row`s, by prior."""
    table = pd.DataFrame(rows).T.rename_axis("Prior")
    caption = (
        "Posterior medians of the hazard rates and of P₁₁, the largest change in any probability "
        f"of the bad state, where that is if it exceeds {MIN_CHANGE}, and R-hat of λ(bad)."
    )
    if not (table["R-hat"] <= 1.01).all():
        caption += " Rows with an R-hat over 1.01 have not converged: raise draws."
    title = f"The sensitivity of the results for {name} to the priors"
    _show(chapter, "sensitivity", table, SENSITIVITY_FORMATS, title, caption)


def show_new_faults(
    chapter: Chapter,
    fits: Mapping[str, Mapping[str, Any]],
    prior: float,
    logs: Sequence[FailureLog] = (),
) -> None:
    """The figure and table of the self-exciting posteriors, by data set and then by prior."""
    probabilities = {
        name: {label: fit.bug_probabilities for label, fit in pair.items()}
        for name, pair in fits.items()
    }
    fig = new_bugs(probabilities, prior)
    for ax, log in zip(fig.axes, logs, strict=False):
        if (tied := np.flatnonzero(log.gaps[1:] == 0)).size:
            heights = next(iter(probabilities[log.name].values()))[tied]
            ax.plot(tied + 1, heights, "o", c=plots.INK, mfc="none", ms=8, label="before a tie")
    chapter.plot(
        "new-bugs",
        fig,
        "The probability that each repair introduced a fault",
        caption="Each mark is the posterior probability for one repair. For the dots every repair "
        "has its own p, as in the paper, and for the crosses all have one p that is learnt from "
        "the data. Above the dotted line, the data speak for a new fault. All the later failures "
        "count, and not only the next, so early repairs can rank high.",
        alt="A probability for each repair under two priors, and a line at the prior mean.",
    )
    rows = {
        (name, label): bug_count_row(
            fit.shape, fit.bug_count, fit.bug_probabilities, fit.diagnostics.converged
        )
        for name, pair in fits.items()
        for label, fit in pair.items()
    }
    table = pd.DataFrame(rows).T.rename_axis(["Data set", "Prior"])
    title = "How many repairs introduced a fault"
    caption = "Posterior medians, with a 90% credible interval for the number of new faults."
    _show(chapter, "bug-count", table, BUG_COUNT_FORMATS, title, caption)


def _show(
    chapter: Chapter, id: str, table: pd.DataFrame, formats: dict, title: str, caption: str
) -> None:
    formats = {_HEADINGS.get(column, column): spec for column, spec in formats.items()}
    chapter.table(id, table.rename(columns=_HEADINGS), title, caption, formats)


def show_decision(chapter: Chapter, log: FailureLog, costs: Any, decision: Any) -> None:
    """The `Decision` of `when_to_stop` for some `Costs`, in words and as a plot."""
    best = log.end + decision.more_testing
    total = decision.testing + decision.field
    fig, ax = plots.figure(f"Release date ({log.unit} from the start)", "Expected cost")
    ax.plot(decision.dates, total, label="total")
    ax.plot(decision.dates, decision.field, label="failures in the field")
    ax.plot(decision.dates, decision.testing, label="further testing")
    ax.plot(best, total[0] - decision.saving, "o", color=plots.INK, label="minimum")
    prices = [f"{price:,.12g}" for price in vars(costs).values()]
    chapter.plot(
        "release-cost",
        fig,
        f"The expected cost of {log.name} against its release date",
        caption="A unit of testing time costs {}, a failure in test {} and one in the field {}. "
        "The service life is {} {}. The model is {}.".format(*prices, log.unit, decision.model),
        alt="The costs of testing and of the field, and their sum, with a dot at its least.",
        digits=3,
    )
    text = "The expected cost is least for a release now, at {now:~2}."
    if decision.more_testing:
        text = (
            "The expected cost is least after {more:~2} {unit} more of testing. That saves "
            "{saving:~2} of the {now:~2} that a release now is expected to cost."
        )
    chapter.summary(
        text, more=decision.more_testing, unit=log.unit, saving=decision.saving, now=total[0]
    )
