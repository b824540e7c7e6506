"""From rows to one table with named columns: without titles, footers and unwanted rows."""

from paperlib.io.formats.grid import Grid
from paperlib.io.outcomes import Reading
from paperlib.io.tables import blocks, finding, selection, systems
from paperlib.io.tables.table import Table


def table_in(grid: Grid, reading: Reading) -> Table:
    table = finding.find_table(grid, reading)
    table = blocks.stacked(table)
    reading.rows = len(table.rows)
    table = selection.where(table)
    table = selection.down_to_chosen_column(table)
    table = selection.in_order(table)
    systems.check_one_log(table)
    return table
