"""Released names that have since changed, and the import hook that keeps them working.

An old name gives the very object that the new one does, and no warning. The library itself uses
only the new names, which mypy checks.
"""

import functools
import pkgutil
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

ALIASES: dict[str, str] = {
    # Modules
    "failures.reading": "io",
    "forecast.answers": "forecast.release.answers",
    "forecast.assessment": "forecast.next_failure.assessment",
    "forecast.backtest": "forecast.counts.backtest",
    "forecast.base": "forecast.next_failure.base",
    "forecast.bins": "forecast.counts.bins",
    "forecast.classical": "forecast.next_failure.classical",
    "forecast.contest": "forecast.counts.evaluation",
    "forecast.counted": "forecast.counts.grouped",
    "forecast.dglm": "forecast.counts.dglm",
    "forecast.drift": "forecast.next_failure.drift",
    "forecast.evaluation": "forecast.counts.evaluation",
    "forecast.future": "forecast.counts.predictive",
    "forecast.grouped": "forecast.counts.grouped",
    "forecast.outlook": "forecast.release.outlook",
    "forecast.papers": "forecast.next_failure.papers",
    "forecast.predictive": "forecast.counts.predictive",
    "forecast.rate": "forecast.counts.dglm",
    "forecast.registry": "forecast.next_failure.registry",
    "forecast.renewal": "forecast.next_failure.renewal",
    "forecast.scoring": "forecast.next_failure.scoring",
    "forecast.stopping": "forecast.release.stopping",
    "forecast.trend": "forecast.counts.trend",
    "forecast.weekly": "forecast.counts.weekly",
    "io.formats.quotes": "io.formats.delimited",
    "io.logs.grouped": "io.logs.counted",
    "io.months": "io.written_dates",
    "io.tables.systems": "io.tables.selection",
    "models.birth": "models.barraza.birth",
    "models.birth_evidence": "models.barraza.hypotheses",
    "models.birth_inference": "models.barraza.inference",
    "models.birth_ticks": "models.barraza.simulation",
    "models.chains": "models.mcmc",
    "models.estimators": "models.barraza.estimators",
    "models.forecast": "forecast",
    "models.gig": "models.barraza.gig",
    "models.hidden_markov": "models.ruggeri.hidden_markov",
    "models.hidden_markov_chains": "models.ruggeri.hidden_markov_warmup",
    "models.hidden_markov_doubts": "models.ruggeri.hidden_markov",
    "models.hidden_markov_exact": "models.ruggeri.hidden_markov_exact",
    "models.hidden_markov_fit": "models.ruggeri.hidden_markov_em",
    "models.hidden_markov_order": "models.ruggeri.hidden_markov_order",
    "models.hidden_markov_runs": "models.ruggeri.hidden_markov_runs",
    "models.hidden_markov_sweeps": "models.ruggeri.hidden_markov_sweeps",
    "models.imperfect_debugging": "models.ruggeri.imperfect_debugging",
    "models.markov": "models.ctmc",
    "models.mazzuchi_soyer": "models.barraza.mazzuchi_soyer",
    "models.phase_type": "models.brazenas.phase_type",
    "models.phase_type_chain": "models.brazenas.coxian",
    "models.phase_type_durations": "models.brazenas.likelihood_fit",
    "models.phase_type_fit": "models.brazenas.density_fit",
    "models.phase_type_grid": "models.brazenas.area",
    "models.phase_type_loops": "models.brazenas.general_fit",
    "models.phase_type_sampling": "models.brazenas.unimodal_sampling",
    "models.phase_type_search": "models.brazenas.least_deviations",
    "models.repair_queue": "models.brazenas.repair_queue",
    "models.repair_queue_simulation": "models.brazenas.queue_simulation",
    "models.self_exciting": "models.ruggeri.self_exciting",
    "models.self_exciting_exact": "models.ruggeri.self_exciting_exact",
    "models.self_exciting_sweeps": "models.ruggeri.self_exciting_sweeps",
    "publish.display.charts": "publish.charts",
    "publish.display.font": "publish.plots",
    "publish.execution.portable": "publish.site.portable",
    "publish.execution.rerun": "publish.rerun",
    "publish.folders.seals": "publish.folders.manifests",
    "publish.running": "publish.execution",
    "publish.showing": "publish.display",
    "publish.wording": "publish.formatting",
    # Names
    "cli.options:print_warnings": "io.messages:print_warnings",
    "failures.log:MAX_FAILURES": "failures.periods:MAX_FAILURES",
    "failures:load_or_read": "io:load_or_read",
    "failures:read": "io:read",
    "forecast.counts.backtest:LEAST_FAILURES": "MIN_FAILURES",
    "forecast.counts.backtest:LEAST_PERIODS": "MIN_PERIODS",
    "forecast.counts.backtest:WanderingRate": "DynamicGLM",
    "forecast.counts.dglm:Belief": "FilterState",
    "forecast.counts.dglm:CURVE_BENDS": "_aliases:CURVE_BENDS",
    "forecast.counts.dglm:Candidates": "Particles",
    "forecast.counts.dglm:LEAST_BURST": "MIN_BURST",
    "forecast.counts.dglm:candidates": "particles",
    "forecast.counts.dglm:first_belief": "initial_state",
    "forecast.counts.dglm:follow": "run_filter",
    "forecast.counts.dglm:learn": "update",
    "forecast.counts.dglm:log_chance": "nbinom_logpmf",
    "forecast.counts.dglm:move": "predict",
    "forecast.counts.grouped:FUTURES": "PATHS",
    "forecast.counts.grouped:LEAST_SEEN": "MIN_SEEN",
    "forecast.counts.grouped:MOST_STEPS": "MAX_STEPS",
    "forecast.counts.predictive:CROWDED": "_aliases:CROWDED",
    "forecast.counts.predictive:FUTURES": "PATHS",
    "forecast.counts.predictive:MOST_EXPECTED": "MAX_EXPECTED",
    "forecast.counts.trend:LEAST_VARIANCE": "MIN_VARIANCE",
    "forecast.next_failure.base:spread": "sobol_points",
    "forecast.next_failure.classical:Constant": "HPP",
    "forecast.next_failure.classical:MOST_FAULTS": "MAX_FAULTS",
    "forecast.next_failure.classical:Poisson": "NHPP",
    "forecast.next_failure.scoring:LEAST_WEIGHT": "MIN_WEIGHT",
    "forecast.next_failure.scoring:blend": "linear_pool",
    "forecast:ENTRANTS": "MODELS",
    "io.formats.text:plain": "io.characters:plain",
    "io.formats:open_content": "io.pipeline:open_content",
    "io.layouts.clocks:is_regular": "_aliases:is_regular",
    "io.layouts:KNOWN": "io.pipeline:KNOWN",
    "io.layouts:layout_of": "io.pipeline:layout_of",
    "io.logs:log_of": "io.pipeline:log_of",
    "io.messages:MOST_OFFERS": "MAX_OFFERS",
    "io.messages:MOST_TRIALS": "MAX_TRIALS",
    "io.order:MOST_MISPRINTS": "MAX_MISPRINTS",
    "io.outcomes:Doubt": "Ambiguity",
    "io.outcomes:Refusal": "AmbiguousFileError",
    "io.tables.selection:tally": "_aliases:tally",
    "io.tables:table_in": "io.pipeline:table_in",
    "models.barraza.inference:borrowed_gaps": "transferred_gaps",
    "models.barraza.inference:borrowing_losses": "transfer_losses",
    "models.barraza.inference:constant_rate_log_likelihood": "hpp_log_likelihood",
    "models.barraza.mazzuchi_soyer:LEAST_ALPHA": "MIN_ALPHA",
    "models.brazenas.coxian:Chain": "Coxian",
    "models.brazenas.coxian:as_chain": "as_coxian",
    "models.brazenas.density_fit:LikelihoodFit": "models.brazenas.likelihood_fit:LikelihoodFit",
    "models.brazenas.density_fit:fit_by_sampling": "models.brazenas.unimodal_sampling:fit_by_sampling",
    "models.brazenas.density_fit:fit_durations": "models.brazenas.likelihood_fit:fit_durations",
    "models.brazenas.density_fit:local_unimodal_sampling": "models.brazenas.unimodal_sampling:local_unimodal_sampling",
    "models.brazenas.density_fit:named_distribution": "models.brazenas.area:named_distribution",
    "models.brazenas.general_fit:fit_with_loops": "fit_general",
    "models.brazenas.queue_simulation:Resampled": "Empirical",
    "models.brazenas.repair_queue:sample_mode": "models.brazenas.queue_simulation:sample_mode",
    "models.brazenas.repair_queue:simulate_completion": "models.brazenas.queue_simulation:simulate_completion",
    "models.mcmc:LEAST_DRAWS": "MIN_DRAWS",
    "models.mcmc:seeds": "models.monte_carlo:seeds",
    "models.mcmc:standard_errors_off": "models.monte_carlo:standard_errors_off",
    "models.mcmc:streams": "models.monte_carlo:streams",
    "models.ruggeri.hidden_markov:LEAST_FAILURES": "MIN_FAILURES",
    "models.ruggeri.hidden_markov:LEAST_SHAPE": "MIN_SHAPE",
    "models.ruggeri.hidden_markov_order:LEAST_OVERLAP": "MIN_OVERLAP",
    "models.ruggeri.hidden_markov_runs:LEAST_ERROR": "MIN_ERROR",
    "models.ruggeri.hidden_markov_sweeps:LEAST_LOG_DENSITY": "MIN_LOG_DENSITY",
    "models.ruggeri.hidden_markov_sweeps:LEAST_MOVE": "MIN_TRANSITION",
    "models.ruggeri.hidden_markov_sweeps:LEAST_RATE": "MIN_RATE",
    "models.ruggeri.hidden_markov_sweeps:Tally": "SufficientStatistics",
    "models.ruggeri.hidden_markov_sweeps:draw_backwards": "backward_sample",
    "models.ruggeri.hidden_markov_sweeps:filter_states": "forward_filter",
    "models.ruggeri.self_exciting_exact:Slip": "Misprint",
    "models:ENTRANTS": "forecast:MODELS",
    "models:Forecaster": "forecast:Forecaster",
    "models:forecast_failures": "forecast:forecast_failures",
    "models:prequential": "forecast:prequential",
    "models:prequential_many": "forecast:prequential_many",
    "models:release_outlook": "forecast:release_outlook",
    "models:score_counts": "forecast:score_counts",
    "models:trend_test": "forecast:trend_test",
    "publish.charts.comparison:MOST_STEPS": "MAX_STEPS",
    "publish.charts.ruggeri:LEAST_CHANGE": "MIN_CHANGE",
    "publish.folders.manifests:SEAL": "MANIFEST",
    "publish.folders.manifests:Seal": "Manifest",
    "publish.folders.manifests:read_seal": "read_manifest",
    "publish.folders.manifests:seal": "write_manifest",
    "publish.folders:SEAL": "MANIFEST",
    "publish.folders:read_seal": "read_manifest",
    "publish.folders:seal": "write_manifest",
    "publish.formatting:number": "digits:number",
    "publish.plots:families": "_aliases:families",
    "publish.site.generated:kinds": "summary",
    "publish.site.provenance:installed": "publish.environment:installed",
    # Attributes and arguments
    "forecast.counts.backtest:DynamicGLM(futures)": "paths",
    "forecast.counts.dglm:Fit(beliefs)": "states",
    "forecast.counts.dglm:Fit(field)": "grid",
    "forecast.counts.dglm:initial_state(field)": "grid",
    "forecast.counts.dglm:predict(belief)": "state",
    "forecast.counts.dglm:predict(field)": "grid",
    "forecast.counts.dglm:update(belief)": "state",
    "forecast.counts.predictive:forecast_failures(futures)": "paths",
    "io.messages:Caller(offers)": "with_commands",
    "io.messages:print_warnings(log)": "result",
    "models.barraza.birth:BirthProcess.share_inside": "proportion_inside",
    "models.barraza.hypotheses:RatioTest(loss)": "log_ratio",
    "models.barraza.mazzuchi_soyer:MazzuchiSoyer(least_alpha)": "min_alpha",
    "models.barraza.mazzuchi_soyer:MazzuchiSoyer(most_alpha)": "max_alpha",
    "models.brazenas.general_fit:fit_general(chain)": "coxian",
    "models.ruggeri.hidden_markov:log_likelihood(moves)": "transitions",
    "models.ruggeri.hidden_markov_sweeps:Draws(moves)": "transitions",
    "models.ruggeri.hidden_markov_sweeps:Parameters(moves)": "transitions",
    "models.ruggeri.hidden_markov_sweeps:SufficientStatistics(moves)": "transitions",
    "models.ruggeri.hidden_markov_sweeps:draw_backwards(moves)": "transitions",
    "models.ruggeri.hidden_markov_sweeps:filter_states(moves)": "transitions",
    "models.ruggeri.self_exciting_exact:gibbs_chain_means(slips)": "misprints",
    "models.ruggeri.self_exciting_sweeps:Draws(guilty)": "bug_totals",
}
"""Old to new, without `paperlib.`. In an old name, all but the last part is as it is today.

    package.module            a module
    module:name               a name in a module; the new one may be in `another.module:name`
    module:Class.attribute    an attribute or method
    module:function(name)     an argument; for a class, both the argument and the attribute

Numba cannot call a function whose argument has an alias, so give a compiled one a new name too.
"""

