"""Tick labels as plain text. A large scale goes into the axis's label: "Time (10⁶ seconds)"."""

import math
import re

import numpy as np
from matplotlib import ticker
from matplotlib.axis import Axis, XAxis

from paperlib.digits import number, scientific

_MAX_WRITTEN_OUT = 5e5
_MIN_WRITTEN_OUT = 1e-4
_UNIT = re.compile(r"(?<=\s)\(([^()]*)\)$")


def _labelled(axis: Axis) -> list[Axis]:
    """Those of the axes that share its scale, itself included, that have a label."""
    shared: list[Axis]
    if isinstance(axis, XAxis):
        shared = [ax.xaxis for ax in axis.axes.get_shared_x_axes().get_siblings(axis.axes)]
    else:
        shared = [ax.yaxis for ax in axis.axes.get_shared_y_axes().get_siblings(axis.axes)]
    return [each for each in shared if each.get_label_text()]


def _scale_label(axis: Axis, factor: str) -> None:
    label = axis.get_label_text()
    if unit := _UNIT.search(label):
        axis.set_label_text(f"{label[: unit.start()]}({factor} {unit[1]})")
    else:
        axis.set_label_text(f"{label} (×{factor})")


def make_plain(axis: Axis) -> None:
    """Format the ticks of an axis, unless a notebook chose them or this was done before."""
    formatter = axis.get_major_formatter()
    is_default = isinstance(formatter, ticker.ScalarFormatter | ticker.LogFormatter)
    low, high = sorted(np.abs(axis.get_view_interval()))
    if axis.get_scale() == "log":
        if isinstance(axis.get_major_locator(), ticker.FixedLocator) and not is_default:
            return
        axis.set_minor_locator(ticker.NullLocator())
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
        if high > _MAX_WRITTEN_OUT or low < _MIN_WRITTEN_OUT / 10:
            axis.set_major_formatter(lambda value, _: scientific(value))
            return
    elif not is_default:
        return
    exponent = 0
    if not _MIN_WRITTEN_OUT < high < _MAX_WRITTEN_OUT and _labelled(axis):
        exponent = 3 * math.floor(math.log10(2 * high) / 3)
        for each in _labelled(axis):
            _scale_label(each, scientific(10.0**exponent))
    axis.set_major_formatter(lambda value, _: number(value / 10.0**exponent, 6))
