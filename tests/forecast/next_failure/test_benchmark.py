"""A reader's models: their scores, their Monte Carlo error, and the refusal of invalid ones."""

import warnings
from functools import cache, partial

import joblib
import matplotlib
import numpy as np
import pytest
from scipy import stats

from paperlib import FailureLog, load
from paperlib.errors import AccuracyWarning
from paperlib.forecast import MODELS, Forecaster, benchmark, prequential, sobol_points
from paperlib.models import PhaseType, fit_nhpp, fit_prior

NTDS, SYS1 = load("ntds"), load("sys1")
DATA = ["ntds", "sys1", "sys2", "sys3", "sys17"]


class Geometric(Forecaster):
    def __init__(self, head, rng, size=2048):
        super().__init__(head, rng, size)
        first, self.factor = sobol_points(rng, size, (0.1, 10), (0.85, 1.02))
        self.first = first / head.mean()

    def log_survival(self, x):
        return -self.first * self.factor**self.seen * x


def hpp(past):
    """The book's HPP in closed form."""
    return stats.lomax(0.5 + len(past), scale=past.gaps[:10].mean() / 2 + past.end)


@cache
def result():
    return benchmark({"mine $1_a": Geometric, "hpp": hpp}, DATA, ["musa-okumoto", "barraza"])


def test_the_scores_are_those_of_prequential():
    expected = prequential(SYS1, {"mine $1_a": Geometric, "barraza": MODELS["barraza"]}).gains.sum()
    found = result().by_data_set.loc["System 1"]
    assert found[["mine $1_a", "barraza"]].tolist() == expected[["mine $1_a", "barraza"]].tolist()
    table = result().summary()
    assert table["log_plr"].is_monotonic_decreasing and len(table) == 6
    assert table["lead"].tolist() == pytest.approx(
        table["log_plr"] - table["log_plr"]["weibull-trend"]
    )
    assert result().summary("constant").loc["barraza", "wins"] == 5
    assert len(repr(result()).splitlines()) == 7


def test_the_linear_pool_is_the_books_and_leaves_the_newcomer_out():
    found = benchmark({"mine": Geometric}, NTDS.first(15), runs=2).by_data_set.iloc[0]
    expected = prequential(NTDS.first(15)).gains.sum()
    assert found[expected.index].tolist() == pytest.approx(expected.tolist())


@pytest.mark.parametrize(
    "function",
    [
        hpp,
        lambda past: hpp(past).sf,
        lambda past: (
            stats.make_distribution(stats.lomax)(c=0.5 + len(past)) * hpp(past).kwds["scale"]
        ),
    ],
    ids=["frozen distribution", "survival function", "random variable"],
)
def test_a_function_scores_as_the_same_model_in_particles(function):
    scores = prequential(NTDS.first(20), {"mine": function})
    assert scores.gains["mine"].abs().max() < 1e-9
    assert scores.pit["mine"].tolist() == pytest.approx(scores.pit["constant"].tolist())


def test_a_phase_type_distribution_is_a_prediction():
    models = {
        "ours": lambda past: PhaseType([1], [[-1 / past.gaps.mean()]]),
        "scipy's": lambda past: stats.expon(scale=past.gaps.mean()),
    }
    scores = prequential(NTDS.first(15), models).log_scores
    assert scores["ours"].tolist() == pytest.approx(scores["scipy's"].tolist())


def test_a_function_is_fitted_once_for_each_prediction_and_sees_only_the_past():
    seen = []
    prequential(SYS1, {"spy": lambda past: seen.append(past) or hpp(past)})
    assert [len(past) for past in seen] == list(range(10, 136))
    assert seen[-1].gaps == pytest.approx(SYS1.positive_gaps()[:-1])
    assert (seen[0].quiet, seen[0].unit) == (0, "seconds")


def test_our_fitted_models_enter_as_functions():
    models = {"fit": fit_prior, "curve": partial(fit_nhpp, family="musa-okumoto")}
    found = benchmark(models, NTDS.first(14), rivals=[], runs=2)
    none = fit_prior(NTDS.first(13)).chance_of_none
    last = found.scores["NTDS"].log_scores["fit"].iloc[-1]
    assert last == pytest.approx(np.log(none(NTDS.gaps[13] - 0.5) - none(NTDS.gaps[13] + 0.5)))
    assert found.mc_error["fit"] == 0 < found.mc_error["curve"]  # which takes a seed


