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
# Fitting the phases

Brazenas and Valakevicius replace each of their two times by a [phase-type time](1-phases.ipynb)
with three phases. How close does that come, and do their Tables I and II hold?

## The two densities

The paper's example gives both times a Weibull density, with a shape $k$ and a scale $s$:

$$
f(x) = \frac ks \left(\frac xs\right)^{k-1} e^{-(x/s)^k}.
$$

In our copy its two formulas have $k$ where the first $x$ should be, and have lost the last exponent.
The second also divides $x$ by the shape and not the scale:

$$
f^{(a)}(x) = \frac43 \left(\frac43\right)^{-0.2} e^{-x/0.6}, \tag{12}
$$

$$
f^{(b)}(x) = \frac{1.3}{1.5} \left(\frac{1.3}{1.5}\right)^{0.3} e^{-x/1.3}. \tag{13}
$$

Neither integrates to one. But $k - 1$ and $k/s$ can still be read from them: $k = 0.8$ and
$s = 0.6$ for finding, and $k = 1.3$ and $s = 1.5$ for fixing. The tables below confirm that reading.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0  # for the starting points of the fits

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from scipy import integrate, stats

from paperlib.models import PhaseType, fit_phase_type
from paperlib.models.brazenas.coxian import as_coxian
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")
paper = chapter.inputs

# %%
weibulls = {
    "detect": stats.weibull_min(0.8, scale=0.6),
    "fix": stats.weibull_min(1.3, scale=1.5),
}
as_printed = {
    "eq12": lambda x: 4 / 3 * (4 / 3) ** -0.2 * np.exp(-x / 0.6),
    "eq13": lambda x: 1.3 / 1.5 * (1.3 / 1.5) ** 0.3 * np.exp(-x / 1.3),
}

# %% tags=["hide-input"]
chapter.claims(
    {id: integrate.quad(f, 0, np.inf)[0] for id, f in as_printed.items()}
)

# %% [markdown]
r"""
## The area between two densities

The paper measures a fit by the area between the two curves,

$$
S = \int_0^\infty \left| f_{PH}(x) - f(x) \right| dx . \tag{4}
$$

It is 0 for a perfect fit and at most 2, and no event's probability is wrong by more than $S/2$. The
integral is replaced by a sum over the midpoints of $\lfloor x_{end}/\Delta x \rfloor$ cells,

$$
\hat S = \sum_k \left| f_{PH}(x_k) - f(x_k) \right| \Delta x, \qquad x_k = (k - \tfrac12)\Delta x, \tag{5}
$$

with $x_{end} = 8$ and $\Delta x = 0.0625$. We minimise the same sum on the same grid, and from here
on call it "the area". It can be well below $S$, as the exercise shows.
[The next notebook](3-optimiser.ipynb) gives the paper's search and ours.
"""

# %%
fits = {
    name: fit_phase_type(weibull, 3, paper["end"], paper["step"], seed)
    for name, weibull in weibulls.items()
}
printed = {name: PhaseType(**paper[name]) for name in weibulls}


# %% tags=["hide-input"]
def show_fit(id: str, name: str, task: str) -> None:
    fit = fits[name]
    x = np.linspace(fit.grid.x[0], 6, 400)
    curves = {
        "the paper's fit": printed[name].pdf(x),
        "our fit": fit.distribution.pdf(x),
    }
    chapter.plot(
        id,
        charts.fit_and_residual(x, weibulls[name].pdf(x), curves, "time units"),
        f"The density of the time to {task} a fault",
        caption="The lower panel magnifies the error. "
        f"Our fit leaves an area of {fit.area:.6f}.",
        alt="A Weibull density and two fits lie on top of each other. Below, "
        "the errors of both fits swing about zero together, and fade.",
        digits=3,
    )


show_fit("fig10", "detect", "find")
show_fit("fig11", "fix", "fix")

# %% [markdown]
r"""
The paper prints its matrices to three decimals, which is too coarse to fix an area to six. So we
move each printed number by half a unit of its last place, add up the changes in the result, and
allow that much.
"""


# %% tags=["hide-input"]
def measures(name: str, numbers: np.ndarray) -> pd.Series:
    """The mean, standard deviation and area of twelve numbers, π and then T."""
    generator = numbers[3:].reshape(3, 3)
    excess = np.maximum(generator.sum(axis=1), 0)  # no exit rate below zero
    time = PhaseType(
        numbers[:3] / sum(numbers[:3]), generator - np.diag(excess)
    )
    area = fits[name].grid.area(time)
    return pd.Series({"mean": time.mean(), "sd": time.std(), "area": area})


of_printed = {}
rounding = {}
for name in weibulls:
    numbers = np.r_[paper[name]["initial"], np.ravel(paper[name]["generator"])]
    half_units = np.where(np.abs(numbers) < 1e-3, 0, 5e-4)
    of_printed[name] = measures(name, numbers)
    rounding[name] = sum(
        abs(measures(name, numbers + nudge) - of_printed[name])
        for nudge in np.diag(half_units)
    )

