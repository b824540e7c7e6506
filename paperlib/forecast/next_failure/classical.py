"""The baselines that reliability engineers know.

    HPP                  a constant failure intensity λ
    Jelinski-Moranda     the hazard rate φ (N - i) after i failures
    Littlewood-Verrall   a hazard rate from Gamma(α, ψ_1 + i·slope), drawn anew after each failure

and four non-homogeneous Poisson processes (NHPP), whose mean value function is a factor times G(t):

    Goel-Okumoto  1 - exp(-ct)       Musa-Okumoto      log(1 + ct)
    power law     t^c                delayed S-shaped  1 - (1 + ct) exp(-ct)

Priors are flat in the logarithm of each parameter, over ranges scaled by the first times between
failures.
"""

from abc import abstractmethod
from typing import Any

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.forecast.next_failure.base import Forecaster, Rng, Scaled, sobol_points

POINTS = 256
"""The number of values of c."""
MAX_FAULTS = 1e6


class HPP(Scaled):
    """The homogeneous Poisson process: a constant failure intensity."""

    label = "HPP"

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng)
        self.centre(head.mean())

    def exposure(self, x: Any) -> Array:
        return np.full_like(self.time, x)

    def wait(self, exposure: Array) -> Array:
        return exposure


class JelinskiMoranda(Scaled):
    label = "Jelinski–Moranda"

    def __init__(self, head: Array, rng: Rng) -> None:
        self.faults = np.unique(np.geomspace(len(head) + 1, MAX_FAULTS, 2048).round())
        super().__init__(head, rng, len(self.faults))
        self.log_weights = special.log_softmax(np.log(np.gradient(np.log(self.faults))))
        self.centre(head.mean() * self.faults)

    def exposure(self, x: Any) -> Array:
        return np.maximum(self.faults - self.seen, 0) * x

    def wait(self, exposure: Array) -> Array:
        return exposure / np.maximum(self.faults - self.seen, 1e-100)


class Lomax(Forecaster):
    """Independent times with P(X_i > x) = (1 + x/ψ_i)^(-α), where ψ_i is linear in i."""

    alpha: Array
    first: Array
    slope: Array

    def log_survival(self, x: Any) -> Array:
        return -self.alpha * np.log1p(x / (self.first + self.slope * self.seen))

    def draw(self) -> Array:
        noise = np.expm1(self.rng.standard_exponential(len(self.alpha)) / self.alpha)
        return (self.first + self.slope * self.seen) * noise


class LittlewoodVerrall(Lomax):
    label = "Littlewood–Verrall"
    size = 4096
    alphas = (0.5, 30)
    first_gaps = (0.03, 10)
    """The range of ψ_1/α, in units of the mean of the first times between failures."""
    growths = (3e-4, 10)
    """The range of the slope, as a proportion of ψ_1."""

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, self.size)
        ranges = (self.alphas, self.first_gaps, self.growths)
        self.alpha, typical, growth = sobol_points(rng, self.size, *ranges)
        self.first = head.mean() * typical * self.alpha
        self.slope = self.first * growth


class NHPP(Scaled):
    """A non-homogeneous Poisson process. Times are in `unit`, the sum of `head`."""

    span = (1e-5, 10.0)
    """The range of c."""

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, POINTS)
        self.unit = float(head.sum())
        self.c = np.geomspace(*self.span, POINTS)
        self.centre(self.exposure(self.unit) / len(head))

    @abstractmethod
    def rise(self, t: Array, x: Array) -> Array:
        """G(t + x) - G(t)."""

    @abstractmethod
    def run(self, t: Array, rise: Array) -> Array:
        """The x at which `rise` is reached."""

    def exposure(self, x: Any) -> Array:
        return self.rise(self.time / self.unit, x / self.unit)

    def wait(self, exposure: Array) -> Array:
        return self.run(self.time / self.unit, exposure) * self.unit


class GoelOkumoto(NHPP):
    label = "Goel–Okumoto"

    def rise(self, t: Array, x: Array) -> Array:
        return -np.exp(-self.c * t) * np.expm1(-self.c * x)

    def run(self, t: Array, rise: Array) -> Array:
        share = rise / (np.exp(-self.c * t) + 1e-200)
        with np.errstate(divide="ignore"):  # all that is left takes for ever
            return -np.log1p(-np.minimum(share, 1)) / self.c


class MusaOkumoto(NHPP):
    label = "Musa–Okumoto"
    span = (1e-5, 1000.0)

    def rise(self, t: Array, x: Array) -> Array:
        return np.log1p(x / (1 / self.c + t))

    def run(self, t: Array, rise: Array) -> Array:
        return (1 / self.c + t) * np.expm1(np.minimum(rise, 100))


class PowerLaw(NHPP):
    label = "Power law"
    span = (0.1, 3.0)

    def rise(self, t: Array, x: Array) -> Array:
        return (t + x) ** self.c - t**self.c

    def run(self, t: Array, rise: Array) -> Array:
        return np.maximum((t**self.c + rise) ** (1 / self.c) - t, 0)


class DelayedS(NHPP):
    label = "Delayed S-shaped"
    span = (1e-4, 30.0)

    def rise(self, t: Array, x: Array) -> Array:
        u = self.c * t
        v = self.c * x
        return np.exp(-u) * (special.gammainc(2, v) - u * np.expm1(-v))

    def run(self, t: Array, rise: Array) -> Array:
        left = np.maximum(special.gammaincc(2, self.c * t) - rise, 0)
        return np.maximum(special.gammainccinv(2, left) / self.c - t, 0)
