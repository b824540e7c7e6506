"""Numbers and dates as people write them. A column is read as a whole, by one convention."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal

import numpy as np
from dateutil import parser

from paperlib.errors import InputError
from paperlib.failures.log import Array

Cell = str | float
"""Text, or a number that a workbook or JSON file stored as one."""


def _numbers_with(point: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+"
    return re.compile(
        rf"[+-]?(?:(?:{grouped}|\d+)(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][+-]?\d{{1,3}})?", re.A
    )


NUMBER = {".": _numbers_with(".", ","), ",": _numbers_with(",", ".")}
NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.I)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DAY_AND_MONTH = re.compile(r"(\d{1,2})([./-]) ?(\d{1,2})\2 ?(?:\d{4}|\d\d)\b")
DATE = re.compile(
    rf"""(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\ )?
    (?: \d{{4}}[./-]\d\d?[./-]\d\d? | \d{{4}}-\d\d | \d\d?[./-]\ ?\d\d?[./-]\ ?(?:\d{{4}}|\d\d)
      | \d\d?\.?[ /-]{_MONTH}[ /,-]\ ?(?:\d{{4}}|\d\d)
      | {_MONTH}[ -](?:\d\d?(?:st|nd|rd|th)?,?\ )?\d{{4}} )
    (?: (?:T|,?\ +|\ at\ ) \d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? (?:\ ?[ap]\.?m\.?)?
        (?:\ ?[a-z]{{1,4}})? (?:\ ?[+-]\d\d?(?::?\d\d)?)? )?""",
    re.I | re.X,
)
_ZONE_HOURS = dict(EST=-5, EDT=-4, CST=-6, CDT=-5, MST=-7, MDT=-6, PST=-8, PDT=-7)
_ZONE_HOURS |= dict(WET=0, WEST=1, BST=1, CET=1, CEST=2, EET=2, EEST=3, JST=9)
ZONES = {name: 3600 * hours for name, hours in _ZONE_HOURS.items()}


class LineError(InputError):
    """A problem on one line of a file. `read` puts the file's name in front."""

    def __init__(self, line: int, problem: str) -> None:
        super().__init__(f"line {line}: {problem}")


def show(cell: Cell) -> str:
    """A cell as a message quotes it: on one line, and not too long."""
    return repr(cell if len(str(cell)) <= 40 else f"{str(cell)[:40]}...")


def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return len(cell) < 64 and any(p.fullmatch(cell) for p in (*NUMBER.values(), NOT_FINITE))


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 64 and bool(DATE.fullmatch(cell))


def is_value(cell: Cell) -> bool:
    return is_number(cell) or is_date(cell)


@dataclass
class Numbers:
    """A column of numbers, with where each stood and how far it may have been rounded."""

    values: Array
    rounding: Array
    lines: list[int]

    def refuse(self, bad: Array, problem: str) -> None:
        """Raise for the first row where `bad` is true. `{}` in `problem` stands for its value."""
        for i in np.flatnonzero(bad)[:1]:
            raise LineError(self.lines[i], problem.format(f"{self.values[i]:.12g}"))


def decimal_mark(cells: list[tuple[int, Cell]], delimiter: str | None, notes: list[str]) -> str:
    """Whether these numbers use a decimal point or a decimal comma."""
    texts = [(line, cell) for line, cell in cells if isinstance(cell, str)]
    unclear = []
    for line, text in texts:
        if "." in text or "," in text:
            marks = [mark for mark, pattern in NUMBER.items() if pattern.fullmatch(text)]
            if len(marks) == 1:
                return marks[0]
            if marks:
                unclear.append((line, text))
    if not unclear:
        return "."
    line, text = unclear[0]
    mark = "," if "," in text else "."
    # Fractions would not all have three digits while other values have none.
    grouped = len(unclear) >= 3 and any(cell.isdigit() for _, cell in texts)
    if mark == "." and (delimiter == "," or (delimiter != ";" and not grouped)):
        return "."
    if (mark == "," and delimiter == ",") or (grouped and (mark == "," or delimiter == ";")):
        notes.append(f"The {mark!r} in {text} was taken as a thousands separator (see --decimal).")
        return "." if mark == "," else ","
    raise LineError(
        line,
        f"the {mark!r} in {text} may be a decimal mark or a thousands separator; "
        "name the decimal mark with --decimal point or --decimal comma",
    )


