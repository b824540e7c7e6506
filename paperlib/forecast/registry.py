"""The models of the prequential comparison. To add one, subclass `Forecaster` and list it."""

from paperlib.forecast import classical, drift, papers
from paperlib.forecast.base import Forecaster

MODELS: dict[str, type[Forecaster]] = {
    "constant": classical.HPP,
    "jelinski-moranda": classical.JelinskiMoranda,
    "goel-okumoto": classical.GoelOkumoto,
    "musa-okumoto": classical.MusaOkumoto,
    "power-law": classical.PowerLaw,
    "delayed-s": classical.DelayedS,
    "littlewood-verrall": classical.LittlewoodVerrall,
    "barraza": papers.Barraza,
    "mazzuchi-soyer-1": papers.MazzuchiSoyerI,
    "mazzuchi-soyer-2": papers.MazzuchiSoyerII,
    "phase-type": papers.PhaseTypeRenewal,
    "hidden-markov": papers.HiddenMarkov,
    "self-exciting": papers.SelfExciting,
    "drift": drift.Drift,
}
