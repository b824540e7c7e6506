"""The page with sliders: its values against the library and simulation, and it in a browser."""

import json
import re

import numpy as np
import pytest
from scipy import stats

from paperlib import FailureLog, load
from paperlib.failures import bundled
from paperlib.forecast.counts.predictive import forecast_failures
from paperlib.models import GIG, BirthProcess, fit_prior
from paperlib.publish.contents import documents
from paperlib.publish.site.standalone import standalone

pytestmark = pytest.mark.slow

LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95]


@pytest.fixture(scope="module")
def values(html):
    script = (html / "book/explore/values.js").read_text("utf-8")
    return json.loads(script.removeprefix("const VALUES = ").removesuffix(";\n"))


def open_page(page, html):
    page.goto((html / "book/explore.html").as_uri())
    page.wait_for_function("document.querySelectorAll('.panel[data-drawn]').length == 3")
    return page


@pytest.fixture
def explore(page, html):
    return open_page(page, html)


def drawn(page, name):
    """The numbers of one mark, as Bokeh has them."""
    return page.evaluate(
        "name => Bokeh.documents.map(each => each.get_model_by_name(name)).find(Boolean).data", name
    )


def says(page, panel):
    return page.inner_text(f"#{panel}-says")


def test_every_bundled_log_has_forecasts_that_start_at_its_count(values):
    assert set(values["forecasts"]) == {*bundled.catalogue(), *bundled.counted_catalogue()}
    for name, fans in values["forecasts"].items():
        log = load(name)
        assert len(fans) >= 4, name
        for fan in fans:
            quantiles = np.array(fan["quantiles"])
            assert fan["seen"] == log.count(fan["day"]) and (quantiles[:, 0] == fan["seen"]).all()
            assert (np.diff(quantiles, axis=0) >= 0).all() and (np.diff(quantiles) >= 0).all()


def test_a_fan_is_that_of_the_log_cut_off_at_its_day(values):
    fan = values["forecasts"]["sys1"][3]
    whole = load("sys1")
    cut = FailureLog(whole.times[whole.times <= fan["day"]], fan["day"])
    expected = forecast_failures(cut, paths=1000).fan(fan["times"][1:], LEVELS)
    np.testing.assert_allclose(np.array(fan["quantiles"])[:, 1:], expected, atol=1)


def test_a_band_and_its_likelihood_are_those_of_the_process_on_that_log(explore):
    explore.select_option("#birth-log", "sys40")
    explore.focus("#birth-beta")
    explore.keyboard.press("ArrowLeft")
    explore.focus("#birth-mu")
    for key in ("Home", "ArrowRight", "ArrowRight", "ArrowRight"):
        explore.keyboard.press(key)
    prior = GIG(1, *(float(explore.inner_text(f"#birth-{name}-shown")) for name in ("beta", "mu")))
    assert prior == GIG(1, 0.3, 4)
    log = load("sys40")
    process = BirthProcess.after(log, prior)
    band = {column: np.array(numbers) for column, numbers in drawn(explore, "band").items()}
    shown = band["x"] <= log.end
    low, _, high = process.band(band["x"][shown])
    np.testing.assert_allclose([band["y1"][shown], band["y2"][shown]], [low, high], atol=1)
    printed = re.search(r"is −([\d,]+\.\d)", says(explore, "birth"))[1]
    score = -float(printed.replace(",", ""))
    assert score == pytest.approx(process.log_likelihood(log), abs=0.06)


def test_the_best_fit_is_near_the_true_maximum(explore):
    explore.select_option("#birth-log", "sys2")
    explore.click("#birth-best")
    assert "That is the best" in says(explore, "birth")
    prior = GIG(1, *(float(explore.inner_text(f"#birth-{name}-shown")) for name in ("beta", "mu")))
    log = load("sys2")
    assert BirthProcess.after(log, prior).log_likelihood(log) > fit_prior(log).log_likelihood - 0.3


def test_every_completion_time_agrees_with_a_simulated_queue_of_weibull_times(values):
    rng = np.random.default_rng(0)
    repair = values["repair"]
    for speed, completions in zip(repair["speeds"], repair["completions"], strict=True):
        found = np.zeros(40_000)
        done = np.zeros_like(found)
        for completion in completions:
            found += stats.weibull_min.rvs(0.8, scale=0.6, size=len(found), random_state=rng)
            fixing = stats.weibull_min.rvs(1.3, scale=1.5, size=len(found), random_state=rng)
            done = np.maximum(done, found) + fixing / speed
            assert completion["mean"] == pytest.approx(done.mean(), rel=0.02)
            assert completion["safe"] == pytest.approx(np.quantile(done, 0.95), rel=0.03)
            area = np.trapezoid(completion["density"], completion["times"])
            assert area == pytest.approx(1, abs=0.02)


