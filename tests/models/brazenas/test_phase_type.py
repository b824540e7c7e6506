import numpy as np
import pytest
from fixtures.phase_types import exponential, random_phase_type
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, sparse, stats

from paperlib.errors import AccuracyWarning
from paperlib.models import PhaseType, ctmc
from paperlib.models.brazenas.coxian import Coxian, as_coxian
from paperlib.models.brazenas.phase_type import in_series


@pytest.mark.parametrize("order", [1, 3, 200])  # the last is held sparse
def test_an_erlang_is_scipys_gamma(order):
    ours, theirs = in_series([exponential(2)] * order), stats.gamma(order, scale=0.5)
    x = np.array([-1, 0, 0.3, order / 2, order, np.inf, np.nan])
    assert ours.cdf(x) == pytest.approx(theirs.cdf(x), abs=1e-11, nan_ok=True)
    assert ours.pdf(x[:5]) == pytest.approx(theirs.pdf(x[:5]), abs=1e-11)
    assert ours.ppf([0, 0.95, 1]) == pytest.approx(theirs.ppf([0, 0.95, 1]))
    assert (ours.mean(), ours.std()) == pytest.approx((theirs.mean(), theirs.std()))
    assert ours.mode() == pytest.approx((order - 1) / 2, abs=1e-3)


@given(st.integers(1, 6), st.integers(0, 1000), st.floats(0, 30))
def test_the_density_is_the_matrix_exponential(order, seed, x):
    ph = random_phase_type(order, seed)
    assert ph.pdf(x) == pytest.approx(
        ph.initial @ linalg.expm(ph.generator * x) @ ph.exit, abs=1e-11
    )


def test_draws_follow_the_distribution():
    ph = random_phase_type(4, 1)
    assert stats.kstest(ph.rvs(20_000, random_state=0), ph.cdf).pvalue > 0.01
    assert ph.rvs((2, 3), random_state=0).shape == (2, 3) and np.ndim(ph.rvs()) == 0


@pytest.mark.parametrize(
    ("initial", "generator", "cause"),
    [
        ([0.5, 0.4], -np.eye(2), "sum to 1, not 0.9"),
        ([1.5, -0.5], -np.eye(2), "-0.5"),
        ([1], -np.eye(2), "square"),
        ([1, 0], [[-1, -1], [0, -1]], r"\[0, 1\] is -1"),
        ([1, 0], [[-1, 2], [0, -1]], "row 0"),
        ([1, 0], [[-1, 1], [1, -1]], "no exit"),
        ([1], [[np.nan]], "nan"),
    ],
)
def test_an_invalid_distribution_is_refused(initial, generator, cause):
    with pytest.raises(ValueError, match=cause):
        PhaseType(initial, generator)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e9])
@pytest.mark.parametrize("ratio", [1e3, 1e15])
def test_far_apart_rates_on_any_scale(scale, ratio):
    means = np.array([scale / ratio, scale])
    mixture = PhaseType([0.3, 0.7], np.diag(-1 / means))
    x = np.outer(means, [0.1, 1, 20]).ravel()
    assert mixture.sf(x) == pytest.approx(np.exp(-x[:, None] / means) @ [0.3, 0.7], rel=1e-9)
    assert mixture.cdf(mixture.ppf([0.1, 0.95])) == pytest.approx([0.1, 0.95])
    assert mixture.mean() == pytest.approx(means @ [0.3, 0.7], rel=1e-12, abs=0)


def test_a_narrow_early_peak_is_the_mode():
    two_peaks = Coxian(np.array([0.9, 0, 0.1, 0]), np.array([1, 1, 1e5, 1e5])).distribution()
    assert two_peaks.mode() == pytest.approx(1e-5, rel=0.01)


def test_a_density_that_underflows_is_warned_of():
    with pytest.warns(AccuracyWarning, match="too small"):
        assert exponential(1).logpdf(1e4) == -np.inf


def test_a_large_stiff_chain_against_a_closed_form():
    """Slow steps, each followed by an instant one, count as a Poisson process."""
    rates = np.tile([1, 1e8], 800)
    generator = sparse.diags_array([-np.r_[rates, 0], rates], offsets=[0, 1]).tocsr()
    readout = sparse.eye_array(1601).tocsr()[:, :40:2]
    found = ctmc.transient(np.eye(1, 1601)[0], generator, readout, [0, 2, 6])
    assert found == pytest.approx(stats.poisson([[0], [2], [6]]).pmf(range(20)), abs=1e-6)


def test_a_chains_slopes_are_its_differences():
    chain = Coxian(np.array([0.2, 0.5, 0.3]), np.array([0.5, 2, 7]))
    x = np.array([0.1, 1, 4])
    found = chain.slopes(x)
    for i, nudge in enumerate(1e-7 * np.eye(3)):
        by_rate = Coxian(chain.entry, chain.rates * np.exp(nudge)).density(x) - found.density
        by_entry = Coxian(chain.entry + nudge, chain.rates).density(x) - found.density
        assert found.by_log_rate[:, i] == pytest.approx(by_rate / 1e-7, abs=1e-6)
        assert found.by_entry[:, i] == pytest.approx(by_entry / 1e-7, abs=1e-6)


@given(st.integers(0, 1000))
def test_every_distribution_with_two_phases_is_a_chain(seed):
    general = random_phase_type(2, seed)
    x = np.array([0, 0.3, 2])
    assert as_coxian(general).density(x) == pytest.approx(general.pdf(x), rel=1e-6)


def test_a_ring_is_no_chain():
    with pytest.raises(ValueError, match="complex eigenvalues"):
        as_coxian(PhaseType([1, 0, 0], [[-4, 2, 0], [0, -4, 4], [4, 0, -4]]))


def test_sorting_a_chain_keeps_its_density():
    chain = Coxian(np.array([0.2, 0.5, 0.3]), np.array([7, 0.5, 2]))
    x = np.array([0, 0.3, 2])
    assert chain.in_order().rates.tolist() == [0.5, 2, 7]
    assert chain.in_order().density(x) == pytest.approx(chain.density(x))
