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
# The figures of the opening chapter

This notebook writes the two pictures of `book/primer.md` into `site/`, when the book is built.
"""

# %%
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from paperlib import load
from paperlib.publish import plots

plots.use_style()
site = Path("site")
site.mkdir(exist_ok=True)
data = load("sys1").in_unit("hours")
daily = load("sys1-daily").periods


def save(figure: Figure, name: str) -> None:
    plots.finish(figure)
    figure.savefig(site / f"{name}.svg", metadata={"Date": None})


# %%
figure, (left, middle, right) = plots.figure("", "", columns=3, size=(7.6, 2.7))
left.plot(1 + np.arange(len(data)), data.gaps, "o", color=plots.INK, ms=2)
left.set(xlabel="Failure number", ylabel="Time between failures (hours)")
plots.observed(middle, data)
middle.set(xlabel="Execution time (hours)", ylabel="Cumulative failures")
right.bar(daily.ends, daily.counts, width=1, color=plots.INK)
right.set(xlabel="Calendar time (days)", ylabel="Failures per day")
save(figure, "data")

# %% [markdown]
"""
Each model has the mean value function $a F(t; c)$, and is fitted on a grid of $c$.
"""

# %%
MODELS = {  # F and its derivative
    "Goel–Okumoto": (
        lambda t, c: 1 - np.exp(-c * t),
        lambda t, c: c * np.exp(-c * t),
    ),
    "Musa–Okumoto": (
        lambda t, c: np.log1p(c * t),
        lambda t, c: c / (1 + c * t),
    ),
    "power law": (lambda t, c: t**c, lambda t, c: c * t ** (c - 1)),
    "delayed S-shaped": (
        lambda t, c: 1 - (1 + c * t) * np.exp(-c * t),
        lambda t, c: c**2 * t * np.exp(-c * t),
    ),
}
half = data.end / 2
seen = data.times[data.times <= half]
grid = np.geomspace(0.01, 10, 2001)[:, None]
times = np.linspace(0, data.end, 300)[1:]

figure, (left, right) = plots.figure(
    "Execution time (hours)", "Cumulative failures", columns=2, size=(7.6, 3.4)
)
for name, (F, f) in MODELS.items():
    c = grid[np.log(f(seen, grid) / F(half, grid)).sum(axis=1).argmax(), 0]
    a = len(seen) / F(half, c)
    left.plot(times, a * F(times, c), label=name)
    right.plot(times, a * f(times, c))
    print(f"{name}: a = {a:.0f}, c = {c:.2f}")
plots.observed(left, data)
right.set(yscale="log", ylim=(0.05, 100), ylabel="Failure intensity (per hour)")
unseen = {"color": plots.GREY, "alpha": 0.15, "linewidth": 0}
for ax in (left, right):
    ax.axvspan(half, data.end, label="not used in the fit", **unseen)
save(figure, "nhpp")
