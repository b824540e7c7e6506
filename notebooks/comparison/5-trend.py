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
# Is reliability growing? A test that bursts do not fool

A release report opens with a verdict on the trend. How often is that verdict wrong?

The usual test is Laplace's. Under a constant rate the $n$ failure times up to $T$ are independent
and uniform, so their mean $\bar t$ gives a standard normal factor,

$$
L = \frac{\bar t - T/2}{T/\sqrt{12 n}},
$$

and $|L| > 1.96$ should happen to one steady log in twenty. But a burst of five failures is one
event, which the test counts as five. On a bursty log it is far too sure.

## Measuring the scatter

Our test takes the scatter from the log itself. Cut the log into ten equal bins; those of a counted
log end where its periods do. Bin $i$ has a share $d_i$ of the time and a count $y_i$, where a constant
rate expects $n d_i$. Square roots keep one large burst from ruling the result:

$$
z_i = \sqrt{y_i} + \sqrt{y_i + 1} - \sqrt{4 n d_i + 1}.
$$

Growth is fastest early, so we look for a slope against the logarithm of the bin's middle $u_i$, as a
share of the log. By least squares we fit

$$
z_i = \sqrt{d_i}\,\bigl[\alpha + \beta \log(u_i + 0.1)\bigr] + \text{noise},
$$

and give $\beta$ Student's $t$ test, with two degrees of freedom fewer than there are bins. The noise's
variance is taken as at least a quarter of a Poisson process's. A burst can straddle two bins, which
makes the test a little too eager, so it declares a trend at $p < 0.04$ and we state 5%.

## A rise and then a fall

A release's bug reports often rise, as more people use it, and then fall. The two halves cancel, so
the test above sees nothing, although the engineer's question is about the second half. We therefore
also cut the log into twenty bins, and fit a broken line with a change point at $c$:

$$
z_i = \sqrt{d_i}\,\bigl[\alpha + \beta_1 \min(u_i - c, 0) + \beta_2 \max(u_i - c, 0)\bigr] + \text{noise}.
$$

Least squares chooses $c$ among the bins' middles, except the first and the last two; a log needs six
bins for this. Each slope gets Student's $t$ test, with four degrees of freedom fewer than there are bins
and the same floor on the variance. Choosing $c$ flatters both slopes, so we ask much of them.
If $\beta_1 > 0 > \beta_2$, each at a one-sided $p < 0.005$, there is a *peak* at $c$, and
reliability is growing now. With the opposite signs there is a *trough*, and it is declining now; that
needs $p < 0.0001$, because a single long time between failures looks like a trough. Otherwise the
current trend is that of the whole log.

## How often is it wrong?

We simulate logs of 30 to 300 failures, of seven steady kinds, three with a trend and two with a peak.
A false alarm is a trend, a peak or a trough in a steady log.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
seed: int = 0
draws: int = 2000  # logs of each kind

# %% tags=["hide-input"]
from collections.abc import Callable

import numpy as np
import pandas as pd

from paperlib import FailureLog
from paperlib.errors import whole
from paperlib.failures import catalogue, counted_catalogue
from paperlib.forecast import trend_test
from paperlib.models import growth
from paperlib.publish.chapter import Chapter

chapter = Chapter("comparison")
real = [chapter.load(name) for name in catalogue()]
draws = whole("draws", draws, 1)

# %%
rng = np.random.default_rng(seed)


def poisson(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.exponential(size=n))


def shuffled(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.permutation(rng.choice(real).gaps))


