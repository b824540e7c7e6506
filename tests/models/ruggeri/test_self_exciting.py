from functools import cache
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.models import sample_self_exciting, simulate_self_exciting
from paperlib.models.ruggeri import self_exciting_sweeps as sweeps
from paperlib.models.ruggeri.self_exciting_exact import exact_posterior, plain_gibbs

LOG = FailureLog([0.5, 0.55, 2, 2.02], end=5)
PRIORS = dict(scale_prior=(1.5, 2), shape_prior=(2, 2), bug_prior=(2, 3))


@cache
def from_the_intensity(shared):
    """E[M], E[β] and P(Z), from λ(t) itself on a grid of M and β."""
    m, beta, total = np.linspace(0.002, 4, 1000)[:, None], np.linspace(0.005, 4, 400), 0
    for z in map(np.array, product((0, 1), repeat=4)):
        sources = np.append(0, LOG.times[z == 1])
        p = np.exp(-m * sum((LOG.end - s) ** beta for s in sources))
        for t in LOG.times:
            p *= m * beta * sum((t - s) ** (beta - 1) for s in sources if s < t)
        p *= stats.gamma(1.5, scale=0.5).pdf(m) * stats.gamma(2, scale=0.5).pdf(beta)
        p *= special.beta(2 + z.sum(), 7 - z.sum()) if shared else np.where(z, 0.4, 0.6).prod()
        total = total + np.r_[p.sum(), (p * m).sum(), (p * beta).sum(), p.sum() * z]
    return total[1:] / total[0]


def summary(post):
    return [post.scale.mean(), post.shape.mean(), *post.bug_probabilities]


@pytest.mark.parametrize("shared", [False, True])
def test_the_sampler_against_enumeration(shared):
    post = sample_self_exciting(LOG, 30_000, **PRIORS, shared=shared)
    assert summary(post) == pytest.approx(from_the_intensity(shared), abs=0.008)


def test_the_chapters_references_and_the_printed_sampler():
    exact = from_the_intensity(False)
    assert summary(exact_posterior(LOG, **PRIORS)) == pytest.approx(exact, abs=1e-3)
    assert summary(plain_gibbs(LOG, **PRIORS, printed=False)) == pytest.approx(exact, abs=0.02)
    assert summary(plain_gibbs(LOG, **PRIORS, printed=True)) != pytest.approx(exact, abs=0.1)


@pytest.mark.long
def test_simulation_based_calibration():
    rng, ranks = np.random.default_rng(0), []
    priors = dict(scale_prior=(20, 5), shape_prior=(12, 16), bug_prior=(1, 4))
    for seed in range(300):
        scale, shape = rng.gamma(20, 1 / 5), rng.gamma(12, 1 / 16)
        times, _ = simulate_self_exciting(scale, shape, 0.2, end=1, seed=seed)
        if len(times):  # choosing by the data leaves the ranks uniform
            post = sample_self_exciting(FailureLog(times, 1), 500, 1, seed, **priors, check=False)
            ranks.append([(post.scale < scale).mean(), (post.shape < shape).mean()])
    assert stats.kstest(ranks, "uniform").pvalue.min() > 0.005


def test_the_simulator_has_the_mean_of_its_renewal_equation():
    counts = [len(simulate_self_exciting(2, 1, 0.5, end=2, seed=seed)[0]) for seed in range(2000)]
    mean = integrate.quad(lambda t: 2 * np.exp(t), 0, 2)[0]  # each failure adds Mp = 1 to the rate
    assert abs(np.mean(counts) - mean) < 3 * stats.sem(counts)


def test_by_default_the_unit_does_not_matter_even_with_ties():
    gaps = load("sys3").gaps
    seconds, days = (
        sample_self_exciting(FailureLog.from_gaps(gaps / k), 500, check=False) for k in (1, 86_400)
    )
    assert (gaps == 0).any() and seconds.bug_probabilities == pytest.approx(days.bug_probabilities)


@pytest.mark.parametrize("unit", [1e-6, 1e9])
@pytest.mark.parametrize("quiet", [0, 1e3, 1e9])
def test_any_unit_and_any_quiet_end_against_enumeration(unit, quiet):
    log = FailureLog(LOG.times * unit, (LOG.end + quiet) * unit)
    exact = exact_posterior(FailureLog(LOG.times, LOG.end + quiet), (0, 0), (8, 8), (1, 4))
    post = sample_self_exciting(log, 10_000, shape_prior=(8, 8), check=False)
    assert summary(post)[1:] == pytest.approx(summary(exact)[1:], abs=0.02)


@pytest.mark.filterwarnings("ignore::paperlib.errors.ConvergenceWarning")
@pytest.mark.parametrize(
    ("log", "settings", "cause"),
    [
        (FailureLog.from_gaps([3, 0, 8, 0, 0, 9, 20, 0, 40, 70] * 2), {}, "are tied"),
        (FailureLog.from_counts([9, 7, 5, 5, 2, 0, 1]), {}, "only counts"),
        (load("ntds"), {"scale_prior": (1e6, 1e3)}, "prior of M"),
        (load("ntds"), {"shape_prior": (1000, 1000)}, "prior of β"),
        (load("ntds"), {"bug_prior": (100, 100), "shared": True}, "shared probability"),
    ],
)
def test_doubts_name_their_cause(log, settings, cause):
    with pytest.warns(AccuracyWarning, match=cause):
        sample_self_exciting(log, 500, **settings)


@given(st.floats(-1e4, 40))
def test_the_sweeps_exponential_has_twelve_digits(x):
    assert sweeps._exp(x) == pytest.approx(np.exp(x), rel=1e-12, abs=1e-17)


@pytest.mark.parametrize("size", [1e-3, 1, 1e100])
def test_the_gain_of_a_new_fault_does_not_overflow(size):
    a, added = 1 + np.random.default_rng(0).exponential(size=(2, 2000))
    exact = np.log1p(size * added / a)[8:].sum()
    assert sweeps._log_gain(a, size * added, 7) == pytest.approx(exact, rel=1e-11)


def test_limits():
    with pytest.raises(ValueError, match="too long"):
        sample_self_exciting(FailureLog.from_gaps(np.ones(2001)))
    with pytest.raises(ValueError, match="passes"):
        simulate_self_exciting(50, 1, 1, end=10)
