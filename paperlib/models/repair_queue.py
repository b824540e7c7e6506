"""Faults are found one by one, wait in a queue and are fixed (Brazenas and Valakevicius, IV).

With phase-type times for both steps the queue is a Markov chain with generator Q:

    π(t) = π(0) exp(Qt)                                                    (14)
    L_n(t) = P(n faults wait),     E_n(t) = P(n faults are fixed)          (15), (16)

`explore`, `assemble` and the four events are the paper's Figs. 4 to 9.
"""

from array import array
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from paperlib.errors import InputError, whole
from paperlib.failures.log import Array
from paperlib.models.markov import transient
from paperlib.models.phase_type import PhaseType, in_series

MAX_STATES = 500_000
MAX_TRANSITIONS = 30_000_000
IDLE = 0


class State(NamedTuple):
    """The paper's (k1, k2, k3, k4). Phases count from 1, and 0 is idle."""

    seeking: int
    waiting: int
    fixing: int
    fixed: int


Moves = Iterator[tuple[State, float]]


class Stage:
    """A phase-type time as the events need it: the positive entries only, by phase."""

    def __init__(self, time: PhaseType) -> None:
        def positive(row: Array) -> list[tuple[int, float]]:
            return [(int(i) + 1, float(row[i])) for i in np.flatnonzero(row > 0)]

        self.starts = positive(time.initial)
        self.changes = [[], *map(positive, sparse.csr_array(time.generator).toarray())]
        self.ends = [0.0, *time.exit.tolist()]


def search_moves_on(state: State, detect: Stage) -> Moves:
    """Event e1: the search for the next fault changes phase."""
    seeking, waiting, fixing, fixed = state
    for phase, rate in detect.changes[seeking]:
        yield State(phase, waiting, fixing, fixed), rate


def fault_is_found(state: State, detect: Stage, fix: Stage, faults: int) -> Moves:
    """Event e2: a fault is found. It goes to the fixer, or else to the queue."""
    seeking, waiting, fixing, fixed = state
    rate = detect.ends[seeking]
    if not rate:
        return
    found = 1 + waiting + (fixing != IDLE) + fixed  # c(v), eq. (8)
    searches = detect.starts if found < faults else [(IDLE, 1.0)]
    for search, p in searches:
        if fixing == IDLE:
            for repair, q in fix.starts:
                yield State(search, 0, repair, fixed), rate * p * q
        else:
            yield State(search, waiting + 1, fixing, fixed), rate * p


def repair_moves_on(state: State, fix: Stage) -> Moves:
    """Event e3: the repair changes phase."""
    seeking, waiting, fixing, fixed = state
    for phase, rate in fix.changes[fixing]:
        yield State(seeking, waiting, phase, fixed), rate


def fault_is_fixed(state: State, fix: Stage) -> Moves:
    """Event e4: a repair ends. The fixer takes the next fault, or else rests."""
    seeking, waiting, fixing, fixed = state
    rate = fix.ends[fixing]
    if not rate:
        return
    if waiting == 0:
        yield State(seeking, 0, IDLE, fixed + 1), rate
    else:
        for repair, q in fix.starts:
            yield State(seeking, waiting - 1, repair, fixed + 1), rate * q


def explore(detect: Stage, fix: Stage, faults: int) -> tuple[list[State], Any]:
    """Visit every state that can be reached, and note every move."""
    states = [State(phase, 0, IDLE, 0) for phase, _ in detect.starts]
    number = {state: i for i, state in enumerate(states)}
    moves = array("d")  # source, target, rate, source, ...
    for source, state in enumerate(states):  # the list grows as we go
        for target, rate in chain(
            search_moves_on(state, detect),
            fault_is_found(state, detect, fix, faults),
            repair_moves_on(state, fix),
            fault_is_fixed(state, fix),
        ):
            if target not in number:
                number[target] = len(states)
                states.append(target)
            moves.extend((source, number[target], rate))
    return states, moves


def assemble(detect: Stage, size: int, moves: Any) -> tuple[Array, Any]:
    """The initial vector and the sparse generator over the visited states."""
    initial = np.zeros(size)
    initial[: len(detect.starts)] = [p for _, p in detect.starts]
    sources, targets, rates = np.reshape(moves, (-1, 3)).T
    places = sources.astype(int), targets.astype(int)
    flows = sparse.csr_array((rates, places), shape=(size, size))
    return initial, flows - sparse.diags_array(flows.sum(axis=1))


