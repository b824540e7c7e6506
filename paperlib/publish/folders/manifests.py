"""A manifest lists what we wrote into a folder, with checksums, and a key for the inputs.

It tells a good cache from a damaged one, and our files from the user's. We write only plain files
and folders, so a link is always the user's, and so is all that lies behind it.
"""

import hashlib
import json
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

MANIFEST = ".paperlib.json"
FORMAT = 1


def replace_file(path: Path, content: bytes, via: Path) -> None:
    """Write a file in one step, from a temporary one in the folder `via`. Its mode is kept."""
    part = via / f".{path.name}.{secrets.token_hex(4)}.part"
    try:
        part.write_bytes(content)
        if path.exists():
            shutil.copymode(path, part)
        os.replace(part, path)
    finally:
        part.unlink(missing_ok=True)


def write_json(path: Path, content: object) -> None:
    path.write_bytes((json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode())


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def key_of(*inputs: Any) -> str:
    return hashlib.sha256(json.dumps(inputs, sort_keys=True, default=str).encode()).hexdigest()


def checksums(folder: Path, pattern: str = "*") -> dict[str, str]:
    """The checksum of each file under the folder, by its name there."""
    files = (p for p in sorted(folder.rglob(pattern)) if p.is_file() and p.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): checksum(path) for path in files}


def is_plain_file(path: Path) -> bool:
    return os.path.isfile(path) and not os.path.islink(path)


def is_plain_folder(path: Path) -> bool:
    return os.path.isdir(path) and not os.path.islink(path)


def parents(name: str) -> list[str]:
    """The folders that lead to a name.

    >>> parents("book/guide/cite.html")
    ['book/guide', 'book']
    """
    return [parent.as_posix() for parent in PurePosixPath(name).parents[:-1]]


def is_behind_a_link(folder: Path, name: str) -> bool:
    return any(os.path.islink(folder / parent) for parent in parents(name))


def checksum_in(folder: Path, name: str) -> str | None:
    """The checksum of a plain, readable file that no link leads to; None for anything else."""
    if is_behind_a_link(folder, name) or not is_plain_file(folder / name):
        return None
    try:
        return checksum(folder / name)
    except OSError:
        return None


def entries(folder: Path) -> Iterator[str]:
    """The name of everything in the folder but its manifest. Links are listed, not followed."""
    for home, folders, files in os.walk(folder):
        for entry in folders + files:
            name = Path(home, entry).relative_to(folder).as_posix()
            if name != MANIFEST:
                yield name


def numbered(path: Path) -> Iterator[Path]:
    """The path, and then the same with -2, -3 and so on."""
    yield path
    for number in count(2):
        yield path.with_name(f"{path.name}-{number}")


def place_aside(path: Path) -> Path:
    """A free name beside the path, for something of the user's that is in our way."""
    places = numbered(path.with_name(f"{path.name}.kept"))
    return next(place for place in places if not os.path.lexists(place))


@dataclass(frozen=True)
class Manifest:
    key: str = ""
    files: dict[str, str] = field(default_factory=dict)
    """The checksum of each file that we wrote."""
    folders: list[str] = field(default_factory=list)
    """The folders that we made."""
    pending: dict[str, str] = field(default_factory=dict)
    """Files that were about to be written. After a kill, either version is known as ours."""

    @classmethod
    def of(cls, folder: Path, key: str = "") -> "Manifest":
        """The manifest of a folder that holds only our own work."""
        folders = [name for name in entries(folder) if is_plain_folder(folder / name)]
        return cls(key, checksums(folder), sorted(folders))

    def unchanged(self, folder: Path) -> dict[str, str]:
        """Those of our files that the folder still holds as we wrote them."""
        found = {}
        for name in self.files | self.pending:
            actual = checksum_in(folder, name)
            if actual and actual in (self.files.get(name), self.pending.get(name)):
                found[name] = actual
        return found

    def write(self, path: Path, via: Path | None = None) -> None:
        content = {"format": FORMAT, "key": self.key, "files": self.files, "folders": self.folders}
        if self.pending:
            content["pending"] = self.pending
        replace_file(path, json.dumps(content).encode(), via or path.parent)


def _stays_inside(name: str) -> bool:
    steps = name.replace("\\", "/").split("/")
    return not {"", ".", ".."} & set(steps) and not PureWindowsPath(name).drive and "\0" not in name


def read_manifest(folder: Path) -> Manifest | None:
    """The manifest, or None if it is absent or damaged, or names anything outside the folder."""
    if not is_plain_file(folder / MANIFEST):
        return None
    try:
        content = json.loads((folder / MANIFEST).read_bytes())
        files = dict(content["files"])
        pending = dict(content.get("pending", {}))
        implied = sorted({parent for name in files for parent in parents(name)})
        folders = list(content.get("folders", implied))  # version 1.0.0 lists only files
        if content["format"] == FORMAT and all(map(_stays_inside, [*files, *pending, *folders])):
            return Manifest(content["key"], files, folders, pending)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass
    return None


def write_manifest(folder: Path, key: str = "") -> None:
    """Declare all that the folder holds as ours."""
    Manifest.of(folder, key).write(folder / MANIFEST)


def is_whole(folder: Path, key: str = "") -> bool:
    """Whether the folder holds exactly what its manifest lists under this key, and nothing else."""
    manifest = read_manifest(folder)
    if manifest is None or manifest.key != key or manifest.pending:
        return False
    if set(entries(folder)) != {*manifest.files, *manifest.folders}:
        return False
    for name in manifest.folders:
        if not is_plain_folder(folder / name) or not os.access(folder / name, os.R_OK):
            return False
    return manifest.unchanged(folder) == manifest.files


def remove(folder: Path, files: Iterable[str], folders: Iterable[str]) -> None:
    """Remove files that are known to be ours, and then those of the folders that are empty."""
    for name in files:
        (folder / name).unlink()
    for name in sorted(folders, reverse=True):  # the inner ones first
        path = folder / name
        if is_plain_folder(path) and not is_behind_a_link(folder, name) and not os.listdir(path):
            path.rmdir()
