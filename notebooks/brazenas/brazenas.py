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

# %% [markdown] tags=["paper"]
"""
# Finding and fixing, in phases

A program has ten faults. One person finds them and another fixes them. When will the work be done?
{cite:t}`brazenas` answer this for any distribution of the two times, by approximating each with a
few exponential phases.

```{admonition} Verdict
:class: tip
**The method works and its tables hold, but its one conclusion does not.** We get the same
{glue:text}`states` states, the same moments and fits at least as close as the paper's. The most
probable time to fix all faults is {glue:text}`mode`, not "about 16", and simulating the queue with
no phases at all gives {glue:text}`simulated_mode`. Several printed formulas need mending.
```

<!-- generated: tally brazenas -->

Our copy has no pictures, so each figure is rebuilt from its caption and checked against the text.
"""

# %% [markdown] tags=["rerun"]
"""
# Finding and fixing {glue:text}`faults` faults: {glue:text}`name`

All faults are fixed after {glue:text}`mean` {glue:text}`unit` on average, and within
{glue:text}`safe` with 95% probability. A fixer twice as fast would make that {glue:text}`safe_fast`.
{glue:text}`origin`

<!-- generated: inputs brazenas -->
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
import numpy as np
import pandas as pd
from scipy import integrate, linalg

from paperlib.models import (
    PhaseType,
    RepairQueue,
    fit_durations,
    fit_phase_type,
    repair_queue,
)
from paperlib.models.phase_type_fit import (
    Grid,
    fit_by_sampling,
    named_distribution,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.diagrams import Sheet

chapter = Chapter("brazenas")
paper = chapter.inputs
log = chapter.load(data) if data else None
unit = log.unit if log else "time units"
finding = named_distribution("weibull", detect_shape, detect_scale)
assumed = fix_scale is None and log is not None
if fix_scale is None:
    fix_scale = paper["fix_scale"] * (
        log.gaps.mean() / finding.mean() if log else 1
    )
fixing = named_distribution(fix_family, fix_shape, fix_scale)
origin = f"A repair takes {plots.number(fixing.mean())} {unit} on average."
origin += (
    " That is an assumption, in the paper's proportion to the mean gap: set yours with -p fix_scale."
    * assumed
)
origin += (
    " The log's gaps are taken as independent and alike, so any reliability growth in it is ignored."
    * bool(log)
)
chapter.say(
    name=log.name if log else "Weibull detection times",
    unit=unit,
    faults=faults,
    origin=origin,
)

# %% [markdown]
"""
## The model

Faults are found one after another. A fault that is found while the fixer is busy waits its turn.
"""

# %% tags=["hide-input"]
sheet = Sheet(6.0, 1.2)
steps = ["hidden\nfaults", "finding", "queue", "fixing", "fixed\nfaults"]
nodes = [
    sheet.node(
        0.6 + 1.2 * i,
        0.7,
        step,
        *(("round",) if i % 2 else ("square", "white")),
    )
    for i, step in enumerate(steps)
]
for start, end in zip(nodes, nodes[1:], strict=False):
    sheet.arrow(start, end)
sheet.text(1.8, 0.25, "time from F⁽ᵃ⁾")
sheet.text(4.2, 0.25, "time from F⁽ᵇ⁾")
chapter.diagram(
    "fig1",
    sheet.figure,
    "Finding and fixing faults",
    caption="The two times are independent, with any distributions.",
    alt="A flow from hidden faults through finding, a queue and fixing to fixed faults.",
)

# %% [markdown]
r"""
With exponential times this would be a Markov chain, and easy. The trick is to keep that property
for other times. A *phase-type* time is spent wandering among a few phases: it starts in phase $i$
with probability $\pi_i$, moves from $i$ to $j$ at the rate $t_{ij}$, and ends at the rate $t_i$.
With $T$ the matrix of rates, its density is

