# ---
# jupyter:
#   jupytext:
#     cell_markers: '"""'
#     formats: ipynb,py:percent
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
"""
# Which model predicts the next failure best?

None of the four papers tests its model on data that the model has not seen. We do so here, on
[seventeen data sets](../../book/data.md) of failure times: Musa's sixteen, and the Naval Tactical
Data System (NTDS). The papers' models meet the classical ones, and three simple rivals: independent
Weibull times, independent gamma times, and the *Weibull with trend*, whose scale grows as a power
of the failure number.

**Result.** Summed over all the data, none of the papers' models scores higher than the Weibull with
trend, although the best are too close to it for these data to separate them. But that sum hides
large differences between the data sets, which [the next notebook](1a-strata.ipynb) examines.

To enter a model of your own, see [Benchmark your model](../../book/guide/benchmark.md).
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %%
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.failures import bundled
from paperlib.forecast import prequential, prequential_many
from paperlib.forecast.next_failure import assessment
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import fit_nhpp, growth
from paperlib.paths import ROOT
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison")

# %%
datasets = [chapter.load(name) for name in bundled.catalogue()]
projects = [bundled.project(name) for name in bundled.catalogue()]
print(f"{len(datasets)} data sets, {sum(map(len, datasets)):,} failures")

# %% tags=["hide-input"]
fig, axes = plots.figure("", "", 6, 3, (6.4, 7.4))
clocks = [entry["clock"] for entry in bundled.catalogue().values()]
for ax, data, clock in zip(axes, datasets, clocks, strict=False):
    days = data.in_unit("days")
    plots.cumulative(ax, days.times, days.end, color=plots.INK, label="_N(t)")
    ax.set_yticks([0, len(data)])
    ax.set_title(f"{data.name} ({clock.split()[0]})", fontsize=9)
    ax.locator_params(axis="x", nbins=3)
axes[-1].remove()
fig.supxlabel("Time on the clock named in each panel (days)", fontsize=10)
fig.supylabel("Cumulative failures", fontsize=10)
chapter.plot(
    "logs",
    fig,
    "The seventeen data sets of failure times",
    caption="Each runs to the end of its observation. Where the clock is elapsed time, that is our inference. Some flatten out and some hardly bend, but in nearly all the failures cluster.",
    alt="Seventeen small curves of cumulative failures, some strongly concave and some nearly straight.",
)

# %% [markdown]
r"""
## Prequential scoring

In a *prequential* comparison (Dawid, 1984) each model sees the first ten times between failures,
predicts the eleventh, sees it, and so on. A prediction is a whole distribution, with the survival
function $S_i(x) = P(X_i > x \mid x_1, \dots, x_{i-1})$. A time that was recorded as $x_i$, at a
resolution $h$, lay within $h/2$ of that value. Its *log score* is therefore

$$
\ell_i = \log\bigl[S_i(x_i - h/2) - S_i(x_i + h/2)\bigr],
$$

with $x_i - h/2$ raised to zero if it is negative. The first ten times are learnt from but not
scored, and neither is the final failure-free time. We report the *prequential log-likelihood ratio*
(log PLR): a model's total score less that of the homogeneous Poisson process (HPP), in nats.

Every model is Bayesian, because the classical ones often have no maximum-likelihood estimate. A
model is a set of *particles* $j$, which are parameter values spread over its prior, with weights
$w_j$. It predicts with their weighted mean, and each observation reweights them by Bayes's rule:

$$
\begin{aligned}
S_i(x) &= \sum_j w_j\, S_{i,j}(x), \cr
w_j &\leftarrow w_j\, \bigl[S_{i,j}(x_i - h/2) - S_{i,j}(x_i + h/2)\bigr]\, e^{-\ell_i}.
\end{aligned}
$$

