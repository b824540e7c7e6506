"""`read` takes a DataFrame or a Series as it would the same table in a file."""

import numpy as np
import pandas as pd
import pytest

from paperlib import load, read
from paperlib.paths import ROOT

FILE = ROOT / "data/synthetic/bugs.csv"
EXPORT = pd.read_csv(FILE)
PARSED = EXPORT.assign(Created=pd.to_datetime(EXPORT["Created"], format="mixed"))
BUGS = PARSED[PARSED["Issue Type"] == "Bug"]
GAPS = load("ntds").gaps
EXPORTS = {
    "as text": EXPORT,
    "parsed": PARSED,
    "filtered": BUGS,
    "with a zone": BUGS.assign(Created=BUGS["Created"].dt.tz_localize("UTC")),
    "indexed by date": BUGS.set_index("Created"),
    "two indexes": BUGS.set_index(["Issue key", "Issue Type"]),
    "one column": BUGS["Created"],
    "no name": pd.Series(BUGS["Created"].to_numpy()),
}


@pytest.mark.parametrize("table", EXPORTS.values(), ids=EXPORTS)
def test_an_export(table):
    assert read(table).times == pytest.approx(read(FILE).times)


@pytest.mark.parametrize(
    "table", [pd.Series(GAPS), pd.DataFrame(GAPS)], ids=["Series", "DataFrame"]
)
def test_the_number_of_a_column_is_no_failure(table):
    assert read(table, kind="gaps").gaps.tolist() == GAPS.tolist()


def test_every_digit_is_kept():
    gaps = np.random.default_rng(0).exponential(1e-5, 30)
    assert read(pd.DataFrame({"gap": gaps})).gaps == pytest.approx(gaps, rel=1e-12)


def test_durations():
    table = pd.DataFrame({"gap": pd.to_timedelta(1.5 * GAPS, unit="h")})
    assert read(table, unit="hours").gaps == pytest.approx(1.5 * GAPS)


def test_counts_take_their_periods_from_the_index():
    weekly = BUGS.resample("W", on="Created").size()
    assert read(weekly.rename("failures")).periods.counts.tolist() == weekly.tolist()
    numbered = pd.Series([9, 5, 0, 1], pd.RangeIndex(1, 5, name="week"), name="failures")
    assert (read(numbered).end, read(numbered).unit) == (4, "weeks")
    with pytest.raises(ValueError, match="column 2 may count"):
        read(weekly)


def test_a_refusal_offers_calls_that_work():
    table = pd.DataFrame({"a": GAPS, "b": 2 * GAPS})
    with pytest.raises(ValueError, match="^the DataFrame: it is not clear") as raised:
        read(table)
    calls = [line.strip() for line in str(raised.value).splitlines() if "kind='gaps'" in line]
    assert {849, 1698} == {eval(call, {"read": read, "table": table}).end for call in calls}
