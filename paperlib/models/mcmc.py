"""Running several MCMC chains, and judging whether they agree.

R-hat compares the spread between chains with that within them, and is 1 when they agree. The
effective sample size is the number of independent draws that would be as informative.
"""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from paperlib.arrays import Array, brief
from paperlib.errors import ConvergenceWarning

MAX_RHAT = 1.01
MIN_ESS = 400
MAX_CHAINS = 10_000
MIN_DRAWS = 4
"""The shortest chain that R-hat can split."""

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_threads(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """`work` on each item, in parallel as far as it is compiled."""
    if len(items) == 1:
        return [work(items[0])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, items))


@dataclass(frozen=True)
class Diagnostics:
    """The convergence diagnostics of an MCMC run, from ArviZ, by each quantity's name."""

    draws: Mapping[str, Array]
    rhat: dict[str, float]
    """Rank-normalised split R-hat. The halves of a single chain count as two chains."""
    ess: dict[str, float]
    """The bulk effective sample size."""
    remedy: str = "Raise draws."
    """What to do if the chains have not converged."""

    __repr__ = brief

    @property
    def mcse(self) -> dict[str, float]:
        """The Monte Carlo standard error of each posterior median."""
        from arviz_stats.base import array_stats

        return {
            name: float(array_stats.mcse(values, method="median"))
            for name, values in self.draws.items()
        }

    @property
    def converged(self) -> bool:
        """Whether every R-hat is at most 1.01 and every effective sample size at least 400."""
        agree = all(rhat <= MAX_RHAT for rhat in self.rhat.values())
        return agree and all(ess >= MIN_ESS for ess in self.ess.values())

    def __str__(self) -> str:
        rhat = np.max(list(self.rhat.values()))
        ess = float(f"{np.min(list(self.ess.values())):.2g}")
        if np.isnan(rhat + ess):
            return (
                f"The sampler has not converged: its draws are too few or all alike. {self.remedy}"
            )
        figures = f"R-hat is at most {rhat:.3f}"
        figures += f" and the smallest effective sample size is about {ess:,.0f}"
        if self.converged:
            return f"The sampler passes its checks: {figures}."
        return (
            f"The sampler has not converged: {figures}, where {MAX_RHAT} and {MIN_ESS} are needed. "
            f"{self.remedy}"
        )


def _rhat(values: Array) -> float:
    """R-hat of draws [chain, draw]. A single chain is split in two."""
    from arviz_stats.base import array_stats

    if len(values) == 1:
        half = values.shape[1] // 2
        values = values[0, : 2 * half].reshape(2, half)
    if values.shape[1] < MIN_DRAWS:
        return np.nan
    with np.errstate(divide="ignore", invalid="ignore"):  # chains that stand still give nan
        return float(array_stats.rhat(values))


def diagnose(
    draws: Mapping[str, Array], warn: bool = True, *, remedy: str = Diagnostics.remedy
) -> Diagnostics:
    """Measure convergence, with a `ConvergenceWarning` if it falls short."""
    from arviz_stats.base import array_stats  # takes a second to import

    result = Diagnostics(
        draws=draws,
        rhat={name: _rhat(values) for name, values in draws.items()},
        ess={name: float(array_stats.ess(values)) for name, values in draws.items()},
        remedy=remedy,
    )
    if warn and not result.converged:
        warnings.warn(str(result), ConvergenceWarning, stacklevel=3)
    return result
