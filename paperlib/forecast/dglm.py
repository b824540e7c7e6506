"""A dynamic generalised linear model (GLM) of the failure counts, and its filter.

Time u is scaled by the observation time, so that now is u = 1. The logarithm x of the failure
intensity follows a slope s and a random walk W, at a pace that slows as the program ages:

    dx = pace(u) · (s du + σ dW),        pace(u) = (1 + c)/(u + c)

Failures cluster, so counts are overdispersed: a count with mean m is negative binomial with
variance φ m. A particle is one choice of σ, φ, c and a normal prior for s. For each particle a
filter carries the means and covariances of (x, s) through the bins. At each bin it takes the
intensity to be gamma with mean e^x and shape 1/var(x), which a count updates in closed form.
Particles are weighted by their prior probability and their likelihood.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from paperlib.arrays import Array
from paperlib.failures.log import Periods

WANDERS = np.geomspace(0.1, 6.4, 7)
"""The values of σ."""
BURST_STEP = 2.5
"""The ratio between neighbouring values of φ - 1."""
MIN_BURST = 0.064
"""The smallest φ - 1."""
CURVE_BENDS = (0.1, 0.5, 10.0)
"""The values of c for a smooth curve: from nearly a power law to nearly an exponential."""


@dataclass(frozen=True)
class Design:
    """The prior, which is the same for every data set. The book's backtest chose the defaults."""

    wander: float = 1.4
    """The typical σ."""
    burst: float = 0.5
    """The typical φ - 1."""
    slope: float = -0.2
    """The mean of s."""
    slope_spread: float = 0.15
    """Its standard deviation."""
    bend: float = 0.5
    """c."""
    curve_share: float = 0.04
    """The prior probability of a smooth curve, with no random walk and no overdispersion."""
    curve_slope: float = -1.5
    """The mean of s for such a curve."""
    curve_spread: float = 1.0
    """Its standard deviation."""


DESIGN = Design()


@dataclass(frozen=True)
class Particles:
    """One entry a particle."""

    wander: Array
    """σ."""
    dispersion: Array
    """φ, the variance of a count over its mean."""
    bend: Array
    """c."""
    slope: Array
    """The prior mean of s."""
    slope_spread: Array
    """The prior standard deviation of s."""
    prior: Array
    """The particle's prior probability."""


@dataclass(frozen=True)
class FilterState:
    """The mean and covariance of (x, s) at one time, under each particle."""

    time: float
    level: Array
    """x, as the logarithm of the mean failure intensity."""
    slope: Array
    level_variance: Array
    slope_variance: Array
    covariance: Array


def _bell(values: Array, typical: float, width: float) -> Array:
    """Prior probabilities on a geometric grid: Student's t with 4 degrees on the logarithms."""
    heights = (1 + (np.log(values / typical) / width) ** 2 / 4) ** -2.5
    return heights / heights.sum()


def particles(failures: int, design: Design = DESIGN) -> Particles:
    """The grid. Its largest φ allows clusters that hold a good part of all the failures."""
    steps = np.log(max(30, failures / 4) / MIN_BURST) / np.log(BURST_STEP)
    bursts = MIN_BURST * BURST_STEP ** np.arange(steps)
    chances = np.outer(_bell(WANDERS, design.wander, 0.6), _bell(bursts, design.burst, 0.8))

    def joined(wandering: ArrayLike, curves: ArrayLike) -> Array:
        return np.append(
            np.broadcast_to(wandering, chances.shape), np.broadcast_to(curves, len(CURVE_BENDS))
        )

    return Particles(
        wander=joined(WANDERS[:, None], WANDERS[0]),
        dispersion=1 + joined(bursts, MIN_BURST),
        bend=joined(design.bend, CURVE_BENDS),
        slope=joined(design.slope, design.curve_slope),
        slope_spread=joined(design.slope_spread, design.curve_spread),
        prior=joined((1 - design.curve_share) * chances, design.curve_share / len(CURVE_BENDS)),
    )


