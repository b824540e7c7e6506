"""The Python, the packages and the commit that are running."""

import json
import platform
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from paperlib.paths import ROOT

_NUMERICAL = ("numpy", "scipy", "numba", "matplotlib", "pandas", "arviz-stats", "joblib")
_REPORTED = (*_NUMERICAL, "papermill", "jupyter-book")


def installed() -> list[str]:
    """Python and every installed package with its version, from the names of their folders."""
    found = {platform.python_version()}
    for folder in sys.path:
        for pattern in ("*.dist-info", "*.egg-info"):
            found.update(path.name for path in Path(folder).glob(pattern))
    return sorted(found)


@cache
def versions() -> dict[str, str]:
    """The versions of Python and of the packages that shape the numbers and pictures."""
    return {"python": platform.python_version()} | {p: metadata.version(p) for p in _REPORTED}


@cache
def commit() -> str | None:
    """The commit of the checkout, or of the git URL that was installed; None for a plain wheel."""
    with suppress(OSError, subprocess.CalledProcessError):
        if (ROOT / ".git").exists():
            command = ["git", "describe", "--always", "--abbrev=40", "--dirty", "--exclude=*"]
            done = subprocess.run(command, cwd=ROOT, capture_output=True, check=True, text=True)
            return done.stdout.strip()
    with suppress(metadata.PackageNotFoundError):
        origin = json.loads(metadata.distribution("paperlib").read_text("direct_url.json") or "{}")
        return origin.get("vcs_info", {}).get("commit_id")
    return None
