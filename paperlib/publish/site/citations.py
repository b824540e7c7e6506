"""Citing the book, its exhibits, their papers and the data sets: as BibTeX, text or CSL-JSON."""

import difflib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from pybtex.database import Entry

from paperlib import __version__
from paperlib.errors import InputError
from paperlib.paths import ROOT
from paperlib.publish.records import Exhibit, Json
from paperlib.publish.results import Results, stored
from paperlib.publish.site import bibliography, metadata
from paperlib.publish.site.bibliography import NO_DATE, VERBATIM, Name, listed, to_latex, to_text
from paperlib.publish.site.metadata import Book, site_url

FORMATS = ("bibtex", "text", "csl")
BOOK = "paperlib"
"""The id and key of the book as a whole."""
EVERYTHING = "citations.bib"
"""The file at the top of the site that has every entry."""

LETTERS = 26
_OUT_OF_LETTERS = f"""\
% The book's entries share their author and year, so an author-year style adds a letter to each.
% plainnat and apalike have only {LETTERS}. To cite more of them in one manuscript, use biblatex,
% a numeric style such as plain, or a style that goes on to "aa".

"""
_CSL_TYPES = {
    "article": "article-journal",
    "book": "book",
    "inbook": "chapter",
    "incollection": "chapter",
    "inproceedings": "paper-conference",
    "mastersthesis": "thesis",
    "phdthesis": "thesis",
    "techreport": "report",
    "unpublished": "manuscript",
}
_CSL_FIELDS = {
    "title": "title",
    "journal": "container-title",
    "booktitle": "container-title",
    "volume": "volume",
    "number": "number",
    "pages": "page",
    "institution": "publisher",
    "school": "publisher",
    "publisher": "publisher",
    "note": "note",
    "doi": "DOI",
    "url": "URL",
}


def filled(record: Json) -> Json:
    return {key: value for key, value in record.items() if value}


def _csl_name(name: Name) -> Json:
    if not name.given:
        return {"literal": str(name)}
    parts = {"family": name.family, "given": name.given, "suffix": name.suffix}
    return filled(parts | {"non-dropping-particle": name.particle})


def _csl_date(year: str) -> Json | None:
    if year == NO_DATE:
        return None  # a style then prints its own words for that
    return {"date-parts": [[int(year)]]} if year.isdecimal() else {"literal": year}


@dataclass(frozen=True)
class Paper:
    """An entry of `book/references.bib`."""

    id: str
    entry: Entry

    @classmethod
    def named(cls, key: str, root: Path) -> Self:
        for id, entry in bibliography.references(root).items():
            if id.lower() == key.lower():  # as in BibTeX
                return cls(id, entry)
        raise InputError(f"book/references.bib has no entry {key!r}")

    def _field(self, name: str) -> str:
        value = self.entry.fields.get(name, "")
        return value if name in VERBATIM else to_text(value)

    def _names(self, role: str) -> list[Name]:
        return [Name.of(person) for person in self.entry.persons.get(role, [])]

    def text(self) -> str:
        names = listed(self._names("author") or self._names("editor"))
        details = [f"{names} ({self._field('year')})".strip()]
        if title := self._field("title"):
            details.append(f"“{title}”")
        details.append(f"{self._field('journal')} {self._field('volume')}".strip())
        rest = ("booktitle", "institution", "school", "publisher", "number", "pages", "note")
        details += map(self._field, rest)
        if doi := self._field("doi"):
            details.append(f"doi:{doi}")
        return ", ".join(filter(None, details)).removesuffix(".")

    def csl(self) -> Json:
        item: Json = {"id": self.id, "type": _CSL_TYPES.get(self.entry.type, "document")}
        item |= {to: self._field(name) for name, to in _CSL_FIELDS.items() if self._field(name)}
        if self.entry.type == "article":
            item["issue"] = item.pop("number", "")
        for role in ("author", "editor"):
            item[role] = [_csl_name(name) for name in self._names(role)]
        item["issued"] = _csl_date(self._field("year"))
        return filled(item)


class Source(Paper):
    """A reference that is cited for itself, or a data set under the entry of its collectors."""


