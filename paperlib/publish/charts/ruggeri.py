"""The figures and tables that several notebooks on Ruggeri and Soyer's paper share."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from paperlib.arrays import Array
from paperlib.failures.log import FailureLog
from paperlib.publish import plots

BINS = 80
MAX_GRID = 4
"""With more states than this, only the chances of staying are drawn."""
MANY_POINTS = 300
MIN_CHANGE = 0.02
"""Where a smaller change in a probability is largest is mostly chance."""
SUMMARY_FORMATS = {
    "Error of the median": ".1g",
    "R-hat": ".2f",
    "Effective draws": ",.0f",
    "": ".3g",
}
SENSITIVITY_FORMATS = {"Bad rate": ".3g", "Good rate": ".3g", "At gap": ".0f", "": ".2f"}
BUG_COUNT_FORMATS = {"β": ".2f", "Highest probability": ".2f", "": ".0f"}


def per(log: FailureLog) -> str:
    """The unit of a rate, such as "per day"."""
    return f"per {log.unit.removesuffix('s')}"


def rates(log: FailureLog, draws: Array) -> Figure:
    """Every state's rate on one logarithmic axis, from draws [..., state]."""
    logs = np.log10(draws.reshape(-1, draws.shape[-1]))
    low = np.quantile(logs, 0.002, axis=0).min()
    high = np.quantile(logs, 0.998, axis=0).max()
    # The rate of an empty state can be hundreds of powers of ten below any that the log can show.
    slowest_seen = -np.log10(log.positive_gaps().sum() + log.quiet)
    low = max(low, min(slowest_seen, high) - 2)
    edges = np.linspace(low - 0.1, high + 0.1, BINS + 1)

    fig, ax = plots.figure(f"Failure rate ({per(log)})", "Posterior density of log₁₀ λ")
    for state, values in enumerate(logs.T, 1):
        heights = np.histogram(values, edges)[0] / len(values) / np.diff(edges)
        ax.step(10**edges, np.append(heights, heights[-1]), where="post", label=f"λ({state})")
    ax.set_xscale("log")
    ax.set_ylim(bottom=0)
    return fig


def transitions(draws: Array) -> Figure:
    """A histogram of each entry of P, from draws [..., from, to]."""
    k = draws.shape[-1]
    if k > MAX_GRID:
        fig, ax = plots.figure("Probability of staying", "Density", size=(6.4, 4.2))
        for i in range(k):
            plots.density(ax, draws[..., i, i], f"state {i + 1}", (0, 1))
        return fig

    size = (max(5.2, 1.8 * k), max(4.2, 1.5 * k))
    fig, _ = plots.figure("Probability", "Density", k, k, size, sharex=True, sharey=True)
    for ax, (i, j) in zip(fig.axes, np.ndindex(k, k), strict=True):
        plots.density(ax, draws[..., i, j], "_density", (0, 1))
        ax.set_title(f"From state {i + 1} to {j + 1}")
    return fig


def forecast(log: FailureLog, gaps: Array, density: Array, median: float) -> Figure:
    """The predictive density of the next gap."""
    fig, ax = plots.figure(f"Time from the last failure ({log.unit})", "Predictive density")
    ax.plot(gaps, density, label="density")
    if median <= gaps[-1]:
        ax.axvline(median, color=plots.RED, linestyle="--", linewidth=1, label="median")
    if gaps[0] > 0:
        ax.axvline(gaps[0], color=plots.INK, linestyle=":", linewidth=1, label="end of the log")
    ax.set_ylim(bottom=0)
    ax.locator_params(axis="x", nbins=5)
    return fig


def states(log: FailureLog, chances: Array, which: str) -> Figure:
    """The gaps, and under them the probability of a state."""
    numbers = np.arange(1, len(log) + 1)
    size = 2.5 if len(log) < MANY_POINTS else 1
    fig, (top, bottom) = plots.figure("Failure number, t", "", 2, 1, (5.2, 4.2), sharex=True)
    top.plot(numbers, log.positive_gaps(), "o", color=plots.INK, markersize=size, label="_gap")
    top.set(yscale="log", ylabel=f"Gap ({log.unit})")
    bottom.plot(numbers, chances, "o-", linewidth=0.8, markersize=size, label="probability")
    bottom.set(ylim=(-0.03, 1.03), ylabel=f"P({which} state | data)")
    bottom.locator_params(axis="x", integer=True)
    return fig


def new_bugs(chances: Mapping[str, Mapping[str, Array]], prior: float) -> Figure:
    """Each fix's chance of a new bug: a panel a log, and a series for each of two priors."""
    fig, _ = plots.figure("Fix after failure number", "P(new bug | data)", len(chances))
    for ax, (name, series) in zip(fig.axes, chances.items(), strict=True):
        for (label, values), marker in zip(series.items(), "ox", strict=True):
            ax.plot(np.arange(1, len(values) + 1), values, marker, markersize=3.5, label=label)
        ax.axhline(prior, color=plots.GREY, linestyle=":", label="prior")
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
    """What one choice of priors gives. `change` is in each gap's probability of the bad state."""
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
