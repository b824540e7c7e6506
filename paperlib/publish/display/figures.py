"""A figure as files: its pictures, the numbers drawn in it, and a digest of those for nbval."""

import io
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import FillBetweenPolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter
from PIL import Image

from paperlib.arrays import Array
from paperlib.errors import BuildError

_SCREEN_DPI = 150
_PRINT_DPI = 300


class Series(NamedTuple):
    panel: str
    name: str
    points: Array


def _quantity(axis: Axis, of_figure: str) -> str:
    """An axis's label, or else the figure's, or else the names of its rows.

    Where the label speaks of the ticks and not of the numbers, as with dates, it has its own.
    """
    if own := axis.label.get_label() or axis.get_label_text() or of_figure:
        return " ".join(str(own).split())
    if isinstance(name := axis.get_major_formatter(), FuncFormatter):
        return "; ".join(f"{place:g} = {name(place)}" for place in axis.get_majorticklocs())
    return ""


def quantities(figure: Figure) -> list[tuple[str, str]]:
    """What x and y are, with their units, for each series of `numbers_drawn`."""
    xs = [_quantity(ax.xaxis, figure.get_supxlabel()) for ax in figure.axes]
    ys = [_quantity(ax.yaxis, figure.get_supylabel()) for ax in figure.axes]
    found = []
    for i, ax in enumerate(figure.axes):
        x = next(filter(None, xs[i:]), "")  # `plots.figure` labels the last row,
        y = next(filter(None, ys[i::-1]), "")  # and the first column
        found += [(x, y)] * len(ax.lines)
    return found


def numbers_drawn(figure: Figure) -> list[Series]:
    """Every line and set of markers in a figure, read back from the figure itself."""
    drawn = []
    for number, ax in enumerate(figure.axes, 1):
        marks = [*ax.collections, *ax.patches, *ax.images]
        if any(not isinstance(mark, FillBetweenPolyCollection) for mark in marks):
            raise BuildError("draw with ax.plot, ax.step or plots.band, whose numbers can be read")
        for i, line in enumerate(ax.lines, 1):
            points = np.array(line.get_xydata(), dtype=float)
            if line.get_transform() is ax.get_yaxis_transform():  # axhline, which has no x
                points[:, 0] = np.nan
            elif line.get_transform() is not ax.transData:  # axvline
                points[:, 1] = np.nan
            label = str(line.get_label())
            name = f"line {i}" if label.startswith("_child") else label.removeprefix("_")
            drawn.append(Series(ax.get_title("left") or str(number), name, points))
    return drawn


def as_rows(drawn: list[Series], named: Iterable[tuple[str, str]] = ()) -> Iterator[list[str]]:
    yield ["panel", "series", "x", "y", "x_quantity", "y_quantity"]
    for (panel, name, points), pair in zip_longest(drawn, named):
        for point in points.tolist():
            values = ("" if value != value else f"{value:.10g}" for value in point)
            yield [panel, name, *values, *(pair or ("", ""))]


def digest(drawn: list[Series], digits: int) -> str:
    """One line of text per series, which changes with it, because nbval cannot compare images."""

    def summary(values: Array) -> str:
        values = values[np.isfinite(values)]
        if not values.any():
            return "0"
        decimals = digits - 1 - int(np.floor(np.log10(np.abs(values).max() * 1.0001)))
        ramp = np.sqrt(np.arange(1, len(values) + 1))  # tells a curve from its mirror image
        found = values.min(), values.max(), values.mean(), np.average(values, weights=ramp)
        # The nudge keeps round inputs, such as a mean of 12.345, away from rounding's edge.
        return " ".join(f"{round(value * (1 + 3e-9), decimals) + 0.0:.10g}" for value in found)

    return "\n".join(
        f"{panel} / {name}: {len(xy)} points, x {summary(xy[:, 0])}, y {summary(xy[:, 1])}"
        for panel, name, xy in drawn
    )


def _pixels(figure: Figure, dpi: int) -> Image.Image:
    figure.set_dpi(dpi)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    figure.set_layout_engine(None)  # laid out once, for all formats
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def _png(pixels: Image.Image, dpi: int) -> bytes:
    file = io.BytesIO()
    pixels.save(file, "png", dpi=(dpi, dpi), compress_level=3)
    return file.getvalue()


def for_screen(figure: Figure) -> bytes:
    """A PNG that is small enough to keep in a notebook."""
    return _png(_pixels(figure, _SCREEN_DPI), _SCREEN_DPI)


def for_print(figure: Figure) -> tuple[bytes, dict[str, bytes]]:
    """The PNG for the screen, and the files to download by suffix. None of them carries a date."""
    pixels = _pixels(figure, _PRINT_DPI)
    files = {"png": _png(pixels, _PRINT_DPI)}
    for suffix, date in (("svg", "Date"), ("pdf", "CreationDate")):
        file = io.BytesIO()
        figure.savefig(file, format=suffix, metadata={date: None})
        files[suffix] = file.getvalue()
    return _png(pixels.reduce(_PRINT_DPI // _SCREEN_DPI), _SCREEN_DPI), files
