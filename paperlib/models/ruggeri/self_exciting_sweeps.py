"""The compiled steps of the self-exciting sampler; `self_exciting.py` states the model.

Powers of times would overflow in some units, so the steps work with two ratios, both at least 1:

    a_i = A_i / t_i^(β-1) = 1 + Σ_(j < i) Z_j (1 - t_j/t_i)^(β-1)
    b   = B / T^β         = 1 + Σ_j Z_j (1 - t_j/T)^β

For the exponential baseline the terms are g(t_i - t_j)/g(t_i) = e^(β t_j/T) and G(T - t_j)/G(T).
"""

import math
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.models.compiled import compiled, vectorised

Pair = tuple[float, float]
Rng = np.random.Generator

FIRST_SHAPES = (0.2, 3.0)
"""Chains start with β between these, and with any proportion of the Z_j equal to 1."""
BEST_ACCEPTANCE = 0.44
"""The optimal acceptance rate of a Metropolis step in one dimension, which warm-up aims for."""
TUNING_SPEED = 0.05
LARGEST_PRODUCT = 1e300
MAX_DECAY = 400
"""The exponential baseline's β stays below this, so that sums of terms e^β are finite."""
CANCELLED = 1e-8
"""A sum is added up again if taking out one term leaves less than this part of it."""
_TAYLOR = tuple(1 / math.factorial(k) for k in range(7, -1, -1))


class Priors(NamedTuple):
    """The priors of M, β and the p_j, and whether all repairs share one p."""

    scale: Pair
    shape: Pair
    bug: Pair
    shared: bool


class Times(NamedTuple):
    """The failure times, as the exponents of the baseline."""

    lags: Array
    """[j, i]: log(1 - t_j/t_i). The last column has T for t_i. For the exponential, t_j/T."""
    log_product: float
    """Σ log t_i. For the exponential, -Σ t_i/T."""
    log_end: float
    exponential: bool = False


class Draws(NamedTuple):
    """The draws that one MCMC chain keeps."""

    scale: Array
    shape: Array
    bug_count: Array
    bug_totals: Array
    """The number of draws in which each repair introduced a fault."""
    bugs: Array = np.zeros((0, 0), bool)
    """Z, [row, failure], of the draws at 0, s, 2s, ..., where s is the draws over the rows."""


@vectorised
def _exp(x: float) -> float:
    """e^x to twelve digits for |x| up to 40, as (e^(x/1024))^1024 with a Taylor series.

    Numba can take several of these at once, and only one `np.exp`. No power law's term passes e^40,
    and one below e^-40 is lost in a sum with 1. The hidden Markov sweeps have the like, which
    `compiled` forbids calling from here.
    """
    small = max(x, -40.0) / 1024
    value = 0.0
    for coefficient in _TAYLOR:
        value = value * small + coefficient
    return value**1024


@compiled
def _after(j: int, n: int) -> range:
    """The failures after j. Numba takes several at once only if it knows that none is negative."""
    return range(np.uint64(j + 1), np.uint64(n))


@vectorised
def _added_to_a(lags: Array, exponential: bool, beta: float, j: int, added: Array) -> None:
    """Fill `added` with what Z_j = 1 adds to each later a_i."""
    if exponential:
        term = np.exp(beta * lags[j, 0])
        for i in _after(j, len(added)):
            added[i] = term
    else:
        for i in _after(j, len(added)):
            added[i] = _exp((beta - 1) * lags[j, i])


@compiled
def _added_to_b(times: Times, beta: float, j: int) -> float:
    """What Z_j = 1 adds to b."""
    if times.exponential:
        return np.expm1(-beta * (1 - times.lags[j, -1])) / np.expm1(-beta)
    return np.exp(beta * times.lags[j, -1])


@vectorised
def _put_in(a: Array, added: Array, j: int) -> None:
    for i in _after(j, len(a)):
        a[i] += added[i]


@vectorised
def _take_out(a: Array, added: Array, j: int) -> bool:
    """Subtract, and return whether a difference has lost its digits."""
    cancelled = False
    for i in _after(j, len(a)):
        a[i] -= added[i]
        cancelled |= a[i] < CANCELLED * added[i]
    return cancelled


@vectorised
def _log_gain(a: Array, added: Array, j: int) -> float:
    """The logarithm of the factor by which adding `added` would raise Π a_i."""
    gain = 1.0
    for i in _after(j, len(a)):
        gain *= 1 + added[i] / a[i]
    if gain < LARGEST_PRODUCT:
        return np.log(gain)
    log_gain = 0.0
    for i in _after(j, len(a)):
        log_gain += np.log1p(added[i] / a[i])
    return log_gain


