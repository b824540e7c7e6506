"""When to stop testing: the release date with the least posterior expected cost.

With Λ(x) the expected number of failures in the next x, and a service life L, testing for x more
is expected to cost

    C(x) = time_cost · x + test_cost · Λ(x) + field_cost · (Λ(x + L) - Λ(x)).

This takes use in the field to be like testing, with its faults repaired too.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import AccuracyWarning, InputError, finite, positive
from paperlib.failures.log import FailureLog
from paperlib.forecast.trend import trend_test
from paperlib.models.ruggeri.nhpp import posterior_mean

CANDIDATES = 400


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
        # Beyond this, the time alone would cost more than a release today.
        limit = np.sum(self.parts(count, np.zeros(1))) / self.time_cost
        more = limit * np.append(0, np.geomspace(1e-12, 1, CANDIDATES))
        for _ in range(2):  # the second pass looks between the neighbours of the first's best
            least = int(np.argmin(np.add(*self.parts(count, more))))
            best = more[least]
            more = np.linspace(more[max(least - 1, 0)], more[min(least + 1, len(more) - 1)], 201)
        return float(best) if best > 1e-9 * self.service_life else 0.0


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


def when_to_stop(log: FailureLog, costs: Costs, baseline: str = "exponential") -> Decision:
    r"""The release date that minimises the posterior expected cost under an NHPP.

    .. math:: C(x) = c_0 x + c_1 \Lambda(x) + c_2 \big(\Lambda(x + L) - \Lambda(x)\big)

    It warns if the data show no clear reliability growth, or if the date is far ahead.

    Parameters
    ----------
    log : FailureLog
        The failure times or grouped data so far.
    costs : Costs
        Of a unit of time, a failure in test and one in the field, and the service life L.
    baseline : {"exponential", "power-law"}
        The NHPP: Goel-Okumoto, or the power law.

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
    to_come = posterior_mean(log, baseline)
    best = costs.best(to_come)
    doubts = []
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
    return Decision(best, float(now - then), log.end + more, *costs.parts(to_come, more))
