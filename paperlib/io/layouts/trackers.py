"""Issue trackers: which one exported a table, and which of its rows are failures."""

import re
from itertools import compress

from paperlib.io.formats.grid import has_values
from paperlib.io.headers import JIRA_KEY, Role, words
from paperlib.io.layouts import issue_types
from paperlib.io.outcomes import AmbiguousFileError, as_text, listed, several
from paperlib.io.tables.table import Column, Table

TRACKERS = [
    ("Azure DevOps", ["work item type"]),
    ("Jira", [f"{JIRA_KEY}|issuetype|customfields.*"]),
    ("Jira", ["key", "(issue )?type", "summary|title"]),
    ("GitLab", ["iid|created at utc"]),
    ("Bugzilla", ["creation time|creation ts|opendate|bug id", "summary|short desc|product"]),
    ("Redmine", ["tracker|трекер|トラッカー"]),
    ("Mantis", ["date submitted|reproducibility|reproductibilité|reproduzierbar"]),
    ("GitHub", ["number", "created at"]),
    ("YouTrack", ["id readable|number in project"]),
    ("YouTrack", ["issue id", "summary", "reporter"]),
    ("Redmine", ["#", "跟踪|创建于|asunto|temat"]),
]
"""The fields that an export from each has. The first tracker that fits is taken."""

_GH_FIELDS = re.compile(
    r"(createdAt|updatedAt|closedAt|closed|state|stateReason|title|body|url|id|labels|assignees"
    r"|comments|isPinned|author|milestone)(\..*)?"
)
"""What `gh issue list --json` writes, where `number` need not be asked for."""
DEFAULT_LIMITS = {
    "GitHub": (30, "export again with `gh issue list --state all --limit 100000`, or all pages"),
    "Redmine": (500, "export the rest, or have the limit raised"),
    "Jira": (1000, "export the rest, or have the limit raised"),
}
"""How many rows each tracker exports unless it is told otherwise, and the remedy."""
SURELY_FILTERED = 10
"""An export of this many issues, all open, is unlikely to be a project's whole record."""


def tracker_of(table: Table) -> str | None:
    names = [words(name) or name for name in table.names]
    for tracker, fields in TRACKERS:
        if all(any(re.fullmatch(field, name) for name in names) for field in fields):
            return tracker
    if "createdAt" in table.names and all(map(_GH_FIELDS.fullmatch, table.names)):
        return "GitHub"
    return None


def _doubt_cut_short(table: Table, tracker: str | None) -> None:
    """An export that lacks part of the record looks like a project that stopped failing."""
    reading = table.reading
    limit, remedy = DEFAULT_LIMITS.get(tracker or "", (None, ""))
    if reading.rows == limit and not reading.lists_its_pages:
        reading.warn(
            f"The export has exactly {limit:,} rows, which is the default limit for {tracker}, so "
            f"it may be cut short. If it is, {remedy}."
        )
    elif tracker == "GitHub" and len(table.rows) == reading.rows >= SURELY_FILTERED:
        states = [cell for column in table.having(Role.STATUS) for cell in column.cells]
        if {as_text(state).lower() for state in states} == {"open"}:
            reading.warn(
                "Every issue is open, and GitHub leaves out closed ones by default. If the "
                f"project has any, {remedy}."
            )


def _without_continued_rows(table: Table, dates: Column) -> Table:
    """Some exports continue a long field on rows of its own, with neither id nor date."""
    continued = [
        cell == "" and row.cells[0] == "" and dates.index > 0
        for row, cell in zip(table.rows, dates.cells, strict=True)
    ]
    ids = [row.cells[0] for row, is_more in zip(table.rows, continued, strict=True) if not is_more]
    if not any(continued) or not ids or "" in ids or continued[0]:
        return table
    rows = list(compress(table.rows, continued))
    text = f"Left out, with neither id nor date: line {listed(row.line for row in rows)}."
    if any(map(has_values, rows)):
        table.reading.warn(text)
    else:
        table.reading.note(text)
    return table.keep(not is_more for is_more in continued)


def _without_pull_requests(table: Table) -> Table:
    """GitHub lists pull requests among the issues, with a `pull_request` field."""
    is_pull = [False] * len(table.rows)
    for column in table.columns:
        name = words(column.name)
        if re.fullmatch(r"pull request( url| html url)?|is pull request|is pr", name):
            found = [as_text(cell).lower() not in ("", "false", "0", "no") for cell in column.cells]
        elif name in ("html url", "url"):
            found = [bool(re.search(r"/pull/\d+$", as_text(cell))) for cell in column.cells]
        else:
            continue
        is_pull = [a or b for a, b in zip(is_pull, found, strict=True)]
    if all(is_pull):
        raise AmbiguousFileError("every row is a pull request (--all-rows)", issue_types.ALL_ROWS)
    if not any(is_pull):
        return table
    table.reading.note(f"Left out: {several(sum(is_pull), 'pull request')} (see --all-rows).")
    return table.keep(not each for each in is_pull)


def failures_in(table: Table, dates: Column) -> Table:
    """The rows of a dated table that are failures, or that mark the end."""
    tracker = tracker_of(table)
    _doubt_cut_short(table, tracker)
    table = _without_continued_rows(table, dates)
    if not table.reading.options.all_rows:
        table = _without_pull_requests(table)
    return issue_types.bugs_in(table, in_tracker=tracker is not None)
