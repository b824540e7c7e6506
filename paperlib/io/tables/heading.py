"""The names of the columns, from the lines above the data: a header, a legend or CASRE's unit."""

import re
from typing import NamedTuple

from paperlib.io.formats.delimited import WORD
from paperlib.io.formats.grid import filled, has_values, is_value, text_of
from paperlib.io.headers import SYMBOL, Role, is_count_symbol, role_of, unit_in
from paperlib.io.numbers import is_number
from paperlib.io.outcomes import Cell, Row, as_text

_LEGEND = re.compile(r"\W*col(?:umn|\.)? ?#?(\d{1,3}) ?[:=.)-]+ ?(.+)", re.IGNORECASE)
_PHRASE = re.compile(r"\S+(?: \S+)*")
_REMARK = re.compile(r"[(\[].*[)\]]|-")
_NOT_RUNNING = re.compile(r"between|interval|length|\bper\b", re.IGNORECASE)
_JOINING_WORDS = {"of", "in", "the", "for", "from", "per", "im", "der", "des", "von", "de", "du"}
"""These name no column, so a line with one of them does not have a word for each."""
_MAX_LINES = 3


class Heading(NamedTuple):
    names: list[str]
    title: list[Row]
    """The lines that do not name columns."""
    named_by: str = "its header"


def _known(names: list[str]) -> int:
    return sum(role_of(name) is not None for name in names)


def gives_units(row: Row) -> bool:
    """Whether a line only has remarks like (hours), or units, under the names."""
    return all(_is_unit_or_remark(as_text(cell)) for cell in _phrases(row))


def _is_unit_or_remark(text: str) -> bool:
    return bool(_REMARK.fullmatch(text)) or (text.isalpha() and unit_in(text) is not None)


def _phrases(row: Row) -> list[Cell]:
    return _PHRASE.findall(row.text) if row.text else filled(row)


def _legend(above: list[Row], width: int) -> list[str] | None:
    """Lines like "Column2: Frequency of failures"."""
    found = (_LEGEND.fullmatch(text_of(row)) for row in above)
    entries = {(int(entry[1]), entry[2]) for entry in found if entry}
    names = dict(entries)
    if not names or max(names) > width or len(names) < len(entries):
        return None
    return [names.get(number, "") for number in range(1, width + 1)]


def _regrouped(words: list[str], width: int) -> list[str] | None:
    """Join the words of a header into `width` known names, if that can be done."""
    if len(words) == width:
        return None if _JOINING_WORDS.intersection(words) else words
    if not 0 < width < 8 or len(words) > 6 * width:
        return None
    for size in range(min(len(words) - width + 1, 6), 0, -1):
        name = " ".join(words[:size])
        if role_of(name):
            rest = _regrouped(words[size:], width - 1)
            if rest is not None:
                return [name, *rest]
    return None


def _by_position(row: Row, data: Row) -> list[str]:
    """Give each phrase of a line to the column that it stands over."""
    spans = [word.span() for word in WORD.finditer(data.text.expandtabs())]
    names = [""] * len(spans)
    for phrase in _PHRASE.finditer(row.text.expandtabs()):
        distances = [abs(sum(span) - sum(phrase.span())) for span in spans]
        nearest = distances.index(min(distances))
        names[nearest] = f"{names[nearest]} {phrase[0]}".strip()
    return names


def _names_in(row: Row, data: Row) -> list[str] | None:
    """A line as one name per column. None if it was split at blanks and does not fit."""
    words = [as_text(cell) for cell in row.cells]
    if not row.text:
        return words
    width = len(data.cells)
    phrases = _PHRASE.findall(row.text.lstrip("#% "))
    if len(phrases) == width:
        return phrases
    if _REMARK.fullmatch(phrases[0] if len(phrases) == 1 else ""):
        return None
    if len(words) > width and words[0] in ("#", "%"):
        words = words[1:]
    if len(words) == width - 1 and row.text.startswith('"'):  # R leaves its row names unnamed
        return ["", *words]
    return _regrouped(words, width)


def _is_title(row: Row, data: Row) -> bool:
    """One cell at the margin, over several columns of values."""
    alone = len(_phrases(row) if row.text and len(row.cells) == 1 else filled(row)) == 1
    return alone and row.cells[0] != "" and sum(map(is_value, data.cells)) > 1


