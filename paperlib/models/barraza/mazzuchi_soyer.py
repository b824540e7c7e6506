"""Mazzuchi and Soyer's Models I and II, the last two columns of Barraza's Table A.1.

The time between failures X_i is exponential with a hazard rate drawn from Gamma(α, ψ_i), so it has
the Lomax distribution

    P(X_i > x) = (1 + x/ψ_i)^(-α),     u = E[X_i] = ψ_i/(α - 1).

    Model I    ψ_i = ψ_1                  α ~ U(0, 500),  ψ_1 ~ Gamma(10, rate 0.1)
    Model II   ψ_i = ψ_1 + (i - 1)·slope  and slope ~ Gamma(2, rate 0.25)

These priors, for times in days, are recalled; we have not read them in the 1988 paper.

A forecast is the posterior mean of u. With L the log posterior and Σ = (-L'')⁻¹, all at the mode,
Lindley's approximation of it is

    u + ½ Σ_ij u_ij Σ_ij + Σ_l u_l s_l,     s_l = ½ Σ_ijk L_ijk Σ_ij Σ_kl,

where s_l is how far the posterior mean of parameter l lies from its mode.
"""

import warnings
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from paperlib.arrays import Array, durations
from paperlib.errors import AccuracyWarning, InputError, finite, positive_pair

MIN_ALPHA = 1.05
"""The exact predictive mean is infinite if α may come near 1, so its prior is truncated here."""

_FINE_RULE = (96, 32)
_COARSE_RULE = (64, 24)
"""Numbers of quadrature nodes: for α, and for each of ψ_1 and the slope."""
_RULES_AGREE = 1e-3
"""The largest relative difference between the two rules that passes without a warning."""
_NEAR_CUT = 0.3
"""If most of the posterior of α lies this near to the truncation point, that decides the mean."""
_LARGEST_CORRECTION = 0.65
"""Lindley's expansion is not trusted if its curvature term is a larger proportion of u."""
_MIN_ROOM = 3
"""Nor if α lies fewer standard deviations than this from a bound that is near."""


@dataclass(frozen=True)
class Expansion:
    """The pieces of Lindley's approximation. Parameters are in the order α, ψ_1, slope."""

    mode: Array
    """Where the posterior density is highest."""
    at_mode: float
    """u at the mode."""
    curvature: float
    """½ Σ u_ij Σ_ij, the correction for the curvature of u."""
    gradient: Array
    """u_l, the slope of u in each parameter."""
    shift: Array
    """s_l, each parameter's posterior mean less its mode."""

    @property
    def mean(self) -> float:
        """The whole approximation."""
        return float(self.at_mode + self.curvature + self.gradient @ self.shift)

    @property
    def intercept_term(self) -> float:
        """The term u_l s_l of β_0, when Model II is written as ψ_i = β_0 + β_1 i."""
        if len(self.mode) < 3:
            raise InputError("only Model II has an intercept apart from its slope")
        return float(self.gradient[1] * (self.shift[1] - self.shift[2]))  # β_0 = ψ_1 - slope


class _Posterior:
    """L and its derivatives in x = (α, ψ_1) or (α, ψ_1, slope), for a uniform prior on α.

    A time z adds log α + α log ψ - (α + 1) log(ψ + z) to L, and ψ is linear in x.
    """

    def __init__(self, gaps: Array, priors: Array) -> None:
        self.gaps = gaps
        self.powers = priors[:, 0] - 1
        self.rates = priors[:, 1]
        self.design = np.vander(np.arange(len(gaps)), len(priors), increasing=True)

    def value(self, x: Array) -> float:
        """L."""
        psi = self.design @ x[1:]
        of_gaps = np.log(x[0] / psi) - (x[0] + 1) * np.log1p(self.gaps / psi)
        return of_gaps.sum() + self.powers @ np.log(x[1:]) - self.rates @ x[1:]

    def first(self, x: Array) -> Array:
        """The gradient, L_i."""
        psi = self.design @ x[1:]
        by_alpha = np.sum(1 / x[0] - np.log1p(self.gaps / psi))
        by_psi = x[0] / psi - (x[0] + 1) / (psi + self.gaps)
        return np.r_[by_alpha, by_psi @ self.design + self.powers / x[1:] - self.rates]

    def second(self, x: Array) -> Array:
        """The Hessian, L_ij."""
        psi = self.design @ x[1:]
        by_alpha_psi = 1 / psi - 1 / (psi + self.gaps)
        by_psi_psi = -x[0] / psi**2 + (x[0] + 1) / (psi + self.gaps) ** 2
        result = np.diag(np.r_[-len(self.gaps), -self.powers] / x**2)
        result[0, 1:] = result[1:, 0] = by_alpha_psi @ self.design
        result[1:, 1:] += np.einsum("n,ni,nj->ij", by_psi_psi, self.design, self.design)
        return result

    def third(self, x: Array) -> Array:
        """The third derivatives, L_ijk."""
        psi = self.design @ x[1:]
        by_alpha_psi_psi = -1 / psi**2 + 1 / (psi + self.gaps) ** 2
        by_psi_psi_psi = 2 * x[0] / psi**3 - 2 * (x[0] + 1) / (psi + self.gaps) ** 3
        result = np.zeros((len(x),) * 3)
        result[np.diag_indices(len(x), 3)] = 2 * np.r_[len(self.gaps), self.powers] / x**3
        mixed = np.einsum("n,ni,nj->ij", by_alpha_psi_psi, self.design, self.design)
        result[0, 1:, 1:] = result[1:, 0, 1:] = result[1:, 1:, 0] = mixed
        result[1:, 1:, 1:] += np.einsum("n,ni,nj,nk->ijk", by_psi_psi_psi, *[self.design] * 3)
        return result

    def mode(self) -> Array:
        """Newton's method with a trust region, in the logarithms of the parameters."""

        def hessian(logs: Array) -> Array:
            x = np.exp(logs)
            return -(self.second(x) * np.outer(x, x) + np.diag(self.first(x) * x))

        prior_mode = self.powers / self.rates
        best_alpha = 1 / np.log1p(self.gaps / (self.design @ prior_mode)).mean()
        found = optimize.minimize(
            lambda logs: -self.value(np.exp(logs)),
            np.log(np.r_[best_alpha, prior_mode]),
            jac=lambda logs: -self.first(np.exp(logs)) * np.exp(logs),
            hess=hessian,
            method="trust-exact",
            options={"gtol": 1e-8, "max_trust_radius": 2},
        )
        if np.abs(found.jac).max() > 1e-5 * len(self.gaps):
            raise InputError(f"the posterior mode after {len(self.gaps)} failures was not found")
        return np.exp(found.x)


