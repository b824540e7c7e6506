"""Ruggeri and Soyer's self-exciting (Hawkes) process with latent faults (section 4).

The repair after failure j introduces a new fault (Z_j = 1) with probability p_j, and each new fault
adds a copy of the baseline power-law process to the failure intensity:

    λ(t) = Mβ [t^(β-1) + Σ_(t_j < t) Z_j (t - t_j)^(β-1)]
    likelihood = Mⁿ βⁿ Π A_i · exp(-M·B)
    A_i = t_i^(β-1) + Σ_(j < i) Z_j (t_i - t_j)^(β-1),     B = T^β + Σ_j Z_j (T - t_j)^β

With M ~ Gamma(a, d), β ~ Gamma(ρ, l) and p_j ~ Beta(u, v), M and the p_j integrate out:

    p(β, Z | data) ∝ β^(ρ+n-1) exp(-lβ) · Π A_i · (d + B)^(-(a+n)) · Π u^Z_j v^(1-Z_j)

A sweep moves β by Metropolis, draws each Z_j, and draws M ~ Gamma(a + n, d + B). It costs O(n²).
Another baseline M·g(t; β) puts its g and G in the places of βt^(β-1) and t^β; see `baselines.py`.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, Seed, as_seed, brief
from paperlib.errors import (
    AccuracyWarning,
    InputError,
    check_log,
    finite,
    positive,
    positive_pair,
    whole,
)
from paperlib.models.fitted import (
    MAX_TIED_SHARE,
    PATHS,
    REACH,
    Posterior,
    length_of,
    most_simulated,
    quantiles_of,
    tied_share,
    wait_until,
)
from paperlib.models.mcmc import MAX_CHAINS, MIN_DRAWS, Diagnostics, diagnose, in_threads
from paperlib.models.monte_carlo import streams
from paperlib.models.ruggeri import baselines
from paperlib.models.ruggeri.self_exciting_paths import Sources
from paperlib.models.ruggeri.self_exciting_sweeps import (
    MAX_DECAY,
    Draws,
    Pair,
    Priors,
    Times,
    run_chain,
)

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_FAILURES = 2000
MAX_DRAWS = 10_000_000
MAX_SIMULATED = 1_000_000
MAX_PULL = 1.0
"""By how many posterior standard deviations a prior may move log M or log β."""
MAX_PRIOR_SHARE = 0.5
"""How much of the posterior's precision a prior may supply."""
MAX_PRIOR_GAIN = 1.5
"""The factor by which the faults that the prior expects may raise a forecast's median."""
REMEDY = "Raise the draws of the self-exciting model (bug_draws in a report)."


@dataclass(frozen=True)
class SelfExcitingPosterior(Posterior):
    """Posterior draws, and the probability that each repair introduced a fault."""

    scale: Array
    """M, [chain, draw]."""
    shape: Array
    """β, [chain, draw]."""
    bug_count: Array
    """The number of repairs that introduced a fault, [chain, draw]."""
    bug_probabilities: Array
    """P(Z_j = 1 | data), [failure]."""
    diagnostics: Diagnostics | None
    """None if `check` was off."""
    _sources: Sources = field(default=None, repr=False)  # type: ignore[assignment]
    _seed: int = field(default=0, repr=False)

    __repr__ = brief

    @property
    def draws(self) -> dict[str, Array]:
        """M, β and the number of new faults."""
        return {"M": self.scale, "β": self.shape, "new faults": self.bug_count}

    def chance_of_none(self, period: float) -> float:
        """The probability of no failure in the coming period."""
        return self._sources.chance_of_none(length_of(period))

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure, as in `Fitted`."""
        return wait_until(level, self.chance_of_none, REACH * self._sources.end)

    def count_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of failures in the coming period, as in `Fitted`."""
        most = most_simulated(len(self.bug_probabilities))
        rng = np.random.default_rng([self._seed, 1])
        counts = self._sources.counts(length_of(period), most, rng)
        p = self._sources.bug_probability
        if self.diagnostics and not np.ptp(p):  # p is the prior's, since no repair shares it
            without = self._sources._replace(bug_probability=0 * p).counts(period, most, rng)
            if np.median(counts) > MAX_PRIOR_GAIN * (1 + np.median(without)):
                warnings.warn(
                    "The prior, not the data, shapes this forecast: much of it comes from faults "
                    f"that future repairs are assumed to introduce, with probability {p[0]:.2g}. "
                    "Give shared=True, so that the data can move that probability.",
                    AccuracyWarning,
                    stacklevel=2,
                )
        return quantiles_of(counts, levels, self.chance_of_none(period), most)


