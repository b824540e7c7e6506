"""Putting numbers and users' text into sentences."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FIELD = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
_MARKUP = re.compile(r"[\\$`*_{}\[\]<>&|~#@]|:(?=//)|(?<=www)\.|^[-+=:]|(?<=^\d)[.)](?= )")


def number(value: float, digits: int = 3) -> str:
    """A number for prose: a few significant digits, and no exponent in ordinary ranges.

    >>> number(16476840), number(0.00123456), number(-2.5), number(2e-7)
    ('16,500,000', '0.00123', '−2.5', '2×10⁻⁷')
    """
    rounded = float(f"{value:.{digits}g}")
    if rounded == 0:
        return "0"
    if 1e-4 <= abs(rounded) < 1e12 or not math.isfinite(rounded):
        text = f"{rounded:,.12g}"
    else:
        factor, exponent = f"{rounded:.3e}".split("e")
        power = str(int(exponent)).translate(_POWERS)
        text = f"{float(factor):g}×10{power}".removeprefix("1×")
    return text.replace("-", "−")


def formatted(value: Any, spec: str = "") -> str:
    """Like `format`, with a true minus sign. "~" gives three significant digits and "~2" two."""
    if isinstance(value, str):
        return value
    if spec.startswith("~"):
        return number(value, int(spec[1:] or 3))
    text = format(value, spec)
    unsigned_zero = re.sub(r"^-(?=[0.]+%?$)", "", text)
    return re.sub(r"^-", "−", unsigned_zero)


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
