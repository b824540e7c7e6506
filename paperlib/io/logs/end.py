"""`--end`: when observation stopped."""

from dataclasses import replace

import numpy as np

from paperlib.errors import InputError, finite
from paperlib.failures import calendar
from paperlib.failures.log import FailureLog
from paperlib.failures.periods import ROUNDING
from paperlib.io import dates, numbers
from paperlib.io.outcomes import Reading, as_text, several

FAR = 3
"""An end that adds this many times the length of the data may be a mistake."""


def _time_of_date(log: FailureLog, text: str, reading: Reading) -> float:
    zero = log.date(0)
    if zero is None:
        raise InputError(f"--end {text!r} is not a number, and the data have no dates")
    when, grain = dates.option_date("--end", text, reading.date_order, reading.options)
    when = calendar.in_zone(calendar.close(when, grain), zero.tzinfo)
    return calendar.elapsed(zero, when, log.unit)


def _time_of(log: FailureLog, end: float | str, reading: Reading) -> float:
    """A number like 20240331 is a date, if that is nearer to the data than the time would be."""
    if not isinstance(end, str):
        time = finite("--end", end)
    elif "," in end or np.isnan(time := numbers.number(end, ".")):
        return _time_of_date(log, end, reading)
    if log.date(0) and dates.from_number(time):
        as_date = _time_of_date(log, as_text(time), reading)
        if abs(as_date - log.end) < abs(time - log.end):
            reading.note(f"--end {as_text(time)} was read as the date {log.day(as_date)}.")
            return as_date
    return finite("--end", time)


def _too_early(log: FailureLog, last: float, reading: Reading) -> InputError:
    place = f"at {last:.12g}"
    if instant := log.date(last):
        place = f"on {log.day(last)}" if log.periods else f"at {instant:%Y-%m-%d %H:%M %Z}".strip()
    what = "the last period with a failure, which ends" if log.periods else "the last failure,"
    return InputError(f"--end {reading.options.end} is before {what} {place}")


def _cut_short(log: FailureLog, end: float, reading: Reading) -> FailureLog:
    """An end inside the last period with failures shortens it, and keeps their count."""
    if log.periods is None:
        raise _too_early(log, log.times[-1], reading)
    last = np.flatnonzero(log.periods.counts)[-1]
    start = log.periods.starts[last]
    if end <= start:
        raise _too_early(log, log.periods.ends[last], reading)
    squeezed = start + (log.times - start) * (end - start) / log.periods.lengths[last]
    return replace(log, times=np.where(log.times > start, squeezed, log.times), end=end)


def with_end(log: FailureLog, reading: Reading) -> FailureLog:
    """The data observed up to `--end`, which is a date or a time in the data's unit."""
    if reading.options.end is None:
        return log
    end = _time_of(log, reading.options.end, reading)
    if log.corrected is not None and end >= log.times[0]:  # the tracker as it stood then
        then = log.until(end)
        if later := len(log) - len(then):
            reading.note(f"Left out, as later than --end: {several(later, 'failure')}.")
        log = then
    last = log.times[-1]
    if log.periods is not None:
        last = log.periods.ends[log.periods.counts > 0][-1]
    if end < last * (1 - ROUNDING):
        return _cut_short(log, end, reading)
    if end - log.end > FAR * log.end > 0:
        reading.warn(
            f"--end {reading.options.end} adds {end - log.end:,.6g} {log.unit} without a failure "
            f"to the {log.end:,.6g} of the data. Check it, because the forecast depends on it."
        )
    return replace(log, end=end)
