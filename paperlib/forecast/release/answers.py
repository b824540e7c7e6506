"""An outlook in plain sentences, as the terminal and the report's first screen give it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import astuple, dataclass, replace
from typing import TYPE_CHECKING

from paperlib.digits import number as in_prose
from paperlib.failures import units
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts.backtest import TESTED
from paperlib.forecast.counts.bulk import Filing
from paperlib.forecast.release.backlog import TESTED_CLOSED
from paperlib.models.nhpp.families import FAMILIES

if TYPE_CHECKING:
    from paperlib.forecast.release.outlook import Backlog, Interval, Outlook

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
"""Spelt out, since `strftime` follows the machine's language."""
SHORT_LOG = 10 * 86_400
"""Seconds. A date in data that span less comes with its time of day."""
FEW_TRIALS = 5
LEAD = ("Trend", "The coming period", "More testing")
"""The answers whose first sentences open the output."""
SAY_END = "If observation went on after the last failure, give its end with --end."
SAY_TARGET = "Set your own target with --target-rate, or in a report with -p target_rate."
CEASED = (
    "Failures have all but ceased: at the current intensity, fewer than one would come in as long "
    "again as the data cover. "
)
CURVE_COVERAGE = 0.75
"""Of the best curve's 90% intervals on real releases. A test holds it to the recorded backtest."""


@dataclass(frozen=True)
class Answers:
    """A sentence that answers each question, and perhaps more that qualify it."""

    trend: str
    coming: str
    next_failure: str
    rate: str
    testing: str
    track_record: str
    curve: str = ""
    backlog: str = ""

    def headed(self) -> dict[str, str]:
        return {
            "Trend": self.trend,
            "The coming period": self.coming,
            "Next failure": self.next_failure,
            "Rate now": self.rate,
            "More testing": self.testing,
            "Growth curve": self.curve,
            **({"Backlog": self.backlog} if self.backlog else {}),
            "Track record": self.track_record,
        }


def rounded(value: float, digits: int = 2) -> str:
    """A number with a few significant digits.

    >>> rounded(16476840), rounded(0.00123456), rounded(2e-9)
    ('16,000,000', '0.0012', '0.000000002')
    """
    return in_prose(value, digits, smallest=1e-10)


def percent(chance: float) -> str:
    """A probability as a percentage that never reads as certain.

    >>> percent(0.316), percent(0.001), percent(0.999)
    ('32%', 'under 1%', 'over 99%')
    """
    if chance < 0.005:
        return "under 1%"
    if chance > 0.995:
        return "over 99%"
    return f"{chance:.0%}"


def day(log: FailureLog, time: float) -> str | None:
    """The date on which a time falls, with the time of day if the data span only a few days."""
    date = log.day(time)
    instant = log.date(time)
    if date is None or instant is None:
        return None
    text = f"{date.day} {MONTHS[date.month - 1]} {date.year}"
    if log.periods is None and log.end * units.SECONDS[log.unit] < SHORT_LOG:
        text += f", {instant:%H:%M}" if instant.date() == date else ", 24:00"
    return text


def with_unit(number: str, unit: str) -> str:
    """A number and its unit, which is singular for exactly 1."""
    return f"{number} {unit.removesuffix('s') if number == '1' else unit}"


def _wait(log: FailureLog, time: float, digits: int = 2) -> str:
    """A time after the end of the data, with its date, or else in a larger unit if that helps."""
    words = with_unit(rounded(time, digits), log.unit)
    date = day(log, log.end + time)
    if date:
        return f"{words} (by {date})"
    if log.unit in ("seconds", "minutes", "hours"):
        seconds = time * units.SECONDS[log.unit]
        for unit in ("days", "hours"):
            if units.SECONDS[log.unit] < units.SECONDS[unit] <= seconds / 3:
                return f"{words} ({rounded(seconds / units.SECONDS[unit])} {unit})"
    return words


def _range(
    interval: Interval, level: float, kind: str = "credible", write: Callable = rounded
) -> str:
    if interval.low is None:
        return ""
    upper = "or more" if interval.high is None else f"to {write(interval.high)}"
    return f" ({level * 100:g}% {kind} interval: {write(interval.low)} {upper})"


