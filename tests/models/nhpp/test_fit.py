"""The growth curves, against scipy's distributions, pysrat and simulation."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from paperlib import FailureLog, load
from paperlib.errors import InputError
from paperlib.models import fit_nhpp
from paperlib.models.nhpp.families import FAMILIES

PYSRAT = pd.read_csv(Path(__file__).with_name("pysrat.csv"), index_col="log")
"""The log-likelihoods that pysrat 0.2.7 reaches. `make bench ARGS=nhpp` asks pysrat itself."""
SHAPES = {
    "goel-okumoto": lambda t, b: stats.expon.cdf(b * t),
    "delayed-s": lambda t, b: 1 - (1 + b * t) * np.exp(-b * t),
    "inflection-s": lambda t, b, psi: (1 - np.exp(-b * t)) / (1 + psi * np.exp(-b * t)),
    "gamma": lambda t, b, k: stats.gamma.cdf(b * t, k),
    "weibull": lambda t, b, k: stats.weibull_min.cdf(b * t, k),
    "lognormal": lambda t, mu, sigma: stats.lognorm.cdf(t, sigma, scale=np.exp(mu)),
    "loglogistic": lambda t, b, k: stats.fisk.cdf(b * t, k),
    "musa-okumoto": lambda t, b: np.log1p(b * t),
    "power-law": lambda t, k: t**k,
}
each_family = pytest.mark.parametrize("family", FAMILIES)


def log_likelihood(log, family, a, **others):
    def mean(t):
        return a * SHAPES[family](t, **others)

    if log.periods is not None:
        means = np.diff(mean(log.periods.ends), prepend=0)
        return stats.poisson.logpmf(log.periods.counts, means).sum()
    rates = (mean(log.times * (1 + 1e-5)) - mean(log.times * (1 - 1e-5))) / (2e-5 * log.times)
    return np.log(rates).sum() - mean(log.end)


@each_family
@pytest.mark.parametrize("name", ["sys17", "tomcat-catalina"])
def test_the_estimates_maximise_the_likelihood_of_the_documented_formula(name, family):
    log = load(name)
    fit = fit_nhpp(log, family)
    names, values = zip(*fit.parameters.items(), strict=True)

    def loss(factors):
        return -log_likelihood(log, family, **dict(zip(names, values * factors, strict=True)))

    start = np.ones(len(values))
    assert fit.log_likelihood == pytest.approx(-loss(start), abs=1e-4)
    assert optimize.minimize(loss, start, method="Nelder-Mead").fun > loss(start) - 1e-3
    assert fit.aic == pytest.approx(2 * len(values) - 2 * fit.log_likelihood)

    times = np.array([0.3, 1, 1.5]) * log.end
    a, *others = values
    assert fit.mean_value(times) == pytest.approx(a * SHAPES[family](times, *others))
    area, _ = integrate.quad(fit.intensity, times[0], times[2])
    assert area == pytest.approx(np.ptp(fit.mean_value(times)))
    assert fit.remaining == pytest.approx(a - len(log) if FAMILIES[family].finite else np.inf)


@pytest.mark.parametrize("name", PYSRAT.index)
def test_no_maximum_is_below_pysrats(name):
    log = load(name)
    ours = {family: fit_nhpp(log, family).log_likelihood for family in FAMILIES}
    lead = pd.Series(ours)[PYSRAT.columns] - PYSRAT.loc[name]
    assert lead.min() > -1e-5
    if fit_nhpp(log).remaining < len(log) / 4:  # nearer a boundary, pysrat's EM stops short
        assert lead["goel-okumoto"] < 1e-3, "so the constants are the same"
    for family in ("gamma", "weibull", "lognormal", "loglogistic"):
        assert ours[family] > ours["power-law"] - 1e-2, "which is their limit"


def test_ss3_has_sfrats_number_of_faults():
    log = load("ss3")
    assert fit_nhpp(log.first(len(log))).parameters["a"] == pytest.approx(402.0465808, rel=1e-5)


@pytest.mark.parametrize("family", ["goel-okumoto", "inflection-s", "gamma", "lognormal"])
@pytest.mark.parametrize("counts", [[10] * 12, [1, 2, 4, 8, 16, 32, 64]])
def test_without_growth_the_faults_are_unbounded_and_the_fit_says_so(family, counts):
    fit = fit_nhpp(FailureLog.from_counts(counts), family)
    assert fit.on_boundary and fit.remaining == fit.summary().loc["a", "estimate"] == np.inf
    assert "boundary" in repr(fit) and "unbounded" in repr(fit)
    assert np.isinf(fit.remaining_quantiles([0.5, 0.95])).all()
    assert fit.mean_value(len(counts)) == pytest.approx(sum(counts))


def test_a_maximum_inside_is_not_on_a_boundary_but_weak_growth_has_no_upper_bound():
    assert not any(fit_nhpp(load("sys17"), family).on_boundary for family in FAMILIES)
    weak = fit_nhpp(FailureLog.from_counts([12, 10, 11, 9, 10, 8]))
    assert not weak.on_boundary and np.isfinite(weak.remaining_quantiles(0.5))
    assert weak.remaining_quantiles(0.95) == weak.summary().loc["a", "high"] == np.inf


def test_the_inflection_curve_ends_on_goel_okumoto_with_finitely_many_faults():
    fit = fit_nhpp(load("sys1"), "inflection-s")
    assert fit.on_boundary
    assert fit.remaining == pytest.approx(fit_nhpp(load("sys1")).remaining, rel=1e-3)


def simulated(rng, law, faults, cluster):
    """The times of all faults, in geometric clusters with that mean size."""
    starts = law.rvs(rng.poisson(faults / cluster), random_state=rng)
    times = starts.repeat(rng.geometric(1 / cluster, len(starts)))
    return np.sort(times + rng.exponential(0.002, len(times)))


@pytest.mark.slow
@pytest.mark.parametrize("cluster", [1, 3])
@pytest.mark.parametrize(
    ("family", "law"), [("goel-okumoto", stats.expon(0, 0.5)), ("weibull", stats.rayleigh(0, 0.5))]
)
def test_the_intervals_cover_the_truth(family, law, cluster):
    rng = np.random.default_rng(0)
    rows = []
    for _ in range(300):
        times = simulated(rng, law, 300, cluster)
        fit = fit_nhpp(FailureLog(times[times < 1], 1), family)
        coming = times[times >= 1] - 1
        faults = fit.summary().loc["a"]
        low, high = fit.remaining_quantiles([0.05, 0.95])
        least, most = fit.count_quantiles(0.2, [0.05, 0.95])
        rows.append(
            [
                faults["low"] <= 300 <= faults["high"],
                low <= len(coming) <= high,
                least <= np.sum(coming < 0.2) <= most,
                coming.min(initial=np.inf) <= (fit.wait_quantile(0.9) or np.inf),
                fit.p_value < 0.05,
                fit.dispersion,
            ]
        )
    *coverages, rejected, dispersion = np.mean(rows, axis=0)
    assert coverages == pytest.approx([0.9] * 4, abs=0.08)
    assert rejected <= 0.06
    assert dispersion == pytest.approx(2 * cluster - 1, rel=0.2)


def test_with_many_failures_the_interval_is_the_normal_one():
    log = FailureLog(np.sort(np.random.default_rng(0).random(5000) ** 2), 1)
    estimate, low, high = fit_nhpp(log, "power-law", overdispersed=False).summary().loc["k"]
    assert estimate == pytest.approx(-1 / np.log(log.times).mean())
    assert (high - low) / 2 == pytest.approx(1.645 * estimate / np.sqrt(5000), rel=0.1)


def test_a_curve_of_the_wrong_shape_is_rejected():
    times = simulated(np.random.default_rng(0), stats.rayleigh(0, 0.3), 200, 1)
    log = FailureLog(times[times < 1], 1)
    assert fit_nhpp(log, "goel-okumoto").p_value < 0.01 < fit_nhpp(log, "weibull").p_value


@each_family
def test_a_failure_at_time_0_only_starts_the_clock(family):
    log = load("ntds")
    fit, dated = fit_nhpp(log, family), fit_nhpp(FailureLog([0, *log.times], log.end), family)
    assert (dated.log_likelihood, dated.remaining) == (fit.log_likelihood, fit.remaining)
    assert dated.mean_value([0, log.end]) == pytest.approx([1, 35])


@given(
    gaps=st.lists(st.floats(0, 1e3).map(lambda x: round(x, 3)), min_size=1, max_size=30),
    quiet=st.sampled_from([1, 1.5, 1e4]),
    family=st.sampled_from(list(FAMILIES)),
)
def test_any_times_give_ordered_answers_whatever_their_unit(gaps, quiet, family):
    times = np.cumsum([*gaps, 1])
    fit = fit_nhpp(FailureLog(times, times[-1] * quiet), family)
    scaled = fit_nhpp(FailureLog(times * 64, times[-1] * quiet * 64), family)
    change = np.count_nonzero(times) * np.log(64)
    assert scaled.log_likelihood == pytest.approx(fit.log_likelihood - change)
    table = fit.summary()
    assert (table["low"] <= table["estimate"]).all() and (table["estimate"] <= table["high"]).all()
    counts = fit.count_quantiles(times[-1], [0.05, 0.5, 0.95])
    assert (np.diff(counts) >= 0).all() and 0 <= fit.p_value <= 1


def test_bad_input_is_named():
    with pytest.raises(InputError, match="unknown family 'rayleigh'; the families are goel"):
        fit_nhpp(load("ntds"), "rayleigh")
    with pytest.raises(InputError, match="at time 0"):
        fit_nhpp(FailureLog([0, 0], 5))
    with pytest.raises(InputError, match="period"):
        fit_nhpp(load("ntds")).count_quantiles(-1, 0.5)
    with pytest.raises(InputError, match="a level is a probability"):
        fit_nhpp(load("ntds")).count_quantiles(10, [5, 95])
    with pytest.raises(InputError, match="a level is a probability"):
        fit_nhpp(load("ntds")).wait_quantile(50)
