"""The project's files agree with each other."""

import re
import subprocess
import sys

import pytest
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


@pytest.mark.parametrize("package", [paperlib, paperlib.models, paperlib.forecast])
def test_every_name_that_a_package_offers_exists(package):
    assert all(getattr(package, name) for name in package.__all__)
    assert not hasattr(package, "nothing")
