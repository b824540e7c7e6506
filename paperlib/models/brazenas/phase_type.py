"""Phase-type distributions (Brazenas and Valakevicius, eqs. 1 and 2).

A continuous-time Markov chain (CTMC) starts in phase i with probability π_i, makes transitions at
the rates T_ij and is absorbed at the rates t = -T·1. The time to absorption has

    survival  π exp(Tx) 1,     density  π exp(Tx) t,     moments  k! π (-T)^(-k) 1.
"""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from paperlib.arrays import Array
from paperlib.errors import AccuracyWarning, InputError, positive, whole
from paperlib.models.ctmc import transient

_DENSE = 150  # up to this order the generator is kept as a plain array
_PRINTED = 1e-3  # how far from 1 a vector printed to three decimals may sum
_ROUNDING = 1e-12  # a row sum below this proportion of the row's total rate is taken as zero
_MODE_POINTS = 201


class PhaseType:
    r"""A phase-type distribution: the time until a Markov chain is absorbed.

    .. math:: f(x) = \pi e^{Tx} t, \qquad t = -T \mathbf{1}

    Like a frozen distribution of `scipy.stats`, it has the methods `pdf`, `logpdf`, `cdf`, `sf`,
    `ppf`, `rvs`, `moment`, `mean`, `median`, `var` and `std`. It also has `mode`.

    Parameters
    ----------
    initial : array_like, shape (p,)
        π, the probability of starting in each phase.
    generator : array_like or sparse array, shape (p, p)
        T, the transition rates per unit of time, with minus the total rate of each phase on the
        diagonal.

    References
    ----------
    Brazenas and Valakevicius, eqs. (1) and (2).

    Examples
    --------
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
        _check_initial(start, rates)
        _check_signs(rates)
        self.exit = _exit_rates(rates)
        """The rate of absorption from each phase."""
        self.initial = start / start.sum()
        """π, the probability of starting in each phase."""
        self.order = len(start)
        """The number of phases."""
        self.generator = rates.toarray() if self.order <= _DENSE else rates
        """T, the transition rates between phases."""
        self._rates = rates

    def __repr__(self) -> str:
        return f"<PhaseType of order {self.order}, mean {self.mean():.4g}>"

    def _read(self, x: ArrayLike, weights: Array, below: float) -> Array:
        """π exp(Tx)·weights, and `below` for a negative x."""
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
        at = np.asarray(x, dtype=float)
        density = self.pdf(at)
        lost = at[(density == 0) & (at > 0) & np.isfinite(at)]
        if lost.size:
            warnings.warn(
                f"the density at {lost[0]:g} is too small to compute, so its logarithm is given "
                "as -inf. Use a distribution with a phase on that time scale.",
                AccuracyWarning,
                stacklevel=2,
            )
        with np.errstate(divide="ignore"):
            return np.log(density)

    def sf(self, x: ArrayLike) -> Array:
        """P(X > x)."""
        return np.minimum(self._read(x, np.ones(self.order), below=1), 1)

    def cdf(self, x: ArrayLike) -> Array:
        """P(X ≤ x)."""
        return 1 - self.sf(x)

    def ppf(self, q: ArrayLike) -> Array:
        """The x with P(X ≤ x) = q."""
        return np.vectorize(self._quantile, otypes=[float])(q)[()]

    def _quantile(self, level: float) -> float:
        """One quantile, by Brent's method within Cantelli's bound."""
        if level == 0:
            return 0.0
        if level == 1:
            return math.inf
        if not 0 < level < 1:
            return math.nan
        cantelli = self.mean() + 1.01 * self.std() * math.sqrt(level / (1 - level))
        tiny = 1e-12 / -self._rates.diagonal().min()
        return optimize.brentq(
            lambda x: 1 - level - self.sf(x), 0, cantelli, xtol=tiny, rtol=1e-11, maxiter=500
        )

    def median(self) -> float:
        """The median."""
        return float(self.ppf(0.5))

    def mode(self) -> float:
        """The most probable value."""
        top = self.mean() + 2 * self.std()
        briefest = 0.01 / -self._rates.diagonal().min()
        # A fast phase can make a peak too narrow for even steps to find.
        x = np.union1d(np.linspace(0, top, _MODE_POINTS), np.geomspace(briefest, top, _MODE_POINTS))
        for _ in range(2):
            best = int(self.pdf(x).argmax())
            x = np.linspace(x[max(best - 1, 0)], x[min(best + 1, len(x) - 1)], _MODE_POINTS)
        return float(x[self.pdf(x).argmax()])

    def moment(self, order: int) -> float:
        """E[X^order]."""
        solver = splu(-self._rates.tocsc())
        by_phase = np.ones(self.order)
        for k in range(1, whole("order", order) + 1):
            by_phase = k * solver.solve(by_phase)
        return float(self.initial @ by_phase)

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
        """The support of the distribution."""
        return 0.0, math.inf

    def scaled(self, factor: float) -> "PhaseType":
        """The distribution of `factor` times X."""
        return PhaseType(self.initial, self._rates / positive("factor", factor))

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Any = None) -> Array:
        """Draw by simulating the CTMC. `random_state` is a seed or a numpy generator."""
        rng = np.random.default_rng(random_state)
        leaving = -self._rates.diagonal()
        transitions = sparse.hstack([self._rates + sparse.diags_array(leaving), self.exit[:, None]])
        transitions = (sparse.diags_array(1 / leaving) @ transitions).tocsr()
        ladder = transitions.data.cumsum()  # every row sums to 1, so row i spans (i, i + 1]

        total = np.zeros(() if size is None else size)
        phase = rng.choice(self.order, total.size, p=self.initial)
        running = np.arange(total.size)
        while running.size:
            total.flat[running] += rng.exponential(1 / leaving[phase])
            rung = np.searchsorted(ladder, phase + rng.random(phase.size))
            rung = np.clip(rung, transitions.indptr[phase], transitions.indptr[phase + 1] - 1)
            phase = transitions.indices[rung]
            inside = phase < self.order
            running = running[inside]
            phase = phase[inside]
        return total[()]


def _check_initial(initial: Array, rates: sparse.csr_array) -> None:
    """Refuse a π that is no probability vector of the generator's order."""
    if initial.ndim != 1 or not initial.size or rates.shape != (initial.size, initial.size):
        raise InputError(
            f"the generator must be square, with a row for each entry of initial; "
            f"got shapes {initial.shape} and {rates.shape}"
        )
    bad = initial[~(initial >= 0)]
    if bad.size:
        raise InputError(f"initial holds {bad[0]:g}, which is not a probability")
    if abs(initial.sum() - 1) > _PRINTED:
        raise InputError(f"initial must sum to 1, not {initial.sum():g}")


