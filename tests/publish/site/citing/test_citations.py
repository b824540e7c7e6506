"""Citations, from any CITATION.cff and any reference. The names and DOIs here are made up."""

import json

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from pybtex.database import parse_string

from paperlib.errors import InputError
from paperlib.failures import catalogue, counted_catalogue, load
from paperlib.paths import ROOT
from paperlib.publish.records import Exhibit
from paperlib.publish.results import stored
from paperlib.publish.site import bibliography, metadata
from paperlib.publish.site.bibliography import Name
from paperlib.publish.site.citations import Citation, cite, everything

PLAIN = "title: A Book\nauthors: [{name: The team}]\n"
DOI = "10.5555/a_b.12"


def figure(title="A figure"):
    return Exhibit("one-fig1", "one", title, "plot", "A caption.", number="Fig. 1")


def entries(citation):
    return parse_string(citation.bibtex(), "bibtex").entries


def test_several_ids_give_each_entry_once():
    ids = ["ruggeri-fig1", "ruggeri-fig2", "brazenas-fig1", "ruggeri-fig1", "paperlib"]
    keys = ["ruggeri-fig1", "ruggeri2007", "ruggeri-fig2", "brazenas-fig1", "brazenas", "paperlib"]
    assert list(parse_string(cite(ids), "bibtex").entries) == keys
    assert [item["id"] for item in json.loads(cite(ids, "csl"))] == keys
    assert len(cite(ids, "text").split("\n\n")) == 4


def test_the_file_of_everything_has_every_key_a_year_in_each_and_only_ascii():
    results = stored()
    text = everything(results)
    found = parse_string(text, "bibtex").entries
    exhibits = {exhibit.id for chapter in results.values() for exhibit in chapter.exhibits}
    assert set(found) == {"paperlib", *exhibits, *bibliography.references(ROOT)}
    assert all(entry.fields["year"] for entry in found.values())
    assert found["brazenas"].fields["year"] == found["barraza_ngram"].fields["year"] == "n.d."
    assert text.isascii() and "plainnat" in text.partition("@")[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("ruggeri-fig1 ruggeri-fig2", 0, "@misc{ruggeri-fig2,"),
        ("--all --format csl", 0, '"id": "musa1979"'),
        ("ruggeri-fig1 rugeri-fig2", 2, "nearest ids are ruggeri-fig2"),
        ("ruggeri-fig1 --format ris", 2, "the formats are"),
        ("", 2, "give either ids"),
    ],
)
def test_the_command(cli, words, status, said):
    done = cli("cite", *words.split())
    assert done.returncode == status and said in (done.stderr if status else done.stdout)
    assert not (status and done.stdout)


@pytest.mark.parametrize(
    ("author", "bibtex", "text"),
    [
        ({"family-names": "Doe", "given-names": "Jo Ann"}, "Doe, Jo Ann", "Jo Ann Doe"),
        (
            {"family-names": "Meulen", "given-names": "Néstor", "name-particle": "van der"},
            r"van der Meulen, N{\'e}stor",
            "Néstor van der Meulen",
        ),
        (
            {"family-names": "Doe", "given-names": "Émile", "name-suffix": "Jr."},
            r"Doe, Jr., {\'E}mile",
            "Émile Doe Jr.",
        ),
        ({"family-names": "Ruiz Gil", "given-names": "Ana"}, "Ruiz Gil, Ana", "Ana Ruiz Gil"),
        ({"family-names": "王", "given-names": "明"}, "王, 明", "明 王"),
        ({"family-names": "Doe"}, "{Doe}", "Doe"),
        ({"given-names": "Sukarno"}, "{Sukarno}", "Sukarno"),
        ({"alias": "j_doe"}, r"{j\_doe}", "j_doe"),
        ({"name": "R&D and QA, Inc."}, r"{R\&D and QA, Inc.}", "R&D and QA, Inc."),
    ],
)
def test_an_author_of_each_kind(sources, author, bibtex, text):
    cff = {"title": "A Book", "authors": [author, {"name": "The team"}]}
    citation = Citation(figure(), None, sources(yaml.safe_dump(cff)))
    assert f"author = {{{bibtex} and {{The team}}}}" in citation.bibtex()
    assert citation.text().startswith(f"{text} and The team (n.d.).")
    assert len(json.loads(citation.csl())[0]["author"]) == 2


def test_yaml_does_not_turn_a_name_into_something_else(sources):
    root = sources("title: 1984\nauthors: [{family-names: No, given-names: On}]")
    assert Citation(figure(), None, root).text().startswith("On No (n.d.). “A figure”. In 1984.")


@pytest.mark.parametrize(
    "date", ["2031-02-03", '"2031-02-03"', "'2031-02-03'", "2031-02-03T10:00Z"]
)
def test_a_date_quoted_or_not(sources, date):
    citation = Citation(figure(), None, sources(f"{PLAIN}date-released: {date}"))
    assert entries(citation)["one-fig1"].fields["year"] == "2031"
    assert json.loads(citation.csl())[0]["issued"] == {"date-parts": [[2031]]}


def test_nothing_is_invented(sources):
    citation = Citation(figure(), None, sources(PLAIN))
    assert set(entries(citation)["one-fig1"].fields) == {"title", "howpublished", "year", "note"}
    assert not {"issued", "DOI", "URL"} & set(json.loads(citation.csl())[0])


