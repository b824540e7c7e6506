"""What a notebook leaves in its outputs for the book: exhibits, verdicts, prose and warnings.

`Chapter` puts each record into the metadata of the output that shows it. A field that is added
here needs a default, since notebooks that users have stored lack it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, TypeVar

KEY = "paperlib"
"""The key in an output's metadata that holds its records."""

Json = dict[str, Any]
"""A notebook, cell or output, as it is stored."""


@dataclass(frozen=True)
class Exhibit:
    """A figure, table or listing."""

    id: str
    paper: str
    """The chapter that it belongs to."""
    title: str
    kind: str
    """"plot", "diagram", "table" or "listing"."""
    caption: str
    number: str | None = None
    """The paper's own name for it, such as "Fig. 3"; None for one that we added."""
    label: str = ""
    """What its caption starts with: the paper's number, or one of ours."""
    page: str = ""
    """The page of the site that shows it."""
    lead: bool = False
    """Whether a report shows it on its first screen."""
    alt: str | None = None
    width: float | None = None
    """A picture's width, in inches."""
    rows: list[list[str]] | None = None
    code: str | None = None

    @property
    def heading(self) -> str:
        label = self.label or self.number
        return f"{label}. {self.title}" if label else self.title


@dataclass(frozen=True)
class Judgement:
    """A claim with its verdict: one entry of `claims.json`."""

    id: str
    paper: str
    exhibit: str | None
    published: float | str
    """The printed number, or else the statement."""
    ours: float | None
    tolerance: float | str | None
    verdict: str
    place: str
    says: str
    printed: str | None
    shown: str
    """Our value, to the digits that are shown."""
    test: str
    reason: str
    finding: str = ""
    """What was tested and found, as a sentence."""
    kind: str = "sentence"
    same_as: str | None = None
    """The claim that this discrepancy is counted under."""
    page: str = ""
    group: str = "replication"
    """Which question it answers; see `claims.GROUPS`."""
    outcome: str = ""
    """The verdict in the words of that group, such as "rejected"."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "outcome", self.outcome or self.verdict)


@dataclass(frozen=True)
class LogUsed:
    """A data set that a notebook loaded."""

    source: str
    sha256: str
    name: str
    failures: int
    end: float
    unit: str
    step: float
    ties: bool
    notes: list[str]


@dataclass(frozen=True)
class Passage:
    """Prose with computed numbers. The Markdown is the output's own content."""

    values: dict[str, str] = field(default_factory=dict)
    """Each value as it reads in the text."""
    lead: bool = False


@dataclass(frozen=True)
class Caution:
    """A warning that a result may be wrong."""

    text: str


@dataclass(frozen=True)
class Unused:
    """Parameters that played no part in a run."""

    names: list[str]


Record = Exhibit | Judgement | LogUsed | Passage | Caution | Unused
R = TypeVar("R", bound=Record)
_NAMES = {
    Exhibit: "exhibits",
    Judgement: "claims",
    LogUsed: "logs",
    Passage: "passages",
    Caution: "warnings",
    Unused: "unused",
}


def as_metadata(records: list[R]) -> Json:
    """The metadata of an output that shows these records. An empty list marks a caption."""
    content: Json = {}
    for record in records:
        fields = {name: value for name, value in asdict(record).items() if name != "page"}
        content.setdefault(_NAMES[type(record)], []).append(fields)
    return {KEY: content}


def is_ours(output: Mapping[str, Any]) -> bool:
    return KEY in output.get("metadata", {})


def in_output(output: Mapping[str, Any], kind: type[R]) -> list[R]:
    found = output.get("metadata", {}).get(KEY, {}).get(_NAMES[kind], [])
    return [kind(**fields) for fields in found]


def outputs(notebook: Mapping[str, Any]) -> Iterator[Json]:
    for cell in notebook["cells"]:
        yield from cell.get("outputs", [])


def in_notebook(notebook: Mapping[str, Any], kind: type[R]) -> list[R]:
    return [record for output in outputs(notebook) for record in in_output(output, kind)]
