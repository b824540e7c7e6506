"""From rows to a table: where the header and the data are, and what each column is called."""

import re
from dataclasses import dataclass

from paperlib.errors import InputError
from paperlib.failures.rows import Row
from paperlib.failures.values import Cell, LineError, is_number, is_value, show

UNITS = {
    "milliseconds": (0.001, "ms|msecs?|milliseconds?"),
    "seconds": (1, "s|secs?|seconds?|sekunden"),
    "minutes": (60, "mins?|minutes?|minuten"),
    "hours": (3600, "h|hrs?|hours?|stunden"),
    "days": (86_400, "d|days?|tagen?"),
    "weeks": (604_800, "wks?|weeks?|wochen?"),
    "months": (2_629_746, "months?|monate?"),
    "years": (31_556_952, "years?|jahre?"),
}
"""Each unit's length in seconds, and its spellings."""

_UNIT = "|".join(spellings for _, spellings in UNITS.values())
_FAULT = "(failure|fault|defect|bug|error|incident|issue|crash|crashe)s?"
_COUNT = (
    rf"((new|total|number of|no of|num|n) )?{_FAULT}"
    r"( (count|found|detected|reported|opened|observed|per \w+))?|counts?|number"
)
_TOTAL = "(cumulative|cumulated|cumul|cum|accumulated|running)"
_CLOCK = "((test|testing|cpu|execution|exec|run|operating|calendar) )?times?"
# The first pattern that matches a whole header, less its unit, gives the column's role.
ROLES = {
    "index": r"fn|no|nr|n|i|id|index|number|failure|"
    rf"{_FAULT} (number|no|nr|num|id|index)",
    "gap": rf"if|m?tbfs?|ttf|dt|({_FAULT} |time )?(gaps?|intervals?|delta)( times?)?|"
    rf"inter ?(failure|arrival|event)s?( \w+)?|({_CLOCK} )?(between|since (the )?(last|prev\w*)).*|"
    rf"{_CLOCK} to (next )?{_FAULT}",
    "time": rf"ft|{_FAULT} times?|times? (of|at) {_FAULT}|({_CLOCK} )?since start|"
    rf"({_TOTAL}|total|elapsed) ({_FAULT} )?{_CLOCK}|elapsed|{_CLOCK} ({_TOTAL}|elapsed)",
    "total": rf"cfc|{_TOTAL} ({_COUNT}|fc)|({_COUNT}) ({_TOTAL}|to date|so far)",
    "running": _TOTAL,
    "count": rf"fc|{_COUNT}|anzahl|fehler",
    "length": r"((interval|period|test) )?(length|duration)",
    "period": r"(test )?period( number| no)?|(interval )?(number|no)|sprint",
    "clock": rf"t|{_CLOCK}|((period|interval) )?end( times?| of period)?|zeit",
    "indicator": r"indicator|event|failed",
    "opened": r"((date|time|issue|bug) )?(created?|creation|open|opened|reported|submitted|filed|"
    r"detected|found|occurred|erstellt)( (at|on|date|time|ts))?( utc)?|opendate|createdat",
    "date": rf"({_FAULT} )?(date|date ?time|time ?stamp|when|datum)( utc)?",
    "later": r".*(updated|changed|modified|closed|resolved|resolution|due|fixed|viewed).*",
    "type": r"((issue|work item|bug|ticket) ?)?type|tracker|kind|vorgangstyp",
    "labels": r"labels?",
}
_DAMAGED = re.compile(r"[~<>'≈?]? ?\d[\d.,]* ?\D{0,4}|#\S+|n/?a|null|none|\?+", re.I)


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]).lower()))


def unit_in(text: str) -> str | None:
    """The unit of time that a header names, if any."""
    for word in reversed(_words(text.replace("'s", "")).split()):
        for unit, (_, spellings) in UNITS.items():
            if re.fullmatch(spellings, word):
                return unit
    return None


