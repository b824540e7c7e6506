"""The baselines against quadrature, closed forms and direct simulation."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from paperlib import FailureLog, load
from paperlib.failures import catalogue
from paperlib.forecast import MODELS, prequential, prequential_many
from paperlib.forecast.counts import evaluation
from paperlib.forecast.next_failure import assessment, renewal
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import growth
from paperlib.paths import ROOT

GAPS = np.array([3.1, 0.2, 5.5, 1.4, 0.6, 9.2, 2.3, 0.1, 7.7, 4.0, 12.5, 0.9])


def weibull(k, g, rate, i):
    return stats.weibull_min(k, scale=GAPS[:10].mean() * (i / 5) ** g * rate ** (-1 / k))


def gamma(k, g, rate, i):
    return stats.gamma(k, scale=GAPS[:10].mean() / (k * rate))


@pytest.mark.parametrize(
    ("name", "family", "particle"),
    [("weibull", weibull, 20), ("gamma", gamma, 20), ("weibull-trend", weibull, 64 * 35 + 40)],
)
def test_a_particle_predicts_as_quadrature_over_its_rate_does(name, family, particle):
    model = MODELS[name](GAPS[:10], np.random.default_rng(0))
    k = renewal.SHAPES[particle % 64]
    g = renewal.POWERS[particle // 64] if name == "weibull-trend" else 0
    rates = np.linspace(0.002, 12, 6000)
    weights = stats.gamma(0.5, scale=2).pdf(rates)
    for i, gap in enumerate(GAPS, 1):
        weights *= family(k, g, rates, i).pdf(gap)
        model.advance(gap)
    survival = np.average(family(k, g, rates, 13).sf(6.0), weights=weights)
    assert np.exp(model.log_survival(6.0)[particle]) == pytest.approx(survival, rel=1e-4)


def test_the_weibull_with_trend_is_centred_on_its_maximum_likelihood_fit():
    gaps = np.random.default_rng(0).weibull(0.6, 1000) * np.arange(1, 1001) ** 0.5
    model = prequential(FailureLog.from_gaps(gaps), "weibull-trend").fitted["weibull-trend"]
    means = np.exp(model.log_weights) @ np.c_[model.shape, model.power]

    def cost(x):
        return -stats.weibull_min.logpdf(gaps, x[0], scale=x[2] * np.arange(1, 1001) ** x[1]).sum()

    best = optimize.minimize(cost, [0.6, 0.5, 1], method="Nelder-Mead").x
    assert means == pytest.approx(best[:2], abs=0.02)


@given(st.permutations(range(10, 34)))
def test_a_renewal_process_gains_nothing_from_the_order(order):
    """The comparison's split into shape and order rests on this."""
    gaps = load("ntds").gaps
    totals = [
        prequential(FailureLog.from_gaps(each, resolution=1e-3), ["weibull", "gamma"]).gains.sum()
        for each in (gaps, np.r_[gaps[:10], gaps[order]])
    ]
    assert totals[0][:3].tolist() == pytest.approx(totals[1][:3].tolist(), abs=1e-4)


@pytest.mark.parametrize("grouped", [False, True])
def test_the_bayesian_nhpp_is_calibrated_on_its_own_model(grouped):
    rng = np.random.default_rng(0)
    below = []
    for decay in np.exp(rng.uniform(np.log(0.5), np.log(8), 1000)):
        so_far = np.exp(rng.uniform(np.log(300), np.log(1000)))
        times = np.sort(rng.exponential(1 / decay, rng.poisson(so_far / -np.expm1(-decay))))
        log = FailureLog(times[times < 1], 1)
        if grouped:
            log = FailureLog.from_counts(np.histogram(log.times, 8, (0, 1))[0])
        (quantiles,) = evaluation.goel_okumoto_bayes(log, log.end, [log.end / 2], [0.1, 0.5, 0.9])
        below.append(np.sum((times > 1) & (times < 1.5)) - rng.random() + 0.5 < quantiles)
    assert np.mean(below, axis=0) == pytest.approx([0.1, 0.5, 0.9], abs=0.05)


def test_lewis_robinson_is_standard_normal_where_laplace_is_not():
    rng = np.random.default_rng(0)
    logs = [FailureLog.from_gaps(rng.weibull(0.6, 200)) for _ in range(500)]
    logs += [FailureLog.from_counts(rng.negative_binomial(2, 0.2, 50)) for _ in range(500)]
    assert stats.kstest(list(map(growth.lewis_robinson, logs)), "norm").pvalue > 0.01
    assert np.std(list(map(growth.laplace_factor, logs))) > 1.5


@pytest.mark.parametrize("log", [FailureLog.from_gaps([2] * 9), FailureLog.from_counts([3] * 5)])
def test_lewis_robinson_refuses_data_without_scatter(log):
    with pytest.raises(ValueError, match="evenly spaced"):
        growth.lewis_robinson(log)


def test_wins_and_the_bootstrap_count_whole_data_sets():
    results = prequential_many(map(load, ["sys1", "ss2"]), ["weibull", "musa-okumoto"])
    first, second = (
        each.gains["weibull"].sum() - each.gains["musa-okumoto"].sum() for each in results
    )
    assert first < 0 < first + second  # so only a resample of System 1 alone is behind
    row = assessment.ranking(results, against="musa-okumoto").loc["weibull"]
    assert (row["wins"], row["ahead"]) == (1, pytest.approx(0.75, abs=0.03))


def test_the_stored_designs_of_the_pool_are_those_of_todays_models():
    grid = pd.read_csv(ROOT / "data/designs/pools.csv")
    assert list(grid.columns[8:]) == list(catalogue())
    ours = grid[(grid.iloc[:, 3:8] == "ours").all(axis=1)].set_index(["model", "rate", "weight"])
    gains = prequential(load("sys3")).gains.sum()
    stored = ours["sys3"].loc[[("blend", 0.3, 0.67), ("drift", 0, 1)]]
    remedy = "run data/designs/regenerate.py pools blend grouping"
    assert stored.tolist() == pytest.approx(gains[["blend", "drift"]].tolist(), abs=0.02), remedy


def test_every_model_has_a_label_of_its_own():
    assert len({LABELS[name] for name in MODELS}) == len(MODELS)
