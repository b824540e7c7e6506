"""The exact two-state posterior of a small data set that is recorded in whole time steps.

Given a path of states, λ and P integrate out. If state i holds n_i failures in a time S_i, stays
m_i times and is left l_i times, then with A_i = a + n_i and B_i = b + S_i

    p(path, data) = ½ Π_i Beta(1 + m_i, 1 + l_i) · Γ(A_i) b^a / (Γ(a) B_i^A_i)
    P(λ(1) > λ(0) | path, data) = I(B_0 / (B_0 + B_1); A_0, A_1)

where I is the regularised incomplete beta function. Call the first state 0. A path then matters
only through three whole numbers: its switches, and the failures and the time steps in state 1. So
the 2ⁿ paths need not be listed; it is enough to count them, failure by failure, in an array
[switches, failures, steps]. A path is in state 1 when its switches are odd.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.errors import InputError, check_log, positive_pair

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_CELLS = 100_000_000
"""The cube of the failures times the time steps, which bounds the memory."""
EVEN = np.s_[0::2]
ODD = np.s_[1::2]


class ExactPosterior(NamedTuple):
    """The result of `exact_two_states`."""

    bad_state: Array
    """P(Y_t is the state with the higher rate | data)."""
    log_evidence: float
    """The log marginal likelihood, log p(data)."""


def _whole_steps(log: FailureLog) -> Array:
    """The times between failures in whole time steps, if the sum is feasible."""
    steps = log.gaps / log.step
    if not steps.all() or not np.allclose(steps, steps.round(), rtol=0, atol=1e-6):
        raise InputError("the exact posterior needs failure times in whole time steps, and no ties")
    if len(log) ** 3 * steps.sum() > MAX_CELLS:
        raise InputError(
            f"{log.name} is too long, or its resolution too fine, for the exact posterior; "
            "use sample_hidden_markov"
        )
    return steps.round().astype(int)


def _extend(counts: Array, gap: int) -> Array:
    """The numbers of paths after one more failure, `gap` time steps later."""
    moved = np.pad(counts, ((0, 1), (0, 0), (0, 0)))
    moved[1:] += counts
    extended = np.zeros(np.add(counts.shape, (1, 1, gap)))
    extended[EVEN, :-1, :-gap] = moved[EVEN]
    extended[ODD, 1:, gap:] = moved[ODD]
    return extended


def _retract(values: Array, gap: int) -> Array:
    """For each path that lacks the last state, the sum of `values` over its two continuations."""
    moved = values[:, :-1, :-gap].copy()
    moved[ODD] = values[ODD, 1:, gap:]
    return moved[:-1] + moved[1:]


def exact_two_states(log: FailureLog, rate_prior: tuple[float, float]) -> ExactPosterior:
    """Sum over every path, for flat priors on P and Y_1. The failure-free time is left out."""
    check_log(log)
    shape, rate = positive_pair("rate_prior", rate_prior)
    gaps = _whole_steps(log)
    counts = [np.ones((1, 1, 1))]
    for gap in gaps[1:]:
        counts.append(_extend(counts[-1], gap))

    switches, failures, steps = np.indices(counts[-1].shape, sparse=True)
    held = (len(log) - failures, failures)
    shapes = [shape + number for number in held]
    times = [rate + log.step * number for number in (gaps.sum() - steps, steps)]
    spells = (switches // 2 + 1, (switches + 1) // 2)
    leaves = ((switches + 1) // 2, switches // 2)

    log_p = np.where(counts[-1] > 0, 2 * (shape * np.log(rate) - special.gammaln(shape)), -np.inf)
    for i in (0, 1):
        stays = np.maximum(held[i] - spells[i], 0)
        log_p += special.betaln(1 + stays, 1 + leaves[i])
        log_p += special.gammaln(shapes[i]) - shapes[i] * np.log(times[i])
    weights = np.exp(log_p - log_p.max())
    total = np.sum(counts[-1] * weights)

    one_is_bad = special.betainc(shapes[0], shapes[1], times[0] / (times[0] + times[1]))
    if_in_0 = weights * (1 - one_is_bad)
    if_in_1 = weights * one_is_bad
    bad = np.empty(len(log))
    for t in reversed(range(len(log))):
        bad[t] = np.sum(counts[t][EVEN] * if_in_0[EVEN]) + np.sum(counts[t][ODD] * if_in_1[ODD])
        if t > 0:
            if_in_0 = _retract(if_in_0, gaps[t])
            if_in_1 = _retract(if_in_1, gaps[t])
    return ExactPosterior(bad / total, float(np.log(total) + log_p.max()))
