"""The figures of a release report: the trend, the coming failures and the testing that remains.

Every figure about the future is read from one `Forecast`, except those of `curve` and `backlog`.
"""

import json
import warnings
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

import numpy as np

from paperlib.arrays import Array, Seed, as_seed, brief
from paperlib.errors import AccuracyWarning, InputError, check_log, positive
from paperlib.failures import calendar, rounding
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts import backtest, curves
from paperlib.forecast.counts.backtest import MIN_FAILURES, MIN_PERIODS, TESTED, Trial
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.forecast.counts.predictive import FURTHEST, Forecast, forecast_failures
from paperlib.forecast.counts.trend import trend_test
from paperlib.forecast.release import answers
from paperlib.forecast.release.backlog import forecast_backlog
from paperlib.models.growth import laplace_factor
from paperlib.models.nhpp.fit import NHPPFit

if TYPE_CHECKING:
    from paperlib.forecast.next_failure.scoring import Marks

LARGEST = 1e9
"""A count, or a mean time to failure over the observation time, beyond which we give no figure."""
SURPRISE = 0.05
"""A final failure-free time whose forecast probability is below this gets a warning."""
USUAL_LULL = 1.5
"""But not if it is at most this many times the longest recent one, as over a weekend."""
PAST_PATHS = 1000
"""For each forecast of the backtest, whose bounds need less precision than the answers."""
FIRST_GAPS = 10
"""The failures that the one-step models see before their first forecast."""
MANY_FAILURES = 1000
LONG_PERIOD = 3
"""With more failures, and a period of this many mean times between them, models are ranked on
counts. Exact times would take seconds, and in the book's backtest they add little."""
_PREDICTED = {"failure": "times", "step": "counts"}
"""By the name of the rows of a table of scores."""


@dataclass(frozen=True)
class Interval:
    """An estimate and its interval, 90% by default. None means too large to estimate."""

    low: float | None
    estimate: float | None
    high: float | None


@dataclass(frozen=True)
class Record:
    """How one model forecast the data, one failure or one period at a time."""

    model: str
    gain: float
    """Its prequential log score less that of the HPP, in nats."""
    coverage: float
    """The proportion of times between failures, or of counts, in its 90% prediction intervals."""
    calibrated: bool
    """Whether its PITs pass a Kolmogorov-Smirnov test of uniformity at the 5% level."""


@dataclass(frozen=True)
class Curve:
    """What follows if the growth curve with the least AIC continues. That is an assumption."""

    family: str
    """Its name in `fit_nhpp`."""
    remaining: Interval
    """The number of faults that remain (prediction interval). None means unboundedly many."""
    more_testing: Interval
    """As in `Outlook`, and for the same target."""


@dataclass(frozen=True)
class Backlog:
    """What will become of the open bugs. Each interval is a prediction interval."""

    open: int
    closed: int
    after_end: float
    """From the end of the data to a later last closure. The times below count from then."""
    fixed_in_period: Interval = Interval(None, None, None)
    """How many of the open bugs are closed in the next `period`. None if none has been so far."""
    open_after_period: Interval = Interval(None, None, None)
    """The backlog then, with new bugs."""
    half_closed: Interval = Interval(None, None, None)
    """The time until half of the open bugs are closed. None where the data do not reach."""
    nine_tenths_closed: Interval = Interval(None, None, None)


