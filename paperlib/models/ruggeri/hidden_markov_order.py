"""How many hidden states the data support (Ruggeri and Soyer, sections 1 and 5).

    marginal likelihood   Z = ∫ p(X | θ) p(θ) dθ, where θ is λ and P
    BIC                   -2 max log p(X | θ) + k² log n, for k rates and k(k - 1) free transitions

Z comes from bridge sampling. Given a path of states Y, θ has the gamma and Dirichlet posterior of
eqs. (3) and (4). Let q be the mean of these over some paths drawn from the posterior, and let
r = k! p(X | θ) p(θ) / q(θ) where the rates are in order, and 0 elsewhere. Then Z solves

    mean of r/(r + Z) over draws from q  =  mean of Z/(r + Z) over draws from the posterior.

Either side measures how far q and the posterior overlap. Both Z and the BIC use the times between
failures alone, not the failure-free time at the end.
"""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import optimize, special

from paperlib.arrays import Array, Seed
from paperlib.errors import AccuracyWarning, check_log, whole
from paperlib.models.mcmc import in_threads
from paperlib.models.monte_carlo import streams
from paperlib.models.ruggeri.hidden_markov import MAX_STATES, checked_model, too_vague
from paperlib.models.ruggeri.hidden_markov_em import maximise, usual_starts
from paperlib.models.ruggeri.hidden_markov_sweeps import (
    MIN_RATE,
    Model,
    Proposal,
    Rng,
    forward_filter,
)
from paperlib.models.ruggeri.hidden_markov_warmup import SCOUTS, Chain, start_chains, warm_up

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

WARMUP = 500
DRAWS_PER_PATH = 5
MAX_PATHS = 1000
MAX_ERROR = 0.5
"""In nats. Runs that differ by more have probably missed a part of the posterior."""
MIN_OVERLAP = 5.0
"""In draws."""


class _Posteriors(NamedTuple):
    """The parameters of eqs. (3) and (4), with a row for each path."""

    shapes: Array
    times: Array
    transitions: Array

    def log_density(self, log_rates: Array, transitions: Array) -> Array:
        """The log of their mean density, for each of some draws of log λ and P."""
        log_heights = np.sum(self.shapes * np.log(self.times) - special.gammaln(self.shapes), 1)
        log_heights += special.gammaln(self.transitions.sum(axis=2)).sum(axis=1)
        log_heights -= special.gammaln(self.transitions).sum(axis=(1, 2))
        each = log_heights + log_rates @ self.shapes.T - np.exp(log_rates) @ self.times.T
        each += np.tensordot(np.log(transitions), self.transitions, axes=((1, 2), (1, 2)))
        return np.asarray(special.logsumexp(each, axis=1)) - np.log(len(self.shapes))

    def draw(self, count: int, rng: Rng) -> tuple[Array, Array]:
        """Draws of log λ and P from their mean."""
        rows = rng.integers(len(self.shapes), size=count)
        shapes = self.shapes[rows]
        # Gamma(a) is Gamma(a + 1)·U^(1/a), whose logarithm does not underflow for a small a.
        log_gammas = np.log(rng.gamma(shapes + 1)) - rng.exponential(1 / shapes)
        weights = rng.gamma(self.transitions[rows])
        return log_gammas - np.log(self.times[rows]), weights / weights.sum(axis=2, keepdims=True)


def _given_paths(model: Model, paths: Array) -> _Posteriors:
    """Paths of no length give the prior."""
    there = np.eye(len(model.first))[paths]
    return _Posteriors(
        shapes=model.shape + there.sum(axis=1),
        times=model.rate + model.gaps[: paths.shape[1]] @ there,
        transitions=model.concentration + there[:, :-1].swapaxes(1, 2) @ there[:, 1:],
    )


def _log_ratios(model: Model, q: _Posteriors, log_rates: Array, transitions: Array) -> Array:
    """log r, for draws whose rates are in order."""
    k = len(model.first)
    log_rates = np.maximum(log_rates, np.log(MIN_RATE))
    scratch = np.empty((len(model.gaps), k))
    log_likelihoods = [
        forward_filter(model.gaps, model.failures, model.first, rates, matrix, scratch)
        for rates, matrix in zip(np.exp(log_rates), transitions, strict=True)
    ]
    prior = _given_paths(model, np.empty((1, 0), int))
    log_posterior = log_likelihoods + prior.log_density(log_rates, transitions)
    return special.gammaln(k + 1) + log_posterior - q.log_density(log_rates, transitions)


