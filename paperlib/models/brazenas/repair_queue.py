"""The queue of faults between detection and correction (Brazenas and Valakevicius, IV).

With phase-type times for both steps the queue is a continuous-time Markov chain (CTMC) with
generator Q:

    π(t) = π(0) exp(Qt)                                                    (14)
    L_n(t) = P(n faults wait),     E_n(t) = P(n faults are corrected)      (15), (16)

`explore`, `assemble` and the four events are the paper's Figs. 4 to 9.
"""

import math
from array import array
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from paperlib.arrays import Array
from paperlib.errors import InputError, whole
from paperlib.models.brazenas.phase_type import PhaseType, in_series
from paperlib.models.ctmc import MAX_SQUARED, transient

MAX_STATES = 500_000
MAX_TRANSITIONS = 30_000_000
IDLE = 0
_QUICK = 2e9  # states times steps of uniformisation that take a few seconds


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
        rows = sparse.csr_array(time.generator).toarray()
        self.starts = _positive(time.initial)
        """Each phase that it can start in, with its probability."""
        self.changes = [[], *map(_positive, rows)]
        """From each phase, the phases that can follow, with their rates. Idle has none."""
        self.ends = [0.0, *time.exit.tolist()]
        """From each phase, the rate at which the time ends."""


def _positive(row: Array) -> list[tuple[int, float]]:
    """Each positive entry with its phase, counted from 1."""
    return [(int(i) + 1, float(row[i])) for i in np.flatnonzero(row > 0)]


def search_moves_on(state: State, detect: Stage) -> Moves:
    """Event e1: the detection of the next fault changes phase."""
    seeking, waiting, fixing, fixed = state
    for phase, rate in detect.changes[seeking]:
        yield State(phase, waiting, fixing, fixed), rate


def fault_is_found(state: State, detect: Stage, fix: Stage, faults: int) -> Moves:
    """Event e2: a fault is detected. It goes to the fixer, or else to the queue."""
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
    """Event e3: the correction changes phase."""
    seeking, waiting, fixing, fixed = state
    for phase, rate in fix.changes[fixing]:
        yield State(seeking, waiting, phase, fixed), rate


def fault_is_fixed(state: State, fix: Stage) -> Moves:
    """Event e4: a correction ends. The fixer takes the next fault, or else goes idle."""
    seeking, waiting, fixing, fixed = state
    rate = fix.ends[fixing]
    if not rate:
        return
    if waiting == 0:
        yield State(seeking, 0, IDLE, fixed + 1), rate
    else:
        for repair, q in fix.starts:
            yield State(seeking, waiting - 1, repair, fixed + 1), rate * q


def explore(detect: Stage, fix: Stage, faults: int) -> tuple[list[State], Sequence[float]]:
    """Visit every state that can be reached, and record every transition."""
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


def assemble(detect: Stage, size: int, moves: Sequence[float]) -> tuple[Array, sparse.csr_array]:
    """The initial vector and the sparse generator over the visited states."""
    initial = np.zeros(size)
    initial[: len(detect.starts)] = [p for _, p in detect.starts]
    sources, targets, rates = np.reshape(moves, (-1, 3)).T
    places = (sources.astype(int), targets.astype(int))
    flows = sparse.csr_array((rates, places), shape=(size, size))
    return initial, flows - sparse.diags_array(flows.sum(axis=1))


