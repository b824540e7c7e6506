"""The three outcomes: a file is read with notes, read with a warning, or refused."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from paperlib.errors import InputError
from paperlib.io.options import Options

Cell = str | float
"""Text, or a number that a workbook or JSON file stored as one."""


class Row(NamedTuple):
    line: int
    cells: list[Cell]
    text: str = ""
    """The line as it was written, if it was split at blanks."""


class Choice(NamedTuple):
    """Another way to read a file."""

    meaning: str
    """What it reads, in words that follow "For"."""
    options: Options
    """What it adds to the user's options."""


def choice(meaning: str, **options: Any) -> Choice:
    return Choice(meaning, Options(**options))


class Ambiguity(NamedTuple):
    cause: str
    choices: tuple[Choice, ...]


class AmbiguousFileError(InputError):
    """A file is ambiguous or invalid. `read` adds its name, first rows and suggested commands."""

    def __init__(self, cause: str, *choices: Choice, line: int | None = None) -> None:
        super().__init__(cause)
        self.choices = choices
        self.line = line


@dataclass
class Reading:
    """One attempt to read a file: the user's options, and the notes and warnings for them."""

    options: Options
    notes: list[str] = field(default_factory=list)
    doubts: list[Ambiguity] = field(default_factory=list)
    preview: list[Row] = field(default_factory=list)
    """The first rows as they were last understood, for a refusal to show."""
    place: str = "line"
    """What the number of a row counts: lines, or records."""
    date_order: str | None = None
    """The order of day, month and year in the file, which `--end` may follow."""
    size: int = 0
    """The bytes of the file when unpacked, as a measure of what another attempt would cost."""
    rows: int = 0
    """How many rows the table had before any were left out."""
    lists_its_pages: bool = False
    """Whether the file itself says if more records exist."""
    recounts: list[Choice] = field(default_factory=list)
    """The answers to a doubt about what a row counts. No command is offered without one."""

    def note(self, text: str) -> None:
        """Say what was assumed or left out."""
        self.notes.append(text)

    def warn(self, cause: str, *choices: Choice, recounts: bool = False) -> None:
        """Say that another reading would change the result."""
        if recounts and not self.recounts:
            self.recounts = list(choices)
            self.doubts = [each for each in self.doubts if not {*each.choices[:1]} & {*choices}]
        if all(doubt.cause != cause for doubt in self.doubts):
            self.doubts.append(Ambiguity(cause, choices))


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def show(cell: Cell) -> str:
    """A user's text as a message quotes it: on one line, short, and without control codes."""
    text = as_text(cell)
    return repr(text if len(text) <= 40 else f"{text[:40]}...")


def listed(items: Iterable[object], most: int = 8) -> str:
    """Items for a sentence.

    >>> listed(range(5), most=3)
    '0, 1, 2 and 2 more'
    """
    texts = list(map(str, items))
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


def tallied(names: Mapping[str, int]) -> str:
    """Names with their numbers, the most common first.

    >>> tallied({"Story": 2, "Bug": 6, "": 1})
    '6 Bug, 2 Story, 1 blank'
    """
    ranked = Counter(names).most_common()
    return listed((f"{count:,} {show(name)[1:-1] or 'blank'}" for name, count in ranked), most=20)


def several(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
