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
# Is the general form needed?

Brazenas and Valakevicius use a general sub-generator $T$ because a fixed structure, such as the
Coxian one, “may not approximate the desired distribution with the required accuracy”. That is the
paper's thesis, and it does not test it. For which densities does the general form fit better?

**Result.** It does for some, but not for the paper's own two. One more Coxian phase always gains
more, and neither form guards against missing the tail.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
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

# %% [markdown]
r"""
## Acyclic and cyclic distributions

A Coxian distribution passes through its phases in series, and may stop after any of them. Reversing
time gives [the form that we fit](2-fitting.ipynb), which may start at any of them. It seems very
special, but it is not. For rates $\lambda < \mu$, the Laplace transforms of exponential times obey

$$
\frac{\lambda}{s + \lambda} = \frac\lambda\mu \cdot \frac{\mu}{s + \mu}
+ \Big(1 - \frac\lambda\mu\Big) \frac{\lambda}{s + \lambda} \cdot \frac{\mu}{s + \mu}.
$$

So a slow phase is a mixture of a fast phase, and of the slow one followed by the fast one. A
distribution is *acyclic* if no phase can be visited twice. Applied repeatedly, the identity turns
each of its paths into a mixture of paths that run by increasing rate to the fastest phase. Hence
**every acyclic phase-type distribution is Coxian, with the same number of phases** (Cumani, 1982).

Only cycles can add anything. A Coxian $T$ has real eigenvalues, while a cycle through three or more
phases can give complex ones, $-a \pm ib$, and so a damped wave $e^{-ax} \cos(bx + c)$ in the
density. Cycles therefore add no free parameters, but let those reach other densities.

## The experiment

We fit five densities on the paper's grid: its own two, and three of other shapes. The general
search starts from the best Coxian fit, and from cycles of phases. Both searches are local, so if
the general one ends at a better distribution that is itself Coxian, we credit it to the Coxian
form.
"""

# %%
densities = {
    "detection": stats.weibull_min(0.8, scale=0.6),
    "correction": stats.weibull_min(1.3, scale=1.5),
    "uniform": stats.uniform(0, 2),
    "lognormal": stats.lognorm(0.7, scale=0.6),
    "shifted exponential": stats.expon(0.5, 0.8),
}
end, dx = chapter.inputs["end"], chapter.inputs["step"]


def best_coxian(name: str, phases: int) -> AreaFit:
    return fit_phase_type(densities[name], phases, end, dx, seed, check=False)


coxian, general, savings = {}, {}, {}
for case in [(name, phases) for name in densities for phases in (2, 3, 4)]:
    coxian[case] = best_coxian(*case)
    general[case] = fit = fit_general(coxian[case])
    if fit.area < 0.999 * coxian[case].area:
        with suppress(ValueError):  # raised if it has no Coxian form
            same = as_coxian(fit.distribution).distribution()
            coxian[case] = AreaFit.on(fit.grid, same)
    savings[case] = 1 - fit.area / coxian[case].area

# %% tags=["hide-input"]
rows = {name: {} for name in densities}
for (name, phases), fit in coxian.items():
    rows[name][f"Coxian, {phases} phases"] = fit.area
    rows[name][f"Saving ({phases})"] = savings[name, phases]
chapter.table(
    "loops",
    pd.DataFrame.from_dict(rows, orient="index").rename_axis("Density"),
    "The least L¹ distance of a Coxian fit, and the proportion that cycles save",
    caption="The uniform density runs from 0 to 2. The lognormal has shape 0.7 and median 0.6. The exponential has mean 0.8, and is shifted by 0.5.",
    formats={f"Coxian, {phases} phases": ".4f" for phases in (2, 3, 4)}
    | {"": ".0%"},
)
chapter.tell(
    """
    For the paper's two densities cycles save {own_gain:.0%} of the distance, and for the others up to
    {loop_gain:.0%}. Yet for {cheaper} of these 5 densities, four Coxian phases beat three general ones.
    """,
    own_gain=max(
        savings[name, phases]
        for name in ("detection", "correction")
        for phases in (2, 3, 4)
    ),
    loop_gain=max(savings.values()),
    cheaper=sum(
        coxian[name, 4].area < general[name, 3].area for name in densities
    ),
)

# %% [markdown]
"""
A saving shows that cycles help only if the Coxian fit is the best one, which the library's tests
check by a global search for the last two densities. Finding no saving is weaker evidence, since a
better general fit may have been missed.

Those two densities start near zero, rise steeply, and have a long tail. A Coxian fit must divide
its phases between the rise and the tail. A cycle can probably use the same phases for both, with
one pass for the peak and further passes for the tail.
"""

