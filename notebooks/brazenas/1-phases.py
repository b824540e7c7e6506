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
# Phase-type distributions

A program has a known number of faults. A *tester* detects them and a *fixer* corrects them. When
will the work be done? Brazenas and Valakevicius want an answer for any distributions of the two
times, and this notebook builds the tool that makes one possible.

**Result.** A phase-type distribution can imitate any positive time, and its density and moments are
matrix formulas. The paper misprints one of these formulas, but computes with the right one.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
import numpy as np
from scipy import linalg

from paperlib.models import PhaseType
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %% [markdown]
"""
## The model

1. The program has $F_c$ faults, and a correction never adds one.
2. The tester detects them one after another, without waiting for corrections. Each *detection time*
   has the distribution $F^{(a)}$, however few faults remain.
3. The fixer corrects one fault at a time, and each *correction time* has the distribution
   $F^{(b)}$. A fault that is detected while the fixer is busy waits in a queue.
4. All these times are independent.
"""

# %% tags=["hide-input"]
charts.show_flow(chapter)

# %% [markdown]
r"""
If both times were exponential, and so memoryless, the numbers of detected and corrected faults
would form a *continuous-time Markov chain* (CTMC). Such a chain stays in each state for an
exponential *sojourn*, and is defined by its *generator*, the matrix of its transition rates. Real
times are not memoryless. The remedy is to keep their memory in a small extra state, the *phase*.

## The density and the moments

A *phase-type* time is the time until a CTMC with $p$ transient phases is absorbed. The chain starts
in phase $i$ with probability $\pi_i$, goes from $i$ to $j$ at the rate $t_{ij}$, and is absorbed
from $i$ at the *exit rate* $t_i$.
"""

# %% tags=["hide-input"]
charts.show_phases(chapter)

# %% [markdown]
r"""
We collect these numbers in a row vector and a matrix, the *sub-generator*,

$$
\begin{aligned}
\pi &= (\pi_1, \pi_2, \pi_3), \cr
T &= \begin{pmatrix} t_{11} & t_{12} & t_{13} \cr t_{21} & t_{22} & t_{23} \cr t_{31} & t_{32} & t_{33} \end{pmatrix}.
\end{aligned} \tag{1}
$$

Its diagonal holds minus the total rate at which each phase is left, so the column $\mathbf t$ of
exit rates follows from $T$ and a column of ones:

$$
\begin{aligned}
t_{ii} &= -\Big(t_i + \sum_{j \ne i} t_{ij}\Big), \cr
\mathbf t &= -T\mathbf 1 .
\end{aligned} \tag{2}
$$

Let $u_j(x)$ be the probability of being in phase $j$ at time $x$. The row vector $u$ obeys
Kolmogorov's forward equation $u' = uT$ with $u(0) = \pi$, whose solution is the matrix exponential
$u(x) = \pi e^{Tx}$. The time exceeds $x$ if the chain is in any phase at all, and the density is
the rate at which that probability falls:

$$
\begin{aligned}
P(X > x) &= \pi e^{Tx} \mathbf 1, \cr
f_{PH}(x) &= \pi e^{Tx} \mathbf t .
\end{aligned}
$$

Since $\int_0^\infty e^{Tx} dx = (-T)^{-1}$, entry $j$ of $\pi(-T)^{-1}$ is the mean time spent in
phase $j$. Their sum is the mean, and integration by parts gives the other moments:

$$
E[X^k] = k!\, \pi (-T)^{-k} \mathbf 1 .
$$

As an example, let detection start with a quick phase, which succeeds at the rate 2 and is given up
at the rate 1. A slow phase follows, which succeeds at the rate 1. Solving $u_1' = -3u_1$ and
$u_2' = u_1 - u_2$ by hand gives $f(x) = \tfrac32 e^{-3x} + \tfrac12 e^{-x}$, whose mean is
$\tfrac23$.
"""


