"""Signs that one table holds the logs of several systems."""

import numpy as np

from paperlib.arrays import Array
from paperlib.io.characters import plain
from paperlib.io.headers import Role
from paperlib.io.outcomes import AmbiguousFileError, Choice, choice, listed, show
from paperlib.io.tables.selection import asked_about, tally
from paperlib.io.tables.table import Column, Table

_MAX_CHOICES = 8
_RISING = (Role.INDEX, Role.PERIOD, Role.TIME, Role.CLOCK, Role.TOTAL)


def choices_of_parts(starts: list[int], noun: str) -> list[Choice]:
    """A choice for each part of a file, given the lines where the second and later ones start."""
    firsts = ["", *starts]
    lasts = [*(line - 1 for line in starts), ""]
    parts = enumerate(zip(firsts, lasts, strict=True), 1)
    choices = [choice(f"{noun} {i}", lines=f"{first or 1}-{last}") for i, (first, last) in parts]
    return choices[:_MAX_CHOICES]


def choices_of_values(column: Column) -> list[Choice]:
    """A choice for each of a column's most common values."""
    values = [value for value, _ in tally(column).most_common(_MAX_CHOICES) if value]
    return [
        choice(
            f"the rows with {show(value)} in column {column.label}",
            where=(f"{column.key}={value}",),
        )
        for value in values
    ]


def _restarts(column: Column) -> Array:
    """The rows at which a column that otherwise rises goes back to near its start."""
    values = column.values
    steps = np.diff(values)
    falls = np.flatnonzero(steps < 0) + 1
    if 3 * (len(falls) + 1) > len(values) or 2 * (steps > 0).sum() < len(steps):
        return falls[:0]
    return falls


def _group_changing_at(table: Table, rows: Array) -> Column | None:
    """A column whose value changes at these rows and no others."""
    for column in table.columns[:50]:
        cells = column.cells
        changes = [i for i in range(1, len(cells)) if cells[i] != cells[i - 1]]
        if changes == rows.tolist() and len(set(cells)) == len(changes) + 1:
            return column
    return None


def _check_restarts(table: Table) -> bool:
    """Refuse or doubt a table whose counter or clock starts again."""
    options = table.reading.options
    for column in table.columns[:50]:
        may_rise = column.role in _RISING or (column.role is None and column.index < 2)
        if not may_rise or not column.holds_numbers:
            continue
        rows = _restarts(column)
        if not rows.size:
            continue
        lines = [table.lines[i] for i in rows]
        group = _group_changing_at(table, rows)
        is_counter = (column.steps == 1).mean() >= 0.7 and column.values[rows].max() <= 1
        is_the_log = column.role is Role.CLOCK and not table.having(Role.GAP, Role.TIME)
        if group and is_the_log and not (options.kind or options.column):
            raise AmbiguousFileError(
                f"column {column.label} starts again with each value of column {group.label}, "
                "so there are several logs (--where)",
                *choices_of_values(group),
                line=lines[0],
            )
        if group or is_counter:
            table.reading.warn(
                f"Column {column.label} starts again at line {listed(lines)}, "
                "so the table may hold several logs.",
                *(choices_of_values(group) if group else choices_of_parts(lines, "part")),
            )
            return True
    return False


def check_one_log(table: Table) -> None:
    """Say so if the rows seem to be about more than one system."""
    if not any(column.holds_dates for column in table.columns) and _check_restarts(table):
        return
    systems = table.having(Role.SYSTEM)
    if systems and not any(map(asked_about, systems)):
        names = list(dict.fromkeys(plain(name) for name in tally(systems[0]) if name))
        if len(names) > 1:
            table.reading.warn(
                f"Column {systems[0].label} holds {listed(map(show, names), most=4)}; "
                "their rows were taken as one log.",
                *choices_of_values(systems[0]),
            )
