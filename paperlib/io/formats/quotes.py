"""Stray quotation marks: those that start a cell, but were not meant to enclose it."""

import re

from paperlib.io.formats.grid import has_values, is_value, text_of
from paperlib.io.outcomes import Reading, Row, choice

NO_QUOTES = choice("quotation marks as plain text", quotes="none")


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
