"""A dynamic generalised linear model (GLM) of the failure counts, and its filter.

Time u is scaled by the observation time, so that now is u = 1. The logarithm x of the failure
intensity is a trend with an unknown slope s, plus a random walk W that slows as the program ages:

    x = constant + k log(u + ε) + s G(u) + ∫ pace σ dW,        pace(u) = (1 + c)/(u + c)

The steady trend has k = 0 and G = ∫ pace du, so it changes ever more slowly. A growth curve has
G = (u + ε)^p/p, so it may rise at first, and then falls for good.

Failures cluster, so counts are overdispersed: a count with mean m is negative binomial with
variance φ m. A particle is one choice of the trend, σ, φ and a normal prior for s. For each, a
filter carries the means and covariances of (x, s) through the bins. At each bin it takes the
intensity to be gamma with mean e^x and shape 1/var(x), which a count updates in closed form.
Particles are weighted by their prior probability and by how well they predicted the counts.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from paperlib.arrays import Array, brief
from paperlib.failures.log import Periods
from paperlib.models.counts import nbinom_logpmf

WANDERS = np.geomspace(0.1, 6.4, 7)
"""The values of σ."""
BURST_STEP = 2.5
"""The ratio between neighbouring values of φ - 1."""
MIN_BURST = 0.064
"""The smallest φ - 1."""
HUMPS = ((1, 1), (1, 2))
"""The k and p of the curves that may wander: the delayed S-shaped curve, and Rayleigh's."""
HUMP_WANDERS = np.geomspace(0.15, 6, 5)
"""The values of σ around them."""
SMOOTH = ((0, 1, -3), (1, 1, -7), (1, 2, -9))
"""The k, p and mean of s of the curves that barely wander: Goel and Okumoto's, and those two. They
are steeper, as a curve is when few faults remain."""
SMOOTH_SHARE = 0.2
"""Their part of the curves' prior probability."""
HEAD_START = 0.04
"""ε: how long before time 0 a curve begins, since dated data start only at their first failure."""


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
    curve_share: float = 0.4
    """The prior probability of the growth curves."""
    curve_slope: float = -3.0
    """The mean of s for a curve that rises and falls."""
    curve_spread: float = 1.2
    """Its standard deviation."""
    curve_wander: float = 1.0
    """The typical σ around a curve."""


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
    rise: Array | int = 0
    """k."""
    power: Array | int = 0
    """p, or 0 for the steady trend."""

    def trend(self, time: Array | float) -> tuple[Array, Array]:
        """k log(u + ε) and G(u). Times in a column give [time, particle]."""
        curve = (time + HEAD_START) ** self.power / np.maximum(self.power, 1)
        steady = distance(self.bend, 0, time)
        return self.rise * np.log(time + HEAD_START), np.where(self.power, curve, steady)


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

    trends = []  # rows of σ, the mean and deviation of s, k, p, and the prior probability
    chances = (1 - design.curve_share) * _bell(WANDERS, design.wander, 0.6)
    for wander, chance in zip(WANDERS, chances, strict=True):
        trends.append((wander, design.slope, design.slope_spread, 0, 0, chance))
    share = design.curve_share * (1 - SMOOTH_SHARE) / len(HUMPS)
    chances = share * _bell(HUMP_WANDERS, design.curve_wander, 0.6)
    for wander, chance in zip(HUMP_WANDERS, chances, strict=True):
        trends += [(wander, design.curve_slope, design.curve_spread, *kp, chance) for kp in HUMPS]
    chance = design.curve_share * SMOOTH_SHARE / len(SMOOTH)
    trends += [(HUMP_WANDERS[0], s, 0.4 * -s, k, p, chance) for k, p, s in SMOOTH]

    wander, slope, slope_spread, rise, power, prior = np.repeat(trends, len(bursts), axis=0).T
    dispersion = 1 + np.tile(bursts, len(trends))
    prior = prior * np.tile(_bell(bursts, design.burst, 0.8), len(trends))
    bend = np.full_like(prior, design.bend)
    return Particles(wander, dispersion, bend, slope, slope_spread, prior, rise, power)


