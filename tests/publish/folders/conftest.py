"""Small stand-ins for what the commands write, and a user who meddles with it."""

import os
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from paperlib.publish import folders


def fill(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


class Commands:
    """`build`, `run` and `refresh`, reduced to what they do to the disk."""

    def __init__(self, root):
        self.root = root
        self.out = root / "out"
        self.html = self.out / "html"
        self.cache = self.out / ".paperlib" / "sphinx"
        self.notebook = root / "notebooks" / "one.ipynb"
        self.notebook.parent.mkdir(parents=True)

    def build(self, files):
        with folders.workspace(self.out) as scratch:
            folders.check_site(self.html)
            with folders.changing(self.cache, folders.key_of(files)):
                fill(self.cache, files)
            folders.install_site(fill(scratch / "html", files), self.html, scratch)

    def run(self, files):
        with folders.workspace(self.out) as scratch:
            return folders.install_run(fill(scratch / "one", files), self.out / "one", scratch)

    def refresh(self, files):
        cells = [new_code_cell(text) for text in files.values()]
        folders.write_notebook(self.notebook, new_notebook(cells=cells))


@pytest.fixture
def commands(tmp_path):
    return Commands(tmp_path)


def describe(path):
    if path.is_symlink():
        return "link", os.readlink(path)
    if path.is_dir():
        return "folder", None
    return ("file", path.read_bytes()) if path.exists() else None


@pytest.fixture
def snapshot():
    """All that a folder holds, without following links."""

    def take(folder):
        found = (Path(home, n) for home, dirs, files in os.walk(folder) for n in dirs + files)
        return {path.relative_to(folder).as_posix(): describe(path) for path in found}

    return take
