"""What several notebooks of the two Barraza chapters show."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np
from matplotlib.figure import Figure
from scipy.special import gammaincinv

from paperlib.arrays import Array
from paperlib.failures import FailureLog
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

_DASHES = ("-", "--", "-.", ":")
_CLEAR_LEAD = 2
"""A smaller difference in log-likelihood counts as a tie."""


class Start(NamedTuple):
    """The process from one time of the second failure."""

    times: Array
    """From that failure to the end."""
    median: Array
    """The median count at those times."""
    path: Array
    """The times of one path's later failures."""


class Process(Protocol):
    @property
    def prior(self) -> Any: ...

    @property
    def start(self) -> float: ...

    def band(self, t: Array, most: int) -> Array: ...

    def next_failures(self, failures: int, paths: int, seed: int) -> Array: ...


class Checks(NamedTuple):
    """How well the process fits a data set."""

    inside: float
    """The proportion of the time that the data spend in the prediction band."""
    band_p: float
    """Its p-value."""
    lead: float
    """The log-likelihood, less that of a homogeneous Poisson process."""
    concave_p: float
    """The p-value of an intensity that never rises."""
    estimated: bool
    """Whether the prior was estimated from the same data."""
    boundary: str | None
    """The limit that the estimate stands for, if any."""

    @property
    def passed(self) -> bool:
        return self.band_p >= 0.05 and self.lead >= -_CLEAR_LEAD


def max_further(log: FailureLog) -> int:
    """How many failures after the second a band or a path is followed for."""
    return 4 * len(log) + 100


def count_in_words(count: int, log: FailureLog) -> str:
    return f"{count:,}" if count < max_further(log) + 2 else f"{count:,} or more"


def _cautions(checks: Checks) -> str:
    if checks.estimated:
        cautions = [
            "The prior was estimated from these same data, so this is no forecast, and both "
            "comparisons favour the model."
        ]
    else:
        cautions = [
            "The prior was given. This is a forecast only if it was chosen without seeing the data."
        ]
    if checks.boundary:
        cautions.append(
            f"The likelihood has no maximum: it rises towards {checks.boundary}, so the values of "
            "β and μ only stand for that limit."
        )
    if checks.concave_p < 0.05:
        cautions.append(
            f"The failures speed up or cluster (p = {checks.concave_p:.2g}). The model cannot "
            "describe that, because its expected intensity only falls."
        )
    return " ".join([*cautions, "Time zero is taken to be the start of testing."])


def show_fit(
    chapter: Chapter, id: str, log: FailureLog, process: Process, checks: Checks, seed: int
) -> None:
    """A report's first screen: the verdict, its cautions, and the data in the prediction band."""
    untied = log.untied()
    most = max_further(log)
    times = np.linspace(process.start, untied.end, 200)
    band = process.band(times, most)
    low, _, high = (count_in_words(count, log) for count in band[:, -1])
    compared = "better than" if checks.lead > 0 else "worse than"
    chapter.summary(
        """
        **The failure curve {judged} the model's 95% prediction band, and the model fits {compared}
        a homogeneous Poisson process (HPP).** The curve is inside the band {inside:.0%} of the
        time (p = {band_p:.2g}; a value below 0.05 rejects the model). The model's log-likelihood
        less that of the HPP is {lead:+,.1f}. At the end of observation, after {failures:,}
        failures, the band {reach}.
        """,
        judged="strays too far from" if checks.band_p < 0.05 else "is consistent with",
        compared=compared if abs(checks.lead) > _CLEAR_LEAD else "about as well as",
        inside=checks.inside,
        band_p=checks.band_p,
        lead=checks.lead,
        failures=len(log),
        reach=f"runs from {low} to {high}" if low != high else f"lies at {low}",
    )
    chapter.summary("{cautions}", cautions=_cautions(checks))
    prior = process.prior
    caption = (
        f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}. The prediction band "
        "covers 95% of the model's paths at each time separately. How close the one simulated path "
        "comes depends on the seed."
    )
    if band.max() == most + 2:
        caption += f" The band is cut off at {most + 2:,} failures."
    chapter.plot(
        id,
        plots.path_in_band(untied, process.next_failures(most, 1, seed)[0], times, band),
        f"Observed and simulated failures of {log.name}",
        caption=caption,
        alt=f"An observed curve that ends at {len(log):,} failures, a simulated one, and a band "
        f"whose edges end at {low} and {high}.",
        lead=True,
    )


