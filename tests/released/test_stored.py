"""The second promise: what users stored with version 1.0.0 opens whole, and runs write it still."""

import json
import runpy
import shutil

import nbformat
import pytest
import yaml
from nbclient import NotebookClient

import paperlib
from paperlib.publish import folders
from paperlib.publish.results import Published

CHAPTERS = ["barraza-ngram", "barraza-growth", "brazenas", "ruggeri", "comparison"]
FEW_DRAWS = ["-p", "draws", "200", "-p", "bug_draws", "200"]


def keys(content, path=""):
    """The path to every value in nested JSON."""
    if isinstance(content, list):
        return {key for item in content for key in keys(item, f"{path}[]")}
    if isinstance(content, dict):
        return {key for name, value in content.items() for key in keys(value, f"{path}.{name}")}
    return {path}


@pytest.mark.parametrize("name", ["notebooks/log", "logs/dated", "logs/counted", "logs/quiet-end"])
def test_a_stored_log(files, name):
    stored = json.loads((files / f"{name}.json").read_bytes())
    assert stored.items() <= paperlib.read(files / f"{name}.json").to_dict().items()


def test_a_seal_of_format_1(files, tmp_path):
    site = shutil.copytree(files / "sealed", tmp_path / "html")
    assert folders.is_whole(site)
    (site / "CNAME").write_text("mine")
    with folders.workspace(tmp_path) as scratch:
        (scratch / "html").mkdir()
        (scratch / "html/index.html").write_text("new")
        folders.install_site(scratch / "html", site, scratch)
    assert {path.name for path in site.iterdir()} == {folders.MANIFEST, "CNAME", "index.html"}


def test_files_of_published_numbers(files, listed):
    book = [Published(chapter, files) for chapter in CHAPTERS]
    assert {id for paper in book for id in paper.claims} == set(listed("ids")["claims"])
    assert {id for paper in book for id in paper.exhibits} == set(listed("ids")["exhibits"])
    for paper in book:
        content = yaml.safe_load((files / f"data/published/{paper.chapter}.yml").read_bytes())
        assert paper.inputs == content.get("inputs", {})
        assert len(paper.errata) == len(content.get("errata", []))


@pytest.mark.slow
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_notebook_that_a_run_wrote_runs_again(files, tmp_path, chapter):
    shutil.copy(files / "notebooks/log.json", tmp_path)
    notebook = nbformat.read(files / f"notebooks/{chapter}.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)


@pytest.mark.slow
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_run_writes_the_same_files(cli, files, listed, tmp_path, chapter):
    options = FEW_DRAWS if chapter == "ruggeri" else []
    done = cli("run", chapter, "--data", files / "notebooks/log.json", *options)
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "_runs" / chapter
    assert set(listed("run-files")[chapter]) <= set(folders.checksums(folder))
    if chapter == "comparison":
        for old, new in [("release", "release"), ("provenance", "exhibits/comparison-outlook")]:
            released = keys(json.loads((files / f"{old}.json").read_bytes()))
            assert released <= keys(json.loads((folder / f"{new}.json").read_bytes()))


@pytest.mark.slow
def test_the_guides_example_chapter(checkout, files):
    root = checkout.root
    (root / "notebooks/example").mkdir()
    shutil.copy(files / "guide/example.py", root / "notebooks/example")
    shutil.copy(files / "guide/example.yml", root / "data/published")
    (root / "book/index.md").write_text("# A book\n")
    toc = "format: jb-book\nroot: book/index\nchapters:\n  - file: notebooks/example/example\n"
    (root / "_toc.yml").write_text(toc)
    for words in ["refresh example", "build", "run example --data sys1", "cite example-fig1"]:
        done = checkout.paperlib(*words.split())
        assert done.returncode == 0, done.stderr
    assert "25.0" in (root / "_build/html/notebooks/example/example.html").read_text("utf-8")
    assert "System 1" in (root / "_runs/example/report.html").read_text("utf-8")


@pytest.mark.slow
def test_the_guides_forecaster(files, capsys):
    runpy.run_path(files / "guide/forecaster.py")
    assert float(capsys.readouterr().out.partition("geometric")[2].split()[0]) > 30


def test_a_stored_list_of_dates_ends_on_its_last_date(files):
    stored = json.loads((files / "fbdacc1/plain-dates.json").read_bytes())
    log = paperlib.read(files / "fbdacc1/plain-dates.json")
    assert [str(log.day(time)) for time in (0, log.end)] == ["2024-03-01", "2024-04-10"]
    assert stored == log.to_dict()
