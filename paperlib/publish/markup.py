"""Jinja templates. Those that end in .html escape every value."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, select_autoescape

from paperlib.publish.formatting import as_markdown

_FOLDERS = [Path(__file__).parent / job / "templates" for job in ("display", "site")]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_FOLDERS),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters["as_markdown"] = as_markdown
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)
