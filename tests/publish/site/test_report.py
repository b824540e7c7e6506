import json
import re

import numpy as np
import pytest
from bs4 import BeautifulSoup
from fixtures.book import AWKWARD_NAME, AWKWARD_UNIT

from paperlib import FailureLog, read
from paperlib.forecast import release_outlook
from paperlib.paths import ROOT
from paperlib.publish import folders
from paperlib.publish.contents import Notebook, chapters
from paperlib.publish.execution import notebooks
from paperlib.publish.rerun import run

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
    numbers = [int(n) for n in re.findall(r"Result (\d+)\. ", text)]
    assert numbers == list(range(1, len(page.select("figure")) + 1))
    assert "None" not in page.select_one("ul.inputs").get_text()
    for link in page.select("a[download]"):
        assert (folder / "exhibits" / link["download"]).is_file()


def test_a_users_figure_has_its_own_key_and_names_their_file(users_run):
    folder = users_run("ruggeri")
    entry = (folder / "exhibits/ruggeri-fig1.bib").read_text("utf-8")
    (key,) = re.findall(r"@misc\{(ruggeri-fig1-\w{8}),", entry)
    assert key in report(folder).get_text()
    origin = json.loads((folder / "exhibits/ruggeri-fig1.json").read_bytes())
    assert origin["data"][AWKWARD_NAME] == folders.checksum(folder.parents[1] / AWKWARD_NAME)
    assert origin["parameters"]["data"] == AWKWARD_NAME and "unit" in origin["reading"]
    assert "test_cost" not in origin["parameters"]


def test_a_report_on_a_constant_intensity_opens_by_denying_hidden_states(rerun, tmp_path):
    gaps = np.random.default_rng(0).exponential(10, 40)
    (tmp_path / "flat.csv").write_text("gap\n" + "\n".join(f"{x:.2f}" for x in gaps))
    page = report(rerun(tmp_path, "ruggeri", "--data", "flat.csv", "-p", "bug_draws", "4000"))
    above = " ".join(page.select_one("ul.inputs").find_all_previous(string=True)[::-1])
    assert "no evidence of hidden states" in page.strong.get_text()
    assert "in the worst" not in above and "Result 1" not in above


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


@pytest.mark.slow
def test_a_reading_option_that_is_a_numpy_integer_reaches_the_provenance(tmp_path):
    path = run("barraza-growth", tmp_path, str(JIRA), end=np.int64(2000))
    origin = json.loads((path.parent / "exhibits/barraza-growth-fig1.json").read_bytes())
    assert origin["reading"] == {"end": "2000"}
