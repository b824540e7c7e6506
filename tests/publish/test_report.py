import json

import pytest
from bs4 import BeautifulSoup
from fixtures.book import AWKWARD_NAME, AWKWARD_UNIT

from paperlib import FailureLog, read
from paperlib.forecast import release_outlook
from paperlib.paths import ROOT
from paperlib.publish import folders
from paperlib.publish.contents import Notebook, chapters
from paperlib.publish.execution import notebooks

JIRA = ROOT / "tests/io/samples/jira.csv"


def report(folder):
    return BeautifulSoup((folder / "report.html").read_bytes(), "html.parser").main


def test_a_jira_export_becomes_a_release_report(rerun, tmp_path):
    folder = rerun(tmp_path, "comparison", "--data", JIRA, "-p", "period", "30")
    page = report(folder)
    above = " ".join(page.img.find_all_previous(string=True)[::-1])
    for words in ("jira.csv", "Reliability is growing", "next 30 days"):
        assert words in above
    for words in ("probability of no failure", "1 Story", "give its end with --end"):
        assert words in page.get_text() and words not in above
    figures = json.loads((folder / "release.json").read_bytes())
    library = release_outlook(read(JIRA), 30)
    assert figures["next_failure"] == pytest.approx(vars(library.next_failure))
    assert figures["failures_in_period"] == vars(library.failures_in_period)


@pytest.mark.parametrize("chapter", chapters())
def test_every_chapter_reports_on_a_users_log_and_keeps_its_text_as_text(users_run, chapter):
    folder = users_run(chapter)
    page = report(folder)
    text = page.get_text()
    assert page.h1.get_text().endswith(AWKWARD_NAME) and AWKWARD_UNIT in text and "\b" not in text
    assert all(image["src"].startswith("data:") for image in page.select("img"))
    assert not page.select(".verdict") and "Reproduces" not in text and "glue:" not in text
    assert not any(other in text for other in ("NTDS", "SS1A", "System 1", "14C"))
    for link in page.select("a[download]"):
        assert (folder / link["href"]).is_file()


@pytest.mark.parametrize(
    ("chapter", "words", "expected"),
    [
        ("barraza-ngram", [], "reproduced"),
        ("brazenas", ["-p", "faults", "3", "-p", "fix_family", "gamma"], "all 3 faults"),
        (
            "ruggeri",
            ["-p", "states", "3", "-p", "draws", "100", "-p", "bug_draws", "100"],
            "has not converged",
        ),
    ],
)
def test_reruns_with_other_parameters(rerun, tmp_path, chapter, words, expected):
    page = report(rerun(tmp_path, chapter, *words))
    assert expected in page.get_text() and bool(page.select(".verdict")) == (not words)


def test_earlier_results_and_the_users_files_are_safe(small_book):
    folder = small_book.root / "_runs" / "example"
    assert small_book.paperlib("run", "example", "--data", "sys1").returncode == 0
    assert small_book.paperlib("run", "example", "--data", "sys2").returncode == 0
    assert "System 2" in report(folder).get_text()
    (folder / "notes.txt").write_text("mine")
    before = folders.checksums(folder)
    assert small_book.paperlib("run", "example").returncode == 0
    assert "NTDS" in report(folder.with_name("example-2")).get_text()
    small_book.edit("notebooks/example/example.py", "plots.observed(", "1 / 0; plots.observed(")
    assert small_book.paperlib("run", "example").returncode == 1
    assert folders.checksums(folder) == before and folders.is_whole(folder.with_name("example-2"))


def test_a_part_that_cannot_take_the_log_says_so():
    notebook = notebooks.source(Notebook("ruggeri", "ruggeri"))
    notebooks.suit_to(notebook, FailureLog.from_gaps([1] * 1500))
    sources = [cell.source for cell in notebook.cells]
    assert sum("too long: it has 1,500 failures" in source for source in sources) == 1
    assert not any("blame" in source for source in sources)