@dataclass(frozen=True)
class Ours:
    """The book, or one of its exhibits."""

    id: str
    title: str
    book: Book
    url: str
    remark: str = ""
    """Which exhibit it is, and where it comes from."""

    @property
    def _container(self) -> str:
        return "" if self.id == BOOK else self.book.title

    @property
    def _names(self) -> list[Name]:
        return [author.name for author in self.book.authors]

    def _note(self, doi: str = "") -> str:
        parts = [f"Version {__version__}", doi and f"doi:{doi}", self.remark]
        return ", ".join(filter(None, parts))

    def text(self) -> str:
        title = f"“{self.title}”. In {self._container}" if self._container else self.title
        words = f"{listed(self._names)} ({self.book.year}). {title}. {self._note()}."
        return " ".join(filter(None, [words, self.book.doi_url, self.url]))

    @property
    def entry(self) -> Entry:
        fields = {
            "title": f"{{{to_latex(self.title)}}}",  # the braces keep its capitals
            "howpublished": to_latex(self._container),
            "year": self.book.year,
            "note": to_latex(self._note(self.book.doi)),  # BibTeX's styles skip a @misc's `doi`
            "doi": self.book.doi,
            "url": self.url,
        }
        return Entry("misc", filled(fields), {"author": [name.person() for name in self._names]})

    def csl(self) -> Json:
        item = {
            "id": self.id,
            "type": "figure" if self._container else "book",
            "title": self.title,
            "container-title": self._container,
            "author": [_csl_name(name) for name in self._names],
            "issued": _csl_date(self.book.year),
            "version": __version__,
            "note": self._note(),
            "DOI": self.book.doi,
            "URL": self.url,
        }
        return filled(item)


Work = Paper | Ours


def _written(works: Iterable[Work], format: str) -> str:
    """Each work once."""
    if format not in FORMATS:
        raise InputError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    once = {work.id: work for work in works}.values()
    ours = [work for work in once if isinstance(work, Ours)]
    if format == "bibtex":
        remark = _OUT_OF_LETTERS if len(ours) > LETTERS else ""
        return remark + bibliography.to_bibtex({work.id: work.entry for work in once})
    if format == "csl":
        return json.dumps([work.csl() for work in once], indent=2, ensure_ascii=False) + "\n"
    alone = [work for work in once if type(work) is not Paper]  # an exhibit's text names its paper
    return "\n\n".join(work.text() for work in alone) + "\n"


class Citation:
    """One exhibit and its source.

    `rerun` marks one that was made with other data or parameters. It is another work than the
    book's, so its key ends with `run`, which stands for those inputs.
    """

    def __init__(
        self,
        exhibit: Exhibit,
        reference: str | None,
        root: Path = ROOT,
        rerun: bool = False,
        run: str = "rerun",
    ) -> None:
        book = metadata.book(root)
        papers = [Paper.named(reference, root)] if reference else []
        remark = f"exhibit {exhibit.id}"
        url = f"{site_url()}/exhibits/{exhibit.id}.html" if site_url() else book.url
        if rerun:
            remark += ", rerun with other data or parameters"
            url = ""
        if papers:
            link = "Builds on" if rerun or not exhibit.number else f"Reproduces {exhibit.number} of"
            remark += f". {link} {papers[0].text()}"
        key = f"{exhibit.id}-{run}" if rerun else exhibit.id
        self.works: list[Work] = [Ours(key, exhibit.title, book, url, remark), *papers]

    def text(self) -> str:
        return _written(self.works, "text")

    def bibtex(self) -> str:
        """Two entries: the exhibit's, and the paper's."""
        return _written(self.works, "bibtex")

    def csl(self) -> str:
        return _written(self.works, "csl")


def _citable(results: Mapping[str, Results], root: Path) -> dict[str, list[Work]]:
    """What to cite for each id."""
    book = metadata.book(root)
    works: dict[str, list[Work]] = {BOOK: [Ours(BOOK, book.title, book, site_url() or book.url)]}
    for chapter in results.values():
        for exhibit in chapter.exhibits:
            works[exhibit.id] = Citation(exhibit, chapter.published.reference, root).works
    return works


def _sources() -> dict[str, list[Work]]:
    from paperlib.failures import bundled  # which imports numpy

    papers = bibliography.references(ROOT)
    entries = dict(papers)
    for name, (key, note) in bundled.credits().items():
        fields = {**papers[key].fields, "note": to_latex(note)}
        entries[name] = Entry(papers[key].type, fields, papers[key].persons)
    return {key: [Source(key, entry)] for key, entry in entries.items()}


def everything(results: Mapping[str, Results], format: str = "bibtex", root: Path = ROOT) -> str:
    """The book, every exhibit and every reference."""
    ours = [works[0] for works in _citable(results, root).values()]
    papers = [Paper(key, entry) for key, entry in bibliography.references(root).items()]
    return _written([*ours, *papers], format)


def cite(id: str | Iterable[str], format: str = "bibtex") -> str:
    """The citations for one id or several, with each entry once."""
    known = _citable(stored(), ROOT)
    ids = [id] if isinstance(id, str) else list(id)
    if not known.keys() >= set(ids):
        known |= _sources()
    for each in ids:
        if each not in known:
            nearest = difflib.get_close_matches(each.lower(), known, n=4, cutoff=0)
            raise InputError(f"unknown id {each!r}; the nearest ids are {', '.join(nearest)}")
    return _written([work for each in ids for work in known[each]], format)
