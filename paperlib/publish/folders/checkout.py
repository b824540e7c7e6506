"""Rewriting files of the checkout, as `paperlib refresh` does.

A stored notebook carries a digest of its cells without their outputs. If that does
not match, someone has edited the .ipynb file and not the paired .py file, and a copy is kept.
"""

import json
import os
import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from paperlib.errors import InputError
from paperlib.publish.folders.manifests import key_of, place_aside, replace_file
from paperlib.publish.folders.scratch import writing_to

if TYPE_CHECKING:
    from nbformat import NotebookNode

_DIGEST_KEY = "paperlib_seal"  # as released notebooks have it


def write_over(path: Path, content: bytes) -> None:
    """Replace a file's content in one step. A link stays a link, and permissions are kept."""
    real = Path(os.path.realpath(path))
    if real.exists() and not os.access(real, os.W_OK):
        raise InputError(f"cannot write to {path}: it is read-only")
    if not real.parent.is_dir():
        raise InputError(f"cannot write to {path}: there is no folder {real.parent}")
    with writing_to(path):
        replace_file(real, content, via=real.parent)


def _digest(notebook: "NotebookNode") -> str:
    """A hash of all that a person writes into a notebook."""
    written = []
    for cell in notebook["cells"]:
        tags, attachments = cell["metadata"].get("tags", []), cell.get("attachments") or {}
        written.append((cell["cell_type"], "".join(cell["source"]), tags, attachments))
    return key_of(written)


def _holds_edits(path: Path, new_digest: str) -> bool:
    try:
        stored = json.loads(path.read_bytes())
        return _digest(stored) not in (stored["metadata"].get(_DIGEST_KEY), new_digest)
    except (ValueError, KeyError, TypeError, AttributeError):
        return True  # not a notebook; perhaps a merge that is half done


def write_notebook(path: Path, notebook: "NotebookNode") -> None:
    """Store an executed notebook, and keep a copy of the last one if it was edited by hand."""
    import nbformat  # slow to import, and the light commands use this package too

    digest = _digest(notebook)
    with writing_to(path):
        if path.exists() and _holds_edits(path, digest):
            kept = place_aside(path)
            shutil.copy2(path, kept)
            warning = f"{path.name} had edits that its .py file lacks; it is kept as {kept}"
            print(f"warning: {warning}", file=sys.stderr)
    notebook.metadata[_DIGEST_KEY] = digest
    write_over(path, (nbformat.writes(notebook) + "\n").encode())
