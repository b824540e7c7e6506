"""The generalised inverse Gaussian prior and its Poisson mixture (Barraza 2015, eqs. 3-7).

    S(x) = x^(α-1) exp(-(x² + μ²)/(2βx)) / (2 μ^α K_α(μ/β))                        (7)
    P(r) = ∫ Poisson(r; x) S(x) dx = c^r/r! · (1 + 2β)^(-α/2) · K_(α+r)(z)/K_α(μ/β)  (3)
    m(r) = (r + 1) P(r+1)/P(r) = c · K_(α+r+1)(z)/K_(α+r)(z)                        (5), (6)

with c = μ/√(1 + 2β) and z = μ√(1 + 2β)/β. The Bessel function K overflows long before
r = 1000, so everything is done with its logarithm.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, special

from paperlib.arrays import Array
from paperlib.errors import InputError, finite, positive

SCALES = (1e-30, 1e30)
"""The range of β and μ. Beyond it their products leave the range of a float."""
MAX_ALPHA = 1e9
"""The largest size of α. Beyond it rounding takes more than the sixth digit of a density."""

_DEBYE_FROM = 60
"""Where √(order² + z²) passes this, Debye's expansion of K is good to ten digits."""
_MIDPOINT_FROM = 1e5
"""Beyond this order a difference of two logarithms of K loses more than the midpoint rule."""
_NORMAL_FROM = 1e6
"""Where log S is this sharply curved, S is normal and a difference of moments is mostly noise."""
_NEGLIGIBLE_NATS = 40
"""A density this far below its peak holds no mass that a float can add to one."""

# Debye's polynomials u_k(p) / p^k in powers of p², highest first.
_DEBYE = [
    np.array([-5, 3]) / 24,
    np.array([385, -462, 81]) / 1152,
    np.array([-425425, 765765, -369603, 30375]) / 414720,
    np.array([185910725, -446185740, 349922430, -94121676, 4465125]) / 39813120,
]


def _debye(order: Array, z: float) -> Array:
    """log(K_order(z) e^z) by Debye's expansion in 1/√(order² + z²)."""
    size = np.hypot(order, z)
    p_squared = (order / size) ** 2
    series = np.zeros_like(order)
    for polynomial in reversed(_DEBYE):
        series = -(series + np.polyval(polynomial, p_squared)) / size
    exponent = order * np.arcsinh(order / z) - order**2 / (size + z)
    return exponent + np.log(np.pi / (2 * size)) / 2 + np.log1p(series)


def log_scaled_bessel(order: ArrayLike, z: float) -> Array:
    """log(K_order(z) e^z) for any order: scipy's where that is safe, else Debye's expansion."""
    order = np.abs(np.asarray(order, dtype=float))
    result = np.full(order.shape, np.inf)
    small = np.hypot(order, z) < _DEBYE_FROM
    result[small] = np.log(special.kve(order[small], z))
    remaining = ~np.isfinite(result)  # not tried, or overflowed
    if remaining.any():
        result[remaining] = _debye(order[remaining], z)
    return result


def bessel_ratio(order: ArrayLike, z: float) -> Array:
    """K_(order+1)(z) / K_order(z)."""
    order = np.asarray(order, dtype=float)
    lower, upper = log_scaled_bessel([order, order + 1], z)
    middle = order + 0.5
    slope = np.arcsinh(middle / z) - middle / (2 * (middle**2 + z**2))  # of log K, by its order
    return np.exp(np.where(np.abs(order) < _MIDPOINT_FROM, upper - lower, slope))


def _counts(r: ArrayLike) -> Array:
    """`r` as an array, if every count is a whole number."""
    counts = np.asarray(r, dtype=float)
    bad = ~np.isfinite(counts) | (counts < 0) | (counts != np.floor(counts))
    if bad.any():
        raise InputError(f"a count r must be a whole number, 0 or more, got {counts[bad][0]:g}")
    return counts


def _check_scale(name: str, value: float) -> None:
    """Refuse a β or μ outside `SCALES`."""
    least, most = SCALES
    if not least <= positive(name, value) <= most:
        raise InputError(f"{name} must be between {least:g} and {most:g}, got {value}")


