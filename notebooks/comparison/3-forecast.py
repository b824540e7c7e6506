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
# The release forecast: a dynamic GLM

A manager asks how many failures the next weeks will bring, and often has only grouped data. The
models of [the comparison](1-contest.ipynb) need failure times, and look only one failure ahead.
What should a forecast of counts be?

**Result.** Our *release forecast*, whose answers the command `paperlib outlook` prints as an
*outlook*, is a dynamic generalised linear model (GLM): the logarithm of the failure intensity
follows a random walk with a trend, and the counts are overdispersed. The data decide whether that
trend is slow and steady, or rises and then falls for good, as it does for a release. All the
answers come from one set of posterior predictive paths.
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
from scipy import stats

from paperlib import FailureLog
from paperlib.forecast import forecast_failures
from paperlib.forecast.counts import dglm, predictive
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import comparison as charts

chapter = Chapter("comparison")

# %% [markdown]
r"""
## The model

We first describe the model with one slow, *steady trend*, and the recursion that updates it after
each count, the *filter*. We then add trends that rise and fall. We scale time so that the data run
from $u = 0$ to $u = 1$, and count the failures in 32 equal bins, or for grouped data at the
nearest ends of periods (the earlier one, in a tie).

**The intensity drifts.** Its logarithm $x$ follows a slope $s$ and a Brownian motion $W$. Both are
multiplied by a pace $v$, which falls as the program ages and is 1 at the end of the data. A
constant $c > 0$ sets how fast it falls:

$$
\begin{aligned}
dx &= v(u)\,(s\,du + \sigma\,dW), \cr
v(u) &= \frac{1 + c}{u + c}.
\end{aligned} \tag{1}
$$

With $\sigma = 0$ the intensity is proportional to $(u + c)^{s(1 + c)}$. That includes [three
classical NHPP models](../../book/primer.ipynb#the-classical-nhpp-models): the power law for small $c$,
Musa–Okumoto for $s(1 + c) = -1$, and Goel–Okumoto for large $c$. Between two times, $x$ changes by
a normal amount with mean $sD$ and variance $\sigma^2 R$, where

$$
\begin{aligned}
D &= \int_{u_0}^{u_1} v\,du = (1 + c) \log\frac{u_1 + c}{u_0 + c}, \cr
R &= \int_{u_0}^{u_1} v^2\,du = \frac{(1 + c)^2 (u_1 - u_0)}{(u_0 + c)(u_1 + c)}.
\end{aligned} \tag{2}
$$

**The counts are overdispersed.** A count with mean $m$ is negative binomial,
$\mathrm{NB}(m, \varphi)$, with the variance $\varphi m$. Sums of such counts have the same
*dispersion* $\varphi$, so it means the same for any length of bin.

## The filter

From the middle of one bin to the next we carry five numbers: our estimates $f$ of $x$ and $g$ of
$s$, their variances $Q$ and $V$, and their covariance $C$.

**Predict.** By eq. (2), the new $x$ is the old one plus $sD$ plus noise, so

$$
\begin{aligned}
f &\leftarrow f + gD, \cr
Q &\leftarrow Q + 2CD + VD^2 + \sigma^2 R, \cr
C &\leftarrow C + VD.
\end{aligned} \tag{3}
$$

**Score.** We treat the intensity as a gamma variable with mean $e^f$ and shape $1/Q$, whose
logarithm has a variance of about $Q$. A bin of length $d$ then expects $m = d\, e^f$ failures. Its
count $y$ has the variance $\varphi m + Q m^2$, and the predictive distribution
$\mathrm{NB}(m, \varphi + Qm)$.

**Update.** A Poisson count would add $y$ to the gamma's shape and $d$ to its rate. An overdispersed
one is $\varphi$ times less informative, and adds $y/\varphi$ and $d/\varphi$. The count bears on
the slope only through $x$, by the regression coefficient $B = C/Q$:

$$
\begin{aligned}
\Delta &= \log\frac{1 + Qy/\varphi}{1 + Qm/\varphi}, \cr
Q' &= \frac{Q}{1 + Qy/\varphi}, \cr
f &\leftarrow f + \Delta, \cr
g &\leftarrow g + B\Delta, \cr
V &\leftarrow V - B^2 (Q - Q'), \cr
C &\leftarrow BQ', \cr
Q &\leftarrow Q'.
\end{aligned} \tag{4}
$$

The exact posterior has no closed form, so these steps approximate it by its means, variances and
covariance. We start with $f = \log n - gD$, $Q = 1 + VD^2$ and $C = -VD$, where $D$ is
taken from 0 to ½. Time runs from 0 to 1, so the average intensity equals $n$, the number of
failures. These starting values make the prior intensity about $n$ at the midpoint. Here is the
filter for System 1's daily counts up to day 60, with one choice of $\sigma$ and $\varphi$.
"""