# %%
def density(pi: np.ndarray, T: np.ndarray, x: np.ndarray) -> np.ndarray:
    exit_rates = -T.sum(axis=1)
    return np.array([pi @ linalg.expm(T * each) @ exit_rates for each in x])


pi = np.array([1, 0])
T = np.array([[-3, 1], [0, -1]])
x = np.linspace(0, 3, 151)
by_hand = 1.5 * np.exp(-3 * x) + 0.5 * np.exp(-x)

print("at x = 0, 1, 2, 3:", density(pi, T, x)[::50].round(4))
print("by hand:          ", by_hand[::50].round(4))
print(f"mean: {np.sum(pi @ np.linalg.inv(-T)):.4f}")
assert np.allclose(density(pi, T, x), PhaseType(pi, T).pdf(x))

# %% [markdown]
r"""
The same density is an equal mixture of two exponentials with the rates 3 and 1. So different pairs
$(\pi, T)$ can describe one distribution, which will matter when we search for a fit.

Phases in parallel give a *hyperexponential* distribution, which varies more than an exponential
one. Equal phases in series give an *Erlang* distribution, which varies less.
"""

# %%
shapes = {
    "exponential": PhaseType([1], [[-1]]),
    "hyperexponential": PhaseType([0.5, 0.5], [[-4, 0], [0, -4 / 7]]),
    "Erlang": PhaseType([1, 0, 0], [[-3, 3, 0], [0, -3, 3], [0, 0, -3]]),
}
for name, time in shapes.items():
    print(f"{name}: standard deviation {time.std():.2f}")

# %% tags=["hide-input"]
fig, ax = plots.figure("Time (arbitrary units)", "Density")
for label, time in shapes.items():
    ax.plot(x, time.pdf(x), label=label)
chapter.plot(
    "shapes",
    fig,
    "Three phase-type densities with mean 1",
    caption="They have one, two and three phases.",
    alt="An exponential density, a steeper one, and a hump that starts at zero.",
)

# %% [markdown]
r"""
## The printed exit rates

The paper gives the exit rates as $\mathbf t = (I - T)\mathbf 1$. That is the formula for a Markov
chain in discrete time, and it contradicts the paper's own eq. (2). It adds 1 to every exit rate, so
the “density” integrates to 1 plus the mean. Here are the paper's two fitted distributions, and that
integral for the first.
"""

# %%
generators = [chapter.inputs[name]["generator"] for name in ("detect", "fix")]
for name, task in [("detect", "detection"), ("fix", "correction")]:
    print(f"{task}: π = {chapter.inputs[name]['initial']}, T =")
    for row in chapter.inputs[name]["generator"]:
        print("".join(f"{rate:9.3f}" for rate in row))

printed = PhaseType(**chapter.inputs["detect"])  # its `generator` is T
exits = (np.eye(3) - printed.generator).sum(axis=1)
integral = printed.initial @ np.linalg.solve(-printed.generator, exits)
print(f"with the printed exit rates, the integral is {integral:.3f}")

# %% [markdown]
r"""
## What we learnt

A few exponential phases give a time a memory, and keep the system Markov. The misprint is harmless:
[the next notebook](2-fitting.ipynb) recovers the paper's results with $\mathbf t = -T\mathbf 1$.
"""

# %% tags=["hide-input"]
chapter.claims(
    {"structure": -np.sum(generators, axis=2).max(), "exit-vector": integral}
)

# %% [markdown]
"""
## Exercise

What is the coefficient of variation, the standard deviation over the mean, of $p$ equal phases in
series?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** Means and variances add, so it is $1/\sqrt p$. Aldous and Shepp (1987) proved that no
distribution with $p$ phases varies less, so a nearly constant time needs very many.
"""

# %% tags=["solution"]
for p in (1, 4, 25):
    erlang = PhaseType(np.eye(p)[0], np.eye(p, k=1) - np.eye(p))
    print(f"p = {p:2}: {erlang.std() / erlang.mean():.2f}")