def clusters(n: int) -> FailureLog:
    """Bursts of four failures on average, at random times."""
    starts = np.repeat(rng.random(n // 4), rng.geometric(1 / 4, n // 4))
    times = (starts + rng.exponential(0.003, len(starts))) % 1
    return FailureLog(np.sort(times), end=1)


def spells(n: int, length: int = 5) -> FailureLog:
    """Runs of gaps that are twenty times shorter than the others."""
    fast = (np.cumsum(rng.random(n) < 1 / length) + rng.integers(2)) % 2
    return FailureLog.from_gaps(rng.exponential(np.where(fast, 0.05, 1)))


def heavy_tails(n: int) -> FailureLog:
    return FailureLog.from_gaps(rng.lognormal(0, 1.5, n))


def counted(n: int, periods: int) -> FailureLog:
    """Each period's rate is exponential about the mean."""
    counts = np.zeros(periods)
    while not counts.any():
        counts = rng.poisson(rng.exponential(n / periods, periods))
    return FailureLog.from_counts(counts)


def changing(n: int, factor: float) -> FailureLog:
    """A Poisson process whose rate changes smoothly by this factor."""
    times = np.log1p(rng.random(n) * (factor - 1)) / np.log(factor)
    return FailureLog(np.sort(times), end=1)


def peaked(n: int, peak: float) -> FailureLog:
    """A Poisson process with a Rayleigh intensity, which peaks at this share of the log."""
    seen = -np.expm1(-1 / (2 * peak**2))
    times = peak * np.sqrt(-2 * np.log1p(-seen * rng.random(n)))
    return FailureLog(np.sort(times), end=1)


steady = {
    "Poisson": poisson,
    "a real log, shuffled": shuffled,
    "bursts": clusters,
    "fast and slow spells": spells,
    "lognormal gaps": heavy_tails,
    "overdispersed, 5 to 9 periods": lambda n: counted(n, rng.integers(5, 10)),
    "overdispersed, 10 to 60 periods": lambda n: counted(
        n, rng.integers(10, 61)
    ),
}
trending = {
    "falling to a half": lambda n: changing(n, 1 / 2),
    "falling to a fifth": lambda n: changing(n, 1 / 5),
    "rising threefold": lambda n: changing(n, 3),
    "a peak at 30% of the log": lambda n: peaked(n, 0.3),
    "a peak at 45% of the log": lambda n: peaked(n, 0.45),
}


# %%
def declared(make: Callable[[int], FailureLog]) -> dict[str, float]:
    """The share of simulated logs in which each test sees a trend."""
    sizes = np.exp(rng.uniform(np.log(30), np.log(300), draws)).astype(int)
    logs = [make(n) for n in sizes]
    trends = [trend_test(x) for x in logs]
    return {
        "Laplace": np.mean(
            [abs(growth.laplace_factor(x)) > 1.96 for x in logs]
        ),
        "Whole log": np.mean([t.verdict != "unclear" for t in trends]),
        "Peak or trough": np.mean([bool(t.peak or t.trough) for t in trends]),
        "Ours": np.mean([t.current != "unclear" for t in trends]),
    }


kinds = steady | trending
shares = pd.DataFrame({name: declared(make) for name, make in kinds.items()}).T

# %% tags=["hide-input"]
table = shares.rename_axis("Simulated log")
table.insert(0, "Trend", ["no"] * len(steady) + ["yes"] * len(trending))
error = np.sqrt(0.05 * 0.95 / draws)
chapter.table(
    "trend-errors",
    table,
    "How often each test declares a trend",
    caption="“Ours” is the share with a verdict from either of the two tests before it. "
    f"In {draws:,} logs of each kind. Near 5%, a share has a standard error of {error:.1%}.",
    formats=".1%",
)
false_alarms = shares.loc[list(steady)]
chapter.tell(
    """
    On steady logs our test is wrong {trend_error:.1%} of the time, and {trend_worst:.1%} on its worst
    kind; Laplace's is wrong up to {laplace_worst:.0%} of the time. Honesty has a price. Where the
    failures really are a Poisson process, Laplace's test finds a fall to a half in
    {laplace_power:.0%} of the logs and ours in {trend_power:.0%}. So "no clear trend" does not mean
    that there is none. With a peak at 30% of the log, Laplace's test also sees a trend more often,
    in {early_peak_laplace:.0%} of the logs, where ours finds the peak in {early_peak_power:.0%}. With a
    peak at 45% it sees one in only {late_peak_laplace:.0%}, and ours finds the peak in
    {late_peak_power:.0%}.
    """,
    trend_error=false_alarms["Ours"].mean(),
    trend_worst=false_alarms["Ours"].max(),
    laplace_worst=false_alarms["Laplace"].max(),
    laplace_power=shares.loc["falling to a half", "Laplace"],
    trend_power=shares.loc["falling to a half", "Ours"],
    early_peak_laplace=shares.loc["a peak at 30% of the log", "Laplace"],
    late_peak_laplace=shares.loc["a peak at 45% of the log", "Laplace"],
    early_peak_power=shares.loc["a peak at 30% of the log", "Peak or trough"],
    late_peak_power=shares.loc["a peak at 45% of the log", "Peak or trough"],
)

# %% [markdown]
"""
## The real logs

We chose the number of bins, the square roots and the 0.1 from eighteen variants, after seeing their
error rates on such simulations and their verdicts on these logs. System 40 only just gets its
verdict, so it is no independent evidence of the test's power. The broken line's bins and cutoffs were
chosen in the same way, from about thirty variants.
"""

# %%
trends = {log.name: trend_test(log) for log in real}

# %% tags=["hide-input"]
table = {
    "Laplace factor": [growth.laplace_factor(log) for log in real],
    "Our t": [trend.statistic for trend in trends.values()],
    "p": [
        f"{trend.p_value:.3f}" if trend.p_value >= 0.001 else "under 0.001"
        for trend in trends.values()
    ],
    "Whole log": [trend.verdict for trend in trends.values()],
    "Now": [trend.current for trend in trends.values()],
}
chapter.table(
    "trends",
    pd.DataFrame(table, pd.Index(trends, name="Log")),
    "The trend of each log of gaps",
    caption="Negative values mean that failures thin out. The last column allows for a peak.",
    formats=".1f",
)

# %% [markdown]
"""
The five components of Tomcat are releases in the field, with their bug reports counted by month.
"""

# %%
releases = [
    chapter.load(name) for name in counted_catalogue() if "tomcat" in name
]
turns = {log.name: trend_test(log) for log in releases}

# %% tags=["hide-input"]
table = {
    "Days": [log.end for log in releases],
    "Whole log": [trend.verdict for trend in turns.values()],
    "Peak (day)": [trend.peak for trend in turns.values()],
    "Now": [trend.current for trend in turns.values()],
}
chapter.table(
    "peaks",
    pd.DataFrame(table, pd.Index(turns, name="Log")),
    "The trend of each Tomcat component, over its whole record and now",
    caption="A peak is the middle of one of twenty bins, and is no more exact than that.",
    formats=",.0f",
)

# %% [markdown]
"""
## Exercises

**1.** No test can tell a trend from a spell that lasts a good part of the log. Make the spells
twenty gaps long. How often is each test wrong now?
"""

# %% tags=["solution"]
long_spells = declared(lambda n: spells(n, length=20))
chapter.tell(
    "Ours is wrong {long_ours:.0%} of the time and Laplace's {long_laplace:.0%}. The stated 5% holds "
    "only for bursts that are short beside a tenth of the log.",
    long_ours=long_spells["Ours"],
    long_laplace=long_spells["Laplace"],
)
