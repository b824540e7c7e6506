"""The project's files agree with each other."""

import re
import subprocess
import sys

import yaml

import paperlib
from paperlib.paths import ROOT


def test_the_citation_file_has_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == paperlib.__version__


def test_the_guides_forecaster_runs():
    code = re.findall(
        r"```python\n(.*?)```", (ROOT / "book/guide/add-a-paper.md").read_text("utf-8"), re.S
    )
    printed = subprocess.run([sys.executable, "-c", code[-1]], capture_output=True, text=True)
    assert float(re.search(r"geometric +(\S+)", printed.stdout)[1]) > 30


def test_a_model_is_imported_only_when_it_is_used():
    code = """
import sys, paperlib.models as models
assert "numba" not in sys.modules
assert models.gig.GIG is models.GIG and not hasattr(models, "nothing")
assert all(getattr(models, name) for name in models.__all__)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
