"""The maximum of the hidden Markov likelihood, by EM from many starts.

With g_t(i) = P(Y_t = i | data) and h_t(i, j) = P(Y_t = i, Y_t+1 = j | data), a step of EM sets

    λ(i) = Σ_t g_t(i) / Σ_t g_t(i) x_t          P[i, j] ∝ Σ_t h_t(i, j)

and never lowers the likelihood. The likelihood has many local maxima, so EM takes a few steps from
every start and continues only from the best. The first state is uniform.
"""

from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.models.compiled import compiled
from paperlib.models.ruggeri.hidden_markov_sweeps import (
    MIN_RATE,
    MIN_TRANSITION,
    Parameters,
    Rng,
    forward_filter,
)

TRIAL_STEPS = 25
FINAL_STEPS = 1000
FINALISTS = 4
SETTLED = 1e-6
"""EM stops when a step gains fewer nats than this."""
STICKINESS = (0.0, 0.7, 0.95)
"""The starts' extra probabilities of staying in a state."""


class Fit(NamedTuple):
    """A local maximum of the likelihood."""

    log_likelihood: float
    parameters: Parameters


@compiled
def _improve(gaps: Array, failures: int, p: Array, rates: Array, transitions: Array) -> None:
    """One step of EM on `rates` and `transitions`, from the filtered `p`, which becomes g."""
    n, k = p.shape
    pairs = np.zeros((k, k))
    smoothed = np.empty(k)
    for t in range(n - 2, -1, -1):
        smoothed.fill(0)
        for j in range(k):
            predicted = 0.0
            for i in range(k):
                predicted += p[t, i] * transitions[i, j]
            for i in range(k):
                pair = p[t, i] * transitions[i, j] / predicted * p[t + 1, j]
                smoothed[i] += pair
                pairs[i, j] += pair
        for i in range(k):
            p[t, i] = smoothed[i]

    for i in range(k):
        count = 0.0
        time = 0.0
        for t in range(n):
            count += p[t, i] if t < failures else 0.0
            time += p[t, i] * gaps[t]
        if time > 0:
            rates[i] = max(count / time, MIN_RATE)
        departures = 0.0
        for j in range(k):
            departures += pairs[i, j] + MIN_TRANSITION
        for j in range(k):
            transitions[i, j] = max((pairs[i, j] + MIN_TRANSITION) / departures, MIN_TRANSITION)


def _climb(gaps: Array, failures: int, start: Parameters, steps: int) -> Fit:
    """At most so many steps of EM."""
    rates = start.rates.copy()
    transitions = start.transitions.copy()
    first = np.full(len(rates), 1 / len(rates))
    p = np.empty((len(gaps), len(rates)))
    value = forward_filter(gaps, failures, first, rates, transitions, p)
    for _ in range(steps):
        _improve(gaps, failures, p, rates, transitions)
        before = value
        value = forward_filter(gaps, failures, first, rates, transitions, p)
        if value - before < SETTLED:
            break
    order = np.argsort(-rates)
    return Fit(value, Parameters(rates[order], transitions[np.ix_(order, order)]))


def scattered_start(gaps: Array, states: int, number: int, rng: Rng) -> Parameters:
    """Random starting parameters. `number` selects one of three ways to choose the rates."""
    if number % 3 == 0:  # log-uniform over the observed times between failures
        means = np.exp(rng.uniform(np.log(gaps.min()), np.log(gaps.max()), states))
    elif number % 3 == 1:  # drawn from the observed times between failures
        means = np.sort(gaps)[rng.integers(len(gaps), size=states)]
    else:  # the means of random segments of the data
        ends = np.sort(rng.integers(len(gaps), size=(states, 2)))
        means = np.array([gaps[begin : end + 1].mean() for begin, end in ends])
    means = means * rng.lognormal(sigma=0.1, size=states)  # EM cannot separate equal rates

    stay = rng.choice(STICKINESS)
    transitions = stay * np.eye(states) + (1 - stay) * rng.dirichlet(np.full(states, 2.0), states)
    return Parameters(1 / np.sort(means), transitions)


def maximise(gaps: Array, failures: int, states: int, starts: int, rng: Rng) -> Fit:
    """The best fit found, highest rate first. Entries of `gaps` past `failures` are censored."""
    trials = [
        _climb(gaps, failures, scattered_start(gaps, states, number, rng), TRIAL_STEPS)
        for number in range(starts)
    ]
    trials.sort(key=lambda fit: -fit.log_likelihood)
    finals = [_climb(gaps, failures, fit.parameters, FINAL_STEPS) for fit in trials[:FINALISTS]]
    return max(finals, key=lambda fit: fit.log_likelihood)


def usual_starts(states: int) -> int:
    """More states have more local maxima, but each start costs more too."""
    return min(6 * states * (states - 1) + 1, 60)