def _when(log: FailureLog, time: float) -> str:
    """A time in the data, as a date or as in "week 13"."""
    return day(log, time) or f"{log.unit.removesuffix('s')} {rounded(time, 4)}"


def bulk_warning(log: FailureLog, filing: Filing) -> str:
    """It names the day of a bulk filing, and says when leaving it out would be wrong."""
    return (
        f"{filing.failures:,} failures were recorded on or around {_when(log, filing.time)}, far "
        "more than usual. The answers take that for a bulk filing, such as an import, and leave "
        f"out {filing.left_out:,} of them. If they begin a lasting rise, or if such filings will "
        "recur, more failures will come than the answers say."
    )


def late_closures_warning(log: FailureLog) -> str:
    """The tracker was still in use long after the last failure."""
    return (
        f"Bugs were closed until {_when(log, log.bugs.now)}, but the forecast of failures starts "
        f"at the last report, {_when(log, log.end)}. If the file has every report up to the later "
        "time, give that as --end; until then, too many failures are expected."
    )


def _trend(log: FailureLog, outlook: Outlook) -> str:
    overall = {
        "growing": "failures have become rarer",
        "declining": "failures have become more frequent",
        "unclear": "the rise and the fall leave no net trend",
    }[outlook.trend]
    whole = f"Over the whole data set, {overall}."
    if outlook.reversal is not None:
        was_growing = outlook.peak or not outlook.trough and outlook.trend == "growing"
        turn = "fall, failures have risen" if was_growing else "rise, failures have fallen"
        text = (
            f"The trend is unclear now: after a {turn} since about {_when(log, outlook.reversal)}."
        )
    elif outlook.peak is not None:
        text = "Reliability is growing now."
    elif outlook.trough is not None:
        text = "Reliability is declining now."
    elif outlook.trend != "unclear":
        text, whole = f"Reliability is {outlook.trend}: over the whole data set, {overall}.", ""
    else:
        text, whole = "There is no clear trend.", "A change may still be hidden in the noise."
    for words, time in (("peaked", outlook.peak), ("were rarest", outlook.trough)):
        if time is not None:
            opening = f"{text} Failures" if outlook.reversal else f"{text[:-1]}: failures"
            text = f"{opening} {words} around {_when(log, time)}."
    p_value = "under 0.001" if outlook.trend_p_value < 0.001 else f"{outlook.trend_p_value:.3f}"
    test = (
        f"The trend test has a p-value of {p_value} (Laplace factor: {rounded(outlook.laplace)}). "
        "It gives a false alarm on about 1 in 20 data sets that have no trend."
    )
    plan = "The forecast is slow to follow a rise, so plan for the upper limits of its intervals."
    is_rising = outlook.current_trend == "declining" or outlook.reversal and was_growing
    return " ".join(filter(None, [text, whole, test, plan if is_rising else ""]))


def _coming(log: FailureLog, outlook: Outlook) -> str:
    count = outlook.failures_in_period
    opening = f"In the next {_wait(log, outlook.period, 3)}"
    if count.estimate is None:
        return f"{opening} there may be more failures than we can put a number to."
    expected = with_unit(f"{count.estimate:,.0f}", "failures")
    none = outlook.chance_of_none
    is_sharp = percent(none.low or 0) == percent(none.high or 0)
    return (
        f"{opening}, expect {expected}{_range(count, outlook.level, 'prediction', _count)}. "
        f"The probability of no failure is {percent(none.estimate or 0)}"
        f"{'' if is_sharp else _range(none, outlook.level, write=percent)}."
    )


def _count(value: float) -> str:
    return f"{value:,.0f}"


def _by_when(log: FailureLog, event: str, times: Interval, level: float, model: str) -> str:
    """How the probability of an event grows, from three quantiles of the time until it."""
    chances = [f"{chance:g}%" for chance in (50 * (1 - level), 50, 50 * (1 + level))]
    by_chance = dict(zip(chances, astuple(times), strict=True))
    steps = [f"is at least {chance} already" for chance in chances if by_chance[chance] == 0][-1:]
    steps += [f"reaches {chance} in {_wait(log, t)}" for chance, t in by_chance.items() if t]
    unknown = [chance for chance in chances if by_chance[chance] is None]
    if not steps:
        return f"As far ahead as it looks, the {model} gives no time for {event}."
    listed = " and ".join(filter(None, [", ".join(steps[:-1]), steps[-1]]))
    text = f"The probability of {event} {listed}."
    return f"{text} The {model} gives no time for {unknown[0]}." if unknown else text


