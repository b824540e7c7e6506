"""What a column's name says: its role in the failure data, and its unit of time."""

import re
from enum import Enum
from functools import lru_cache

from paperlib.io.characters import plain
from paperlib.io.numbers import is_number
from paperlib.io.outcomes import Cell

UNITS = {
    "milliseconds": "ms|msecs?|mill?i ?sec(ond)?s?",
    "seconds": "s|secs?|seconds?|sekunden|secondes|segundos",
    "minutes": "mins?|minutes?|minuten|minutos",
    "hours": "h|hrs?|hours?|stunden|heures|horas",
    "days": "d|days?|tagen?|jours?|d[ií]as?",
    "weeks": "wks?|weeks?|wochen?|semaines?|semanas?",
    "months": "months?|monate?|mois|meses",
    "years": "years?|jahre?",
}
"""The spellings of each unit."""

_UNIT = "|".join(UNITS.values())
_FAULT = "(failure|fault|defect|bug|error|incident|issue|crash|crashe)s?"
_FOUND = "(found|detected|reported|opened|observed|discovered)"
_COUNT = (
    rf"((new|total|daily|weekly|monthly|(number|no|num|freq|frequency|count) of|num|n) )?"
    rf"({_FOUND} )?((software|sw) )?{_FAULT}( (count|frequency|{_FOUND}))?"
    r"( per \w+| (in|on|during)( (the|each|this|that))?( (test )?(period|interval))?)?"
    r"|counts?|number"
)
_TOTAL = "(cumulative|cumulated|cumul|cum|accumulated|running)"
_CLOCK = "((test|testing|cpu|execution|exec|run|operating|calendar|usage) )?times?"
_NUMBER = "(number|no|nr|num|id|index)"
_PERIOD = "(test )?(interval|period)"
_LEVEL = "( (code|level|class|id|no|number|name|key))?"
CLOSED = (
    r"((date|time|(cf )?last|microsoft vsts common) )?"
    r"(resolved|resolution ?date|closed?|closing|closure|fixed|completed)"
    r"( (at|on|date|time|ts))?( utc)?|erledigt|gelöst|résolue?|resuelta|resolvido|risolt[aio]"
    r"|opgelost|rozwiązano|дата решения|решено|解決日|已解决|解决日期|해결됨"
)
JIRA_KEY = (
    r"issue key|work item key|vorgangsschlüssel|clé de ticket|clave de incidencia|chave d[ao] item"
    r"|chiave ticket|ключ (проблемы|задачи|запроса)|課題キー|问题关键字|이슈 키"
)


class Role(Enum):
    """What a column is: the first of these whose pattern matches its whole name, less its unit."""

    INDEX = rf"fn|no|nr|n|i|i?id|index|number|failure|row|unnamed 0|{_FAULT} {_NUMBER}"
    GAP = (
        rf"if|m?tbfs?|ttf|dt|({_FAULT} |time )?(gaps?|intervals?|delta)( times?)?"
        rf"|{_FAULT} interval length|inter ?(failure|arrival|event)s?( \w+)?"
        rf"|({_CLOCK} )?(between|since (the )?(last|prev\w*)).*|{_CLOCK} to (next )?{_FAULT}"
    )
    TIME = (  # since the start
        rf"ft|{_FAULT} times?|times? (of|at) {_FAULT}|({_CLOCK} )?since start|elapsed|{_CLOCK} "
        rf"({_TOTAL}|elapsed)|({_TOTAL}|total|elapsed) ({_FAULT} )?{_CLOCK}( to {_FAULT})?"
    )
    TOTAL = rf"cfc|{_TOTAL} ({_COUNT}|fc)|({_COUNT}) ({_TOTAL}|to date|so far)"
    RUNNING = rf"{_TOTAL}( total| sum)?"  # a running sum, whose name does not say of what
    COUNT = rf"fc|{_COUNT}|anzahl|fehler|ausfälle|défaillances|pannes|fallos|fallas|falhas"
    LENGTH = rf"({_PERIOD} |test )?(length|duration)|(length|duration) of (the )?{_PERIOD}"
    PERIOD = rf"(time )?{_PERIOD}( number| no)?|(test )?(number|no)|sprint"
    CLOCK = rf"t|{_CLOCK}|({_PERIOD} )?end( times?| of period)?|zeit|temps|tiempo"
    """A time whose name does not say whether it is cumulative."""
    EVENT = r"indicator|event( type)?|failed"  # whether a row is a failure
    CENSORED = r"censor(ed|ing)?|cens|suspended"
    STATUS = r"status|state|f s"
    OPENED = (  # Jira's names follow the language of whoever exports
        r"((date|time|issue|bug) )?(created?|creation|open|opened|reported|submitted|filed|detected"
        r"|found|occurred)( ?(at|on|date|time|ts))?( utc)?|erstellt( am)?"
        r"|angelegt|meldungsdatum|création|créée?( le)?|date de (création|soumission)|cread[ao]"
        r"|fecha de (creación|envío)|criad[ao]( em)?|creat[aoi]|creazione|aangemaakt|utworzono"
        r"|создан[оа]?|дата создания|vytvořeno|skapad|opprettet|oprettet|luotu"
        r"|作成日|创建于|创建日期|已创建|创建时间|建立時間|만듦|생성일"
    )
    DATE = rf"({_FAULT} )?(date|date ?time|time ?stamp|when|datum|fecha)( utc)?"
    RESOLUTION = r"resolution|state reason|lösung|résolution|resolución|resolução"
    LATER = (  # when an issue was changed, closed or due
        r".*(updated?|change|modified|closed|resolved|resolution|due|fix(ed|\b)|viewed).*"
        rf"|{CLOSED}|(zuletzt )?aktualisiert|mise? à jour|actualizada|atualizado|aggiornat[aio]"
        r"|(last seen|commit).*|bijgewerkt|zaktualizowano|обновлено|更新日|更新于|已更新"
    )
    TYPE = (
        r"((issue|work item|work|bug|ticket) ?)?type|tracker|kind|vorgangstyp|typ"
        r"|type (de ticket|de demande|d élément de travail)|tipo( de (incidencia|item|problema))?"
        r"|tipo (di )?ticket|typ (zgłoszenia|požadavku)|ärendetyp|тип (задачи|запроса)|трекер"
        r"|課題タイプ|トラッカー|问题类型|事务类型|이슈 유형"
    )
    LABELS = r"labels?|tags|stichwörter|étiquettes|etiquetas"
    SEVERITY = rf"({_FAULT} )?severity{_LEVEL}|auswirkung|schweregrad|sévérité|severidad|gravidade"
    CODE = (  # any other category, which may be written as a number
        rf"(({_FAULT}|test) )?(sev|prio(rity|rität|rité|ridad)?|criticality|impact|urgency|level"
        r"|site|location|region|category|class|code|component|module|subsystem|team|phase|version"
        rf"|release|build){_LEVEL}"
    )
    SYSTEM = rf"(system|sys|unit|machine|program|project|product|data ?set|lru){_LEVEL}"
    OTHER_DATE = "(?!)"  # known by its cells alone


