"""The layouts that are recognised by the names of their columns."""

import re

from paperlib.io.headers import Role, words
from paperlib.io.layouts import clocks, rows, trackers
from paperlib.io.layouts.clocks import DATES
from paperlib.io.layouts.layout import Layout
from paperlib.io.outcomes import AmbiguousFileError, choice, listed
from paperlib.io.tables.table import Column, Table

TIMES = (Role.GAP, Role.TIME, Role.CLOCK)
SURELY_RISING = 8
"""This many times between failures in random order are increasing with probability 1/40,320."""


def only(columns: list[Column], kind: str | None = None) -> Column:
    """The one column that could hold the failures."""
    if len(columns) > 1:
        labels = listed(column.label for column in columns)
        raise AmbiguousFileError(
            f"the failures could be in any of the columns {labels} (--column)",
            *(choice(f"column {c.label}", column=c.key, kind=kind) for c in columns[:12]),
        )
    return columns[0]


def numbers_the_failures(column: Column) -> bool:
    """Whether a column named like a count is only each failure's number: 1, 2, 3, ..."""
    table = column.table
    if column.role is not Role.COUNT or is_per_period(column):
        return False
    if dated := table.having(*DATES):
        return rows.holds_ids(column) and not dated[0].is_regular
    times = [c for c in table.having(*TIMES, Role.PERIOD) if not c.is_evenly_spaced]
    return bool(times) and len(table.rows) > 3 and column.counts_up


def counts_in(table: Table) -> list[Column]:
    return [column for column in table.having(Role.COUNT) if not numbers_the_failures(column)]


def is_per_period(column: Column) -> bool:
    """Whether a count's name rules out a running total."""
    name = words(column.name)
    srats = name == "fault" and not column.rises and "time" in map(words, column.table.names)
    return srats or bool(re.search(r"^fc$|\b(new|per|frequency|daily|weekly|monthly)\b", name))


def kind_of_counts(column: Column) -> str:
    """Plain counts, unless they never fall: then the user must say."""
    if is_per_period(column) or not column.is_whole or not column.hardly_falls:
        return "counts"
    running = choice("running totals", kind="cumulative-counts")
    cause = "falls, so its counts may be cumulative"
    if column.misprints or (column.steps.any() and len(column.cells) < 4):
        column.warn(f"{'hardly ever' if column.misprints else 'never'} {cause}", running)
    elif column.steps.any():
        cause = f"column {column.label} never {cause} (--kind counts or cumulative-counts)"
        raise AmbiguousFileError(cause, running, choice("counts per period", kind="counts"))
    return "counts"


def _is_undated(table: Table) -> bool:
    """Whether it describes issues, once each, but has no column that could say when they arose."""
    later = any(column.holds_dates for column in table.having(Role.LATER))
    timed = table.having(*DATES, Role.GAP, Role.TIME) or table.having(Role.CLOCK, Role.PERIOD)
    if timed and not (later and timed[0].role is Role.CLOCK) or rows.repeated_ids(table):
        return False
    ids = rows.id_column(table)
    titled = any(words(name) in ("summary", "title", "subject") for name in table.names)
    described = table.having(Role.STATUS, Role.TYPE, Role.SEVERITY)
    has_ids = ids and not ids.counts_up and (described or re.match("issue|bug", words(ids.name)))
    return bool(trackers.tracker_of(table) or titled or has_ids or (ids and later))


def tracker_export(table: Table) -> Layout | None:
    """One issue per row, under the field names of a tracker that we know."""
    if _is_undated(table):
        raise AmbiguousFileError("no column of dates says when each issue was created; export one")
    tracker = trackers.tracker_of(table)
    if tracker and table.having(Role.OPENED):
        return Layout(f"an export from {tracker}", "dates", dating_column(table))
    return None


def indicator_of(table: Table) -> Column | None:
    """The column that says by 1 or 0 whether a failure ends each row's time."""
    for column in table.having(Role.EVENT):
        if words(column.name) == "indicator" or set(column.values.tolist()) <= {0, 1}:
            return column
    return None


def srats_with_indicator(table: Table) -> Layout | None:
    """`time` is a length, `fault` counts failures inside it, and `indicator` one at its end."""
    indicator = indicator_of(table)
    lengths = table.having(Role.GAP, Role.TIME, Role.LENGTH, Role.CLOCK)
    counts = counts_in(table)
    if not indicator or not lengths or table.having(Role.OPENED):
        return None
    if not counts and words(indicator.name) != "indicator":
        return None
    column = only(lengths)
    kind = "times" if column.role is Role.TIME else "gaps"
    if column.role is Role.CLOCK and words(indicator.name) != "indicator" and column.never_falls:
        kind = "times"
    if counts and words(indicator.name) != "indicator":
        counts[0].warn("was taken to count further failures in each row")
    return Layout("SRATS's intervals", kind, column, inside=counts[0] if counts else None)


