"""Workbooks: .xlsx, .xls, .ods and Excel's XML."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import timedelta
from functools import partial
from itertools import islice
from typing import Any
from xml.etree.ElementTree import Element

from paperlib.errors import InputError
from paperlib.io import limits
from paperlib.io.formats import xml
from paperlib.io.formats.grid import Grid, collect
from paperlib.io.formats.sheets import Content, Sheets, chosen
from paperlib.io.outcomes import Reading, Row, show

_OLE = b"\xd0\xcf\x11\xe0"
_LAST_ROW = 1_048_576
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\b([^<>]*\bhidden="(?:1|true)"[^<>]*)>')
_ISO_DURATION = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def _parts(content: bytes) -> list[str]:
    try:
        return zipfile.ZipFile(io.BytesIO(content)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return []


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"PK\x03\x04"):
        parts = set(_parts(content))
        return "[Content_Types].xml" in parts or {"mimetype", "content.xml"} <= parts
    return content.startswith(_OLE)


def check_compression(archive: zipfile.ZipFile) -> None:
    """Python unpacks only these two methods in bounded steps."""
    methods = {part.compress_type for part in archive.infolist()}
    if methods - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise InputError("the archive is packed by an unusual method; unpack it first")


def _trimmed(values: Iterable[Any]) -> list[Any]:
    cells = list(values)
    while cells and cells[-1] in (None, ""):
        cells.pop()
    return cells


def _xlsx_sheets(content: bytes, archive: zipfile.ZipFile) -> Sheets:
    from openpyxl.reader.excel import ExcelReader  # slow to import, and seldom needed

    def read(page: Any) -> Content:
        page.reset_dimensions()  # some programs record them wrongly
        values = islice(page.iter_rows(values_only=True), _LAST_ROW)
        rows = collect(Row(line, cells) for line, cells in enumerate(values, 1))
        # openpyxl reports hidden rows only if it holds the whole workbook in memory.
        tags = _HIDDEN_ROW.findall(archive.read(parts[page.title]))
        numbers = (re.search(rb'\br="(\d+)"', tag) for tag in tags)
        return Content(rows, {int(number[1]) for number in numbers if number})

    for part in archive.infolist():
        if "worksheets/" not in part.filename and part.filename.endswith((".xml", ".rels")):
            limits.check(archive.read(part).count(b"<"), 2 * limits.MAX_NODES, "XML tags in a part")
    reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=True)
    reader.read()
    parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    return {page.title: partial(read, page) for page in reader.wb.worksheets}


def _xls_sheets(content: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype != xlrd.XL_CELL_DATE:
            return cell.value
        shown = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        if not re.search("[dy]", re.sub(r'\[.*?\]|".*?"', "", shown.lower())):
            return timedelta(days=cell.value)
        return xlrd.xldate_as_datetime(cell.value, book.datemode)

    def read(page: Any) -> Content:
        rows = (Row(i + 1, _trimmed(map(value, page.row(i)))) for i in range(page.nrows))
        return Content(collect(rows), {i + 1 for i, row in page.rowinfo_map.items() if row.hidden})

    return {page.name: partial(read, page) for page in book.sheets()}


def _ods_value(cell: Element) -> Any:
    about = xml.attributes(cell)
    if "date-value" in about:
        return about["date-value"]
    if duration := _ISO_DURATION.fullmatch(about.get("time-value", "")):
        days, hours, minutes, seconds = map(float, duration.groups("0"))
        return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    if "value" in about and about.get("value-type") != "error":
        return float(about["value"])
    return "\n".join("".join(part.itertext()) for part in cell if xml.local(part.tag) == "p")


def _ods_cells(row: Element) -> list[Any]:
    """A row's values. The format writes a run of equal cells once."""
    cells: list[Any] = []
    position = 0
    for cell in row:
        repeats = int(xml.attributes(cell).get("number-columns-repeated", 1))
        value = _ods_value(cell)
        if value != "":
            limits.check(position + repeats, limits.MAX_COLUMNS, "columns")
            cells += [""] * (position - len(cells)) + [value] * repeats
        position += repeats
    return cells


def _ods_rows(events: Iterator[tuple[str, Element]], hidden: set[int]) -> Iterator[Row]:
    """The rows up to the end of the sheet that has just begun."""
    line = 1
    for event, element in events:
        tag = xml.local(element.tag) if event == "end" else None
        if tag == "table":
            return
        if tag == "table-row":
            about = xml.attributes(element)
            repeats = int(about.get("number-rows-repeated", 1))
            cells = _ods_cells(element)
            element.clear()
            for number in range(line, min(line + repeats, _LAST_ROW + 1) if cells else line):
                if about.get("visibility", "visible") != "visible":
                    hidden.add(number)
                yield Row(number, cells)
            line += repeats


def _ods_sheets(archive: zipfile.ZipFile) -> Sheets:
    events = xml.events(archive.read("content.xml"))
    sheets: Sheets = {}
    size = 0
    for event, element in events:
        if event == "start" and xml.local(element.tag) == "table":
            name = xml.attributes(element).get("name", "")
            hidden: set[int] = set()
            rows = collect(_ods_rows(events, hidden))
            sheets[name] = partial(Content, rows, hidden)
            size += len(rows)
            limits.check(size, 2 * limits.MAX_ROWS, "rows in all sheets")
    return sheets


def excel_xml_sheets(root: Element) -> Sheets:
    """The XML workbook of Excel 2003, which Mantis exports."""

    def position(element: Element, usual: int) -> int:
        index = xml.attributes(element).get("Index", "")
        return int(index) if re.fullmatch("[0-9]{1,7}", index) else usual

    def cells(row: Element) -> list[Any]:
        values: list[Any] = []
        for cell in row.iterfind("{*}Cell"):
            column = position(cell, len(values) + 1)
            limits.check(column, limits.MAX_COLUMNS, "columns")
            data = cell.find("{*}Data")
            values += [""] * (column - len(values) - 1)
            values.append("" if data is None else "".join(data.itertext()))
        return values

    def rows(page: Element, hidden: set[int]) -> Iterator[Row]:
        line = 0
        for row in page.iterfind("{*}Table/{*}Row"):
            line = position(row, line + 1)
            if xml.attributes(row).get("Hidden") == "1":
                hidden.add(line)
            yield Row(line, cells(row))

    def read(page: Element) -> Content:
        hidden: set[int] = set()
        return Content(collect(rows(page, hidden)), hidden)

    pages = root.iterfind("{*}Worksheet")
    return {xml.attributes(page).get("Name", ""): partial(read, page) for page in pages}


def grid(content: bytes, wanted: str | None, reading: Reading) -> Grid:
    try:
        if content.startswith(_OLE):
            return chosen(_xls_sheets(content), wanted, reading)
        archive = zipfile.ZipFile(io.BytesIO(content))
        reading.size = sum(part.file_size for part in archive.infolist())
        limits.check(reading.size, limits.MAX_WORKBOOK_BYTES, "bytes when unpacked")
        check_compression(archive)
        if "content.xml" in archive.namelist():
            return chosen(_ods_sheets(archive), wanted, reading)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles, never values
            return chosen(_xlsx_sheets(content, archive), wanted, reading)
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:  # each library has errors of its own for a damaged file
        raise InputError(f"not a readable workbook ({show(str(error))})") from None
