"""What made a result: the code, the packages, the data and the parameters."""

from pathlib import Path

from paperlib import __version__
from paperlib.publish.environment import commit, versions
from paperlib.publish.folders import checksum, write_json
from paperlib.publish.published import Published
from paperlib.publish.records import Exhibit
from paperlib.publish.results import Findings
from paperlib.publish.site.citations import Citation


def describe(
    folder: Path,
    published: Published,
    findings: Findings,
    exhibits: list[Exhibit],
    rerun: bool = False,
) -> None:
    """For some of a notebook's exhibits, write the citation as ID.bib and the origin as ID.json."""
    data = {log.source: log.sha256 for log in findings.logs}
    data[f"published/{published.path.name}"] = checksum(published.path)
    origin = {
        "version": __version__,
        "commit": commit(),
        "notebook": f"{findings.notebook.document}.py",
        "data": data,
        "parameters": findings.parameters,
        **({"reading": findings.reading} if findings.reading else {}),
        "seed": findings.parameters.get("seed"),
        "packages": versions(),
    }
    for exhibit in exhibits:
        citation = Citation(exhibit, published.reference, rerun=rerun, run=findings.key)
        (folder / f"{exhibit.id}.bib").write_bytes(citation.bibtex().encode())
        write_json(folder / f"{exhibit.id}.json", {"id": exhibit.id, **origin})
