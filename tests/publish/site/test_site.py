"""The whole book, built, and read in a browser."""

import csv
import json
import re
from functools import cache
from urllib.parse import unquote, urlsplit

import jupytext
import pytest
from bs4 import BeautifulSoup
from fixtures.book import A_PAGE_OF_EACH_KIND
from pybtex.database import parse_file
from pypdf import PdfReader

from paperlib import load
from paperlib.paths import ROOT
from paperlib.publish.cells import parameters
from paperlib.publish.contents import documents
from paperlib.publish.site import pdf
from paperlib.publish.site.pages import DOWNLOADS
from paperlib.publish.site.standalone import standalone

PAGES = documents()


@cache
def parameters_of(notebook):
    return list(parameters(jupytext.read(ROOT / notebook)))


def test_every_exhibit_has_its_files_and_provenance(html):
    exhibits = json.loads((html / "exhibits.json").read_bytes())
    assert sum(bool(re.search(r"-(fig|table)(-a)?\d+$", e["id"])) for e in exhibits) == 36
    for exhibit in exhibits:
        path = html / "exhibits" / exhibit["id"]
        assert all(path.with_suffix(f".{s}").stat().st_size for s in DOWNLOADS[exhibit["kind"]])
        assert exhibit["id"] in parse_file(path.with_suffix(".bib"), encoding="utf-8").entries
        origin = json.loads(path.with_suffix(".json").read_bytes())
        assert origin["data"] and "numpy" in origin["packages"]
        declared = {each.name: each.value for each in parameters_of(origin["notebook"])}
        assert (origin["parameters"], origin["seed"]) == (declared, declared.get("seed"))


def test_a_plots_csv_holds_the_numbers_drawn(html):
    rows = csv.DictReader((html / "exhibits/ruggeri-fig4.csv").read_text().splitlines())
    assert [float(row["y"]) for row in rows] == load("sys1").gaps.tolist()


def test_every_plots_csv_names_its_quantities(html):
    exhibits = json.loads((html / "exhibits.json").read_bytes())
    named = {}
    for id in (exhibit["id"] for exhibit in exhibits if exhibit["kind"] == "plot"):
        rows = csv.DictReader((html / f"exhibits/{id}.csv").read_text("utf-8").splitlines())
        named[id] = {(row["x_quantity"], row["y_quantity"]) for row in rows}
    assert [id for id, pairs in named.items() if not all(map(all, pairs))] == []
    assert named["ruggeri-fig1"] == {("Hazard rate, λ (per day)", "Posterior density of log₁₀ λ")}
    assert {x for x, _ in named["brazenas-fig12"]} == {"Time (arbitrary units)"}
    assert all(x.startswith("Time (days from 20") for x, _ in named["brazenas-backlog"])
    assert all("= NTDS" in y for _, y in named["barraza-growth-totals"])


def test_no_link_is_dead_and_every_picture_has_a_description(html):
    paths = [html / f"{name}.html" for name in PAGES] + list(html.glob("exhibits/*.html"))
    soups = {path.resolve(): BeautifulSoup(path.read_bytes(), "html.parser") for path in paths}
    ids = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in soups.items()}
    for path, soup in soups.items():
        assert all(len(image["alt"]) > 20 for image in soup.select("article img"))
        for tag in soup.select("a[href], img[src]"):
            link = urlsplit(tag.get("href") or tag["src"])
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            if not link.scheme:
                assert target.exists(), (path, link)
                assert not link.fragment or unquote(link.fragment) in ids[target], (path, link)


def test_every_equation_renders(html, page):
    """On one page, since MathJax takes longer to load than to set a page's equations."""
    equations = []
    for name in PAGES:
        article = BeautifulSoup((html / f"{name}.html").read_bytes(), "html.parser").article
        equations += [str(element.extract()) for element in article.select(".math")]
        text = "".join(paragraph.get_text() for paragraph in article.select("p"))
        assert not re.search(r"\{glue|generated:|\$", text), name
    equations = sorted(set(equations))
    page.goto((html / "book/primer.html").as_uri())
    page.evaluate("MathJax.startup.promise")
    page.locator("article").evaluate("(e, html) => { e.innerHTML = html }", " ".join(equations))
    page.evaluate("MathJax.typesetPromise()")
    assert page.locator(".math mjx-container").count() == len(equations) > 500
    broken = page.locator("[data-mjx-error], [data-mml-node=mtext][fill=red]")
    assert broken.evaluate_all("all => all.map(each => each.outerHTML.slice(0, 200))") == []