def _one_failure_a_row(table: Table, totals: Column) -> Layout | None:
    """Times beside a running count of 1, 2, 3, ... are those of single failures."""
    times = table.having(*TIMES)
    if not times or not totals.counts_up or totals.values[0] != 1 or times[0].is_evenly_spaced:
        return None
    if times[0].role is not Role.CLOCK:
        return gaps_or_times(table)
    if times[0].never_falls and not table.having(Role.PERIOD, *DATES):
        return Layout("the times of numbered failures", "times", only(times))
    return None


def counts_per_period(table: Table) -> Layout | None:
    """A count of failures, plain or cumulative or both, and the column that gives the periods."""
    counts = counts_in(table)
    totals = table.having(Role.TOTAL)
    if not totals and (counts or table.having(Role.PERIOD)) and not table.having(Role.GAP):
        totals = table.having(Role.RUNNING)
    if len(counts) == 2 and not totals and clocks.is_sum_of(counts[1], counts[0]):
        totals = [counts.pop()]
    if not (counts or totals) or rows.lists_issues(table):
        return None
    if totals and (single := _one_failure_a_row(table, totals[0])):
        return single
    column = only(counts or totals)
    sums = totals[0] if counts and totals else None
    kind = "counts" if counts else "cumulative-counts"
    if counts and not sums:
        kind = kind_of_counts(column)
    clock = clocks.clock_for(column, sums)
    gaps = table.having(Role.GAP)
    if gaps and "interval" not in words(gaps[0].name):
        as_gaps = choice("times between failures", column=gaps[0].key, kind="gaps")
        gaps[0].warn("is named like times between failures, but counts were read", as_gaps)
    is_srats = [words(name) for name in table.names if name] == ["time", "fault"]
    name = "SRATS's counts per period" if is_srats else f"{kind.replace('-', ' ')} per period"
    return Layout(name, kind, column, sums=sums, clock=clock)


def gaps_or_times(table: Table) -> Layout | None:
    """Times between failures, failure times, or both."""
    gaps = table.having(Role.GAP)
    times = table.having(Role.TIME, Role.RUNNING)
    if not gaps and not times:
        return None
    column = only(gaps or times)
    if gaps and times:
        return Layout("times between failures with their sums", "gaps", column, sums=times[0])
    others = [c for c in table.numeric if c is not column and c.role is not Role.INDEX]
    if column.counts_up and len(table.rows) > (2 if others else 4):
        choices = [choice(f"column {other.label}", column=other.key) for other in others[:4]]
        column.warn("goes 1, 2, 3, ..., so it may only number the rows", *choices)
    elif gaps and len(table.rows) >= SURELY_RISING and column.never_falls and column.steps.any():
        as_times = choice("failure times", column=column.key, kind="times")
        column.warn("is named like times between failures, but never falls", as_times)
    if gaps:
        return Layout("times between failures", "gaps", column)
    return Layout("failure times", "times", column)


def _lead(column: Column, other: Column) -> tuple[int, int]:
    """In how many rows a column's date is before the other's, and in how many after it."""
    resolution = 60 if column.has_times_of_day and other.has_times_of_day else 86_400
    leads = (other.stamps - column.stamps) / resolution
    return int((leads >= 1).sum()), int((leads <= -1).sum())


def dating_column(table: Table) -> Column:
    """Of the best-named columns of dates, the earliest. A warning offers any other that could be.

    One of unknown name could be if it is mostly earlier, and is not a plan's or a release's date.
    """
    dated = [column for role in DATES for column in table.columns if column.role is role]
    used, *others = [c for c in dated if "end" not in words(c.name).split()][:20] or dated[:1]
    is_exported = trackers.tracker_of(table) is not None
    rivals = []
    for other in others:
        earlier, later = _lead(other, used)
        is_planned = is_exported and not other.has_times_of_day and "start" in words(other.name)
        is_others = is_planned or re.search("user|author|account", words(other.name))
        is_own = not is_others and 2 * len(other.tally) > len(used.tally)
        if is_own and earlier > later and other.role is used.role and "" not in other.tally:
            used, other = other, used
        if (earlier or later) and other.role is not Role.OTHER_DATE or is_own and earlier > later:
            rivals.append(other)
    is_start = re.search(r"\b(start|beg[ia]n|onset|first|report|occur|detect)", words(used.name))
    if used.role is Role.OTHER_DATE and not is_start and len(table.columns) > 1:
        cause, rivals = "whose name is not known", [each for each in dated if each is not used]
    elif rivals:
        cause = f"but column {' or '.join(each.label for each in rivals)} has other dates"
    else:
        return used
    choices = [choice(f"the dates in column {each.label}", column=each.key) for each in rivals]
    table.reading.warn(f"The failures were dated by column {used.label}, {cause}.", *choices)
    return used


def list_of_dates(table: Table) -> Layout | None:
    """One failure per row, with its date."""
    if not table.having(*DATES):
        return None
    return Layout("a list of dates", "dates", dating_column(table))
