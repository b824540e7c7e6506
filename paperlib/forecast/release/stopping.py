"""When to stop testing: the release date with the least expected cost.

With Λ(x) the expected number of failures in the next x, and a service life L, testing for x more
is expected to cost

    C(x) = time_cost · x + test_cost · Λ(x) + field_cost · (Λ(x + L) - Λ(x)).

This takes use in the field to be like testing, with its faults repaired too.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from paperlib.arrays import Array, brief
from paperlib.errors import AccuracyWarning, InputError, finite, positive
from paperlib.failures.log import FailureLog
from paperlib.forecast.counts import curves
from paperlib.forecast.counts.bulk import without_bulk
from paperlib.forecast.counts.predictive import forecast_failures
from paperlib.forecast.counts.trend import trend_test
from paperlib.forecast.release import answers
from paperlib.models.nhpp.families import FAMILIES
from paperlib.models.ruggeri.nhpp import posterior_mean

CANDIDATES = 400
BASELINES = {"exponential": "goel-okumoto", "power-law": "power-law"}
MARGIN = 4
"""A baseline does not fit if another curve's AIC is lower by this many times the dispersion."""


@dataclass(frozen=True)
class Costs:
    """Costs in any one currency, and times in the unit of the data.

    Parameters
    ----------
    time_cost : float
        Of one unit of time spent testing.
    test_cost, field_cost : float
        Of a failure in test, and of one in the field.
    service_life : float
        How long the software is used after its release.
    """

    time_cost: float
    test_cost: float
    field_cost: float
    service_life: float

    def __post_init__(self) -> None:
        for name in ("time_cost", "field_cost", "service_life"):
            positive(name, getattr(self, name))
        if finite("test_cost", self.test_cost) < 0:
            raise InputError(f"test_cost must be 0 or more, got {self.test_cost}")

    def parts(self, count: Callable[[Array], Array], more: Array) -> tuple[Array, Array]:
        """The costs of testing and of the field, for the `count` of failures in the time ahead."""
        in_test = count(more)
        in_field = count(more + self.service_life) - in_test
        return self.time_cost * more + self.test_cost * in_test, self.field_cost * in_field

    def best(self, count: Callable[[Array], Array]) -> float:
        """The further testing at which the sum of the `parts` is least."""
        now = np.sum(self.parts(count, np.zeros(1)))
        # Beyond the last of these, the time alone would cost more than a release today.
        more = now / self.time_cost * np.append(0, np.geomspace(1e-15, 1, CANDIDATES))
        for _ in range(2):  # the second pass looks between the neighbours of the first's best
            costs = np.add(*self.parts(count, more))
            least = int(np.argmin(costs))
            best = more[least]
            more = np.linspace(more[max(least - 1, 0)], more[min(least + 1, len(more) - 1)], 201)
        return float(best) if costs[least] < now * (1 - 1e-13) else 0.0  # or else it is rounding


@dataclass(frozen=True)
class Decision:
    """How much longer to test, and the expected costs around that."""

    more_testing: float
    """The best further time of testing, which is 0 for a release now."""
    saving: float
    """The expected cost of a release now, less that at the best date."""
    dates: Array
    """Release dates to draw, as times from the start of the data."""
    testing: Array
    """The expected cost of the further testing and its failures, for each date."""
    field: Array
    """The expected cost of the failures in the field."""
    model: str = ""
    """What gave Λ, in words."""

    __repr__ = brief


def _by_forecast(log: FailureLog) -> Callable[[Array], Array]:
    """The forecast's median Λ, which goes on at its last intensity beyond its reach."""
    forecast = forecast_failures(log)
    counts, rate = np.median(forecast.expected, axis=1), np.median(forecast.rates[-1])
    ahead = forecast.ahead
    return lambda more: np.interp(more, ahead, counts) + rate * np.maximum(more - ahead[-1], 0)


def failures_to_come(
    log: FailureLog, baseline: str | None = None
) -> tuple[Callable[[Array], Array], str, bool]:
    """Λ as `when_to_stop` chooses it, its name, and whether it fits the data."""
    if baseline and baseline not in BASELINES:
        raise InputError(f"baseline must be one of {', '.join(BASELINES)}; got {baseline!r}")
    family = BASELINES[baseline or "exponential"]
    fits, trend = curves.fit_curves(log), trend_test(log)
    is_rejected = bool(fits and curves.why_no_curve(fits, trend))
    is_beaten = any(
        fit.aic - fits[0].aic > MARGIN * fits[0].dispersion for fit in fits if fit.family == family
    )
    if not baseline and (is_rejected or trend.current != "growing"):
        return _by_forecast(log), "the release forecast", True
    if baseline or not is_beaten:
        to_come = posterior_mean(log, baseline or "exponential")
        return to_come, f"the {FAMILIES[family].label} curve", not (is_rejected or is_beaten)
    best = fits[0]
    label = f"the {FAMILIES[best.family].label} curve"
    return lambda more: best.mean_value(log.end + more) - len(log), label, True


def when_to_stop(log: FailureLog, costs: Costs, baseline: str | None = None) -> Decision:
    r"""The release date that minimises the expected cost.

    .. math:: C(x) = c_0 x + c_1 \Lambda(x) + c_2 \big(\Lambda(x + L) - \Lambda(x)\big)

    Λ is the posterior mean of the Goel-Okumoto model, unless another growth curve fits clearly
    better, and then it is that curve. If no curve fits, or reliability is not clearly growing, it
    is the median of `forecast_failures`. It warns if there is no growth, or the date is far ahead.

    Parameters
    ----------
    log : FailureLog
        The failure times or grouped data so far.
    costs : Costs
        Of a unit of time, a failure in test and one in the field, and the service life L.
    baseline : {"exponential", "power-law"}, optional
        Use Goel-Okumoto or the power law in any case, with a warning if it does not fit.

    Returns
    -------
    Decision
        The best further time of testing, and the expected costs against the release date.

    Examples
    --------
    >>> from paperlib import load
    >>> when_to_stop(load("ntds"), Costs(1, 10, 20, service_life=1825)).more_testing
    0.0
    """
    log, filings = without_bulk(log)
    to_come, model, does_fit = failures_to_come(log, baseline)
    best = costs.best(to_come)
    doubts = [answers.bulk_warning(log, filing) for filing in filings]
    if not does_fit:
        doubts.append(f"The data do not follow {model}. Give no baseline, and one is chosen.")
    if trend_test(log).current != "growing":
        doubts.append(
            "The data show no clear reliability growth, so the best release date rests on the "
            "model's assumption of it. Decide again when more failures have been seen."
        )
    if best > log.end:
        doubts.append(
            f"The best release date is {best / log.end:.2g} times the observed time ahead, where "
            "only the form of the model speaks. Go on testing, and decide again."
        )
    for doubt in doubts:
        warnings.warn(doubt, AccuracyWarning, stacklevel=2)
    now, then = np.add(*costs.parts(to_come, np.array([0, best])))
    more = np.linspace(0, max(3 * best, log.end / 2), 200)
    return Decision(best, float(now - then), log.end + more, *costs.parts(to_come, more), model)
