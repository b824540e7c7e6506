"""The parser's options, and how they are spelled on the command line."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from paperlib.errors import InputError, whole

KINDS = ("gaps", "times", "counts", "cumulative-counts", "dates")
TIME_KINDS = ("ends", "starts", "lengths", "numbers", "rows")
QUOTES = ("standard", "backslash", "none")
DECIMAL_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ","}

BLANKS = " "
"""The delimiter that stands for any run of spaces and tabs."""
WHOLE_LINES = "\0"
"""The delimiter of a single column: no text holds it."""
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "bar": "|"}
DELIMITERS |= {"space": BLANKS, "none": WHOLE_LINES}


class Condition(NamedTuple):
    column: str
    value: str
    equal: bool


def condition(flag: str, text: str) -> Condition:
    """Parse COLUMN=VALUE or COLUMN!=VALUE."""
    column, sign, value = text.partition("=")
    if not sign or not column.removesuffix("!"):
        raise InputError(f"{flag} {text!r} is not COLUMN=VALUE or COLUMN!=VALUE")
    return Condition(column.removesuffix("!"), value.strip(), equal=not column.endswith("!"))


def conditions(where: str | Iterable[str] | Mapping[str, Any] | None) -> tuple[str, ...]:
    """The `where` of `read` as the command line has it."""
    if isinstance(where, Mapping):
        return tuple(f"{column}={value}" for column, value in where.items())
    return (where,) if isinstance(where, str) else tuple(map(str, where or ()))


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


@dataclass(frozen=True)
class Options:
    """The arguments of `read`. What is not given is inferred from the file."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    quotes: str | None = None
    lines: str | None = None
    blocks: int | None = None
    across: bool = False
    visible_rows: bool = False
    where: tuple[str, ...] = ()
    all_rows: bool = False
    sort: str | None = None
    column: str | None = None
    kind: str | None = None
    time_column: str | None = None
    time_kind: str | None = None
    id_column: str | None = field(default=None, kw_only=True)
    end_row: str | None = None
    decimal: str | None = None
    day_first: bool | None = None
    date_format: str | None = None
    file_unit: str | None = None
    unit: str | None = None
    start: str | None = None
    end: float | str | None = None

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> "Options":
        """From the arguments of `read`, which may be numbers, pairs or mappings."""
        given = {option.name: arguments[option.name] for option in fields(cls)}
        for name in ("column", "time_column", "id_column", "sort"):
            given[name] = None if given[name] is None else str(given[name])
        for name in ("across", "visible_rows", "all_rows"):
            given[name] = bool(given[name])
        if isinstance(given["lines"], tuple | list):
            given["lines"] = "-".join(map(str, given["lines"]))
        given["where"] = conditions(given["where"])
        return cls(**given)

    def check(self) -> None:
        """Refuse a value that is invalid whatever the file holds."""
        allowed = {"kind": KINDS, "time_kind": TIME_KINDS, "quotes": QUOTES}
        for name, values in allowed.items():
            value = getattr(self, name)
            if value is not None and value not in values:
                raise InputError(f"{flag(name)} {value!r} is not one of {', '.join(values)}")
        if self.decimal is not None and self.decimal not in DECIMAL_MARKS:
            raise InputError(f"--decimal {self.decimal!r} is not 'point' or 'comma'")
        if self.separator is not None and (len(self.separator) != 1 or self.separator in '"\\\r\n'):
            raise InputError(
                f"--delimiter {self.delimiter!r} is not one character, "
                "or comma, semicolon, tab, bar, space or none"
            )
        if self.blocks is not None:
            whole("--blocks", self.blocks, 1)
        if self.across and self.blocks is None:
            raise InputError("--across goes with --blocks")
        if self.time_kind == "rows" and self.time_column is not None:
            raise InputError("--time-kind rows takes no --time-column")

    @property
    def separator(self) -> str | None:
        """The delimiter as a character."""
        return None if self.delimiter is None else DELIMITERS.get(self.delimiter, self.delimiter)

    @property
    def decimal_mark(self) -> str | None:
        return DECIMAL_MARKS.get(self.decimal or "")

    @property
    def line_range(self) -> range:
        """The numbers of the lines to read."""
        found = re.fullmatch(r" *(\d{0,12}) *[-:] *(\d{0,12}) *", self.lines or "-")
        numbers = range(int(found[1] or 1), int(found[2] or 10**12) + 1) if found else range(0)
        if not numbers or numbers.start < 1:
            raise InputError(f"--lines {self.lines!r} is not a range such as 5-40, 5- or -40")
        return numbers

    def given(self) -> dict[str, Any]:
        """The options that differ from their defaults."""
        values = {option: getattr(self, option.name) for option in fields(self)}
        return {option.name: value for option, value in values.items() if value != option.default}

    def plus(self, more: "Options") -> "Options":
        """These options with `more` on top. Conditions add up."""
        return replace(replace(self, **more.given()), where=self.where + more.where)

    def words(self) -> list[str]:
        """The options as they are typed.

        >>> Options(kind="dates", day_first=False, where=("Type=Bug",)).words()
        ['--where', 'Type=Bug', '--kind', 'dates', '--month-first']
        """
        words = []
        for name, value in self.given().items():
            if name == "day_first":
                words.append("--day-first" if value else "--month-first")
            elif value is True:
                words.append(flag(name))
            else:
                for each in value if name == "where" else [value]:
                    words += [flag(name), str(each)]
        return words
