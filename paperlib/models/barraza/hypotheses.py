"""Tests, with known error rates, of what the Barraza papers say about priors and failure curves.

The log-likelihood ratio is the log-likelihood lost by a restriction. The usual χ² approximation for
twice that ratio is in doubt here, since the best prior often lies on a boundary. So each p-value
comes from a parametric bootstrap: it is the proportion of data sets, simulated from the restricted
model, whose ratio is as large as the observed one. To afford thousands of fits, every data set,
observed or simulated, is fitted on one grid of priors with α = 1. With n failures, and a sojourn
D(r) in log time at the count r, the log-likelihoods are a product of matrices:

    Σ_(r<n) log m(r) - Σ_r m(r) D(r) + a term without the prior

The model makes the residuals m(r) D(r) standard exponential. Real ones vary more, because failures
cluster, and a test that assumes otherwise rejects too often. With `resample`, the simulated data
take their residuals from the observed ones instead. With a `truth`, they come from that prior and
not from the restricted model, which is how `RatioTest.power` is found.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.arrays import Array, Seed, brief
from paperlib.errors import InputError, check_log, whole
from paperlib.models.barraza.birth import log_spans
from paperlib.models.barraza.gig import GIG
from paperlib.models.growth import laplace_factor
from paperlib.models.monte_carlo import p_value

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_FAILURES = 2000
"""The most failures that a test of priors takes. The grid is too coarse for more."""

_MAX_RATE = 1000
"""The most failures in a unit of log time that the grid's priors can give."""
_SLOPES = np.linspace(0.001, 0.999, 60)
"""The grid's values of g = 2β/(1 + 2β), the slope that m(r) tends to."""
_LEVELS = np.geomspace(0.5, 100, 60)
"""The grid's values of c = μ/√(1 + 2β), roughly where m(r) starts."""


@dataclass(frozen=True, eq=False)
class RatioTest:
    """A likelihood-ratio test whose p-value comes from a parametric bootstrap."""

    log_ratio: float
    """The log-likelihood ratio against the restriction."""
    simulated: Array
    """The same for data that were simulated under it."""

    __repr__ = brief

    @property
    def p_value(self) -> float:
        """The probability of so large a ratio if the restriction is true."""
        return p_value(self.log_ratio, self.simulated)

    def power(self, other: RatioTest, level: float) -> float:
        """How often this test rejects the data that `other` simulated from some other truth."""
        return float(np.mean(other.simulated > np.quantile(self.simulated, 1 - level)))

    def together_with(self, other: RatioTest) -> RatioTest:
        """One test of both restrictions. The two must come from different data sets and seeds."""
        return RatioTest(self.log_ratio + other.log_ratio, self.simulated + other.simulated)


@dataclass(frozen=True)
class Line:
    """m(r) = intercept + slope·r, which a gamma prior gives if its slope is from 0 to 1."""

    intercept: float
    slope: float
    log_likelihood: float

    def posterior_mean(self, r: ArrayLike) -> Array:
        return self.intercept + self.slope * np.asarray(r)


@lru_cache(maxsize=1)
def _grid() -> list[GIG]:
    """The priors among which the tests maximise the likelihood."""
    betas = _SLOPES / (2 * (1 - _SLOPES))
    return [GIG(1, beta, level * np.sqrt(1 + 2 * beta)) for beta in betas for level in _LEVELS]


@lru_cache(maxsize=1)
def _first_rates() -> Array:
    """m(2) under each of them."""
    return np.array([prior.posterior_mean(2) for prior in _grid()])


def _grid_rates(size: int) -> Array:
    """m(r) from r = 2 on, [count, prior], by the recurrence m(r) = c²/m(r - 1) + g (α + r)."""
    slope = np.repeat(_SLOPES, len(_LEVELS))
    level = np.tile(_LEVELS, len(_SLOPES))
    rates = [_first_rates()]
    for r in range(3, size + 2):
        rates.append(level**2 / rates[-1] + slope * (1 + r))
    return np.array(rates)


def _observed_spans(log: FailureLog) -> Array:
    """D(r), from r = 2 on."""
    check_log(log)
    log.require("a test of priors", 3, MAX_FAILURES)
    log = log.untied()
    spans = log_spans(np.r_[log.times[1:], log.end])
    if len(spans) > _MAX_RATE * spans.sum():
        raise InputError(f"{log.name} has too many failures for its span of log time to be tested")
    return spans


