"""Measuring time and memory."""

import json
import os
import resource
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

CASES = Path(__file__).with_name("cases.py")
MAX_RUNS = 200
SLOW = 3
"""Work that takes more seconds than this is repeated only once."""


@dataclass(frozen=True)
class Timing:
    first: float
    """The seconds of the first call."""
    seconds: float
    """Those of the best later one."""
    megabytes: float
    """The peak memory of the whole process."""


def seconds_of(work):
    began = perf_counter()
    work()
    return perf_counter() - began


def best_time(work, runs=3):
    return min(seconds_of(work) for _ in range(runs))


def peak_megabytes():
    status = Path("/proc/self/status")  # on Linux, getrusage would include the parent's peak
    if status.exists():
        kilobytes = status.read_text().split("VmHWM:")[1].split()[0]
        return int(kilobytes) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def peak_of_command(command, **options):
    """Run a command, and return the peak megabytes of all its processes, shared pages once."""
    import psutil  # not in the processes that `measure` weighs

    def megabytes(process):
        memory = process.memory_full_info()
        return getattr(memory, "pss", memory.uss) / 2**20

    peak = 0
    with subprocess.Popen(command, **options) as started:
        root = psutil.Process(started.pid)
        while started.poll() is None:
            with suppress(psutil.Error):  # one of them has just ended
                peak = max(peak, sum(map(megabytes, [root, *root.children(recursive=True)])))
            with suppress(subprocess.TimeoutExpired):
                started.wait(timeout=0.5)
    if started.returncode:
        raise subprocess.CalledProcessError(started.returncode, command)
    return peak


def measure(work):
    """Call `work` once, and then for about a second."""
    first = seconds_of(work)
    runs = 1 if first > SLOW else min(max(round(1 / first), 3), MAX_RUNS)
    return Timing(first, best_time(work, runs), peak_megabytes())


def in_own_process(case, argument, cold=False):
    """Measure one of `cases.CASES` alone. With `cold`, the compiler's cache starts empty."""
    with tempfile.TemporaryDirectory() as empty:
        environment = dict(os.environ)
        if cold:
            environment["NUMBA_CACHE_DIR"] = empty
        command = [sys.executable, CASES, case, json.dumps(argument)]
        return Timing(**json.loads(subprocess.check_output(command, env=environment)))