def test_the_keyboard_reaches_and_moves_every_control(explore):
    explore.focus("#forecast-log")
    moved = []
    for _ in range(11):
        control = explore.locator(":focus")
        name = control.get_attribute("id")
        if name:
            panel = name.partition("-")[0]
            before = says(explore, panel)
            explore.keyboard.press("Enter" if name == "birth-best" else "ArrowUp")
            if says(explore, panel) != before:
                moved.append(name)
        explore.keyboard.press("Tab")
    controls = explore.locator(".panel :is(input, select, button)").all()
    assert moved == [control.get_attribute("id") for control in controls]


def test_dragging_on_the_plot_moves_the_day_of_the_forecast(explore, values):
    chart = explore.locator("#forecast-chart")
    chart.scroll_into_view_if_needed()
    box = chart.bounding_box()
    height = box["y"] + box["height"] / 2
    fans = values["forecasts"]["sys1"]
    explore.mouse.move(box["x"] + box["width"] / 2, height)
    explore.mouse.down()
    for x, fan in ((box["x"], fans[0]), (box["x"] + box["width"], fans[-1])):
        explore.mouse.move(x, height, steps=3)
        assert drawn(explore, "wide")["y2"] == fan["quantiles"][-1]
    explore.mouse.up()
    assert f"had {len(load('sys1')) - fans[-1]['seen']} more" in says(explore, "forecast")


def test_every_log_can_be_chosen_at_its_last_day(explore, values):
    for name, fans in values["forecasts"].items():
        explore.select_option("#forecast-log", name)
        explore.press("#forecast-day", "End")
        later = drawn(explore, "later")["y"]
        assert (later[0], later[-1]) == (fans[-1]["seen"], len(load(name)))
        assert later == sorted(later)
        assert not re.search("NaN|undefined", says(explore, "forecast"))


def test_on_a_phone_it_fits_and_a_tap_moves_the_day(browser, html):
    size = {"width": 360, "height": 740}
    with browser.new_context(viewport=size, has_touch=True, is_mobile=True) as phone:
        page = open_page(phone.new_page(), html)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        page.tap("#forecast-chart", position={"x": 70, "y": 100})
        assert page.input_value("#forecast-day") == "0"


def test_the_plots_are_drawn_in_the_colours_of_the_mode(explore):
    count = """colour => {
        const canvas = document.querySelector("#repair-chart > *").shadowRoot
            .querySelector(".bk-Canvas").shadowRoot.querySelector("canvas");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const isThat = (_, i) => i % 4 == 0 && colour.every((value, k) => data[i + k] == value);
        return data.filter(isThat).length > 100;
    }"""
    explore.wait_for_function(count, arg=[0x00, 0x72, 0xB2, 0xFF])
    explore.emulate_media(color_scheme="dark")
    explore.wait_for_function(count, arg=[0x56, 0xB4, 0xE9, 0xFF])


def test_print_has_still_pictures_in_place_of_the_controls(explore, html):
    assert explore.locator(".still img:visible").count() == 0
    explore.emulate_media(media="print")
    widths = explore.locator(".still img:visible").evaluate_all(
        "pictures => pictures.map(picture => picture.naturalWidth)"
    )
    assert len(widths) == 3 and min(widths) > 0
    for_pdf = standalone(html / "book/explore.html", html, "article.bd-article", for_print=True)
    assert for_pdf.count("<img") == 3 and "<input" not in for_pdf


def test_no_other_page_loads_its_scripts(html):
    pages = {name: (html / f"{name}.html").read_text("utf-8") for name in documents()}
    loading = [name for name in pages if re.search(r'src="[^"]*(bokeh|explore/)', pages[name])]
    assert loading == ["book/explore"]


def test_after_back_the_plots_match_the_controls(explore, html):
    def state():
        controls = explore.locator(".panel :is(select, input)")
        texts = [says(explore, panel) for panel in ("forecast", "birth", "repair")]
        return controls.evaluate_all("all => all.map(each => each.value)"), texts

    at_first = state()
    explore.select_option("#forecast-log", "sys5")
    explore.select_option("#birth-log", "sys40")
    explore.fill("#repair-faults", "2")
    chosen = state()
    explore.goto((html / "book/glossary.html").as_uri())
    explore.go_back()
    explore.wait_for_function("document.querySelectorAll('.panel[data-drawn]').length == 3")
    assert chosen != at_first and state() == chosen
