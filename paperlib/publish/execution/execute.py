"""Running notebooks with papermill, several at once, in the interpreter that runs this."""

import logging
import os
import re
import secrets
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from multiprocessing.pool import ThreadPool
from pathlib import Path
from time import perf_counter
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner
from nbformat import NotebookNode
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from paperlib.errors import BuildError, InputError
from paperlib.publish.cells import code_cells
from paperlib.publish.contents import Notebook
from paperlib.publish.execution import notebooks
from paperlib.publish.execution.kernels import Kernels, end
from paperlib.publish.folders.scratch import check_space
from paperlib.publish.records import Caution, in_output

_ARGUMENTS = [
    "--HistoryManager.enabled=False",
    "--IPKernelApp.code_to_run=__import__('gc').set_threshold(50_000)",  # imports make no garbage
]
_HARMLESS = re.compile(r"Matplotlib is building the font cache.*\n?")
_LONGEST_SOCKET_PATH = 90


@dataclass(frozen=True)
class Job:
    """A notebook to run."""

    notebook: Notebook
    content: NotebookNode
    folder: Path
    """Its working folder. The exhibits' files go into `exhibits/` there."""
    parameters: dict[str, Any] = field(default_factory=dict)
    is_rerun: bool = False
    """A rerun may warn, and may refuse its input. With its defaults, a notebook may do neither."""
    export: bool = True
    """Whether to write the exhibits' files."""
    any_log: bool = False
    """It runs on other data or parameters, so none of its exhibits is the paper's."""


def _manager(job: Job, kernels: Kernels) -> type[AsyncKernelManager]:
    environment = {
        "PAPERLIB_EXHIBITS": str(job.folder / "exhibits") if job.export else "",
        "PAPERLIB_RERUN": "1" if job.is_rerun else "",
        "PAPERLIB_ANY_LOG": "1" if job.any_log else "",
    }

    class Provisioner(LocalProvisioner):
        async def launch_kernel(self, cmd: list[str], **_: Any) -> Any:
            self.process = kernels.launch([*cmd, *_ARGUMENTS], str(job.folder), environment)
            self.pid = self.pgid = self.process.pid  # so that its children end with it
            return self.connection_info

        async def kill(self, restart: bool = False) -> None:
            end(self.process)  # which waits, or Jupyter would sleep before it looked again

    class Manager(AsyncKernelManager):
        """This interpreter, whatever kernels the user has registered."""

        def __init__(self, **options: Any) -> None:
            name = os.path.join(kernels.folder, secrets.token_hex(4))
            options.update(connection_file=f"{name}.json")
            # Where it can be had, a socket file: no open port, and no race for a free one.
            if os.name == "posix" and len(name) < _LONGEST_SOCKET_PATH:
                options.update(transport="ipc", ip=name)
            super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)
            self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)

    return Manager


def _place(job: Job, number: int, cell_source: str) -> str:
    first_line = cell_source.strip().partition("\n")[0][:80]
    return f"{job.notebook.document}.py, code cell {number} ({first_line})"


def _refuse_warnings(job: Job, done: NotebookNode) -> None:
    for cell in code_cells(done):
        for output in cell.outputs:
            said = [caution.text for caution in in_output(output, Caution)]
            if output.get("name") == "stderr":
                said.append(output.text.strip())
            if said:
                place = _place(job, cell.execution_count, cell.source)
                raise BuildError(f"{place} warned: {said[0]}")


def joined(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """The outputs with printed text in whole pieces. The kernel sends it as its timer fires."""
    kept: list[NotebookNode] = []
    for output in outputs:
        if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def execute(job: Job, on_cell: Callable[..., None], kernels: Kernels | None = None) -> NotebookNode:
    """Run one notebook in a kernel of its own, and return it with its outputs."""
    if kernels is None:
        with Kernels(for_many=False) as kernels:
            return execute(job, on_cell, kernels)
    (job.folder / "exhibits").mkdir(parents=True, exist_ok=True)
    logging.getLogger("papermill").setLevel(logging.ERROR)  # we check the parameters ourselves
    try:
        done = papermill.execute_notebook(
            job.content,
            output_path=None,
            parameters=job.parameters,
            kernel_name="python3",
            language="python",
            progress_bar=False,
            start_timeout=120,
            on_cell_executed=on_cell,
            kernel_manager_class=_manager(job, kernels),
            record_timing=False,
            shutdown_kernel="immediate",
        )
    except papermill.PapermillExecutionError as error:
        if job.is_rerun and error.ename == InputError.__name__:
            raise InputError(error.evalue) from None
        check_space(error.evalue, job.folder)
        place = _place(job, error.exec_count, error.source)
        raise BuildError(f"{place} failed: {error.ename}: {error.evalue}") from None
    except RuntimeError as error:  # it died, or did not start
        raise BuildError(f"{job.notebook.document}.py: the kernel died ({error})") from None
    del done.metadata["papermill"]
    done.metadata.language_info = notebooks.LANGUAGE
    for cell in done.cells:
        notebooks.tidy(cell)
    for cell in code_cells(done):
        outputs = [o for o in cell.outputs if not _HARMLESS.fullmatch(o.get("text", ""))]
        cell.outputs = joined(outputs)
    if not job.is_rerun:
        _refuse_warnings(job, done)
    return done


def _say(line: str) -> None:
    print(line + "\n", end="", flush=True)  # one write, as threads interleave


def execute_all(
    jobs: Sequence[Job],
    finished: Callable[[Job, NotebookNode, float], None],
    meanwhile: Callable[[], None] | None = None,
    kernels: Kernels | None = None,
) -> None:
    """Run the jobs, and pass each to `finished` with its executed notebook and its seconds.

    This process only waits for the kernels, so it can do the work of `meanwhile` beside them.
    """
    columns = "{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    refused: list[InputError] = []
    # A class's first instance resolves its traits' names, which two threads must not do at once.
    AsyncKernelManager()
    LocalProvisioner()
    started = nullcontext(kernels) if kernels else Kernels(for_many=len(jobs) > 1)
    with started as kernels, Progress(*columns, transient=True) as progress:

        def run(job: Job) -> None:
            if refused:  # the others would only refuse the same input
                return
            _say(f"{job.notebook}: running")
            began = perf_counter()
            task = progress.add_task(str(job.notebook), total=len(code_cells(job.content)))
            try:
                done = execute(job, lambda **_: progress.advance(task), kernels)
            except InputError as error:
                refused.append(error)
                return
            finally:
                progress.remove_task(task)
            finished(job, done, perf_counter() - began)
            _say(f"{job.notebook}: done in {perf_counter() - began:.0f} s")

        # Later notebooks take longer, so they start first. There is one more kernel than there
        # are cores, so that one can start up while the others work.
        with ThreadPool(min(len(jobs), (os.cpu_count() or 1) + 1)) as pool:
            outcomes = [pool.apply_async(run, (job,)) for job in reversed(jobs)]
            if meanwhile:
                meanwhile()
            for outcome in outcomes:
                outcome.wait()
    if refused:
        raise refused[0]
    for outcome in outcomes:
        outcome.get()
