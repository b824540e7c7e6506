"""An executed notebook, made fit to be read away from the book's sources."""

import ast
import re
from collections.abc import Collection
from copy import deepcopy
from itertools import pairwise
from pathlib import PurePosixPath

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from paperlib.publish import records
from paperlib.publish.cells import tags
from paperlib.publish.formatting import as_markdown
from paperlib.publish.site import launch

_LINK = re.compile(r"\[([^\[\]]+)\]\(([\w./-]+\.(?:md|ipynb))(?:#[\w-]+)?\)")
_GLUE = re.compile(r"\{glue:text\}`(\w+)`")


def _glued(content: NotebookNode) -> dict[str, str]:
    """The values that `Chapter.say` has left for `{glue:text}` roles."""
    values = {}
    for output in records.outputs(content):
        scrap = output.get("metadata", {}).get("scrapbook")
        if scrap:
            text = "".join(output["data"].get(scrap["mime_prefix"] + "text/plain", ""))
            if text.startswith(("'", '"')):  # the repr of a string
                values[scrap["name"]] = ast.literal_eval(text)
    return values


def copy(content: NotebookNode, beside: Collection[str]) -> NotebookNode:
    """Without its pairing, its roles, or links to anything but the notebooks named in `beside`."""
    glued = _glued(content)

    def link(found: re.Match[str]) -> str:
        target = PurePosixPath(found[2])
        return found[0] if target.name == found[2] and target.stem in beside else found[1]

    def value(role: re.Match[str]) -> str:
        return as_markdown(glued[role[1]]) if role[1] in glued else role[0]

    content = deepcopy(content)
    content.metadata.pop("jupytext", None)
    launch.add_setup(content)
    for cell in content.cells:
        if cell.cell_type == "markdown":
            cell.source = _GLUE.sub(value, _LINK.sub(link, cell.source))
    for output in records.outputs(content):
        if records.in_output(output, records.Passage):
            shown = output["data"]
            shown["text/markdown"] = _LINK.sub(link, "".join(shown["text/markdown"]))
    return content


def without_solutions(content: NotebookNode) -> NotebookNode:
    """With an empty cell for the student's answer in the place of each solution."""
    cells = [content.cells[0]]
    for before, cell in pairwise(content.cells):
        if "solution" not in tags(cell):
            cells.append(cell)
        elif "solution" not in tags(before):
            cells.append(new_code_cell("# Your answer", id=cell.id))
    return NotebookNode(content | {"cells": cells})