OF_TIMES = {Role.GAP, Role.TIME, Role.CLOCK, Role.LENGTH, Role.PERIOD, Role.OPENED, Role.DATE}
OF_VALUES = OF_TIMES | {Role.COUNT, Role.TOTAL, Role.RUNNING}
"""The roles that a column of words cannot have."""
_WRAPPERS = re.compile(
    r"^((fields|node|attributes|_source|System|customFields)\.)+|\.(name|nodes|label)$"
)
_PLURAL = re.compile(rf"\b({_UNIT}|{_FAULT}|unit)\(s\)", re.IGNORECASE)
SYMBOL = re.compile(r"\b(?P<letter>[TCN]) ?(?:\( ?[it] ?\)|_i\b)", re.IGNORECASE)
"""The handbooks' T(i) for a time, and C(i) or N(t) for the cumulative number of failures."""


def words(text: str) -> str:
    """A name in lower case with single blanks.

    >>> words("fields.System.CreatedDate"), words("Issue_Type")
    ('created date', 'issue type')
    """
    text = _WRAPPERS.sub("", plain(text[:200]))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


def unit_in(text: str) -> str | None:
    """The unit of time that a name holds, if any.

    >>> unit_in("TBF (s)"), unit_in("TBF (day(s))"), unit_in("Failure(s)")
    ('seconds', 'days', None)
    """
    text = _PLURAL.sub(r"\1s", re.sub("['’]s", "", text[:200]))
    for word in reversed(words(text).split()):
        for unit, spellings in UNITS.items():
            if re.fullmatch(spellings, word):
                return unit
    return None


def is_count_symbol(name: str) -> bool:
    """Whether this is the handbooks' C(i) or N(t), the cumulative number of failures."""
    symbol = SYMBOL.match(name)
    return bool(symbol and symbol["letter"].upper() in "CN")


@lru_cache(maxsize=4096)
def _role_of(name: str) -> Role | None:
    if name == "#":
        return Role.INDEX
    if is_count_symbol(name):
        return Role.TOTAL
    name = _PLURAL.sub(r"\1s", name).replace("# of", "number of")
    if "cumul" not in name.lower():
        name = re.sub(r"[(\[].*", "", name) or name
    whole = words(name)
    bare = re.sub(rf"(^| )((in|per|cpu) )?({_UNIT})\b", "", whole).strip()
    if bare != whole and bare in ("", "test"):  # "Week" numbers periods; "Hours" measures time
        return Role.CLOCK if whole.endswith("s") else Role.PERIOD
    if bare != whole and re.fullmatch(f"({_TOTAL}|total)( test| execution)?", bare):
        return Role.TIME
    if bare != whole and bare in ("number", "no"):
        return Role.PERIOD
    return next((role for role in Role if re.fullmatch(role.value, bare)), None)


def role_of(name: Cell) -> Role | None:
    """What a name says its column is.

    >>> role_of("Time Between Failures (days)").name, role_of("Week").name
    ('GAP', 'PERIOD')
    """
    if not name or is_number(name):
        return None
    return _role_of(plain(str(name)[:200]).strip())
