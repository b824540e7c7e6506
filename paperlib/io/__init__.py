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
from warnings import warn

from paperlib.errors import AccuracyWarning, InputError
from paperlib.failures import bundled
from paperlib.failures.log import WARNING, FailureLog
from paperlib.io import pipeline
from paperlib.io.formats import archives
from paperlib.io.messages import TABLE, Messages
from paperlib.io.options import Options, flag
from paperlib.io.outcomes import Reading


def _as_csv(table: Any) -> bytes:
    """A DataFrame or Series, without the labels that merely number its columns or rows."""
    table = table.to_frame() if table.ndim == 1 else table
    has_index = any(table.index.names) or table.index.dtype.kind not in "iu"
    names = ["" if isinstance(name, int) else str(name) for name in table.columns]
    return table.to_csv(index=has_index, header=any(names) and names).encode()


def read(
    path: Any,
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
    """Read failure data from text, a workbook, JSON, XML, an archive or a DataFrame.

    The file may hold times between failures, failure times, failure counts or dates. The options
    are those of `paperlib data`, and are needed only where the file is ambiguous.

    Parameters
    ----------
    path : str, path, DataFrame or Series
        The file, or a table that is read as if it had been saved as CSV.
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
    reading = Reading(Options.of(locals()))
    file = None if hasattr(path, "to_csv") else os.fspath(path)
    content = _as_csv(path) if file is None else archives.content_of(Path(file))
    attempt = partial(pipeline.parse, content, Path(file or TABLE).name)
    try:
        log = attempt(reading)
    except InputError as error:
        raise InputError(Messages(file, reading, attempt).refusal(error)) from None
    notes = Messages(file, reading, attempt).warnings(log)
    for note in notes if file is None else ():  # a table has no command to show them
        warn(note.removeprefix(WARNING), AccuracyWarning, stacklevel=2)
    return replace(log, notes=tuple(dict.fromkeys([*log.notes, *notes])))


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
