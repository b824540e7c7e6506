"""Our own forecaster: a rate that drifts, and bursts of much shorter gaps.

A gap is of the *usual* kind or the *burst* kind, and the kinds follow a Markov chain. Each kind
is Weibull with an unknown rate, whose gamma distribution (a, b) integrates out:

    P(next gap > x) = Σ_kind P(kind) · (1 + x^k/b)^(-a)

A gap updates each kind in proportion to the chance that it was of that kind. Then the usual
kind forgets: a shrinks towards 1 at a fixed mean rate, so the rate may drift either way, and b
grows a little, as reliability growth would have it. Candidates differ in memory, growth, the two
shapes k and the length of a burst gap.

The form and the ranges were chosen after looking at the seventeen bundled logs.
"""

from typing import Any

import numpy as np
from scipy import special

from paperlib.failures.log import Array
from paperlib.models.forecast.base import GammaRates, Rng, spread

SIZE = 1024
MOVES = np.array([[6.0, 1.0], [3.0, 2.0]])
"""Prior counts of moves [from, to] between the usual kind (0) and the burst kind (1)."""
MOVES_KEPT = 0.98
"""The share of the counted moves that is remembered at each failure."""


class Drift(GammaRates):
    def __init__(self, head: Array, rng: Rng) -> None:
        super().__init__(head, rng, SIZE)
        ranges = (3, 200), (0.9, 2.7), (0.002, 0.2), (0.65, 1.3), (0.6, 1.5)
        memory, growth, burst, *shapes = spread(rng, SIZE, *ranges)
        self.unit, self.k = float(head.mean()), np.transpose(shapes)
        self.kept, self.growth = 1 - 1 / memory, np.log(growth)
        self.a = np.tile([1.0, 2.0], (SIZE, 1))
        self.b = self.a * np.c_[np.ones(SIZE), burst] ** self.k
        self.moves = np.tile(MOVES, (SIZE, 1, 1))
        self._look_ahead(np.tile([1.0, 0.0], (SIZE, 1)))

    def _look_ahead(self, kind: Array) -> None:
        """Set P(last kind, next kind) and P(next kind)."""
        self.pairs = (kind / (self.moves[..., 0] + self.moves[..., 1]))[..., None] * self.moves
        self.next = self.pairs[:, 0] + self.pairs[:, 1]

    def exposure(self, x: Any) -> Array:
        return np.reshape(x / self.unit, (-1, 1)) ** self.k

    def _by_kind(self, x: Any) -> tuple[Array, Array]:
        """x^k, and log P(next kind, and gap > x)."""
        power = self.exposure(x)
        return power, np.log(self.next) - self.a * np.log1p(power / self.b)

    def log_survival(self, x: Any) -> Array:
        return np.logaddexp(*self._by_kind(x)[1].T)

    def advance(self, gap: Any) -> None:
        power, log_joint = self._by_kind(gap)
        log_joint += np.log(self.a * self.k * power / (self.b + power))  # the density, up to 1/x
        burst = special.expit(log_joint[:, 1] - log_joint[:, 0])
        kind = np.column_stack([1 - burst, burst])
        self.a, self.b = self.a + kind, self.b + kind * power
        a = 1 + (self.a[:, 0] - 1) * self.kept ** kind[:, 0]
        self.b[:, 0] *= a / self.a[:, 0] * (1 + 1 / (self.seen + 3)) ** (self.growth * self.k[:, 0])
        self.a[:, 0] = a
        self.moves = (
            MOVES + MOVES_KEPT * (self.moves - MOVES) + self.pairs * (kind / self.next)[:, None]
        )
        self._look_ahead(kind)
        super().advance(gap)

    def draw(self) -> Array:
        at = (
            np.arange(len(self.time)),
            (self.rng.random(len(self.time)) < self.next[:, 1]).astype(int),
        )
        power = self.b[at] * np.expm1(self.rng.exponential(1 / self.a[at]))
        return self.unit * power ** (1 / self.k[at])
