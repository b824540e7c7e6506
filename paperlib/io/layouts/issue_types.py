"""Which issues are failures, by their types. Labels and resolutions are the user's to judge."""

import re
from collections import Counter
from collections.abc import Container

from paperlib.io.headers import Role, words
from paperlib.io.layouts.endings import is_end
from paperlib.io.layouts.rows import is_an_id
from paperlib.io.outcomes import AmbiguousFileError, Choice, choice, listed, show, tallied
from paperlib.io.tables.selection import asked_about, choices_of_values, labels_in
from paperlib.io.tables.table import Column, Table

# Each pattern must match the whole of a name, in lower case and without punctuation.
_BUG = (
    r"(\w+ ){0,2}(bug|defect)s?( ?(report|fix|sub ?task))?"
    r"|\w*fehler(bericht|meldung)?|bogue|anomal(y|ie|ia|ía)|défaut|defecto|defeito|difetto|błąd"
    r"|ошибка|баг|дефект|chyba|バグ|不具合|缺陷|故障|错误|錯誤|버그"
)
_FAILURE = (
    r"((software|production) )?(fault|fail(ure|ed)?|incident[e]?|incidencia|error?|erreur|errore"
    r"|(\w+ )?(outage|degradation|disruption)|unplanned|exception|crash|regression|störung|fallo"
    r"|falha)(e?s)?( report)?"
)
_NO_BUG = r"(not|no|non|kein|pas|duplicate|invalid|false) .*"
_WORK = (
    r"(\w+ ){0,2}((sub)?task|story|epic|feature|enhancement|improvement|question|request"
    r"|backlog item|requirement|\w*aufgabe|verbesserung|funktion|tâche|récit|épopée|amélioration"
    r"|[eé]volution|fonctionnalité|historia|história|(sub)?tarea|(sub)?tarefa|épic[ao]|mejora"
    r"|melhoria|funcionalidade?|storia|attività|(sub)?taak|verhaal|(pod)?zadanie|(под)?задача"
    r"|история|эпик|улучшение|\w*タスク|ストーリー|エピック|改善|新?機能|子?任务|故事|改进|新?功能|작업"
    r"|스토리|에픽)s?( with approvals)?"
)
_OTHER_WORK = (
    r"test( case| plan| suite)?|wish|spike|documentation|support|patch|umbrella|initiative|change"
    r"|impediment|dependency upgrade|suggestion|(.* )?review|risk|idea|assistance|unterstützung"
    r"|soporte|suporte|поддержка|サポート|支持"
)
"""Types that are not failures in a tracker, but may be kinds of fault in another table."""
_TROUBLE = r"problem|issue|glitch|vulnerability|hotfix|flaw|hang|malfunction|cosmetics?"
"""An unknown type with such a word in its name may well be a failure."""
_REQUEST = r"enhancement|feature( wunsch)?|wishlist|fonctionnalité|funcionalidade?"
_REJECTED = r"dupli\w+|invalid|not a (bug|problem)|not planned"

ALL_ROWS = choice("every row", all_rows=True)


def _is(pattern: str, name: str) -> bool:
    """Jira Service Management writes "[System] Incident"."""
    return bool(re.fullmatch(pattern, words(name.removeprefix("[System]"))))


def _has_word(pattern: str, name: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in words(name).split())


def _is_bug(name: str) -> bool:
    return _is(_BUG, name) and not _is(_NO_BUG, name)


def is_failure(name: str) -> bool:
    """Whether an issue of this type is a failure.

    >>> [is_failure(name) for name in ("Production Bug", "Exception", "Not a bug", "Default")]
    [True, True, False, False]
    """
    return _is_bug(name) or _is(_FAILURE, name)


def _tallied(column: Column, names: Container[str]) -> str:
    return tallied({name: count for name, count in column.tally.items() if name in names})


def _type_column(table: Table) -> Column | None:
    """The most informative column of types. A record may have `type` beside `issue_type`."""
    columns = [c for c in table.having(Role.TYPE) if any(c.tally)]
    telling = [c for c in columns if any(is_failure(v) or _is(_WORK, v) for v in c.tally)]
    return next(iter(telling or columns), None)


def _known_failures(column: Column) -> list[Choice]:
    """The reading of the types that are known as failures, or else one for each type."""
    bugs = list(filter(is_failure, column.tally))
    return [column.only(bugs, "the known failures")] if bugs else choices_of_values(column)


def _doubt_unnamed_types(table: Table) -> None:
    """Types may stand under an unknown name. They likely do if keys like APP-12 have one too."""
    keys = [c for c in table.columns[:50] if c.holds_issue_keys and c.name and not c.role][:1]
    is_foreign = keys and not is_an_id(keys[0])
    for column in table.columns[:50]:
        names = column.tally if column.role in (None, Role.CODE) else Counter()
        if len(names) > 12 or any(len(name.split()) > 2 for name in names) or asked_about(column):
            continue
        repeats = 1 < len(names) < len(table.rows) and not re.search(r"\d", "".join(names))
        if any(_is(_WORK, name) for name in names) or (is_foreign and repeats):
            cause = f"holds {tallied(names)}, but every row was counted"
            return column.warn(cause, *_known_failures(column))


