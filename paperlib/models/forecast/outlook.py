"""What a log says about a release: the trend, what comes next, and how much testing remains."""

import json
from dataclasses import asdict, dataclass
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from paperlib.errors import InputError, positive
from paperlib.failures.log import Array, FailureLog
from paperlib.models.forecast.classical import Poisson
from paperlib.models.forecast.scoring import Scores, prequential
from paperlib.models.growth import laplace_factor

LEVELS = (0.05, 0.5, 0.95)
FURTHEST = 10
"""Nothing is forecast further ahead than this many times the length of the log."""
_DRAWS = 400


@dataclass(frozen=True)
class Interval:
    """An estimate and its 90% interval. None stands for "more than we can say"."""

    low: float | None
    estimate: float | None
    high: float | None


@dataclass(frozen=True)
class Record:
    """How one model forecast this log."""

    model: str
    gain: float
    """Nats over a constant rate."""
    coverage: float
    """The share of gaps inside its 90% intervals."""
    calibrated: bool
    """Whether its PITs pass a Kolmogorov-Smirnov test of uniformity at the 5% level."""


@dataclass(frozen=True)
class Outlook:
    """The figures of a release report. Times are in `unit` and count from the end of the log."""

    name: str
    unit: str
    failures: int
    quiet: float
    """The failure-free time at the end of the log, which every forecast takes into account."""
    laplace: float
    """The Laplace factor. Negative values mean growth."""
    trend: str
    """"growing", "declining" or "unclear", by the Laplace factor at the 5% level."""
    records: list[Record]
    """Every model, best first."""
    next_failure: Interval
    """The time to the next failure, by the blend. The estimate is the median."""
    period: float
    failures_in_period: Interval
    """The number of failures in the next `period`."""
    chance_of_none: Interval
    """The chance of no failure in the next `period`."""
    current_rate: Interval
    """Failures per unit of time, by the growth curves."""
    target_rate: float
    more_testing: Interval | None
    """The time until the rate reaches the target; None if the data do not support an answer."""
    why_no_answer: str | None

    def to_json(self) -> str:
        """The content of `release.json`."""
        return json.dumps({"format": 1, **asdict(self)}, indent=2, allow_nan=False) + "\n"


class _Growth(NamedTuple):
    rates: Array
    """[time ahead, draw]."""
    weights: Array


def _interval(values: Array, weights: Array | None = None, beyond: float = np.inf) -> Interval:
    found = np.quantile(values, LEVELS, weights=weights, method="inverted_cdf")
    return Interval(*(float(value) if value < beyond else None for value in found))


def _survival(scores: Scores, quiet: float, x: float) -> float:
    """The blend's chance of no failure in the next x, after `quiet`."""
    logs = np.array([[m.log_quiet(quiet + x), m.log_quiet(quiet)] for m in scores.fitted.values()])
    later, now = special.logsumexp(logs, b=scores.weights.to_numpy()[:, None], axis=0)
    return float(np.exp(later - now))


def _next_failure(scores: Scores, log: FailureLog) -> Interval:
    def quantile(level: float) -> float | None:
        def excess(x: float) -> float:
            return 1 - _survival(scores, log.quiet, x) - level

        top = FURTHEST * log.end
        return optimize.brentq(excess, 0, top, xtol=top * 1e-13) if excess(top) > 0 else None

    return Interval(*map(quantile, LEVELS))


def _chance_of_none(scores: Scores, quiet: float, period: float, seed: int) -> Interval:
    """The interval is over the models and their parameters."""
    rng, chances = np.random.default_rng(seed), []
    for model in scores.fitted.values():
        drawn = model.using(rng).sample(_DRAWS, quiet).pinned(quiet)
        chances.append(np.exp(drawn.log_survival(quiet + period) - drawn.log_survival(quiet)))
    spread = _interval(
        np.concatenate(chances), scores.weights_after(quiet).to_numpy().repeat(_DRAWS)
    )
    chance = _survival(scores, quiet, period)
    return Interval(min(spread.low or 0, chance), chance, max(spread.high or 0, chance))


def _growth(scores: Scores, quiet: float, ahead: Array, seed: int) -> _Growth:
    """Future failure rates by the Poisson growth curves, each weighted by how it forecast."""
    rng, rates, evidence = np.random.default_rng(seed), [], []
    for name, model in scores.fitted.items():
        if isinstance(model, Poisson):
            drawn = model.using(rng).sample(_DRAWS, quiet).pinned(quiet)
            rates.append(drawn.a / drawn.b * drawn.intensity(quiet + ahead[:, None]))
            evidence.append(scores.log_scores[name].sum() + model.log_quiet(quiet))
    if not rates:
        raise InputError("a release outlook needs the scores of a growth curve, such as power-law")
    return _Growth(np.hstack(rates), special.softmax(evidence).repeat(_DRAWS))


def _records(scores: Scores) -> list[Record]:
    from scipy import stats  # slow to import

    return [
        Record(
            str(name), float(gain), float(scores.covered[name].mean()),
            bool(stats.kstest(scores.pit[name], "uniform").pvalue > 0.05),
        )
        for name, gain in scores.gains.sum().sort_values(ascending=False).items()
    ]  # fmt: skip


def release_outlook(
    log: FailureLog,
    period: float | None = None,
    target_rate: float | None = None,
    seed: int = 0,
    scores: Scores | None = None,
) -> Outlook:
    """The figures that `paperlib run comparison --data FILE` reports.

    Args:
        period: how far ahead to count failures; by default a tenth of the log's length.
        target_rate: in failures per unit of time; by default half the current rate.
        scores: the result of `prequential(log)`, if it is at hand.

    >>> from paperlib import load
    >>> release_outlook(load("sys3")).trend
    'growing'
    """
    period = positive("period", log.end / 10 if period is None else period)
    if period > FURTHEST * log.end:
        raise InputError(
            f"period {period:g} is over {FURTHEST} times the log's length, {log.end:g}"
        )
    target = None if target_rate is None else positive("target_rate", target_rate)
    scores, laplace = scores or prequential(log, seed=seed), laplace_factor(log)
    trend = "growing" if laplace < -1.96 else "declining" if laplace > 1.96 else "unclear"
    ahead = np.append(0, np.geomspace(1e-3, FURTHEST, 1000)) * log.end
    rates, weights = _growth(scores, log.quiet, ahead, seed)
    current = _interval(rates[0], weights)
    target = target or (current.estimate or 0) / 2
    above = np.maximum.accumulate(rates[::-1])[::-1] > target  # until it stays below for good
    more = _interval(np.append(ahead, np.inf)[above.sum(axis=0)], weights)
    why = None
    if more.high != 0 and trend != "growing":
        why = "the log shows no clear reliability growth to extrapolate"
    elif more.estimate is None:
        why = f"the target is over {FURTHEST} times the length of the log away"
    most = int(100 + 20 * len(log) * period / log.end)
    counts = scores.counts(period, most, log.quiet, paths=1000, seed=seed)["blend"].to_numpy()
    return Outlook(
        log.name, log.unit, len(log), log.quiet, laplace, trend, _records(scores),
        _next_failure(scores, log), period, _interval(counts, beyond=most),
        _chance_of_none(scores, log.quiet, period, seed), current, target,
        None if why else more, why,
    )  # fmt: skip