class RepairQueue:
    r"""The queue of faults between one tester and one fixer, as a continuous-time Markov chain.

    .. math:: \pi(t) = \pi(0) e^{Qt}

    It may have up to 500,000 states, which is 333 faults with three phases.

    Parameters
    ----------
    detect, fix : PhaseType
        The times to detect and to correct one fault, in the same unit.
    faults : int
        The number of faults.
    backlog : int
        How many of them are detected already at time 0, when the first correction starts.

    References
    ----------
    Brazenas and Valakevicius, section IV and eq. (14).

    Examples
    --------
    >>> hour = PhaseType([1], [[-1]])
    >>> queue = RepairQueue(detect=hour, fix=hour, faults=2)
    >>> queue.n_states, queue.completion.mean()
    (6, 3.5)
    """

    def __init__(
        self, detect: PhaseType, fix: PhaseType, faults: int = 10, backlog: int = 0
    ) -> None:
        for name, time in (("detect", detect), ("fix", fix)):
            if not isinstance(time, PhaseType):
                raise InputError(f"{name} must be a PhaseType (see fit_phase_type), got {time}")
        self.faults = whole("faults", faults, 1)
        _check_size(detect.order, fix.order, self.faults)
        search = Stage(detect)
        states, moves = explore(search, Stage(fix), self.faults)
        self.n_states = len(states)
        """The number of states that can be reached."""
        initial, generator = assemble(search, self.n_states, moves)
        visited = np.array(states)
        order = _by_progress(visited)
        self.states = visited[order]
        """A row (k1, k2, k3, k4) for each state."""
        self.initial, self.generator = initial[order], generator[order][:, order]
        if whole("backlog", backlog, 0, self.faults):
            seeking, waiting, fixing, fixed = self.states.T
            searches = np.append(backlog == faults, detect.initial)[seeking]
            repairs = np.append(0, fix.initial)[fixing]
            self.initial = searches * repairs * (waiting == backlog - 1) * (fixed == 0)

    def _counts(self, field: str, size: int, times: ArrayLike) -> Array:
        """The distribution of one coordinate of the state, [time, value]."""
        count = self.states[:, State._fields.index(field)]
        places = (np.arange(self.n_states), count)
        groups = sparse.csr_array((np.ones(self.n_states), places), shape=(self.n_states, size))
        return transient(self.initial, self.generator, groups, np.atleast_1d(times))

    def is_quick(self, time: float) -> bool:
        """Whether the CTMC can be solved up to `time` in seconds. If not, simulate the queue."""
        steps = -self.generator.diagonal().min() * time
        return bool(self.n_states <= MAX_SQUARED or self.n_states * steps <= _QUICK)

    def waiting(self, times: ArrayLike) -> Array:
        """The distribution of the number of faults that wait, eq. (15).

        Parameters
        ----------
        times : array_like, shape (times,)
            From the start of testing, in the unit of `detect`.

        Returns
        -------
        ndarray, shape (times, faults)
            L_n(t) for n = 0, ..., faults - 1. The fault being corrected is not counted.
        """
        return self._counts("waiting", self.faults, times)

    def fixed(self, times: ArrayLike) -> Array:
        """The distribution of the number of corrected faults, eq. (16).

        Parameters
        ----------
        times : array_like, shape (times,)
            From the start of testing, in the unit of `detect`.

        Returns
        -------
        ndarray, shape (times, faults + 1)
            E_n(t) for n = 0, ..., faults.
        """
        return self._counts("fixed", self.faults + 1, times)

    @cached_property
    def completion(self) -> PhaseType:
        """The time until all faults are corrected, as a `PhaseType`. Fig. 14 is its density."""
        busy = self.states[:, -1] < self.faults
        return PhaseType(self.initial[busy], self.generator[busy][:, busy])


def _by_progress(states: Array) -> Array:
    """The order of the states in which Coxian times give an upper triangular generator."""
    seeking, waiting, fixing, fixed = states.T
    found = waiting + (fixing != IDLE) + fixed
    return np.lexsort((fixing, seeking, fixed, found + fixed))


def _check_size(detect_phases: int, fix_phases: int, faults: int) -> None:
    """Refuse a queue with too many states, before any is visited."""
    both_busy = detect_phases * fix_phases * math.comb(faults, 2)
    one_busy = (detect_phases + fix_phases) * faults
    states = both_busy + one_busy + 1
    transitions = states * 2 * (detect_phases + fix_phases)
    if states > MAX_STATES or transitions > MAX_TRANSITIONS:
        raise InputError(
            f"{faults:,} faults with {detect_phases} and {fix_phases} phases give up to "
            f"{states:,} states; the limit is {MAX_STATES:,} states and {MAX_TRANSITIONS:,} "
            "transitions. Use fewer faults or phases."
        )


def one_at_a_time(detect: Sequence[PhaseType], fix: Sequence[PhaseType]) -> PhaseType:
    """The completion time if each fault is corrected before the next is sought.

    Parameters
    ----------
    detect, fix : sequence of PhaseType
        The times to detect and to correct each fault.

    Returns
    -------
    PhaseType
        The distribution of their sum.

    References
    ----------
    Brazenas and Valakevicius, section VI.

    Examples
    --------
    >>> hour = PhaseType([1], [[-1]])
    >>> one_at_a_time([hour, hour], [hour, hour]).mean()
    4.0
    """
    if len(detect) != len(fix) or not detect:
        raise InputError(f"need one of each time per fault, got {len(detect)} and {len(fix)}")
    return in_series([time for pair in zip(detect, fix, strict=True) for time in pair])
