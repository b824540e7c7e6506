"""The rows that the user asks for, and their order."""

import re
from collections import Counter
from dataclasses import replace
from itertools import compress

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.io.characters import plain
from paperlib.io.headers import Role
from paperlib.io.numbers import number
from paperlib.io.options import Condition, condition
from paperlib.io.outcomes import Cell, Choice, as_text, choice, listed, several, show, tallied
from paperlib.io.tables.table import Column, Table


def labels_in(cell: Cell) -> list[str]:
    """The labels in a cell that lists several.

    >>> labels_in("['bug', 'good first issue']"), labels_in("ui; crash")
    (['bug', 'good first issue'], ['ui', 'crash'])
    """
    return [label.strip(" '\"[]") for label in re.split(r"[,;|\n]", as_text(cell))]


def tally(column: Column) -> Counter[str]:
    return Counter(map(as_text, column.cells))


def _matches(cell: Cell, value: str) -> bool:
    text = plain(as_text(cell)).casefold()
    value = plain(value).casefold()
    if text == value or number(cell, ".") == number(value, "."):
        return True
    return bool(value) and value in labels_in(text)


def matching(table: Table, flag: str, wanted: Condition) -> Array:
    """For each row, whether a column of that name holds the value, alone or in a list."""
    found = np.zeros(len(table.rows), dtype=bool)
    for column in table.find_all(flag, wanted.column):
        verdicts = {cell: _matches(cell, wanted.value) for cell in set(column.cells)}
        found |= [verdicts[cell] for cell in column.cells]
    return found if wanted.equal else ~found


def asked_about(column: Column) -> bool:
    """Whether `--where` asks for values of this column."""
    table = column.table
    wanted = [condition("--where", text) for text in table.reading.options.where]
    return any(each.equal and column in table.find_all("--where", each.column) for each in wanted)


def where(table: Table) -> Table:
    """The rows that meet `--where`. Of several values asked of one column, any will do."""
    texts = table.reading.options.where
    if not texts:
        return table
    keep = np.ones(len(table.rows), dtype=bool)
    any_of: dict[Column, Array] = {}
    for text in texts:
        wanted = condition("--where", text)
        column = table.find_all("--where", wanted.column)[0]
        found = matching(table, "--where", wanted)
        if not wanted.equal:
            keep &= found
        elif found.any():
            any_of[column] = found | any_of.get(column, False)
        else:
            values = listed(show(value) for value, _ in tally(column).most_common())
            raise InputError(f"no row meets --where {text!r}; column {column.label} holds {values}")
    for found in any_of.values():
        keep &= found
    if not keep.any():
        raise InputError("no row meets every --where")
    left_out = several(int((~keep).sum()), "row")
    for column in table.having(Role.TYPE):
        if any(column in table.find_all("--where", condition("--where", t).column) for t in texts):
            left_out += f" ({tallied(Counter(map(as_text, compress(column.cells, ~keep))))})"
    table.reading.note(f"Left out by --where {listed(map(show, texts))}: {left_out}.")
    return table.keep(keep)


def in_order(table: Table) -> Table:
    """The rows in the order of the numbers in the column of `--sort`."""
    name = table.reading.options.sort
    if name is None:
        return table
    column = table.find("--sort", name)
    table.reading.note(f"The rows were sorted by column {column.label}.")
    order = np.argsort(column.numbers().values, kind="stable")
    return replace(table, rows=[table.rows[i] for i in order])


def sorted_by(column: Column) -> Choice:
    return choice(f"the rows in the order of column {column.label}", sort=column.key)


def oldest_first(column: Column) -> list[Choice]:
    """The same for periods, but only if they run backwards: weeks also fall at each new year."""
    return [sorted_by(column)] if (column.steps < 0).all() else []


def without_misprints(table: Table) -> tuple[Choice, ...]:
    """The reading without the rows that break the order of a running count or time."""
    columns = table.numeric[:10]
    running = [c for c in columns if c.role not in (Role.GAP, Role.LENGTH)]
    rows = sorted({i for column in running for i in column.misprints})
    where = []
    for i in rows:
        own = next((c for c in columns if (c.values == c.values[i]).sum() == 1), None)
        if own is None:
            return ()
        where.append(f"{own.key}!={as_text(own.cells[i])}")
    if not rows:
        return ()
    lines = listed(sorted({table.lines[i] for i in rows}))
    return (choice(f"the table without what is out of order at line {lines}", where=tuple(where)),)


def down_to_chosen_column(table: Table) -> Table:
    """Logs side by side differ in length: drop the rows below the end of the chosen one."""
    name = table.reading.options.column
    if name is None:
        return table
    column = table.find("--column", name)
    filled = [i for i, cell in enumerate(column.cells) if cell != ""]
    if not filled or filled[-1] + 1 == len(table.rows):
        return table
    if column.role in (Role.OPENED, Role.DATE, Role.LATER, Role.OTHER_DATE):
        return table
    table.reading.note(
        f"Column {column.label} ends at line {table.lines[filled[-1]]}; later rows were left out."
    )
    return table.keep(i <= filled[-1] for i in range(len(table.rows)))
