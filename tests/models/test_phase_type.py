import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, stats

from paperlib import load
from paperlib.models import PhaseType, RepairQueue, fit_durations, fit_phase_type, repair_queue
from paperlib.models.phase_type import in_series
from paperlib.models.phase_type_fit import Grid, fit_by_sampling, local_unimodal_sampling

WEIBULLS = stats.weibull_min(0.8, scale=0.6), stats.weibull_min(1.3, scale=1.5)


def exponential(rate):
    return PhaseType([1], [[-rate]])


def random_phase_type(order, seed):
    rng = np.random.default_rng(seed)
    rates = rng.lognormal(size=(order, order))
    return PhaseType(
        rng.dirichlet(np.ones(order)), rates - np.diag(rates.diagonal() + rates.sum(1))
    )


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


@pytest.mark.parametrize("seed", [0, 1, 2, 2026])
@pytest.mark.parametrize(("target", "most"), list(zip(WEIBULLS, (0.012694, 0.010600), strict=True)))
def test_the_fit_is_as_close_as_the_papers(target, most, seed):
    fit, x = fit_phase_type(target, seed=seed), np.arange(0.5, 128) / 16
    assert fit.area == pytest.approx(np.abs(fit.distribution.pdf(x) - target.pdf(x)).sum() / 16)
    assert fit.area <= most


def test_other_distributions_are_fitted_or_refused():
    assert fit_phase_type(stats.gamma(3, scale=100), end=1500, step=10).area < 1e-6
    with pytest.raises(ValueError, match="positive axis"):
        fit_phase_type(stats.norm(3))
    with pytest.raises(ValueError, match="end=8"):
        fit_phase_type(stats.expon(scale=1000))


def test_local_unimodal_sampling_finds_a_minimum():
    bounds, rng = (np.zeros(2), np.ones(2)), np.random.default_rng(0)
    found = local_unimodal_sampling(
        lambda x: ((x - [0.3, 0.9]) ** 2).sum(), *bounds, 400, rng, gamma=10
    )
    assert found == pytest.approx([0.3, 0.9], abs=0.01)
    assert fit_by_sampling(Grid.of(stats.expon()), phases=1, evaluations=200).area < 1e-3


def test_maximum_likelihood_beats_the_truth_and_ignores_the_unit():
    truth = PhaseType([0.3, 0.7], [[-0.2, 0], [0, -3]])
    x = truth.rvs(2000, random_state=0)
    fit = fit_durations(x, phases=2)
    assert fit.log_likelihood == pytest.approx(fit.distribution.logpdf(x).sum())
    assert 0 < fit.log_likelihood - truth.logpdf(x).sum() < 6
    seconds, hours = (fit_durations(load("sys1").gaps / k).distribution for k in (1, 3600))
    assert seconds.std() == pytest.approx(3600 * hours.std(), rel=1e-4)


@pytest.mark.parametrize(("faults", "states"), [(1, 7), (10, 466), (30, 4096)])
def test_the_number_of_states(faults, states):
    assert RepairQueue(random_phase_type(3, 0), random_phase_type(3, 1), faults).n_states == states


@pytest.mark.parametrize("orders", [(1, 3), (4, 2)])
def test_the_queue_against_direct_simulation(orders):
    detect, fix = (random_phase_type(order, order) for order in orders)
    queue, runs = RepairQueue(detect, fix, 5), 40_000
    found, work = detect.rvs((5, runs), 0).cumsum(axis=0), fix.rvs((5, runs), 1)
    done = np.zeros((6, runs))
    for i in range(5):
        done[i + 1] = np.maximum(done[i], found[i]) + work[i]
    t = done[3].mean()
    fixed = (done[1:] <= t).sum(axis=0)
    waiting = np.maximum((found <= t).sum(axis=0) - fixed - 1, 0)
    assert queue.fixed([t])[0] == pytest.approx(np.bincount(fixed, minlength=6) / runs, abs=0.01)
    assert queue.waiting([t])[0] == pytest.approx(
        np.bincount(waiting, minlength=5) / runs, abs=0.01
    )
    assert stats.kstest(done[5], queue.completion.cdf).pvalue > 0.01


def test_exponential_closed_forms():
    a, b, t = 2, 3, np.array([0.0, 0.4, 5])
    one = RepairQueue(exponential(a), exponential(b), 1).completion
    assert one.pdf(t) == pytest.approx(a * b / (b - a) * (np.exp(-a * t) - np.exp(-b * t)))
    two = RepairQueue(exponential(a), exponential(b), 2).completion
    assert two.mean() == pytest.approx(1 / a + (1 / a + 1 / b - 1 / (a + b)) + 1 / b)
    instant = RepairQueue(exponential(a), exponential(1e7), 20).fixed([3])[0]  # and very stiff
    assert instant[:20] == pytest.approx(stats.poisson(6).pmf(range(20)), abs=1e-6)


def test_the_sparse_solver_against_the_dense_exponential():
    queue = RepairQueue(random_phase_type(3, 0), random_phase_type(3, 1), 10)
    exact = [
        np.bincount(queue.states[:, 3], queue.initial @ linalg.expm(queue.generator.toarray() * t))
        for t in (9, 0, 60)
    ]
    assert queue.fixed([9, 0, 60]) == pytest.approx(np.array(exact), abs=1e-11)
    large = RepairQueue(random_phase_type(3, 0), random_phase_type(3, 1), 25)
    assert large.fixed([1e9])[0, -1] == pytest.approx(1)


def test_a_queue_past_the_limit_is_refused():
    with pytest.raises(ValueError, match="limit is 500,000"):
        RepairQueue(exponential(1), exponential(1), 10**6)


def test_one_at_a_time_adds_the_moments():
    detect, fix = ([random_phase_type(2, seed) for seed in seeds] for seeds in ((0, 1), (2, 3)))
    assert repair_queue.one_at_a_time(detect, fix).var() == pytest.approx(
        sum(t.var() for t in detect + fix)
    )


def test_the_simulated_mode_finds_a_known_one():
    detect, fix = (fit_phase_type(each).distribution for each in WEIBULLS)
    mode, error = repair_queue.sample_mode(
        repair_queue.simulate_completion(detect, fix, 10, 200_000)
    )
    assert abs(mode - RepairQueue(detect, fix, 10).completion.mode()) < 3 * error < 0.15
