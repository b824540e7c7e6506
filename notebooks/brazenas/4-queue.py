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
# The queue as a Markov chain

With [phase-type](1-phases.ipynb) detection and correction times, Brazenas and Valakevicius can
write the whole queue as one continuous-time Markov chain (CTMC). What are its states, and its
generator?

**Result.** The paper's algorithm gives its 466 states, and a CTMC whose detection and correction
times have the right distributions. It leaves out the generator's diagonal, and misnames one count.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from paperlib.models import PhaseType, RepairQueue
from paperlib.models.brazenas import repair_queue
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import brazenas as charts

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## The states

With $F_c$ faults, four numbers $\mathbf v = (k_1, k_2, k_3, k_4)$ hold all that the future depends
on.

| | Meaning | Values |
| --- | --- | --- |
| $k_1$ | the phase of detection, or 0 once all faults are detected | 0 to 3 |
| $k_2$ | the faults that wait, not counting the one being corrected | 0 to $F_c - 1$ |
| $k_3$ | the phase of correction, or 0 if the fixer is idle | 0 to 3 |
| $k_4$ | the faults that have been corrected | 0 to $F_c$ |
"""

# %% tags=["hide-input"]
charts.show_queue(chapter)

# %% [markdown]
r"""
The superscript $(a)$ marks detection and $(b)$ correction. The CTMC starts in $(i, 0, 0, 0)$ with
probability $\pi^{(a)}_i$. To know when detection stops, we count

$$
c(\mathbf v) = \mathbf 1_{\{k_1 > 0\}} + k_2 + \mathbf 1_{\{k_3 > 0\}} + k_4 . \tag{8}
$$

The paper calls this the number of detected faults, but it also includes the one being sought. That
is what the algorithm needs, since after a detection another follows if $c(\mathbf v) < F_c$.

## The transitions

Four events change the state. When one time ends and another begins, the exit rate is split among
the initial phases of the new one. In the table, $s$ runs over the phases of detection and $j$ over
those of correction.

| Event | When | New state | Rate |
| --- | --- | --- | --- |
| $e_1$: detection changes phase | $s \ne k_1$ | $(s, k_2, k_3, k_4)$ | $t^{(a)}_{k_1 s}$ |
| $e_2$: a fault is detected | $k_3 = 0$ | $(s, 0, j, k_4)$ | $t^{(a)}_{k_1} \pi^{(a)}_s \pi^{(b)}_j$ |
| | $k_3 > 0$ | $(s, k_2 + 1, k_3, k_4)$ | $t^{(a)}_{k_1} \pi^{(a)}_s$ |
| $e_3$: correction changes phase | $j \ne k_3$ | $(k_1, k_2, j, k_4)$ | $t^{(b)}_{k_3 j}$ |
| $e_4$: a fault is corrected | $k_2 = 0$ | $(k_1, 0, 0, k_4 + 1)$ | $t^{(b)}_{k_3}$ |
| | $k_2 > 0$ | $(k_1, k_2 - 1, j, k_4 + 1)$ | $t^{(b)}_{k_3} \pi^{(b)}_j$ |

The first two events need $k_1 > 0$, and the last two $k_3 > 0$. For the last fault, when
$c(\mathbf v) = F_c$, event $e_2$ has $s = 0$ and no factor $\pi^{(a)}_s$. In the code we pad every
vector and matrix with a phase 0 that has no rates, so that the indices are those of the table.
"""

# %%
detect = PhaseType(**chapter.inputs["detect"])  # the paper's printed fits
fix = PhaseType(**chapter.inputs["fix"])
faults = 10

pi_a, T_a = np.pad(detect.initial, (1, 0)), np.pad(detect.generator, (1, 0))
pi_b, T_b = np.pad(fix.initial, (1, 0)), np.pad(fix.generator, (1, 0))
t_a, t_b = -T_a.sum(axis=1), -T_b.sum(axis=1)  # the exit rates
stop = np.eye(4)[0]  # phase 0, with certainty


def transitions(k1: int, k2: int, k3: int, k4: int) -> Iterator[tuple]:
    """New states with their rates. Only a positive rate is a transition."""
    c = (k1 > 0) + k2 + (k3 > 0) + k4
    next_a = pi_a if c < faults else stop
    next_b = pi_b if k2 > 0 else stop
    for s in range(4):
        yield (s, k2, k3, k4), T_a[k1, s]  # e1
        if k3 == 0:
            for j in range(4):
                yield (s, 0, j, k4), t_a[k1] * next_a[s] * pi_b[j]  # e2
        else:
            yield (s, k2 + 1, k3, k4), t_a[k1] * next_a[s]  # e2
    for j in range(4):
        yield (k1, k2, j, k4), T_b[k3, j]  # e3
        yield (k1, max(k2 - 1, 0), j, k4 + 1), t_b[k3] * next_b[j]  # e4


# %% [markdown]
"""
## The generator

