"""Every fitted model answers the same questions, and its answers are those of direct simulation."""

import pickle
from functools import cache, partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.forecast import MODELS as FORECASTERS
from paperlib.forecast import backtest_many, forecast_failures
from paperlib.forecast.counts.backtest import backtest
from paperlib.models import (
    BirthProcess,
    Fitted,
    change_point,
    fit_nhpp,
    fit_prior,
    sample_hidden_markov,
    sample_self_exciting,
)
from paperlib.models.ruggeri.baselines import BASELINES

DATA = load("sys3")
MODELS = {
    "Barraza": fit_prior,
    "hidden Markov": partial(sample_hidden_markov, draws=1000, check=False),
    "self-exciting": partial(sample_self_exciting, draws=1000, check=False),
    "change point": change_point,
    "NHPP": partial(fit_nhpp, family="weibull"),
    "forecast": forecast_failures,
}
each_model = pytest.mark.parametrize("name", MODELS)
LEVELS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])


@cache
def fitted(name):
    return MODELS[name](DATA)


@each_model
def test_the_summary_has_an_interval_around_each_estimate(name):
    assert isinstance(fitted(name), Fitted)
    table = fitted(name).summary()
    assert list(table) == ["estimate", "low", "high"] and table.index.name == "parameter"
    assert (table["low"] <= table["estimate"]).all() and (table["estimate"] <= table["high"]).all()
    assert (table["low"] < table["high"]).all()


@each_model
@settings(max_examples=5)
@given(st.floats(0.05, 0.9))
def test_the_wait_and_the_count_tell_one_story(name, level):
    fit = fitted(name)
    if (wait := fit.wait_quantile(level)) is not None:
        assert fit.chance_of_none(wait) == pytest.approx(1 - level)
        fewer, more = fit.count_quantiles(wait, [0.99 - level, 1.01 - level])
        assert fewer == 0 < more


@each_model
def test_the_edges(name):
    fit = fitted(name)
    assert fit.count_quantiles(0, [0, 0.5, 0.99]).tolist() == [0, 0, 0]
    assert fit.count_quantiles(DATA.end, 0.5).shape == ()
    assert fit.count_quantiles(DATA.end, [[0, 0.9]]).dtype.kind == "i"
    assert (fit.wait_quantile(0), fit.wait_quantile(1)) == (0, None)
    for period in (-1, np.nan):
        with pytest.raises(ValueError, match="period must"):
            fit.count_quantiles(period, 0.5)
    with pytest.raises(ValueError, match="level.*from 0 to 1"):
        fit.count_quantiles(1, [5, 95])
    with pytest.raises(ValueError, match="level.*from 0 to 1"):
        fit.wait_quantile(50)
    with pytest.raises(ValueError, match="level must be"):
        fit.wait_quantile([0.05, 0.95])


@each_model
def test_a_result_can_be_sent_to_another_process(name):
    fit, copy = fitted(name), pickle.loads(pickle.dumps(fitted(name)))
    assert (copy.count_quantiles(DATA.end, LEVELS) == fit.count_quantiles(DATA.end, LEVELS)).all()


@pytest.mark.parametrize("name", list(MODELS)[1:])
def test_draws_reach_pandas_and_arviz_with_their_names(name):
    fit = fitted(name)
    table, posterior = fit.to_pandas(), fit.to_arviz()
    assert list(table) == list(posterior.data_vars) == list(fit.summary().index)
    for column, draws in fit.draws.items():
        assert posterior[column].dims == ("chain", "draw")
        assert np.array_equal(posterior[column], draws)
        assert table.loc[(len(draws) - 1, 7), column] == draws[-1, 7]


@pytest.mark.slow
def test_arviz_takes_the_draws():
    import arviz  # slow to import

    fit = fitted("hidden Markov")
    found = arviz.summary(fit.to_arviz(), round_to=12)["mean"].astype(float)
    assert found.to_dict() == pytest.approx(fit.to_pandas().mean().to_dict())


def test_a_change_point_is_still_a_tuple_of_three():
    times, probabilities, _ = fitted("change point")
    assert fitted("change point").summary().loc["τ", "estimate"] == pytest.approx(
        times[probabilities.cumsum().searchsorted(0.5)], rel=0.01
    )


@pytest.mark.parametrize("name", ["hidden Markov", "self-exciting"])
def test_a_simulation_that_is_cut_off_says_so(name):
    with pytest.warns(AccuracyWarning, match="cut off at 5,760"):
        assert fitted(name).count_quantiles(1e6 * DATA.end, 0.95) == 5760


@each_model
def test_any_model_enters_the_backtest_and_sees_only_the_past(name):
    seen = []

    def model(log):
        seen.append(MODELS[name](log))
        assert len(log) == DATA.count(log.end)
        return seen[-1]

    first = backtest(DATA.until(0.3 * DATA.end), model)[0]
    expected = MODELS[name](DATA.until(first.origin)).count_quantiles(
        first.period, [0.05, 0.5, 0.95]
    )
    assert [first.low, first.median, first.high] == expected.tolist() and len(seen) > 1


