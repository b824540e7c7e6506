"""Which layout a table has. Each known one needs positive evidence; the rest are asked about."""

from paperlib.io.layouts import asked, bare, named
from paperlib.io.layouts.layout import Layout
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


def layout_of(table: Table) -> Layout:
    options = table.reading.options
    if options.column or options.kind or options.time_column:
        return asked.as_asked(table)
    for recognise in KNOWN:
        if layout := recognise(table):
            return layout
    raise bare.which_column(table)
