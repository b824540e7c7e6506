"""The site is light and accessible, and what the theme offers still works."""

from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from fixtures.book import A_PAGE_OF_EACH_KIND
from fontTools.ttLib import TTFont

from paperlib.publish.contents import documents
from paperlib.publish.site import styles

pytestmark = pytest.mark.slow

PHONE = {"width": 380, "height": 800}
AXE = {
    "preload": False,  # it would fetch the style sheets, which a file may not do
    "resultTypes": ["violations"],
    "rules": {"label-content-name-mismatch": {"enabled": True}, "target-size": {"enabled": True}},
}
WHOLE_SHEET = f"pydata_sphinx_theme/theme/pydata_sphinx_theme/{styles.THEME.removeprefix('_')}"
A_CHAPTER = next(name for name in documents() if "/ruggeri/" in name and "index" not in name)
KEEP_A_FEW_OF_EACH = """() => {
    for (const parent of document.querySelectorAll("article :is(section, tbody, .gallery)"))
        for (const each of [...parent.querySelectorAll(":scope > :is(dl, tr, .tile)")].slice(3))
            each.remove();
}"""


def visit(page, html, name):
    """Open a page from its file, and return the size of each file that it loads."""
    asked = []
    page.on("request", lambda request: asked.append(urlsplit(request.url)))
    page.goto((html / f"{name}.html").as_uri())
    page.evaluate("Promise.all([window.MathJax?.startup?.promise, document.fonts.ready])")
    paths = {Path(url2pathname(url.path)) for url in asked if url.scheme == "file"}
    return {path.name: path.stat().st_size for path in paths}


def set_colours(page, mode):
    page.emulate_media(color_scheme=mode, reduced_motion="reduce")
    page.wait_for_selector(f"html[data-theme={mode}]", state="attached")
    page.evaluate("document.getAnimations().forEach(animation => animation.finish())")


def serious_findings(page, **options):
    found = (
        Axe().run(page, {"exclude": ["mjx-container svg"]}, AXE | options).response["violations"]
    )
    return [
        f"{finding['id']}: {node['html'][:120]}"
        for finding in found
        if finding["impact"] in ("serious", "critical")
        for node in finding["nodes"]
    ]


def test_the_front_page_loads_under_600_kb_with_all_its_pictures(html, page):
    page.set_viewport_size({"width": 1280, "height": 8000})  # so that no picture is put off
    sizes = visit(page, html, "book/index")
    assert any(name.endswith(".svg") for name in sizes)
    assert sum(sizes.values()) < 600_000, sizes


def test_mathjax_comes_with_mathematics_and_only_then(html):
    texts = [(html / f"{name}.html").read_text("utf-8") for name in documents()]
    found = {('class="math' in text, "_static/mathjax.js" in text) for text in texts}
    assert found == {(True, True), (False, False)}


@pytest.mark.parametrize(
    ("name", "whole"),
    [(name, False) for name in [*A_PAGE_OF_EACH_KIND, "search", "genindex"]]
    + [pytest.param(name, True, marks=pytest.mark.long) for name in documents()],
)
def test_axe_has_no_serious_finding_in_either_colour_mode(html, page, name, whole):
    visit(page, html, name)
    if not whole:
        page.evaluate(KEEP_A_FEW_OF_EACH)
    set_colours(page, "light")
    assert serious_findings(page) == []
    set_colours(page, "dark")
    assert serious_findings(page, runOnly=["color-contrast", "link-in-text-block"]) == []


@pytest.mark.parametrize("name", ["book/index", "book/scorecard", A_CHAPTER])
def test_nor_on_a_phone(html, page, name):
    page.set_viewport_size(PHONE)
    visit(page, html, name)
    assert serious_findings(page) == []


def test_axe_notices_a_label_that_differs_from_the_text(html, page):
    visit(page, html, "book/index")
    page.locator("button.search-button-field").evaluate_all(
        "buttons => buttons.forEach(button => button.ariaLabel = 'Something else')"
    )
    assert "label-content-name-mismatch" in serious_findings(page)[0]


@pytest.mark.parametrize("name", ["book/index", "book/guide/install", A_CHAPTER])
def test_the_trimmed_styles_draw_what_the_whole_ones_do(html, page, name):
    def looks():
        visit(page, html, name)
        set_colours(page, "light")
        return page.locator("body *:not(svg *)").evaluate_all(
            """elements => elements.map(element => {
                const style = getComputedStyle(element);
                const names = ["display", "color", "background", "font", "margin", "padding"];
                return names.map(name => style[name]).join();
            })"""
        )

    trimmed = looks()
    whole = Path(distribution("pydata-sphinx-theme").locate_file(WHOLE_SHEET))
    assert (html / styles.THEME).stat().st_size < whole.stat().st_size / 2
    page.route(f"**/{whole.name}*", lambda route: route.fulfill(path=whole))
    assert looks() == trimmed


def test_the_small_font_has_every_icon_that_a_page_shows(html, page):
    font = next(name for name in visit(page, html, A_CHAPTER) if name.endswith(".woff"))
    drawn = TTFont((html / styles.THEME).with_name(font)).getBestCmap()
    icons = page.locator("i[class*=fa-]").evaluate_all(
        "icons => icons.map(icon => getComputedStyle(icon, '::before').content.codePointAt(1))"
    )
    assert len(icons) > 5 and set(icons) <= set(drawn)


def test_search_from_the_keyboard_finds_a_term(html, page):
    visit(page, html, "book/index")
    page.keyboard.press("Control+k")
    page.keyboard.type("Lindley")
    page.keyboard.press("Enter")
    page.get_by_text("Search finished").wait_for()
    assert page.locator("ul.search li a").count() > 0


def test_the_colour_switch_changes_the_mode_for_the_next_page_too(html, page):
    visit(page, html, "book/index")
    page.locator(".theme-switch-button:visible").click()
    visit(page, html, "book/scorecard")
    assert page.locator("html").get_attribute("data-theme") == "dark"


def test_the_phone_menu_leads_to_another_page(html, page):
    page.set_viewport_size(PHONE)
    visit(page, html, "book/index")
    page.locator("button.primary-toggle:visible").click()
    page.locator("dialog[open] a[href='errata.html']").click()
    page.wait_for_url("**/errata.html")
