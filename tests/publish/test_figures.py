import io
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.font_manager import FontProperties, findfont
from PIL import Image
from scipy import stats

from paperlib.publish import plots
from paperlib.publish.display import figures, font


def drawn(label, **style):
    plots.use_style()
    fig, ax = plots.figure("x", "y")
    ax.set_xlabel(label, **style)
    return figures.for_print(fig)


def test_letters_outside_the_short_font_come_from_the_whole_one(recwarn):
    _, files = drawn("Дни")
    assert b'id="DejaVuSans-' in files["svg"] and b"LastResort" not in files["svg"]
    assert not recwarn.list


def test_bold_stays_bold():
    assert b"DejaVuSans-Bold" in drawn("Time", weight="bold")[1]["svg"]


def test_the_picture_for_the_screen_is_half_as_wide_as_that_for_print():
    screen, files = drawn("Time")
    sizes = [Image.open(io.BytesIO(png)).size for png in (screen, files["png"])]
    assert np.divide(sizes[1], sizes[0]).tolist() == [2, 2]


def test_a_cache_that_cannot_be_written_leaves_the_whole_font(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(font, "user_cache", lambda: tmp_path / "file" / "cache")
    assert font.families.__wrapped__() == ["DejaVu Sans"]


DRAW_WITH_FOLDERS = """
import pathlib, sys
import matplotlib
from paperlib.publish import plots
from paperlib.publish.display import figures, font

matplotlib.get_data_path = lambda: sys.argv[1]
font.user_cache = lambda: pathlib.Path(sys.argv[2])
plots.use_style()
fig, ax = plots.figure("Time", "\\N{CYRILLIC CAPITAL LETTER DE}")
sys.stdout.buffer.write(figures.for_print(fig)[1]["pdf"])
"""


def test_a_pdf_is_the_same_whether_the_cache_sorts_before_or_after_matplotlib(tmp_path):
    installed = shutil.copytree(matplotlib.get_data_path(), tmp_path / "m")
    before, after = (
        subprocess.check_output([sys.executable, "-c", DRAW_WITH_FOLDERS, installed, cache])
        for cache in (tmp_path / "a", tmp_path / "z")
    )
    assert before.startswith(b"%PDF") and before == after


@pytest.mark.parametrize("weight", ["normal", "bold"])
@pytest.mark.parametrize("style", ["normal", "italic"])
def test_every_face_comes_from_the_cache(weight, style):
    plots.use_style()
    found = Path(findfont(FontProperties(weight=weight, style=style)))
    assert found.is_relative_to(font.user_cache().resolve())


@pytest.mark.parametrize("shapes", [(1, 3), (6, 2)])
def test_a_smoothed_density_is_that_of_its_draws_also_at_a_bound(shapes):
    x, heights = plots.smoothed(np.random.default_rng(0).beta(*shapes, 200_000), (0, 1))
    assert heights == pytest.approx(stats.beta.pdf(x, *shapes), abs=0.15)


def test_draws_outside_the_span_are_not_counted_into_it():
    _, heights = plots.smoothed(np.linspace(0, 4, 4001), (0, 1))
    assert heights == pytest.approx(0.25, abs=0.01)


@pytest.mark.parametrize(
    ("label", "top", "expected", "ticks"),
    [
        ("Time (seconds)", 80_000, "Time (seconds)", "40,000"),
        ("Time (seconds)", 8e6, "Time (10⁶ seconds)", "4"),
        ("Density", 8e-6, "Density (×10⁻⁶)", "4"),
    ],
)
def test_a_scale_goes_into_the_label_once_for_shared_axes(label, top, expected, ticks):
    fig, (upper, lower) = plots.figure(label, "y", rows=2, sharex=True)
    upper.plot([0, top], [0, 1])
    plots.finish(fig)
    assert lower.get_xlabel() == expected
    assert lower.xaxis.get_major_formatter()(top / 2, 0) == ticks
