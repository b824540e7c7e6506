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
# The paper's optimiser

Brazenas and Valakevicius find their [fits](2-fitting.ipynb) by a random search that needs no
derivatives. They do not give its settings, so their run cannot be repeated. Can the method reach
the L¹ distances that they print?

**Result.** It can come close to both, but only with restarts and with far longer runs than usual.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0
search_draws: int = 20_000  # evaluations in each of the longest runs

# %%
import numpy as np
from scipy import stats

from paperlib.models import PhaseType, fit_phase_type
from paperlib.models.brazenas.area import Grid
from paperlib.models.brazenas.unimodal_sampling import (
    general_form,
    sampling_runs,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## From a point to a distribution

The search moves a point $\mathbf x$ of twelve numbers. Three give the initial probabilities, and
nine the exit rates $t_i$ and the transition rates $t_{ij}$:

$$
\begin{gathered}
\pi = \frac{(x_1, x_2, x_3)}{x_1 + x_2 + x_3}, \cr
\begin{pmatrix} t_1 & t_{12} & t_{13} \cr t_{21} & t_2 & t_{23} \cr t_{31} & t_{32} & t_3 \end{pmatrix} = \begin{pmatrix} x_4 & x_5 & x_6 \cr x_7 & x_8 & x_9 \cr x_{10} & x_{11} & x_{12} \end{pmatrix}.
\end{gathered} \tag{3}
$$

The diagonal of $T$ is then minus the sum of each row. The objective $g(\mathbf x)$, eq. (6), is the
L¹ distance $\hat S$ of that distribution from the target, and the point stays in a box:

$$
\begin{gathered}
0 \le x_1, x_2, x_3 \le 1, \cr
0 \le x_4, \dots, x_{12} \le \lambda_{max}.
\end{gathered} \tag{7}
$$

We take $\lambda_{max} = 10$, which exceeds every $t_i$ and $t_{ij}$ of the paper's fits. Eq. (3) is
garbled in our copy, where it sets the negative numbers $t_{11}$ and $t_{22}$ to $x_4$ and $x_8$.
Its last entry, $t_3 = x_{12}$, shows that exit rates are meant.

## Local unimodal sampling

The method is that of Pedersen and Chipperfield (2008). It tries a uniform random point in a box
around the best one so far, which at first is as large as the bounds allow. After every trial that
brings no improvement, it shrinks that neighbourhood by the factor

$$
q = 2^{-1/(\gamma n)},
$$

where $n = 12$ is the dimension and $\gamma$, usually 3, sets how slowly it shrinks.
"""

# %%
weibulls = {
    "detection": stats.weibull_min(0.8, scale=0.6),
    "correction": stats.weibull_min(1.3, scale=1.5),
}
end, dx = chapter.inputs["end"], chapter.inputs["step"]
grids = {task: Grid.of(weibull, end, dx) for task, weibull in weibulls.items()}
rng = np.random.default_rng(seed)


def distribution(x: np.ndarray) -> PhaseType:
    """Eq. (3)."""
    T = x[3:].reshape(3, 3).copy()
    np.fill_diagonal(T, -T.sum(axis=1))
    return PhaseType(x[:3] / x[:3].sum(), T)


upper = np.r_[np.ones(3), np.full(9, 10)]  # eq. (7)
x, reach, least = rng.uniform(0, upper), upper, np.inf
for _ in range(1000):
    y = rng.uniform(np.maximum(x - reach, 0), np.minimum(x + reach, upper))
    g = grids["detection"].area(distribution(y))  # eqs. (5) and (6)
    if g < least:
        x, least = y, g
    else:
        reach = reach * 2 ** (-1 / (3 * 12))

print(f"one run with γ = 3 ends at a distance of {least:.3f}")
assert np.allclose(distribution(x).generator, general_form(x, 3)[1])

# %% [markdown]
r"""
Nearly every trial fails, so with $\gamma = 3$ the neighbourhood has shrunk a millionfold after some
720 of them, and the search stands still however long it runs. More evaluations help only if
$\gamma$ grows with them. We therefore run the library's compiled version at three settings, 48
times each.
"""

# %%
patient = max(3, round(search_draws / 150))
settings = [(3, 1500), (30, 5000), (patient, search_draws)]  # γ, evaluations

distances = {task: [] for task in grids}
for task, grid in grids.items():
    for gamma, budget in settings:
        options = {"evaluations": budget, "gamma": gamma, "seed": rng}
        runs = sampling_runs(grid, 48, **options)
        distances[task].append(np.sort([run.area for run in runs]))
best = {task: distances[task][-1][0] for task in grids}

# %% tags=["hide-input"]
printed = {
    "detection": chapter.inputs["detect_area"],
    "correction": chapter.inputs["fix_area"],
}
fig, axes = plots.figure(
    "Runs, from best to worst", "L¹ distance", columns=2, sharey=True
)
for ax, task in zip(axes, weibulls, strict=True):
    for (gamma, _), ends, color in zip(
        settings, distances[task], plots.sequential(3), strict=True
    ):
        ax.plot(
            np.arange(len(ends)) + 1,
            ends,
            "-",
            color=color,
            label=f"γ = {gamma}",
        )
    ax.axhline(
        printed[task],
        color=plots.INK,
        ls=":",
        lw=1,
        label="the paper's distance",
    )
    ax.set(yscale="log", title=task.capitalize())
chapter.plot(
    "sampling",
    fig,
    "Where the runs of the paper's optimiser end",
    caption=f"The three settings have {settings[0][1]:,}, {settings[1][1]:,} and {search_draws:,} evaluations a run.",
    alt="For each density, three rising curves of the final distance, one for each setting, beside a line at the distance that the paper prints.",
    digits=2,
)
text = """
    The best of the longest runs ends at {sampled_finding:.4f} for detection and {sampled_fixing:.4f} for
    correction, against the paper's {printed_finding:.4f} and {printed_fixing:.4f}.
    """
if any(best[task] > 1.2 * printed[task] for task in best):
    text += "These runs fall short, so raise `search_draws` to give the method more time."
chapter.tell(
    text,
    sampled_finding=best["detection"],
    sampled_fixing=best["correction"],
    printed_finding=printed["detection"],
    printed_fixing=printed["correction"],
)

# %% [markdown]
"""
How near a random search comes is a matter of luck, so the claim below has a coarser test. The
search must make use of its third phase, and beat the best fit that two phases allow.
"""

# %%
two_phases = {}
for task, weibull in weibulls.items():
    two_phases[task] = fit_phase_type(weibull, phases=2, check=False).area
    print(f"{task}: two phases reach {two_phases[task]:.4f}")

# %% [markdown]
"""
## What we learnt

The search is slow partly because twelve numbers are more than the problem has. The Laplace
transform of a density with $p$ phases is a ratio of polynomials, of degrees below $p$ and $p$, that
equals 1 at zero. That leaves $2p - 1$ free parameters, so the objective is flat in seven of the
twelve directions.

The library's `fit_phase_type` therefore searches only [Coxian distributions](2-fitting.ipynb). [A
later notebook](6-cox.ipynb) asks whether that restriction loses anything.
"""

# %% tags=["hide-input"]
points = rng.uniform(0, 10, size=(1000, 12))
valid = (points[:, [3, 7]] < 0).all(axis=1)  # t11 and t22 as printed
chapter.claims(
    {
        "mapping": valid.mean(),
        "sampling-works": max(best[task] / two_phases[task] for task in best),
        "optimiser": None,
    }
)
