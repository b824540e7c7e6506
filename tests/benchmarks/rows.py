"""What is measured. Each benchmark has a name, a table, and a function that yields its rows."""

import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import cases
import peers
import reading
from tables import GROWTH, PROFILE, RATIOS, Table, duration
from timing import in_own_process

DRAWS = 20_000
BATCH = 2000
QUADRATIC = 100
"""How many times as long a quadratic algorithm takes at ten times the size."""
OVER = "**over the limit**"
FILE_SIZES = (10_000, 100_000)
STAGES = {
    "kernels": "Starting the kernels",
    "imports": "Importing libraries",
    "loading": "Loading compiled loops",
    "computing": "Computing",
    "figures": "Drawing and writing figures",
    "sphinx": "Sphinx",
    "driver": "Driving the kernels, and copying",
}


@dataclass(frozen=True)
class Benchmark:
    name: str
    table: Table
    rows: Callable


def target(ratio, least=None, most=None):
    """The target is a `least` or a `most` for the ratio, or there is none."""
    if least:
        return f"≥ {least:,}×" + ", **missed**" * (ratio < least)
    if most:
        return f"≤ {most:,}×" + f", {OVER}" * (ratio > most)
    return ""


def ratio_row(work, beside, ours, theirs, ratio, least=None, most=None, timing=None, memory=None):
    """`ours` and `theirs` are text. A `timing` gives the first call's cost, and the memory."""
    shown = f"{ratio:.1f}" if ratio < 100 else f"{float(f'{ratio:.2g}'):,.0f}"
    first = f"{max(timing.first - timing.seconds, 0):.1f} s" if timing else ""
    memory = timing.megabytes if timing else memory
    peak = f"{memory:,.0f} MB" if memory else ""
    return [work, beside, ours, theirs, f"**{shown}×**", target(ratio, least, most), first, peak]


def faster(work, beside, ours, theirs, least=None, timing=None):
    """How many times faster we are, from two times in seconds."""
    times = duration(ours), duration(theirs)
    return ratio_row(work, beside, *times, theirs / ours, least=least, timing=timing)


def slower(work, beside, ours, theirs, most, memory):
    """How many times as long we take."""
    times = duration(ours), duration(theirs)
    return ratio_row(work, beside, *times, ours / theirs, most=most, memory=memory)


def paths():
    theirs = peers.algorithm_1()
    batch = in_own_process("paths", BATCH, cold=True)
    yield faster("An SS1A path", "Algorithm 1", batch.seconds / BATCH, theirs, 5000, batch)
    alone = in_own_process("paths", 1)
    yield faster("One path alone", "Algorithm 1", alone.seconds, theirs)


def samples():
    timing = in_own_process("system_1", DRAWS, cold=True)
    posterior = cases.system_1(DRAWS)()
    ours = peers.worse_ess(posterior.rates) / timing.seconds

    def row(work, beside, theirs, least):
        rates = f"{ours:,.0f}/s", f"{theirs:,.0f}/s"
        return ratio_row(work, beside, *rates, ours / theirs, least=least, timing=timing)

    yield row("System 1, effective samples", "NumPyro", peers.numpyro_nuts(), least=20)
    if shutil.which("jags"):
        yield row("The same samples", "JAGS", peers.jags(), least=10)


def curves():
    timing = in_own_process("curves", 100, cold=True)
    theirs = peers.scipy_curves()
    yield faster("Curves, 100 faults", "`expm_multiply`", timing.seconds, theirs, 20, timing)


def forecasts():
    timing = in_own_process("shared_forecasts", "ss1a", cold=True)
    theirs = peers.surpyval_forecasts()
    yield faster("Forecasts on SS1A", "SurPyval", timing.seconds, theirs, 20, timing)


def growth_curves():
    families = list(cases.ALSO_IN_PYSRAT)
    timing = in_own_process("growth_curves", families)
    ours = cases.growth_curves(families)()
    theirs, seconds = peers.pysrat_fits()
    assert [fit for fit in theirs if ours[fit] < theirs[fit] - 1e-6] == []
    yield faster("Growth curves, 38 data sets", "pysrat", timing.seconds, seconds, 30, timing)


def phase_types():
    for work, censored in [
        ("A phase-type fit to System 1", False),
        ("A censored phase-type fit", True),
    ]:
        timing = in_own_process("phase_type_fit", censored)
        theirs, seconds = zip(*(peers.phasedist_fit(censored, s) for s in range(10)), strict=True)
        assert cases.phase_type_fit(censored)().log_likelihood > max(theirs) - 1e-3
        yield faster(work, "phasedist, ten starts", timing.seconds, sum(seconds), 100, timing)
        yield faster(work, "phasedist, one start", timing.seconds, sum(seconds) / 10)


