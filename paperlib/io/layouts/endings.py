"""Rows that mark the end of observation, and are not failures."""

import re
from itertools import compress
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.io.headers import Role, words
from paperlib.io.options import condition
from paperlib.io.outcomes import Choice, as_text, choice, listed, show
from paperlib.io.tables.selection import choices_of_values, matching
from paperlib.io.tables.table import Column, Table

_END_OF_TEST = (
    r"end( of)?( the)? (test|testing|observation|study|log|data)"
    r"|(test|testing|observation) (end|ended|stopped)|(right )?censored|no failure"
)
_END = re.compile(rf"{_END_OF_TEST}|end|ende|stop|censor(ing)?|suspen(sion|ded)|truncated")
_START = re.compile(r"((test|observation) )?(start|begin)( of (test|observation))?")
_FAILURE = re.compile(r"f|fail(ure|ed)?|fault|repair|event|crash|error|defect|bug|true|yes")


class Marks(NamedTuple):
    column: Column
    ends: Array
    """For each row, whether it is censored, and so not a failure."""


def is_end(text: str) -> bool:
    """Whether a cell says that observation ended, and could hardly mean anything else."""
    return bool(re.fullmatch(f"{_END_OF_TEST}|end", words(text)))


def is_flag(column: Column) -> bool:
    """Whether a column is 0 or 1, and its last row alone differs."""
    values = column.values
    if len(values) < 3 or not set(values.tolist()) <= {0, 1}:
        return False
    return bool((values[:-1] != values[-1]).all())


def _by_digits(column: Column) -> Array | None:
    """An event column has 0 where there is no failure, and a censoring column has 1."""
    if words(column.name) == "indicator":
        found = column.numbers()
        found.refuse(~np.isin(found.values, (0, 1)), "the indicator {} is not 0 or 1")
    if not set(column.values.tolist()) <= {0, 1}:
        return None
    if column.role is Role.STATUS:
        return column.values == 0 if is_flag(column) and column.values[-1] == 0 else None
    return column.values == (1 if column.role is Role.CENSORED else 0)


def _by_words(column: Column, dated: bool) -> Array | None:
    """Words like End. Among dates, "Suspended" or "Stop" may well be an issue's status."""
    texts = {text: words(text) for text in column.tally}
    said = set(texts.values())
    if said <= {"true", "false", "yes", "no"} and column.role in (Role.EVENT, Role.CENSORED):
        wanted = {"true", "yes"} if column.role is Role.CENSORED else {"false", "no"}
    elif said in ({"f", "s"}, {"f", "c"}, {"f", "e"}):
        wanted = said - {"f"}
    elif dated and column.role is not Role.EVENT:
        wanted = set(filter(is_end, said))
    else:
        wanted = set(filter(_END.fullmatch, said))
    if column.role is Role.EVENT:
        wanted |= set(filter(_START.fullmatch, said))
    return column.rows_with({text for text in texts if texts[text] in wanted}) if wanted else None


def _marks(table: Table, dated: bool) -> Marks | None:
    for role in (Role.EVENT, Role.CENSORED, Role.STATUS, Role.TYPE):
        for column in table.having(role):
            if not column.holds_numbers:
                ends = _by_words(column, dated)
            elif role is Role.TYPE or (dated and role is Role.STATUS):
                continue
            else:
                ends = _by_digits(column)
            if ends is not None and not (dated and column.holds_numbers and ends.all()):
                return Marks(column, ends)
    return None


def marks_events(table: Table) -> bool:
    """Whether a column says that the last row, and no other, ends the observation."""
    marks = _marks(table, dated=False)
    return marks is not None and bool(marks.ends[-1]) and not marks.ends[1:-1].any()


def possible_end(table: Table, main: Column) -> Choice | None:
    """The reading in which the last row is the end, if some column sets it apart."""
    for column in table.columns[:50]:
        last = as_text(column.cells[-1])
        if column is main or len(table.rows) < 3 or column.tally[last] > 1:
            continue
        dated = main.holds_dates
        is_word = is_end(last) if dated else _END.fullmatch(words(last))
        may_flag = not dated and column.role not in (Role.SEVERITY, Role.CODE)
        if is_word or (may_flag and is_flag(column)):
            return choice("the last row as the end", end_row=f"{column.key}={last}")
    return None


def _doubt_unmarked(table: Table, main: Column) -> None:
    if ending := possible_end(table, main):
        cause = f"Line {table.lines[-1]} was counted as a failure, but may mark the end."
        return table.reading.warn(cause, ending)
    statuses = [] if main.holds_dates else table.having(Role.STATUS)
    for column in table.having(Role.EVENT) + statuses:
        if not (column.holds_numbers and column.rises):
            _doubt_other_events(column, list(column.tally), is_marked=False)


def _doubt_other_events(column: Column, counted: list[str], is_marked: bool) -> None:
    """Beside failures, a column may list restarts, or an end that we do not know by its name."""
    others = [event for event in counted if not _FAILURE.fullmatch(words(event))][:4]
    if len(counted) > 1 and others and len(others[0].split()) < 3:  # titles are longer
        ends = [choice(f"{show(e)} as the end", end_row=f"{column.key}={e}") for e in others]
        choices = [column.without([event]) for event in others] if is_marked else ends
        column.warn(f"holds {listed(map(show, others))}, which were counted as failures", *choices)


def failed_rows(table: Table, main: Column, dated: bool) -> Array:
    """For each row, whether it is a failure."""
    reading = table.reading
    asked = reading.options.end_row
    if asked is not None:
        ends = matching(table, "--end-row", condition("--end-row", asked))
        if not ends.any():
            raise InputError(f"no row meets --end-row {asked!r}")
        source = f"--end-row {show(asked)}"
    elif marks := _marks(table, dated):
        column, ends = marks
        source = f"column {column.label}"
        if column.role is Role.EVENT and not column.holds_numbers:
            counted = sorted(set(map(as_text, compress(column.cells, ~ends))))
            _doubt_other_events(column, counted, is_marked=True)
        is_doubtful = column.holds_numbers if dated else words(column.name) != "indicator"
        if ends[1:-1].any() and is_doubtful:
            cause = "marks rows before the last as no failures, as in the lifetimes of many units"
            column.warn(cause, *choices_of_values(column) if dated else ())
    else:
        _doubt_unmarked(table, main)
        return np.ones(len(table.rows), dtype=bool)
    if ends.any():
        lines = listed(table.lines[i] for i in np.flatnonzero(ends))
        reading.note(f"By {source}, time was observed without a failure at line {lines}.")
    return ~ends
