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
r"""
# Is the general form needed?

Brazenas and Valakevicius use a general matrix $T$ because a fixed structure, such as Cox's, "may not
approximate the desired distribution with the required accuracy". That is the paper's thesis, and it
does not test it. On which densities, and with how many phases, does the general form win?

## What a chain can do

Cox's form passes the phases in a row, and may stop after any of them. Read backwards it is our
[chain](2-fitting.ipynb), which may start at any of them. It seems very special, but it is not. For
rates $\lambda < \mu$, the Laplace transforms of exponential times obey

$$
\frac{\lambda}{s + \lambda} = \frac\lambda\mu \cdot \frac{\mu}{s + \mu}
+ \Big(1 - \frac\lambda\mu\Big) \frac{\lambda}{s + \lambda} \cdot \frac{\mu}{s + \mu}.
$$

In words: a slow phase is, by the toss of a coin, either a fast phase or the slow one followed by the
fast one. Apply this again and again to any path through a structure without loops. The path becomes
a mixture of paths that run, by rising rate, all the way to the fastest phase. So **every
distribution without loops is a chain of the same order**.

Only loops can add anything. A chain's eigenvalues are real, while a loop through three or more
phases can make them complex, $-a \pm ib$. The density then has a damped wave in it,

$$
e^{-ax} \cos(bx + c).
$$

So loops bring no more free numbers, but let those reach densities that no chain has.
With two phases the eigenvalues are always real, and a loop adds nothing. These are known results,
which we give from memory; the experiment checks the last.

## The experiment

We fit five densities on the paper's grid: its own two, and three of other shapes. The general search
starts from the best chain, and from rings of phases.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %% tags=["hide-input"]
from contextlib import suppress

import numpy as np
import pandas as pd
from scipy import linalg, stats

from paperlib.models import PhaseType, RepairQueue, fit_phase_type
from paperlib.models.brazenas.area import AreaFit
from paperlib.models.brazenas.coxian import as_coxian
from paperlib.models.brazenas.general_fit import fit_general
from paperlib.models.brazenas.queue_simulation import simulate_completion
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")
grid = {"end": chapter.inputs["end"], "step": chapter.inputs["step"]}

# %%
densities = {
    "finding": stats.weibull_min(0.8, scale=0.6),
    "fixing": stats.weibull_min(1.3, scale=1.5),
    "uniform": stats.uniform(0, 2),
    "lognormal": stats.lognorm(0.7, scale=0.6),
    "delayed": stats.expon(0.5, 0.8),
}
chains = {
    (name, order): fit_phase_type(
        density, order, **grid, seed=seed, check=False
    )
    for name, density in densities.items()
    for order in (2, 3, 4)
}
general = {case: fit_general(chain) for case, chain in chains.items()}

# %% [markdown]
"""
Both searches are local. If the general one ends at a better distribution that is itself a chain, the
credit belongs to the chains.
"""

# %%
for case, fit in general.items():
    if fit.area < 0.999 * chains[case].area:
        with suppress(ValueError):  # it is no chain
            same = as_coxian(fit.distribution).distribution()
            chains[case] = AreaFit.on(fit.grid, same)
gains = {case: 1 - general[case].area / chains[case].area for case in chains}

# %% tags=["hide-input"]
rows = {name: {} for name in densities}
for (name, order), chain in chains.items():
    rows[name][f"Chain of {order}"] = chain.area
    rows[name][f"Loops save ({order})"] = gains[name, order]
chapter.table(
    "loops",
    pd.DataFrame.from_dict(rows, orient="index").rename_axis("Density"),
    "The least area of a chain, and the share of it that loops save",
    caption="For two, three and four phases. The uniform density runs from 0 to "
    "2. The lognormal has shape 0.7 and median 0.6. The delayed time is 0.5 "
    "plus an exponential with mean 0.8.",
    formats={f"Chain of {order}": ".4f" for order in (2, 3, 4)} | {"": ".0%"},
)

# %% tags=["hide-input"]
own = max(gains[case] for case in gains if case[0] in ("finding", "fixing"))
winners = list(
    dict.fromkeys(name for name, k in gains if gains[name, k] > 0.01)
)
cheaper = all(
    chains[name, 4].area < general[name, 3].area for name in densities
)
text = (
    "On the paper's own two densities, loops save {own_gain:.0%} of the area. "
)
if winners:
    text += (
        "They do help with the {winners} densities, by up to {loop_gain:.0%}. "
    )
if cheaper:
    text += "Yet on all five, one more phase in the chain gains more than loops among three."
chapter.tell(
    text,
    own_gain=own,
    winners=" and ".join(winners),
    loop_gain=max(gains.values()),
)
chapter.claims({"thesis": max(gains.values())})

# %% [markdown]
"""
A smaller area shows that loops help, provided that the chain is the best one. For the lognormal and
the delayed density, the library's tests check that with a global search. An equal area is weaker
evidence: a better general fit may have been missed.