def _no_failures(column: Column, tracker: str | None) -> set[str]:
    """The types to leave out: stories, tasks and the like, and unknown ones beside bugs."""
    names = column.tally
    has_bugs = any(map(_is_bug, names))
    rest = [name for name in names if not is_failure(name) and not is_end(name)]
    known = f"{_WORK}|{_NO_BUG}" + (f"|{_OTHER_WORK}" if has_bugs or tracker else "")
    if tracker == "Azure DevOps" and set(map(words, names)) - {"epic", "issue", "task"}:
        known += "|issue"  # an impediment, except in the Basic process, which has these three
    dropped = {name for name in rest if _is(known, name)}
    unknown = [n for n in rest if n not in dropped and (has_bugs or n.lower() != "issue")]
    if has_bugs or (tracker and any(map(is_failure, names))):
        dropped |= set(unknown) - {""}
    kept = [name for name in names if name not in dropped]
    if not kept:
        raise AmbiguousFileError(f"no row is a bug ({tallied(names)}); see --all-rows")
    cause = "has types that are not known, which were"
    if counted := [name for name in unknown if name in kept]:
        cause_counted = f"{cause} counted as failures: {_tallied(column, counted)}"
        column.warn(cause_counted, *_known_failures(column))
    # Those left out matter if they outnumber the failures, or sound like failures.
    doubted = [name for name in unknown if name in dropped]
    if sum(names[name] for name in doubted) <= sum(names[name] for name in kept):
        doubted = [name for name in doubted if _has_word(f"{_BUG}|{_FAILURE}|{_TROUBLE}", name)]
    if doubted:
        too = column.only([*kept, *doubted], "these types too")
        column.warn(f"{cause} left out: {_tallied(column, doubted)}", too, ALL_ROWS)
    return dropped


def _by_type(column: Column, tracker: str | None) -> Table:
    reading = column.table.reading
    is_settled = reading.options.all_rows or asked_about(column)
    dropped = set() if is_settled else _no_failures(column, tracker)
    counted = [name for name in column.tally if name not in dropped and not is_end(name)]
    text = f"Counted as failures: {_tallied(column, counted)}."
    if dropped:
        text += f" Left out as not failures: {_tallied(column, dropped)} (see --all-rows)."
    reading.note(text)
    return column.table.keep(~column.rows_with(dropped))


def _doubt_labels(table: Table) -> None:
    columns = table.having(Role.LABELS)
    if not columns or any(map(asked_about, columns)):
        return
    labels = Counter(label for each in columns for cell in each.cells for label in labels_in(cell))
    ranked = [label for label, _ in labels.most_common() if not _is(f"(.* )?{_NO_BUG}", label)]
    bug = next((label for label in ranked if _has_word(_BUG, label)), None)
    key = columns[0].name if len(columns) > 1 else columns[0].key
    counted = "Every issue was counted as a failure"
    if bug and labels[bug] < len(table.rows):
        table.reading.warn(
            f"{counted}, but only {labels[bug]:,} of {len(table.rows):,} are labelled {show(bug)}.",
            choice(f"the label {show(bug)}", where=(f"{key}={bug}",)),
        )
    elif not bug and (work := [label for label in labels if _has_word(_REQUEST, label)][:4]):
        others = choice("the other issues", where=tuple(f"{key}!={label}" for label in work))
        table.reading.warn(f"{counted}, even with the label {listed(map(show, work))}.", others)
    else:
        table.reading.note(f"{counted}, whatever its labels (see --where).")


def bugs_in(table: Table, tracker: str | None) -> Table:
    """The rows whose type is that of a failure. A note says which types those are."""
    reading = table.reading
    types = _type_column(table)
    if types:
        table = _by_type(types, tracker)
    elif len(table.columns) > 1:
        reading.note("Counted as failures: every row, because no column of types was recognised.")
    if reading.options.all_rows:
        return table
    if not types:
        _doubt_unnamed_types(table)
    if not (types and any(map(_is_bug, types.tally))):
        _doubt_labels(table)
    for column in table.having(Role.SEVERITY):  # Bugzilla and Mantis file requests under one
        if (requests := column.holding(_REQUEST)) and not asked_about(column):
            cause = f"holds {tallied(requests)}, which were counted as failures"
            column.warn(cause, column.without(requests))
    for column in table.having(Role.RESOLUTION):
        if rejected := tallied(column.holding(_REJECTED)):
            reading.note(f"Counted too, by column {column.label}: {rejected} (see --where).")
    return table
