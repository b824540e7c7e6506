"""When a hidden Markov posterior owes more to our assumptions than to the log.

A state that holds n failures in a time S has the estimate n/S from the data alone, with a relative
standard error of 1/√n. By eq. (4) the prior Gamma(a, b) turns that into (a + n)/(b + S), as if a
more failures had been seen in a further time b. The prior of P adds α to each of k² counts.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from paperlib.arrays import Array
from paperlib.models.ruggeri.hidden_markov_sweeps import Model

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

MAX_PULL = 0.5
"""By how many standard errors the prior may move a rate."""
MIN_FAILURES = 1.0
"""A state that holds fewer has no estimate to be moved."""
WEAK_SHAPE = 0.01
MIN_SHAPE = 0.001
"""Below this, the sampler all but never empties a state or fills an empty one."""
MAX_INVENTED_SHARE = 0.25
"""The share of a state's time that ties may make up,"""
MAX_TIE_PULL = 1.0
"""and by how many standard errors they may move its rate."""


def doubts(log: FailureLog, model: Model, probabilities: Array) -> Iterator[str]:
    """Each doubt's cause and remedy. `probabilities` has a row for each of the model's gaps."""
    k = len(model.first)
    failures = probabilities[: len(log)].sum(axis=0)
    held = probabilities[:, failures >= min(MIN_FAILURES, failures.max())]
    counts = held[: len(log)].sum(axis=0)
    times = model.gaps @ held
    ties = (log.gaps[1:] == 0) @ held[1 : len(log)]

    yield from _too_strong(model, counts, times)
    yield from too_vague(model)
    if k > 1 and model.concentration * k**2 > len(log) - 1:
        yield (
            f"The prior of the transitions outweighs the data: with {k} states it counts for "
            f"{model.concentration * k**2:.3g} moves, and the log has {len(log) - 1:,}. "
            "Use fewer states, a longer log or a smaller transition prior."
        )
    if ties.any():
        yield from _too_tied(log.step, ties, counts, times)
    if k > 1 and log.periods is not None:
        yield (
            "The log has only counts per period, so the gaps are invented. The hidden states can "
            "follow changes from period to period, but none within one, and the rates may lie too "
            "close together. Record the time of each failure."
        )


def _too_strong(model: Model, counts: Array, times: Array) -> Iterator[str]:
    k = len(model.first)
    factors = (model.shape + counts) / (model.rate + times) / (counts / times)
    pulls = np.abs(np.log(factors)) * np.sqrt(counts)
    if pulls.max() > MAX_PULL:
        factor = factors[pulls.argmax()]
        cause = f"makes a state's rate {factor:.2g} times what the gaps in that state suggest"
    elif model.shape * k > model.failures:
        cause = f"counts for {model.shape * k:.3g} failures, and the log has {model.failures:,}"
    else:
        return
    yield (
        f"The prior of the rates, Gamma({model.shape:.3g}, {model.rate:.3g}), outweighs the data: "
        f"it {cause}. Its second number is a time, in the log's unit. Choose a weaker prior, such "
        f"as shape {WEAK_SHAPE} and rate {WEAK_SHAPE * np.min(times / counts):.1g}."
    )


def too_vague(model: Model) -> Iterator[str]:
    """The doubt about a prior whose shape is all but zero, if it is."""
    if len(model.first) > 1 and model.shape < MIN_SHAPE:
        yield (
            f"The prior of the rates is too vague: a shape of {model.shape:.3g} favours leaving "
            "states empty, and the sampler cannot tell by how much. Choose a shape of at least "
            f"{MIN_SHAPE}."
        )


def _too_tied(step: float, ties: Array, counts: Array, times: Array) -> Iterator[str]:
    """A tie is given a quarter of the clock's step, which it may not have lasted."""
    invented = ties * step / 4 / times
    if np.any((invented > MAX_INVENTED_SHARE) | (invented * np.sqrt(counts) > MAX_TIE_PULL)):
        yield (
            f"Tied failures make up {np.max(ties / counts):.0%} of a state. Each counts as a "
            "quarter of the clock's step, so that state's rate depends on the clock as well as on "
            "the program. Record finer times, or merge reports of one failure."
        )
