"""What a reader does in a browser: read equations, look up exhibits, follow badges, download."""

import json
import shutil

import nbformat
import pytest
from bs4 import BeautifulSoup

from paperlib.publish.cells import tags
from paperlib.publish.contents import documents, shown_notebooks
from paperlib.publish.results import stored

pytestmark = pytest.mark.slow

PHONE = {"width": 390, "height": 800}
DESKTOP = {"width": 1280, "height": 800}
MEASURE = """boxes => boxes.map(box => ({
    tex: box.dataset.tex,
    overflows: box.scrollWidth > box.clientWidth + 2,
    startHidden: box.querySelector("svg").getBoundingClientRect().left
        < box.getBoundingClientRect().left - 1,
    cue: getComputedStyle(box, "::before").content.includes("Scroll"),
}))"""


@pytest.fixture(params=["file", "http"])
def site(request, html, served):
    return html.as_uri() if request.param == "file" else served


def settle(page):
    page.evaluate("window.MathJax?.startup?.promise")
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def is_in_view(page, selector):
    """Below the bar at the top of the page, and above the bottom of the window."""
    box = page.locator(selector).bounding_box()
    return box["y"] >= 48 and box["y"] + box["height"] <= page.viewport_size["height"]


def test_no_equation_overflows_a_desktop_or_hides_its_start_and_one_that_scrolls_says_so(
    html, page
):
    """All on one page, since MathJax takes longer to load than to set a page's equations."""
    equations = []
    for name in documents():
        soup = BeautifulSoup((html / f"{name}.html").read_bytes(), "html.parser")
        for element in soup.select("div.math"):
            element["data-tex"] = f"{name}: {element.get_text()[:80]}"
            equations.append(str(element))
    host = html / "notebooks/brazenas/4-queue.html"
    filled = host.read_text("utf-8").replace("</article>", "".join(equations) + "</article>")
    page.route(host.as_uri(), lambda route: route.fulfill(body=filled, content_type="text/html"))
    for size in (DESKTOP, PHONE):
        page.set_viewport_size(size)
        page.goto(host.as_uri())
        settle(page)
        found = page.locator("div.math[data-tex]").evaluate_all(MEASURE)
        assert len(found) == len(equations) > 100
        assert [each for each in found if each["startHidden"]] == []
        assert [each for each in found if each["overflows"] != each["cue"]] == []
        too_wide = [each["tex"] for each in found if each["overflows"]]
        assert too_wide == [] if size is DESKTOP else too_wide


def test_on_a_phone_a_wide_table_says_that_it_scrolls_and_cards_keep_their_headings(html, page):
    page.set_viewport_size(PHONE)
    page.goto((html / "notebooks/brazenas/2-fitting.html").as_uri())
    settle(page)
    before = "element => getComputedStyle(element, '::before').content"
    assert "Scroll" in page.locator("#brazenas-table1 .scroll").evaluate(before)
    page.goto((html / "book/scorecard.html").as_uri())
    cells = page.locator("table.tally tbody tr").first.locator("td")
    assert "figures and tables?" in cells.nth(1).evaluate(before)
    assert "support" in cells.nth(2).evaluate(before)


def search(page, site, query):
    page.goto(f"{site}/search.html?q={query}")
    page.get_by_text("Search finished").wait_for()
    return page.locator("ul.search li > a")


@pytest.mark.parametrize(
    ("query", "id", "size"),
    [("Table A.1", "barraza-growth-table-a1", PHONE), ("Figure 14", "brazenas-fig14", DESKTOP)],
)
def test_a_search_leads_to_an_exhibit_with_its_title_in_view(page, site, query, id, size):
    page.set_viewport_size(size)
    search(page, site, query).first.click()
    page.wait_for_url(f"**#{id}")
    settle(page)
    assert is_in_view(page, f"#{id} figcaption")


def test_every_exhibit_is_found_first_by_its_number_and_chapter(html, page):
    search(page, html.as_uri(), "Lindley")
    best = "query => Search._performSearch(...Search._parseQuery(query)).at(-1)[2]"
    queries = {"table ii": "brazenas-table2", "Table 2": "brazenas-table2"}
    queries |= {"Table 1": "ruggeri-table1", "Table I": "brazenas-table1", "fig9": "brazenas-fig9"}
    for chapter, results in stored().items():
        queries |= {f"{chapter} {exhibit.label}": exhibit.id for exhibit in results.exhibits}
    for query, id in queries.items():
        assert page.evaluate(best, query) == f"#{id}", query


