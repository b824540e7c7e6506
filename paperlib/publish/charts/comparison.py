"""The figures that several notebooks of the comparison draw."""

from collections.abc import Callable, Collection, Mapping
from datetime import UTC
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paperlib.arrays import Array
from paperlib.failures import FailureLog, calendar
from paperlib.publish import plots
from paperlib.publish.display import figures

MAX_STEPS = 2000
"""A longer failure curve is drawn through only this many of its points."""


def history(ax: Axes, log: FailureLog, label: str = "observed") -> None:
    """The total so far. Grouped data are drawn through the ends of their periods."""
    if log.periods is None and len(log) <= MAX_STEPS:
        plots.cumulative(ax, log.times, log.end, color=plots.INK, linestyle="-", label=label)
        return
    if log.periods is None:
        times = np.linspace(0, log.end, MAX_STEPS)
        totals = log.count(times)
    else:
        times = np.append(0, log.periods.ends)
        totals = np.append(0, log.periods.counts.cumsum())
    marker = "o" if len(times) <= 40 else ""
    ax.plot(times, totals, "-", marker=marker, markersize=3, color=plots.INK, label=label)


def use_calendar(ax: Axes, log: FailureLog, until: float) -> None:
    """Mark the time axis with dates, if the data have them. The numbers keep their unit."""
    first = log.date(0)
    last = log.date(until)
    if first is None or last is None or (last - first).total_seconds() < 60:
        return
    first = first.replace(tzinfo=UTC)  # the data's own wall clock, whatever its zone
    last = last.replace(tzinfo=UTC)
    locator = dates.AutoDateLocator(minticks=3, maxticks=6)
    days = np.asarray(locator.tick_values(first, last))
    days = days[(dates.date2num(first) <= days) & (days <= dates.date2num(last))]
    formatter = dates.ConciseDateFormatter(locator)
    labels = formatter.format_ticks(days.tolist())
    ticks = [calendar.elapsed(first, day, log.unit) for day in dates.num2date(days, UTC)]
    ax.set_xticks(ticks, labels)
    years = f"{first.year}" if first.year == last.year else f"{first.year} to {last.year}"
    ax.set_xlabel(f"Date ({years})").set_label(f"Time ({log.unit} from {log.day(0)})")


def fan(log: FailureLog, times: Array, quantiles: Array, level: float) -> Figure:
    """The failure curve, with a forecast.

    The rows of `quantiles` are the lower bound, the quartiles with the median, and the upper bound.
    """
    fig, ax = plots.figure(f"Time ({log.unit})", "Cumulative failures", size=(6.4, 2.7))
    low, lower_quartile, median, upper_quartile, high = quantiles
    history(ax, log)
    ax.plot(times, median, "--", color=plots.BLUE, label="median forecast")
    if level > 0.5:
        style: dict[str, Any] = {"color": plots.BLUE, "alpha": 0.35, "linewidth": 0}
        ax.fill_between(times, lower_quartile, upper_quartile, label="50% interval", **style)
    plots.band(ax, times, low, high, f"{level * 100:g}% interval")
    ax.set_ylim(bottom=0)
    use_calendar(ax, log, max(times[-1], log.end))
    return fig


def burn_down(log: FailureLog, ahead: Array, quantiles: Array, level: float) -> Figure:
    """The backlog so far, and the bounds and median of what is left of it at times `ahead`."""
    fig, ax = plots.figure(f"Time ({log.unit})", "Open bugs", size=(6.4, 2.9))
    bugs = log.bugs
    past, times = np.linspace(0, bugs.now, 400), bugs.now + ahead
    ax.plot(past, bugs.backlog(past), "-", color=plots.INK, label="backlog")
    ax.plot(times, quantiles[1], "--", color=plots.BLUE, label="today's bugs, median")
    plots.band(ax, times, quantiles[0], quantiles[2], f"{level * 100:g}% prediction band")
    ax.set_ylim(bottom=0)
    ax.locator_params(axis="y", integer=True)
    use_calendar(ax, log, times[-1])
    return fig


