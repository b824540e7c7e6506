"""What an executed notebook found. `Chapter` leaves records in its outputs; this reads them."""

import ast
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paperlib.errors import BuildError, InputError
from paperlib.paths import ROOT
from paperlib.publish.claims import Published, Record, read_yaml

KEY = "paperlib"
"""The key in an output's metadata that holds its record."""


def chapters(root: Path = ROOT) -> list[str]:
    """The chapters, in the order of the table of contents."""
    return re.findall(r"'notebooks/([\w-]+)/\1'", str(read_yaml(root / "_toc.yml")))


def notebook_path(chapter: str, root: Path = ROOT, suffix: str = ".ipynb") -> Path:
    return root / "notebooks" / chapter / f"{chapter}{suffix}"


def tags(cell: Record) -> list[str]:
    return cell["metadata"].get("tags", [])


def records(cell: Record, kind: str) -> Iterator[Record]:
    for output in cell.get("outputs", []):
        yield from output.get("metadata", {}).get(KEY, {}).get(kind, [])


def assignments(notebook: Record, tag: str) -> Iterator[tuple[str, str | None, Any]]:
    """The name, annotation and value of each assignment in the cells with this tag."""
    for cell in notebook["cells"]:
        for line in ast.parse("".join(cell["source"])).body if tag in tags(cell) else ():
            if isinstance(line, ast.AnnAssign) and line.value:
                yield (
                    ast.unparse(line.target),
                    ast.unparse(line.annotation),
                    ast.literal_eval(line.value),
                )
            elif isinstance(line, ast.Assign):
                yield ast.unparse(line.targets[0]), None, ast.literal_eval(line.value)


@dataclass(frozen=True)
class Results:
    published: Published
    exhibits: list[Record]
    claims: list[Record]
    logs: list[Record]
    parameters: Record

    @classmethod
    def of(cls, chapter: str, notebook: Record, root: Path = ROOT) -> "Results":
        exhibits, claims, logs = (
            [record for cell in notebook["cells"] for record in records(cell, kind)]
            for kind in ("exhibits", "claims", "logs")
        )
        given = [
            *assignments(notebook, "parameters"),
            *assignments(notebook, "injected-parameters"),
        ]
        return cls(Published(chapter, root), exhibits, claims, logs, {k: v for k, _, v in given})

    def check(self) -> None:
        """Fail unless every claim and exhibit is there, with the verdict expected."""
        if problems := self.published.check(self.claims, self.exhibits):
            lines = "".join(f"\n  {problem}" for problem in problems)
            raise BuildError(f"data/published/{self.published.chapter}.yml is not met:{lines}")


def stored(root: Path = ROOT) -> dict[str, Results]:
    """The results in the executed notebooks under `root`."""
    found = {}
    for chapter in chapters(root):
        if not (path := notebook_path(chapter, root)).exists():
            raise InputError(f"{path} is missing; `make refresh` writes it")
        found[chapter] = Results.of(chapter, json.loads(path.read_bytes()), root)
    return found
