import pickle

import joblib
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.failures import catalogue
from paperlib.forecast import MODELS, prequential, prequential_many
from paperlib.forecast.counts import evaluation
from paperlib.forecast.counts.backtest import DynamicGLM
from paperlib.forecast.next_failure import assessment
from paperlib.forecast.next_failure.drift import Drift, Settings
from paperlib.models import GIG, PhaseType, fit_nhpp, growth
from paperlib.models.ruggeri.self_exciting import simulate_self_exciting

NTDS = load("ntds")


@pytest.fixture(scope="module")
def ntds():
    return prequential(NTDS)


@pytest.mark.slow
def test_the_blend_meets_its_targets_on_the_seventeen_logs():
    results = prequential_many(map(load, catalogue()))
    scores, linear_pool = (
        pd.concat(r.log_scores for r in results),
        assessment.ranking(results).loc["blend"],
    )
    assert len(scores) == 2695 and list(scores) == [*MODELS, "blend"]
    assert np.isfinite(scores).all().all() and (scores <= 0).all().all()
    assert linear_pool["gain"] >= 1000 and 0.87 <= linear_pool["coverage"] <= 0.93


@pytest.mark.slow
@settings(max_examples=8)
@given(st.integers(11, 30), st.sampled_from([0, 0.37, 1e4]))
def test_later_gaps_change_no_earlier_score(ntds, keep, factor):
    changed = prequential(FailureLog.from_gaps(np.r_[NTDS.gaps[:keep], NTDS.gaps[keep:] * factor]))
    assert changed.log_scores.loc[:keep].equals(ntds.log_scores.loc[:keep])
    assert changed.pit.loc[:keep].equals(ntds.pit.loc[:keep])
    assert np.isfinite(changed.log_scores).all().all()


def test_the_constant_rate_has_its_closed_form(ntds):
    seen = np.arange(10, 34)
    law = stats.lomax(0.5 + seen, scale=3.5 + NTDS.times[seen - 1])
    low, high = law.cdf(NTDS.gaps[10:] - 0.5), law.cdf(NTDS.gaps[10:] + 0.5)
    assert ntds.log_scores["constant"].tolist() == pytest.approx(np.log(high - low))
    assert ntds.pit["constant"].tolist() == pytest.approx((low + high) / 2)


def test_every_forecast_is_a_probability_distribution():
    """Scores and PITs must be those of one distribution, whichever gap comes."""
    runs = [prequential(FailureLog.from_gaps([*NTDS.gaps[:12], gap])) for gap in range(6)]
    chances = np.exp([run.log_scores.iloc[-1] for run in runs])
    assert chances.cumsum(axis=0) - chances / 2 == pytest.approx(
        np.array([r.pit.iloc[-1] for r in runs])
    )


@pytest.mark.parametrize("name", MODELS)
def test_simulation_agrees_with_the_survival_function(ntds, name):
    model = ntds.fitted[name].using(np.random.default_rng(0))
    none = np.exp(model.log_quiet(50) - model.log_quiet(20))
    assert np.mean(model.counts(30, 4000, 100, quiet=20) == 0) == pytest.approx(none, abs=0.03)
    longer = np.mean(model.sample(4000).draw() > 25)
    assert longer == pytest.approx(np.exp(model.log_quiet(25)), abs=0.03)


@pytest.mark.parametrize("name", MODELS)
def test_nothing_that_is_done_to_a_copy_changes_the_original(name):
    model = prequential(NTDS.first(12), name).fitted[name]
    state = pickle.dumps({**vars(model), "rng": None})
    rng = np.random.default_rng(0)
    for other in (model.using(rng), model.take(slice(None)), model.sample(8), model.pinned(3)):
        other.observe(7, 6.5, 7.5)
        assert other.seen == 13
    assert pickle.dumps({**vars(model), "rng": None}) == state


