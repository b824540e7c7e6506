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
from scipy import special

from paperlib.errors import InputError, finite, positive
from paperlib.failures.log import Array

# Debye's polynomials u_k(p) / p^k in powers of p², highest first.
_DEBYE = [
    np.array([-5, 3]) / 24,
    np.array([385, -462, 81]) / 1152,
    np.array([-425425, 765765, -369603, 30375]) / 414720,
    np.array([185910725, -446185740, 349922430, -94121676, 4465125]) / 39813120,
]


def log_scaled_bessel(order: ArrayLike, z: float) -> Array:
    """log(K_order(z) e^z) for any order: scipy's where that is safe, else Debye's expansion."""
    nu = np.abs(np.asarray(order, dtype=float))
    size = np.hypot(nu, z)
    direct = special.kve(np.where(size < 60, nu, 0), min(z, 60))
    far = np.maximum(size, 5)  # the expansion is not used below that
    series, square = np.zeros_like(nu), (nu / far) ** 2
    for u in reversed(_DEBYE):
        series = -(series + np.polyval(u, square)) / far
    expansion = np.log(np.sqrt(np.pi / (2 * far)) * (1 + series)) + nu * np.arcsinh(nu / z)
    expansion -= nu**2 / (far + z)
    return np.where((size < 60) & np.isfinite(direct), np.log(direct), expansion)


def _counts(r: ArrayLike) -> Array:
    counts = np.asarray(r, dtype=float)
    for bad in counts[~np.isfinite(counts) | (counts < 0) | (counts != np.floor(counts))][:1]:
        raise InputError(f"a count r must be a whole number, 0 or more, got {bad:g}")
    return counts


@dataclass(frozen=True)
class GIG:
    """The mixing distribution of both Barraza papers.

    >>> GIG(alpha=1, beta=0.5, mu=25).posterior_mean([2, 1000]).round(4).tolist()
    [18.5679, 501.1242]
    """

    alpha: float
    beta: float
    mu: float

    def __post_init__(self) -> None:
        finite("alpha", self.alpha), positive("beta", self.beta), positive("mu", self.mu)

    def pdf(self, x: ArrayLike) -> Array:
        """The mixing density S(x)."""
        y, w = np.asarray(x, dtype=float) / self.mu, self.mu / self.beta
        outside = (y <= 0) | np.isinf(y)
        y = np.where(outside, 1, y)
        log_kernel = (self.alpha - 1) * np.log(y) - w * (y - 1) * (1 - 1 / y) / 2
        density = np.exp(log_kernel - log_scaled_bessel(self.alpha, w)) / (2 * self.mu)
        return np.where(outside, 0, density)[()]

    def moment(self, order: int) -> float:
        """The mean of x^order under S."""
        base, raised = log_scaled_bessel([self.alpha, self.alpha + order], self.mu / self.beta)
        return float(self.mu**order * np.exp(raised - base))

    def bulk(self, points: int = 300) -> Array:
        """Values of x, evenly spaced, within five standard deviations of the mean."""
        mean, reach = self.moment(1), 5 * np.sqrt(self.moment(2) - self.moment(1) ** 2)
        return np.linspace(max(mean - reach, 0), mean + reach, points + 1)[1:]

    def logpmf(self, r: ArrayLike) -> Array:
        """log P(r), which stays finite where P(r) underflows."""
        r, w, root = _counts(r), self.mu / self.beta, np.sqrt(1 + 2 * self.beta)
        bessel = log_scaled_bessel(self.alpha + r, w * root) - log_scaled_bessel(self.alpha, w)
        powers = r * np.log(self.mu / root) - self.alpha * np.log(root) - special.gammaln(r + 1)
        return bessel + powers - 2 * self.mu / (1 + root)  # the last term is z - w

    def pmf(self, r: ArrayLike) -> Array:
        """The mixed Poisson probability P(r)."""
        return np.exp(self.logpmf(r))

    def posterior_mean(self, r: ArrayLike) -> Array:
        """m(r): the expected Poisson mean, given that r events were seen."""
        order, root = self.alpha + _counts(r), np.sqrt(1 + 2 * self.beta)
        lower, upper = log_scaled_bessel([order, order + 1], self.mu * root / self.beta)
        return self.mu / root * np.exp(upper - lower)
