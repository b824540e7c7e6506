"""The layout that the user's options specify. What they leave open is inferred from the table."""

from dataclasses import replace

from paperlib.errors import InputError
from paperlib.io.headers import Role
from paperlib.io.layouts import bare, clocks, named
from paperlib.io.layouts.layout import Layout
from paperlib.io.outcomes import AmbiguousFileError, choice
from paperlib.io.tables.table import Column, Table

_ROLES = {
    "gaps": (Role.GAP, Role.TIME),
    "times": (Role.TIME, Role.GAP),
    "counts": (Role.COUNT, Role.TOTAL),
    "cumulative-counts": (Role.TOTAL, Role.COUNT),
    "dates": named.DATES,
}
"""The column roles to search for each value of `--kind`. The first is the exact match."""


def _column_for(table: Table, kind: str | None) -> Column:
    """The column that can hold this kind of data. Without a kind, failure counts are assumed."""
    time_column = table.reading.options.time_column
    taken = table.find("--time-column", time_column) if time_column else None
    found = table.having(*_ROLES[kind or "counts"])
    if found and kind == "dates":
        return named.dating_column(table)
    if not found and (pair := bare.steps_and_sums(table)):
        return pair[1] if kind in ("times", "cumulative-counts") else pair[0]
    if not found and kind in ("gaps", "times"):
        found = bare.series_in(table)
    elif not found:
        found = [c for c in table.numeric if c is not taken and c.role in (None, Role.RUNNING)]
        if len(found) == 2 and not taken and (not table.names or found[0].counts_up):
            found = found[1:]
    if not found and len(table.columns) > 1:
        choices = [choice(f"column {c.label}", column=c.key) for c in table.columns[:12]]
        raise AmbiguousFileError(f"{bare.UNCLEAR} (--column)", *choices)
    return named.only(found or table.columns)


def _kind_of(column: Column) -> str:
    options = column.table.reading.options
    if column.holds_dates or column.role in named.DATES:
        return "dates"
    if column.role is Role.TOTAL:
        return "cumulative-counts"
    if column.role is Role.COUNT or options.time_column or options.time_kind:
        return named.kind_of_counts(column)
    if column.role is Role.GAP:
        return "gaps"
    if column.role is Role.TIME:
        return "times"
    if clocks.is_dated(column):
        return "dates"
    column.numbers()  # report a non-numeric cell before any ambiguity
    return bare.kind_of(column)


def _sums_beside(column: Column, kind: str) -> Column | None:
    """The running sum that must agree with a column which was found by its name."""
    own, other = _ROLES[kind][:2]
    if kind not in ("gaps", "counts") or column.role is not own:
        return None
    return next(iter(column.table.having(other)), None)


def as_asked(table: Table) -> Layout:
    options = table.reading.options
    if options.column is None:
        dated = table.having(*named.DATES) and not table.having(Role.COUNT, Role.TOTAL)
        time_of_day = options.time_column and table.find("--time-column", options.time_column)
        has_clock = dated and time_of_day and time_of_day.holds_durations
        column = _column_for(table, options.kind or ("dates" if has_clock else None))
    else:
        column = table.find("--column", options.column)
    kind = options.kind or _kind_of(column)
    if kind in ("gaps", "times") and options.time_column:
        raise InputError(f"--time-column goes with counts or dates, not with {kind}")
    if options.column is not None:  # the user's choice stands, whatever other columns say
        return bare.layout_for(column, kind)
    layout = bare.layout_for(column, kind, _sums_beside(column, kind))
    if kind in ("gaps", "times") and named.indicator_of(table) and named.counts_in(table):
        return replace(layout, inside=named.counts_in(table)[0])
    return layout
