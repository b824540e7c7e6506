"""A file over a limit is refused with that limit's name, before the memory is taken."""

import gzip
import io
import subprocess
import sys
import zipfile

import pytest

from paperlib.io import limits

ROWS = "gap,a\n" + "9,b\n3,b\n" * 60


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def short_id(value):
    """An archive's bytes hold the time, and every worker must collect the same ids."""
    return "archive" if isinstance(value, bytes) else repr(value)[:20]


@pytest.mark.parametrize(
    ("limit", "content", "what"),
    [
        ("MAX_BYTES", ROWS, "bytes"),
        ("MAX_BYTES", gzip.compress(ROWS.encode()), "bytes when unpacked"),
        ("MAX_WORKBOOK_BYTES", zipped({"[Content_Types].xml": ROWS}), "bytes when unpacked"),
        ("MAX_ARCHIVE_MEMBERS", zipped(dict.fromkeys(map(str, range(101)), "")), "files in an"),
        ("MAX_LINE_LENGTH", "gap,a\n9," + "b" * 200, "characters in a line"),
        ("MAX_ROWS", ROWS, "rows"),
        ("MAX_COLUMNS", "gap" + ",a" * 200 + "\n9" + ",b" * 200, "columns"),
        ("MAX_CELLS", ROWS, "cells"),
        ("MAX_NODES", "[" + '{"gap": 1},' * 200 + "{}]", "JSON objects"),
        ("MAX_VALUES", "[" + "1," * 200 + "1]", "JSON values"),
        ("MAX_NODES", "<a>" + "<gap>1</gap>" * 200 + "</a>", "XML elements"),
        ("MAX_NODES", '<table><tr><td colspan="200">1</table>', "cells in a web page"),
    ],
    ids=short_id,
)
def test_each_limit(saved, monkeypatch, limit, content, what):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(ValueError, match=f"over the limit of 100 {what}"):
        saved(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("<a>" * 60 + "</a>" * 60, "levels of nesting"),
        ("<table><td>" * 60, "levels of nesting"),
        ('{"a":' * 60 + "1" + "}" * 60, "levels of nesting"),
        ("[" * 100_000 + "]" * 100_000, "levels of nesting"),
        (gzip.compress(gzip.compress(zipped({"log.csv": ROWS}))), "nested archives"),
        ('<!DOCTYPE a [<!ENTITY n "9">]><a><gap>&n;</gap></a>', "entities"),
    ],
    ids=short_id,
)
def test_nesting_and_entities(saved, content, cause):
    with pytest.raises(ValueError, match=cause):
        saved(content)


def test_an_entity_does_not_open_another_file(saved, tmp_path):
    (tmp_path / "other").write_text("9")
    entity = f'<!ENTITY n SYSTEM "{(tmp_path / "other").as_uri()}">'
    with pytest.raises(ValueError, match="entities"):
        saved(f"<!DOCTYPE a [{entity}]><a><gap>&n;</gap></a>")


CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9))
from paperlib.cli import main
main()
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    ("start", "row", "rows", "end", "what"),
    [
        ("gap" + ",a" * 59 + "\n", "12" + ",34" * 59 + "\n", 900_000, "", "cells"),
        ("[", '{"gap":1},', 15_000_000, "{}]", "JSON objects"),
    ],
    ids=["csv", "json"],
)
def test_a_huge_file_is_refused_within_3_gb(tmp_path, start, row, rows, end, what):
    path = tmp_path / "huge"
    path.write_text(start + row * rows + end)
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, "data", path], capture_output=True, text=True
    )
    path.unlink()
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert "over the limit" in done.stderr and what in done.stderr
