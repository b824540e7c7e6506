import numpy as np
import pytest
from scipy import special

from paperlib import load
from paperlib.errors import AccuracyWarning
from paperlib.models import PhaseType, fit_durations


def best_by_em(x, shapes):
    """The log likelihood of a mixture of Erlangs with these shapes, by EM from three starts."""
    shapes = np.array(shapes)
    found = []
    for levels in ([0, 0.5, 1], [0.1, 0.5, 0.9], [0.3, 0.8, 1]):
        rates = shapes / np.quantile(x, np.linspace(levels[0], levels[-1], len(shapes)))
        weights = np.full(len(shapes), 1 / len(shapes))
        for _ in range(150):
            joint = np.log(weights) + shapes * np.log(rates) - np.outer(x, rates)
            joint += np.outer(np.log(x), shapes - 1) - special.gammaln(shapes)
            each = np.logaddexp.reduce(joint, axis=1)
            shares = np.exp(joint - each[:, None]) + 1e-300
            weights = shares.mean(axis=0)
            rates = shapes * shares.sum(axis=0) / (x @ shares)
        found.append(each.sum())
    return max(found)


def samples():
    rng = np.random.default_rng(0)
    return {
        "minutes and weeks": rng.exponential(rng.choice([60, 604_800], 300, p=[0.3, 0.7])),
        "three far scales": rng.exponential(rng.choice([1e-6, 1, 1e9], 300)),
        "heavy tail": rng.pareto(0.6, 300),
        "one outlier": np.r_[rng.exponential(1, 200), 1e7],
        "narrow": rng.gamma(30, 1e-6, 200),
        "ties": 1.0 + rng.poisson(0.5, 200),
    }


@pytest.mark.parametrize("name", samples())
def test_the_fit_matches_or_beats_em(name):
    x = samples()[name]
    fit = fit_durations(x)
    assert fit.log_likelihood == pytest.approx(fit.distribution.logpdf(x).sum())
    for shapes in ([1, 1, 1], [1, 2], [2, 1], [3]):
        assert fit.log_likelihood > best_by_em(x, shapes) - 1e-3


def test_system_5_reaches_the_hyperexponential():
    assert fit_durations(load("sys5").gaps).log_likelihood > -9035.91


def test_a_zero_is_a_quarter_of_a_step():
    assert fit_durations([0, 10, 20, 170], 1).distribution.mean() == pytest.approx(202.5 / 4)


def test_zeros_that_raise_the_mean_are_warned_of():
    days = np.diff(np.floor(np.random.default_rng(0).exponential(0.2, 200).cumsum()))
    with pytest.warns(AccuracyWarning, match="raises the mean.*smaller resolution"):
        fit_durations(days)
    fit = fit_durations(days, resolution=0.001)
    assert fit.distribution.mean() == pytest.approx(days.mean(), rel=0.01)


def test_maximum_likelihood_beats_the_truth_and_ignores_the_unit():
    truth = PhaseType([0.3, 0.7], [[-0.2, 0], [0, -3]])
    x = truth.rvs(2000, random_state=0)
    fit = fit_durations(x, phases=2)
    assert fit.log_likelihood == pytest.approx(fit.distribution.logpdf(x).sum())
    assert 0 < fit.log_likelihood - truth.logpdf(x).sum() < 6
    seconds, hours = (fit_durations(load("sys1").gaps / k).distribution for k in (1, 3600))
    assert seconds.std() == pytest.approx(3600 * hours.std(), rel=1e-4)
