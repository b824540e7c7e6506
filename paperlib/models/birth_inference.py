"""Learning about Barraza's process from data: its prior, and the path behind a printed table.

The log-likelihood of the failures after the second is Σ log(m(r)/t) - Σ m(r) Δlog t. It often has
no maximum inside the parameter space, but rises towards one of these limits:

    β → 0    m(r) → μ, a Poisson process with rate μ/t
    μ → 0    m(r) → (α + r)·2β/(1 + 2β), a gamma prior
    β → ∞    m(r) → α + r as long as μ²/β stays small, and the rate tends to a constant
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from paperlib.errors import InputError
from paperlib.failures.log import Array, FailureLog
from paperlib.models.birth import BirthProcess
from paperlib.models.gig import GIG

RANGES = {"beta": (1e-6, 1e5), "mu": (1e-4, 1e7)}
"""Where the search stops. The likelihood is flat long before."""


@dataclass(frozen=True)
class PriorFit:
    """The result of `fit_prior`."""

    prior: GIG
    """The best prior found."""
    log_likelihood: float
    """Its log-likelihood."""
    boundary: str | None
    """The limit, such as "β → 0", that fits as well as `prior`; None for a true maximum."""


def fit_prior(
    log: FailureLog, alpha: float = 1, beta: float | None = None, mu: float | None = None
) -> PriorFit:
    """Maximise the likelihood over whichever of β and μ is not given.

    α stays fixed: it only shifts r, and a single log cannot tell it from the other two.

    >>> from paperlib import load
    >>> fit_prior(load("ntds")).boundary
    'β → 0'
    """
    log = log.untied()

    def score(beta: float, mu: float) -> float:
        return BirthProcess.after(log, GIG(alpha, beta, mu)).log_likelihood(log)

    def maximise(f: Callable[[float], float], name: str, points: int) -> float:
        """A coarse look along one logarithmic axis, then Brent's method round the best point."""
        axis = np.log(np.geomspace(*RANGES[name], points))
        best = int(np.argmax([f(np.exp(x)) for x in axis])) if points > 3 else 1
        bounds = axis[max(best - 1, 0)], axis[min(best + 1, points - 1)]
        found = optimize.minimize_scalar(lambda x: -f(np.exp(x)), bounds=bounds, method="bounded")
        return float(np.exp(found.x))

    def best_mu(beta: float) -> float:
        return maximise(lambda mu: score(beta, mu), "mu", 3) if mu is None else mu

    b = maximise(lambda b: score(b, best_mu(b)), "beta", 8) if beta is None else beta
    limits = {}
    if beta is None:
        low, high = RANGES["beta"]
        limits = {"β → 0": (low, best_mu(low)), "β → ∞": (high, best_mu(high))}
    if mu is None:
        limits["μ → 0"] = (b, RANGES["mu"][0])
    best = (b, best_mu(b))
    boundary = next((name for name, at in limits.items() if score(*at) > score(*best) - 1e-3), None)
    best = limits.get(boundary or "", best)
    return PriorFit(GIG(alpha, *best), score(*best), boundary)


def recover_counts(prior: GIG, times: Array, printed: ArrayLike, most: int = 1000) -> Array:
    """The whole numbers r for which eq. (11), t/m(r), comes closest to each printed value."""
    m = prior.posterior_mean(np.arange(most))
    return np.abs(np.log(np.outer(np.asarray(printed) / times, m))).argmin(axis=1)


def path_log_probability(process: BirthProcess, times: Array, paths: Array) -> Array:
    """The exact log probability that the count takes each row of `paths` at `times`."""
    if (np.diff(paths, prepend=process.failures) < 0).any():
        raise InputError("a path of counts must never fall")
    size = paths.max() + 1
    m = process.prior.posterior_mean(np.arange(size))
    generator = np.diag(-m) + np.diag(m[:-1], 1)
    before, total = np.full(len(paths), process.failures), np.zeros(len(paths))
    for span, after in zip(np.diff(np.log([process.start, *times])), paths.T, strict=True):
        total += np.log(linalg.expm(generator * span)[before, after])
        before = after
    return total


def borrowing_losses(logs: Sequence[FailureLog], fits: Sequence[PriorFit]) -> Array:
    """The log-likelihood that each log loses under another's prior, [borrower, lender]."""
    scores = [[BirthProcess.after(log, f.prior).log_likelihood(log) for f in fits] for log in logs]
    return np.diag(scores)[:, None] - scores


def constant_rate_log_likelihood(log: FailureLog, failures: int = 2) -> float:
    """What the best constant rate scores on the failures that the process is scored on."""
    log = log.untied()
    n = len(log) - failures
    return float(n * np.log(n / (log.end - log.times[failures - 1])) - n)
