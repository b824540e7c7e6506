import json
import re
import shlex
from typing import NamedTuple

import pytest
from typer.testing import CliRunner

from paperlib import read
from paperlib.cli import app
from paperlib.errors import InputError
from paperlib.failures import FailureLog


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """Read text or bytes as the file log.csv."""
    path = tmp_path_factory.mktemp("logs") / "log.csv"

    def save(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read(path, **options)

    return save


class Outcome(NamedTuple):
    log: FailureLog | None
    message: str

    @property
    def commands(self):
        """The words of each command that the message offers, after `paperlib`."""
        return [shlex.split(line) for line in re.findall(r"^  paperlib (.*)", self.message, re.M)]


class Tried(NamedTuple):
    size: tuple[int, float] | None
    """The failures and the end of observation, or None if the file was refused."""
    message: str
    offered: list[tuple[int, float]]
    """The same for each command in the message."""


def size_of(log):
    return None if log is None else (len(log), round(log.end, 6))


@pytest.fixture
def command():
    """Run `paperlib data ... --json` in this process."""

    def run(*words):
        result = CliRunner().invoke(app, [*map(str, words), "--json"])
        if isinstance(result.exception, InputError):
            return Outcome(None, str(result.exception))
        assert result.exit_code == 0, repr(result.exception)
        return Outcome(FailureLog.from_dict(json.loads(result.stdout)), result.stderr)

    return run


@pytest.fixture
def tried(command, tmp_path):
    """Save text or bytes, and run `paperlib data` on it and then every command that it offers."""

    def run(content, *options):
        path = tmp_path / "my log's.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        outcome = command("data", path, *options)
        offered = [command(*words) for words in outcome.commands]
        assert [each.message for each in offered if each.log is None] == []
        return Tried(size_of(outcome.log), outcome.message, [size_of(each.log) for each in offered])

    return run
