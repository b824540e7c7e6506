"""Sources with another CITATION.cff, and no address from the machine that runs the tests."""

import os
import shutil

import pytest

from paperlib.paths import ROOT


@pytest.fixture(autouse=True)
def no_addresses(monkeypatch):
    for name in list(os.environ):
        if name.startswith(("GITHUB_", "PAPERLIB_RE", "PAPERLIB_SITE")):
            monkeypatch.delenv(name)


@pytest.fixture
def sources(tmp_path_factory):
    """Makes a folder with this CITATION.cff, and with these entries added to the references."""

    def make(cff, references=""):
        root = tmp_path_factory.mktemp("sources")
        (root / "book").mkdir()
        (root / "CITATION.cff").write_text(cff, "utf-8")
        shutil.copy(ROOT / "book/references.bib", root / "book")
        with (root / "book/references.bib").open("a", encoding="utf-8") as file:
            file.write(references)
        return root

    return make
