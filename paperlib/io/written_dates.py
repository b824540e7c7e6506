"""One date as it is written, in any language, before its column shows which number is the day."""

import re
import unicodedata
from collections.abc import Iterator
from datetime import UTC, timedelta, timezone
from functools import cache, lru_cache
from typing import NamedTuple

from paperlib.io.outcomes import Cell

ZONE_HOURS = {
    **dict(Z=0, UT=0, UTC=0, GMT=0, WET=0, WEST=1, BST=1, CET=1, CEST=2, MEZ=1, MESZ=2),
    **dict(EET=2, EEST=3, MSK=3, JST=9, KST=9, AEST=10, AEDT=11, NZST=12, NZDT=13),
    **dict(EST=-5, EDT=-4, CST=-6, CDT=-5, MST=-7, MDT=-6, PST=-8, PDT=-7),
}
_MORNING = r"a\.?\ ?m\.?|vorm\.|午前|上午|오전"
_AFTERNOON = r"p\.?\ ?m\.?|nachm\.|午後|下午|오후"
_TIME = re.compile(
    rf"""(?:(?P<early>{_MORNING}|{_AFTERNOON})\ ?)?
    (?<!\d)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?
    (?:\ ?(?P<late>{_MORNING}|{_AFTERNOON})(?![a-z]))?
    (?:\ ?(?:uhr|h)\b)?
    (?:\ ?(?P<zone>[a-z]{{1,4}})\b)?
    (?:\ ?(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?(?:\ [a-z]{{3,4}}$)?)?
    (?:\ \([a-z ]+\))?""",
    re.IGNORECASE | re.VERBOSE,
)
_WORD = r"[^\W\d_]{2,12}\.?|\d\d?[月월]"
_FILLER = re.compile(r"(?<=\d)(st|nd|rd|th|er)\b| (de|del|of|at|um|à|às)\b| [гr]\.|T$", re.I)
_WEEKDAY = re.compile(r"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|[^\W\d_]{2,10}\.?,) ", re.I)
_DAYS = [
    re.compile(pattern)
    for pattern in (
        r"(?P<a>\d{4})(?P<mark>[./-]) ?(?P<b>\d\d?)[./-] ?(?P<c>\d\d?)\.?",
        r"(?P<a>\d\d?)(?P<mark>[./-]) ?(?P<b>\d\d?)[./-] ?(?P<c>\d{4}|\d\d)\.?",
        r"(?P<a>\d{4}) ?[年년] ?(?P<b>\d\d?) ?[月월] ?(?P<c>\d\d?) ?[日일]",
        rf"(?P<a>\d\d?)\.?(?P<mark>[ /-]?)(?P<name>{_WORD})[ /,-]{{0,2}}(?P<c>\d{{4}}|\d\d)",
        rf"(?P<a>\d{{4}})\.?[ /-](?P<name>{_WORD})[ /-](?P<c>\d\d?)\.?",
        rf"(?P<name>{_WORD})[ /-](?P<a>\d\d?),?[ /-](?P<c>\d{{4}})",
        rf"(?P<name>{_WORD})[ -](?P<a>\d{{4}})",
        r"(?P<a>\d{4})(?P<mark>[/-]|[ -]?[CK]?W)(?P<b>\d\d)",
        r"(?P<a>\d{4})(?P<mark>[ -]?[CK]?W)(?P<b>\d)",
    )
]
_DIGIT = re.compile(r"\d")
LANGUAGES = (
    "en de fr es pt it nl ru pl cs sk sv da nb fi et hu ro tr uk el bg hr sl lt lv ca id zh ja ko"
)
"""Those that trackers are commonly set to, whose months we know."""
_ENGLISH = "january february march april may june july august september october november december"
_OLDER_SPELLINGS = {"de": {"mrz": 3, "janner": 1}}


class Written(NamedTuple):
    """The parts of a date. With a named month or a four-digit year, some are already certain."""

    a: str
    """The first number."""
    b: str
    """The second number, unless the month is named."""
    c: str
    """The last number. Empty for a month or a week."""
    name: str
    """The month, if it is a word."""
    mark: str
    """What follows the first number."""
    clock: timedelta
    zone: timezone | None
    unknown_zone: str


