"""Which of several sheets to read, and which of its rows."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from paperlib.errors import InputError
from paperlib.io.formats.grid import Grid, has_values, within
from paperlib.io.outcomes import AmbiguousFileError, Reading, Row, choice, listed, several, show


class Content(NamedTuple):
    rows: list[Row]
    hidden: set[int]
    """The numbers of the rows that a filter or the user has hidden."""


Sheets = dict[str, Callable[[], Content]]
"""How to read each sheet, by its name."""


def _only_sheet(sheets: Sheets) -> tuple[str, Content]:
    """The one sheet that holds data."""
    if not sheets:
        raise InputError("the workbook has no sheets")
    sizes: dict[str, int] = {}
    for name, read in sheets.items():
        content = read()
        size = len([*islice(filter(has_values, content.rows), 2)])
        if size > max(sizes.values(), default=-1):
            best = (name, content)  # the others are not kept in memory
        sizes[name] = size
    full = [name for name in sizes if sizes[name] > 1]
    if len(full) > 1:
        raise AmbiguousFileError(
            f"the sheets {listed(map(show, full))} all hold data; choose one with --sheet",
            *(choice(f"the sheet {show(name)}", sheet=name) for name in full[:20]),
        )
    return best


def chosen(sheets: Sheets, wanted: str | None, reading: Reading) -> Grid:
    """The rows of the sheet that was asked for, or of the only one with data."""
    if wanted is None:
        name, content = _only_sheet(sheets)
    else:
        names = [name for name in sheets if name.casefold() == wanted.casefold()]
        if not names:
            raise InputError(f"no sheet is named {wanted!r}; there are {listed(map(show, sheets))}")
        name = names[0]
        content = sheets[name]()
    if len(sheets) > 1:
        others = listed(show(other) for other in sheets if other != name)
        reading.note(f"Only the sheet {show(name)} was read, and not {others}.")
    rows = content.rows
    lines = reading.options.line_range
    hidden = [row.line for row in rows if row.line in content.hidden and row.line in lines]
    if hidden and reading.options.visible_rows:
        reading.note(f"{several(len(hidden), 'hidden row')} left out: {listed(hidden)}.")
        rows = [row for row in rows if row.line not in content.hidden]
    elif hidden:
        reading.warn(
            f"Rows that are hidden, perhaps by a filter, were read too: {listed(hidden)}.",
            choice("the visible rows alone", visible_rows=True),
        )
    return within(rows, lines)
