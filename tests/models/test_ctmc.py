"""Both loops of uniformisation, against the dense exponential and a closed form."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, sparse, stats

from paperlib.models.ctmc import transient


@given(seed=st.integers(0, 1000), band=st.integers(1, 150), cycles=st.booleans())
def test_any_banded_chain_against_the_dense_exponential(seed, band, cycles):
    rng, size = np.random.default_rng(seed), 150
    rates = rng.exponential(size=(size, size)) * (rng.random((size, size)) < 2 / band)
    rates = np.tril(np.triu(rates, -3 if cycles else 1), band)
    generator = rates - np.diag(rates.sum(axis=1))
    initial = rng.dirichlet(np.full(size, 0.02))
    readout = rng.normal(size=(size, 3)) * (rng.random((size, 3)) < 0.5)
    times = [7, 0, 0.3, 25]
    exact = np.array([initial @ linalg.expm(generator * t) @ readout for t in times])
    found = transient(initial, sparse.csr_array(generator), sparse.csr_array(readout), times)
    assert found == pytest.approx(exact, abs=1e-11)


@pytest.mark.parametrize("direction", [1, -1])
def test_a_poisson_process_keeps_its_far_tails_in_either_order_of_states(direction):
    """A fast state that is never reached makes every step a small one."""
    size = 2000
    leaving = np.append(np.ones(size - 1), 30)
    generator = sparse.diags_array([-leaving, np.ones(size - 1)], offsets=[0, 1]).tocsr()
    order = np.arange(size)[::direction]
    found = transient(order == 0, generator[order][:, order], sparse.eye_array(size), 300)[order]
    exact = stats.poisson(300).pmf(np.arange(size))
    assert found == pytest.approx(exact, rel=1e-9, abs=1e-18)
