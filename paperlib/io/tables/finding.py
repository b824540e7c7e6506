"""Where the table is: below titles, above footers, and apart from any second table."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from paperlib.errors import InputError
from paperlib.io.characters import plain
from paperlib.io.formats.grid import Grid, cell_at, filled, has_values, is_value, text_of
from paperlib.io.headers import OF_VALUES, Role, role_of
from paperlib.io.numbers import is_number
from paperlib.io.options import BLANKS
from paperlib.io.outcomes import (
    AmbiguousFileError,
    Choice,
    Reading,
    Row,
    as_text,
    choice,
    listed,
    several,
    show,
)
from paperlib.io.tables.heading import gives_units, heading_of
from paperlib.io.tables.selection import choices_of_parts
from paperlib.io.tables.table import Table
from paperlib.io.written_dates import is_date

_SAMPLE = 400
_DAMAGED = re.compile(r"[~<>'≈?]? ?\d[\d.,]* ?\D{0,4}|#\S+|n/?a|null|none|\?+", re.IGNORECASE)
_SHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?]|#{3,})")
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|summe|gesamt|mean|average):?", re.IGNORECASE)


def _positions(row: Row) -> list[int]:
    return [i for i, cell in enumerate(row.cells) if is_value(cell)]


def _is_rule(row: Row) -> bool:
    return bool(re.fullmatch(r"[-=_+*|: ]{3,}|```\w*", text_of(row)))


def _is_marked(row: Row) -> bool:
    """Whether a row starts as a comment does. A spreadsheet's #N/A and an id like #12 do not."""
    first = row.cells[0]
    if not isinstance(first, str) or not first.startswith(("#", "//")):
        return False
    return not (first[1:2].isdigit() or _SHEET_ERROR.fullmatch(first) or text_of(row) == "#")


def _is_header(row: Row) -> bool:
    return not has_values(row) and any(map(role_of, row.cells[:200]))


def _is_prose(row: Row) -> bool:
    words = text_of(row).split()
    return len(words) > 3 and 2 * sum(map(is_value, words)) < len(words)


class _Shape(NamedTuple):
    """What the rows of data have in common."""

    width: int
    positions: list[int]
    """The first few columns that nearly always hold a value."""
    all_values: bool

    def fits(self, row: Row) -> bool:
        if not self.positions:
            return has_values(row)
        return all(is_value(cell_at(row, i)) for i in self.positions)

    def is_comment(self, row: Row) -> bool:
        """In a first column of words, a # may start a title, as in "# of items is wrong"."""
        if not _is_marked(row):
            return False
        return bool(row.text) or len(row.cells) != self.width or not self.fits(row)


def _shape_by_header(rows: list[Row]) -> _Shape | None:
    """Where a header names some columns of values, the text in the others is ignored."""
    for header, below in pairwise(rows[:30]):
        if header.text or len(header.cells) != len(below.cells) or not _is_header(header):
            continue
        roles = list(map(role_of, header.cells[:200]))
        named = [i for i, role in enumerate(roles) if role in OF_VALUES]
        positions = [i for i in named if is_value(below.cells[i])]
        if positions and None in roles:
            return _Shape(len(header.cells), positions[:1], all_values=False)
    return None


def _shape(rows: list[Row]) -> _Shape:
    sample = [row for row in rows[:_SAMPLE] if has_values(row)]
    sample = [row for row in sample if not _is_marked(row)] or sample
    if not sample:
        raise AmbiguousFileError("it has no column of dates (see --date-format), and no numbers")
    bare = [row for row in sample if all(map(is_value, filled(row)))]
    if 2 * len(bare) >= len(sample) or (len(bare) > 1 and bare[-1] is sample[-1] and bare[0].text):
        sample = bare
    width = Counter(len(row.cells) for row in reversed(sample)).most_common(1)[0][0]
    found = Counter(i for row in sample for i in _positions(row))
    usual = sorted(i for i, count in found.items() if count >= 0.7 * len(sample))
    return _Shape(width, usual[:3], all_values=sample is bare)


def _first_data_row(rows: list[Row], shape: _Shape) -> int:
    """Titles may hold a date or a number, but not where the data do."""
    valued = [
        i for i, row in enumerate(rows[:_SAMPLE]) if has_values(row) and not shape.is_comment(row)
    ]
    if shape.all_values:
        valued = [i for i in valued if not (rows[i].text and _is_prose(rows[i]))] or valued
    if not valued:
        raise AmbiguousFileError("it holds only comments")
    for i in valued[:50]:
        if i and _is_header(rows[i - 1]):
            earlier = [rows[j] for j in valued if j < i]
            if not any(_is_like(row, rows[i]) for row in earlier):
                return i
    if shape.all_values:
        return next((i for i in valued if is_value(filled(rows[i])[0])), valued[0])
    return valued[0]


def _is_like(row: Row, data: Row) -> bool:
    return _positions(row) == _positions(data) and is_value(filled(row)[0])