def _part_in(row: Row, data: Row) -> list[str] | None:
    """A line as a part of each name, for a header of several lines."""
    if has_values(row) or len(row.cells) > 200:
        return None
    at_margin = not row.text.startswith((" ", "\t")) if row.text else row.cells[0] != ""
    if len(_phrases(row)) == 1 and at_margin and len(data.cells) > 1 and not gives_units(row):
        return None
    return _names_in(row, data) or _by_position(row, data)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    width = max(len(upper), len(lower))
    upper = upper + [""] * (width - len(upper))
    lower = lower + [""] * (width - len(lower))
    return [f"{a} {b}".strip() for a, b in zip(upper, lower, strict=True)]


def _says_more(joined: list[str], names: list[str]) -> bool:
    """Whether the line above adds to the names, as "Cumulative" does to "Failures"."""
    changed = any(
        role_of(new) not in (None, role_of(old)) for new, old in zip(joined, names, strict=False)
    )
    return changed and _known(joined) >= _known(names)


def _header(above: list[Row], data: Row) -> Heading | None:
    """The last line above the data, with those before it that belong to the names."""
    *title, last = above
    if any(map(is_number, last.cells)) and not role_of(last.cells[0]):
        return None
    names = None if _is_title(last, data) else _names_in(last, data)
    if title and gives_units(last) and title[-1].line == last.line - 1:
        upper = None if _is_title(title[-1], data) else _names_in(title[-1], data)
        if upper and _known(upper):
            joined = _joined(upper, _part_in(last, data) or [])
            if _known(joined) >= _known(upper):
                return Heading(joined, title[:-1])
    names = names or (_part_in(last, data) if len(_phrases(last)) > 1 else None)
    if names is None:
        return None
    fits = _names_in(last, data) is not None
    if not _known(names) and 1 < len(names) < len(filled(data)) and last.line + 1 < data.line:
        return None  # a title that happens to hold the delimiter
    below = last
    while title and last.line - title[-1].line < _MAX_LINES and title[-1].line == below.line - 1:
        joined = _joined(_part_in(title[-1], data) or [], names)
        if not _says_more(joined, names) and not ("" in names and _known(joined) > _known(names)):
            break
        names = joined
        below = title.pop()
    return Heading(names, title) if fits or _known(names) > 1 else None


def _symbols(above: list[Row], width: int) -> Heading | None:
    """T(i) and C(i) over each column. The words beside and below them can only add the unit."""
    for start in range(max(len(above) - _MAX_LINES, 0), len(above)):
        symbols = [found[0] for found in SYMBOL.finditer(text_of(above[start]))]
        counts = sum(map(is_count_symbol, symbols))
        text = " ".join(map(text_of, above[start:]))
        if len(symbols) == width == 2 * counts and not _NOT_RUNNING.search(text):
            unit = unit_in(text)
            names = [
                name if is_count_symbol(name) or not unit else f"{name} in {unit}"
                for name in symbols
            ]
            return Heading(names, above[:start])
    return None


def _casre(above: list[Row], data: list[Row]) -> list[str] | None:
    """CASRE's files have a unit of time on their first line, and no header."""
    last = above[-1]
    cells = data[0].cells
    if len(filled(last)) > 1 or " " in text_of(last) or not unit_in(text_of(last)):
        return None
    if not all(map(is_number, cells)):
        return None
    if len(cells) == 4:
        return ["period", "FC", "length", "severity"]
    severities = {as_text(row.cells[-1]) for row in data}
    if len(cells) == 3 and (severities <= set("0123456789") or len(severities) == 1):
        return ["failure", "gap", "severity"]
    return None


def _defined(names: list[str], title: list[Row]) -> list[str]:
    """Add what a line like "X: time between failures" says of a name."""
    meanings = {}
    for row in title:
        if entry := re.fullmatch(r"(\S{1,12}) ?[:=] ?(.{3,80})", text_of(row)):
            meanings[entry[1]] = entry[2]
    explained = []
    for name in names:
        meaning = meanings.get(name, "")
        if role_of(meaning) and (role_of(meaning), role_of(name)) != (Role.COUNT, Role.TOTAL):
            name = meaning
        elif unit := unit_in(meaning):
            name = f"{name} ({unit})"
        explained.append(name)
    return explained


def heading_of(above: list[Row], data: list[Row]) -> Heading:
    """`above` are the lines of words before the data."""
    if not above:
        return Heading([], [])
    if names := _legend(above, len(data[0].cells)):
        title = [row for row in above if not _LEGEND.fullmatch(text_of(row))]
        return Heading(names, title, "its legend")
    if names := _casre(above, data):
        return Heading(names, above, "CASRE's order of columns")
    by_symbols = _symbols(above, len(data[0].cells)) if data[0].text else None
    header = by_symbols or _header(above, data[0])
    if header is None:
        return Heading([], above)
    return header._replace(names=_defined(header.names, header.title))
