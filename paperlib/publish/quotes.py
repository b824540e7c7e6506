"""Numbers on Markdown pages, quoted from the notebooks that computed them.

A page writes `<span data-value="CHAPTER.NAME">14.44</span>`. Any viewer shows the digits. The
build puts in the value that it has just computed, and `make refresh` writes it into the file.
"""

import re
from collections.abc import Mapping
from pathlib import Path

from paperlib.paths import ROOT
from paperlib.publish.formatting import as_markdown
from paperlib.publish.results import Results

_QUOTE = re.compile(r'<span data-value="([\w-]+)\.(\w+)">[^<]*</span>')
_SAMPLE = re.compile(r"^```(?:markdown|md)$.*?^```$", re.M | re.S)


def is_sample(found: re.Match[str]) -> bool:
    """Whether a match is in Markdown that a page shows as code, where all stays as it is."""
    return any(found.start() in range(*code.span()) for code in _SAMPLE.finditer(found.string))


def fill(text: str, book: Mapping[str, Results]) -> str:
    """Bring the quotes of the chapters in `book` up to date."""

    def current(quote: re.Match[str]) -> str:
        chapter, name = quote.groups()
        if chapter not in book or is_sample(quote):
            return quote[0]
        value = as_markdown(book[chapter].value(name))
        return f'<span data-value="{chapter}.{name}">{value}</span>'

    return _QUOTE.sub(current, text)


def pages(root: Path = ROOT) -> list[Path]:
    """The files that may quote."""
    return [*root.glob("README.md"), *root.glob("book/**/*.md"), *root.glob("notebooks/*/*.md")]