@dataclass(frozen=True)
class MazzuchiSoyer:
    r"""Mazzuchi and Soyer's Models I and II of the times between failures.

    .. math:: P(X_i > x \mid \alpha, \psi_i) = (1 + x/\psi_i)^{-\alpha}, \qquad
              \psi_i = \psi_1 + (i - 1) \cdot \text{slope}

    Parameters
    ----------
    slope_prior : (float, float), optional
        The shape and rate of the slope's gamma prior, for Model II. In Model I there is none, and
        the slope is 0.
    first_prior : (float, float)
        The same for ψ_1. The default suits the times of NTDS, in days.
    max_alpha, min_alpha : float
        The range of α's uniform prior. Lindley's approximation does not see `min_alpha`.

    References
    ----------
    Barraza (2015), Table A.1. We have not read the original paper, and recall its priors.

    Examples
    --------
    >>> round(MazzuchiSoyer().expand([9, 12]).mean, 2)
    11.84
    """

    slope_prior: tuple[float, float] | None = None
    first_prior: tuple[float, float] = (10, 0.1)
    max_alpha: float = 500
    min_alpha: float = MIN_ALPHA

    def __post_init__(self) -> None:
        positive_pair("first_prior", self.first_prior)
        if self.slope_prior is not None:
            positive_pair("slope_prior", self.slope_prior)
        if not 1 < finite("min_alpha", self.min_alpha) < finite("max_alpha", self.max_alpha):
            span = f"{self.min_alpha} to {self.max_alpha}"
            raise InputError(f"the range of α must lie above 1, got {span}")

    @property
    def _priors(self) -> Array:
        """A row (shape, rate) for ψ_1, and in Model II one for the slope."""
        if self.slope_prior is None:
            return np.array([self.first_prior])
        return np.array([self.first_prior, self.slope_prior])

    def exact(self, gaps: ArrayLike) -> Array:
        """The predictive mean of each time between failures, by Gaussian quadrature.

        Parameters
        ----------
        gaps : array_like, shape (n,)
            The times between failures, in the unit of the priors.

        Returns
        -------
        ndarray, shape (n,)
            E[X_i | the earlier times]. It grows without bound as `min_alpha` nears 1.
        """
        gaps = durations("interfailure time", gaps)
        means, at_cut = self._integrate(gaps, *_FINE_RULE)
        coarse_means, _ = self._integrate(gaps, *_COARSE_RULE)
        unsure = np.abs(coarse_means / means - 1) > _RULES_AGREE
        if at_cut.any():
            warnings.warn(
                f"From failure {at_cut.argmax() + 1} on, the posterior of α piles up where its "
                f"prior is truncated, at {self.min_alpha:g}, so the truncation and not the data "
                "sets the mean. The times between failures are too long or too variable for the "
                "priors; give them in a larger unit.",
                AccuracyWarning,
                stacklevel=2,
            )
        if unsure.any():
            warnings.warn(
                f"From failure {unsure.argmax() + 1} on, the posterior is too narrow, or too far "
                "from the prior, for the quadrature. Use fewer failures, and priors that suit the "
                "unit of time.",
                AccuracyWarning,
                stacklevel=2,
            )
        return means

    def _integrate(self, gaps: Array, alpha_nodes: int, psi_nodes: int) -> tuple[Array, Array]:
        """The means, and for each whether α is probably at its truncation point.

        The rules are Gauss-Legendre in log(α - 1), and Gauss-Laguerre for each gamma prior.
        """
        nodes, weights = special.roots_legendre(alpha_nodes)
        low, high = np.log([self.min_alpha - 1, self.max_alpha - 1])
        alpha = 1 + np.exp(low + (high - low) * (nodes + 1) / 2)
        alpha_weights = weights * (alpha - 1)

        shapes, rates = self._priors.T
        rules = [special.roots_genlaguerre(psi_nodes, shape - 1) for shape in shapes]
        coefficients = np.array(list(product(*(nodes for nodes, _ in rules)))) / rates
        psi_weights = np.prod(list(product(*(w / w.sum() for _, w in rules))), axis=1)

        log_weights = np.log(np.outer(psi_weights, alpha_weights))  # [coefficients, α]
        design = np.vander(np.arange(len(gaps)), len(shapes), increasing=True)
        means = []
        at_cut = []
        for gap, row in zip(gaps, design, strict=True):
            psi = coefficients @ row
            posterior = special.softmax(log_weights)
            means.append(psi @ posterior @ (1 / (alpha - 1)))
            at_cut.append(posterior[:, alpha < self.min_alpha + _NEAR_CUT].sum() > 0.5)
            log_weights += np.log(alpha) - np.log(psi)[:, None]
            log_weights -= np.outer(np.log1p(gap / psi), alpha + 1)
        return np.array(means), np.array(at_cut)

    def expand(self, gaps: ArrayLike) -> Expansion:
        """Lindley's approximation of the predictive mean of the next time between failures.

        Parameters
        ----------
        gaps : array_like, shape (n,)
            The times between failures, in the unit of the priors.

        Returns
        -------
        Expansion
            Its `mean`, and the terms that add up to it. After two or three failures it can be a
            tenth below `exact`. Where it may be worse, it warns.
        """
        gaps = durations("interfailure time", gaps)
        if not gaps.any() or (self._priors[:, 0] <= 1).any():
            raise InputError(
                "Lindley's approximation needs a mode inside the parameter space: a time between "
                "failures above zero, and priors whose shapes are above 1"
            )
        posterior = _Posterior(gaps, self._priors)
        mode = posterior.mode()
        alpha = mode[0]
        if not 1 < alpha < self.max_alpha:
            raise InputError(
                f"the posterior mode of α is {alpha:.3g}, and Lindley's approximation needs it "
                f"between 1 and {self.max_alpha:g}; give the times in a unit that suits the priors"
            )
        covariance = np.linalg.inv(-posterior.second(mode))

        row = np.array([1, len(gaps)])[: len(mode) - 1]  # the next ψ is row · mode[1:]
        u = row @ mode[1:] / (alpha - 1)
        gradient = np.r_[-u, row] / (alpha - 1)
        hessian = np.zeros_like(covariance)
        hessian[0, 0] = 2 * u / (alpha - 1) ** 2
        hessian[0, 1:] = hessian[1:, 0] = -row / (alpha - 1) ** 2

        expansion = Expansion(
            mode=mode,
            at_mode=float(u),
            curvature=float(np.sum(hessian * covariance) / 2),
            gradient=gradient,
            shift=np.einsum("ijk,ij,kl->l", posterior.third(mode), covariance, covariance) / 2,
        )
        self._warn_if_rough(expansion, alpha_spread=np.sqrt(covariance[0, 0]))
        return expansion

    def _warn_if_rough(self, expansion: Expansion, alpha_spread: float) -> None:
        """Warn if α lies so near a bound that the expansion may be poor."""
        too_bent = expansion.curvature > _LARGEST_CORRECTION * expansion.at_mode
        too_high = expansion.mode[0] + _MIN_ROOM * alpha_spread > self.max_alpha
        too_low = expansion.mode[0] - 1 < min(1, _MIN_ROOM * alpha_spread)
        if too_bent or too_high or too_low:
            warnings.warn(
                f"α is {expansion.mode[0]:.3g} with a standard deviation of {alpha_spread:.2g}, "
                f"too near to 1 or to {self.max_alpha:g} for Lindley's approximation. Use `exact`, "
                "or more failures.",
                AccuracyWarning,
                stacklevel=3,
            )

    def approximate(self, gaps: ArrayLike) -> tuple[float, float]:
        """The mean next time between failures: at the mode, and by Lindley's approximation."""
        expansion = self.expand(gaps)
        return expansion.at_mode, expansion.mean

    def reconstruct(self, gaps: ArrayLike) -> float:
        """Lindley's approximation without β_0's term, which gives Table A.1's Model II column.

        It was found by a search among possible misprints, and is not a forecast to use.
        """
        expansion = self.expand(gaps)
        return expansion.mean - expansion.intercept_term


MODEL_I = MazzuchiSoyer()
MODEL_II = MazzuchiSoyer(slope_prior=(2, 0.25))