$$
f_{PH}(x) = \pi\, e^{Tx}\, \mathbf t, \qquad \mathbf t = -T \mathbf 1 .
$$
"""

# %% tags=["hide-input"]
sheet, low = Sheet(5.2, 3.7), "₁₂₃"
places = [(1.0, 2.8), (2.6, 0.75), (4.2, 2.8)]
nodes = [
    sheet.node(x, y, str(i + 1), "circle") for i, (x, y) in enumerate(places)
]
done = sheet.node(2.6, 2.1, "  ", "circle", plots.INK)
for i, entry in enumerate([(0.2, 3.4), (1.5, 0.2), (5.0, 3.4)]):
    sheet.arrow(entry, nodes[i], f"π{low[i]}", along=0.3)
    sheet.arrow(nodes[i], done, f"t{low[i]}", along=0.6)
    for j in {0, 1, 2} - {i}:
        bend = 0.36 if (j - i) % 3 == 1 else -0.1
        sheet.arrow(nodes[i], nodes[j], f"t{low[i]}{low[j]}", bend)
chapter.diagram(
    "fig2",
    sheet.figure,
    "A general distribution with three phases",
    caption="The time ends when the black state is reached.",
    alt="Three phases with arrows both ways between each pair, an arrow into each, and one from each to a central end state.",
)

# %% [markdown]
r"""
## Fitting the phases

To approximate a density $f$, the paper minimises the area between the two curves, summed over
the midpoints $x_k$ of a grid:

$$
\hat S = \sum_k \left| f_{PH}(x_k) - f(x_k) \right| \Delta x .
$$

Measured times have no density to start from, and are fitted by maximum likelihood instead.
"""


# %%
def grid_for(stretch: float) -> dict[str, float]:
    return {"end": paper["end"] * stretch, "step": paper["step"] * stretch}


grids = (
    grid_for(detect_scale / paper["detect_scale"]),
    grid_for(fix_scale / paper["fix_scale"]),
)
fix = fit_phase_type(fixing, phases, seed=seed, **grids[1]).distribution
if log:
    detect = fit_durations(log.gaps, phases, seed).distribution
else:
    detect = fit_phase_type(finding, phases, seed=seed, **grids[0]).distribution


# %% tags=["hide-input"]
def moments(*distributions: object) -> np.ndarray:
    return np.array([[each.mean(), each.std()] for each in distributions])


def show_fit(
    number: int, what: str, target: object, fitted: PhaseType, grid: Grid
) -> None:
    fig, ax = plots.figure(f"Time ({unit})", "Density")
    x = np.linspace(grid.x[0], 0.75 * grid.x[-1], 300)
    ax.plot(x, target.pdf(x), label="given")
    ax.plot(x, fitted.pdf(x), label=f"{phases} phases")
    chapter.plot(
        f"fig{9 + number}",
        fig,
        f"The density of the time to {what} a fault",
        caption=f"The area between the curves is {grid.area(fitted):.6f}.",
        alt="A given density and its phase-type fit, drawn over each other.",
    )
    values = moments(target, grid, fitted)
    off = 100 * np.abs(values / values[0] - 1)
    columns = {
        "Given": values[0],
        "Discretised": values[1],
        "Deviation (%)": off[1],
        "Phase-type": values[2],
        "Its deviation (%)": off[2],
    }
    chapter.table(
        f"table{number}",
        pd.DataFrame(
            columns, pd.Index(["Mean", "Standard deviation"], name="Moment")
        ),
        f"Moments of the time to {what} a fault",
        caption=f"In {unit}, with our own fit.",
        formats={
            "Deviation (%)": ".2f",
            "Its deviation (%)": ".2f",
            "": ".4f" if values.max() < 100 else ".1f",
        },
    )


if log:
    gaps = np.sort(log.positive_gaps())
    fig, ax = plots.figure(
        f"Time ({unit})",
        "Share of gaps that are longer",
        subplot_kw={"xscale": "log"},
    )
    ax.step(
        gaps,
        np.arange(len(gaps))[::-1] / len(gaps),
        where="post",
        color=plots.INK,
        label="observed",
    )
    x = np.geomspace(gaps[0], gaps[-1], 200)
    ax.plot(x, detect.sf(x), "--", color=plots.RED, label=f"{phases} phases")
    chapter.plot(
        "fig10",
        fig,
        f"The time to find a fault in {log.name}",
        caption=f"The fit has mean {plots.number(detect.mean())} and standard deviation {plots.number(detect.std())}; "
        f"the gaps have {plots.number(gaps.mean())} and {plots.number(gaps.std())}.",
        alt="The observed and the fitted chance that a gap is longer than a given time.",
    )
else:
    show_fit(1, "find", finding, detect, Grid.of(finding, **grids[0]))
show_fit(2, "fix", fixing, fix, Grid.of(fixing, **grids[1]))

# %% [markdown] tags=["paper"]
r"""
The paper's two densities, eqs. (12) and (13), do not integrate to one as printed. Weibull
distributions with the shapes and scales that can be read from them give the first column of each
table exactly. The second column matches when the weights $f(x_k)\Delta x$ are left unnormalised.

