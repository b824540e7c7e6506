"""Timing whole builds, on copies of the checkout."""

import os
import re
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import cases
import jupytext
import yaml

from paperlib.paths import ROOT

SOURCES = ["paperlib", "book", "data", "notebooks", "_config.yml", "_toc.yml", "CITATION.cff"]


def copy(to: Path) -> Path:
    to.mkdir()
    for name in SOURCES:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy2)(ROOT / name, to / name)
    return to


def timed(root: Path, *options: str) -> float:
    command = [sys.executable, "-m", "paperlib", "build", *options]
    env = os.environ | {"PYTHONPATH": str(root), "NUMBA_CACHE_DIR": str(root / "compiled")}
    run = partial(subprocess.run, command, cwd=root, env=env, check=True, stdout=subprocess.PIPE)
    return cases.best_time(run, 1)


def empty(root: Path) -> None:
    """Empty every code cell, and take out whatever refers to their results."""
    uses = re.compile(r"\{glue:text\}`[^`]*`|<!-- generated: show .*-->")
    for path in root.glob("notebooks/*/*.py"):
        notebook = jupytext.read(path)
        for cell in notebook.cells:
            cell.source = "pass" if cell.cell_type == "code" else uses.sub("0", cell.source)
        jupytext.write(notebook, path, fmt="py:percent")
    for path in root.glob("book/*.md"):
        path.write_text(uses.sub("0", path.read_text("utf-8")), "utf-8")
    for path in root.glob("data/published/*.yml"):
        path.write_text(yaml.safe_dump({"label": path.stem, "exhibits": []}))


def measure(scratch: Path) -> tuple[float, float, float]:
    """The seconds of a fresh build, of a rebuild, and of a fresh build with empty cells."""
    full, hollow = copy(scratch / "full"), copy(scratch / "hollow")
    timed(full)  # compiles the copy's loops, which happens once on a machine
    fresh = timed(full, "--fresh")
    chapter = full / "notebooks" / "ruggeri" / "ruggeri.py"
    chapter.write_text(chapter.read_text("utf-8").replace("Most models", "Many models"), "utf-8")
    rebuild = timed(full)
    page = (full / "_build" / "html" / "notebooks" / "ruggeri" / "ruggeri.html").read_text("utf-8")
    assert "Many models" in page
    empty(hollow)
    return fresh, rebuild, timed(hollow)