CROWDED = 16
CURVE_BENDS = (0.1, 0.5, 10.0)
"""Released constants that the library has no use for."""


def families() -> list[str]:
    """The plots' font, which is Matplotlib's own."""
    return ["DejaVu Sans"]


def is_regular(column: Any) -> bool:
    """This and `tally` are attributes of a column."""
    return column.is_regular


def tally(column: Any) -> Any:
    return column.tally.copy()


def _new_module(name: str) -> str:
    """Today's name for a module, following the moves of the packages above it."""
    first, *rest = name.split(".")[1:]
    path = ALIASES.get(first, first)
    for part in rest:
        path = ALIASES.get(f"{path}.{part}", f"{path}.{part}")
    return f"paperlib.{path}"


def _renaming(function: Callable[..., Any], old: str, new: str) -> Callable[..., Any]:
    """The function, taking its argument `new` under the name `old` too."""

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        if old in kwargs:
            kwargs[new] = kwargs.pop(old)
        return function(*args, **kwargs)

    vars(call)["renamed"] = getattr(function, "renamed", {}) | {old: new}
    return call


def _alias_attribute(owner: type, old: str, new: str) -> None:
    if callable(vars(owner).get(new)):
        setattr(owner, old, vars(owner)[new])
    else:
        read = property(lambda self: getattr(self, new))
        setattr(owner, old, read.setter(lambda self, value: setattr(self, new, value)))


