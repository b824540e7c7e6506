"""The compiled steps of the hidden Markov sampler; `hidden_markov.py` states the model.

forward filter    f_t(j) ∝ p(x_t | j) Σ_i f_t-1(i) P[i, j]
backward draw     P(Y_t = i | Y_t+1, data) ∝ f_t(i) P[i, Y_t+1]
jump              accept θ' ~ q with probability min(1, w(θ')/w(θ)), w = likelihood · prior / q

States are kept in order of decreasing rate. A jump is an independence Metropolis step, for which
the parameters θ are one vector: the log rates, then each row of P as log odds against its last
entry. The steps write into arrays that they are given, and they share this file because they call
one another (see `compiled`).
"""

import math
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.models.compiled import compiled

Rng = np.random.Generator

TAILS = 6.0
"""The degrees of freedom of the proposal's Student-t distributions."""
MIN_RATE = 1e-300
"""An empty state's rate comes from the prior, and would often underflow to zero."""
MIN_TRANSITION = 1e-100
MIN_LOG_DENSITY = math.log(1e-150)
"""Relative to the likeliest state's. With `MIN_TRANSITION` it keeps the filter away from 0/0."""
SQUARINGS = 10
SERIES = tuple(1 / math.factorial(power) for power in range(11, -1, -1))
RESCALE_BELOW = 1e-30
CLEAR_OF_FLOORS = 1e20
"""No jump starts or ends within this factor of a floor, where the densities are not exact."""


class Model(NamedTuple):
    """The data and the priors."""

    gaps: Array
    """The times between failures, and then the failure-free time at the end if there is any."""
    failures: int
    """How many of `gaps` ended in a failure."""
    first: Array
    """P(Y_1 = i)."""
    shape: float
    rate: float
    concentration: float
    initial: int = -1
    """Y_0, if that is given and not negative. Then its row of P takes the place of `first`."""


class Parameters(NamedTuple):
    """λ and P."""

    rates: Array
    transitions: Array


class SufficientStatistics(NamedTuple):
    """What the full conditionals (3) and (4) need from a path of states."""

    failures: Array
    time: Array
    transitions: Array


class Proposal(NamedTuple):
    """A mixture of Student-t distributions, a row for each. Without rows there are no jumps."""

    weights: Array
    centres: Array
    roots: Array
    """The Cholesky factors of the scale matrices."""
    inverse_roots: Array
    log_heights: Array
    """log(weight / determinant of the root)."""


class Draws(NamedTuple):
    """The draws that one MCMC chain keeps."""

    rates: Array
    transitions: Array
    log_likelihood: Array
    """Left at zero by the single-site sampler, which never computes it."""
    last_states: Array
    """[draw, 2]: the state at the last failure, and that of the last entry of `Model.gaps`."""
    failures: Array
    """[draw, state]: the number of failures in the state."""
    visits: Array
    """[t, state]: the number of draws in which Y_t was that state."""


# The states, given the parameters.


@compiled
def exponentiate(values: Array) -> None:
    """Replace each x ≤ 0 by exp(x), to 11 digits and at least 1e-150.

    It sums the series of exp(x / 2¹⁰) and squares that ten times. Unlike `np.exp`, such plain
    arithmetic is compiled to work on several numbers at once.
    """
    for i in range(len(values)):
        small = max(values[i], MIN_LOG_DENSITY) / 2**SQUARINGS
        power = 0.0
        for coefficient in SERIES:
            power = power * small + coefficient
        for _ in range(SQUARINGS):
            power *= power
        values[i] = power


@compiled
def _densities(gaps: Array, failures: int, rates: Array, p: Array) -> float:
    """Set p[t, i] to p(x_t | state i) over its row's largest; return the log of those factors."""
    log_rates = np.log(rates)
    log_factor = 0.0
    for t in range(len(gaps)):
        failed = 1.0 if t < failures else 0.0
        largest = -np.inf
        for i in range(len(rates)):
            p[t, i] = failed * log_rates[i] - rates[i] * gaps[t]
            largest = max(largest, p[t, i])
        for i in range(len(rates)):
            p[t, i] -= largest
        log_factor += largest
    exponentiate(p.reshape(-1))
    return log_factor


