"""The same failure data in each kind of file."""

import bz2
import gzip
import io
import json
import lzma
import tarfile
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest
import xlwt

GAPS = [9, 12.5, 4]
CSV = b"id,gap\n1,9\n2,12.5\n3,4\n"
RECORDS = [{"gap": gap} for gap in GAPS]
DAYS = [datetime(2024, 3, day, 9, 30) for day in (1, 3, 7)]
LENGTHS = [timedelta(hours=2), timedelta(hours=30, minutes=30), timedelta(minutes=15)]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(content):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w:gz") as archive:
        entry = tarfile.TarInfo("log.csv")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return file.getvalue()


def xlsx(name, values, hidden=None):
    book = openpyxl.Workbook()
    for value in [name, *values]:
        book.active.append([value])
    if hidden:
        book.active.row_dimensions[hidden].hidden = True
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xls(name, values, hidden=None):
    book = xlwt.Workbook()
    page = book.add_sheet("Log")
    for i, value in enumerate([name, *values]):
        shown = {datetime: "yyyy-mm-dd hh:mm", timedelta: "[h]:mm:ss"}.get(type(value), "General")
        stored = value / timedelta(days=1) if isinstance(value, timedelta) else value
        page.write(i, 0, stored, xlwt.easyxf(num_format_str=shown))
        page.row(i).hidden = i + 1 == hidden
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(name, values, hidden=None):
    def cell(value):
        if isinstance(value, datetime):
            return f'<t:table-cell o:date-value="{value.isoformat()}"/>'
        if isinstance(value, timedelta):
            return f'<t:table-cell o:time-value="PT{value.total_seconds() / 60:.0f}M"/>'
        if isinstance(value, str):
            return f"<t:table-cell><t:p>{value}</t:p></t:table-cell>"
        return f'<t:table-cell o:value="{value}"/>'

    rest = '<t:table-cell t:number-columns-repeated="16383"/>'
    rows = "".join(
        f'<t:table-row t:visibility="{"filter" if i == hidden else "visible"}">'
        f"{cell(value)}{rest}</t:table-row>"
        for i, value in enumerate([name, *values], 1)
    )
    rows += f'<t:table-row t:number-rows-repeated="1048570">{rest}</t:table-row>'
    document = f'<o:d xmlns:o="o" xmlns:t="t"><t:table t:name="Log">{rows}</t:table></o:d>'
    return zipped({"mimetype": "spreadsheet", "content.xml": document})


def excel_xml(values):
    rows = "".join(f"<Row><Cell><Data>{value}</Data></Cell></Row>" for value in values)
    return f'<Workbook xmlns="x"><Worksheet><Table>{rows}</Table></Worksheet></Workbook>'


FILES = {
    "gz": gzip.compress(CSV),
    "bz2": bz2.compress(CSV),
    "bz2 of small blocks": bz2.compress(CSV, 1),
    "xz": lzma.compress(CSV),
    "tar.gz": tarred(CSV),
    "zip from a Mac": zipped({"a/": "", "a/log.csv": CSV, "__MACOSX/a/._log.csv": "x"}),
    "a workbook in a zip": zipped({"log.xlsx": xlsx("gap", GAPS)}),
    "Excel's XML": excel_xml(["gap", *GAPS]),
    "JSON records": json.dumps(RECORDS),
    "JSON Lines": "\n".join(map(json.dumps, RECORDS)),
    "JSON under a comment": "// exported\n" + json.dumps(RECORDS),
    "JSON in a fence": f"```json\n{json.dumps(RECORDS)}\n```\n",
    "nested JSON": json.dumps({"meta": {"v": 1}, "result": {"rows": RECORDS}}),
    "JSON columns": json.dumps({"id": [1, 2, 3], "gap": GAPS}),
    "JSON rows": json.dumps([["gap"], *([gap] for gap in GAPS)]),
    "JSON numbers": json.dumps(GAPS),
    "JSON of pandas": json.dumps({"id": {"0": 1, "1": 2, "2": 3}, "gap": dict(enumerate(GAPS))}),
    "JSON of pandas, split": json.dumps(
        {"columns": ["id", "gap"], "index": [0, 1, 2], "data": list(enumerate(GAPS, 1))}
    ),
    "XML": "<log>" + "".join(f'<failure gap="{gap}"/>' for gap in GAPS) + "</log>",
    "XML in UTF-16": (
        '<?xml version="1.0" encoding="UTF-16"?><log>'
        + "".join(f"<f><gap>{gap}</gap></f>" for gap in GAPS)
        + "</log>"
    ).encode("utf-16"),
    "Markdown": "| id | gap |\n|---|---|\n| 1 | 9 |\n| 2 | 12.5 |\n| 3 | 4 |\n",
    "a table on its side": "id,1,2,3,4,5\ngap,9,12.5,4,0,0\n",
}


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file(saved, name):
    log = saved(FILES[name])
    assert (log.gaps[:3].tolist(), log.end, log.warnings) == (GAPS, 25.5, ())


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_workbook_keeps_numbers_dates_and_durations(saved, write):
    assert saved(write("gap", GAPS)).gaps.tolist() == GAPS
    dated = saved(write("Created", DAYS))
    assert (dated.times.tolist(), dated.origin) == ([0, 2, 6], DAYS[0])
    timed = saved(write("gap", LENGTHS))
    assert (timed.gaps.tolist(), timed.unit, timed.warnings) == ([2, 30.5, 0.25], "hours", ())


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_hidden_rows_are_warned_of(tried, write):
    outcome = tried(write("gap", GAPS, hidden=3))
    assert "hidden" in outcome.message
    assert (outcome.size, outcome.offered) == ((3, 25.5), [(2, 13)])


@pytest.mark.parametrize("write", [xlsx, ods])
def test_special_blanks_in_a_workbook(saved, write):
    dates = ["13\u00a0Mar\u00a02024 6:00\u202fAM", "13\u00a0Mar\u00a02024 6:00\u202fPM"]
    assert saved(write("Created", dates)).end == 0.5


def test_an_archive_of_two_files_offers_each(tried):
    outcome = tried(zipped({"a.csv": CSV, "b c.csv": "gap\n7\n1\n"}))
    assert (outcome.size, outcome.offered) == (None, [(3, 25.5), (2, 8)])


def test_a_second_list_in_json_is_offered(tried):
    outcome = tried(json.dumps({"one": RECORDS, "two": RECORDS[:2]}))
    assert (outcome.size, outcome.offered) == ((3, 25.5), [(2, 21.5)])


@pytest.mark.parametrize("name", ["gz", "bz2", "xz", "tar.gz", "a workbook in a zip", "XML"])
def test_half_a_file_is_refused(saved, name):
    with pytest.raises(ValueError, match=r"log.csv.*(not a readable|damaged|no numbers)"):
        saved(FILES[name][: len(FILES[name]) // 2])
