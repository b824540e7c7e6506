"""A page of Sphinx's as one file that needs no other: for reports and for print."""

from base64 import b64encode
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from paperlib.errors import BuildError
from paperlib.paths import ROOT
from paperlib.publish import markup
from paperlib.publish.site.theme import mathjax

_STATIC = ROOT / "book" / "_static"
_NOT_PRINTED = ".tools, .launch, .tile p, .screen-only, details.hide, .toctree-wrapper:empty"
_PRINTED_OPEN = "details.sd-dropdown, details.claims[id], .claims[id] > details, details.solution"


def _remove(body: Tag, selector: str) -> None:
    for element in body.select(selector):
        element.extract()


def _mend_links(body: Tag) -> None:
    """Point links within the file, and make text of those that lead to the rest of the site."""
    ids = {element["id"] for element in body.select("[id]")}
    for link in body.select("a[href]"):
        address = str(link["href"])
        if address.startswith(("http", "data:")):
            continue
        fragment = address.rpartition("#")[2]
        if fragment in ids:
            link["href"] = f"#{fragment}"
        else:
            link.unwrap()


def standalone(
    page: Path, pages: Path, content: str, for_print: bool = False, files: Path | None = None
) -> str:
    """The element `content` of `page`, with its styles and MathJax inside it.

    `pages` is the folder that Sphinx wrote, and `files` the one with the downloads, which go
    inside too. Print leaves out what only works on a screen, and opens what is folded.
    """
    body = BeautifulSoup(page.read_bytes(), "html.parser").select_one(content)
    if body is None or body.h1 is None:
        raise BuildError(f"{page.name} has no title")
    _remove(body, "a.headerlink")
    for image in body.select("img[loading]"):
        del image["loading"]
    if for_print:
        _remove(body, _NOT_PRINTED)
        _remove(body, "div.cell:empty")  # it would let a page end right after a heading
        for fold in body.select(_PRINTED_OPEN):
            fold["open"] = ""
    if files:
        for link in body.select("a[download]"):
            path = files / str(link["href"])
            link["download"] = path.name
            content64 = b64encode(path.read_bytes()).decode()
            link["href"] = f"data:application/octet-stream;base64,{content64}"
    _mend_links(body)
    sheets = [pages / "_static" / "pygments.css", _STATIC / "book.css", _STATIC / "standalone.css"]
    return markup.render(
        "standalone.html",
        title=body.h1.get_text(),
        styles=[sheet.read_text("utf-8") for sheet in sheets],
        body=body.decode_contents(),
        script=(_STATIC / "reading.js").read_text("utf-8"),
        mathjax=mathjax().read_text("utf-8") if body.select_one(".math") else None,
    )