@dataclass(frozen=True)
class Outlook:
    """The figures of a release report. Times are in `unit` and count from the end of the data."""

    name: str
    unit: str
    failures: int
    quiet: float
    """The failure-free time at the end; for grouped data, the last periods with no failure."""
    laplace: float
    """The Laplace factor. Negative values mean growth. Clustering inflates it."""
    trend: str
    """Reliability is "growing" or "declining" over all the data, or the trend is "unclear"."""
    records: list[Record]
    """Every one-step model, best first."""
    next_failure: Interval
    """The time to the next failure (prediction interval). Here and below the estimate is the
    median, except for `chance_of_none`."""
    period: float
    failures_in_period: Interval
    """The number of failures in the next `period` (prediction interval)."""
    chance_of_none: Interval
    """The probability of no failure in the next `period` (credible interval)."""
    current_rate: Interval
    """The current failure intensity, in failures per unit of time (credible interval)."""
    target_rate: float
    more_testing: Interval | None
    """When it becomes 5%, 50% and 95% probable (for the default level) that the failure intensity
    is at most the target; None if the data do not support an answer."""
    why_no_answer: str | None
    level: float = 0.9
    """The probability that each interval is meant to cover."""
    mean_time_to_failure: Interval = Interval(None, None, None)
    """The reciprocal of the current failure intensity."""
    trend_p_value: float = 1.0
    """The p-value of the trend test, whose null hypothesis is a constant failure intensity."""
    periods: int | None = None
    """The number of periods, if the data are grouped."""
    as_of: str | None = None
    """The end of observation, in ISO 8601, if the data are dated."""
    track_record: tuple[Trial, ...] = ()
    """The rolling-origin backtest on these data. Its origins count from their start."""
    warnings: tuple[str, ...] = ()
    """The warnings about how the data were read, and about this forecast."""
    current_trend: str | None = None
    """The trend since the peak or trough, or else that of the whole data set."""
    peak: float | None = None
    """When failures were most frequent, from the start of the data, if they rose and then fell."""
    trough: float | None = None
    """When they were rarest, if they fell and then rose."""
    ranked_on: str | None = None
    """Whether the models in `records` predicted "times" between failures, or "counts"."""
    reversal: float | None = None
    """When the failures began to run against the trend, if lately they have."""
    curve: Curve | None = None
    """None if no growth curve fits the data."""
    why_no_curve: str | None = None
    backlog: Backlog | None = None
    """None, and left out of the JSON, if the data have no correction times."""

    __repr__ = brief

    def to_json(self) -> str:
        """The content of `release.json`."""
        content = {"format": 1, **asdict(self)}
        if self.backlog is None:
            del content["backlog"]
        return json.dumps(content, indent=2, allow_nan=False) + "\n"


def _interval(values: Array, beyond: float = np.inf) -> Interval:
    return Interval(*(float(value) if value < beyond else None for value in values))


def _chance_of_none(forecast: Forecast, period: float, levels: Array) -> Interval:
    low, _, high = np.quantile(forecast.chances_of_none(period), levels).tolist()
    chance = forecast.chance_of_none(period)
    return Interval(min(low, chance), chance, max(high, chance))


def _mean_time_to_failure(rates: Array, length: float) -> Interval:
    longest = LARGEST * length
    return _interval(1 / np.maximum(rates[::-1], 0.5 / longest), beyond=longest)


def _why_no_answer(more_testing: Interval, trend: str) -> str | None:
    if more_testing.estimate == 0:
        return None
    if trend != "growing":
        return "the data show no clear reliability growth to extrapolate"
    if more_testing.estimate is None:
        return (
            f"the forecast looks only {FURTHEST} times the observed time ahead, and finds too "
            "little sign of a lasting fall to reach it by then"
        )
    return None


def _curve(fit: NHPPFit, target: float, levels: Array) -> Curve:
    more_testing = Interval(*(fit.time_to_rate(target, chance) for chance in levels))
    return Curve(fit.family, _interval(fit.remaining_quantiles(levels), LARGEST), more_testing)


def backlog_outlook(log: FailureLog, period: float, levels: Array, seed: Seed = 0) -> Backlog:
    """The figures about the open bugs, for data with correction times."""
    check_log(log)
    bugs = log.bugs
    counted = int(bugs.is_open.sum()), int((~bugs.is_open).sum()), float(bugs.now - log.end)
    if not bugs.has_closures:
        return Backlog(*counted)
    forecast = forecast_backlog(log, seed)
    return Backlog(
        *counted,
        _interval(forecast.fixed_quantiles(period, levels)),
        _interval(forecast.open_quantiles(period, levels)[:, 0], beyond=LARGEST),
        *(Interval(*(forecast.time_to_close(p, chance) for chance in levels)) for p in (0.5, 0.9)),
    )


