"""The self-exciting posterior of a small data set by enumeration, and the sampler as printed.

Both put β on a grid and list all 2ⁿ values of Z. The paper's full conditionals (section 4) differ
from those that its likelihood implies in the four ways that `Misprint` lists.
"""

from __future__ import annotations

import warnings
from collections.abc import Collection
from enum import Enum
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import AccuracyWarning, check_log, whole
from paperlib.models.ruggeri.self_exciting_sweeps import Pair

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_FAILURES = 10
BETAS = (np.arange(400) + 0.5) / 80
"""The middles of 400 cells from 0 to 5."""
MAX_EDGE_MASS = 1e-4
MAX_CELL_MASS = 0.2
WARMUP = 50


class Misprint(Enum):
    """A place where the printed full conditionals depart from the likelihood."""

    LAGS_IN_A = "A lacks the exponent β − 1"
    POWER_OF_BETA = "β has the power ρ + n"
    LAGS_IN_C = "C has the exponent β"
    NO_WEIGHTS = "C lacks p and 1 − p"


class Summary(NamedTuple):
    """Posterior means."""

    scale: np.float64
    """The posterior mean of M."""
    shape: np.float64
    """The posterior mean of β."""
    bug_probabilities: Array


def _all_bugs(log: FailureLog) -> Array:
    """Every Z. Row r is r in binary."""
    log.require("enumeration", 1, MAX_FAILURES)
    return np.array(list(product((0, 1), repeat=len(log))))


def _log_product(log: FailureLog, bugs: Array, power: Array) -> Array:
    """Σ log A_i as [Z, β], with `power` as the exponent of the lags."""
    lags = (log.times - log.times[:, None])[..., None]  # [j, i, 1]
    terms = np.where(lags > 0, lags, 1) ** power * (lags > 0)
    baseline = log.times[:, None] ** (BETAS - 1)
    return np.log(baseline + np.tensordot(bugs, terms, axes=1)).sum(axis=1)


def _exposure(log: FailureLog, bugs: Array) -> Array:
    """B as [Z, β]."""
    return log.end**BETAS + bugs @ (log.end - log.times[:, None]) ** BETAS


def exact_posterior(
    log: FailureLog, scale_prior: Pair, shape_prior: Pair, bug_prior: Pair
) -> Summary:
    """Sum over every Z and over β up to 5, with M integrated out in closed form."""
    check_log(log)
    log = log.untied()
    bugs = _all_bugs(log)
    scale_shape = scale_prior[0] + len(log)
    scale_rate = scale_prior[1] + _exposure(log, bugs)

    log_p = _log_product(log, bugs, BETAS - 1) - scale_shape * np.log(scale_rate)
    log_p += (shape_prior[0] + len(log) - 1) * np.log(BETAS) - shape_prior[1] * BETAS
    log_p += bugs.sum(axis=1, keepdims=True) * np.log(bug_prior[0] / bug_prior[1])
    p = special.softmax(log_p)

    by_beta = p.sum(axis=0)
    if by_beta[-1] > MAX_EDGE_MASS or by_beta.max() > MAX_CELL_MASS:
        warnings.warn(
            "The posterior of β does not fit the grid, which runs to 5 in steps of 1/80. "
            "Use sample_self_exciting.",
            AccuracyWarning,
            stacklevel=2,
        )
    return Summary(np.sum(p * scale_shape / scale_rate), by_beta @ BETAS, p.sum(axis=1) @ bugs)


def gibbs_chain_means(
    log: FailureLog,
    scale_prior: Pair,
    shape_prior: Pair,
    bug_prior: Pair,
    misprints: Collection[Misprint] = (),
    sweeps: int = 200,
    chains: int = 100,
    seed: Seed = 0,
) -> Array:
    """The paper's Gibbs sampler with some `misprints`: each chain's means of M, β and every Z_j."""
    check_log(log)
    log = log.untied()
    n = len(log)
    rng = np.random.default_rng(as_seed(seed))
    bugs = _all_bugs(log)
    exposure = _exposure(log, bugs)

    power_in_a = np.ones_like(BETAS) if Misprint.LAGS_IN_A in misprints else BETAS - 1
    power_in_c = BETAS if Misprint.LAGS_IN_C in misprints else BETAS - 1
    power_of_beta = shape_prior[0] + n - (0 if Misprint.POWER_OF_BETA in misprints else 1)
    for_beta = _log_product(log, bugs, power_in_a)
    for_beta += power_of_beta * np.log(BETAS) - shape_prior[1] * BETAS
    for_bugs = _log_product(log, bugs, power_in_c)

    # Each chain stands at a row (its Z) and a column (its β) of those tables.
    row = np.zeros(whole("chains", chains, 1), int)
    column = np.full(chains, np.searchsorted(BETAS, 1))
    kept = []
    for _ in range(WARMUP + whole("sweeps", sweeps, 1)):
        scale = rng.gamma(scale_prior[0] + n, 1 / (scale_prior[1] + exposure[row, column]))

        weights = special.softmax(for_beta[row] - scale[:, None] * exposure[row], axis=1)
        column = (weights[:, :-1].cumsum(axis=1) < rng.random((chains, 1))).sum(axis=1)

        p = rng.beta(bug_prior[0] + bugs[row], bug_prior[1] + 1 - bugs[row])

        for j in range(n):
            bit = 2 ** (n - 1 - j)
            with_bug = row | bit
            without_bug = row & ~bit
            log_odds = for_bugs[with_bug, column] - for_bugs[without_bug, column]
            log_odds -= scale * (exposure[with_bug, column] - exposure[without_bug, column])
            if Misprint.NO_WEIGHTS not in misprints:
                log_odds += special.logit(p[:, j])
            row = np.where(rng.random(chains) < special.expit(log_odds), with_bug, without_bug)
        kept.append(np.column_stack([scale, BETAS[column], bugs[row]]))
    return np.mean(kept[WARMUP:], axis=0)


def plain_gibbs(
    log: FailureLog,
    scale_prior: Pair,
    shape_prior: Pair,
    bug_prior: Pair,
    printed: bool,
    sweeps: int = 200,
    chains: int = 100,
    seed: Seed = 0,
) -> Summary:
    """The paper's Gibbs sampler over M, β, p and Z, as `printed` or as its likelihood implies."""
    misprints = list(Misprint) if printed else []
    by_chain = gibbs_chain_means(
        log, scale_prior, shape_prior, bug_prior, misprints, sweeps, chains, seed
    )
    means = by_chain.mean(axis=0)
    return Summary(means[0], means[1], means[2:])
