"""The NHPP with the intensity M·g(t; β), with and without a change point, by quadrature.

With M ~ Gamma(α, δ), the n failures in a segment of time from a to b have the marginal likelihood

    S(a, b) = ∫ Π g(t_i; β) · Γ(α + n) δ^α / (Γ(α) (δ + G(b) - G(a))^(α + n)) · p(β) dβ.

At a change point τ, M and β are drawn afresh from their priors. For a uniform τ the marginal
likelihood is the mean of S(0, τ) S(τ, T). Time is in units of T, so the priors suit any data.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy import special

from paperlib.arrays import Array, Seed, as_seed, brief
from paperlib.errors import AccuracyWarning, InputError, check_log, positive_pair
from paperlib.models.counts import AHEAD, POISSON, Paths
from paperlib.models.fitted import MAX_TIED_SHARE, PATHS, length_of, tied_share
from paperlib.models.monte_carlo import systematic_resample
from paperlib.models.ruggeri import baselines

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

Pair = tuple[float, float]

SCALE_PRIOR = (1.0, 0.01)
MAX_FAILURES = 2000
SHAPES = (1e-12, 1e4)
"""The range of β. Its prior is cut to this."""
NODES = 4
"""The Gauss-Legendre nodes for τ in each piece of time, which holds no failure."""
PIECES = 100
MAX_PRIOR_COST = 4
"""In nats: how far into the tail of M's prior the number of failures may lie."""


class _Nodes(NamedTuple):
    times: Array
    """The nodes of the quadrature, on the clock of the data as they were recorded."""
    probabilities: Array
    """The posterior probability of each."""
    log_marginal_likelihood: float
    """Of the model, for times in the unit of the data."""


class ChangePoint(_Nodes, Paths):
    """The posterior of a change point. Its predictions continue the NHPP after the change."""

    segments: _Segments
    nodes: Array
    """The same nodes as proportions of the observation time, with the ties set apart."""
    dispersion = POISSON

    __repr__ = brief

    def quantile(self, level: Array | float) -> Array:
        """Posterior quantiles of the change point.

        Parameters
        ----------
        level : float or array_like
            Probabilities.

        Returns
        -------
        ndarray
            Times in the unit of the data, in the shape of `level`.
        """
        middles = self.probabilities.cumsum() - self.probabilities / 2
        return np.asarray(np.interp(level, middles, self.times))

    @cached_property
    def _paths(self) -> dict[str, Array]:
        rng = np.random.default_rng([self.seed, 0])
        drawn = systematic_resample(self.probabilities, PATHS, 0.5)
        times, tau = self.times[drawn], self.nodes[drawn]
        seen = np.searchsorted(self.segments.times, tau, side="right")
        before = self.segments.draw(np.zeros(1), tau, 0, seen, rng)
        after = self.segments.draw(tau, np.ones(1), seen, self.failures, rng)
        return dict(zip(["τ", "M₁", "β₁", "M₂", "β₂"], [times, *before, *after], strict=True))

    def _by_path(self) -> dict[str, Array]:
        return self._paths

    @property
    def rates(self) -> Array:  # type: ignore[override]
        logs = self.segments.curve.log_intensity(1 + AHEAD[:, None], self._paths["β₂"], 1)
        return self._paths["M₂"] * np.exp(logs.clip(max=100)) / self.origin

    def mean_counts(self, period: float) -> Array:
        ends = np.array([[1], [1 + length_of(period) / self.origin]])
        with np.errstate(over="ignore"):
            so_far, by_then = self.segments.curve.mean(ends, self._paths["β₂"], 1)
        return self._paths["M₂"] * (by_then - so_far)


def _grid(prior: Pair, failures: int) -> tuple[Array, Array]:
    """Values of β and their log prior probabilities. The step is below the posterior's width."""
    shape, rate = prior
    least = max(special.gammaincinv(shape, 1e-9) / rate, SHAPES[0])
    most = min(2 * (shape + failures + 50) / rate, SHAPES[1])
    if shape / rate > SHAPES[1] / 10 or least >= most:
        raise InputError(f"shape_prior must keep β between {SHAPES[0]:g} and {SHAPES[1]:g}")
    betas = np.exp(np.arange(np.log(least), np.log(most), 0.5 / np.sqrt(shape + failures)))
    return betas, special.log_softmax(shape * np.log(betas) - rate * betas)


