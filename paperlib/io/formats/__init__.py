"""From a file's bytes to numbered rows of cells, whatever holds them."""

import re

from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.io.formats import archives, delimited, html, records, sheets, text, workbooks
from paperlib.io.formats.grid import Grid
from paperlib.io.outcomes import Reading


def _is_json(text: str) -> bool:
    return bool(re.match(r'[\s\[]*\{\s*"', text) or re.match(r"\s*\[", text) and text.endswith("]"))


def _without_preamble(text: str) -> str:
    """Text without the comments above it and the fence around it, as JSON is often pasted."""
    preamble = re.match(r"(?:\s*+(?:#|//|```).*\n){1,100}", text)
    return text[preamble.end() :].removesuffix("```").rstrip() if preamble else text


def _is_xml(content: bytes) -> bool:
    start = re.match(rb"(?:\xef\xbb\xbf)?\s*<(\?xml|[!A-Za-z])", content)
    return bool(start and (start[1] == b"?xml" or content[-100:].rstrip().endswith(b">")))


def open_content(content: bytes, reading: Reading) -> Grid | FailureLog:
    """The rows of a file, or the log itself if `paperlib data --json` wrote it."""
    reading.size = len(content)
    content, sheet = archives.unpacked(content, reading)
    reading.size = len(content)
    if workbooks.is_workbook(content):
        _refuse_text_options(reading, "a workbook")
        return workbooks.grid(content, sheet, reading)
    if _is_xml(content) and reading.options.delimiter is None:
        if html.is_page(content):
            reading.place = "row"
            return sheets.chosen(html.tables(text.decode(content, reading)), sheet, reading)
        return records.from_xml(content.lstrip(), sheet, reading)
    decoded = text.decode(content, reading)
    if reading.options.delimiter is None:
        if _is_json(bare := _without_preamble(decoded)):
            return records.from_json(bare, sheet, reading)
        if decoded.startswith("<?xml"):  # in UTF-16
            return records.from_xml(content, sheet, reading)
    if sheet is not None:
        raise InputError("--sheet was given, but the file is not a workbook or an archive")
    return delimited.grid(decoded, reading)


def _refuse_text_options(reading: Reading, what: str) -> None:
    for name in ("delimiter", "quotes", "encoding"):
        if getattr(reading.options, name) is not None:
            raise InputError(f"--{name} is for text, but the file is {what}")
