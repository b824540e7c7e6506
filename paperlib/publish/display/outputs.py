"""Showing records in a notebook, in a form that every viewer renders."""

import sys
import warnings
from base64 import b64encode
from typing import Any

from IPython import get_ipython
from IPython.display import display

from paperlib.errors import ResultWarning
from paperlib.publish import markup, records
from paperlib.publish.display import tables
from paperlib.publish.formatting import as_markdown
from paperlib.publish.records import Caution, Exhibit, Judgement, LogUsed, Passage, as_metadata

PIXELS_AN_INCH = 112


def _markdown(text: str, shown: list[Any]) -> None:
    display({"text/markdown": text}, metadata=as_metadata(shown), raw=True)


def log(record: LogUsed, description: str) -> None:
    display({"text/plain": description}, metadata=as_metadata([record]), raw=True)


def passage(record: Passage, text: str) -> None:
    _markdown(text, [record])


def warning(text: str) -> None:
    _markdown(f"> **Warning.** {as_markdown(text)}", [Caution(text)])


def unused(names: list[str]) -> None:
    _markdown(f"Not used here: `{'`, `'.join(names)}`.", [records.Unused(names)])


def claims(judged: list[Judgement]) -> None:
    _markdown(markup.render("claims.md", claims=judged), judged)


def _caption(exhibit: Exhibit) -> None:
    _markdown(f"**{as_markdown(exhibit.heading)}.** {as_markdown(exhibit.caption)}", [])


def picture(exhibit: Exhibit, png: bytes, digest: str) -> None:
    """nbval cannot see the picture, and compares `digest` instead."""
    content = {
        "text/plain": f"{exhibit.id}: {exhibit.title}\n{digest}",
        "image/png": b64encode(png).decode(),
    }
    size = {"width": round((exhibit.width or 0) * PIXELS_AN_INCH), "alt": exhibit.alt}
    display(content, metadata=as_metadata([exhibit]) | {"image/png": size}, raw=True)
    _caption(exhibit)


def table(exhibit: Exhibit) -> None:
    rows = exhibit.rows or []
    content = {
        "text/plain": f"{exhibit.id}\n{tables.to_csv(rows)}",
        "text/html": tables.to_html(rows),
    }
    display(content, metadata=as_metadata([exhibit]), raw=True)
    _caption(exhibit)


def listing(exhibit: Exhibit) -> None:
    _markdown(f"````python\n{exhibit.code}````", [exhibit])
    _caption(exhibit)


def catch_warnings() -> None:
    """From now on, show the library's warnings as records, and no warning with its file's path."""
    shell = get_ipython()
    if shell is None:
        return
    seen: set[tuple[int, str]] = set()

    def show(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
        in_this_cell = (shell.execution_count, str(message))
        if in_this_cell in seen:
            return
        seen.add(in_this_cell)
        if issubclass(category, ResultWarning):
            warning(str(message))
        elif issubclass(category, RuntimeWarning):
            warning(
                f"A step of the computation met a numerical limit ({message}), so the results "
                "may be inaccurate. Try less extreme parameters, or another unit of time."
            )
        else:
            print(f"{category.__name__}: {message}", file=sys.stderr)

    warnings.simplefilter("always", ResultWarning)
    warnings.showwarning = show
