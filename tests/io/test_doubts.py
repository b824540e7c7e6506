"""Where a file can be read in two ways, a message says so and its commands reach both."""

import pytest

WEEKS = "".join(f"2024-{i:02},{n}\n" for i, n in enumerate([5, 3, 4, 1], 1))
DOUBTS = {
    "a row counter under the name of times": (
        "FT,Y\n1,9.5\n2,3\n3,14\n4,8\n5,20\n",
        "only number the rows",
        (5, 54.5),
    ),
    "times with sums, or counts with totals": ("1 5 5\n2 3 8\n3 4 12\n4 1 13\n", "totals", (13, 4)),
    "a title with a word for each column": (
        "Failures in Test\n6 1 1\n8 9 10\n5 3 13\n47 5 18\n",
        "totals",
        (18, 4),
    ),
    "the year first": ("Created\n21-03-04\n21-03-19\n21-04-03\n", "year first", (3, 30)),
    "the year before a named month": ("Date\n21-Mar-04\n21-Mar-19\n21-Apr-03\n", "year", (3, 30)),
    "day or month": ("Created\n03/04/2022\n05/04/2022\n", "month first", (2, 2)),
    "week or month": ("Period,Failures\n" + WEEKS, "may be weeks", (13, 28)),
    "three ends, or lengths that rise": ("time,FC\n13,8\n24,2\n48,3\n", "by chance", (13, 85)),
    "seconds or a plural": ("Gap(s)\n9\n3\n12\n", '"(s)"', (3, 24)),
    "stray quotes": (
        'Summary\tCreated\n"a\t2024-03-01\nb\t2024-03-02\nc"\t2024-03-04\nd\t2024-03-09\n',
        "quotation",
        (2, 5),
    ),
    "a row that starts like a comment": ("id,gap\na,9\n#b,3\nc,4\n", "comments", (2, 13)),
    "types in another language": (
        "Key,Type,Created\nA,Virhe,2024-03-01\nB,Tehtävä,2024-03-02\nC,Virhe,2024-03-04\n",
        "not known",
        (2, 3),
    ),
    "types and their column in another language": (
        "Avain,Tyyppi,Luotu\n"
        + "".join(f"P-{i},{['Tehtävä', 'Virhe'][i % 2]},2024-03-0{i}\n" for i in range(1, 8)),
        "Virhe",
        (4, 6),
    ),
    "requests among the severities": (
        "Bug ID,Summary,Severity,Opened\n1,a,major,2024-03-01\n2,b,enhancement,2024-03-02\n"
        "3,c,minor,2024-03-04\n",
        "enhancement",
        (2, 3),
    ),
    "requests among the labels": (
        "labels,created_at\n,2024-03-01\nenhancement,2024-03-02\nui,2024-03-04\n",
        "enhancement",
        (2, 3),
    ),
    "years beside months": (
        "Year,Month,Failures\n2023,11,4\n2023,12,6\n2024,1,3\n2024,2,1\n",
        "periods were taken",
        (14, 4),
    ),
    "a second table": ("gap\n9\n3\n\nThe second release\ngap\n4\n8\n1\n", "another table", (3, 13)),
    "a repeated header": ("gap\n9\n3\ngap\n4\n8\n1\n", "another data set", (3, 13)),
    "a second block": ("id,gap,id,gap\n1,9,1,4\n2,3,2,8\n3,5,3,1\n", "blocks", (3, 13)),
    "a second system": ("system,gap\nA,9\nB,4\nA,3\nB,8\n", "one data set", (2, 12)),
    "a closing total": ("gap\n9\n3\n4\n8\n1\n25\n", "sum of the lines", (5, 25)),
    "totals or counts": ("Week,Failures\n1,2\n2,5\n3,7\n4,9\n", "cumulative", (9, 4)),
    "ends or lengths": ("T,FC\n10,3\n5,1\n20,2\n", "lengths", (6, 35)),
    "a last row that is set apart": ("gap,x\n9,0\n3,0\n4,0\n8,1\n", "mark the end", (3, 24)),
    "hours or minutes": ("gap\n1:30\n0:15\n2:15\n", "hours and minutes", (3, 4)),
    "thousands or fractions": ("gap;x\n1.234;a\n2.000;b\n", "thousands", (2, 3234)),
    "a missing value": ("id,gap\n1,9\n2,\n3,4\n", "missing", (2, 13)),
    "a word among the numbers": ("id,gap\n1,9\n2,n/a\n3,4\n4,1\n", "not a number", (3, 14)),
    "the newest failure first": ("FT\n70\n41\n20\n12\n9\n", "before", (5, 70)),
    "the newest period first": ("Week,Bugs\n4,1\n3,4\n2,3\n1,5\n", "order", (13, 4)),
    "a date that stands for none": (
        "Created\n1970-01-01\n2024-03-01\n2024-03-04\n",
        "far from",
        (2, 3),
    ),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_the_other_reading_is_named_and_offered(tried, name):
    content, cause, other = DOUBTS[name]
    outcome = tried(content)
    assert cause in outcome.message
    assert outcome.size is None or outcome.message.startswith("warning: ")
    assert other in outcome.offered


@pytest.mark.parametrize(
    ("content", "size"),
    [
        ("Week,Failures\n" + WEEKS, (13, 28)),
        ("Month,Failures\n" + WEEKS, (13, 121)),
        ("Summary,Created\n# of rows,2024-03-01\n// x,2024-03-02\n#3,2024-03-04\n", (3, 3)),
        ("Week,Found,Fixed\n1,3,1\n2,5,2\n3,2,4\n", (10, 3)),
        (
            "Period,Created,Resolved\nJanuary 2024,3,1\nFebruary 2024,5,2\nMarch 2024,2,4\n",
            (10, 91),
        ),
        ("Date,Defect\n2024-03-04,12\n2024-03-11,7\n2024-03-18,9\n2024-03-25,3\n", (31, 28)),
        ("Bug,Date\n1799,2024-03-04\n1712,2024-03-05\n1801,2024-03-18\n", (3, 14)),
        ("time,event\n9,1\n12,1\n30,1\n45,0\n", (3, 45)),
        ("gap,censored\n9,0\n3,0\n30,1\n", (2, 42)),
        ("Failure Time,Status\n9,F\n12,F\n30,S\n", (2, 30)),
        ("Date,Event\n2024-03-01,Start\n2024-03-02,Failure\n2024-03-09,End\n", (1, 8)),
    ],
)
def test_what_the_file_settles_raises_no_doubt(tried, content, size):
    assert tried(content)[:2] == (size, "")


def test_a_refusal_shows_the_first_rows_under_numbered_columns(tried):
    lines = tried("a,b\n5,7\n3,2\n").message.splitlines()
    assert lines[1:4] == ["  column | 1 | 2", "         | a | b", "  line 2 | 5 | 7"]


def test_a_warning_travels_with_the_log(saved):
    log = saved(DOUBTS["week or month"][0])
    assert "--date-format year-week" in log.warnings[0]
    assert f"warning: {log.warnings[0]}" in log.to_dict()["notes"]


def test_a_users_text_stays_one_word_of_a_command(tried):
    outcome = tried("system,gap\n$(a) 'b',9\n--c; d,4\n$(a) 'b',2\n--c; d,8\n")
    assert outcome.offered == [(2, 11), (2, 12)]