def _alias_argument(owner: Any, name: str, old: str, new: str) -> None:
    target = getattr(owner, name)
    if not isinstance(target, type):
        setattr(owner, name, _renaming(target, old, new))
        return
    for method in ("__new__", "_replace") if issubclass(target, tuple) else ("__init__",):
        _alias_argument(target, method, old, new)
    _alias_attribute(target, old, new)


def _restore(module: ModuleType, renamed: dict[str, str]) -> None:
    """Give a module that has just been imported its old names."""
    own = vars(module).get("__getattr__")

    def find(name: str) -> Any:
        if new := renamed.get(name):
            return pkgutil.resolve_name(f"paperlib.{new}") if ":" in new else getattr(module, new)
        if own:
            return own(name)
        if f"{module.__name__}.{name}".removeprefix("paperlib.") in ALIASES:
            return import_module(f"{module.__name__}.{name}")
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = find
    public = getattr(module, "__all__", [name for name in vars(module) if name[0] != "_"])
    vars(module)["__all__"] = [*public, *filter(str.isidentifier, renamed)]
    for old, new in renamed.items():
        name, _, argument = old.removesuffix(")").partition("(")
        if argument:
            _alias_argument(module, name, argument, new)
        elif "." in name:
            owner, attribute = name.split(".")
            _alias_attribute(getattr(module, owner), attribute, new)


class _Finder:
    """Finds a moved module under its old name, and restores the old names in a module."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> Any:
        if not name.startswith("paperlib."):
            return None
        if _new_module(name) != name:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        prefix = name.removeprefix("paperlib.") + ":"
        renamed = {
            old.removeprefix(prefix): ALIASES[old] for old in ALIASES if old.startswith(prefix)
        }
        if not renamed:
            return None
        package = import_module(name.rpartition(".")[0])
        spec: Any = PathFinder.find_spec(name, package.__path__)
        if spec:
            execute = spec.loader.exec_module

            def execute_and_restore(module: ModuleType) -> None:
                execute(module)
                _restore(module, renamed)

            spec.loader.exec_module = execute_and_restore
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        """An import gives whatever `sys.modules` holds once this returns."""
        sys.modules[placeholder.__name__] = import_module(_new_module(placeholder.__name__))


def install() -> None:
    sys.meta_path.insert(0, _Finder())
