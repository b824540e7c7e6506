"""Ruggeri and Soyer's hidden Markov model (section 2), by Gibbs sampling.

The time between failures X_t is exponential with hazard rate λ(Y_t), and the states Y_t follow a
Markov chain with transition matrix P. Each row of P has a Dirichlet prior and each rate a gamma
prior, so that the full conditionals are

    P_i | Y     ~ Dirichlet(α_ij + transitions from i to j)                             (3)
    λ(i) | Y, X ~ Gamma(a + failures in state i, b + time in state i)                   (4)
    P(Y_t | the rest) ∝ P[Y_t-1, Y_t] · λ(Y_t) exp(-λ(Y_t) X_t) · P[Y_t, Y_t+1]         (5)

The paper draws the states one at a time from (5). Our default draws them all at once, by forward
filtering and backward sampling. Between those two it makes an independence Metropolis step (a
"jump") in λ and P, with the states summed out and a proposal fitted in warm-up; that weakens their
dependence on Y.

A failure-free time q at the end of the data is X_n+1, right-censored. It has a state of its own and
the likelihood exp(-λ(Y_n+1) q). The paper leaves it out, as does `log.first(len(log))`.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.arrays import Array, Seed, as_seed, brief, durations
from paperlib.errors import (
    AccuracyWarning,
    InputError,
    check_log,
    finite,
    positive,
    positive_pair,
    whole,
)
from paperlib.models.fitted import PATHS, Posterior, length_of, most_simulated, quantiles_of
from paperlib.models.mcmc import MAX_CHAINS, MIN_DRAWS, Diagnostics, diagnose, in_threads
from paperlib.models.monte_carlo import streams
from paperlib.models.ruggeri.hidden_markov_sweeps import Model, forward_filter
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
"""A quantile is doubtful if empty states hold more than this proportion of the tail beyond it."""
MAX_PULL = 0.5
"""By how many standard errors the prior may move a rate."""
MIN_FAILURES = 1.0
"""A state that holds fewer has no estimate to be moved."""
WEAK_SHAPE = 0.01
MIN_SHAPE = 0.001
"""Below this, the sampler all but never empties a state or fills an empty one."""
MAX_INVENTED_SHARE = 0.25
"""The proportion of a state's time that ties may make up,"""
MAX_TIE_PULL = 1.0
"""and by how many standard errors they may move its rate."""
REMEDY = "Raise draws; if that does not help, use fewer states or a tighter prior on the rates."


def log_likelihood(gaps: Array, rates: Array, transitions: Array) -> tuple[float, Array]:
    """log p(x | λ, P) for a uniform first state, and P(Y_t | x_1, ..., x_t)."""
    gaps, rates, transitions = (
        np.array(values, dtype=float) for values in (gaps, rates, transitions)
    )
    k = len(rates)
    if not len(gaps) or transitions.shape != (k, k):
        raise InputError(f"{k} rates need a {k} by {k} transition matrix, and at least one failure")
    p = np.empty((len(gaps), k))
    value = forward_filter(gaps, len(gaps), np.full(k, 1 / k), rates, transitions, p)
    return value, p / p.sum(axis=1, keepdims=True)


class Mixture(NamedTuple):
    """A mixture of exponential distributions."""

    weights: Array
    rates: Array
    unseen: float
    """The weight of the states that hold no failure, and so have their rate from the prior."""


