"""Starting the kernels of one command, and ending them all with it.

On Linux they are forked from `fork_server`. Elsewhere each is a new interpreter: Windows has no
fork, and on macOS the system's numerical libraries are not safe after one.
"""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, suppress
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from time import sleep
from typing import Any, Self

_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "MPLBACKEND": "agg",
}
_SILENT: dict[str, Any] = {"stdout": DEVNULL, "stderr": DEVNULL}
"""What a cell prints reaches its outputs; these have only the kernel's own logging."""


def can_fork() -> bool:
    return sys.platform == "linux" and hasattr(os, "fork") and not os.getenv("PAPERLIB_NO_FORK")


def _end(process: subprocess.Popen) -> None:
    """Kill a process that leads a group, with all that it has started."""
    if os.name == "posix":
        with suppress(OSError):  # none of them is left
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


class _Forked:
    """A forked kernel, with the part of `Popen` that Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int, server: subprocess.Popen) -> None:
        self.pid = pid
        self._server = server

    def poll(self) -> int | None:
        try:
            os.kill(self.pid, 0)
        except ProcessLookupError:
            return 1
        return self._server.poll()

    def wait(self) -> None:
        while self.poll() is None:
            sleep(0.002)

    def send_signal(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.kill(self.pid, number)
        if number == signal.SIGKILL:
            self.wait()  # or Jupyter would sleep for a tenth of a second before it looked again


class Kernels:
    """A context in which to `launch` kernels. None of them outlives it, even after Ctrl-C.

    The libraries begin to load as it is entered, so enter it early. With `for_many`, more of them
    are loaded, which pays only for several notebooks.
    """

    def __init__(self, for_many: bool = True) -> None:
        self._for_many = for_many
        self._lock = threading.Lock()
        self._cleanup = ExitStack()
        self._server: subprocess.Popen | None = None
        self._is_open = False

    def __enter__(self) -> Self:
        folder = TemporaryDirectory(prefix="paperlib-", ignore_cleanup_errors=True)
        self.folder = self._cleanup.enter_context(folder)
        """For the kernels' sockets and connection files."""
        if can_fork():
            self._start_server()
        self._is_open = True
        return self

    def __exit__(self, *_: object) -> None:
        if self._server:  # first, since a thread may hold the lock while it waits for the server
            _end(self._server)
        with self._lock:
            self._is_open = False
            self._cleanup.close()

    def _start_server(self) -> None:
        ours, theirs = socket.socketpair()
        self._connection = self._cleanup.enter_context(ours)
        self._replies = self._cleanup.enter_context(ours.makefile("rb"))
        module = f"{__package__}.fork_server"
        arguments = [str(theirs.fileno()), "many" if self._for_many else "one"]
        with theirs:
            self._server = subprocess.Popen(
                [sys.executable, "-P", "-m", module, *arguments],
                cwd=self.folder,
                env=os.environ | _ENVIRONMENT,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
                stdin=DEVNULL,
                **_SILENT,
            )

    def launch(self, command: list[str], cwd: str, env: dict[str, str]) -> Any:
        """Start `python -m ipykernel_launcher …` with these variables added to the environment."""
        with self._lock:
            if not self._is_open:
                raise RuntimeError("the command has ended")
            if self._server:
                arguments = command[command.index("-m") + 2 :]
                folder = os.path.abspath(cwd)  # the server is in another
                request = json.dumps({"arguments": arguments, "cwd": folder, "env": env})
                with suppress(OSError, ValueError):  # the server has died; do without it
                    self._connection.sendall(request.encode() + b"\n")
                    return _Forked(int(self._replies.readline()), self._server)
            return self._start_anew(command, cwd, env)

    def _start_anew(self, command: list[str], cwd: str, env: dict[str, str]) -> subprocess.Popen:
        from jupyter_client import launch_kernel  # slow to import

        process = launch_kernel(command, cwd=cwd, env=os.environ | _ENVIRONMENT | env, **_SILENT)
        self._cleanup.callback(_end, process)
        return process
