"""The text of warnings and refusals, with a command for each alternative reading of the file.

Each command is tried before it is offered, unless the file is too large for that.
"""

import os
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from paperlib.errors import InputError
from paperlib.failures.log import WARNING, FailureLog
from paperlib.io.options import Options
from paperlib.io.outcomes import AmbiguousFileError, Choice, Reading, as_text, several

TABLE = "the DataFrame"
MAX_OFFERS = 3
"""The number of commands suggested in all, however many warnings there are."""
MIN_TRIALS = 8
MAX_TRIALS = 60
TRIAL_BYTES = 4_000_000
"""How many bytes may be parsed again in order to try commands."""


@dataclass
class Caller:
    """The command that is reading a file."""

    words: list[str]
    """The command as it was typed, without its reading options."""
    with_commands: dict[str, str] = field(default_factory=dict)
    """For each warning, its wording with whole commands in place of options."""


_CALLER: ContextVar[Caller | None] = ContextVar("caller", default=None)


@contextmanager
def called_as(words: list[str]) -> Iterator[Caller]:
    """Within this block, messages offer this command in place of `paperlib data FILE`."""
    caller = Caller(words)
    token = _CALLER.set(caller)
    try:
        yield caller
    finally:
        _CALLER.reset(token)


def print_warnings(result: Any) -> None:
    """Print its `warnings` on standard error, each with the commands for its other readings."""
    caller = _CALLER.get() or Caller([])
    sys.stdout.flush()
    for warning in result.warnings:
        print(WARNING + caller.with_commands.get(warning, warning), file=sys.stderr)
    sys.stderr.flush()


def typed(words: Iterable[str], windows: bool = os.name == "nt") -> str | None:
    """Words quoted for a shell. None if one of them cannot be quoted safely."""
    words = list(words)
    if not all(word.isprintable() and len(word) < 1000 for word in words):
        return None
    if not windows:
        return shlex.join(words)
    # Even inside quotation marks, cmd or PowerShell gives these a meaning.
    if any(re.search(r'["“”„%$`]|!.*!|\\$', word) for word in words):
        return None
    return " ".join(word if re.fullmatch(r"[\w./:\\-]+", word) else f'"{word}"' for word in words)


class Offer(NamedTuple):
    choice: Choice
    log: FailureLog | None
    """What it gives, if it was tried."""


def _alike(one: FailureLog | None, other: FailureLog | None) -> bool:
    if one is None or other is None or (one.periods is None) != (other.periods is None):
        return False
    return (one.end, one.unit) == (other.end, other.unit) and np.array_equal(one.times, other.times)


def _printable(text: str, width: int) -> str:
    text = "".join(c if c.isprintable() else " " for c in text[: width + 1])
    return text if len(text) <= width else text[: width - 1] + "…"


def _preview(reading: Reading) -> list[str]:
    """The first rows, under the numbers of their columns."""
    rows = reading.preview[:6]
    if not rows:
        return []
    width = max(len(row.cells) for row in rows)
    shown = min(width, 7)
    grid = [["column", *map(str, range(1, shown + 1))]]
    for row in rows:
        cells = [_printable(as_text(cell), 20) for cell in row.cells[:shown]]
        place = f"{reading.place} {row.line}" if row.line else ""
        grid.append([place, *cells, *[""] * (shown - len(cells))])
    sizes = [max(map(len, column)) for column in zip(*grid, strict=True)]
    lines = ["  " + " | ".join(map(str.ljust, cells, sizes)).rstrip() for cells in grid]
    if width > shown:
        lines[0] += f" and {width - shown:,} more"
    return lines