def _next_failure(log: FailureLog, outlook: Outlook) -> str:
    text = _by_when(log, "another failure", outlook.next_failure, outlook.level, "forecast")
    if outlook.quiet:
        text += f" There was none in the last {with_unit(rounded(outlook.quiet), outlook.unit)}."
    return text


def _rate(outlook: Outlook) -> str:
    mean_time = outlook.mean_time_to_failure
    if mean_time.estimate is None:
        return "The failure intensity is too low to estimate from these data."
    rate = outlook.current_rate
    failures = with_unit(rounded(rate.estimate or 0), "failures")
    return (
        f"The failure intensity is about {failures} per {outlook.unit.removesuffix('s')}"
        f"{_range(rate, outlook.level)}, which corresponds to "
        f"a mean time to failure of {with_unit(rounded(mean_time.estimate), outlook.unit)}"
        f"{_range(mean_time, outlook.level)}."
    )


def _testing(log: FailureLog, outlook: Outlook) -> str:
    opening = ""
    target = f"{rounded(outlook.target_rate)} per {outlook.unit.removesuffix('s')}"
    if outlook.target_rate * 2 == outlook.current_rate.estimate:
        target = f"{target} (half the current failure intensity)"
        if outlook.current_trend == "growing" and 2 * outlook.target_rate * log.end < 1:
            opening = CEASED  # halving next to nothing is no reason to go on testing
    more = outlook.more_testing
    if more is None or more.estimate is None:
        return f"{opening}No time can be given for reaching {target}: {outlook.why_no_answer}."
    text = f"To reach {target} with 50% probability, allow a further {_wait(log, more.estimate)}."
    if more.estimate == 0:
        text = f"The target of {target} is probably met already."
    text += " " + _by_when(log, "meeting the target", more, outlook.level, "forecast")
    if (more.high or more.estimate) > TESTED * log.end:
        text += " The forecast has not been tested further ahead than the time observed so far."
    return opening + text


def _curve(log: FailureLog, outlook: Outlook) -> str:
    if outlook.curve is None:
        return f"No curve is given, because {outlook.why_no_curve}."
    remaining, more = outlook.curve.remaining, outlook.curve.more_testing
    faults = "it sets no bound on the faults that remain"
    if remaining.estimate is not None:
        verb = "fault remains" if remaining.estimate == 1 else "faults remain"
        faults = f"{_count(remaining.estimate)} {verb}"
    faults += _range(remaining, outlook.level, "prediction", _count)
    if more.estimate is not None:
        wait = f"in {_wait(log, more.estimate)}" if more.estimate else "already"
        faults += f", and the target is met {wait}"
    return (
        f"If the best-fitting growth curve ({FAMILIES[outlook.curve.family].label}) continues, "
        f"{faults}. That the curve continues is an assumption: in a backtest on real releases, "
        "such a curve's 90% intervals for the failures to come covered only "
        f"{CURVE_COVERAGE:.0%}. "
        + _by_when(log, "meeting the target on that curve", more, outlook.level, "fit")
    )


def _time_to_close(log: FailureLog, subject: str, times: Interval, level: float) -> str:
    if times.estimate is None:
        return f"The data do not reach far enough to say when {subject} will be closed, if ever."
    when = _wait(log, times.estimate)
    when += _range(times, level, "prediction", lambda time: with_unit(rounded(time), log.unit))
    return f"Expect {subject} to be closed in {when.replace(') (', '; ')}."