def distance(bend: Array, start: float, end: float) -> Array:
    """∫ pace du: what the slope is multiplied by between two times."""
    return (1 + bend) * np.log((end + bend) / (start + bend))


def roughness(bend: Array, start: float, end: float) -> Array:
    """∫ pace² du: what σ² is multiplied by between two times."""
    return (1 + bend) ** 2 * (end - start) / ((start + bend) * (end + bend))


def initial_state(grid: Particles, failures: int) -> FilterState:
    """A vague state at time 0, which puts the intensity halfway through near its overall mean."""
    back = distance(grid.bend, 0, 0.5)
    slope_variance = grid.slope_spread**2
    return FilterState(
        time=0,
        level=np.log(failures) - grid.slope * back,
        slope=grid.slope,
        level_variance=1 + slope_variance * back**2,
        slope_variance=slope_variance,
        covariance=-slope_variance * back,
    )


def predict(state: FilterState, grid: Particles, time: float) -> FilterState:
    """The prediction step: the level follows the slope, and grows less certain."""
    step = distance(grid.bend, state.time, time)
    from_slope = 2 * step * state.covariance + step**2 * state.slope_variance
    from_walk = grid.wander**2 * roughness(grid.bend, state.time, time)
    return replace(
        state,
        time=time,
        level=state.level + step * state.slope,
        level_variance=state.level_variance + from_slope + from_walk,
        covariance=state.covariance + step * state.slope_variance,
    )


def nbinom_logpmf(count: Array | int, mean: Array, excess: Array) -> Array:
    """log P(count) for a negative binomial whose variance is (1 + excess) times its mean."""
    shape = np.maximum(mean / excess, 1e-300)
    ways = special.gammaln(shape + count) - special.gammaln(shape) - special.gammaln(count + 1)
    return ways + count * np.log(excess) - (shape + count) * np.log1p(excess)


def update(
    state: FilterState, dispersion: Array, count: int, length: float
) -> tuple[FilterState, Array]:
    """The update step for one bin's count, and the log probability that each particle gave it."""
    variance = state.level_variance
    expected = length * np.exp(state.level)
    score = nbinom_logpmf(count, expected, excess=dispersion - 1 + expected * variance)

    trust = variance / dispersion
    rise = np.log1p(trust * count) - np.log1p(trust * expected)
    new_variance = variance / (1 + trust * count)
    regression = state.covariance / variance  # of the slope on the level
    updated = FilterState(
        time=state.time,
        level=state.level + rise,
        slope=state.slope + regression * rise,
        level_variance=new_variance,
        slope_variance=state.slope_variance - regression**2 * (variance - new_variance),
        covariance=regression * new_variance,
    )
    return updated, score


@dataclass(frozen=True)
class Fit:
    """The filter's result."""

    grid: Particles
    weights: Array
    """Each particle's posterior probability."""
    states: list[FilterState]
    """After each bin, at the middle of that bin."""

    @property
    def curve_probability(self) -> float:
        """The posterior probability of the smooth curves, which are the last particles."""
        return float(self.weights[-len(CURVE_BENDS) :].sum())


def run_filter(bins: Periods, design: Design = DESIGN) -> Fit:
    """Run every particle's filter through the bins."""
    failures = int(bins.counts.sum())
    grid = particles(failures, design)
    lengths = bins.lengths / bins.ends[-1]
    middles = bins.ends / bins.ends[-1] - lengths / 2

    state = initial_state(grid, failures)
    states = []
    evidence = np.zeros_like(grid.prior)
    for middle, length, count in zip(middles, lengths, bins.counts, strict=True):
        state, score = update(predict(state, grid, middle), grid.dispersion, count, length)
        states.append(state)
        evidence += score
    with np.errstate(divide="ignore"):  # a design may rule particles out
        weights = special.softmax(np.log(grid.prior) + evidence)
    return Fit(grid, weights, states)
