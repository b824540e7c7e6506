"""Which rows belong to the data: those that the user asks for, and those of one system."""

import re
from collections import Counter
from dataclasses import replace
from itertools import compress

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.io.characters import plain
from paperlib.io.formats.grid import is_value
from paperlib.io.headers import Role, words
from paperlib.io.numbers import number
from paperlib.io.options import Condition, condition
from paperlib.io.outcomes import (
    AmbiguousFileError,
    Cell,
    Choice,
    as_text,
    choice,
    listed,
    several,
    show,
    tallied,
)
from paperlib.io.tables.table import Column, Table

_DIGIT = re.compile(r"\d")
_MAX_CHOICES = 8
_NEW_OR_ALL = r"(new|created|opened|reported|found|detected|all|total)\b"
_RISING = (Role.INDEX, Role.PERIOD, Role.TIME, Role.CLOCK, Role.TOTAL)


def labels_in(cell: Cell) -> list[str]:
    """The labels in a cell that lists several.

    >>> labels_in("['bug' 'good first issue']")[:2], labels_in("ui; crash")
    (['bug', 'good first issue'], ['ui', 'crash'])
    """
    text = as_text(cell)
    quoted = re.findall(r"""['"]([^'"]+)['"]""", text) if text.endswith(tuple("])}")) else []
    bare = [label.strip(" '\"[]{}") for label in re.split(r"[,;|\n]", text)]
    return list(dict.fromkeys(quoted + bare))


def _is_in_list(value: str, label: str, known: set[str]) -> bool:
    """Whether blanks separate it from other values: versions, or words that fill other cells.

    >>> [_is_in_list("1.2", label, {"trunk"}) for label in ("1.1 1.2", "1.2 trunk", "1.2 beta")]
    [True, True, False]
    """
    is_version = _DIGIT.search(value)
    others = (word in known or is_version and _DIGIT.search(word) for word in label.split())
    return f" {value} " in f" {label} " and not is_value(label) and all(others)


def _cells_with(column: Column, value: str) -> set[Cell]:
    """The cells that hold a value, alone or in a list. 1.10 is not 1.1, but 1.0 is 1."""
    value = plain(value).casefold()
    wanted = number(value, ".")
    texts = {cell: plain(as_text(cell)).casefold() for cell in dict.fromkeys(column.cells)}
    known = {*texts.values(), *value.split()}
    found: set[Cell] = set()
    near = []
    for cell, text in texts.items():
        is_equal = number(cell, ".") == wanted and (wanted % 1 == 0 or not isinstance(cell, str))
        labels = labels_in(text) if value and value in text else []
        is_listed = value in labels or any(_is_in_list(value, each, known) for each in labels)
        if text == value or is_equal or is_listed:
            found.add(cell)
        elif _DIGIT.search(value) and re.search(rf"(?<![\w.-]){re.escape(value)}(?![\w.-])", text):
            near.append(as_text(cell))
    asked = " ".join(column.table.reading.options.where)
    if near := [text for text in near if text not in asked and not is_value(text)]:
        cause = f"holds {listed(map(show, near), most=3)}, which {show(value)} did not match"
        column.warn(f"{cause}. Give each that it should match its own --where")
    return found


def matching(table: Table, flag: str, wanted: Condition) -> Array:
    """For each row, whether a column of that name holds the value."""
    found = np.zeros(len(table.rows), dtype=bool)
    columns = table.find_all(flag, wanted.column)
    copy = re.escape(columns[0].name) + r"\.\d+"  # how pandas names a column that repeats
    for column in columns + [each for each in table.columns if re.fullmatch(copy, each.name)]:
        cells = _cells_with(column, wanted.value)
        found |= [cell in cells for cell in column.cells]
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
            values = listed(show(value) for value, _ in column.tally.most_common())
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
    """Data sets side by side differ in length: drop the rows below the end of the chosen one."""
    name = table.reading.options.column
    if name is None:
        return table
    column = table.find("--column", name)
    filled = [i for i, cell in enumerate(column.cells) if cell != ""]
    if not filled or filled[-1] + 1 == len(table.rows):
        return table
    if column.role in (Role.OPENED, Role.DATE, Role.LATER, Role.OTHER_DATE):
        return table
    last = table.lines[filled[-1]]
    table.reading.note(f"Column {column.label} ends at line {last}; later rows were left out.")
    return table.keep(i <= filled[-1] for i in range(len(table.rows)))


