"""Off the paper's inputs, an answer is right or comes with a warning."""

import numpy as np
import pytest

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.models import sample_hidden_markov
from paperlib.models.ruggeri.hidden_markov import log_likelihood
from paperlib.models.ruggeri.hidden_markov_exact import exact_two_states
from paperlib.models.ruggeri.hidden_markov_order import (
    log_marginal_likelihood,
    maximum_log_likelihood,
)

NTDS = load("ntds")


@pytest.mark.parametrize("seed", [3, 4])
def test_every_chain_finds_the_best_mode_of_system_5(seed):
    log = load("sys5").first(831)
    post = sample_hidden_markov(log, 3, draws=200, seed=seed, check=False)
    last_draws = zip(post.rates[:, -1], post.transitions[:, -1], strict=True)
    fits = [log_likelihood(log.positive_gaps(), *draw)[0] for draw in last_draws]
    assert min(fits) > maximum_log_likelihood(log, 3, starts=1) - 20  # the next mode is 89 lower
    assert min(fits) > -9030


def test_the_forecast_of_system_40_outlasts_its_quiet_end():
    log = load("sys40")
    post = sample_hidden_markov(log)
    median = post.next_gap_quantile(0.5)
    slow = np.median(post.rates[..., 1])
    assert median - 1_388_800 == pytest.approx(np.log(2) / slow, rel=0.05)
    assert post.next_gap_pdf([0, log.quiet - 1]).tolist() == [0, 0]
    x = np.linspace(log.quiet, median, 201)
    assert np.trapezoid(post.next_gap_pdf(x), x) == pytest.approx(0.5, abs=1e-3)


@pytest.mark.parametrize(("unit", "shape"), [(1e-6, 0.01), (1, 0.001), (1e9, 0.5)])
def test_any_unit_against_the_exact_posterior(unit, shape):
    log = FailureLog.from_gaps(NTDS.gaps * unit, resolution=unit)
    prior = (shape, shape * unit)
    exact = exact_two_states(log, prior)
    post = sample_hidden_markov(log, draws=10_000, rate_prior=prior)
    assert post.state_probabilities[:, 0] == pytest.approx(exact.bad_state, abs=0.015)
    assert log_marginal_likelihood(log, 2, prior)[0] == pytest.approx(exact.log_evidence, abs=0.02)


def test_rates_fifteen_powers_of_ten_apart():
    rng = np.random.default_rng(0)
    slow = np.arange(60) >= 30
    log = FailureLog.from_gaps(rng.exponential(np.where(slow, 1e9, 1e-6)))
    post = sample_hidden_markov(log, rate_prior=(0.01, 1e-9))
    alone = [30 / log.gaps[~slow].sum(), 30 / log.gaps[slow].sum()]
    assert post.rates.mean(axis=(0, 1)) == pytest.approx(alone, rel=0.01, abs=0)


def test_a_heavy_tail_against_the_exact_posterior():
    log = FailureLog.from_gaps([1, 2, 1, 9000, 3, 40, 1, 1, 700, 2, 15, 1])
    post = sample_hidden_markov(log, draws=10_000, rate_prior=(0.2, 0.2), check=False)
    exact = exact_two_states(log, (0.2, 0.2))
    assert post.state_probabilities[:, 0] == pytest.approx(exact.bad_state, abs=0.02)


@pytest.mark.filterwarnings("ignore::paperlib.errors.ConvergenceWarning")
@pytest.mark.parametrize(
    ("log", "settings", "cause"),
    [
        (FailureLog.from_gaps(NTDS.gaps * 1e-6), {}, "prior of the rates.*outweighs"),
        (NTDS, {"rate_prior": (1e-9, 1e-9)}, "too vague"),
        (NTDS, {"transition_prior": 1e6}, "prior of the transitions"),
        (FailureLog.from_gaps([1, 0, 0, 2, 0, 1] * 20), {"states": 1}, "Tied failure times"),
        (FailureLog.from_counts([9, 7, 5, 5, 2, 0, 1]), {}, "only counts"),
    ],
)
def test_doubts_name_their_cause(log, settings, cause):
    with pytest.warns(AccuracyWarning, match=cause):
        sample_hidden_markov(log, draws=500, **settings)


def test_a_quiet_end_unlike_any_gap_leaves_the_forecast_to_the_prior():
    post = sample_hidden_markov(FailureLog(NTDS.times, 1e9), draws=500, check=False)
    with pytest.warns(AccuracyWarning, match="shapes the forecast"):
        assert post.next_gap_quantile(0.5) > 1e9


def test_a_marginal_likelihood_from_too_few_draws_says_so():
    with pytest.warns(AccuracyWarning, match="unreliable"):
        log_marginal_likelihood(NTDS, 4, particles=5)
