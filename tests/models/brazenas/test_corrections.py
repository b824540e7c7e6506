"""Censored correction times, and the queue that starts from a backlog."""

import numpy as np
import pytest
from scipy import optimize, stats

from paperlib.failures.corrections import Bugs
from paperlib.models import RepairQueue, fit_durations
from paperlib.models.brazenas.coxian import Coxian
from paperlib.models.brazenas.queue_simulation import SimulatedQueue, release_dates
from paperlib.models.brazenas.single_fixer import overtaking, service_times

TRUTH = Coxian(np.array([0.3, 0.2, 0.5]), np.array([0.05, 0.8, 6.0]))


def test_the_slopes_of_the_survival_function_are_its_finite_differences():
    x = np.array([0.1, 2.0, 30.0])
    slopes = TRUTH.slopes(x, survival=True)
    assert slopes.density == pytest.approx(TRUTH.distribution().sf(x))
    numeric = optimize.approx_fprime(
        np.log(TRUTH.rates), lambda logs: Coxian(TRUTH.entry, np.exp(logs)).distribution().sf(x)
    )
    assert slopes.by_log_rate == pytest.approx(numeric, abs=1e-6)


def test_one_censored_phase_is_exposure_over_events():
    fit = fit_durations([1, 2, 9], phases=1, censored=[False, False, True])
    assert fit.distribution.mean() == pytest.approx(6)
    assert fit.log_likelihood == pytest.approx(-2 * np.log(6) - 2)


@pytest.mark.parametrize("never", [0, 0.3])
def test_a_censored_fit_recovers_the_survival_function(never):
    rng = np.random.default_rng(0)
    truth = TRUTH.distribution()
    times = np.where(rng.random(4000) < never, np.inf, truth.rvs(size=4000, random_state=rng))
    limits = rng.uniform(0, 40, 4000)
    x, censored = np.minimum(times, limits), times > limits
    fit = fit_durations(x, 4 if never else 3, censored=censored)
    at = np.array([0.1, 1, 10, 30])
    assert fit.distribution.sf(at) == pytest.approx(never + (1 - never) * truth.sf(at), abs=0.025)
    likelihoods = np.where(censored, fit.distribution.sf(x), fit.distribution.pdf(x))
    assert fit.log_likelihood == pytest.approx(np.log(likelihoods).sum())


@pytest.mark.parametrize("censored", [[True] * 5, [False]])
def test_bad_flags_are_refused(censored):
    with pytest.raises(ValueError, match="one flag for each"):
        fit_durations([1, 2, 3, 4, 5], censored=censored)


@pytest.mark.parametrize("backlog", [1, 3, 5])
def test_the_chain_and_the_simulation_agree_from_a_backlog(backlog):
    detect, fix = TRUTH.distribution().scaled(0.2), Coxian(TRUTH.entry, np.ones(3)).distribution()
    queue = RepairQueue(detect, fix, 5, backlog)
    simulated = SimulatedQueue(detect, fix, 5, 20_000, backlog=backlog)
    assert queue.fixed([2, 8]) == pytest.approx(simulated.fixed([2, 8]), abs=0.015)
    release = release_dates(detect, fix, 5, backlog=backlog)["as it is"]
    assert release.mean == pytest.approx(queue.completion.mean(), rel=0.01)
    if backlog == 5:
        assert queue.completion.mean() == pytest.approx(5 * fix.mean())


def test_a_true_queue_gives_back_its_times_and_no_overtaking():
    run = SimulatedQueue(stats.expon(), stats.expon(), 200, runs=1)
    bugs = Bugs(run.found[:, 0], run.done[:, 0], run.done.max())
    assert service_times(bugs) == pytest.approx(run.repairs[:, 0])
    assert overtaking(bugs) == 0


def test_without_memory_half_of_the_pairs_overtake():
    rng = np.random.default_rng(0)
    reported = np.sort(rng.uniform(0, 1000, 5000))
    closed = reported + rng.exponential(50, 5000)
    bugs = Bugs(reported, np.where(closed > 1000, np.inf, closed), 1000)
    assert overtaking(bugs) == pytest.approx(0.5, abs=0.02)
