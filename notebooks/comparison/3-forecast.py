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
r"""
# The release forecast: a wandering rate

A manager asks how many failures the next weeks will bring, and often has only counts per week. The
models of [the contest](1-contest.ipynb) need gaps, and are made to look one failure ahead. Here we
build the forecast behind `paperlib outlook`. It reads counts, and gives every answer from one set of
possible futures.

## Assumptions

Measure time $u$ in lengths of the log, so that now is $u = 1$, and cut the log into 32 equal bins.
The bins of a counted log end where its periods do. In a dense log the last bin is halved again and
again, until it expects at most 16 failures, so that a sudden quiet is noticed. If the failures have
[passed a peak](5-trend.ipynb), the log is taken to begin there, because the model has one slope, which
cannot follow both a rise and a fall.

**The rate wanders.** Its logarithm $x$ follows a slope $s$ and a random walk $W$. Both slow down as
the program ages, at a pace that is $1$ now:

$$
dx = v(u)\,(s\,du + \sigma\,dW),
\qquad
v(u) = \frac{1 + c}{u + c}. \tag{1}
$$

With $\sigma = 0$ the rate is proportional to $(u + c)^{s(1 + c)}$. That is a power law for small $c$,
Musa and Okumoto's curve for $s(1 + c) = -1$, and Goel and Okumoto's for large $c$. Between two times,
$x$ changes by a normal amount with mean $sD$ and variance $\sigma^2 R$, where

$$
D = \int_{u_0}^{u_1} v\,du = (1 + c) \log\frac{u_1 + c}{u_0 + c},
\qquad
R = \int_{u_0}^{u_1} v^2\,du = \frac{(1 + c)^2 (u_1 - u_0)}{(u_0 + c)(u_1 + c)}. \tag{2}
$$

**Failures come in bursts.** A count with mean $m$ has variance $\varphi m$, not $m$. We take it to
be negative binomial, with $e = \varphi - 1$:

$$
\mathrm{NB}(y;\, m, e) = \frac{\Gamma(m/e + y)}{\Gamma(m/e)\, y!}\, \frac{e^y}{(1 + e)^{m/e + y}}. \tag{3}
$$

Such counts add up to one of the same kind, so $\varphi$ means the same for any length of bin.

## The filter

We carry five numbers from the middle of one bin to the next: the level $f$ and slope $g$ that we
expect for $x$ and $s$, their variances $Q$ and $V$, and their covariance $C$.

**Move.** By (2), the new $x$ is the old one plus $sD$ plus noise, so

$$
f \leftarrow f + gD,
\qquad
Q \leftarrow Q + 2CD + VD^2 + \sigma^2 R,
\qquad
C \leftarrow C + VD. \tag{4}
$$

**Score.** Treat the rate as gamma, with mean $\exp f$ and shape $1/Q$; its logarithm then has a
variance of about $Q$. A bin of length $d$ expects $m = d \exp f$ failures, with variance
$\varphi m$ from the bursts and $Q m^2$ from our doubt. So its count $y$ gets the probability

$$
\mathrm{NB}(y;\, m,\, \varphi - 1 + Qm). \tag{5}
$$

**Learn.** A Poisson count would add $y$ to the gamma's shape and $d$ to its rate. A bursty one tells
$\varphi$ times less, and adds $y/\varphi$ and $d/\varphi$. The new mean and shape give

$$
\Delta = \log\frac{1 + Qy/\varphi}{1 + Qm/\varphi},
\qquad
f \leftarrow f + \Delta,
\qquad
Q' = \frac{Q}{1 + Qy/\varphi}. \tag{6}
$$

The count speaks of the slope only through the level, by the regression $B = C/Q$:

$$
g \leftarrow g + B\Delta,
\qquad
V \leftarrow V - B^2 (Q - Q'),
\qquad
C \leftarrow BQ',
\qquad
Q \leftarrow Q'. \tag{7}
$$

Equations (5) to (7) are an approximation: they match moments, where the exact posterior has no
closed form.

## One bin by hand

We believe in a rate of 40 per length of the log, with $Q = 0.25$, and in $g = -0.2$ with $V = 0.04$
and $C = 0.02$. Let $\varphi = 2$. A bin of length 0.1 brings 10 failures.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0

# %% tags=["hide-input"]
import numpy as np

from paperlib import FailureLog
from paperlib.forecast import dglm, forecast_failures, predictive
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison")

# %%
expected = 0.1 * 40
ratio = (1 + 0.25 * 10 / 2) / (1 + 0.25 * expected / 2)  # (6)
variance = 0.25 / (1 + 0.25 * 10 / 2)
slope = -0.2 + 0.02 / 0.25 * np.log(ratio)  # (7)

before = dglm.FilterState(
    time=0.5,
    level=np.log(40),
    slope=-0.2,
    level_variance=0.25,
    slope_variance=0.04,
    covariance=0.02,
)
after, _ = dglm.update(before, dispersion=2, count=10, length=0.1)
np.testing.assert_allclose(
    [np.exp(after.level), after.level_variance, after.slope],
    [40 * ratio, variance, slope],
)

# %% tags=["hide-input"]
design = dglm.DESIGN
chapter.tell(
    r"""
    We expected {hand_expected:.0f}. The bin alone would put the rate at 100, and the filter moves to
    {hand_rate:.0f}. Its variance $Q$ falls to {hand_variance:.3f}, and the slope flattens to
    {hand_slope:.3f}.

    ## The candidates

    We do not know $\sigma$ or $\varphi$, so we run the filter for a grid of them, and weight each
    candidate by its prior and by the product of its probabilities (5).

    | Candidates | Prior chance | $\sigma$ | $\varphi - 1$ | $c$ | Slope $s$ |
    | --- | --- | --- | --- | --- | --- |
    | wandering | {wandering:.0%} | {least_wander:g} to {most_wander:g}, typically {wander:g} | {least_burst:g} and up, typically {burst:g} | {bend:g} | {slope:g} ± {slope_spread:g} |
    | smooth curves | {curve_share:.0%} | {least_wander:g} | {least_burst:g} | {curve_bends} | {curve_slope:g} ± {curve_spread:g} |

    The grid doubles $\sigma$ at each step, and multiplies $\varphi - 1$ by {burst_step:g} until that
    nears 30, or a quarter of the failures if that is more. Their priors are Student's $t$ with four
    degrees of freedom on the logarithms, with scales 0.6 and 0.8. A wandering candidate expects slow
    growth, and takes any faster change for a step of its walk, which need not go on. The smooth
    curves take over only when a log keeps closely to one.
    """,
    hand_expected=expected,
    hand_rate=40 * ratio,
    hand_variance=variance,
    hand_slope=slope,
    wandering=1 - design.curve_share,
    least_wander=dglm.WANDERS[0],
    most_wander=dglm.WANDERS[-1],
    least_burst=dglm.MIN_BURST,
    burst_step=dglm.BURST_STEP,
    curve_bends=", ".join(f"{bend:g}" for bend in dglm.CURVE_BENDS),
    **vars(design),
)

# %% [markdown]
r"""
## From futures to answers

