"""A recognised layout: the kind of failure data, and the role of each column."""

from dataclasses import dataclass

from paperlib.io.tables.table import Column


@dataclass(frozen=True)
class Clock:
    """The column that gives the periods of grouped data."""

    column: Column | None
    kind: str
    """One of `--time-kind`."""
    numbering: Column | None = None
    """Beside lengths, the periods' numbers: CASRE repeats a period for each severity."""


@dataclass(frozen=True)
class Layout:
    name: str
    kind: str
    """One of `--kind`."""
    column: Column
    """The column that holds the failures."""
    sums: Column | None = None
    """The running sum of that column, which must agree with it."""
    clock: Clock | None = None
    inside: Column | None = None
    """SRATS's counts of further failures inside each row's interval."""