A breadth-first search from the initial states finds all those that can be reached, and records each
rate in the generator $Q$. The paper's steps end there, but $Q$ also needs its diagonal, which makes
every row sum to zero.
"""

# %%
states = [(i, 0, 0, 0) for i in (1, 2, 3)]
rates = {}
for source, state in enumerate(states):  # the list grows as we go
    for target, rate in transitions(*state):
        if rate > 0:
            if target not in states:
                states.append(target)
            rates[source, states.index(target)] = rate

Q = np.zeros((len(states), len(states)))
for place, rate in rates.items():
    Q[place] = rate
Q -= np.diag(Q.sum(axis=1))
print(f"{len(states)} states and {len(rates):,} transitions")

queue = RepairQueue(detect, fix, faults)
i, j = np.lexsort(np.transpose(states)), np.lexsort(queue.states.T)  # one order
assert np.allclose(Q[i][:, i], queue.generator.toarray()[j][:, j])

# %% tags=["hide-input"]
chapter.tell(
    "The search reaches {states:,} states. The paper reserves a place for each of the {places:,} combinations of the four numbers.",
    states=queue.n_states,
    places=16 * faults * (faults + 1),
)

# %% [markdown]
r"""
It numbers those places from 0 to $16F_c(F_c+1) - 1$, eq. (9), and finds a state's place by

$$
\omega(\mathbf v) = (F_c + 1)(4 k_1 F_c + 4 k_2 + k_3) + k_4 . \tag{10}
$$

With $a = \lfloor \omega/(F_c+1) \rfloor$ and $b = \lfloor a/4 \rfloor$, the inverse is

$$
\mathbf v = \big(\lfloor b/F_c \rfloor,\; b \bmod F_c,\; a \bmod 4,\; \omega \bmod (F_c+1)\big). \tag{11}
$$
"""

# %%
k1, k2, k3, k4 = queue.states.T
place = (faults + 1) * (4 * k1 * faults + 4 * k2 + k3) + k4  # eq. (10)
a = place // (faults + 1)
b = a // 4
recovered = np.c_[b // faults, b % faults, a % 4, place % (faults + 1)]
numbered = (recovered == queue.states).all(axis=1)
print(f"eq. (11) recovers {numbered.sum()} states")

# %% [markdown]
r"""
The right number of states says nothing about the rates. But whatever the queue does, it performs
$F_c$ whole detections and $F_c$ whole corrections. So its mean time in detection phase $i$ must be
entry $i$ of $F_c\, \pi^{(a)}(-T^{(a)})^{-1}$, and likewise for correction.
"""

# %%
transient = queue.generator.diagonal() < 0
T = queue.generator[transient][:, transient]
time_in_state = sparse.linalg.spsolve(-T.T.tocsc(), queue.initial[transient])

errors = []
for phase, time in [(k1, detect), (k3, fix)]:
    in_queue = np.bincount(phase[transient], time_in_state)[1:]
    alone = faults * time.initial @ np.linalg.inv(-time.generator)
    errors.append(np.abs(in_queue / alone - 1).max())
    print("in the queue", in_queue.round(3), "and alone", alone.round(3))

# %% [markdown]
"""
## The paper's pseudocode

The paper's Figs. 4 to 9 are six pieces of pseudocode for the steps above. (In our copy, Fig. 7 once
has $E_c$ for $F_c$.) Here are the library's versions. A `State` holds $(k_1, k_2, k_3, k_4)$, and a
`Stage` lists a time's initial phases (`starts`), its transitions (`changes`) and its exit rates
(`ends`). `IDLE` is phase 0, and an event yields `Moves`, which are new states with their rates.
"""

# %% tags=["hide-input"]
listings = [
    (
        repair_queue.explore,
        "Visiting the states",
        "A breadth-first search from the initial states.",
    ),
    (
        repair_queue.assemble,
        "The generator and the initial vector",
        "Only visited states get a row.",
    ),
    (
        repair_queue.search_moves_on,
        "Event e1, detection changes phase",
        "Phase 0 has no transitions.",
    ),
    (
        repair_queue.fault_is_found,
        "Event e2, a fault is detected",
        "Detection stops with the last fault.",
    ),
    (
        repair_queue.repair_moves_on,
        "Event e3, correction changes phase",
        "The counterpart of e1.",
    ),
    (
        repair_queue.fault_is_fixed,
        "Event e4, a fault is corrected",
        "The queue shortens if it can.",
    ),
]
for number, listing in enumerate(listings, 4):
    chapter.listing(f"fig{number}", *listing)

# %% [markdown]
"""
## What we learnt

Phases turn a queue with general times into a CTMC, at the price of many more states.
[The next notebook](5-predictions.ipynb) solves it.
"""

# %% tags=["hide-input"]
counted = (k1 > 0) + k2 + (k3 > 0) + k4  # eq. (8)
chapter.claims(
    {
        "states": queue.n_states,
        "ranges": k2.max(),
        "numbering": np.mean(numbered & (place < 16 * faults * (faults + 1))),
        "search-stops": counted.max(),
        "detected": counted[queue.initial > 0].max(),
        "search-phases": errors[0],
        "repair-phases": errors[1],
        "absorbing": k4[~transient].min(),
    }
)

# %% [markdown]
"""
## Exercise

Count the states for $F_c$ faults and three phases, without building the CTMC.
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** With both people busy there are $\binom{F_c}{2}$ ways to place the faults, and 9 pairs
of phases. With only one busy there are $F_c$ ways and 3 phases, for each of the two. Adding the
final state gives $9\binom{F_c}{2} + 6F_c + 1$.
"""

# %% tags=["solution"]
for n in (1, 10, 30):
    formula = 9 * n * (n - 1) // 2 + 6 * n + 1
    print(f"Fc = {n:2}: {formula} = {RepairQueue(detect, fix, n).n_states}")
