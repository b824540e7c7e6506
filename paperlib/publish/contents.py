"""Which chapters and notebooks the book has, and where they are.

A chapter is a folder of `notebooks/`. The notebook that has the folder's name takes any data, and
those whose names start with a digit are about the paper. A chapter may also be that one notebook
alone, with cell tags that tell its parts apart. A notebook in `book/` is a lesson of no chapter.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from paperlib.errors import InputError
from paperlib.paths import ROOT


def read_yaml(path: Path) -> Any:
    try:
        text = path.read_text(encoding="utf-8")
        return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"{path} cannot be read: {error}") from None


@dataclass(frozen=True)
class Notebook:
    """The place of one pair of .py and .ipynb files."""

    folder: str
    name: str

    def __str__(self) -> str:
        return self.name if self.takes_any_log else f"{self.folder}/{self.name}"

    @property
    def takes_any_log(self) -> bool:
        return self.name == self.folder

    @property
    def slug(self) -> str:
        """A name for a folder of its own."""
        return str(self).replace("/", ".")

    @property
    def document(self) -> str:
        """Its name in `_toc.yml`."""
        place = f"{self.folder}/{self.name}"
        return place if self.folder == "book" else f"notebooks/{place}"

    @property
    def page(self) -> str:
        """Its address in the site."""
        return f"{self.document}.html"

    def path(self, suffix: str = ".ipynb", root: Path = ROOT) -> Path:
        return root / f"{self.document}{suffix}"


def _listed(entry: Any) -> Iterator[str]:
    if isinstance(entry, list):
        for item in entry:
            yield from _listed(item)
    elif isinstance(entry, dict):
        for key, value in entry.items():
            if key in ("root", "file"):
                yield value
            else:
                yield from _listed(value)


def documents(root: Path = ROOT) -> list[str]:
    """The pages of the book, in the order of `_toc.yml`."""
    return list(_listed(read_yaml(root / "_toc.yml")))


def chapters(root: Path = ROOT) -> list[str]:
    """The chapters, in the order of `_toc.yml`."""
    names = {document: Path(document).name for document in documents(root)}
    return [name for document, name in names.items() if document == Notebook(name, name).document]


def _in_folder(folder: str, pattern: str, root: Path) -> list[Notebook]:
    paths = sorted((root / "notebooks" / folder).glob(pattern))
    return [Notebook(folder, path.stem) for path in paths]


def notebooks_of(chapter: str, root: Path = ROOT) -> list[Notebook]:
    """The notebooks about the paper, in order, and last the one for any data."""
    if chapter not in chapters(root):
        known = ", ".join(chapters(root))
        raise InputError(f"unknown chapter {chapter!r}; the chapters are {known}")
    return [*_in_folder(chapter, "[0-9]*.py", root), Notebook(chapter, chapter)]


def page_notebooks(root: Path = ROOT) -> list[Notebook]:
    """Notebooks that only compute for a page: `notebooks/NAME/` serves `book/NAME.md`."""
    pages = {path.stem for path in (root / "book").glob("*.md")}
    listed = {Path(document).name for document in documents(root)}
    names = sorted((pages & listed) - set(chapters(root)))
    return [notebook for name in names for notebook in _in_folder(name, "*.py", root)]


def shown_notebooks(root: Path = ROOT) -> list[Notebook]:
    """The notebooks that are pages of the book."""
    lessons = [Notebook("book", path.stem) for path in sorted(root.glob("book/*.py"))]
    listed = [lesson for lesson in lessons if lesson.document in documents(root)]
    return [*(each for name in chapters(root) for each in notebooks_of(name, root)), *listed]


def all_notebooks(root: Path = ROOT) -> list[Notebook]:
    return shown_notebooks(root) + page_notebooks(root)


def opening_page(chapter: str, root: Path = ROOT) -> str:
    """The document that a chapter starts with."""
    index = f"notebooks/{chapter}/index"
    return index if (root / f"{index}.md").exists() else Notebook(chapter, chapter).document


def check_listed(root: Path = ROOT) -> None:
    """Refuse a chapter with a page that `_toc.yml` leaves out: links to it would be dead."""
    listed = documents(root)
    for chapter in chapters(root):
        pages = [notebook.document for notebook in notebooks_of(chapter, root)]
        for page in [opening_page(chapter, root), *pages]:
            if page not in listed:
                raise InputError(f"_toc.yml lacks a page of {chapter}; add `- file: {page}`")
