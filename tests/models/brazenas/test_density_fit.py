import warnings

import numpy as np
import pytest
from scipy import integrate, linalg, optimize, stats

from paperlib.errors import AccuracyWarning
from paperlib.models import PhaseType, fit_phase_type
from paperlib.models.brazenas.area import Grid, named_distribution
from paperlib.models.brazenas.coxian import Coxian
from paperlib.models.brazenas.general_fit import fit_general
from paperlib.models.brazenas.unimodal_sampling import (
    _even_areas,
    fit_by_sampling,
    general_form,
    local_unimodal_sampling,
    sampling_runs,
)

WEIBULLS = stats.weibull_min(0.8, scale=0.6), stats.weibull_min(1.3, scale=1.5)


@pytest.mark.parametrize("seed", [0, 1, 2026])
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
        fit_phase_type(stats.expon(scale=1000), end=8, step=0.0625)
    with pytest.raises(ValueError, match="too extreme"):
        named_distribution("lognormal", 50, 1)


def test_local_unimodal_sampling_finds_a_minimum():
    bounds, rng = (np.zeros(2), np.ones(2)), np.random.default_rng(0)
    found = local_unimodal_sampling(
        lambda x: ((x - [0.3, 0.9]) ** 2).sum(), *bounds, 400, rng, gamma=10
    )
    assert found == pytest.approx([0.3, 0.9], abs=0.01)
    assert fit_by_sampling(Grid.of(stats.expon()), phases=1, evaluations=200).area < 1e-3


def test_the_papers_densities_get_the_papers_grid():
    for target in WEIBULLS:
        assert Grid.of(target).x == pytest.approx(np.arange(0.5, 128) / 16)


@pytest.mark.parametrize("end", [0.3, 1, 4])
def test_a_chosen_grid_that_misses_mass_is_warned_of(end):
    with pytest.warns(AccuracyWarning, match="beyond the end. Leave out end and step"):
        Grid.of(stats.expon(), end=end, step=0.01)


@pytest.mark.parametrize("scale", [1e-6, 1e9])
def test_the_grid_follows_the_scale(scale):
    fit = fit_phase_type(stats.gamma(3, scale=scale))
    assert fit.area < 1e-5
    assert fit.distribution.mean() / scale == pytest.approx(3, rel=1e-4)


@pytest.mark.parametrize(
    ("family", "shape", "scale"),
    [("lognormal", 1.3, 1.5), ("lognormal", 0.05, 1e9), ("weibull", 0.4, 1e-6), ("gamma", 4, 50)],
)
def test_the_area_is_the_integral_and_wrong_moments_are_warned_of(family, shape, scale):
    target = named_distribution(family, shape, scale)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = fit_phase_type(target)
    x = target.median() * np.geomspace(1e-12, 1e5, 40_000)
    exact = integrate.trapezoid(np.abs(fit.distribution.pdf(x) - target.pdf(x)), x)
    assert fit.area == pytest.approx(exact, rel=0.02)
    mean_off = abs(fit.distribution.mean() / target.mean() - 1)
    sd_off = abs(fit.distribution.std() / target.std() - 1)
    assert bool(caught) == (mean_off > 0.03 or sd_off > 0.05)


def test_the_quick_objective_is_eq_5():
    grid = Grid.of(WEIBULLS[0])
    points = np.random.default_rng(0).uniform(0, 10, (5, 12))
    for x, area in zip(points, _even_areas(points, 3, grid.density, grid.step), strict=True):
        initial, generator = general_form(x, 3)
        fitted = [initial @ linalg.expm(generator * at) @ -generator.sum(1) for at in grid.x]
        assert area == pytest.approx(np.abs(fitted - grid.density).sum() / 16, rel=1e-10)


def test_sampling_stalls_unless_gamma_grows_with_the_budget():
    grid = Grid.of(WEIBULLS[0])
    short, long = (fit_by_sampling(grid, evaluations=n, gamma=3).area for n in (1500, 4000))
    assert long == pytest.approx(short, rel=1e-4)
    assert min(run.area for run in sampling_runs(grid, 16, evaluations=10_000)) < 1.02 * 0.012693


def test_the_general_search_finds_a_cycle_that_no_coxian_fits():
    ring = PhaseType([1, 0, 0], [[-4, 2, 0], [0, -4, 4], [4, 0, -4]])
    chain = fit_phase_type(ring, end=10, step=0.05)
    assert fit_general(chain).area < 1e-4 < 5e-3 < chain.area


@pytest.mark.long
@pytest.mark.parametrize("phases", [3, 4])
@pytest.mark.parametrize("target", [stats.lognorm(0.7, scale=0.6), stats.expon(0.5, 0.8)])
def test_a_global_search_finds_no_better_chain(target, phases):
    """Otherwise loops might only seem to beat chains."""
    fit = fit_phase_type(target, phases, end=8, step=0.0625, check=False)

    def area(x):
        chain = Coxian(x[:phases] / x[:phases].sum(), np.exp(x[phases:]))
        return np.abs(chain.density(fit.grid.x) - fit.grid.density).sum() / 16

    bounds = [(1e-9, 1)] * phases + [(-2, 5)] * phases
    best = optimize.differential_evolution(area, bounds, rng=0, maxiter=250, tol=1e-4, polish=False)
    assert 0.999 * fit.area < best.fun < 1.1 * fit.area
