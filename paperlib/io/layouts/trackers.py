"""Issue trackers: which one exported a table, and which of its rows are failures."""

import re
from collections.abc import Callable
from itertools import compress

from paperlib.io.formats.grid import has_values
from paperlib.io.headers import JIRA_KEY, Role, words
from paperlib.io.layouts import issue_types
from paperlib.io.outcomes import AmbiguousFileError, as_text, listed, several, show
from paperlib.io.tables.selection import asked_about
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
    ("Statuspage", ["shortlink", "impact"]),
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
DEFAULT_LIMITS = dict(GitHub=[30], Statuspage=[50], Redmine=[500], Jira=[1000])
DEFAULT_LIMITS |= dict(Bugzilla=[500, 10_000])
"""How many rows each tracker exports unless it is told otherwise."""
_ALL_OF_GITHUB = "export again with `gh issue list --state all --limit 100000`, or all pages"
_PLANNED = "(planned|scheduled|prevent(at)?ive)"
_MAINTENANCE = (
    rf"(is |under )?({_PLANNED}|maintenance( window)?)"
    rf"|{_PLANNED} (\w+ ){{0,2}}(maintenance|downtime|outage|upgrade|change)\b.*"
)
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
    remedy = _ALL_OF_GITHUB if tracker == "GitHub" else "export the rest too"
    if reading.rows in DEFAULT_LIMITS.get(tracker or "", ()) and not reading.lists_its_pages:
        reading.warn(
            f"The export has exactly {reading.rows:,} rows, which is a default limit for "
            f"{tracker}, so it may be cut short. If it is, {remedy}."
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
    first = table.columns[0]
    continued = first.rows_with({""})
    if dates.index == 0 or not continued.any() or continued[0]:
        return table
    if not dates.rows_with({""})[continued].all():
        return table
    rows = list(compress(table.rows, continued))
    text = f"Left out, with neither id nor date: line {listed(row.line for row in rows)}."
    if any(map(has_values, rows)):
        table.reading.warn(text)
    else:
        table.reading.note(text)
    return table.keep(~continued)


def _pull_requests(column: Column) -> set[str]:
    """GitHub lists pull requests among the issues, with a `pull_request` field."""
    name = words(column.name)
    if re.fullmatch(r"pull request( url| html url)?|is pull request|is pr", name):
        return {text for text in column.tally if text.lower() not in ("", "false", "0", "no")}
    is_link = name in ("html url", "url")
    return {text for text in column.tally if re.search(r"/pull/\d+$", text)} if is_link else set()


def _maintenance(column: Column) -> set[str]:
    """The cells that say that an outage was planned. A bug's phase or status does not."""
    if re.fullmatch(_MAINTENANCE, words(column.name)):
        return {text for text in column.tally if text.lower() in ("true", "yes", "y", "1")}
    is_kind = re.search("impact|category|class", words(column.name))
    if not is_kind and column.role in (Role.CODE, Role.SYSTEM, Role.RESOLUTION, Role.LABELS):
        return set()
    found = column.holding(_MAINTENANCE)
    return {text for text in found if column.role is not Role.STATUS or "aint" in text.lower()}


def _without(table: Table, cells_of: Callable[[Column], set[str]], what: str) -> Table:
    """The table without the rows in which any column has one of those cells."""
    for index in range(len(table.columns)):
        column = table.columns[index]
        if not (unwanted := cells_of(column)) or asked_about(column):
            continue
        rows = sum(column.tally[text] for text in unwanted)
        if rows == len(table.rows):
            raise AmbiguousFileError(f"every row is {what} (--all-rows)")
        text = f"Left out as {what}, by column {column.label}: {several(rows, 'row')}"
        is_sure = column.role or re.search(f"{_PLANNED}|maint|type|category", words(column.name))
        if cells_of is _maintenance and not is_sure:  # it may be a title, or a job's trigger
            table.reading.warn(f"{text}, such as {show(min(unwanted))}.", issue_types.ALL_ROWS)
        else:
            table.reading.note(f"{text} (see --all-rows).")
        table = table.keep(~column.rows_with(unwanted))
    return table


def failures_in(table: Table, dates: Column) -> Table:
    """The rows of a dated table that are failures, or that mark the end."""
    tracker = tracker_of(table)
    _doubt_cut_short(table, tracker)
    table = _without_continued_rows(table, dates)
    if not table.reading.options.all_rows:
        table = _without(table, _pull_requests, "a pull request")
        if tracker in (None, "Statuspage"):
            table = _without(table, _maintenance, "planned maintenance")
    return issue_types.bugs_in(table, tracker)
