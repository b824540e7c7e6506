"""The compiled sweeps of the hidden Markov sampler; `hidden_markov.py` has the equations.

States are kept in order of falling rate. For the Metropolis step the parameters are one vector:
the log rates, then each row of P as log odds against its last entry.
"""

from typing import NamedTuple

import numpy as np

from paperlib.failures.log import Array
from paperlib.models.compiled import compiled

Rng = np.random.Generator
TAILS = 6.0
"""The degrees of freedom of the Student-t proposal."""


class Model(NamedTuple):
    gaps: Array
    first: Array
    shape: float
    rate: float
    concentration: float


class Proposal(NamedTuple):
    """A centre, and the Cholesky factor of a scale matrix with its inverse. Empty: no proposal."""

    centre: Array
    root: Array
    inverse: Array


@compiled
def emit(gaps: Array, rates: Array, p: Array) -> float:
    """Set p[t, i] to the density of gap t in state i, over a factor whose log is returned."""
    least, most = rates.min(), rates.max()
    for i in range(len(rates)):
        height, excess = rates[i] / most, rates[i] - least
        for t in range(len(gaps)):
            p[t, i] = (height * np.exp(-excess * gaps[t]) if excess else height) + 1e-150
    return len(gaps) * np.log(most) - least * gaps.sum()


@compiled
def forward(first: Array, moves: Array, p: Array) -> float:
    """Make each row of `p` proportional to P(Y_t | gaps up to t); return the log-likelihood."""
    (n, k), log_scale, total = p.shape, 0.0, 1.0
    for t in range(n):
        total = 0.0
        for j in range(k):
            predicted = 0.0 if t else first[j]
            for i in range(k if t else 0):
                predicted += p[t - 1, i] * moves[i, j]
            p[t, j] *= predicted
            total += p[t, j]
        if total < 1e-30:
            for j in range(k):
                p[t, j] /= total
            log_scale, total = log_scale + np.log(total), 1.0
    return log_scale + np.log(total)


@compiled
def _draw_states(p: Array, first: Array, moves: Array, y: Array, by_site: bool, rng: Rng) -> None:
    """Draw Y site by site from the densities `p`, eq. (5), or backwards from the filtered `p`."""
    n, k = p.shape
    for step in range(n):
        t, total = step if by_site else n - 1 - step, 0.0
        for i in range(k):
            weight = p[t, i] * (moves[i, y[t + 1]] if t < n - 1 else 1.0)
            if by_site:
                weight *= moves[y[t - 1], i] if t else first[i]
            p[t, i] = total = total + weight
        u, state = rng.random() * total, 0
        for i in range(k - 1):
            state += u >= p[t, i]
        y[t] = state


@compiled
def _draw_parameters(model: Model, y: Array, rates: Array, moves: Array, rng: Rng) -> None:
    """Draw λ from (4), renumber the states by rate, and draw P from (3)."""
    k = len(rates)
    drawn, rate, rank = np.full(k, model.shape), np.full(k, model.rate), np.zeros(k, np.int64)
    for t in range(len(y)):
        drawn[y[t]] += 1
        rate[y[t]] += model.gaps[t]
    for i in range(k):  # an empty state's draw may underflow
        drawn[i] = max(rng.standard_gamma(drawn[i]) / rate[i], 1e-300)
        for j in range(i):
            rank[j if drawn[i] > drawn[j] else i] += 1
    # Renumbering may change the prior probability of Y_1, unless that is uniform.
    if rng.random() * model.first[y[0]] <= model.first[rank[y[0]]]:
        for i in range(k):
            rates[rank[i]] = drawn[i]
        for t in range(len(y)):
            y[t] = rank[y[t]]
    moves[:] = model.concentration
    for t in range(1, len(y)):
        moves[y[t - 1], y[t]] += 1
    for i in range(k):
        total = 0.0
        for j in range(k):
            moves[i, j] = max(rng.standard_gamma(moves[i, j]), 1e-100)
            total += moves[i, j]
        for j in range(k):
            moves[i, j] /= total


