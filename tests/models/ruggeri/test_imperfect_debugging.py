import numpy as np
import pytest
from scipy import stats

from paperlib.errors import InputError
from paperlib.models.ruggeri import imperfect_debugging


def test_the_earlier_models_against_closed_forms():
    steps = np.arange(6)
    assert imperfect_debugging.geometric_rates(2, [0.1] * 5) == pytest.approx(
        2 * np.exp(-0.1 * steps)
    )
    rates = imperfect_debugging.two_effect_rates(3, [0.2] * 5, [0.1] * 5, mu=1.5)
    assert rates == pytest.approx(0.5 + 2.5 * 0.7**steps)
    pmf = imperfect_debugging.bug_count_pmf(5, lambda t: 0.3, lambda t: 0.5, np.array([2.0]))[0]
    decay = np.exp(-0.4)
    assert pmf @ np.arange(len(pmf)) == pytest.approx(5 * decay)
    assert pmf[0] == pytest.approx((0.5 * (1 - decay) / (0.5 - 0.3 * decay)) ** 5)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_bugs_that_only_die_are_binomial_in_any_unit(unit):
    pmf = imperfect_debugging.bug_count_pmf(8, lambda t: 0, lambda t: t / unit**2, [0, unit])
    assert pmf[0, 8] == pytest.approx(1)
    assert pmf[1, :9] == pytest.approx(stats.binom.pmf(range(9), 8, np.exp(-0.5)), abs=1e-6)


def test_what_cannot_be_computed_is_refused():
    with pytest.raises(InputError, match="may pass"):
        imperfect_debugging.bug_count_pmf(5, lambda t: 1, lambda t: 0, [10])
    with pytest.raises(InputError, match="birth or death"):
        imperfect_debugging.bug_count_pmf(5, lambda t: -1, lambda t: 0, [10])
    with pytest.raises(InputError, match="more than 1"):
        imperfect_debugging.two_effect_rates(1, [0.8], [0.8], mu=1)
