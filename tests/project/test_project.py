"""The project's files agree with each other."""

import pytest
import yaml

import paperlib
from paperlib.paths import ROOT


def test_the_citation_file_has_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == paperlib.__version__


@pytest.mark.parametrize("package", [paperlib, paperlib.models, paperlib.forecast])
def test_every_name_that_a_package_offers_exists(package):
    assert all(getattr(package, name) for name in package.__all__)
    assert not hasattr(package, "nothing")
