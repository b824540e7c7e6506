"""The models of the four papers as forecasters. Each one's own file has its mathematics."""

from typing import Any

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.forecast.next_failure.base import VAGUE, Forecaster, GammaRates, Rng, sobol_points
from paperlib.forecast.next_failure.classical import Lomax
from paperlib.models.barraza.mazzuchi_soyer import MODEL_I, MODEL_II
from paperlib.models.monte_carlo import systematic_resample
from paperlib.models.ruggeri.self_exciting_paths import Sources


class Barraza(Forecaster):
    """The birth process with α = 1, and β and μ unknown. Like the paper it starts at failure 2."""

    label = "Barraza"
    size = 1024
    betas = (0.003, 300)
    mus = (0.3, 300)

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, self.size)
        beta, mu = sobol_points(rng, self.size, self.betas, self.mus)
        # The recurrence of K gives m(r + 1) = square/m(r) + growth·(r + 2).
        self.square = mu**2 / (1 + 2 * beta)
        self.growth = 2 * beta / (1 + 2 * beta)
        z = 2 * np.sqrt(self.square) / self.growth
        self.m = np.sqrt(self.square) * special.kve(2, z) / special.kve(1, z)

    def log_survival(self, x: Any) -> Array:
        if self.seen < 2:
            return np.full_like(self.m, -x / (x + 1))  # the same for all, so nothing is learnt
        return -self.m * np.log1p(x / self.time)

    def advance(self, gap: Any) -> None:
        self.m = self.square / self.m + self.growth * (self.seen + 2)
        super().advance(gap)

    def draw(self) -> Array:
        return self.time * np.expm1(np.minimum(self.rng.exponential(1 / self.m), 100))


class MazzuchiSoyerI(Lomax):
    """With the priors for NTDS, whose first times average 7 days, rescaled to the data at hand."""

    label = "Mazzuchi–Soyer I"
    model = MODEL_I
    size = 1024
    least_alpha = 0.3
    firsts = (5, 300)
    """The range of ψ_1 in NTDS's days, outside which its prior is negligible."""
    slopes = (0.03, 60)

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, self.size)
        ranges = ((self.least_alpha, self.model.max_alpha), self.firsts, self.slopes)
        self.alpha, first, slope = sobol_points(rng, self.size, *ranges)
        log_prior = np.log(self.alpha)  # densities of the logarithms, which the points fill evenly
        for value, prior in ((first, self.model.first_prior), (slope, self.model.slope_prior)):
            if prior:
                shape, rate = prior
                log_prior += shape * np.log(value) - rate * value
        self.log_weights = special.log_softmax(log_prior)
        day = head.mean() / 7
        self.first = first * day
        self.slope = slope * day if self.model.slope_prior else np.zeros(self.size)


class MazzuchiSoyerII(MazzuchiSoyerI):
    label = "Mazzuchi–Soyer II"
    model = MODEL_II
    size = 4096


class PhaseTypeRenewal(Forecaster):
    """Independent times between failures from one unknown Coxian of three phases."""

    label = "Phase-type renewal"
    size = 4096
    slowest = (0.002, 10)
    """The range of the first phase's rate, times the mean of the first times between failures."""
    speed_ups = ((1.1, 50), (1.1, 200))
    """The range of each later phase's rate over the one before."""

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, self.size)
        share = (1, np.e)  # its logarithm is uniform from 0 to 1
        slow, *ratios, first, second = sobol_points(
            rng, self.size, self.slowest, *self.speed_ups, share, share
        )
        self.rates = np.cumprod([slow / head.mean(), *ratios], axis=0).T
        at_first = np.log(first)
        self.entry = np.column_stack([at_first, at_first + (1 - at_first) * np.log(second)])
        """The probabilities of entering by the first phase, and by the first or second."""
        # With distinct rates the survival function is Σ terms·exp(-rates·x).
        initial = np.diff(self.entry, prepend=0, append=1)
        self.terms = np.zeros_like(self.rates)
        for start in range(3):
            for i in range(start, 3):
                others = self.rates[:, [j for j in range(start, 3) if j != i]]
                factor = np.prod(others / (others - self.rates[:, [i]]), axis=1)
                self.terms[:, i] += initial[:, start] * factor

    def log_survival(self, x: Any) -> Array:
        slow, middle, fast = self.rates.T
        a, b, c = self.terms.T
        faster = b * np.exp((slow - middle) * x) + c * np.exp((slow - fast) * x)
        return np.log(a + faster) - slow * x

    def draw(self) -> Array:
        start = (self.rng.random((len(self.time), 1)) > self.entry).sum(axis=1, keepdims=True)
        return (self.rng.exponential(1 / self.rates) * (np.arange(3) >= start)).sum(axis=1)


