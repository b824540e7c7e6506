"""From the columns of a recognised layout to a `FailureLog`."""

from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.io.layouts import clocks
from paperlib.io.layouts.layout import Layout
from paperlib.io.logs import counted, dated, timed
from paperlib.io.logs.grouped import grouped
from paperlib.io.outcomes import listed


def _check_options(layout: Layout) -> None:
    """An option that this kind of log has no use for is a sign of a misreading."""
    options = layout.column.table.reading.options
    clock = layout.clock and layout.clock.column
    if options.start is not None and not (
        layout.kind == "dates" or clock and clocks.is_dated(clock)
    ):
        raise InputError("--start is for a log of dates")
    if options.time_kind not in (None, "ends") and layout.clock is None:
        raise InputError(
            f"--time-kind {options.time_kind} is for counts, but the log was read as {layout.kind}"
        )
    if options.id_column is not None and layout.kind != "dates":
        raise InputError(f"--id-column is for dates, but the log was read as {layout.kind}")
    if options.end_row is not None and layout.clock is not None:
        raise InputError("--end-row is not for counts; a last period may have none")


def _describe(layout: Layout) -> None:
    table = layout.column.table
    text = f"Read as {layout.name}, from column {layout.column.label}"
    used = [layout.column, layout.sums, layout.inside]
    if layout.clock and layout.clock.column:
        text += f", with the periods' {layout.clock.kind} in column {layout.clock.column.label}"
        used += [layout.clock.column, layout.clock.numbering]
    if table.named_by not in ("its header", "its field names"):
        text += f", going by {table.named_by}"
    table.reading.note(text + ".")
    if rest := [column.label for column in table.columns if column not in used]:
        table.reading.note(f"No times were taken from column {listed(rest)}.")


def log_of(layout: Layout) -> FailureLog:
    _check_options(layout)
    if layout.kind == "dates":
        log = dated.from_dates(layout)
    elif layout.clock is not None:
        log = counted.from_counts(layout, layout.clock)
    else:
        log = timed.from_intervals(layout)
    _describe(layout)
    return log if log.periods else grouped(log, layout)
