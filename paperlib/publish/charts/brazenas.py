"""The figures and tables of the repair queue."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, Protocol

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from paperlib.arrays import Array
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.diagrams import Sheet

_SUBSCRIPTS = "₁₂₃"
_MAX_CURVES = 11
_HALO = withStroke(linewidth=2.5, foreground="white")


class Moments(Protocol):
    def mean(self) -> float: ...

    def std(self) -> float: ...


class Release(Protocol):
    @property
    def mean(self) -> float: ...

    @property
    def date(self) -> float: ...


def show_flow(chapter: Chapter) -> None:
    """The paper's Fig. 1."""
    sheet = Sheet(6.0, 1.2)
    nodes = [
        sheet.node(0.55, 0.7, "undetected\nfaults", "square", "white"),
        sheet.node(1.8, 0.7, "detection"),
        sheet.node(3.0, 0.7, "queue", "square", "white"),
        sheet.node(4.2, 0.7, "correction"),
        sheet.node(5.47, 0.7, "corrected\nfaults", "square", "white"),
    ]
    for start, end in pairwise(nodes):
        sheet.arrow(start, end)
    sheet.text(1.8, 0.25, "time from F⁽ᵃ⁾")
    sheet.text(4.2, 0.25, "time from F⁽ᵇ⁾")
    chapter.diagram(
        "fig1",
        sheet.figure,
        "Fault detection and correction",
        caption="The two times are independent, with any distributions.",
        alt="A flow from undetected faults through detection, a queue and correction.",
    )


def show_phases(chapter: Chapter) -> None:
    """The paper's Fig. 2."""
    sheet = Sheet(5.2, 3.7)
    places = [(1.0, 2.8), (2.6, 0.75), (4.2, 2.8)]
    entries = [(0.2, 3.4), (1.5, 0.2), (5.0, 3.4)]
    nodes = [sheet.node(x, y, str(i + 1), "circle") for i, (x, y) in enumerate(places)]
    done = sheet.node(2.6, 2.1, "  ", "circle", plots.INK)
    for i, entry in enumerate(entries):
        sheet.arrow(entry, nodes[i], f"π{_SUBSCRIPTS[i]}", along=0.3)
        sheet.arrow(nodes[i], done, f"t{_SUBSCRIPTS[i]}", along=0.6)
        for j in sorted({0, 1, 2} - {i}):
            bend = 0.36 if (j - i) % 3 == 1 else -0.1
            sheet.arrow(nodes[i], nodes[j], f"t{_SUBSCRIPTS[i]}{_SUBSCRIPTS[j]}", bend)
    chapter.diagram(
        "fig2",
        sheet.figure,
        "A general phase-type distribution with three phases",
        caption="The time ends when the black, absorbing state is reached.",
        alt="Three phases with arrows both ways between each pair, an arrow into each, and one "
        "from each to a central absorbing state.",
    )


def show_queue(chapter: Chapter) -> None:
    """The paper's Fig. 3."""
    sheet = Sheet(6.4, 2.3)
    places = [(0.35, 1.6), (0.87, 0.55), (1.4, 1.6)]
    for left, title in ((0.25, "detection: phase k₁"), (3.55, "correction: phase k₃")):
        sheet.frame(left, 0.2, left + 1.75, 1.95, title)
        nodes = [sheet.node(left + x, y, str(i + 1), "circle") for i, (x, y) in enumerate(places)]
        for i in range(3):
            sheet.arrow(nodes[i], nodes[i - 1], bend=0.15)
            sheet.arrow(nodes[i - 1], nodes[i], bend=0.15)
    line = sheet.node(2.78, 1.05, "k₂\nwaiting", "square", "white")
    sheet.arrow((2.0, 1.05), line)
    sheet.arrow(line, (3.55, 1.05))
    sheet.arrow((5.3, 1.05), sheet.node(5.95, 1.05, "k₄\ncorrected", "square", "white"))
    chapter.diagram(
        "fig3",
        sheet.figure,
        "The queue with phase-type times",
        caption="Drawn for three phases. Either time can start and end in any phase.",
        alt="Two boxes of three linked phases, for detection and correction, with the queue "
        "between them and the corrected faults after.",
    )


