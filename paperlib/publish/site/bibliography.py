"""Names and BibTeX entries, between plain text and LaTeX. pybtex reads and splits them."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self

import latexcodec  # noqa: F401 (registers the codec "ulatex")
from pybtex.database import BibliographyData, Entry, Person, parse_file
from pybtex.exceptions import PybtexError

from paperlib.errors import InputError
from paperlib.publish.display.tables import latex_text

NO_DATE = "n.d."
VERBATIM = ("url", "doi", "eprint")
"""Fields that hold no LaTeX."""

_LATEX: Any = codecs.lookup("ulatex")
"""From text to text, unlike the codecs that the type checker knows."""
# BibTeX counts braces even when they are escaped, and babel may make a command of a quote.
_SPELLED = {"{": r"\textbraceleft{}", "}": r"\textbraceright{}", '"': "''"}


def _in_ascii(latex: str) -> str:
    """With each accented letter as one group, which BibTeX needs to sort and abbreviate it."""

    def command(found: re.Match[str]) -> str:
        try:
            written = _LATEX.encode(found[0])[0]
        except UnicodeEncodeError:
            return found[0]  # LaTeX has no command for it, but XeLaTeX and LuaLaTeX take it
        return f"{{{written}}}" if found[0].isalpha() or written[-1].isalpha() else written

    return re.sub(r"[^\x00-\x7f]", command, unicodedata.normalize("NFC", latex))


def to_latex(text: str) -> str:
    r"""Text as the value of a field.

    >>> print(to_latex("Néstor & {co"))
    N{\'e}stor \& \textbraceleft{}co
    """
    return _in_ascii("".join(_SPELLED.get(letter) or latex_text(letter) for letter in text))


def to_text(latex: str) -> str:
    r"""The value of a field as text.

    >>> to_text(r"N{\'e}stor on \emph{{Bayes}}, 360--369")
    'Néstor on Bayes, 360–369'
    """
    decoded = _LATEX.decode(re.sub(r"(?<!\\)%", r"\\%", latex))[0]
    return re.sub(r"\\(?:emph|text[a-z]{2}|url)\s*(?=\{)|[{}]", "", decoded)


@dataclass(frozen=True)
class Name:
    """A person or an organisation, in plain text."""

    family: str
    """Or the whole name, if it has no parts."""
    given: str = ""
    particle: str = ""
    """Such as "van der"."""
    suffix: str = ""
    """Such as "Jr."."""

    @classmethod
    def of(cls, person: Person) -> Self:
        return cls(
            family=to_text(" ".join(person.last_names)),
            given=to_text(" ".join(person.bibtex_first_names)),
            particle=to_text(" ".join(person.prelast_names)),
            suffix=to_text(" ".join(person.lineage_names)),
        )

    def __str__(self) -> str:
        return " ".join(filter(None, [self.given, self.particle, self.family, self.suffix]))

    @property
    def inverted(self) -> str:
        """As in "van der Meulen, Néstor, Jr."."""
        surname = f"{self.particle} {self.family}".strip()
        return ", ".join(filter(None, [surname, self.given, self.suffix]))

    def person(self) -> Person:
        def part(text: str, whole: bool = False) -> str:
            if text and (whole or re.search(r",|\band\b", text, re.I)):  # BibTeX would split it
                return f"{{{to_latex(text)}}}"
            return to_latex(text)

        return Person(
            first=part(self.given),
            prelast=part(self.particle),
            last=part(self.family, whole=not self.given),
            lineage=part(self.suffix),
        )


def listed(names: Iterable[Name]) -> str:
    """Names as a sentence has them.

    >>> listed([Name("Ruggeri", "F."), Name("Soyer", "R."), Name("others")])
    'F. Ruggeri, R. Soyer and others'
    """
    words = [str(name) for name in names]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def _standing_alone(entry: Entry, entries: BibliographyData) -> Entry:
    """With a year, with what it inherits, and in ASCII where LaTeX allows."""
    fields = {name.lower(): value for name, value in entry.fields.items()}
    persons = {role.lower(): people for role, people in entry.persons.items()}
    if parent := entries.entries.get(fields.pop("crossref", "")):
        fields = {name.lower(): value for name, value in parent.fields.items()} | fields
        persons = {role.lower(): people for role, people in parent.persons.items()} | persons
    dated = re.match(r"\d{4}", fields.get("date", ""))
    fields["year"] = fields.get("year") or (dated[0] if dated else NO_DATE)
    return Entry(
        entry.type,
        {name: value if name in VERBATIM else _in_ascii(value) for name, value in fields.items()},
        {role: [Person(_in_ascii(str(p))) for p in people] for role, people in persons.items()},
    )


@cache
def references(root: Path) -> dict[str, Entry]:
    """The entries of `book/references.bib`, by their keys."""
    path = root / "book" / "references.bib"
    try:
        found = parse_file(path, encoding="utf-8")
    except PybtexError as error:
        raise InputError(f"{path} cannot be read: {error}") from None
    return {key: _standing_alone(entry, found) for key, entry in found.entries.items()}


def to_bibtex(entries: dict[str, Entry]) -> str:
    """Entries whose fields are LaTeX already, as a .bib file. pybtex would escape them again."""
    written = []
    for key, entry in entries.items():
        names = {role: " and ".join(map(str, people)) for role, people in entry.persons.items()}
        fields = [f"    {name} = {{{value}}}" for name, value in {**names, **entry.fields}.items()]
        written.append(",\n".join([f"@{entry.type}{{{key}", *fields]) + "\n}\n")
    return "\n".join(written)
