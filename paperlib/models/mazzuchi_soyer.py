"""Mazzuchi and Soyer's Models I and II, the last two columns of Barraza's Table A.1.

Gap i is exponential with a rate drawn from Gamma(α, ψ_i), so it has the Lomax law

    P(X_i > x) = (1 + x/ψ_i)^(-α),     E[X_i] = ψ_i/(α - 1).

    Model I    ψ_i = ψ_1                  α ~ U(0, 500),  ψ_1 ~ Gamma(10, rate 0.1)
    Model II   ψ_i = ψ_1 + (i - 1)·slope  and slope ~ Gamma(2, rate 0.25)

These priors, for gaps in days, are recalled; we have not read them in the 1988 paper.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from scipy import optimize, special

from paperlib.failures.log import Array

LEAST_ALPHA = 1.05
"""The exact predictive mean diverges at α = 1, so the integral over α starts here."""


@dataclass(frozen=True)
class MazzuchiSoyer:
    """Model II if there is a `slope_prior`, or else Model I. Priors are (shape, rate)."""

    slope_prior: tuple[float, float] | None = None
    first_prior: tuple[float, float] = (10, 0.1)
    most_alpha: float = 500

    @property
    def _priors(self) -> Array:
        return np.array([self.first_prior] + ([self.slope_prior] if self.slope_prior else []))

    def exact(self, gaps: Array) -> Array:
        """The predictive mean of each gap from those before it, by Gaussian quadrature."""
        nodes, weights = special.roots_legendre(96)
        alpha = LEAST_ALPHA * (self.most_alpha / LEAST_ALPHA) ** ((nodes + 1) / 2)
        rules = [special.roots_genlaguerre(32, shape - 1) for shape, _ in self._priors]
        coefficients = np.array(list(product(*(x for x, _ in rules)))) / self._priors[:, 1]
        log_weight = np.log(
            np.outer(np.prod(list(product(*(w for _, w in rules))), 1), weights * alpha)
        )
        means = []
        for i, gap in enumerate(gaps):
            psi = (coefficients @ [1, i][: len(rules)])[:, None]
            means.append(np.sum(special.softmax(log_weight) * psi / (alpha - 1)))
            log_weight += np.log(alpha / psi) - (alpha + 1) * np.log1p(gap / psi)
        return np.array(means)

    def approximate(self, gaps: Array) -> tuple[float, float]:
        """The next gap's mean at the posterior mode, and by Lindley's approximation.

        With L the log posterior, Σ = (-L'')⁻¹ and u the mean, all at the mode, that is
        u + ½ Σ u_ij Σ_ij + ½ Σ L_ijk Σ_ij Σ_kl u_l.
        """
        n, (shape, rate) = len(gaps), self._priors.T
        design = np.vander(np.arange(n + 1.0), len(shape), increasing=True)

        def score(x: Array) -> Array:  # L'
            psi = design[:n] @ x[1:]
            by_psi = design[:n].T @ (x[0] / psi - (x[0] + 1) / (psi + gaps))
            return np.r_[n / x[0] - np.log1p(gaps / psi).sum(), by_psi + (shape - 1) / x[1:] - rate]

        def mean(x: Array) -> float:
            return design[n] @ x[1:] / (x[0] - 1)

        centre = shape / rate
        guess = np.log(np.r_[centre[0] / gaps.mean(), centre])
        found = optimize.root(lambda z: score(np.exp(z)) * np.exp(z), guess, tol=1e-10)
        if not np.abs(found.fun).max() < 1e-6:
            raise ArithmeticError(f"the posterior mode after {n} gaps was not found")
        mode = np.exp(found.x)

        def d(f: Callable[[Array], Any]) -> Callable[[Array], Array]:  # central differences
            steps = np.diag(mode * 1e-3)
            return lambda x: np.array([(f(x + h) - f(x - h)) / (2 * h.sum()) for h in steps])

        cov = np.linalg.inv(-d(score)(mode))
        skew = np.einsum("ijk,ij,kl,l", d(d(score))(mode), cov, cov, d(mean)(mode))
        return mean(mode), mean(mode) + (np.sum(d(d(mean))(mode) * cov) + skew) / 2


MODEL_I, MODEL_II = MazzuchiSoyer(), MazzuchiSoyer(slope_prior=(2, 0.25))