def sample_self_exciting(
    log: FailureLog,
    draws: int = 5000,
    chains: int = 4,
    seed: Seed = 0,
    scale_prior: Pair = (0, 0),
    shape_prior: Pair | None = None,
    bug_prior: Pair = (1, 4),
    *,
    baseline: str = "power-law",
    shared: bool = False,
    warmup: int = 300,
    check: bool = True,
) -> SelfExcitingPosterior:
    r"""Sample the posterior of the self-exciting (Hawkes) process with latent faults.

    The repair after failure j introduces a fault (Z_j = 1) with probability p_j. The intensity is

    .. math:: \lambda(t) = M\beta \Big[ t^{\beta-1} + \sum_{t_j < t} Z_j (t - t_j)^{\beta-1} \Big].

    Ties would make it infinite for β < 1, and are broken by `FailureLog.untied`.

    Parameters
    ----------
    log : FailureLog
        Up to 2,000 failures. The failure-free time at the end is used.
    draws : int
        The draws that each chain keeps.
    chains : int
        The number of MCMC chains.
    seed : int or Generator
        The random seed.
    scale_prior : (float, float)
        The shape and rate of M's gamma prior. The default, ∝ 1/M, is the only one under which the
        unit of time does not matter.
    shape_prior : (float, float), optional
        The same for β. For the power law the default, (2, 2), is centred on a constant intensity.
        For the exponential baseline it is (1, 0.2).
    bug_prior : (float, float)
        The beta prior of each p_j. The default expects a fault from one repair in five.
    baseline : {"power-law", "exponential"}
        The intensity of the program, and of each new fault from its repair on. The second is
        M(β/T) exp(-βt/T), for the observation time T.
    shared : bool
        Give all repairs one common p, so that the data can move it.
    warmup : int
        The sweeps that each chain discards first.
    check : bool
        Compute `diagnostics`, and warn if the chains have not converged, if a prior outweighs the
        data, or if many failures are tied or grouped.

    Returns
    -------
    SelfExcitingPosterior
        Draws of M and β, and the probability of each Z_j.

    References
    ----------
    Ruggeri and Soyer, section 4, with its full conditionals derived again.

    Examples
    --------
    >>> from paperlib import load
    >>> bool(np.median(sample_self_exciting(load("ntds")).shape) < 1)
    True
    """
    check_log(log)
    usual_prior = baselines.named(baseline).shape_prior
    flat = np.array_equal(scale_prior, (0, 0))
    log.require("the self-exciting model", 2 if flat else 1, MAX_FAILURES)
    priors = Priors(
        scale=(0.0, 0.0) if flat else positive_pair("scale_prior", scale_prior),
        shape=positive_pair("shape_prior", usual_prior if shape_prior is None else shape_prior),
        bug=positive_pair("bug_prior", bug_prior),
        shared=bool(shared),
    )
    warmup = whole("warmup", warmup)
    draws = whole("draws", draws, MIN_DRAWS, MAX_DRAWS)
    chains = whole("chains", chains, 1, MAX_CHAINS)
    seed = as_seed(seed)
    times = _exponents(log.untied(), baseline)

    def chain(rng: np.random.Generator) -> Draws:
        bugs = np.zeros((min(draws, PATHS // chains or 1), len(log)), bool)
        kept = Draws(np.empty(draws), np.empty(draws), np.zeros(draws), np.zeros(len(log)), bugs)
        run_chain(times, priors, warmup, kept, rng)
        return kept

    runs = in_threads(chain, streams(seed, chains))
    posterior = SelfExcitingPosterior(
        scale=np.stack([run.scale for run in runs]),
        shape=np.stack([run.shape for run in runs]),
        bug_count=np.stack([run.bug_count for run in runs]),
        bug_probabilities=np.mean([run.bug_totals for run in runs], axis=0) / draws,
        diagnostics=None,
        _sources=_sources_now(log.untied(), baseline, priors, runs, seed),
        _seed=seed,
    )
    if not check:
        return posterior

    for doubt in _doubts(log, priors, posterior):
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)
    watched = {"β": posterior.shape}
    if _is_representable(posterior.scale):
        watched = {"M": posterior.scale} | watched
    if np.ptp(posterior.bug_count) > 1:  # R-hat means nothing for a count that hardly moves
        watched["new bugs"] = posterior.bug_count
    return replace(posterior, diagnostics=diagnose(watched, remedy=REMEDY))


def _sources_now(
    log: FailureLog, baseline: str, priors: Priors, runs: list[Draws], seed: int
) -> Sources:
    """A path for each draw whose Z was kept."""
    bugs = np.concatenate([run.bugs for run in runs])
    rows = np.arange(len(runs[0].bugs)) * (len(runs[0].shape) // len(runs[0].bugs))
    u, v = priors.bug
    bug_probability = np.full(len(bugs), u / (u + v))  # each new p_j is a fresh draw of its prior
    if priors.shared:
        count = bugs.sum(axis=1)
        bug_probability = np.random.default_rng([seed, 0]).beta(u + count, v + len(log) - count)
    path, source = np.nonzero(np.insert(bugs, 0, True, axis=1))
    return Sources(
        path=path,
        born=np.append(0, log.times)[source] - log.end,
        scale=np.concatenate([run.scale[rows] for run in runs]),
        shape=np.concatenate([run.shape[rows] for run in runs]),
        bug_probability=bug_probability,
        baseline=baseline,
        end=log.end,
    )


def _exponents(log: FailureLog, baseline: str) -> Times:
    """The failure times in the form that the compiled steps take."""
    if baseline == "exponential":
        fractions = log.times / log.end
        return Times(np.tile(fractions[:, None], len(log) + 1), -float(fractions.sum()), 0.0, True)
    later = np.append(log.times, log.end)
    with np.errstate(divide="ignore"):  # log 0 marks a pair that does not count
        lags = np.log(np.maximum(later - log.times[:, None], 0) / later)
    return Times(lags, float(np.log(log.times).sum()), float(np.log(log.end)))


def _is_representable(draws: Array) -> bool:
    """Whether no draw has underflowed or overflowed."""
    return bool(np.all((draws > 0) & np.isfinite(draws)))


def _outweighs(prior: Pair, draws: Array) -> bool:
    """Whether a gamma prior decides a parameter x.

    In log x the log prior has the slope shape - rate·x, which moves the posterior by slope times
    variance, and the curvature rate·x, which is its part of 1/variance.
    """
    shape, rate = prior
    curvature = rate * np.median(draws)
    spread = np.log(draws).std()
    return abs(shape - curvature) * spread > MAX_PULL or curvature * spread**2 > MAX_PRIOR_SHARE


def _doubts(log: FailureLog, priors: Priors, posterior: SelfExcitingPosterior) -> Iterator[str]:
    """The cause and the remedy of each warning about a posterior."""
    if not _is_representable(posterior.scale):
        yield (
            "M of the self-exciting model is too small or too large for a computer in this unit of "
            "time. Choose a unit in which observation lasts about 1."
        )
    elif _outweighs(priors.scale, posterior.scale):
        yield (
            "The prior of M outweighs the data in the self-exciting model. M depends on the unit "
            "of time; scale_prior=(0, 0) suits every unit."
        )
    if _outweighs(priors.shape, posterior.shape):
        yield (
            "The prior of β outweighs the data in the self-exciting model, so β and the new "
            "faults are partly assumed. Use more failures, or a weaker shape_prior in "
            "sample_self_exciting."
        )
    if posterior.shape.max() > 0.9 * MAX_DECAY:
        yield (
            f"β of the self-exciting model comes near {MAX_DECAY}, beyond which the sampler is not "
            "reliable. Use a shape_prior that keeps it lower, or another baseline."
        )
    if priors.shared and sum(priors.bug) > max(len(log), 5):
        yield (
            "The prior of the shared probability of a new fault outweighs the data: it counts for "
            f"{sum(priors.bug):.3g} repairs, and the data have {len(log):,}. Use a smaller "
            "bug_prior."
        )
    tied = tied_share(log.times)
    if tied > MAX_TIED_SHARE:
        yield (
            f"{tied:.0%} of the failures are tied with the one before. The self-exciting model "
            "takes each tie for clustering caused by a new fault, so it counts too many. Record "
            "finer times, or merge reports of one failure."
        )
    if log.periods is not None:
        yield (
            "The data are only counts per period (grouped data), so the clustering by which the "
            "self-exciting model detects a new fault is imputed or lost. Do not rely on its count "
            "of new faults. Record the time of each failure."
        )


def simulate_self_exciting(
    scale: float,
    shape: float,
    bug_probability: float,
    end: float,
    seed: Seed = 0,
    baseline: str = "power-law",
) -> tuple[Array, Array]:
    """Simulate the self-exciting process, one generation of failures at a time.

    A fault introduced at s has a Poisson number of failures with mean M·G(end - s). Each comes
    when G has reached a uniform part of that, and its repair may introduce a fault in turn.

    Parameters
    ----------
    scale, shape : float
        M and β. M is the expected number of failures of one fault: in its first unit of time for
        the power law, and in all for the exponential baseline.
    bug_probability : float
        p, the same for every repair.
    end : float
        When observation stops.
    seed : int or Generator
        The random seed.
    baseline : {"power-law", "exponential"}
        As in `sample_self_exciting`, with `end` for T.

    Returns
    -------
    times : ndarray, shape (failures,)
        The failure times, in order.
    bugs : ndarray of bool, shape (failures,)
        Z_j: whether each repair introduced a fault.

    References
    ----------
    Ruggeri and Soyer, section 4.

    Examples
    --------
    >>> times, bugs = simulate_self_exciting(5, 0.5, 0, end=100)
    >>> bool(times.max() <= 100), bool(bugs.any())
    (True, False)
    """
    scale = positive("scale", scale)
    shape = positive("shape", shape)
    end = positive("end", end)
    if not 0 <= finite("bug_probability", bug_probability) <= 1:
        raise InputError(f"bug_probability must be from 0 to 1, got {bug_probability}")
    curve = baselines.named(baseline)
    rng = np.random.default_rng(as_seed(seed))

    sources = np.zeros(1)
    times = np.empty(0)
    bugs = np.empty(0, dtype=bool)
    while sources.size:
        with np.errstate(over="ignore"):
            expected = scale * curve.mean(end - sources, shape, end)
        if len(times) + expected.sum() > MAX_SIMULATED:
            raise InputError(f"the process passes {MAX_SIMULATED:,} failures before time {end:g}")
        born = np.repeat(sources, rng.poisson(expected))
        reached = rng.random(born.size) * curve.mean(end - born, shape, end)
        new_times = np.minimum(born + curve.inverse(reached, shape, end), end)
        new_bugs = rng.random(born.size) < bug_probability
        times = np.append(times, new_times)
        bugs = np.append(bugs, new_bugs)
        sources = new_times[new_bugs]
    order = np.argsort(times)
    return times[order], bugs[order]
