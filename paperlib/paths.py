"""Where the book's sources are (in an installed package, or around a checkout), and the cache."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_source" if (PACKAGE / "_source").is_dir() else PACKAGE.parent


def user_cache() -> Path:
    """Where compiled loops and fonts are kept between runs."""
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(home or os.path.expanduser("~/.cache")) / "paperlib"
