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
# Is reliability growing? Three trend tests

A release report opens with a verdict on the trend. How often is such a verdict a false alarm, and
how often does it miss a real trend?

**Result.** The usual Laplace test raises far too many false alarms when failures cluster. The
standard remedy, the Lewis–Robinson test, raises far fewer, but still too many when short times come
in runs. Our test averages its statistic with one from a regression on counts. It finds slightly
fewer monotone trends, raises fewer false alarms in the worst case, and also detects an intensity
that rises and then falls.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0
draws: int = 2000  # simulated data sets of each kind

# %%
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.errors import whole
from paperlib.failures import catalogue, counted_catalogue
from paperlib.forecast import trend_test
from paperlib.models import growth
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")

# %% [markdown]
r"""
## Three tests

[The opening chapter](../../book/primer.ipynb#trend-tests) derives and codes the Laplace test, whose
null hypothesis is a homogeneous Poisson process (HPP), and the Lewis–Robinson test (Lewis and
Robinson, 1974), which allows any renewal process. For grouped data we divide the Laplace factor by
the square root of Pearson's dispersion index, the variance of the counts over their mean.

Lewis–Robinson assumes that the times are independent. If short ones come in runs, it can mistake
such a run for a trend. Our test therefore adds a regression, which estimates the overdispersion
from counts. Cut the data into ten equal bins, or for grouped data at the nearest ends of periods.
Bin $i$ has a proportion $d_i$ of the time and a count $y_i$, where an HPP expects $n d_i$. The
*Freeman–Tukey deviate* keeps one large cluster from ruling the result:

$$
z_i = \sqrt{y_i} + \sqrt{y_i + 1} - \sqrt{4 n d_i + 1}.
$$

Growth is fastest early, so we regress on the logarithm of the bin's midpoint $u_i$, as a fraction
of $T$:

$$
z_i = \sqrt{d_i}\,\bigl[\alpha + \beta \log(u_i + 0.1)\bigr] + \text{noise}.
$$

The slope $\beta$ gets Student's $t$ test, with two degrees of freedom fewer than there are bins, as
usual. The residual variance is 1 for an HPP. We never let its estimate fall below ¼, so that counts
which happen to lie near the line cannot give a huge $t$.

The regression alone is weak, since it has only eight degrees of freedom. So we turn its $t$ into
the standard normal score that has the same p-value, and take the mean of that and the
Lewis–Robinson statistic. The mean of two standard normal variables has a variance of at most 1,
however they are correlated, so comparing it with the standard normal distribution errs towards
fewer false alarms. With fewer than ten periods the regression stands alone, because a steep trend
then inflates the dispersion index and so hides itself from Lewis–Robinson.
"""

# %%
real = [chapter.load(name) for name in catalogue()]
data = real[1]  # System 1

edges = np.linspace(0, 1, 11)
y = np.diff(data.count(edges[1:] * data.end), prepend=0)
d, u = np.diff(edges), edges[1:] - 0.05
z = np.sqrt(y) + np.sqrt(y + 1) - np.sqrt(4 * len(data) * d + 1)
line = stats.linregress(np.log(u + 0.1), z)  # equal bins need no weights
t = line.slope / line.stderr
score = (stats.norm.ppf(stats.t.cdf(t, 8)) + growth.lewis_robinson(data)) / 2
print(f"{data.name}: t = {t:.1f}, mean normal score = {score:.1f}")
assert np.isclose(2 * stats.norm.sf(abs(score)) / trend_test(data).p_value, 1)

# %% [markdown]
r"""
A release's failure reports often rise and then fall, and the two halves cancel in any test of a
monotone trend. We therefore also fit a broken line to the deviates of twenty bins. If both its rise
and its fall are significant at 0.5%, there is a *peak*, and reliability is growing now. [The
guide](../../book/guide/forecast.md#the-answers) describes two rarer cases, a trough and a late
reversal.

## Size and power

The *size* of a test is its probability of a false alarm, and its *power* is the probability of
finding a real trend. We estimate both on the same simulated data sets, of 30 to 300 failures. Seven
kinds have no trend.

| Kind | How it is made |
| --- | --- |
| HPP; lognormal renewal | The times between failures are independent, and exponential or lognormal. |
| real data, shuffled | The times of one of the seventeen data sets are put in a random order. |
| clusters | Groups of four failures on average start at uniform times. |
| two hidden states | The hazard rate switches between two values, one twenty times the other, every five failures on average. |
| counts (two kinds) | Each period's count is Poisson, with its own exponentially distributed mean. |
"""

