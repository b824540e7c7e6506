"""A kill before any one change to the disk loses nothing, and the next command finishes the job."""

import os
import sys
from itertools import count

import pytest

from paperlib.publish import folders

pytestmark = [
    pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]

CHANGES = {"os.rename", "os.remove", "os.rmdir", "os.mkdir", "os.chmod"}
KILLED = 9
FIRST = {"index.html": "one", "old/gone.html": "gone"}
SECOND = {"index.html": "two", "new/page.html": "page"}
THIRD = {"index.html": "three"}


def is_killed(command, step):
    """Run the command in a child that dies, with no clean-up, at its `step`th change."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, KILLED)
        return status == KILLED
    steps = count()

    def watch(event, arguments):
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if (writes or event in CHANGES) and next(steps) == step:
            os._exit(KILLED)

    status = 1
    try:
        sys.addaudithook(watch)
        command(SECOND)
        status = 0
    finally:
        os._exit(status)


def after_each_kill(commands, name, meddle=lambda commands: None):
    """New folders each time, in which the command ran once and was then killed a step later."""
    for step in count():
        again = type(commands)(commands.root / str(step))
        getattr(again, name)(FIRST)
        meddle(again)
        if not is_killed(getattr(again, name), step):
            assert step > 2
            return
        yield again


@pytest.mark.slow
def test_build(commands, snapshot):
    def add_a_file(commands):
        (commands.html / "old/mine.txt").write_text("mine")

    for killed in after_each_kill(commands, "build", add_a_file):
        assert (killed.html / "index.html").read_text() in ("one", "two")
        killed.build(THIRD)
        assert set(snapshot(killed.html)) == {folders.MANIFEST, "index.html", "old", "old/mine.txt"}
        assert (killed.html / "index.html").read_text() == "three"
        assert not list(killed.out.glob(".paperlib/scratch-*"))


@pytest.mark.slow
def test_run(commands):
    for killed in after_each_kill(commands, "run"):
        with folders.workspace(killed.out):
            assert folders.is_whole(killed.out / "one")
        assert killed.run(THIRD).name == "one"


def test_refresh(commands):
    def edit(commands):
        commands.notebook.write_text("mine")

    for killed in after_each_kill(commands, "refresh", edit):
        assert "mine" in [path.read_text() for path in killed.notebook.parent.iterdir()]
        assert killed.notebook.read_text() == "mine" or "page" in killed.notebook.read_text()
