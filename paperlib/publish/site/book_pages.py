"""The source of each page of the book, with the results of the notebooks put in."""

import json
import re
from functools import cached_property
from pathlib import Path

from docutils.nodes import make_id

from paperlib.publish import contents, records
from paperlib.publish.cells import markdown, prose, tags
from paperlib.publish.contents import Notebook
from paperlib.publish.records import Exhibit, Json
from paperlib.publish.results import Results, read_stored
from paperlib.publish.site import expand, generated
from paperlib.publish.site.pages import Page

_HEADING = re.compile(r"^#{2,} (.+)", re.M)


class BookPages:
    """For the sources under `root`."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.built = (root / "exhibits").is_dir()
        """False under a plain `jupyter-book build`, which runs nothing and writes no files."""

    @cached_property
    def _executed(self) -> dict[Notebook, Json]:
        return {each: read_stored(each, self.root) for each in contents.shown_notebooks(self.root)}

    @cached_property
    def book(self) -> dict[str, Results]:
        chapters = contents.chapters(self.root)
        return {name: Results.of(name, self._executed, self.root) for name in chapters}

    def _page(self, document: str) -> Page:
        up = "../" * document.count("/")

        def picture(exhibit: Exhibit) -> str:
            if self.built:
                return f"{up}exhibits/{exhibit.id}.svg"
            notebook = Notebook(exhibit.paper, Path(exhibit.page).stem)
            return next(
                expand.stored_picture(output)
                for output in records.outputs(self._executed[notebook])
                if any(each.id == exhibit.id for each in records.in_output(output, Exhibit))
            )

        return Page(self.book, self.root, up, picture, downloads=self.built)

    def _moved(self, notebook: Notebook, page: Page) -> str:
        """Links that once led into this page lead on to the notebook that has their target."""
        results = self.book[notebook.folder]
        sections: dict[str, str] = {}
        for other in contents.notebooks_of(notebook.folder, self.root)[:-1]:
            for heading in _HEADING.findall(prose(self._executed[other])):
                sections.setdefault(make_id(heading), f"{other.name}.html")
        return page.render(
            "moved",
            exhibits=[exhibit for exhibit in results.exhibits if exhibit.page != notebook.page],
            claims=[claim for claim in results.claims if claim.page != notebook.page],
            sections=sections,
        )

    def _notebook(self, notebook: Notebook, page: Page) -> Json:
        results = self.book.get(notebook.folder)
        content = self._executed[notebook]
        expander = expand.Expander(page, results.exhibits_of(notebook) if results else [])
        cells = list(expander.cells(c for c in content["cells"] if "rerun" not in tags(c)))
        if results and notebook.takes_any_log and len(results.findings) > 1:
            cells.append(markdown(generated.raw(self._moved(notebook, page))))
        return expand.with_cells(content, cells)

    def source(self, document: str, text: str) -> str:
        """What Sphinx should read in place of `text`."""
        notebook = Notebook(Path(document).parent.name, Path(document).name)
        if notebook in self._executed:
            return json.dumps(self._notebook(notebook, self._page(document)))
        if generated.MARKER.search(text) or "data-value=" in text:
            return generated.fill(text, self._page(document))
        return text
