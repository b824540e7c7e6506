"""Which kind of log a table holds, and in which columns. What is ambiguous is refused."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from paperlib.errors import InputError
from paperlib.failures.log import Array
from paperlib.failures.table import Table, role_of, unit_in
from paperlib.failures.values import is_date, is_number

KINDS = {
    "gaps": "gap",
    "times": "time",
    "counts": "count",
    "cumulative-counts": "total",
    "dates": "opened",
}
"""Each kind of log, and the role of the column that defines it."""

Values = Callable[[int], Array]


class Layout(NamedTuple):
    kind: str
    columns: dict[str, int]
    """The position of the column in each role."""


def _mostly(table: Table, index: int, test: Callable[..., bool]) -> bool:
    cells = [row.cells[index] for row in table.rows[:50] if index < len(row.cells)]
    return 2 * sum(map(test, cells)) >= max(len(cells), 1)


def _counts_up(values: Array) -> bool:
    return len(values) > 1 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def _rises(values: Array) -> bool:
    return bool((np.diff(values) >= 0).all())


def layout_of(
    table: Table, values: Values, column: str | None, kind: str | None, notes: list[str]
) -> Layout:
    """Give the columns their roles. `values(i)` reads column `i` as numbers."""
    dated = [i for i in range(table.width) if _mostly(table, i, is_date)]
    numeric = [i for i in range(table.width) if _mostly(table, i, is_number)]
    found: dict[str, list[int]] = {}
    for i, name in enumerate(table.names):
        role = role_of(name)
        if i in dated and role not in ("opened", "later"):
            role = "date" if role else "other date"
        if role and (i in dated or i in numeric or role in ("type", "labels")):
            found.setdefault(role, []).append(i)
    if not table.names:
        found = {"date": dated} if dated else _by_position(table, values, numeric, kind)
    if "running" in found:
        found.setdefault(
            "total" if found.keys() & {"count", "period"} else "time", found["running"]
        )
    for role in ("date", "other date"):
        if role in found:
            found.setdefault("opened", found[role])
    for i in found.get("count", [])[:1]:  # "Failures" 1, 2, 3, ... beside times numbers them
        numbered = found.keys() & {"gap", "time", "clock"} and "indicator" not in found
        if kind is None and numbered and len(table.rows) > 3 and _counts_up(values(i)):
            del found["count"]

    if column is not None:
        main = table.find(column)
    else:
        main = _main_column(table, found, numeric + dated, values, kind)
    role = next((role for role in KINDS.values() if main in found.get(role, [])), None)
    if kind is None:
        role = "opened" if main in dated else role
        kind = next((k for k in KINDS if KINDS[k] == role), None)
        kind = kind or _guess_kind(table, values, main, numeric, notes)
        if kind == "counts" and "total" not in found:
            _refuse_if_cumulative(table, values(main), main)
    columns = {role: places[0] for role, places in found.items() if main not in places}
    if column is not None:  # the user's choice stands, whatever the other columns say
        for twin in ("total", "count") if "counts" in kind else ("gap", "time", "count"):
            columns.pop(twin, None)
    return Layout(kind, columns | {KINDS[kind]: main})


def _main_column(
    table: Table, found: dict[str, list[int]], usable: list[int], values: Values, kind: str | None
) -> int:
    roles = ["count", "total", "gap", "time", "opened", "clock", "length"]
    if "indicator" in found and "opened" not in found:  # SRATS: counts lie inside the gaps
        roles = ["gap", "time", "length", "clock"]
    if kind:
        alike = ["count", "total"] if "counts" in kind else ["gap", "time", "clock", "length"]
        roles = [KINDS[kind], *([] if kind == "dates" else alike)]
    candidates = next((found[role] for role in roles if role in found), None)
    if candidates is None:
        spare = found.get("index", []) + found.get("later", [])
        candidates = [i for i in usable if i not in spare or table.width == 1]
        if len(candidates) > 1 and not is_date(table.rows[0].cells[candidates[0]]):
            candidates = candidates[_counts_up(values(candidates[0])) :]
    if len(candidates) == 1:
        return candidates[0]
    if table.width == 1:
        return 0
    choices = ", ".join(map(table.label, (candidates or list(range(table.width)))[:30]))
    raise InputError(f"which column holds the failures is not clear; use --column: {choices}")


def _by_position(
    table: Table, values: Values, numeric: list[int], kind: str | None
) -> dict[str, list[int]]:
    """The roles in a table with no header: CASRE's two layouts, or gaps beside their sums."""
    if table.banner and len(table.banner[-1].split()) == 1 and unit_in(table.banner[-1]):
        if numeric == [0, 1, 2, 3]:
            return {"period": [0], "count": [1], "length": [2]}
        if numeric == [0, 1, 2] and not np.allclose(np.cumsum(values(1)), values(2)):
            return {"gap": [1]}
    if len(numeric) == 2 and kind in ("counts", "cumulative-counts"):
        return {"clock": numeric[:1], "count": numeric[1:]}
    if len(numeric) in (2, 3) and len(table.rows) > 2:
        a, b = numeric[-2:]
        for gap, time in ((a, b), (b, a)):
            agree = np.isclose(np.diff(values(time), prepend=0), values(gap), rtol=0.02)
            if agree.mean() > 0.7:
                return {"gap": [gap], "time": [time]}
    return {}


def _guess_kind(
    table: Table, values: Values, main: int, numeric: list[int], notes: list[str]
) -> str:
    """The kind of a column whose header, if it has one, does not tell."""
    banner = " ".join(table.banner).lower()
    if re.search(r"between.failures?|inter.?failure|time.to.failure|\btbf\b", banner):
        return "gaps"
    if re.search(r"(failure|fault|defect).counts?|number of (failures|faults)", banner):
        return "counts"
    label, data = table.label(main), values(main)
    role = role_of(table.names[main]) if table.names else None
    if role == "index" and _counts_up(data):
        raise InputError(f"column {label} only numbers the rows; if it holds more, use --kind")
    if role == "length" or (table.names and "indicator" in map(str.lower, table.names)):
        return "gaps"
    if role is None and len(numeric) > 1 and not (data % 1).any():
        raise InputError(
            f"column {label} may hold gaps, times or counts per period; "
            "say which with --kind gaps, --kind times or --kind counts"
        )
    if data[-1] < 0:  # failure-free time; only gaps are written so
        return "gaps"
    if role and len(data) >= 8 and _rises(data):
        notes.append(f"Column {label} never falls and was read as cumulative times (see --kind).")
        return "times"
    steps = np.diff(data)
    one_way = len(data) >= 10 and max((steps > 0).mean(), (steps < 0).mean()) >= 0.85
    if len(data) > 1 and (_rises(data) or one_way):
        raise InputError(
            f"column {label} runs one way, so it may hold gaps or cumulative times; "
            "say which with --kind gaps or --kind times"
        )
    notes.append(f"Column {label} was read as times between failures (see --kind).")
    return "gaps"


def _refuse_if_cumulative(table: Table, counts: Array, main: int) -> None:
    name = table.names[main].lower() if table.names else "fc"
    plain = re.search(r"^fc$|\b(new|per)\b", name)
    rising = len(counts) >= 4 and _rises(counts) and counts[-1] > counts[0]
    if rising and not plain and not (counts % 1).any():
        raise InputError(
            f"column {table.label(main)} never falls, so its counts may be cumulative; "
            "say which with --kind counts or --kind cumulative-counts"
        )
