"""The wandering rate: what the counts so far say about the failure rate now.

Time u is measured in lengths of the log, so that now is u = 1. The logarithm x of the rate follows
a slope s and a random walk W, at a pace that slows as the program ages:

    dx = pace(u) · (s du + σ dW),        pace(u) = (1 + c)/(u + c)

Failures come in bursts, so a count with mean m is negative binomial with variance φ m. A candidate
is one choice of σ, φ, c and a normal prior for s. For each candidate a filter carries the means
and covariances of (x, s) through the bins. At each bin it takes the rate to be gamma with mean e^x
and shape 1/var(x), which a count updates in closed form. Candidates are weighted by their prior
and by the probability that they gave to the counts.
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
    """The prior, which is the same for every log. The book's test chose the defaults."""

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
    """The prior chance that the rate follows a smooth curve, with no wandering and no bursts."""
    curve_slope: float = -1.5
    """The mean of s for such a curve."""
    curve_spread: float = 1.0
    """Its standard deviation."""


DESIGN = Design()


@dataclass(frozen=True)
class Candidates:
    """One entry a candidate."""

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
    """The candidate's prior probability."""


@dataclass(frozen=True)
class Belief:
    """What each candidate believes of (x, s) at one time."""

    time: float
    level: Array
    """x, as the logarithm of the mean rate."""
    slope: Array
    level_variance: Array
    slope_variance: Array
    covariance: Array


def _bell(values: Array, typical: float, width: float) -> Array:
    """Prior probabilities on a geometric grid: Student's t with 4 degrees on the logarithms."""
    heights = (1 + (np.log(values / typical) / width) ** 2 / 4) ** -2.5
    return heights / heights.sum()


def candidates(failures: int, design: Design = DESIGN) -> Candidates:
    """The grid. Its bursts reach a size that could hold a good part of all the failures."""
    steps = np.log(max(30, failures / 4) / MIN_BURST) / np.log(BURST_STEP)
    bursts = MIN_BURST * BURST_STEP ** np.arange(steps)
    chances = np.outer(_bell(WANDERS, design.wander, 0.6), _bell(bursts, design.burst, 0.8))

    def joined(wandering: ArrayLike, curves: ArrayLike) -> Array:
        return np.append(
            np.broadcast_to(wandering, chances.shape), np.broadcast_to(curves, len(CURVE_BENDS))
        )

    return Candidates(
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


def first_belief(field: Candidates, failures: int) -> Belief:
    """A vague belief at time 0, which puts the rate halfway through near the log's mean rate."""
    back = distance(field.bend, 0, 0.5)
    slope_variance = field.slope_spread**2
    return Belief(
        time=0,
        level=np.log(failures) - field.slope * back,
        slope=field.slope,
        level_variance=1 + slope_variance * back**2,
        slope_variance=slope_variance,
        covariance=-slope_variance * back,
    )


def move(belief: Belief, field: Candidates, time: float) -> Belief:
    """Let time pass: the level follows the slope, and grows less certain."""
    step = distance(field.bend, belief.time, time)
    from_slope = 2 * step * belief.covariance + step**2 * belief.slope_variance
    from_walk = field.wander**2 * roughness(field.bend, belief.time, time)
    return replace(
        belief,
        time=time,
        level=belief.level + step * belief.slope,
        level_variance=belief.level_variance + from_slope + from_walk,
        covariance=belief.covariance + step * belief.slope_variance,
    )


def log_chance(count: Array | int, mean: Array, excess: Array) -> Array:
    """log P(count) for a negative binomial whose variance is (1 + excess) times its mean."""
    shape = np.maximum(mean / excess, 1e-300)
    ways = special.gammaln(shape + count) - special.gammaln(shape) - special.gammaln(count + 1)
    return ways + count * np.log(excess) - (shape + count) * np.log1p(excess)


def learn(belief: Belief, dispersion: Array, count: int, length: float) -> tuple[Belief, Array]:
    """Take in one bin's count. Also gives the log probability that each candidate gave to it."""
    variance = belief.level_variance
    expected = length * np.exp(belief.level)
    score = log_chance(count, expected, excess=dispersion - 1 + expected * variance)

    trust = variance / dispersion
    rise = np.log1p(trust * count) - np.log1p(trust * expected)
    new_variance = variance / (1 + trust * count)
    regression = belief.covariance / variance  # of the slope on the level
    learnt = Belief(
        time=belief.time,
        level=belief.level + rise,
        slope=belief.slope + regression * rise,
        level_variance=new_variance,
        slope_variance=belief.slope_variance - regression**2 * (variance - new_variance),
        covariance=regression * new_variance,
    )
    return learnt, score


@dataclass(frozen=True)
class Fit:
    """The filter's result."""

    field: Candidates
    weights: Array
    """Each candidate's posterior probability."""
    beliefs: list[Belief]
    """After each bin, at the middle of that bin."""


def follow(bins: Periods, design: Design = DESIGN) -> Fit:
    """Run every candidate's filter through the bins."""
    failures = int(bins.counts.sum())
    field = candidates(failures, design)
    lengths = bins.lengths / bins.ends[-1]
    middles = bins.ends / bins.ends[-1] - lengths / 2

    belief = first_belief(field, failures)
    beliefs = []
    evidence = np.zeros_like(field.prior)
    for middle, length, count in zip(middles, lengths, bins.counts, strict=True):
        belief, score = learn(move(belief, field, middle), field.dispersion, count, length)
        beliefs.append(belief)
        evidence += score
    with np.errstate(divide="ignore"):  # a design may rule candidates out
        weights = special.softmax(np.log(field.prior) + evidence)
    return Fit(field, weights, beliefs)