A **future** is one candidate, one draw of its level and slope, and one walk onwards by (1). Let
$\Lambda(t)$ be the integral of its rate over the next $t$. Its count is $\mathrm{NB}(\Lambda(t), \varphi - 1)$,
and (3) at $y = 0$ gives

$$
P(\text{no failure in the next } t) = \mathrm{E}\, \exp\Bigl(-\Lambda(t)\, \frac{\log\varphi}{\varphi - 1}\Bigr). \tag{8}
$$

```text
for each candidate, with n failures in all and a slope prior g ± √V:
    D = the distance (2) from 0 to 1/2
    start at u = 0 with  f = log n − gD,  Q = 1 + VD²,  C = −VD
    for each bin:
        move to its middle                                            (4)
        multiply the candidate's weight by the count's probability    (5)
        learn from the count                                          (6), (7)
4,000 times:
    pick a candidate by its weight
    draw the rate from its gamma;  x = its logarithm
    draw s from a normal with mean g + B(x − f) and variance V − B²Q
    walk x on to u = 1 and beyond, and add up Λ                       (2)
```

| Answer | Read from the futures as |
| --- | --- |
| the count in a period | quantiles of one negative binomial draw from each |
| the chance of none | (8) |
| the time to the next failure | the $t$ at which (8) falls to 95%, 50% and 5% |
| the current rate, and the mean time to failure | quantiles of the rate at $u = 1$, and one over them |
| the time to a target rate | when 5%, 50% and 95% of the futures are first at or below it together |

