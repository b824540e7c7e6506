"""Bringing a site up to date where it stands.

The folder itself is never moved. So it may be a link to a web root or hold a git checkout, and
nothing of the user's has to be carried anywhere. The steps are:

1. Refuse if anything of the user's stands where the new site has a file.
2. Copy the files that differ into a folder inside the site. So far the old site is untouched.
3. Note in the manifest which files are about to change, so that a kill leaves none unaccounted for.
4. Remove the files that have gone, rename the new ones into place, and write the manifest.
"""

import os
import shutil
from pathlib import Path

from paperlib.errors import InputError
from paperlib.publish.folders import manifests
from paperlib.publish.folders.manifests import Manifest, checksum_in, is_plain_folder, parents

_INCOMING = ".paperlib-incoming"
_HOSTING = {".git", ".gitattributes", ".gitignore", ".nojekyll", ".htaccess", ".DS_Store", "CNAME"}
"""What a folder may hold before its first build, as a new gh-pages checkout does."""
_NAMES_SHOWN = 5


def check_site(target: Path) -> None:
    """Refuse to build into a folder that is someone else's, or that we cannot change."""
    if not os.path.lexists(target):
        return
    remedy = "move it away or choose another --out"
    if not target.is_dir():
        raise InputError(f"{target} is not a folder, nor a link to one; {remedy}")
    if not os.access(target, os.W_OK):
        raise InputError(f"{target} is read-only; make it writable or choose another --out")
    if manifests.read_manifest(target):
        return
    if os.path.lexists(manifest := target / manifests.MANIFEST):
        raise InputError(
            f"{manifest} is damaged, so the site's files cannot be told from yours; "
            f"move {target} away, build again, and copy back what you had added"
        )
    if set(os.listdir(target)) - _HOSTING - {_INCOMING}:
        raise InputError(f"{target} is not a book that paperlib built; {remedy}")


def _in_the_way(target: Path, name: str, ours: dict[str, str]) -> str | None:
    """What of the user's keeps us from writing this file, if anything."""
    for parent in reversed(parents(name)):
        if parent in ours:  # a file of ours, which will have gone
            return None
        if os.path.lexists(target / parent) and not is_plain_folder(target / parent):
            return parent
    if os.path.lexists(target / name) and name not in ours:
        return name
    return None


def _check_changes(target: Path, write: list[str], drop: list[str], ours: dict[str, str]) -> None:
    blocked = sorted({found for name in write if (found := _in_the_way(target, name, ours))})
    if blocked:
        listing = ", ".join(blocked[:_NAMES_SHOWN])
        if len(blocked) > _NAMES_SHOWN:
            listing += f" and {len(blocked) - _NAMES_SHOWN} more"
        raise InputError(
            f"the new site would overwrite what was added or edited in {target}: {listing}. "
            "Nothing was changed; move or delete these, or choose another --out"
        )
    for parent in sorted({parent for name in write + drop for parent in parents(name)}):
        if is_plain_folder(target / parent) and not os.access(target / parent, os.W_OK):
            raise InputError(f"{target / parent} is read-only; make it writable and build again")


def _update(new: Path, target: Path) -> None:
    old = manifests.read_manifest(target) or Manifest()
    wanted = Manifest.of(new)
    ours = old.unchanged(target)
    write = [name for name in wanted.files if checksum_in(target, name) != wanted.files[name]]
    drop = [name for name in ours if name not in wanted.files]
    _check_changes(target, write, drop, ours)

    incoming = target / _INCOMING
    shutil.rmtree(incoming, ignore_errors=True)  # left by a kill
    incoming.mkdir()
    try:
        for number, name in enumerate(write):
            shutil.copyfile(new / name, incoming / str(number))

        # A file or folder that the user had put there first stays theirs, even if ours is the same.
        pending = {name: wanted.files[name] for name in write}
        files = {name: digest for name, digest in ours.items() if name in wanted.files} | pending
        needed = {parent for name in wanted.files for parent in parents(name)}
        made = {name for name in needed if not is_plain_folder(target / name)} | set(old.folders)

        Manifest("", ours, sorted(made), pending).write(target / manifests.MANIFEST, via=incoming)
        manifests.remove(target, drop, made - needed)
        for number, name in enumerate(write):
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            os.replace(incoming / str(number), target / name)
        Manifest("", files, sorted(made & needed)).write(target / manifests.MANIFEST, via=incoming)
    finally:
        shutil.rmtree(incoming, ignore_errors=True)


def install_site(new: Path, target: Path, scratch: Path) -> None:
    """Make `target` hold the finished site `new`, beside all that the user has put there."""
    check_site(target)
    if target.exists():
        _update(new, target)
    else:
        manifests.write_manifest(new)
        new.rename(target)
