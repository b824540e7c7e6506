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
# Background

A program under test fails, the fault is corrected, and testing goes on. If the corrections work,
failures become rarer. That is **reliability growth**, and a model of it should tell us when the
next failure will occur and when testing may stop. All four papers assume that the reader knows the
data, the classical models and the ways of judging a prediction. This chapter supplies them, for a
reader who knows probability. [The glossary](glossary.md) collects the terms and the notation,
and [the lab](lab.ipynb) puts the methods to work on one data set.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
import numpy as np
from scipy import optimize, stats

from paperlib import FailureLog
from paperlib.models import fit_nhpp, growth
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("course")

# %% [markdown]
r"""
## Failure data

A **fault** is a defect in the code, and a **failure** is a wrong behaviour that it causes. Models
see only the failures. The fullest record is the sequence of **failure times**
$t_1 \le \dots \le t_n$, or equivalently the **times between failures** $x_i = t_i - t_{i-1}$,
together with the time $T$ at which observation ended.

If $T > t_n$, the last time between failures is **right-censored**: we know only that it exceeds the
failure-free time $T - t_n$. That is evidence of reliability, and to drop it makes a program look
worse than it is. Times are also rounded to a **resolution**, such as a second or a day, so two
failure times can be tied. Many projects record still less, only the number of failures in each day
or week. These are **grouped data**, or failure counts.

The clock matters too. **Execution time** runs only while the program does, so it measures the
exposure to failure. **Calendar time** also runs through weekends and changes in the number of
testers, so a trend in it may be a trend in effort. System 1, one of [the data sets that John Musa
collected](data.md), was recorded on both clocks.
"""

# %%
data = chapter.load("sys1")  # failure times, in seconds of execution time
t, T, n = data.times, data.end, len(data)
print("the first failure times:", t[:4])
print("the failure-free time at the end:", T - t[-1])

daily = chapter.load("sys1-daily").periods
print("the failures on the first working days:", daily.counts[:10])

# %% tags=["hide-input"]
hours = data.in_unit("hours")
numbers = np.arange(1, n + 1)
fig, (left, middle, right) = plots.figure("", "", columns=3, size=(7.0, 2.7))
left.plot(numbers, hours.gaps, "o", color=plots.INK, ms=2)
left.set(xlabel="Failure number", ylabel="Time between failures (hours)")
plots.observed(middle, hours)
middle.set(xlabel="Execution time (hours)", ylabel="Cumulative failures")
right.step(daily.ends, daily.counts, color=plots.INK, lw=1)
right.set(xlabel="Calendar time (days)", ylabel="Failures per day")
chapter.plot(
    "data",
    fig,
    "Three views of System 1",
    caption="In execution time the failure curve is concave from the start. In calendar time the counts first rise.",
    alt="Three panels for System 1: times between failures that lengthen, a concave cumulative curve, and daily counts that rise and then fall.",
)

# %% [markdown]
r"""
## Intensity and mean value function

Let $N(t)$ be the number of failures by time $t$. We call its observed path the **failure curve**. A
model is a *point process*, which is defined by its **failure intensity** $\lambda(t)$: given the
history so far, the probability of a failure in the next instant $dt$ is $\lambda(t)\,dt$. Its
**mean value function** is $\Lambda(t) = E[N(t)]$, which other texts write as $m(t)$ or $\mu(t)$.

A single time $X$ is described instead by its survival function $S(x) = P(X > x)$, or by its
**hazard rate** $-S'(x)/S(x)$. Between two failures, the intensity is the hazard rate of the current
time between failures. The mean of that time is the **mean time between failures** (MTBF). Three
families of processes recur.

| Process | Intensity | Times between failures |
| --- | --- | --- |
| **homogeneous Poisson process** (HPP) | a constant $\lambda$ | independent and exponential, with mean $1/\lambda$ |
| **non-homogeneous Poisson process** (NHPP) | a function of $t$ alone, $\lambda(t) = \Lambda'(t)$ | lengthening, if $\lambda(t)$ falls |
| **renewal process** | a function of the time since the last failure | independent, from any one distribution |

In an NHPP, the counts in disjoint periods are independent and Poisson. So the probability of no
failure in the next $x$ units of time, the **reliability**, is $\exp[\Lambda(t) - \Lambda(t + x)]$.
For any point process, the density of the data is the intensity at each failure times the
probability of no failure in between, which gives the **log-likelihood**

$$
\ell = \sum_{i=1}^n \log \lambda(t_i) - \int_0^T \lambda(t)\, dt .
$$

Only differences in $\ell$ matter. Their unit is the **nat**: a model that is 3 nats ahead makes the
data $e^3 \approx 20$ times as probable.

## The classical NHPP models

The classical models differ only in their mean value function, or **growth curve**. Each of these
four has a scale $a$ and one more parameter $c$, which sets how the curve bends.

| Model | $\Lambda(t)$ | Idea |
| --- | --- | --- |
| Goel and Okumoto (1979) | $a\,(1 - e^{-ct})$ | There are $a$ faults on average, each detected at the hazard rate $c$. |
| Musa and Okumoto (1984) | $a \log(1 + ct)$ | The first corrections matter most, and the failures never end. |
| Power law (Crow, 1974) | $a\, t^c$ | Reliability grows if $c < 1$. |
| Delayed S-shaped (Yamada et al., 1983) | $a\,[1 - (1 + ct)\, e^{-ct}]$ | The intensity rises while the testers learn, and then falls. |

The earlier model of Jelinski and Moranda (1972) is the first of these with a fixed number of faults $N$:
after $i$ corrections, its intensity is $c\,(N - i)$.

Write $\Lambda(t) = a F(t)$, and $f = F'$. Then $\ell = \sum_i \log a f(t_i) - a F(T)$. For a given
$c$ that is highest at $a = n/F(T)$, so the **maximum-likelihood estimate** needs a search in one dimension only. For the
Goel–Okumoto model:
"""

