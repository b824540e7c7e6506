import numpy as np
import pytest
from fixtures.phase_types import exponential, random_phase_type
from scipy import linalg, sparse, stats

from paperlib.errors import AccuracyWarning
from paperlib.models import PhaseType, RepairQueue, fit_phase_type
from paperlib.models.brazenas import queue_simulation, repair_queue
from paperlib.models.brazenas.area import named_distribution
from paperlib.models.brazenas.queue_simulation import (
    PLANS,
    Empirical,
    SimulatedQueue,
    release_dates,
)

WEIBULLS = stats.weibull_min(0.8, scale=0.6), stats.weibull_min(1.3, scale=1.5)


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


@pytest.mark.parametrize("start", [[1, 0, 0], [0.5, 0, 0.5], [0.2, 0.3, 0.5]])
def test_coxian_times_give_a_triangular_generator_and_the_same_curves(start):
    rates = np.array([[-1, 1, 0], [0, -3, 3], [0, 0, -9]])
    time, backwards = PhaseType(start, rates), PhaseType(start[::-1], rates[::-1, ::-1])
    queue, other = (RepairQueue(each, each.scaled(1.5), 30) for each in (time, backwards))
    assert sparse.tril(queue.generator, -1).nnz == 0 < sparse.tril(other.generator, -1).nnz
    times = np.linspace(0, 80, 9)
    assert queue.fixed(times) == pytest.approx(other.fixed(times), abs=1e-12)
    assert queue.waiting(times) == pytest.approx(other.waiting(times), abs=1e-12)
    assert queue.completion.pdf(times) == pytest.approx(other.completion.pdf(times), abs=1e-12)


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
    mode, error = queue_simulation.sample_mode(
        queue_simulation.simulate_completion(detect, fix, 10, 200_000)
    )
    assert abs(mode - RepairQueue(detect, fix, 10).completion.mode()) < 3 * error < 0.15


def test_a_mode_at_the_edge_is_warned_of():
    with pytest.warns(AccuracyWarning, match="edge"):
        queue_simulation.sample_mode(np.random.default_rng(0).exponential(size=20_000))


def test_a_simulated_queue_worked_by_hand():
    """Faults are found at 1, 2 and 3, and fixed at 4, 7 and 10."""
    queue = SimulatedQueue(Empirical([1]), Empirical([3]), faults=3, runs=2)
    times = [10, 0.5, 2.5, 3.5, 5, 8]
    assert queue.fixed(times).argmax(axis=1).tolist() == [3, 0, 0, 0, 1, 2]
    assert queue.waiting(times).argmax(axis=1).tolist() == [0, 0, 1, 2, 1, 0]


def test_release_dates_against_the_exact_chain():
    found = release_dates(stats.expon(scale=2), stats.gamma(2), 4)
    fix = PhaseType([1, 0], [[-1, 1], [0, -1]])
    for plan in PLANS:
        exact = RepairQueue(exponential(plan.tester / 2), fix.scaled(1 / plan.fixer), 4).completion
        release = found[plan.name]
        assert release.mean == pytest.approx(exact.mean(), rel=0.003)
        assert abs(release.date - exact.ppf(0.95)) < 4 * release.error < 0.01 * release.date


@pytest.mark.parametrize(
    ("family", "shape", "scale"),
    [("lognormal", 1.3, 1.5), ("weibull", 0.5, 1e9), ("gamma", 0.3, 1e-6), ("weibull", 30, 1)],
)
def test_release_dates_against_plain_simulation(family, shape, scale):
    detect = named_distribution("weibull", 0.8, 0.4 * scale)
    fix = named_distribution(family, shape, scale)
    release = release_dates(detect, fix, 10, PLANS[:1])["as it is"]
    plain = queue_simulation.simulate_completion(detect, fix, 10, 200_000, seed=1)
    assert release.date / np.quantile(plain, 0.95) == pytest.approx(1, abs=0.02)
    assert release.mean / plain.mean() == pytest.approx(1, abs=0.01)


def test_a_tail_too_heavy_to_simulate_is_warned_of_and_keeps_its_mean(monkeypatch):
    monkeypatch.setattr(queue_simulation, "_MAX_RUNS", 40_000)
    fix = stats.lognorm(6)
    with pytest.warns(AccuracyWarning, match="standard error"):
        release = release_dates(stats.expon(), fix, 3)["as it is"]
    assert 3 * fix.mean() < release.mean < 3 * fix.mean() + 3


def test_a_large_stiff_queue_is_not_quick():
    assert RepairQueue(exponential(1), exponential(1), 100).is_quick(200)
    assert not RepairQueue(exponential(1), exponential(1e6), 100).is_quick(200)
