"""A real manuscript cites every exhibit and includes every figure and table."""

import json
import os
import re
import shutil
import subprocess

import pytest
from pybtex.database import parse_string

from paperlib.publish.display import tables
from paperlib.publish.records import Exhibit
from paperlib.publish.site.citations import LETTERS, Citation

pytestmark = pytest.mark.slow

INCLUDED = {
    "plot": r"\includegraphics[width=8cm]{{exhibits/{0}.pdf}}",
    "diagram": r"\includegraphics[width=8cm]{{exhibits/{0}.pdf}}",
    "table": r"\input{{exhibits/{0}.tex}}",
    "listing": "",
}
TROUBLE = re.compile(
    r"^!.*|.*(?:undefined|Missing character|Multiple citation|Please .*run).*", re.M
)


@pytest.fixture
def typeset(tmp_path):
    """Compiles a manuscript with nothing left undefined, and returns the text of its PDF."""
    tools = ("pdflatex", "bibtex", "biber", "pdftotext")
    if not all(map(shutil.which, tools)) and not os.environ.get("PAPERLIB_REQUIRE_TEX"):
        pytest.skip("TeX is not installed, so no manuscript was compiled; `.ci/tools` installs it")

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr
        return done.stdout

    def compile(style, bib, body):
        if style == "biblatex":
            head = r"\usepackage[style=authoryear,natbib]{biblatex}\addbibresource{ours.bib}"
            foot = r"\printbibliography"
        else:
            head = rf"\usepackage[{'numbers' if style == 'plain' else 'authoryear'}]{{natbib}}"
            foot = rf"\bibliographystyle{{{style}}}\bibliography{{ours}}"
        lines = [r"\documentclass{article}\usepackage{booktabs,graphicx,url}", head]
        lines += [r"\begin{document}\raggedright\pagestyle{empty}", *body, foot, r"\end{document}"]
        for old in tmp_path.glob("paper.*"):
            old.unlink()
        (tmp_path / "paper.tex").write_text("\n\n".join(lines), "utf-8")
        (tmp_path / "ours.bib").write_text(bib, "utf-8")
        latex = ("pdflatex", "-interaction=nonstopmode", "-halt-on-error")
        run(*latex, "-draftmode", "paper")
        run("biber" if style == "biblatex" else "bibtex", "paper")
        for _ in range(6):  # the citations come in, and then the page breaks that they moved
            if not re.search("Please .*run|Rerun to", run(*latex, "-draftmode", "paper")):
                break
        run(*latex, "paper")
        assert TROUBLE.findall((tmp_path / "paper.log").read_text("utf-8", "replace")) == []
        return " ".join(run("pdftotext", "-raw", "paper.pdf", "-").split())

    return compile


def citing(keys):
    return [rf"See \citep{{{key}}}." for key in keys]


@pytest.mark.parametrize("style", ["plain", "besjournals", "biblatex"])
def test_one_manuscript_has_it_all(html, typeset, tmp_path, style):
    """besjournals is an author-year style for natbib whose letters go on after z."""
    shutil.copytree(html / "exhibits", tmp_path / "exhibits")
    exhibits = json.loads((html / "exhibits.json").read_bytes())
    bib = (html / "citations.bib").read_text("utf-8")
    body = [INCLUDED[exhibit["kind"]].format(exhibit["id"]) for exhibit in exhibits]
    text = typeset(style, bib, body + citing(parse_string(bib, "bibtex").entries))
    printed = re.sub(r"[- ]", "", text.replace("ﬁ", "fi"))
    for exhibit in exhibits:
        assert "exhibit" + exhibit["id"].replace("-", "") in printed
    assert "n.d." in text


def test_plainnat_takes_every_entry_as_far_as_its_letters_go(html, typeset):
    bib = (html / "citations.bib").read_text("utf-8")
    keys = list(parse_string(bib, "bibtex").entries)
    texts = [
        typeset("plainnat", bib, citing(keys[first : first + LETTERS]))
        for first in range(0, len(keys), LETTERS)
    ]
    assert "[Brazenas and Valakevicius, n.d.]" in " ".join(texts).replace("(", "[").replace(
        ")", "]"
    )


@pytest.mark.parametrize("style", ["abbrvnat", "biblatex"])
def test_people_a_doi_and_a_users_text(typeset, tmp_path, style):
    (tmp_path / "book").mkdir()
    (tmp_path / "book/references.bib").write_text(
        "@misc{undated, author = {van der Meulen, N{\\'e}stor}, title = {Made up}}"
    )
    (tmp_path / "CITATION.cff").write_text(
        "title: Q&A\ndoi: 10.5555/made_up\nurl: https://example.org/~jo/a%20b#c\n"
        "authors: [{family-names: Čapek, given-names: Émile}, {name: R&D and QA}]",
        "utf-8",
    )
    title = r'Outlook for "50%_of #1" {\input{x} $ ^ ~ <β> }}.csv'
    exhibit = Exhibit("one-fig1", "one", title, "table", "A caption.")
    body = [tables.to_latex([["Log"], [title]]), *citing(["one-fig1", "undated"])]
    text = typeset(style, Citation(exhibit, "undated", tmp_path).bibtex(), body)
    assert "10.5555/made" in text and "R&D and QA" in text and "Meulen" in text
    assert text.count(r"{\input{x}") == 2
