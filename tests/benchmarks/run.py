"""`make bench`: print the ratios and the growth table. `--record` puts them into the book."""

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import builds
import cases
import peers

from paperlib.paths import ROOT

DRAWS = 20_000
GROWTH = [
    ("Barraza: fit the prior, then the exact band", "birth", "failures", (100, 1000)),
    ("Phase-type fit to durations", "durations", "failures", (100, 1000)),
    ("Repair queue curves", "curves", "faults", (10, 100)),
    ("Hidden Markov, 4 × 5,000 draws", "hidden-markov", "failures", (100, 1000)),
    ("Self-exciting, 4 × 200 draws", "self-exciting", "failures", (100, 1000)),
    ("Forecasts, all models", "forecasts", "failures", (100, 1000)),
    ("Read gaps from CSV", "read-gaps", "failures", (1000, 10_000, 100_000)),
    ("Read a Jira export", "read-jira", "failures", (1000, 10_000, 100_000)),
    ("Read a workbook", "read-workbook", "failures", (1000, 10_000, 100_000)),
]


def ours(case, size, cold=True):
    with tempfile.TemporaryDirectory() as scratch:
        env = os.environ | {"TMPDIR": scratch} | ({"NUMBA_CACHE_DIR": scratch} if cold else {})
        command = [sys.executable, cases.__file__, case, str(size)]
        return json.loads(
            subprocess.run(command, env=env, check=True, stdout=subprocess.PIPE).stdout
        )


def time(seconds):
    size, unit = next(pair for pair in ((1, "s"), (1e-3, "ms"), (0, "µs")) if seconds >= pair[0])
    return f"{seconds / (size or 1e-6):.3g} {unit}"


def row(work, peer, mine, theirs, ratio, target, run=None, most=False):
    met = ratio <= target if most else ratio >= (target or 0)
    goal = f"{'≤' if most else '≥'} {target:,}×{'' if met else ', **missed**'}" if target else ""
    apart = f"{run['first'] - run['seconds']:.1f} s | {run['memory']:.0f} MB" if run else " | "
    shown = f"{ratio:,.1f}" if ratio < 100 else f"{float(f'{ratio:.2g}'):,.0f}"
    return f"| {work} | {peer} | {mine} | {theirs} | **{shown}×** | {goal} | {apart} |"


def ratios():
    yield "| Work | Beside | Ours | Peer | Ratio | Target | First call | Memory |"
    yield "| --- | --- |" + " ---: |" * 6
    peer = peers.algorithm_1()
    for work, paths, target in (("An SS1A path", 2000, 5000), ("One path alone", 1, None)):
        each = (run := ours("paths", paths))["seconds"] / paths
        yield row(work, "Algorithm 1", time(each), time(peer), peer / each, target, run)
    run = ours("system-1", DRAWS)
    rate = peers.worse_ess(cases.system_1(DRAWS)().rates) / run["seconds"]
    samplers = {"NumPyro": peers.numpyro_nuts} | (
        {"JAGS": peers.jags} if shutil.which("jags") else {}
    )
    for name, sampler in samplers.items():
        peer = sampler()
        yield row(
            "Effective samples", name, f"{rate:,.0f}/s", f"{peer:,.0f}/s", rate / peer, 10, run
        )
    for work, name, case, measure, target in (
        ("Curves, 100 faults", "`expm_multiply`", "curves", peers.scipy_curves, 5),
        ("Forecasts on SS1A", "SurPyval", "ss1a-forecasts", peers.surpyval_forecasts, 20),
    ):
        run, peer = ours(case, 100), measure()
        yield row(work, name, time(run["seconds"]), time(peer), peer / run["seconds"], target, run)
    with tempfile.TemporaryDirectory() as scratch:
        fresh, again, hollow = builds.measure(Path(scratch))
    yield row(
        "A fresh build", "empty cells", time(fresh), time(hollow), fresh / hollow, 3, most=True
    )
    yield row("A rebuild", "a fresh build", time(again), time(fresh), fresh / again, 10)


def growth():
    yield "| Work | Size | Time | Peak memory |"
    yield "| --- | --- | --- | --- |"
    for work, case, what, sizes in GROWTH:
        runs = [ours(case, size, cold=False) for size in sizes]
        columns = (
            " → ".join(f"{size:,}" for size in sizes) + f" {what}",
            " → ".join(time(run["seconds"]) for run in runs),
            " → ".join(f"{run['memory']:.0f}" for run in runs) + " MB",
        )
        yield f"| {work} | {' | '.join(columns)} |"


def report():
    machine = f"{os.cpu_count()} {platform.machine()} cores under {platform.system()}"
    yield f"Measured on {machine}, with Python {platform.python_version()}.\n"
    yield from ratios()
    yield "\nAnd how time and memory grow with ten times the work:\n"
    yield from growth()


if __name__ == "__main__":
    lines = []
    for line in report():
        print(line, flush=True)
        lines.append(line)
    if "--record" in sys.argv:
        (ROOT / "book" / "_benchmarks.md").write_text("\n".join(lines) + "\n", encoding="utf-8")