def _check_signs(rates: sparse.csr_array) -> None:
    """Refuse a generator with an entry of the wrong sign."""
    entries = rates.tocoo()
    on_diagonal = entries.row == entries.col
    wrong = ~np.isfinite(entries.data) | ((entries.data < 0) != on_diagonal)
    if wrong.any():
        k = wrong.argmax()
        raise InputError(
            f"generator[{entries.row[k]}, {entries.col[k]}] is {entries.data[k]:g}; entries must "
            "be finite, negative on the diagonal and not negative off it"
        )


def _exit_rates(rates: sparse.csr_array) -> Array:
    """-T·1, if no such rate is negative and an exit can be reached from every phase."""
    exits = -rates.sum(axis=1)
    noise = -_ROUNDING * rates.diagonal()
    negative = exits < -noise
    if negative.any():
        row = negative.argmax()
        raise InputError(f"row {row} of the generator sums to {-exits[row]:g}, above zero")
    exits = np.where(exits > noise, exits, 0)

    ways_out = np.flatnonzero(exits)
    steps = csgraph.dijkstra(abs(rates.T), indices=ways_out, min_only=True, unweighted=True)
    trapped = np.isinf(steps)
    if trapped.any():
        raise InputError(
            f"the generator has no exit from phase {trapped.argmax()}: it would never be absorbed"
        )
    return exits


def in_series(stages: Sequence[PhaseType]) -> PhaseType:
    """The distribution of the sum of independent phase-type times."""
    blocks: list[list[Any]] = [[None] * len(stages) for _ in stages]
    for i, stage in enumerate(stages):
        blocks[i][i] = sparse.csr_array(stage.generator)
        if i > 0:
            blocks[i - 1][i] = sparse.csr_array(np.outer(stages[i - 1].exit, stage.initial))
    generator = sparse.block_array(blocks)
    initial = np.zeros(generator.shape[0])
    initial[: stages[0].order] = stages[0].initial
    return PhaseType(initial, generator)