@compiled
def _propose(proposal: Proposal, rates: Array, moves: Array, rng: Rng) -> None:
    k, x = len(rates), proposal.centre.copy()
    stretch = np.sqrt(TAILS / 2 / rng.standard_gamma(TAILS / 2))
    for j in range(len(x)):
        noise = stretch * rng.standard_normal()
        for i in range(j, len(x)):
            x[i] += proposal.root[i, j] * noise
    for i in range(k):
        rates[i], moves[i, -1], total = np.exp(x[i]), 1.0, 1.0
        for j in range(k - 1):
            moves[i, j] = np.exp(x[k + i * (k - 1) + j])
            total += moves[i, j]
        for j in range(k):
            moves[i, j] /= total


@compiled
def _log_weight(model: Model, proposal: Proposal, rates: Array, moves: Array) -> float:
    """log(prior / proposal) of the vector; nan if it is out of order or near an underflow."""
    k, x, value = len(rates), np.empty(len(proposal.centre)), 0.0
    for i in range(k):
        if rates[i] < 1e-250 or (i > 0 and rates[i] >= rates[i - 1]):
            return np.nan
        x[i], last = np.log(rates[i]), np.log(moves[i, -1])
        value += model.shape * x[i] - model.rate * rates[i]
        for j in range(k):
            entry = np.log(moves[i, j])
            if entry < -150:
                return np.nan
            value += model.concentration * entry
            if j < k - 1:
                x[k + i * (k - 1) + j] = entry - last
    distance = 0.0
    for i in range(len(x)):
        z = 0.0
        for j in range(i + 1):
            z += proposal.inverse[i, j] * (x[j] - proposal.centre[j])
        distance += z * z
    return value + (TAILS + len(x)) / 2 * np.log1p(distance / TAILS)


@compiled
def sweep(
    model: Model, y: Array, rates: Array, proposal: Proposal, draws: int, by_site: bool, rng: Rng
) -> tuple[Array, Array, Array, Array]:
    """Go on from `y` and `rates`, in place. Returns λ, P and Y_n a draw, and the visits by t."""
    n, k = len(y), len(rates)
    moves, p = np.empty((k, k)), np.empty((n, k))
    new_rates, new_moves, new_p = np.empty(k), np.empty((k, k)), np.empty((n, k))
    kept_rates, kept_moves = np.empty((draws, k)), np.empty((draws, k, k))
    last, visits = np.empty(draws, np.int64), np.zeros((n, k))
    for draw in range(draws):
        _draw_parameters(model, y, rates, moves, rng)
        now = emit(model.gaps, rates, p) + (0 if by_site else forward(model.first, moves, p))
        if len(proposal.centre):
            now += _log_weight(model, proposal, rates, moves)
            _propose(proposal, new_rates, new_moves, rng)
            new = _log_weight(model, proposal, new_rates, new_moves)
            new += emit(model.gaps, new_rates, new_p) + forward(model.first, new_moves, new_p)
            if np.log(rng.random()) < new - now:  # false if either is nan
                moves, new_moves, p, new_p = new_moves, moves, new_p, p
                for i in range(k):
                    rates[i] = new_rates[i]
        _draw_states(p, model.first, moves, y, by_site, rng)
        for i in range(k):
            kept_rates[draw, i] = rates[i]
            for j in range(k):
                kept_moves[draw, i, j] = moves[i, j]
        for t in range(n):
            visits[t, y[t]] += 1
        last[draw] = y[-1]
    return kept_rates, kept_moves, last, visits


NO_PROPOSAL = Proposal(np.empty(0), np.empty((0, 0)), np.empty((0, 0)))


def fit_proposal(rates: Array, moves: Array) -> Proposal:
    """A Student-t distribution with the mean and the covariance of some draws."""
    x = np.c_[np.log(rates), np.log(moves[..., :-1] / moves[..., -1:]).reshape(len(rates), -1)]
    root = np.linalg.cholesky(np.cov(x.T) + 1e-9 * np.eye(x.shape[1]))
    return Proposal(x.mean(axis=0), root, np.linalg.inv(root))