def test_a_pinned_rate_is_a_draw_from_its_posterior(ntds):
    model = ntds.fitted["constant"].using(np.random.default_rng(0)).sample(2000).pinned(50)
    posterior = stats.gamma(34.5, scale=1 / 902.5)
    assert stats.kstest(-model.log_survival(1.0), posterior.cdf).pvalue > 0.01


def test_a_model_can_draw_before_its_first_failure():
    model = MODELS["self-exciting"](NTDS.gaps[:10], np.random.default_rng(0))
    longer = np.mean(model.sample(4000).draw() > 5)
    assert longer == pytest.approx(np.exp(model.log_quiet(5)), abs=0.03)


def test_counts_of_a_constant_rate_are_negative_binomial(ntds):
    counts = ntds.counts(300, most=1000, quiet=50, paths=4000)["constant"]
    law = stats.nbinom(34.5, 902.5 / 1202.5)
    assert np.quantile(counts, [0.05, 0.5, 0.95]) == pytest.approx(
        law.ppf([0.05, 0.5, 0.95]), abs=1
    )


def test_the_papers_forecasters_are_the_papers_models(ntds):
    model = ntds.fitted["barraza"]
    beta = model.growth[0] / (2 - 2 * model.growth[0])
    prior = GIG(1, beta, np.sqrt(model.square[0] * (1 + 2 * beta)))
    assert model.m[0] == pytest.approx(prior.posterior_mean(34))
    model = ntds.fitted["phase-type"]
    rates = model.rates[0]
    same = PhaseType(np.diff([0, *model.entry[0], 1]), np.diag(-rates) + np.diag(rates[:2], 1))
    assert np.exp(model.log_survival(3.0)[0]) == pytest.approx(same.sf(3))


def test_the_self_exciting_forecaster_is_calibrated_on_its_own_process():
    logs = [simulate_self_exciting(9, 0.5, 0.2, 1, seed)[0] for seed in range(12)]
    runs = prequential_many([FailureLog(t, 1) for t in logs if len(t) > 10], ["self-exciting"])
    assert (
        stats.kstest(pd.concat(run.pit["self-exciting"] for run in runs), "uniform").pvalue > 0.01
    )


@pytest.mark.parametrize(
    ("log", "goel_okumoto", "jelinski_moranda"),
    [
        (NTDS.first(26), (33.9935, 0.0057902), (31.2159, 0.006849)),
        (load("sys1").first(136), (142.8809, 3.42038e-5), (141.9029, 3.49665e-5)),
    ],
)
def test_classical_fits_have_their_known_values(log, goel_okumoto, jelinski_moranda):
    assert growth.fit_goel_okumoto(log) == pytest.approx(goel_okumoto, rel=1e-5)
    assert growth.fit_jelinski_moranda(log) == pytest.approx(jelinski_moranda, rel=1e-4)


def test_the_classical_forecasters_peak_at_those_fits():
    _, curve, faults = prequential(
        load("sys1"), ["goel-okumoto", "jelinski-moranda"]
    ).fitted.values()
    assert curve.c[curve.log_weights.argmax()] / curve.unit == pytest.approx(3.42e-5, rel=0.1)
    assert faults.faults[faults.log_weights.argmax()] == pytest.approx(141.9, abs=2)


def test_the_laplace_factor_is_standard_normal_without_growth():
    rng = np.random.default_rng(0)
    factors = [
        growth.laplace_factor(FailureLog.from_gaps(rng.exponential(size=15))) for _ in range(2000)
    ]
    assert stats.kstest(factors, "norm").pvalue > 0.01


@pytest.mark.parametrize(
    "gaps", [[0] * 15, [1] * 40, [0] * 10 + [1e9, 0, 1], [1e-9] * 11 + [1e6, 1e-9]]
)
def test_odd_logs_get_finite_forecasts(gaps):
    scores = prequential(FailureLog.from_gaps(gaps))
    assert (
        np.isfinite(scores.log_scores).all().all()
        and ((scores.pit >= 0) & (scores.pit <= 1)).all().all()
    )


