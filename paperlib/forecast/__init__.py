"""Our additions to the papers: forecasts, and how they are judged.

next_failure/   the time to the next failure, by every model
counts/         the number of failures in a coming period
release/        the release outlook, the backlog, and when to stop testing
"""

from typing import TYPE_CHECKING

from paperlib import _on_first_use

if TYPE_CHECKING:
    from paperlib.forecast.counts.evaluation import backtest_many
    from paperlib.forecast.counts.grouped import score_counts
    from paperlib.forecast.counts.predictive import forecast_failures
    from paperlib.forecast.counts.trend import trend_test
    from paperlib.forecast.next_failure.base import Forecaster, sobol_points
    from paperlib.forecast.next_failure.benchmark import benchmark
    from paperlib.forecast.next_failure.recalibration import recalibrated
    from paperlib.forecast.next_failure.registry import MODELS
    from paperlib.forecast.next_failure.scoring import prequential, prequential_many
    from paperlib.forecast.release.backlog import forecast_backlog
    from paperlib.forecast.release.outlook import release_outlook
    from paperlib.forecast.release.stopping import Costs, when_to_stop

_MODULES = {
    "Forecaster": "next_failure.base",
    "sobol_points": "next_failure.base",
    "benchmark": "next_failure.benchmark",
    "recalibrated": "next_failure.recalibration",
    "MODELS": "next_failure.registry",
    "prequential": "next_failure.scoring",
    "prequential_many": "next_failure.scoring",
    "score_counts": "counts.grouped",
    "forecast_failures": "counts.predictive",
    "trend_test": "counts.trend",
    "forecast_backlog": "release.backlog",
    "release_outlook": "release.outlook",
    "when_to_stop": "release.stopping",
    "Costs": "release.stopping",
    "backtest_many": "counts.evaluation",
}
__all__ = list(_MODULES)
__getattr__ = _on_first_use(__name__, _MODULES)