def _scores(rates: Array, spans: Array, failures: Array) -> Array:
    """Log-likelihoods, [data set, prior], given `spans` and the `failures` after the second."""
    log_products = np.insert(np.log(rates).cumsum(axis=0), 0, 0, axis=0)
    return log_products[failures] - spans @ rates


def _real_scores(log: FailureLog) -> Array:
    """The log-likelihood of the data under each prior of the grid."""
    spans = _observed_spans(log)
    return _scores(_grid_rates(len(spans)), spans[None], np.array([len(spans) - 1]))[0]


def residuals(log: FailureLog) -> Array:
    """m(r) D(r) for each failure after the second, under the best prior, scaled to a mean of 1."""
    spans = _observed_spans(log)[:-1]
    raw = spans * _grid()[_real_scores(log).argmax()].posterior_mean(2 + np.arange(len(spans)))
    return raw / raw.mean()


def _draw_spans(
    log: FailureLog, prior: GIG | Line, draws: int, rng: np.random.Generator, resample: bool
) -> tuple[Array, Array]:
    """Simulate from `prior` for as long as `log` was observed, or to twice its failures."""
    check_log(log)
    m = prior.posterior_mean(2 + np.arange(2 * len(log)))
    watched = _observed_spans(log).sum()
    size = whole("draws", draws, 1), len(m)
    noise = rng.choice(residuals(log), size) if resample else rng.standard_exponential(size)
    arrivals = (noise / m).cumsum(axis=1)
    spans = np.diff(np.minimum(arrivals, watched), prepend=0)
    return spans, np.count_nonzero(arrivals < watched, axis=1)


def _real_and_drawn(
    log: FailureLog, prior: GIG | Line, draws: int, seed: Seed, resample: bool
) -> tuple[Array, Array]:
    """As `_draw_spans`, after a first row for `log` itself."""
    real = _observed_spans(log)
    spans, failures = _draw_spans(log, prior, draws, np.random.default_rng(seed), resample)
    spans = np.vstack([np.pad(real, (0, spans.shape[1] - len(real))), spans])
    return spans, np.r_[len(real) - 1, failures]


def given_prior_test(
    log: FailureLog,
    prior: GIG,
    draws: int = 1000,
    seed: Seed = 0,
    resample: bool = False,
    truth: GIG | None = None,
) -> RatioTest:
    """Test `prior` against the maximum-likelihood prior of `log`, by a parametric bootstrap."""
    spans, failures = _real_and_drawn(log, truth or prior, draws, seed, resample)
    own_rates = prior.posterior_mean(2 + np.arange(spans.shape[1]))
    scores = _scores(np.c_[own_rates, _grid_rates(spans.shape[1])], spans, failures)
    losses = scores.max(axis=1) - scores[:, 0]
    return RatioTest(float(losses[0]), losses[1:])


def fit_line(log: FailureLog) -> Line:
    """The maximum-likelihood m(r) among those of gamma priors, from the second failure on."""
    check_log(log)
    log.require("a linear m(r)", 4)
    spans = _observed_spans(log)
    design = np.c_[np.ones(len(spans)), np.arange(2, len(log) + 1)]

    def cost(point: Array) -> tuple[float, Array]:
        """It is convex, so any local minimum is global."""
        m = design @ point
        return m @ spans - np.log(m[:-1]).sum(), spans @ design - (1 / m[:-1]) @ design[:-1]

    start = [len(spans) / spans.sum(), 0]
    bounds = [(1e-9, None), (0, 1)]
    found = optimize.minimize(cost, start, jac=True, bounds=bounds, tol=1e-14)
    intercept, slope = found.x.tolist()
    return Line(intercept, slope, float(-found.fun - np.log(log.untied().times[2:]).sum()))