# %%
cs = np.geomspace(1e-6, 1e-3, 5001)[:, None]
F = 1 - np.exp(-cs * T)
f = cs * np.exp(-cs * t)
log_likelihood = np.log(n / F * f).sum(axis=1) - n
best = log_likelihood.argmax()
a, c = n / F[best, 0], cs[best, 0]
print(f"a = {a:.0f} faults, c = {c:.1e} per second")

fit = fit_nhpp(data, "goel-okumoto")
assert np.allclose([a, c], list(fit.parameters.values()), rtol=1e-3)

# %% [markdown]
"""
Where $F$ tends to 1, $a - n$ faults are expected to remain. Any distribution function can serve as
$F$, and [`fit_nhpp`](api.md#growth-curves) also has the gamma, Weibull, lognormal and log-logistic
ones, and the inflection S-shaped curve. **Akaike's information criterion** (AIC), twice the number
of parameters less twice the log-likelihood, ranks them, and lower is better. Curves that fit equally
well can disagree widely on the faults that remain, since that depends on the unseen tail of $F$:
"""

# %%
for family in ("goel-okumoto", "gamma", "loglogistic"):
    fit = fit_nhpp(data, family)
    print(f"{family}: AIC {fit.aic:.0f}, {fit.remaining:.0f} faults remain")

# %% [markdown]
"""
For the same reason they disagree on the future. Here the four classical curves are fitted to the
first half of the execution time, and continued over the second.
"""

# %% tags=["hide-input"]
half = hours.until(hours.end / 2)
times = np.linspace(0, hours.end, 300)[1:]
fig, (left, right) = plots.figure(
    "Execution time (hours)", "Cumulative failures", columns=2, size=(7.0, 3.5)
)
curves = {
    "goel-okumoto": "Goel–Okumoto",
    "musa-okumoto": "Musa–Okumoto",
    "power-law": "power law",
    "delayed-s": "delayed S-shaped",
}
for family, label in curves.items():
    fit = fit_nhpp(half, family)
    left.plot(times, fit.mean_value(times), label=label)
    right.plot(times, fit.intensity(times), label=f"_{label}")
plots.observed(left, hours)
right.set(yscale="log", ylim=(0.05, 100), ylabel="Failure intensity (per hour)")
for ax in (left, right):
    ax.axvline(half.end, color=plots.GREY, ls="-", lw=1, label="end of the fit")
chapter.plot(
    "nhpp",
    fig,
    "Four growth curves, fitted to the first half of System 1",
    caption="They differ far more in what they predict than in how they fit.",
    alt="Four fitted mean value functions follow the first half of System 1 and then fan out. Their intensities, on a logarithmic axis, differ by orders of magnitude at the end.",
    digits=3,
)

# %% [markdown]
r"""
## Littlewood and Verrall's model

In the Jelinski–Moranda model every correction lowers the intensity by the same amount. Real faults
differ in size, and a correction may even do harm. Littlewood and Verrall (1973) therefore make the
effect of a correction random. Time $i$ is exponential with a hazard rate $\lambda_i$, and that rate
is itself drawn from a gamma distribution:

$$
\lambda_i \sim \text{Gamma}(\alpha, \psi_i).
$$

The rate's mean is $\alpha/\psi_i$, and in the usual, linear form $\psi_i = \psi_1 [1 + g\,(i - 1)]$.
So if $g > 0$ the program tends to improve, although any one correction may make it worse. We never
see $\lambda_i$, so we average the survival function $e^{-\lambda_i x}$ over its distribution. That
gives a **Pareto distribution**:

$$
S_i(x) = \left(1 + \frac{x}{\psi_i}\right)^{-\alpha}.
$$

Its tail is heavier than the exponential's, and its hazard rate $\alpha/(\psi_i + x)$ falls while we
wait, because a long wait is evidence of a low $\lambda_i$. The density of each time is its hazard
rate times $S_i$, and the final failure-free time contributes $S_{n+1}$ alone. We maximise the
log-likelihood over the logarithms of the three parameters, which keeps them positive.
"""

