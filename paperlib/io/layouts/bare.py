"""Columns with uninformative names. Their values or a title decide the layout, or the user must."""

import re

import numpy as np

from paperlib.io import dates
from paperlib.io.headers import Role, words
from paperlib.io.layouts import clocks, endings, named, rows
from paperlib.io.layouts.layout import Layout
from paperlib.io.outcomes import AmbiguousFileError, Choice, choice
from paperlib.io.tables.table import Column, Table

UNCLEAR = "it is not clear which column holds the failures"
_IN_TITLES = {
    "gaps": r"between.failures?|inter.?failure|time.to.failure|\btbf\b",
    "counts": r"(failure|fault|defect).counts?|number of (failures|faults)",
}
_CODES = (Role.SEVERITY, Role.CODE, Role.SYSTEM, Role.TYPE, Role.STATUS)
_NAMES = {
    "gaps": "times between failures",
    "times": "failure times",
    "counts": "counts per period",
    "cumulative-counts": "cumulative counts per period",
    "dates": "dates",
}


def layout_for(column: Column, kind: str, sums: Column | None = None) -> Layout:
    clock = clocks.clock_for(column, sums) if "counts" in kind else None
    return Layout(_NAMES[kind], kind, column, sums=sums, clock=clock)


def _holds_codes(column: Column) -> bool:
    """Whether it is a severity or the like: by name, or by a few small values that repeat."""
    if column.role in _CODES:
        return True
    if column.role is not None or len(column.table.numeric) < 2 or not column.is_whole:
        return False
    values = column.values
    return len(values) >= 12 and values.min() >= 1 and values.max() <= 5


def _as(column: Column, kind: str, **more: str) -> Choice:
    meaning = f"{_NAMES[kind]} in column {column.label}"
    return choice(meaning, column=column.key, kind=kind, **more)


def readings_of(column: Column) -> list[Choice]:
    """Each kind of failure data that a column could hold, the most likely first."""
    is_day_number = "date" in words(column.name).split() and dates.from_number(column.cells[0])
    if column.holds_dates or is_day_number:
        return [_as(column, "dates")]
    if column.role in _CODES or rows.is_an_id(column):
        return []
    table = column.table
    others = [other for other in table.numeric if other is not column and not rows.is_an_id(other)]
    times = [other for other in others[:20] if other.rises and not other.counts_up][:2]
    climbs = column.never_falls and column.steps.any()
    counted = []
    is_time = column.role in (*named.TIMES, Role.PERIOD)
    if not is_time and column.is_whole and not column.counts_up:
        for kind in ["cumulative-counts", "counts"] if climbs else ["counts"]:
            for time in times:
                option = _as(column, kind, time_column=time.key)
                counted.append(option._replace(meaning=f"{option.meaning}, by {time.label}"))
            if not times:
                counted.append(_as(column, kind))
    single = [_as(column, kind) for kind in (["times", "gaps"] if climbs else ["gaps"])]
    if _holds_codes(column):
        return counted
    if ending := endings.possible_end(table, column):
        single = [
            Choice(f"{each.meaning}, the last row being the end", each.options.plus(ending.options))
            for each in single
        ] + single
    is_total = column.is_named_total and not re.search("time", words(column.name))
    return counted + single if times or is_total or table.having(Role.PERIOD) else single + counted


def which_column(table: Table) -> AmbiguousFileError:
    """The error for a table in which nothing says which column holds the failures."""
    usable = [c for c in table.columns if c.holds_dates or c.holds_numbers][:8]
    counters = [c for c in usable if c.role in (Role.INDEX, Role.PERIOD) or c.counts_up]
    likely = [c for c in usable if c.holds_dates or not (c in counters or endings.is_flag(c))]
    if rows.repeated_ids(table):  # only a reading by dates can count each issue once
        likely = [column for column in usable if column.holds_dates] or likely
    columns = sorted(reversed(likely or usable), key=lambda column: not column.is_named_total)
    readings = [readings_of(column) for column in columns if not _holds_codes(column)]
    choices = [each[rank] for rank in range(6) for each in readings if rank < len(each)]
    choices += [each for column in columns if _holds_codes(column) for each in readings_of(column)]
    width = len(table.columns)
    if not table.names and width > 3 and len(table.numeric) == width:
        across = choice("one series that runs across the lines", blocks=width, across=True)
        down = choice("one series that runs down the columns", blocks=width)
        choices = [across, down, *choices] if len(table.rows) > 1 else [across]
    return AmbiguousFileError(f"{UNCLEAR} (--column and --kind)", *choices)


def _kind_in_title(table: Table) -> str | None:
    """The kind of data that the title mentions. If it mentions both, warn."""
    title = " ".join(table.banner).lower()
    kinds = [kind for kind, pattern in _IN_TITLES.items() if re.search(pattern, title)]
    if len(kinds) > 1:
        cause = "The title mentions counts too, but the table was read as times between failures."
        table.reading.warn(cause, choice(_NAMES["counts"], kind="counts"))
    return kinds[0] if kinds else None


def _ask_kind(column: Column, cause: str) -> AmbiguousFileError:
    return AmbiguousFileError(f"column {column.label} {cause} (--kind)", *readings_of(column))


def _doubt(column: Column, kind: str, reason: str, *more: Choice) -> str:
    others = [each for each in readings_of(column) if each.options.kind != kind]
    column.warn(f"{reason}, and was read as {_NAMES[kind]}", *more, *others)
    return kind