def numbers(cells: list[tuple[int, Cell]], mark: str) -> Numbers:
    """Read a column of finite numbers whose decimal mark is `mark`."""
    values, rounding = np.empty((2, len(cells)))
    plain = str.maketrans({**dict.fromkeys(",. '’"), mark: "."})
    for i, (line, cell) in enumerate(cells):
        if not isinstance(cell, str):
            text = f"{cell:.15g}"
        elif len(cell) < 64 and (NUMBER[mark].fullmatch(cell) or NOT_FINITE.fullmatch(cell)):
            text = cell.translate(plain)
        elif is_number(cell):
            raise LineError(line, f"{show(cell)} does not use the decimal mark {mark!r}")
        else:
            raise LineError(line, f"{show(cell)} is not a number" if cell else "a value is missing")
        values[i] = float(text) if isinstance(cell, str) else cell
        if not abs(values[i]) < 1e100:
            raise LineError(line, f"{show(cell)} is not a finite number of a usable size")
        rounding[i] = 0.5 * 10.0 ** min(int(Decimal(text).as_tuple().exponent), 100)
    return Numbers(values, rounding, [line for line, _ in cells])


def day_comes_first(cells: list[tuple[int, Cell]], notes: list[str]) -> bool:
    """Whether dates like 03/04/2022 put the day first, judging by the whole column."""
    found = [(line, m) for line, cell in cells if (m := _DAY_AND_MONTH.search(f"{cell}"[:24]))]
    found = [(line, m) for line, m in found if not m.string[:4].isdigit()]
    for _, match in found:
        if max(int(match[1]), int(match[3])) > 12:
            return int(match[1]) > 12
    for line, match in found:
        if match[2] == ".":
            notes.append("Dates with dots were read as day.month.year (see --month-first).")
            return True
        if int(match[1]) != int(match[3]):
            raise LineError(
                line,
                f"{match[0]} may have the day or the month first; "
                "say which with --day-first or --month-first",
            )
    return False


def date(cell: Cell, day_first: bool) -> datetime:
    """Read one date: text, a spreadsheet's day number, or a Unix time."""
    with suppress(ValueError, OverflowError, OSError, parser.UnknownTimezoneWarning):
        if is_number(cell):
            number = float(str(cell).replace(",", "."))
            if 1e4 < number < 1e5:
                return datetime(1899, 12, 30) + timedelta(seconds=round(number * 86400))
            if 1e8 < number < 1e13:
                return datetime.fromtimestamp(number / (1000 if number > 1e11 else 1), UTC)
            return datetime.strptime(f"{number:.8g}" if number > 1e7 else "", "%Y%m%d")
        if isinstance(cell, str) and is_date(cell):
            with suppress(ValueError):
                return datetime.fromisoformat(cell)
            # dateutil reads GMT+2 as POSIX does, two hours *behind*; people mean ahead.
            text = re.sub(r"(?:GMT|UTC) ?(?=[+-])", "", cell)
            year_first = text[:4].isdigit()
            with warnings.catch_warnings():
                warnings.simplefilter("error", parser.UnknownTimezoneWarning)
                when = parser.parse(
                    text, default=datetime(2000, 1, 1), tzinfos=ZONES,
                    dayfirst=day_first and not year_first,
                )  # fmt: skip
            when.utcoffset()  # raises for an offset of a day or more
            written = None if year_first else _DAY_AND_MONTH.search(text)
            if not written or when.day == int(written[1 if day_first else 3]):
                return when
    if cell == "":
        raise InputError("a date is missing")
    order = "day" if day_first else "month"
    hint = f" with the {order} first" if _DAY_AND_MONTH.match(str(cell)) else ""
    raise InputError(f"{show(cell)} cannot be read as a date{hint}")


def timestamp(when: datetime) -> float:
    """Seconds since 1970, taking a date without a zone as UTC."""
    return when.replace(tzinfo=when.tzinfo or UTC).timestamp()
