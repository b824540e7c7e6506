"""The HTML that is generated from results. The templates are in `templates/`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paperlib.publish import markup
from paperlib.publish.claims import GROUPS, VERDICTS
from paperlib.publish.contents import opening_page
from paperlib.publish.display import tables
from paperlib.publish.records import Exhibit, Judgement
from paperlib.publish.results import Results
from paperlib.publish.site import scores
from paperlib.publish.site.citations import Citation

DOWNLOADS = {
    "plot": ["pdf", "svg", "png", "csv"],
    "diagram": ["pdf", "svg", "png"],
    "table": ["csv", "tex"],
    "listing": ["txt"],
}


@dataclass(frozen=True)
class Page:
    """Generates the parts of one page."""

    book: Mapping[str, Results]
    root: Path
    """The folder of the sources."""
    up: str
    """The relative path from this page to the top of the site."""
    picture: Callable[[Exhibit], str]
    """The address of an exhibit's picture."""
    downloads: bool = True
    """Whether the exhibits' files are there to link to."""
    report: bool = False
    """The page is a report, with no site around it."""
    rerun: bool = False
    """Its exhibits were made with other data or parameters than the book's."""

    def render(self, template: str, **values: Any) -> str:
        words = {"DOWNLOADS": DOWNLOADS, "GROUPS": GROUPS, "VERDICTS": VERDICTS}
        return markup.render(f"{template}.html", page=self, scores=scores, **words, **values)

    def link(self, record: Exhibit | Judgement) -> str:
        return self.link_to(record.page, record.id)

    def link_to(self, page: str, id: str) -> str:
        return f"#{id}" if self.report else f"{self.up}{page}#{id}"

    def opening(self, chapter: str) -> str:
        return f"{self.up}{opening_page(chapter, self.root)}.html"

    def table(self, rows: tables.Rows) -> str:
        return tables.to_html(rows)

    def code(self, source: str) -> str:
        from sphinx.highlighting import PygmentsBridge  # slow to import

        return PygmentsBridge("html").highlight_block(source, "python")

    def exhibit(self, exhibit: Exhibit) -> str:
        """With its verdicts, downloads and citation."""
        results = self.book[exhibit.paper]
        reference = results.published.reference
        run = next(each.key for each in results.findings if each.notebook.page == exhibit.page)
        return self.render(
            "exhibit",
            exhibit=exhibit,
            claims=[claim for claim in results.claims if claim.exhibit == exhibit.id],
            judged=scores.exhibit_verdict(results, exhibit),
            added=reference and not exhibit.number and not self.rerun,
            citation=Citation(exhibit, reference, self.root, self.rerun, run),
        )

    def example(self, exhibit: Exhibit, picture: str) -> str:
        """What the notebook for any data shows on its default data set: not an exhibit to cite."""
        return self.render("example", exhibit=exhibit, picture=picture)

    def claims(self, claims: list[Judgement]) -> str:
        return self.render("claims", claims=claims)