def _quiet(log: FailureLog) -> float:
    if log.periods is None:
        return log.quiet
    return float(log.end - log.periods.ends[log.periods.counts > 0][-1])


def _longest_lull(log: FailureLog) -> float:
    """The longest failure-free time among the later half of the failures."""
    if log.periods is None:
        return float(np.diff(log.times[len(log) // 2 :]).max(initial=0))
    periods = log.periods
    busy = (periods.counts > 0) & (periods.counts.cumsum() >= len(log) / 2)
    return float((periods.starts[busy][1:] - periods.ends[busy][:-1]).max(initial=0))


def _doubts(log: FailureLog, forecast: Forecast, period: float) -> list[str]:
    doubts = []
    if len(log) < MIN_FAILURES:
        doubts.append(
            f"The forecast was tested from {MIN_FAILURES} failures up, and this data set has "
            f"{len(log)}. It rests mostly on its prior; repeat it when there are more failures."
        )
    if log.periods is not None and len(log.periods) < MIN_PERIODS:
        doubts.append(
            f"The forecast was tested from {MIN_PERIODS} periods up, and this data set has "
            f"{len(log.periods)}. Count in shorter periods, or repeat the forecast later."
        )
    if log.periods is None and rounding.on_grid(log.times):
        doubts.append(
            "The failure times are tied on a coarse grid, and the forecast takes the ties for "
            "clustering. Give them as counts per period (grouped data), or read their file again."
        )
    if period > TESTED * log.end:
        doubts.append(
            f"The period is {period / log.end:.2g} times the time observed so far, and the "
            "forecast was tested only as far ahead as the time observed. Choose a shorter period."
        )
    is_usual = _quiet(log) <= USUAL_LULL * _longest_lull(log) * (1 + 1e-9)
    if not is_usual and forecast.chance_of_none(_quiet(log)) < SURPRISE:
        doubts.append(
            f"The last {_quiet(log):.3g} {log.unit} had no failure, which is too sudden a stop for "
            "the forecast to follow. If the failures have truly stopped, it expects too many. "
            "If only the testing or the recording stopped, end the data where that did."
        )
    return doubts


def _period(log: FailureLog, period: float | None) -> float:
    return log.end / 10 if period is None else period


def one_step_marks(log: FailureLog, seed: Seed = 0, period: float | None = 0) -> "Marks":
    """Each model's prequential scores on the times between failures, or on counts.

    Counts are used for grouped data, and for many failure times if the `period` to be forecast is
    long. A data set that is too short or too long gives no rows.
    """
    import pandas as pd  # these are slow to import, and the answers do not need them

    from paperlib.forecast.counts import grouped
    from paperlib.forecast.next_failure import scoring

    is_long = _period(log, period) * len(log) > LONG_PERIOD * log.end
    starts_early = log.times[0] < log.end / 2  # no bin is forecast before the first failure
    if log.periods is not None or (is_long and starts_early and len(log) > MANY_FAILURES):
        return grouped.score_counts(log, seed)
    if FIRST_GAPS < len(log) <= scoring.MAX_FAILURES:
        return scoring.prequential(log, start=FIRST_GAPS, seed=seed)
    return scoring.Marks(pd.DataFrame(), pd.DataFrame())


def _records(marks: "Marks") -> list[Record]:
    from scipy import stats  # slow to import

    if marks.log_scores.empty:
        return []
    return [
        Record(
            model=str(name),
            gain=float(gain),
            coverage=float(marks.covered[name].mean()),
            calibrated=bool(stats.kstest(marks.pit[name], "uniform").pvalue > 0.05),
        )
        for name, gain in marks.gains.sum().sort_values(ascending=False).items()
    ]


def release_outlook(
    log: FailureLog,
    period: float | None = None,
    target_rate: float | None = None,
    seed: Seed = 0,
    scores: "Marks | None" = None,
    level: float = 0.9,
    rank_models: bool = True,
) -> Outlook:
    """The figures that `paperlib outlook FILE` and `paperlib run comparison --data FILE` report.

    Parameters
    ----------
    log : FailureLog
        The failure data.
    period : float, optional
        How far ahead to count failures, in the unit of `log`. By default a tenth of its span.
    target_rate : float, optional
        In failures per unit of time. By default half the current failure intensity.
    seed : int or Generator
        The random seed.
    scores : Scores, optional
        The result of `prequential(log)` or `score_counts(log)`. Only `records` depends on it. By
        default the second is used for grouped data, and for over 1,000 failure times if `period` is
        over three mean times between them, and the first is in the first half of the time.
    level : float
        The probability that each interval should cover, from 0.5 to 0.99.
    rank_models : bool
        False leaves `records` empty, which saves most of the time.

    Returns
    -------
    Outlook
        Its fields are those of `release.json`.

    Examples
    --------
    >>> from paperlib import load
    >>> release_outlook(load("sys3")).trend
    'growing'
    """
    levels = backtest.levels_of(level)
    seed = as_seed(seed)
    forecast = forecast_failures(log, seed=seed)
    period = positive("period", _period(log, period))
    if period > FURTHEST * log.end:
        raise InputError(
            f"period {period:g} is over {FURTHEST} times the time observed so far, {log.end:g}"
        )
    rates = np.quantile(forecast.rates[0], levels)
    target = float(rates[1] / 2) if target_rate is None else positive("target_rate", target_rate)
    ordinary, filings = without_bulk(log)
    doubts = [answers.bulk_warning(log, filing) for filing in filings]
    doubts += _doubts(ordinary, forecast, period)
    if log.corrected is not None and log.bugs.now - log.end > max(period, _longest_lull(log)):
        doubts.append(answers.late_closures_warning(log))
    for doubt in doubts:
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)

    trend = trend_test(ordinary)
    fits = curves.fit_curves(log, seed)
    why_no_curve = curves.why_no_curve(fits, trend)
    more_testing = Interval(*(forecast.time_to_rate(target, chance) for chance in levels))
    why_no_answer = _why_no_answer(more_testing, trend.current)
    ended = log.date(log.end)
    marks = (scores or one_step_marks(log, seed, period)) if rank_models else None
    return Outlook(
        name=log.name,
        unit=log.unit,
        failures=len(log),
        quiet=_quiet(log),
        laplace=laplace_factor(ordinary) if len(ordinary) > 2 else 0.0,
        trend=trend.verdict,
        records=_records(marks) if marks else [],
        next_failure=Interval(*map(forecast.wait_quantile, levels)),
        period=period,
        failures_in_period=_interval(forecast.count_quantiles(period, levels), beyond=LARGEST),
        chance_of_none=_chance_of_none(forecast, period, levels),
        current_rate=_interval(rates),
        target_rate=target,
        more_testing=None if why_no_answer else more_testing,
        why_no_answer=why_no_answer,
        level=float(level),
        mean_time_to_failure=_mean_time_to_failure(rates, log.end),
        trend_p_value=trend.p_value,
        periods=None if log.periods is None else len(log.periods),
        as_of=None if ended is None else calendar.iso(ended),
        track_record=tuple(
            backtest.backtest(log, backtest.DynamicGLM(seed, paths=PAST_PATHS), level)
        ),
        warnings=(*log.warnings, *doubts),
        current_trend=trend.current,
        peak=trend.peak,
        trough=trend.trough,
        ranked_on=_PREDICTED.get(marks.log_scores.index.name) if marks else None,
        reversal=trend.reversal,
        curve=None if why_no_curve else _curve(fits[0], target, levels),
        why_no_curve=why_no_curve,
        backlog=None if log.corrected is None else backlog_outlook(log, period, levels, seed),
    )