@pytest.mark.parametrize("counts", [[3, 2, 1], [-1, 0, 1], [0, 1, np.inf], [1, 2]], ids=str)
def test_the_backtest_refuses_impossible_quantiles(counts):
    result = type("Result", (), {"count_quantiles": lambda *_: counts})
    with pytest.raises(ValueError, match="must give a finite count.*System 3"):
        backtest(DATA, lambda log: result())


def test_the_backtest_refuses_what_is_no_model():
    with pytest.raises(ValueError, match="a function that fits"):
        backtest(DATA, fitted("NHPP"))
    with pytest.raises(ValueError, match="count_quantiles.*got int"):
        backtest(DATA, len)
    with pytest.raises(ValueError, match="a function that fits"):
        backtest(DATA, FORECASTERS["weibull"])


def test_many_data_sets_may_be_given_as_to_the_benchmark():
    trials = backtest_many(["sys3", load("ntds")], {"Barraza": fit_prior})
    assert trials["log"].unique().tolist() == ["System 3", "NTDS"]


def assert_agrees(fit, period, waits, counts):
    """The fit's quantiles have their levels among independent simulated futures."""
    slack = 3.5 * np.sqrt(0.25 / len(counts) + 0.25 / 2000)
    for level, count in zip(LEVELS, fit.count_quantiles(period, LEVELS), strict=True):
        assert np.mean(counts < count) - slack < level < np.mean(counts <= count) + slack
        wait = fit.wait_quantile(level)
        if wait is not None and wait < period:
            assert np.mean(waits <= wait) == pytest.approx(level, abs=slack)
    assert np.ptp(np.quantile(counts, [0.1, 0.9])) > 3 and fit.wait_quantile(0.5) < period


def waits_and_counts(futures):
    return np.array([[min(times, default=np.inf), len(times)] for times in futures]).T


def test_barraza_against_his_algorithm():
    fit = fitted("Barraza")
    paths = BirthProcess(fit.prior, DATA.end, len(DATA)).simulate(3 * DATA.end, 4000)
    assert_agrees(fit, 2 * DATA.end, *waits_and_counts([path - DATA.end for path in paths]))


def test_barrazas_interval_is_where_the_likelihood_ratio_test_rejects():
    log = load("sys40")
    fit = fit_prior(log)
    ends = [
        fit_prior(log, **{argument: end})
        for name, argument in (("β", "beta"), ("μ", "mu"))
        for end in fit.summary().loc[name, ["low", "high"]]
    ]
    ratios = [2 * (fit.log_likelihood - end.log_likelihood) for end in ends]
    assert ratios == pytest.approx([stats.chi2.ppf(0.9, 1)] * 4, abs=0.01)
    assert fit_prior(log, mu=20).summary().loc["μ"].tolist() == [20] * 3
    assert fit_prior(load("ss1a")).summary().loc["μ", ["low", "high"]].tolist() == [0, np.inf]


def test_a_growth_curve_against_the_lifetimes_of_its_faults():
    fit = fit_nhpp(DATA, "weibull", overdispersed=False)
    rng = np.random.default_rng(0)
    futures = []
    for a, b, k in fit.to_pandas().query("a < 1e6")[["a", "b", "k"]].to_numpy():
        law = stats.weibull_min
        before, by_then = law.cdf([DATA.end, 4 * DATA.end], k, scale=1 / b)
        levels = rng.uniform(before, by_then, rng.poisson(a * (by_then - before)))
        futures.append((-np.log1p(-levels)) ** (1 / k) / b - DATA.end)
    assert_agrees(fit, 3 * DATA.end, *waits_and_counts(futures))


# The next tests draw from the prior and weight by the likelihood, so they use no sampler of ours.

SMALL = FailureLog([0.02, 0.05, 0.07, 0.4, 0.75, 0.78, 0.8], end=1)
TRIED = 200_000


def resampled(rng, log_weights):
    weights = special.softmax(log_weights)
    assert 1 / (weights @ weights) > 2000
    return rng.choice(TRIED, 3000, p=weights)


@pytest.mark.parametrize("log", [SMALL, SMALL.first(7)], ids=["quiet end", "ends at a failure"])
def test_the_hidden_markov_model_against_its_definition(log):
    rng = np.random.default_rng(0)
    rates = rng.gamma(1, 10, (TRIED, 2))
    to_one = rng.random((TRIED, 2))
    rows, state, log_weights = np.arange(TRIED), rng.integers(2, size=TRIED), 0
    for gap in log.gaps:
        log_weights += stats.expon.logpdf(gap, scale=1 / rates[rows, state])
        state = (rng.random(TRIED) < to_one[rows, state]).astype(int)
    log_weights -= rates[rows, state] * log.quiet

    def future(row):
        time, now = 0, state[row]
        while (time := time + rng.exponential(1 / rates[row, now])) < 1:
            yield time
            now = int(rng.random() < to_one[row, now])

    futures = [list(future(row)) for row in resampled(rng, log_weights)]
    fit = sample_hidden_markov(log, rate_prior=(1, 0.1), check=False)
    assert_agrees(fit, 1, *waits_and_counts(futures))


