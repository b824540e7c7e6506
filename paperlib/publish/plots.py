"""The book's one plot style, and the few marks that several chapters draw.

Colours are Okabe and Ito's, and every colour comes with its own dash, so that a plot reads in
grey and to colour-blind readers. An ordered family takes a sequential palette instead. Text is
never parsed as mathematics: it may be a user's.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from paperlib.arrays import Array
from paperlib.digits import number as number
from paperlib.failures import FailureLog
from paperlib.publish.display import ticks

BLUE, RED, GREEN, PURPLE, ORANGE = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"
INK, GREY = "#1A1A1A", "#8C8C8C"
_DASHES = ["-", "--", "-.", (0, (1, 1)), (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2))]
STYLES = cycler(color=[BLUE, RED, GREEN, PURPLE, ORANGE, INK], linestyle=_DASHES)
_CHARACTERS_AN_INCH = 14
_MARKER_CHARACTERS = 8
"""The room that a legend entry takes beside its label."""


def use_style() -> None:
    matplotlib.style.use("default")
    mpl.rcParams.update(
        {
            "axes.prop_cycle": STYLES,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.titlesize": 10,
            "axes.titlelocation": "left",
            "axes.grid": True,
            "grid.color": "#ECECEC",
            "axes.axisbelow": True,
            "font.size": 10,
            "legend.fontsize": 9,
            "legend.frameon": False,
            "legend.columnspacing": 1.4,
            "lines.linewidth": 1.6,
            "lines.markersize": 4,
            "text.parse_math": False,
            "pdf.fonttype": 42,
            "svg.hashsalt": "paperlib",
        }
    )


def figure(
    x: str,
    y: str,
    rows: int = 1,
    columns: int = 1,
    size: tuple[float, float] | None = None,
    **options: Any,
) -> tuple[Figure, Any]:
    """A figure whose axes are labelled `x` and `y`. `options` go to `Figure.subplots`."""
    size = size or (5.2 if columns == 1 else 6.4, 1.6 + 1.8 * rows)
    fig = Figure(figsize=size, layout="constrained")
    axes = fig.subplots(rows, columns, squeeze=False, **options)
    for ax in axes[-1]:
        ax.set_xlabel(x)
    for ax in axes[:, 0]:
        ax.set_ylabel(y)
    return fig, axes[0, 0] if axes.size == 1 else axes.ravel()


def sequential(size: int) -> list[Any]:
    """Colours for an ordered family, from dark to light."""
    return list(mpl.colormaps["viridis"](np.linspace(0, 0.85, size)))


def filled(ax: Axes, x: Array, y: Array, label: str, color: Any = BLUE, **style: Any) -> None:
    """A density, shaded down to zero."""
    ax.fill_between(x, y, color=color, alpha=0.22, linewidth=0)
    style.setdefault("linestyle", "-")
    ax.plot(x, y, color=color, label=label, **style)


def band(ax: Axes, x: Array, low: Array, high: Array, label: str, color: str = BLUE) -> None:
    """Shade between two curves."""
    ax.fill_between(x, low, high, color=color, alpha=0.16, linewidth=0, label=label)
    for edge, y in (("lower", low), ("upper", high)):
        ax.plot(x, y, "-", color=color, alpha=0.4, linewidth=0.5, label=f"_{label}, {edge}")


def intervals(
    ax: Axes, at: Array, low: Array, middle: Array, high: Array, label: str, across: bool = False
) -> None:
    """A dot on a bar at each position; `across` lays the bars on their side."""
    breaks = np.full(len(at), np.nan)
    bars = [np.repeat(at, 3), np.column_stack([low, high, breaks]).ravel()]
    dots = [at, np.asarray(middle)]
    if across:
        bars.reverse()
        dots.reverse()
    ax.plot(*bars, "-", color=BLUE, linewidth=1.2, label=f"_{label}, ends")
    ax.plot(*dots, "o", color=BLUE, label=label)


def stacked_bars(ax: Axes, names: Sequence[str], parts: Mapping[str, Array]) -> None:
    """A horizontal bar for each name, made of the parts in turn."""
    places = np.arange(len(names))
    left = np.zeros(len(names))
    for (label, widths), color in zip(parts.items(), (BLUE, ORANGE, GREEN), strict=False):
        right = left + np.asarray(widths)
        ends = np.column_stack([left, right, np.full(len(names), np.nan)]).ravel()
        ax.plot(ends, places.repeat(3), "-", lw=10, solid_capstyle="butt", c=color, label=label)
        left = right
    ax.set_yticks(places, names)
    ax.grid(axis="y", visible=False)


def cumulative(
    ax: Axes, times: Array, end: float, first: int = 0, start: float = 0, **style: Any
) -> None:
    """The cumulative number of failures, from `first` failures at time `start`."""
    counts = first + np.arange(len(times) + 1)
    ax.step(np.r_[start, times, end], np.append(counts, counts[-1]), where="post", **style)


def observed(ax: Axes, log: FailureLog) -> None:
    """The observed failure curve, in the ink that the book keeps for data."""
    cumulative(ax, log.times, log.end, color=INK, linestyle="-", label="observed")


def path_in_band(log: FailureLog, path: Array, times: Array, quantiles: Array) -> Figure:
    """The data beside one path from their second failure, with the band and median at `times`."""
    fig, ax = figure(f"Time ({log.unit})", "Cumulative failures")
    end = min(log.end, path[-1])
    path = path[path <= log.end]
    band(ax, times, quantiles[0], quantiles[2], "95% prediction band")
    ax.plot(times, quantiles[1], ":", color=BLUE, linewidth=1.2, label="median")
    cumulative(ax, path, end, 2, times[0], color=RED, linestyle="--", label="one simulated path")
    observed(ax, log)
    return fig


def smoothed(draws: Array, span: tuple[float, float], points: int = 400) -> tuple[Array, Array]:
    """A Gaussian kernel density estimate on `span`, scaled by all draws, also those outside it.

    It fits a line around each point, so that it is right at a bound too, whatever the slope there.
    The bandwidth is Silverman's, for at most 5,000 draws, since MCMC draws are correlated.
    """
    counts, edges = np.histogram(draws, points, span)
    step = edges[1] - edges[0]
    spread = min(np.std(draws), np.ptp(np.quantile(draws, [0.25, 0.75])) / 1.34)
    bandwidth = 0.9 * spread * min(draws.size, 5000) ** -0.2
    width = np.clip(bandwidth / step, 1, points / 20)
    offsets = np.arange(points) - np.arange(points)[:, None]
    kernel = np.exp(-((offsets / width) ** 2) / 2)
    first, second = ((kernel * offsets**k).sum(axis=1, keepdims=True) for k in (1, 2))
    weights = kernel * (second - first * offsets)
    heights = weights @ counts / weights.sum(axis=1) / (draws.size * step)
    return edges[:-1] + step / 2, np.maximum(heights, 0)


def density(
    ax: Axes,
    draws: Array,
    label: str,
    span: tuple[float, float] | None = None,
    color: Any = None,
) -> None:
    """The smooth, filled density of some draws. By default it takes the next colour."""
    x, heights = smoothed(draws, span or (0, np.quantile(draws, 0.995) * 1.1))
    style = list(STYLES)[len(ax.lines) % len(STYLES)]
    filled(ax, x, heights, label, **style if color is None else {"color": color})


def finish(fig: Figure) -> None:
    """Write ticks as plain text, and put one legend above the axes, where it covers nothing."""
    entries: dict[str, Any] = {}
    for ax in fig.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
        ticks.make_plain(ax.xaxis)
        ticks.make_plain(ax.yaxis)
    if len(entries) > 1:
        characters = sum(len(label) + _MARKER_CHARACTERS for label in entries)
        rows = math.ceil(characters / (_CHARACTERS_AN_INCH * fig.get_figwidth()))
        columns = math.ceil(len(entries) / rows)
        fig.legend(entries.values(), entries.keys(), loc="outside upper center", ncols=columns)