def role_of(header: Cell) -> str | None:
    """What a header says its column is.

    >>> role_of("Time Between Failures (days)"), role_of("created_at"), role_of("Week")
    ('gap', 'opened', 'period')
    """
    text = str(header)
    if not text or is_value(text):
        return None
    if "cumul" not in text.lower():
        text = re.sub(r"[(\[].*", "", text[:200]) or text
    words = _words(text)
    bare = re.sub(rf"(^| )((in|per|cpu) )?({_UNIT})\b", "", words).strip()
    if words and bare in ("", "test"):  # "Week" numbers periods; "Hours" measures time
        return "clock" if words.endswith("s") else "period"
    if bare != words and re.fullmatch(f"{_TOTAL}|total", bare):
        return "time"
    if bare != words and bare in ("number", "no"):
        return "period"
    return next((role for role, pattern in ROLES.items() if re.fullmatch(pattern, bare)), None)


@dataclass
class Table:
    banner: list[str]
    """The lines above the header, or above the data if there is none."""
    names: list[str]
    """The header's cells; empty if there is no header."""
    rows: list[Row]

    @property
    def width(self) -> int:
        return len(self.names) or max(len(row.cells) for row in self.rows)

    def column(self, index: int) -> list[tuple[int, Cell]]:
        return [(line, cells[index] if index < len(cells) else "") for line, cells in self.rows]

    def label(self, index: int) -> str:
        return show(self.names[index]) if self.names else f"{index + 1}"

    def find(self, column: str) -> int:
        """The position of a column given by its name or by its number from 1."""
        names = [name.casefold() for name in self.names]
        if names.count(column.strip().casefold()) == 1:
            return names.index(column.strip().casefold())
        if column.isdecimal() and 1 <= int(column) <= self.width:
            return int(column) - 1
        choices = ", ".join(map(self.label, range(min(self.width, 30))))
        raise InputError(f"--column {column!r} does not name one column; they are {choices}")


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if cell != ""]


def _pattern(row: Row) -> list[int]:
    return [i for i, cell in enumerate(row.cells) if is_value(cell)]


def _text(row: Row) -> str:
    return " ".join(map(str, _filled(row)))


def _is_comment(row: Row) -> bool:
    """A comment or a ruled line, as opposed to a spreadsheet's #N/A, #REF! or ####."""
    first, text = str(row.cells[0]), _text(row)
    if re.fullmatch(r"#(N/A|[A-Z/0]+[!?]|#{3,})", first) or text == "#":
        return False
    return bool(re.match(r"#(?!\d)|//|```", first) or re.fullmatch(r"[-=_+|: ]{3,}", text))


def _is_header(row: Row) -> bool:
    return not _pattern(row) and any(map(role_of, row.cells))


