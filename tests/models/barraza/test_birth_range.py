"""Barraza's process far from the papers' inputs: each number is right, or comes with a warning."""

import warnings
from itertools import product

import numpy as np
import pytest
from scipy import optimize, stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.models import GIG, BirthProcess, fit_prior
from paperlib.models.barraza import birth, inference

PRIOR = GIG(1, 0.5, 25)
NOISE = np.random.default_rng(0).exponential(size=40)
HARD_LOGS = {
    "heavy tail": FailureLog.from_gaps(np.expm1(3 * NOISE)),
    "speeding up": FailureLog.from_gaps(NOISE * np.geomspace(1, 1e-4, 40)),
    "fifteen decades": FailureLog.from_gaps(np.geomspace(1e-6, 1e9, 30)),
    "late origin": FailureLog.from_gaps(np.r_[1e9, NOISE]),
    "long quiet end": FailureLog.from_gaps(NOISE, end=1e9),
}


@pytest.mark.parametrize("seed", range(30))
def test_the_band_holds_the_quantiles_of_simulated_counts(seed):
    rng = np.random.default_rng(seed)
    prior = GIG(rng.uniform(-5, 5), 10 ** rng.uniform(-6, 9), 10 ** rng.uniform(-6, 2))
    process = BirthProcess(prior, start=10 ** rng.uniform(-6, 9))
    end = process.start * (1 + 10 ** rng.uniform(-3, 1.5))
    band = process.band(end)
    counts = 2 + (process.next_failures(band[-1] + 1, 2000, seed) <= end).sum(axis=1)
    for point, level in zip(band, birth.BAND_LEVELS, strict=True):
        least, most = stats.binom(2000, level).interval(0.9999)
        assert (counts < point).sum() <= most
        assert (counts <= point).sum() >= least


@pytest.mark.parametrize("alpha", [1, -20])
@pytest.mark.parametrize("name", HARD_LOGS)
def test_another_optimiser_finds_no_better_prior(name, alpha):
    log = HARD_LOGS[name]

    def loss(logs):
        prior = GIG(alpha, *np.exp(np.clip(logs, -60, 60)))
        return -BirthProcess.after(log, prior).log_likelihood(log)

    start = min(product(np.linspace(-14, 22, 7), np.linspace(-10, 26, 13)), key=loss)
    other = optimize.minimize(loss, start, method="Nelder-Mead")
    assert fit_prior(log, alpha).log_likelihood > -other.fun - 0.005


@pytest.mark.parametrize("scale", [1e-6, 1e9])
def test_the_unit_of_time_changes_no_fit(scale):
    log = load("sys2")
    fit = fit_prior(log)
    scaled = fit_prior(FailureLog(log.times * scale, log.end * scale))
    assert scaled.prior.beta == pytest.approx(fit.prior.beta, rel=1e-3)
    assert scaled.log_likelihood == pytest.approx(fit.log_likelihood - 52 * np.log(scale))


def test_a_quiet_end_counts_as_time_outside_the_band():
    log = load("sys14c")
    process = BirthProcess.after(log, GIG(1, 1e-9, 17))
    share, p_value = process.proportion_inside(FailureLog(log.times, 100 * log.end))
    assert process.proportion_inside(log)[0] > 0.9
    assert share < 0.05
    assert p_value < 0.02


@pytest.mark.long
def test_the_band_test_rejects_few_of_the_models_own_logs():
    process = BirthProcess(GIG(1, 0.2, 10), 1.0)
    p_values = []
    for seed, path in enumerate(process.next_failures(150, 40)):
        log = FailureLog(np.r_[0.5, 1, path[path < 8]], 8)
        p_values.append(process.proportion_inside(log, seed)[1])
    assert np.count_nonzero(np.array(p_values) <= 0.1) <= stats.binom(40, 0.1).ppf(0.99)


def test_a_probability_too_small_to_resolve():
    with pytest.warns(AccuracyWarning, match="very unlikely"):
        process = BirthProcess(PRIOR, 100)
        inference.path_log_probability(process, np.array([101.0]), np.array([[60]]))


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        (FailureLog.from_gaps([0, 3, 5, 8, 2]), "time between failures of zero"),
        (FailureLog.from_gaps([5, 1, 0, 0, 0, 0, 1]), "one failure at a time"),
        (FailureLog.from_counts([9, 7, 5, 0, 3]), "between 0 and 1 time units"),
        (FailureLog.from_counts([1, 0, 5, 0, 3]), "between 2 and 3 time units"),
    ],
)
def test_a_log_that_leaves_the_start_or_the_rates_in_doubt(log, cause):
    with pytest.warns(AccuracyWarning, match=cause):
        fit_prior(log)


def test_a_few_ties_on_a_fine_clock_pass_in_silence():
    with warnings.catch_warnings(record=True, action="always") as caught:
        fit_prior(load("sys1"))
    assert not caught


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: BirthProcess(PRIOR, 0.5).simulate(10), "θ reaches"),
        (lambda: BirthProcess(GIG(1, 1e-3, 0.1), 2.5).simulate(10), "between two time steps"),
        pytest.param(
            lambda: BirthProcess(GIG(1, 1e-6, 1e6), 1).band(2),
            "cut off at 32,770",
            marks=pytest.mark.slow,
        ),
        (
            lambda: BirthProcess(GIG(1, 1e-6, 500), 33).proportion_inside(load("sys1")),
            "cut off there",
        ),
        (lambda: inference.recover_counts(PRIOR, np.array([1e6]), [1.0]), "Raise `most`"),
    ],
)
def test_a_limit_that_is_reached_is_named(call, cause):
    with pytest.warns(AccuracyWarning, match=cause):
        call()


def test_thousands_of_failures_have_the_closed_form_of_a_gamma_prior():
    times = np.array([[1, 30], [900, 3000]])
    pmf = BirthProcess(GIG(1, 0.5, 1e-7), 1).count_pmf(times)  # m(r) = (r + 1)/2
    counts = np.arange(pmf.shape[-1])
    assert len(counts) > 2000
    assert pmf == pytest.approx(stats.nbinom.pmf(counts, 3, times[..., None] ** -0.5, 2), abs=1e-9)