def about_backlog(log: FailureLog, backlog: Backlog, period: float, level: float) -> str:
    """How many bugs are open, and what will become of them."""
    log = replace(log, end=log.end + backlog.after_end)
    text = f"{backlog.open:,} {'bug is' if backlog.open == 1 else 'bugs are'} open"
    if backlog.after_end:
        text += f" after the last closure ({_when(log, log.end)})"
    fixed, then = backlog.fixed_in_period, backlog.open_after_period
    if fixed.estimate is None:
        return f"{text}, and there are no correction times yet to forecast from."
    ahead = _wait(log, period, 3)
    if backlog.open:
        text += f"; expect {_count(fixed.estimate)} of that backlog to be fixed in the next {ahead}"
        text = f"{text}{_range(fixed, level, 'prediction', _count)}.".replace(") (", "; ")
    else:
        text += ", unless the export leaves the open ones out."
    if then.estimate is not None:
        text += f" With new reports, the backlog in {ahead} will be"
        text += f" about {_count(then.estimate)}{_range(then, level, 'prediction', _count)}."
    if backlog.open > 1:
        text += " " + _time_to_close(log, "half of today's", backlog.half_closed, level)
    if backlog.open > 1 and backlog.half_closed.estimate is not None:
        text += " " + _time_to_close(log, "nine tenths", backlog.nine_tenths_closed, level)
    if backlog.closed < TESTED_CLOSED:
        text += (
            f" The method was tested from {TESTED_CLOSED} closures up, and has {backlog.closed}."
        )
    return f"{text} Duplicate and won't-fix closures count as fixes. Some bugs may never close."


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")


def _track_record(outlook: Outlook) -> str:
    trials = outlook.track_record
    if not trials:
        return "There are too few data to try this forecast on their own past (a backtest)."
    held = sum(trial.covered for trial in trials)
    above = sum(trial.actual > trial.high for trial in trials)
    text = (
        "When the forecast was repeated from earlier points in the data (a rolling-origin "
        f"backtest), its prediction interval covered the actual count in {held} of "
        f"{len(trials)} {'case' if len(trials) == 1 else 'cases'}."
    )
    if held < len(trials):
        below = len(trials) - held - above
        misses = {"above": above, "below": below}
        cases = [f"{side} it {_times(n)}" for side, n in misses.items() if n]
        text += f" The count was {' and '.join(cases)}."
    if len(trials) < FEW_TRIALS:
        text += " So few cases say little."
    elif held < (outlook.level - 0.2) * len(trials):
        text += " That coverage is too low, so take the intervals here as too narrow."
    return text


def in_words(log: FailureLog, outlook: Outlook) -> Answers:
    """The sentences for a data set and its `release_outlook`."""
    backlog = outlook.backlog
    return Answers(
        trend=_trend(log, outlook),
        coming=_coming(log, outlook),
        next_failure=_next_failure(log, outlook),
        rate=_rate(outlook),
        testing=f"{_testing(log, outlook)} {SAY_TARGET}",
        track_record=_track_record(outlook),
        curve=_curve(log, outlook),
        backlog=about_backlog(log, backlog, outlook.period, outlook.level) if backlog else "",
    )


def take_opening(details: dict[str, str], outlook: Outlook) -> list[str]:
    """Take the first sentence of each main answer out of the `headed` answers."""
    opening = []
    optional = {"Growth curve": outlook.curve, "Backlog": outlook.backlog}
    for heading in (*LEAD, *filter(optional.get, optional)):
        answer, _, details[heading] = details[heading].partition(". ")
        opening.append(answer.removesuffix(".") + ".")
        if not details[heading]:
            del details[heading]
    return opening


def main_notes(log: FailureLog) -> list[str]:
    """The notes on how the file was read, and which of its rows were counted."""
    starts = ("Read as ", "Counted as failures", "Left out")
    return [note for start in starts for note in log.notes if note.startswith(start)]


def reading(log: FailureLog, outlook: Outlook) -> str:
    """What the data hold, how their file was read, and what was left out."""
    return " ".join([f"{span(log)}.", *main_notes(log), *([] if outlook.quiet else [SAY_END])])


def span(log: FailureLog) -> str:
    """The number of failures and the time that they span.

    >>> span(FailureLog.from_counts([5, 0, 2], unit="weeks"))
    '7 failures in 3 weeks, counted in 3 periods'
    """
    text = f"{len(log):,} failures in {with_unit(rounded(log.end, 6), log.unit)}"
    if day(log, log.end):
        text += f", from {day(log, 0)} to {day(log, log.end)}"
    if log.periods is not None:
        text += f", counted in {len(log.periods):,} periods"
    return text