def _first_data_row(rows: list[Row]) -> int:
    """Where the data begin. Titles may hold a date or a number, but not where the data do."""
    filled = [i for i, row in enumerate(rows[:400]) if _pattern(row) and not _is_comment(row)]
    if not filled:
        raise InputError("it holds no numbers or dates" if rows else "the file is empty")
    for i in filled[:50]:
        if i and _is_header(rows[i - 1]):
            earlier = [rows[j] for j in filled if j < i]
            if all(_pattern(row) != _pattern(rows[i]) or not is_value(_filled(row)[0])
                   for row in earlier):  # fmt: skip
                return i
    typical = rows[filled[len(filled) // 2]]
    numeric = all(map(is_value, _filled(typical)))
    return next(i for i in filled if not numeric or is_value(_filled(rows[i])[0]))


def _with_damaged_rows(rows: list[Row], first: int) -> int:
    """Move the start of the data up over rows that hold no value but stand where values should."""
    width = len(rows[first].cells)
    for i in range(first - 1, max(first - 20, -1), -1):
        row = rows[i]
        if len(row.cells) != width or _gives_units(row) or _is_comment(row):
            break
        if _is_header(row):
            return i + 1 if len(_filled(row)) >= len(_filled(rows[i + 1])) else first
        if all(_DAMAGED.fullmatch(str(cell)) for cell in _filled(row)):
            first = i
    return first


def find_table(rows: list[Row], spaced: bool, notes: list[str]) -> Table:
    """Separate titles, header, data and footers. `spaced` cells were split at blanks."""
    first = _with_damaged_rows(rows, _first_data_row(rows))
    above = [row for row in rows[:first] if re.match(r"(?!```).*\w", _text(row), re.S)]
    names: list[str] = []
    if above:
        # The header is the last line above the data, unless that line only gives units.
        if len(above) > 1 and any(map(role_of, above[-2].cells)) and _gives_units(above[-1]):
            units = above.pop().cells + [""] * len(above[-1].cells)
            pairs = zip(above[-1].cells, units, strict=False)
            above[-1] = Row(above[-1].line, [f"{name} {unit}".strip() for name, unit in pairs])
        names = [str(cell) for cell in above[-1].cells]
        width = len(rows[first].cells)
        if spaced and len(names) != width:
            names = _regroup([name for name in names if name != "#"], width)
        titled = len(_filled(above[-1])) == 1 and len(_pattern(rows[first])) > 1
        if not names or _pattern(above[-1]) or (titled and names[0]):
            names = []
        else:
            above.pop()
    if above:
        notes.append(f"{len(above)} line(s) above the table were taken as its title.")
    body = _body(rows[first:], names, notes)
    for row in body:
        if names and any(cell != "" for cell in row.cells[len(names) :]):
            raise LineError(row.line, f"more cells than the header's {len(names)}")
    begins = rows[first - 1].line + 1 if names else body[0].line
    if len(body[0].cells) == 1 and (empty := rows[-1].line - begins + 1 - len(rows[first:])) > 0:
        notes.append(f"{empty} empty line(s) in the column were skipped, not taken as failures.")
    if not names:  # empty margins say nothing about the layout
        used = [i for i, cell in enumerate(body[0].cells) if cell != ""]
        for row in body:
            if spaced and len(row.cells) != len(used):
                raise LineError(row.line, f"{len(row.cells)} cell(s) where others have {len(used)}")
        end = max(i for row in body for i, cell in enumerate(row.cells) if cell != "") + 1
        start = used[0] if all(not any(row.cells[: used[0]]) for row in body) else 0
        body = [Row(line, cells[start:end]) for line, cells in body]
    return Table([_text(row) for row in above], names, body)


def _gives_units(row: Row) -> bool:
    return all(re.fullmatch(r"[(\[].*[)\]]|-", str(cell)) for cell in _filled(row))


def _regroup(words: list[str], width: int) -> list[str]:
    """Join the words of a blank-separated header into `width` known names, if that can be done."""
    if len(words) == width:
        return words
    for size in range(min(len(words) - width + 1, 6), 0, -1) if 0 < width < 8 else ():
        name = " ".join(words[:size])
        rest = _regroup(words[size:], width - 1)
        if role_of(name) and len(rest) == width - 1 and (rest or size == len(words)):
            return [name, *rest]
    return []


def _body(rows: list[Row], names: list[str], notes: list[str]) -> list[Row]:
    """The data rows, without comments, repeated headers, and totals or remarks at the foot."""
    last = len(rows)
    while last > 1:
        cells = _filled(rows[last - 1])
        remark = len(cells) == 1 and not is_number(cells[0]) and str(cells[0]).count(" ") > 2
        total = re.fullmatch(r"(grand )?(totals?|sum|summe|mean|average):?", str(cells[0]), re.I)
        if not (total or (remark and not is_value(cells[0]))):
            break
        last -= 1
    body = [r for r in rows[:last] if r.cells != names and not _is_comment(r)] or rows[:1]
    if len(body) < len(rows):
        lines = sorted({row.line for row in rows} - {row.line for row in body})
        notes.append(
            f"{len(lines)} line(s) of comments, headers or totals were left out, "
            f"the first at line {lines[0]}."
        )
    return body
