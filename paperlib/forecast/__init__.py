"""Our additions to the papers: forecasts, and how they are judged.

The next failure, by every model:

    base          `Forecaster`, a model as weighted particles
    classical     the HPP, Jelinski-Moranda, Littlewood-Verrall and four NHPP models
    renewal       Weibull and gamma times between failures, and a Weibull with a trend
    papers        the papers' models
    drift         our own model of the times between failures
    registry      all of these, by name
    scoring       prequential scores and the linear pool; `grouped` for failure counts
    assessment    rankings and u-plots over several data sets

The coming period, by our release forecast:

    dglm          a dynamic generalised linear model of the counts in `bins`
    bulk          the bulk filings that it leaves out
    predictive    its posterior predictive paths
    backtest      its rolling-origin backtest; `evaluation` adds baselines and many data sets
    trend         a trend test that allows for overdispersion
    curves        the growth curve that fits best, which the outlook sets beside the forecast
    stopping      the release date with the least expected cost
    outlook       the figures of a release report; `answers` puts them into sentences
"""

from typing import TYPE_CHECKING

from paperlib import _on_first_use

if TYPE_CHECKING:
    from paperlib.forecast.base import Forecaster
    from paperlib.forecast.grouped import score_counts
    from paperlib.forecast.outlook import release_outlook
    from paperlib.forecast.predictive import forecast_failures
    from paperlib.forecast.registry import MODELS
    from paperlib.forecast.scoring import prequential, prequential_many
    from paperlib.forecast.trend import trend_test

_MODULES = {
    "Forecaster": "base",
    "MODELS": "registry",
    "prequential": "scoring",
    "prequential_many": "scoring",
    "score_counts": "grouped",
    "forecast_failures": "predictive",
    "trend_test": "trend",
    "release_outlook": "outlook",
}
__all__ = list(_MODULES)
__getattr__ = _on_first_use(__name__, _MODULES)
