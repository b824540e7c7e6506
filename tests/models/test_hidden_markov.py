from itertools import product

import numpy as np
import pytest
from scipy import special, stats

from paperlib import FailureLog, load
from paperlib.errors import ConvergenceWarning
from paperlib.models import chains, imperfect_debugging, sample_hidden_markov
from paperlib.models.hidden_markov import log_likelihood
from paperlib.models.hidden_markov_order import log_marginal_likelihood, maximum_log_likelihood

SHORT = FailureLog.from_gaps([1, 0.5, 2, 30, 14, 1])
PRIOR = (1.5, 2.0)


def enumerate_states(k, first=None):
    """The evidence, mean ordered rates and ordered state probabilities, over all kⁿ sequences."""
    x, rng, total = SHORT.gaps, np.random.default_rng(0), 0
    for y in map(np.array, product(range(k), repeat=len(x))):
        a, b = PRIOR[0] + np.bincount(y, minlength=k), PRIOR[1] + np.bincount(y, x, k)
        moves = np.bincount(y[:-1] * k + y[1:], minlength=k * k).reshape(k, k)
        log_p = np.sum(
            special.gammaln(a)
            - a * np.log(b)
            - special.gammaln(PRIOR[0])
            + PRIOR[0] * np.log(PRIOR[1])
        )
        log_p += special.gammaln(1 + moves).sum() + np.sum(
            special.gammaln(k) - special.gammaln(k + moves.sum(1))
        )
        rates = rng.gamma(a, 1 / b, (4000, k))
        rank = np.argsort(np.argsort(-rates))
        weight = np.exp(log_p) * np.asarray(first or np.ones(k) / k)[rank[:, y[0]]]
        total = total + weight @ np.c_[np.ones(4000), -np.sort(-rates), rank[:, y] == 0] / 4000
    return np.log(total[0]), total[1 : k + 1] / total[0], total[k + 1 :] / total[0]


@pytest.mark.parametrize("single_site", [False, True])
@pytest.mark.parametrize(
    ("k", "first"), [(1, None), (2, None), (3, None), (2, [0.1, 0.9]), (2, [1, 0])]
)
def test_both_samplers_against_enumeration(k, first, single_site):
    _, rates, top = enumerate_states(k, first)
    post = sample_hidden_markov(
        SHORT, k, 40_000, rate_prior=PRIOR, first_state=first, single_site=single_site, check=False
    )
    assert post.rates.mean(axis=(0, 1)) == pytest.approx(rates, rel=0.02)
    assert post.state_probabilities[:, 0] == pytest.approx(top, abs=0.015)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_marginal_likelihood_against_enumeration(k):
    assert log_marginal_likelihood(SHORT, k, PRIOR)[0] == pytest.approx(
        enumerate_states(k)[0], abs=0.03
    )


@pytest.mark.parametrize("single_site", [False, True])
def test_simulation_based_calibration(single_site):
    rng, ranks = np.random.default_rng(0), []
    for seed in range(300):
        rates, moves = -np.sort(-rng.gamma(2, 1, 2)), rng.dirichlet([1, 1], 2)
        y = [rng.integers(2)]
        for _ in range(14):
            y.append(rng.choice(2, p=moves[y[-1]]))
        log = FailureLog.from_gaps(rng.exponential(1 / rates[y]))
        post = sample_hidden_markov(
            log, 2, 1000, 1, seed, (2, 1), single_site=single_site, check=False
        )
        ranks.append(
            [
                *(post.rates[0] < rates).mean(axis=0),
                (post.transitions[0, :, 0, 0] < moves[0, 0]).mean(),
            ]
        )
    assert stats.kstest(ranks, "uniform").pvalue.min() > 0.005


def test_the_likelihood_and_its_maximum():
    rates, moves, x = np.array([1, 0.1]), np.array([[0.7, 0.3], [0.4, 0.6]]), SHORT.gaps
    paths = map(np.array, product(range(2), repeat=6))
    exact = sum(
        moves[y[:-1], y[1:]].prod() * (rates[y] * np.exp(-rates[y] * x)).prod() / 2 for y in paths
    )
    assert log_likelihood(x, rates, moves)[0] == pytest.approx(np.log(exact))
    log = load("ntds")
    assert maximum_log_likelihood(log, 1) == pytest.approx(34 * np.log(34 / 849) - 34)
    post = sample_hidden_markov(log, chains=1, check=False)
    best = max(
        log_likelihood(log.gaps, *draw)[0]
        for draw in zip(post.rates[0], post.transitions[0], strict=True)
    )
    assert best < maximum_log_likelihood(log, 2) < best + 0.3


def test_empty_states_and_zero_gaps_stay_finite_and_ordered():
    post = sample_hidden_markov(FailureLog.from_gaps([0, 5, 0, 0, 7, 6]), states=4, check=False)
    assert post.rates.min() > 0 and post.rates.max() < 1e4 and (np.diff(post.rates) <= 0).all()
    assert post.state_probabilities.sum(axis=1) == pytest.approx(1)


def test_the_stationary_distribution_and_the_forecast():
    post = sample_hidden_markov(load("ntds"))
    share = post.stationary[0, :50]
    assert np.einsum("di,dij->dj", share, post.transitions[0, :50]) == pytest.approx(share)
    x = np.linspace(0, post.next_gap_quantile(0.5), 2001)
    assert np.trapezoid(post.next_gap_pdf(x), x) == pytest.approx(0.5, abs=1e-4)


def test_the_number_of_cores_changes_nothing(monkeypatch):
    many, parallel = sample_hidden_markov(SHORT, check=False), chains.Parallel
    monkeypatch.setattr(chains, "Parallel", lambda **_: parallel(n_jobs=1))
    assert np.array_equal(many.rates, sample_hidden_markov(SHORT, check=False).rates)


def test_a_short_run_says_what_to_do():
    with pytest.warns(ConvergenceWarning, match="Raise draws"):
        assert not sample_hidden_markov(load("sys1"), draws=30).diagnostics.converged


@pytest.mark.parametrize(
    "bad", [{"states": 0}, {"draws": 1.5}, {"chains": -1}, {"rate_prior": (0, 1)}]
)
def test_bad_settings_are_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        sample_hidden_markov(SHORT, **bad)


def test_the_earlier_models_against_closed_forms():
    steps = np.arange(6)
    assert imperfect_debugging.geometric_rates(2, [0.1] * 5) == pytest.approx(
        2 * np.exp(-0.1 * steps)
    )
    rates = imperfect_debugging.two_effect_rates(3, [0.2] * 5, [0.1] * 5, mu=1.5)
    assert rates == pytest.approx(0.5 + 2.5 * 0.7**steps)
    pmf = imperfect_debugging.bug_count_pmf(5, lambda t: 0.3, lambda t: 0.5, np.array([2.0]))[0]
    decay = np.exp(-0.4)
    assert pmf @ np.arange(len(pmf)) == pytest.approx(5 * decay)
    assert pmf[0] == pytest.approx((0.5 * (1 - decay) / (0.5 - 0.3 * decay)) ** 5)