# %% tags=["hide-input"]
chapter.claims(
    {
        "area": {name: of_printed[name]["area"] for name in weibulls},
        "optimal": {name: fit.area for name, fit in fits.items()},
    },
    errors={"area": {name: rounding[name]["area"] for name in weibulls}},
)

# %% [markdown]
r"""
## The fitted numbers

Our fits are *chains*: the phases are passed in a row, at the rates
$\lambda_1 \le \lambda_2 \le \lambda_3$, and the time may start in any of them.

$$
T = \begin{pmatrix} -\lambda_1 & \lambda_1 & 0 \\ 0 & -\lambda_2 & \lambda_2 \\ 0 & 0 & -\lambda_3 \end{pmatrix}
$$

The paper's matrices look quite different, with moves in both directions. But one distribution has
many pairs $(\pi, T)$. Take the eigenvalues of the paper's $-T$ as the rates, and solve for the $\pi$
that sums to one and gives the same first two moments. With the rates fixed, those three linear
equations fix the whole density. Here the eigenvalues are real and $\pi$ is not negative, so the result
is a chain with exactly the paper's density.
"""

# %%
chains = {}
for name, task in (("detect", "Finding"), ("fix", "Fixing")):
    same = as_coxian(printed[name]).distribution()
    x = fits[name].grid.x
    assert np.allclose(same.pdf(x), printed[name].pdf(x))
    chains[f"{task}, the paper's"] = same
    chains[f"{task}, ours"] = fits[name].distribution

# %% tags=["hide-input"]
chapter.table(
    "fitted",
    pd.DataFrame(
        [[*c.initial, *-c.generator.diagonal()] for c in chains.values()],
        index=pd.Index(chains, name="Fit"),
        columns=["π₁", "π₂", "π₃", "λ₁", "λ₂", "λ₃"],
    ),
    "The paper's fits and ours, written as chains",
    caption="In this form the two can be compared number by number.",
    formats={"λ₃": ".2f", "": ".3f"},
)

# %% [markdown]
r"""
## The moments

The paper's tables compare three means and standard deviations: those of the Weibull density, of its
values on the grid, and of the fit. The second pair is recovered if the weights are left as they
are, though they do not add up to exactly one:

$$
\hat m = \sum_k x_k f(x_k)\Delta x, \qquad \hat\sigma^2 = \sum_k (x_k - \hat m)^2 f(x_k)\Delta x .
$$

We check the third pair twice: from the printed matrices, and from our own fit. The first is the
test of the paper. Where our search finds a smaller area, it has found another distribution, whose
moments can neither confirm nor contradict the printed ones.
"""


# %% tags=["hide-input"]
def check_table(id: str, name: str, task: str) -> None:
    given = weibulls[name]
    grid = fits[name].grid
    refit = fits[name].distribution
    charts.show_moments(chapter, id, task, "time units", given, grid, refit)

    exact = {"mean": given.mean(), "sd": given.std()}
    columns = {
        "grid": {"mean": grid.mean(), "sd": grid.std()},
        "printed": of_printed[name],
        "refit": {"mean": refit.mean(), "sd": refit.std()},
    }
    ours = dict(exact)
    errors = {}
    for moment in exact:
        for column, values in columns.items():
            row = f"{moment}-{column}"
            ours[row] = values[moment]
            errors[row] = rounding[name][moment] if column == "printed" else 0
            ours[f"{row}-percent"] = 100 * abs(ours[row] / exact[moment] - 1)
            # The paper may have taken its percentages from its rounded values.
            errors[f"{row}-percent"] = (
                100 * (errors[row] + 1e-4) / exact[moment]
            )
    chapter.claims({id: ours}, {id: errors})


check_table("table1", "detect", "find")
check_table("table2", "fix", "fix")

# %% [markdown]
r"""
## Exercise

Compute eq. (5) for our fit of the search time yourself, with `scipy.linalg.expm`. Then make the
cells a hundred times narrower. Why does the area grow?
"""

# %% [markdown] tags=["solution"]
r"""
A Weibull density with a shape below 1 is infinite at zero, and a phase-type density is finite. The
paper's first midpoint lies past most of that spike, so $\hat S$ understates $S$.
"""

# %% tags=["solution"]
from scipy.linalg import expm

fitted = fits["detect"].distribution
for step in (0.0625, 0.000625):
    u = fitted.initial @ expm(fitted.generator * step / 2)
    onwards = expm(fitted.generator * step)
    area = 0
    for given in weibulls["detect"].pdf(np.arange(step / 2, 8, step)):
        area += abs(u @ fitted.exit - given) * step
        u = u @ onwards
    print(f"step {step}: area {area:.4f}")
