"""The values of `-p NAME VALUE`, checked against a notebook's parameters cell."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from paperlib.errors import InputError, whole
from paperlib.publish.cells import Parameter

_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


def _finite(text: str) -> float:
    if not math.isfinite(float(text)):
        raise ValueError(text)
    return float(text)


_READERS: dict[str, Callable[[str], Any]] = {
    "int": int,
    "float": _finite,
    "str": str,
    "bool": lambda text: _TRUTH[text.lower()],
    "list[float]": lambda text: [_finite(part) for part in text.strip("[]()").split(",")],
}


def is_sampling(name: str) -> bool:
    """Whether a parameter changes only the random numbers, and not the question."""
    return name in ("seed", "draws", "chains") or name.endswith("_draws")


def parse(declared: Iterable[Parameter], pairs: Iterable[tuple[str, str]]) -> dict[str, Any]:
    known = {parameter.name: parameter for parameter in declared}
    listing = "; ".join(f"{p.name}: {p.annotation} = {p.value!r}" for p in known.values())
    values: dict[str, Any] = {}
    for name, text in pairs:
        if name not in known:
            raise InputError(f"unknown parameter {name!r}. The parameters are {listing}")
        kind, *others = known[name].annotation.split(" | ")
        if "None" in others and text.lower() == "none":
            values[name] = None
            continue
        try:
            values[name] = _READERS[kind](text)
        except (ValueError, KeyError):
            problem = f"{name} must be {kind}, not {text!r}"
            raise InputError(f"{problem}. The parameters are {listing}") from None
    if values.get("seed") is not None:
        whole("seed", values["seed"])
    return values
