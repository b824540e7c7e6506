"""Ruggeri and Soyer's hidden Markov model (section 2), by Gibbs sampling.

Gap X_t is exponential with rate λ(Y_t), and the states Y_t follow a Markov chain with matrix P.
Each row of P has a Dirichlet prior and each rate a gamma prior, so that

    P_i | Y     ~ Dirichlet(α_ij + moves from i to j)                                   (3)
    λ(i) | Y, X ~ Gamma(a + gaps in state i, b + their sum)                             (4)
    P(Y_t | the rest) ∝ P[Y_t-1, Y_t] · λ(Y_t) exp(-λ(Y_t) X_t) · P[Y_t, Y_t+1]          (5)

The paper draws the states one at a time from (5). Our default draws them all at once, by
filtering forwards and sampling backwards. The failure-free time at the end is not used.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from paperlib.errors import InputError, positive, positive_pair, whole
from paperlib.failures.log import Array, FailureLog, durations
from paperlib.models.chains import Diagnostics, diagnose, run_chains
from paperlib.models.compiled import compiled

MAX_STATES = 20
Rng = np.random.Generator


@compiled
def _emit(gaps: Array, rates: Array, out: Array) -> float:
    """Fill out[t, i] with the density of gap t in state i, scaled so that no row underflows."""
    log_rates, removed = np.log(rates), 0.0
    for t in range(len(gaps)):
        top = -np.inf
        for i in range(len(rates)):
            out[t, i] = log_rates[i] - rates[i] * gaps[t]
            top = max(top, out[t, i])
        for i in range(len(rates)):
            out[t, i] = 1.0 if out[t, i] == top else np.exp(out[t, i] - top) + 1e-150
        removed += top
    return removed


@compiled
def _filter(first: Array, moves: Array, p: Array) -> float:
    """Turn densities into P(Y_t | gaps up to t), in place, and return the log of their scale."""
    scale, log_scale = 1.0, 0.0
    for t in range(len(p)):
        total = 0.0
        for j in range(len(first)):
            predicted = 0.0 if t else first[j]
            for i in range(len(first) if t else 0):
                predicted += p[t - 1, i] * moves[i, j]
            p[t, j] *= predicted
            total += p[t, j]
        for j in range(len(first)):
            p[t, j] /= total
        scale *= total
        if scale < 1e-100:
            scale, log_scale = 1.0, log_scale + np.log(scale)
    return log_scale + np.log(scale)


@compiled
def _draw_states(p: Array, first: Array, moves: Array, y: Array, by_site: bool, rng: Rng) -> None:
    """Draw Y given the densities `p`: site by site from (5), or backwards after filtering."""
    n, k = p.shape
    if not by_site:
        _filter(first, moves, p)
    for step in range(n):
        t, total = step if by_site else n - 1 - step, 0.0
        for i in range(k):
            if by_site:
                p[t, i] *= moves[y[t - 1], i] if t else first[i]
            if t < n - 1:
                p[t, i] *= moves[i, y[t + 1]]
            total += p[t, i]
        u, y[t] = rng.random() * total, 0
        while u > p[t, y[t]] and y[t] < k - 1:
            u -= p[t, y[t]]
            y[t] += 1


@compiled
def _draw_parameters(
    gaps: Array, y: Array, prior: tuple[float, float, float], rates: Array, moves: Array, rng: Rng
) -> None:
    """Draw P from (3) and λ from (4). Draws that underflow are kept just above zero."""
    shape, rate = np.full(len(rates), prior[0]), np.full(len(rates), prior[1])
    moves[:] = prior[2]
    for t in range(len(y)):
        shape[y[t]] += 1
        rate[y[t]] += gaps[t]
        if t:
            moves[y[t - 1], y[t]] += 1
    for i in range(len(rates)):
        rates[i], total = max(rng.standard_gamma(shape[i]) / rate[i], 1e-300), 0.0
        for j in range(len(rates)):
            moves[i, j] = max(rng.standard_gamma(moves[i, j]), 1e-100)
            total += moves[i, j]
        for j in range(len(rates)):
            moves[i, j] /= total


@compiled
def _rank(rates: Array, rank: Array) -> None:
    """Each state's place, from 0 for the highest rate."""
    for i in range(len(rates)):
        rank[i] = 0
        for j in range(len(rates)):
            rank[i] += rates[j] > rates[i] or (rates[j] == rates[i] and j < i)


@compiled
def _chain(
    gaps: Array, y: Array, first_by_rank: Array, prior: tuple[float, float, float],
    warmup: int, draws: int, by_site: bool, rng: Rng,
) -> tuple[Array, Array, Array, Array]:  # fmt: skip
    n, k = len(gaps), len(first_by_rank)
    rates, proposal, first, rank = np.ones(k), np.empty(k), np.zeros(k), np.empty(k, np.int64)
    moves, p, visits = np.empty((k, k)), np.empty((n, k)), np.zeros((n, k))
    kept_rates, kept_moves = np.empty((draws, k)), np.empty((draws, k, k))
    last = np.empty(draws, np.int64)
    for draw in range(-warmup, draws):
        _draw_parameters(gaps, y, prior, proposal, moves, rng)
        _rank(proposal, rank)
        # New rates may change the first state's rank, and so its prior: never, if that is uniform.
        if rng.random() * first[y[0]] <= first_by_rank[rank[y[0]]]:
            rates, proposal = proposal, rates
        _rank(rates, rank)
        for i in range(k):
            first[i] = first_by_rank[rank[i]]
        _emit(gaps, rates, p)
        _draw_states(p, first, moves, y, by_site, rng)
        if draw < 0:
            continue
        for i in range(k):  # the chain's labels may swap; those that we keep go by rate
            kept_rates[draw, rank[i]] = rates[i]
            for j in range(k):
                kept_moves[draw, rank[i], rank[j]] = moves[i, j]
        for t in range(n):
            visits[t, rank[y[t]]] += 1
        last[draw] = rank[y[-1]]
    return kept_rates, kept_moves, visits, last


def log_likelihood(gaps: Array, rates: Array, moves: Array) -> tuple[float, Array]:
    """log p(gaps | λ, P) for a uniform first state, and P(Y_t | gaps up to t)."""
    p = np.empty((len(gaps), len(rates)))
    return _emit(gaps, rates, p) + _filter(np.full(len(rates), 1 / len(rates)), moves, p), p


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
    sweeps = whole("warmup", warmup), whole("draws", draws, 4, 100_000_000 // k**2)
    first = (
        np.ones(k) / k if first_state is None else np.array(durations("first_state", first_state))
    )
    if len(first) != k or abs(first.sum() - 1) > 1e-9:
        raise InputError(f"first_state must be {k} probabilities that sum to 1, got {first_state}")

    def chain(rng: Rng) -> tuple[Array, ...]:
        if single_site:  # the paper does not say how it starts, so we assume nothing
            start = rng.integers(k, size=len(gaps))
        else:  # states that go by the size of the gaps, blurred differently in each chain
            start = np.argsort(np.argsort(gaps * rng.lognormal(size=len(gaps)))) * k // len(gaps)
        return _chain(gaps, start, first, prior, *sweeps, bool(single_site), rng)

    rates, moves, visits, last = run_chains(chain, chains, seed)
    watched = {f"λ({i + 1})": rates[..., i] for i in range(k)}
    watched |= {f"P({i + 1}, {i + 1})": moves[..., i, i] for i in range(k) if k > 1}
    diagnostics = diagnose(watched) if check else None
    return HiddenMarkovPosterior(rates, moves, visits / sweeps[1], last, diagnostics)
