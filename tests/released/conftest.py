from pathlib import Path

import pytest

from paperlib.publish.contents import read_yaml


@pytest.fixture(params=["f48a6b7", "fbdacc1", "c24f633"])
def files(request):
    """What a released commit wrote."""
    return Path(__file__).parent / "files" / request.param


@pytest.fixture
def listed(files):
    """One of the lists of what it offered."""
    return lambda name: read_yaml(files / f"{name}.yml")
