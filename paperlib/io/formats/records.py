"""Lists of records in JSON, JSON Lines and XML, which is what issue trackers' APIs return."""

import json
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.io import limits
from paperlib.io.formats import sheets, workbooks, xml
from paperlib.io.formats.grid import Grid, cell_of, collect, within
from paperlib.io.headers import words
from paperlib.io.outcomes import AmbiguousFileError, Reading, Row, as_text, choice, listed, show

Record = dict[str, Any]
"""An object of the user's JSON, or an element of their XML."""

_LISTS = ("item", "issues", "bugs", "issue", "bug", "workItems", "value", "items", "nodes", "edges")
"""What trackers call their list of issues."""
_TOTALS = ("total", "total_count", "totalCount", "total_matches")
_BLANK = re.compile(r"[\s\x1e]*")


def _documents(text: str) -> list[Any]:
    """One JSON value, or several in a row: JSON Lines, or the pages of an export."""
    bare = text.replace("\\\\", "").replace('\\"', "")
    limits.check_marks(bare, "{[", limits.MAX_NODES, "JSON objects and lists")
    limits.check_marks(bare, ",", limits.MAX_VALUES, "JSON values")
    del bare
    decoder = json.JSONDecoder(strict=False)
    documents = []
    position = 0
    try:
        while (position := _BLANK.match(text, position).end()) < len(text):  # type: ignore[union-attr]
            document, position = decoder.raw_decode(text, position)
            documents.append(document)
            limits.check(len(documents), limits.MAX_ROWS, "rows")
    except RecursionError:
        raise InputError(f"it is over the limit of {limits.MAX_DEPTH} levels of nesting") from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"damaged or incomplete JSON ({error})") from None
    return documents


def _by_name(fields: list[Any]) -> Record:
    """YouTrack lists an issue's type and its other custom fields as names with values."""
    named = {}
    for each in fields:
        if isinstance(each, dict) and "name" in each:
            value = each.get("value")
            named[words(str(each["name"]))] = _cell(value if isinstance(value, list) else [value])
    return named


def _fields(record: Record, prefix: str = "", depth: int = 0) -> Iterator[tuple[str, Any]]:
    """A record's values under names like `fields.created`. Lists are left whole."""
    limits.check(depth, limits.MAX_DEPTH, "levels of nesting")
    for key, value in record.items():
        name = f"{prefix}{key}"[-200:]
        if key == "customFields" and isinstance(value, list):
            value = _by_name(value)
        if isinstance(value, dict) and value:
            yield from _fields(value, f"{name}.", depth + 1)
        else:
            yield name, value


def _cell(value: Any) -> Any:
    """A list of labels becomes one cell, as it does in trackers' CSV."""
    if isinstance(value, dict):
        return "{}"
    if not isinstance(value, list):
        return value
    names = (
        each.get("name", each.get("title")) if isinstance(each, dict) else each for each in value
    )
    return ", ".join(
        as_text(cell_of(name)) for name in names if isinstance(name, str | int | float)
    )


def _issues_in(page: Any) -> list[Any] | None:
    """The issues on one page of an export, if that is what this is."""
    if isinstance(page, list):
        return page if all(isinstance(each, dict) for each in page) else None
    if isinstance(page, dict) and not any(re.match("creat", key, re.IGNORECASE) for key in page):
        for name in ("issues", "bugs", "value", "items"):
            if isinstance(page.get(name), list):
                return page[name]
        for name, value in _fields(page):
            if re.fullmatch(r"data\..*\.(nodes|edges)", name) and isinstance(value, list):
                return value  # GraphQL
    return None


def _warn_of_more(page: Any, count: int, reading: Reading) -> None:
    """Warn if a paginated API response says that it holds only some of the issues."""
    if not isinstance(page, dict):
        return
    about = {name.rpartition(".")[2]: value for name, value in _fields(page)}
    totals = [str(about[name]) for name in _TOTALS if name in about]
    reading.lists_its_pages = bool(totals or about.keys() & {"isLast", "hasNextPage"})
    if totals and re.fullmatch("[0-9]{1,12}", totals[0]) and int(totals[0]) > count:
        reading.warn(f"The file holds {count:,} of {int(totals[0]):,} records; export the rest.")
    elif about.get("isLast") is False or about.get("hasNextPage") or about.get("nextPageToken"):
        reading.warn("The file says that more pages follow; export those too.")


def _records_by_key(document: Record) -> list[Record]:
    """Records under their ids, or columns under their names, as pandas writes a table."""
    parts = list(document.values())
    numbers = list(parts[0]) if parts else []
    if numbers and all(map(str.isdigit, numbers)) and all(list(part) == numbers for part in parts):
        return [{name: cells[number] for name, cells in document.items()} for number in numbers]
    return parts


