"""A notebook before it runs, and which of its cells a rerun keeps.

    tag               the cell is
    min-failures:N    left out, with a sentence that says why, if the data have fewer
    max-failures:N    or more failures. On the parameters cell these refuse the whole chapter.

A chapter that is a single notebook tells its parts apart by three more:

    paper             about the paper's own data and numbers; left out of a rerun with others
    bundled           about fixed bundled data sets; left out of a rerun on other data
    rerun             shown only in the report of such a rerun
"""

from collections.abc import Sized
from typing import Protocol

import jupytext
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from paperlib.errors import InputError
from paperlib.publish.cells import tags
from paperlib.publish.contents import Notebook

LANGUAGE = {"name": "python", "pygments_lexer": "ipython3"}
"""Stored in place of the kernel's language_info, which changes with every Python release."""


class Log(Sized, Protocol):
    @property
    def name(self) -> str: ...


def tidy(cell: NotebookNode) -> None:
    """Keep only the metadata that the .py file has, and have Jupyter fold what the book folds."""
    kept = {key: cell.metadata[key] for key in ("tags", "cell_marker") if cell.metadata.get(key)}
    cell.metadata = NotebookNode(kept)
    if cell.cell_type == "code" and {"hide-input", "remove-input"} & set(tags(cell)):
        cell.metadata["jupyter"] = {"source_hidden": True}


def source(notebook: Notebook) -> NotebookNode:
    """The notebook as its .py file has it, with no outputs."""
    path = notebook.path(".py")
    if not path.exists():
        raise InputError(f"_toc.yml lists the chapter {notebook.folder}, but {path} is missing")
    content = jupytext.reads(path.read_text(encoding="utf-8"), fmt="py:percent")
    for number, cell in enumerate(content.cells):
        cell.id = f"cell-{number}"
        tidy(cell)
    return content


def _objection(cell: NotebookNode, failures: int) -> str | None:
    for tag in tags(cell):
        kind, _, limit = tag.partition(":")
        if kind == "min-failures" and failures < int(limit):
            return (
                f"too short: it has {failures:,} failures, and at least {int(limit):,} are needed"
            )
        if kind == "max-failures" and failures > int(limit):
            return f"too long: it has {failures:,} failures, and the limit is {int(limit):,}"
    return None


def drop(content: NotebookNode, tag: str) -> None:
    """Remove the cells with this tag."""
    content.cells = [cell for cell in content.cells if tag not in tags(cell)]


def suit_to(content: NotebookNode, log: Log) -> None:
    """Put a sentence in the place of each run of cells that cannot take this data set."""
    kept: list[NotebookNode] = []
    for cell in content.cells:
        objection = _objection(cell, len(log))
        if not objection:
            kept.append(cell)
            continue
        if "parameters" in tags(cell):
            raise InputError(f"{log.name}: for this chapter the data set is {objection}")
        sentence = f"This part was not run, because the data set is {objection}."
        if not kept or kept[-1].source != sentence:
            kept.append(new_markdown_cell(sentence))
    content.cells = kept
