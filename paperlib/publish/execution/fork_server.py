"""A process that imports the large libraries once, and then forks a kernel for each request.

It never runs a notebook itself, so each kernel starts from the same clean state. A request is a
line of JSON, and the reply is the kernel's process id. Each kernel leads a process group. They all
end when the connection does, however the command ended.

`multiprocessing` has such a server too, but its children run the caller's main script again.
"""

import gc
import json
import os
import runpy
import signal
import socket
import sys
from contextlib import ExitStack, suppress
from importlib import import_module
from typing import NoReturn

LIBRARIES = [
    "ipykernel.kernelapp",
    "ipykernel.debugger",
    "scipy.stats",
    "pandas",
    "joblib",
    "matplotlib.backends.backend_pdf",
    "matplotlib.backends.backend_svg",
    "paperlib.publish.chapter",
]
"""Nearly every notebook imports these."""


def _load(for_many: bool) -> None:
    for name in LIBRARIES:
        import_module(name)
    if for_many:
        import_module("arviz_stats.base")
        import_module("numba").njit(lambda: 0)()  # its first call loads most of it


def _become_kernel(arguments: list[str], cwd: str, env: dict[str, str]) -> NoReturn:
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.chdir(cwd)
        os.environ.update(env)
        if numpy := sys.modules.get("numpy"):
            numpy.random.seed()  # or all kernels would share one unseeded stream
        gc.enable()
        sys.argv[1:] = arguments
        runpy.run_module("ipykernel_launcher", run_name="__main__", alter_sys=True)
    finally:
        os._exit(1)


def serve(connection: socket.socket, for_many: bool) -> None:
    os.environ["JPY_PARENT_PID"] = str(os.getpid())  # a kernel ends if this process does
    gc.disable()  # imports make no garbage
    with suppress(Exception):  # a notebook that needs the module will report the error
        _load(for_many)
    gc.freeze()  # so that no kernel's collector visits, and so copies, what is loaded
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # a kernel that ends leaves no zombie
    with connection.makefile("rb") as requests, ExitStack() as kernels:
        for line in requests:
            pid = os.fork()
            if not pid:
                requests.close()
                connection.close()
                _become_kernel(**json.loads(line))
            os.setpgid(pid, pid)
            kernels.enter_context(suppress(ProcessLookupError))
            kernels.callback(os.killpg, pid, signal.SIGKILL)
            connection.sendall(b"%d\n" % pid)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])), for_many=sys.argv[2] == "many")