# %% tags=["hide-input"]
rng = np.random.default_rng(seed)
draws = whole("draws", draws, 1000)  # fewer could not tell the tests apart


def poisson(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.exponential(size=n))


def shuffled(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.permutation(rng.choice(real).gaps))


def lognormal(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.lognormal(0, 1.5, n))


def clustered(n: int) -> FailureLog:
    """Clusters of four failures on average, at uniform times."""
    starts = np.repeat(rng.random(n // 4), rng.geometric(1 / 4, n // 4))
    times = (starts + rng.exponential(0.003, len(starts))) % 1
    return FailureLog(np.sort(times), end=1)


def switching(n: int, sojourn: int = 5) -> FailureLog:
    """Two hidden states, one of which has twenty times the hazard rate."""
    fast = (np.cumsum(rng.random(n) < 1 / sojourn) + rng.integers(2)) % 2
    return FailureLog.from_gaps(rng.exponential(np.where(fast, 0.05, 1)))


def grouped(n: int, periods: int) -> FailureLog:
    """Overdispersed counts: each period's intensity is exponential."""
    counts = np.zeros(periods)
    while np.ptp(counts) == 0:
        counts = rng.poisson(rng.exponential(n / periods, periods))
    return FailureLog.from_counts(counts)


stationary = {
    "HPP": poisson,
    "real data, shuffled": shuffled,
    "lognormal renewal": lognormal,
    "clusters": clustered,
    "two hidden states": switching,
    "counts, 5 to 9 periods": lambda n: grouped(n, rng.integers(5, 10)),
    "counts, 10 to 60 periods": lambda n: grouped(n, rng.integers(10, 61)),
}

# %% [markdown]
"""
To add a trend, we warp the time axis so that the intensity changes exponentially. To add a peak, we
draw the failure times from a Rayleigh density.
"""


# %% tags=["hide-input"]
def changing(data: FailureLog, factor: float) -> FailureLog:
    """The intensity changes by this factor from the start to the end."""
    times = np.log1p(data.times / data.end * (factor - 1)) / np.log(factor)
    return FailureLog(times, end=1 if data.quiet else times[-1])


def peaked(n: int, peak: float) -> FailureLog:
    """An NHPP whose intensity peaks at this fraction of the time."""
    seen = -np.expm1(-1 / (2 * peak**2))
    times = peak * np.sqrt(-2 * np.log1p(-seen * rng.random(n)))
    return FailureLog(np.sort(times), end=1)


monotone = {
    "NHPP falling to a half": lambda n: changing(poisson(n), 1 / 2),
    "NHPP falling to a fifth": lambda n: changing(poisson(n), 1 / 5),
    "NHPP rising threefold": lambda n: changing(poisson(n), 3),
    "clusters falling to a fifth": lambda n: changing(clustered(n), 1 / 5),
}
peaks = {
    "a peak at 30% of the time": lambda n: peaked(n, 0.3),
    "a peak at 45% of the time": lambda n: peaked(n, 0.45),
}


# %%
def rejection_rates(simulate: Callable[[int], FailureLog]) -> pd.Series:
    rejects = []
    for n in np.exp(rng.uniform(np.log(30), np.log(300), draws)).astype(int):
        data = simulate(n)
        ours = trend_test(data)
        rejects.append(
            {
                "Laplace": abs(growth.laplace_factor(data)) > 1.96,
                "Lewis–Robinson": abs(growth.lewis_robinson(data)) > 1.96,
                "Ours": ours.verdict != "unclear",
                "Ours, with the peak": ours.current != "unclear",
            }
        )
    return pd.DataFrame(rejects).mean()


kinds = stationary | monotone | peaks
rates = pd.DataFrame({name: rejection_rates(kinds[name]) for name in kinds}).T
size, power = rates.loc[list(stationary)], rates.loc[list(monotone)]
summary = {
    "mean size": size.mean(),
    "worst size": size.max(),
    "mean power": power.mean(),
}
print(pd.DataFrame(summary).round(3))

# %% tags=["hide-input"]
table = rates.rename_axis("Simulated data")
table.insert(
    0, "Measures", ["size" if name in stationary else "power" for name in kinds]
)
error = np.sqrt(0.05 * 0.95 / draws)
chapter.table(
    "trend-errors",
    table,
    "The size and power of the trend tests",
    caption=f"The proportion of {draws:,} data sets in which each test declares a trend; near 5% its standard error is {error:.1%}. The last column also counts a peak, a trough or a reversal, as a release report does.",
    formats=".1%",
)
chapter.tell(
    """
    On average over the seven stationary processes, the size is {laplace_size:.0%} for the Laplace test,
    {lewis_size:.1%} for Lewis–Robinson and {trend_error:.1%} for ours with its search for a peak. In
    each test's worst case it is {laplace_worst:.0%}, {lewis_worst:.0%} and {trend_worst:.1%}. On average
    over the four monotone trends, Lewis–Robinson has a power of {lewis_power:.0%} and ours
    {trend_power:.0%}. So “no clear trend” in a report does not mean that there is none. With a
    peak near the middle, ours has a power of {late_peak_power:.0%} and Lewis–Robinson {late_peak_lewis:.0%}.
    """,
    laplace_size=size["Laplace"].mean(),
    lewis_size=size["Lewis–Robinson"].mean(),
    trend_error=size["Ours, with the peak"].mean(),
    laplace_worst=size["Laplace"].max(),
    lewis_worst=size["Lewis–Robinson"].max(),
    trend_worst=size["Ours, with the peak"].max(),
    lewis_power=power["Lewis–Robinson"].mean(),
    trend_power=power["Ours, with the peak"].mean(),
    late_peak_power=rates.iloc[-1]["Ours, with the peak"],
    late_peak_lewis=rates.iloc[-1]["Lewis–Robinson"],
)

# %% [markdown]
"""
## The real data

We chose our test's settings from about fifty variants, after seeing their error rates in such
simulations and their verdicts on the data below. That favours it in the table above, and these
verdicts are no independent evidence for it.
"""

# %%
trends = {data.name: trend_test(data) for data in real}
tomcat = [name for name in counted_catalogue() if "tomcat" in name]
releases = [chapter.load(name) for name in tomcat]
turns = {data.name: trend_test(data) for data in releases}

# %% tags=["hide-input"]
table = {
    "Laplace": [growth.laplace_factor(data) for data in real],
    "Lewis–Robinson": [growth.lewis_robinson(data) for data in real],
    "Regression t": [trend.statistic for trend in trends.values()],
    "Our p-value": [
        f"{trend.p_value:.3f}" if trend.p_value >= 0.001 else "under 0.001"
        for trend in trends.values()
    ],
    "Overall": [trend.verdict for trend in trends.values()],
    "Now": [trend.current for trend in trends.values()],
}
chapter.table(
    "trends",
    pd.DataFrame(table, pd.Index(trends, name="Data set")),
    "The trend of reliability in each data set of failure times",
    caption="A negative statistic points to growth. The last two columns are our verdicts on reliability, without and with the search for a peak. A data set with no overall trend is growing now if its intensity peaked and has since fallen.",
    formats=".1f",
)
table = {
    "Days": [data.end for data in releases],
    "Overall": [trend.verdict for trend in turns.values()],
    "Peak (day)": [trend.peak for trend in turns.values()],
    "Now": [trend.current for trend in turns.values()],
}
chapter.table(
    "peaks",
    pd.DataFrame(table, pd.Index(turns, name="Data set")),
    "The trend of reliability in five components of Tomcat",
    caption="These are releases in the field, with monthly failure counts. A peak is the midpoint of one of twenty bins, and is no more exact than that.",
    formats=",.0f",
)

# %% [markdown]
"""
## What we learnt

Do not use the Laplace test on software failures without checking their dispersion. If the times
between failures are independent and the trend is monotone, use Lewis–Robinson, as we do to judge
the papers' statements of growth. A release report uses our test because it can assume neither, and
pays for that with a little power.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "laplace-size": size["Laplace"].mean(),
        "trend-size": size["Ours, with the peak"].mean(),
        "trend-power": (
            power["Ours, with the peak"] - power["Lewis–Robinson"]
        ).mean(),
    }
)

# %% [markdown]
"""
## Exercise

Let the hidden states last twenty failures on average. What is the size of each test now?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** All are too large. No test can tell a trend from a sojourn that lasts a good part of
the data, so our 5% holds only for clusters that are short beside a tenth of the time.
"""

# %% tags=["solution"]
print(rejection_rates(lambda n: switching(n, sojourn=20)).round(2).to_string())
