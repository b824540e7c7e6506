"""Inference for Barraza's process: its prior, and the path behind a printed table.

The log-likelihood of the failures after the second is Σ log(m(r)/t) - Σ m(r) Δlog t. It often has
no maximum inside the parameter space, but rises towards one of these limits:

    β → 0    m(r) → μ, an NHPP with failure intensity μ/t
    μ → 0    m(r) → (α + r)·2β/(1 + 2β), a gamma prior
    β → ∞    m(r) → α + r as long as μ²/β stays small, and the failure intensity tends to a constant
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from paperlib.arrays import Array, Seed
from paperlib.errors import AccuracyWarning, ConvergenceWarning, InputError, check_log, whole
from paperlib.models.barraza.birth import BirthProcess, log_spans
from paperlib.models.barraza.gig import GIG, SCALES
from paperlib.models.fitted import REACH, length_of, summary_table, wait_until

if TYPE_CHECKING:
    import pandas as pd

    from paperlib.failures import FailureLog

BETAS = (1e-6, 1e-3, 0.03, 0.15, 0.5, 2, 10, 300, 1e5)
MUS = (1e-4, 1, 10, 100, 1e4)
"""The initial grids. A search continues beyond either end while the likelihood still rises."""
FLAT = 1e-3
"""Log-likelihoods this close count as equal."""

_DROP = 1.3528
"""Half the 90% quantile of χ² with one degree of freedom."""
_STRIDE = 30
"""The factor by which a search steps beyond an end."""
_MIN_PROBABILITY = 1e-12
"""A matrix exponential is not sure to resolve a smaller probability."""


@dataclass(frozen=True)
class PriorFit:
    """Barraza's process with a fitted prior.

    As in the paper's empirical Bayes method, its predictions take that prior as known.
    """

    prior: GIG
    """The best prior found."""
    log_likelihood: float
    """Its log-likelihood."""
    boundary: str | None
    """The limit, such as "β → 0", that fits as well as `prior`; None for a true maximum."""
    _log: FailureLog = field(default=None, repr=False, compare=False)  # type: ignore[assignment]
    _fitted: tuple[str, ...] = field(default=("β", "μ"), repr=False)

    def summary(self) -> pd.DataFrame:
        """β and μ, with 90% profile-likelihood confidence intervals. A fixed one has no width."""
        score = _scorer(self._log, self.prior.alpha)
        beta, mu = self.prior.beta, self.prior.mu

        def at_beta(beta: float) -> float:
            return _along(partial(score, beta), None if "μ" in self._fitted else mu, MUS).height

        def at_mu(mu: float) -> float:
            return _along(
                partial(score, mu=mu), None if "β" in self._fitted else beta, BETAS
            ).height

        rows = {"β": (beta, beta, beta), "μ": (mu, mu, mu)}
        for name, profile, grid in (("β", at_beta, BETAS), ("μ", at_mu, MUS)):
            if name in self._fitted:
                rows[name] = _interval(profile, rows[name][0], grid)
        return summary_table(rows)

    @property
    def _power(self) -> float:
        return float(self.prior.posterior_mean(len(self._log)))

    def chance_of_none(self, period: float) -> float:
        """The probability of no failure in the coming period: (1 + period/T)^(-m(n))."""
        return float(np.exp(-self._power * np.log1p(length_of(period) / self._log.end)))

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure, as in `Fitted`."""
        return wait_until(level, self.chance_of_none, REACH * self._log.end)

    def count_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of failures in the coming period, as in `Fitted`."""
        now = BirthProcess(self.prior, self._log.end, len(self._log))
        totals = now.band([now.start + length_of(period)], levels=levels)
        return totals.reshape(np.shape(levels)) - now.failures


@dataclass(frozen=True)
class _Peak:
    """The maximum along one axis."""

    at: float
    height: float
    limit: str | None = None
    """"0" or "∞", if that end of the axis is as high as any point."""


def _maximise(score: Callable[[float], float], first_look: Sequence[float]) -> _Peak:
    """A coarse grid search along a logarithmic axis, then Brent's method round the best point."""
    score = cache(score)
    axis = list(first_look)
    while axis[0] / _STRIDE > SCALES[0] and score(axis[0] / _STRIDE) > score(axis[0]) + FLAT:
        axis.insert(0, axis[0] / _STRIDE)
    while axis[-1] * _STRIDE < SCALES[1] and score(axis[-1] * _STRIDE) > score(axis[-1]) + FLAT:
        axis.append(axis[-1] * _STRIDE)
    below = max(axis[0] / _STRIDE, SCALES[0])
    above = min(axis[-1] * _STRIDE, SCALES[1])
    padded = np.log([below, *axis, above])
    best = int(np.argmax([score(x) for x in axis]))
    found = optimize.minimize_scalar(
        lambda x: -score(np.exp(x)), bounds=(padded[best], padded[best + 2]), method="bounded"
    )
    peak = _Peak(float(np.exp(found.x)), -float(found.fun))
    if score(axis[best]) > peak.height:
        peak = _Peak(axis[best], score(axis[best]))
    for end, beyond, limit in ((axis[0], below, "0"), (axis[-1], above, "∞")):
        if min(score(end), score(beyond)) > peak.height - 2 * FLAT:
            return _Peak(end, score(end), limit)
    return peak