Those two stay near zero at first, rise steeply to an early peak, and then have a long tail. A likely
reason for the gain is that a chain must share out its phases between the rise and the tail. A loop
uses the same phases for both: one quick pass makes the peak, and further passes make the tail.
"""

# %% tags=["hide-input"]
x = np.linspace(0.01, 3, 300)
chain = chains["lognormal", 3]
looped = general["lognormal", 3]
curves = {
    "chain": chain.distribution.pdf(x),
    "with loops": looped.distribution.pdf(x),
}
given = densities["lognormal"].pdf(x)
fig = charts.fit_and_residual(x, given, curves, "time units")
chapter.plot(
    "lognormal",
    fig,
    "Three phases for a lognormal density",
    caption=f"The area is {chain.area:.3f} for the chain, and "
    f"{looped.area:.3f} with loops.",
    alt="A skewed hump and two fits that follow it closely. Below, their errors swing about zero.",
    digits=2,
)

# %% [markdown]
"""
So the thesis is true as a possibility, but the paper's example does not show it: both of its printed
fits [are exactly chains](2-fitting.ipynb).

## How many phases are enough?

The paper also says that phases can approximate any distribution as closely as one likes. We follow
its two densities from one phase to five, and on to the answer that we care about.
"""

# %%
orders = (1, 2, 3, 4, 5)
for name in ("finding", "fixing"):
    for order in (1, 5):
        chains[name, order] = fit_phase_type(
            densities[name], order, **grid, seed=seed, check=False
        )
queues = {
    order: RepairQueue(
        chains["finding", order].distribution,
        chains["fixing", order].distribution,
    )
    for order in orders
}
runs = simulate_completion(
    densities["finding"], densities["fixing"], 10, 400_000, seed
)

# %% tags=["hide-input"]
rows = {
    str(order): {
        "Area, finding": chains["finding", order].area,
        "Area, fixing": chains["fixing", order].area,
        "States": queue.n_states,
        "Mean completion": queue.completion.mean(),
        "Its standard deviation": queue.completion.std(),
    }
    for order, queue in queues.items()
}
rows["simulated"] = {
    "Mean completion": runs.mean(),
    "Its standard deviation": runs.std(),
}
by_order = pd.DataFrame(rows).T.rename_axis("Phases")
chapter.table(
    "phases",
    by_order,
    "The area falls with the number of phases",
    caption="For 10 faults. The simulated mean has a standard error of "
    f"{stats.sem(runs):.3f}.",
    formats={
        "Area, finding": ".4f",
        "Area, fixing": ".4f",
        "States": ".0f",
        "": ".2f",
    },
)

# %% tags=["hide-input"]
misses = (by_order["Mean completion"] - runs.mean()).abs()
chapter.tell(
    """
    The answer need not improve with the area, which does not control a fit's mean. The mean
    completion time is off by {miss_two:.2f} with two phases, by {miss_three:.2f} with the paper's
    three, and by {miss_five:.2f} with five.
    """,
    miss_two=misses["2"],
    miss_three=misses["3"],
    miss_five=misses["5"],
)

# %% tags=["hide-input"]
areas = by_order[["Area, finding", "Area, fixing"]].dropna().to_numpy()
chapter.claims({"accuracy": (areas[1:] / areas[:-1]).max()})

# %% [markdown]
"""
## The area misses the tail

A small area is no guarantee. It sees nothing beyond the end of the grid, and hardly notices a rare,
very slow phase. A release date is decided by just such rare, long times.
"""

# %%
good = chains["finding", 3]
slow = PhaseType(
    [*(0.9995 * good.distribution.initial), 0.0005],
    linalg.block_diag(good.distribution.generator, -0.001),
)
heavy = stats.lognorm(1.5, scale=0.5)
heavy_fit = fit_phase_type(heavy, seed=seed, check=False)

# %% tags=["hide-input"]
cases = {
    "Weibull": (np.nan, densities["finding"]),
    "its fit": (good.area, good.distribution),
    "its fit, with a rare slow phase": (good.grid.area(slow), slow),
    "lognormal": (np.nan, heavy),
    "the lognormal's fit": (heavy_fit.area, heavy_fit.distribution),
}
chapter.table(
    "tail",
    pd.DataFrame(
        [[area, time.mean(), time.std()] for area, time in cases.values()],
        index=pd.Index(cases, name="Distribution"),
        columns=["Area", "Mean", "Standard deviation"],
    ),
    "The area misses the tail",
    caption="The slow phase, a fourth, has probability 0.0005 and mean 1,000. It "
    "hardly changes the area, and even lowers it. The lognormal "
    "has shape 1.5 and median 0.5, and a grid that follows its quantiles.",
    formats={"Area": ".4f", "": ".2f"},
)

# %% [markdown]
"""
So `fit_phase_type` chooses its grid from the distribution unless it is given one, and warns if the
fit's mean is over 3% off, or its standard deviation over 5%. Above, `check=False` turns that off.

## Exercise

Look at the eigenvalues of the lognormal's fit with three phases. Why can no chain have this density,
of whatever order?
"""

# %% [markdown] tags=["solution"]
"""
Two of them are complex. They are poles of the Laplace transform, and a chain has only real poles.
"""

# %% tags=["solution"]
eigenvalues = np.linalg.eigvals(general["lognormal", 3].distribution.generator)
print(np.sort_complex(eigenvalues).round(1))
