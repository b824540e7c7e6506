"""Text in columns: which delimiter it has, and how it quotes."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from paperlib.io import limits
from paperlib.io.formats.grid import Grid, collect, filled, has_values, is_value, text_of
from paperlib.io.headers import role_of
from paperlib.io.options import BLANKS, WHOLE_LINES
from paperlib.io.outcomes import AmbiguousFileError, Reading, Row, choice, show

MARKS = ("\t", ";", "|", ",", "；", "，")
"""The candidate delimiters. Of two that fit equally well, the earlier is chosen."""
_SAMPLE_ROWS = 300
_SAMPLE_LENGTH = 500_000
_LINE = re.compile(r".*\n|.+")
# Quoted text stays one cell, and so does a date with its time of day.
WORD = re.compile(r'"([^"]*)"(?!\S)|(\d\S{5,30}[^\S\t]\d\d?:\d\d\S*(?:[^\S\t][AaPp][Mm]\b)?|\S+)')
NO_QUOTES = choice("quotation marks as plain text", quotes="none")


def _lines(text: str) -> Iterator[str]:
    for line in _LINE.finditer(text):
        limits.check(line.end() - line.start(), limits.MAX_LINE_LENGTH, "characters in a line")
        yield line[0]


def _split(
    lines: Iterable[str], delimiter: str, quotes: str, first: int = 1, strict: bool = True
) -> Iterator[Row]:
    """The cells of each row, and the line where it starts."""
    if delimiter == BLANKS:
        for number, line in enumerate(lines, first):
            words = line.split() if quotes == "none" else map("".join, WORD.findall(line))
            yield Row(number, list(words), line.rstrip())
        return
    reader = csv.reader(
        lines,
        delimiter=delimiter,
        skipinitialspace=True,
        strict=strict,
        quoting=csv.QUOTE_NONE if quotes == "none" else csv.QUOTE_MINIMAL,
        escapechar="\\" if quotes == "backslash" else None,
    )
    number = first
    try:
        for cells in reader:
            yield Row(number, cells)  # type: ignore[arg-type]
            number = first + reader.line_num
    except csv.Error:
        raise AmbiguousFileError(
            "a quotation mark is out of place or not closed (--quotes)", NO_QUOTES, line=number
        ) from None


class _Trial(NamedTuple):
    """The first rows as one delimiter splits them."""

    delimiter: str
    rows: list[Row]
    data: list[Row]
    """The rows that hold a value."""
    width: int
    """The most common number of cells in those."""
    share: float
    """The proportion of all rows that hold a value and have that width."""

    @property
    def heading(self) -> Row | None:
        """The last row before the data."""
        above = [row for row in self.rows if self.data and row.line < self.data[0].line]
        return above[-1] if above else None

    @property
    def is_regular(self) -> bool:
        """Whether it is too wide or too even for its tabs only to align the values."""
        return self.width > 4 or all(len(row.cells) == self.width for row in self.rows[:-1])

    @property
    def is_even(self) -> bool:
        """Whether nearly all rows have the same several cells, as those of valid CSV do."""
        widths = Counter(len(row.cells) for row in self.rows if len(row.cells) > 1)
        return max(widths.values(), default=0) > 0.8 * len(self.rows)

    @property
    def values(self) -> float:
        """The proportion of values among the cells of the data."""
        cells = [cell for row in self.data for cell in filled(row)]
        return sum(map(is_value, cells)) / max(len(cells), 1)

    def known_names(self) -> int:
        """How many columns have a known name in a header that fits the row below it."""
        for header, below in pairwise(self.rows[:30]):
            fits = 1 < len(below.cells) == len(header.cells) and has_values(below)
            if fits and len(filled(header)) > 1 and not has_values(header):
                return sum(role_of(cell) is not None for cell in header.cells[:200])
        return 0


def _trial(lines: list[str], delimiter: str, quotes: str, first: int) -> _Trial:
    split = islice(_split(lines, delimiter, quotes, first, strict=False), _SAMPLE_ROWS)
    rows = collect(row._replace(cells=row.cells[: limits.MAX_COLUMNS]) for row in split)
    data = [row for row in rows if has_values(row)]
    widths = Counter(len(row.cells) for row in data)
    if delimiter != WHOLE_LINES:
        del widths[1]
    width, count = widths.most_common(1)[0] if widths else (0, 0)
    return _Trial(delimiter, rows, data, width, count / max(len(rows), 1))


def _tabs_only_align(tabs: _Trial, blanks: _Trial) -> bool:
    """Whether a table of values has tabs and blanks mixed, or runs of tabs, between them."""
    lines = {row.line for row in blanks.data if all(map(is_value, row.cells))}
    rows = [row for row in tabs.rows if row.line in lines]
    if 2 * len(rows) <= len(blanks.data):
        return False
    if not all(is_value(cell) for row in rows for cell in filled(row)):
        return True
    heading = tabs.heading
    if heading and len(heading.cells) > 1:
        return any(len(row.cells) > len(heading.cells) >= len(filled(row)) for row in rows)
    return len({len(row.cells) for row in rows}) > 1 == len({len(filled(row)) for row in rows})


def _one_column_or_two(best: _Trial, whole: _Trial, decimal: str | None) -> str:
    """Lines such as 9,5 or 1 250 may be one number or two. A header or row counter decides."""
    heading = best.heading
    if heading and best.delimiter != BLANKS and len(heading.cells) == best.width:
        return best.delimiter
    if whole.share > best.share:
        return WHOLE_LINES
    if decimal and not heading:
        return best.delimiter if (decimal, best.delimiter) == (".", ",") else WHOLE_LINES
    counted = all(row.cells[0] == str(i) for i, row in enumerate(best.data, 1))
    if counted and len(best.data) > 2:
        return best.delimiter
    first = best.data[0]
    if heading or best.delimiter not in (",", BLANKS) or not all(map(is_value, first.cells)):
        return WHOLE_LINES
    raise AmbiguousFileError(
        f"{show(text_of(whole.data[0]))} may be one number or two columns "
        "(--decimal or --delimiter)",
        choice("one column", delimiter="none"),
        choice("two columns", delimiter="comma" if best.delimiter == "," else "space"),
        line=first.line,
    )


def _delimiter(text: str, quotes: str, first: int, decimal: str | None) -> str:
    """The delimiter that gives a known header, or else the most rows of one width."""
    lines = _LINE.findall(text[:_SAMPLE_LENGTH])
    marked = [_trial(lines, mark, quotes, first) for mark in MARKS if mark in text]
    named = max(marked, key=_Trial.known_names, default=None)
    if named and named.known_names() and (named.delimiter != "\t" or named.is_regular):
        return named.delimiter
    blanks = _trial(lines, BLANKS, quotes, first)
    whole = _trial(lines, WHOLE_LINES, quotes, first)
    is_prose = blanks.values <= 0.5  # its blanks then lie inside the cells of a valid table
    trials = [each for each in marked if is_prose and each.is_even] or [*marked, blanks]
    best = max(trials, key=lambda trial: (trial.share, trial.values == 1))
    if named and named.known_names():
        best = named
    if best.delimiter == "\t" and _tabs_only_align(best, blanks):
        return BLANKS
    if not best.share:
        widest = max(
            marked, key=lambda trial: len(trial.rows[0].cells) if trial.rows else 0, default=whole
        )
        return WHOLE_LINES if whole.share else widest.delimiter
    if whole.share < best.share:
        return best.delimiter
    return _one_column_or_two(best, whole, decimal)


def _check_size(text: str, delimiter: str) -> None:
    limits.check_marks(text, "\n", 2 * limits.MAX_ROWS + 1, "lines")
    if delimiter != BLANKS:
        limits.check_marks(text, delimiter + "\n", limits.MAX_CELLS, "cells")
    elif len(text) > 2 * limits.MAX_CELLS:
        words = sum(len(piece.split()) for piece in limits.pieces(text))
        limits.check(words, limits.MAX_CELLS, "cells")


def requoted(text: str, delimiter: str, across_lines: bool = True) -> str:
    """The text with each cell that starts with a stray mark quoted as the standard asks.

    >>> print(requoted('1,"total" is wrong,"a, b"', ","))
    1,\"\"\"total\"\" is wrong","a, b"
    """
    edge = re.escape(delimiter) + "\n"
    on_one_line = r'"(?:[^"\n]++|"")*+"'
    quoted = r'"(?:[^"]++|"")*+"' if across_lines else on_one_line
    # A mark that opens a later cell does not close this one.
    closed = rf"{on_one_line}(?<![{edge}]\")"
    cell = re.compile(
        rf'(?<![^{edge}]) *+(?:(?P<proper>{quoted}) *+(?![^{edge}])|(?:{closed}|")[^{edge}]*)'
    )

    def standard(found: re.Match[str]) -> str:
        return found["proper"] or '"' + found[0].replace('"', '""') + '"'

    return cell.sub(standard, text)


def joins_rows(rows: list[Row], delimiter: str, reading: Reading) -> bool:
    """Whether every line of a quoted cell looks like a row of the table. If some do, warn."""
    plain = (row for row in rows if has_values(row) and "\n" not in text_of(row))
    model = next(plain, None)
    for row in rows:
        if not any(delimiter in cell and "\n" in cell for cell in map(str, row.cells)):
            continue
        model = model or row
        positions = [i for i, cell in enumerate(model.cells) if is_value(cell)][:2]
        lines = [line.split(delimiter) for line in delimiter.join(map(str, row.cells)).split("\n")]
        like_rows = [
            len(cells) == len(model.cells) and all(is_value(cells[i].strip()) for i in positions)
            for cells in lines
        ]
        if positions and all(like_rows):
            reading.warn(
                f"The quotation marks at line {row.line} would join {len(lines)} lines that each "
                "look like a row, so they were read as plain text.",
                choice("one cell of several lines", quotes="standard"),
            )
            return True
        if positions and any(like_rows[1:-1]) or sum(like_rows) > 1:
            reading.warn(
                f"The quoted cell at line {row.line} holds lines that look like rows; "
                "a stray quotation mark may have swallowed them.",
                NO_QUOTES,
            )
            break
    return False


def _rows(text: str, delimiter: str, first: int, reading: Reading) -> list[Row]:
    """Split with standard quoting, or failing that with backslash escapes or stray quotes."""

    def split(text: str, quotes: str = "standard") -> list[Row]:
        return collect(_split(_lines(text), delimiter, quotes, first))

    asked = reading.options.quotes
    if asked or delimiter == BLANKS or '"' not in text:
        return split(text, asked or "standard")
    try:
        rows = split(text)
    except AmbiguousFileError:
        if text.count('"') == 1:  # the file may break off inside a cell
            raise
        if '\\"' in text:
            with suppress(AmbiguousFileError):
                rows = split(text, "backslash")
                reading.note("Quotation marks in cells are escaped by backslashes (see --quotes).")
                return rows
        reading.note("Quotation marks that do not enclose their cell were read as text.")
        rows = split(requoted(text, delimiter))
    if joins_rows(rows, delimiter, reading):
        return split(requoted(text, delimiter, across_lines=False))
    return rows


def _offset(text: str, line: int) -> int:
    """Where a line starts."""
    if line > text.count("\n") + 1:
        return len(text)
    return sum(map(len, islice(_lines(text), line - 1)))


def grid(text: str, reading: Reading) -> Grid:
    """The rows of delimited text."""
    options = reading.options
    delimiter = options.separator
    if declared := re.match(r'"?sep=([;,|\t])"?(?=\n)', text):  # Excel's hint
        delimiter = delimiter or declared[1]
        text = text[declared.end() :]
    first = options.line_range.start
    start = _offset(text, first)
    before = text[:start]
    text = text[start : _offset(text, options.line_range.stop)]
    field_limit = csv.field_size_limit(limits.MAX_BYTES)
    try:
        quotes = options.quotes or "standard"
        delimiter = delimiter or _delimiter(text, quotes, first, options.decimal_mark)
        _check_size(before, delimiter)
        _check_size(text, delimiter)
        earlier = collect(_split(_lines(before), delimiter, quotes, strict=False))
        reading.preview = collect(_split(islice(_lines(text), 6), delimiter, "none", first))
        return Grid(_rows(text, delimiter, first, reading), earlier, delimiter)
    finally:
        csv.field_size_limit(field_limit)