We check the last column twice. The paper's own matrices give it within their rounding. Our own
fit gives the same values for finding, and slightly different ones for fixing, because it reaches a
smaller area there than the paper did.
"""


# %% tags=["paper", "hide-input"]
def measures(
    initial: np.ndarray, generator: np.ndarray, grid: Grid
) -> np.ndarray:
    """Mean, standard deviation and area. Rounding may push an exit rate below zero."""
    generator = generator - np.diag(np.maximum(generator.sum(axis=1), 0))
    fitted = PhaseType(initial / initial.sum(), generator)
    return np.array([fitted.mean(), fitted.std(), grid.area(fitted)])


ours, errors, printed_fits = {}, {}, []
for name, target, fitted in (("detect", finding, detect), ("fix", fixing, fix)):
    grid, table = Grid.of(target), f"table{1 + len(printed_fits)}"
    printed_fits.append(PhaseType(**paper[name]))
    x = np.r_[paper[name]["initial"], np.ravel(paper[name]["generator"])]
    nudged = x + np.diag(
        np.where(np.abs(x) < 1e-3, 0, 5e-4)
    )  # half a unit in the last place
    centre, *shifted = (
        measures(row[:3], row[3:].reshape(3, 3), grid) for row in [x, *nudged]
    )
    rounding = np.abs(np.array(shifted) - centre).sum(axis=0)
    given, discrete, own = moments(target, grid, fitted)
    for i, moment in enumerate(("mean", "sd")):
        ours[f"{table}-{moment}"] = given[i]
        for column, value, error in (
            ("grid", discrete[i], 0),
            ("printed", centre[i], rounding[i]),
            ("refit", own[i], 0),
        ):
            id = f"{table}-{moment}-{column}"
            ours[id], ours[f"{id}-percent"] = (
                value,
                100 * abs(value / given[i] - 1),
            )
            # The paper may have taken its percentages from its own four-digit values.
            errors[id], errors[f"{id}-percent"] = (
                error,
                100 * (error + 1e-4) / given[i],
            )
    ours[f"area-{name}"], errors[f"area-{name}"] = centre[2], rounding[2]
    ours[f"optimal-{name}"] = grid.area(fitted)
chapter.claims(ours, errors)

# %% [markdown] tags=["paper"]
r"""
### The paper's optimiser

