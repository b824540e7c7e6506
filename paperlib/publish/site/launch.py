"""Getting from a notebook's page to a running notebook: its source, Binder, Colab or a download.

This is also a Sphinx extension, which puts the links under each notebook's title.
"""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, urlsplit

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from paperlib import __version__
from paperlib.errors import InputError
from paperlib.paths import ROOT
from paperlib.publish import markup
from paperlib.publish.cells import tags
from paperlib.publish.site import metadata

if TYPE_CHECKING:
    from docutils.nodes import document
    from sphinx.application import Sphinx

SETUP = "setup"
"""The tag of the cell that says how to install the library."""
_GITHUB = "https://github.com"
_FILES = {"github.com": "blob", "gitlab.com": "-/blob"}
"""Where the hosts that we know show a repository's files."""


@dataclass(frozen=True)
class Repository:
    url: str
    ref: str
    """A commit, tag or branch."""

    @property
    def _host(self) -> str:
        return urlsplit(self.url).netloc.lower().removeprefix("www.")

    @property
    def _name(self) -> str:
        """OWNER/NAME."""
        return urlsplit(self.url).path.strip("/")

    @property
    def requirement(self) -> str:
        """What to give to pip. The library is in no package index."""
        return f"git+{self.url}@{self.ref}"

    def source(self, path: str) -> str:
        if self._host not in _FILES:
            return self.url
        return f"{self.url}/{_FILES[self._host]}/{self.ref}/{quote(path)}"

    def binder(self, path: str) -> str:
        is_github = self._host == "github.com"
        origin = f"gh/{self._name}" if is_github else f"git/{quote(self.url, safe='')}"
        ref = quote(self.ref, safe="")
        return f"https://mybinder.org/v2/{origin}/{ref}?urlpath=lab/tree/{quote(path)}"

    def colab(self, path: str) -> str | None:
        """Colab opens notebooks only from GitHub."""
        if self._host != "github.com":
            return None
        ref = quote(self.ref, safe="")
        return f"https://colab.research.google.com/github/{self._name}/blob/{ref}/{quote(path)}"


def _address(text: str, origin: str) -> str:
    if re.fullmatch(r"[\w-]+/[\w.-]+", text):
        text = f"{_GITHUB}/{text}"
    return metadata.web_address(text, origin).removesuffix(".git")


def repository(root: Path = ROOT) -> Repository | None:
    """As the one who builds names it, or else GitHub Actions, or else `CITATION.cff`."""
    ref = os.environ.get("PAPERLIB_REF")
    if chosen := os.environ.get("PAPERLIB_REPOSITORY"):
        url = _address(chosen, "PAPERLIB_REPOSITORY")
    elif name := os.environ.get("GITHUB_REPOSITORY"):
        server = os.environ.get("GITHUB_SERVER_URL", _GITHUB)
        url = _address(f"{server}/{name}", "GITHUB_SERVER_URL")
        ref = ref or os.environ.get("GITHUB_SHA")
    else:
        url = _address(metadata.book(root).repository, "repository-code in CITATION.cff")
    if ref and not re.fullmatch(r"\w[\w./+-]*", ref):
        raise InputError(f"PAPERLIB_REF must name a commit, tag or branch, and {ref!r} does not")
    return Repository(url, ref or "main") if url else None


def add_setup(content: NotebookNode) -> None:
    """Have a notebook that leaves the repository say how to install what it needs."""
    text = markup.render("setup.md", repository=repository(), version=__version__)
    cell = new_markdown_cell(text, id=SETUP, metadata={"tags": [SETUP]})
    cells = [each for each in content.cells if SETUP not in tags(each)]
    code = [number for number, each in enumerate(cells) if each.cell_type == "code"]
    cells.insert(code[0] if code else len(cells), cell)
    content.cells = cells


def _add_links(app: "Sphinx", tree: "document", name: str) -> None:
    from docutils import nodes

    is_notebook = str(app.env.doc2path(name)).endswith(".ipynb")
    title = tree.next_node(nodes.title)
    if app.builder.name != "html" or not is_notebook or title is None:
        return
    html = markup.render(
        "launch.html",
        repository=repository(Path(app.srcdir)),
        name=name,
        has_solutions=any('class="solution"' in raw.astext() for raw in tree.findall(nodes.raw)),
        is_built=(Path(app.srcdir) / "exhibits").is_dir(),
        up="../" * name.count("/"),
    )
    title.parent.insert(title.parent.index(title) + 1, nodes.raw("", html, format="html"))


def setup(app: "Sphinx") -> dict[str, Any]:
    app.connect("doctree-resolved", _add_links)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
