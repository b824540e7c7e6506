"""Adding up verdicts, for the scorecard."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypeVar

from paperlib.publish.claims import GROUPS, MATTERS, OUTCOMES
from paperlib.publish.records import Exhibit, Judgement
from paperlib.publish.results import Results

_WORST_FIRST = ("differs", "consistent", "reconstructed", "reproduced")
_ABOUT_THE_PAPER = ("replication", "support")


Judged = TypeVar("Judged", Judgement, "ExhibitVerdict")


def by_outcome(judged: Iterable[Judged]) -> dict[str, list[Judged]]:
    """The claims or exhibits of each outcome that has any, in the book's order."""
    found = sorted(judged, key=lambda each: OUTCOMES.index(each.outcome))
    return {outcome: list(run) for outcome, run in groupby(found, lambda each: each.outcome)}


def _count(judged: Iterable[Judged]) -> dict[str, int]:
    return {outcome: len(found) for outcome, found in by_outcome(judged).items()}


def once(claims: Iterable[Judgement]) -> list[Judgement]:
    """Some claims, with one for each discrepancy, even if its first sign is elsewhere."""
    first: dict[str, Judgement] = {}
    for claim in claims:
        first.setdefault(claim.same_as or claim.id, claim)
    return list(first.values())


def tally(claims: Iterable[Judgement]) -> dict[str, int]:
    """How many claims have each outcome. A discrepancy that several show counts once."""
    return _count(claim for claim in claims if not claim.same_as)


def tally_of_part(claims: Iterable[Judgement]) -> dict[str, int]:
    return _count(once(claims))


def by_group(claims: list[Judgement]) -> dict[str, list[Judgement]]:
    """The claims of each group that has any."""
    groups = {group: [claim for claim in claims if claim.group == group] for group in GROUPS}
    return {group: found for group, found in groups.items() if found}


def tally_by_kind(claims: list[Judgement]) -> dict[str, dict[str, int]]:
    """A tally for each group, under its heading."""
    return {GROUPS[group]: tally(found) for group, found in by_group(claims).items()}


@dataclass(frozen=True)
class ExhibitVerdict:
    """The two answers for one of the paper's figures or tables."""

    exhibit: Exhibit
    verdict: str
    """The worst outcome among its checks. A picture is at best "redrawn": we never saw it."""
    claims: list[Judgement]
    """The checks of its numbers or its stated features."""
    note: str
    statements: list[Judgement] = field(default_factory=list)
    """What the paper concludes from it."""

    @property
    def outcome(self) -> str:
        return self.verdict


def exhibit_verdict(results: Results, exhibit: Exhibit) -> ExhibitVerdict:
    groups = by_group([claim for claim in results.claims if claim.exhibit == exhibit.id])
    checks = groups.get("replication", [])
    given = {claim.outcome for claim in checks}
    verdict = next((each for each in _WORST_FIRST if each in given), "unverifiable")
    if exhibit.kind in ("plot", "diagram") and verdict != "differs":
        verdict = "redrawn"
    note = results.published.notes.get(exhibit.id, "")
    return ExhibitVerdict(exhibit, verdict, checks, note, groups.get("support", []))


def exhibit_verdicts(results: Results) -> list[ExhibitVerdict]:
    """For each figure and table of the paper itself, in the paper's order."""
    shown = {exhibit.id: exhibit for exhibit in results.exhibits}
    published = results.published
    return [
        exhibit_verdict(results, shown[id]) for id in published.exhibits if published.number(id)
    ]


def exhibit_tally(results: Results) -> dict[str, int]:
    return _count(exhibit_verdicts(results))


@dataclass(frozen=True)
class Discrepancy:
    paper: str
    """The paper's label."""
    claim: Judgement
    repeats: list[Judgement]
    """Other claims that show the same."""
    matters: str | None


def discrepancies(results: Results) -> list[Discrepancy]:
    return [
        Discrepancy(
            paper=results.published.label,
            claim=claim,
            repeats=[other for other in results.claims if other.same_as == claim.id],
            matters=results.published.claims[claim.id].matters,
        )
        for claim in results.claims
        if claim.verdict == "differs" and claim.group in _ABOUT_THE_PAPER and not claim.same_as
    ]


def ranked(book: Mapping[str, Results]) -> dict[str, list[Discrepancy]]:
    """The discrepancies of all papers under a heading for how much they matter, worst first."""
    found = [each for results in book.values() for each in discrepancies(results)]
    headings = [*MATTERS.items(), (None, "They are not ranked")]
    groups = {text: [each for each in found if each.matters == key] for key, text in headings}
    return {heading: group for heading, group in groups.items() if group}
