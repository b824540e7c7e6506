"""Our side of every benchmark. `python cases.py NAME SIZE` measures one in a process of its own."""

import json
import resource
import sys
import tempfile
from pathlib import Path
from time import perf_counter

import numpy as np
import pandas as pd
from scipy import stats

import paperlib
from paperlib import FailureLog, load, models

SS1A = models.BirthProcess(models.GIG(1, 0.5, 25), start=796_230)
SS1A_END = 16_780_320
TIMES = np.linspace(0, 200, 201)
SHARED = [
    "constant",
    "jelinski-moranda",
    "goel-okumoto",
    "musa-okumoto",
    "power-law",
    "delayed-s",
    "littlewood-verrall",
]


def best_time(work, runs=3):
    def once():
        began = perf_counter()
        work()
        return perf_counter() - began

    return min(once() for _ in range(runs))


def growing(failures):
    """A log like System 1, of any length."""
    scale = 100 + 1500 * np.linspace(0, 1, failures) ** 2
    return FailureLog.from_gaps(np.random.default_rng(0).exponential(scale).round())


def weibull_queue(faults):
    times = stats.weibull_min(0.8, scale=0.6), stats.weibull_min(1.3, scale=1.5)
    return models.RepairQueue(*(models.fit_phase_type(t).distribution for t in times), faults)


def paths(count):
    return lambda: SS1A.simulate(SS1A_END, count)


def system_1(draws):
    log = load("sys1")
    return lambda: models.sample_hidden_markov(log, draws=draws, check=False)


def curves(faults):
    queue = weibull_queue(faults)
    return lambda: queue.fixed(TIMES * faults / 100)


def ss1a_forecasts(_):
    log = load("ss1a")
    return lambda: models.prequential(log, SHARED)


def on_log(work):
    def case(failures):
        log = growing(failures)
        return lambda: work(log)

    return case


def birth_band(log):
    process = models.BirthProcess.after(log, models.fit_prior(log).prior)
    return process.band(np.linspace(process.start, log.end, 200), most=4 * len(log))


def reading(suffix, dated):
    def case(failures):
        log, path = growing(failures), Path(tempfile.mkdtemp()) / f"log{suffix}"
        when = pd.Timestamp("2020-01-01") + pd.to_timedelta(log.times, "min")
        export = {"Summary": "A fault", "Created": when.strftime("%d/%b/%y %I:%M %p")}
        frame = pd.DataFrame({"Issue Type": "Bug", **export} if dated else {"gap": log.gaps})
        (frame.to_excel if suffix == ".xlsx" else frame.to_csv)(path, index=False)
        return lambda: paperlib.read(path)

    return case


CASES = {
    "paths": paths,
    "system-1": system_1,
    "curves": curves,
    "ss1a-forecasts": ss1a_forecasts,
    "birth": on_log(birth_band),
    "durations": on_log(lambda log: models.fit_durations(log.gaps)),
    "hidden-markov": on_log(lambda log: models.sample_hidden_markov(log, check=False)),
    "self-exciting": on_log(
        lambda log: models.sample_self_exciting(log, 200, warmup=0, check=False)
    ),
    "forecasts": on_log(models.prequential),
    "read-gaps": reading(".csv", dated=False),
    "read-jira": reading(".csv", dated=True),
    "read-workbook": reading(".xlsx", dated=False),
}


def peak_megabytes():
    status = Path("/proc/self/status")  # on Linux, getrusage would include the parent's peak
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


if __name__ == "__main__":
    work = CASES[sys.argv[1]](int(sys.argv[2]))
    first = best_time(work, 1)
    seconds = best_time(work, int(np.clip(1 / first, 3 if first < 8 else 1, 200)))
    print(json.dumps({"first": first, "seconds": seconds, "memory": peak_megabytes()}))
