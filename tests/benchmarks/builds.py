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
from time import perf_counter

import jupytext
import yaml
from timing import peak_of_command, seconds_of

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
    megabytes: float


def python(root, *words, run=subprocess.check_call, **environment):
    """Run Python on the sources under `root`, with its bytecode cached as a user's is."""
    environment = {**os.environ, "PYTHONPATH": str(root), **environment}
    command = [sys.executable, *words]
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    return run(command, cwd=root, env=environment, stdout=subprocess.DEVNULL)


def sampled_build(root, out, **environment):
    samples = out.with_suffix(".samples")
    samples.write_text("")
    words = ["-m", "paperlib", "build", "--fresh", "--out", out]
    sampling = {"PYTHONPATH": f"{root}{os.pathsep}{SAMPLER}", "BENCH_SAMPLES": str(samples)}
    began = perf_counter()
    megabytes = python(root, *words, run=peak_of_command, **sampling, **environment)
    seconds = perf_counter() - began
    cpu = Counter()
    for line in samples.read_text().splitlines():
        stage, spent = line.split()
        cpu[stage] += float(spent)
    return Build(seconds, cpu, megabytes)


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
    for path in [*root.glob("notebooks/*/*.py"), *root.glob("book/*.py")]:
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
    def without_fork(self):
        assert self.fresh  # which has compiled the loops
        return sampled_build(ROOT, self.scratch / "without-fork", PAPERLIB_NO_FORK="1")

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
        """The best seconds of a report and of the outlook alone, and the report's megabytes."""
        report = ["-m", "paperlib", "run", "comparison", "--data", "ntds"]
        report += ["--out", self.scratch / "runs"]
        megabytes = python(ROOT, *report, run=peak_of_command)
        ours, theirs = [], []
        for _ in range(5):  # in turn, so that a slow spell of the machine meets both
            ours.append(seconds_of(lambda: python(ROOT, *report)))
            theirs.append(seconds_of(lambda: python(ROOT, "-c", ONLY_THE_OUTLOOK)))
        return min(ours), min(theirs), megabytes
