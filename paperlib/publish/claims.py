"""A claim of a paper, and the rule that gives its verdict."""

import math
from dataclasses import dataclass
from decimal import Decimal

from paperlib.digits import formatted, plain
from paperlib.errors import BuildError
from paperlib.publish.formatting import fill
from paperlib.publish.records import Judgement

VERDICTS = ("reproduced", "consistent", "differs", "unverifiable")
KINDS = ("computed", "reconstruction", "sentence", "input")
GROUPS = {
    "replication": "Did we get its numbers, formulas and stated features?",
    "support": "Do the data support its statements?",
    "addition": "Our own additions",
    "input": "Inputs copied from the paper",
    "garbled": "Garbled in our copy",
}
"""Where the scorecard counts a claim. Only the first two judge the paper."""
_ON_EVIDENCE = dict(
    zip(VERDICTS, ("supported", "not rejected", "rejected", "undecided"), strict=True)
)
_WORDS = {
    "support": _ON_EVIDENCE,
    "addition": _ON_EVIDENCE,
    "input": {"reproduced": "copied"},
    "garbled": {"unverifiable": "garbled"},
    "reconstruction": {"reproduced": "reconstructed"},
}
"""What the book calls a verdict in a group or kind, where that is not the verdict's own name."""
OUTCOMES = (
    *("reproduced", "redrawn", "reconstructed", "consistent", "differs", "unverifiable"),
    *_ON_EVIDENCE.values(),
    *("copied", "garbled"),
)
MATTERS = {
    "conclusion": "They change a conclusion",
    "number": "They change a number or a method, but no conclusion",
    "wording": "They concern a misprint in a formula, or a remark",
}
"""How much a discrepancy matters, the most serious first."""


@dataclass(frozen=True)
class _Result:
    verdict: str
    tolerance: float | str | None = None
    test: str = ""
    finding: str = ""
    """With `{ours}` for our value."""


@dataclass(frozen=True)
class Claim:
    """A printed number, a statement with the test that it must pass, or neither: unverifiable.

    The reference for a chapter's authors explains the fields.
    """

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
    finding: str | None = None
    kind: str | None = None
    passes: str = "reproduced"
    otherwise: str = "differs"
    differs_above: float | None = None
    differs_below: float | None = None
    same_as: str | None = None
    matters: str | None = None
    group: str = "replication"

    def __post_init__(self) -> None:
        if self.kind == "input":
            object.__setattr__(self, "group", "input")
        choices = {
            "expect": VERDICTS,
            "passes": VERDICTS,
            "otherwise": VERDICTS,
            "kind": KINDS,
            "matters": MATTERS,
            "group": GROUPS,
        }
        for key, allowed in choices.items():
            if getattr(self, key) not in (None, *allowed):
                raise ValueError(f"{key} of {self.id} must be one of {', '.join(allowed)}")

    @property
    def testable(self) -> bool:
        return self.printed is not None or self.at_least is not None or self.at_most is not None

    def outcome(self, verdict: str) -> str:
        """The book's word for a verdict on this claim."""
        words = _WORDS.get(self.group) or _WORDS.get(self.kind or "", {})
        return words.get(verdict, verdict)

    def judge(self, ours: float | None, error: float = 0) -> Judgement:
        """Compare. `error` is the computed Monte Carlo or input-rounding error of a number."""
        if not self.testable:
            if ours is not None:
                raise BuildError(f"claim {self.id} needs no value: {ours}")
            return self._judgement(None, _Result("unverifiable"))
        if ours is None or not math.isfinite(ours + error):
            raise BuildError(f"claim {self.id} needs a finite value: {ours}")
        if self.printed is None:
            return self._judgement(ours, self._as_sentence(ours))
        return self._judgement(ours, self._as_number(float(self.printed), ours, error))

    def undecided(self) -> Judgement:
        """For a rerun whose settings give no value, as one MCMC chain gives no R-hat."""
        finding = "The settings of this run give no value to judge."
        return self._judgement(None, _Result("unverifiable", finding=finding))

    @property
    def _decimals_printed(self) -> int:
        return -int(Decimal(self.printed or 0).as_tuple().exponent)

    def _as_number(self, printed: float, ours: float, error: float) -> _Result:
        half_digit = 0.5 * 10.0**-self._decimals_printed
        distance = abs(ours - printed) * (1 - 1e-9)
        if distance <= half_digit:
            verdict = "reproduced"
        elif distance <= half_digit + error:
            verdict = "consistent"
        else:
            verdict = self.otherwise
        tolerance = float(f"{half_digit + error:.2g}")
        finding = f"The paper has {self.printed}, and we get {{ours}}."
        if verdict != "reproduced":
            finding += f" We allow a difference of {plain(tolerance)}."
        return _Result(verdict, tolerance, f"within {plain(tolerance)}", finding)

    def _as_sentence(self, ours: float) -> _Result:
        if _between(self.at_least, ours, self.at_most):
            verdict = self.passes
        elif self.differs_below is None and self.differs_above is None:
            verdict = self.otherwise
        elif _between(self.differs_below, ours, self.differs_above):
            verdict = "unverifiable"
        else:
            verdict = "differs"
        test = _range(self.at_least, self.at_most)
        return _Result(verdict, test, test, f"We get {{ours}}, where it should be {test}.")

    def _judgement(self, ours: float | None, result: _Result) -> Judgement:
        digits = self.digits
        if digits is None:
            digits = 0 if self.printed is None else self._decimals_printed + 1
        rounded = None
        shown = ""
        finding = result.finding
        if ours is not None:
            rounded = round(float(ours), digits) + 0.0  # no negative zero
            shown = f"{rounded:,.{max(digits, 0)}f}"
            finding = self.finding or finding
            finding = finding.replace("{ours}", formatted(rounded, f",.{max(digits, 0)}f"))
            finding, _ = fill(finding, {"ours": ours})
        repeats = result.verdict == "differs" and self.same_as != self.id
        return Judgement(
            id=self.id,
            paper=self.paper,
            exhibit=self.exhibit,
            published=self.says if self.printed is None else float(self.printed),
            ours=rounded,
            tolerance=result.tolerance,
            verdict=result.verdict,
            place=self.place,
            says=self.says,
            printed=self.printed,
            shown=shown,
            test=result.test,
            reason=self.reason,
            finding=finding,
            kind=self.kind or ("sentence" if self.printed is None else "computed"),
            same_as=self.same_as if repeats else None,
            group=self.group,
            outcome=self.outcome(result.verdict),
        )


def _between(low: float | None, value: float, high: float | None) -> bool:
    return (low is None or low <= value) and (high is None or value <= high)


def _range(low: float | None, high: float | None) -> str:
    if low is None:
        return f"at most {plain(high or 0)}"
    if high is None:
        return f"at least {plain(low)}"
    if low == high:
        return f"exactly {low:,.10g}"
    return f"{plain(low)} to {plain(high)}"