# %% tags=["hide-input"]
x = np.linspace(0.01, 3, 300)
acyclic, cyclic = coxian["lognormal", 3], general["lognormal", 3]
curves = {
    "Coxian": acyclic.distribution.pdf(x),
    "general": cyclic.distribution.pdf(x),
}
chapter.plot(
    "lognormal",
    charts.fit_and_residual(
        x, densities["lognormal"].pdf(x), curves, "arbitrary units"
    ),
    "Three phases for a lognormal density",
    caption=f"The L¹ distance is {acyclic.area:.3f} for the Coxian fit, and {cyclic.area:.3f} for the general one.",
    alt="A skewed hump and two fits that follow it closely. Below, their errors swing about zero.",
    digits=2,
)

# %% [markdown]
"""
## How many phases are enough?

The paper also says that phase-type distributions can approximate any other as closely as one likes.
We fit its two densities with one to five phases, and carry each fit through to the completion time
of ten faults.
"""

# %%
rows = {}
for phases in (1, 2, 3, 4, 5):
    detect, fix = (
        coxian.get((name, phases)) or best_coxian(name, phases)
        for name in ("detection", "correction")
    )
    queue = RepairQueue(detect.distribution, fix.distribution, faults=10)
    rows[str(phases)] = {
        "Distance, detection": detect.area,
        "Distance, correction": fix.area,
        "States": queue.n_states,
        "Mean completion time": queue.completion.mean(),
        "Its standard deviation": queue.completion.std(),
    }
weibulls = densities["detection"], densities["correction"]
runs = simulate_completion(*weibulls, 10, 400_000, seed)

# %% tags=["hide-input"]
rows["simulated"] = {
    "Mean completion time": runs.mean(),
    "Its standard deviation": runs.std(),
}
by_order = pd.DataFrame(rows).T.rename_axis("Phases")
chapter.table(
    "phases",
    by_order,
    "The L¹ distance falls with the number of phases",
    caption=f"The last row simulates the Weibull queue, and its mean has a standard error of {stats.sem(runs):.3f}.",
    formats={
        "Distance, detection": ".4f",
        "Distance, correction": ".4f",
        "States": ".0f",
        "": ".2f",
    },
)

# %% [markdown]
"""
The distances fall steadily, but the answer need not improve with them: two phases give a better
mean than the paper's three. The L¹ distance does not control a fit's moments, because it sees
nothing beyond the end of the grid and hardly notices a rare, very slow phase. Here are two
examples.
"""

# %%
good = coxian["detection", 3]
slow = PhaseType(
    [*(0.9995 * good.distribution.initial), 0.0005],
    linalg.block_diag(good.distribution.generator, -0.001),
)
heavy = stats.lognorm(1.5, scale=0.5)
heavy_fit = fit_phase_type(heavy, seed=seed, check=False)

# %% tags=["hide-input"]
cases = {
    "Weibull": (np.nan, densities["detection"]),
    "its fit": (good.area, good.distribution),
    "its fit, with a rare slow phase": (good.grid.area(slow), slow),
    "lognormal": (np.nan, heavy),
    "the lognormal's fit": (heavy_fit.area, heavy_fit.distribution),
}
chapter.table(
    "tail",
    pd.DataFrame(
        [
            [distance, time.mean(), time.std()]
            for distance, time in cases.values()
        ],
        index=pd.Index(cases, name="Distribution"),
        columns=["L¹ distance", "Mean", "Standard deviation"],
    ),
    "The L¹ distance misses the tail",
    caption="The slow fourth phase has probability 0.0005 and mean 1,000, and even lowers the distance. The lognormal has shape 1.5 and median 0.5, and is fitted on a grid that widens into its tail.",
    formats={"L¹ distance": ".4f", "": ".2f"},
)

# %% [markdown]
"""
## What we learnt

The thesis is true as a possibility, but the paper's example does not show it. The greater risk lies
in the tail, which decides a release date. So `fit_phase_type` warns if a fit's mean is over 3% off,
or its standard deviation over 5%, unless `check=False` turns that off.
"""

# %% tags=["hide-input"]
distances = by_order.iloc[:-1, :2].to_numpy()
chapter.claims(
    {
        "thesis": max(savings.values()),
        "accuracy": (distances[1:] / distances[:-1]).max(),
    }
)

# %% [markdown]
"""
## Exercise

Look at the eigenvalues of the general fit to the lognormal density with three phases. Why can no
Coxian distribution, with any number of phases, have this density?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** Two of them are complex. They are poles of the Laplace transform, and a Coxian has
only real poles.
"""

# %% tags=["solution"]
eigenvalues = np.linalg.eigvals(general["lognormal", 3].distribution.generator)
print(np.sort_complex(eigenvalues).round(1))
