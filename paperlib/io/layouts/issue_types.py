"""Which issues are failures, by their types. Labels and resolutions are the user's to judge."""

import re
from collections import Counter
from collections.abc import Iterable

from paperlib.io.headers import JIRA_KEY, Role, words
from paperlib.io.layouts.endings import is_end
from paperlib.io.outcomes import AmbiguousFileError, Choice, as_text, choice, listed, show, tallied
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
    r"|(\w+ )?outage|exception|crash|regression|störung|fallo|falha)(e?s)?( report)?"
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


def _has_digit(name: str) -> bool:
    return any(map(str.isdigit, name))


def _is_bug(name: str) -> bool:
    return _is(_BUG, name) and not _is(_NO_BUG, name)


def is_failure(name: str) -> bool:
    """Whether an issue of this type is a failure.

    >>> [is_failure(name) for name in ("Production Bug", "Exception", "Not a bug", "Default")]
    [True, True, False, False]
    """
    return _is_bug(name) or _is(_FAILURE, name)


def _only(names: Counter[str], wanted: Iterable[str]) -> Counter[str]:
    wanted = set(wanted)
    return Counter({name: count for name, count in names.items() if name in wanted})


def _type_column(table: Table) -> Column | None:
    """The most informative column of types. A record may have `type` beside `issue_type`."""
    columns = [c for c in table.having(Role.TYPE) if any(cell != "" for cell in c.cells)]
    telling = [c for c in columns if any(is_failure(v) or _is(_WORK, v) for v in c.tally)]
    return next(iter(telling or columns), None)


def _is_in_unknown_language(table: Table) -> bool:
    """Whether Jira's keys, like APP-12, stand under a name that we do not know."""
    for column in table.columns[:50]:
        if column.holds_issue_keys:
            known = column.role or _is(f"{JIRA_KEY}|key|ticket|id readable", column.name)
            return bool(column.name) and not known
    return False


def _known_failures(column: Column) -> list[Choice]:
    """The reading of the types that are known as failures, or else one for each type."""
    bugs = list(filter(is_failure, column.tally))
    return [column.only(bugs, "the bugs alone")] if bugs else choices_of_values(column)


def _doubt_unnamed_types(table: Table) -> None:
    """A column under a name that we do not know may still hold Bug and Story."""
    foreign = _is_in_unknown_language(table)
    for column in table.columns[:50]:
        if column.role not in (None, Role.CODE) or asked_about(column):
            continue
        names = column.tally
        are_types = len(names) <= 12 and all(len(name.split()) <= 2 for name in names)
        repeats = 1 < len(names) < len(table.rows) and not any(map(_has_digit, names))
        if are_types and (any(_is(_WORK, name) for name in names) or (foreign and repeats)):
            table.reading.warn(
                f"Every row was counted, though column {column.label} holds {tallied(names)}.",
                *_known_failures(column),
            )
            return


def _doubt_counted(column: Column, unknown: Counter[str]) -> None:
    if unknown:
        column.table.reading.warn(
            f"Column {column.label} has types that are not known, which were counted as "
            f"failures: {tallied(unknown)}.",
            *_known_failures(column),
        )


def _doubt_left_out(column: Column, unknown: Counter[str], counted: Counter[str]) -> None:
    """Warn of omitted unknown types if they outnumber the failures, or sound like failures."""
    if unknown.total() <= counted.total():
        trouble = f"{_BUG}|{_FAILURE}|{_TROUBLE}"
        unknown = _only(unknown, (name for name in unknown if _has_word(trouble, name)))
    if unknown:
        column.table.reading.warn(
            f"Column {column.label} has types that are not known, which were left out: "
            f"{tallied(unknown)}.",
            column.only([*counted, *unknown], "these types too"),
            ALL_ROWS,
        )


