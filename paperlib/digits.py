"""How numbers are written, in prose, tables, axes and messages."""

import math
import re
from decimal import Decimal
from typing import Any

_POWERS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(value: float) -> str:
    """Every digit of a number, with no exponent.

    >>> plain(-2e-7)
    '−0.0000002'
    """
    return f"{Decimal(str(value)):f}".replace("-", "−")


def number(value: float, digits: int = 3, smallest: float = 1e-4) -> str:
    """A number for prose: a few significant digits, and no exponent from `smallest` to 10¹².

    >>> number(16476840), number(0.00123456), number(-2.5), number(2e-7)
    ('16,500,000', '0.00123', '−2.5', '2×10⁻⁷')
    """
    rounded = float(f"{value:.{digits}g}")
    if rounded == 0:
        return "0"
    if smallest <= abs(rounded) < 1e-4:
        return plain(rounded)
    if 1e-4 <= abs(rounded) < 1e12 or not math.isfinite(rounded):
        return f"{rounded:,.12g}".replace("-", "−")
    return scientific(rounded)


def scientific(value: float) -> str:
    """A number with a power of ten.

    >>> scientific(1e6), scientific(-2.5e-3)
    ('10⁶', '−2.5×10⁻³')
    """
    factor, exponent = f"{value:.3e}".split("e")
    power = str(int(exponent)).translate(_POWERS)
    return f"{float(factor):g}×10{power}".removeprefix("1×").replace("-", "−")


def formatted(value: Any, spec: str = "") -> str:
    """Like `format`, with a true minus sign. "~" gives three significant digits and "~2" two."""
    if isinstance(value, str):
        return value
    if spec.startswith("~"):
        return number(value, int(spec[1:] or 3))
    text = format(value, spec)
    unsigned_zero = re.sub(r"^[+-](?=[0.]+%?$)", "", text)
    return re.sub(r"^-", "−", unsigned_zero)
