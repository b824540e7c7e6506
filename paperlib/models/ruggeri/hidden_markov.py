"""Ruggeri and Soyer's hidden Markov model (section 2), by Gibbs sampling.

Gap X_t is exponential with rate λ(Y_t), and the states Y_t follow a Markov chain with matrix P.
Each row of P has a Dirichlet prior and each rate a gamma prior, so that

    P_i | Y     ~ Dirichlet(α_ij + moves from i to j)                                   (3)
    λ(i) | Y, X ~ Gamma(a + failures in state i, b + time in state i)                   (4)
    P(Y_t | the rest) ∝ P[Y_t-1, Y_t] · λ(Y_t) exp(-λ(Y_t) X_t) · P[Y_t, Y_t+1]          (5)

The paper draws the states one at a time from (5). Our default draws them all at once, by
filtering forwards and sampling backwards. Between those two it offers λ and P a Metropolis jump,
with the states summed out, from a distribution fitted in warm-up; that loosens their tie to Y.

A failure-free time q at the end of the log is gap n + 1, unfinished. It has a state of its own and
the likelihood exp(-λ(Y_n+1) q). The paper leaves it out, as does `log.first(len(log))`.
"""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.arrays import Array, durations
from paperlib.errors import AccuracyWarning, InputError, finite, positive, positive_pair, whole
from paperlib.models.mcmc import MAX_CHAINS, MIN_DRAWS, Diagnostics, diagnose, in_threads
from paperlib.models.monte_carlo import streams
from paperlib.models.ruggeri.hidden_markov_checks import doubts
from paperlib.models.ruggeri.hidden_markov_sweeps import Model, filter_states
from paperlib.models.ruggeri.hidden_markov_warmup import SCOUTS, start_chains, warm_up

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_STATES = 20
MAX_KEPT = 400_000_000
"""The most transition probabilities that a posterior may hold: 3 GB."""
FORECAST_DRAWS = 10_000
"""The forecast averages over about so many draws."""
LOG_TIMES = (-700.0, 700.0)
"""The logarithms between which a quantile is sought."""
UNSEEN_SHARE = 0.25
"""A quantile is doubtful if empty states hold more than this share of the tail beyond it."""
REMEDY = "Raise draws; if that does not help, use fewer states or a tighter prior on the rates."


def log_likelihood(gaps: Array, rates: Array, moves: Array) -> tuple[float, Array]:
    """log p(gaps | λ, P) for a uniform first state, and P(Y_t | gaps up to t)."""
    gaps, rates, moves = (np.array(values, dtype=float) for values in (gaps, rates, moves))
    k = len(rates)
    if not len(gaps) or moves.shape != (k, k):
        raise InputError(f"{k} rates need a {k} by {k} matrix of moves, and at least one gap")
    p = np.empty((len(gaps), k))
    value = filter_states(gaps, len(gaps), np.full(k, 1 / k), rates, moves, p)
    return value, p / p.sum(axis=1, keepdims=True)


