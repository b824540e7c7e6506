"""Turning an executed notebook into a page: each record becomes what the book shows for it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from paperlib.publish import records
from paperlib.publish.cells import markdown, tags, text_of
from paperlib.publish.records import Exhibit, Json, Judgement, Passage
from paperlib.publish.site import generated
from paperlib.publish.site.generated import raw
from paperlib.publish.site.pages import Page

SOLUTION_LABEL = "**Solution.**"
"""How a solution begins in plain Jupyter. In the book, its fold says so instead."""


def stored_picture(output: Json) -> str:
    """The address of the small picture that an output holds."""
    return "data:image/png;base64," + "".join(output["data"].get("image/png", "")).strip()


def is_lead(output: Json) -> bool:
    """Whether a report shows this output on its first screen."""
    passages, exhibits = records.in_output(output, Passage), records.in_output(output, Exhibit)
    return any(each.lead for each in passages) or any(each.lead for each in exhibits)


@dataclass(frozen=True)
class Expander:
    page: Page
    to_cite: Sequence[Exhibit]
    """The notebook's exhibits, as they are cited. Any other is shown as an example."""

    def _exhibit(self, shown: Exhibit, output: Json) -> str:
        exhibit = next((each for each in self.to_cite if each.id == shown.id), None)
        if exhibit is None:
            return raw(self.page.example(shown, stored_picture(output)))
        html = raw(self.page.exhibit(exhibit))
        return f"````{{container}} exhibit\n:name: {exhibit.id}\n\n{html}````"

    def output(self, output: Json) -> Iterator[Json]:
        """The Markdown cells that stand for one of our outputs."""
        for exhibit in records.in_output(output, Exhibit):
            yield markdown(self._exhibit(exhibit, output))
        if claims := records.in_output(output, Judgement):
            yield markdown(raw(self.page.claims(claims)))
        if records.in_output(output, Passage):
            yield markdown("".join(output["data"]["text/markdown"]))

    def _cell(self, cell: Json) -> Iterator[Json]:
        if "remove-cell" in tags(cell):
            return
        if cell["cell_type"] != "code":
            text = text_of(cell).removeprefix(SOLUTION_LABEL)
            yield markdown(generated.fill(text, self.page))
            return
        shown = [tag for tag in tags(cell) if tag.startswith(("hide-", "remove-"))]
        if self.page.report and "solution" not in tags(cell):
            shown = ["remove-input"]
        plain = [output for output in cell["outputs"] if not records.is_ours(output)]
        yield cell | {"outputs": plain, "metadata": {"tags": shown}}
        for output in cell["outputs"]:
            yield from self.output(output)

    def cells(self, cells: Iterable[Json]) -> Iterator[Json]:
        """Cells tagged `solution` that follow each other go into one fold."""
        for is_solution, run in groupby(cells, lambda cell: "solution" in tags(cell)):
            if is_solution:
                yield markdown(raw('<details class="solution"><summary>Solution</summary>'))
            for cell in run:
                yield from self._cell(cell)
            if is_solution:
                yield markdown(raw("</details>"))


def with_cells(notebook: Json, cells: Iterable[Json]) -> Json:
    return notebook | {"cells": [cell | {"id": f"cell-{i}"} for i, cell in enumerate(cells)]}
