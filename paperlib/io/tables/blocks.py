"""One long table printed in blocks, side by side."""

from dataclasses import replace

from paperlib.errors import InputError
from paperlib.io import limits
from paperlib.io.formats.grid import cell_at, filled
from paperlib.io.headers import Role, words
from paperlib.io.options import BLANKS
from paperlib.io.outcomes import AmbiguousFileError, Choice, Row, choice, several
from paperlib.io.tables.table import Column, Table

_MAX_COLUMNS = 200


def _used(table: Table) -> list[Column]:
    """The columns, without empty ones between blocks."""
    return [c for c in table.columns if c.name or any(c.tally)]


def _stack(table: Table, blocks: int, across: bool) -> Table:
    columns = _used(table)
    size, spare = divmod(len(columns), blocks)
    if spare:
        raise InputError(f"{len(columns)} columns do not make --blocks {blocks}")
    limits.check(blocks * len(table.rows), 2 * limits.MAX_ROWS, "rows")
    groups = [columns[start : start + size] for start in range(0, len(columns), size)]
    if across:
        pieces = [(row, group) for row in table.rows for group in groups]
    else:
        pieces = [(row, group) for group in groups for row in table.rows]
    rows = [Row(row.line, [cell_at(row, c.index) for c in group]) for row, group in pieces]
    names = [column.name for column in groups[0]] if table.names else []
    return replace(table, names=names, rows=list(filter(filled, rows)))


def _repeats(table: Table) -> int:
    """How often the header repeats itself."""
    names = [words(column.name.partition("(")[0] or column.name) for column in _used(table)]
    for size in range(1, len(names) // 2 + 1):
        if all(names) and names == names[:size] * (len(names) // size):
            return len(names) // size
    return 1


def _goes_on(column: Column) -> bool:
    """Whether a column rises apart from misprints. A second data set would break more rows."""
    return column.rises or 0 < 2 * len(column.misprints) < len(set(column.table.lines))


def _continuous(table: Table, blocks: int) -> Table | None:
    """The blocks as one table, if a column then goes on rising from block to block."""
    for across in (False, True):
        stacked = _stack(table, blocks, across)
        if len(table.rows) < 2 or len(stacked.columns) < 2:
            return None
        if any(map(_goes_on, stacked.numeric)) if table.names else stacked.columns[0].counts_up:
            return stacked
    return None


def _each_block(table: Table, blocks: int) -> list[Choice]:
    columns = _used(table)
    size = len(columns) // blocks
    choices = []
    for number, start in enumerate(range(0, len(columns), size), 1):
        first = columns[start]
        main = columns[start + min(size, 2) - 1]
        counted = size > 1 and main.role in (Role.COUNT, Role.TOTAL)
        time_column = first.number if counted else None
        choices.append(choice(f"block {number}", column=main.number, time_column=time_column))
    return choices


def _refuse_short_rows(table: Table) -> None:
    """Rows that were split at blanks may be short only at the foot of a last block."""
    width = len(table.rows[0].cells)
    short = next((row for row in table.rows if len(row.cells) < width), None)
    if table.delimiter != BLANKS or short is None:
        return
    size = width - len(short.cells)
    blocks = width // size if width % size == 0 else width
    raise AmbiguousFileError(
        f"{several(len(short.cells), 'cell')} where others have {width}",
        choice(f"{blocks} blocks side by side", blocks=blocks),
        choice("values that run across the lines", blocks=width, across=True),
        choice(f"the lines before line {short.line}", lines=f"-{short.line - 1}"),
        line=short.line,
    )


def _possible_blocks(table: Table) -> list[int]:
    """Into how many blocks the columns might fall."""
    if not 1 < len(table.columns) <= _MAX_COLUMNS:
        return []
    width = len(_used(table))
    counts = [_repeats(table)] if table.names else [width // size for size in (2, 3, 4)]
    return [blocks for blocks in counts if blocks > 1 and width % blocks == 0]


def stacked(table: Table) -> Table:
    """The table with its blocks one below the other, if it has blocks."""
    options = table.reading.options
    if options.blocks is not None:
        return _stack(table, int(options.blocks), options.across)
    asked = table.find_all("--column", options.column)[0] if options.column else None
    for blocks in _possible_blocks(table):
        whole = _continuous(table, blocks)
        if whole and (asked is None or asked.index < len(whole.columns)):
            table.reading.note(f"The table is printed in {blocks} blocks, which were read as one.")
            return whole
        if table.names and asked is None:
            raise AmbiguousFileError(
                f"{blocks} blocks side by side may be one data set or several "
                "(--blocks or --column)",
                choice("one data set that runs down each block", blocks=blocks),
                *_each_block(table, blocks),
            )
    if not table.names:
        _refuse_short_rows(table)
    return table
