"""Numbers and durations as people write them. A column is read by one convention."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from paperlib.arrays import Array
from paperlib.io.outcomes import AmbiguousFileError, Cell, Choice, Reading, as_text, choice, show


def _numbers_with(point: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+"
    digits = rf"(?:\d+|{grouped})(?:[{point}]\d*)?|[{point}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:[eE][+-]?\d{{1,3}})?", re.ASCII)


NUMBER = {".": _numbers_with(".", ","), ",": _numbers_with(",", ".")}
"""The numbers that can be written with each decimal mark."""
_TO_PLAIN = {mark: str.maketrans({**dict.fromkeys(",. '’"), mark: "."}) for mark in NUMBER}
_EITHER = "|".join(each.pattern for each in NUMBER.values())
_ANY_NUMBER = re.compile(f"{_EITHER}|[+-]?(nan|inf|infinity)", re.IGNORECASE | re.ASCII)
_DURATION = re.compile(r"(?:(\d{1,6}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?")
_LONGEST = 64
_LARGEST = 1e100
_MARK_CHOICES = (
    choice("a decimal point", decimal="point"),
    choice("a decimal comma", decimal="comma"),
)


def is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return len(cell) < _LONGEST and bool(_ANY_NUMBER.fullmatch(cell))


def is_duration(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DURATION.fullmatch(cell))


def hours(cell: Cell) -> float:
    """A duration such as 30:15:00 in hours, or NaN."""
    found = _DURATION.fullmatch(as_text(cell))
    if not found:
        return np.nan
    days, whole_hours, minutes, seconds = map(float, found.groups("0"))
    return 24 * days + whole_hours + minutes / 60 + seconds / 3600


def number(cell: Cell, mark: str) -> float:
    """A number with this decimal mark, or NaN."""
    if not isinstance(cell, str):
        return cell
    if len(cell) < _LONGEST and NUMBER[mark].fullmatch(cell):
        return float(cell.translate(_TO_PLAIN[mark]))
    return np.nan


def glance(cells: Sequence[Cell], mark: str | None) -> Array:
    """A column's values for judging its shape. An unreadable cell is NaN, and never an error."""
    if any(map(is_duration, cells[:5])):
        return np.array([hours(cell) for cell in cells])
    mark = mark or _evident_mark(cells) or "."
    values = np.array([number(cell, mark) for cell in cells])
    return np.where(np.abs(values) < _LARGEST, values, np.nan)


@dataclass(frozen=True)
class Numbers:
    """A column of finite numbers, with where and how each was written."""

    values: Array
    cells: Sequence[Cell]
    lines: Sequence[int]
    mark: str

    def rounding(self) -> Array:
        """Half a unit of each number's last digit."""
        return np.array([self._rounding(cell) for cell in self.cells])

    def _rounding(self, cell: Cell) -> float:
        if is_duration(cell):
            return 0.5 / 60 ** str(cell).count(":")
        text = cell.translate(_TO_PLAIN[self.mark]) if isinstance(cell, str) else as_text(cell)
        return 0.5 * 10.0 ** min(int(Decimal(text).as_tuple().exponent), 100)

    def refuse(self, bad: Array, problem: str, *choices: Choice) -> None:
        """Refuse the first row where `bad` is true. `{}` in `problem` stands for its value."""
        if bad.any():
            i = int(bad.argmax())
            cause = problem.replace("{}", f"{self.values[i]:.12g}", 1)
            raise AmbiguousFileError(cause, *choices, line=self.lines[i])


def _marks_that_fit(cell: Cell) -> list[str]:
    if not isinstance(cell, str) or len(cell) >= _LONGEST or not ("." in cell or "," in cell):
        return []
    return [mark for mark, pattern in NUMBER.items() if pattern.fullmatch(cell)]


def _evident_mark(cells: Sequence[Cell]) -> str | None:
    """The decimal mark of the first number that can be read in only one way."""
    return next((marks[0] for marks in map(_marks_that_fit, cells) if len(marks) == 1), None)


def decimal_mark(
    cells: Sequence[Cell],
    lines: Sequence[int],
    neighbours: Sequence[Cell],
    delimiter: str | None,
    reading: Reading,
) -> str:
    """Whether a column has a decimal point or comma. If it does not show, `neighbours` may."""
    mark = reading.options.decimal_mark or _evident_mark(cells) or _evident_mark(neighbours)
    if mark:
        return mark
    unclear = [i for i, cell in enumerate(cells) if _marks_that_fit(cell)]
    if not unclear:
        return "."
    text = str(cells[unclear[0]])
    sign = "," if "," in text else "."
    if delimiter == "," and sign == ".":
        return "."
    # Fractions would not all have three digits while other values have none.
    beside_whole = any(isinstance(cell, str) and cell.isdigit() for cell in cells)
    grouped = beside_whole and len(unclear) >= 3
    if delimiter == "," or (grouped and (sign == "," or delimiter == ";")):
        reading.warn(f"The {sign!r} in {text} was taken as a thousands separator.", *_MARK_CHOICES)
        return "." if sign == "," else ","
    if sign == "." and delimiter != ";" and not grouped:
        if beside_whole:
            reading.warn(f"The '.' in {text} was taken as a decimal point.", *_MARK_CHOICES)
        return "."
    raise AmbiguousFileError(
        f"the {sign!r} in {text} may be a decimal mark or a thousands separator (--decimal)",
        *_MARK_CHOICES,
        line=lines[unclear[0]],
    )


def numbers(cells: Sequence[Cell], lines: Sequence[int], mark: str) -> Numbers:
    """Read a column of numbers, or of durations in hours, and refuse any other cell."""
    values = glance(cells, mark)
    unread = np.isnan(values)
    if not unread.any():
        return Numbers(values, cells, lines, mark)
    i = int(unread.argmax())
    cell = cells[i]
    if cell == "":
        cause = "a value is missing"
    elif any(map(is_duration, cells[:5])):
        cause = f"{show(cell)} is not a duration such as 1:30:00"
    elif not is_number(cell):
        cause = f"{show(cell)} is not a number"
    elif np.isnan(number(cell, mark)) and _marks_that_fit(cell):
        cause = f"{show(cell)} does not use the decimal mark {mark!r}"
    else:
        cause = f"{show(cell)} is not a finite number of a usable size"
    raise AmbiguousFileError(cause, line=lines[i])
