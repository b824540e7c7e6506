"""Classical tests and fits of reliability growth, for n failures at times t_i up to T.

Laplace factor     (mean t_i - T/2) / (T/√(12n)); standard normal under an HPP
Lewis-Robinson     that factor over the coefficient of variation of the times between failures
Goel-Okumoto       an NHPP with the mean value function a (1 - exp(-bt))
Jelinski-Moranda   hazard rate φ (N - i) after i failures

HPP and NHPP are the homogeneous and the non-homogeneous Poisson process.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import optimize

from paperlib.errors import InputError, check_log

if TYPE_CHECKING:
    from paperlib.failures import FailureLog, Periods


def _laplace_of_counts(periods: Periods) -> float:
    """The Laplace factor of grouped data."""
    if len(periods) == 1:
        return 0.0
    shares = periods.lengths / periods.ends[-1]
    offsets = shares.cumsum() - shares / 2 - 0.5
    variance = periods.counts.sum() * shares @ offsets**2
    return float(periods.counts @ offsets / np.sqrt(variance))


def laplace_factor(log: FailureLog) -> float:
    """Negative if the intensity falls; beyond ±1.96 the trend is significant at the 5% level.

    A failure at the very start or end of observation says nothing about the trend, and is left out.
    In grouped data each failure is placed at the middle of its period.
    """
    check_log(log)
    if log.periods is not None:
        return _laplace_of_counts(log.periods)
    times = log.times[int(log.times[0] == 0) : len(log) - (log.quiet == 0)]
    if not len(times) or not log.end:
        raise InputError(f"{log.name} is too short for a trend test")
    return float((times.mean() / log.end - 0.5) * np.sqrt(12 * len(times)))


def lewis_robinson(log: FailureLog) -> float:
    """The Laplace factor, scaled to be nearly standard normal for any renewal process.

    The divisor is the coefficient of variation of the times between failures. For grouped data we
    take its analogue, the root of Pearson's dispersion index of the counts.
    """
    check_log(log)
    log.require("the Lewis-Robinson test", 3)
    if log.periods is None:
        gaps = log.gaps
        spread = gaps.std(ddof=1) / gaps.mean() if gaps.any() else 0
    else:
        expected = len(log) * log.periods.lengths / log.end
        pearson = np.sum((log.periods.counts - expected) ** 2 / expected)
        spread = np.sqrt(pearson / max(len(log.periods) - 1, 1))
    if spread < 1e-9:
        raise InputError(f"the failures of {log.name} are evenly spaced, so there is no variance")
    return laplace_factor(log) / float(spread)


def fit_goel_okumoto(log: FailureLog) -> tuple[float, float]:
    """The maximum-likelihood a and b. `fit_nhpp` has more, and other families."""
    check_log(log)
    from paperlib.models.nhpp.fit import fit_nhpp  # the papers' models need none of it

    fit = fit_nhpp(log, "goel-okumoto")
    if fit.on_boundary:
        raise InputError(f"{log.name} shows no growth, so Goel-Okumoto has no maximum")
    return fit.parameters["a"], fit.parameters["b"]


def fit_jelinski_moranda(log: FailureLog) -> tuple[float, float]:
    """The maximum-likelihood N, taken as continuous, and φ."""
    check_log(log)
    n = len(log)
    i = np.arange(n)
    removed = i @ log.gaps + n * log.quiet

    def slope(faults: float) -> float:
        return np.sum(1 / (faults - i)) - n * log.end / (faults * log.end - removed)

    if slope(1e4 * n) >= 0:
        raise InputError(f"{log.name} shows no growth, so Jelinski-Moranda has no maximum")
    faults = optimize.brentq(slope, n, 1e4 * n) if slope(n) > 0 else n
    return float(faults), float(n / (faults * log.end - removed))
