"""`--where` finds a value in a list of values, and does not find a part of a longer one."""

import pytest
from fixtures.tables import DATES, table

CASES = {
    "between blanks": (["1.1 1.2", "1.2", "1.3", "1.2 1.3 2.0", "11.2", "1.2.1"], "1.2", 3),
    "between commas": (['"1.1, 1.2"', "1.2", "1.3", "1.2;1.3", "", "1.2|2"], "1.2", 4),
    "beside a branch": (["4.0 trunk", "trunk", "4.0", "3.9", "trunk 4.0", ""], "4.0", 3),
    "a branch": (["4.0 trunk", "trunk", "4.0", "3.9", "trunk 4.0", ""], "trunk", 3),
    "of two words": (["App 1 App 2", "App 2", "App 1", "App 21", "", "App 3"], "App 2", 2),
    "the tenth release": (["1.10", "1.1", "1.10", "1.1 1.10", "1.9", "1.1"], "1.1", 3),
    "a whole number": (["2.0", "2", "2.1", "20", "2", "1"], "2", 3),
    "as NumPy writes": (["['1.1' '1.2']", "['1.2']", "['1.3']", "[]", "['11.2']", "1"], "1.2", 2),
    "as R or SQL writes": (['"c(""1.1"", ""1.2"")"', '"{1.2,2}"', "1.3", "", "2", "1"], "1.2", 2),
    "part of a name": (["Core", "Core API", "Not Core", "Core 2", "Core", "UI"], "Core", 2),
}


@pytest.mark.parametrize("name", CASES)
def test_a_value_is_kept_or_dropped_wherever_it_is_listed(saved, name):
    cells, value, count = CASES[name]
    text = table(Created=DATES, Version=cells)
    kept, dropped = (saved(text, where=f"Version{sign}{value}") for sign in ("=", "!="))
    assert (len(kept), len(dropped), kept.warnings) == (count, 6 - count, ())


def test_a_version_among_other_words_is_left_to_the_user(saved):
    text = table(Created=DATES, Affects=["1.2", "1.2 beta", "1.2", "1.3", "1.2 beta", "1.2"])
    log = saved(text, where="Affects=1.2")
    assert len(log) == 3 and "'1.2 beta'" in log.warnings[0]
    log = saved(text, where=["Affects=1.2", "Affects=1.2 beta"])
    assert (len(log), log.warnings) == (5, ())


def test_an_unknown_separator_is_warned_of(saved):
    text = table(Created=DATES, Version=["1.2", "1.1/1.2", "1.2", "1.3", "1.2.1", "1.2"])
    assert "'1.1/1.2', which" in saved(text, where="Version=1.2").warnings[0]


def test_the_columns_that_pandas_numbered_are_one(saved):
    columns = {"Version": ["1.1", "1.2", "1.1"] * 2, "Version.1": ["1.2", "", ""] * 2}
    assert len(saved(table(Created=DATES, **columns), where="Version=1.2")) == 4
