"""A run of one chapter as one page that stands alone: `report.html`.

Its first screen has the title, then every warning and changed verdict, then what the notebook
marked as its summary, and then what it was all made from.
"""

import json
import re
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nbformat.v4 import new_notebook

from paperlib.paths import ROOT
from paperlib.publish import records
from paperlib.publish.cells import markdown, prose, tags, text_of
from paperlib.publish.contents import Notebook, read_yaml
from paperlib.publish.formatting import as_markdown
from paperlib.publish.records import Exhibit, Json
from paperlib.publish.results import Results
from paperlib.publish.site import expand, generated, render
from paperlib.publish.site.generated import raw
from paperlib.publish.site.pages import Page

_TITLE = re.compile(r"^# .*", re.M)
_FENCE_OR_HEADING = re.compile(r"^(```+)(?s:.*?)^\1$|^#+ ", re.M)
_REFERENCES = "## References\n\n```{bibliography}\n:style: plain\n```"


def prepare() -> None:
    """Render a page of one line, which can be done while the notebooks run.

    The first page that a process renders takes several times as long as the next.
    """
    content = new_notebook(metadata={"kernelspec": {"name": "python3", "display_name": ""}})
    with TemporaryDirectory() as scratch:
        _write(content, [markdown("# A title")], Path(scratch), Path(scratch))


def _page(results: Results, folder: Path, rerun: bool) -> Page:
    def picture(exhibit: Exhibit) -> str:
        svg = (folder / "exhibits" / f"{exhibit.id}.svg").read_bytes()
        return "data:image/svg+xml;base64," + b64encode(svg).decode()

    book = {results.published.chapter: results}
    return Page(book, ROOT, up="", picture=picture, report=True, rerun=rerun)


def _body(content: Json) -> list[Json]:
    return [cell for cell in content["cells"] if "notebook-only" not in tags(cell)]


def _under_title(cells: list[Json], head: list[Json], subject: str = "") -> list[Json]:
    """Put `head` right under the title, and `subject` after it."""
    for i, cell in enumerate(cells):
        text = text_of(cell)
        title = _TITLE.search(text) if cell["cell_type"] == "markdown" else None
        if title:
            top, rest = text[: title.end()], text[title.end() :]
            top += f": {as_markdown(subject)}" if subject else ""
            return [*cells[:i], markdown(top), *head, markdown(rest), *cells[i + 1 :]]
    return [markdown(f"# {as_markdown(subject or 'Report')}"), *head, *cells]


def _one_level_down(cell: Json) -> Json:
    if cell["cell_type"] != "markdown":
        return cell
    return markdown(_FENCE_OR_HEADING.sub(lambda m: m[0] if m[1] else f"#{m[0]}", text_of(cell)))


def _write(content: Json, cells: list[Json], folder: Path, scratch: Path) -> None:
    """Render the cells as a book of one page, and make that page stand alone."""
    from paperlib.publish.site.standalone import standalone  # slow to import

    stage = scratch / "stage"
    stage.mkdir()
    parse = read_yaml(ROOT / "_config.yml")["parse"]
    settings = {
        "root_doc": "report",
        "extensions": ["myst_nb", "sphinx_design"],
        "myst_enable_extensions": parse["myst_enable_extensions"],
        "nb_execution_mode": "off",
        "html_theme": "basic",
        "html_use_index": False,
        "html_copy_source": False,
        "pygments_style": "default",
        "default_role": "code",
        "smartquotes": False,
        "suppress_warnings": ["myst.xref_missing", "ref.doc"],  # links to the rest of the book
    }
    if any("{cite" in text_of(cell) for cell in cells):
        cells = [*cells, markdown(_REFERENCES)]
        settings["extensions"].append("sphinxcontrib.bibtex")
        settings["bibtex_bibfiles"] = [str(ROOT / "book" / "references.bib")]
        settings["bibtex_reference_style"] = "author_year"
    (stage / "report.ipynb").write_text(json.dumps(expand.with_cells(content, cells)))
    render.without_theme(stage, scratch, settings)
    page = standalone(scratch / "html" / "report.html", scratch / "html", "div.body", files=folder)
    (folder / "report.html").write_bytes(page.encode())


def of_any_log(results: Results, content: Json, folder: Path, scratch: Path) -> None:
    """Write the report of the notebook for any data, which is the last of `results`."""
    findings = results.findings[-1]
    page = _page(replace(results, findings=[findings]), folder, rerun=True)
    in_order = sorted(findings.exhibits, key=lambda exhibit: not exhibit.lead)
    numbered = [replace(each, label=f"Result {i}") for i, each in enumerate(in_order, 1)]
    expander = expand.Expander(page, numbered)
    head = [markdown(raw(page.render("warnings", warnings=findings.warnings)))]
    for output in filter(expand.is_lead, records.outputs(content)):
        head += expander.output(output)
    if "<!-- generated: inputs" not in prose(content):
        head.append(markdown(raw(generated.inputs_of(page, findings))))
    body = []
    for cell in _body(content):
        if cell["cell_type"] == "code":
            cell = cell | {"outputs": [o for o in cell["outputs"] if not expand.is_lead(o)]}
        body.append(cell)
    cells = list(expander.cells(body))
    if len(results.findings) > 1:
        cells.append(markdown(page.render("other-files")))
    title = _TITLE.search(prose(content))
    names_its_log = title is not None and "{glue" in title[0]
    subject = findings.logs[0].name if findings.logs and not names_its_log else ""
    _write(content, _under_title(cells, head, subject), folder, scratch)


def of_chapter(
    results: Results,
    executed: Mapping[Notebook, Json],
    given: Mapping[str, Any],
    folder: Path,
    scratch: Path,
) -> None:
    """Write the report of a whole chapter, which was run with the parameters `given`."""
    page = _page(results, folder, rerun=bool(given))
    index = ROOT / "notebooks" / results.published.chapter / "index.md"
    cells = []
    if index.exists():
        cells.append(markdown(generated.fill(index.read_text(encoding="utf-8"), page)))
    for notebook, content in executed.items():
        own = results.exhibits_of(notebook)
        if notebook.takes_any_log and len(executed) > 1 and not own:
            continue  # it has only examples to show
        part = list(expand.Expander(page, own).cells(_body(content)))
        cells += map(_one_level_down, part) if cells else part
    head = [markdown(raw(page.render("warnings", warnings=results.warnings)))]
    if given:
        changed = results.published.unexpected(results.claims)
        html = page.render("changed", results=results, given=given, changed=changed)
        head.append(markdown(raw(html)))
    _write(next(iter(executed.values())), _under_title(cells, head), folder, scratch)
