"""From a file's bytes to numbered rows of cells: encodings, delimiters, workbooks and JSON."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from paperlib.errors import InputError
from paperlib.failures.values import Cell, LineError, is_value, show

MAX_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_ROWS = 1_000_000
MAX_CELLS = 50_000_000
SPACES = " "
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN = str.maketrans("\u00a0\u202f\u2009\u3000\u2212", "    -", "\ufeff\u200b\u200e\u200f")
_PLAIN |= {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # full-width letters and digits


class Row(NamedTuple):
    line: int
    cells: list[Cell]


def content_of(path: Path) -> bytes:
    try:
        if path.stat().st_size <= MAX_BYTES:
            with path.open("rb") as file:
                if len(content := file.read(MAX_BYTES + 1)) <= MAX_BYTES:  # pipes have no size
                    return content
    except OSError as error:
        raise InputError(f"cannot be opened: {error.strerror}") from None
    raise InputError(f"the file is over the limit of {MAX_BYTES // 10**6} MB")


def decode(content: bytes, notes: list[str]) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "utf-8")
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if encoding == "utf-8" and abs(even - odd) > len(content[:400]) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"the file is binary, or damaged {encoding.upper()}") from None
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8 and was read as Windows-1252.")
    text = text.rstrip("\x1a\r\n\t ").replace("\r\n", "\n").replace("\r", "\n")
    if control := re.search(r"[\x00-\x06]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise LineError(line, "binary data, not text; save the log as CSV or .xlsx")
    return text.translate(_PLAIN)


def _collect(rows: Iterable[tuple[int, Iterable[Any]]]) -> list[Row]:
    """Trim cells, drop empty rows, and stop at the limits."""
    kept, size = [], 0
    for number, (line, raw) in enumerate(rows):
        cells = [_cell(value) for value in raw]
        size += len(cells)
        if number > MAX_ROWS or size > MAX_CELLS:
            raise LineError(line, f"over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells")
        if any(cell != "" for cell in cells):
            kept.append(Row(line, cells))
    return kept


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, int | float) and abs(value) < 1e300:
        return float(value)
    return "" if value is None else str(value)


def _split(text: str, delimiter: str | None, strict: bool = True) -> Iterator[tuple[int, Any]]:
    lines = io.StringIO(text)
    if delimiter == SPACES:
        # Quoted text stays one cell, and so does a date with its time of day.
        cell = re.compile(r'"([^"]*)"|(\S+(?: \d\d?:\d\d\S*(?: [AaPp][Mm]\b)?)?)')
        for line, content in enumerate(lines, 1):
            yield line, [quoted or bare for quoted, bare in cell.findall(content)]
        return
    reader = csv.reader(lines, delimiter=delimiter or "\0", skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise LineError(line, f"a quotation mark is out of place or not closed ({error})") from None


def _delimiter(text: str, decimal: str | None) -> str | None:
    """The delimiter that gives most rows of one width with a value; None for a single column."""
    samples, scores, widths = {}, {}, {}
    for mark in ("\t", ";", "|", ",", SPACES, None):
        samples[mark] = _collect(islice(_split(text, mark, strict=False), 300))
        found = Counter(len(row.cells) for row in samples[mark] if any(map(is_value, row.cells)))
        if mark:
            del found[1]
        widths[mark], scores[mark] = found.most_common(1)[0] if found else (0, 0)
    best = max((mark for mark in scores if mark), key=scores.__getitem__)
    if not scores[best]:
        return None if scores[None] else ","
    if scores[None] < scores[best]:
        return best
    # Whole lines such as 9,5 or 1 250 read as one number or as two. A header or a counter tells.
    rows = samples[best]
    body = [row for row in rows if any(map(is_value, row.cells))]
    heading = [row for row in rows if row.line < body[0].line][-1:]
    if heading and best != SPACES and len(heading[0].cells) == widths[best]:
        return best
    if scores[None] > scores[best] or (decimal and not heading):
        return best if (decimal, best, scores[None]) == (".", ",", scores[best]) else None
    if len(body) > 2 and all(row.cells[0] == str(i) for i, row in enumerate(body, 1)):
        return best
    if heading or best not in (",", SPACES) or not all(map(is_value, body[0].cells)):
        return None
    raise LineError(
        body[0].line,
        f"{show(best.join(map(str, body[0].cells)))} may be one number or two columns; "
        "add a header, or name the decimal mark with --decimal point or --decimal comma",
    )


def text_rows(text: str, decimal: str | None) -> tuple[list[Row], str | None]:
    """The rows of delimited text, and the delimiter."""
    if text.count("\n") > MAX_ROWS and '"' not in text:
        raise InputError(f"the file is over the limit of {MAX_ROWS:,} rows")
    field_limit = csv.field_size_limit(MAX_BYTES)
    try:
        if declared := re.match(r'"?sep=([;,|\t])"?(?=\n)', text):  # Excel's hint
            return _collect(_split(text[declared.end() :], declared[1])), declared[1]
        delimiter = _delimiter(text, decimal)
        return _collect(_split(text, delimiter)), delimiter
    finally:
        csv.field_size_limit(field_limit)


def json_rows(records: Any) -> list[Row]:
    """The rows of a JSON list of records, which is how trackers' interfaces export."""
    if isinstance(records, dict):
        records = next((value for value in records.values() if isinstance(value, list)), None)
    if not records or not all(isinstance(record, dict) for record in records):
        raise InputError("the JSON holds no list of records")
    keys = list(records[0])
    return _collect(enumerate([keys, *([record.get(k) for k in keys] for record in records)]))


def workbook_rows(content: bytes, sheet: str | None, notes: list[str]) -> list[Row]:
    """The rows of the named sheet, or of the only one that holds data."""
    import openpyxl  # slow to import, and seldom needed

    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise InputError(f"unpacked, it is over the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles, never values
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for page in book.worksheets:
                if sheet is None or page.title.casefold() == sheet.casefold():
                    page.reset_dimensions()  # some programs record them wrongly
                    sheets[page.title] = _collect(enumerate(page.iter_rows(values_only=True), 1))
    except InputError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own
        raise InputError(f"not a readable .xlsx workbook ({error})") from None
    if not sheets:
        raise InputError(f"no sheet is named {sheet!r}; the sheets are {book.sheetnames}")
    sizes = {name: sum(any(map(is_value, r.cells)) for r in rows) for name, rows in sheets.items()}
    full = [name for name, size in sizes.items() if size > 1] or [max(sizes, key=sizes.__getitem__)]
    if len(full) > 1:
        raise InputError(f"the sheets {full} all hold data; choose one with --sheet")
    if len(book.sheetnames) > 1:
        notes.append(f"Only the sheet {full[0]!r} was read.")
    return sheets[full[0]]
