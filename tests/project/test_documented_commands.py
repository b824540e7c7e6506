"""Every `paperlib` command in the README and the guide, and the guide's Python, runs as printed."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from paperlib.forecast.next_failure import benchmark
from paperlib.paths import ROOT

GUIDE = [ROOT / "README.md", *sorted((ROOT / "book/guide").glob("*.md"))]


def blocks(language, pages):
    for page in pages:
        yield from re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(pages):
    lines = (line for block in blocks("bash", pages) for line in block.splitlines())
    return {line.partition(" #")[0].strip() for line in lines if re.match("paper(lib|mill) ", line)}


IN_CHAPTERS = {line for line in commands(ROOT.glob("notebooks/*/index.md")) if ".csv" in line}
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")]


@pytest.fixture
def shell(tmp_path):
    """Bash with the environment activated, in a folder that has the checkout's inputs."""
    for folder in ("data", "notebooks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    options = dict(cwd=tmp_path, env=env, capture_output=True, encoding="utf-8", timeout=900)
    return lambda line: subprocess.run(["bash", "-c", line], **options)


LINES = sorted(commands(GUIDE) | IN_CHAPTERS)
RUNS = [line for line in LINES if line.startswith("paperlib run")]


@pytest.mark.parametrize(
    "line",  # another seed runs a whole chapter again
    [pytest.param(line, marks=[pytest.mark.long] * ("-p seed" in line)) for line in RUNS],
)
def test_a_rerun_writes_its_report(rerun, tmp_path, line):
    shutil.copytree(ROOT / "data/synthetic", tmp_path / "data/synthetic")
    page = rerun(tmp_path, *shlex.split(line)[2:]) / "report.html"
    report = BeautifulSoup(page.read_bytes(), "html.parser").main
    for value in re.findall(r"-p mu (\S+)", line):
        assert f"μ = {value}" in report.get_text()
    judges_claims = not re.search("--data|-p (?!seed|draws)", line)
    assert bool(report.select(".verdict")) == judges_claims


@pytest.mark.parametrize("line", [line for line in LINES if line not in RUNS])
def test_a_command_succeeds(shell, line):
    done = shell(line)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    "block", list(blocks("console", GUIDE)), ids=lambda text: text.split("\n")[0]
)
def test_a_command_prints_what_is_shown(shell, block):
    line, shown = block.removeprefix("$ ").split("\n", 1)
    pattern = ".*".join(map(re.escape, shown.split("...\n")))
    assert re.fullmatch(pattern, shell(f"{line} 2>&1").stdout, re.S)


def run_python(page):
    names = {}
    for block in blocks("python", [page]):
        exec(block, names)
    return names


@pytest.mark.parametrize("page", ["fit.md", "forecast.md"])
def test_a_pages_python_runs(page, capsys):
    run_python(ROOT / "book/guide" / page)
    assert capsys.readouterr().out


BENCHMARK = ROOT / "book/guide/benchmark.md"


def test_the_benchmark_goes_from_a_formula_to_a_manuscript(shell, tmp_path, monkeypatch):
    """On two short data sets; the next test has all seventeen."""
    if not shutil.which("pdflatex") and not os.environ.get("PAPERLIB_REQUIRE_TEX"):
        pytest.skip("TeX is not installed, so no manuscript was compiled; `.ci/tools` installs it")
    monkeypatch.chdir(tmp_path)
    short = {name: benchmark.catalogue()[name] for name in ("ntds", "sys3")}
    monkeypatch.setattr(benchmark, "catalogue", short.copy)
    run_python(BENCHMARK)
    (manuscript,) = blocks("latex", [BENCHMARK])
    (tmp_path / "paper.tex").write_text(manuscript, "utf-8")
    latex = "pdflatex -interaction=nonstopmode -halt-on-error paper"
    steps = [*commands([BENCHMARK]), latex, "bibtex paper", latex, latex]
    done = shell(" && ".join([*steps, "pdftotext paper.pdf"]))
    assert done.returncode == 0, done.stdout[-2000:]
    text = (tmp_path / "paper.txt").read_text("utf-8")
    assert all(word in text for word in ["Musa [1979]", "Recent lognormal", "Data set NTDS"])


@pytest.mark.long
def test_the_benchmark_prints_what_is_shown(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run_python(BENCHMARK)
    (shown,) = blocks("text", [BENCHMARK])
    pattern = ".*".join(map(re.escape, shown.split("...\n")))
    assert re.fullmatch(pattern, capsys.readouterr().out, re.S)