@compiled
def _two_densities(gaps: Array, failures: int, rates: Array, p: Array) -> float:
    """`_densities` for two states, without the inner loops."""
    log_rate_0 = np.log(rates[0])
    log_rate_1 = np.log(rates[1])
    log_factor = 0.0
    for t in range(len(gaps)):
        failed = 1.0 if t < failures else 0.0
        log_0 = failed * log_rate_0 - rates[0] * gaps[t]
        log_1 = failed * log_rate_1 - rates[1] * gaps[t]
        largest = max(log_0, log_1)
        p[t, 0] = log_0 - largest
        p[t, 1] = log_1 - largest
        log_factor += largest
    exponentiate(p.reshape(-1))
    return log_factor


@compiled
def _forward(first: Array, transitions: Array, p: Array) -> float:
    """Turn the densities `p` into multiples of f_t; return the log of their likelihood."""
    n, k = p.shape
    log_factor = 0.0
    for j in range(k):
        p[0, j] *= first[j]
    for t in range(n):
        total = 0.0
        for j in range(k):
            if t > 0:
                predicted = 0.0
                for i in range(k):
                    predicted += p[t - 1, i] * transitions[i, j]
                p[t, j] *= predicted
            total += p[t, j]
        if total < RESCALE_BELOW or t == n - 1:
            for j in range(k):
                p[t, j] /= total
            log_factor += np.log(total)
    return log_factor


@compiled
def _two_forward(first: Array, transitions: Array, p: Array) -> float:
    """`_forward` for two states, whose numbers can stay in the processor's registers."""
    predicted_0 = first[0]
    predicted_1 = first[1]
    log_factor = 0.0
    for t in range(len(p)):
        joint_0 = predicted_0 * p[t, 0]
        joint_1 = predicted_1 * p[t, 1]
        total = joint_0 + joint_1
        if total < RESCALE_BELOW or t == len(p) - 1:
            joint_0 /= total
            joint_1 /= total
            log_factor += np.log(total)
        p[t, 0] = joint_0
        p[t, 1] = joint_1
        predicted_0 = joint_0 * transitions[0, 0] + joint_1 * transitions[1, 0]
        predicted_1 = joint_0 * transitions[0, 1] + joint_1 * transitions[1, 1]
    return log_factor


@compiled
def forward_filter(
    gaps: Array, failures: int, first: Array, rates: Array, transitions: Array, p: Array
) -> float:
    """Make row t of `p` proportional to P(Y_t | x_1, ..., x_t); return the log-likelihood."""
    if len(rates) == 2:
        return _two_densities(gaps, failures, rates, p) + _two_forward(first, transitions, p)
    return _densities(gaps, failures, rates, p) + _forward(first, transitions, p)


@compiled
def backward_sample(filtered: Array, transitions: Array, path: Array, rng: Rng) -> None:
    """Draw the whole path of states, from the last to the first. This overwrites `filtered`."""
    n, k = filtered.shape
    state = 0
    for t in range(n - 1, -1, -1):
        total = 0.0
        for i in range(k):
            onward = transitions[i, state] if t < n - 1 else 1.0
            total += filtered[t, i] * onward
            filtered[t, i] = total
        level = rng.random() * total
        state = 0
        for i in range(k - 1):
            state += level >= filtered[t, i]
        path[t] = state


@compiled
def _two_backwards(filtered: Array, transitions: Array, path: Array, rng: Rng) -> None:
    """`backward_sample` for two states. It settles Y_t for either Y_t+1, and so need not wait."""
    n = len(path)
    state = rng.random() * (filtered[n - 1, 0] + filtered[n - 1, 1]) >= filtered[n - 1, 0]
    path[n - 1] = state
    for t in range(n - 2, -1, -1):
        level = rng.random()
        for_1 = level * filtered[t, 1]
        for_0 = (1 - level) * filtered[t, 0]
        before_0 = for_1 * transitions[1, 0] >= for_0 * transitions[0, 0]
        before_1 = for_1 * transitions[1, 1] >= for_0 * transitions[0, 1]
        state = before_1 if state else before_0
        path[t] = state


@compiled
def _first(model: Model, transitions: Array) -> Array:
    """P(Y_1 = i | P)."""
    return model.first if model.initial < 0 else transitions[model.initial]


