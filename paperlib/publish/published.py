"""What each paper printed, from `data/published/`."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paperlib.errors import InputError
from paperlib.paths import ROOT
from paperlib.publish.claims import Claim
from paperlib.publish.contents import read_yaml
from paperlib.publish.records import Exhibit, Judgement


@dataclass(frozen=True)
class Erratum:
    place: str
    note: str
    see: str
    """The id of the claim or exhibit that shows it."""


class Published:
    """One file of `data/published/`. The reference for a chapter's authors has the format."""

    def __init__(self, chapter: str, root: Path = ROOT) -> None:
        self.chapter = chapter
        self.path = root / "data" / "published" / f"{chapter}.yml"
        content = read_yaml(self.path)
        try:
            self.label: str = content["label"]
            self.reference: str | None = content.get("reference")
            self.inputs: dict[str, Any] = content.get("inputs", {})
            self.exhibits = [self.id(name) for name in content["exhibits"]]
            self.notes = {self.id(name): note for name, note in content.get("notes", {}).items()}
            self._numbers = {self.id(k): v for k, v in content.get("numbers", {}).items()}
            self.errata = [
                Erratum(entry["place"], entry["note"], self.id(entry["see"]))
                for entry in content.get("errata", [])
            ]
            self.claims = {
                claim.id: claim
                for entry in content.get("claims", [])
                for claim in self._expand(**entry)
            }
        except (KeyError, TypeError) as error:
            raise InputError(f"{self.path} has a missing or unknown key: {error}") from None
        except ValueError as error:
            raise InputError(f"{self.path}: {error}") from None

    def id(self, name: str) -> str:
        """The whole id of an exhibit or claim, which the file names without the chapter."""
        return f"{self.chapter}-{name}"

    @property
    def tested_sentences(self) -> list[str]:
        """The ids of the claims that have a test, and no printed number."""
        return [id for id, claim in self.claims.items() if claim.testable and not claim.printed]

    def number(self, id: str) -> str | None:
        """The paper's own name for an exhibit, such as "Fig. 3"; None for one that we added."""
        if id in self._numbers:
            return self._numbers[id]
        plain = re.fullmatch(r"(fig|table)(\d+)", id.removeprefix(self.id("")))
        if not plain:
            return None
        word = "Fig." if plain[1] == "fig" else "Table"
        return f"{word} {plain[2]}"

    def label_of(self, id: str, results: Sequence[str] = ()) -> str:
        """What a caption starts with.

        `results` were made from other data or parameters, and are numbered as they come. Any other
        exhibit has the paper's number, or one that counts our additions in the order of the file.
        """
        if id in results:
            return f"Result {results.index(id) + 1}"
        added = [each for each in self.exhibits if not self.number(each)]
        if id in added:
            return f"Exhibit {added.index(id) + 1}"
        return self.number(id) or ""

    def _expand(
        self,
        rows: dict[Any, str] | None = None,
        but: dict[str, list[Any]] | None = None,
        **entry: Any,
    ) -> Iterator[Claim]:
        """An entry with `rows` is one claim per row; `but` lists rows with other verdicts."""
        for key in ("id", "exhibit", "same_as"):
            if key in entry:
                entry[key] = self.id(entry[key])
        if rows is None:
            yield Claim(paper=self.chapter, **entry)
            return
        exceptions = {row: verdict for verdict, listed in (but or {}).items() for row in listed}
        for row, printed in rows.items():
            own = {
                "id": f"{entry['id']}-{row}",
                "says": entry["says"].format(row),
                "expect": exceptions.get(row, entry["expect"]),
            }
            yield Claim(paper=self.chapter, printed=printed, **entry | own)

    def missing(self, claims: list[Judgement], exhibits: list[Exhibit]) -> list[str]:
        """What is absent from the results, doubled in them, or not listed in this file."""
        judged = [claim.id for claim in claims]
        shown = [exhibit.id for exhibit in exhibits]
        links = [erratum.see for erratum in self.errata] + list(self.notes)
        for claim in self.claims.values():
            links += filter(None, [claim.exhibit, claim.same_as])
        known = {*self.claims, *self.exhibits}
        return [
            *(f"{id} appears twice" for id, n in Counter(judged + shown).items() if n > 1),
            *(f"exhibit {id} is missing" for id in self.exhibits if id not in shown),
            *(f"exhibit {id} is not listed" for id in shown if id not in self.exhibits),
            *(f"claim {id} is missing" for id in self.claims if id not in judged),
            *(f"{id} is referred to but does not exist" for id in links if id not in known),
        ]

    def unexpected(self, claims: list[Judgement]) -> list[Judgement]:
        """The claims whose verdict is not the one in this file."""
        listed = [claim for claim in claims if claim.id in self.claims]
        return [claim for claim in listed if claim.verdict != self.claims[claim.id].expect]
