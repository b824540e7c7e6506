"""The families of growth curves, each as log F and the logarithm of its derivative f.

Time u is scaled by the observation time T. A family is written in a real location m, a positive
shape k, or both, such that m → -∞ is its limit with no finite number of faults. Working in
logarithms keeps that limit, and the far tails, exact.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import exp, log
from scipy.special import gammainc, gammaincc, gammaln, log_expit, log_ndtr, xlogy

from paperlib.arrays import Array


class Family(NamedTuple):
    label: str
    log_cdf: Callable[..., Array]
    """log F, from u, m and k."""
    log_pdf: Callable[..., Array]
    """log f, from the same."""
    parameters: Callable[..., dict[str, Array]]
    """The usual parameters, in the unit of the data, from m, k and T."""
    free: tuple[bool, bool] = (True, True)
    """Whether m is estimated, and whether k is."""
    finite: bool = True
    """Whether F tends to 1, so that a is the expected number of faults."""


def _exponential(z: Array) -> Array:
    """log(1 - exp(-x)) for x = e^z."""
    x = exp(z)
    return np.where(z < -40, z, np.where(z < 0, log(-np.expm1(-x)), np.log1p(-exp(-x))))


def _gamma(z: Array, k: Array) -> Array:
    """log P(k, e^z), the regularised incomplete gamma function."""
    x, k = np.broadcast_arrays(exp(z), k)
    upper = x > k
    found = np.empty(x.shape)
    found[upper] = np.log1p(-gammaincc(k[upper], x[upper]))
    found[~upper] = log(gammainc(k[~upper], x[~upper]))
    return np.where(z < -20, k * z - gammaln(k + 1), found) if (z < -20).any() else found


def _logistic(z: Array) -> Array:
    """The logarithm of the logistic density."""
    return 2 * log_expit(z) - z


def _probit(u: Array, m: Array, k: Array) -> Array:
    """The lognormal's z. With this divisor, the limit of F is u^k, as for the other families."""
    return m + k * log(u) / np.hypot(1, m)


ONLY_M, ONLY_K = (True, False), (False, True)
FAMILIES = {
    "goel-okumoto": Family(
        "Goel–Okumoto",
        lambda u, m, k: _exponential(m + log(u)),
        lambda u, m, k: m - exp(m) * u,
        lambda m, k, T: {"b": exp(m) / T},
        ONLY_M,
    ),
    "delayed-s": Family(
        "delayed S-shaped",
        lambda u, m, k: _gamma(m + log(u), np.array(2.0)),
        lambda u, m, k: 2 * m + log(u) - exp(m) * u,
        lambda m, k, T: {"b": exp(m) / T},
        ONLY_M,
    ),
    "inflection-s": Family(
        "inflection S-shaped",
        lambda u, m, k: _exponential(log(k * u)) + log_expit(m + k * u),
        lambda u, m, k: log(k) + _logistic(m + k * u) - log_expit(-m),
        lambda m, k, T: {"b": k / T, "psi": exp(-m)},
    ),
    "gamma": Family(
        "gamma",
        lambda u, m, k: _gamma(m + log(u), k),
        lambda u, m, k: k * m + xlogy(k - 1, u) - exp(m) * u - gammaln(k),
        lambda m, k, T: {"b": exp(m) / T, "k": k},
    ),
    "weibull": Family(
        "Weibull",
        lambda u, m, k: _exponential(m + k * log(u)),
        lambda u, m, k: log(k) + m + xlogy(k - 1, u) - exp(m + k * log(u)),
        lambda m, k, T: {"b": exp(m / k) / T, "k": k},
    ),
    "lognormal": Family(
        "lognormal",
        lambda u, m, k: log_ndtr(_probit(u, m, k)),
        lambda u, m, k: log(k / np.hypot(1, m) / u) - (_probit(u, m, k) ** 2 + log(2 * np.pi)) / 2,
        lambda m, k, T: {"mu": log(T) - m * np.hypot(1, m) / k, "sigma": np.hypot(1, m) / k},
    ),
    "loglogistic": Family(
        "log-logistic",
        lambda u, m, k: log_expit(m + k * log(u)),
        lambda u, m, k: log(k) + m + xlogy(k - 1, u) + 2 * log_expit(-m - k * log(u)),
        lambda m, k, T: {"b": exp(m / k) / T, "k": k},
    ),
    "musa-okumoto": Family(
        "Musa–Okumoto",
        lambda u, m, k: np.where(m < -40, m + log(u), log(np.logaddexp(0, m + log(u)))),
        lambda u, m, k: m + log_expit(-m - log(u)),
        lambda m, k, T: {"b": exp(m) / T},
        ONLY_M,
        finite=False,
    ),
    "power-law": Family(
        "power law",
        lambda u, m, k: k * log(u),
        lambda u, m, k: log(k) + xlogy(k - 1, u),
        lambda m, k, T: {"k": k},
        ONLY_K,
        finite=False,
    ),
}
