from contextlib import nullcontext

import numpy as np
import pytest
from scipy import stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.models import GIG, BirthProcess, fit_prior
from paperlib.models.barraza import birth, inference

PRIOR = GIG(1, 0.5, 25)


@pytest.mark.parametrize("every_tick", [False, True])
@pytest.mark.parametrize(("start", "end"), [(3, 60), (40, 300)])  # θ starts above and below 1
def test_both_simulators_have_the_exact_distribution_of_a_coarse_clock(start, end, every_tick):
    m, p = PRIOR.posterior_mean(2 + np.arange(200)), np.eye(1, 200)[0]
    for tick in range(start + 1, end + 1):
        moved = p * np.minimum(m / tick, 1)
        p = p - moved + np.roll(moved, 1)
    with pytest.warns(AccuracyWarning, match="too coarse") if start < m[0] else nullcontext():
        paths = BirthProcess(PRIOR, start).simulate(end, 20_000, every_tick=every_tick)
    found = np.bincount([len(path) for path in paths], minlength=200) / 20_000
    assert np.abs(found.cumsum() - p.cumsum()).max() < 1.63 / 20_000**0.5
    assert all(start < q[0] and q[-1] <= end and (np.diff(q) > 0).all() for q in paths[:200])


def test_a_path_longer_than_the_first_table_and_an_empty_one():
    process = BirthProcess(GIG(1, 1e-6, 1000), 10**9)
    assert len(process.simulate(int(np.e * 10**9))[0]) == pytest.approx(1000, abs=130)
    assert process.simulate(10**9)[0].size == 0


def test_the_count_has_its_closed_forms_in_both_limits():
    poisson = BirthProcess(GIG(1, 1e-12, 7), 10, failures=3).count_pmf(50)
    assert poisson == pytest.approx(
        stats.poisson(7 * np.log(5), 3).pmf(range(len(poisson))), abs=1e-9
    )
    yule = BirthProcess(GIG(1, 0.5, 1e-7), 10).count_pmf(1000)  # m(r) = (r + 1)/2
    assert yule == pytest.approx(stats.nbinom(3, 0.1, 2).pmf(range(len(yule))), abs=1e-9)


def test_the_band_and_both_fine_simulators_agree():
    process = BirthProcess(PRIOR, 796_230)
    by_jumps = [2 + len(path) for path in process.simulate(16_476_840, 20_000)]
    by_waits = 2 + (process.next_failures(250, 20_000) <= 16_476_840).sum(axis=1)
    for counts in (by_jumps, by_waits):
        assert np.quantile(counts, [0.025, 0.5, 0.975]) == pytest.approx(
            process.band(16_476_840), abs=1
        )


def test_the_exact_mean_wait_is_the_sum_over_ticks():
    m = PRIOR.posterior_mean(5)
    assert birth.mean_run_length(m, 1000, 50_000) == pytest.approx(birth.exact_mtbf(PRIOR, 5, 1000))
    assert birth.exact_mtbf(GIG(-3, 1, 0.5), 0, 10) == np.inf


def test_the_likelihood_is_the_limit_of_the_bernoulli_trials():
    log = FailureLog([1e5, 2e5, 2.1e5, 2.4e5], end=2.5e5)
    ticks = np.arange(200_001, 250_001)
    theta = PRIOR.posterior_mean(log.count(ticks - 1)) / ticks
    tossed = stats.bernoulli(theta).logpmf(np.isin(ticks, log.times)).sum()
    assert BirthProcess.after(log, PRIOR).log_likelihood(log) == pytest.approx(tossed, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "boundary"), [("ss1a", None), ("sys14c", "β → 0"), ("sys1", "μ → 0")]
)
def test_no_point_of_a_grid_beats_the_fit(name, boundary):
    log = load(name)
    priors = [
        GIG(1, b, mu) for b in np.geomspace(1e-3, 100, 15) for mu in np.geomspace(0.1, 100, 15)
    ]
    fit = fit_prior(log)
    assert fit.boundary == boundary
    assert (
        max(BirthProcess.after(log, p).log_likelihood(log) for p in priors)
        < fit.log_likelihood + 2e-3
    )


def test_a_path_is_recovered_and_its_probability_is_the_counts():
    times, counts = np.array([30.0, 45, 90]), np.array([9, 9, 20])
    printed = birth.mtbf(PRIOR, counts, times).round(4)
    assert inference.recover_counts(PRIOR, times, printed).tolist() == counts.tolist()
    process = BirthProcess(PRIOR, 21)
    found = inference.path_log_probability(process, times[:1], counts[:1, None])
    assert np.exp(found[0]) == pytest.approx(process.count_pmf(30)[9])


def test_an_end_before_the_start_is_refused():
    for call in (BirthProcess(PRIOR, 100).simulate, BirthProcess(PRIOR, 100).count_pmf):
        with pytest.raises(ValueError, match="99"):
            call(99)


def test_the_expected_curve_and_its_slope_have_their_closed_forms():
    yule = BirthProcess(GIG(1, 0.5, 1e-7), 10)  # r + 1 grows as the root of time
    assert yule.mean_count(1000) == pytest.approx(3 * 10 - 1)
    assert yule.mean_rate(1000) == pytest.approx(3 * 10 / 2 / 1000)


def test_waits_against_simulation():
    waits = BirthProcess(PRIOR, 50, failures=7).next_failures(1, 200_000)[:, 0] - 50
    assert birth.median_wait(PRIOR, 7, 50) == pytest.approx(np.median(waits), rel=0.01)
    assert birth.exact_mtbf(PRIOR, 7, 50) == pytest.approx(waits.mean(), rel=0.01)


def test_a_run_is_one_tick_long_while_theta_is_above_one():
    assert birth.mean_run_length(18.5, 5, 100) == 1


def test_borrowed_gaps_add_up_to_each_priors_failure_times():
    priors = [GIG(1, 1e-12, 5), GIG(1, 1e-12, 50)]
    gaps = inference.transferred_gaps(priors, 21, failures=10, paths=4000)
    log_spans = np.log1p(gaps.sum(axis=1) / 21).reshape(2, -1)
    assert log_spans.mean(axis=1) == pytest.approx([10 / 5, 10 / 50], rel=0.02)


def test_a_constant_rate_scores_its_exponential_densities():
    log = FailureLog([1, 4, 6, 7, 12], end=16)
    gap = stats.expon(scale=12 / 3)
    expected = gap.logpdf([2, 1, 5]).sum() + gap.logsf(4)
    assert inference.hpp_log_likelihood(log) == pytest.approx(expected)