@pytest.mark.parametrize(("baseline", "shared"), [("power-law", False), ("exponential", True)])
def test_the_self_exciting_process_against_its_intensity(baseline, shared):
    rng = np.random.default_rng(0)
    curve = BASELINES[baseline]
    scale, shape = rng.gamma(4, 1, TRIED), rng.gamma(6, 1 / 8, TRIED)
    p = rng.beta(1, 2, TRIED) if shared else np.full(TRIED, 1 / 3)
    born = np.append(0, SMALL.times)
    active = np.insert(rng.random((TRIED, len(SMALL))) < p[:, None], 0, True, axis=1)
    log_weights = -scale * (active * curve.mean(1 - born, shape[:, None], 1)).sum(axis=1)
    for i, time in enumerate(SMALL.times, 1):
        each = np.exp(curve.log_intensity(time - born[:i], shape[:, None], 1))
        log_weights += np.log(scale * (active[:, :i] * each).sum(axis=1))

    def future(row):
        """One failure at a time: the earliest that any source would bring."""
        time, sources = 1, born[active[row]]
        while True:
            reached = curve.mean(time - sources, shape[row], 1)
            reached += rng.exponential(1 / scale[row], len(sources))
            with np.errstate(invalid="ignore"):  # a finite source may bring no more
                time = np.fmin.reduce(sources + curve.inverse(reached, shape[row], 1))
            if not time < 1.6:
                return
            yield time - 1
            if rng.random() < p[row]:
                sources = np.append(sources, time)

    futures = [list(future(row)) for row in resampled(rng, log_weights)]
    priors = dict(scale_prior=(4, 1), shape_prior=(6, 8), bug_prior=(1, 2))
    fit = sample_self_exciting(SMALL, baseline=baseline, shared=shared, check=False, **priors)
    assert_agrees(fit, 0.6, *waits_and_counts(futures))


def test_the_self_exciting_paths_start_from_the_faults_that_the_sampler_found():
    fit = fitted("self-exciting")  # which keeps the Z of all its 4,000 draws
    born = DATA.untied().times - DATA.untied().end
    shares = [np.sum(fit._sources.born == time) / 4000 for time in born]
    assert shares == pytest.approx(fit.bug_probabilities)
    assert (np.bincount(fit._sources.path) == 1 + fit.bug_count.ravel()).all()
    assert (fit._sources.shape == fit.shape.ravel()).all()


@pytest.mark.filterwarnings("ignore::paperlib.errors.ConvergenceWarning")
def test_a_self_exciting_forecast_that_rests_on_the_prior_says_so():
    """On a Poisson process, which brings 150 failures in that time."""
    log = FailureLog.from_gaps(np.random.default_rng(1).exponential(size=300))
    fit = sample_self_exciting(log, draws=500)
    with pytest.warns(AccuracyWarning, match="future repairs.*shared=True"):
        assert fit.count_quantiles(150, 0.05) > 150
    assert fit.count_quantiles(3, 0.5) < 6  # over a short period it matters little
    low, high = sample_self_exciting(log, draws=500, shared=True).count_quantiles(150, [0.05, 0.95])
    assert low < 150 < high


def test_the_change_point_against_its_definition():
    rng = np.random.default_rng(0)
    tau = rng.random(TRIED)
    scales, shapes = rng.gamma(2, 4, (2, TRIED)), rng.gamma(4, 1 / 4, (2, TRIED))
    log_weights = -scales[0] * tau ** shapes[0] - scales[1] * (1 - tau ** shapes[1])
    for time in SMALL.times:
        log_weights += np.log(np.where(time < tau, *(scales * shapes * time ** (shapes - 1))))
    rows = resampled(rng, log_weights)
    futures = []
    for scale, shape in zip(scales[1, rows], shapes[1, rows], strict=True):
        times = (1 + rng.standard_exponential(600).cumsum() / scale) ** (1 / shape) - 1
        futures.append(times[times < 1])
    fit = change_point(SMALL, scale_prior=(2, 1 / 4), shape_prior=(4, 4))
    assert_agrees(fit, 1, *waits_and_counts(futures))
    drawn = pd.DataFrame(np.c_[tau, scales[0], shapes[0], scales[1], shapes[1]][rows])
    assert fit.summary()["estimate"].tolist() == pytest.approx(drawn.median().tolist(), rel=0.12)
