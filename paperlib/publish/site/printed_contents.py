"""The table of contents of the PDF.

A browser cannot say on which page a link's target will fall. So the book is printed once without
the numbers, which are then read from that PDF's link targets.
"""

from collections.abc import Mapping
from pathlib import Path

from bs4 import BeautifulSoup
from pypdf import PdfReader
from pypdf.errors import PyPdfError

from paperlib.errors import BuildError
from paperlib.publish import markup

_PAGES = ".toctree-wrapper > section > :is(h2, h3)"


def with_contents(book: str, numbers: Mapping[str, int]) -> str:
    """The book, with a list of its pages after the front page. `numbers` are by link target."""
    soup = BeautifulSoup(book, "html.parser")
    first = soup.select_one(".toctree-wrapper")
    if first is None:
        return book
    entries = []
    for i, heading in enumerate(soup.select(_PAGES)):
        heading["id"] = target = f"contents-{i}"  # the pages' own ids repeat across chapters
        entries.append((heading.name, target, heading.get_text(), numbers.get(target, "")))
    table = markup.render("contents.html", entries=entries)
    first.insert_before(BeautifulSoup(table, "html.parser"))
    return str(soup)


def page_numbers(pdf: Path) -> dict[str, int]:
    """The page, counted from 1, on which each link target lies."""
    try:
        reader = PdfReader(pdf)
        targets = reader.named_destinations
        pages = {name: reader.get_destination_page_number(targets[name]) for name in targets}
    except PyPdfError as error:
        raise BuildError(f"the browser printed a PDF that cannot be read: {error}") from None
    return {name.removeprefix("/"): page + 1 for name, page in pages.items() if page is not None}