def _with_damaged_rows(rows: list[Row], first: int, shape: _Shape) -> int:
    """Move the start of the data up over rows that hold no value but stand where values should."""
    width = len(rows[first].cells)
    for i in range(first - 1, max(first - 20, -1), -1):
        row = rows[i]
        if len(row.cells) != width or gives_units(row) or _is_marked(row) or _is_rule(row):
            break
        if _is_header(row):
            below = rows[i + 1]
            is_data = len(filled(row)) >= len(filled(below)) and not _is_header_part(below, shape)
            return i + 1 if is_data else first
        if all(_DAMAGED.fullmatch(as_text(cell)) for cell in filled(row)):
            first = i
    return first


def _is_header_part(row: Row, shape: _Shape) -> bool:
    """Words over every one of several columns of values are a header's second line."""
    cells = [as_text(cell_at(row, i)) for i in shape.positions]
    return len(cells) > 1 and not has_values(row) and not any(map(_DAMAGED.fullmatch, cells))


def _heading_before(earlier: list[Row], shape: _Shape) -> list[Row]:
    """For `--lines` that start inside a table: the lines of words above that table."""
    end = len(earlier)
    while end and (shape.fits(earlier[end - 1]) or _is_lone_number(earlier[end - 1])):
        end -= 1
    start = end
    while start and not shape.fits(earlier[start - 1]):
        start -= 1
    return earlier[start:end]


def _as_heading(row: Row) -> Row:
    return Row(row.line, [plain(as_text(cell)).strip() for cell in row.cells], plain(row.text))


def _is_lone_number(row: Row) -> bool:
    return len(row.cells) == 1 and is_number(row.cells[0])


def _is_set_apart(row: Row, before: Row) -> bool:
    return row.line > before.line + 1 + text_of(before).count("\n") or _is_rule(before)


def _starts_a_passage(row: Row, before: Row, shape: _Shape) -> bool:
    """Whether a row that does not fit is a title, header or remark, and not damaged data."""
    first = as_text(filled(row)[0])
    if is_value(first) or _DAMAGED.fullmatch(first):
        return bool(row.text) and shape.all_values and _is_prose(row)
    if not shape.all_values and len(row.cells) == shape.width > 1:
        return _is_header(row) and sum(role_of(cell) is not None for cell in row.cells) > 1
    alone = len(filled(row)) == 1 or bool(row.text)
    apart = _is_set_apart(row, before) and (" " in text_of(row) or shape.width > 1)
    return _is_header(row) or (alone and (apart or _is_prose(row)))


class _Body(NamedTuple):
    rows: list[Row]
    left_out: list[Row]
    seams: list[int]
    """The lines of repeated headers and of comments set apart, where new data may start."""


def _body(rows: list[Row], header: Row | None, shape: _Shape) -> _Body:
    """Sort the rows from the first of data onwards. Words followed by more data are refused."""
    body = _Body([rows[0]], [], [])
    passages: list[Row] = []
    passage = None
    for before, row in pairwise(rows):
        is_total = bool(_TOTAL.fullmatch(as_text(row.cells[0] or filled(row)[0])))
        if is_total and (shape.all_values or not any(map(is_date, row.cells))):
            body.left_out.append(row)
        elif shape.fits(row) and not shape.is_comment(row):
            if passage:
                passages.append(passage)
            passage = None
            body.rows.append(row)
        elif passage or _is_rule(row):
            body.left_out.append(row)
        elif shape.is_comment(row) or (header and text_of(row) == text_of(header)):
            body.left_out.append(row)
            if not _is_marked(row) or _is_set_apart(row, before):
                body.seams.append(row.line)
        elif _starts_a_passage(row, before, shape):
            passage = row
            body.left_out.append(row)
        else:
            body.rows.append(row)
    if passages:
        raise AmbiguousFileError(
            f"{show(text_of(passages[0]))} is not a number or date; "
            "another table may start here (--lines)",
            *choices_of_parts([row.line for row in passages], "table"),
            line=passages[0].line,
        )
    return body


def _report_left_out(body: _Body, reading: Reading) -> None:
    left_out = [row for row in body.left_out if not _is_rule(row)]
    if left_out:
        lines = listed((f"{row.line} ({show(text_of(row))})" for row in left_out), most=3)
        reading.note(f"Left out as comments, headers, totals or remarks: line {lines}.")
    for row in left_out:
        text = text_of(row)
        is_remark = row.line > body.rows[-1].line and not _is_marked(row) and not _TOTAL.match(text)
        if is_remark and re.search(r"\d", text):
            reading.warn(f"Line {row.line}, {show(text)}, is below the table and was left out.")
            break
    seams = [line for line in body.seams if line < body.rows[-1].line]
    if seams:
        reading.warn(
            f"A header or comment at line {listed(seams)} may start another data set; "
            "all rows were read as one.",
            *choices_of_parts(seams, "part"),
        )


def _report_marked(rows: list[Row], reading: Reading) -> None:
    marked = [row for row in rows if _is_marked(row)]
    if marked:
        text = f"Rows that start like comments were read: line {listed(r.line for r in marked)}."
        if any(map(is_date, marked[0].cells)):
            reading.note(text)
        else:
            others = tuple(f"1!={row.cells[0]}" for row in marked[:20])
            reading.warn(text, choice("comments", where=others))