@compiled
def _draw_by_site(model: Model, now: Parameters, p: Array, path: Array, rng: Rng) -> None:
    """Draw each state from its full conditional, eq. (5). `p` is scratch space."""
    n, k = p.shape
    first = _first(model, now.transitions)
    if k == 2:
        _two_densities(model.gaps, model.failures, now.rates, p)
    else:
        _densities(model.gaps, model.failures, now.rates, p)
    for t in range(n):
        total = 0.0
        for i in range(k):
            inward = now.transitions[path[t - 1], i] if t > 0 else first[i]
            onward = now.transitions[i, path[t + 1]] if t < n - 1 else 1.0
            total += inward * p[t, i] * onward
            p[t, i] = total
        level = rng.random() * total
        state = 0
        for i in range(k - 1):
            state += level >= p[t, i]
        path[t] = state


# The parameters, given the states.


@compiled
def _count(model: Model, path: Array, statistics: SufficientStatistics) -> None:
    """Fill `statistics` from a path of states."""
    statistics.failures.fill(0)
    statistics.time.fill(0)
    statistics.transitions.fill(0)
    for t in range(len(path)):
        statistics.failures[path[t]] += t < model.failures
        statistics.time[path[t]] += model.gaps[t]
        if t > 0:
            statistics.transitions[path[t - 1], path[t]] += 1


@compiled
def _first_given_path(model: Model, counts: Array, rank: Array, state: int) -> float:
    """The probability that Y_1 is `state`, given the later transitions, with P integrated out.

    `state` and `counts` have the path's numbers, which `rank` takes to those of the prior.
    """
    if model.initial < 0:
        return model.first[rank[state]]
    row = counts[np.argmax(rank == model.initial)]
    return (model.concentration + row[state]) / (model.concentration * len(row) + row.sum())


@compiled
def _draw_rates(
    model: Model, statistics: SufficientStatistics, path: Array, rates: Array, rng: Rng
) -> None:
    """Draw λ from (4), and relabel the states by rate."""
    k = len(rates)
    drawn = np.empty(k)
    in_order = True
    for i in range(k):
        gamma = rng.standard_gamma(model.shape + statistics.failures[i])
        drawn[i] = max(gamma / (model.rate + statistics.time[i]), MIN_RATE)
        if i > 0 and drawn[i] > drawn[i - 1]:
            in_order = False
    if in_order:
        for i in range(k):
            rates[i] = drawn[i]
        return

    rank = np.zeros(k, np.int64)
    for i in range(k):
        for j in range(i):
            slower = j if drawn[i] > drawn[j] else i
            rank[slower] += 1
    # Relabelling changes the prior probability of Y_1 unless that is uniform: a Metropolis step.
    before = _first_given_path(model, statistics.transitions, np.arange(k), path[0])
    if rng.random() * before <= _first_given_path(model, statistics.transitions, rank, path[0]):
        for i in range(k):
            rates[rank[i]] = drawn[i]
        for t in range(len(path)):
            path[t] = rank[path[t]]
        _count(model, path, statistics)


@compiled
def _draw_transitions(concentration: float, counts: Array, transitions: Array, rng: Rng) -> None:
    """Draw P from (3): a Dirichlet row is a row of gamma draws over their sum."""
    k = len(transitions)
    for i in range(k):
        total = 0.0
        for j in range(k):
            transitions[i, j] = max(
                rng.standard_gamma(concentration + counts[i, j]), MIN_TRANSITION
            )
            total += transitions[i, j]
        for j in range(k):
            transitions[i, j] /= total


# The jump, with the states summed out.


@compiled
def _propose(proposal: Proposal, vector: Array, new: Parameters, rng: Rng) -> None:
    """Draw `new` from the proposal. `vector` is scratch space."""
    part = 0
    level = rng.random()
    while part < len(proposal.weights) - 1 and level > proposal.weights[part]:
        level -= proposal.weights[part]
        part += 1

    stretch = np.sqrt(TAILS / 2 / rng.standard_gamma(TAILS / 2))
    for i in range(len(vector)):
        vector[i] = proposal.centres[part, i]
    for j in range(len(vector)):
        noise = stretch * rng.standard_normal()
        for i in range(j, len(vector)):
            vector[i] += proposal.roots[part, i, j] * noise

    k = len(new.rates)
    for i in range(k):
        new.rates[i] = np.exp(vector[i])
        total = 0.0
        for j in range(k):
            new.transitions[i, j] = np.exp(vector[k + i * (k - 1) + j]) if j < k - 1 else 1.0
            total += new.transitions[i, j]
        for j in range(k):
            new.transitions[i, j] /= total


