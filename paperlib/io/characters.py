"""Unicode look-alikes of plain characters. They are normalised only after a row has been split."""

import re
import unicodedata

_PLAIN = str.maketrans("\u00a0\u202f\u2009\u3000\u2212", "    -", "\ufeff\u200b\u200e\u200f")
_PLAIN |= {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # full-width letters and digits
_UNUSUAL = re.compile(f"[{''.join(map(chr, _PLAIN))}]+")


def plain(text: str) -> str:
    """Text without special blanks, invisible marks, combining accents and full-width forms.

    >>> plain("１２：３０")
    '12:30'
    """
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    return text.translate(_PLAIN) if _UNUSUAL.search(text) else text