def test_the_monte_carlo_error_is_about_the_distance_from_the_exact_score():
    """The HPP with its rate sampled and not integrated out, whose exact log PLR is 0."""

    class Sampled(Forecaster):
        def __init__(self, head, rng):
            super().__init__(head, rng, 12)
            self.rate = rng.gamma(0.5, 2 / head.mean(), 12)

        def log_survival(self, x):
            return -self.rate * x

    rng = np.random.default_rng(0)
    logs = [FailureLog.from_gaps(rng.exponential(size=60), resolution=1e-6) for _ in range(3)]
    with warnings.catch_warnings(record=True, action="always") as caught:
        tables = [
            benchmark({"few": Sampled}, logs, [], "constant", seed=seed).summary()
            for seed in range(20)
        ]
    scores, errors = np.array([table.loc["few", ["log_plr", "mc_error"]] for table in tables]).T
    assert scores.mean() < -1
    assert 0.5 < np.sqrt(np.mean(errors**2) / np.mean(scores**2)) < 2
    assert len(caught) == (errors > 2).sum() > 0 and "'few' has a Monte Carlo" in str(
        caught[0].message
    )


def test_only_a_random_model_has_a_monte_carlo_error():
    errors = result().mc_error
    assert errors[errors > 0].index.tolist() == ["mine $1_a", "barraza"]


def broken(log_survival=Geometric.log_survival, **others):
    return type("Broken", (Geometric,), {"log_survival": log_survival, **others})


def right(model, x):
    return Geometric.log_survival(model, x)


def inflate(model, gap):
    model.log_weights = model.log_weights + 1
    Forecaster.advance(model, gap)


INVALID = {
    "S for log S": (broken(lambda m, x: np.exp(right(m, x))), "must not be positive"),
    "a sign error": (broken(lambda m, x: -right(m, x)), "must not be positive"),
    "NaN": (broken(lambda m, x: right(m, x) * np.nan), "is NaN"),
    "one late NaN": (
        broken(lambda m, x: np.where((m.seen == 57) & (m.factor > 1), np.nan, right(m, x))),
        "failure 58 of System 1.*is NaN",
    ),
    "the distribution function": (
        broken(lambda m, x: np.log(-np.expm1(right(m, x)))),
        "never rise",
    ),
    "a density": (broken(lambda m, x: right(m, x) + np.log(m.first)), r"S\(0\) must be 1"),
    "a mean over particles": (broken(lambda m, x: right(m, x).mean()), "each of its 2,048"),
    "a column": (broken(lambda m, x: right(m, x)[:, None]), "each of its 2,048"),
    "a draw in every call": (
        broken(lambda m, x: right(m, x) * m.rng.uniform(0.99, 1)),
        "the same at every call",
    ),
    "weights that grow": (broken(advance=inflate), "must sum to 1"),
    "no call of super": (broken(__init__=lambda m, head, rng: None), r"super\(\).__init__"),
    "an instance": (Geometric(np.ones(10), np.random.default_rng(0)), "not an instance"),
    "a point forecast": (lambda past: past.gaps.mean(), "must return a scipy distribution"),
    "a function of two": (lambda gaps, x: 0.5, "must take one argument"),
    "log S for S": (lambda past: hpp(past).logsf, "is NaN"),
    "a function's F for S": (lambda past: hpp(past).cdf, "never rise"),
    "negative times": (lambda past: stats.norm(50, 100), r"S\(0\) must be 1"),
    "an invalid scale": (lambda past: stats.expon(scale=-1), "is NaN"),
}


@pytest.mark.parametrize(
    "score",
    [partial(benchmark, data=SYS1, rivals=[]), partial(prequential, SYS1)],
    ids=["benchmark", "prequential"],
)
@pytest.mark.parametrize(("model", "rule"), INVALID.values(), ids=INVALID)
def test_an_invalid_model_is_refused_with_its_rule(score, model, rule):
    with pytest.raises(ValueError, match=f"'mine'.*{rule}"):
        score({"mine": model})


@pytest.mark.parametrize("name", MODELS)
def test_the_books_models_keep_the_rules(name):
    copy = type("Copy", (MODELS[name],), {})
    assert prequential(NTDS, {name: copy}).log_scores.equals(prequential(NTDS, name).log_scores)


def test_a_model_cannot_report_its_own_score():
    def boast(model, *interval):
        Geometric.observe(model, *interval)
        return 0, 0.5

    honest, boastful = (prequential(NTDS, {"m": m}) for m in (Geometric, broken(observe=boast)))
    assert boastful.log_scores.equals(honest.log_scores)