@pytest.mark.parametrize(
    "line",
    [
        f"doi: {DOI}",
        f"doi: https://doi.org/{DOI}",
        f"doi: 'doi:{DOI}'",
        f"identifiers: [{{type: other, value: x}}, {{type: doi, value: {DOI}}}]",
    ],
)
@pytest.mark.parametrize("rerun", [False, True])
def test_a_doi_flows_into_every_format(sources, line, rerun):
    citation = Citation(figure(), "ruggeri2007", sources(PLAIN + line), rerun)
    assert entries(citation)["one-fig1-rerun" if rerun else "one-fig1"].fields["doi"] == DOI
    assert "doi" not in entries(citation)["ruggeri2007"].fields
    assert citation.text().endswith(f" https://doi.org/{DOI}\n")
    assert json.loads(citation.csl())[0]["DOI"] == DOI


def test_an_address_is_not_escaped_and_a_rerun_has_none(sources, monkeypatch):
    monkeypatch.setenv("PAPERLIB_SITE_URL", "https://example.org/~jo/my_book%201/")
    root = sources(PLAIN)
    url = "https://example.org/~jo/my_book%201/exhibits/one-fig1.html"
    assert entries(Citation(figure(), None, root))["one-fig1"].fields["url"] == url
    assert "example.org" not in Citation(figure(), None, root, rerun=True).bibtex()


@pytest.mark.parametrize(
    ("cff", "cause"),
    [
        ("", "needs a title and authors"),
        ("title: [", "CITATION.cff"),
        ("title: A\nauthors: []", "needs a title and authors"),
        ("title: A\nauthors: [Jo Doe]", "needs family-names"),
        ("title: A\nauthors: [{email: jo@example.org}]", "none of family-names"),
        ("title: [A]\nauthors: [{name: B}]", "title must be text"),
        (PLAIN + "date-released: 2031-13-01", "YYYY-MM-DD"),
        (PLAIN + "doi: to come", "not a DOI"),
        (PLAIN + "url: example.org", "https://"),
    ],
)
def test_a_bad_citation_file_is_named_with_its_cause(sources, cff, cause):
    with pytest.raises(InputError, match=cause) as raised:
        metadata.book(sources(cff))
    assert "CITATION.cff" in str(raised.value)


def test_a_reference_keeps_its_names_and_its_latex(sources):
    reference = r"""
    @inproceedings{Made_up, author = {van der Meulen, N{\'e}stor and {R\&D Lab} and Jo M\"uller},
      title = {50\% of \emph{{Bayes}} \& $n_1$}, doi = {10.5555/x_1}, crossref = {all}}
    @proceedings{all, booktitle = {Meetings}, date = {1999-05}, editor = {Doe, Jr., Al}}"""
    citation = Citation(figure(), "made_up", sources(PLAIN, reference))
    said = "Néstor van der Meulen, R&D Lab and Jo Müller (1999), “50% of Bayes & $n_1$”, Meetings"
    assert said in citation.text()
    assert r"title = {50\% of \emph{{Bayes}} \& $n_1$}" in citation.bibtex()
    assert r"author = {van der Meulen, N{\'e}stor and {R\&D Lab} and" in citation.bibtex()
    assert "crossref" not in citation.bibtex() and "doi = {10.5555/x_1}" in citation.bibtex()
    paper = json.loads(citation.csl())[1]
    name = {"family": "Meulen", "given": "Néstor", "non-dropping-particle": "van der"}
    assert paper["author"][:2] == [name, {"literal": "R&D Lab"}]
    assert paper["editor"] == [{"family": "Doe", "given": "Al", "suffix": "Jr."}]


@pytest.mark.parametrize(("year", "issued"), [("", None), ("in press", {"literal": "in press"})])
def test_a_reference_with_no_author_and_no_plain_year(sources, year, issued):
    citation = Citation(figure(), "x", sources(PLAIN, f"@misc{{x, title={{T}}, year={{{year}}}}}"))
    assert entries(citation)["x"].fields["year"] == (year or "n.d.")
    assert json.loads(citation.csl())[1].get("issued") == issued


@pytest.mark.parametrize(
    ("reference", "cause"), [("", "has no entry 'x'"), ("@misc{x, title = {", "cannot be read")]
)
def test_a_missing_or_broken_reference_is_bad_input(sources, reference, cause):
    with pytest.raises(InputError, match=cause):
        Citation(figure(), "x", sources(PLAIN, reference))


@given(st.text(min_size=1) | st.text('{}\\"%#&_~^$@,= \né', min_size=1))
def test_any_title_stays_inside_its_field(title):
    found = entries(Citation(figure(title), "ruggeri2007"))
    assert list(found) == ["one-fig1", "ruggeri2007"]
    assert "exhibit one-fig1" in found["one-fig1"].fields["note"]


@pytest.mark.parametrize(
    "family", ["Brăzėnas", "Valakevičius", "Øst-Weiß", "O'Neil", "Łoś", "Çelik"]
)
def test_a_name_survives_latex(family):
    name = Name(family, "Zoë É.")
    assert str(name.person()).isascii() and Name.of(name.person()) == name


def test_a_data_set_is_cited_under_its_source():
    names = [*catalogue(), *counted_catalogue()]
    entries = parse_string(cite(names), "bibtex").entries
    assert list(entries) == names
    for name, entry in entries.items():
        source = {"ntds": "Jelinski", "tomcat": "Okamura"}.get(name.partition("-")[0], "Musa")
        assert entry.persons["author"][0].last_names == [source]
        assert f"Data set {load(name).name}," in entry.fields["note"]


def test_a_data_set_in_every_format():
    text = cite(["sys1", "paperlib"], "text")
    assert text.startswith("John D. Musa (1979)") and "The paperlib contributors" in text
    (item,) = json.loads(cite("sys1", "csl"))
    assert (item["id"], item["author"][0]["family"]) == ("sys1", "Musa")
    assert "Data set" not in cite("musa1979") and "{musa1979," in cite("musa1979")
