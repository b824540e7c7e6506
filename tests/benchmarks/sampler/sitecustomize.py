"""A sampling profiler for a build and its kernels, each of which imports this file as it starts.

Every 20 ms of CPU time it looks at the stack, and charges that time to one stage of the build.
Kernels are killed when they are done, so each sample is written at once.
"""

import atexit
import os
import signal
import time

INTERVAL = 0.02
LOG = os.open(os.environ["BENCH_SAMPLES"], os.O_WRONLY | os.O_APPEND | os.O_CREAT)
charged = 0.0


def stage(frame):
    files = set()
    functions = set()
    while frame:
        files.add(frame.f_code.co_filename)
        functions.add(frame.f_code.co_name)
        frame = frame.f_back
    stack = "\n".join(files)
    if "paperlib/cli/" in stack:
        return "sphinx" if "site/render.py" in stack else "driver"
    if "fork_server.py" in stack and "_load" in functions and "_become_kernel" not in functions:
        return "imports"
    if "run_cell_async" not in functions:
        return "kernels"
    if "numba/core/compiler.py" in stack and "compile_extra" in functions:
        return "compiling"
    if "importlib._bootstrap" in stack:
        return "imports"
    if "/numba/" in stack:
        return "loading"
    if "/matplotlib/" in stack or "display/figures.py" in stack:
        return "figures"
    return "computing"


def sample(_, frame):
    global charged
    now = time.process_time()
    os.write(LOG, f"{stage(frame)} {now - charged:.4f}\n".encode())
    charged = now


def start():
    global charged
    charged = 0.0
    signal.signal(signal.SIGPROF, sample)
    signal.siginterrupt(signal.SIGPROF, False)
    signal.setitimer(signal.ITIMER_PROF, INTERVAL, INTERVAL)


def stop():
    """Python takes its handlers away as it ends, and an unhandled SIGPROF would kill it."""
    signal.setitimer(signal.ITIMER_PROF, 0)


start()
os.register_at_fork(after_in_child=start)
atexit.register(stop)
