"""What the data and the models share about numpy: arrays, seeds and lists of times."""

from collections.abc import Sized
from dataclasses import fields
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paperlib.errors import InputError, whole

Array = NDArray[Any]
Seed = int | np.random.Generator


def as_seed(seed: Seed) -> int:
    """The seed itself, or one drawn from a generator. A whole number can be kept and reused."""
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**53))
    return whole("seed", seed)


def brief(result: Any) -> str:
    """The `__repr__` of a dataclass or named tuple, with only the size of whatever is long.

    >>> from paperlib.failures import Periods
    >>> Periods(np.arange(1, 100), np.ones(99))
    Periods(ends=<99 values>, counts=<99 values>)
    """

    def shown(value: Any) -> str:
        text = repr(value)
        if isinstance(value, str) or not isinstance(value, Sized) or len(text) < 80:
            return text
        return f"<{' × '.join(map(str, getattr(value, 'shape', [len(value)])))} values>"

    names = getattr(result, "_fields", None) or [f.name for f in fields(result) if f.repr]
    parts = (f"{name}={shown(getattr(result, name))}" for name in names)
    return f"{type(result).__name__}({', '.join(parts)})"


def durations(name: str, values: ArrayLike) -> Array:
    """A read-only copy of `values`, if they are a flat list of finite numbers, none negative."""
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"every {name} must be a number: {error}") from None
    if array.ndim != 1 or not array.size:
        raise InputError(f"expected a flat list of at least one {name}, got shape {array.shape}")
    bad = ~np.isfinite(array) | (array < 0)
    if bad.any():
        i = bad.argmax()
        raise InputError(f"{name} {i + 1} is {array[i]:g}; it must be finite and not negative")
    array.flags.writeable = False
    return array


def common_step(gaps: Array) -> float:
    """The longest time step that divides every time between failures.

    If there is none, a millionth of their mean.

    >>> common_step(np.array([1.5, 0.0, 4.0]))
    0.5
    """
    values = np.unique(gaps[gaps > 0])
    if not values.size:
        return 1.0
    step = float(values[0])
    finest = float(gaps.mean()) * 1e-6
    while step > finest / 10:
        steps = values / step
        off = steps[np.abs(steps - np.round(steps)) > 1e-5]
        if not off.size:
            return float(f"{step:.12g}")
        step /= max(2, Fraction(off[0]).limit_denominator(10_000).denominator)
    return finest
