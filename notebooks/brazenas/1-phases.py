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
# Times made of phases

Brazenas and Valakevicius ask: a program has a known number of faults, one person finds them and
another fixes them; when will the work be done? This notebook states their model, and builds the
tool that makes it solvable.

## The model

The model rests on four assumptions.

1. The program has $F$ faults (the paper's $F_c$), and a repair never adds one.
2. The tester finds them one after another, without waiting for repairs. Each search takes a time
   with the distribution $F^{(a)}$, however few faults remain.
3. The fixer repairs one fault at a time, and each repair takes a time with the distribution
   $F^{(b)}$. A fault that is found while the fixer is busy waits its turn.
4. All these times are independent.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["hide-input"]
import numpy as np

from paperlib.models import PhaseType
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")
charts.show_flow(chapter)

# %% [markdown]
r"""
With exponential times, the counts of faults found and fixed would be a Markov chain, because an
exponential time has no memory. Real searches and repairs do have memory: how long one has lasted
says something about how long it will last. The trick is to keep that memory in a small hidden
state, the *phase*.

## Phase-type distributions

A *phase-type* time is spent wandering among $p$ phases. It starts in phase $i$ with probability
$\pi_i$, moves from $i$ to $j$ at the rate $t_{ij}$, and ends from $i$ at the rate $t_i$.
"""

# %% tags=["hide-input"]
charts.show_phases(chapter)

# %% [markdown]
r"""
Collect the numbers in a row vector and a matrix,

$$
\pi = (\pi_1, \pi_2, \pi_3), \qquad
T = \begin{pmatrix} t_{11} & t_{12} & t_{13} \cr t_{21} & t_{22} & t_{23} \cr t_{31} & t_{32} & t_{33} \end{pmatrix}. \tag{1}
$$

The diagonal holds minus the total rate at which a phase is left:

$$
t_{ii} = -\Big(t_i + \sum_{j \ne i} t_{ij}\Big), \qquad \text{so} \qquad \mathbf t = -T\mathbf 1 . \tag{2}
$$

Here $\mathbf t$ is the column of exit rates, and $\mathbf 1$ a column of ones.

### The density, step by step

Let $u_j(x)$ be the probability that at time $x$ the wandering still goes on, and is in phase $j$.
In a short time $h$, phase $j$ gains $u_i t_{ij} h$ from each other phase $i$, and loses
$-u_j t_{jj} h$. So the row vector $u$ obeys a linear equation, which the matrix exponential solves:

$$
u'(x) = u(x)\,T, \quad u(0) = \pi \qquad\Longrightarrow\qquad
u(x) = \pi e^{Tx} = \pi \sum_{k \ge 0} \frac{(Tx)^k}{k!}.
$$

The time exceeds $x$ if the wandering is in any phase at all. The density is the rate at which that
probability falls:

$$
P(X > x) = \pi e^{Tx} \mathbf 1, \qquad
f_{PH}(x) = -\pi e^{Tx} T \mathbf 1 = \pi e^{Tx} \mathbf t .
$$

Since $\int_0^\infty e^{Tx} dx = (-T)^{-1}$, entry $j$ of $\pi(-T)^{-1}$ is the mean time spent in
phase $j$. Their sum is the mean, and integration by parts gives the other moments:

$$
E[X^k] = k!\, \pi (-T)^{-k} \mathbf 1 .
$$

## An example by hand

A search starts with a quick look, which succeeds at the rate 2 and is given up at the rate 1. Then
comes a slow hunt, which succeeds at the rate 1:

$$
\pi = (1, 0), \qquad T = \begin{pmatrix} -3 & 1 \\ 0 & -1 \end{pmatrix}, \qquad
\mathbf t = \begin{pmatrix} 2 \\ 1 \end{pmatrix}.
$$

From $u_1' = -3u_1$ we get $u_1 = e^{-3x}$. Then $u_2' = u_1 - u_2$ with $u_2(0) = 0$ gives
$u_2 = \tfrac12 (e^{-x} - e^{-3x})$, and

$$
f(x) = 2u_1 + u_2 = \tfrac32 e^{-3x} + \tfrac12 e^{-x}.
$$

The look lasts $\tfrac13$ on average, and one search in three goes on to a hunt of mean 1. So the
mean is $\tfrac23$. The library agrees.
"""

# %%
search = PhaseType([1, 0], [[-3, 1], [0, -1]])
x = np.linspace(0, 3, 151)
by_hand = 1.5 * np.exp(-3 * x) + 0.5 * np.exp(-x)
assert np.allclose(search.pdf(x), by_hand)
assert np.isclose(search.mean(), 2 / 3)

# %% [markdown]
r"""
The same density belongs to a coin toss between two exponential times with the rates 3 and 1. So
different pairs $(\pi, T)$ can describe one distribution. That will matter when we search for a fit.

Phases side by side make a time more variable than an exponential one. Phases in a row make it less
variable.
"""

# %%
shapes = {
    "one phase": PhaseType([1], [[-1]]),
    "two side by side": PhaseType([0.5, 0.5], [[-4, 0], [0, -4 / 7]]),
    "three in a row": PhaseType(
        [1, 0, 0], [[-3, 3, 0], [0, -3, 3], [0, 0, -3]]
    ),
}

# %% tags=["hide-input"]
fig, ax = plots.figure("Time", "Density")
for label, time in shapes.items():
    ax.plot(x, time.pdf(x), label=label)
spreads = ", ".join(f"{time.std():.2f}" for time in shapes.values())
chapter.plot(
    "shapes",
    fig,
    "Three phase-type densities with mean 1",
    caption=f"In the legend's order, the standard deviations are {spreads}.",
    alt="An exponential density, a steeper one, and a hump that starts at zero.",
)

# %% [markdown]
r"""
## The printed exit vector

The paper gives the exit rates as $\mathbf t = (I - T)\mathbf 1$. That is the formula for a chain in
discrete time, and it is at odds with the paper's own eq. (2). It adds 1 to every exit rate, so the
"density" integrates to 1 plus the mean. Here are the paper's two fits, for the search and for the
repair. We check that they obey eq. (2), and try the printed formula on the first.
"""

# %% tags=["hide-input"]
for name, task in (("detect", "search"), ("fix", "repair")):
    fit = chapter.inputs[name]
    print(f"{task:7}π =", "".join(f"{x:11g}" for x in fit["initial"]))
    for label, row in zip(["T =", "", ""], fit["generator"], strict=True):
        print(f"{label:>10}", "".join(f"{x:11g}" for x in row))

# %%
generators = [chapter.inputs[name]["generator"] for name in ("detect", "fix")]
printed = PhaseType(**chapter.inputs["detect"])
exits = (np.eye(3) - printed.generator).sum(axis=1)
integral = printed.initial @ np.linalg.solve(-printed.generator, exits)

# %% tags=["hide-input"]
chapter.claims(
    {
        "structure": -np.sum(generators, axis=2).max(),
        "exit-vector": integral,
    }
)

# %% [markdown]
r"""
The paper's results were evidently computed with $-T\mathbf 1$: [the next notebook](2-fitting.ipynb)
recovers its areas that way.

## Exercises

**1.** Write the coin toss above as a pair $(\pi, T)$, and check that it has the example's density.
"""

# %% tags=["solution"]
toss = PhaseType([0.5, 0.5], [[-3, 0], [0, -1]])
print(np.allclose(toss.pdf(x), search.pdf(x)))

# %% [markdown]
r"""
**2.** Take $p$ equal phases in a row. How does the standard deviation compare with the mean?
"""

# %% [markdown] tags=["solution"]
r"""
Means and variances add, so the ratio is $1/\sqrt p$. It is a known theorem that no $p$ phases do
better, so a nearly constant time needs very many.
"""

# %% tags=["solution"]
for p in (1, 4, 25):
    row = PhaseType(np.eye(p)[0], np.eye(p, k=1) - np.eye(p))
    print(f"{p:2} phases: {row.std() / row.mean():.2f}")