def adjusted_counts(lines: Mapping[str, Array], good_turing: Array) -> Figure:
    """Adjusted counts for r = 0, 1, ..., and their slopes. Good-Turing's may be missing."""
    fig, (left, right) = plots.figure("Count, r", "Adjusted count", columns=2, size=(6.8, 3.7))
    for rank, (label, counts) in enumerate(lines.items()):
        width = 2.6 if rank == 0 else 1.6
        left.plot(counts, linewidth=width, label=label)
        right.plot(np.diff(counts), linewidth=width, label=f"_slope, {label}")
    right.set(ylabel="Slope, Δ(r)", ylim=(0, None))
    known = np.flatnonzero(np.isfinite(good_turing))
    if known.size:
        left.plot(known, good_turing[known], "o", color=plots.INK, ms=2.5, label="Good–Turing")
    return fig


def mixing_density(x: Array, density: Array, top: float | None = None) -> Figure:
    """S(λ), on a vertical axis that ends at `top` if that is given."""
    fig, ax = plots.figure("Poisson mean, λ (failures)", "Prior density, S(λ)", size=(5.2, 2.8))
    plots.filled(ax, x, density, "S(λ)")
    ax.set_ylim(0, top)
    ax.locator_params(axis="x", nbins=6)
    return fig


def starts(log: FailureLog, variants: list[Start]) -> Figure:
    """The median curves from several starts, beside one path from each."""
    fig, (left, right) = plots.figure(
        f"Time ({log.unit})", "Cumulative failures", columns=2, size=(6.8, 3.6), sharey=True
    )
    left.set_title("Median")
    right.set_title("One simulated path")
    colours = plots.sequential(len(variants))
    for variant, colour, dash in zip(variants, colours, _DASHES, strict=False):
        start = variant.times[0]
        label = f"s₀ = {plots.number(start, 6)}"
        style = {"color": colour, "linestyle": dash, "label": label}
        left.plot(variant.times, variant.median, **style)
        shown = variant.path[variant.path <= log.end]
        plots.cumulative(right, shown, min(log.end, variant.path[-1]), 2, start, **style)
    for ax in (left, right):
        ax.locator_params(axis="x", nbins=4)
    return fig


def waits(log: FailureLog, times: Array, estimates: Mapping[str, Array]) -> Figure:
    """Estimates of the mean time between failures. An infinite one breaks its line."""
    fig, ax = plots.figure(f"Time ({log.unit})", f"Mean time between failures\n({log.unit})")
    for label, values in estimates.items():
        ax.plot(times, np.where(np.isfinite(values), values, np.nan), label=label)
    return fig


def rates(log: FailureLog, times: Array, expected: Array, periods: int = 8) -> Figure:
    """The model's expected failure intensity, over the observed one in equal periods."""
    per = f"per {log.unit.removesuffix('s')}"
    fig, ax = plots.figure(f"Time ({log.unit})", f"Failure intensity ({per})")
    edges = np.linspace(0, log.end, periods + 1)
    counts = np.diff(log.count(edges[1:]), prepend=0)
    low, high = np.nan_to_num(gammaincinv([counts, counts + 1], [[0.05], [0.95]])) / edges[1]
    ax.plot(times, expected, "-", color=plots.RED, label="expected by the model")
    label = "observed, with its 90% confidence interval"
    plots.intervals(ax, edges[1:] - edges[1] / 2, low, counts / edges[1], high, label)
    ax.set_ylim(bottom=0)
    return fig
