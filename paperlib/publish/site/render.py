"""Rendering staged sources with Jupyter Book, again only where that is safe."""

import io
import json
import re
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from paperlib.errors import BuildError
from paperlib.publish import folders, records
from paperlib.publish.cells import prose
from paperlib.publish.folders.scratch import check_space

_SHARED = re.compile(r"^#+ .*|^\([\w-]+\)=|\{cite[:a-z]*\}`[^`]*`|<!-- generated.*?-->", re.M)
"""Headings, labels, citations and generated parts: what other pages may show of this one."""


def sphinx(stage: Path, out: Path, builder: str = "html", **settings: Any) -> None:
    """Run Jupyter Book, with warnings as errors."""
    from jupyter_book.sphinx import build_sphinx

    messages = io.StringIO()
    settings |= {"external_toc_path": str(stage / "_toc.yml"), "latex_individualpages": False}
    with redirect_stdout(io.StringIO()), redirect_stderr(messages):
        outcome = build_sphinx(
            stage,
            out / builder,
            noconfig=True,
            path_config=str(stage / "_config.yml"),
            confoverrides=settings,
            builder=builder,
            doctreedir=out / "doctrees",
            warningiserror=True,
            keep_going=True,
            quiet=True,
        )
    if isinstance(outcome, KeyboardInterrupt):
        raise outcome
    if outcome:
        raise _failure(messages.getvalue() or str(outcome), stage)


def without_theme(stage: Path, out: Path, settings: dict[str, Any]) -> None:
    """Run Sphinx alone, which is quicker, with warnings as errors. The pages go to `out/html`."""
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    messages = io.StringIO()
    with patch_docutils(), docutils_namespace():
        app = Sphinx(
            srcdir=stage,
            confdir=None,
            outdir=out / "html",
            doctreedir=out / "doctrees",
            buildername="html",
            confoverrides=settings,
            status=None,
            warning=messages,
            warningiserror=True,
            keep_going=True,
        )
        app.build()
    if app.statuscode:
        raise _failure(messages.getvalue(), stage)


def _failure(messages: str, stage: Path) -> BuildError:
    check_space(messages, stage)
    text = re.sub(r"\x1b\[[\d;]*m", "", messages).replace(f"{stage}/", "")
    return BuildError(f"the pages did not render:\n{text.strip()}")


def _shared(name: str, content: bytes) -> Any:
    """What other pages may show of a file. The extension keeps track of the results."""
    if name.endswith(".ipynb"):
        notebook = json.loads(content)
        outputs = list(records.outputs(notebook))
        told = ["".join(output.get("data", {}).get("text/markdown", "")) for output in outputs]
        glued = [output for output in outputs if "scrapbook" in output.get("metadata", {})]
        return _SHARED.findall("\n".join([prose(notebook), *told])), glued
    if name.endswith(".md"):
        return _SHARED.findall(content.decode())
    if name.endswith(".py") or name == "runs.json":
        return None
    return folders.key_of(content)


def render(files: dict[str, bytes], home: Path, key: str) -> Path:
    """Stage `files` under `home` and render them. Returns the folder with the pages.

    Sphinx rebuilds only the pages whose source changed, but does not notice when a page shows
    something of another: a heading or a citation. So its last state is reused only if all such
    things are the same, and `key`, which stands for the code that renders.
    """
    shared = {name: _shared(name, content) for name, content in files.items()}
    key = folders.key_of(key, shared, home)
    stage = home / "stage"
    with folders.changing(home, key):
        (stage / "exhibits").mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            path = stage / name
            if not path.exists() or path.read_bytes() != content:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
        sphinx(stage, home)
    return home / "html"
