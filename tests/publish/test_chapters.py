"""A chapter of several notebooks, made by the guide's steps: its pages and its reruns."""

import json
import shutil

import nbformat
import pytest
from bs4 import BeautifulSoup
from fixtures.commands import command

from paperlib.paths import ROOT

pytestmark = pytest.mark.slow


def report(book):
    page = (book.root / "_runs/example/report.html").read_bytes()
    return " ".join(BeautifulSoup(page, "html.parser").main.get_text().split())


def verdicts(path):
    return {claim["id"]: claim["verdict"] for claim in json.loads(path.read_bytes())}


def test_the_guides_steps_make_a_chapter(guide_book):
    done = guide_book.paperlib("refresh", "example")
    assert done.returncode == 0, done.stderr
    assert ">25.0</span>" in (guide_book.root / "notebooks/example/index.md").read_text("utf-8")
    done = guide_book.paperlib("build")
    assert done.returncode == 0, done.stderr
    assert "The MTBF is 25.0 days." in guide_book.page("notebooks/example/1-gaps.html")
    assert "The curve flattens" in guide_book.page("book/scorecard.html")
    assert set(verdicts(guide_book.html / "claims.json").values()) == {"reproduced"}
    assert "1-gaps.html#example-fig1" in guide_book.page("exhibits/example-fig1.html")
    assert guide_book.paperlib("cite", "example-fig1").returncode == 0

    done = command("ruff", "format", "--check", "notebooks/example", cwd=guide_book.root, cold=True)
    assert done.returncode == 0, done.stdout
    checks = [
        "notebooks/test_pairing.py",
        "notebooks/test_notebooks.py",
        "publish/test_verdicts.py",
    ]
    for name in checks:
        shutil.copy(ROOT / "tests" / name, guide_book.root / "tests")
    options = ["tests", "--basetemp=temp", "-k", "(example or sync) and not outputs_are_those"]
    done = command("pytest", *options, cwd=guide_book.root, env=guide_book.env)
    assert done.returncode == 0, done.stdout


def test_a_page_that_the_contents_leave_out_stops_the_build(guide_book):
    guide_book.edit("_toc.yml", "    - file: notebooks/example/1-gaps\n", "")
    done = guide_book.paperlib("build")
    assert done.returncode == 2 and "- file: notebooks/example/1-gaps" in done.stderr


def test_another_seed_judges_every_claim_again(guide_book):
    done = guide_book.paperlib("run", "example", "-p", "seed", "3")
    assert done.returncode == 0, done.stderr
    assert "All 2 claims have the same verdict" in report(guide_book)[:200]
    stored = nbformat.read(guide_book.root / "_runs/example/1-gaps.ipynb", 4)
    assert any(cell.source.endswith("seed = 3\n") for cell in stored.cells)


def test_a_changed_verdict_is_a_finding_and_not_a_failure(guide_book):
    done = guide_book.paperlib("run", "example", "-p", "draws", "5")  # too few to reach 5%
    assert done.returncode == 0 and "finding: example-growth is 'unverifiable'" in done.stdout
    assert verdicts(guide_book.root / "_runs/example/claims.json") == {
        "example-mean-gap": "reproduced",
        "example-growth": "unverifiable",
    }
    assert "1 of the 2 claims got another verdict" in report(guide_book)[:200]


def test_warnings_come_before_everything_else(guide_book):
    guide_book.edit(
        "notebooks/example/example.py",
        "plots.observed(ax, log)",
        "plots.observed(ax, log)\nimport warnings, paperlib.errors\n"
        "warnings.warn('From the <b>library</b>.', paperlib.errors.AccuracyWarning)",
    )
    (guide_book.root / "log.csv").write_text("gap\n1\n2\n4\n3\n")
    done = guide_book.paperlib("run", "example", "--data", "log.csv", "--end", "100")
    assert done.returncode == 0 and "warning: The mean leaves out" in done.stderr
    text = report(guide_book)
    order = ["log.csv", "The mean leaves out", "From the <b>library</b>.", "The MTBF is 2.5"]
    assert sorted(order, key=text.index) == order
    assert not (guide_book.root / "_runs/example/claims.json").exists()