class _Segments:
    """S(a, b) for one data set."""

    def __init__(
        self, log: FailureLog, baseline: str, scale_prior: Pair, shape_prior: Pair | None
    ) -> None:
        check_log(log)
        log.require("the NHPP's marginal likelihood", 1, MAX_FAILURES)
        if log.periods is not None:
            warnings.warn(
                "The data are only counts per period (grouped data), so the marginal likelihood "
                "rests on imputed failure times. Record the time of each failure.",
                AccuracyWarning,
                stacklevel=3,
            )
        elif (tied := tied_share(log.times)) > MAX_TIED_SHARE:
            warnings.warn(
                f"{tied:.0%} of the failures are tied with the one before. An NHPP has no ties, so "
                "they were set apart, and a run of them can pass for a change in the intensity. "
                "Record finer times, or merge reports of one failure.",
                AccuracyWarning,
                stacklevel=3,
            )
        self.baseline = baseline
        self.scale_prior = positive_pair("scale_prior", scale_prior)
        if self.scale_prior[1] * len(log) > self.scale_prior[0] + MAX_PRIOR_COST:
            warnings.warn(
                f"The prior of M outweighs the data: it all but rules out {len(log):,} failures. "
                "Give scale_prior a rate near its shape divided by that number.",
                AccuracyWarning,
                stacklevel=3,
            )
        shape_prior = self.curve.shape_prior if shape_prior is None else shape_prior
        self.betas, self.log_prior = _grid(positive_pair("shape_prior", shape_prior), len(log))
        log = log.untied()
        self.end = log.end
        self.times = log.times / log.end
        terms = self.curve.log_intensity(self.times[:, None], self.betas, 1)
        self.log_products = np.vstack([0 * self.betas, terms.cumsum(axis=0)])

    @property
    def curve(self) -> baselines.Baseline:
        return baselines.named(self.baseline)

    def _joint(self, start: Array, stop: Array, first: Any, last: Any) -> tuple[Array, Array]:
        """The terms of S that depend on β, as logarithms, and the rate of M's gamma posterior.

        Both are [segment, β], for segments that hold the failures from `first` up to `last`.
        """
        shape, rate = self.scale_prior
        exposure = self.curve.mean(stop[:, None], self.betas, 1)
        exposure = exposure - self.curve.mean(start[:, None], self.betas, 1)
        by_beta = self.log_prior + self.log_products[last] - self.log_products[first]
        posterior_shape = np.reshape(shape + last - first, (-1, 1))
        return by_beta - posterior_shape * np.log(rate + exposure), rate + exposure

    def log_marginal(self, start: Array, stop: Array, first: int, last: int) -> Array:
        """log S of each segment."""
        shape, rate = self.scale_prior
        constant = special.gammaln(shape + last - first) - special.gammaln(shape)
        by_beta, _ = self._joint(start, stop, first, last)
        return special.logsumexp(by_beta, axis=1) + constant + shape * np.log(rate)

    def draw(
        self, start: Array, stop: Array, first: Any, last: Any, rng: np.random.Generator
    ) -> tuple[Array, Array]:
        """M and β from the posterior of each segment."""
        by_beta, rates = self._joint(start, stop, first, last)
        chosen = np.argmax(by_beta + rng.gumbel(size=by_beta.shape), axis=1)
        rate = rates[np.arange(len(chosen)), chosen]
        return rng.gamma(self.scale_prior[0] + last - first, 1 / rate), self.betas[chosen]


def log_marginal_likelihood(
    log: FailureLog,
    baseline: str = "power-law",
    scale_prior: Pair = SCALE_PRIOR,
    shape_prior: Pair | None = None,
) -> float:
    """log S(0, T), for times in the unit of the data. The arguments are those of `change_point`."""
    segments = _Segments(log, baseline, scale_prior, shape_prior)
    whole = segments.log_marginal(np.zeros(1), np.ones(1), 0, len(log))
    return float(whole[0] - len(log) * np.log(segments.end))