def track_record(log: FailureLog, panels: Mapping[str, Array], level: float) -> Figure:
    """Earlier forecasts beside what came. Each panel's rows: origin, low, median, high, actual."""
    fig, axes = plots.figure(
        f"Origin ({log.unit})", "New failures", 1, len(panels), size=(6.4, 2.9)
    )
    for ax, (title, rows) in zip(np.atleast_1d(axes), panels.items(), strict=True):
        origin, low, median, high, actual = rows
        plots.intervals(
            ax, origin, low, median, high, f"median and {level * 100:g}% prediction interval"
        )
        ax.plot(origin, actual, "x", color=plots.RED, markersize=6, label="what happened")
        top = max(high.max(), actual.max(), 1)
        ax.set(title=title, xlim=(0, log.end), ylim=(-0.05 * top, 1.05 * top))
        ax.locator_params(axis="x", nbins=3, steps=[1, 2, 3, 4, 5, 10])
        ax.locator_params(axis="y", integer=True)
        if log.date(log.end):
            ends = [origin[0], origin[-1]] if np.ptp(origin) > 0.45 * log.end else [origin[0]]
            ax.set_xticks(ends, [str(log.day(time)) for time in ends], fontsize=8)
            ax.set_xlabel("Origin").set_label(f"Origin ({log.unit} from {log.day(0)})")
    return fig


def ranking(bars: Any, baseline: str, marked: Collection[str] = ()) -> Figure:
    """A DataFrame of each model's lead between its confidence limits, with the best at the top.

    A model far behind the rest would squeeze them, so its lead is written and its bar is cut.
    """
    label = f"Lead in log score over the baseline, {baseline} (nats)"
    fig, ax = plots.figure(label, "", size=(6.4, 1.2 + 0.2 * len(bars)))
    places = np.arange(len(bars))[::-1]
    low, lead, high = bars.to_numpy().T
    plots.intervals(ax, places, low, lead, high, "total and 90% interval", across=True)
    ax.axvline(0, color=plots.INK, linestyle=":", linewidth=1, label="_baseline")
    if (own := bars.index.isin(marked)).any():
        ax.plot(lead[own], places[own], "D", color=plots.RED, markersize=6, label="_entered")
    right = max(high.max(), 0)
    left = min(np.sort(low)[min(1, len(low) - 1)], 0)
    if right - low.min() > 1.5 * (right - left) > 0 and len(bars) > 3:
        ax.set_xlim(left := left - 0.05 * (right - left), right + 0.05 * (right - left))
        for i in np.flatnonzero(lead < left):
            text = f"← {plots.number(lead[i])}"
            ax.text(left, places[i], text, va="center", fontsize=9, backgroundcolor="white")
    ax.set_yticks(places, bars.index)
    ax.set_ylim(-0.7, len(bars) - 0.3)
    return fig


def u_plots(curves: Any, critical: float) -> Figure:
    """A panel for each column of a DataFrame of u-plots less the diagonal."""
    columns = min(curves.shape[1], 3)
    rows = -(-curves.shape[1] // columns)
    fig, _ = plots.figure("u", "", rows, columns, (6.4, 1.4 + rows), sharex=True, sharey=True)
    edge = np.full(len(curves), critical)
    for ax in fig.axes[curves.shape[1] :]:
        ax.remove()
    for ax, model in zip(fig.axes, curves, strict=True):
        plots.band(ax, curves.index, -edge, edge, "accepted by the KS test at 5%", plots.GREY)
        ax.plot(curves[model], label="_u-plot")
        ax.set_title(model, fontsize=9)
    for ax in fig.axes[-columns:]:
        ax.set_xlabel("u")
        ax.tick_params(labelbottom=True)
    fig.supylabel("u-plot less the diagonal", fontsize=10)
    return fig


def alone(draw: Callable[..., Figure], *arguments: Any) -> Figure:
    """A figure in the book's style for use elsewhere, which leaves the user's own style alone."""
    with matplotlib.rc_context():
        plots.use_style()
        fig = draw(*arguments)
        plots.finish(fig)
        fig.draw_without_rendering()
    vars(fig)["savefig"] = matplotlib.rc_context({"pdf.fonttype": 42})(fig.savefig)  # no Type 3
    vars(fig)["_repr_png_"] = partial(figures.for_screen, fig)  # Jupyter shows it without pyplot
    return fig
