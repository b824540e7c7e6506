"""How large a file may be. Each limit is checked before the memory that it guards is taken."""

from collections.abc import Iterator

import numpy as np

from paperlib.errors import InputError

MAX_BYTES = 200_000_000
"""The size of a file, and of the one inside an archive."""
MAX_WORKBOOK_BYTES = 500_000_000
"""The size of all parts of a workbook, unpacked."""
MAX_LINE_LENGTH = 20_000_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 20_000
MAX_CELLS = 50_000_000
MAX_NODES = 4_000_000
"""The objects and lists of JSON, or the elements of XML."""
MAX_VALUES = 15_000_000
"""The values of JSON, or the attributes of XML."""
MAX_DEPTH = 50
"""The levels of nesting in JSON or XML."""
MAX_ARCHIVE_DEPTH = 2
MAX_ARCHIVE_MEMBERS = 10_000


def check(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"it is over the limit of {limit:,} {what}")


def pieces(text: str, size: int = 2_000_000) -> Iterator[str]:
    for start in range(0, len(text), size):
        yield text[start : start + size]


def check_marks(text: str, marks: str, limit: int, what: str) -> None:
    """Refuse text with more than `limit` of these characters outside quotation marks."""
    if sum(map(text.count, marks)) <= limit:
        return
    wanted = np.zeros(256, dtype=bool)
    wanted[[mark.encode()[-1] for mark in marks]] = True
    found = 0
    inside = False
    for piece in pieces(text):
        codes = np.frombuffer(piece.encode(errors="replace"), dtype=np.uint8)
        quoted = np.logical_xor.accumulate(codes == ord('"')) ^ inside
        found += int(np.count_nonzero(wanted[codes] & ~quoted))
        inside = bool(quoted[-1])
        check(found, limit, what)
