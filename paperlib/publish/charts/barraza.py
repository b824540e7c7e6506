"""The figures that several notebooks of the two Barraza chapters draw."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from paperlib.arrays import Array
from paperlib.failures import FailureLog
from paperlib.publish import plots

_COLOURS = (plots.BLUE, plots.RED, plots.GREEN, plots.PURPLE)
_DASHES = ("-", "--", "-.", ":")


class Start(NamedTuple):
    """The process from one time of the second failure."""

    times: Array
    """From that failure to the end."""
    median: Array
    """The median count at those times."""
    path: Array
    """The times of one path's later failures."""


def adjusted_counts(lines: Mapping[str, Array], good_turing: Array) -> Figure:
    """Estimates of the count, for r = 0, 1, ... Good-Turing's are dots, and may be missing."""
    fig, ax = plots.figure("Times seen, r", "Adjusted count, n × estimate", size=(5.6, 3.9))
    for label, counts in lines.items():
        ax.plot(counts, label=label)
    known = np.flatnonzero(np.isfinite(good_turing))
    if known.size:
        ax.plot(known, good_turing[known], "o", color=plots.INK, ms=2.5, label="Good–Turing")
    return fig


def mixing_density(x: Array, density: Array, top: float | None = None) -> Figure:
    """S(λ), on a vertical axis that ends at `top` if that is given."""
    fig, ax = plots.figure("Poisson mean, λ (failures)", "Mixing density, S(λ)", size=(5.2, 2.8))
    ax.plot(x, density, label="S(λ)")
    ax.set_ylim(0, top)
    ax.locator_params(axis="x", nbins=6)
    return fig


def starts(log: FailureLog, variants: list[Start]) -> Figure:
    """The median curves from several starts, beside one path from each."""
    fig, (left, right) = plots.figure(
        f"Time ({log.unit})", "Cumulative failures", columns=2, size=(6.8, 3.6), sharey=True
    )
    left.set_title("Exact medians")
    right.set_title("One simulated path each")
    for variant, colour, dash in zip(variants, _COLOURS, _DASHES, strict=False):
        start = variant.times[0]
        label = f"second failure at {plots.number(start, 4)}"
        style = {"color": colour, "linestyle": dash, "label": label}
        left.plot(variant.times, variant.median, **style)
        shown = variant.path[variant.path <= log.end]
        plots.cumulative(right, shown, min(log.end, variant.path[-1]), 2, start, **style)
    for ax in (left, right):
        ax.locator_params(axis="x", nbins=4)
    return fig


def waits(log: FailureLog, times: Array, estimates: Mapping[str, Array]) -> Figure:
    """Estimates of the mean time between failures. An infinite one leaves a gap in its line."""
    fig, ax = plots.figure(f"Time ({log.unit})", f"Mean time between failures\n({log.unit})")
    for label, values in estimates.items():
        ax.plot(times, np.where(np.isfinite(values), values, np.nan), label=label)
    return fig


def rates(log: FailureLog, times: Array, expected: Array, periods: int = 8) -> Figure:
    """The model's expected failure rate, over the log's own rate in equal periods."""
    fig, ax = plots.figure(f"Time ({log.unit})", f"Failures in 1/{periods} of the time")
    edges = np.linspace(0, log.end, periods + 1)
    counts = np.diff(log.count(edges[1:]), prepend=0)
    ax.plot(times, expected * edges[1], label="expected by the model")
    ax.step(edges, np.r_[counts, counts[-1]], "-", where="post", color=plots.INK, label="observed")
    ax.set_ylim(bottom=0)
    return fig
