"""The opening chapter's code gives the output that it prints."""

import doctest

from paperlib.paths import ROOT


def test_its_examples():
    path = str(ROOT / "book/primer.md")
    failed, attempted = doctest.testfile(path, module_relative=False, encoding="utf-8")
    assert attempted and not failed