def _along(score: Callable[[float], float], fixed: float | None, grid: Sequence[float]) -> _Peak:
    """The maximum over a parameter, unless it is fixed."""
    return _maximise(score, grid) if fixed is None else _Peak(fixed, score(fixed))


def _interval(
    profile: Callable[[float], float], estimate: float, grid: Sequence[float]
) -> tuple[float, float, float]:
    """The estimate, and the outermost values whose profile log-likelihood is within `_DROP`."""
    least = profile(estimate) - _DROP
    axis = np.log(np.union1d([grid[0] / _STRIDE, *grid, grid[-1] * _STRIDE], estimate))

    def excess(x: float) -> float:
        return profile(np.exp(x)) - least

    first, last = np.flatnonzero([excess(x) > 0 for x in axis])[[0, -1]]
    low, high = -np.inf, np.inf
    if first > 0:
        low = optimize.brentq(excess, axis[first - 1], axis[first], xtol=1e-4)
    if last < len(axis) - 1:
        high = optimize.brentq(excess, axis[last], axis[last + 1], xtol=1e-4)
    return estimate, np.exp(low), np.exp(high)


def _scorer(log: FailureLog, alpha: float) -> Callable[..., float]:
    """The part of the log-likelihood of untied data that depends on β and μ."""
    counts = np.arange(2, len(log) + 1)
    spans = log_spans(np.r_[log.times[1:], log.end])

    def score(beta: float, mu: float) -> float:
        m = GIG(alpha, beta, mu).posterior_mean(counts)
        return float(np.log(m[:-1]).sum() - m @ spans)

    return score


def fit_prior(
    log: FailureLog, alpha: float = 1, beta: float | None = None, mu: float | None = None
) -> PriorFit:
    """The maximum-likelihood prior of a `BirthProcess` that starts at the second failure.

    Parameters
    ----------
    log : FailureLog
        The failure data.
    alpha : float
        α, which stays fixed: it only shifts r, and one data set cannot tell it from β and μ.
    beta, mu : float, optional
        Values at which to fix these. By default they are fitted.

    Returns
    -------
    PriorFit
        Its `prior` and `log_likelihood`. Its `boundary` names a limit, such as "β → 0", that fits
        as well; it is None at an interior maximum.

    Examples
    --------
    >>> from paperlib import load
    >>> fit_prior(load("ntds")).boundary
    'β → 0'
    """
    given = GIG(alpha, 1 if beta is None else beta, 1 if mu is None else mu)
    start = BirthProcess.after(log, given).start
    log = log.untied()
    score = _scorer(log, alpha)
    best_mu = cache(lambda beta: _along(partial(score, beta), mu, MUS))
    over_beta = _along(lambda beta: best_mu(beta).height, beta, BETAS)
    over_mu = best_mu(over_beta.at)

    boundary = None
    if over_beta.limit:
        boundary = f"β → {over_beta.limit}"
    elif over_mu.limit:
        boundary = f"μ → {over_mu.limit}"
    if beta is None:
        _warn_at_edge("β", over_beta.at)
    if mu is None:
        _warn_at_edge("μ", over_mu.at)
    prior = GIG(alpha, over_beta.at, over_mu.at)
    fitted = tuple(name for name, given in (("β", beta), ("μ", mu)) if given is None)
    return PriorFit(prior, BirthProcess(prior, start).log_likelihood(log), boundary, log, fitted)


