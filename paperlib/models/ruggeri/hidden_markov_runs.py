"""Repeating the paper's run of its sampler, and testing whether a table could be such a run.

A run estimates each probability p by a proportion of its sweeps. That estimate is skewed near 0 and
1, so we measure its error as an angle, arcsin √estimate - arcsin √p. Some runs give each row's
typical error. A run's distance is the largest, over the rows, of its error in units of the typical
one.

A table that is itself a run has a distance whose rank among those of the other R runs is uniform.
So it exceeds the m-th largest of theirs with a probability of m/(R + 1), whatever the number of
rows and however they depend on one another.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Self

import numpy as np

from paperlib.arrays import Array, Seed, brief
from paperlib.errors import InputError, check_log, whole
from paperlib.models.mcmc import MAX_CHAINS, in_threads
from paperlib.models.monte_carlo import p_value, streams
from paperlib.models.ruggeri.hidden_markov import MAX_KEPT, checked_model
from paperlib.models.ruggeri.hidden_markov_warmup import Chain

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

THINNING = 10
MIN_ERROR = 1e-12


class PaperRuns(NamedTuple):
    """Independent runs of the paper's sampler."""

    bad_state: Array
    """Each run's estimate of P(Y_t is the state with the higher rate | data), [run, failure]."""
    rates: Array
    """Every tenth draw of λ, [run, draw, state]."""

    def __repr__(self) -> str:
        return brief(self)


def paper_runs(
    log: FailureLog,
    runs: int,
    sweeps: int = 5000,
    seed: Seed = 0,
    rate_prior: tuple[float, float] = (0.01, 0.01),
) -> PaperRuns:
    """Repeat the paper's computation, to learn how far one run of it may stray.

    A run has two states and draws them one at a time. The paper names no start and no warm-up, so
    each state starts by the toss of a coin and every sweep is kept.
    """
    check_log(log)
    model = checked_model(log.first(len(log)), 2, rate_prior)
    sweeps = whole("sweeps", sweeps, 1, MAX_KEPT // 4)

    def run(rng: np.random.Generator) -> PaperRuns:
        path = rng.integers(2, size=len(log))
        kept = Chain(model, path, np.ones(2), rng, by_site=True).run(sweeps)
        return PaperRuns(kept.visits[:, 0] / sweeps, kept.rates[::THINNING].copy())

    results = in_threads(run, streams(seed, whole("runs", runs, 1, MAX_CHAINS)))
    return PaperRuns(
        bad_state=np.stack([result.bad_state for result in results]),
        rates=np.stack([result.rates for result in results]),
    )


def _angle(probabilities: Array) -> Array:
    """The variance-stabilising transform of a proportion."""
    return np.arcsin(np.sqrt(np.clip(probabilities, 0, 1)))


@dataclass(frozen=True)
class Scatter:
    """How runs scatter about the exact probabilities."""

    exact: Array
    typical_errors: Array
    """Root mean squares, as angles."""
    distances: Array
    """The distances of runs that had no part in `typical_errors`."""

    @classmethod
    def of(cls, exact: Array, for_errors: Array, for_distances: Array) -> Self:
        """From two separate sets of runs, each [run, row]."""
        squares = (_angle(for_errors) - _angle(exact)) ** 2
        typical = np.maximum(np.sqrt(squares.mean(axis=0)), MIN_ERROR)
        errors = (_angle(for_distances) - _angle(exact)) / typical
        return cls(exact, typical, np.abs(errors).max(axis=1))

    def errors(self, table: Array) -> Array:
        """Each row's error, in units of the typical one."""
        return (_angle(table) - _angle(self.exact)) / self.typical_errors

    def p_value(self, table: Array) -> float:
        """The proportion of runs, the table counted as one, that are at least as far off as it."""
        return p_value(np.abs(self.errors(table)).max(), self.distances)

    def limit(self, level: float = 0.05) -> float:
        """The distance that a run exceeds with a probability of at most `level`."""
        rank = int(level * (1 + len(self.distances)))
        if not 1 <= rank <= len(self.distances):
            raise InputError(f"{len(self.distances)} runs cannot give a test at the level {level}")
        return float(np.sort(self.distances)[-rank])

    def band(self, level: float = 0.05) -> tuple[Array, Array]:
        """The least and the greatest value of each row that keep a run within that distance."""
        reach = self.limit(level) * self.typical_errors
        low = np.maximum(_angle(self.exact) - reach, 0)
        high = np.minimum(_angle(self.exact) + reach, np.pi / 2)
        return np.sin(low) ** 2, np.sin(high) ** 2
