"""Printing with whichever browser starts, and a page that stands alone."""

import sys

import pytest
from bs4 import BeautifulSoup

from paperlib.errors import BuildError, InputError
from paperlib.publish.site import pdf
from paperlib.publish.site.standalone import standalone

needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="the fake browsers are sh scripts")

TARGET = 'for word; do case "$word" in --print-to-pdf=*) to="${word#*=}";; esac; done\n'
WORKS = f'#!/bin/sh\n{TARGET}echo "%PDF by ${{0##*/}} %%EOF" > "$to"'
BROKEN = {
    "no sandbox": "#!/bin/sh\necho 'FATAL: No usable sandbox!' >&2; exit 133",
    "silent": "#!/bin/sh\nexit 0",
    "half a file": f'#!/bin/sh\n{TARGET}echo "%PDF" > "$to"; exit 1',
    "not a program": "\x01\x02",
    "hangs": "#!/bin/sh\nexec /bin/sleep 30",
}


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a fake browser on a machine that has no other."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("PAPERLIB_BROWSER", raising=False)
    monkeypatch.setattr(pdf, "_BROWSERS", [name for name in pdf._BROWSERS if "/" not in name])

    def install(name, script):
        (tmp_path / name).write_text(script)
        (tmp_path / name).chmod(0o755)

    return install


def printed(folder):
    pdf.print_page(pdf.find_browser(), folder / "page.html", folder / pdf.NAME, folder)
    return (folder / pdf.NAME).read_text()


@needs_shell
@pytest.mark.parametrize("fault", BROKEN)
def test_the_next_browser_prints_when_the_first_fails(install, tmp_path, monkeypatch, fault):
    if fault == "hangs":
        monkeypatch.setattr(pdf, "PATIENCE", 1.5)
    install("chromium", BROKEN[fault])
    install("google-chrome", WORKS)
    assert "by google-chrome" in printed(tmp_path)


@needs_shell
def test_when_all_fail_each_is_named_with_its_cause(install, tmp_path):
    install("chromium", BROKEN["no sandbox"])
    install("google-chrome", BROKEN["half a file"])
    with pytest.raises(BuildError, match=r"chromium: .*No usable sandbox!\n.*google-chrome: it"):
        printed(tmp_path)
    assert not (tmp_path / pdf.NAME).exists()


@needs_shell
def test_a_chosen_browser_is_the_only_one_tried(install, tmp_path, monkeypatch):
    install("chromium", WORKS)
    install("mine", BROKEN["no sandbox"])
    monkeypatch.setenv("PAPERLIB_BROWSER", "mine")
    with pytest.raises(BuildError, match="mine: .*No usable sandbox"):
        printed(tmp_path)


def test_with_no_browser_the_message_says_what_to_install(install, monkeypatch):
    with pytest.raises(InputError, match="apt-get install chromium"):
        pdf.find_browser()
    monkeypatch.setenv("PAPERLIB_BROWSER", "misspelt")
    with pytest.raises(InputError, match="set to misspelt"):
        pdf.find_browser()


@pytest.fixture
def alone(tmp_path):
    (tmp_path / "_static").mkdir()
    (tmp_path / "_static/pygments.css").write_text("")

    def alone(article, **options):
        page = tmp_path / "page.html"
        page.write_text(f"<nav>menu</nav><article>{article}</article>")
        return BeautifulSoup(standalone(page, tmp_path, "article", **options), "html.parser")

    return alone


def test_a_title_stays_text_and_mathjax_comes_only_with_mathematics(alone):
    page = alone("<h1>&lt;/title&gt;&lt;script&gt;</h1>")
    assert page.title.string == "</title><script>"
    assert not page.select("nav") and len(page.select("script")) == 1
    assert len(alone('<h1>A</h1><span class="math">x</span>').select("script")) > 1


def test_only_links_that_lead_somewhere_stay(alone):
    addresses = ["other.html#top", "other.html", "https://example.org/#top", "exhibits/a.csv"]
    article = '<h1 id="top">A</h1>' + "".join(f'<a href="{a}">link</a>' for a in addresses)
    kept = ["#top", "https://example.org/#top"]
    assert [link["href"] for link in alone(article).select("a")] == kept
    assert [link["href"] for link in alone(article, for_print=True).select("a")] == kept


def test_print_opens_solutions_and_leaves_out_folded_code(alone):
    article = '<h1>A</h1><details class="solution"></details><details class="hide"></details>'
    folds = alone(article, for_print=True).select("details")
    assert [fold.attrs for fold in folds] == [{"class": ["solution"], "open": ""}]