def choices_of_parts(starts: list[int], noun: str) -> list[Choice]:
    """A choice for each part of a file, given the lines where the second and later ones start."""
    firsts = ["", *starts]
    lasts = [*(line - 1 for line in starts), ""]
    parts = enumerate(zip(firsts, lasts, strict=True), 1)
    choices = [choice(f"{noun} {i}", lines=f"{first or 1}-{last}") for i, (first, last) in parts]
    return choices[:_MAX_CHOICES]


def choices_of_values(column: Column) -> list[Choice]:
    """A choice for each of a column's most common values."""
    return [column.only([value]) for value, _ in column.tally.most_common(_MAX_CHOICES) if value]


def doubt_sum_over_categories(periods: Column, others: list[Column]) -> None:
    """Rows of one period may list the same failures for each service, or new and pending ones."""

    def pairs(column: Column) -> tuple[int, bool, int]:
        distinct = len(set(zip(periods.cells, column.cells, strict=True)))
        return distinct, column.role is Role.SEVERITY, -len(column.tally)

    reading = periods.table.reading
    others = [column for column in others if column is not periods and not column.holds_dates]
    if len(periods.tally) == len(periods.cells) or not others or reading.options.all_rows:
        return
    category = max(others[:50], key=pairs)
    # A failure has one severity, so CASRE's rows for each can be added, unless one is their total.
    adds_up = category.role is Role.SEVERITY and not category.holding(f"{_NEW_OR_ALL}.*")
    if pairs(category)[0] > len(periods.tally) and not (adds_up or asked_about(category)):
        values = sorted(category.tally, key=lambda value: not re.match(_NEW_OR_ALL, words(value)))
        choices = [category.only([value]) for value in values[:_MAX_CHOICES]]
        choices.insert(2, choice("the sum of all rows", all_rows=True))
        reading.warn(
            f"The periods repeat for {listed(map(show, values), most=4)} in column "
            f"{category.label}, and their counts were added up. That is right (--all-rows) only "
            "if no failure is in two rows.",
            *choices,
            recounts=True,
        )


def _group_changing_at(table: Table, rows: Array) -> Column | None:
    """A column whose value changes at these rows and no others."""
    for column in table.columns[:50]:
        cells = column.cells
        changes = [i for i in range(1, len(cells)) if cells[i] != cells[i - 1]]
        if changes == rows.tolist() and len(set(cells)) == len(changes) + 1:
            return column
    return None


def _doubt_restarts(column: Column) -> bool:
    """Warn of a counter or time that mostly rises, but starts again a few times."""
    table, steps = column.table, np.diff(column.values)
    rows = np.flatnonzero(steps < 0) + 1
    if not 0 < len(rows) <= len(table.rows) / 3 - 1 or (steps > 0).mean() < 0.5:
        return False
    lines = [table.lines[i] for i in rows]
    group = _group_changing_at(table, rows)
    is_counter = (column.steps == 1).mean() >= 0.7 and column.values[rows].max() <= 1
    if not (group.role is not Role.PERIOD if group else is_counter):  # months restart each year
        return False
    cause = f"starts again at line {listed(lines)}, so the table may hold several data sets"
    choices = choices_of_values(group) if group else choices_of_parts(lines, "part")
    is_the_log = column.role is Role.CLOCK and not table.having(Role.GAP, Role.TIME)
    if group and is_the_log and not (table.reading.options.kind or table.reading.options.column):
        raise AmbiguousFileError(f"column {column.label} {cause} (--where)", *choices)
    column.warn(cause, *choices)
    return True


def check_one_log(table: Table) -> None:
    """Warn if the rows seem to be about more than one system."""
    if not any(column.holds_dates for column in table.columns):
        rising = [c for c in table.numeric[:50] if c.role in _RISING or not c.role and c.index < 2]
        if any(map(_doubt_restarts, rising)):
            return
    systems = table.having(Role.SYSTEM)
    if systems and not any(map(asked_about, systems)):
        names = list(dict.fromkeys(plain(name) for name in systems[0].tally if name))
        if len(names) > 1:
            cause = f"holds {listed(map(show, names), most=4)}, which were taken as one data set"
            systems[0].warn(cause, *choices_of_values(systems[0]))
