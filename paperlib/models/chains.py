"""Running several Markov chains, and judging whether they agree."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from joblib import Parallel, delayed

from paperlib.errors import ConvergenceWarning, whole
from paperlib.failures.log import Array

MAX_RHAT = 1.01
MIN_ESS = 400


def run_chains(chain: Callable[[np.random.Generator], Any], chains: int, seed: int) -> list[Array]:
    """Run compiled chains in threads and stack each of their results.

    Every chain has its own random stream, so the number of cores changes nothing.
    """
    streams = np.random.default_rng(whole("seed", seed)).spawn(whole("chains", chains, 1, 10_000))
    results = Parallel(n_jobs=-1, backend="threading")(delayed(chain)(rng) for rng in streams)
    return [np.stack(parts) for parts in zip(*results, strict=True)]


@dataclass(frozen=True)
class Diagnostics:
    """Convergence measures from arviz-stats, for draws shaped [chain, draw]."""

    draws: Mapping[str, Array]
    rhat: dict[str, float]
    """Rank-normalised split R-hat; nan for a single chain."""
    ess: dict[str, float]
    """The bulk effective sample size."""

    @property
    def mcse(self) -> dict[str, float]:
        """The Monte Carlo standard error of each posterior median."""
        from arviz_stats.base import array_stats

        return {k: float(array_stats.mcse(v, method="median")) for k, v in self.draws.items()}

    @property
    def converged(self) -> bool:
        rhat, ess = np.array([*self.rhat.values()]), np.array([*self.ess.values()])
        return bool((ess >= MIN_ESS).all() and not (rhat > MAX_RHAT).any())

    def __str__(self) -> str:
        rhat = np.max([*self.rhat.values()])
        figures = "R-hat needs two chains" if np.isnan(rhat) else f"R-hat is at most {rhat:.3f}"
        ess = float(f"{np.min([*self.ess.values()]):.2g}")
        figures += f" and the smallest effective sample size is about {ess:,.0f}"
        if self.converged:
            return f"The sampler passes its checks: {figures}."
        return (
            f"The sampler has not converged: {figures}, where {MAX_RHAT} and {MIN_ESS} are needed. "
            "Raise draws; if that does not help, use fewer states or a tighter prior."
        )


def diagnose(draws: Mapping[str, Array], warn: bool = True) -> Diagnostics:
    """Measure convergence, with a `ConvergenceWarning` if it falls short."""
    from arviz_stats.base import array_stats  # takes a second to import

    rhat = {k: float(array_stats.rhat(v)) if len(v) > 1 else np.nan for k, v in draws.items()}
    result = Diagnostics(draws, rhat, {k: float(array_stats.ess(v)) for k, v in draws.items()})
    if warn and not result.converged:
        warnings.warn(str(result), ConvergenceWarning, stacklevel=3)
    return result