@dataclass(frozen=True)
class HiddenMarkovPosterior(Posterior):
    """Posterior draws. In every draw, state 0 is the one with the highest rate."""

    rates: Array
    """λ, in failures per unit of time, [chain, draw, state]."""
    transitions: Array
    """P, [chain, draw, from, to]."""
    chain_state_probabilities: Array
    """P(Y_t = i | data) as each chain alone estimates it, [chain, failure, state]."""
    last_state: Array
    """Y_n, [chain, draw]."""
    diagnostics: Diagnostics | None
    """None if `check` was off."""
    failures: Array
    """How many failures each state holds, [chain, draw, state]."""
    quiet: float
    """The failure-free time at the end of the data, which X_n+1 is known to exceed."""
    quiet_state: Array | None
    """Y_n+1, [chain, draw], if there is such a time."""
    seed: int = 0
    """Of the simulation in `count_quantiles`."""

    __repr__ = brief

    @property
    def draws(self) -> dict[str, Array]:
        """λ(i) and P(i, j), with the states numbered from 1 as in the paper."""
        k = self.rates.shape[-1]
        rates = {f"λ({i + 1})": self.rates[..., i] for i in range(k)}
        pairs = np.ndindex(k, k) if k > 1 else ()
        return rates | {f"P({i + 1}, {j + 1})": self.transitions[..., i, j] for i, j in pairs}

    @property
    def state_probabilities(self) -> Array:
        """P(Y_t = i | data), [failure, state]."""
        return self.chain_state_probabilities.mean(axis=0)

    @property
    def stationary(self) -> Array:
        """The stationary distribution of the states, [chain, draw, state]."""
        k = self.rates.shape[-1]
        # π(I - P) = 0 and π·1 = 1 together say that π(I - P + ones) = ones.
        system = np.eye(k) - self.transitions.swapaxes(-1, -2) + 1
        try:
            return np.linalg.solve(system, np.ones(k))
        except np.linalg.LinAlgError:  # in some draw two states are never left
            return np.linalg.pinv(system) @ np.ones(k)

    def _wait(self) -> Mixture:
        """The time from the end of the data to the next failure."""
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
        """The posterior predictive density of the next time between failures: Figs. 3 and 7.

        Parameters
        ----------
        x : array_like
            Times from the last failure, in the unit of the data.

        Returns
        -------
        ndarray
            In the shape of `x`. It is zero within the failure-free time that has already passed.
        """
        wait = self._wait()
        waited = np.asarray(x, dtype=float) - self.quiet
        heights = wait.weights * wait.rates
        density = [heights @ np.exp(-wait.rates * max(time, 0)) for time in waited.ravel()]
        return np.reshape(density, waited.shape) * (waited >= 0)

    def next_gap_quantile(self, level: float) -> float:
        """A posterior predictive quantile of the next time between failures.

        Parameters
        ----------
        level : float
            A probability.

        Returns
        -------
        float
            The time from the last failure. Subtract `FailureLog.quiet` for the wait from the end of
            the data.
        """
        if not 0 <= finite("level", level) <= 1:
            raise InputError(f"level must be from 0 to 1, got {level}")
        if level == 1:
            return np.inf
        wait = self._wait()
        if wait.unseen > UNSEEN_SHARE * (1 - level):
            warnings.warn(
                "The prior, not the data, shapes the forecast of the next time between failures: "
                f"with probability {wait.unseen:.0%} it comes from a state in which no failure has "
                "been seen. Use fewer states, or a rate prior that you believe.",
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

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure, as in `Fitted`."""
        wait = self.next_gap_quantile(level) - self.quiet
        return wait if wait < np.inf else None

    def chance_of_none(self, period: float) -> float:
        """The probability of no failure in the coming period."""
        wait = self._wait()
        return float(wait.weights @ np.exp(-wait.rates * length_of(period)))

    def count_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of failures in the coming period, as in `Fitted`."""
        rng = np.random.default_rng([self.seed, 1])
        drawn = np.unravel_index(
            rng.integers(self.last_state.size, size=PATHS), self.rates.shape[:2]
        )
        rates, ladders = self.rates[drawn], self.transitions[drawn].cumsum(axis=-1)[..., :-1]

        def onward(paths: Array, states: Array) -> Array:
            return (ladders[paths, states] < rng.random((len(paths), 1))).sum(axis=1)

        paths = np.arange(PATHS)
        if self.quiet_state is None:
            states = onward(paths, self.last_state[drawn])
        else:
            states = self.quiet_state[drawn]  # and its exponential time has no memory
        left = np.full(PATHS, length_of(period))
        counts = np.zeros(PATHS, int)
        most = most_simulated(self.chain_state_probabilities.shape[1])
        while paths.size and counts[paths[0]] < most:
            with np.errstate(over="ignore"):  # an empty state's rate may be all but zero
                left[paths] -= rng.standard_exponential(len(paths)) / rates[paths, states]
            failed = left[paths] > 0
            paths = paths[failed]
            counts[paths] += 1
            states = onward(paths, states[failed])
        return quantiles_of(counts, levels, self.chance_of_none(period), most)


def checked_model(
    log: FailureLog,
    states: int,
    rate_prior: tuple[float, float],
    transition_prior: float = 1.0,
    first_state: ArrayLike | None = None,
) -> Model:
    """The checked inputs, in the form that the compiled steps take."""
    check_log(log)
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
    seed: Seed = 0,
    rate_prior: tuple[float, float] = (0.01, 0.01),
    *,
    transition_prior: float = 1.0,
    first_state: ArrayLike | None = None,
    initial_state: int | None = None,
    warmup: int = 500,
    single_site: bool = False,
    check: bool = True,
) -> HiddenMarkovPosterior:
    r"""Sample the posterior of the hidden Markov model, by Gibbs sampling.

    The times between failures X_t are exponential, with a rate that follows a Markov chain Y_t:

    .. math:: X_t \mid Y_t = i \sim \text{Exp}(\lambda(i)), \qquad
              P(Y_{t+1} = j \mid Y_t = i) = P_{ij}

    The failure-free time at the end is right-censored, and zeros follow `FailureLog.positive_gaps`.
    One chain starts at the likelihood's maximum and the others far apart.

    Parameters
    ----------
    log : FailureLog
        The failure data.
    states : int
        k, from 1 to 20.
    draws : int
        The draws that each chain keeps.
    chains : int
        The number of MCMC chains.
    seed : int or Generator
        The random seed.
    rate_prior : (float, float)
        The shape and rate of each λ's gamma prior. The rate is a time, in the unit of `log`.
    transition_prior : float
        The Dirichlet parameter of every entry of P.
    first_state : array_like, shape (states,), optional
        The prior of Y_1, highest rate first. By default it is uniform.
    initial_state : int, optional
        Y_0, the state before testing, which the paper takes as given; 0 has the highest rate. Y_1
        then follows that row of P, and `first_state` must be left out.
    warmup : int
        The sweeps that each chain discards first.
    single_site : bool
        Draw one state at a time, as the paper does. The default is forward filtering and backward
        sampling.
    check : bool
        Compute `diagnostics`, and warn if the chains have not converged, if a prior outweighs the
        data, or if ties or grouped data shape the answer.

    Returns
    -------
    HiddenMarkovPosterior
        To prevent label switching, the states of every draw are in order of decreasing rate.

    References
    ----------
    Ruggeri and Soyer, section 2, eqs. (2) to (5).

    Examples
    --------
    >>> from paperlib import load
    >>> post = sample_hidden_markov(load("ntds"))
    >>> round(float(np.median(post.rates[..., 0])), 2)
    0.17
    """
    model = checked_model(log, states, rate_prior, transition_prior, first_state)
    k = len(model.first)
    if initial_state is not None:
        if first_state is not None:
            raise InputError("give first_state or initial_state, and not both")
        model = model._replace(initial=whole("initial_state", initial_state, 0, k - 1))
    chains = whole("chains", chains, 1, MAX_CHAINS)
    draws = whole("draws", draws, MIN_DRAWS, MAX_KEPT // (chains * k**2))
    warmup = whole("warmup", warmup)

    seed = as_seed(seed)
    started = start_chains(model, streams(seed, max(chains, SCOUTS)), bool(single_site))
    proposal = warm_up(started, warmup)
    runs = in_threads(lambda chain: chain.run(draws, proposal), started[:chains])

    rates = np.stack([run.rates for run in runs])
    transitions = np.stack([run.transitions for run in runs])
    last_states = np.stack([run.last_states for run in runs])
    probabilities = np.stack([run.visits for run in runs]) / draws

    diagnostics = None
    if check:
        for doubt in doubts(log, model, probabilities.mean(axis=0)):
            warnings.warn(doubt, AccuracyWarning, stacklevel=2)
        watched = {f"λ({i + 1})": rates[..., i] for i in range(k)}
        if k > 1:
            watched |= {f"P({i + 1}, {i + 1})": transitions[..., i, i] for i in range(k)}
        if k > 1 and not single_site:
            watched["log-likelihood"] = np.stack([run.log_likelihood for run in runs])
        diagnostics = diagnose(watched, remedy=REMEDY)

    return HiddenMarkovPosterior(
        rates=rates,
        transitions=transitions,
        chain_state_probabilities=probabilities[:, : len(log)],
        last_state=last_states[..., 0],
        diagnostics=diagnostics,
        failures=np.stack([run.failures for run in runs]),
        quiet=log.quiet,
        quiet_state=last_states[..., 1] if log.quiet > 0 else None,
        seed=seed,
    )


def doubts(log: FailureLog, model: Model, probabilities: Array) -> Iterator[str]:
    """Each warning's cause and remedy. `probabilities` has a row for each of `model.gaps`.

    A state that holds n failures in a time S has the estimate n/S from the data alone, with a
    relative standard error of 1/√n. By eq. (4) the prior Gamma(a, b) turns that into
    (a + n)/(b + S), as if a more failures had been seen in a further time b. The prior of P adds α
    to each of k² counts.
    """
    k = len(model.first)
    failures = probabilities[: len(log)].sum(axis=0)
    held = probabilities[:, failures >= min(MIN_FAILURES, failures.max())]
    counts = held[: len(log)].sum(axis=0)
    times = model.gaps @ held
    ties = (log.gaps[1:] == 0) @ held[1 : len(log)]

    yield from _too_strong(model, counts, times)
    yield from too_vague(model)
    if k > 1 and model.concentration * k**2 > len(log) - 1:
        yield (
            f"The prior of the transitions outweighs the data: with {k} states it counts for "
            f"{model.concentration * k**2:.3g} transitions, and the data have {len(log) - 1:,}. "
            "Use fewer states, more failures or a smaller transition prior."
        )
    if ties.any():
        yield from _too_tied(log.step, ties, counts, times)
    if k > 1 and log.periods is not None:
        yield (
            "The data are only counts per period (grouped data), so the times between failures "
            "are imputed. The hidden states can follow changes from period to period, but none "
            "within one, and the rates may lie too close together. Record the time of each "
            "failure."
        )


def _too_strong(model: Model, counts: Array, times: Array) -> Iterator[str]:
    """The warning about a prior of the rates that outweighs the data, if it does."""
    k = len(model.first)
    factors = (model.shape + counts) / (model.rate + times) / (counts / times)
    pulls = np.abs(np.log(factors)) * np.sqrt(counts)
    if pulls.max() > MAX_PULL:
        factor = factors[pulls.argmax()]
        cause = f"makes a state's rate {factor:.2g} times what the times in that state suggest"
    elif model.shape * k > model.failures:
        cause = f"counts for {model.shape * k:.3g} failures, and the data have {model.failures:,}"
    else:
        return
    yield (
        f"The prior of the rates, Gamma({model.shape:.3g}, {model.rate:.3g}), outweighs the data: "
        f"it {cause}. Its second parameter is a time, in the unit of the data. Choose a weaker "
        f"prior, such as shape {WEAK_SHAPE} and rate {WEAK_SHAPE * np.min(times / counts):.1g}."
    )


def too_vague(model: Model) -> Iterator[str]:
    """The warning about a prior whose shape is all but zero, if it is."""
    if len(model.first) > 1 and model.shape < MIN_SHAPE:
        yield (
            f"The prior of the rates is too vague: a shape of {model.shape:.3g} favours leaving "
            "states empty, and the sampler cannot tell by how much. Choose a shape of at least "
            f"{MIN_SHAPE}."
        )


def _too_tied(step: float, ties: Array, counts: Array, times: Array) -> Iterator[str]:
    """A tie is given a quarter of a time step, which it may not have lasted."""
    invented = ties * step / 4 / times
    if np.any((invented > MAX_INVENTED_SHARE) | (invented * np.sqrt(counts) > MAX_TIE_PULL)):
        yield (
            f"Tied failure times make up {np.max(ties / counts):.0%} of a state. Each counts as a "
            "quarter of a time step, so that state's rate depends on the resolution as well as on "
            "the program. Record finer times, or merge reports of one failure."
        )