def _without(row: Row, rows: list[Row]) -> list[Choice]:
    """The reading without a first or last row."""
    meaning = f"the table without line {row.line}"
    if row is rows[0]:
        return [choice(meaning, lines=f"{row.line + 1}-")]
    return [choice(meaning, lines=f"-{row.line - 1}")] if row is rows[-1] else []


def _check_widths(rows: list[Row], names: list[str], spaced: bool) -> None:
    """Between blanks, a missing cell would move the others. Only the last block may be short."""
    widths = [len(row.cells) for row in rows]
    if spaced and widths != sorted(widths, reverse=True):
        usual = Counter(reversed(widths)).most_common(1)[0][0]
        row = next(row for row in rows if len(row.cells) != usual)
        cause = f"{several(len(row.cells), 'cell')} where others have {usual}"
        raise AmbiguousFileError(cause, *_without(row, rows), line=row.line)
    for row in rows:
        if names and any(cell != "" for cell in row.cells[len(names) :]):
            cause = f"more cells than the header's {len(names)}"
            raise AmbiguousFileError(cause, *_without(row, rows), line=row.line)


def _without_margins(rows: list[Row]) -> list[Row]:
    """Empty columns at the sides say nothing about the layout."""
    used = {i for row in rows for i, cell in enumerate(row.cells) if cell != ""}
    start = min(used)
    stop = max(used) + 1
    return [row._replace(cells=row.cells[start:stop]) for row in rows]


def _upright(rows: list[Row], reading: Reading) -> list[Row]:
    """Transpose a table whose names run down its first column."""
    width = len(rows[0].cells)
    if len(rows) > 5 or width <= len(rows) + 2:
        return rows
    for row in rows:
        if len(row.cells) != width or not role_of(row.cells[0]):
            return rows
        if not all(map(is_value, row.cells[1:])):
            return rows
    reading.note("The table is transposed, so its rows were read as columns.")
    reading.place = "entry"
    return [Row(i, [row.cells[i] for row in rows]) for i in range(width)]


def _with_first_row_as_header(grid: Grid, reading: Reading) -> Table:
    """A table whose only values are dates in the user's own format."""
    first, *rest = grid.rows
    if rest and not re.search(r"\d", text_of(first)):
        return Table(list(map(as_text, first.cells)), rest, reading, delimiter=grid.delimiter)
    return Table([], grid.rows, reading, delimiter=grid.delimiter)


def tidy_table(grid: Grid, reading: Reading) -> Table | None:
    """The table of most exports: a header, over rows of its width that each have a date."""
    if grid.names is not None or len(grid.rows) < 2 or reading.options.blocks is not None:
        return None
    header, *rows = grid.rows
    names = [plain(as_text(cell)).strip() for cell in header.cells]
    dated = [i for i, name in enumerate(names[:200]) if role_of(name) is Role.OPENED]
    if len(dated) != 1 or len(names) < 2 or header.text or has_values(header):
        return None
    for row in rows:
        if len(row.cells) != len(names) or not is_date(row.cells[dated[0]]) or _is_marked(row):
            return None
    reading.preview = [Row(0, list(names)), *rows[:5]]
    return Table(names, rows, reading, delimiter=grid.delimiter)


def find_table(grid: Grid, reading: Reading) -> Table:
    """Separate titles, header, data and footers."""
    if not grid.rows:
        raise InputError("those --lines are empty" if grid.earlier else "the file is empty")
    if grid.names is not None:
        reading.preview = [Row(0, list(grid.names)), *grid.rows[:5]]
        return Table(grid.names, grid.rows, reading, named_by="its field names")
    reading.preview = grid.rows[:6]
    if reading.options.date_format and not any(map(has_values, grid.rows[:_SAMPLE])):
        return _with_first_row_as_header(grid, reading)
    rows = _upright(grid.rows, reading)
    shape = _shape_by_header(rows) or _shape(rows)
    first = _with_damaged_rows(rows, _first_data_row(rows, shape), shape)
    above = rows[:first] or _heading_before(grid.earlier, shape)
    above = [row for row in above if not _is_rule(row) and re.search(r"[\w#]", text_of(row))]
    above = list(map(_as_heading, above))
    names, title, named_by = heading_of(above, rows[first:])
    reading.preview = ([Row(0, list(names))] if names else []) + rows[first : first + 5]
    if title:
        reading.note(f"{several(len(title), 'line')} above the table taken as its title.")
    if above and not first:
        reading.note(f"The heading is from before --lines, at line {above[-1].line}.")
    body = _body(rows[first:], above[-1] if names else None, shape)
    _report_left_out(body, reading)
    _report_marked(body.rows, reading)
    _check_widths(body.rows, names, grid.delimiter == BLANKS)
    if shape.width == 1:
        begins = rows[first - 1].line + 1 if names and first else rows[first].line
        if (empty := rows[-1].line + 1 - begins - len(rows[first:])) > 0:
            reading.note(f"{several(empty, 'empty line')} in the column skipped, not counted.")
    rows = body.rows if names else _without_margins(body.rows)
    return Table(names, rows, reading, list(map(text_of, title)), grid.delimiter, named_by)
