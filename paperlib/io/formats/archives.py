"""A file's bytes, and those of the one file inside an archive."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from paperlib.errors import InputError
from paperlib.io import limits
from paperlib.io.formats import workbooks
from paperlib.io.outcomes import AmbiguousFileError, Reading, choice, listed, show

_DAMAGE = (OSError, EOFError, RuntimeError, ValueError)
_BAD_PACKING = (lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile, zlib.error)
_STREAMS = {rb"\x1f\x8b": gzip.open, rb"BZh[1-9]1AY": bz2.open, rb"\xfd7zXZ\0": lzma.open}


def _bounded(file: IO[bytes], what: str) -> bytes:
    content = bytearray()
    while piece := file.read(2**22):
        content += piece
        limits.check(len(content), limits.MAX_BYTES, what)
    return bytes(content)


def content_of(path: Path) -> bytes:
    try:
        limits.check(path.stat().st_size, limits.MAX_BYTES, "bytes")
        with path.open("rb") as file:
            return _bounded(file, "bytes")  # a pipe has no size
    except OSError as error:
        raise InputError(f"{path}: cannot be opened: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _member(names: list[str], wanted: str | None, reading: Reading) -> str:
    """The file that was asked for, or the only one."""
    limits.check(len(names), limits.MAX_ARCHIVE_MEMBERS, "files in an archive")
    names = [n for n in names if not PurePosixPath(n).name.startswith(".") and "__MACOSX" not in n]
    if not names:
        raise InputError("the archive is empty")
    if len(names) > 1 and wanted not in names:
        raise AmbiguousFileError(
            f"the archive holds {listed(map(show, names))}; choose one with --sheet",
            *(choice(f"the file {show(name)}", sheet=name) for name in names[:20]),
        )
    name = wanted if wanted in names else names[0]
    others = f", and not {listed(show(n) for n in names if n != name)}" if len(names) > 1 else ""
    reading.note(f"From the archive, {show(name)} was read{others}.")
    return name


def _opened(
    content: bytes, wanted: str | None, reading: Reading
) -> tuple[bytes, str | None] | None:
    """The content and name of the file inside, or None if this is not an archive."""
    file = io.BytesIO(content)
    what = "bytes when unpacked"
    for magic, open_stream in _STREAMS.items():
        if re.match(magic, content):
            return _bounded(open_stream(file), what), None  # type: ignore[operator]
    if content[257:262] == b"ustar" and b"\0" in content[:100]:
        with tarfile.open(fileobj=file, mode="r:") as tar:
            name = _member([each.name for each in tar if each.isfile()], wanted, reading)
            return _bounded(tar.extractfile(name) or io.BytesIO(), what), name
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not workbooks.is_workbook(content):
        archive = zipfile.ZipFile(file)
        name = _member([n for n in archive.namelist() if not n.endswith("/")], wanted, reading)
        limits.check(archive.getinfo(name).file_size, limits.MAX_BYTES, what)
        workbooks.check_compression(archive)
        return _bounded(archive.open(name), what), name
    return None


def unpacked(content: bytes, reading: Reading) -> tuple[bytes, str | None]:
    """The innermost file, and `--sheet` unless that has chosen the file."""
    sheet = reading.options.sheet
    for _ in range(limits.MAX_ARCHIVE_DEPTH + 1):
        try:
            inside = _opened(content, sheet, reading)
        except InputError:
            raise
        except (*_DAMAGE, *_BAD_PACKING) as error:
            raise InputError(f"not a readable archive or workbook ({show(str(error))})") from None
        if inside is None:
            return content, sheet
        content, name = inside
        if name == sheet:
            sheet = None
    raise InputError(f"it is over the limit of {limits.MAX_ARCHIVE_DEPTH} nested archives")