def test_an_excerpt_has_no_code_or_tex_and_the_magnifier_covers_no_letter(page, served):
    search(page, served, "GIG")
    page.locator("ul.search p.context").nth(3).wait_for()
    text = " ".join(page.locator("ul.search p.context").all_inner_texts())
    assert "GIG" in text and "\\" not in text and "import " not in text
    icon = page.locator("form.bd-search:visible .fa-magnifying-glass").first.bounding_box()
    field = page.locator("form.bd-search:visible input").first.bounding_box()
    assert icon["x"] + icon["width"] <= field["x"]


def test_each_badge_holds_as_many_claims_as_it_counts_and_all_with_its_outcome(html):
    outcomes = {
        each["id"]: each["outcome"] for each in json.loads((html / "claims.json").read_bytes())
    }
    checked = 0
    for name in documents():
        soup = BeautifulSoup((html / f"{name}.html").read_bytes(), "html.parser")
        for badge in soup.select("details.badge-fold:has(> ul)"):
            count, _, outcome = badge.summary.get_text().strip().partition(" ")
            ids = [link["href"].partition("#")[2] for link in badge.select("li > a")]
            if count.isdigit():
                assert len(ids) == int(count), (name, outcome)
                assert {outcomes.get(id, outcome) for id in ids} == {outcome}, (name, ids)
                checked += 1
    assert checked > 100


def test_a_rejection_is_stated_in_words_and_leads_to_its_row(html, page):
    page.set_viewport_size(PHONE)
    page.goto((html / "book/scorecard.html").as_uri())
    row = page.locator("table.exhibits tr", has_text="Table A.1").first
    rejected = row.locator("details", has_text="2 rejected").locator("li > a")
    claims = {claim.says: claim for claim in stored()["barraza-growth"].claims}
    said = [claims[text] for text in rejected.all_inner_texts()]
    assert [claim.outcome for claim in said] == ["rejected"] * 2 and rejected.last.is_visible()
    rejected.last.click()
    page.wait_for_url(f"**#{said[-1].id}")
    settle(page)
    assert is_in_view(page, ":target td:first-child")


@pytest.mark.parametrize("link", ["Download the notebook", "Download it without the solutions"])
def test_a_notebook_downloads(page, site, link):
    page.goto(f"{site}/book/lab.html")
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    assert download.value.suggested_filename in ("lab.ipynb", "lab-exercises.ipynb")
    assert page.url.endswith("lab.html")
    text = download.value.path().read_text("utf-8")
    nbformat.validate(nbformat.reads(text, 4))
    assert ("**Solution.**" in text) == ("without" not in link)


def test_every_lesson_with_solutions_has_a_copy_without_them_and_with_all_else(html):
    for notebook in shown_notebooks():
        whole = nbformat.read(html / f"_sources/{notebook.document}.ipynb", 4).cells
        kept = [cell.source for cell in whole if "solution" not in tags(cell)]
        name = f"{notebook.document}-exercises.ipynb"
        is_linked = name in (html / notebook.page).read_text("utf-8")
        assert is_linked == (len(kept) < len(whole)), notebook
        if is_linked:
            sources = [cell.source for cell in nbformat.read(html / "_sources" / name, 4).cells]
            assert [source for source in sources if source != "# Your answer"] == kept


def test_a_report_that_was_copied_alone_still_gives_its_files(users_run, tmp_path, page):
    folder = users_run("ruggeri")
    page.goto(shutil.copyfile(folder / "report.html", tmp_path / "alone.html").as_uri())
    addresses = page.locator("a[href]").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    assert all(address.startswith(("#", "http", "data:")) for address in addresses)
    with page.expect_download() as download:
        page.locator("#ruggeri-fig1").get_by_text("PDF", exact=True).click()
    assert download.value.suggested_filename == "ruggeri-fig1.pdf"
    assert download.value.path().read_bytes() == (folder / "exhibits/ruggeri-fig1.pdf").read_bytes()