def folded(word: str) -> str:
    """A word without capitals, accents or a closing dot."""
    letters = unicodedata.normalize("NFKD", word.casefold().rstrip("."))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _with_abbreviations(names: dict[str, int]) -> dict[str, int]:
    """Add every beginning of three letters or more that only one month has."""
    months: dict[str, set[int]] = {}
    for name, month in names.items():
        for length in range(3, len(name)):
            months.setdefault(name[:length], set()).add(month)
    return {start: min(found) for start, found in months.items() if len(found) == 1} | names


@cache
def _months_of(language: str) -> dict[str, int]:
    if language == "en":
        return _with_abbreviations({name: i for i, name in enumerate(_ENGLISH.split(), 1)})
    from babel.dates import get_month_names  # slow to load, and seldom needed

    names = {
        folded(name): month
        for width in ("wide", "abbreviated")
        for context in ("format", "stand-alone")
        for month, name in get_month_names(width, context, language).items()
    }
    return _with_abbreviations(names) | _OLDER_SPELLINGS.get(language, {})


def meanings(words: set[str]) -> Iterator[dict[str, int]]:
    """The month that each word names, in each language that has them all. English comes first.

    >>> next(meanings({"févr.", "mars"})) == {"févr.": 2, "mars": 3}
    True
    """
    for language in LANGUAGES.split():
        months = _months_of(language)
        if all(folded(word) in months for word in words):
            yield {word: months[folded(word)] for word in words}
            if language == "en":
                return


@lru_cache(maxsize=1000)
def _is_month(word: str) -> bool:
    return any(meanings({word}))


@lru_cache(maxsize=10_000)
def _day(text: str) -> tuple[str, str, str, str, str] | None:
    text = " ".join(_FILLER.sub("", text.strip()).split()).strip(" ,:-")
    text = _WEEKDAY.sub("", text)
    for pattern in _DAYS:
        if found := pattern.fullmatch(text):
            parts = found.groupdict()
            a, b, c, name, mark = (parts.get(key, "") for key in ("a", "b", "c", "name", "mark"))
            if not name or _is_month(name):
                return a, b, c, name, mark
    return None


def _clock(time: re.Match[str]) -> timedelta | None:
    hour = int(time["hour"])
    minute = int(time["minute"])
    second = float((time["second"] or "0").replace(",", "."))
    half = time["early"] or time["late"]
    if half and hour <= 12:
        hour = hour % 12 + (12 if re.fullmatch(_AFTERNOON, half, re.IGNORECASE) else 0)
    if hour > 23 or minute > 59 or second >= 61:
        return None
    return timedelta(seconds=3600 * hour + 60 * minute + second)


def _zone(time: re.Match[str]) -> timezone | None:
    if time["sign"]:
        offset = timedelta(hours=int(time["hours"]), minutes=int(time["minutes"] or 0))
        return timezone(offset if time["sign"] == "+" else -offset)
    hours = ZONE_HOURS.get((time["zone"] or "").upper())
    if hours is None:
        return None
    return timezone(timedelta(hours=hours)) if hours else UTC


def written(cell: Cell) -> Written | None:
    """The parts of a date, or None if the cell is not a date.

    >>> written("05/févr./25 3:15 PM")[:4]
    ('05', '', '25', 'févr.')
    """
    if not isinstance(cell, str) or not 6 <= len(cell) < 80 or not _DIGIT.search(cell):
        return None
    time = _TIME.search(cell) if ":" in cell else None
    day = _day(f"{cell[: time.start()]} {cell[time.end() :]}" if time else cell)
    if day is None:
        return None
    if time is None:
        return Written(*day, clock=timedelta(0), zone=None, unknown_zone="")
    clock = _clock(time)
    try:
        zone = _zone(time)
    except ValueError:  # an offset of a day or more
        return None
    if clock is None:
        return None
    return Written(*day, clock=clock, zone=zone, unknown_zone="" if zone else time["zone"] or "")


def is_date(cell: Cell) -> bool:
    return written(cell) is not None
