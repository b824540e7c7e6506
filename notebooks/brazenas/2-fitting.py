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
# Fitting a phase-type distribution

Brazenas and Valakevicius replace the detection and correction times of their example by [phase-type
times](1-phases.ipynb) with three phases. How close do those come, and do the paper's Tables I and
II hold?

**Result.** Every entry of both tables is recovered from the paper's matrices, and our own fits are
at least as close as the paper's. Both printed fits turn out to be Coxian distributions, which need
five parameters and not twelve.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0  # for the starting points of the fits

# %%
import numpy as np
import pandas as pd
from scipy import integrate, linalg, optimize, special, stats

from paperlib.models import PhaseType, fit_phase_type
from paperlib.models.brazenas.coxian import as_coxian
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## The two target densities

The example gives both times a Weibull density, with a shape $c$ and a scale $s$:

$$
f(x) = \frac cs \left(\frac xs\right)^{c-1} e^{-(x/s)^c}.
$$

Its two formulas are garbled in our copy, where neither integrates to one:

$$
\begin{aligned}
f^{(a)}(x) &= \frac43 \left(\frac43\right)^{-0.2} e^{-x/0.6}, \cr
f^{(b)}(x) &= \frac{1.3}{1.5} \left(\frac{1.3}{1.5}\right)^{0.3} e^{-x/1.3}.
\end{aligned} \tag{12, 13}
$$

But $c - 1$ and $c/s$ can still be read from them, which gives $c = 0.8$ and $s = 0.6$ for
detection, and $c = 1.3$ and $s = 1.5$ for correction. The tables below confirm that reading.

## The L¹ distance

The paper measures a fit by the area between the two densities, which is their *L¹ distance*:

$$
S = \int_0^\infty \left| f_{PH}(x) - f(x) \right| dx . \tag{4}
$$

It lies between 0 and 2, and no event's probability is wrong by more than $S/2$. The paper
approximates it by the midpoint rule, up to $x_{end} = 8$ in steps of $\Delta x = 0.0625$:

$$
\begin{aligned}
\hat S &= \sum_k \left| f_{PH}(x_k) - f(x_k) \right| \Delta x, \cr
x_k &= (k - \tfrac12)\Delta x.
\end{aligned} \tag{5}
$$

From here on, “the L¹ distance” means $\hat S$. On an even grid the density needs only two matrix
exponentials, because $u(x_{k+1}) = u(x_k)\, e^{T \Delta x}$.

We minimise it over *Coxian* distributions, whose phases lie in series. In the form that we use, the
time may start in any phase, and then passes through all the later ones:

$$
T = \begin{pmatrix} -\lambda_1 & \lambda_1 & 0 \\ 0 & -\lambda_2 & \lambda_2 \\ 0 & 0 & -\lambda_3 \end{pmatrix}.
$$

That leaves five parameters: the logarithms of the three rates, and two log-odds for $\pi$. The
absolute values in $\hat S$ have kinks, so we replace each $|e|$ by the smooth
$\sqrt{e^2 + \varepsilon^2}$, which scipy calls `soft_l1`, and let $\varepsilon$ shrink. There are
local minima, so we start from well-separated rates. The library tries several starts, and calls the
distance `area`.
"""

# %%
weibulls = {
    "detect": stats.weibull_min(0.8, scale=0.6),
    "fix": stats.weibull_min(1.3, scale=1.5),
}
end, dx = chapter.inputs["end"], chapter.inputs["step"]
target = weibulls["detect"].pdf(np.arange(dx / 2, end, dx))


def errors(theta: np.ndarray) -> np.ndarray:
    """The terms of eq. (5) with their signs. Any θ gives a valid Coxian."""
    rates = np.exp(theta[:3])
    pi = special.softmax([0, *theta[3:]])
    T = np.diag(-rates) + np.diag(rates[:-1], 1)
    u, step = pi @ linalg.expm(T * dx / 2), linalg.expm(T * dx)
    density = []
    for _ in target:
        density.append(u[-1] * rates[-1])  # only the last phase has an exit
        u = u @ step
    return (density - target) * dx


theta = [0, 1, 2, 0, 0]
for epsilon in (1e-2, 1e-4, 1e-5, 1e-6, 1e-7):
    loss = {"loss": "soft_l1", "f_scale": epsilon, "gtol": None}
    theta = optimize.least_squares(errors, theta, **loss).x
distance = np.abs(errors(theta)).sum()
print(f"detection: rates {np.exp(theta[:3]).round(1)}, distance {distance:.4f}")

fits = {}
for name, weibull in weibulls.items():
    fits[name] = fit_phase_type(weibull, 3, end, dx, seed)
assert np.isclose(distance, fits["detect"].area, rtol=0.01)

# %% tags=["hide-input"]
printed = {name: PhaseType(**chapter.inputs[name]) for name in weibulls}


def show_fit(id: str, name: str, task: str) -> None:
    x = np.geomspace(0.001, end, 400)
    curves = {
        "the paper's fit": printed[name].pdf(x),
        "our fit": fits[name].distribution.pdf(x),
    }
    fig = charts.fit_and_residual(
        x, weibulls[name].pdf(x), curves, "arbitrary units"
    )
    fig.axes[0].set_xscale("log")
    for ax in fig.axes:
        ax.axvline(dx / 2, c=plots.GREY, ls="-", lw=1, label="first grid point")
    edges = np.r_[0, np.geomspace(1e-9, 50, 3000)]
    excess = np.diff(
        fits[name].distribution.cdf(edges) - weibulls[name].cdf(edges)
    )
    chapter.plot(
        id,
        fig,
        f"The density of the {task} time",
        caption=f"The target is the Weibull density, and the lower panel is the error. The paper's grid sees nothing to the left of the grey line. On that grid our fit has an L¹ distance of {fits[name].area:.4f}, and over all times one of {np.abs(excess).sum():.3f}.",
        alt="A Weibull density and two fits, which lie on top of each other except near zero. Below, the errors of both fits are largest near zero, and fade.",
        digits=3,
    )


show_fit("fig10", "detect", "detection")
show_fit("fig11", "fix", "correction")

# %% [markdown]
r"""
## The paper's fits are Coxian

