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
Data System (NTDS). The papers' models meet the classical ones, and three baselines that change
nothing but the distribution of the time between failures, or add one trend to it.

**Result.** No model of the four papers beats independent Weibull times with a power trend. Most of
the lead that the best of them have over a Poisson process comes from the shape of the distribution,
and not from reliability growth.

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
import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.failures import catalogue
from paperlib.forecast import prequential, prequential_many
from paperlib.forecast.next_failure import assessment
from paperlib.forecast.next_failure.registry import LABELS
from paperlib.models import growth
from paperlib.paths import ROOT
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison")

# %%
datasets = [chapter.load(name) for name in catalogue()]
print(f"{len(datasets)} data sets, {sum(map(len, datasets)):,} failures")

# %% tags=["hide-input"]
fig, axes = plots.figure("", "", 6, 3, (6.4, 7.4))
for ax, data in zip(axes, datasets, strict=False):
    days = data.in_unit("days")
    plots.cumulative(ax, days.times, days.end, color=plots.INK, label="_N(t)")
    ax.set(title=data.name, yticks=[0, len(data)])
    ax.locator_params(axis="x", nbins=3)
axes[-1].remove()
fig.supxlabel("Time (days, on each data set's own clock)", fontsize=10)
fig.supylabel("Cumulative failures", fontsize=10)
chapter.plot(
    "logs",
    fig,
    "The seventeen data sets of failure times",
    caption="Each runs to the end of its observation. Some flatten out and some hardly bend, but in nearly all the failures cluster.",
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
S_i(x) = \sum_j w_j\, S_{i,j}(x),
\qquad
w_j \leftarrow w_j\, \bigl[S_{i,j}(x_i - h/2) - S_{i,j}(x_i + h/2)\bigr]\, e^{-\ell_i}.
$$

Here is the whole procedure for the Weibull renewal process,
$P(X > x \mid \lambda) = e^{-\lambda x^k}$. A particle is one shape $k$. A $\text{Gamma}(a, b)$
prior on $\lambda$ integrates out to give $S(x) = (1 + x^k/b)^{-a}$, and an observation $x$ adds $1$
to $a$ and $x^k$ to $b$.
"""

# %%
ntds = datasets[0]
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
NHPP](../../book/primer.md#the-classical-nhpp-models), and $S(x)$ the survival function of time $i$.
Times are in units of $\bar x$, the mean of the first ten. A time's *exposure* is
$-\log S(x)/\lambda$. The scale $\lambda$ has a gamma prior with shape ½, whose rate is half the
mean exposure of those ten. A range stands for a prior that is uniform on the logarithm. The letters
of the papers' models are defined on the linked pages.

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
| Phase-type renewal | $S = \pi e^{Tx} \mathbf 1$, Coxian with three phases | slowest rate: 0.002 to 10; ratios of the rates: 1.1 to 50, and to 200; $\pi_1$ and $\pi_2/(1 - \pi_1)$ uniform | [Brazenas and Valakevicius](../brazenas/1-phases.ipynb) |
| Hidden Markov | $S = e^{-\lambda(Y_i) x}$, two states | rows of $P$ uniform | [Ruggeri and Soyer (2007)](../ruggeri/2-hidden-markov.ipynb) |
| Self-exciting | $\Lambda = \lambda [t^\beta + \sum_j Z_j (t - t_j)^\beta]$ | $\beta \sim \text{Gamma}(2, 2)$ on 0.15 to 1.6; one $p \sim \text{Beta}(1, 4)$ | [Ruggeri and Soyer (2007)](../ruggeri/5-self-exciting.ipynb) |
| Drift model | $S = \sum_j \pi_j e^{-\lambda_j x^{k_j}}$, with two Markov states and a drifting $\lambda_0$ | $k_0$: 0.65 to 1.3; $k_1$: 0.6 to 1.5; three more ranges, all tuned on these data | [ours](2-drift.ipynb) |
| Linear pool | $S = \sum_m v_m S_m$ over all the others | initial $v = 2/3$ for the drift model, tuned on these data | [ours](2-drift.ipynb) |

The hidden Markov and self-exciting models run here as *particle filters*, in which a particle also
carries a history of the latent variables. They are not the Gibbs samplers of their chapter, which
would have to start afresh after every failure, and their priors are those of the table.

Where the classical models do have maximum-likelihood estimates, the library finds them:
"""

# %%
known = {
    "NTDS, first 26": ntds.first(26),
    "System 1": datasets[1].first(len(datasets[1])),
}
fits = {
    label: [*growth.fit_goel_okumoto(data), *growth.fit_jelinski_moranda(data)]
    for label, data in known.items()
}

# %% tags=["hide-input"]
names = ["Goel–Okumoto λ", "c", "Jelinski–Moranda N", "λ"]
chapter.table(
    "classical-fits",
    pd.DataFrame(fits, names).T.rename_axis("Data set"),
    "Maximum-likelihood estimates of two classical models",
    caption="The data end at their last failure. Rates are per day for NTDS, and per second for System 1.",
    formats={"c": ".5g", "λ": ".5g", "": ".4f"},
)

# %% [markdown]
"""
## The ranking

The data sets are the independent units, so we measure uncertainty by a bootstrap that resamples
whole data sets. Long ones dominate any total, and we therefore also count the data sets that a
model wins.
"""

# %%
results = prequential_many(datasets, start=10, seed=seed)
ranking = assessment.ranking(results, seed=seed)
paired = assessment.ranking(results, against="weibull-trend", seed=seed)
classical = assessment.ranking(results, against="littlewood-verrall", seed=seed)

total = ranking["gain"]  # the log PLR
leaders = ["self-exciting", "phase-type", "hidden-markov"]
shown = ["weibull-trend", "weibull", *leaders]
print(total[shown].round().rename(LABELS).to_string())

# %% tags=["hide-input"]
bars = paired.loc[ranking.index.drop("weibull-trend"), ["low", "gain", "high"]]
fig = charts.ranking(bars.rename(LABELS), LABELS["weibull-trend"])
chapter.plot(
    "ranking",
    fig,
    "Every model against the strongest simple baseline",
    caption="Totals over the seventeen data sets, with 90% bootstrap confidence intervals. A model to the right of the line predicts better than the baseline.",
    alt="A dot and a bar for each model. Nearly all lie to the left of zero.",
)

# %% tags=["hide-input"]
table = {
    "Log PLR": total,
    "Less the baseline's": paired["gain"],
    "5%": paired["low"],
    "95%": paired["high"],
    "Wins against it": paired["wins"].drop("weibull-trend"),
    "Wins against LV": classical["wins"].drop("littlewood-verrall"),
}
chapter.table(
    "scores",
    pd.DataFrame(table, ranking.index).rename(LABELS).rename_axis("Model"),
    "Prequential scores and wins",
    caption="The log PLR is against the HPP, in nats. The baseline is the Weibull with trend, and LV is Littlewood–Verrall. Wins are out of seventeen data sets.",
    formats=".0f",
)
chapter.tell(
    """
    Over {forecasts:,} predictions, the Weibull with trend is {trend_gain:,.0f} nats ahead of the HPP.
    The best of the papers' models are the self-exciting process with {exciting_gain:.0f}, the
    phase-type renewal process with {phase_gain:.0f} and the hidden Markov model with
    {markov_gain:.0f}. They beat the baseline on {exciting_wins}, {phase_wins} and {markov_wins} data
    sets, although for the first two the confidence interval of the total includes a tie. The Weibull
    renewal process, which has no growth at all, reaches {weibull_gain:.0f}.

    The best classical model, Littlewood and Verrall's, has {classical_gain:.0f}, yet the three beat it
    on only {fewest_wins} to {most_wins} data sets: their lead comes from a few long ones. Barraza's
    process has {barraza_gain:.0f}, like the NHPP models, because given the past its times between
    failures are almost exponential.
    """,
    forecasts=sum(len(scores.pit) for scores in results),
    trend_gain=total["weibull-trend"],
    weibull_gain=total["weibull"],
    exciting_gain=total["self-exciting"],
    phase_gain=total["phase-type"],
    markov_gain=total["hidden-markov"],
    exciting_wins=paired["wins"]["self-exciting"],
    phase_wins=paired["wins"]["phase-type"],
    markov_wins=paired["wins"]["hidden-markov"],
    classical_gain=total["littlewood-verrall"],
    fewest_wins=classical["wins"][leaders].min(),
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

A model with finitely many particles scores less, on average, than its exact posterior would. The
baselines and the NHPP models lose next to nothing, since they integrate out their scale and put
their other parameters on a fine grid. The three leaders among the papers' models have more to sample, so
`data/designs/regenerate.py` scores them again with sixteen times their particles.
"""

# %%
file = ROOT / "data" / "designs" / "particles.csv"
larger = pd.read_csv(file, index_col="log").sum()
both = pd.DataFrame({"as above": total[leaders], "sixteen times": larger})
print(both.round().rename(LABELS).to_string())

# %% tags=["hide-input"]
chapter.tell(
    """
    The ranking above therefore understates these models by up to {understated:.0f} nats, and the best of them
    is then {behind:.0f} nats behind the baseline. That is small beside its confidence interval, so the data do
    not show that the baseline is better than that model.
    """,
    understated=(larger - total[leaders]).max(),
    behind=total["weibull-trend"] - larger.max(),
)

# %% [markdown]
"""
## Growth, or the shape of the distribution?

A model can beat the HPP in two ways. It can use the *order* of the times between failures, by
following growth or clustering. Or it can give them a better *shape* than the exponential, with more
very short and more very long times. To separate the two, we shuffle each data set after its tenth
failure and score every model again. The same times are predicted, but their order now carries no
information.
"""

# %%
rng = np.random.default_rng(seed)
shuffled = [
    FailureLog.from_gaps(
        np.r_[data.gaps[:10], rng.permutation(data.gaps[10:])],
        resolution=data.step,
    )
    for data in datasets
]
shape = assessment.ranking(prequential_many(shuffled, seed=seed))["gain"]
order = total - shape

against_weibull = assessment.ranking(results, "weibull", seed=seed)
growth_given_shape = against_weibull.loc["weibull-trend"]
print(shape[leaders].round().rename(LABELS).to_string())

# %% tags=["hide-input"]
models = ranking.index.drop(["constant", "delayed-s"])[::-1]
fig, ax = plots.figure(
    "Log-likelihood ratio against a Poisson process (nats)", "", size=(6.4, 4.6)
)
plots.stacked_bars(
    ax,
    models.map(LABELS),
    {
        "from the shape of the distribution": shape[models],
        "from growth and clustering": order[models],
    },
)
ax.axvline(
    total["weibull-trend"],
    color=plots.INK,
    ls=":",
    lw=1,
    label="Weibull with trend",
)
chapter.plot(
    "shape-and-growth",
    fig,
    "Where each model's lead comes from",
    caption="The log-likelihood ratio of one-step predictions, summed over seventeen data sets. The first part survives shuffling the times between failures, and the second does not. Our two models were tuned on these data.",
    alt="A bar for each model. The long bars are mostly shape, and the bars of the growth curves are short.",
    digits=3,
)
chapter.tell(
    """
    Shape accounts for {exciting_shape:.0%} of the self-exciting model's log PLR, {markov_shape:.0%} of the
    hidden Markov model's and {phase_shape:.0%} of the phase-type model's. The NHPP models owe
    theirs almost wholly to order, but reach no more than {nhpp_gain:.0f} nats. (The delayed S-shaped model loses to
    the HPP, and is not drawn.) Growth is real all the same: a trend adds {growth_gain:.0f} nats to the
    Weibull renewal process, with a 90% confidence interval from {growth_low:.0f} to {growth_high:.0f}.

    The split depends on which part is counted first. Growth itself spreads out the times between
    failures, so some of what the shuffle leaves as shape was caused by growth.
    """,
    exciting_shape=(shape / total)["self-exciting"],
    markov_shape=(shape / total)["hidden-markov"],
    phase_shape=(shape / total)["phase-type"],
    nhpp_gain=total[["goel-okumoto", "musa-okumoto", "power-law"]].max(),
    growth_gain=growth_given_shape["gain"],
    growth_low=growth_given_shape["low"],
    growth_high=growth_given_shape["high"],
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
    caption="Over all seventeen data sets, with the diagonal subtracted. A calibrated model stays in the grey band. A hump on the left means more very short times than predicted, and a dip more long ones.",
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

Real times between failures are far more variable than exponential ones, and a model gains most by
allowing for that. A Weibull distribution does so as well as the papers' richer models, and with a
trend it does better. Still, every classical model, baseline and model of the papers is
miscalibrated. The two that pass are ours, which we tuned on these data; [the next
notebook](2-drift.ipynb) measures how much that flatters them.
"""

# %% tags=["hide-input"]
best_paper = total[leaders].idxmax()
chapter.claims(
    {
        "papers-beat-baseline": paired["ahead"][best_paper],
        "mostly-shape": (shape / total)[leaders].min(),
        "growth-helps": growth_given_shape["ahead"],
        "papers-calibrated": max(tests[model].pvalue for model in leaders),
    }
)

# %% [markdown]
"""
## Exercise

What does the baseline's log PLR mean for a single prediction?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** Divide it by the number of predictions and exponentiate. That gives the geometric mean
of the ratio of the probabilities that the two models gave to what happened.
"""

# %% tags=["solution"]
print(f"{np.exp(total['weibull-trend'] / len(pit)):.2f} times the HPP's")
