"""The mathematics: one file a model, with no plotting, no files and no Jupyter."""

from paperlib.models.birth import BirthProcess
from paperlib.models.birth_inference import fit_prior
from paperlib.models.forecast import ENTRANTS, Forecaster
from paperlib.models.forecast.outlook import release_outlook
from paperlib.models.forecast.scoring import prequential, prequential_many
from paperlib.models.gig import GIG
from paperlib.models.hidden_markov import sample_hidden_markov
from paperlib.models.phase_type import PhaseType
from paperlib.models.phase_type_fit import fit_durations, fit_phase_type
from paperlib.models.repair_queue import RepairQueue
from paperlib.models.self_exciting import sample_self_exciting, simulate_self_exciting

__all__ = [
    "ENTRANTS",
    "GIG",
    "BirthProcess",
    "Forecaster",
    "PhaseType",
    "RepairQueue",
    "fit_durations",
    "fit_phase_type",
    "fit_prior",
    "prequential",
    "prequential_many",
    "release_outlook",
    "sample_hidden_markov",
    "sample_self_exciting",
    "simulate_self_exciting",
]