@pytest.mark.parametrize(
    "name",
    [
        name if name in A_PAGE_OF_EACH_KIND else pytest.param(name, marks=pytest.mark.long)
        for name in PAGES
    ],
)
def test_a_page_renders_its_equations_and_fits_a_phone(html, page, name):
    page.set_viewport_size({"width": 380, "height": 800})
    page.goto((html / f"{name}.html").as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    assert page.locator(".math mjx-container").count() == page.locator(".math").count()
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_from_the_front_page_to_a_pdf_and_its_bibtex_in_three_clicks(served, page):
    page.goto(f"{served}/book/index.html")
    page.click("article >> text=the gallery")
    tile = page.locator(".tile", has=page.locator("a[href$='#ruggeri-fig1']"))
    for link, start in (("PDF", b"%PDF"), ("BibTeX", b"@misc{ruggeri-fig1,")):
        with page.expect_download() as download:
            tile.get_by_text(link).click()
        assert download.value.path().read_bytes().startswith(start)


def test_the_permanent_link_and_the_copy_button(html, page):
    page.goto((html / "exhibits/brazenas-fig14.html").as_uri())
    page.wait_for_url("**/5-predictions.html#brazenas-fig14")
    page.click("#brazenas-fig14 .tools summary")
    page.locator("#brazenas-fig14 .copybtn").last.click()
    assert page.evaluate("navigator.clipboard.readText()").startswith("@misc{brazenas-fig14,")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ruggeri/ruggeri.html#ruggeri-fig1", "3-ntds.html#ruggeri-fig1"),
        ("brazenas/brazenas.html#brazenas-mode", "5-predictions.html#brazenas-mode"),
    ],
)
def test_a_link_into_a_chapters_one_page_is_forwarded(html, page, old, new):
    page.goto(f"{html.as_uri()}/notebooks/{old}")
    page.wait_for_url(f"**/{new}")
    assert page.locator(":target").is_visible()


def test_search_finds_a_term(html, page):
    page.goto((html / "search.html").as_uri() + "?q=Lindley")
    page.get_by_text("Search finished").wait_for()
    assert page.locator("ul.search a[href*='4-lindley.html']").count()


def test_no_description_on_the_api_page_is_taken_for_a_type(html):
    """Sphinx reads what stands before a colon, in an attribute's first line, as its type."""
    page = BeautifulSoup((html / "book/api.html").read_bytes(), "html.parser")
    fields = {field.get_text() for field in page.select(".field-list > dt")}
    assert "Parameters:" in fields and "Type:" not in fields


def test_in_print_no_emptied_cell_parts_a_heading_from_its_figure(html):
    page = html / "notebooks/ruggeri/3-ntds.html"
    printed = standalone(page, html, "article.bd-article", for_print=True)
    cells = BeautifulSoup(printed, "html.parser").select("div.cell")
    assert cells and all(cell.get_text(strip=True) for cell in cells)


def test_the_pdf_is_the_whole_book(html, browser):
    content = (html / pdf.NAME).read_bytes()
    assert len(re.findall(rb"/Type /Page\b", content)) > 50 and b"/Title (Errata)" in content


def test_the_pdfs_contents_give_the_page_on_which_each_chapter_starts(html, browser):
    pages = PdfReader(html / pdf.NAME).pages
    front = "\n".join(page.extract_text() for page in pages[:5])
    for title in ("Background", "Phase-type distributions", "Errata"):
        number = re.search(rf"^{title} (\d+)$", front, re.M)[1]
        assert pages[int(number) - 1].extract_text().startswith(f"{number}\n{title}")


def test_the_api_page_describes_every_argument_and_result(html):
    page = BeautifulSoup((html / "book/api.html").read_bytes(), "html.parser")
    entries = page.select("dl.py:is(.function, .method, .class)")
    assert len(entries) > 40
    for entry in entries:
        name = entry.dt["id"]
        fields = {
            field.get_text(): field.find_next_sibling("dd")
            for field in entry.dd.select(":scope > .field-list > dt")
        }
        arguments = [each.get_text() for each in entry.dt.select(".sig-param > .n")]
        described = fields["Parameters:"].select("strong") if arguments else []
        names = re.findall(r"\w+", " ".join(each.get_text() for each in described))
        assert sorted(names) == sorted(arguments), name
        assert "Returns:" in fields or "class" in entry["class"] or name.endswith("advance"), name
