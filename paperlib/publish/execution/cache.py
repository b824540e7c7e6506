"""The book's notebooks with their outputs, run again only if something that they use changed."""

import json
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from paperlib.paths import PACKAGE, ROOT
from paperlib.publish import environment, folders
from paperlib.publish.cells import code_cells, tags
from paperlib.publish.contents import Notebook
from paperlib.publish.execution import notebooks

_NOT_IN_KERNELS = ("cli/", "publish/site/")


@dataclass(frozen=True)
class Executed:
    content: NotebookNode
    folder: Path
    """Holds the files that it wrote."""
    seconds: float


def library_checksums() -> dict[str, str]:
    """The checksums of the library's code and templates."""
    found = {}
    for pattern in ("*.py", "*.html", "*.md", "*.css", "*.js"):
        found.update(folders.checksums(PACKAGE, pattern))
    return {name: value for name, value in found.items() if not name.startswith("_source/")}


def _environment_key() -> str:
    """A hash of all that a result depends on besides its notebook: data, library and packages."""
    library = library_checksums()
    used = {name: library[name] for name in library if not name.startswith(_NOT_IN_KERNELS)}
    return folders.key_of(folders.checksums(ROOT / "data"), used, environment.installed())


def _key(content: NotebookNode, inputs: str) -> str:
    """Markdown cells are left out: they change no result, and are always read afresh."""
    code = [(cell.source, tags(cell)) for cell in code_cells(content)]
    return folders.key_of(code, inputs)


def _run(stale: dict[Notebook, str], cache: Path, scratch: Path) -> None:
    """Run these notebooks into the cache, under these keys."""
    from paperlib.publish.execution.execute import Job, execute_all  # slow to import

    def store(job: Job, done: NotebookNode, seconds: float) -> None:
        outputs = [(cell.execution_count, cell.outputs) for cell in code_cells(done)]
        folders.write_json(job.folder / "run.json", {"seconds": seconds, "outputs": outputs})
        folders.write_manifest(job.folder, stale[job.notebook])
        folders.discard(cache / job.notebook.slug)
        job.folder.rename(cache / job.notebook.slug)

    cache.mkdir(parents=True, exist_ok=True)
    execute_all([Job(each, notebooks.source(each), scratch / each.slug) for each in stale], store)


def _with_outputs(content: NotebookNode, folder: Path) -> Executed:
    run = json.loads((folder / "run.json").read_bytes())
    for cell, (count, outputs) in zip(code_cells(content), run["outputs"], strict=True):
        cell.execution_count = count
        cell.outputs = nbformat.from_dict(outputs)
    content.metadata.language_info = notebooks.LANGUAGE
    return Executed(content, folder, run["seconds"])


def executed(wanted: list[Notebook], cache: Path, scratch: Path) -> dict[Notebook, Executed]:
    """Each notebook with its outputs, from the cache if that is intact and up to date."""
    inputs = _environment_key()
    sources = {notebook: notebooks.source(notebook) for notebook in wanted}
    stale = {}
    for notebook, content in sources.items():
        key = _key(content, inputs)
        if folders.is_whole(cache / notebook.slug, key):
            print(f"{notebook}: unchanged")
        else:
            stale[notebook] = key
    if stale:
        _run(stale, cache, scratch)
    return {each: _with_outputs(content, cache / each.slug) for each, content in sources.items()}