class RepairQueue:
    """One tester and one fixer, working on a known number of faults.

    >>> hour = PhaseType([1], [[-1]])
    >>> queue = RepairQueue(detect=hour, fix=hour, faults=2)
    >>> queue.n_states, queue.completion.mean()
    (6, 3.5)
    """

    def __init__(self, detect: PhaseType, fix: PhaseType, faults: int = 10) -> None:
        for name, time in (("detect", detect), ("fix", fix)):
            if not isinstance(time, PhaseType):
                raise InputError(f"{name} must be a PhaseType (see fit_phase_type), got {time}")
        self.faults = n = whole("faults", faults, 1)
        a, b = detect.order, fix.order
        most = a * b * n * (n - 1) // 2 + (a + b) * n + 1
        if most > MAX_STATES or most * 2 * (a + b) > MAX_TRANSITIONS:
            raise InputError(
                f"{n:,} faults with {a} and {b} phases give up to {most:,} states; the limit is "
                f"{MAX_STATES:,} states and {MAX_TRANSITIONS:,} transitions"
            )
        search = Stage(detect)
        states, moves = explore(search, Stage(fix), n)
        self.n_states, self.states = len(states), np.array(states)
        self.initial, self.generator = assemble(search, self.n_states, moves)

    def _counts(self, field: str, size: int, times: ArrayLike) -> Array:
        places = np.arange(self.n_states), self.states[:, State._fields.index(field)]
        groups = sparse.csr_array((np.ones(self.n_states), places), shape=(self.n_states, size))
        return transient(self.initial, self.generator, groups, np.atleast_1d(times))

    def waiting(self, times: ArrayLike) -> Array:
        """L_n(t), [time, n], for n = 0 ... faults - 1. The fault under repair is not counted."""
        return self._counts("waiting", self.faults, times)

    def fixed(self, times: ArrayLike) -> Array:
        """E_n(t), [time, n], for n = 0 ... faults."""
        return self._counts("fixed", self.faults + 1, times)

    @cached_property
    def completion(self) -> PhaseType:
        """The time until all faults are fixed."""
        busy = self.states[:, -1] < self.faults
        return PhaseType(self.initial[busy], self.generator[busy][:, busy])


def one_at_a_time(detect: Sequence[PhaseType], fix: Sequence[PhaseType]) -> PhaseType:
    """The completion time if each fault is fixed before the next is sought (section VI).

    Fault i takes `detect[i]` to find and `fix[i]` to fix.
    """
    if len(detect) != len(fix) or not detect:
        raise InputError(f"need one of each time a fault, got {len(detect)} and {len(fix)}")
    return in_series([time for pair in zip(detect, fix, strict=True) for time in pair])


def simulate_completion(detect: Any, fix: Any, faults: int, runs: int, seed: int = 0) -> Array:
    """Completion times of the queue itself, for any two scipy distributions: no phases."""
    rng, (found, done) = np.random.default_rng(seed), np.zeros((2, whole("runs", runs, 1)))
    for _ in range(whole("faults", faults, 1)):
        found = found + detect.rvs(size=runs, random_state=rng)
        done = np.maximum(done, found) + fix.rvs(size=runs, random_state=rng)
    return done


def sample_mode(sample: Array, batches: int = 20) -> tuple[float, float]:
    """The mode of a smooth, single-peaked sample, and its standard error from batches.

    It is the peak of a quartic fitted to the log histogram between the 5% and 85% points.
    """
    edges = np.linspace(np.quantile(sample, 0.05), np.quantile(sample, 0.85), 31)
    middles, fine = (edges[1:] + edges[:-1]) / 2, np.linspace(edges[0], edges[-1], 5001)

    def peak(values: Array) -> float:
        heights = np.log(np.histogram(values, edges)[0] + 0.5)
        return float(fine[np.polynomial.Polynomial.fit(middles, heights, 4)(fine).argmax()])

    parts = [peak(part) for part in np.array_split(sample, batches)]
    return peak(sample), float(np.std(parts, ddof=1) / np.sqrt(batches))