def linearity_test(
    log: FailureLog, draws: int = 1000, seed: Seed = 0, resample: bool = False
) -> RatioTest:
    """Test the best linear m(r) against the best GIG prior, by a parametric bootstrap.

    Neither family contains the other, so the ratio may be negative. The lines share the grid's
    levels and slopes, and the data are simulated from the best line.
    """
    spans, failures = _real_and_drawn(log, fit_line(log), draws, seed, resample)
    levels, slopes = (each.ravel() for each in np.meshgrid(_LEVELS, _SLOPES))
    lines = levels + slopes * np.arange(2, spans.shape[1] + 2)[:, None]
    curved = _scores(_grid_rates(spans.shape[1]), spans, failures).max(axis=1)
    ratios = curved - _scores(lines, spans, failures).max(axis=1)
    return RatioTest(float(ratios[0]), ratios[1:])


def curvature_power(
    log: FailureLog, prior: GIG, level: float, draws: int = 4000, seed: Seed = 0
) -> float:
    """The greatest power that any test of linearity has, if data like `log` come from `prior`.

    By the Neyman-Pearson lemma, no test beats the likelihood ratio of the curve to a single line.
    We take the least-squares line over the counts that the curve's median path reaches.
    """
    rng = np.random.default_rng(seed)
    curved = _draw_spans(log, prior, draws, rng, resample=False)
    r = 2 + np.arange(curved[0].shape[1])
    reached = r[: max(int(np.median(curved[1])), 2)]
    slope, intercept = np.polyfit(reached, prior.posterior_mean(reached), 1)
    line = Line(max(intercept, 1e-9), slope, np.nan)
    rates = np.c_[prior.posterior_mean(r), line.posterior_mean(r)]
    straight = _draw_spans(log, line, draws, rng, resample=False)
    null, other = (RatioTest(0, _scores(rates, *each) @ [1, -1]) for each in (straight, curved))
    return null.power(other, level)


def shared_prior_test(
    logs: Sequence[FailureLog],
    draws: int = 1000,
    seed: Seed = 0,
    resample: bool = False,
    truth: Sequence[GIG] | None = None,
) -> RatioTest:
    """Test one common prior against a prior for each data set, by a parametric bootstrap."""

    def loss(scores: list[Array]) -> Array:
        apart = sum(own.max(axis=-1) for own in scores)
        return apart - np.sum(scores, axis=0).max(axis=-1)

    real = [_real_scores(log) for log in logs]
    shared = _grid()[np.sum(real, axis=0).argmax()]
    rng = np.random.default_rng(seed)
    drawn = []
    for log, prior in zip(logs, truth or [shared] * len(logs), strict=True):
        spans, failures = _draw_spans(log, prior, draws, rng, resample)
        drawn.append(_scores(_grid_rates(spans.shape[1]), spans, failures))
    return RatioTest(float(loss(real)), loss(drawn))


def laplace_factors(log: FailureLog) -> tuple[float, float]:
    """The Laplace factor of the whole data set, and of the part after the second failure."""
    check_log(log)
    log.require("a trend test", 4)
    start = log.times[1]
    later = replace(
        log, times=log.times[2:] - start, end=log.end - start, periods=None, corrected=None
    )
    return laplace_factor(log), laplace_factor(later)


def _distance_to_majorant(shares: Array) -> float:
    """The largest distance, in failures, from N(t) to its least concave majorant."""
    gaps = np.diff(shares, prepend=0)
    concave_times = optimize.isotonic_regression(gaps).x.cumsum()  # non-decreasing spacings
    counts = np.arange(len(shares) + 1)
    cover = np.interp(shares, np.r_[0, concave_times], counts)
    return float(np.max(cover - counts[:-1]))


def rising_rate_test(log: FailureLog, draws: int = 10_000, seed: Seed = 0) -> tuple[float, float]:
    """Does the failure intensity ever rise? The distance to the concave majorant, and its p-value.

    An intensity that never rises gives a concave mean value function, and an S-shaped one does not.
    The homogeneous Poisson process is the least favourable null hypothesis, so the p-value is
    simulated under it.
    """
    check_log(log)
    log = log.untied()
    shares = log.times[log.times < log.end] / log.end
    if not shares.size:
        raise InputError(f"{log.name} has no failure before its end")
    rng = np.random.default_rng(seed)
    simulated = [
        _distance_to_majorant(np.sort(rng.random(len(shares))))
        for _ in range(whole("draws", draws, 1))
    ]
    observed = _distance_to_majorant(shares)
    return observed, p_value(observed, simulated)