# %%
x = np.diff(t, prepend=0)  # the times between failures
waits = np.append(x, T - t[-1])  # and the failure-free time


def ell(alpha: float, psi_1: float, g: float) -> float:
    psi = psi_1 * (1 + g * np.arange(n + 1))
    log_hazards = np.log(alpha / (psi[:-1] + x))
    log_survivals = -alpha * np.log1p(waits / psi)
    return log_hazards.sum() + log_survivals.sum()


found = optimize.minimize(lambda logs: -ell(*np.exp(logs)), [1, 5, -2])
alpha, psi_1, g = np.exp(found.x)
print(f"α = {alpha:.1f}, g = {g:.1f}, AIC {2 * 3 + 2 * found.fun:.0f}")

pareto = stats.lomax(alpha, scale=psi_1 * (1 + g * np.arange(n + 1)))
by_scipy = pareto.logpdf(waits)[:-1].sum() + pareto.logsf(waits)[-1]
assert np.isclose(by_scipy, -found.fun)

# %% tags=["hide-input"]
fig, ax = plots.figure("Failure number, i", "Time between failures (seconds)")
low, median, high = (pareto.ppf(p)[:-1] for p in (0.05, 0.5, 0.95))
plots.band(ax, numbers, low, high, "5% to 95%")
ax.plot(numbers, median, label="median")
shown = data.positive_gaps()
ax.plot(numbers, shown, "o", color=plots.INK, ms=2.5, label="observed")
ax.set_yscale("log")
chapter.plot(
    "littlewood-verrall",
    fig,
    "The Littlewood–Verrall model of System 1",
    caption=f"The quantiles of each fitted Pareto distribution. The band covers {np.sum((low <= x) & (x <= high))} of the {n} times, and its upper edge is {high[0] / low[0]:.0f} times its lower one. Times of zero are drawn at a quarter of a second.",
    alt="Widely scattered times on a logarithmic axis, inside a band that rises with the failure number.",
    digits=2,
)

# %% [markdown]
r"""
Its AIC is well below that of the Goel–Okumoto model. The width of the band shows why any single
time says so little.

## The models of the papers

Each of the papers departs from the NHPP models by letting the intensity depend on more than the time.

| Paper | The failure intensity |
| --- | --- |
| Barraza, [on n-grams](../notebooks/barraza-ngram/index.md) and [in 2015](../notebooks/barraza-growth/index.md) | falls as time passes, and steps up at each failure. |
| [Brazenas and Valakevicius](../notebooks/brazenas/index.md) | is that of a renewal process, and correcting a fault takes time too. |
| [Ruggeri and Soyer](../notebooks/ruggeri/index.md) | jumps between hidden states, or rises when a repair introduces a fault. |

## Trend tests

Before fitting a growth model, we should ask whether there is any growth. Under an HPP the $n$
failure times are independent and uniform on $(0, T)$. Their standardised mean, the **Laplace
factor** $L$, is then nearly standard normal, and it is negative when the failures come early.

Real failures, however, occur in **clusters**. The times between them vary more than exponential
ones, and their counts are **overdispersed**, with a variance above the mean. $L$ counts a cluster
of five as five independent events, and so finds far too many trends. Lewis and Robinson (1974) correct it
by the coefficient of variation of the times between failures, their standard deviation $s$ over
their mean $\bar x$:

$$
\begin{aligned}
L &= \frac{\bar t - T/2}{T/\sqrt{12 n}}, \cr
LR &= \frac{L}{s/\bar x}.
\end{aligned}
$$

The **Lewis–Robinson statistic** $LR$ is nearly standard normal for any renewal process. A value
below $-1.96$ shows reliability growth, in a two-sided test at the 5% level.
"""

# %%
L = (t.mean() - T / 2) / (T / np.sqrt(12 * n))
LR = L / (x.std(ddof=1) / x.mean())
print(f"L = {L:.1f}, LR = {LR:.1f}")
assert np.isclose(LR, growth.lewis_robinson(data))

