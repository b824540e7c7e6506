"""`paperlib run`: one chapter, as printed or with other data or parameters, as one report.

    what is given                         what runs             what the report shows
    nothing                               every notebook        the chapter, with its claims checked
    only the seed, draws or chains        every notebook        the same, and any changed verdict
    other parameters                      every notebook        the notebook for any data
    --data                                that for any data     the notebook for any data

With other parameters the paper's notebooks run as printed, only to complete `exhibits/`.
"""

import json
import shutil
from collections.abc import Iterable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from paperlib.errors import InputError
from paperlib.failures import FailureLog, bundled
from paperlib.io import load_or_read
from paperlib.io.messages import print_warnings
from paperlib.publish import cells, folders
from paperlib.publish.contents import Notebook, notebooks_of
from paperlib.publish.execution import notebooks, parameters
from paperlib.publish.execution.execute import Job, execute_all
from paperlib.publish.execution.kernels import Kernels
from paperlib.publish.results import Findings, Results
from paperlib.publish.site import portable, provenance, report

LOG = "log.json"
"""The user's data as they were read, so that the executed notebook runs again from its folder."""

Executed = dict[Notebook, NotebookNode]


def _job(notebook: Notebook, content: NotebookNode, given: dict[str, Any], scratch: Path) -> Job:
    declared = {parameter.name for parameter in cells.parameters(content)}
    own = {name: value for name, value in given.items() if name in declared or name == "data"}
    return Job(notebook, content, scratch / "work" / notebook.slug, own, is_rerun=bool(given))


def _execute(jobs: list[Job], kernels: Kernels | None) -> Executed:
    done: Executed = {}

    def keep(job: Job, content: NotebookNode, _: float) -> None:
        done[job.notebook] = content

    execute_all(jobs, keep, meanwhile=report.prepare, kernels=kernels)
    return {job.notebook: done[job.notebook] for job in jobs}


def _collect_exhibits(
    results: Results, findings: Findings, ids: set[str], folder: Path, scratch: Path, rerun: bool
) -> None:
    """Move the files of some of a notebook's exhibits into `folder`, with their provenance."""
    for path in (scratch / "work" / findings.notebook.slug / "exhibits").iterdir():
        if path.stem in ids:
            path.rename(folder / "exhibits" / path.name)
    chosen = [exhibit for exhibit in findings.exhibits if exhibit.id in ids]
    provenance.describe(folder / "exhibits", results.published, findings, chosen, rerun)


def _collect_rest(executed: Executed, folder: Path, scratch: Path) -> None:
    """Put the executed notebooks into `folder`, with the files that they saved."""
    for notebook, content in executed.items():
        work = scratch / "work" / notebook.slug
        shutil.copytree(work, folder, ignore=shutil.ignore_patterns("exhibits"), dirs_exist_ok=True)
        copy = portable.copy(content, beside=[each.name for each in executed])
        (folder / f"{notebook.name}.ipynb").write_bytes(nbformat.writes(copy).encode())


def _replicate(
    chapter: str, given: dict[str, Any], folder: Path, scratch: Path, kernels: Kernels | None
) -> Results:
    """Run the chapter on the paper's inputs, and judge every claim."""
    jobs = []
    for notebook in notebooks_of(chapter):
        content = notebooks.source(notebook)
        notebooks.drop(content, "rerun")
        jobs.append(_job(notebook, content, given, scratch))
    executed = _execute(jobs, kernels)
    results = Results.of(chapter, executed)
    results.check(verdicts=not given)
    for findings in results.findings:
        ids = {exhibit.id for exhibit in results.exhibits_of(findings.notebook)}
        _collect_exhibits(results, findings, ids, folder, scratch, rerun=bool(given))
    _collect_rest(executed, folder, scratch)
    folders.write_json(folder / "claims.json", [asdict(claim) for claim in results.claims])
    for claim in results.published.unexpected(results.claims):
        in_the_book = results.published.claims[claim.id].expect
        print(f"finding: {claim.id} is '{claim.verdict}' here, and '{in_the_book}' in the book")
    print("report: rendering", flush=True)
    report.of_chapter(results, executed, given, folder, scratch)
    return results