The paper searches all twelve entries of $(\pi, T)$ by local unimodal sampling
{cite:p}`pedersen2008`: try a random point in a box round the best so far, and shrink the box after
each miss. Its mapping (3) puts non-negative numbers on the diagonal of $T$, so we read those as
exit rates.
"""

# %% tags=["paper"]
sampled = [
    fit_by_sampling(Grid.of(finding), phases, evaluations=1500, seed=s).area
    for s in range(4)
]

# %% [markdown] tags=["paper"]
"""
Four short runs end at areas from {glue:text}`sampled_low` to {glue:text}`sampled_high`, so the
paper's result probably took many more. Three phases have only five degrees of freedom.
`fit_phase_type` searches just those, and finishes with linear programs.
"""


# %% tags=["paper", "hide-input"]
def is_valid(x: np.ndarray) -> bool:
    try:
        return bool(PhaseType(x[:3] / x[:3].sum(), x[3:].reshape(3, 3)))
    except ValueError:
        return False


first = printed_fits[0]
chapter.say(".3f", sampled_low=min(sampled), sampled_high=max(sampled))
chapter.claims(
    {
        "eq12": integrate.quad(
            lambda x: 4 / 3 * (4 / 3) ** -0.2 * np.exp(-x / 0.6), 0, np.inf
        )[0],
        "eq13": integrate.quad(
            lambda x: 1.3 / 1.5 * (1.3 / 1.5) ** 0.3 * np.exp(-x / 1.3),
            0,
            np.inf,
        )[0],
        "exit-vector": first.initial
        @ linalg.solve(-first.generator, 1 - first.generator.sum(axis=1)),
        "mapping": np.mean(
            [is_valid(x) for x in np.random.default_rng(seed).random((100, 12))]
        ),
        "optimiser": None,
    }
)

# %% [markdown]
"""
## The queue as a Markov chain

With both times in phases, four numbers describe the whole system: the phase of the search, the
faults waiting, the phase of the repair, and the faults fixed.
"""

# %% tags=["hide-input"]
sheet = Sheet(6.4, 2.3)
for left, title in ((0.25, "finding: phase k₁"), (3.55, "fixing: phase k₃")):
    sheet.frame(left, 0.2, left + 1.75, 1.95, title)
    places = [(0.35, 1.6), (0.87, 0.55), (1.4, 1.6)]
    nodes = [
        sheet.node(left + x, y, str(i + 1), "circle")
        for i, (x, y) in enumerate(places)
    ]
    for i in range(3):
        sheet.arrow(nodes[i], nodes[i - 1], bend=0.15)
        sheet.arrow(nodes[i - 1], nodes[i], bend=0.15)
line = sheet.node(2.78, 1.05, "k₂\nwaiting", "square", "white")
sheet.arrow((2.0, 1.05), line)
sheet.arrow(line, (3.55, 1.05))
sheet.arrow((5.3, 1.05), sheet.node(6.0, 1.05, "k₄\nfixed", "square", "white"))
chapter.diagram(
    "fig3",
    sheet.figure,
    "The queue with phases",
    caption="Drawn for three phases. A search or repair can start and end in any of its phases.",
    alt="Two boxes of three linked phases, for finding and fixing, with the queue between them and the fixed faults after.",
)

# %% [markdown] tags=["bundled"]
"""
The paper builds the chain in six pieces of pseudocode. Ours are the library's own functions, shown
as they stand in its source. Two walk the states and collect the rates, and four list what can
happen in a state.
"""

# %% tags=["bundled", "hide-input"]
listings = [
    (
        repair_queue.explore,
        "Visiting the states",
        "A breadth-first walk from the starting states.",
    ),
    (
        repair_queue.assemble,
        "The generator and the initial vector",
        "Only visited states get a row.",
    ),
    (
        repair_queue.search_moves_on,
        "Event e1, the search changes phase",
        "An idle stage has no changes.",
    ),
    (
        repair_queue.fault_is_found,
        "Event e2, a fault is found",
        "The search stops with the last fault.",
    ),
    (
        repair_queue.repair_moves_on,
        "Event e3, the repair changes phase",
        "The twin of e1.",
    ),
    (
        repair_queue.fault_is_fixed,
        "Event e4, a fault is fixed",
        "The queue shortens if it can.",
    ),
]
for number, listing in enumerate(listings, 4):
    chapter.listing(f"fig{number}", *listing)

# %% [markdown]
r"""
## What the chain predicts

