"""Runs and caches: folders that are replaced as a whole, if they are wholly ours."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from paperlib.publish.folders import manifests
from paperlib.publish.folders.manifests import MANIFEST, is_plain_folder, is_whole, read_manifest
from paperlib.publish.folders.scratch import REPLACED, workspace

_UNFINISHED = "unfinished"
"""The key of a cache whose work failed. It matches no inputs."""


def _may_replace(place: Path, key: str = "") -> bool:
    if not os.path.lexists(place):
        return True
    return is_plain_folder(place) and os.access(place, os.W_OK) and is_whole(place, key)


def install_run(new: Path, target: Path, scratch: Path) -> Path:
    """Put a run with its manifest at `target`, or beside it if the user has touched that.

    It takes two renames; `workspace` recovers if the process is killed between them.
    """
    manifests.write_manifest(new)
    place = next(filter(_may_replace, manifests.numbered(target)))
    if place.exists():
        (scratch / REPLACED).mkdir(exist_ok=True)
        place.rename(scratch / REPLACED / place.name)
    new.rename(place)
    return place


def discard(folder: Path) -> None:
    """Free the place of a cache. Files that do not match its manifest are set aside."""
    if is_plain_folder(folder):
        if manifest := read_manifest(folder):
            manifests.remove(folder, manifest.unchanged(folder), manifest.folders)
            (folder / MANIFEST).unlink()
        if not os.listdir(folder):
            folder.rmdir()
    if os.path.lexists(folder):
        kept = manifests.place_aside(folder)
        folder.rename(kept)
        print(f"{kept} does not match its cache's manifest; delete it if none of it is yours")


def clean(out: Path) -> list[Path]:
    """Remove the sites, runs and caches under `out` that are wholly ours. Returns what is left."""
    if not (out / ".paperlib").is_dir():
        return sorted(out.glob("*"))
    with workspace(out):
        for pattern in ("*", ".paperlib/*", ".paperlib/notebooks/*"):
            for folder in list(out.glob(pattern)):
                manifest = read_manifest(folder)
                is_linked = manifests.is_behind_a_link(out, folder.relative_to(out).as_posix())
                if manifest and not is_linked and _may_replace(folder, manifest.key):
                    discard(folder)
    return sorted(path for path in out.glob("*") if path.name != ".paperlib")


@contextmanager
def changing(folder: Path, key: str) -> Iterator[None]:
    """Work on a cache in place. It is emptied first, unless it is intact under `key`."""
    if not is_whole(folder, key):
        discard(folder)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        yield
    except BaseException:
        manifests.write_manifest(folder, _UNFINISHED)
        raise
    manifests.write_manifest(folder, key)