def _from_file(findings: Findings, data: str, reading: dict[str, Any]) -> Findings:
    """The findings with the user's own file, and how it was read, ahead of our copy of it."""
    path = Path(data)
    checksum = folders.checksum(path) if path.is_file() else ""
    own = [replace(log, source=path.name, sha256=checksum) for log in findings.logs[:1]]
    parameters = findings.parameters | {"data": path.name}
    options = json.loads(json.dumps(reading, default=str))  # a number may be numpy's
    return replace(findings, logs=own + findings.logs, parameters=parameters, reading=options)


def _apply(
    chapter: str,
    log: FailureLog | None,
    data: str | None,
    reading: dict[str, Any],
    given: dict[str, Any],
    folder: Path,
    scratch: Path,
    kernels: Kernels | None,
) -> Findings:
    """Run the notebook for any data on the user's data or parameters."""
    *about_the_paper, for_any_log = notebooks_of(chapter)
    content = notebooks.source(for_any_log)
    notebooks.drop(content, "paper")
    jobs = []
    if log is None:
        jobs = [_job(each, notebooks.source(each), {}, scratch) for each in about_the_paper]
    else:
        notebooks.drop(content, "bundled")
        notebooks.suit_to(content, log)
    jobs.append(replace(_job(for_any_log, content, given, scratch), any_log=True))
    if log is not None and given["data"] == LOG:
        jobs[-1].folder.mkdir(parents=True)
        folders.write_json(jobs[-1].folder / LOG, log.to_dict())
    executed = _execute(jobs, kernels)
    results = Results.of(chapter, executed)
    if data is not None and given["data"] == LOG:
        results.findings[-1] = _from_file(results.findings[-1], data, reading)
    *printed, findings = results.findings
    own = {exhibit.id for exhibit in findings.exhibits}
    _collect_exhibits(results, findings, own, folder, scratch, rerun=True)
    for each in printed:
        ids = {exhibit.id for exhibit in each.exhibits} - own
        _collect_exhibits(results, each, ids, folder, scratch, rerun=False)
    _collect_rest({for_any_log: executed[for_any_log]}, folder, scratch)
    print("report: rendering", flush=True)
    report.of_any_log(results, executed[for_any_log], folder, scratch)
    return findings


def run(
    chapter: str,
    out: Path,
    data: str | None = None,
    pairs: Iterable[tuple[str, str]] = (),
    *,
    kernels: Kernels | None = None,
    **reading: Any,
) -> Path:
    """Run a chapter into a folder under `out`, and return its report. `reading` goes to `read`.

    The folder is `out / chapter`. An earlier run there is replaced only if it is exactly as we
    left it; otherwise the new one goes beside it.
    """
    sources = [notebooks.source(notebook) for notebook in notebooks_of(chapter)]
    declared = [each for content in sources[:-1] for each in cells.parameters(content)]
    declared = [each for each in declared if parameters.is_sampling(each.name)]
    given = parameters.parse([*declared, *cells.parameters(sources[-1])], pairs)
    as_parameter = given.pop("data", None)
    data = as_parameter if data is None else data
    reading = {name: value for name, value in reading.items() if value is not None}
    log = None
    if data is not None:
        log = load_or_read(data, **reading)
        given["data"] = data.lower() if bundled.is_bundled(data) and not reading else LOG
    elif reading:
        flag = next(iter(reading)).replace("_", "-")
        raise InputError(f"--{flag} is about the file in --data")

    with folders.workspace(out) as scratch:
        folder = scratch / chapter
        (folder / "exhibits").mkdir(parents=True)
        if all(map(parameters.is_sampling, given)):
            found: Results | Findings = _replicate(chapter, given, folder, scratch, kernels)
        else:
            found = _apply(chapter, log, data, reading, given, folder, scratch, kernels)
        target = folders.install_run(folder, out / chapter, scratch)
    print_warnings(found)
    return target / "report.html"