def _bridge(chain: Chain, proposal: Proposal, draws: int) -> tuple[float, float]:
    """One estimate of log Z, and the overlap in draws."""
    paths = []
    for _ in range(min(draws // DRAWS_PER_PATH + 1, MAX_PATHS)):
        chain.run(DRAWS_PER_PATH, proposal)
        paths.append(chain.path.copy())
    q = _given_paths(chain.model, np.array(paths))

    kept = chain.run(draws, proposal)
    of_posterior = _log_ratios(chain.model, q, np.log(kept.rates), kept.transitions)
    log_rates, transitions = q.draw(draws, chain.rng)
    in_order = np.all(np.diff(log_rates) < 0, axis=1)
    if not in_order.any():
        return float(of_posterior.min()), 0.0
    of_q = _log_ratios(chain.model, q, log_rates[in_order], transitions[in_order])

    def imbalance(log_z: float) -> float:
        return special.expit(of_q - log_z).sum() - special.expit(log_z - of_posterior).sum()

    both = np.append(of_q, of_posterior)
    margin = np.log(draws) + 1
    log_z = optimize.brentq(imbalance, both.min() - margin, both.max() + margin)
    return log_z, special.expit(of_q - log_z).sum()


def log_marginal_likelihood(
    log: FailureLog,
    states: int,
    rate_prior: tuple[float, float] = (0.01, 0.01),
    particles: int = 1000,
    runs: int = 4,
    seed: Seed = 0,
) -> tuple[float, float]:
    r"""The marginal likelihood of a number of hidden states, by bridge sampling.

    .. math:: Z = \int p(x \mid \lambda, P) \, p(\lambda, P) \, d\lambda \, dP

    Parameters
    ----------
    log : FailureLog
        The failure data. The failure-free time at the end is left out.
    states : int
        k. For one state the result is exact.
    rate_prior : (float, float)
        As in `sample_hidden_markov`.
    particles : int
        The draws that each run takes from either side of the bridge.
    runs : int
        The number of independent runs.
    seed : int or Generator
        Of the random numbers.

    Returns
    -------
    estimate : float
        log Z, for times in the unit of `log`.
    error : float
        Its Monte Carlo standard error.

    References
    ----------
    Ruggeri and Soyer, section 5, which leaves the number of states open.

    Examples
    --------
    >>> from paperlib import load
    >>> one, _ = log_marginal_likelihood(load("ntds"), states=1)
    >>> two, _ = log_marginal_likelihood(load("ntds"), states=2)
    >>> two > one
    True
    """
    check_log(log)
    model = checked_model(log.first(len(log)), states, rate_prior)
    particles = whole("particles", particles, 2)
    runs = whole("runs", runs, 2)
    chains = start_chains(model, streams(seed, max(runs, SCOUTS)), by_site=False)
    proposal = warm_up(chains, WARMUP)
    results = in_threads(lambda chain: _bridge(chain, proposal, particles), chains[:runs])
    for doubt in too_vague(model):
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)
    estimates, overlaps = np.transpose(results)
    error = float(estimates.std(ddof=1) / np.sqrt(runs))
    if states > 1 and (error > MAX_ERROR or overlaps.mean() < MIN_OVERLAP):
        warnings.warn(
            f"The marginal likelihood of {states} states is unreliable: its runs disagree, or rest "
            "on a few draws. Go by the BIC, or raise particles in log_marginal_likelihood.",
            AccuracyWarning,
            stacklevel=2,
        )
    return float(estimates.mean()), error


def maximum_log_likelihood(log: FailureLog, states: int, starts: int = 5, seed: Seed = 0) -> float:
    """The highest log-likelihood found by `starts` searches, each from many points."""
    check_log(log)
    k = whole("states", states, 1, MAX_STATES)
    gaps = log.positive_gaps()
    return max(
        maximise(gaps, len(gaps), k, usual_starts(k), rng).log_likelihood
        for rng in streams(seed, whole("starts", starts, 1))
    )


def bic(log: FailureLog, states: int, seed: Seed = 0) -> float:
    """The Bayesian information criterion: lower is better."""
    best = maximum_log_likelihood(log, states, starts=2, seed=seed)
    return -2 * best + states**2 * float(np.log(len(log)))
