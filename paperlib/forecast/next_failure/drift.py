"""Our own model of the times between failures: a drifting hazard rate, and clustering.

A time between failures X is in the *usual* state or in the *cluster* state (`BURST`), where it is
much shorter, and the states follow a Markov chain. In each state X is Weibull with an unknown rate,
whose gamma distribution (a, b) integrates out:

    P(X > x) = Σ_state P(state) · (1 + x^k/b)^(-a)

An observed time updates each state in proportion to the probability that it came from that state.
Then the usual state discounts its past: a shrinks towards 1 at a fixed mean rate, so the rate may
drift either way, and b grows a little, as reliability growth would have it. Particles differ in
memory, growth, the two shapes k and the typical time within a cluster.

The form and the ranges were chosen after looking at the seventeen bundled sets of failure times.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from paperlib.arrays import Array
from paperlib.forecast.next_failure.base import GammaRates, Rng, sobol_points

SIZE = 1024
USUAL = 0
BURST = 1
MOVES = np.array([[6.0, 1.0], [3.0, 2.0]])
"""Prior counts of transitions [from, to] between the states."""
MOVES_KEPT = 0.98
"""The proportion of the counted transitions that is kept at each failure."""
FIRST_SHAPES = (1.0, 2.0)
"""The prior a of each state."""

MEMORY = (3, 200)
"""The range of the number of failures over which the usual state forgets."""
GROWTH = (0.9, 2.7)
"""The range of e^g, where the usual time grows like the failure's number to the power g."""
BURST_GAP = (0.002, 0.2)
"""The range of the time within a cluster, relative to the mean of the first times."""
USUAL_SHAPE = (0.65, 1.3)
"""The range of k for the usual state. A shape of 1 is the exponential distribution."""
BURST_SHAPE = (0.6, 1.5)


@dataclass(frozen=True)
class Settings:
    """The fixed parameters, one entry a particle."""

    memory: Array
    growth: Array
    """g."""
    burst_gap: Array
    shapes: Array
    """[particle, state]: k."""


class Drift(GammaRates):
    """Times between failures are measured in `unit`, the mean of the first ones."""

    label = "Drift model (ours)"
    ranges = (MEMORY, GROWTH, BURST_GAP, USUAL_SHAPE, BURST_SHAPE)

    def __init__(self, head: Array, rng: Rng, settings: Settings | None = None) -> None:
        if settings is None:
            memory, growth, burst_gap, *shapes = sobol_points(rng, SIZE, *self.ranges)
            settings = Settings(memory, np.log(growth), burst_gap, np.transpose(shapes))
        size = len(settings.memory)
        super().__init__(head, rng, size)
        self.unit = float(head.mean())
        self.k = settings.shapes
        self.kept = 1 - 1 / settings.memory
        self.growth = settings.growth
        self.a = np.tile(FIRST_SHAPES, (size, 1))
        self.b = self.a * np.column_stack([np.ones(size), settings.burst_gap]) ** self.k
        self.moves = np.tile(MOVES, (size, 1, 1))
        self._look_ahead(np.tile([1.0, 0.0], (size, 1)))

    def _look_ahead(self, kind: Array) -> None:
        """From P(last state), set P(last state, next state) and P(next state)."""
        departures = self.moves[..., USUAL] + self.moves[..., BURST]
        self.pairs = (kind / departures)[..., None] * self.moves
        self.next = self.pairs[:, USUAL] + self.pairs[:, BURST]

    def exposure(self, x: Any) -> Array:
        return np.reshape(x / self.unit, (-1, 1)) ** self.k

    def _log_beyond(self, exposure: Array) -> Array:
        """log P(next state, and a time with more than this exposure)."""
        return np.log(self.next) - self.a * np.log1p(exposure / self.b)

    def log_survival(self, x: Any) -> Array:
        return np.logaddexp(*self._log_beyond(self.exposure(x)).T)

    def state_given(self, exposure: Array) -> Array:
        """P(state | a time between failures with this exposure)."""
        hazard = self.a * self.k * exposure / (self.b + exposure)  # times X, in both states
        log_joint = self._log_beyond(exposure) + np.log(hazard)
        burst = special.expit(log_joint[:, BURST] - log_joint[:, USUAL])
        return np.column_stack([1 - burst, burst])

    def _forget(self, usual: Array) -> None:
        """Discount the usual state's past, as far as X came from it, and lower its rate."""
        a = 1 + (self.a[:, USUAL] - 1) * self.kept**usual
        longer = (1 + 1 / (self.seen + 3)) ** (self.growth * self.k[:, USUAL])
        self.b[:, USUAL] *= a / self.a[:, USUAL] * longer
        self.a[:, USUAL] = a

    def advance(self, gap: Any) -> None:
        exposure = self.exposure(gap)
        kind = self.state_given(exposure)
        self.a = self.a + kind
        self.b = self.b + kind * exposure
        self._forget(kind[:, USUAL])
        this_move = self.pairs * (kind / self.next)[:, None]
        self.moves = MOVES + MOVES_KEPT * (self.moves - MOVES) + this_move
        self._look_ahead(kind)
        super().advance(gap)

    def draw(self) -> Array:
        rows = np.arange(len(self.time))
        kind = (self.rng.random(len(rows)) < self.next[:, BURST]).astype(int)
        exposure = self.b[rows, kind] * np.expm1(self.rng.exponential(1 / self.a[rows, kind]))
        return self.unit * exposure ** (1 / self.k[rows, kind])
