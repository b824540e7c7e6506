"""The parser: from a user's file to a `FailureLog`. It accepts only layouts that it recognises.

`pipeline` has the steps. A file is read, read with a warning, or refused (`outcomes`), and a
warning or refusal comes with a command for each alternative reading (`messages`).
"""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from paperlib.errors import InputError
from paperlib.failures import bundled
from paperlib.failures.log import WARNING, FailureLog
from paperlib.io import pipeline
from paperlib.io.formats import archives
from paperlib.io.messages import Messages
from paperlib.io.options import Options, flag
from paperlib.io.outcomes import Reading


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
    """Read failure data from text, a workbook, JSON, XML or an archive.

    The file may hold times between failures, failure times, failure counts or dates. The options
    are those of `paperlib data`, and are needed only where the file is ambiguous.

    Parameters
    ----------
    path : str or path
        The file.
    column, kind
        The column with the failures, by name or number, and what it holds: "gaps" (times between
        failures), "times", "counts", "cumulative-counts" or "dates".
    time_column, time_kind
        The column that gives the periods, and how: "ends", "starts", "lengths", "numbers" or
        "rows".
    unit, file_unit
        The unit of time to convert to, and that of the file's numbers.
    start, end
        The date on which observation began, and the date or time at which it stopped.
    where, all_rows, id_column, end_row
        Which rows are failures. `where` takes "COLUMN=VALUE", several of those, or a mapping.
    sheet, lines, visible_rows, blocks, across, sort
        Where the table is, and the order of its rows.
    encoding, delimiter, quotes, decimal, day_first, date_format
        How its text, numbers and dates are written.

    Returns
    -------
    FailureLog
        Its `notes` name the layout, and say what was assumed or left out. Its `warnings` are the
        notes about another reading that would change the result.

    Raises
    ------
    ValueError
        It names the file, the line and the cause, with a command for each plausible reading.
    """
    options = Options.of(locals())
    try:
        content = archives.content_of(Path(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    attempt = partial(pipeline.parse, content, Path(path).name)
    reading = Reading(options)
    try:
        log = attempt(reading)
    except InputError as error:
        raise InputError(Messages(os.fspath(path), reading, attempt).refusal(error)) from None
    warnings = Messages(os.fspath(path), reading, attempt).warnings(log)
    return replace(log, notes=tuple(dict.fromkeys([*log.notes, *warnings])))


def load_or_read(source: str, **options: Any) -> FailureLog:
    """The bundled data set that `source` names, or else the failure data in that file."""
    given = {name: value for name, value in options.items() if value is not None}
    if not bundled.is_bundled(source) and (os.path.exists(source) or re.search(r"[./\\]", source)):
        return read(source, **given)
    log = bundled.load(source)
    asked = Options(**given)
    if extra := sorted(asked.given().keys() - pipeline.FOR_ANY_LOG):
        raise InputError(f"{flag(extra[0])} is for files; {source} is a bundled data set")
    reading = Reading(asked)
    log = pipeline.finish(log, reading)
    return replace(log, notes=(*log.notes, *(WARNING + doubt.cause for doubt in reading.doubts)))