def _counts_beside(clock: Column) -> list[Choice]:
    """The readings in which this column gives the periods, and one of unknown name the counts."""
    return [
        _as(other, "cumulative-counts" if other.never_falls else "counts", time_column=clock.key)
        for other in clock.table.numeric[:6]
        if other.role is None and other.is_whole and other is not clock and not other.counts_up
    ]


def kind_of(column: Column) -> str:
    """The kind of data in a column whose name does not say."""
    table = column.table
    role = column.role
    climbs = len(table.rows) > 1 and column.never_falls
    if kind := _kind_in_title(table):
        if kind == "counts":
            return named.kind_of_counts(column)
        if climbs and len(table.rows) >= named.SURELY_RISING:
            return _doubt(column, "gaps", "never falls")
        return kind
    if role in _CODES or rows.is_an_id(column):
        raise AmbiguousFileError(f"column {column.label} holds codes or ids, not failures (--kind)")
    if column.counts_up and (role is Role.INDEX or len(table.rows) > 3):
        raise _ask_kind(column, "seems only to number the rows")
    if "indicator" in map(words, table.names):
        return "gaps"
    if role is Role.LENGTH:
        return _doubt(column, "gaps", "does not say what it measures", *_counts_beside(column))
    if role is None and len(table.numeric) > 1 and column.is_whole:
        raise _ask_kind(column, "may hold times between failures, failure times or counts")
    if column.values[-1] < 0:  # DACS's mark of failure-free time, in times between failures
        return "gaps"
    if role is not None and climbs and endings.marks_events(table) and len(table.rows) > 3:
        return "times"
    if role is not None and climbs and len(table.rows) >= named.SURELY_RISING:
        return _doubt(column, "times", "never falls", *_counts_beside(column))
    steps = column.steps
    one_way = max((steps > 0).sum(), (steps < 0).sum()) / max(len(steps), 1)
    if climbs or (len(steps) >= 9 and one_way >= 0.85):
        raise _ask_kind(column, "runs one way, so it may hold failure or interfailure times")
    if role is None and (column.name or column.is_whole):
        return _doubt(column, "gaps", "has no name that says what it holds")
    if role is not None and (counts := _counts_beside(column)):
        return _doubt(column, "gaps", "stands beside what may be counts", *counts)
    if len(steps) > 3 and one_way >= 0.75:
        return _doubt(column, "gaps", "runs mostly one way, as times that are out of order do")
    table.reading.note(
        f"Column {column.label} falls, so it was read as times between failures (see --kind)."
    )
    return "gaps"


def steps_and_sums(table: Table) -> tuple[Column, Column] | None:
    """The last two columns of numbers, if one is the running sum of the other."""
    if len(table.numeric) not in (2, 3):
        return None
    left, right = table.numeric[-2:]
    for steps, sums in ((left, right), (right, left)):
        exact = np.allclose(np.cumsum(steps.values), sums.values)
        if clocks.is_sum_of(sums, steps) and (exact or not table.names):
            return steps, sums
    return None


def steps_beside_sums(table: Table) -> Layout | None:
    """A column beside its running sum. Whole numbers may be times between failures or counts."""
    pair = steps_and_sums(table)
    if pair is None:
        return None
    steps, sums = pair
    kind = _kind_in_title(table) if steps.is_whole else "gaps"
    if kind is None:
        kind = "gaps"
        cause = "may be times between failures with their sums, or counts with their totals"
        as_counts = choice(_NAMES["counts"], kind="counts")
        first = table.numeric[0]
        is_timed = first.role in (Role.CLOCK, Role.PERIOD) or first.is_evenly_spaced
        if first not in pair and is_timed and not first.counts_up:
            as_gaps = choice(_NAMES["gaps"], kind="gaps")
            raise AmbiguousFileError(f"the last two columns {cause} (--kind)", as_counts, as_gaps)
        table.reading.warn(f"The last two columns {cause}; the former was assumed.", as_counts)
    return layout_for(steps, kind, sums)


def series_in(table: Table) -> list[Column]:
    """The columns of numbers that may hold failure data, without row numbers, codes and flags."""
    if len(table.columns) == 1:
        return table.columns
    numeric = [
        column
        for column in table.numeric
        if column.role not in (Role.INDEX, Role.LATER, Role.EVENT, Role.CENSORED, *_CODES)
        and not (named.numbers_the_failures(column) or rows.is_an_id(column))
    ]
    for role in (Role.CLOCK, Role.LENGTH):
        timed = [column for column in numeric if column.role is role]
        if timed and not (len(numeric) > 1 and (timed[0].is_evenly_spaced or timed[0].counts_up)):
            return timed
    return numeric[1:] if len(numeric) > 1 and numeric[0].counts_up else numeric


def single_series(table: Table) -> Layout | None:
    """One column of numbers, perhaps beside a row counter and words."""
    series = series_in(table)
    if len(series) != 1:
        return None
    column = series[0]
    if rows.repeated_ids(table) and any(c.holds_dates for c in table.columns if c is not column):
        return None  # a change history: only a reading by dates can count each issue once
    if column.holds_dates:
        column.warn("may not say when the failures were found")
        return layout_for(column, "dates")
    column.numbers()  # report a non-numeric cell before any ambiguity
    return layout_for(column, kind_of(column))