@compiled
def _log_proposal(proposal: Proposal, vector: Array) -> float:
    """log q(vector), up to a constant."""
    density = 0.0
    for part in range(len(proposal.weights)):
        distance = 0.0
        for i in range(len(vector)):
            standardised = 0.0
            for j in range(i + 1):
                offset = vector[j] - proposal.centres[part, j]
                standardised += proposal.inverse_roots[part, i, j] * offset
            distance += standardised**2
        fall = (TAILS + len(vector)) / 2 * np.log(1 + distance / TAILS)
        density += np.exp(proposal.log_heights[part] - fall)
    return np.log(density) if density > 0 else np.nan


@compiled
def _log_prior_over_proposal(
    model: Model, proposal: Proposal, at: Parameters, vector: Array
) -> float:
    """Both as densities of the vector; nan where no jump may start or end."""
    k = len(at.rates)
    log_prior = 0.0
    for i in range(k):
        if at.rates[i] < MIN_RATE * CLEAR_OF_FLOORS:
            return np.nan
        if i > 0 and at.rates[i] >= at.rates[i - 1]:
            return np.nan
        vector[i] = np.log(at.rates[i])
        log_prior += model.shape * vector[i] - model.rate * at.rates[i]

        log_last = np.log(at.transitions[i, k - 1])
        for j in range(k):
            if at.transitions[i, j] < MIN_TRANSITION * CLEAR_OF_FLOORS:
                return np.nan
            log_move = np.log(at.transitions[i, j])
            log_prior += model.concentration * log_move
            if j < k - 1:
                vector[k + i * (k - 1) + j] = log_move - log_last
    return log_prior - _log_proposal(proposal, vector)


@compiled
def _copy(source: Array, target: Array) -> None:
    """`target[:] = source`, which takes Numba seconds to compile."""
    for i in range(source.size):
        target.flat[i] = source.flat[i]


# The sampler.


@compiled
def sweep(
    model: Model,
    proposal: Proposal,
    by_site: bool,
    path: Array,
    rates: Array,
    kept: Draws,
    rng: Rng,
) -> None:
    """Go on from `path` and `rates`, which are updated in place, until `kept` is full."""
    n = len(path)
    k = len(rates)
    now = Parameters(rates, np.empty((k, k)))
    new = Parameters(np.empty(k), np.empty((k, k)))
    p = np.empty((n, k))
    new_p = np.empty((n, k))
    vector = np.empty(k * k)
    statistics = SufficientStatistics(
        np.zeros(k, np.int64), np.empty(k), np.zeros((k, k), np.int64)
    )
    _count(model, path, statistics)

    for draw in range(len(kept.rates)):
        _draw_rates(model, statistics, path, now.rates, rng)
        if model.initial >= 0:
            statistics.transitions[model.initial, path[0]] += 1
        _draw_transitions(model.concentration, statistics.transitions, now.transitions, rng)
        if by_site:
            _draw_by_site(model, now, p, path, rng)
        else:
            first = _first(model, now.transitions)
            fit = forward_filter(model.gaps, model.failures, first, now.rates, now.transitions, p)
            if len(proposal.weights) > 0:
                _propose(proposal, vector, new, rng)
                first = _first(model, new.transitions)
                new_fit = forward_filter(
                    model.gaps, model.failures, first, new.rates, new.transitions, new_p
                )
                weight = fit + _log_prior_over_proposal(model, proposal, now, vector)
                new_weight = new_fit + _log_prior_over_proposal(model, proposal, new, vector)
                if np.log(rng.random()) < new_weight - weight:  # false if either is nan
                    _copy(new.rates, now.rates)
                    _copy(new.transitions, now.transitions)
                    p, new_p = new_p, p
                    fit = new_fit
            if k == 2:
                _two_backwards(p, now.transitions, path, rng)
            else:
                backward_sample(p, now.transitions, path, rng)
            kept.log_likelihood[draw] = fit
        _count(model, path, statistics)

        for i in range(k):
            kept.rates[draw, i] = now.rates[i]
            kept.failures[draw, i] = statistics.failures[i]
            for j in range(k):
                kept.transitions[draw, i, j] = now.transitions[i, j]
        kept.last_states[draw, 0] = path[model.failures - 1]
        kept.last_states[draw, 1] = path[n - 1]
        for t in range(n):
            kept.visits[t, path[t]] += 1
