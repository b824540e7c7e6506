"""What each paper printed, from `data/published/`, and the rule that gives a verdict."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from paperlib.errors import BuildError, InputError
from paperlib.paths import ROOT

VERDICTS = ("reproduced", "consistent", "differs", "unverifiable")
Record = dict[str, Any]


def read_yaml(path: Path) -> Any:
    try:
        text = path.read_text(encoding="utf-8")
        return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"{path} cannot be read: {error}") from None


def _range(low: float | None, high: float | None) -> str:
    a, b = (f"{Decimal(str(x or 0)):f}".replace("-", "−") for x in (low, high))
    if low is None or high is None:
        return f"at most {b}" if low is None else f"at least {a}"
    return f"exactly {low:,.10g}" if low == high else f"{a} to {b}"


@dataclass(frozen=True)
class Claim:
    """A printed number, a sentence with the test that it must pass, or neither: unverifiable."""

    id: str
    paper: str
    place: str
    says: str
    reason: str
    """Why the tolerance or the test is what it is; for an unverifiable claim, what is missing."""
    expect: str
    exhibit: str | None = None
    printed: str | None = None
    at_least: float | None = None
    at_most: float | None = None
    digits: int | None = None
    """How many decimals of our value to show. By default one more than were printed."""

    def judge(self, ours: float | None, error: float = 0) -> Record:
        """Compare. `error` is the computed Monte Carlo or input-rounding error of a number."""
        testable = self.printed is not None or (self.at_least, self.at_most) != (None, None)
        if testable == (ours is None) or (ours is not None and not math.isfinite(ours + error)):
            raise BuildError(
                f"claim {self.id} needs {'a finite' if testable else 'no'} value: {ours}"
            )
        published: Any = self.says
        tolerance: Any = None
        verdict, test, digits = "unverifiable", "", self.digits or 0
        if ours is not None and self.printed is not None:
            decimals = -int(Decimal(self.printed).as_tuple().exponent)
            published, half = float(self.printed), 0.5 * 10.0**-decimals
            digits = decimals + 1 if self.digits is None else self.digits
            gap = abs(ours - published) * (1 - 1e-9)
            verdict = (
                "reproduced" if gap <= half else "consistent" if gap <= half + error else "differs"
            )
            tolerance = float(f"{half + error:.2g}")
            test = f"within {Decimal(str(tolerance)):f}"
        elif ours is not None:
            low = -math.inf if self.at_least is None else self.at_least
            high = math.inf if self.at_most is None else self.at_most
            verdict = "reproduced" if low <= ours <= high else "differs"
            tolerance = test = _range(self.at_least, self.at_most)
        shown = None if ours is None else round(float(ours), digits) + 0.0  # no negative zero
        return dict(
            id=self.id, paper=self.paper, exhibit=self.exhibit, published=published, ours=shown,
            tolerance=tolerance, verdict=verdict, place=self.place, says=self.says,
            printed=self.printed, shown="" if shown is None else f"{shown:,.{max(digits, 0)}f}",
            test=test, reason=self.reason,
        )  # fmt: skip


class Published:
    """One file of `data/published/`. The guide's page on adding a paper gives the format."""

    def __init__(self, chapter: str, root: Path = ROOT) -> None:
        path = root / "data" / "published" / f"{chapter}.yml"
        content = read_yaml(path)
        try:
            self.chapter, self.label = chapter, content["label"]
            self.reference: str | None = content.get("reference")
            self.inputs: Record = content.get("inputs", {})
            self.errata: list[Record] = content.get("errata", [])
            self.exhibits = [f"{chapter}-{name}" for name in content["exhibits"]]
            self._numbers: dict[str, str] = content.get("numbers", {})
            entries = content.get("claims", [])
            self.claims = {claim.id: claim for entry in entries for claim in self._expand(**entry)}
        except (KeyError, TypeError) as error:
            raise InputError(f"{path} has a missing or unknown key: {error}") from None

    def number(self, id: str) -> str | None:
        """The paper's own name for an exhibit, such as "Fig. 3"; None for one that we added."""
        plain = re.fullmatch(r"(fig|table)(\d+)", id)
        usual = f"{'Fig.' if plain[1] == 'fig' else 'Table'} {plain[2]}" if plain else None
        return self._numbers.get(id, usual)

    def _expand(
        self, rows: Record | None = None, but: Record | None = None, **entry: Any
    ) -> Iterator[Claim]:
        """An entry with `rows` is one claim a row; `but` lists rows with other verdicts."""
        entry |= {key: f"{self.chapter}-{entry[key]}" for key in ("id", "exhibit") if key in entry}
        if rows is None:
            yield Claim(paper=self.chapter, **entry)
        for row, printed in (rows or {}).items():
            expect = next(
                (v for v, listed in (but or {}).items() if row in listed), entry["expect"]
            )
            own = dict(id=f"{entry['id']}-{row}", says=entry["says"].format(row), expect=expect)
            yield Claim(paper=self.chapter, printed=printed, **entry | own)

    def check(self, claims: list[Record], exhibits: list[Record]) -> list[str]:
        """Everything in which a notebook's results depart from this file."""
        verdicts, shown = {c["id"]: c for c in claims}, [e["id"] for e in exhibits]
        ids = [c["id"] for c in claims] + shown
        problems = [f"{i} appears twice" for i in sorted(set(ids)) if ids.count(i) > 1]
        problems += [f"exhibit {i} is missing" for i in self.exhibits if i not in shown]
        problems += [f"exhibit {i} is not listed" for i in shown if i not in self.exhibits]
        for claim in self.claims.values():
            if claim.id not in verdicts:
                problems.append(f"claim {claim.id} is missing")
            elif (found := verdicts[claim.id])["verdict"] != claim.expect:
                problems.append(
                    f"claim {claim.id} is '{found['verdict']}', expected '{claim.expect}' "
                    f"(paper {claim.printed or found['test']}, ours {found['shown']})"
                )
        links = [f"{self.chapter}-{erratum['see']}" for erratum in self.errata]
        links += [claim.exhibit for claim in self.claims.values() if claim.exhibit]
        known = {*self.claims, *self.exhibits}
        return problems + [
            f"{i} is referred to but does not exist" for i in links if i not in known
        ]
