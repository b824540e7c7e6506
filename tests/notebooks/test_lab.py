"""The lab, on data whose truth is known."""

import numpy as np
import pytest

from paperlib.errors import InputError
from paperlib.paths import ROOT
from paperlib.publish.chapter import Chapter
from paperlib.publish.display import outputs

pytestmark = pytest.mark.filterwarnings("ignore::paperlib.errors.ResultWarning")


@pytest.fixture
def lab(monkeypatch):
    """Runs the lab's script on other data, and gives its variables and its text."""
    shown = []
    monkeypatch.setattr(outputs, "display", lambda content, **_: shown.append(str(content)))
    monkeypatch.setattr(Chapter, "plot", lambda *_, **__: None)

    def run(data, required=0.8):
        shown.clear()
        source = (ROOT / "book/lab.py").read_text("utf-8")
        source = source.replace("required: float = 0.8", f"required = {required}")
        names = {}
        exec(source.replace('data: str = "sys1"', f"data = {str(data)!r}"), names)
        return names, " ".join(shown)

    return run


def file_of(gaps, folder):
    path = folder / "mine.csv"
    path.write_text("time between failures (hours)\n" + "\n".join(f"{x:.4f}" for x in gaps))
    return path


def test_a_constant_intensity_has_no_trend_and_no_release(lab, tmp_path):
    names, text = lab(file_of(np.random.default_rng(0).exponential(5, 200), tmp_path))
    assert "finds no trend" in text and "Do not release yet" in text
    assert names["now"][names["chosen"]] == pytest.approx(np.exp(-1), abs=0.08)


def test_the_reliability_of_a_known_curve_is_recovered(lab, tmp_path):
    rng = np.random.default_rng(0)
    times = np.sort(rng.exponential(100, rng.poisson(3000)))
    names, text = lab(file_of(np.diff(times[times < 400], prepend=0), tmp_path))
    truth = 3000 * np.exp(-names["T"] / 100) * -np.expm1(-names["x"] / 100)
    assert names["chosen"] == "goel-okumoto" and "Release now" in text
    assert -np.log(names["now"]["goel-okumoto"]) == pytest.approx(truth, rel=0.2)  # 3 errors


def test_a_disputed_decision_is_not_announced_as_settled(lab):
    names, _ = lab("sys1")
    between = (names["now"][names["chosen"]] + names["second_opinion"]) / 2
    _, text = lab("sys1", required=between)
    assert "The models disagree" in text
    assert "Release now" not in text and "Do not release yet" not in text


def test_the_last_solution_is_what_the_lab_gives(lab):
    names, text = lab("ss3")
    assert names["is_growing"] and names["chosen"] == "power-law" and names["lead"] > 50
    assert "Do not release yet" in text
    for words in ("No model is calibrated", "for as long again", "agrees with the chosen model"):
        assert words in text


def test_grouped_data_are_scored_on_their_counts_and_too_few_are_refused(lab, tmp_path):
    assert lab("sys1-daily")[0]["u"].index.name == "step"
    with pytest.raises(InputError, match="20"):
        lab(file_of(range(1, 13), tmp_path))
