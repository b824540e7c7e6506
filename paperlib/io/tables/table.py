"""A table, and what can be asked of each of its columns."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.failures.calendar import timestamp
from paperlib.io import dates, numbers, order
from paperlib.io.characters import plain
from paperlib.io.dates import Dates
from paperlib.io.formats.grid import cell_at, is_value
from paperlib.io.headers import OF_VALUES, Role, is_count_symbol, role_of, words
from paperlib.io.numbers import Numbers
from paperlib.io.outcomes import (
    AmbiguousFileError,
    Cell,
    Choice,
    Reading,
    Row,
    as_text,
    choice,
    listed,
    show,
)
from paperlib.io.written_dates import is_date

_ID_NAME = r"\b(id|number|num|no|nr|ref|reference)$"
_SAMPLE = 50
_ISSUE_KEY = re.compile(r"[A-Z][A-Z0-9_]*-[0-9]+")
_SUM = re.compile(r"\b(ac)?cum|kumul|running|total|so far|to date|\bsum\b")


@dataclass(frozen=True)
class Table:
    names: list[str]
    """The header's cells. Empty if there is no header."""
    rows: list[Row]
    reading: Reading
    banner: list[str] = field(default_factory=list)
    """The lines of title above it."""
    delimiter: str | None = None
    named_by: str = "its header"
    """Where the names are from."""

    @cached_property
    def columns(self) -> list["Column"]:
        width = len(self.names) or max(len(row.cells) for row in self.rows)
        return [Column(self, index) for index in range(width)]

    @cached_property
    def lines(self) -> list[int]:
        return [row.line for row in self.rows]

    @property
    def numeric(self) -> list["Column"]:
        return [column for column in self.columns if column.holds_numbers]

    def having(self, *roles: Role) -> list["Column"]:
        """The columns in the first of these roles that any column has."""
        for role in roles:
            if found := [column for column in self.columns if column.role is role]:
                return found
        return []

    def keep(self, wanted: Iterable[bool]) -> "Table":
        return replace(self, rows=list(compress(self.rows, wanted)))

    def find(self, flag: str, name: str) -> "Column":
        """The column that an option gives by its name, or by its number from 1."""
        found = self.find_all(flag, name)
        if len(found) > 1:
            numbers = listed(column.number for column in found)
            raise AmbiguousFileError(f"{flag} {name!r} does not name one column, but {numbers}")
        return found[0]

    def find_all(self, flag: str, name: str) -> list["Column"]:
        """The same, where a name may repeat, as Jira's Labels does."""
        name = plain(name).strip()
        found = [column for column in self.columns if column.name.casefold() == name.casefold()]
        if not found and re.fullmatch("[0-9]{1,6}", name):
            found = [column for column in self.columns if column.number == str(int(name))]
        if not found and words(name):
            found = [column for column in self.columns if words(column.name) == words(name)]
        if not found:
            labels = listed((column.label for column in self.columns), most=30)
            raise AmbiguousFileError(f"{flag} {name!r} does not name a column; they are {labels}")
        return found