def counts():
    many = in_own_process("outlook_on_counts", 100)
    few = in_own_process("outlook_on_counts", 1)
    names = "An outlook, 100 times the counts", "the counts as they are"
    yield slower(*names, many.seconds, few.seconds, 2, many.megabytes)


def timestamps():
    exact = in_own_process("outlook_on_tracker", False)
    daily = in_own_process("outlook_on_tracker", True)
    names = "An outlook on 5,000 timestamps", "their daily counts"
    yield slower(*names, exact.seconds, daily.seconds, 3, exact.megabytes)


def report(commands):
    ours, theirs, memory = commands.report()
    yield slower("A release report", "`release_outlook` alone", ours, theirs, 3, memory)


def fresh_build(commands):
    fresh, empty = commands.fresh, commands.empty
    yield slower("A fresh build", "empty cells", fresh.seconds, empty.seconds, 4.5, fresh.megabytes)


def without_fork(commands):
    cold, forked = commands.without_fork, commands.fresh
    names = "The same without fork", "a fresh build"
    yield slower(*names, cold.seconds, forked.seconds, None, cold.megabytes)


def rebuilds(commands):
    def row(work, notebook, cell_type, least):
        ours = commands.rebuild(notebook, cell_type)
        return faster(work, "a fresh build", ours, commands.fresh.seconds, least)

    typical = commands.by_time[len(commands.by_time) // 2]
    yield row("A rebuild, one paragraph changed", typical, "markdown", least=10)
    yield row("A rebuild, one code cell changed", typical, "code", least=4)
    yield row("The same, in the slowest notebook", commands.by_time[-1], "code", least=4)


def profile(commands):
    fresh = commands.fresh.cpu
    empty = commands.empty.cpu
    for stage, label in STAGES.items():
        share = fresh[stage] / fresh.total()
        yield [label, f"{fresh[stage]:.1f} s", f"{share:.0%}", f"{empty[stage]:.1f} s"]
    yield ["**All**", f"{fresh.total():.1f} s", "100%", f"{empty.total():.1f} s"]


def growth_row(work, sizes, what, small, large, most=None):
    ratio = large.seconds / small.seconds
    return [
        work,
        f"{sizes[0]:,} → {sizes[1]:,} {what}",
        f"{duration(small.seconds)} → {duration(large.seconds)}",
        f"{ratio:.1f}",
        target(ratio, most=most),
        f"{small.megabytes:.0f} → {large.megabytes:.0f} MB",
    ]


def model_growth(name, work, case, sizes=(100, 1000), what="failures", most=None):
    def rows():
        yield growth_row(work, sizes, what, *(in_own_process(case, size) for size in sizes), most)

    return Benchmark(f"grow-{name}", GROWTH, rows)


def self_exciting_growth(sizes=(100, 1000)):
    def timed(failures):
        timing = in_own_process("self_exciting", failures)
        effective = peers.exciting_ess(cases.self_exciting(failures)())
        return replace(timing, seconds=timing.seconds * 1000 / effective)

    work = "Self-exciting, 1,000 effective samples"
    yield growth_row(work, sizes, "failures", *map(timed, sizes), most=QUADRATIC)


def reading_growth(name, work, write):
    def timed(failures):
        with tempfile.TemporaryDirectory() as folder:
            return in_own_process("read", str(write(Path(folder), failures)))

    def rows():
        yield growth_row(work, FILE_SIZES, "failures", *map(timed, FILE_SIZES))

    return Benchmark(name, GROWTH, rows)


def benchmarks(commands):
    return [
        Benchmark("paths", RATIOS, paths),
        Benchmark("samples", RATIOS, samples),
        Benchmark("curves", RATIOS, curves),
        Benchmark("forecasts", RATIOS, forecasts),
        Benchmark("nhpp", RATIOS, growth_curves),
        Benchmark("phase-type", RATIOS, phase_types),
        Benchmark("counts", RATIOS, counts),
        Benchmark("timestamps", RATIOS, timestamps),
        Benchmark("report", RATIOS, partial(report, commands)),
        Benchmark("build", RATIOS, partial(fresh_build, commands)),
        Benchmark("fork", RATIOS, partial(without_fork, commands)),
        Benchmark("rebuild", RATIOS, partial(rebuilds, commands)),
        Benchmark("profile", PROFILE, partial(profile, commands)),
        model_growth("birth", "Barraza: fit the prior, then the exact band", "birth"),
        model_growth("durations", "Phase-type fit to durations", "durations"),
        model_growth("curves", "Repair queue curves", "curves", (10, 100), "faults", QUADRATIC),
        model_growth("hidden-markov", "Hidden Markov, 4 × 5,000 draws", "hidden_markov"),
        Benchmark("grow-self-exciting", GROWTH, self_exciting_growth),
        model_growth("forecasts", "Forecasts, all models", "forecasts"),
        *(reading_growth(name, *case) for name, case in reading.CASES.items()),
    ]
