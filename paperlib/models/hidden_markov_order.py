"""How many hidden states a log supports (Ruggeri and Soyer, sections 1 and 5).

marginal likelihood   p(X) = Π_t p(X_t | X_1 ... X_t-1), by a particle filter
BIC                   -2 max log p(X | λ, P) + k² log n, for k rates and k(k - 1) free moves
"""

import numpy as np
from scipy import optimize, special

from paperlib.errors import positive_pair, whole
from paperlib.failures.log import Array, FailureLog
from paperlib.models.compiled import compiled
from paperlib.models.forecast.papers import HiddenMarkov
from paperlib.models.hidden_markov import MAX_STATES, log_likelihood


def log_marginal_likelihood(
    log: FailureLog,
    states: int,
    rate_prior: tuple[float, float] = (0.01, 0.01),
    particles: int = 2000,
    runs: int = 4,
    seed: int = 0,
) -> tuple[float, float]:
    """log p(gaps | states), and its standard error over independent runs. Exact for one state."""
    gaps, prior = log.positive_gaps(), positive_pair("rate_prior", rate_prior)
    estimates = np.zeros(whole("runs", runs, 2))
    for run, rng in enumerate(np.random.default_rng(seed).spawn(runs)):
        model = HiddenMarkov(gaps, rng, whole("states", states, 1, MAX_STATES), prior, particles)
        for gap in gaps:
            width = gap * 1e-6
            estimates[run] += model.observe(gap, gap, gap + width)[0] - np.log(width)
    return float(special.logsumexp(estimates, b=1 / runs)), estimates.std(ddof=1) / np.sqrt(runs)


@compiled
def _smooth(p: Array, moves: Array) -> Array:
    """Turn filtered into smoothed state probabilities, in place; return the expected moves."""
    k, counts = len(moves), np.zeros_like(moves)
    for t in range(len(p) - 2, -1, -1):
        filtered = p[t].copy()
        p[t] = 0
        for j in range(k):
            predicted = 0.0
            for i in range(k):
                predicted += filtered[i] * moves[i, j]
            for i in range(k):
                pair = filtered[i] * moves[i, j] / predicted * p[t + 1, j]
                p[t, i] += pair
                counts[i, j] += pair
    return counts


def maximum_log_likelihood(log: FailureLog, states: int, starts: int = 5, seed: int = 0) -> float:
    """The highest log-likelihood that a quasi-Newton search finds from several starts."""
    gaps, k = log.positive_gaps(), whole("states", states, 1, MAX_STATES)
    rng, scale = np.random.default_rng(seed), gaps.mean()

    def cost(x: Array) -> tuple[float, Array]:
        """Minus the log-likelihood, and its gradient by Fisher's identity."""
        rates, weights = np.exp(x[:k]) / scale, np.exp(x[k:].reshape(k, k))
        moves = weights / weights.sum(axis=1, keepdims=True)
        value, p = log_likelihood(gaps, rates, moves)
        counts = _smooth(p, moves)
        by_rate = p.sum(axis=0) - rates * (gaps @ p)
        return -value, -np.r_[by_rate, (counts - moves * counts.sum(axis=1)[:, None]).ravel()]

    best = np.inf
    for stickiness in np.linspace(0, 4, starts):
        rates = scale / np.quantile(gaps, (np.arange(k) + rng.uniform(0.1, 0.9, k)) / k)
        x = np.r_[np.log(rates), (stickiness * np.eye(k) + rng.normal(0, 0.5, (k, k))).ravel()]
        bounds = optimize.Bounds(-25, 25)
        best = min(best, optimize.minimize(cost, x, jac=True, bounds=bounds, tol=1e-9).fun)
    return -float(best)


def bic(log: FailureLog, states: int) -> float:
    """The Bayesian information criterion: lower is better."""
    return -2 * maximum_log_likelihood(log, states) + states**2 * float(np.log(len(log)))