def fit_and_residual(
    x: Array, given: Array, fits: Mapping[str, Array], unit: str, what: str = "Density"
) -> Figure:
    """A curve and its fits, and under them the differences, which the eye would miss."""
    fig, (top, bottom) = plots.figure(
        f"Time ({unit})", what, rows=2, size=(5.2, 4.4), sharex=True, height_ratios=[3, 2]
    )
    top.plot(x, given, "-", color=plots.INK, linewidth=1, label="target")
    bottom.axhline(0, color=plots.INK, linestyle="-", linewidth=1, label="_zero")
    styles = [(plots.RED, "--"), (plots.BLUE, ":")]
    for (label, fitted), (color, dash) in zip(fits.items(), styles, strict=False):
        top.plot(x, fitted, dash, color=color, label=label)
        bottom.plot(x, fitted - given, dash, color=color, label=f"_{label}, less the target")
    bottom.set_ylabel("Fit − target")
    return fig


def time_format(times: Array) -> str:
    """A format that suits the times, with no exponent in ordinary ranges."""
    if times.min() < 5 or times.max() > 1e12:
        return ".3g"
    return ".1f" if times.min() < 1000 else ".0f"


def show_moments(
    chapter: Chapter, id: str, task: str, unit: str, given: Moments, grid: Moments, fitted: Moments
) -> None:
    """The paper's Table I or II."""
    exact, on_grid, in_phases = np.array([[d.mean(), d.std()] for d in (given, grid, fitted)])
    columns = {
        "Target": exact,
        "Discretised": on_grid,
        "Discretised, % off": 100 * np.abs(on_grid / exact - 1),
        "Phase-type": in_phases,
        "Phase-type, % off": 100 * np.abs(in_phases / exact - 1),
    }
    spec = ".4f" if exact.min() > 0.1 and exact.max() < 100 else time_format(exact)
    chapter.table(
        id,
        pd.DataFrame(columns, pd.Index(["Mean", "Standard deviation"], name="Moment")),
        f"Moments of the time to {task} a fault",
        caption=f"In {unit}. The last two columns are from our own fit.",
        formats={"Discretised, % off": ".2f", "Phase-type, % off": ".2f", "": spec},
    )


def counts(times: Array, chances: Array, what: str, unit: str, split: bool = False) -> Figure:
    """P(n) against time for up to a dozen n. With `split`, rare counts get their own panels."""
    last = chances.shape[1] - 1
    shown = sorted({*range(0, last, math.ceil((last + 1) / _MAX_CURVES)), last})
    groups = [shown]
    if split:
        half = (len(shown) + 1) // 2
        groups = [group for group in (shown[:1], shown[1:half], shown[half:]) if group]
    size = (5.2, 2.4 + len(groups))
    fig, axes = plots.figure(f"Time ({unit})", f"P(n {what})", len(groups), size=size, sharex=True)
    colours = dict(zip(shown, plots.sequential(len(shown)), strict=True))
    for ax, group in zip(np.atleast_1d(axes), groups, strict=True):
        ax.margins(y=0.15 if split else 0.07)
        for n in group:
            _marked_curve(ax, times, chances[:, n], n, colours[n])
    return fig


def _marked_curve(ax: Axes, times: Array, curve: Array, n: int, colour: Any) -> None:
    ax.plot(times, curve, "-", color=colour, label=f"_n = {n}")
    if not curve.any():
        return
    if n == 0:  # it starts at its top, so it is marked on the way down
        at = (curve < 0.85).argmax()
        offset = (7, 2)
    else:
        at = (curve >= 0.999 * curve.max()).argmax()
        offset = (0, 2)
    style: dict[str, Any] = {"ha": "center", "fontsize": 9, "path_effects": [_HALO]}
    ax.annotate(str(n), (times[at], curve[at]), offset, textcoords="offset points", **style)


def release_table(releases: Mapping[str, Release]) -> pd.DataFrame:
    """A row for each plan. Time is saved against the first."""
    dates = np.array([release.date for release in releases.values()])
    columns = {
        "Mean": [release.mean for release in releases.values()],
        "95% done by": dates,
        "Time saved": 1 - dates / dates[0],
    }
    return pd.DataFrame(columns, pd.Index(list(releases), name="Plan"))
