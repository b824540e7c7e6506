"""The names of months in the languages that trackers are commonly set to."""

import unicodedata
from collections.abc import Iterator
from functools import cache

LANGUAGES = (
    "en de fr es pt it nl ru pl cs sk sv da nb fi et hu ro tr uk el bg hr sl lt lv ca id zh ja ko"
)
_ENGLISH = "january february march april may june july august september october november december"
_OLDER_SPELLINGS = {"de": {"mrz": 3, "janner": 1}}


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
