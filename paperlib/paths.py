"""Where the book's sources are: in an installed package, or around a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_source" if (PACKAGE / "_source").is_dir() else PACKAGE.parent