With $Q$ the generator, the state probabilities at time $t$ are $\pi(0)\,e^{Qt}$. Adding them up by
the length of the queue, or by the number fixed, gives the next two figures.
"""

# %%
queue = RepairQueue(detect=detect, fix=fix, faults=faults)
completion = queue.completion
times = np.linspace(0, completion.mean() + 4 * completion.std(), 240)
waiting, fixed = queue.waiting(times), queue.fixed(times)


# %% tags=["hide-input"]
def show_counts(
    id: str, chances: np.ndarray, what: str, panels: int, alt: str
) -> None:
    counts = sorted(
        {
            *range(0, chances.shape[1], -(-chances.shape[1] // 11)),
            chances.shape[1] - 1,
        }
    )
    half = (len(counts) + 1) // 2
    groups = (
        [counts]
        if panels == 1
        else [g for g in (counts[:1], counts[1:half], counts[half:]) if g]
    )
    size = (5.2, 2.4 + 1.0 * len(groups))
    fig, axes = plots.figure(
        f"Time ({unit})", f"P(n {what})", len(groups), size=size, sharex=True
    )
    for ax, group in zip(np.atleast_1d(axes), groups, strict=True):
        ax.margins(y=0.15 if panels > 1 else 0.07)
        for n in group:
            ax.plot(times, chances[:, n], linewidth=1.3, label=f"_n = {n}")
            top = (
                chances[:, n].argmax() if n else (chances[:, 0] < 0.85).argmax()
            )
            where = dict(
                xytext=(0 if n else 7, 2),
                textcoords="offset points",
                ha="center",
            )
            ax.annotate(
                str(n), (times[top], chances[top, n]), fontsize=9, **where
            )
    chapter.plot(
        id,
        fig,
        f"The number of faults {what}",
        "Each curve is marked with its n.",
        alt,
    )


show_counts(
    "fig12",
    waiting,
    "waiting",
    3,
    "The chance of an empty queue dips and recovers, while that of each longer queue rises and falls.",
)
show_counts(
    "fig13",
    fixed,
    "fixed",
    1,
    "A train of humps, one for each count, and a last curve that rises to one.",
)
mode = completion.mode()
chapter.say("~", mean=completion.mean())
chapter.say(".2f", mode=mode)
chapter.say(",", states=queue.n_states)

# %% [markdown]
"""
The rate at which probability flows into the last state is the density of the time to fix
everything. To check it we can simulate the queue itself, with no phases: each repair starts when
its fault has been found and the fixer is free.
"""

# %%
source = detect if log else finding
runs = repair_queue.simulate_completion(
    source, fixing, faults, runs=400_000, seed=seed
)

# %% tags=["hide-input"]
fig, ax = plots.figure(f"Time ({unit})", "Density")
ax.plot(times, completion.pdf(times), label="Markov chain")
plots.density(ax, runs, "simulated queue", (0, times[-1]))
ax.axvline(mode, color=plots.INK, linestyle=":", linewidth=1, label="mode")
chapter.plot(
    "fig14",
    fig,
    f"The time to fix all {faults} faults",
    caption=f"The chain gives the mode {plots.number(mode, 4)}, the mean {plots.number(completion.mean(), 4)} "
    f"and the standard deviation {plots.number(completion.std())}.",
    alt=f"A bell-shaped density, skewed to the right, that peaks at {plots.number(mode)}, with a simulated histogram along it.",
)

# %% [markdown] tags=["paper"]
"""
The paper puts the peak at about 16. Its own matrices put it at {glue:text}`printed_mode`, and the
Weibull queue at {glue:text}`simulated_mode` ± {glue:text}`simulated_error`. Even the mean,
{glue:text}`mean`, is short of 16. The density is flat on top, at 16 still {glue:text}`at_16` of its
peak, so the value may have been read from the plot.
"""

# %% tags=["paper", "hide-input"]
as_printed = RepairQueue(*printed_fits, faults)
simulated_mode, simulated_error = repair_queue.sample_mode(runs)
k1, k2, k3, k4 = as_printed.states.T
index = (faults + 1) * (
    4 * k1 * faults + 4 * k2 + k3
) + k4  # eq. (10), then eq. (11)
a, last = np.divmod(index, faults + 1)
recovered = np.c_[a // 4 // faults, a // 4 % faults, a % 4, last]
chapter.say(
    ".2f",
    printed_mode=as_printed.completion.mode(),
    simulated_mode=simulated_mode,
    simulated_error=simulated_error,
)
chapter.say(".0%", at_16=completion.pdf(16) / completion.pdf(mode))
chapter.claims(
    {
        "states": as_printed.n_states,
        "numbering": np.mean(
            (recovered == as_printed.states).all(axis=1)
            & (index < 16 * faults * (faults + 1))
        ),
        "detected": ((k1 > 0) + k2 + (k3 > 0) + k4)[
            as_printed.initial > 0
        ].max(),
        "mode": as_printed.completion.mode(),
        "mode-simulated": simulated_mode,
    },
    errors={"mode-simulated": 3 * simulated_error},
)

# %% [markdown] tags=["bundled"]
"""
## How many phases are enough?

