"""`paperlib build`: run the notebooks that changed, check the claims, render the site.

Nothing under `html/` is touched until a whole new site stands ready beside it.
"""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

import nbformat

from paperlib.paths import ROOT
from paperlib.publish import contents, environment, folders, markup
from paperlib.publish.contents import Notebook
from paperlib.publish.execution import cache
from paperlib.publish.execution.cache import Executed
from paperlib.publish.results import Results
from paperlib.publish.site import citations, launch, metadata, pdf, portable, provenance, render

_INDEXED = ("id", "paper", "title", "kind", "page")
"""The fields of an entry of `exhibits.json`."""
_SETTINGS = ("_config.yml", "_toc.yml", "CITATION.cff", "data/published/*.yml")
_SOURCES = (*_SETTINGS, "book/**/*", "notebooks/*/*.md", "notebooks/*/*.py")


def _page_files(executed: dict[Notebook, Executed]) -> dict[str, bytes]:
    """What the notebooks that compute for a page wrote under `site/`, by its place in the site."""
    files = {}
    for notebook in contents.page_notebooks():
        written = executed[notebook].folder / "site"
        for path in sorted(written.rglob("*")):
            if path.is_file():
                name = path.relative_to(written).as_posix()
                files[f"book/{notebook.folder}/{name}"] = path.read_bytes()
    return files


def _staged(executed: dict[Notebook, Executed]) -> dict[str, bytes]:
    """The files that Sphinx reads, by their place."""
    paths = [path for pattern in _SOURCES for path in sorted(ROOT.glob(pattern)) if path.is_file()]
    files = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}
    seconds = [[str(notebook), f"{run.seconds:.1f}"] for notebook, run in executed.items()]
    tables = [
        [["Notebook", "Seconds"], *seconds],
        [["Package", "Version"], *environment.versions().items()],
    ]
    files["runs.json"] = json.dumps(tables).encode()
    for notebook, run in executed.items():
        files[f"{notebook.document}.ipynb"] = json.dumps(run.content, indent=1).encode()
    return files | _page_files(executed)


def _add_exhibits(html: Path, results: Results, executed: dict[Notebook, Executed]) -> None:
    folder = html / "exhibits"
    folder.mkdir(exist_ok=True)
    for findings in results.findings:
        exhibits = results.exhibits_of(findings.notebook)
        provenance.describe(folder, results.published, findings, exhibits)
        for exhibit in exhibits:
            for path in (executed[findings.notebook].folder / "exhibits").glob(f"{exhibit.id}.*"):
                shutil.copyfile(path, folder / path.name)
            permanent_link = markup.render("permanent-link.html", exhibit=exhibit)
            (folder / f"{exhibit.id}.html").write_bytes(permanent_link.encode())


def _downloads(executed: dict[Notebook, Executed]) -> dict[str, bytes]:
    """The notebooks for download, which replace Sphinx's copies. `book.js` reads the scripts."""
    files = {}
    for notebook in contents.shown_notebooks():
        copy = portable.copy(executed[notebook].content, beside=[])
        versions = {"": copy, "-exercises": portable.without_solutions(copy)}
        for suffix, content in versions.items():
            if not suffix or content != copy:
                path, text = Path(f"{notebook.document}{suffix}.ipynb"), nbformat.writes(content)
                files[f"_sources/{path}"] = text.encode()
                script = f"saveNotebook(...{json.dumps([path.name, text])})"
                files[f"_sources/{path}.js"] = script.encode()
    return files


def _add_files(html: Path, book: dict[str, Results], executed: dict[Notebook, Executed]) -> None:
    """All that the site has beside its pages."""
    for results in book.values():
        _add_exhibits(html, results, executed)
    exhibits = [exhibit for results in book.values() for exhibit in results.exhibits]
    index = [{field: getattr(exhibit, field) for field in _INDEXED} for exhibit in exhibits]
    folders.write_json(html / "exhibits.json", index)
    claims = [asdict(claim) for results in book.values() for claim in results.claims]
    folders.write_json(html / "claims.json", claims)
    (html / citations.EVERYTHING).write_bytes(citations.everything(book).encode())
    for name, content in (_page_files(executed) | _downloads(executed)).items():
        (html / name).parent.mkdir(parents=True, exist_ok=True)
        (html / name).write_bytes(content)


def _renderer_key() -> str:
    """A hash of all that the pages depend on besides their sources."""
    addresses = [metadata.book(), metadata.site_url(), launch.repository()]
    data = folders.checksums(ROOT / "data")
    return folders.key_of(cache.library_checksums(), data, environment.installed(), addresses)


def build(out: Path, fresh: bool = False, print_pdf: bool = False) -> Path:
    """Build the book into `out / "html"`, and return that."""
    browser = pdf.find_browser() if print_pdf else None
    target = out / "html"
    contents.check_listed()
    renderer_key = _renderer_key()  # first, as it refuses a bad address or CITATION.cff
    with folders.workspace(out) as scratch:
        folders.check_site(target)
        notebook_cache = scratch.parent / "notebooks"
        sphinx_cache = scratch.parent / "sphinx"
        if fresh:
            folders.discard(notebook_cache)
            folders.discard(sphinx_cache)

        executed = cache.executed(contents.all_notebooks(), notebook_cache, scratch / "work")
        outputs = {notebook: run.content for notebook, run in executed.items()}
        book = {chapter: Results.of(chapter, outputs) for chapter in contents.chapters()}
        for results in book.values():
            results.check()
        total = sum(len(results.claims) for results in book.values())
        print(f"claims: all {total} have the expected verdict")

        print("pages: rendering", flush=True)
        pages = render.render(_staged(executed), sphinx_cache, renderer_key)
        new = shutil.copytree(pages, scratch / "html")
        _add_files(new, book, executed)
        if browser:
            print("PDF: printing", flush=True)
            pdf.print_book(browser, sphinx_cache / "stage", new, scratch)
        folders.install_site(new, target, scratch)
    return target
