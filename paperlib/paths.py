"""Where the book's sources are: inside an installed package, or around a checked-out one."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_source" if (PACKAGE / "_source").is_dir() else PACKAGE.parent