Here is the whole procedure for the Weibull renewal process,
$P(X > x \mid \lambda) = e^{-\lambda x^k}$. A particle is one shape $k$. A $\text{Gamma}(a, b)$
prior on $\lambda$ integrates out to give $S(x) = (1 + x^k/b)^{-a}$, and an observation $x$ adds $1$
to $a$ and $x^k$ to $b$.
"""

# %%
ntds = chapter.load("ntds")
unit = ntds.gaps[:10].mean()  # the priors are scaled by the first ten times
h = 1 / unit  # NTDS was recorded in whole days

k = np.geomspace(0.2, 3, 64)
w = np.full(64, 1 / 64)
a, b = 0.5, 0.5
log_scores = []
for x in ntds.gaps / unit:
    before = (1 + max(x - h / 2, 0) ** k / b) ** -a
    after = (1 + (x + h / 2) ** k / b) ** -a
    likelihood = before - after
    log_scores.append(np.log(w @ likelihood))  # score the prediction,
    w = w * likelihood / (w @ likelihood)  # and only then learn from x
    a, b = a + 1, b + x**k

print(f"log score of failures 11 to 34: {sum(log_scores[10:]):.2f}")
by_paperlib = prequential(ntds, "weibull").log_scores["weibull"]
assert np.allclose(log_scores[10:], by_paperlib)

# %% [markdown]
r"""
## The models

