"""A model given as a plain function, which is fitted again before each prediction."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from paperlib.arrays import Array, as_seed
from paperlib.errors import InputError
from paperlib.failures.log import FailureLog
from paperlib.forecast.next_failure.base import Forecaster, Rng

Function = Callable[[FailureLog], Any]
"""From the failures so far to a prediction of the next time between failures."""


def _log_survival_of(prediction: Any) -> Callable[[Any], Any]:
    for name in ("logsf", "logccdf"):  # scipy's older and newer distributions
        if hasattr(prediction, name):
            return getattr(prediction, name)
    survival = getattr(prediction, "chance_of_none", getattr(prediction, "sf", prediction))
    if not callable(survival):
        raise InputError(
            "the function must return a scipy distribution, a survival function, or a fitted "
            f"model with chance_of_none; it returned {type(prediction).__name__}"
        )
    return lambda x: np.log(survival(x))


class Refitted(Forecaster):
    """One particle, which holds the latest prediction. The function sees only the past."""

    def __init__(self, function: Function, like: FailureLog, head: Array, rng: Rng) -> None:
        super().__init__(head, rng)
        self.function = function
        self.like = like
        """Data with the name, unit and resolution to be given to the function."""
        self.gaps: tuple[float, ...] = ()
        self.start = len(head)
        self.prediction: Callable[[Any], Any] | None = None

    def _predict(self) -> Any:
        times = np.cumsum(self.gaps)
        past = replace(self.like, times=times, end=times[-1], corrected=None)
        seed = inspect.signature(self.function).parameters.get("seed")
        return self.function(past, **{"seed": as_seed(self.rng)} if seed else {})

    def log_survival(self, x: Any) -> Array:
        if self.seen < self.start:
            return np.array([-x / (x + 1)])  # these failures are not scored
        self.prediction = self.prediction or _log_survival_of(self._predict())
        with np.errstate(divide="ignore"):
            return np.ravel(self.prediction(x)).astype(float)

    def advance(self, gap: Any) -> None:
        self.gaps = (*self.gaps, gap)
        self.prediction = None
        super().advance(gap)

    def counts(self, period: float, paths: int, most: int, quiet: float = 0) -> Array:
        raise InputError("a function predicts only the next failure; backtest its counts instead")
