"""A growth curve fitted by maximum likelihood, and what follows if it continues.

Real counts vary more than Poisson counts. The curve's Pearson residuals in 32 bins give their
dispersion φ, which widens every interval, and show whether the curve misses the data's shape.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from paperlib.arrays import Array, Seed, as_seed
from paperlib.errors import InputError, check_log
from paperlib.models.counts import AHEAD, POISSON, Paths
from paperlib.models.fitted import summary_table
from paperlib.models.monte_carlo import systematic_resample
from paperlib.models.nhpp import likelihood
from paperlib.models.nhpp.families import FAMILIES, Family
from paperlib.models.nhpp.likelihood import Cells

if TYPE_CHECKING:
    import pandas as pd

    from paperlib.failures import FailureLog

BINS = 32
DRAWS = 2000
FLAT = 1e-4
"""In nats. A boundary whose log-likelihood is this near the maximum holds that maximum."""
EDGES = np.union1d(np.geomspace(1e-9, 1, 100), np.arange(1, 513) / 512)
"""Where a bin of failure times may end."""


def _cells(log: FailureLog) -> Cells:
    if log.periods is None:
        times = log.times[log.times > 0]
        return Cells(None, times / log.end, np.ones(len(times)))
    periods, busy = log.periods, log.periods.counts > 0
    return Cells(periods.starts[busy] / log.end, periods.ends[busy] / log.end, periods.counts[busy])


@dataclass(frozen=True, eq=False, repr=False)
class NHPPFit(Paths):
    """A fitted growth curve. Times are in the unit of the data."""

    log: FailureLog
    family: str
    log_likelihood: float
    """At the maximum, with all its constants."""
    point: Array
    overdispersed: bool
    seed: int

    def __repr__(self) -> str:
        faults = f"{self.remaining:.3g} faults remain"
        if np.isinf(self.remaining):
            faults = "the number of faults is unbounded"
        boundary = "the maximum is on a boundary, " * self.on_boundary
        return (
            f"<{self._family.label} NHPP, {self.log.name}: AIC {self.aic:.1f}, {boundary}{faults}>"
        )

    @property
    def aic(self) -> float:
        """Akaike's information criterion, which is twice the number of parameters less 2ℓ."""
        return 2 * (1 + sum(self._family.free) - self.log_likelihood)

    @property
    def parameters(self) -> dict[str, float]:
        """The estimates, by name."""
        values = self._parameters(self.point[None], self._seen)
        estimates = {name: float(value[0]) for name, value in values.items()}
        return estimates | {"a": self._seen + self.remaining} if self._family.finite else estimates

    @property
    def remaining(self) -> float:
        """The expected number of faults not yet detected, which may be infinite."""
        if self._unbounded_from == 0.5:
            return np.inf
        return float(self._seen * self._share(self.point, 1, np.inf)[0])

    @property
    def on_boundary(self) -> bool:
        """Whether the likelihood is highest in a limit of the parameters, as with no growth."""
        moved = np.where(np.eye(2)[list(self._family.free)], likelihood.BOUNDS[:, None], self.point)
        points = np.vstack([self.point, *moved])
        top, *others = likelihood.log_likelihood(self._family, points, self._cells)
        return bool(max(others) > top - FLAT or self._family.finite and self._unbounded_from == 0.5)

    def mean_value(self, time: ArrayLike) -> Array:
        """The mean value function.

        Parameters
        ----------
        time : array_like
            Times from the start of the data.

        Returns
        -------
        ndarray
            Λ, the expected number of failures by each.
        """
        shares = self._share(self.point, 0, np.ravel(time) / self.origin)
        return np.reshape(self.failures + self._seen * (shares - 1), np.shape(time))

    def intensity(self, time: ArrayLike) -> Array:
        """The failure intensity.

        Parameters
        ----------
        time : array_like
            Times from the start of the data.

        Returns
        -------
        ndarray
            Λ', in failures per unit of time.
        """
        logs = likelihood.log_density(self._family, self.point, np.ravel(time) / self.origin)
        return np.reshape(self._seen / self.origin * np.exp(logs), np.shape(time))

    def remaining_quantiles(self, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of faults that remain.

        Parameters
        ----------
        levels : array_like
            Probabilities. 0.05 and 0.95 give the 90% prediction interval.

        Returns
        -------
        ndarray
            Infinite where a likelihood-ratio test at that level allows unboundedly many faults.
        """
        is_bounded = self._family.finite & (np.asarray(levels) < self._unbounded_from)
        return np.where(is_bounded, self.count_quantiles(np.inf, levels), np.inf)

    def summary(self) -> pd.DataFrame:
        """The parameters with their uncertainty.

        Returns
        -------
        DataFrame
            For each, its maximum-likelihood `estimate`, and its 90% credible interval.
        """
        rows, draws = {}, self._by_path()
        for name, estimate in self.parameters.items():
            low, high = np.quantile(draws[name], [0.05, 0.95], method="inverted_cdf")
            rows[name] = [estimate, min(low, estimate), max(high, estimate)]
        if self._family.finite and self._unbounded_from <= 0.95:
            rows["a"][-1] = np.inf
        return summary_table(rows)

    def _by_path(self) -> dict[str, Array]:
        points, chosen, totals = self._draws
        return self._parameters(points[chosen], totals)

    @cached_property
    def dispersion(self) -> float:  # type: ignore[override]
        """φ, the variance of a count over its mean. It is at least 1."""
        residuals, _, freedom = self._residuals
        return max(self.overdispersed * residuals @ residuals / freedom, POISSON)

    @property
    def p_value(self) -> float:
        """Of the curve's goodness of fit. A wrong curve leaves residuals that are both too large
        (Pearson's test) and in runs of one sign (their autocorrelation); clusters leave no runs.
        """
        residuals, variances, freedom = self._residuals
        pearson = residuals @ residuals
        spread = pearson / freedom * np.sqrt(variances[1:] @ variances[:-1])
        runs = residuals[1:] @ residuals[:-1] / spread if spread else 0
        return float(max(special.chdtrc(freedom, pearson), special.ndtr(-runs)))

    @property
    def origin(self) -> float:  # type: ignore[override]
        return self.log.end

    @property
    def failures(self) -> int:  # type: ignore[override]
        return len(self.log)

    @property
    def ahead(self) -> Array:  # type: ignore[override]
        return AHEAD * self.origin

    @cached_property
    def rates(self) -> Array:  # type: ignore[override]
        points, chosen, totals = self._draws
        densities = np.exp(likelihood.log_density(self._family, points, 1 + AHEAD).clip(max=100))
        return densities.T.take(chosen, axis=1) * (totals / self.origin)

    def mean_counts(self, period: float) -> Array:
        if not period >= 0:
            raise InputError(f"period must be 0 or more, got {period}")
        points, chosen, totals = self._draws
        return totals * self._share(points, 1, 1 + period / self.origin)[chosen, 0]

    @property
    def _family(self) -> Family:
        return FAMILIES[self.family]

    @cached_property
    def _cells(self) -> Cells:
        return _cells(self.log)

    @property
    def _seen(self) -> float:
        return self._cells.counts.sum()

    def _share(self, points: Array, starts: ArrayLike, ends: ArrayLike) -> Array:
        """The expected counts between scaled times, over that of the whole observation."""
        starts, ends = np.broadcast_arrays(np.atleast_1d(starts), ends)
        return np.exp(likelihood.log_between(self._family, points, starts, ends).clip(max=100))

    @np.errstate(all="ignore")
    def _parameters(self, points: Array, totals: Array | float) -> dict[str, Array]:
        m, k = likelihood.unpack(points)
        a = totals * np.exp(-self._family.log_cdf(np.ones(1), m, k)[:, 0])
        if not self._family.free[0]:  # the power law's a t^k counts t in the unit of the data
            a = a * self.origin ** -k[:, 0]
        return {"a": a} | self._family.parameters(m[:, 0], k[:, 0], self.origin)

    @cached_property
    def _unbounded_from(self) -> float:
        """The one-sided level at which a likelihood-ratio test allows unboundedly many faults."""
        if not self._family.finite:
            return 0.5
        top = likelihood.log_likelihood(self._family, self.point, self._cells)
        lead = top - likelihood.maximise(self._family, self._cells, at_limit=True)[1]
        return float(special.ndtr(np.sqrt(2 * lead / self.dispersion))) if lead > FLAT else 0.5

    @cached_property
    def _bins(self) -> Cells:
        """Bins that are equal in the sum of their length and their part of the expected count."""
        periods = self.log.periods
        edges = EDGES if periods is None else periods.ends / self.origin
        progress = (edges + self._share(self.point, 0, edges)) / 2
        ends = np.union1d(edges[np.searchsorted(progress, np.arange(1, BINS) / BINS - 1e-9)], 1)
        counts = np.bincount(np.searchsorted(ends, self._cells.ends), self._cells.counts, len(ends))
        return Cells(np.append(0, ends[:-1]), ends, counts)

    @cached_property
    def _residuals(self) -> tuple[Array, Array, float]:
        """Pearson's residuals, their Poisson variances and their degrees of freedom.

        A bin that expects under one failure is not scaled up, or one stray failure would rule.
        """
        starts, ends, counts = self._bins
        means = self._seen * self._share(self.point, starts, ends)  # type: ignore[arg-type]
        variances = np.minimum(means, 1)
        freedom = variances.mean() * (len(means) - 1 - sum(self._family.free))
        return (counts - means) / np.sqrt(np.maximum(means, 1)), variances, max(freedom, 1)

    @cached_property
    def _draws(self) -> tuple[Array, Array, Array]:
        """Posterior draws: the distinct points, which of them each draw has, and its Λ(T)."""
        phi = self.dispersion
        points, weights = likelihood.posterior(self._family, self.point, self._bins, phi)
        used, chosen = np.unique(systematic_resample(weights, DRAWS, 0.5), return_inverse=True)
        totals = np.random.default_rng([self.seed, 0]).gamma(self._seen / phi, phi, DRAWS)
        return points[used], chosen, totals


def fit_nhpp(
    log: FailureLog, family: str = "goel-okumoto", seed: Seed = 0, overdispersed: bool = True
) -> NHPPFit:
    r"""Fit a growth curve, the mean value function of an NHPP, by maximum likelihood.

    ============ =========================================================
    family       :math:`\Lambda(t)/a`
    ============ =========================================================
    goel-okumoto :math:`1 - e^{-bt}`
    delayed-s    :math:`1 - (1 + bt)\,e^{-bt}`
    inflection-s :math:`(1 - e^{-bt})/(1 + \psi e^{-bt})`
    gamma        :math:`\gamma(k, bt)/\Gamma(k)`
    weibull      :math:`1 - e^{-(bt)^k}`; Rayleigh's curve has :math:`k = 2`
    lognormal    :math:`\Phi((\log t - \mu)/\sigma)`
    loglogistic  :math:`(bt)^k/(1 + (bt)^k)`
    musa-okumoto :math:`\log(1 + bt)`
    power-law    :math:`t^k`
    ============ =========================================================

    Parameters
    ----------
    log : FailureLog
        Failure times or grouped data. A failure at time 0 only marks the start of observation,
        as the first of a list of dates does, and is left out of the likelihood.
    family : str
        One of those above. In all but the last two, a is the expected number of faults.
    seed : int or Generator
        The random seed of the intervals. The estimates do not depend on it.
    overdispersed : bool
        False takes the counts to be Poisson, so that intervals allow only for the parameters.

    Returns
    -------
    NHPPFit
        If the data show no growth, the maximum is `on_boundary` and `remaining` is infinite.

    References
    ----------
    Goel and Okumoto (1979); Yamada, Ohba and Osaki (1983); Musa and Okumoto (1984); Crow (1974).

    Examples
    --------
    >>> from paperlib import load
    >>> fit_nhpp(load("sys1"), "goel-okumoto")
    <Goel–Okumoto NHPP, System 1: AIC 1954.7, 5.93 faults remain>
    >>> fit_nhpp(load("ss2"), "goel-okumoto").on_boundary
    True
    """
    check_log(log)
    if family not in FAMILIES:
        raise InputError(f"unknown family {family!r}; the families are {', '.join(FAMILIES)}")
    if log.periods is None and not log.times[-1]:
        raise InputError(f"all the failures of {log.name} are at time 0, so no curve fits them")
    cells = _cells(log)
    point, height = likelihood.maximise(FAMILIES[family], cells)
    n = cells.counts.sum()
    constant = (
        n * np.log(log.end) if log.periods is None else special.gammaln(cells.counts + 1).sum()
    )
    height += n * np.log(n) - n - constant
    return NHPPFit(log, family, float(height), point, overdispersed, as_seed(seed))