# %%
data = chapter.load("sys1-daily")
bins = predictive.history(data, until=60)
sigma, phi, c = 1.6, 3.5, 0.5

g, V = -0.2, 0.15**2  # the prior of the slope
D = (1 + c) * np.log((0.5 + c) / c)  # from u = 0 to 1/2
f, Q, C = np.log(bins.counts.sum()) - g * D, 1 + V * D**2, -V * D
u0, log_likelihood = 0, 0
for end, d, y in np.c_[bins.ends / 60, bins.lengths / 60, bins.counts]:
    u1 = end - d / 2
    D = (1 + c) * np.log((u1 + c) / (u0 + c))  # eq. (2)
    R = (1 + c) ** 2 * (u1 - u0) / ((u0 + c) * (u1 + c))
    f, Q, C = f + g * D, Q + 2 * C * D + V * D**2 + sigma**2 * R, C + V * D

    m = d * np.exp(f)
    total = phi + Q * m  # the dispersion of the predictive distribution
    log_likelihood += stats.nbinom.logpmf(y, m / (total - 1), 1 / total)

    delta = np.log((1 + Q * y / phi) / (1 + Q * m / phi))  # eq. (4)
    B, new_Q = C / Q, Q / (1 + Q * y / phi)
    f, g = f + delta, g + B * delta
    V, C, Q, u0 = V - B**2 * (Q - new_Q), B * new_Q, new_Q, u1
print(f"{np.exp(f) / 60:.2f} failures a day; ℓ = {log_likelihood:.1f}")

fit = dglm.run_filter(bins)
same = np.isclose(fit.grid.wander, sigma) & np.isclose(fit.grid.dispersion, phi)
assert np.isclose(f, fit.states[-1].level[same].item())

# %% [markdown]
r"""
## Learning a lasting fall

The steady trend suits a long-lived project, whose intensity changes ever more slowly. It treats a
fast fall as random noise, and so does not expect the fall to continue. The failures of one release
behave differently: they rise as it comes into use, and then die away. So we also let the trend of
$x$ be the logarithm of a growth curve's intensity,

$$
\begin{gathered}
k \log(u + \varepsilon) + s\, \frac{(u + \varepsilon)^p}{p}, \cr
s \le 0.
\end{gathered} \tag{5}
$$

With $(k, p) = (0, 1)$ this is the Goel–Okumoto curve, with $(1, 1)$ the delayed S-shaped
curve, and with $(1, 2)$ the Rayleigh curve, whose intensity is proportional to
$u\, e^{s u^2/2}$. A list of dates starts at its first failure, so the intensity cannot be zero
there. We therefore start the curve a little earlier, by $\varepsilon = 0.04$. The random walk and
the overdispersion stay. Since eq. (5) is linear in $s$, the same filter serves: $D$ becomes the
change of $(u + \varepsilon)^p/p$, and the change of the first term is added to $f$.
"""

# %% [markdown]
r"""
We know neither the trend, nor $\sigma$, nor $\varphi$. The library therefore runs the filter for a
grid of such choices, the *particles*, and weights each by its prior probability times its
likelihood. We tuned that prior on [the backtest](4-test.ipynb).

The module `paperlib.forecast.counts.dglm` lists that prior, and [the
guide](../../book/guide/forecast.md#how-far-to-trust-it) says how long histories and bulk imports
are treated.
"""

