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
from dataclasses import dataclass
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from time import sleep
from typing import Any, Self

from paperlib.paths import PACKAGE

_SILENT: dict[str, Any] = {"stdout": DEVNULL, "stderr": DEVNULL}
"""What a cell prints reaches its outputs; these have only the kernel's own logging."""


def can_fork() -> bool:
    return sys.platform == "linux" and hasattr(os, "fork") and not os.getenv("PAPERLIB_NO_FORK")


def _environment() -> dict[str, str]:
    """One thread for each kernel, and this copy of the library, even if another is installed."""
    variables = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
    ours = [] if PACKAGE.parent.name == "site-packages" else [str(PACKAGE.parent)]
    path = os.pathsep.join(filter(None, [*ours, os.getenv("PYTHONPATH")]))
    return os.environ | variables | {"MPLBACKEND": "agg", "PYTHONPATH": path}


def end(process: Any) -> None:
    """Kill a process that leads a group, with all that it has started."""
    if os.name == "posix":
        with suppress(OSError):  # none of them is left
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


@dataclass
class _Forked:
    """A forked kernel, with the part of `Popen` that Jupyter uses. Signals go to its group."""

    pid: int
    server: subprocess.Popen
    stdin = stdout = stderr = None

    def poll(self) -> int | None:
        try:
            os.kill(self.pid, 0)
        except ProcessLookupError:
            return 1
        return self.server.poll()

    def wait(self) -> None:
        while self.poll() is None:
            sleep(0.002)

    def send_signal(self, *_: int) -> None:
        """Jupyter falls back on this if the group is gone, and then so is the kernel."""

    kill = send_signal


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
        self._is_open = False
        if server := self._server:  # first, as a thread may hold the lock and wait for its reply
            end(server)
        with self._lock:
            self._cleanup.close()

    def _start_server(self) -> None:
        ours, theirs = socket.socketpair()
        self._connection = self._cleanup.enter_context(ours)
        self._replies = self._cleanup.enter_context(ours.makefile("rb"))
        module = f"{__package__}.fork_server"
        arguments = [str(theirs.fileno()), "many" if self._for_many else "one"]
        with theirs:
            self._server = subprocess.Popen(
                [sys.executable, "-m", module, *arguments],
                cwd=self.folder,
                env=_environment(),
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
            process = self._fork(command, cwd, env) if self._server else None
            if process is None:
                from jupyter_client import launch_kernel  # slow to import

                process = launch_kernel(command, cwd=cwd, env=_environment() | env, **_SILENT)
            self._cleanup.callback(end, process)
            return process

    def _fork(self, command: list[str], cwd: str, env: dict[str, str]) -> Any:
        request = {"arguments": command[command.index("-m") + 2 :], "cwd": os.path.abspath(cwd)}
        assert self._server
        with suppress(OSError, ValueError):
            self._connection.sendall(json.dumps(request | {"env": env}).encode() + b"\n")
            return _Forked(int(self._replies.readline()), self._server)
        if self._is_open:
            print("warning: the fork server died, so kernels start more slowly", file=sys.stderr)
        end(self._server)
        self._server = None
        return None
