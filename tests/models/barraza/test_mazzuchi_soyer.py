import warnings

import numpy as np
import pytest
from scipy import optimize, special, stats

from paperlib import load
from paperlib.errors import AccuracyWarning, InputError
from paperlib.models.barraza.mazzuchi_soyer import MIN_ALPHA, MODEL_I, MODEL_II, MazzuchiSoyer

GAPS = load("ntds").gaps


@pytest.mark.parametrize("model", [MODEL_I, MODEL_II])
def test_against_importance_sampling(model):
    rng = np.random.default_rng(0)
    alpha = np.exp(rng.uniform(np.log(MIN_ALPHA), np.log(500), (200_000, 1)))
    slope = rng.gamma(2, 4, alpha.shape) * bool(model.slope_prior)
    psi = rng.gamma(10, 10, alpha.shape) + slope * np.arange(21)
    weights = alpha[:, 0] * stats.lomax(alpha, scale=psi[:, :20]).pdf(GAPS[:20]).prod(axis=1)
    mean = np.average(psi[:, 20] / (alpha[:, 0] - 1), weights=weights)
    assert model.exact(GAPS[:21])[20] == pytest.approx(mean, rel=0.005)
    assert model.approximate(GAPS[:20])[1] == pytest.approx(mean, rel=0.015)


def test_the_reconstruction_against_differences_in_the_intercept_and_slope():
    gaps = GAPS[:9]

    def log_posterior(x):
        alpha, intercept, slope = x
        psi = intercept + slope * np.arange(1, 10)
        priors = stats.gamma.logpdf([intercept + slope, slope], [10, 2], scale=[10, 4])
        return stats.lomax.logpdf(gaps, alpha, scale=psi).sum() + priors.sum()

    def u(x):
        return (x[1] + 10 * x[2]) / (x[0] - 1)

    def d(f):
        steps = np.diag([0.02, 0.1, 0.005])
        return lambda x: np.array([(f(x + h) - f(x - h)) / (2 * h.sum()) for h in steps])

    mode = optimize.root(d(log_posterior), [15, 90, 3]).x
    covariance = np.linalg.inv(-d(d(log_posterior))(mode))
    shift = np.einsum("ijk,ij,kl->l", d(d(d(log_posterior)))(mode), covariance, covariance) / 2
    terms = d(u)(mode) * shift
    whole = u(mode) + np.sum(d(d(u))(mode) * covariance) / 2 + terms.sum()
    assert MODEL_II.expand(gaps).mean == pytest.approx(whole, abs=1e-3)
    assert MODEL_II.reconstruct(gaps) == pytest.approx(whole - terms[1], abs=1e-3)


def by_a_fine_grid(gaps):
    """Model I's predictive mean, on a grid in log(α - 1) and log ψ."""
    alpha = 1 + np.geomspace(MIN_ALPHA - 1, 499, 1501)
    alpha = (alpha[1:] + alpha[:-1])[:, None] / 2
    psi = np.geomspace(1e-9, 3e3, 1200)
    log_ratios = np.log1p(gaps[:, None] / psi).sum(axis=0)
    log_weights = len(gaps) * np.log(alpha / psi) - (alpha + 1) * log_ratios
    log_weights += 10 * np.log(psi) - 0.1 * psi + np.log(alpha - 1)
    return np.sum(special.softmax(log_weights) * psi / (alpha - 1))


def unless_it_objects(call):
    with warnings.catch_warnings(action="error", category=AccuracyWarning):
        try:
            return call()
        except (AccuracyWarning, InputError):
            return None


def sweep(seeds):
    """The relative errors of the exact means and of Lindley's that came with no objection."""
    exact, lindley = [], []
    for seed in seeds:
        rng = np.random.default_rng(seed)
        size = rng.choice([2, 4, 10, 30, 100])
        scale = 10 ** (rng.uniform(-6, 9) if seed % 4 == 0 else rng.uniform(-1, 2.5))
        gaps = scale * (rng.exponential(size=size) if seed % 3 else rng.pareto(1.2, size))
        truth = by_a_fine_grid(gaps)
        if mean := unless_it_objects(lambda g=gaps: MODEL_I.exact(np.r_[g, 1])[-1]):
            exact.append(mean / truth - 1)
        if mean := unless_it_objects(lambda g=gaps: MODEL_I.expand(g).mean):
            lindley.append(mean / truth - 1)
    return np.abs(exact), np.abs(lindley)


def test_at_any_scale_a_mean_is_right_or_objected_to():
    exact, lindley = sweep(range(24))
    assert len(exact) > 10
    assert len(lindley) > 5
    assert exact.max() < 0.003
    assert lindley.max() < 0.1


def test_the_first_means_grow_without_end_as_the_cut_nears_one():
    cuts = 1 + np.array([1e-3, 1e-4, 1e-5])
    means = [MazzuchiSoyer(min_alpha=cut).exact(GAPS[:3])[2] for cut in cuts]
    first, second = np.diff(means)
    assert first > 0.5
    assert second == pytest.approx(first, rel=0.01)  # the integral of 1/(α - 1)


def test_gaps_in_seconds_do_not_suit_priors_for_days():
    with pytest.warns(AccuracyWarning, match="larger unit"):
        MODEL_I.exact(GAPS[:10] * 86_400)
    with pytest.raises(InputError, match="unit that suits"):
        MODEL_I.approximate(GAPS[:10] * 86_400)


def test_model_one_has_no_term_to_leave_out():
    with pytest.raises(InputError, match="only Model II"):
        MODEL_I.reconstruct(GAPS[:10])