# %% [markdown]
r"""
## Judging predictions

A model that fits the past need not predict the future, as the four curves above show. So we judge it
on data that it has not seen, beside a simple **baseline** such as the HPP.

A prediction is a whole distribution. A **plug-in** prediction treats the estimated parameters as
known. A Bayesian one averages over their posterior, which gives the wider **posterior predictive
distribution**. Either yields a **prediction interval** for a future observation. That is not the
same as an interval for a parameter, which is called a **credible interval** if it is Bayesian and a
**confidence interval** otherwise.

In a **prequential** analysis (Dawid, 1984) the model predicts each time between failures from
the earlier ones. Its **log score** is the logarithm of the probability, or density, that it gave to
the outcome. The total score of one model less that of another is their **prequential log-likelihood
ratio**, in nats.

A model is **calibrated** if its probabilities are right. Its 90% prediction intervals then
**cover** 90% of the outcomes, and the probabilities $u_i$ that it gave to a value below the outcome
are uniform. The empirical distribution function of the $u_i$, the **u-plot**
(Abdel-Ghaly, Chan and Littlewood, 1986), then follows the diagonal.

A release manager looks further ahead than one failure. In a **rolling-origin backtest** we cut the
data at several times, the *origins*, and forecast the number of failures over a *horizon* from
each. The **weighted interval score** (Bracher et al., 2021) then charges each forecast for its
width and for its error. [The lab](lab.ipynb) uses the prequential score and the u-plot, and [the
last chapter](../notebooks/comparison/index.md) adds the backtest.

## How we judge a paper

An **exhibit** is a figure or table, and a **claim** is a printed number or a statement that can be
tested. Each claim and its tolerance are kept in `data/published/`. A notebook computes our value,
and code derives the verdict, which stands at the end of that notebook. A number or figure is
*reproduced*, *consistent* (within Monte Carlo or rounding error), *differs*, or is *unverifiable*.
A statement is *supported* if it passes a test that could have failed, *not rejected* if a test
merely finds nothing against it, *rejected*, or *undecided* if the data cannot tell. [The
scorecard](scorecard.md) has the rules, and the rarer labels.

Most notebooks write their method out in numpy, and check it against the faster version in our
library, `paperlib`, with an `assert`. The exhibits come from the library. The notebook's `chapter`
object loads the data, holds the paper's parameters in `chapter.inputs`, and publishes the exhibits
in the cells behind “Show the code”. In code, `gaps` are the times between failures, and
`positive_gaps()` counts a zero as a quarter of the resolution. `quiet` is the final failure-free
time, and `check=False` turns off a routine's own warnings.

We worked from the papers' text without their pictures. A figure is redrawn from its caption, its
parameters and its data, and checked against what the text says about it. We never claim that it
looks the same.

## Exercises

**1.** The power law has a closed-form estimate. Set the derivative of $\ell$ with respect to $c$ to
zero to find it, and compute it for System 1. Does it indicate reliability growth?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** With $a = n/T^c$, the part of $\ell$ that depends on $c$ is
$n \log c - c \sum_i \log(T/t_i)$. It is highest at $c = n / \sum_i \log(T/t_i)$. That is below 1
here, so the intensity falls.
"""

# %% tags=["solution"]
exponent = n / np.log(T / t).sum()
print(f"c = {exponent:.2f}")
by_paperlib = fit_nhpp(data, "power-law").mean_value(T / 2)
assert np.isclose(n / 2**exponent, by_paperlib, rtol=1e-3)

# %% [markdown]
"""
**2.** How much does the final failure-free time matter? Fit the Goel–Okumoto model to System 1 with
it and without it, and compare the reliability over the next hour.
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** Without it the same failures fall into a shorter time, so the program looks less
reliable than the evidence allows.
"""

# %% tags=["solution"]
for label, end in [("with", T), ("without", t[-1])]:
    Lambda = fit_nhpp(FailureLog(t, end), "goel-okumoto").mean_value
    print(f"{label}: {np.exp(Lambda(end) - Lambda(end + 3600)):.2f}")

# %% [markdown]
"""
**3.** Simulate 2,000 data sets of 100 independent Weibull times with shape 0.5. They cluster, but
have no trend. How often does each trend test find one at the 5% level?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** The Laplace test finds a false trend in over a third of them, because the coefficient
of variation of these times is about 2.2 and not 1. The Lewis–Robinson test stays near its level.
"""

# %% tags=["solution"]
samples = np.random.default_rng(0).weibull(0.5, (2000, 100))
for test in (growth.laplace_factor, growth.lewis_robinson):
    values = [test(FailureLog.from_gaps(sample)) for sample in samples]
    print(f"{test.__name__}: {np.mean(np.abs(values) > 1.96):.0%}")

# %% [markdown]
r"""
**4.** Show that the mean of a Littlewood–Verrall time is $\psi_i/(\alpha - 1)$ if $\alpha > 1$. Why
is that more than $\psi_i/\alpha$, the reciprocal of the mean hazard rate?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** The mean is the integral of $S_i$ from 0 to infinity, which is $\psi_i/(\alpha - 1)$.
It is also the mean of $1/\lambda_i$. Since $1/\lambda$ is convex, Jensen's inequality puts that above
the reciprocal of the mean: the rare low rates give very long times.
"""