def change_point(
    log: FailureLog,
    baseline: str = "power-law",
    scale_prior: Pair = SCALE_PRIOR,
    shape_prior: Pair | None = None,
    seed: Seed = 0,
) -> ChangePoint:
    r"""The posterior of an NHPP whose parameters change once, at an unknown time τ.

    .. math:: \lambda(t) = M_1 g(t; \beta_1) \text{ up to } \tau, \quad
        M_2 g(t; \beta_2) \text{ after it}

    Parameters
    ----------
    log : FailureLog
        Up to 2,000 failures. Ties are broken by `FailureLog.untied`, with a warning if many are.
    baseline : {"power-law", "exponential"}
        g, as in `sample_self_exciting`.
    scale_prior : (float, float)
        The shape and rate of each M's gamma prior, for time in units of the observation time.
    shape_prior : (float, float), optional
        The same for each β. The default is that of `sample_self_exciting`.
    seed : int or Generator
        The random seed of `summary` and the predictions. The posterior of τ does not depend on it.

    Returns
    -------
    ChangePoint
        The posterior of τ, whose prior is uniform, and the marginal likelihood of the model.

    References
    ----------
    Ruggeri and Soyer, section 5, which proposes such models.

    Examples
    --------
    >>> from paperlib import load
    >>> round(float(change_point(load("ntds")).quantile(0.5)), -1)
    120.0
    """
    segments = _Segments(log, baseline, scale_prior, shape_prior)
    n = len(log)
    nodes, weights = special.roots_sh_legendre(NODES)
    edges = np.union1d(segments.times, np.linspace(0, 1, PIECES + 1))
    times, log_masses = [], []
    for start, length in zip(edges[:-1], np.diff(edges), strict=True):
        tau = start + length * nodes
        seen = int(np.searchsorted(segments.times, start, side="right"))
        before = segments.log_marginal(np.zeros(1), tau, 0, seen)
        after = segments.log_marginal(tau, np.ones(1), seen, n)
        times.append(tau)
        log_masses.append(before + after + np.log(length * weights))
    # Setting ties apart delays the later failures, so τ is taken back to the recorded clock.
    clocks = np.r_[0, segments.times, 1], np.r_[0, log.times, log.end]
    posterior = ChangePoint(
        times=np.interp(np.ravel(times), *clocks),
        probabilities=special.softmax(np.ravel(log_masses)),
        log_marginal_likelihood=float(special.logsumexp(log_masses) - n * np.log(segments.end)),
    )
    # These are no fields, because programs unpack the result as a tuple of three.
    posterior.segments = segments
    posterior.nodes = np.ravel(times)
    posterior.origin = segments.end
    posterior.failures = n
    posterior.ahead = AHEAD * segments.end
    posterior.seed = as_seed(seed)
    return posterior


def posterior_mean(log: FailureLog, baseline: str = "exponential") -> Callable[[Array], Array]:
    """The posterior mean of the number of failures to come, as a function of the time ahead.

    With the prior 1/M, β has the posterior p(β) Π g(t_i)/G(T), and M given β the mean n/G(T).
    In grouped data, the integral of g over a failure's period takes the place of g(t_i).
    """
    check_log(log)
    log.require("the NHPP's posterior", 2)
    curve = baselines.named(baseline)
    betas, log_posterior = _grid(curve.shape_prior, len(log))
    if log.periods is None:
        log = log.untied()
        for times in np.array_split(log.times / log.end, len(log) // 500 + 1):  # saves memory
            log_posterior += curve.log_intensity(times[:, None], betas, 1).sum(axis=0)
    else:
        periods = log.periods
        for i in np.flatnonzero(periods.counts):
            edges = np.array([[periods.starts[i]], [periods.ends[i]]]) / log.end
            before, after = curve.mean(edges, betas, 1)
            with np.errstate(divide="ignore"):
                log_posterior += periods.counts[i] * np.log(after - before)
    so_far = curve.mean(np.ones(1), betas, 1)
    weights = special.softmax(log_posterior - len(log) * np.log(so_far))
    likely = weights > 1e-12

    def to_come(ahead: Array) -> Array:
        later = curve.mean(1 + np.asarray(ahead)[..., None] / log.end, betas[likely], 1)
        return len(log) * (later / so_far[likely] - 1) @ weights[likely]

    return to_come