def _no_failures(column: Column, tracker: str | None) -> set[str]:
    """The types to leave out: stories, tasks and the like, and unknown ones beside bugs."""
    names = column.tally
    has_bugs = any(map(_is_bug, names))
    rest = {name for name in names if not is_failure(name) and not is_end(name)}
    known = f"{_WORK}|{_NO_BUG}" + (f"|{_OTHER_WORK}" if has_bugs or tracker else "")
    if tracker == "Azure DevOps" and set(map(words, names)) - {"epic", "issue", "task"}:
        known += "|issue"  # an impediment, except in the Basic process, which has these three
    dropped = {name for name in rest if _is(known, name)}
    unknown = {name for name in rest - dropped if has_bugs or name.lower() != "issue"}
    if has_bugs or (tracker and any(map(is_failure, names))):
        dropped |= unknown - {""}
    if dropped == set(names):
        raise AmbiguousFileError(f"no row is a bug ({tallied(names)}); see --all-rows")
    _doubt_counted(column, _only(names, unknown - dropped))
    _doubt_left_out(column, _only(names, unknown & dropped), _only(names, set(names) - dropped))
    return dropped


def _by_type(table: Table, tracker: str | None) -> Table:
    reading = table.reading
    column = _type_column(table)
    if column is None:
        if len(table.columns) > 1:
            reading.note(
                "Counted as failures: every row, because no column of types was recognised."
            )
        if not reading.options.all_rows:
            _doubt_unnamed_types(table)
        return table
    names = column.tally
    is_settled = reading.options.all_rows or asked_about(column)
    dropped = set() if is_settled else _no_failures(column, tracker)
    counted = _only(names, (name for name in names if name not in dropped and not is_end(name)))
    text = f"Counted as failures: {tallied(counted)}."
    if dropped:
        text += f" Left out as not failures: {tallied(_only(names, dropped))} (see --all-rows)."
    reading.note(text)
    return table.keep(as_text(cell) not in dropped for cell in column.cells)


def _doubt_labels(table: Table) -> None:
    columns = table.having(Role.LABELS)
    if not columns or any(map(asked_about, columns)):
        return
    typed = _type_column(table)
    if typed and any(map(_is_bug, typed.tally)):
        return
    labels = Counter(
        label for column in columns for cell in column.cells for label in labels_in(cell)
    )
    bugs = [
        label
        for label, _ in labels.most_common()
        if _has_word(_BUG, label) and not _is(f"(.* )?{_NO_BUG}", label)
    ]
    key = columns[0].name if len(columns) > 1 else columns[0].key
    if bugs and labels[bugs[0]] < len(table.rows):
        table.reading.warn(
            f"Every issue was counted as a failure, but only {labels[bugs[0]]:,} of "
            f"{len(table.rows):,} have the label {show(bugs[0])}.",
            choice(f"the label {show(bugs[0])}", where=(f"{key}={bugs[0]}",)),
        )
    elif not bugs and (work := [label for label in labels if _has_word(_REQUEST, label)][:4]):
        table.reading.warn(
            f"Every issue was counted as a failure, even with the label {listed(map(show, work))}.",
            choice("the other issues", where=tuple(f"{key}!={label}" for label in work)),
        )
    else:
        table.reading.note(
            "Every issue was counted as a failure, whatever its labels (see --where)."
        )


def _having(column: Column, pattern: str) -> Counter[str]:
    names = column.tally
    return _only(names, (name for name in names if _is(pattern, name)))


def _doubt_requests(table: Table) -> None:
    """Bugzilla and Mantis file a request for a feature under a severity of its own."""
    for column in table.having(Role.SEVERITY):
        if (requests := _having(column, _REQUEST)) and not asked_about(column):
            table.reading.warn(
                f"Counted as failures, by column {column.label}: {tallied(requests)}.",
                column.without(requests),
            )


def _note_rejected(table: Table) -> None:
    for column in table.having(Role.RESOLUTION):
        if rejected := _having(column, _REJECTED):
            table.reading.note(
                f"Counted too, by column {column.label}: {tallied(rejected)} "
                "(see --where COLUMN!=VALUE)."
            )


def bugs_in(table: Table, tracker: str | None) -> Table:
    """The rows whose type is that of a failure. A note says which types those are."""
    table = _by_type(table, tracker)
    if not table.reading.options.all_rows:
        _doubt_labels(table)
        _doubt_requests(table)
        _note_rejected(table)
    return table
