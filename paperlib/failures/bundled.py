"""The seventeen logs that ship with the book."""

import hashlib
from typing import Any

import numpy as np
import yaml

from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.paths import ROOT

FOLDER = ROOT / "data" / "failures"


def catalogue() -> dict[str, dict[str, Any]]:
    """Each bundled set's label, phase, unit, source and checksum, by name."""
    text = (FOLDER / "catalogue.yml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["sets"]


def load(name: str) -> FailureLog:
    """A bundled log.

    >>> load("ntds")
    <FailureLog NTDS: 34 failures in 849 days>
    """
    sets, key = catalogue(), str(name).lower()
    if key not in sets:
        raise InputError(f"unknown data set {name!r}; the sets are {', '.join(sets)}")
    entry, content = sets[key], (FOLDER / f"{key}.csv").read_bytes()
    if hashlib.sha256(content).hexdigest() != entry["sha256"]:
        raise InputError(f"data/failures/{key}.csv does not match its checksum in catalogue.yml")
    gaps, failed = np.loadtxt(content.decode().splitlines()[1:], delimiter=",", unpack=True)
    return FailureLog.from_gaps(
        gaps[failed == 1], gaps.sum(), entry["unit"], name=entry["label"], resolution=1.0
    )