class HiddenMarkov(GammaRates):
    """A particle is one history of states, kept as counts; the rates and P integrate out."""

    label = "Hidden Markov"
    resamples = True

    def __init__(
        self,
        head: Array,
        rng: Rng,
        states: int = 2,
        rate_prior: tuple[float, float] | None = None,
        size: int = 1024,
    ) -> None:
        super().__init__(head, rng, size)
        shape, rate = rate_prior or (VAGUE, VAGUE * head.mean())
        self.a = np.full((size, states), shape, dtype=float)
        self.b = np.full((size, states), rate, dtype=float)
        self.moves = np.ones((size, states, states))
        self.state = np.zeros(size, int)
        self.next = np.full((size, states), 1 / states)

    def exposure(self, x: Any) -> Array:
        return np.reshape(x, (-1, 1))

    def _by_state(self, x: Any) -> tuple[Array, Array]:
        """P(next state, and X > x), as a common logarithm and a factor for each state."""
        logs = -self.a * np.log1p(self.exposure(x) / self.b)
        top = np.maximum.reduce(list(logs.T))
        return top, self.next * np.exp(logs - top[:, None])

    def _pick(self, weights: Array) -> Array:
        ladder = weights.cumsum(axis=1)
        return (ladder[:, :-1] < self.rng.random((len(ladder), 1)) * ladder[:, -1:]).sum(axis=1)

    def log_survival(self, x: Any) -> Array:
        top, factors = self._by_state(x)
        return top + np.log(factors @ np.ones(factors.shape[1]))

    def advance(self, gap: Any) -> None:
        hazard = self.a / (self.b + self.exposure(gap))
        _, factors = self._by_state(gap)
        state = self._pick(factors * hazard)
        rows = np.arange(len(state))
        self.a[rows, state] += 1
        self.b[rows, state] += gap
        if self.seen:
            self.moves[rows, self.state, state] += 1
        self.state = state
        onward = self.moves[rows, state]
        self.next = onward / (onward @ np.ones((onward.shape[1], 1)))
        super().advance(gap)

    def draw(self) -> Array:
        state = self._pick(self.next)
        rows = np.arange(len(state))
        return self.b[rows, state] * np.expm1(self.rng.exponential(1 / self.a[rows, state]))


class SelfExciting(GammaRates):
    """A particle is one β with a population of histories of Z; M and a shared p integrate out.

    Resampling stays inside each population, so no value of β is lost on the way.
    """

    label = "Self-exciting"
    most_failures = 2000
    """The work grows with the square of the number of failures."""
    size = 20
    betas = (0.15, 1.6)
    histories = 24

    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, self.size)
        self.unit = float(head.sum())
        self.beta = np.geomspace(*self.betas, self.size)[:, None]
        self.log_weights = special.log_softmax(2 * np.log(self.beta) - 2 * self.beta)[:, 0]
        self.sources = [0.0]  # the baseline, then every failure
        self.so_far = np.zeros((self.size, 1))
        """[particle, source]: its age to the power β."""
        self.z = np.ones((self.size, self.histories, 1))
        self.a = VAGUE
        self.b = np.full((self.size, self.histories), VAGUE / len(head))
        self.inner = np.full_like(self.b, -np.log(self.histories))

    def _ages(self) -> Array:
        return (self.sources[-1] - np.array(self.sources)) / self.unit

    def _total(self, by_source: Array) -> Array:
        return (self.z[..., : self.seen + 1] @ by_source[..., None])[..., 0]

    def exposure(self, x: Any) -> Array:
        x = np.reshape(x, (-1, 1))
        return self._total((self._ages() + x / self.unit) ** self.beta - self.so_far)

    def log_survival(self, x: Any) -> Array:
        each = self.inner - self.a * np.log1p(self.exposure(x) / self.b)
        return np.logaddexp.reduce(each, axis=1)

    def advance(self, gap: Any) -> None:
        b = self.b + self.exposure(gap)
        intensity = self._total((self._ages() + gap / self.unit) ** (self.beta - 1))
        inner = self.inner + np.log(intensity / b) + self.a * np.log(self.b / b)
        self.a = self.a + 1
        self.b = b
        self.inner = inner - np.logaddexp.reduce(inner, axis=1, keepdims=True)
        for k in np.flatnonzero(np.exp(2 * self.inner).sum(axis=1) > 2 / self.histories):
            keep = systematic_resample(np.exp(self.inner[k]), self.histories, self.rng.random())
            self.z[k] = self.z[k, keep]
            self.b[k] = self.b[k, keep]
            self.inner[k] = -np.log(self.histories)
        if self.z.shape[2] == self.seen + 1:
            self.z = np.pad(self.z, ((0, 0), (0, 0), (0, 64)))
        # Beta(1, 4) prior; the baseline's own 1 in z supplies the first of those numbers.
        self.z[..., self.seen + 1] = self.rng.random(b.shape) < self.z.sum(axis=2) / (5 + self.seen)
        self.sources.append(self.sources[-1] + gap)
        self.so_far = self._ages() ** self.beta
        super().advance(gap)

    def counts(self, period: float, paths: int, most: int, quiet: float = 0) -> Array:
        """By generations: every source has a Poisson number of failures, and some are sources."""
        rng = self.rng
        b = self.b + self.exposure(quiet)
        weights = special.softmax(
            self.log_weights[:, None] + self.inner + self.a * np.log(self.b / b)
        )
        k, h = np.unravel_index(rng.choice(b.size, paths, p=weights.ravel()), b.shape)
        z = self.z[k, h, : self.seen + 1]
        beta = self.beta[k, 0]
        scale = rng.gamma(self.a, 1 / b[k, h])
        active = z.sum(axis=1)
        p = rng.beta(active, 5 + self.seen - active)
        path, source = np.nonzero(z)
        born = -self._ages()[source] - quiet / self.unit
        sources = Sources(path, born, scale, beta, p, "power-law", end=1)
        return sources.counts(period / self.unit, most, rng)
