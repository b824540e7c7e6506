"""Folders that are either whole or not there.

A finished folder is sealed with a list of its files' checksums and a key that stands for its
inputs. The seal tells a good cache from a damaged one, and our files from the user's.
"""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from paperlib.errors import InputError

SEAL = ".paperlib.json"


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def key_of(*inputs: Any) -> str:
    return hashlib.sha256(json.dumps(inputs, sort_keys=True, default=str).encode()).hexdigest()


def checksums(folder: Path, pattern: str = "*") -> dict[str, str]:
    files = (path for path in sorted(folder.rglob(pattern)) if path.is_file() and path.name != SEAL)
    return {path.relative_to(folder).as_posix(): checksum(path) for path in files}


def seal(folder: Path, key: str = "") -> None:
    (folder / SEAL).write_text(json.dumps({"format": 1, "key": key, "files": checksums(folder)}))


def read_seal(folder: Path) -> dict[str, Any]:
    """The seal, or nothing if it is absent or damaged."""
    try:
        content = json.loads((folder / SEAL).read_bytes())
        return {"key": content["key"], "files": dict(content["files"])}
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def is_whole(folder: Path, key: str = "") -> bool:
    """Whether the folder holds exactly what was sealed under this key."""
    sealed = read_seal(folder)
    return sealed.get("key") == key and sealed["files"] == checksums(folder)


@contextmanager
def workspace(out: Path) -> Iterator[Path]:
    """A scratch folder under `out`, with a lock that makes a second command wait its turn."""
    home = out.resolve() / ".paperlib"
    try:
        home.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write under {out}: {error.strerror}") from None
    try:
        lock = FileLock(home / "lock").acquire(blocking=False)
    except Timeout:
        print(f"waiting for another command that writes to {out}", flush=True)
        lock = FileLock(home / "lock").acquire()
    with lock:
        for left in home.glob("scratch-*"):  # by a command that was killed
            for old in left.glob("replaced/*"):
                if not (out / old.name).exists():
                    old.rename(out / old.name)
            shutil.rmtree(left, ignore_errors=True)
        scratch = Path(tempfile.mkdtemp(prefix="scratch-", dir=home))
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def swap(new: Path, target: Path, scratch: Path) -> None:
    """Put `new` in the place of `target` by two renames; `workspace` mends a kill between them."""
    old = scratch / "replaced" / target.name
    old.parent.mkdir(exist_ok=True)
    try:
        if target.exists():
            target.rename(old)
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
