"""The five steps from a file's bytes to a `FailureLog`. Read `parse` first.

A Jira export in CSV passes through them as follows:

    1 rows     text.decode, then delimited.grid, which takes the delimiter that gives known names
    2 table    finding.tidy_table: a header over rows that each have a date
    3 layout   named.tracker_export: Jira's field names, and the column Created
    4 data     dated.from_dates: trackers.failures_in picks the rows, dates.dates reads their dates
    5 finish   the unit and the end that the user asked for

Each step may add a note to the `Reading`, warn there of another reading, or refuse the file.
"""

import re
from dataclasses import replace

from paperlib.errors import InputError
from paperlib.failures import units
from paperlib.failures.log import FailureLog
from paperlib.io.formats import archives, delimited, html, records, sheets, text, workbooks
from paperlib.io.formats.grid import Grid
from paperlib.io.layouts import asked, bare, clocks, named
from paperlib.io.layouts.layout import Layout
from paperlib.io.logs import closed, counted, dated, timed
from paperlib.io.logs.end import with_end
from paperlib.io.logs.unit import standard
from paperlib.io.options import flag
from paperlib.io.outcomes import AmbiguousFileError, Reading, listed
from paperlib.io.tables import blocks, finding, selection
from paperlib.io.tables.table import Table

KNOWN = (
    named.tracker_export,
    named.srats_with_indicator,
    named.counts_per_period,
    named.gaps_or_times,
    named.list_of_dates,
    bare.steps_beside_sums,
    bare.single_series,
)
"""In order of precedence. Each gives a `Layout`, or None if the table is not its kind."""
FOR_ANY_LOG = {"unit", "end"}
"""The options that also apply to data which have been read already."""


def parse(content: bytes, name: str, reading: Reading) -> FailureLog:
    """One attempt to read a file, with the options of `reading`."""
    reading.options.check()
    try:
        grid = open_content(content, reading)
        if isinstance(grid, FailureLog):
            return finish(_saved(grid, name, reading), reading)
        table = table_in(grid, reading)
        try:
            log = log_of(layout_of(table))
        except AmbiguousFileError as refusal:
            if refusal.line is not None:
                refusal.choices = (*selection.without_misprints(table), *refusal.choices)
            raise
    except MemoryError:
        raise InputError("it is too large for this computer's memory") from None
    return finish(replace(log, name=name), reading)


def open_content(content: bytes, reading: Reading) -> Grid | FailureLog:
    """Step 1: the rows of a file, or the data themselves if `paperlib data --json` wrote it."""
    reading.size = len(content)
    content, sheet = archives.unpacked(content, reading)
    reading.size = len(content)
    if workbooks.is_workbook(content):
        for name in ("delimiter", "quotes", "encoding"):
            if getattr(reading.options, name) is not None:
                raise InputError(f"--{name} is for text, but the file is a workbook")
        return workbooks.grid(content, sheet, reading)
    if _is_xml(content) and reading.options.delimiter is None:
        if html.is_page(content):
            reading.place = "row"
            return sheets.chosen(html.tables(text.decode(content, reading)), sheet, reading)
        return records.from_xml(content.lstrip(), sheet, reading)
    decoded = text.decode(content, reading)
    if reading.options.delimiter is None:
        if _is_json(bare := _without_preamble(decoded)):
            return records.from_json(bare, sheet, reading)
        if decoded.startswith("<?xml"):  # in UTF-16
            return records.from_xml(content, sheet, reading)
    if sheet is not None:
        raise InputError("--sheet was given, but the file is not a workbook or an archive")
    return delimited.grid(decoded, reading)


def table_in(grid: Grid, reading: Reading) -> Table:
    """Step 2: one table with named columns, without titles, footers and unwanted rows."""
    table = finding.tidy_table(grid, reading) or blocks.stacked(finding.find_table(grid, reading))
    reading.rows = len(table.rows)
    table = selection.where(table)
    table = selection.down_to_chosen_column(table)
    table = selection.in_order(table)
    selection.check_one_log(table)
    return table


