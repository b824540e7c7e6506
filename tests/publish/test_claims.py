import csv
import io
import shutil
import subprocess
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paperlib.errors import BuildError
from paperlib.publish.claims import Claim
from paperlib.publish.display import tables
from paperlib.publish.results import stored
from paperlib.publish.site import scores

HOSTILE = "=cmd|'/c calc'!A1 <b>&50% $x_1^2$ \\input{a} ~#[β]"


def claim(**test):
    return Claim("id", "paper", "place", "says", "reason", "reproduced", **test)


@pytest.mark.parametrize(
    ("test", "ours", "error", "verdict"),
    [
        ({"printed": "1.40"}, 1.404, 0, "reproduced"),
        ({"printed": "1.40"}, 1.406, 0, "differs"),
        ({"printed": "1.4"}, 1.44, 0, "reproduced"),
        ({"printed": "1.40"}, 1.42, 0.02, "consistent"),
        ({"printed": "1.40"}, 1.43, 0.02, "differs"),
        ({"at_most": 0}, 0, 0, "reproduced"),
        ({"at_least": 1, "at_most": 2}, 2.1, 0, "differs"),
        ({}, None, 0, "unverifiable"),
        ({"at_least": 0.05, "passes": "consistent"}, 0.3, 0, "consistent"),
        ({"at_least": 0.05, "passes": "consistent"}, 0.01, 0, "differs"),
        ({"printed": "1.40", "otherwise": "unverifiable"}, 1.5, 0, "unverifiable"),
        ({"at_most": -2, "differs_above": 2}, -3, 0, "reproduced"),
        ({"at_most": -2, "differs_above": 2}, 0, 0, "unverifiable"),
        ({"at_most": -2, "differs_above": 2}, 3, 0, "differs"),
        ({"at_least": 2, "differs_below": -2}, -3, 0, "differs"),
    ],
)
def test_verdicts(test, ours, error, verdict):
    assert claim(**test).judge(ours, error).verdict == verdict


@pytest.mark.parametrize(
    ("test", "ours"), [({"printed": "1"}, None), ({"at_most": 1}, float("nan")), ({}, 1)]
)
def test_a_claim_cannot_be_dodged(test, ours):
    with pytest.raises(BuildError):
        claim(**test).judge(ours)


def test_the_stored_notebooks_hold_every_claim_and_exhibit():
    for results in stored().values():
        assert results.problems() == []
    ruggeri = stored()["ruggeri"]
    assert ruggeri.published.missing(ruggeri.claims[1:], ruggeri.exhibits[1:]) == [
        f"exhibit {ruggeri.exhibits[0].id} is missing",
        f"claim {ruggeri.claims[0].id} is missing",
    ]


def test_a_finding_says_in_words_what_was_found():
    sentence = claim(at_most=3, digits=1, finding="It loses {ours} nats, or {ours:.0%} of {x}.")
    assert sentence.judge(-1.24).finding == "It loses −1.2 nats, or −124% of {x}."
    assert claim(printed="1.40").judge(1.42, 0.02).finding == (
        "The paper has 1.40, and we get 1.420. We allow a difference of 0.025."
    )


def test_a_discrepancy_counts_once_and_only_while_it_is_one():
    first = claim(at_most=1)
    second = replace(first, id="twin", same_as="id")
    assert scores.tally([first.judge(2), second.judge(2)]) == {"differs": 1}
    assert scores.tally([first.judge(0), second.judge(0)]) == {"reproduced": 2}


def test_a_caption_shows_a_discrepancy_that_is_counted_elsewhere():
    first = claim(at_most=1)
    twin = replace(first, id="twin", same_as="id").judge(2)
    other = replace(first, id="other").judge(0)
    assert scores.tally_of_part([twin, other]) == {"reproduced": 1, "differs": 1}
    assert scores.tally_of_part([first.judge(2), twin]) == {"differs": 1}


@given(st.text(st.characters(codec="utf-8", exclude_characters="\0\r")))
def test_text_is_never_a_formula_or_markup(text):
    ((cell, number),) = csv.reader(io.StringIO(tables.to_csv([["=" + text, "-1.5"]])))
    assert (cell, number) == ("'=" + text, "-1.5")
    assert "<i" not in tables.to_html([["a"], ["<i>" + text]])


def test_a_csv_has_numbers_as_numbers_and_guards_only_text():
    cells = ["-1,234", "−1,234.5", "1,234,567", "-3.5%", "-1e-05", "1,2", "-1,2", "-1+2", "-..."]
    (written,) = csv.reader(io.StringIO(tables.to_csv([cells])))
    assert written[:5] == ["-1234", "-1234.5", "1234567", "-3.5%", "-1e-05"]
    assert written[5:] == ["1,2", "'-1,2", "'-1+2", "'-..."]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_table_compiles_with_booktabs(tmp_path):
    found = [e.rows for results in stored().values() for e in results.exhibits if e.rows]
    body = "\n".join(map(tables.to_latex, [*found, [["name"], [HOSTILE], ["[1]"]]]))
    start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "t.tex").write_text(start + body + r"\end{document}", "utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, input=b""
    )
    assert done.returncode == 0, done.stdout[-600:]


@pytest.mark.parametrize(
    ("fields", "passed", "failed"),
    [
        ({}, "reproduced", "differs"),
        ({"group": "support"}, "supported", "rejected"),
        ({"group": "addition", "passes": "consistent"}, "not rejected", "rejected"),
        ({"group": "garbled", "otherwise": "unverifiable"}, "reproduced", "garbled"),
        ({"kind": "input"}, "copied", "differs"),
        ({"kind": "reconstruction"}, "reconstructed", "differs"),
    ],
)
def test_each_question_has_its_own_words(fields, passed, failed):
    sentence = claim(at_most=1, **fields)
    assert [sentence.judge(ours).outcome for ours in (0, 2)] == [passed, failed]


def test_a_figure_can_be_redrawn_while_its_model_is_rejected():
    found = {each.exhibit.id: each for each in scores.exhibit_verdicts(stored()["barraza-ngram"])}
    figure = found["barraza-ngram-fig4"]
    assert (figure.verdict, scores.tally(figure.statements)) == ("redrawn", {"rejected": 1})


def test_copied_inputs_are_not_counted_as_reproduced():
    table = scores.exhibit_verdicts(stored()["barraza-growth"])[-1]
    assert table.verdict == "reconstructed" and scores.tally(table.claims)["reproduced"] == 24
