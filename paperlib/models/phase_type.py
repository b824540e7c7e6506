"""Phase-type distributions (Brazenas and Valakevicius, eqs. 1 and 2).

A Markov chain starts in phase i with probability π_i, moves between phases at the rates T_ij and
leaves for good at the rates t = -T·1. The time at which it leaves has

    survival  π exp(Tx) 1,     density  π exp(Tx) t,     moments  k! π (-T)^(-k) 1.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from paperlib.errors import InputError, whole
from paperlib.failures.log import Array
from paperlib.models.markov import transient

_DENSE = 150  # up to this order the generator is kept as a plain array


class PhaseType:
    """A phase-type distribution, used like a frozen one from `scipy.stats`.

    Args:
        initial: the probability of starting in each phase.
        generator: the rates between phases, dense or sparse, with minus each phase's total rate
            on the diagonal.

    >>> erlang = PhaseType([1, 0], [[-2, 2], [0, -2]])
    >>> erlang.mean(), round(float(erlang.cdf(1)), 4)
    (1.0, 0.594)
    """

    def __init__(self, initial: ArrayLike, generator: Any) -> None:
        try:
            start = np.array(initial, dtype=float)
            given = generator if sparse.issparse(generator) else np.array(generator, dtype=float)
            rates = sparse.csr_array(given, dtype=float, copy=True)
        except (TypeError, ValueError) as error:
            raise InputError(f"initial and generator must be arrays of numbers: {error}") from None
        rates.eliminate_zeros()
        self.exit = _exit_rates(start, rates)
        """The rate at which each phase is left for good."""
        self.initial, self.order, self._rates = start / start.sum(), len(start), rates
        self.generator = rates.toarray() if self.order <= _DENSE else rates

    def __repr__(self) -> str:
        return f"<PhaseType of order {self.order}, mean {self.mean():.4g}>"

    def _read(self, x: ArrayLike, weights: Array, below: float) -> Array:
        at = np.asarray(x, dtype=float)
        result = np.select([at < 0, at == np.inf], [below, 0], np.nan)
        inside = np.isfinite(at) & (at >= 0)
        readout = sparse.csr_array(weights[:, None])
        result[inside] = transient(self.initial, self._rates, readout, at[inside])[:, 0]
        return result[()]

    def pdf(self, x: ArrayLike) -> Array:
        """The density."""
        return self._read(x, self.exit, below=0)

    def logpdf(self, x: ArrayLike) -> Array:
        """The logarithm of the density."""
        with np.errstate(divide="ignore"):
            return np.log(self.pdf(x))

    def sf(self, x: ArrayLike) -> Array:
        """P(X > x)."""
        return np.minimum(self._read(x, np.ones(self.order), below=1), 1)

    def cdf(self, x: ArrayLike) -> Array:
        """P(X ≤ x)."""
        return 1 - self.sf(x)

    def ppf(self, q: ArrayLike) -> Array:
        """The x with P(X ≤ x) = q."""
        mean, sd = self.mean(), self.std()

        def one(level: float) -> float:
            if not 0 < level < 1:
                return {0: 0.0, 1: np.inf}.get(level, np.nan)  # type: ignore[call-overload]
            top = mean + 1.01 * sd * math.sqrt(level / (1 - level))  # Cantelli's inequality
            return optimize.brentq(lambda x: self.cdf(x) - level, 0, top, xtol=1e-12 * mean)

        return np.vectorize(one, otypes=[float])(q)[()]

    def median(self) -> float:
        """The median."""
        return float(self.ppf(0.5))

    def mode(self) -> float:
        """The most probable value."""
        low, high = 0.0, self.mean() + 2 * self.std()
        for _ in range(3):
            x = np.linspace(low, high, 201)
            best = int(self.pdf(x).argmax())
            low, high = x[max(best - 1, 0)], x[min(best + 1, 200)]
        return float(x[best])

    def moment(self, order: int) -> float:
        """E[X^order]."""
        solver, v = splu(-self._rates.tocsc()), np.ones(self.order)
        for k in range(1, whole("order", order) + 1):
            v = k * solver.solve(v)
        return float(self.initial @ v)

    def mean(self) -> float:
        """The mean."""
        return self.moment(1)

    def var(self) -> float:
        """The variance."""
        return self.moment(2) - self.mean() ** 2

    def std(self) -> float:
        """The standard deviation."""
        return math.sqrt(self.var())

    def support(self) -> tuple[float, float]:
        """The range of the distribution."""
        return 0.0, math.inf

    def scaled(self, factor: float) -> "PhaseType":
        """The distribution of `factor` times X."""
        return PhaseType(self.initial, self._rates / factor)

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Any = None) -> Array:
        """Draw by running the chain. `random_state` is a seed or a numpy generator."""
        rng, leaving = np.random.default_rng(random_state), -self._rates.diagonal()
        moves = sparse.hstack([self._rates + sparse.diags_array(leaving), self.exit[:, None]])
        moves = (sparse.diags_array(1 / leaving) @ moves).tocsr()
        ladder = moves.data.cumsum()  # every row sums to 1, so row i spans (i, i + 1]
        total = np.zeros(() if size is None else size)
        phase = rng.choice(self.order, total.size, p=self.initial)
        running = np.arange(total.size)
        while running.size:
            total.flat[running] += rng.exponential(1 / leaving[phase])
            rung = np.searchsorted(ladder, phase + rng.random(phase.size))
            phase = moves.indices[np.clip(rung, moves.indptr[phase], moves.indptr[phase + 1] - 1)]
            running, phase = running[phase < self.order], phase[phase < self.order]
        return total[()]


def _exit_rates(initial: Array, rates: sparse.csr_array) -> Array:
    """-T·1, if (π, T) is a phase-type distribution."""
    n = initial.size
    if initial.ndim != 1 or not n or rates.shape != (n, n):
        raise InputError(
            f"the generator must be square, with a row for each entry of initial; "
            f"got shapes {initial.shape} and {rates.shape}"
        )
    for bad in initial[~(initial >= 0)][:1]:
        raise InputError(f"initial holds {bad:g}, which is not a probability")
    if abs(initial.sum() - 1) > 1e-3:  # leaves room for a vector printed to three decimals
        raise InputError(f"initial must sum to 1, not {initial.sum():g}")
    entries = rates.tocoo()
    wrong = ~np.isfinite(entries.data) | ((entries.data < 0) != (entries.row == entries.col))
    for k in np.flatnonzero(wrong)[:1]:
        raise InputError(
            f"generator[{entries.row[k]}, {entries.col[k]}] is {entries.data[k]:g}; entries must "
            "be finite, negative on the diagonal and not negative off it"
        )
    exits, noise = -rates.sum(axis=1), -1e-12 * rates.diagonal()
    for i in np.flatnonzero(exits < -noise)[:1]:
        raise InputError(f"row {i} of the generator sums to {-exits[i]:g}, above zero")
    exits = np.where(exits > noise, exits, 0)
    ways_out = np.flatnonzero(exits)
    steps = csgraph.dijkstra(abs(rates.T), indices=ways_out, min_only=True, unweighted=True)
    for i in np.flatnonzero(np.isinf(steps))[:1]:
        raise InputError(f"the generator has no exit from phase {i}: it would never be absorbed")
    return exits


def in_series(stages: Sequence[PhaseType]) -> PhaseType:
    """The distribution of the sum of independent phase-type times."""
    blocks: list[list[Any]] = [[None] * len(stages) for _ in stages]
    for i, stage in enumerate(stages):
        blocks[i][i] = sparse.csr_array(stage.generator)
        if i:
            blocks[i - 1][i] = sparse.csr_array(np.outer(stages[i - 1].exit, stage.initial))
    generator = sparse.block_array(blocks)
    return PhaseType(
        np.pad(stages[0].initial, (0, generator.shape[0] - stages[0].order)), generator
    )
