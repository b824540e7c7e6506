"""What every fitted model answers, and the steps that the library's own answers share."""

from __future__ import annotations

import inspect
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from paperlib.arrays import Array
from paperlib.errors import AccuracyWarning, InputError, finite

if TYPE_CHECKING:
    import pandas as pd

MAX_TIED_SHARE = 0.1
"""With more ties than this, a model of exact failure times warns."""
PATHS = 4000
"""How many posterior predictive paths a sampler's posterior simulates."""
REACH = 100
"""A time to the next failure is sought up to this many times the observation time."""


@runtime_checkable
class Fitted(Protocol):
    """A model fitted to a `FailureLog`. Times are in the unit of the data, and count from its end.

    Any object with these three methods will do; there is nothing to inherit. To enter
    `benchmark` as well, it needs `chance_of_none(period)`.
    """

    def summary(self) -> pd.DataFrame:
        """The parameters with their uncertainty.

        Returns
        -------
        DataFrame
            For each parameter its `estimate`, and the `low` and `high` ends of its 90% interval.
        """

    def wait_quantile(self, level: float) -> float | None:
        """A predictive quantile of the time to the next failure.

        Parameters
        ----------
        level : float
            The probability that a failure has come by then.

        Returns
        -------
        float or None
            None if the model does not reach that probability, as when no fault may be left.
        """

    def count_quantiles(self, period: float, levels: ArrayLike) -> Array:
        """Predictive quantiles of the number of failures in the coming period.

        Parameters
        ----------
        period : float
            The length of the coming period.
        levels : array_like
            Probabilities. 0.05 and 0.95 give the 90% prediction interval.

        Returns
        -------
        ndarray of int
            In the shape of `levels`.
        """


class Posterior(ABC):
    """The tables of a result that holds posterior draws."""

    @property
    @abstractmethod
    def draws(self) -> dict[str, Array]:
        """The draws of each parameter by its name, [chain, draw]."""

    def to_pandas(self) -> pd.DataFrame:
        """The draws as a table.

        Returns
        -------
        DataFrame
            A column for each parameter, indexed by chain and draw.
        """
        import pandas as pd  # slow to import

        draws = self.draws
        chains, length = next(iter(draws.values())).shape
        index = pd.MultiIndex.from_product([range(chains), range(length)], names=["chain", "draw"])
        return pd.DataFrame({name: values.ravel() for name, values in draws.items()}, index)

    def to_arviz(self) -> Any:
        """The draws for ArviZ's functions. It needs xarray, which ArviZ installs.

        Returns
        -------
        xarray.Dataset
            A variable for each parameter, with the dimensions chain and draw.
        """
        return self.to_pandas().to_xarray()

    def summary(self) -> pd.DataFrame:
        """Each parameter's posterior median, and its 90% credible interval."""
        levels = [0.5, 0.05, 0.95]
        return summary_table(
            {name: np.quantile(x, levels, method="inverted_cdf") for name, x in self.draws.items()}
        )


def takes_data_alone(function: Callable[..., Any]) -> bool:
    """Whether one argument is enough to call it, as it is for a model."""
    try:
        signature = inspect.signature(function)
        signature.bind(None)
    except TypeError:
        return False
    return all(each.kind is not each.VAR_POSITIONAL for each in signature.parameters.values())


def summary_table(rows: Mapping[str, ArrayLike]) -> pd.DataFrame:
    """From each parameter's estimate and the two ends of its interval."""
    import pandas as pd  # slow to import

    names = pd.Index(rows, name="parameter")
    return pd.DataFrame(list(rows.values()), names, ["estimate", "low", "high"], dtype=float)


def probabilities(levels: ArrayLike) -> Array:
    levels = np.asarray(levels, dtype=float)
    if not np.all((levels >= 0) & (levels <= 1)):
        raise InputError(f"a level is a probability, from 0 to 1; got {levels}")
    return levels


def tied_share(times: Array) -> float:
    """The proportion of the failures after the first that are tied with the one before."""
    return float(np.mean(np.diff(times) == 0)) if len(times) > 1 else 0.0


def length_of(period: float) -> float:
    if finite("period", period) < 0:
        raise InputError(f"period must be 0 or more, got {period}")
    return float(period)


def wait_until(
    level: float, chance_of_none: Callable[[float], float], reach: float
) -> float | None:
    """The time by which a failure has come with the probability `level`, if it is within reach."""
    if np.ndim(level):
        raise InputError(f"level must be one probability, so ask for each in turn; got {level}")
    level = float(probabilities(level))

    def shortfall(period: float) -> float:
        return level - (1 - chance_of_none(period))

    if level == 1 or shortfall(reach) > 0:
        return None
    return optimize.brentq(shortfall, 0, reach, xtol=reach * 1e-15)


def most_simulated(failures: int) -> int:
    """The count at which a simulated path is cut off, after that many observed failures."""
    return 5000 + 20 * failures


def quantiles_of(counts: Array, levels: ArrayLike, none: float, most: float = np.inf) -> Array:
    """The quantiles of simulated counts, which were cut off at `most`.

    `none` is the probability of a zero, which is known more exactly than the counts can say.
    """
    levels = probabilities(levels)
    found = np.quantile(counts, levels, method="inverted_cdf")
    if np.any(found >= most):
        warnings.warn(
            f"The simulation was cut off at {most:,} failures, so that quantile truly lies higher. "
            "Ask for a shorter period.",
            AccuracyWarning,
            stacklevel=3,
        )
    return np.where(levels <= none, 0, np.maximum(found, 1))