def test_particles_may_rule_a_time_out():
    def uniform(model, x):
        with np.errstate(divide="ignore"):
            return np.log(np.maximum(1 - x * model.first / 10, 0))

    assert -8 * 24 < prequential(NTDS, {"m": broken(uniform)}).log_scores["m"].sum() < 0


def test_an_impossible_time_gets_a_warning():
    with pytest.warns(AccuracyWarning, match="gave 2 of the times.*-691 nats") as caught:
        found = benchmark({"m": lambda past: stats.uniform(0, 100)}, NTDS, ["weibull", "gamma"])
    assert len(caught) == 1 and "m (probability 0 for 2 of the times) &" in found.to_latex()
    (ax,) = found.plot_ranking().axes  # which it does not squeeze
    assert ax.get_xlim()[0] > -100 and ax.texts[0].get_text().startswith("← −1,3")


def test_a_model_that_forgets_to_advance_is_advanced():
    forgetful = broken(advance=lambda model, gap: None)
    right, found = (prequential(NTDS, {"m": model}) for model in (Geometric, forgetful))
    assert found.log_scores.equals(right.log_scores)


def test_a_models_own_error_says_where_it_came():
    with pytest.raises(AttributeError) as raised:
        prequential(NTDS, {"m": lambda gaps: gaps.mean()})
    assert raised.value.__notes__ == ["In the model 'm', at failure 11 of NTDS."]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (dict(models=Geometric), "by name"),
        (dict(models={"weibull": hpp}), "name of a model of the book"),
        (dict(models={"blend": hpp}), "name of a model of the book"),
        (dict(rivals=["duane"]), "unknown rival 'duane'"),
        (dict(baseline="duane"), "unknown rival 'duane'"),
        (dict(data=NTDS.gaps), "FailureLog.from_gaps"),
        (dict(data=[]), "no data sets"),
        (dict(data="sys99"), "unknown data set"),
        (dict(data=NTDS.first(10)), "too short"),
        (dict(runs=1), "runs must be"),
    ],
)
def test_bad_requests_are_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        benchmark(**dict(models={"mine": hpp}, data="ntds", rivals=[]) | arguments)


def test_one_data_set_still_has_an_interval_and_namesakes_stay_apart():
    row = benchmark({"mine": hpp}, SYS1, rivals=[]).summary().loc["mine"]
    assert row["low"] < row["lead"] < row["high"] < 0 and row["wins"] == 0
    twice = benchmark({"mine": hpp}, [NTDS, NTDS], rivals=[])
    assert twice.by_data_set.index.tolist() == ["NTDS", "NTDS (2)"]


def test_the_table_keeps_a_name_as_text():
    rows = result().to_latex().splitlines()
    assert rows[2].startswith("Model & Log PLR & MC error & Lead") and len(rows) == 12
    (mine,) = [row for row in rows if row.startswith(r"mine \$1\_a & ")]
    assert mine.split(" & ")[1] == f"{result().by_data_set['mine $1_a'].sum():.0f}"


def test_the_figures_show_the_summary_and_leave_the_users_style_alone(tmp_path):
    style = dict(matplotlib.rcParams)
    ranking, u_plots = result().plot_ranking(), result().plot_u()
    assert dict(matplotlib.rcParams) == style
    leads = result().summary()["lead"].drop("weibull-trend")
    assert ranking.axes[0].lines[1].get_xdata().tolist() == leads.tolist()
    assert [ax.get_title("left") for ax in u_plots.axes] == [
        "mine $1_a",
        "hpp",
        "Weibull with trend",
    ]
    distance = np.abs(u_plots.axes[1].lines[-1].get_ydata()).max()
    assert distance == pytest.approx(result().summary().loc["hpp", "ks"], abs=0.01)
    assert len(result().plot_u(result().summary().index[:4]).axes) == 4
    ranking.savefig(tmp_path / "ranking.pdf")
    assert b"/Type3" not in (tmp_path / "ranking.pdf").read_bytes()  # which publishers refuse
    assert u_plots._repr_png_().startswith(b"\x89PNG")


@pytest.mark.slow
def test_other_processes_give_the_same_result():
    class Local(Forecaster):
        def __init__(self, head, rng):
            super().__init__(head, rng, 500)
            self.rate = rng.lognormal(0, 1, 500) / head.mean()

        def log_survival(self, x):
            return -self.rate * x

    models = {"class": Local, "function": lambda past: stats.expon(scale=past.gaps.mean())}
    with joblib.parallel_config(n_jobs=2):
        there = benchmark(models, "ntds", rivals=[])
    assert there.summary().equals(benchmark(models, "ntds", rivals=[]).summary())
