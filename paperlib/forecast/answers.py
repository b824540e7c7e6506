"""An outlook in plain sentences, as the terminal and the report's first screen give it."""

from dataclasses import dataclass

from paperlib.digits import number as in_prose
from paperlib.failures import units
from paperlib.failures.log import FailureLog
from paperlib.forecast.outlook import TESTED, Interval, Outlook

MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
"""Spelt out, since `strftime` follows the machine's language."""
SHORT_LOG = 10 * 86_400
"""Seconds. A date in data that span less comes with its time of day."""
FEW_TRIALS = 5
SAY_END = "If observation went on after the last failure, give its end with --end."


@dataclass(frozen=True)
class Answers:
    """A sentence that answers each question, and perhaps more that qualify it."""

    trend: str
    coming: str
    next_failure: str
    rate: str
    testing: str
    track_record: str

    def headed(self) -> dict[str, str]:
        return {
            "Trend": self.trend,
            "The coming period": self.coming,
            "Next failure": self.next_failure,
            "Rate now": self.rate,
            "More testing": self.testing,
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


def _range(interval: Interval, level: float) -> str:
    if interval.low is None:
        return ""
    if interval.high is None:
        return f" ({level * 100:g}% credible interval: {rounded(interval.low)} or more)"
    return (
        f" ({level * 100:g}% credible interval: "
        f"{rounded(interval.low)} to {rounded(interval.high)})"
    )


def _when(log: FailureLog, time: float) -> str:
    return day(log, time) or f"{with_unit(rounded(time), log.unit)} from the start"


def _trend(log: FailureLog, outlook: Outlook) -> str:
    by_chance = "The trend test gives a false alarm on about 1 in 20 data sets that have no trend."
    plan = "The forecast is slow to follow a rise, so plan for the upper limits of its intervals."
    overall = {
        "growing": "failures have become rarer",
        "declining": "failures have become more frequent",
        "unclear": "the rise and the fall leave no net trend",
    }[outlook.trend]
    if outlook.peak is not None:
        return (
            f"Reliability is growing now: failures peaked around {_when(log, outlook.peak)}. "
            f"Over the whole data set, {overall}. {by_chance}"
        )
    if outlook.trough is not None:
        return (
            f"Reliability is declining now: failures have risen since about "
            f"{_when(log, outlook.trough)}. Over the whole data set, {overall}. {by_chance} {plan}"
        )
    if outlook.trend == "unclear":
        return (
            "There is no clear trend: the data are consistent with a constant failure intensity. "
            "A slow change may still be hidden in them."
        )
    text = f"Reliability is {outlook.trend}: over the whole data set, {overall}. {by_chance}"
    return text if outlook.trend == "growing" else f"{text} {plan}"


def _coming(log: FailureLog, outlook: Outlook) -> str:
    count = outlook.failures_in_period
    opening = f"In the next {_wait(log, outlook.period, 3)}"
    if count.estimate is None:
        return f"{opening} there may be more failures than we can put a number to."
    expected = with_unit(f"{count.estimate:,.0f}", "failures")
    upper = "or more" if count.high is None else f"to {count.high:,.0f}"
    return (
        f"{opening}, expect {expected} "
        f"({outlook.level * 100:g}% prediction interval: {count.low:,.0f} {upper}). "
        f"The probability of no failure is {percent(outlook.chance_of_none.estimate or 0)}."
    )


def _next_failure(log: FailureLog, outlook: Outlook) -> str:
    wait = outlook.next_failure
    if wait.estimate is None:
        return "More likely than not, no failure comes within ten times the time observed so far."
    text = f"With 50% probability it comes within {_wait(log, wait.estimate)}"
    if wait.high is not None:
        text += (
            f", and with {(1 + outlook.level) * 50:g}% probability within {_wait(log, wait.high)}"
        )
    return text + "."


def _rate(outlook: Outlook) -> str:
    mean_time = outlook.mean_time_to_failure
    if mean_time.estimate is None:
        return "The failure intensity is too low to estimate from these data."
    rate = outlook.current_rate
    failures = with_unit(rounded(rate.estimate or 0), "failures")
    return (
        f"The failure intensity is about {failures} per {outlook.unit.removesuffix('s')}"
        f"{_range(rate, outlook.level)}, which corresponds to "
        f"a mean time to failure of {with_unit(rounded(mean_time.estimate), outlook.unit)}."
    )


def _testing(log: FailureLog, outlook: Outlook) -> str:
    target = f"{rounded(outlook.target_rate)} per {outlook.unit.removesuffix('s')}"
    if outlook.target_rate * 2 == outlook.current_rate.estimate:
        target = f"half the current failure intensity ({target})"
    more = outlook.more_testing
    if more is None or more.estimate is None:
        return f"No time can be given for reaching {target}: {outlook.why_no_answer}."
    sure = f"{(1 + outlook.level) * 50:g}%"
    if more.high == 0:
        return f"The target of {target} is met already, with a probability of at least {sure}."
    if more.estimate > TESTED * log.end:
        return (
            f"Reaching {target} will probably take longer than the time observed so far. The "
            f"forecast says {with_unit(rounded(more.estimate), log.unit)}, but it has not been "
            "tested that far ahead."
        )
    if more.estimate == 0:
        text = f"The target of {target} is probably met already."
    else:
        text = (
            f"To reach {target} with 50% probability, allow a further {_wait(log, more.estimate)}."
        )
    if more.high is None or more.high > TESTED * log.end:
        return (
            f"{text} To meet the target with {sure} probability would take longer than the time "
            "observed so far."
        )
    return f"{text} To meet the target with {sure} probability, allow {_wait(log, more.high)}."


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
    return Answers(
        trend=_trend(log, outlook),
        coming=_coming(log, outlook),
        next_failure=_next_failure(log, outlook),
        rate=_rate(outlook),
        testing=_testing(log, outlook),
        track_record=_track_record(outlook),
    )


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