class Messages:
    """The wording of one reading's outcome. `attempt` reads the same file with other options."""

    def __init__(
        self, path: str | None, reading: Reading, attempt: Callable[[Reading], FailureLog]
    ) -> None:
        self._is_table = path is None
        self._path = path = path or TABLE
        self._reading = reading
        self._attempt = attempt
        self._trials = min(MAX_TRIALS, TRIAL_BYTES // max(reading.size, 1))
        self._is_large = self._trials < MIN_TRIALS
        file = os.path.join(os.curdir, path) if path.startswith("-") else path
        self._caller = _CALLER.get() or Caller(["paperlib", "data", file])

    def warnings(self, log: FailureLog) -> list[str]:
        """The warning notes. They name only options, because they are stored with the data."""
        doubts = self._reading.doubts
        offers: list[list[Offer]] = []
        for doubt in doubts:
            given = [log, *(offer.log for earlier in offers for offer in earlier)]
            offers.append(self._offers(doubt.choices, unlike=given))
        # Each warning gets its best offer before any gets a second.
        ranks = sorted((rank, i) for i, each in enumerate(offers) for rank in range(len(each)))
        notes = []
        for i, doubt in enumerate(doubts):
            best = [offers[i][rank] for rank, owner in ranks[:MAX_OFFERS] if owner == i]
            advice = (f"For {c.meaning}, use {typed(c.options.words())}." for c, _ in best)
            warning = " ".join([doubt.cause, *advice])
            commands = "\n".join([doubt.cause, *map(self._command, best)])
            self._caller.with_commands[warning] = commands
            notes.append(WARNING + warning)
        return notes

    def refusal(self, error: InputError) -> str:
        """The cause, the first rows, and a command for each plausible reading."""
        if not isinstance(error, AmbiguousFileError):
            return f"{self._path}: {error}"
        line = "" if error.line is None else f", {self._reading.place} {error.line}"
        others = [each for doubt in self._reading.doubts for each in doubt.choices]
        offers = self._offers([*self._reading.recounts, *error.choices, *others], unlike=[])
        lines = [f"{self._path}{line}: {error}", *_preview(self._reading)]
        lines += [doubt.cause for doubt in self._reading.doubts]
        return "\n".join([*lines, *map(self._command, offers)])

    def _offers(self, choices: Iterable[Choice], unlike: list[FailureLog | None]) -> list[Offer]:
        """The choices that can be typed, that work, and that give different data."""
        offers: list[Offer] = []
        for offer in self._working({each.options: each for each in choices}.values(), depth=3):
            others = [*unlike, *(other.log for other in offers)]
            if not any(_alike(offer.log, other) for other in others):
                offers.append(offer)
            if len(offers) == MAX_OFFERS:
                break
        return offers

    def _working(self, choices: Iterable[Choice], depth: int) -> Iterator[Offer]:
        """Try each choice. If it is ambiguous too, combine it with each way to resolve that."""
        for choice in choices:
            options = self._reading.options.plus(choice.options)
            if options == self._reading.options or typed(options.words()) is None:
                continue
            if self._is_large:
                yield Offer(choice, None)
                continue
            if not self._trials:
                return
            self._trials -= 1
            trial = Reading(options)
            answers: Sequence[Choice]
            try:
                log = self._attempt(trial)
            except AmbiguousFileError as refusal:
                answers = trial.recounts or refusal.choices if depth > 1 else ()
            except InputError:
                continue
            else:
                if not (answers := trial.recounts):
                    yield Offer(choice, log)
            yield from self._working([_both(choice, answer) for answer in answers], depth - 1)

    def _command(self, offer: Offer) -> str:
        options: Options = self._reading.options.plus(offer.choice.options)
        command = typed([*self._caller.words, *options.words()])
        if self._is_table:
            command = f"read(table, {', '.join(f'{k}={v!r}' for k, v in options.given().items())})"
        result = ""
        if offer.log is not None:
            failures = several(len(offer.log), "failure")
            result = f" ({failures} in {offer.log.end:,.10g} {offer.log.unit})"
        return f"For {offer.choice.meaning}{result}:\n  {command or typed(options.words())}"


def _both(first: Choice, second: Choice) -> Choice:
    return Choice(f"{first.meaning}, and {second.meaning}", first.options.plus(second.options))
