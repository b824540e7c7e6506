"""Numbered rows of cells, which is what every format gives."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any

from paperlib.io import limits
from paperlib.io.characters import plain
from paperlib.io.numbers import is_duration, is_number
from paperlib.io.outcomes import Cell, Row, as_text
from paperlib.io.written_dates import is_date

_DAY_ZERO = datetime(1899, 12, 31)


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """The rows that are not empty, inside `--lines`."""
    earlier: list[Row] = field(default_factory=list)
    """Those before `--lines`, where the header may be."""
    delimiter: str | None = None
    names: list[str] | None = None
    """The names of the columns, if the format has them."""


def is_value(cell: Cell) -> bool:
    return cell != "" and (is_number(cell) or is_date(cell) or is_duration(cell))


def filled(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if cell != ""]


def has_values(row: Row) -> bool:
    return any(map(is_value, row.cells))


def text_of(row: Row) -> str:
    """A row's text, for reading it as a title, header or remark."""
    return plain(" ".join(map(as_text, filled(row))))


def cell_at(row: Row, index: int) -> Cell:
    return row.cells[index] if index < len(row.cells) else ""


def _duration(length: timedelta) -> str:
    minutes, seconds = divmod(round(abs(length).total_seconds(), 3), 60)
    sign = "-" if length < timedelta(0) else ""
    text = f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return text.removesuffix(".000")


def _unusual_text(text: str) -> str:
    """A number, date or duration gets plain characters. Other text stays as it was written."""
    folded = plain(text).strip()
    return folded if folded != text and (not folded or is_value(folded)) else text


def cell_of(value: Any) -> Cell:
    """A stored value as a cell. Dates and durations become unambiguous text."""
    if isinstance(value, str):
        text = value.strip() if value.isascii() else _unusual_text(value.strip())
        return sys.intern(text) if len(text) < 5 else text  # short cells repeat, by the million
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return float(value) if abs(value) < 1e300 else "inf"
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value.replace(tzinfo=None))
    if isinstance(value, datetime) and value.year <= 1900 and value.tzinfo is None:
        value -= _DAY_ZERO  # a duration in a cell that shows the time of day
    if isinstance(value, timedelta):
        return _duration(value)
    return value.isoformat() if isinstance(value, date) else str(value)


def collect(rows: Iterable[Row]) -> list[Row]:
    """Make cells of stored values, drop empty rows, and stop at the limits."""
    kept: list[Row] = []
    size = 0
    for line, values, text in rows:
        size += len(values)
        limits.check(len(values), limits.MAX_COLUMNS, "columns")
        limits.check(size, limits.MAX_CELLS, "cells")
        cells = list(map(cell_of, values))
        if cells.count("") < len(cells):
            limits.check(len(kept), limits.MAX_ROWS, "rows")
            kept.append(Row(line, cells, text))
    return kept


def within(rows: list[Row], lines: range, names: list[str] | None = None) -> Grid:
    """The grid of those rows that `--lines` asks for."""
    earlier = [row for row in rows if row.line < lines.start]
    return Grid([row for row in rows if row.line in lines], earlier, names=names)
