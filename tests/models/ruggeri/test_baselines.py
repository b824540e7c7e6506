"""The exponential baseline and the change point, against enumeration and quadrature."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning, InputError
from paperlib.models import sample_self_exciting, simulate_self_exciting
from paperlib.models.ruggeri import baselines, nhpp

BOTH = pytest.mark.parametrize("baseline", baselines.BASELINES)


def enumerated(log, scale_prior, shape_prior, p):
    """The posterior means of β and Z, for the exponential baseline."""
    t, n = log.times / log.end, len(log)
    z = np.array(list(product([0, 1], repeat=n)))
    lags = t - t[:, None]
    betas = np.geomspace(1e-4, 390, 3000)
    log_p = []
    for beta in betas:
        a = np.exp(-beta * t) + z @ ((lags > 0) * np.exp(-beta * np.abs(lags)))
        b = -np.expm1(-beta) - z @ np.expm1(-beta * (1 - t))
        value = np.log(beta * a).sum(axis=1) - (scale_prior[0] + n) * np.log(scale_prior[1] + b)
        log_p.append(value + shape_prior[0] * np.log(beta) - shape_prior[1] * beta)
    weights = special.softmax(log_p + z.sum(axis=1) * special.logit(p))
    return weights.sum(axis=1) @ betas, weights.sum(axis=0) @ z


@pytest.mark.parametrize(
    ("scale_prior", "shape_prior"), [((0, 0), (1, 0.2)), ((3, 1), (2, 1)), ((1, 1), (200, 1))]
)
def test_the_exponential_sampler_agrees_with_enumeration(scale_prior, shape_prior):
    """At β = 200 the terms of one sum differ by far more than a float's sixteen digits."""
    log = FailureLog([3, 4, 20, 21, 21.5, 60, 61], 80)
    beta, bugs = enumerated(log, scale_prior, shape_prior, 0.2)
    options = {"baseline": "exponential", "check": False}
    fit = sample_self_exciting(log, 20_000, 4, 0, scale_prior, shape_prior, **options)
    assert fit.shape.mean() == pytest.approx(beta, rel=0.03)
    assert fit.bug_probabilities == pytest.approx(bugs, abs=0.015)


def test_the_exponential_baseline_does_not_depend_on_the_unit():
    days = load("ntds")
    seconds = FailureLog(days.times * 2**16, days.end * 2**16)
    one, other = (sample_self_exciting(x, baseline="exponential") for x in (days, seconds))
    assert one.scale == pytest.approx(other.scale)


def test_the_exponential_simulator_has_the_mean_of_the_renewal_equation():
    """The mean intensity is Mb·exp((pM - 1) b t), for the decay rate b."""
    counts = [len(simulate_self_exciting(4, 3, 0.2, 7, s, "exponential")[0]) for s in range(3000)]
    exact = 4 * -np.expm1(-0.2 * 3) / 0.2
    assert np.mean(counts) == pytest.approx(exact, abs=4 * stats.sem(counts))


@BOTH
@given(t=st.floats(0.01, 3), beta=st.floats(0.3, 5))
def test_a_baseline_agrees_with_its_integral_and_inverse(baseline, t, beta):
    curve = baselines.named(baseline)
    area, _ = integrate.quad(lambda s: np.exp(curve.log_intensity(s, beta, 3)), 0, t)
    assert curve.mean(t, beta, 3) == pytest.approx(area, rel=1e-5)
    assert curve.inverse(curve.mean(t, beta, 3), beta, 3) == pytest.approx(t)


@BOTH
def test_the_marginal_likelihoods_are_means_over_the_prior(baseline):
    log = FailureLog([1, 1.5, 2, 7], 10)
    curve = baselines.named(baseline)
    rng = np.random.default_rng(0)
    size = 400_000
    scales = rng.gamma(4, size=(2, size))
    betas = rng.gamma(3, 1 / 2, (2, size))

    def likelihoods(tau):
        value = -scales[0] * curve.mean(tau, betas[0], 1)
        value -= scales[1] * (curve.mean(1, betas[1], 1) - curve.mean(tau, betas[1], 1))
        for t in log.times / 10:
            value += np.where(t <= tau, *(np.log(scales / 10) + curve.log_intensity(t, betas, 1)))
        return np.exp(value)

    plain = nhpp.log_marginal_likelihood(log, baseline, (4, 1), (3, 2))
    assert plain == pytest.approx(np.log(likelihoods(np.ones(size)).mean()), abs=0.01)
    tau = rng.random(size)
    weights = likelihoods(tau)
    change = nhpp.change_point(log, baseline, (4, 1), (3, 2))
    assert change.log_marginal_likelihood == pytest.approx(np.log(weights.mean()), abs=0.02)
    assert change.times @ change.probabilities == pytest.approx(
        10 * np.average(tau, weights=weights), rel=0.01
    )


@BOTH
def test_a_change_point_is_found_where_the_intensity_jumps(baseline):
    rng = np.random.default_rng(0)
    log = FailureLog(np.sort(np.r_[rng.uniform(0, 60, 30), rng.uniform(60, 100, 150)]), 100)
    change = nhpp.change_point(log, baseline)
    low, high = change.quantile([0.05, 0.95])
    assert low < 60 < high < low + 10
    assert change.log_marginal_likelihood > nhpp.log_marginal_likelihood(log, baseline) + 3


@BOTH
def test_the_posterior_mean_from_fine_counts_is_that_from_the_times(baseline):
    log = load("ntds")
    daily = FailureLog.from_counts(np.bincount(log.times.astype(int))[1:])
    middles = FailureLog(log.times - 0.5, log.end)
    one, other = (nhpp.posterior_mean(x, baseline)(np.array([50, 900])) for x in (daily, middles))
    assert one == pytest.approx(other, rel=0.002)


def test_the_posterior_mean_is_that_of_the_sampler_without_new_faults():
    log = load("ntds")
    options = {"bug_prior": (1e-9, 1), "baseline": "exponential", "check": False}
    fit = sample_self_exciting(log, 20_000, **options)
    to_come = fit.scale * (np.exp(-fit.shape) - np.exp(-2 * fit.shape))
    assert nhpp.posterior_mean(log)(log.end) == pytest.approx(to_come.mean(), rel=0.03)


def test_bad_input_is_named():
    for function in (sample_self_exciting, nhpp.change_point, nhpp.posterior_mean):
        with pytest.raises(InputError, match="'power-law' or 'exponential', got 'weibull'"):
            function(load("ntds"), baseline="weibull")
    with pytest.raises(InputError, match="scale_prior"):
        nhpp.change_point(load("ntds"), scale_prior=(0, 0))
    with pytest.warns(AccuracyWarning, match="grouped data"):
        nhpp.change_point(load("sys3-daily"))
    with pytest.warns(AccuracyWarning, match="prior of M outweighs"):
        nhpp.change_point(load("sys5"), "exponential")


def test_a_change_point_among_many_ties_stays_on_the_recorded_clock():
    """One failure a day until day 20, and then thirty a day."""
    log = FailureLog(np.r_[np.arange(1.0, 21), np.repeat([21.0, 22, 23], 30)], 23)
    with pytest.warns(AccuracyWarning, match="80% of the failures are tied"):
        posterior = nhpp.change_point(log, "exponential")
    assert posterior.times.min() > 0 and posterior.times.max() <= log.end
    assert 20 <= posterior.quantile(0.5) <= 21
    assert 20 <= posterior.summary().loc["τ"].iloc[0] <= 21
