"""A column of dates, read by one convention: the order of their parts, their language and zone."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from math import log10

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures.calendar import timestamp
from paperlib.io.characters import plain
from paperlib.io.numbers import is_number, number
from paperlib.io.options import Options
from paperlib.io.outcomes import AmbiguousFileError, Cell, Reading, as_text, choice, listed, show
from paperlib.io.written_dates import Written, meanings, written

ORDERS = {
    "dmy": choice("the day first", day_first=True),
    "mdy": choice("the month first", day_first=False),
    "ymd": choice("the year first", date_format="ymd"),
}
GRAINS = {"year-week": "weeks", "year-month": "months"}
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


@dataclass(frozen=True)
class Dates:
    values: list[datetime]
    grain: str | None
    """What each date stands for: "days", "weeks" or "months". None if they have times of day."""
    order: str | None = None
    """The order of day, month and year, if it had to be inferred from the dates."""


def from_number(cell: Cell) -> datetime | None:
    """A spreadsheet's day number, a Unix time in seconds or a finer unit, or 20240331."""
    with suppress(ValueError, OverflowError, OSError):
        value = float(as_text(cell).replace(",", "."))
        if 1e4 < value < 1e5:
            return _SPREADSHEET_EPOCH + timedelta(seconds=round(value * 86_400))
        if 1e7 < value < 1e8:
            return datetime.strptime(f"{value:.8g}", "%Y%m%d")
        if 1e8 < value < 1e19:
            return datetime.fromtimestamp(value / 1000 ** int(log10(value / 1e8) / 3), UTC)
    return None


def is_unix_time(cell: Cell) -> bool:
    """Whether a number is a Unix time between 1990 and 2040."""
    when = from_number(cell) if number(cell, ".") > 1e8 else None
    return when is not None and 1990 <= when.year < 2040


def _year(text: str) -> int:
    """Two digits are the latest such year that is at most ten years from now."""
    if len(text) == 4:
        return int(text)
    latest = date.today().year + 10
    return latest - (latest - int(text)) % 100


@dataclass(frozen=True)
class _Convention:
    order: str
    names: dict[str, int]
    weeks: bool

    def date(self, parts: Written) -> datetime | None:
        try:
            return self._midnight(parts).replace(tzinfo=parts.zone) + parts.clock
        except (ValueError, OverflowError):
            return None

    def _midnight(self, parts: Written) -> datetime:
        middle = self.names[parts.name] if parts.name else int(parts.b)
        if not parts.c:
            if self.weeks and not parts.name:
                return datetime.fromisocalendar(int(parts.a), middle, 1)
            return datetime(int(parts.a), middle, 1)
        if len(parts.a) == 4 or (self.order == "ymd" and len(parts.a) == len(parts.c) == 2):
            return datetime(_year(parts.a), middle, int(parts.c))
        if self.order == "ymd" and not parts.name:
            raise ValueError("the first number is not a year")
        if self.order == "mdy" and not parts.name:
            return datetime(_year(parts.c), int(parts.a), middle)
        return datetime(_year(parts.c), middle, int(parts.a))

    def stamps(self, column: Sequence[Written]) -> Array:
        """The dates in seconds, with NaN for an impossible one."""
        return np.array([timestamp(when) if when else np.nan for when in map(self.date, column)])


def _month_names(column: Sequence[Written], reading: Reading) -> dict[str, int]:
    words = {parts.name for parts in column if parts.name}
    found = list(meanings(words))
    quoted = listed(map(show, sorted(words)))
    if not found:
        raise AmbiguousFileError(f"the months {quoted} are not all in one language")
    if any(other != found[0] for other in found):
        first = min(words)
        reading.warn(
            f"Languages differ on the months {quoted}; "
            f"{show(first)} was taken as month {found[0][first]}."
        )
    return found[0]


def _are_weeks(column: Sequence[Written], header: str, reading: Reading) -> bool:
    """Whether 2024-01 is a week, or else a month."""
    short = [parts for parts in column if not parts.c and not parts.name]
    if reading.options.date_format in GRAINS:
        return reading.options.date_format == "year-week"
    if not short or re.search(r"month|monat|mois|\bmes\b", header, re.IGNORECASE):
        return False
    if re.search(r"week|woche|semaine|semana|\b(wk|kw|cw)\b", header, re.IGNORECASE):
        return True
    if any("W" in parts.mark or int(parts.b) > 12 for parts in short):
        return True
    reading.warn(
        f"Dates like {short[0].a}-{short[0].b} were read as months, but may be weeks.",
        choice("weeks", date_format="year-week"),
    )
    return False


def _asked_order(options: Options) -> str | None:
    if options.date_format in ORDERS:
        return options.date_format
    if options.day_first is None:
        return None
    return "dmy" if options.day_first else "mdy"


