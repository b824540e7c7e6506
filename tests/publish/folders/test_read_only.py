"""A folder that we may not write to gives one message, and nothing changes."""

import os
import tempfile
from pathlib import Path

import pytest

from paperlib.errors import InputError

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")

NOBODY = 65534
FIRST = {"index.html": "one", "book/a.html": "a"}
SECOND = {"index.html": "two", "book/a.html": "b"}


@pytest.fixture
def unprivileged(commands):
    """The same commands for a user whom permissions bind, which root is not."""
    for command in (commands.build, commands.run, commands.refresh):
        command(FIRST)  # imports all that is needed, while the library can be read
    is_root = os.getuid() == 0
    if is_root:
        os.setresuid(NOBODY, NOBODY, 0)
    try:
        with tempfile.TemporaryDirectory() as root:
            yield type(commands)(Path(root))
    finally:
        if is_root:
            os.setresuid(0, 0, 0)


@pytest.mark.parametrize(
    ("command", "locked"),
    [
        ("build", "out"),
        ("build", "out/.paperlib"),
        ("build", "out/.paperlib/sphinx"),
        ("build", "out/html"),
        ("build", "out/html/book"),
        ("run", "out"),
        ("run", "out/.paperlib"),
        ("refresh", "notebooks"),
    ],
)
def test_a_read_only_folder_is_bad_input(unprivileged, snapshot, command, locked):
    getattr(unprivileged, command)(FIRST)
    top = unprivileged.root / locked
    for path in [top, *top.rglob("*")]:
        path.chmod(0o555)
    before = snapshot(top), snapshot(unprivileged.html)
    with pytest.raises(InputError, match="cannot write to|read-only"):
        getattr(unprivileged, command)(SECOND)
    assert (snapshot(top), snapshot(unprivileged.html)) == before


def test_a_run_that_was_made_read_only_is_left_alone(unprivileged):
    unprivileged.run(FIRST).chmod(0o555)
    assert unprivileged.run(SECOND).name == "one-2"


def test_a_run_stays_when_only_its_parent_is_read_only(unprivileged):
    first = unprivileged.run(FIRST)
    unprivileged.out.chmod(0o555)
    with pytest.raises(InputError, match="Permission denied"):
        unprivileged.run(SECOND)
    assert (first / "index.html").read_text() == "one"
