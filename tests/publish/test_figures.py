import io

import numpy as np
import pytest
from PIL import Image
from scipy import stats

from paperlib.publish import plots
from paperlib.publish.display import figures


def drawn(label, **style):
    plots.use_style()
    fig, ax = plots.figure("x", "y")
    ax.set_xlabel(label, **style)
    return figures.for_print(fig)


def test_a_users_letters_are_drawn(recwarn):
    _, files = drawn("Дни")
    assert b'id="DejaVuSans-' in files["svg"] and b"LastResort" not in files["svg"]
    assert not recwarn.list


def test_bold_stays_bold():
    assert b"DejaVuSans-Bold" in drawn("Time", weight="bold")[1]["svg"]


def test_the_picture_for_the_screen_is_half_as_wide_as_that_for_print():
    screen, files = drawn("Time")
    sizes = [Image.open(io.BytesIO(png)).size for png in (screen, files["png"])]
    assert np.divide(sizes[1], sizes[0]).tolist() == [2, 2]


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
