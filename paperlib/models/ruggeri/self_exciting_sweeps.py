"""The compiled steps of the self-exciting sampler; `self_exciting.py` states the model.

Powers of times would overflow in some units, so the steps work with two ratios, both at least 1:

    a_i = A_i / t_i^(β-1) = 1 + Σ_(j < i) Z_j (1 - t_j/t_i)^(β-1)
    b   = B / T^β         = 1 + Σ_j Z_j (1 - t_j/T)^β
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
LARGEST_PRODUCT = 1e200


class Priors(NamedTuple):
    """The priors of M, β and the p_j, and whether all repairs share one p."""

    scale: Pair
    shape: Pair
    bug: Pair
    shared: bool


class Times(NamedTuple):
    """The failure times, as logarithms."""

    lags: Array
    """[j, i]: log(1 - t_j/t_i). The last column has T for t_i."""
    log_product: float
    """Σ log t_i."""
    log_end: float


class Draws(NamedTuple):
    """The draws that one MCMC chain keeps."""

    scale: Array
    shape: Array
    bug_count: Array
    bug_totals: Array
    """The number of draws in which each repair introduced a fault."""


@compiled
def _ratios(lags: Array, bugs: Array, beta: float, a: Array) -> float:
    """Fill `a`, and return b."""
    n = len(bugs)
    a.fill(1.0)
    b = 1.0
    for j in range(n):
        if bugs[j]:
            for i in range(j + 1, n):
                a[i] += np.exp((beta - 1) * lags[j, i])
            b += np.exp(beta * lags[j, n])
    return b


@compiled
def _log_exposure(log_end: float, prior_rate: float, beta: float, b: float) -> float:
    """log(d + B), where d + B is the rate of M's gamma posterior."""
    return np.logaddexp(np.log(prior_rate), beta * log_end + np.log(b))


@compiled
def _log_density(times: Times, priors: Priors, beta: float, a: Array, b: float) -> float:
    """The log density of log β given Z, up to a constant."""
    n = len(a)
    value = (priors.shape[0] + n) * np.log(beta) - priors.shape[1] * beta
    value += beta * times.log_product
    for i in range(n):
        value += np.log(a[i])
    return value - (priors.scale[0] + n) * _log_exposure(times.log_end, priors.scale[1], beta, b)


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
    lags = times.lags
    count = bugs.sum()
    added = np.empty(n)
    for j in range(n):
        # Take fault j out, and see by what factor putting it in would raise Π A_i.
        own = np.exp(beta * lags[j, n])
        b = max(b - bugs[j] * own, 1.0)
        count -= bugs[j]
        log_odds = np.log(_prior_odds(priors, n - 1, count))
        gain = 1.0
        for i in range(j + 1, n):
            added[i] = np.exp((beta - 1) * lags[j, i])
            a[i] = max(a[i] - bugs[j] * added[i], 1.0)
            gain *= 1 + added[i] / a[i]
            if gain > LARGEST_PRODUCT:
                log_odds += np.log(gain)
                gain = 1.0
        log_odds += np.log(gain)

        with_bug = _log_exposure(times.log_end, priors.scale[1], beta, b + own)
        without = _log_exposure(times.log_end, priors.scale[1], beta, b)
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
        b = _ratios(times.lags, bugs, beta, a)
        new_beta = beta * np.exp(step * rng.standard_normal())
        new_b = _ratios(times.lags, bugs, new_beta, new_a)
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
            log_exposure = _log_exposure(times.log_end, priors.scale[1], beta, b)
            kept.scale[draw] = rng.standard_gamma(priors.scale[0] + n) * np.exp(-log_exposure)
            kept.shape[draw] = beta
            for j in range(n):
                kept.bug_count[draw] += bugs[j]
                kept.bug_totals[j] += bugs[j]
