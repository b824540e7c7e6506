"""The stored notebooks are as `jupytext --sync` would leave them, and can start in Colab."""

import os
import shutil

import jupytext
import pytest
from jupytext.cli import jupytext as command

from paperlib.paths import ROOT
from paperlib.publish import folders
from paperlib.publish.cells import tags
from paperlib.publish.contents import shown_notebooks


@pytest.mark.slow
@pytest.mark.parametrize("newer", [".py", ".ipynb"])
def test_a_sync_of_a_clean_copy_changes_nothing(tmp_path, monkeypatch, newer):
    """A clone's files have the times of their checkout, so either twin may seem the newer."""
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    copy = shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")
    monkeypatch.chdir(tmp_path)
    scripts = sorted(copy.glob("*/*.py"))
    for script in scripts:
        for path in (script, script.with_suffix(".ipynb")):
            seconds = 1_700_000_100 if path.suffix == newer else 1_700_000_000
            os.utime(path, (seconds, seconds))
    before = folders.checksums(copy)
    assert scripts and command(["--quiet", "--sync", *map(str, scripts)]) == 0
    assert [name for name, now in folders.checksums(copy).items() if now != before.get(name)] == []


def test_each_notebook_says_how_to_install_before_its_first_code():
    for notebook in shown_notebooks():
        cells = jupytext.read(notebook.path(".py")).cells
        first = next(cell for cell in cells if cell.cell_type == "code" or "setup" in tags(cell))
        assert "%pip install git+" in first.source and "remove-cell" in tags(first), notebook