def _order(
    column: Sequence[Written], names: dict[str, int], line: int, reading: Reading
) -> str | None:
    """The order of the parts in dates like 03/04/22. None if no date leaves it open."""
    unsure = [parts for parts in column if parts.c and len(parts.a) < 4]
    asked = _asked_order(reading.options)
    if asked or not unsure:
        return asked
    numeric = [parts for parts in unsure if not parts.name]
    example = unsure[0].mark.join([unsure[0].a, unsure[0].b or unsure[0].name, unsure[0].c])
    order = _day_or_month(numeric)
    year_first = np.ptp(_Convention("ymd", names, False).stamps(numeric or unsure))
    year_last = np.ptp(_Convention(order or "dmy", names, False).stamps(numeric or unsure))
    if not numeric:  # Jira's 05/Feb/25 has the day first
        if unsure[0].mark != "/" and 0 < year_first < year_last:
            reading.warn(f"In {example}, the year was taken to come last.", ORDERS["ymd"])
        return None
    if not np.isnan(year_first) and not year_first >= year_last / 4:
        raise AmbiguousFileError(
            f"{example} may have the year first or last (--date-format)",
            *reversed(ORDERS.values()),
            line=line,
        )
    if order is None and numeric[0].mark != ".":
        stamps = {each: _Convention(each, names, False).stamps(numeric) for each in ORDERS}
        ranked = sorted(ORDERS, key=lambda each: _unevenness(stamps[each]))
        cause = f"{example} may have the day or the month first (--day-first or --month-first)"
        raise AmbiguousFileError(cause, *(ORDERS[each] for each in ranked), line=line)
    if order is None:
        reading.warn(f"Dates like {example} were read as day.month.year.", *ORDERS.values())
    elif not np.isnan(year_first) and year_first != year_last:
        reading.warn(f"In {example}, the year was taken to come last.", ORDERS["ymd"])
    return order or "dmy"


def _unevenness(stamps: Array) -> float:
    """The longest step from row to row, as a proportion of the span. Periods have the least."""
    span = np.ptp(stamps)
    return float(np.abs(np.diff(stamps)).max() / span) if span > 0 else np.inf


def _day_or_month(column: Sequence[Written]) -> str | None:
    """The order of day and month, as the first number over 12 reveals it."""
    for parts in column:
        if int(parts.a) > 12:
            return "dmy"
        if int(parts.b) > 12:
            return "mdy"
    return "dmy" if all(int(parts.a) == int(parts.b) for parts in column) else None


def _by_pattern(cells: Sequence[Cell], lines: Sequence[int], pattern: str) -> Dates:
    """Read dates with a pattern of `strptime`."""
    if "%" not in pattern:
        raise InputError(
            f"--date-format {pattern!r} is not a pattern such as %d.%m.%Y, "
            f"or one of {', '.join([*ORDERS, *GRAINS])}"
        )
    weekly = re.search("%[VWU]", pattern) and not re.search("%[uwaA]", pattern)
    whole_pattern = f"{pattern} %u" if weekly else pattern
    values = []
    for cell, line in zip(cells, lines, strict=True):
        try:
            values.append(
                datetime.strptime(as_text(cell) + (" 1" if weekly else ""), whole_pattern)
            )
        except (ValueError, re.error):
            raise AmbiguousFileError(
                f"{show(cell)} does not fit --date-format {pattern!r}", line=line
            ) from None
    if weekly:
        return Dates(values, "weeks")
    return Dates(values, _whole_days(values) if re.search("%[djcx]", pattern) else "months")


def _whole_days(values: Sequence[datetime]) -> str | None:
    midnights = all(when.time() == time() for when in values)
    return "days" if midnights and len({when.utcoffset() for when in values}) == 1 else None


def _check_zones(column: Sequence[Written], values: Sequence[datetime], reading: Reading) -> None:
    unknown = {parts.unknown_zone for parts in column}
    mixed = len({when.tzinfo is None for when in values}) > 1
    if any(unknown) and (mixed or len(unknown) > 1):
        names = listed(map(show, sorted(unknown - {""})))
        reading.warn(f"The time zones {names} are not known, and were taken as UTC.")
    elif mixed:
        reading.warn("Some dates have a time zone; the others were taken as UTC.")


def dates(cells: Sequence[Cell], lines: Sequence[int], header: str, reading: Reading) -> Dates:
    """Read a column of dates, and refuse any other cell."""
    pattern = reading.options.date_format
    if pattern is not None and pattern not in ORDERS and pattern not in GRAINS:
        return _by_pattern(cells, lines, pattern)
    all_parts = [written(cell) for cell in cells]
    column = [parts for parts in all_parts if parts]
    names = _month_names(column, reading)
    order = _order(column, names, lines[0], reading)
    convention = _Convention(order or "dmy", names, _are_weeks(column, header, reading))
    values = []
    for cell, parts, line in zip(cells, all_parts, lines, strict=True):
        when = convention.date(parts) if parts else from_number(cell)
        if when is None:
            hint = f" with {ORDERS[order].meaning}" if order and parts else ""
            cause = f"{show(cell)} cannot be read as a date{hint} (see --date-format)"
            raise AmbiguousFileError(cause if cell != "" else "a date is missing", line=line)
        values.append(when)
    first = all_parts[0]
    if is_number(cells[0]) or (first and len(first.a) < 4 and len(first.c) == 2):
        reading.note(f"{show(cells[0])} was read as {values[0]:%Y-%m-%d %H:%M}.")
    _check_zones(column, values, reading)
    if column and not any(parts.c for parts in column):
        return Dates(values, "weeks" if convention.weeks else "months", order)
    return Dates(values, _whole_days(values), order)


def option_date(
    flag: str, text: str, order: str | None, options: Options
) -> tuple[datetime, str | None]:
    """The date in `--start` or `--end`, and its grain. It may be written as the file's are."""
    text = plain(str(text)).strip()
    as_in_file = Options(date_format=options.date_format or order, day_first=options.day_first)
    for convention in (as_in_file, Options()):
        with suppress(InputError):
            found = dates([text], [0], "", Reading(convention))
            return found.values[0], None if ":" in text else found.grain
    raise InputError(f"{flag} {text!r} is not a date such as 2024-03-31")