Each further phase shrinks the area, and the answer that we care about settles quickly.
"""

# %% tags=["bundled"]
by_order = {
    order: [
        fit_phase_type(each, order, seed=seed, **grid)
        for each, grid in zip((finding, fixing), grids, strict=True)
    ]
    for order in (1, 2, 3, 4, 5)
}
queues = {
    order: RepairQueue(a.distribution, b.distribution, min(faults, 10))
    for order, (a, b) in by_order.items()
}

# %% tags=["bundled", "hide-input"]
truth = (
    repair_queue.simulate_completion(
        finding, fixing, min(faults, 10), 400_000, seed
    )
    if faults > 10
    else runs
)
rows = {
    str(order): [
        a.area,
        b.area,
        queues[order].n_states,
        queues[order].completion.mean(),
        queues[order].completion.std(),
    ]
    for order, (a, b) in by_order.items()
}
rows["simulated"] = [None, None, None, truth.mean(), truth.std()]
columns = [
    "Area, finding",
    "Area, fixing",
    "States",
    "Mean completion",
    "Its standard deviation",
]
chapter.table(
    "phases",
    pd.DataFrame.from_dict(rows, orient="index", columns=columns).rename_axis(
        "Phases"
    ),
    "The error falls with the number of phases",
    caption=f"For {min(faults, 10)} faults. The simulated mean has a standard error of {truth.std() / len(truth) ** 0.5:.3f}.",
    formats={
        "Area, finding": ".4f",
        "Area, fixing": ".4f",
        "States": ".0f",
        "": ".2f",
    },
)

# %% [markdown] tags=["bundled"]
"""
A small area is no guarantee, however. It sees nothing beyond the end of the grid, and hardly
notices a rare, very slow phase. Always compare the moments too.
"""

# %% tags=["bundled"]
slow = PhaseType(
    [*(0.9995 * detect.initial), 0.0005],
    linalg.block_diag(detect.generator, -0.001),
)
heavy = named_distribution("lognormal", 1.5, 0.5)
heavy_fit = fit_phase_type(heavy, seed=seed)

# %% tags=["bundled", "hide-input"]
grid = Grid.of(finding, **grids[0])
chapter.table(
    "tail",
    pd.DataFrame(
        np.c_[
            [
                np.nan,
                grid.area(detect),
                grid.area(slow),
                np.nan,
                heavy_fit.area,
            ],
            moments(finding, detect, slow, heavy, heavy_fit.distribution),
        ],
        pd.Index(
            [
                "Weibull",
                "its fit",
                "its fit, with a rare slow phase",
                "lognormal",
                "its fit",
            ],
            name="Distribution",
        ),
        ["Area", "Mean", "Standard deviation"],
    ),
    "The area misses the tail",
    caption="The slow phase has probability 0.0005 and mean 1,000. The lognormal has shape 1.5 and median 0.5.",
    formats={"Area": ".4f", "": ".2f"},
)

# %% [markdown]
"""
## A release question