So no answer can contradict another.

## On a real log

We stop System 1's daily counts after day 60, while they are still picking up.
"""

# %%
log = chapter.load("sys1-daily")
bins = predictive.history(log, until=60)
fit = dglm.run_filter(bins)
forecast = forecast_failures(log, at=60, seed=seed)

# %% tags=["hide-input"]
followed = [fit.weights @ np.exp(belief.level) / 60 for belief in fit.states]
shown = forecast.ahead <= 40
days = 60 + forecast.ahead[shown]
low, median, high = np.quantile(
    forecast.rates[shown], [0.05, 0.5, 0.95], axis=1
)
middles = bins.ends - bins.lengths / 2
fig, ax = plots.figure("Time (days)", "Failures per day", size=(6.4, 3.2))
rates = bins.counts / bins.lengths
ax.plot(middles, rates, "o", color=plots.INK, label="bins")
ax.plot(middles, followed, "-", color=plots.RED, label="filter")
ax.plot(days, median, "--", color=plots.BLUE, label="median future")
plots.band(ax, days, low, high, "90% of the futures")
some = forecast.rates[shown, 400::800]
ax.plot(days, some, "-", color=plots.GREY, linewidth=0.6, label="_futures")
chapter.plot(
    "wandering-rate",
    fig,
    "The rate of System 1, followed and then forecast",
    caption="The filter's curve is the candidates' mean rate after each bin, with their final weights. "
    "Five of the futures are drawn in grey.",
    alt="Scattered daily rates with a curve through them, and after day 60 a band that widens.",
    digits=3,
)

# %%
times = np.linspace(60, log.end, 13)
fan = forecast.fan(times, [0.05, 0.25, 0.5, 0.75, 0.95])

# %% tags=["hide-input"]
chapter.plot(
    "fan",
    charts.fan(log, times, fan, 0.9),
    "The forecast from day 60, and what happened",
    caption=f"It put the final total at {fan[2, -1]:.0f}, or from {fan[0, -1]:.0f} to "
    f"{fan[-1, -1]:.0f}; the log ended at {len(log)}.",
    alt="An S-shaped curve of cumulative failures, with a fan of forecasts that opens at day 60.",
    digits=3,
)

# %% [markdown]
r"""
One example proves nothing. [The next notebook](4-test.ipynb) makes hundreds of such forecasts.

## Exercises

**1.** Two logs have 120 failures in twelve weeks. One has ten each week, and the other has 20 and 0
by turns. Which is likelier to have a quiet day next?
"""

# %% tags=["solution"]
even = forecast_failures(FailureLog.from_counts([10] * 12), seed=seed)
lumpy = forecast_failures(FailureLog.from_counts([20, 0] * 6), seed=seed)
chapter.tell(
    r"The second. Its median $\varphi$ is {lumpy_phi:.1f} against {even_phi:.1f}, so by (8) its "
    "failures make fewer bursts. The chances are {lumpy_none:.0%} and {even_none:.0%}.",
    lumpy_phi=np.median(lumpy.dispersion),
    even_phi=np.median(even.dispersion),
    lumpy_none=lumpy.chance_of_none(1 / 7),
    even_none=even.chance_of_none(1 / 7),
)

# %% [markdown]
"""
**2.** Draw counts from Goel and Okumoto's curve, with more and more failures. When do the smooth
curves take over?
"""

# %% tags=["solution"]
rng = np.random.default_rng(seed)
shape = np.exp(-np.arange(20) / 8)
for failures in (30, 300, 3000):
    counts = rng.poisson(failures * shape / shape.sum())
    fitted = dglm.run_filter(FailureLog.from_counts(counts).periods)
    weight = fitted.weights[-len(dglm.CURVE_BENDS) :].sum()
    print(f"{failures:,} failures: the curves have a weight of {weight:.2f}")
