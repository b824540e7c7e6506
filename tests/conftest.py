import gc
import os

import pytest
from hypothesis import settings

# The workers already use every core.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
gc.set_threshold(100_000)  # as in the command: Sphinx makes many objects, and little garbage

pytest_plugins = ["fixtures.book", "fixtures.commands"]

settings.register_profile("quick", max_examples=40, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that runs a command or opens a browser is slow, whether or not it says so.

    Those that need the book come first. One worker then builds it while the other is busy.
    """
    for item in items:
        needs = set(getattr(item, "fixturenames", []))
        if {"cli", "checkout", "book", "browser"} & needs:
            item.add_marker(pytest.mark.slow)
    items.sort(key=lambda item: "book" not in getattr(item, "fixturenames", []))
