import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from paperlib.models import GIG
from paperlib.models.barraza import estimators


def by_quadrature(prior, r):
    """log P(r) and m(r) by the trapezoid rule in log x, with no Bessel function."""

    def log_integral(power, rate):
        def log_kernel(u):
            x = np.exp(u)
            return power * u - rate * x - (x - prior.mu) ** 2 / (2 * prior.beta * x)

        u = np.linspace(-40, 25, 20_001)
        for _ in range(2):
            inside = np.flatnonzero(log_kernel(u) > log_kernel(u).max() - 60)
            u = np.linspace(u[max(inside[0] - 1, 0)], u[min(inside[-1] + 1, 20_000)], 20_001)
        return special.logsumexp(log_kernel(u)) + np.log(u[1] - u[0])

    joint = log_integral(prior.alpha + r, 1)
    log_pmf = joint - log_integral(prior.alpha, 0) - special.gammaln(r + 1)
    return log_pmf, np.exp(log_integral(prior.alpha + r + 1, 1) - joint)


@given(
    alpha=st.floats(-300, 300) | st.floats(-3, 3),
    beta=st.floats(-4, 3).map(lambda x: 10**x),
    mu=st.floats(-2, 3).map(lambda x: 10**x),
    r=st.integers(0, 9000) | st.integers(0, 80),
)
def test_against_quadrature(alpha, beta, mu, r):
    prior = GIG(alpha, beta, mu)
    log_pmf, mean = by_quadrature(prior, r)
    assert prior.posterior_mean(r) == pytest.approx(mean, rel=1e-7)
    assert prior.logpmf(r) == pytest.approx(log_pmf, abs=1e-7)


@pytest.mark.parametrize("alpha", [-2.5, 0, 1, 7.3])
def test_density_and_moments_against_scipy(alpha):
    prior, same = GIG(alpha, 0.5, 25), stats.geninvgauss(alpha, 50, scale=25)
    x = np.array([[-1, 0], [20, 40]])
    assert prior.pdf(x) == pytest.approx(same.pdf(x), rel=1e-9)
    assert prior.moment(2) == pytest.approx(same.moment(2))
    assert prior.pmf(np.arange(300)).sum() == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: GIG(1, -0.5, 25), "beta.*-0.5"),
        (lambda: GIG(1, 1, 0), "mu.*0"),
        (lambda: GIG(np.nan, 1, 1), "alpha.*nan"),
        (lambda: GIG(1, 1, 1).pmf([1, 2.5]), "2.5"),
        (lambda: GIG(1, 1, 1).posterior_mean(-1), "-1"),
    ],
)
def test_impossible_input_names_the_value(make, named):
    with pytest.raises(ValueError, match=named):
        make()


def test_the_estimators_share_out_the_probability():
    counts = np.array([5, 3, 1, 1, 0])
    assert estimators.succession(counts, 10, b=0.5, s=5).sum() == pytest.approx(1)
    assert estimators.linear_discount(counts, 10, k=0.2).sum() == pytest.approx(0.8)
    assert estimators.absolute_discount(counts, 10, b=0.5).sum() == pytest.approx(1 - 4 * 0.05)
    assert estimators.laplace(3, 10) == pytest.approx(stats.beta(4, 8).mean())
    poisson = stats.poisson(3).pmf(np.arange(10))  # one common mean, which Good-Turing must find
    assert estimators.good_turing(poisson, 100)[:-1] == pytest.approx(0.03)


@pytest.mark.parametrize("seed", range(40))
def test_the_recurrence_and_the_bound_on_a_step_hold_at_any_scale(seed):
    rng = np.random.default_rng(seed)
    alpha = rng.uniform(0, 5) * 10 ** rng.choice([0, 0, 3, 8])
    beta, mu = 10 ** rng.uniform(-6, 9, 2)
    r = int(10 ** rng.uniform(0, 6))
    before, m = GIG(alpha, beta, mu).posterior_mean([r - 1, r])
    slope = 2 * beta / (1 + 2 * beta)
    assert m == pytest.approx(mu**2 / (1 + 2 * beta) / before + slope * (alpha + r), rel=1e-8)
    assert -1e-8 * m < m - before < slope + 1e-8 * m


@pytest.mark.parametrize(
    ("prior", "limit"),
    [
        (GIG(2, 3, 1e-6), stats.gamma(2, scale=6)),
        (GIG(1, 1e-6, 1e9), stats.norm(1e9, np.sqrt(1e3))),
        (GIG(-0.5, 2, 7), stats.invgauss(2 / 7, scale=49 / 2)),
    ],
)
def test_quantiles_and_the_bulk_against_known_laws(prior, limit):
    levels = np.array([0.01, 0.5, 0.99])
    assert limit.cdf(prior.quantile(levels)) == pytest.approx(levels, abs=1e-4)
    assert prior.bulk()[-1] - limit.mean() == pytest.approx(5 * limit.std(), rel=1e-3)


def test_a_count_above_the_number_of_trials_is_refused():
    with pytest.raises(ValueError, match="11"):
        estimators.laplace([3, 11], 10)
