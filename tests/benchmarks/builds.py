"""Timing whole commands. Whatever has to change the book's sources does so in a copy."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import jupytext
import yaml
from timing import best_time, seconds_of

from paperlib.paths import ROOT
from paperlib.publish import contents

SOURCES = ["paperlib", "book", "data", "notebooks", "_config.yml", "_toc.yml", "CITATION.cff"]
SAMPLER = Path(__file__).with_name("sampler")
NOTEBOOK_CACHE = Path(".paperlib", "notebooks")
NEEDS_RESULTS = re.compile(r"<span data-value=.*?</span>|<!-- generated: show .*-->")
ONLY_THE_OUTLOOK = """
from paperlib import load
from paperlib.forecast import release_outlook
release_outlook(load("ntds"))
"""


@dataclass(frozen=True)
class Build:
    seconds: float
    cpu: Counter
    """The CPU seconds of all its processes, by the stages that the sampler tells apart."""


def python(root, *words, **environment):
    """Run Python on the sources under `root`."""
    environment = {**os.environ, "PYTHONPATH": str(root), **environment}
    command = [sys.executable, *words]
    subprocess.run(command, cwd=root, env=environment, check=True, stdout=subprocess.DEVNULL)


def sampled_build(root, out):
    samples = out.with_suffix(".samples")
    samples.write_text("")
    words = ["-m", "paperlib", "build", "--fresh", "--out", out]
    sampling = {"PYTHONPATH": f"{root}{os.pathsep}{SAMPLER}", "BENCH_SAMPLES": str(samples)}
    seconds = seconds_of(lambda: python(root, *words, **sampling))
    cpu = Counter()
    for line in samples.read_text().splitlines():
        stage, spent = line.split()
        cpu[stage] += float(spent)
    return Build(seconds, cpu)


def copy_sources(to):
    to.mkdir()
    for name in SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, to / name)
        else:
            shutil.copy2(ROOT / name, to / name)
    return to


def empty_the_cells(root):
    """Empty every code cell, and take out whatever refers to their results."""
    for path in root.glob("notebooks/*/*.py"):
        notebook = jupytext.read(path)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.source = "pass"
        jupytext.write(notebook, path, fmt="py:percent")
    for path in root.rglob("*.md"):
        path.write_text(NEEDS_RESULTS.sub("0", path.read_text("utf-8")), "utf-8")
    for path in root.glob("data/published/*.yml"):
        path.write_text(yaml.safe_dump({"label": path.stem, "exhibits": []}))
    shutil.rmtree(root / "book" / "_audit", ignore_errors=True)


def append_to_last(path, cell_type, line):
    notebook = jupytext.read(path)
    last = [cell for cell in notebook.cells if cell.cell_type == cell_type][-1]
    last.source += f"\n\n{line}"
    jupytext.write(notebook, path, fmt="py:percent")


class Commands:
    """Each build is made when a row first needs it, in the folder `scratch`."""

    def __init__(self, scratch):
        self.scratch = scratch
        self.edits = 0

    @cached_property
    def fresh(self):
        build = sampled_build(ROOT, self.scratch / "fresh")
        if build.cpu["compiling"]:  # which happens once on a machine
            build = sampled_build(ROOT, self.scratch / "fresh")
        return build

    @cached_property
    def empty(self):
        root = copy_sources(self.scratch / "empty")
        empty_the_cells(root)
        return sampled_build(root, self.scratch / "empty-out")

    @cached_property
    def by_time(self):
        """The chapters' notebooks, from the quickest in the fresh build to the slowest."""
        assert self.fresh

        def seconds(notebook):
            run = self.scratch / "fresh" / NOTEBOOK_CACHE / notebook.slug / "run.json"
            return json.loads(run.read_bytes())["seconds"]

        notebooks = [each for name in contents.chapters() for each in contents.notebooks_of(name)]
        return sorted(notebooks, key=seconds)

    @cached_property
    def built_copy(self):
        assert self.fresh
        root = copy_sources(self.scratch / "copy")
        shutil.copytree(self.scratch / "fresh" / NOTEBOOK_CACHE, root / "_build" / NOTEBOOK_CACHE)
        python(root, "-m", "paperlib", "build")
        return root

    def _edit_and_build(self, notebook, cell_type):
        root = self.built_copy
        self.edits += 1
        word = f"edit_{self.edits}"
        append_to_last(notebook.path(".py", root), cell_type, f"{word} = None")
        compiled = str(root / "compiled")
        seconds = seconds_of(
            lambda: python(root, "-m", "paperlib", "build", NUMBA_CACHE_DIR=compiled)
        )
        assert word in (root / "_build" / "html" / notebook.page).read_text("utf-8")
        return seconds

    def rebuild(self, notebook, cell_type):
        """The better of two, since the first may compile the copy's loops."""
        return min(self._edit_and_build(notebook, cell_type) for _ in range(2))

    def report(self):
        words = ["run", "comparison", "--data", "ntds", "--out", self.scratch / "runs"]
        return best_time(lambda: python(ROOT, "-m", "paperlib", *words))

    def outlook_alone(self):
        return best_time(lambda: python(ROOT, "-c", ONLY_THE_OUTLOOK))