def test_bad_requests_are_refused():
    with pytest.raises(ValueError, match="too short"):
        prequential(NTDS.first(10))
    with pytest.raises(ValueError, match="'duane'.*power-law"):
        prequential(NTDS, ["duane"])
    with pytest.raises(ValueError, match="too long for the self-exciting"):
        prequential(FailureLog.from_gaps(np.ones(2001)), ["self-exciting"])


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_scores(ntds):
    distributed = pytest.importorskip("distributed", reason="needs the dask extra")
    logs = {name: load(name) for name in ("ntds", "sys3-daily")}
    methods = {"ours": DynamicGLM()}
    cluster = dict(n_workers=2, threads_per_worker=1, dashboard_address=None, host="127.0.0.1")
    with distributed.Client(**cluster), joblib.parallel_config(backend="dask"):
        there = prequential(NTDS)
        trials = evaluation.backtest_many(logs, methods)
    assert trials.equals(evaluation.backtest_many(logs, methods))
    assert there.log_scores.equals(ntds.log_scores)
    assert there.counts(100, 100).equals(ntds.counts(100, 100))


def test_one_step_of_the_drift_model_by_hand():
    one = Settings(np.array([10]), np.array([0.5]), np.array([0.1]), np.ones((1, 2)))
    model = Drift(np.ones(10), np.random.default_rng(0), one)
    assert np.exp(model.log_survival(0.1)[0]) == pytest.approx(6 / 7 / 1.1 + 1 / 7 / 1.5**2)
    model.advance(0.1)
    joint = np.array([6, 1]) * stats.lomax([1, 2], scale=[1, 0.2]).pdf(0.1)
    usual, burst = joint / joint.sum()
    a = 1 + usual * 0.9**usual
    b = (1 + 0.1 * usual) * a / (1 + usual) * (4 / 3) ** 0.5
    assert model.a[0] == pytest.approx([a, 2 + burst])
    assert model.b[0] == pytest.approx([b, 0.2 + 0.1 * burst])
    assert model.next[0, 1] == pytest.approx(usual * (1 + burst) / 8 + burst * 2 / 5)


@pytest.mark.parametrize("scale", [1e-6, 1e9])
def test_scores_do_not_depend_on_the_unit(ntds, scale):
    scaled = prequential(FailureLog.from_gaps(NTDS.gaps * scale, resolution=scale))
    assert scaled.log_scores.to_numpy() == pytest.approx(ntds.log_scores.to_numpy(), abs=1e-6)


def test_invented_gaps_are_scored_with_a_warning():
    with pytest.warns(AccuracyWarning, match="score_counts"):
        prequential(load("sys3-daily"), ["constant"])


def test_the_laplace_factor_of_counts_has_its_closed_form():
    counts = np.array([9, 4, 5, 1, 2])
    expected = (np.arange(5) @ counts - 2 * 21) / np.sqrt((5**2 - 1) / 12 * 21)
    assert growth.laplace_factor(FailureLog.from_counts(counts)) == pytest.approx(expected)


@pytest.mark.parametrize("counts", [[9, 7, 8, 3, 2, 2], [30, 1, 0, 0, 0, 1], [5, 5, 9, 4, 5, 6]])
def test_goel_okumoto_on_counts_maximises_the_multinomial_likelihood(counts):
    edges = np.array([0, 0.1, 0.2, 0.5, 0.6, 0.8, 1])
    decays = np.geomspace(1e-4, 100, 20_001)[:, None]
    cells = np.diff(-np.exp(-decays * edges)) / -np.expm1(-decays)
    best = decays[np.argmax(np.log(cells) @ counts), 0]
    found = fit_nhpp(FailureLog.from_counts(counts, edges[1:])).parameters["b"]
    assert found == pytest.approx(best, rel=1e-3)