The paper's matrices look quite different from ours, with transitions in both directions. But one
distribution has many pairs $(\pi, T)$. Take the eigenvalues of the paper's $-T$ as the rates
$\lambda_i$, and solve for the $\pi$ that sums to one and gives the same first two moments. The sum
and the two moments are each linear in $\pi$, so these three conditions determine it. Here the
eigenvalues are real and $\pi$ is not negative, so the result is a Coxian distribution with exactly
the paper's density.
"""

# %%
coxians = {}
for name, task in [("detect", "Detection"), ("fix", "Correction")]:
    general = PhaseType(**chapter.inputs[name])
    same = as_coxian(general).distribution()
    x = fits[name].grid.x
    assert np.allclose(same.pdf(x), general.pdf(x))
    coxians[f"{task}, the paper's"] = same
    coxians[f"{task}, ours"] = fits[name].distribution

# %% tags=["hide-input"]
chapter.table(
    "fitted",
    pd.DataFrame(
        [[*c.initial, *-c.generator.diagonal()] for c in coxians.values()],
        index=pd.Index(coxians, name="Fit"),
        columns=["π₁", "π₂", "π₃", "λ₁", "λ₂", "λ₃"],
    ),
    "The paper's fits and ours, in Coxian form",
    caption="In this form the two can be compared number by number.",
    formats={"λ₃": ".2f", "": ".3f"},
)

# %% [markdown]
r"""
## The moments

The paper's tables compare the mean and standard deviation of the Weibull density, of its values on
the grid, and of the fit. The grid's weights $f(x_k)\Delta x$ do not sum to exactly one. We match
the paper's values only if we do not normalise them:

$$
\begin{aligned}
\hat m &= \sum_k x_k f(x_k)\Delta x, \cr
\hat\sigma^2 &= \sum_k (x_k - \hat m)^2 f(x_k)\Delta x .
\end{aligned}
$$

Only the moments of the printed matrices can check the paper's tables. Our own fit is a slightly
different distribution, so its moments need not agree, and where they do not we hold nothing against
the paper.

