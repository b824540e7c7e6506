"""Putting values and users' text into Markdown."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from paperlib.digits import formatted

_FIELD = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
_MARKUP = re.compile(r"[\\$`*_{}\[\]<>&|~#@]|:(?=//)|(?<=www)\.|^[-+=:]|(?<=^\d)[.)](?= )")


def as_markdown(text: str) -> str:
    """Markdown that shows exactly this text, in the book and in Jupyter."""

    def harmless(mark: re.Match[str]) -> str:
        entity = f"&#{ord(mark[0])};"
        if mark[0] in "$\\":  # MathJax reads the rendered page, but not across elements
            return f"<span>{entity}</span>"
        return entity

    return _MARKUP.sub(harmless, " ".join(text.split()))


def fill(
    template: str, values: Mapping[str, Any], escape: Callable[[str], str] = str
) -> tuple[str, dict[str, str]]:
    r"""Replace each `{name}` or `{name:spec}` whose name is in `values`. Other braces stay.

    Returns the text, and each value as it first reads there.

    >>> fill(r"$\frac{a}{b}$ is {share:.0%}", {"share": 0.25})
    ('$\\frac{a}{b}$ is 25%', {'share': '25%'})
    """
    shown: dict[str, str] = {}

    def replacement(field: re.Match[str]) -> str:
        name, spec = field.groups("")
        if name not in values:
            return field[0]
        text = formatted(values[name], spec)
        shown.setdefault(name, text)
        return escape(text) if isinstance(values[name], str) else text

    return _FIELD.sub(replacement, template), shown
