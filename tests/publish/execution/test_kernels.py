"""Kernels, forked or started anew: each is isolated, and none outlives its command."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from paperlib.errors import BuildError, InputError
from paperlib.publish.contents import Notebook
from paperlib.publish.execution.execute import Job, execute
from paperlib.publish.execution.kernels import Kernels, can_fork

pytestmark = pytest.mark.slow
needs_fork = pytest.mark.skipif(not can_fork(), reason="kernels are not forked here")

MEDDLE = """
import os, numpy as np
print(os.path.basename(os.getcwd()), "x" in dir(), hasattr(np, "x"), end=" ")
print(os.getenv("X"), np.geterr()["over"])
x = np.x = os.environ["X"] = "changed"
_ = np.seterr(over="raise")
"""
SLEEP = """
# %%
import os, pathlib, subprocess, sys, time
subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
pathlib.Path(os.environ["STARTED"]).touch()
time.sleep(300)
"""


@pytest.fixture(params=[pytest.param("", marks=needs_fork, id="forked"), "anew"])
def no_fork(request, monkeypatch):
    monkeypatch.setenv("PAPERLIB_NO_FORK", request.param)
    return bool(request.param)


def printed(code, folder, kernels=None):
    job = Job(Notebook("toy", "toy"), new_notebook(cells=[new_code_cell(code)]), folder)
    return execute(job, lambda **_: None, kernels).cells[0].outputs[0].text.strip()


def still_running(processes):
    """Those that have not ended within a few seconds."""

    def runs(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 10
    while any(map(runs, processes)) and time.monotonic() < deadline:
        time.sleep(0.05)
    return list(filter(runs, processes))


def test_a_notebook_sees_nothing_of_the_one_before(no_fork, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    draw = "import numpy as np, random; print(np.random.random(), random.random())"
    loaded = "import sys; print('pandas' in sys.modules)"
    status = "import subprocess, sys; print(subprocess.call([sys.executable, '-c', 'exit(3)']))"
    with Kernels(for_many=False) as kernels:
        for name in ("first", "second"):
            assert printed(MEDDLE, Path(name), kernels) == f"{name} False False None warn"
        draws = [printed(draw, tmp_path, kernels).split() for _ in range(2)]
        assert len({*draws[0], *draws[1]}) == 4
        assert printed(loaded, tmp_path, kernels) == str(not no_fork)
        assert printed(status, tmp_path, kernels) == "3"
    assert not os.path.exists(kernels.folder)


def test_a_kernel_that_dies_is_reported(no_fork, tmp_path):
    with pytest.raises(BuildError, match="the kernel died"):
        printed("import os; os._exit(1)", tmp_path)


@needs_fork
def test_a_dead_server_is_reported_and_done_without(tmp_path, capsys):
    with Kernels(for_many=False) as kernels:
        server = int(printed("import os; print(os.getppid())", tmp_path, kernels))
        os.kill(server, signal.SIGKILL)
        assert printed("import os; print(os.getppid())", tmp_path, kernels) == str(os.getpid())
    assert "warning: the fork server died" in capsys.readouterr().err


def test_a_kernel_imports_from_its_working_folder(no_fork, tmp_path):
    (tmp_path / "beside.py").write_text("answer = 42")
    assert printed("import beside; print(beside.answer)", tmp_path) == "42"


def test_what_a_kernel_started_ends_with_it(no_fork, tmp_path):
    start = "import subprocess; print(subprocess.Popen(['sleep', '300']).pid)"
    with Kernels(for_many=False) as kernels, suppress(psutil.NoSuchProcess):
        assert still_running([psutil.Process(int(printed(start, tmp_path, kernels)))]) == []


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_bad_input_and_no_fault_of_the_notebook(tmp_path):
    with pytest.raises(InputError, match="cannot write to .*No space left"):
        printed("import pathlib; pathlib.Path('/dev/full').write_text('x')", tmp_path)


def test_a_second_checkout_runs_its_own_library(no_fork, small_book):
    notebook = small_book.root / "notebooks/example/example.py"
    check = (
        f"# %%\nimport paperlib\nassert paperlib.__file__.startswith({str(small_book.root)!r})\n"
    )
    notebook.write_text(notebook.read_text("utf-8") + check, "utf-8")
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [sys.executable, "-m", "paperlib", "refresh", "example"]
    done = subprocess.run(command, cwd=small_book.root, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@needs_fork
def test_a_library_that_cannot_be_loaded_fails_only_where_it_is_used(tmp_path, monkeypatch):
    (tmp_path / "pandas.py").write_text("raise ValueError('broken')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with Kernels() as kernels:
        assert printed("print(1)", tmp_path / "work", kernels) == "1"
        with pytest.raises(BuildError, match="ValueError: broken"):
            printed("import pandas", tmp_path / "work", kernels)


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_build_leaves_no_kernel(no_fork, name, small_book, tmp_path):
    notebook = small_book.root / "notebooks/example/example.py"
    notebook.write_text(notebook.read_text("utf-8") + SLEEP, "utf-8")
    started = tmp_path / "started"
    temporary = tmp_path / "t"
    temporary.mkdir()
    build = subprocess.Popen(
        [sys.executable, "-m", "paperlib", "build"],
        cwd=small_book.root,
        env=os.environ | small_book.env | {"STARTED": str(started), "TMPDIR": str(temporary)},
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # CI may ignore it
    )
    while not started.exists():
        assert build.poll() is None, build.stderr.read()
        time.sleep(0.05)
    descendants = psutil.Process(build.pid).children(recursive=True)
    (helper,) = [each for each in descendants if "-c" in each.cmdline()]
    build.send_signal(getattr(signal, name))
    _, errors = build.communicate(timeout=60)
    if no_fork and name == "SIGKILL":  # the kernel notices, but nobody is left to end its children
        helper.kill()
    assert len(descendants) >= 2 and still_running(descendants) == []
    assert build.returncode != 0 and "Traceback" not in errors
    if name != "SIGKILL":
        assert not [*temporary.glob("paperlib-*"), *small_book.root.glob("_build/*/scratch-*")]
