"""The layouts of reliability tools and handbooks, with invented values."""

from itertools import accumulate

import pytest

COUNTS = [7, 9, 4, 6, 0, 5, 3, 2, 0, 3, 1, 1]
TOTALS = list(accumulate(COUNTS))
PERIODS = list(range(1, 13))
HOURS = [2.5, 4, 9.25, 11, 15.5, 21, 22, 30.75, 34, 41, 47.5, 60]
GAPS = [31, 8, 120, 45, 0, 260, 77, 410, 95, 630, 12, 980]
RULE = "-" * 30 + "\n"
TITLE = "Set 4\n-----\n\nThe program steers a pump and has about 9,500\nlines. Entries 1 through\n"
TITLE += "5 are from the bench [Abc99].\n"


def table(*columns, between="\t"):
    return "".join(between.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def legend(*names):
    return RULE + "".join(f"Column{i}: {name} \n" for i, name in enumerate(names, 1)) + RULE + "\n"


def printed(header, left, right, blocks=1):
    """Two columns under a ruled header, in blocks of which the last may be short."""
    entries = [f"{a:>7}{b:>9}" for a, b in zip(left, right, strict=True)]
    height = -(-len(entries) // blocks)
    lines = ["      ".join(entries[i::height]) + "\n" for i in range(height)]
    return "\n" + RULE + header + "\n" + RULE + "\n" + "".join(lines)


def misprinted(values, index, value):
    return [*values[:index], value, *values[index + 1 :]]


COUNTED = {
    "SRATS": ("time,fault\n" + table([1] * 12, COUNTS, between=","), PERIODS, "time units"),
    "SRATS, by R": (
        '"","time","fault"\n' + table([f'"{i}"' for i in PERIODS], [7] * 12, COUNTS, between=","),
        [7 * i for i in PERIODS],
        "time units",
    ),
    "SFRAT": ("T,FC,CFC\n" + table(HOURS, COUNTS, TOTALS, between=","), HOURS, "time units"),
    "C-SFRAT": (
        "T,FC,,\n" + table(PERIODS, COUNTS, HOURS, GAPS, between=","),
        PERIODS,
        "time units",
    ),
    "CASRE": (
        "Hours\n" + table(PERIODS, COUNTS, [0.5] * 12, [1] * 12, between=" \t"),
        [i / 2 for i in PERIODS],
        "hours",
    ),
    "a legend under a unit": (
        f"P1\n--\n\n{RULE}Data Format: Failure-count data\n(time unit in weeks)\n"
        + legend("Time Interval", "Number of Failures")
        + table(PERIODS, COUNTS),
        PERIODS,
        "weeks",
    ),
    "a legend in short words": (
        TITLE
        + legend("Time", "Freq. of Failures", "Cum. Number of Failure")
        + table(PERIODS, COUNTS, TOTALS),
        PERIODS,
        "time units",
    ),
    "a legend that is given twice": (
        TITLE + legend("Week", "Failures") + legend("Week", "Failures") + table(PERIODS, COUNTS),
        PERIODS,
        "weeks",
    ),
    "a stated length of period": (
        f"{RULE}Format 2: Failure-count data\nInterval length = 500 seconds\n"
        + legend("Time Period", "Number of Failures")
        + table(PERIODS, COUNTS),
        [500 * i for i in PERIODS],
        "seconds",
    ),
    "a unit in the header": (
        TITLE + printed("   T(i) in minutes  C(i)\n   (CPU time)", HOURS, TOTALS),
        HOURS,
        "minutes",
    ),
    "a second line of header": (
        TITLE + printed("    T(i)        C(i)\n  CPU time in Secs", HOURS, TOTALS),
        HOURS,
        "seconds",
    ),
    "a third line of header": (
        TITLE + printed("      T(i)     C(i)\n(Calendar time   \n     in days)", PERIODS, TOTALS),
        PERIODS,
        "days",
    ),
    "the count first": (
        TITLE + printed("  C(i)      T(i)   \n       (CPU time in Hours)", TOTALS, HOURS),
        HOURS,
        "hours",
    ),
    "words after the symbol": (
        TITLE + printed(" C(i)     T(i) Time of Observation\n            in Months", TOTALS, HOURS),
        HOURS,
        "months",
    ),
    "a unit alone on its line": (
        TITLE + printed("   C(i)       T(i)\n              Days", TOTALS, PERIODS),
        PERIODS,
        "days",
    ),
    "blocks with units": (
        TITLE
        + printed(
            "    T(i)     C(i)         " * 3 + "\n" + "    Days                  " * 3,
            PERIODS,
            TOTALS,
            blocks=3,
        ),
        PERIODS,
        "days",
    ),
    "blocks with a unit in the prose": (
        TITLE
        + "The cumulative test time is reported \nin days.\n"
        + printed("    T(i)     C(i)     " * 3, PERIODS[:11], TOTALS[:11], blocks=3),
        PERIODS[:11],
        "days",
    ),
    "blocks under three lines": (
        TITLE
        + printed(
            "    C(i)     T(i)         C(i)     T(i)\n"
            "          Test/debug time       Test/debug time\n"
            "          in days               in days",
            TOTALS,
            PERIODS,
            blocks=2,
        ),
        PERIODS,
        "days",
    ),
    "totals and effort": (
        "Week,CPU hours,Defects found,Cumulative defects\n"
        + table(PERIODS, HOURS, COUNTS, TOTALS, between=","),
        HOURS,
        "hours",
    ),
}


@pytest.mark.parametrize("name", COUNTED)
def test_a_counted_log_keeps_its_periods(saved, name):
    content, ends, unit = COUNTED[name]
    log = saved(content)
    assert log.periods.ends.tolist() == ends
    assert log.periods.counts.tolist() == COUNTS[: len(ends)]
    assert (log.unit, log.warnings) == (unit, ())


TIMED = {
    "a legend": (
        f"C2\n--\n\n{RULE}Data Format 1: Time-between-failures data\n(time unit in miliseconds)\n"
        + legend("Failure Number", "Time-To-Failure")
        + table(PERIODS, GAPS),
        list(accumulate(GAPS)),
        "milliseconds",
    ),
    "a unit over one column": ("Seconds\n" + table(GAPS), list(accumulate(GAPS)), "seconds"),
    "numbered failures in blocks": (
        TITLE
        + "The cumulative test time is reported in hours.\n"
        + printed("    C(i)     T(i)     " * 3, PERIODS[:11], HOURS[:11], blocks=3),
        HOURS[:11],
        "hours",
    ),
    "the day of each defect": (
        TITLE + f"\n{RULE}Day\tDefect\n{RULE}\n" + table(accumulate(GAPS), PERIODS),
        list(accumulate(GAPS)),
        "days",
    ),
}


@pytest.mark.parametrize("name", TIMED)
def test_a_handbook_log_of_single_failures(saved, name):
    content, times, unit = TIMED[name]
    log = saved(content)
    assert (log.times.tolist(), log.unit, log.periods) == (times, unit, None)


@pytest.mark.parametrize(
    ("header", "left", "right", "size"),
    [
        ("T(i)   C(i)", PERIODS, misprinted(TOTALS, 6, 54), (41, 12)),
        ("T(i)   C(i)", PERIODS, misprinted(TOTALS, 6, 14), (41, 12)),
        ("Week   Failures", PERIODS, misprinted(TOTALS, 6, 14), (41, 12)),
        ("C(i)   T(i)", PERIODS, misprinted(HOURS, 6, 12), (12, 60)),
        ("C(i)   T(i)", misprinted(PERIODS, 9, "l0"), HOURS, (12, 60)),
        ("C(i)   T(i)", misprinted(PERIODS, 9, 3), misprinted(HOURS, 2, 19.25), (12, 60)),
    ],
)
@pytest.mark.parametrize("blocks", [1, 3])
def test_a_misprint_is_noticed_and_can_be_left_out(tried, header, left, right, size, blocks):
    outcome = tried(TITLE + printed(f"    {header}    " * blocks, left, right, blocks))
    assert outcome.message and outcome.offered[0] == size


def test_a_log_given_as_gaps_and_again_as_counts(tried):
    first = TIMED["a legend"][0]
    outcome = tried(first + "\n\n" + COUNTED["a stated length of period"][0])
    assert outcome.size is None
    assert outcome.offered == [(12, sum(GAPS)), (41, 6000)]


@pytest.mark.parametrize("name", ["%Cum SW Failures", "Cumulative failures (%)", "% of failures"])
def test_percentages_are_not_silently_taken_as_counts(tried, name):
    shares = [round(100 * total / TOTALS[-1]) for total in TOTALS]
    outcome = tried(legend("Week", name) + table(PERIODS, shares))
    assert outcome.size is None or "percent" in outcome.message
