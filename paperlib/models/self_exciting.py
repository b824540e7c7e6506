"""Ruggeri and Soyer's self-exciting process with latent bugs (section 4).

The fix after failure j brings a new bug (Z_j = 1) with probability p_j, and each new bug starts
a copy of the baseline power-law process:

    λ(t) = Mβ [t^(β-1) + Σ_(t_j < t) Z_j (t - t_j)^(β-1)]
    likelihood = Mⁿ βⁿ Π A_i · exp(-M·B)
    A_i = t_i^(β-1) + Σ_(j < i) Z_j (t_i - t_j)^(β-1),     B = T^β + Σ_j Z_j (T - t_j)^β

With M ~ Gamma(a, d), β ~ Gamma(ρ, l) and p_j ~ Beta(u, v), M and the p_j integrate out:

    p(β, Z | data) ∝ β^(ρ+n-1) exp(-lβ) · Π A_i · (d + B)^(-(a+n)) · Π u^Z_j v^(1-Z_j)

A sweep moves β by Metropolis, draws each Z_j, and draws M ~ Gamma(a + n, d + B). It costs O(n²).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paperlib.errors import InputError, finite, positive, positive_pair, whole
from paperlib.failures.log import Array, FailureLog
from paperlib.models.chains import Diagnostics, diagnose, run_chains
from paperlib.models.compiled import compiled

MAX_FAILURES = 2000
MAX_SIMULATED = 1_000_000
Pair = tuple[float, float]


class Priors(NamedTuple):
    scale: Pair
    shape: Pair
    bug: Pair
    shared: bool


@compiled
def _sums(lags: Array, z: Array, beta: float, a: Array) -> float:
    """Set a[i] = A_i / t_i^(β-1) and return B / T^β. `lags[j, i]` is log(1 - t_j/t_i)."""
    n, b = len(z), 1.0
    a[:] = 1.0
    for j in range(n):
        if z[j]:
            for i in range(j + 1, n):
                a[i] += np.exp((beta - 1) * lags[j, i])
            b += np.exp(beta * lags[j, n])
    return b


@compiled
def _log_rate(b: float, beta: float, log_end: float, priors: Priors) -> float:
    """log(d + B)."""
    return np.logaddexp(np.log(priors.scale[1]), beta * log_end + np.log(b))


@compiled
def _draw_bugs(
    lags: Array, z: Array, beta: float, a: Array, b: float,
    log_end: float, priors: Priors, rng: np.random.Generator,
) -> float:  # fmt: skip
    """Draw each Z_j given the others, keeping `a` in step. Returns the new `b`."""
    n, bugs, added = len(z), z.sum(), np.empty(len(z))
    for j in range(n):
        own = np.exp(beta * lags[j, n])
        b, bugs = max(b - z[j] * own, 1.0), bugs - z[j]
        log_odds, ratio = 0.0, 1.0
        for i in range(j + 1, n):
            added[i] = np.exp((beta - 1) * lags[j, i])
            a[i] = max(a[i] - z[j] * added[i], 1.0)
            ratio *= 1 + added[i] / a[i]
            if ratio > 1e200:
                log_odds, ratio = log_odds + np.log(ratio), 1.0
        u, v = priors.bug
        log_odds += np.log(ratio * ((u + bugs) / (v + n - 1 - bugs) if priors.shared else u / v))
        exposure = _log_rate(b + own, beta, log_end, priors) - _log_rate(b, beta, log_end, priors)
        z[j] = rng.random() * (1 + np.exp((priors.scale[0] + n) * exposure - log_odds)) < 1
        if z[j]:
            b, bugs = b + own, bugs + 1
            for i in range(j + 1, n):
                a[i] += added[i]
    return b


@compiled
def _chain(
    lags: Array, log_times: float, log_end: float, priors: Priors,
    warmup: int, draws: int, rng: np.random.Generator,
) -> tuple[Array, Array]:  # fmt: skip
    n = len(lags)
    z, a, trial = np.zeros(n, np.int64), np.empty(n), np.empty(n)
    kept, bugs, share = np.empty((3, draws)), np.zeros(n), rng.random()
    for j in range(n):
        z[j] = rng.random() < share
    beta, step = 0.3 + rng.random(), 2 / np.sqrt(n + 1)

    def log_density(beta: float, a: Array, b: float) -> float:  # of log β, given Z
        value = (priors.shape[0] + n) * np.log(beta) + beta * (log_times - priors.shape[1])
        return value + np.log(a).sum() - (priors.scale[0] + n) * _log_rate(b, beta, log_end, priors)

    for draw in range(-warmup, draws):
        b, proposal = _sums(lags, z, beta, a), beta * np.exp(step * rng.standard_normal())
        other = _sums(lags, z, proposal, trial)
        accept = np.log(rng.random()) < log_density(proposal, trial, other) - log_density(
            beta, a, b
        )
        if accept:
            beta, b, a, trial = proposal, other, trial, a
        b = _draw_bugs(lags, z, beta, a, b, log_end, priors, rng)
        if draw < 0:  # tune the step towards 44% acceptance, in warm-up only
            step *= np.exp((accept - 0.44) / 20)
            continue
        kept[0, draw] = rng.standard_gamma(priors.scale[0] + n)
        kept[0, draw] *= np.exp(-_log_rate(b, beta, log_end, priors))
        kept[1, draw], kept[2, draw] = beta, z.sum()
        bugs += z
    return kept, bugs / draws


@dataclass(frozen=True)
class SelfExcitingPosterior:
    """Posterior draws, and the chance that each fix brought a bug."""

    scale: Array
    """M, [chain, draw]."""
    shape: Array
    """β, [chain, draw]."""
    bug_count: Array
    """The number of fixes that brought a bug, [chain, draw]."""
    bug_probabilities: Array
    """P(Z_j = 1 | data), [failure]."""
    diagnostics: Diagnostics | None


def sample_self_exciting(
    log: FailureLog,
    draws: int = 5000,
    chains: int = 4,
    seed: int = 0,
    scale_prior: Pair = (0, 0),
    shape_prior: Pair = (2, 2),
    bug_prior: Pair = (1, 4),
    *,
    shared: bool = False,
    warmup: int = 300,
    check: bool = True,
) -> SelfExcitingPosterior:
    """Sample the posterior, using the failure-free time at the end of the log.

    Tied failures would make λ infinite for β < 1; they are parted by `FailureLog.untied`.

    Args:
        scale_prior: shape and rate of M's gamma prior. The default, ∝ 1/M, is the only one
            under which the unit of time does not matter.
        shape_prior: the same for β. The default is centred on 1, a constant rate.
        bug_prior: the beta prior of each p_j. The default expects a bug from one fix in five.
        shared: give all fixes one common p, so that the data can move it.
        check: compute `diagnostics`, and warn if the chains have not converged.

    >>> from paperlib import load
    >>> bool(np.median(sample_self_exciting(load("ntds")).shape) < 1)
    True
    """
    flat = np.array_equal(scale_prior, (0, 0))
    log.require("the self-exciting model", 2 if flat else 1, MAX_FAILURES)
    scale = (0.0, 0.0) if flat else positive_pair("scale_prior", scale_prior)
    shape, bug = positive_pair("shape_prior", shape_prior), positive_pair("bug_prior", bug_prior)
    priors, log = Priors(scale, shape, bug, bool(shared)), log.untied()
    sweeps = whole("warmup", warmup), whole("draws", draws, 4, 10_000_000)
    later = np.append(log.times, log.end)
    with np.errstate(divide="ignore"):  # log 0 marks a pair that does not count
        lags = np.log(np.maximum(later - log.times[:, None], 0) / later)
    sizes = float(np.log(log.times).sum()), float(np.log(log.end))
    kept, bugs = run_chains(lambda rng: _chain(lags, *sizes, priors, *sweeps, rng), chains, seed)
    diagnostics = diagnose({"M": kept[:, 0], "β": kept[:, 1]}) if check else None
    return SelfExcitingPosterior(kept[:, 0], kept[:, 1], kept[:, 2], bugs.mean(0), diagnostics)


def simulate_self_exciting(
    scale: float, shape: float, bug_probability: float, end: float, seed: int = 0
) -> tuple[Array, Array]:
    """Failure times up to `end`, and whether each fix brought a bug, one generation at a time."""
    positive("scale", scale), positive("shape", shape), positive("end", end)
    if not 0 <= finite("bug_probability", bug_probability) <= 1:
        raise InputError(f"bug_probability must be from 0 to 1, got {bug_probability}")
    rng, sources, times, bugs = np.random.default_rng(seed), np.zeros(1), np.empty(0), np.empty(0)
    while sources.size:
        expected = scale * (end - sources) ** shape
        if len(times) + expected.sum() > MAX_SIMULATED:
            raise InputError(f"the process passes {MAX_SIMULATED:,} failures before time {end:g}")
        born = np.repeat(sources, rng.poisson(expected))
        new = born + (end - born) * rng.random(born.size) ** (1 / shape)
        brings = rng.random(new.size) < bug_probability
        times, bugs, sources = np.append(times, new), np.append(bugs, brings), new[brings]
    return np.sort(times), bugs[np.argsort(times)].astype(bool)