def distance(bend: Array, start: Array | float, end: Array | float) -> Array:
    """∫ pace du: what the slope is multiplied by between two times."""
    return (1 + bend) * np.log((end + bend) / (start + bend))


def roughness(bend: Array, start: Array | float, end: Array | float) -> Array:
    """∫ pace² du: what σ² is multiplied by between two times."""
    return (1 + bend) ** 2 * (end - start) / ((start + bend) * (end + bend))


def moves(grid: Particles, times: ArrayLike) -> tuple[Array, Array, Array]:
    """From each time to the next, x changes by shift + s · step + noise with this variance."""
    times = np.asarray(times, dtype=float)[:, None]
    shift, step = np.diff(grid.trend(times), axis=1)
    return shift, step, grid.wander**2 * roughness(grid.bend, times[:-1], times[1:])


def initial_state(grid: Particles, failures: int) -> FilterState:
    """A vague state at time 0, which puts the intensity halfway through near its overall mean."""
    (shift,), (back,), _ = moves(grid, [0, 0.5])
    slope_variance = grid.slope_spread**2
    return FilterState(
        time=0,
        level=np.log(failures) - shift - grid.slope * back,
        slope=grid.slope,
        level_variance=1 + slope_variance * back**2,
        slope_variance=slope_variance,
        covariance=-slope_variance * back,
    )


def _moved(state: FilterState, time: float, shift: Array, step: Array, noise: Array) -> FilterState:
    covariance = state.covariance + step * state.slope_variance
    return FilterState(
        time=time,
        level=state.level + step * state.slope + shift,
        slope=state.slope,
        level_variance=state.level_variance + step * (state.covariance + covariance) + noise,
        slope_variance=state.slope_variance,
        covariance=covariance,
    )


def predict(state: FilterState, grid: Particles, time: float) -> FilterState:
    """The prediction step: the level follows the trend, and grows less certain."""
    (shift,), (step,), (noise,) = moves(grid, [state.time, time])
    return _moved(state, time, shift, step, noise)


def update(
    state: FilterState, dispersion: Array, count: int, length: float
) -> tuple[FilterState, Array]:
    """The update step for one bin's count, and the log probability that each particle gave it."""
    variance = state.level_variance
    expected = length * np.exp(np.minimum(state.level, 100))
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

    __repr__ = brief

    @property
    def curve_probability(self) -> float:
        """The posterior probability of the growth curves."""
        return float(self.weights @ (self.grid.power > 0))


def run_filter(bins: Periods, design: Design = DESIGN, recent: float = 0) -> Fit:
    """Run every particle's filter through the bins.

    Years of calm would make a small σ certain, and a recent change would then look like noise. So
    if the data from the time `recent` on are to count most, σ is scaled to their length, and at
    that time the weights go halfway back to the prior.
    """
    failures = int(bins.counts.sum())
    grid = particles(failures, design)
    grid = replace(grid, wander=grid.wander / np.sqrt(1 - recent / bins.ends[-1]))
    lengths = bins.lengths / bins.ends[-1]
    middles = bins.ends / bins.ends[-1] - lengths / 2

    state = initial_state(grid, failures)
    states, scores = [], []
    steps = zip(middles, lengths, bins.counts, *moves(grid, np.append(0, middles)), strict=True)
    for middle, length, count, *move in steps:
        state, score = update(_moved(state, middle, *move), grid.dispersion, count, length)
        states.append(state)
        scores.append(score)
    is_old = bins.ends <= recent
    with np.errstate(divide="ignore"):  # a design may rule particles out
        weights = special.softmax(np.log(grid.prior) + is_old @ scores)
        weights = special.softmax(np.log(weights + grid.prior) + ~is_old @ scores)
    return Fit(grid, weights, states)
