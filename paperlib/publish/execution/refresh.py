"""`paperlib refresh`: store each notebook's outputs in its paired .ipynb file."""

import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode

from paperlib.errors import InputError
from paperlib.paths import PACKAGE, ROOT
from paperlib.publish import contents, folders, quotes
from paperlib.publish.contents import Notebook
from paperlib.publish.execution import notebooks
from paperlib.publish.execution.execute import Job, execute_all
from paperlib.publish.results import stored_chapter


def _named(name: str) -> list[Notebook]:
    """The notebooks of a folder, or the one named FOLDER/NOTEBOOK."""
    known = contents.all_notebooks()
    found = [each for each in known if name in (each.folder, f"{each.folder}/{each.name}")]
    if not found:
        names = ", ".join(dict.fromkeys(each.folder for each in known))
        raise InputError(f"unknown chapter {name!r}; the chapters are {names}")
    return found


def _store(job: Job, done: NotebookNode, _: float) -> None:
    """Write the notebook as `jupytext --sync` would, so that a sync finds nothing to change."""
    pairing = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["jupytext"]
    done.metadata["jupytext"] = pairing
    folders.write_notebook(job.notebook.path(), done)


def _check_and_quote(chapter: str) -> None:
    results = stored_chapter(chapter)
    results.check()
    for path in quotes.pages():
        text = path.read_text(encoding="utf-8")
        current = quotes.fill(text, {chapter: results})
        if current != text:
            folders.write_over(path, current.encode())


def refresh(names: list[str]) -> None:
    """Run notebooks from their .py files and store them. Then update the pages that quote them."""
    if PACKAGE.parent != ROOT:
        raise InputError("refresh rewrites a checkout's notebooks, and this is an installed copy")
    chosen = list(dict.fromkeys(each for name in names for each in _named(name)))
    chosen = chosen or contents.all_notebooks()
    with TemporaryDirectory() as scratch:
        jobs = [Job(n, notebooks.source(n), Path(scratch) / n.slug, export=False) for n in chosen]
        execute_all(jobs, _store)
    for chapter in contents.chapters():
        own = contents.notebooks_of(chapter)
        if set(own) & set(chosen) and all(each.path().exists() for each in own):
            _check_and_quote(chapter)
