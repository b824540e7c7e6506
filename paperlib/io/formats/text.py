"""From bytes to text."""

import codecs
import json
import re

from paperlib.errors import InputError
from paperlib.io.headers import role_of
from paperlib.io.outcomes import AmbiguousFileError, Reading

_CODE_PAGES = (1252, 1250, 1251, 932, 936, 949)
"""The Windows code pages that Redmine and Excel write. The first is used if no header decides."""
_CONTROL_CODE = re.compile("[\0-\6]")


def _known_names(content: bytes, page: int) -> int:
    """How many known column names the first line has when it is decoded with this code page."""
    header = content[:5000].decode(f"cp{page}", errors="replace").splitlines()[:1]
    names = re.split('[,;\t|"]', "".join(header))
    words = [name for name in names if not name.isascii() and name.replace(" ", "").isalpha()]
    return sum(role_of(word) is not None for word in words)


def decode(content: bytes, reading: Reading) -> str:
    """The text of a file, with plain line ends."""
    asked = reading.options.encoding
    encoding = asked or json.detect_encoding(content).removesuffix("-sig")
    is_guessed = False
    try:
        text = content.decode(encoding)
    except LookupError:
        raise InputError(f"--encoding {asked!r} is not an encoding such as cp1251") from None
    except ValueError:
        if asked or encoding != "utf-8":
            raise InputError(f"the file is binary, or not {encoding.upper()}") from None
        is_guessed = True
        content = content.removeprefix(codecs.BOM_UTF8)
        page = max(_CODE_PAGES, key=lambda page: _known_names(content, page))
        text = content.decode(f"cp{page}", errors="replace")
        reading.note(f"The file is not UTF-8 and was read as Windows-{page} (see --encoding).")
    text = text.lstrip("\ufeff").rstrip("\x1a\r\n\t ").replace("\r\n", "\n").replace("\r", "\n")
    control = _CONTROL_CODE.search(text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        # A control code may have been pasted into a description, but not into a header.
        if line == 1 or (is_guessed and (control.start() < 200 or "\0" in text)):
            raise AmbiguousFileError("binary data, not text; save it as CSV or .xlsx", line=line)
    return text
