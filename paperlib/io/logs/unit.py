"""The unit of time that a file names."""

import re

from paperlib.failures import units
from paperlib.io.headers import unit_in
from paperlib.io.outcomes import choice, show
from paperlib.io.tables.table import Column, Table

_NAMES_A_UNIT = re.compile(r"\b(units?|in) \w+\W*$|\bunits?\b|\(\w+\)|^\w+$", re.IGNORECASE)
_PERIOD = re.compile(
    r"(?:(?:interval|period) length|length of (?:an?|each) (?:interval|period))"
    r" ?(?:=|:|is) ?(?P<length>\d{1,9}(?:\.\d{1,9})?) (?P<unit>(?:cpu )?[a-z]+)",
    re.IGNORECASE,
)


def standard(unit: str | None) -> str | None:
    """Our spelling of a known unit, such as "hours" for "hrs". Any other stays as it is."""
    if unit and len(unit.split()) == 1:
        return unit_in(unit) or unit
    return unit


def stated_period(table: Table) -> tuple[float, str] | None:
    """The length and unit in a title like "Interval length = 5000 seconds"."""
    options = table.reading.options
    found = _PERIOD.search(" ".join(line[:200] for line in table.banner))
    unit = unit_in(found["unit"]) if found else None
    if not found or not unit or options.file_unit or not float(found["length"]):
        return None
    table.reading.note(f"Each period lasts {found['length']} {unit}, as the title says.")
    return float(found["length"]), unit


def unit_of(*candidates: Column | None) -> str:
    """The unit in the first of these columns' names that has one, or else in the title."""
    columns = [column for column in candidates if column is not None]
    table = columns[0].table
    reading = table.reading
    if asked := standard(reading.options.file_unit):
        return asked
    if columns[0].holds_durations:
        if short := next((text for text in columns[0].tally if text.count(":") == 1), None):
            cause = f"Durations like {show(short)} were read as hours and minutes."
            reading.warn(cause, choice("minutes and seconds", file_unit="minutes"))
        return "hours"
    titles = filter(_NAMES_A_UNIT.search, (line[:200] for line in table.banner))
    for text in [*(column.name for column in columns), *titles]:
        unit = unit_in(text)
        if unit is None:
            continue
        lower = text.lower()
        if unit == "seconds" and "(s)" in lower and not unit_in(lower.replace("(s)", "")):
            cause = f'The "(s)" in {show(text)} was taken to mean seconds'
            if re.search(r"\w\(s\)", text, re.IGNORECASE):
                reading.warn(f"{cause}.", choice("a plural", file_unit=units.UNKNOWN))
            else:
                reading.note(f"{cause} (see --file-unit).")
        return unit
    if not reading.options.unit:
        reading.note("The file names no unit of time (see --unit).")
    return units.UNKNOWN
