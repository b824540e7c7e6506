"""Which column gives the periods of grouped data, and whether by their ends or their lengths."""

import re

import numpy as np

from paperlib.errors import InputError
from paperlib.io.headers import OF_TIMES, Role, words
from paperlib.io.layouts.layout import Clock
from paperlib.io.outcomes import AmbiguousFileError, Choice, choice, listed
from paperlib.io.tables.selection import doubt_sum_over_categories, oldest_first
from paperlib.io.tables.table import Column

DATES = (Role.OPENED, Role.DATE, Role.OTHER_DATE)
_READ_AS = "was read as the periods'"
BY_ROWS = choice("one period per row", time_kind="rows")
_AS_ENDS = choice("the periods' ends", time_kind="ends")
_AS_LENGTHS = choice("the periods' lengths", time_kind="lengths")
_AS_NUMBERS = choice("the periods' numbers", time_kind="numbers")


def is_sum_of(sums: Column, steps: Column) -> bool:
    """Whether one column is the running sum of another, apart from rounding and a few misprints."""
    agree = np.isclose(np.diff(sums.values, prepend=0), steps.values, rtol=0.02)
    return len(agree) > 2 and bool(agree.mean() > 0.7) and bool(steps.values[1:].any())


def is_dated(column: Column) -> bool:
    if column.holds_dates or column.role in (Role.OPENED, Role.DATE):
        return True
    if not column.holds_numbers:
        return column.table.reading.options.date_format is not None
    compact = re.compile(r"(19|20)\d\d[01]\d[0-3]\d(\.0)?")
    return all(compact.fullmatch(str(cell)) for cell in column.cells)


def _as_clock(column: Column) -> Choice:
    return choice(f"the periods in column {column.label}", time_column=column.key)


def _named_clock(others: list[Column]) -> Column | None:
    """The column whose name suggests periods. Dates come first, then times, then numbers."""

    def having(*roles: Role) -> list[Column]:
        return [column for role in roles for column in others if column.role is role]

    times = having(Role.TIME, Role.CLOCK)
    ranked = [
        *having(*DATES),
        *[column for column in times[:1] if column.rises],
        *having(Role.LENGTH, Role.GAP),
        *times,
        *having(Role.PERIOD),
    ]
    if not ranked:
        return None
    first = ranked[0]
    rivals = [c for c in having(first.role or Role.DATE) if c is not first and not is_dated(c)]
    if first.role is Role.OTHER_DATE:
        rivals += having(Role.TIME, Role.CLOCK, Role.PERIOD)
    if rivals:
        cause = f"is where the periods were taken from, not {listed(c.label for c in rivals)}"
        first.warn(cause, *map(_as_clock, rivals[:4]), BY_ROWS)
    return first


def _rows_as_periods(counts: Column, others: list[Column]) -> Clock:
    reading = counts.table.reading
    text = "No column is known to give the periods, so the order of the rows was taken as time."
    unknown = [column for column in others if not (column.holds_numbers and column.counts_up)]
    rising = [column for column in unknown if column.holds_numbers and column.rises]
    if rising or (unknown and unknown == others):
        reading.warn(text, *map(_as_clock, rising[:6]))
    else:
        reading.note("Each row was taken as one period, one unit of time long.")
    return Clock(None, "rows")


def _kind_of_numbers(column: Column) -> str:
    if not (np.abs(column.steps) == 1).any():  # days 25, 50, ... mark the ends of periods
        return "ends"
    if (column.steps > 1).any() and column.values[0] > 190_000:
        cause = "may join a year with a week or month, as in 202452"
        column.warn(f"{cause}; its jumps were taken as periods without failures", BY_ROWS)
    return "numbers"


def _kind_of_lengths(column: Column) -> str:
    if column.role is Role.GAP and (column.counts_up or column.is_evenly_spaced):
        return "ends"  # "Time interval" 1, 2, 3, ...
    if column.rises and len(column.cells) > (2 if column.role is Role.GAP else 3):
        column.warn(f"{_READ_AS} lengths, but rises throughout", _AS_ENDS)
    return "lengths"


def _kind_of_rising_times(column: Column, counts: Column, is_srats: bool) -> str:
    if column.values[0] == 0 and counts.values[0] > 0 and column.steps.size:
        column.warn(f"{_READ_AS} starts, because it has failures at time 0", _AS_ENDS)
        return "starts"
    if column.is_evenly_spaced:
        if column.values[0] > 3 * column.steps[0]:
            column.warn(f"{_READ_AS} ends, which makes the first much the longest", _AS_NUMBERS)
    elif is_srats:
        column.warn(f"{_READ_AS} ends, because it rises; SRATS has lengths there", _AS_LENGTHS)
    elif 1 < len(column.cells) < 6 and words(column.name) == "time":  # six do once in 720 times
        column.warn(f"{_READ_AS} ends, but so few lengths could rise by chance", _AS_LENGTHS)
    return "ends"


def _kind_of_times(column: Column, counts: Column) -> str:
    """A column like "Time" holds the periods' ends if it rises, and otherwise may hold lengths."""
    table = column.table
    is_srats = (words(column.name), words(counts.name)) == ("time", "fault")
    if column.rises:
        return _kind_of_rising_times(column, counts, is_srats)
    if column.role is Role.TIME:
        return "ends"
    if is_srats or not column.steps.any():
        return "lengths"
    if table.having(Role.PERIOD) and counts.role is not None:
        if column.never_falls:
            column.warn(f"{_READ_AS} lengths, but never falls", _AS_ENDS)
        return "lengths"
    raise AmbiguousFileError(
        f"column {column.label} is not after the one above it, "
        "so it may hold the periods' lengths and not their ends (--time-kind)",
        _AS_LENGTHS,
        _AS_ENDS,
        *oldest_first(column),
        line=table.lines[int(np.argmax(np.diff(column.values) <= 0)) + 1],
    )


def _kind_of(column: Column, counts: Column) -> str:
    if is_dated(column):
        return "ends" if re.search(r"\bend(ing|ed)?\b", words(column.name)) else "starts"
    if column.role in (Role.PERIOD, Role.INDEX):
        return _kind_of_numbers(column)
    if column.role in (Role.LENGTH, Role.GAP):
        return _kind_of_lengths(column)
    return _kind_of_times(column, counts)


def clock_for(counts: Column, sums: Column | None = None) -> Clock:
    """The periods that go with a column of counts."""
    table = counts.table
    options = table.reading.options
    if options.time_kind == "rows":
        return Clock(None, "rows")
    others = [column for column in table.columns if column not in (counts, sums)]
    if options.time_column is not None:
        column = table.find("--time-column", options.time_column)
        if column is counts:
            raise InputError("--time-column names the column of counts")
    elif named := _named_clock(others):
        column = named
    elif not table.names and counts.index and others[0].holds_numbers and others[0].rises:
        column = others[0]
    elif options.time_kind is not None:
        raise AmbiguousFileError("--time-kind needs a --time-column", *map(_as_clock, others[:6]))
    else:
        return _rows_as_periods(counts, others)
    kind = options.time_kind or _kind_of(column, counts)
    numbering = [each for each in table.having(Role.PERIOD) if each not in (column, counts)]
    repeats = kind == "lengths" and numbering and numbering[0].never_falls
    if repeats or kind != "lengths":
        periods = numbering[0] if repeats else column
        doubt_sum_over_categories(periods, [c for c in others if c.role not in OF_TIMES])
    return Clock(column, kind, numbering[0] if repeats else None)
