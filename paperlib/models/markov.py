"""Transient probabilities of a sparse continuous-time Markov chain, by uniformisation.

    p(t) = p(0) exp(Qt) = Σ_k Poisson(k; Λt) · p(0) (I + Q/Λ)^k,   Λ = max |Q_ii|

Every term is non-negative, and one run of powers serves all times. The chains in this book
move one way through their states, so at any step few states hold mass, and only those are
visited. A small chain with very unequal rates would need too many steps, and is squared instead.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse, special

from paperlib.errors import InputError
from paperlib.failures.log import Array
from paperlib.models.compiled import compiled

NEGLIGIBLE = 1e-22
"""A state with less probability than this is emptied."""
MAX_STEPS = 2_000_000
_BLOCK = 256

Csr = tuple[Array, Array, Array]


@compiled
def _advance(p: Array, step: Csr, readout: Csr, seen: Array) -> None:
    """Replace p by p·step once for each row of `seen`, and record p·readout there first."""
    (starts, targets, weights), (read_starts, read_targets, read_weights) = step, readout
    now, after = p, np.zeros_like(p)
    for k in range(len(seen)):  # an even number of swaps leaves the result in p
        for i in range(len(p)):
            mass, now[i] = now[i], 0.0
            if mass > NEGLIGIBLE:
                for j in range(starts[i], starts[i + 1]):
                    after[targets[j]] += mass * weights[j]
                for j in range(read_starts[i], read_starts[i + 1]):
                    seen[k, read_targets[j]] += mass * read_weights[j]
        now, after = after, now


def occupancy(initial: Array, generator: Array, x: Array) -> Array:
    """π exp(Tx) for many x at once, [x, phase].

    Each x is a whole number of short steps and a remainder. The remainder takes a Taylor series,
    and the steps are taken bit by bit with a matrix that is squared each time.
    """
    rate = -4 * generator.diagonal().min()
    rest, steps = np.modf(np.minimum(x * rate, 1e300))
    terms = np.empty((15, *generator.shape))
    terms[0] = np.eye(len(initial))
    for k in range(1, len(terms)):
        terms[k] = terms[k - 1] @ generator / (rate * k)
    p = np.vander(rest, len(terms), increasing=True) @ (initial @ terms)
    power = terms.sum(axis=0)
    for _ in range(int(steps.max(initial=0)).bit_length()):
        bit, steps = np.modf(steps / 2)
        p, power = np.where(bit[:, None] > 0, p @ power, p), power @ power
    return np.maximum(p, 0)


def _parts(matrix: sparse.sparray) -> Csr:
    csr = sparse.csr_array(matrix)
    return csr.indptr.astype(np.uint32), csr.indices.astype(np.uint32), csr.data.astype(float)


def transient(
    initial: Array, generator: sparse.sparray, readout: sparse.sparray, times: ArrayLike
) -> Array:
    """p(t)·readout at each time, with one more axis than `times`."""
    at = np.asarray(times, dtype=float)
    for bad in at[~np.isfinite(at) | (at < 0)][:1]:
        raise InputError(f"a time must be finite and not negative, got {bad:g}")
    leaving = -generator.diagonal()
    rate = leaving.max()
    if len(initial) <= 1500 and rate * at.max(initial=0) > len(initial) ** 2 / 10:
        p = occupancy(initial, generator.toarray(), at.ravel())
        return (p @ readout).reshape(*at.shape, readout.shape[1])
    step, read = _parts(sparse.eye_array(len(initial)) + generator / rate), _parts(readout)
    jumps, p = rate * at.reshape(-1, 1), np.array(initial, dtype=float)
    reach = 10 * np.sqrt(jumps[:, 0]) + 20  # Poisson weights further from the mean are nil
    result = np.zeros((len(jumps), readout.shape[1]))
    for first in range(0, int((jumps[:, 0] + reach).max(initial=0)) + 1, _BLOCK):
        if not p[leaving > 0].any():  # absorbed: all later terms are equal
            result += special.pdtrc(first - 1, jumps) * (p @ readout)
            break
        if first > MAX_STEPS:
            raise InputError(
                f"a rate of {rate:.3g} is too fast to follow up to time {at.max():.3g}: "
                f"that takes over {MAX_STEPS:,} steps"
            )
        seen, k = np.zeros((_BLOCK, readout.shape[1])), np.arange(first, first + _BLOCK)
        _advance(p, step, read, seen)
        near = np.abs(jumps[:, 0] - k.mean()) < reach + _BLOCK / 2
        weights = np.exp(special.xlogy(k, jumps[near]) - jumps[near] - special.gammaln(k + 1))
        result[near] += weights @ seen
    return result.reshape(*at.shape, readout.shape[1])