@dataclass(frozen=True)
class GIG:
    r"""The generalised inverse Gaussian prior of a Poisson mean λ.

    .. math:: S(\lambda) = \frac{\lambda^{\alpha-1} e^{-(\lambda^2 + \mu^2)/(2\beta\lambda)}}
                                {2\mu^\alpha K_\alpha(\mu/\beta)}

    Parameters
    ----------
    alpha : float
        α, the index.
    beta : float
        β > 0. A small β concentrates the prior at μ.
    mu : float
        μ > 0, the scale, in failures.

    References
    ----------
    Barraza (2015), eq. (7); the n-gram paper, eq. (10).

    Examples
    --------
    >>> prior = GIG(alpha=1, beta=0.5, mu=25)
    >>> prior.posterior_mean([2, 1000]).round(4).tolist()
    [18.5679, 501.1242]
    """

    alpha: float
    beta: float
    mu: float

    def __post_init__(self) -> None:
        if abs(finite("alpha", self.alpha)) > MAX_ALPHA:
            raise InputError(f"alpha must be within {MAX_ALPHA:g} of zero, got {self.alpha}")
        _check_scale("beta", self.beta)
        _check_scale("mu", self.mu)

    def pdf(self, x: ArrayLike) -> Array:
        """The prior density S(λ).

        Parameters
        ----------
        x : array_like
            Values of λ, in failures.

        Returns
        -------
        ndarray
            The density, in the shape of `x`.
        """
        scaled = np.asarray(x, dtype=float) / self.mu
        outside = (scaled <= 0) | np.isinf(scaled)
        scaled = np.where(outside, 1, scaled)
        sharpness = self.mu / self.beta
        log_kernel = (self.alpha - 1) * np.log(scaled)
        log_kernel -= sharpness * (scaled - 1) * ((scaled - 1) / scaled) / 2
        log_density = log_kernel - log_scaled_bessel(self.alpha, sharpness)
        return np.where(outside, 0, np.exp(log_density) / (2 * self.mu))[()]

    def moment(self, order: int) -> float:
        """The mean of x^order under S."""
        base, raised = log_scaled_bessel([self.alpha, self.alpha + order], self.mu / self.beta)
        return float(np.exp(order * np.log(self.mu) + raised - base))

    def quantile(self, levels: ArrayLike) -> Array:
        """The quantiles of S at the probabilities `levels`, to four digits.

        It integrates the density of log x, which has one peak and light tails for every prior.
        """
        levels = np.asarray(levels, dtype=float)
        if not ((levels > 0) & (levels < 1)).all():
            raise InputError(f"a level must be above 0 and below 1, got {levels}")
        sharpness = self.mu / self.beta
        peak = np.arcsinh(self.alpha / sharpness)

        def fall(offset: Array | float) -> Array:
            bend = 2 * sharpness * np.sinh(peak + offset / 2) * np.sinh(offset / 2)
            return bend - self.alpha * offset

        def edge(offset: float) -> float:
            while fall(offset) < _NEGLIGIBLE_NATS:
                offset *= 1.5
            return offset

        width = min(1, np.hypot(self.alpha, sharpness) ** -0.5)
        offsets = np.linspace(edge(-width), edge(width), 40_001)
        mass = integrate.cumulative_trapezoid(np.exp(-fall(offsets)), initial=0)
        return self.mu * np.exp(peak + np.interp(levels, mass / mass[-1], offsets))

    def bulk(self, points: int = 300) -> Array:
        """Values of x, evenly spaced, within five standard deviations of the mean."""
        mean = self.moment(1)
        curvature = np.hypot(self.alpha, self.mu / self.beta)
        variance = mean**2 / curvature if curvature > _NORMAL_FROM else self.moment(2) - mean**2
        reach = 5 * np.sqrt(variance)
        return np.linspace(max(mean - reach, 0), mean + reach, points + 1)[1:]

    def logpmf(self, r: ArrayLike) -> Array:
        """log P(r), which stays finite where P(r) underflows."""
        r = _counts(r)
        sharpness = self.mu / self.beta
        root = np.sqrt(1 + 2 * self.beta)
        bessels = log_scaled_bessel(self.alpha + r, sharpness * root)
        bessels -= log_scaled_bessel(self.alpha, sharpness)
        unscaling = 2 * self.mu / (1 + root)  # z - μ/β, without the cancellation
        powers = r * np.log(self.mu / root) - self.alpha * np.log1p(2 * self.beta) / 2
        return bessels - unscaling + powers - special.gammaln(r + 1)

    def pmf(self, r: ArrayLike) -> Array:
        r"""The mixed Poisson probability, eq. (3) of Barraza (2015).

        .. math:: P(r) = \int \frac{\lambda^r}{r!} e^{-\lambda} S(\lambda) \, d\lambda

        Parameters
        ----------
        r : array_like of int
            Numbers of failures.

        Returns
        -------
        ndarray
            P(r), in the shape of `r`.
        """
        return np.exp(self.logpmf(r))

    def posterior_mean(self, r: ArrayLike) -> Array:
        r"""Robbins' estimator, eqs. (4) to (6) of Barraza (2015).

        .. math:: m(r) = E[\lambda \mid r] = (r + 1) \frac{P(r + 1)}{P(r)}

        Parameters
        ----------
        r : array_like of int
            Numbers of failures.

        Returns
        -------
        ndarray
            m(r), in failures, in the shape of `r`.
        """
        root = np.sqrt(1 + 2 * self.beta)
        z = self.mu * root / self.beta
        return self.mu / root * bessel_ratio(self.alpha + _counts(r), z)