By when are all faults fixed with 95% probability, and whom should we help: the fixer or the tester?
"""

# %%
plans = {
    "as it is": queue,
    "fixer 25% faster": RepairQueue(detect, fix.scaled(1 / 1.25), faults),
    "fixer twice as fast": RepairQueue(detect, fix.scaled(1 / 2), faults),
    "tester twice as fast": RepairQueue(detect.scaled(1 / 2), fix, faults),
}
safe = pd.Series(
    {name: plan.completion.ppf(0.95) for name, plan in plans.items()}
)

# %% tags=["hide-input"]
means = [plan.completion.mean() for plan in plans.values()]
chapter.table(
    "release",
    pd.DataFrame(
        {
            "Mean": means,
            "95% done by": safe,
            "Time saved": 1 - safe / safe.iloc[0],
        }
    ).rename_axis("Plan"),
    f"When {faults} faults are fixed",
    caption=f"In {unit}.",
    formats={"Time saved": ".0%", "": ".1f" if safe.min() > 5 else ".3g"},
)
chapter.say("~", safe=safe.iloc[0], safe_fast=safe["fixer twice as fast"])

# %% [markdown] tags=["paper"]
"""
A repair takes about twice as long as a search, so the fixer is the bottleneck. Doubling the fixer's
speed brings the date from {glue:text}`safe` to {glue:text}`safe_fast`; a faster tester mostly
lengthens the queue.
"""

# %% [markdown]
"""
## One fault at a time

The paper's conclusion proposes a variant: fix each fault before seeking the next, with times that
depend on the count. Then nothing waits, and the total is a chain of phase-type times. We try it
with equal searches, and with searches that lengthen as faults run out but take as long in total.
"""

# %%
effort = 1 / np.arange(faults, 0, -1)  # as in Jelinski and Moranda's model
slowing = [detect.scaled(share) for share in effort / effort.mean()]
variants = {
    "queue": completion,
    "one at a time": repair_queue.one_at_a_time(
        [detect] * faults, [fix] * faults
    ),
    "and searches lengthen": repair_queue.one_at_a_time(
        slowing, [fix] * faults
    ),
}

# %% tags=["hide-input"]
fig, ax = plots.figure(f"Time ({unit})", "Density")
x = np.linspace(
    0, max(each.mean() + 3.5 * each.std() for each in variants.values()), 200
)
for label, variant in variants.items():
    ax.plot(x, variant.pdf(x), label=label)
chapter.plot(
    "one-at-a-time",
    fig,
    "The time to fix all faults, with and without overlap",
    caption=f"Without overlap the mean rises from {plots.number(completion.mean())} to "
    f"{plots.number(variants['one at a time'].mean())} {unit}. Lengthening searches keep that mean and add spread.",
    alt="Three densities of the completion time. That of the queue lies furthest to the left.",
)

# %% tags=["paper", "hide-input"]
areas = np.array([[fit.area for fit in pair] for pair in by_order.values()])
chapter.claims({"accuracy": (areas[1:] / areas[:-1]).max()})
chapter.say(",", thirty=RepairQueue(detect, fix, 30).n_states)
chapter.say(".2f", floor=detect.mean() + faults * fix.mean())

# %% [markdown] tags=["paper"]
r"""
## What the paper left unstated

- The optimiser's budget, restarts, seed and largest rate.
- That the discretised moments use unnormalised weights.
- How "about 16" was found.
- Where the two Weibull distributions and the ten faults come from. No failure data are used;
  `paperlib run brazenas --data FILE` starts from yours.

## Exercises

**1.** Count the states for $F$ faults and three phases, without building the chain.

```{dropdown} Solution
With both people busy there are $\binom{F}{2}$ ways to place the faults and 9 pairs of phases. With
only one busy there are $F$ ways and 3 phases, for each of the two. Add the final state:
$9\binom{F}{2} + 6F + 1$. That is {glue:text}`states` for ten faults and {glue:text}`thirty` for thirty.
```

**2.** Give a lower bound for the mean completion time that needs no matrices. How close is it?

```{dropdown} Solution
The fixer must wait for the first fault and then do ten repairs, which takes {glue:text}`floor` on
average. The chain's mean is {glue:text}`mean`, so after the first fault the fixer is seldom idle.
```
"""