class Mixture(NamedTuple):
    """A mixture of exponential distributions."""

    weights: Array
    rates: Array
    unseen: float
    """The weight of the states that hold no failure, and so have their rate from the prior."""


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
    failures: Array
    """How many failures each state holds, [chain, draw, state]."""
    quiet: float
    """The failure-free time at the end of the log, which the next gap has already lasted."""
    quiet_state: Array | None
    """Y_n+1, [chain, draw], if there is such a time."""

    @property
    def state_probabilities(self) -> Array:
        """P(Y_t = i | data), [failure, state]."""
        return self.chain_state_probabilities.mean(axis=0)

    @property
    def stationary(self) -> Array:
        """The long-run share of gaps in each state, [chain, draw, state]."""
        k = self.rates.shape[-1]
        # π(I - P) = 0 and π·1 = 1 together say that π(I - P + ones) = ones.
        system = np.eye(k) - self.transitions.swapaxes(-1, -2) + 1
        try:
            return np.linalg.solve(system, np.ones(k))
        except np.linalg.LinAlgError:  # in some draw two states are never left
            return np.linalg.pinv(system) @ np.ones(k)

    def _wait(self) -> Mixture:
        """The time from the end of the log to the next failure."""
        kept = np.s_[:, :: max(1, self.last_state.size // FORECAST_DRAWS)]
        if self.quiet_state is None:
            rows = self.last_state[kept][..., None, None]
            weights = np.take_along_axis(self.transitions[kept], rows, axis=2).ravel()
        else:
            weights = np.eye(self.rates.shape[-1])[self.quiet_state[kept]].ravel()
        weights = weights / weights.sum()
        unseen = weights[self.failures[kept].ravel() == 0].sum()
        possible = weights > 0
        return Mixture(weights[possible], self.rates[kept].ravel()[possible], float(unseen))

    def next_gap_pdf(self, x: ArrayLike) -> Array:
        """The predictive density of the next gap, counted from the last failure.

        The gap has already lasted for `quiet`, so the density is zero before that.
        """
        wait = self._wait()
        waited = np.asarray(x, dtype=float) - self.quiet
        heights = wait.weights * wait.rates
        density = [heights @ np.exp(-wait.rates * max(time, 0)) for time in waited.ravel()]
        return np.reshape(density, waited.shape) * (waited >= 0)

    def next_gap_quantile(self, level: float) -> float:
        """The time from the last failure within which the next comes with probability `level`.

        It is at least `quiet`; subtract that for the wait from the end of the log.
        """
        if not 0 <= finite("level", level) <= 1:
            raise InputError(f"level must be from 0 to 1, got {level}")
        if level == 1:
            return np.inf
        wait = self._wait()
        if wait.unseen > UNSEEN_SHARE * (1 - level):
            warnings.warn(
                f"The prior, not the data, shapes the forecast of the next gap: with probability "
                f"{wait.unseen:.0%} that gap is in a state in which no failure has been seen. "
                "Use fewer states, or a rate prior that you believe.",
                AccuracyWarning,
                stacklevel=2,
            )

        def excess(log_time: float) -> float:
            with np.errstate(over="ignore"):
                return wait.weights @ -np.expm1(-wait.rates * np.exp(log_time)) - level

        shortest, longest = LOG_TIMES
        if excess(shortest) >= 0:
            return self.quiet
        if excess(longest) <= 0:
            return np.inf
        return self.quiet + float(np.exp(optimize.brentq(excess, shortest, longest)))


def checked_model(
    log: FailureLog,
    states: int,
    rate_prior: tuple[float, float],
    transition_prior: float = 1.0,
    first_state: ArrayLike | None = None,
) -> Model:
    """The checked inputs, in the form that the compiled steps take."""
    k = whole("states", states, 1, MAX_STATES)
    shape, rate = positive_pair("rate_prior", rate_prior)
    first = np.full(k, 1 / k)
    if first_state is not None:
        first = np.array(durations("first_state", first_state))
    if len(first) != k or abs(first.sum() - 1) > 1e-9:
        raise InputError(f"first_state must be {k} probabilities that sum to 1, got {first}")
    gaps = log.positive_gaps()
    if log.quiet > 0:
        gaps = np.append(gaps, log.quiet)
    return Model(gaps, len(log), first, shape, rate, positive("transition_prior", transition_prior))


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
    """Sample the posterior of the hidden Markov model, using the failure-free time at the end.

    One chain starts at the likelihood's maximum and the others far apart. Zero gaps follow
    `FailureLog.positive_gaps`.

    Args:
        rate_prior: shape and rate of each λ's gamma prior, in the log's unit of time.
        transition_prior: the Dirichlet parameter of every entry of P.
        first_state: the prior of Y_1, highest rate first; uniform by default.
        warmup: sweeps dropped before the `draws` that each chain keeps.
        single_site: use the paper's sampler, eq. (5).
        check: compute `diagnostics`, and warn if the chains have not converged, if a prior
            outweighs the data, or if ties or counts per period shape the answer.

    >>> from paperlib import load
    >>> post = sample_hidden_markov(load("ntds"))
    >>> round(float(np.median(post.rates[..., 0])), 2)
    0.17
    """
    model = checked_model(log, states, rate_prior, transition_prior, first_state)
    k = len(model.first)
    chains = whole("chains", chains, 1, MAX_CHAINS)
    draws = whole("draws", draws, MIN_DRAWS, MAX_KEPT // (chains * k**2))
    warmup = whole("warmup", warmup)

    started = start_chains(model, streams(seed, max(chains, SCOUTS)), bool(single_site))
    proposal = warm_up(started, warmup)
    runs = in_threads(lambda chain: chain.run(draws, proposal), started[:chains])

    rates = np.stack([run.rates for run in runs])
    moves = np.stack([run.moves for run in runs])
    last_states = np.stack([run.last_states for run in runs])
    probabilities = np.stack([run.visits for run in runs]) / draws

    diagnostics = None
    if check:
        for doubt in doubts(log, model, probabilities.mean(axis=0)):
            warnings.warn(doubt, AccuracyWarning, stacklevel=2)
        watched = {f"λ({i + 1})": rates[..., i] for i in range(k)}
        if k > 1:
            watched |= {f"P({i + 1}, {i + 1})": moves[..., i, i] for i in range(k)}
        if k > 1 and not single_site:
            watched["log-likelihood"] = np.stack([run.log_likelihood for run in runs])
        diagnostics = diagnose(watched, remedy=REMEDY)

    return HiddenMarkovPosterior(
        rates=rates,
        transitions=moves,
        chain_state_probabilities=probabilities[:, : len(log)],
        last_state=last_states[..., 0],
        diagnostics=diagnostics,
        failures=np.stack([run.failures for run in runs]),
        quiet=log.quiet,
        quiet_state=last_states[..., 1] if log.quiet > 0 else None,
    )
