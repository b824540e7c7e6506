"""What the two Barraza chapters say about data and priors that are nothing like the papers'."""

import json
import re
import warnings
from unittest import mock

import jupytext
import numpy as np
import pytest

from paperlib import FailureLog
from paperlib.errors import ResultWarning
from paperlib.paths import ROOT
from paperlib.publish.cells import code_cells, tags
from paperlib.publish.chapter import Chapter
from paperlib.publish.display import outputs

pytestmark = pytest.mark.slow

NOISE = np.random.default_rng(0).exponential(size=60)
GROWING = FailureLog.from_gaps(NOISE * np.geomspace(1, 100, 60))


def report(chapter, log, folder, **parameters):
    """The passages, captions and warnings of the notebook for any data, as one text."""
    path = folder / "log.json"
    path.write_text(json.dumps(log.to_dict()))
    said = []
    names = {}
    with (
        mock.patch.object(Chapter, "plot", lambda *_, caption, **__: said.append(caption)),
        mock.patch.multiple(
            outputs, passage=lambda _, text: said.append(text), display=mock.DEFAULT
        ),
        warnings.catch_warnings(record=True, action="always", category=ResultWarning) as caught,
    ):
        for cell in code_cells(jupytext.read(ROOT / "notebooks" / chapter / f"{chapter}.py")):
            exec(cell.source, names)
            if "parameters" in tags(cell):
                names |= {"data": str(path), **parameters}
    said += [f"Warning: {each.message}" for each in caught]
    return " ".join(" ".join(said).split())


@pytest.mark.parametrize("chapter", ["barraza-ngram", "barraza-growth"])
@pytest.mark.parametrize(
    ("log", "parameters", "says", "never"),
    [
        (GROWING, {}, "fits better than a homogeneous Poisson process", "Warning"),
        (GROWING, {"beta": 1}, "this is no forecast", "prior was given"),
        (GROWING, {"beta": 1e-6, "mu": 1e-6}, "strays too far", "is consistent"),
        (GROWING, {"beta": 1, "mu": 1e9}, "cut off at 342 failures", "is consistent"),
        (FailureLog.from_gaps(GROWING.gaps[::-1]), {}, "speed up", "fits better"),
        (FailureLog.from_counts([9, 7, 5, 0, 3]), {}, "has only counts per period", "SS1A"),
        (FailureLog.from_gaps([0, 0, 0, 0, 0, 1]), {}, "time between failures of zero", "14C"),
    ],
)
def test_the_words_follow_the_numbers(chapter, log, parameters, says, never, tmp_path):
    text = report(chapter, log, tmp_path, **parameters)
    assert says in text
    assert never not in text
    assert not re.search(r"\b(nan|inf)\b", text)


def test_the_next_wait_counts_from_the_end_of_observation(tmp_path):
    quiet = FailureLog(GROWING.times, end=1e6)
    text = report("barraza-growth", quiet, tmp_path, beta=1e-9, mu=1)  # the wait doubles the time
    assert "to the next failure is 1,000,000 time units" in text