@compiled
def _ratios(times: Times, bugs: Array, beta: float, a: Array) -> float:
    """Fill `a`, and return b."""
    added = np.empty(len(a))
    a.fill(1.0)
    b = 1.0
    for j in range(len(bugs)):
        if bugs[j]:
            _added_to_a(times.lags, times.exponential, beta, j, added)
            _put_in(a, added, j)
            b += _added_to_b(times, beta, j)
    return b


@compiled
def _log_mean(times: Times, beta: float) -> float:
    """log G(T), which is log(B/b)."""
    return np.log(-np.expm1(-beta)) if times.exponential else beta * times.log_end


@compiled
def _log_exposure(times: Times, prior_rate: float, beta: float, b: float) -> float:
    """log(d + B), where d + B is the rate of M's gamma posterior."""
    return np.logaddexp(np.log(prior_rate), _log_mean(times, beta) + np.log(b))


@compiled
def _log_density(times: Times, priors: Priors, beta: float, a: Array, b: float) -> float:
    """The log density of log β given Z, up to a constant."""
    if times.exponential and beta > MAX_DECAY:
        return -np.inf
    n = len(a)
    value = (priors.shape[0] + n) * np.log(beta) - priors.shape[1] * beta
    value += beta * times.log_product
    for i in range(n):
        value += np.log(a[i])
    return value - (priors.scale[0] + n) * _log_exposure(times, priors.scale[1], beta, b)


@compiled
def _prior_odds(priors: Priors, others: int, other_bugs: int) -> float:
    """The prior odds that a repair introduced a fault, given the other Z_j."""
    u, v = priors.bug
    if priors.shared:
        return (u + other_bugs) / (v + others - other_bugs)
    return u / v


@compiled
def _draw_bugs(
    times: Times, priors: Priors, bugs: Array, beta: float, a: Array, b: float, rng: Rng
) -> float:
    """Draw each Z_j from its full conditional, keeping `a` up to date. Returns the new b."""
    n = len(bugs)
    count = bugs.sum()
    prior_rate = np.exp(np.log(priors.scale[1]) - _log_mean(times, beta))  # d, in the units of b
    added = np.empty(n)
    for j in range(n):
        _added_to_a(times.lags, times.exponential, beta, j, added)
        own = _added_to_b(times, beta, j)
        if bugs[j]:
            bugs[j] = 0
            count -= 1
            b = max(b - own, 1.0)
            if _take_out(a, added, j):
                _ratios(times, bugs, beta, a)

        log_odds = _log_gain(a, added, j)
        log_odds -= (priors.scale[0] + n) * np.log1p(own / (prior_rate + b))
        odds = _prior_odds(priors, n - 1, count) * np.exp(log_odds)
        if rng.random() < 1 / (1 + 1 / odds):
            bugs[j] = 1
            count += 1
            b += own
            _put_in(a, added, j)
    return b


@compiled
def run_chain(times: Times, priors: Priors, warmup: int, kept: Draws, rng: Rng) -> None:
    """Start an MCMC chain, warm it up and fill `kept`."""
    n = len(times.lags)
    bugs = np.zeros(n, np.int64)
    share = rng.random()
    for j in range(n):
        bugs[j] = rng.random() < share
    least, most = FIRST_SHAPES
    beta = least * (most / least) ** rng.random()
    step = 2 / np.sqrt(n + 1)
    a = np.empty(n)
    new_a = np.empty(n)
    stride = len(kept.shape) // max(len(kept.bugs), 1)

    for draw in range(-warmup, len(kept.shape)):
        b = _ratios(times, bugs, beta, a)
        new_beta = beta * np.exp(step * rng.standard_normal())
        new_b = _ratios(times, bugs, new_beta, new_a)
        density = _log_density(times, priors, beta, a, b)
        new_density = _log_density(times, priors, new_beta, new_a, new_b)
        accepted = np.log(rng.random()) < new_density - density
        if accepted:
            beta = new_beta
            b = new_b
            a, new_a = new_a, a

        b = _draw_bugs(times, priors, bugs, beta, a, b, rng)

        if draw < 0:
            step *= np.exp(TUNING_SPEED * (accepted - BEST_ACCEPTANCE))
        else:
            log_exposure = _log_exposure(times, priors.scale[1], beta, b)
            kept.scale[draw] = rng.standard_gamma(priors.scale[0] + n) * np.exp(-log_exposure)
            kept.shape[draw] = beta
            for j in range(n):
                kept.bug_count[draw] += bugs[j]
                kept.bug_totals[j] += bugs[j]
                if draw % stride == 0 and draw // stride < len(kept.bugs):
                    kept.bugs[draw // stride, j] = bugs[j]
