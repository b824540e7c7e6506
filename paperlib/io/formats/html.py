"""The tables of a web page. Jira's "Excel" export is one, under the name .xls."""

import re
from functools import partial
from html.parser import HTMLParser

from paperlib.errors import InputError
from paperlib.io import limits
from paperlib.io.formats.grid import collect
from paperlib.io.formats.sheets import Content, Sheets
from paperlib.io.outcomes import Row, show


def is_page(content: bytes) -> bool:
    return bool(re.search(rb"<(!doctype html|html|t[dh])[\s>]", content[:500].lower()))


class _Tables(HTMLParser):
    """Gathers the text of each cell. A table inside a cell is part of that text."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[list[list[list[str]]]] = []
        self._depth = 0
        self._cell: list[str] | None = None
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._depth += 1
            limits.check(self._depth, limits.MAX_DEPTH, "levels of nesting")
        if self._depth != 1 or tag not in ("table", "tr", "td", "th"):
            self.handle_data(" " if tag in ("br", "p", "div", "td", "li") else "")
        elif tag == "table":
            self.tables.append([[]])
        elif tag == "tr":
            self._cell = None
            if self.tables[-1][-1]:
                self.tables[-1].append([])
        else:
            self._start_cell(dict(attrs).get("colspan") or "")

    def _start_cell(self, span: str) -> None:
        columns = int(span) if re.fullmatch("[1-9][0-9]{0,3}", span) else 1
        self._cells += columns
        limits.check(self._cells, limits.MAX_NODES, "cells in a web page")
        self._cell = []
        self.tables[-1][-1] += [self._cell, *[[]] * (columns - 1)]

    def handle_endtag(self, tag: str) -> None:
        if self._depth == 1 and tag in ("table", "tr", "td", "th"):
            self._cell = None
        if tag == "table":
            self._depth = max(self._depth - 1, 0)

    def handle_data(self, data: str) -> None:
        if self._cell is not None and data:
            self._cell.append(data)


def tables(text: str) -> Sheets:
    """Each table as a sheet, named by its number."""
    limits.check(text.count("<") - text.count("</"), limits.MAX_NODES, "HTML elements")
    parser = _Tables()
    try:
        parser.feed(text)
    except AssertionError as error:  # how the library reports a broken declaration
        raise InputError(f"damaged HTML ({show(str(error))})") from None
    if not parser.tables:
        raise InputError("it is a web page without a table")
    sheets: Sheets = {}
    for number, table in enumerate(parser.tables, 1):
        texts = ([" ".join("".join(cell).split()) for cell in row] for row in table)
        rows = collect(Row(line, list(cells)) for line, cells in enumerate(texts, 1))
        sheets[str(number)] = partial(Content, rows, set())
    return sheets
