"""The models of the prequential comparison. To add one, subclass `Forecaster` and list it."""

from paperlib.forecast.next_failure import classical, drift, papers, renewal
from paperlib.forecast.next_failure.base import Forecaster

MODELS: dict[str, type[Forecaster]] = {
    "constant": classical.HPP,
    "jelinski-moranda": classical.JelinskiMoranda,
    "goel-okumoto": classical.GoelOkumoto,
    "musa-okumoto": classical.MusaOkumoto,
    "power-law": classical.PowerLaw,
    "delayed-s": classical.DelayedS,
    "littlewood-verrall": classical.LittlewoodVerrall,
    "weibull": renewal.WeibullRenewal,
    "gamma": renewal.GammaRenewal,
    "weibull-trend": renewal.WeibullTrend,
    "barraza": papers.Barraza,
    "mazzuchi-soyer-1": papers.MazzuchiSoyerI,
    "mazzuchi-soyer-2": papers.MazzuchiSoyerII,
    "phase-type": papers.PhaseTypeRenewal,
    "hidden-markov": papers.HiddenMarkov,
    "self-exciting": papers.SelfExciting,
    "drift": drift.Drift,
}

LABELS = {name: vars(model).get("label", name) for name, model in MODELS.items()}
"""What figures and tables call each column of the scores."""
LABELS |= {"blend": "Linear pool (ours)", "wandering-rate": "Dynamic GLM (ours)"}
