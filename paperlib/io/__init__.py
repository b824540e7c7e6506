"""Read a failure log from a user's file. Recognise; do not guess.

    bytes -> `formats` -> rows -> `tables` -> a table -> `layouts` -> roles -> `logs` -> a log

Each step may add a note, warn of another reading, or refuse: see `outcomes` and `messages`.
"""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from paperlib.errors import InputError
from paperlib.failures import bundled, units
from paperlib.failures.log import WARNING, FailureLog
from paperlib.io.formats import archives, open_content
from paperlib.io.layouts import layout_of
from paperlib.io.logs import log_of
from paperlib.io.logs.end import with_end
from paperlib.io.logs.unit import standard
from paperlib.io.messages import Messages
from paperlib.io.options import Options, conditions, flag
from paperlib.io.outcomes import AmbiguousFileError, Reading
from paperlib.io.tables import table_in
from paperlib.io.tables.selection import without_misprints
from paperlib.io.tables.table import Table

_FOR_ANY_LOG = {"unit", "end"}


def read(
    path: str | os.PathLike[str],
    *,
    column: str | int | None = None,
    kind: str | None = None,
    sheet: str | None = None,
    unit: str | None = None,
    day_first: bool | None = None,
    decimal: str | None = None,
    start: str | None = None,
    end: float | str | None = None,
    all_rows: bool = False,
    time_column: str | int | None = None,
    time_kind: str | None = None,
    where: str | Iterable[str] | Mapping[str, Any] | None = None,
    end_row: str | None = None,
    lines: str | tuple[int, int] | None = None,
    delimiter: str | None = None,
    quotes: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    file_unit: str | None = None,
    blocks: int | None = None,
    across: bool = False,
    visible_rows: bool = False,
    sort: str | int | None = None,
    id_column: str | int | None = None,
) -> FailureLog:
    """Read gaps, times, counts per period or dates from text, a workbook, JSON, XML or an archive.

    The options are those of `paperlib data`, and are needed only where the file is ambiguous.
    The log's `notes` name its layout and say what was assumed or left out. Its `warnings` are
    the notes about another reading that would change the result.

    Raises:
        ValueError: naming the file, the line and the cause, with a command for each reading.
    """
    options = Options(
        column=None if column is None else str(column),
        kind=kind,
        sheet=sheet,
        unit=unit,
        day_first=day_first,
        decimal=decimal,
        start=start,
        end=end,
        all_rows=bool(all_rows),
        time_column=None if time_column is None else str(time_column),
        time_kind=time_kind,
        where=conditions(where),
        end_row=end_row,
        lines="-".join(map(str, lines)) if isinstance(lines, tuple | list) else lines,
        delimiter=delimiter,
        quotes=quotes,
        encoding=encoding,
        date_format=date_format,
        file_unit=file_unit,
        blocks=blocks,
        across=bool(across),
        visible_rows=bool(visible_rows),
        sort=None if sort is None else str(sort),
        id_column=None if id_column is None else str(id_column),
    )
    try:
        content = archives.content_of(Path(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    attempt = partial(_attempt, content, Path(path).name)
    reading = Reading(options)
    try:
        log = attempt(reading)
    except InputError as error:
        raise InputError(Messages(os.fspath(path), reading, attempt).refusal(error)) from None
    warnings = Messages(os.fspath(path), reading, attempt).warnings(log)
    return replace(log, notes=tuple(dict.fromkeys([*log.notes, *warnings])))


def load_or_read(source: str, **options: Any) -> FailureLog:
    """A bundled log if `source` names one, or else the log in that file."""
    given = {name: value for name, value in options.items() if value is not None}
    if not bundled.is_bundled(source) and (os.path.exists(source) or re.search(r"[./\\]", source)):
        return read(source, **given)
    log = bundled.load(source)
    asked = Options(**given)
    if extra := sorted(asked.given().keys() - _FOR_ANY_LOG):
        raise InputError(f"{flag(extra[0])} is for files; {source} is a bundled set")
    reading = Reading(asked)
    log = _finished(log, reading)
    return replace(log, notes=(*log.notes, *(WARNING + doubt.cause for doubt in reading.doubts)))


def _attempt(content: bytes, name: str, reading: Reading) -> FailureLog:
    reading.options.check()
    try:
        opened = open_content(content, reading)
        if isinstance(opened, FailureLog):
            return _finished(_saved(opened, name, reading), reading)
        log = _log_in(table_in(opened, reading))
    except MemoryError:
        raise InputError("it is too large for this computer's memory") from None
    return _finished(replace(log, name=name), reading)


def _log_in(table: Table) -> FailureLog:
    try:
        return log_of(layout_of(table))
    except AmbiguousFileError as refusal:
        if refusal.line is not None:
            refusal.choices = (*without_misprints(table), *refusal.choices)
        raise


def _saved(log: FailureLog, name: str, reading: Reading) -> FailureLog:
    """A log that `paperlib data --json` wrote has been read already."""
    if unused := sorted(reading.options.given().keys() - _FOR_ANY_LOG):
        reading.warn(f"The file is a finished log, so {flag(unused[0])} was not used.")
    return replace(log, name=name) if log.name == FailureLog.name else log


def _finished(log: FailureLog, reading: Reading) -> FailureLog:
    """Convert to the unit asked for, set the end, and attach the notes."""
    unit = standard(reading.options.unit) or log.unit
    if log.unit not in (unit, units.UNKNOWN):
        reading.note(f"Times were converted from {log.unit} to {unit}.")
    log = with_end(log.in_unit(unit), reading)
    notes = tuple(dict.fromkeys([*log.notes, *reading.notes]))
    return replace(log, notes=notes, resolution=log.step)
