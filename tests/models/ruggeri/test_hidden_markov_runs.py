import numpy as np
import pytest

from paperlib import load
from paperlib.errors import InputError
from paperlib.models.ruggeri.hidden_markov_exact import exact_two_states
from paperlib.models.ruggeri.hidden_markov_runs import Scatter, paper_runs

CHANCES = np.geomspace(3e-5, 0.99, 34)


def test_the_papers_runs_centre_on_the_exact_posterior():
    exact = exact_two_states(load("ntds"), (0.01, 0.01))
    runs = paper_runs(load("ntds"), 30)
    assert runs.bad_state.mean(axis=0) == pytest.approx(exact.bad_state, abs=0.012)


def test_one_true_table_in_twenty_is_rejected_however_skewed_its_rows():
    rng = np.random.default_rng(0)
    rejected = []
    for _ in range(300):
        runs = rng.binomial(5000, CHANCES, (79, 34)) / 5000
        scatter = Scatter.of(CHANCES, runs[:20], runs[20:59])
        low, high = scatter.band()
        for table in runs[59:]:
            rejected.append(scatter.p_value(table) <= 0.05)
            assert rejected[-1] == np.any((table < low - 1e-12) | (table > high + 1e-12))
    assert np.mean(rejected) == pytest.approx(0.05, abs=0.012)


def test_one_wrong_row_is_rejected():
    runs = np.random.default_rng(0).binomial(5000, CHANCES, (299, 34)) / 5000
    scatter = Scatter.of(CHANCES, runs[:100], runs[100:])
    assert scatter.p_value(CHANCES) == 1
    assert scatter.p_value(CHANCES + 0.05 * (np.arange(34) == 30)) == 1 / 200
    with pytest.raises(InputError, match="cannot give"):
        scatter.limit(0.001)
