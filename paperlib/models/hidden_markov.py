"""Ruggeri and Soyer's hidden Markov model (section 2), by Gibbs sampling.

Gap X_t is exponential with rate λ(Y_t), and the states Y_t follow a Markov chain with matrix P.
Each row of P has a Dirichlet prior and each rate a gamma prior, so that

    P_i | Y     ~ Dirichlet(α_ij + moves from i to j)                                   (3)
    λ(i) | Y, X ~ Gamma(a + gaps in state i, b + their sum)                             (4)
    P(Y_t | the rest) ∝ P[Y_t-1, Y_t] · λ(Y_t) exp(-λ(Y_t) X_t) · P[Y_t, Y_t+1]          (5)

The paper draws the states one at a time from (5). Our default draws them all at once, by
filtering forwards and sampling backwards. Between those two it offers λ and P a Metropolis jump,
with the states summed out, from a distribution fitted in warm-up; that loosens their tie to Y.
The failure-free time at the end is not used.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from paperlib.errors import InputError, positive, positive_pair, whole
from paperlib.failures.log import Array, FailureLog, durations
from paperlib.models import hidden_markov_sweeps as sweeps
from paperlib.models.chains import Diagnostics, diagnose, run_chains

MAX_STATES = 20


def log_likelihood(gaps: Array, rates: Array, moves: Array) -> tuple[float, Array]:
    """log p(gaps | λ, P) for a uniform first state, and P(Y_t | gaps up to t)."""
    p, first = np.empty((len(gaps), len(rates))), np.full(len(rates), 1 / len(rates))
    value = sweeps.emit(gaps, rates, p) + sweeps.forward(first, moves, p)
    return value, p / p.sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class HiddenMarkovPosterior:
    """Posterior draws. In every draw, state 0 is the one with the highest rate."""

    rates: Array
    """λ, [chain, draw, state]."""
    transitions: Array
    """P, [chain, draw, from, to]."""
    chain_state_probabilities: Array
    """P(Y_t = i | data) as each chain alone estimates it, [chain, failure, state]."""
    last_state: Array
    """Y_n, [chain, draw]."""
    diagnostics: Diagnostics | None

    @property
    def state_probabilities(self) -> Array:
        """P(Y_t = i | data), [failure, state]."""
        return self.chain_state_probabilities.mean(axis=0)

    @property
    def stationary(self) -> Array:
        """The long-run share of gaps in each state, [chain, draw, state]."""
        k = self.rates.shape[-1]
        return np.linalg.solve(np.eye(k) - self.transitions.swapaxes(-1, -2) + 1, np.ones(k))

    def _next(self) -> tuple[Array, Array]:
        """The next gap as a mixture of exponentials: weights and rates, from 4,000 draws or so."""
        row = np.take_along_axis(self.transitions, self.last_state[..., None, None], axis=2)[
            :, :, 0
        ]
        thin = slice(None, None, max(1, self.last_state.size // 4000))
        return row[:, thin].ravel() / row[:, thin].sum(), self.rates[:, thin].ravel()

    def next_gap_pdf(self, x: ArrayLike) -> Array:
        """The predictive density of the next gap."""
        weights, rates = self._next()
        return np.exp(-np.multiply.outer(x, rates)) @ (weights * rates)

    def next_gap_quantile(self, level: float) -> float:
        """The time within which the next failure comes with probability `level`."""
        (weights, rates), low, high = self._next(), -700.0, 700.0
        for _ in range(60):  # bisection on the logarithm
            middle = (low + high) / 2
            reached = weights @ -np.expm1(-np.exp(np.minimum(middle + np.log(rates), 9))) >= level
            low, high = (low, middle) if reached else (middle, high)
        return float(np.exp(high))


def sample_hidden_markov(
    log: FailureLog,
    states: int = 2,
    draws: int = 5000,
    chains: int = 4,
    seed: int = 0,
    rate_prior: tuple[float, float] = (0.01, 0.01),
    *,
    transition_prior: float = 1.0,
    first_state: ArrayLike | None = None,
    warmup: int = 500,
    single_site: bool = False,
    check: bool = True,
) -> HiddenMarkovPosterior:
    """Sample the posterior of the hidden Markov model. Zero gaps follow `FailureLog.positive_gaps`.

    Args:
        rate_prior: shape and rate of each λ's gamma prior, in the log's unit of time.
        transition_prior: the Dirichlet parameter of every entry of P.
        first_state: the prior of Y_1, highest rate first; uniform by default.
        warmup: sweeps dropped before the `draws` that each chain keeps.
        single_site: use the paper's sampler, eq. (5), from random states.
        check: compute `diagnostics`, and warn if the chains have not converged.

    >>> from paperlib import load
    >>> post = sample_hidden_markov(load("ntds"))
    >>> round(float(np.median(post.rates[..., 0])), 2)
    0.17
    """
    k, gaps = whole("states", states, 1, MAX_STATES), log.positive_gaps()
    prior = *positive_pair("rate_prior", rate_prior), positive("transition_prior", transition_prior)
    warmup, draws = whole("warmup", warmup), whole("draws", draws, 4, 100_000_000 // k**2)
    first = (
        np.ones(k) / k if first_state is None else np.array(durations("first_state", first_state))
    )
    if len(first) != k or abs(first.sum() - 1) > 1e-9:
        raise InputError(f"first_state must be {k} probabilities that sum to 1, got {first}")

    model, by_site = sweeps.Model(gaps, first, *prior), bool(single_site)

    def chain(rng: np.random.Generator) -> tuple[Array, ...]:
        if by_site:  # the paper does not say how it starts, so we assume nothing
            y = rng.integers(k, size=len(gaps))
        else:  # states that go by the size of the gaps, blurred differently in each chain
            y = np.argsort(np.argsort(gaps * rng.lognormal(size=len(gaps)))) * k // len(gaps)
        rates, proposal = np.geomspace(2, 1, k) / gaps.mean(), sweeps.NO_PROPOSAL
        for length in (warmup // 3, warmup - warmup // 3):
            kept = sweeps.sweep(model, y, rates, proposal, length, by_site, rng)
            if not by_site and 1 < k**2 < length / 10:
                proposal = sweeps.fit_proposal(*(part[length // 10 :] for part in kept[:2]))
        return sweeps.sweep(model, y, rates, proposal, draws, by_site, rng)

    rates, moves, last, visits = run_chains(chain, chains, seed)
    watched = {f"λ({i + 1})": rates[..., i] for i in range(k)}
    watched |= {f"P({i + 1}, {i + 1})": moves[..., i, i] for i in range(k) if k > 1}
    diagnostics = diagnose(watched) if check else None
    return HiddenMarkovPosterior(rates, moves, visits / draws, last, diagnostics)