def _list_of(document: Record, wanted: str | None, reading: Reading) -> list[Any]:
    """The list of records in an object. Lists of plain values are taken as columns."""
    if wanted is None and {"key", "fields"} <= document.keys():
        return [document]  # one issue of Jira's, whose lists are its comments and the like
    lists = {name: value for name, value in _fields(document) if value and isinstance(value, list)}
    tables = {name: value for name, value in lists.items() if isinstance(value[0], dict | list)}
    if wanted is not None:
        if wanted not in lists:
            raise InputError(f"no list is named {wanted!r}; there are {listed(map(show, lists))}")
        return lists[wanted] if wanted in tables else [{wanted: each} for each in lists[wanted]]
    choices = [choice(f"the list {show(name)}", sheet=name) for name in list(tables or lists)[:20]]
    if tables:
        known = [name for key in _LISTS for name in tables if name.rpartition(".")[2] == key]
        name = known[0] if known else next(iter(tables))
        if others := listed(show(other) for other in tables if other != name):
            text = f"The list {show(name)} was read, and not {others}."
            if len(known) == 1:
                reading.note(text)
            else:
                reading.warn(text, *choices)
        if isinstance(tables[name][0], list) and name != "columns" and "columns" in lists:
            return [lists["columns"], *tables[name]]
        return tables[name]
    if not lists:
        by_key = all(isinstance(value, dict) for value in document.values())
        return _records_by_key(document) if by_key else [document]
    if len({len(values) for values in lists.values()}) > 1:
        raise AmbiguousFileError("its lists differ in length; choose one with --sheet", *choices)
    limits.check(len(next(iter(lists.values()))), limits.MAX_ROWS, "rows")
    return [dict(zip(lists, values, strict=True)) for values in zip(*lists.values(), strict=True)]


def _grid(records: list[Any], reading: Reading) -> Grid:
    limits.check(len(records), limits.MAX_ROWS, "rows")
    reading.place = "record"
    lines = reading.options.line_range
    if not records:
        raise InputError("it holds no list of records")
    if not any(isinstance(record, dict) for record in records):
        lists = (record if isinstance(record, list) else [record] for record in records)
        rows = (Row(i, list(map(_cell, values))) for i, values in enumerate(lists, 1))
        return within(collect(rows), lines)
    positions: dict[str, int] = {}
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict):
            raise AmbiguousFileError("this is not a record like the others", line=number)
        for name, _ in _fields(record):
            positions.setdefault(name, len(positions))
        limits.check(len(positions), limits.MAX_COLUMNS, "columns")
        limits.check(len(positions) * len(records), limits.MAX_CELLS, "cells")

    def row(number: int, record: Record) -> Row:
        cells: list[Any] = [""] * len(positions)
        for name, value in _fields(record):
            cells[positions[name]] = _cell(value)
        return Row(number, cells)

    rows = (row(number, record) for number, record in enumerate(records, 1))
    return within(collect(rows), lines, names=list(positions))


def from_json(text: str, wanted: str | None, reading: Reading) -> Grid | FailureLog:
    documents = _documents(text)
    whole = documents[0] if len(documents) == 1 else documents
    if isinstance(whole, dict):
        if "times" in whole and whole.keys() & {"end", "format"}:
            return FailureLog.from_dict(whole)
        last_page: Any = whole
        records = _list_of(whole, wanted, reading)
    else:
        pages = [_issues_in(page) for page in whole]
        paged = bool(pages) and None not in pages
        last_page = whole[-1] if paged else None
        records = [record for page in pages for record in page or ()] if paged else whole
    _warn_of_more(last_page, len(records), reading)
    return _grid(records, reading)


def _as_json(element: Element) -> Any:
    """An element as its text, or as a record of its attributes and children."""
    text = (element.text or "").strip()
    if not len(element) and (text or not element.attrib):
        return text
    children: dict[str, list[Any]] = {}
    for child in element:
        children.setdefault(xml.local(child.tag), []).append(_as_json(child))
    record: Record = dict(xml.attributes(element))
    for tag, values in children.items():
        is_issue = tag in ("item", "issue", "bug") and len(element.find(f"{{*}}{tag}")) > 0  # type: ignore[arg-type]
        record[tag] = values if len(values) > 1 or is_issue else values[0]
    return record


def from_xml(content: bytes, wanted: str | None, reading: Reading) -> Grid:
    root = xml.tree(content)
    if xml.local(root.tag) == "Workbook":
        return sheets.chosen(workbooks.excel_xml_sheets(root), wanted, reading)
    document = _as_json(root)
    if not isinstance(document, dict):
        raise InputError("it holds no list of records")
    records = _list_of(document, wanted, reading)
    _warn_of_more(document, len(records), reading)
    return _grid(records, reading)