def _warn_at_edge(name: str, value: float) -> None:
    """Warn if a search ended at the edge of `SCALES`."""
    if not SCALES[0] * _STRIDE < value < SCALES[1] / _STRIDE:
        warnings.warn(
            f"The search stopped at {name} = {value:.3g}, the edge of what can be computed, so a "
            "better fit may exist. Leave both β and μ to be fitted, with α near 1.",
            ConvergenceWarning,
            stacklevel=3,
        )


def hpp_log_likelihood(log: FailureLog, failures: int = 2) -> float:
    """The maximum log-likelihood of a homogeneous Poisson process, after the first `failures`."""
    check_log(log)
    log.require("a homogeneous Poisson process", whole("failures", failures, 1) + 1)
    log = log.untied()
    scored = len(log) - failures
    rate = scored / (log.end - log.times[failures - 1])
    return float(scored * np.log(rate) - scored)


def transfer_losses(logs: Sequence[FailureLog], fits: Sequence[PriorFit]) -> Array:
    """The log-likelihood ratio of each data set's own prior to each other's, [data, prior]."""
    scores = np.array(
        [[BirthProcess.after(log, fit.prior).log_likelihood(log) for fit in fits] for log in logs]
    )
    return np.diag(scores)[:, None] - scores


def transferred_gaps(
    priors: Sequence[GIG], start: float, failures: int, paths: int = 2000, seed: Seed = 0
) -> Array:
    """Times between failures after failure 2 at `start`, [path, i], `paths` for each prior."""
    seeds = np.random.default_rng(seed).integers(2**62, size=len(priors))
    times = [
        BirthProcess(prior, start).next_failures(failures, paths, own_seed)
        for prior, own_seed in zip(priors, seeds, strict=True)
    ]
    with np.errstate(invalid="ignore"):  # between two times that are too large for a float
        gaps = np.diff(np.vstack(times), prepend=start)
    return np.where(np.isnan(gaps), np.inf, gaps)


def recover_counts(prior: GIG, times: Array, printed: ArrayLike, most: int = 1000) -> Array:
    """The whole numbers r for which eq. (11), t/m(r), comes closest to each printed value."""
    m = prior.posterior_mean(np.arange(most))
    implied = times / np.asarray(printed)
    if (implied > m[-1]).any():
        warnings.warn(
            f"A printed value needs a count above {most - 1:,}. Raise `most`.",
            AccuracyWarning,
            stacklevel=2,
        )
    return np.abs(np.log(m / implied[:, None])).argmin(axis=1)


def path_log_probability(process: BirthProcess, times: Array, paths: Array) -> Array:
    """The exact log probability that the count takes each row of `paths` at `times`."""
    counts = np.insert(paths, 0, process.failures, axis=1)
    spans = log_spans(np.r_[process.start, times])
    if (np.diff(counts) < 0).any() or (spans < 0).any():
        raise InputError("a path's counts and times must never fall")
    m = process.prior.posterior_mean(np.arange(counts.max() + 1))
    generator = np.diag(-m) + np.diag(m[:-1], 1)
    probabilities = np.array(
        [
            linalg.expm(generator * span)[counts[:, step], counts[:, step + 1]]
            for step, span in enumerate(spans)
        ]
    )
    if probabilities.min() < _MIN_PROBABILITY:
        warnings.warn(
            f"A step of a path has a probability under {_MIN_PROBABILITY:g}, too small to compute "
            "accurately. Read that path's value only as 'very unlikely', or give closer times.",
            AccuracyWarning,
            stacklevel=2,
        )
    with np.errstate(divide="ignore"):
        return np.log(np.maximum(probabilities, 0)).sum(axis=0)