def layout_of(table: Table) -> Layout:
    """Step 3: which column holds what. Each known layout needs positive evidence."""
    options = table.reading.options
    if options.column or options.kind or options.time_column:
        return asked.as_asked(table)
    for recognise in KNOWN:
        if layout := recognise(table):
            return layout
    raise bare.which_column(table)


def log_of(layout: Layout) -> FailureLog:
    """Step 4: the failure data in those columns."""
    _check_options(layout)
    if layout.kind == "dates":
        log = dated.from_dates(layout)
    elif layout.clock is not None:
        log = counted.from_counts(layout, layout.clock)
    else:
        log = timed.from_intervals(layout)
    _describe(layout, log)
    return log if log.periods else counted.grouped(log, layout)


def finish(log: FailureLog, reading: Reading) -> FailureLog:
    """Step 5: convert to the unit asked for, set the end, and attach the notes."""
    unit = standard(reading.options.unit) or log.unit
    if log.unit not in (unit, units.UNKNOWN):
        reading.note(f"Times were converted from {log.unit} to {unit}.")
    log = with_end(log.in_unit(unit), reading)
    notes = tuple(dict.fromkeys([*log.notes, *reading.notes]))
    return replace(log, notes=notes, resolution=log.step)


def _saved(log: FailureLog, name: str, reading: Reading) -> FailureLog:
    """What `paperlib data --json` wrote has been read already."""
    if unused := sorted(reading.options.given().keys() - FOR_ANY_LOG):
        reading.warn(f"The file holds data that paperlib saved, so {flag(unused[0])} was not used.")
    return replace(log, name=name) if log.name == FailureLog.name else log


def _is_json(text: str) -> bool:
    return bool(re.match(r'[\s\[]*\{\s*"', text) or re.match(r"\s*\[", text) and text.endswith("]"))


def _without_preamble(text: str) -> str:
    """Text without the comments above it and the fence around it, as JSON is often pasted."""
    preamble = re.match(r"(?:\s*+(?:#|//|```).*\n){1,100}", text)
    return text[preamble.end() :].removesuffix("```").rstrip() if preamble else text


def _is_xml(content: bytes) -> bool:
    start = re.match(rb"(?:\xef\xbb\xbf)?\s*<(\?xml|[!A-Za-z])", content)
    return bool(start and (start[1] == b"?xml" or content[-100:].rstrip().endswith(b">")))


def _check_options(layout: Layout) -> None:
    """An option that does not apply to this kind of data suggests that the file was misread."""
    options = layout.column.table.reading.options
    clock = layout.clock and layout.clock.column
    read_as = f"but the file was read as {layout.name}"
    has_dates = layout.kind == "dates" or clock and clocks.is_dated(clock)
    if options.start is not None and not has_dates:
        raise InputError("--start is for data with dates")
    if options.time_kind not in (None, "ends") and layout.clock is None:
        raise InputError(f"--time-kind {options.time_kind} is for counts, {read_as}")
    if options.id_column is not None and layout.kind != "dates":
        raise InputError(f"--id-column is for dates, {read_as}")
    if options.end_row is not None and layout.clock is not None:
        raise InputError("--end-row is not for counts; give the last period a count of 0 instead")


def _describe(layout: Layout, log: FailureLog) -> None:
    table = layout.column.table
    text = f"Read as {layout.name}, from column {layout.column.label}"
    used = [layout.column, layout.sums, layout.inside]
    if layout.clock and layout.clock.column:
        text += f", with the periods' {layout.clock.kind} in column {layout.clock.column.label}"
        used += [layout.clock.column, layout.clock.numbering]
    if table.named_by not in ("its header", "its field names"):
        text += f", going by {table.named_by}"
    table.reading.note(text + ".")
    if log.corrected is not None:
        used += closed.closing_columns(layout.column)
    if rest := [column.label for column in table.columns if column not in used]:
        table.reading.note(f"No times were taken from column {listed(rest)}.")
