"""The compiled steps of the self-exciting sampler; `self_exciting.py` states the model.

Powers of times would overflow in some units, so the steps work with two ratios, both at least 1:

    a_i = A_i / t_i^(β-1) = 1 + Σ_(j < i) Z_j (1 - t_j/t_i)^(β-1)
    b   = B / T^β         = 1 + Σ_j Z_j (1 - t_j/T)^β

For the exponential baseline the terms are g(t_i - t_j)/g(t_i) = e^(β t_j/T) and G(T - t_j)/G(T).
"""

from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.models.compiled import compiled

Pair = tuple[float, float]
Rng = np.random.Generator

FIRST_SHAPES = (0.2, 3.0)
"""Chains start with β between these, and with any proportion of the Z_j equal to 1."""
BEST_ACCEPTANCE = 0.44
"""The optimal acceptance rate of a Metropolis step in one dimension, which warm-up aims for."""
TUNING_SPEED = 0.05
LARGEST_PRODUCT = 1e100
MAX_DECAY = 400
"""The exponential baseline's β stays below this, where e^β times `LARGEST_PRODUCT` is finite."""
CANCELLED = 1e-8
"""A sum is added up again if taking out one term leaves less than this part of it."""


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


@compiled
def _added_to_a(times: Times, beta: float, j: int, i: int) -> float:
    """What Z_j = 1 adds to a_i."""
    return np.exp((beta if times.exponential else beta - 1) * times.lags[j, i])


@compiled
def _added_to_b(times: Times, beta: float, j: int) -> float:
    """What Z_j = 1 adds to b."""
    if times.exponential:
        return np.expm1(-beta * (1 - times.lags[j, -1])) / np.expm1(-beta)
    return np.exp(beta * times.lags[j, -1])


@compiled
def _a_without(times: Times, bugs: Array, beta: float, j: int, i: int) -> float:
    """a_i at Z_j = 0, added up afresh."""
    a = 1.0
    for other in range(i):
        if bugs[other] and other != j:
            a += _added_to_a(times, beta, other, i)
    return a


@compiled
def _ratios(times: Times, bugs: Array, beta: float, a: Array) -> float:
    """Fill `a`, and return b."""
    n = len(bugs)
    a.fill(1.0)
    b = 1.0
    for j in range(n):
        if bugs[j]:
            for i in range(j + 1, n):
                a[i] += _added_to_a(times, beta, j, i)
            b += _added_to_b(times, beta, j)
    return b


@compiled
def _log_exposure(times: Times, prior_rate: float, beta: float, b: float) -> float:
    """log(d + B), where d + B is the rate of M's gamma posterior."""
    log_mean = np.log(-np.expm1(-beta)) if times.exponential else beta * times.log_end
    return np.logaddexp(np.log(prior_rate), log_mean + np.log(b))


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
    added = np.empty(n)
    for j in range(n):
        # Take fault j out, and see by what factor putting it in would raise Π A_i.
        own = _added_to_b(times, beta, j)
        b = max(b - bugs[j] * own, 1.0)
        count -= bugs[j]
        log_odds = np.log(_prior_odds(priors, n - 1, count))
        gain = 1.0
        for i in range(j + 1, n):
            added[i] = _added_to_a(times, beta, j, i)
            if bugs[j]:
                a[i] -= added[i]
                if a[i] < CANCELLED * added[i]:
                    a[i] = _a_without(times, bugs, beta, j, i)
            gain *= 1 + added[i] / a[i]
            if gain > LARGEST_PRODUCT:
                log_odds += np.log(gain)
                gain = 1.0
        log_odds += np.log(gain)

        with_bug = _log_exposure(times, priors.scale[1], beta, b + own)
        without = _log_exposure(times, priors.scale[1], beta, b)
        log_odds -= (priors.scale[0] + n) * (with_bug - without)

        bugs[j] = rng.random() < 1 / (1 + np.exp(-log_odds))
        if bugs[j]:
            b += own
            count += 1
            for i in range(j + 1, n):
                a[i] += added[i]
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