@dataclass(frozen=True, eq=False)
class Column:
    table: Table
    index: int

    @property
    def name(self) -> str:
        return self.table.names[self.index] if self.table.names else ""

    @property
    def number(self) -> str:
        return str(self.index + 1)

    @property
    def label(self) -> str:
        """How a sentence names it."""
        return show(self.name) if self.name else self.number

    @property
    def key(self) -> str:
        """How an option names it: by its name if that is plain and its own, or else by number."""
        is_own = [name.casefold() for name in self.table.names].count(self.name.casefold()) == 1
        is_plain = re.fullmatch(r"[A-Za-z][\w. ]{0,30}", self.name, re.ASCII)
        return self.name if is_own and is_plain else self.number

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell_at(row, self.index) for row in self.table.rows]

    @cached_property
    def tally(self) -> Counter[str]:
        return Counter(map(as_text, self.cells))

    def holding(self, pattern: str) -> Counter[str]:
        """The tally of the cells whose words match a pattern."""
        return Counter({t: n for t, n in self.tally.items() if re.fullmatch(pattern, words(t))})

    def rows_with(self, texts: Container[str]) -> Array:
        return np.array([as_text(cell) in texts for cell in self.cells], dtype=bool)

    def warn(self, predicate: str, *choices: Choice) -> None:
        """Warn in a sentence whose subject is this column."""
        self.table.reading.warn(f"Column {self.label} {predicate}.", *choices)

    def _mostly(self, test: Callable[[Cell], bool], share: float = 0.5) -> bool:
        sample = [cell_at(row, self.index) for row in self.table.rows[:_SAMPLE]]
        if role_of(self.name) is not None:
            sample = [cell for cell in sample if cell != ""]
        return sum(map(test, sample)) >= share * max(len(sample), 1)

    @cached_property
    def holds_dates(self) -> bool:
        """Numbers in the range of Unix time count, unless they are ids or `--kind` says no."""
        is_other = role_of(self.name) is Role.COUNT or re.search(_ID_NAME, words(self.name))
        may_be_unix = not is_other and self.table.reading.options.kind not in ("gaps", "times")
        return self._mostly(is_date) or (may_be_unix and self._mostly(dates.is_unix_time, 0.9))

    @cached_property
    def holds_durations(self) -> bool:
        return self._mostly(numbers.is_duration)

    @property
    def holds_issue_keys(self) -> bool:
        """Whether its cells are like APP-12."""
        return all(_ISSUE_KEY.fullmatch(as_text(cell)) for cell in self.cells[:20])

    @cached_property
    def holds_numbers(self) -> bool:
        """Durations count, unless they may be the time of day that goes with a date."""
        if self.holds_durations:
            dated = any(column.holds_dates for column in self.table.columns)
            return not dated or role_of(self.name) in (Role.GAP, Role.LENGTH)
        return self._mostly(numbers.is_number)

    @cached_property
    def role(self) -> Role | None:
        """What its name says, as far as its cells bear that out."""
        role = role_of(self.name)
        if self.holds_dates:
            if role in (Role.OPENED, Role.LATER):
                return role
            return Role.DATE if role or not self.table.names else Role.OTHER_DATE
        if role in (Role.OPENED, Role.DATE):
            return self._role_without_dates(role)
        if role in OF_VALUES and not self.holds_numbers:
            return None
        if role is Role.TOTAL and is_count_symbol(self.name) and not self.hardly_falls:
            return Role.COUNT
        return role

    def _role_without_dates(self, role: Role) -> Role | None:
        """The role of a column that is named for dates, but holds none that we know as text."""
        first = next((cell for cell in self.cells if cell != ""), "")
        if dates.from_number(first) or (not self.holds_numbers and re.search(r"\d", str(first))):
            return role
        if not self.holds_numbers:
            return None
        if role is Role.DATE:
            return Role.PERIOD
        return Role.COUNT if self._is_found_beside_fixed() else None

    def _is_found_beside_fixed(self) -> bool:
        """Whether this is a table like "Week, Opened, Closed", which counts both in each period."""
        first, *others = self.table.columns
        is_periodic = first.holds_dates or role_of(first.name) is Role.PERIOD
        fixed = any(role_of(each.name) is Role.LATER and each.holds_numbers for each in others)
        return is_periodic and fixed and self.is_whole and len(set(first.cells)) == len(first.cells)

    @cached_property
    def values(self) -> Array:
        """Its numbers, read leniently, with NaN for other cells. `numbers` reads them strictly."""
        return numbers.glance(self.cells, self.table.reading.options.decimal_mark)

    @cached_property
    def steps(self) -> Array:
        """From each readable value to the next."""
        return np.diff(self.values[~np.isnan(self.values)])

    @property
    def never_falls(self) -> bool:
        return bool((self.steps >= 0).all())

    @cached_property
    def misprints(self) -> list[int]:
        """The few rows that break the order of a column which otherwise increases."""
        return order.misprints(self.values)

    @property
    def hardly_falls(self) -> bool:
        return self.never_falls or bool(self.misprints)

    @property
    def rises(self) -> bool:
        return bool((self.steps > 0).all())

    @property
    def is_monotone(self) -> bool:
        """Whether it moves, and only one way, as running totals do in either order of the rows."""
        return bool(self.steps.any()) and (self.never_falls or bool((self.steps <= 0).all()))

    @property
    def is_named_total(self) -> bool:
        """Whether it is a running sum by its name, and its values bear that out."""
        return bool(_SUM.search(words(self.name))) and (self.is_monotone or bool(self.misprints))

    @property
    def is_whole(self) -> bool:
        """Whether it could count something."""
        return not self.holds_durations and not (self.values % 1 > 0).any()

    @property
    def counts_up(self) -> bool:
        """Whether it is 1, 2, 3, ... or 0, 1, 2, ..."""
        return self.steps.size > 0 and self.values[0] in (0, 1) and bool((self.steps == 1).all())

    @property
    def is_evenly_spaced(self) -> bool:
        steps = self.steps
        return steps.size > 2 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-6, atol=0)

    @cached_property
    def stamps(self) -> Array:
        """Its first few thousand dates in seconds, read leniently, with NaN for what is unread."""
        cells = self.cells[:5000]
        written = [cell for cell in cells if is_date(cell) or dates.from_number(cell)]
        stamps: dict[Cell, float] = {}
        quietly = Reading(self.table.reading.options)
        with suppress(InputError, IndexError):
            found = dates.dates(written, range(len(written)), self.name, quietly)
            stamps = dict(zip(written, map(timestamp, found.values), strict=True))
        return np.array([stamps.get(cell, np.nan) for cell in cells])

    @property
    def has_times_of_day(self) -> bool:
        """Whether its dates have more times of day than summer time explains."""
        return len(np.unique(self.stamps % 86_400)) > 2

    @property
    def is_regular(self) -> bool:
        """Whether its dates mostly follow each other as periods do, with as many rows for each."""
        stamps, rows = np.unique(self.stamps, return_counts=True)
        steps = np.diff(stamps)
        is_balanced = len(steps) > 1 and len(set(rows[1:-1])) == 1
        return is_balanced and bool((steps < 1.2 * steps.min()).mean() > 0.7)

    def numbers(self) -> Numbers:
        table = self.table
        nearby = []
        if table.delimiter == ";":  # elsewhere a stray "2.1" is a version, not a convention
            cells = (str(cell) for row in table.rows[:1000] for cell in row.cells)
            nearby = [cell for cell in cells if re.fullmatch(r"\d+[.,]\d\d?", cell)]
        mark = numbers.decimal_mark(self.cells, table.lines, nearby, table.delimiter, table.reading)
        try:
            return numbers.numbers(self.cells, table.lines, mark)
        except AmbiguousFileError as refusal:
            unread = [cell for cell in self.tally if not is_value(cell)]  # blanks, or "n/a"
            refusal.choices = (self.without(unread),) if 0 < len(unread) <= 3 else ()
            raise

    def only(self, values: list[str], meaning: str = "") -> Choice:
        """The reading of the rows that have one of these values."""
        meaning = meaning or f"the rows with {listed(map(show, values))} in column {self.label}"
        return choice(meaning, where=tuple(f"{self.key}={value}" for value in values))

    def without(self, values: Iterable[Cell]) -> Choice:
        """The reading of the rows that have none of these values."""
        texts = list(map(as_text, values))
        quoted = listed(show(text) if text else "a blank" for text in texts)
        where = tuple(f"{self.key}!={text}" for text in texts)
        return choice(f"the rows without {quoted} in column {self.label}", where=where)

    def without_blanks(self) -> tuple[Choice, ...]:
        """The reading without the rows where a blank or a 0 stands for a missing value."""
        return (self.without(missing),) if (missing := self.holding("0?")) else ()

    def dates(self) -> Dates:
        return dates.dates(self.cells, self.table.lines, self.name, self.table.reading)
