"""One-step forecasts, each made from the earlier gaps alone, and their blend.

A gap recorded as x on a clock with step h lay between x - h/2 and x + h/2. A model's score is the
log probability that it gave to that range, so a zero gap counts like any other.

The blend is a mixture of the models. After each gap its weights move part of the way towards
their Bayesian update, w ← (1 - η) w + η · w·p / Σ w·p, so that one surprise cannot sink a model.
"""

import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from joblib import Parallel, delayed

from paperlib.errors import InputError, whole
from paperlib.failures.log import Array, FailureLog, common_step
from paperlib.models.forecast import ENTRANTS, Forecaster

MAX_FAILURES = 100_000
LEARNING_RATE = 0.3
"""η."""
DRIFT_WEIGHT = 2 / 3
"""The drift model's first weight in the blend. The others share the rest equally."""

Models = Iterable[str] | Mapping[str, type[Forecaster]] | None


@dataclass(frozen=True)
class Scores:
    """Tables with a row for each forecast failure, numbered from 1, and a column a model."""

    log_scores: pd.DataFrame
    """The log probability given to the recorded gap."""
    pit: pd.DataFrame
    """P(gap < the recorded one), ties counted half. It is uniform if a model is calibrated."""
    weights: pd.Series
    """The blend's weights for the gap after the last."""
    fitted: dict[str, Forecaster]
    """Each model after the last failure."""

    @property
    def gains(self) -> pd.DataFrame:
        """The scores less those of the constant rate, in nats."""
        return self.log_scores.sub(self.log_scores["constant"], axis=0)

    @property
    def covered(self) -> pd.DataFrame:
        """Whether the gap fell inside the central 90% interval."""
        return (self.pit - 0.5).abs() <= 0.45

    def counts(
        self, period: float, most: int, quiet: float = 0, paths: int = 400, seed: int = 0
    ) -> pd.DataFrame:
        """Simulated counts of failures in a period, [path, model], cut off at `most`."""
        table = pd.DataFrame({
            name: model.using(_rng(seed, name)).counts(period, paths, most, quiet)
            for name, model in self.fitted.items()
        })  # fmt: skip
        rng = _rng(seed, "blend")
        chosen = rng.choice(len(self.fitted), paths, p=self.weights_after(quiet))
        return table.assign(blend=table.to_numpy()[rng.permutation(paths), chosen])

    def weights_after(self, quiet: float) -> pd.Series:
        """The blend's weights, given that much failure-free time."""
        evidence = np.array([model.log_quiet(quiet) for model in self.fitted.values()])
        weights = self.weights * np.exp(evidence - evidence.max())
        return weights / weights.sum()


def _rng(seed: int, name: str) -> np.random.Generator:
    """A stream of its own for each model, whichever others run and wherever they run."""
    return np.random.default_rng([whole("seed", seed), zlib.crc32(name.encode())])


def _entrants(log: FailureLog, models: Models) -> dict[str, type[Forecaster]]:
    if models is None:
        return {name: model for name, model in ENTRANTS.items() if len(log) <= model.most_failures}
    if not isinstance(models, Mapping):
        names = [
            name for name in ([models] if isinstance(models, str) else models) if name != "blend"
        ]
        if unknown := [name for name in names if name not in ENTRANTS]:
            raise InputError(f"unknown model {unknown[0]!r}; the models are {', '.join(ENTRANTS)}")
        models = {name: ENTRANTS[name] for name in names}
    for name, model in models.items():
        log.require(f"the {name} model", 1, model.most_failures)
    return {"constant": ENTRANTS["constant"], **models}


def _follow(
    name: str, entrant: type[Forecaster], log: FailureLog, start: int, seed: int
) -> tuple[Array, Forecaster]:
    # An unknown resolution is judged from the first gaps only, so that no later gap leaks in.
    head = log.gaps[:start]
    step = log.resolution or (min(1, common_step(head)) if (head % 1).any() else 1)
    gaps = replace(log, resolution=step).positive_gaps(start)
    recorded = np.append(gaps[0], log.gaps[1:])
    model = entrant(gaps[:start], _rng(seed, name))
    lows, highs = np.maximum(recorded - step / 2, 0), recorded + step / 2
    return np.array(list(map(model.observe, gaps, lows, highs))), model


def _blend(names: list[str], runs: list[tuple[Array, Forecaster]], start: int) -> Scores:
    scores, pit = np.array([run[start:] for run, _ in runs]).T
    weights = np.ones(len(names))
    if "drift" in names:
        weights[names.index("drift")] = (len(names) - 1) * DRIFT_WEIGHT / (1 - DRIFT_WEIGHT)
    weights, blended = weights / weights.sum(), np.empty((2, len(scores)))
    for t, (score, u) in enumerate(zip(scores, pit, strict=True)):
        joint = weights * np.exp(score - score.max())
        blended[:, t] = score.max() + np.log(joint.sum()), weights @ u
        weights = (1 - LEARNING_RATE) * weights + LEARNING_RATE * joint / joint.sum() + 1e-200
    index = pd.RangeIndex(start + 1, start + 1 + len(scores), name="failure")
    return Scores(
        pd.DataFrame(np.c_[scores, blended[0]], index, [*names, "blend"]),
        pd.DataFrame(np.c_[pit, blended[1].clip(0, 1)], index, [*names, "blend"]),
        pd.Series(weights, names),
        {name: model for name, (_, model) in zip(names, runs, strict=True)},
    )


def prequential_many(
    logs: Iterable[FailureLog], models: Models = None, start: int = 10, seed: int = 0
) -> list[Scores]:
    """`prequential` for several logs. `joblib.parallel_config` decides where the work runs."""
    start, logs = whole("start", start, 2), list(logs)
    models = models if models is None or isinstance(models, str | Mapping) else list(models)
    for log in logs:
        log.require(f"forecasts that start after failure {start}", start + 1, MAX_FAILURES)
    fields = [_entrants(log, models) for log in logs]
    runs = iter(
        Parallel()(
            delayed(_follow)(name, entrant, log, start, seed)
            for log, field in zip(logs, fields, strict=True)
            for name, entrant in field.items()
        )
    )
    return [_blend(list(field), [next(runs) for _ in field], start) for field in fields]


def prequential(log: FailureLog, models: Models = None, start: int = 10, seed: int = 0) -> Scores:
    """Forecast and score every gap after the first `start`.

    Args:
        models: names from `ENTRANTS`, or a mapping from names to `Forecaster` classes. The
            default is every entrant that can take a log this long. "constant" and "blend" are
            always among the results.

    >>> from paperlib import load
    >>> scores = prequential(load("sys1"), ["musa-okumoto"])
    >>> round(scores.gains["musa-okumoto"].sum())
    48
    """
    return prequential_many([log], models, start, seed)[0]
