"""The benchmarks' tables, as the Markdown files that book/speed.md includes."""

import os
import platform
from dataclasses import dataclass

from paperlib.paths import ROOT


def machine():
    cores = f"{os.cpu_count()} {platform.machine()} cores"
    return (
        f"Measured on {cores} under {platform.system()}, with Python {platform.python_version()}."
    )


def duration(seconds):
    for size, unit in ((1, "s"), (1e-3, "ms")):
        if seconds >= size:
            return f"{float(f'{seconds / size:.3g}'):g} {unit}"
    return f"{seconds / 1e-6:.3g} µs"


def line(cells):
    return f"| {' | '.join(cells)} |"


@dataclass(frozen=True)
class Table:
    """A row is known by its columns of text."""

    file: str
    words: tuple[str, ...]
    """The headings of the columns of text,"""
    numbers: tuple[str, ...]
    """and of those of numbers."""

    def head(self):
        rules = ["---"] * len(self.words) + ["---:"] * len(self.numbers)
        return [line(self.words + self.numbers), line(rules)]

    def recorded(self, folder):
        """The rows in the book, unless another machine measured them or the columns differ."""
        path = folder / self.file
        lines = path.read_text("utf-8").splitlines() if path.exists() else []
        top = [machine(), "", *self.head()]
        if lines[: len(top)] != top:
            return []
        return [text[2:-2].split(" | ") for text in lines[len(top) :]]

    def record(self, rows, keep_others, folder=ROOT / "book"):
        """Write these rows. With `keep_others`, they replace only their own earlier figures."""
        earlier = self.recorded(folder) if keep_others else []
        by_name = {tuple(row[: len(self.words)]): row for row in [*earlier, *rows]}
        lines = [machine(), "", *self.head(), *map(line, by_name.values())]
        (folder / self.file).write_text("\n".join(lines) + "\n", encoding="utf-8")


RATIOS = Table(
    "_benchmarks.md",
    ("Work", "Beside"),
    ("Ours", "Peer", "Ratio", "Target", "First call", "Memory"),
)
PROFILE = Table("_profile.md", ("Stage",), ("A fresh build", "Share", "With empty cells"))
GROWTH = Table("_growth.md", ("Work", "Size"), ("Time", "Times as long", "Target", "Peak memory"))