# %% [markdown]
r"""
## From paths to answers

To draw a *posterior predictive path*, pick a particle by its weight, and draw the intensity from
its gamma distribution. Draw the slope from a normal distribution with mean $g + B(x - f)$ and
variance $V - B^2 Q$. Then continue $x$ along its trend, with the random walk of eq. (1). If
$\Lambda(t)$ is the integral of a path's intensity over the next $t$, its count is
$\mathrm{NB}(\Lambda(t), \varphi)$. The probability that such a count is zero has a closed form,
and its mean over the paths is the reliability:

$$
P(\text{no failure in the next } t) = E\, \exp\Bigl(-\Lambda(t)\, \frac{\log\varphi}{\varphi - 1}\Bigr). \tag{6}
$$

| Answer | From 4,000 paths |
| --- | --- |
| the count in a period | quantiles of one negative binomial draw from each |
| the time to the next failure | the $t$ at which eq. (6) falls to 95%, 50% and 5% |
| the current intensity, and the mean time to failure | quantiles of the intensity at $u = 1$, and their reciprocals |
| the time to a target intensity | the first times at which the probability of being at or below it reaches 5%, 50% and 95% |
"""

# %%
forecast = forecast_failures(data, at=60, seed=seed)
times = np.linspace(60, data.end, 13)
fan = forecast.fan(times, [0.05, 0.25, 0.5, 0.75, 0.95])  # of the total count

# %% tags=["hide-input"]
filtered = [fit.weights @ np.exp(state.level) / 60 for state in fit.states]
shown = forecast.ahead <= 40
days = 60 + forecast.ahead[shown]
low, median, high = np.quantile(
    forecast.rates[shown], [0.05, 0.5, 0.95], axis=1
)
middles = bins.ends - bins.lengths / 2
fig, ax = plots.figure(
    "Time (days)", "Failure intensity (per day)", size=(6.4, 3.2)
)
ax.plot(
    middles, bins.counts / bins.lengths, "o", color=plots.INK, label="observed"
)
ax.plot(middles, filtered, "-", color=plots.RED, label="filtered")
ax.plot(days, median, "--", color=plots.BLUE, label="median")
plots.band(ax, days, low, high, "90% credible band")
some = forecast.rates[shown, 400::800]
ax.plot(days, some, "-", color=plots.GREY, linewidth=0.6, label="_paths")
chapter.plot(
    "wandering-rate",
    fig,
    "The failure intensity of System 1, filtered and then forecast",
    caption="The dots are averages over the bins. The filtered curve is the particles' mean intensity after each bin, with their final weights. Five posterior predictive paths are drawn in grey.",
    alt="Scattered daily intensities with a curve through them, and after day 60 a band that widens.",
    digits=3,
)
chapter.plot(
    "fan",
    charts.fan(data, times, fan, 0.9),
    "The forecast from day 60, and what happened",
    caption=f"It put the final total at {fan[2, -1]:.0f}, with a 90% prediction interval from {fan[0, -1]:.0f} to {fan[-1, -1]:.0f}. The data end at {len(data)}.",
    alt="An S-shaped curve of cumulative failures, with a fan of forecasts that opens at day 60.",
    digits=3,
)

# %% [markdown]
"""
## What we learnt

Because the intensity may drift, the prediction band keeps widening, however many failures have been
seen, unless they closely follow a curve whose intensity dies away. One example proves nothing, so
[the next notebook](4-test.ipynb) makes hundreds of such forecasts.

## Exercise

Two data sets have 120 failures in twelve weeks. One has ten each week, and the other has 20 and 0
by turns. Which is more likely to have no failure tomorrow?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The second. Its dispersion is far higher, so by eq. (6) the same number of failures
comes in fewer clusters.
"""

# %% tags=["solution"]
for counts in ([10, 10] * 6, [20, 0] * 6):
    weekly = forecast_failures(FailureLog.from_counts(counts), seed=seed)
    phi, none = np.median(weekly.dispersion), weekly.chance_of_none(1 / 7)
    print(f"{counts[:4]}: φ = {phi:.1f}, P(no failure) = {none:.0%}")
