"""The papers' mathematics, with no plotting, no files and no Jupyter.

Each paper's package opens with a table from its equations and figures to the code.

    barraza/      empirical Bayes estimators and the pure birth process (both Barraza papers)
    brazenas/     phase-type distributions and the repair queue
    ruggeri/      the hidden Markov model and the self-exciting process

`nhpp/` fits the classical growth curves, and `growth` has the classical trend tests. Whatever is
fitted to failure data answers as in `fitted`. The models share `counts`, `ctmc`, `mcmc`,
`monte_carlo` and `compiled`.
"""

from typing import TYPE_CHECKING

from paperlib import _on_first_use

if TYPE_CHECKING:
    from paperlib.models.barraza.birth import BirthProcess
    from paperlib.models.barraza.gig import GIG
    from paperlib.models.barraza.inference import fit_prior
    from paperlib.models.brazenas.density_fit import fit_phase_type
    from paperlib.models.brazenas.likelihood_fit import fit_durations
    from paperlib.models.brazenas.phase_type import PhaseType
    from paperlib.models.brazenas.repair_queue import RepairQueue
    from paperlib.models.fitted import Fitted
    from paperlib.models.nhpp.fit import fit_nhpp
    from paperlib.models.ruggeri.hidden_markov import sample_hidden_markov
    from paperlib.models.ruggeri.nhpp import change_point
    from paperlib.models.ruggeri.self_exciting import sample_self_exciting, simulate_self_exciting

_MODULES = {
    "Fitted": "fitted",
    "fit_nhpp": "nhpp.fit",
    "GIG": "barraza.gig",
    "BirthProcess": "barraza.birth",
    "fit_prior": "barraza.inference",
    "PhaseType": "brazenas.phase_type",
    "fit_phase_type": "brazenas.density_fit",
    "fit_durations": "brazenas.likelihood_fit",
    "RepairQueue": "brazenas.repair_queue",
    "sample_hidden_markov": "ruggeri.hidden_markov",
    "sample_self_exciting": "ruggeri.self_exciting",
    "simulate_self_exciting": "ruggeri.self_exciting",
    "change_point": "ruggeri.nhpp",
}
__all__ = list(_MODULES)
__getattr__ = _on_first_use(__name__, _MODULES)
