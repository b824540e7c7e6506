"""The Sphinx extension that puts the results of executed notebooks into the pages."""

import json
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from paperlib.publish import folders
from paperlib.publish.site.book_pages import BookPages


def _keys(env: BuildEnvironment) -> dict[str, str]:
    """For each page, a key for what was last read. Sphinx keeps `env` between builds."""
    return vars(env).setdefault("paperlib_keys", {})


def setup(app: Sphinx) -> dict[str, Any]:
    pages = BookPages(Path(app.srcdir))

    def read(app: Sphinx, document: str, source: list[str]) -> None:
        source[0] = pages.source(document, source[0])
        _keys(app.env)[document] = folders.key_of(source[0])

    def outdated(
        app: Sphinx, env: BuildEnvironment, added: set[str], changed: set[str], removed: set[str]
    ) -> list[str]:
        """The pages whose file is the same, but which show a result that has changed."""
        found = []
        for document in env.found_docs - added - changed:
            text = Path(env.doc2path(document)).read_text(encoding="utf-8")
            if folders.key_of(pages.source(document, text)) != _keys(env).get(document):
                found.append(document)
        return found

    def list_exhibits(app: Sphinx, name: str, *_: Any) -> None:
        if name == "search":
            rows = [
                [exhibit.id, exhibit.page, escape(exhibit.heading), escape(results.published.label)]
                for results in pages.book.values()
                for exhibit in results.exhibits
            ]
            app.add_js_file(None, body=f"const EXHIBITS = {json.dumps(rows)};")
            app.add_js_file("search.js", loading_method="defer")

    app.connect("source-read", read)
    app.connect("html-page-context", list_exhibits)
    app.connect("env-get-outdated", outdated)
    return {"parallel_read_safe": False, "parallel_write_safe": True}
