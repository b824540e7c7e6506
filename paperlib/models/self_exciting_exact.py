"""The self-exciting posterior of a short log by enumeration, and what the printed sampler gives.

Both put β on a grid and list all 2ⁿ values of Z. The paper's conditionals (section 4) differ
from those that its likelihood implies:

    A_i      has (t_i - t_j) for (t_i - t_j)^(β-1)
    β        has the power ρ + n for ρ + n - 1
    C_0, C_1 have (t_i - t_h)^β for (t_i - t_h)^(β-1), and lack the weights 1 - p_j and p_j
"""

from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import special

from paperlib.failures.log import Array, FailureLog
from paperlib.models.self_exciting import Pair

_BETA = (np.arange(400) + 0.5) / 80


class Summary(NamedTuple):
    scale: np.float64
    """The posterior mean of M."""
    shape: np.float64
    """The posterior mean of β."""
    bug_probabilities: Array


def _tables(log: FailureLog, power: Array) -> tuple[Array, Array, Array]:
    """All Z, then Σ log A_i with `power` on the lags, and B; the last two as [Z, β]."""
    log.require("enumeration", 1, 10)
    t, z = log.times, np.array(list(product((0, 1), repeat=len(log))))
    lags = np.maximum(t - t[:, None], 0)[..., None]
    a = t[:, None] ** (_BETA - 1) + np.tensordot(
        z, np.where(lags > 0, lags, 1) ** power * (lags > 0), 1
    )
    return z, np.log(a).sum(axis=1), log.end**_BETA + z @ (log.end - t[:, None]) ** _BETA


def exact_posterior(
    log: FailureLog, scale_prior: Pair, shape_prior: Pair, bug_prior: Pair
) -> Summary:
    """Sum over every Z and over β up to 5, with M integrated out in closed form."""
    z, log_a, b = _tables(log.untied(), _BETA - 1)
    shape, rate = scale_prior[0] + len(log), scale_prior[1] + b
    log_p = (shape_prior[0] + len(log) - 1) * np.log(_BETA) - shape_prior[1] * _BETA + log_a
    log_p += z.sum(axis=1)[:, None] * np.log(bug_prior[0] / bug_prior[1]) - shape * np.log(rate)
    p = special.softmax(log_p)
    return Summary(np.sum(p * shape / rate), p.sum(0) @ _BETA, p.sum(1) @ z)


def plain_gibbs(
    log: FailureLog, scale_prior: Pair, shape_prior: Pair, bug_prior: Pair,
    printed: bool, sweeps: int = 200, chains: int = 100, seed: int = 0,
) -> Summary:  # fmt: skip
    """The paper's Gibbs sampler over M, β, p and Z, as `printed` or as its likelihood implies."""
    log, n, rng = log.untied(), len(log), np.random.default_rng(seed)
    z, for_beta, b = _tables(log, np.ones_like(_BETA) if printed else _BETA - 1)
    for_bugs = _tables(log, _BETA if printed else _BETA - 1)[1]
    for_beta += (shape_prior[0] + n - 1 + printed) * np.log(_BETA) - shape_prior[1] * _BETA
    row, column, kept = np.zeros(chains, int), np.full(chains, 80), []
    for _ in range(50 + sweeps):
        m = rng.gamma(scale_prior[0] + n, 1 / (scale_prior[1] + b[row, column]))
        weights = special.softmax(for_beta[row] - m[:, None] * b[row], axis=1)
        column = (weights[:, :-1].cumsum(axis=1) < rng.random((chains, 1))).sum(axis=1)
        p = rng.beta(bug_prior[0] + z[row], bug_prior[1] + 1 - z[row])
        for j, bit in enumerate(2 ** np.arange(n)[::-1]):
            c0, c1 = (for_bugs[r, column] - m * b[r, column] for r in (row & ~bit, row | bit))
            log_odds = c1 - c0 + (0 if printed else special.logit(p[:, j]))
            row = np.where(rng.random(chains) < special.expit(log_odds), row | bit, row & ~bit)
        kept.append(np.c_[m, _BETA[column], z[row]])
    means = np.mean(kept[50:], axis=(0, 1))
    return Summary(means[0], means[1], means[2:])