The matrices are printed to three decimals, so rounding may have moved each entry by up to 0.0005.
To see how far that could move a moment, we change each entry by that amount in turn, and add up the
absolute changes in the moment. That sum is our tolerance. Rounding also leaves the sum of $\pi$ a
little off one, so we rescale it first.
"""


# %%
def measures(name: str, numbers: np.ndarray) -> pd.Series:
    """The mean, standard deviation and distance of π and T, given in a row."""
    pi, T = numbers[:3] / numbers[:3].sum(), numbers[3:].reshape(3, 3)
    excess = np.maximum(T.sum(axis=1), 0)  # no exit rate may be negative
    time = PhaseType(pi, T - np.diag(excess))
    distance = fits[name].grid.area(time)
    return pd.Series({"mean": time.mean(), "sd": time.std(), "area": distance})


of_printed, rounding = {}, {}
for name in weibulls:
    paper = chapter.inputs[name]
    numbers = np.r_[paper["initial"], np.ravel(paper["generator"])]
    nudges = np.diag(np.where(np.abs(numbers) < 1e-3, 0, 5e-4))
    of_printed[name] = measures(name, numbers)
    changes = [measures(name, numbers + d) - of_printed[name] for d in nudges]
    rounding[name] = sum(map(abs, changes))

# %% tags=["hide-input"]
ours, allowed, points = {}, {}, {}
for id, name, task in [
    ("table1", "detect", "detect"),
    ("table2", "fix", "correct"),
]:
    weibull, grid, refit = (
        weibulls[name],
        fits[name].grid,
        fits[name].distribution,
    )
    charts.show_moments(
        chapter, id, task, "arbitrary units", weibull, grid, refit
    )
    exact = {"mean": weibull.mean(), "sd": weibull.std()}
    columns = {
        "grid": {"mean": grid.mean(), "sd": grid.std()},
        "printed": of_printed[name],
        "refit": {"mean": refit.mean(), "sd": refit.std()},
    }
    ours[id], allowed[id] = dict(exact), {}
    for moment in exact:
        for column, values in columns.items():
            row = f"{moment}-{column}"
            error = rounding[name][moment] if column == "printed" else 0
            ours[id][row] = values[moment]
            ours[id][f"{row}-percent"] = 100 * abs(
                values[moment] / exact[moment] - 1
            )
            # The paper may have taken its percentages from its rounded values.
            allowed[id] |= {
                row: error,
                f"{row}-percent": 100 * (error + 1e-4) / exact[moment],
            }
        for column, label in [("grid", "discretised"), ("refit", "phase-type")]:
            pair = [
                chapter.printed(id)[f"{moment}-{column}"],
                columns[column][moment],
            ]
            points[f"{task.title()}ion {moment}, {label}"] = 100 * (
                np.array(pair) / exact[moment] - 1
            )

fig, ax = plots.figure(
    "Deviation from the Weibull distribution (%)", "", size=(6.0, 3.2)
)
places = -np.arange(len(points))
in_paper, from_us = np.transpose(list(points.values()))
ax.plot(
    in_paper, places, "o", color=plots.INK, mfc="none", ms=8, label="printed"
)
ax.plot(from_us, places, "o", color=plots.BLUE, ms=3.5, label="ours")
ax.set_yticks(places, list(points))
chapter.plot(
    "moments",
    fig,
    "Our moments beside those of Tables I and II",
    caption="The means and standard deviations (sd) on the grid and from our own fits. Where a dot lies inside its ring, our value agrees with the printed one. The distance from zero is the error of the approximation itself.",
    alt="Eight dots, each inside the circle of its printed value.",
    digits=2,
)

# %% [markdown]
"""
## What we learnt

On the paper's grid, three phases follow both densities to an L¹ distance of about 0.01. That grid
misses the spike of the detection time's density at zero, where the fit is worst. The fitted moments
differ from the Weibull's by up to 3.5%, because the L¹ distance gives little weight to the tail.
The paper's optimiser found essentially the best fits, and [the next notebook](3-optimiser.ipynb)
asks how easily it does so.
"""

# %% tags=["hide-input"]
as_printed = {
    "eq12": lambda x: 4 / 3 * (4 / 3) ** -0.2 * np.exp(-x / 0.6),
    "eq13": lambda x: 1.3 / 1.5 * (1.3 / 1.5) ** 0.3 * np.exp(-x / 1.3),
}
chapter.claims(
    {id: integrate.quad(f, 0, np.inf)[0] for id, f in as_printed.items()}
    | {
        "area": {name: of_printed[name]["area"] for name in weibulls},
        "optimal": {name: fit.area for name, fit in fits.items()},
    },
    errors={"area": {name: rounding[name]["area"] for name in weibulls}},
)
chapter.claims(ours, allowed)

# %% [markdown]
"""
## Exercise

Compute eq. (5) for our fit of the detection time with cells that are a hundred times narrower. Why
does the distance grow?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** A Weibull density with a shape below 1 is infinite at zero, and a phase-type density
is finite. The paper's first midpoint lies past most of that spike, so $\hat S$ understates $S$.
"""

# %% tags=["solution"]
for step in (dx, dx / 100):
    x = np.arange(step / 2, end, step)
    difference = fits["detect"].distribution.pdf(x) - weibulls["detect"].pdf(x)
    print(f"Δx = {step}: {np.abs(difference).sum() * step:.4f}")
