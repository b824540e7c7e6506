"""The library's errors and warnings, and the argument checks that all its parts share."""

import math
from numbers import Real
from typing import Any


class InputError(ValueError):
    """A file, option or parameter that cannot be used. The command exits with status 2."""


class BuildError(RuntimeError):
    """A notebook, claim or page failed. The command exits with status 1."""


class ResultWarning(UserWarning):
    """A result may be wrong. The message gives the cause and the remedy, and opens a report."""


class ConvergenceWarning(ResultWarning):
    """An iterative method stopped before its answer could be trusted."""


class AccuracyWarning(ResultWarning):
    """An approximation or an assumption does not suit this input."""


def finite(name: str, value: Any) -> float:
    """`value` as a float, if it is a finite number."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, got {value}")
    return float(value)


def positive(name: str, value: Any) -> float:
    """`value` as a float, if it is finite and above zero."""
    if finite(name, value) <= 0:
        raise InputError(f"{name} must be positive, got {value}")
    return float(value)


def whole(name: str, value: Any, least: int = 0, most: float = math.inf) -> int:
    """`value` as an int, if it is a whole number from `least` to `most`."""
    if finite(name, value) % 1 or not least <= value <= most:
        span = f"of at least {least}" if math.isinf(most) else f"from {least} to {most:,}"
        raise InputError(f"{name} must be a whole number {span}, got {value}")
    return int(value)


def check_log(value: Any) -> None:
    """Refuse anything but a `FailureLog`, since bare numbers could mean three things."""
    if not hasattr(value, "positive_gaps"):
        raise InputError(
            f"expected a FailureLog, got {type(value).__name__}. Make one with "
            "FailureLog.from_gaps(times_between_failures), FailureLog(failure_times, end) or "
            "FailureLog.from_counts(counts); with read(file_or_dataframe); or with load('sys1')."
        )


def positive_pair(name: str, value: Any) -> tuple[float, float]:
    """The two positive parameters of a gamma or beta prior."""
    if not hasattr(value, "__len__") or len(value) != 2:
        raise InputError(f"{name} must be a pair of positive numbers, got {value}")
    return positive(f"{name}[0]", value[0]), positive(f"{name}[1]", value[1])
