"""The second promise: what users stored with a release opens whole, and runs write it still."""

import json
import runpy
import shutil
from pathlib import Path

import nbformat
import pytest
import yaml
from fixtures.commands import command
from nbclient import NotebookClient

import paperlib
from paperlib.publish import folders, records
from paperlib.publish.results import Published

CHAPTERS = ["barraza-ngram", "barraza-growth", "brazenas", "ruggeri", "comparison"]
ROOT_OF_TESTS = str(Path(__file__).parents[1])
FILES = Path(__file__).with_name("files")


def keys(content, path=""):
    """The path to every value in nested JSON."""
    if isinstance(content, list):
        return {key for item in content for key in keys(item, f"{path}[]")}
    if isinstance(content, dict):
        return {key for name, value in content.items() for key in keys(value, f"{path}.{name}")}
    return {path}


def test_stored_logs(files):
    for path in [files / "notebooks/log.json", *(files / "logs").iterdir()]:
        assert json.loads(path.read_bytes()).items() <= paperlib.read(path).to_dict().items()


def test_a_manifest_of_format_1(files, tmp_path):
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


def name_of(path):
    return path.relative_to(FILES).as_posix()


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(FILES.glob("*/notebooks/*.ipynb")), ids=name_of)
def test_a_notebook_that_a_run_wrote_runs_again(tmp_path, path):
    """With no kernel and no pictures, which is far quicker than the next test."""
    shutil.copy(path.with_name("log.json"), tmp_path)
    done = command("fixtures.run_cells", path, cwd=tmp_path, env={"PYTHONPATH": ROOT_OF_TESTS})
    assert done.returncode == 0, done.stderr
    assert int(done.stdout.split()[-1]) > 0


@pytest.mark.long
@pytest.mark.parametrize("path", sorted(FILES.glob("*/notebooks/**/*.ipynb")), ids=name_of)
def test_every_stored_notebook_runs_in_a_kernel(tmp_path, path):
    for log in path.parent.glob("log.json"):
        shutil.copy(log, tmp_path)
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert any(map(records.is_ours, records.outputs(notebook)))


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_run_writes_the_same_files(users_run, files, listed, chapter):
    folder = users_run(chapter)
    assert set(listed("run-files")[chapter]) <= set(folders.checksums(folder))
    if chapter == "comparison":
        for old, new in [("release", "release"), ("provenance", "exhibits/comparison-outlook")]:
            released = keys(json.loads((files / f"{old}.json").read_bytes()))
            assert released <= keys(json.loads((folder / f"{new}.json").read_bytes()))


@pytest.mark.slow
def test_the_first_guides_chapter(small_book):
    root = small_book.root
    for words in ["refresh example", "build", "run example --data sys1", "cite example-fig1"]:
        done = small_book.paperlib(*words.split())
        assert done.returncode == 0, done.stderr
    assert "25.0" in (root / "_build/html/notebooks/example/example.html").read_text("utf-8")
    assert "System 1" in (root / "_runs/example/report.html").read_text("utf-8")


@pytest.mark.parametrize("release", ["fbdacc1", "c24f633"])
def test_a_later_guides_chapter(follow_guide, release):
    done = follow_guide(FILES / release / "guide/add-a-paper.md").paperlib("run", "example")
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_first_guides_forecaster(capsys):
    runpy.run_path(FILES / "f48a6b7/guide/forecaster.py")
    assert float(capsys.readouterr().out.partition("geometric")[2].split()[0]) > 30


def test_a_stored_list_of_dates_ends_on_its_last_date():
    stored = json.loads((FILES / "fbdacc1/logs/plain-dates.json").read_bytes())
    log = paperlib.read(FILES / "fbdacc1/logs/plain-dates.json")
    assert [str(log.day(time)) for time in (0, log.end)] == ["2024-03-01", "2024-04-10"]
    assert stored == log.to_dict()
