"""A command's scratch folder, `OUT/.paperlib/scratch-…`. It is locked, and removed at the end."""

import errno
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from paperlib.errors import InputError
from paperlib.publish.folders.manifests import is_plain_folder

REPLACED = "replaced"
"""Where, in a scratch folder, the last run waits while the new one takes its place."""
_SCRATCH = re.compile(r"scratch-[0-9a-f]{16}")
_FULL = (errno.ENOSPC, errno.EDQUOT)
_FORBIDDEN = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EXDEV)
_IN_THE_WAY = (errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ELOOP, errno.ENAMETOOLONG)


@contextmanager
def writing_to(place: Path) -> Iterator[None]:
    """Report a read-only folder, a full disk or a file in the way as bad input."""
    try:
        yield
    except OSError as error:
        if error.errno not in _FULL + _FORBIDDEN + _IN_THE_WAY:
            raise
        cause = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
        raise InputError(f"cannot write to {place}: {cause}") from None


def check_space(error: str, place: Path) -> None:
    """Report a full disk as bad input, where only the text of an error has reached us."""
    for number in _FULL:
        if f"[Errno {number}]" in error:
            raise InputError(f"cannot write to {place}: {os.strerror(number)}")


def _clear(scratch: Path, out: Path) -> None:
    """Put back a folder whose replacement never came, and remove the rest."""
    for old in scratch.glob(f"{REPLACED}/*"):
        if not os.path.lexists(out / old.name):
            old.rename(out / old.name)
    if _SCRATCH.fullmatch(scratch.name):
        shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def workspace(out: Path) -> Iterator[Path]:
    """A scratch folder under `out`, with a lock that makes a second command wait its turn."""
    home = Path(os.path.realpath(out)) / ".paperlib"
    with writing_to(out):
        home.mkdir(parents=True, exist_ok=True)
        lock = FileLock(home / "lock")
        try:
            held = lock.acquire(blocking=False)
        except Timeout:
            print(f"waiting for another command that writes to {out}", flush=True)
            held = lock.acquire()
        with held:
            for left in home.glob("scratch-*"):  # by a command that was killed
                if is_plain_folder(left):
                    _clear(left, out)
            scratch = home / f"scratch-{secrets.token_hex(8)}"
            scratch.mkdir()
            try:
                yield scratch
            finally:
                _clear(scratch, out)