In the table, $\Lambda(t)$ is the mean value function of [an
NHPP](../../book/primer.ipynb#the-classical-nhpp-models), and $S(x)$ the survival function of time
$i$. Times are in units of the mean of the first ten. A range stands for a prior that is uniform on
the logarithm. The letters of the papers' models are defined on the linked pages.

In most of the models, $-\log S(x)$ is a scale $\lambda$ times a quantity that is free of
$\lambda$, the *exposure*. We give $\lambda$ a gamma prior with shape ½, and a rate of half the mean
exposure of the first ten times. That centres the prior on those data, and keeps it weak.

| Model | Formula | Prior | Source |
| --- | --- | --- | --- |
| HPP | $\Lambda = \lambda t$ | that of $\lambda$ alone | baseline |
| Goel–Okumoto | $\Lambda = \lambda(1 - e^{-ct})$ | $c$: $10^{-6}$ to 1 | Goel and Okumoto (1979) |
| Musa–Okumoto | $\Lambda = \lambda \log(1 + ct)$ | $c$: $10^{-6}$ to 100 | Musa and Okumoto (1984) |
| Power law | $\Lambda = \lambda t^c$ | $c$: 0.1 to 3 | Crow (1974) |
| Delayed S-shaped | $\Lambda = \lambda[1 - (1 + ct)e^{-ct}]$ | $c$: $10^{-5}$ to 3 | Yamada et al. (1983) |
| Jelinski–Moranda | $S = e^{-\lambda (N - i + 1) x}$ | $N$: 11 to $10^6$ | Jelinski and Moranda (1972) |
| Littlewood–Verrall | $S = (1 + x/\psi_i)^{-\alpha}$, $\psi_i = \psi_1 [1 + g (i - 1)]$ | $\alpha$: 0.5 to 30; $\psi_1/\alpha$: 0.03 to 10; $g$: 0.0003 to 10 | Littlewood and Verrall (1973) |
| Weibull renewal | $S = e^{-\lambda x^k}$ | $k$: 0.2 to 3 | baseline |
| Gamma renewal | $X \sim \text{Gamma}(k, \lambda)$ | $k$: 0.2 to 3 | baseline |
| Weibull with trend | $S = e^{-\lambda (x/i^g)^k}$ | $k$: 0.2 to 3; $g$ uniform from −1 to 2 | baseline |
| Barraza | intensity $m(r)/t$ after $r$ failures | $\alpha = 1$; $\beta$: 0.003 to 300; $\mu$: 0.3 to 300 | [Barraza (2015)](../barraza-growth/1-process.ipynb) |
| Mazzuchi–Soyer I, II | as Littlewood–Verrall; $g = 0$ in I | those for NTDS, rescaled | [Mazzuchi and Soyer (1988)](../barraza-growth/4-lindley.ipynb) |
| Phase-type renewal | $S = \pi e^{Tx} \mathbf 1$, Coxian with three phases | slowest rate: 0.002 to 10; second rate: 1.1 to 50 times that; third: 1.1 to 200 times the second; $\pi_1$ and $\pi_2/(1 - \pi_1)$ uniform | [Brazenas and Valakevicius](../brazenas/1-phases.ipynb) |
| Hidden Markov | $S = e^{-\lambda(Y_i) x}$, two states | rows of $P$ uniform | [Ruggeri and Soyer (2007)](../ruggeri/2-hidden-markov.ipynb) |
| Self-exciting | $\Lambda = \lambda [t^\beta + \sum_j Z_j (t - t_j)^\beta]$ | $\beta \sim \text{Gamma}(2, 2)$ on 0.15 to 1.6; one $p \sim \text{Beta}(1, 4)$ | [Ruggeri and Soyer (2007)](../ruggeri/5-self-exciting.ipynb) |
| Drift model | $S = \sum_j \pi_j e^{-\lambda_j x^{k_j}}$, with two Markov states and a drifting $\lambda_0$ | $k_0$: 0.65 to 1.3; $k_1$: 0.6 to 1.5; three more ranges, all tuned on these data | [ours](2-drift.ipynb) |
| Linear pool | $S = \sum_m v_m S_m$ over all the others | initial $v = 2/3$ for the drift model, tuned on these data | [ours](2-drift.ipynb) |

The hidden Markov and self-exciting models run here as *particle filters*, in which a particle also
carries a history of the latent variables. They are not the Gibbs samplers of their chapter, which
would have to start afresh after every failure, and their priors are those of the table.

## Checks against outside numbers

The open-source tool SFRAT lists maximum-likelihood estimates of two classical models in its tests.
We also repeat the study of Abdel-Ghaly, Chan and Littlewood (1986), who predicted failures 36 to
136 of System 1 from such estimates. **We found no copy of their table.** A language model that
reviewed this book recomputed the values with separate code, and recalled nearly the same from the
paper. So they check our code, but do not prove agreement with the published study.
"""

# %% tags=["hide-input"]
sys1, ss3 = chapter.load("sys1").first(136), chapter.load("ss3").first(278)


def plug_in(family: str, past: FailureLog) -> Callable:
    """The survival function of the next time, by the fit to the past."""
    if family == "jelinski-moranda":
        faults, rate = growth.fit_jelinski_moranda(past)
        return lambda x: np.exp(-rate * (faults - len(past)) * x)
    mean = fit_nhpp(past, family).mean_value
    return lambda x: np.exp(mean(past.end) - mean(past.end + x))


checks = {  # ours, and theirs
    "Goel–Okumoto λ, System 1": (growth.fit_goel_okumoto(sys1)[0], 142.8809),
    "Goel–Okumoto λ, SS3": (growth.fit_goel_okumoto(ss3)[0], 402.0466),
    "Jelinski–Moranda N, System 1": (
        growth.fit_jelinski_moranda(sys1)[0],
        141.9029,
    ),
    "Jelinski–Moranda N, SS3": (growth.fit_jelinski_moranda(ss3)[0], 397.4827),
}
recalled = {
    "jelinski-moranda": (770.21, 0.177),
    "goel-okumoto": (768.57, 0.153),
    "power-law": (765.30, 0.159),
    "musa-okumoto": (761.39, 0.081),
}
ties = np.sum(sys1.gaps[35:] == 0)  # their interval is half a second long
for family, (loss, distance) in recalled.items():
    scores = prequential(sys1, {"fit": partial(plug_in, family)}, start=35)
    by_density = -scores.log_scores["fit"].sum() - ties * np.log(2)
    ks = stats.kstest(scores.pit["fit"], "uniform").statistic
    checks[f"{LABELS[family]}, −log score"] = by_density, loss
    checks[f"{LABELS[family]}, u-plot distance"] = ks, distance
assert np.allclose(*np.transpose(list(checks.values())), rtol=1e-5, atol=5e-4)

digits = [4] * 4 + [2, 3] * 4
table = pd.DataFrame(
    [
        [f"{x:.{n}f}" for x in pair]
        for pair, n in zip(checks.values(), digits, strict=True)
    ],
    checks,
    ["Ours", "Compared with"],
)
table["Source"] = ["SFRAT"] * 4 + ["separate code"] * 8
chapter.table(
    "classical-fits",
    table.rename_axis("Quantity"),
    "Our classical fits and prequential scores against outside numbers",
    caption="The data end at their last failure. The log scores are of densities per second, and the u-plot is defined below.",
)

# %% [markdown]
"""
## The ranking

We measure uncertainty by a bootstrap that resamples whole *projects*. SS1A, SS1B and SS1C may be one
system, so they count as one project, which leaves fifteen. Even those have one collector between
them, apart from NTDS. Long data sets dominate any total, with System 5 alone giving nearly a third of the
predictions, so we also count the data sets that a model wins.
"""

# %%
results = prequential_many(datasets, start=10, seed=seed)
ranking, paired, classical = (
    assessment.ranking(results, against, seed=seed, projects=projects)
    for against in ("constant", "weibull-trend", "littlewood-verrall")
)

total = ranking["gain"]  # the log PLR
leaders = ["self-exciting", "phase-type", "hidden-markov"]
shown = ["weibull-trend", "weibull", *leaders]
print(total[shown].round().rename(LABELS).to_string())

# %% tags=["hide-input"]
bars = paired.loc[ranking.index.drop("weibull-trend"), ["low", "gain", "high"]]
fig = charts.ranking(bars[:8].rename(LABELS), LABELS["weibull-trend"])
chapter.plot(
    "ranking",
    fig,
    "The eight leading models against the Weibull with trend",
    caption=f"Totals over the seventeen data sets, with 90% confidence intervals from a bootstrap of projects. A model to the right of the line predicts better than the Weibull with trend. The other models trail it by {-bars['gain'].iloc[8]:.0f} nats or more, and are in the table below.",
    alt="A dot and a bar for each model. Most lie to the left of zero.",
)

# %% tags=["hide-input"]
table = {
    "Log PLR": total,
    "Lead over WT": paired["gain"],
    "5%": paired["low"],
    "95%": paired["high"],
    "Wins against WT": paired["wins"].drop("weibull-trend"),
    "Wins against LV": classical["wins"].drop("littlewood-verrall"),
}
chapter.table(
    "scores",
    pd.DataFrame(table, ranking.index).rename(LABELS).rename_axis("Model"),
    "Prequential scores and wins",
    caption="The log PLR is against the HPP, in nats. WT is the Weibull with trend, and LV is Littlewood–Verrall. The 5% and 95% columns are the ends of the lead's 90% confidence interval. Wins are out of seventeen data sets.",
    formats=".0f",
)
chapter.tell(
    """
    Over {forecasts:,} predictions, the Weibull with trend is {trend_gain:,.0f} nats ahead of the
    HPP. The papers' self-exciting process has {exciting_gain:.0f}, their phase-type renewal process
    {phase_gain:.0f} and their hidden Markov model {markov_gain:.0f}. Small differences among these
    totals prove little. With so few projects, a true difference would have to be about
    {detectable:.0f} nats for us to detect it four times in five.

    The best classical model, Littlewood and Verrall's, has only {classical_gain:.0f}. Yet none of
    those three models of the papers beats it on more than {most_wins} of the seventeen data sets,
    so their lead comes from a few long ones. Barraza's process has {barraza_gain:.0f}, like the
    NHPP models, because given the past its times between failures are almost exponential.
    """,
    forecasts=sum(len(scores.pit) for scores in results),
    trend_gain=total["weibull-trend"],
    exciting_gain=total["self-exciting"],
    phase_gain=total["phase-type"],
    markov_gain=total["hidden-markov"],
    detectable=round(paired["detectable"][leaders].max(), -1),
    classical_gain=total["littlewood-verrall"],
    most_wins=classical["wins"][leaders].max(),
    barraza_gain=total["barraza"],
)

# %% tags=["hide-input"]
gains = pd.DataFrame(
    [each.gains.sum() for each in results], [data.name for data in datasets]
)
shown = [
    "musa-okumoto",
    "littlewood-verrall",
    "weibull",
    "weibull-trend",
    "barraza",
    *leaders,
]
chapter.table(
    "by-log",
    gains[shown].rename(columns=LABELS).rename_axis("Data set"),
    "The log PLR on each data set",
    caption="In nats against the HPP, for two classical models, two baselines and the models of the papers.",
    formats=".0f",
)

# %% tags=["hide-input"]
fig, axes = plots.figure(
    "Failure number", "Log PLR so far (nats)", 2, 2, (6.4, 4.8)
)
for ax, name in zip(axes, ["NTDS", "System 1", "SS1A", "SS3"], strict=True):
    running = results[gains.index.get_loc(name)].gains.cumsum()
    for model in ["weibull-trend", "self-exciting", "hidden-markov", "barraza"]:
        ax.plot(running[model], label=LABELS[model])
    ax.set_title(name)
chapter.plot(
    "running",
    fig,
    "The log PLR against the HPP, failure by failure",
    caption="For three of the papers' data sets and a strongly clustered one. Where a curve rises, the model predicts better than the HPP.",
    alt="Four panels of accumulated log-likelihood ratios, for four models each.",
)

# %% [markdown]
"""
## Monte Carlo error

A model with finitely many particles scores less, on average, than its exact posterior would. That
matters for the three leaders among the papers' models, which have the most to sample.
"""

# %% tags=["hide-input"]
file = ROOT / "data" / "designs" / "particles.csv"
larger = pd.read_csv(file, index_col="log").sum()
chapter.tell(
    """
    We reran these three with sixteen times as many particles, and stored the result. Their scores
    rose by at most {understated:.0f} nats, and the best was still {behind:.0f} nats behind the
    Weibull with trend. So too few particles do not explain their deficit.
    """,
    understated=(larger - total[leaders]).max(),
    behind=total["weibull-trend"] - larger.max(),
)

# %% [markdown]
r"""
## Are the predictions calibrated?

A model can score well and still misstate its uncertainty. For each time between failures, take the
probability that the model gave to a shorter one, the *probability integral transform*:

$$
u_i = 1 - \tfrac12\bigl[S_i(x_i - h/2) + S_i(x_i + h/2)\bigr].
$$

If the model is *calibrated*, the $u_i$ are independent and uniform. Their empirical distribution
function, the *u-plot* (Abdel-Ghaly, Chan and Littlewood, 1986), then follows the diagonal, and the
Kolmogorov–Smirnov (KS) test judges its largest distance from it.
"""

# %%
pit = pd.concat([scores.pit for scores in results])[ranking.index]
tests = {model: stats.kstest(pit[model], "uniform") for model in pit}
rejections = sum(
    scores.pit.apply(lambda u: stats.kstest(u, "uniform").pvalue < 0.05)
    for scores in results
)
calibrated = [model for model, test in tests.items() if test.pvalue >= 0.05]
print("not rejected at 5%:", ", ".join(LABELS[model] for model in calibrated))

# %% tags=["hide-input"]
curves, critical = assessment.u_plots(pit.rename(columns=LABELS))
fig = charts.u_plots(curves, critical)
chapter.plot(
    "u-plots",
    fig,
    "The u-plot of every model",
    caption="Over all seventeen data sets, with the diagonal subtracted. A calibrated model stays in the grey band. A curve above zero on the left means that very short times were commoner than predicted. A curve below zero on the right means that long times were.",
    alt="A panel for each model. Few of the curves stay inside a narrow band around zero.",
    digits=3,
)
table = {
    "KS distance": {model: test.statistic for model, test in tests.items()},
    "Calibrated": {
        model: "not rejected" if model in calibrated else "no" for model in pit
    },
    "Data sets that reject it": rejections,
    "Coverage": ranking["coverage"],
}
chapter.table(
    "calibration",
    pd.DataFrame(table, ranking.index).rename(LABELS).rename_axis("Model"),
    "The calibration of each model",
    caption=f"The KS test at 5% rejects a pooled distance above {critical:.3f}. Applied to each data set alone, it would reject a calibrated model on about one of the seventeen. Coverage is that of the 90% prediction intervals.",
    formats={"KS distance": ".3f", "Coverage": ".0%", "": ".0f"},
)

# %% [markdown]
"""
## What we learnt

Every classical model, baseline and model of the papers is miscalibrated. The two that pass are
[ours](2-drift.ipynb), which we tuned on these data. A u-plot also shows how to correct a model, and
[recalibration](1b-recalibration.ipynb) does that.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "papers-beat-baseline": paired["ahead"][leaders].max(),
        "papers-calibrated": max(tests[model].pvalue for model in leaders),
    }
)
