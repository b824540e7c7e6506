"""The options that several commands share."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

from typer import Context, Option

Json = Annotated[bool, Option("--json", help="Print JSON.")]


_PANEL = "Reading a file"


def _option(value: str, text: str, kind: Any = str) -> Any:
    option = Option(metavar=value, help=text, rich_help_panel=_PANEL, show_default=False)
    return Annotated[kind | None, option]


def _flag(names: str, text: str) -> Any:
    return Annotated[
        bool | None, Option(names, help=text, rich_help_panel=_PANEL, show_default=False)
    ]


READING = {
    "column": _option("NAME", "The name or number of the column with the failure data."),
    "kind": _option(
        "KIND", "gaps (times between failures), times, counts, cumulative-counts or dates."
    ),
    "time_column": _option(
        "NAME", "The column of periods (for counts) or times of day (for dates)."
    ),
    "time_kind": _option("KIND", "How periods are given: ends, starts, lengths, numbers or rows."),
    "where": _option(
        "TEST", "Keep rows with COLUMN=VALUE or COLUMN!=VALUE. Repeatable.", list[str]
    ),
    "all_rows": _flag("--all-rows", "Count every type of row, and add up categories."),
    "id_column": _option("NAME", "Count each id in this column once, at its first date."),
    "end_row": _option("TEST", "Rows with COLUMN=VALUE mark failure-free time, not failures."),
    "sort": _option("NAME", "Sort the rows by this column of numbers."),
    "lines": _option("RANGE", "Read only these lines, such as 5-40."),
    "sheet": _option("NAME", "A sheet in a workbook, a file in an archive or a list in JSON."),
    "visible_rows": _flag("--visible-rows", "Leave out a workbook's hidden rows."),
    "blocks": _option("N", "The number of blocks in which one table is printed side by side.", int),
    "across": _flag("--across", "Read the blocks across the lines, not down."),
    "delimiter": _option("D", "A character, or comma, semicolon, tab, bar, space or none."),
    "quotes": _option("STYLE", "How cells are quoted: standard, backslash or none."),
    "encoding": _option("NAME", "The encoding of text, such as cp1251."),
    "decimal": _option("MARK", "The decimal mark: point or comma."),
    "day_first": _flag("--day-first/--month-first", "How to read 03/04/2022."),
    "date_format": _option(
        "FORMAT", "Such as %d.%m.%Y, or dmy, mdy, ymd, year-week or year-month."
    ),
    "unit": _option("UNIT", "The unit of time. Times in a known unit are converted to it."),
    "file_unit": _option("UNIT", "The unit of the file's numbers, whatever its header says."),
    "start": _option("DATE", "The date on which observation began."),
    "end": _option("TIME", "When observation stopped: a time, or a date (inclusive)."),
}
"""The arguments of `paperlib.read`, by name."""


def _as_typed(context: Context) -> list[str]:
    """The words of the command that is running, without its reading options."""
    arguments = []
    options = []
    for parameter in context.command.params:
        value = context.params.get(parameter.name or "")
        if parameter.name in READING or value is None or str(value) == str(parameter.default):
            continue
        for each in value if isinstance(value, list | tuple) else [value]:
            if parameter.param_type_name == "argument":
                arguments.append(f"./{each}" if str(each).startswith("-") else str(each))
            elif isinstance(each, bool):
                options.append(parameter.opts[0] if each else parameter.secondary_opts[0])
            else:
                options += [parameter.opts[0], str(each)]
    return ["paperlib", str(context.info_name), *arguments, *context.args, *options]


def reads_a_log(command: Callable[..., None]) -> Callable[..., None]:
    """Add the parser's options to a command, which receives those that were set as `reading`.

    The parser's messages then suggest this same command for each alternative reading of the file.
    """
    own = dict(inspect.signature(command).parameters)
    del own["reading"]
    takes_context = "context" in own

    @functools.wraps(command)
    def with_options(context: Context, **given: Any) -> None:
        from paperlib.io.messages import called_as

        options = {name: given.pop(name) for name in READING}
        reading = {name: value for name, value in options.items() if value not in (None, [])}
        if takes_context:
            given["context"] = context
        with called_as(_as_typed(context)):
            command(**given, reading=reading)

    keyword = inspect.Parameter.KEYWORD_ONLY
    own.setdefault("context", inspect.Parameter("context", keyword, annotation=Context))
    parameters = [*own.values()]
    for name, option in READING.items():
        parameters.append(inspect.Parameter(name, keyword, default=None, annotation=option))
    with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_options
