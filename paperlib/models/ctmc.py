"""Transient probabilities p(t) = p(0) exp(Qt) of a continuous-time Markov chain (CTMC).

With Λ = max |Q_ii|, one of three methods is used.

Uniformisation, for a large chain:

    p(t) = Σ_k Poisson(k; Λt) · p(0) (I + Q/Λ)^k

Every term is non-negative, and one sequence of powers serves all times. Only the states that hold
mass are visited. If Q is upper triangular, a state depends on earlier ones alone, so each state in
turn takes a whole block of steps, which is several times quicker.

Squaring, for a small chain: exp(2Qh) = exp(Qh)², from a step h so short that a Taylor series
serves. Its cost grows only as log Λt, so the rates may differ by any factor.

An implicit solver of p' = pQ, for a large chain that is stiff: its rates are very unequal.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, sparse, special

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.models.compiled import compiled, vectorised

NEGLIGIBLE = 1e-22
"""Uniformisation empties a state with less probability than this."""
MAX_STEPS = 2_000_000
"""The most steps of uniformisation."""
MAX_SQUARED = 1500
"""The most states of a CTMC that is squared."""
STIFF_STEPS = 200_000
"""About as many steps of uniformisation as the implicit solver costs."""
STIFF_RATIO = 100
"""The fastest rate over the slowest, beyond which the implicit solver may pay."""
_BLOCK = 64  # steps of uniformisation in one call of the compiled loop; must be even
_TERMS = 15  # of the Taylor series, which reach full precision when Λh = 1/4

Csr = tuple[Array, Array, Array]


def transient(
    initial: Array, generator: sparse.sparray, readout: sparse.sparray, times: ArrayLike
) -> Array:
    """p(t)·readout at each time, with one more axis than `times`."""
    at = np.asarray(times, dtype=float)
    bad = at[~np.isfinite(at) | (at < 0)]
    if bad.size:
        raise InputError(f"a time must be finite and not negative, got {bad[0]:g}")

    states = len(initial)
    leaving = -generator.diagonal()
    steps = leaving.max() * at.max(initial=0)
    stiff = leaving.max() > STIFF_RATIO * leaving[leaving > 0].min(initial=np.inf)
    if states <= MAX_SQUARED and steps >= states**2 / 10:
        result = occupancy(initial, generator.toarray(), at.ravel()) @ readout
    elif stiff and steps > STIFF_STEPS:
        result = _implicit(initial, generator, readout, at.ravel())
    else:
        result = _uniformised(initial, generator, readout, at.ravel())
    return result.reshape(*at.shape, readout.shape[1])


def occupancy(initial: Array, generator: Array, x: Array) -> Array:
    """π exp(Tx) for many x at once, [x, phase]."""
    return _by_squaring(_floats(initial), _floats(generator), _floats(x), False).T


def expectation(generator: Array, values: Array, x: Array) -> Array:
    """exp(Tx) v for many x at once, [x, starting phase]: the mean of v at the phase held at x."""
    return _by_squaring(_floats(values), _floats(generator), _floats(x), True).T


def _floats(array: Array) -> Array:
    """One layout for the compiled code, which is then compiled only once."""
    return np.array(array, dtype=float, order="C")


@compiled
def _by_squaring(vector: Array, generator: Array, x: Array, from_right: bool) -> Array:
    """The vector times exp(Tx), [phase, x].

    Each x is a whole number of short steps and a remainder. The remainder takes a Taylor series,
    and the steps are taken binary digit by digit, with a matrix that is squared each time.
    """
    phases = len(vector)
    fastest = 0.0
    for i in range(phases):
        fastest = max(fastest, -generator[i, i])
    step = 0.25 / fastest

    steps = np.empty(len(x))
    rest_powers = np.ones((_TERMS, len(x)))
    most = 0.0
    for n in range(len(x)):
        exact = min(x[n] / step, 1e300)
        steps[n] = np.floor(exact)
        rest_powers[1, n] = exact - steps[n]
        most = max(most, steps[n])
    for k in range(2, _TERMS):
        for n in range(len(x)):
            rest_powers[k, n] = rest_powers[k - 1, n] * rest_powers[1, n]

    terms, power = _taylor(vector, _closed(generator, step), from_right)
    result = terms @ rest_powers
    while most >= 1:
        moved = _acting(power, from_right) @ result
        _keep_where_odd(result, moved, steps)
        power = _squared(power)
        most /= 2
    return result


@compiled
def _closed(generator: Array, step: float) -> Array:
    """T·step, with one more state that collects what leaves, so that every row sums to 0."""
    phases = len(generator)
    closed = np.zeros((phases + 1, phases + 1))
    for i in range(phases):
        leak = 0.0
        for j in range(phases):
            closed[i, j] = generator[i, j] * step
            leak -= closed[i, j]
        closed[i, phases] = max(leak, 0.0)
    return closed


@compiled
def _acting(closed: Array, from_right: bool) -> Array:
    """The matrix without its last state, turned so that it multiplies columns."""
    phases = len(closed) - 1
    matrix = np.empty((phases, phases))
    for i in range(phases):
        for j in range(phases):
            matrix[i, j] = closed[i, j] if from_right else closed[j, i]
    return matrix


@compiled
def _taylor(vector: Array, closed: Array, from_right: bool) -> tuple[Array, Array]:
    """The terms of the series applied to the vector, [phase, k], and the sum of the series."""
    size = len(closed)
    term = np.zeros((size, size))
    for i in range(size):
        term[i, i] = 1.0
    total = np.zeros((size, size))
    applied = np.zeros((size - 1, _TERMS))
    for k in range(_TERMS):
        for i in range(size - 1):
            for j in range(size - 1):
                applied[i, k] += vector[j] * (term[i, j] if from_right else term[j, i])
        for i in range(size):
            for j in range(size):
                total[i, j] += term[i, j]
                term[i, j] /= k + 1
        term = term @ closed
    return applied, total


@compiled
def _keep_where_odd(result: Array, moved: Array, steps: Array) -> None:
    """Take `moved` where the last binary digit of `steps` is 1, and drop that digit."""
    for i in range(len(result)):
        for n in range(len(steps)):
            odd = steps[n] > 2 * np.floor(steps[n] / 2)
            result[i, n] = moved[i, n] if odd else result[i, n]
    for n in range(len(steps)):
        steps[n] = np.floor(steps[n] / 2)


@compiled
def _squared(power: Array) -> Array:
    """The square, with rows that sum to 1 again. Otherwise rounding would double each time."""
    square = power @ power
    for i in range(len(square)):
        total = 0.0
        for j in range(len(square)):
            total += square[i, j]
        for j in range(len(square)):
            square[i, j] = max(square[i, j] / total, 0.0)
    return square


def _uniformised(
    initial: Array, generator: sparse.sparray, readout: sparse.sparray, times: Array
) -> Array:
    """p(t)·readout by uniformisation."""
    leaving = -generator.diagonal()
    rate = leaving.max()
    advance = _stepper(sparse.eye_array(len(initial)) + generator / rate, readout)
    jumps = rate * times
    reach = 10 * np.sqrt(jumps) + 20  # Poisson weights further from the mean are nil
    last = math.floor((jumps + reach).max(initial=0))

    p = np.array(initial, dtype=float)
    result = np.zeros((len(times), readout.shape[1]))
    for first in range(0, last + 1, _BLOCK):
        if not p[leaving > 0].any():  # absorbed: all later terms are equal
            return result + np.outer(special.pdtrc(first - 1, jumps), p @ readout)
        if first > MAX_STEPS:
            raise InputError(
                f"a transition rate of {rate:.3g} is too fast to solve the CTMC up to time "
                f"{times.max():.3g}: that takes over {MAX_STEPS:,} steps"
            )
        seen = np.zeros((readout.shape[1], _BLOCK))
        advance(p, seen)
        k = np.arange(first, first + _BLOCK)
        near = np.abs(jumps - k.mean()) < reach + _BLOCK / 2
        means = jumps[near, None]
        poisson = np.exp(special.xlogy(k, means) - means - special.gammaln(k + 1))
        result[near] += poisson @ seen.T
    return result


def _stepper(step: sparse.sparray, readout: sparse.sparray) -> Callable[[Array, Array], None]:
    """A function of p and `seen`, [output, step], that replaces p by p·step^_BLOCK.

    Before each step it adds p·readout to that step's column of `seen`.
    """
    if sparse.tril(step, -1).nnz:
        return partial(_step_by_step, _parts(step), _parts(readout))
    moves = sparse.triu(step, 1)
    bandwidth = int((moves.col - moves.row).max(initial=0))
    return partial(_state_by_state, step.diagonal(), _parts(moves.T), bandwidth, _parts(readout))


def _parts(matrix: sparse.sparray) -> Csr:
    """A sparse matrix as the three arrays that compiled code takes."""
    csr = sparse.csr_array(matrix)
    return csr.indptr.astype(np.uint32), csr.indices.astype(np.uint32), csr.data.astype(float)


@compiled
def _step_by_step(step: Csr, readout: Csr, p: Array, seen: Array) -> None:
    starts, targets, weights = step
    read_starts, read_targets, read_weights = readout
    now = p
    after = np.zeros_like(p)
    for k in range(_BLOCK):  # an even number of swaps leaves the result in p
        for i in range(len(p)):
            mass = now[i]
            now[i] = 0.0
            if mass > NEGLIGIBLE:
                for j in range(starts[i], starts[i + 1]):
                    after[targets[j]] += mass * weights[j]
                for j in range(read_starts[i], read_starts[i + 1]):
                    seen[read_targets[j], k] += mass * read_weights[j]
        now, after = after, now


@vectorised
def _state_by_state(
    stays: Array, inflows: Csr, bandwidth: int, readout: Csr, p: Array, seen: Array
) -> None:
    """Each step leaves `stays` of a state's mass in it, and adds what flows from earlier states."""
    starts, sources, weights = inflows
    read_starts, read_targets, read_weights = readout
    recent = np.empty((bandwidth + 1, _BLOCK))  # the last states' mass before each step, in a ring
    holds_mass = np.zeros(len(p), np.bool_)
    arriving = np.empty(_BLOCK)
    for i in range(len(p)):
        is_fed = False
        for j in range(starts[i], starts[i + 1]):
            is_fed |= holds_mass[sources[j]]
        if not is_fed and p[i] <= NEGLIGIBLE:
            p[i] = 0.0
            continue

        arriving[:] = 0.0
        for j in range(starts[i], starts[i + 1]):
            if holds_mass[sources[j]]:
                row, weight = sources[j] % len(recent), weights[j]
                for k in range(_BLOCK):
                    arriving[k] += weight * recent[row, k]

        row, stay, mass, total = i % len(recent), stays[i], p[i], 0.0
        for k in range(0, _BLOCK, 2):  # two steps at once, since each must wait for the last
            recent[row, k] = mass
            recent[row, k + 1] = stay * mass + arriving[k]
            total += mass + recent[row, k + 1]
            mass = stay**2 * mass + (stay * arriving[k] + arriving[k + 1])
        p[i] = mass
        holds_mass[i] = total > NEGLIGIBLE

        for j in range(read_starts[i], read_starts[i + 1]):
            output, weight = read_targets[j], read_weights[j]
            for k in range(_BLOCK):
                seen[output, k] += weight * recent[row, k]


def _implicit(
    initial: Array, generator: sparse.sparray, readout: sparse.sparray, times: Array
) -> Array:
    """Radau's method, whose steps follow the slow rates. Good to about seven decimals."""
    flow = sparse.csc_array(generator.T * times.max())  # in time units of the last time
    shares = times / times.max()
    solver = integrate.Radau(lambda _, p: flow @ p, 0, initial, 1, jac=flow, rtol=1e-5, atol=1e-10)
    result = np.zeros((len(times), readout.shape[1]))
    while solver.status == "running":
        problem = solver.step()
        if solver.status == "failed":
            raise InputError(f"the CTMC's rates are too unequal to solve it: {problem}")
        passed = (solver.t_old <= shares) & (shares <= solver.t)
        if passed.any():
            result[passed] = solver.dense_output()(shares[passed]).T @ readout
    return np.maximum(result, 0)
