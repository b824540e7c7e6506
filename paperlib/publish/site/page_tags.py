"""A Sphinx extension that describes each page to search engines and reference managers.

Google Scholar and Zotero read Highwire's `citation_…` tags; others read schema.org's JSON-LD.
"""

import re
import textwrap
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from paperlib import __version__
from paperlib.publish import markup
from paperlib.publish.records import Json
from paperlib.publish.site import metadata
from paperlib.publish.site.citations import filled
from paperlib.publish.site.metadata import Author, Book

_SHORTEST = 60
_LONGEST = 300
"""The length of a description, in characters."""


def _words(node: nodes.Node) -> str:
    """The text of a node, without HTML tags or TeX's backslashes."""
    if isinstance(node, nodes.raw):
        return re.sub(r"<[^>]*>", "", node.astext())
    if isinstance(node, nodes.math):
        return re.sub(r"[\\{}]", "", node.astext())
    if isinstance(node, nodes.Text):
        return node.astext()
    return "".join(_words(child) for child in node.children)


def _description(tree: nodes.document) -> str:
    """The page's first paragraph of some length, cut at the end of a sentence if it is long."""
    for paragraph in tree.findall(nodes.paragraph):
        text = " ".join(_words(paragraph).split())
        if len(text) >= _SHORTEST and isinstance(paragraph.parent, nodes.section):
            sentences = re.match(rf".{{{_SHORTEST - 1},{_LONGEST - 1}}}[.?!](?= [A-Z]|$)", text)
            return sentences[0] if sentences else textwrap.shorten(text, _LONGEST, placeholder="…")
    return ""


def _agent(author: Author) -> Json:
    if not author.is_person:
        return {"@type": "Organization", "name": str(author.name)}
    person = {
        "@type": "Person",
        "@id": author.orcid,
        "name": str(author.name),
        "givenName": author.name.given,
        "familyName": f"{author.name.particle} {author.name.family}".strip(),
        "affiliation": author.affiliation and {"@type": "Organization", "name": author.affiliation},
    }
    return filled(person)


def _linked_data(book: Book, chapter: str, description: str, url: str) -> Json:
    """The JSON-LD of the book, or of one of its pages if `chapter` is that page's title."""
    shared = {
        "author": [_agent(author) for author in book.authors],
        "datePublished": book.released and book.released.isoformat(),
        "version": __version__,
        "license": [f"https://spdx.org/licenses/{name}" for name in book.licenses],
        "inLanguage": "en",
    }
    whole = {
        "@type": "Book",
        "name": book.title,
        "description": book.abstract,
        "identifier": book.doi_url,
        "url": metadata.site_url() or book.url,
        "keywords": book.keywords,
    }
    page = {
        "@type": "Chapter",
        "name": chapter,
        "description": description,
        "url": url,
        "isPartOf": filled(whole),
    }
    return filled({"@context": "https://schema.org"} | (page if chapter else whole) | shared)


def _highwire(book: Book, chapter: str, url: str) -> list[tuple[str, str]]:
    tags = [("title", chapter or book.title), ("inbook_title", chapter and book.title)]
    for author in book.authors:
        tags.append(("author", author.name.inverted))
        tags.append(("author_institution", author.affiliation))
        tags.append(("author_orcid", author.orcid))
    tags += [
        ("publication_date", f"{book.released:%Y/%m/%d}" if book.released else ""),
        ("doi", book.doi),
        ("keywords", "; ".join(book.keywords)),
        ("language", "en"),
        ("public_url", url),
    ]
    return [(f"citation_{name}", value) for name, value in tags if value]


def _add_tags(
    app: Sphinx, name: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    if tree is None or app.builder.name != "html":  # the search page and the index have no tree
        return
    book = metadata.book(Path(app.srcdir))
    is_front = name == app.config.root_doc
    chapter = "" if is_front else _words(app.env.titles[name])
    description = _description(tree) or f"{chapter}. {book.abstract}"
    if is_front:
        description = book.abstract or _description(tree)
    url = metadata.site_url() and f"{metadata.site_url()}/{name}.html"
    if url:
        context["pageurl"] = url  # the theme makes it the canonical address
    context["metatags"] = context.get("metatags", "") + markup.render(
        "page-tags.html",
        tags=[("description", description), *_highwire(book, chapter, url)],
        linked_data=_linked_data(book, chapter, description, url),
    )


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", _add_tags)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
