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
# When will the open bugs be fixed?

*This notebook is our addition.* Brazenas and Valakevicius model the correction of faults, but give no
application. An issue tracker records when each bug was reported and when it was closed, so it can
test both parts of their model: that correction times are phase-type, and that bugs wait in a queue
for one fixer.

**Result.** On real trackers, three phases predict correction times no better than a lognormal
distribution, and five predict them slightly better. The queue does not apply to them, because new
bugs overtake old ones. A model in which a bug's prospects depend on its age forecasts the backlog
far better, but it barely beats a simple rule, which expects the same proportion of the backlog to
be closed as in past periods.

The code runs on our synthetic Jira export. The evidence comes from [the trackers of 23 Apache
projects](../../book/data.md#apache-releases), which Vieira and colleagues collected. **Those data
do not ship with the book, so their results are stored, and the build does not recompute them.**
`python data/designs/backlogs.py FOLDER` does so from your own download. The data hold only bugs
that were fixed in the end, so the last section simulates those that never are.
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
from scipy import linalg, stats

from paperlib import FailureLog, read
from paperlib.forecast import forecast_backlog
from paperlib.forecast.counts.backtest import interval_score
from paperlib.forecast.release.backlog import closures_and_exposure
from paperlib.models import fit_durations
from paperlib.models.brazenas import single_fixer
from paperlib.paths import ROOT
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts.comparison import burn_down

chapter = Chapter("brazenas")

# %% [markdown]
r"""
## Are correction times phase-type?

Let $x_i$ be the time from the report of bug $i$ to its closure. For a bug that is still open we know
only that this time exceeds its age: it is *right-censored*. To leave such bugs out would drop the
slowest, and make correction look too quick.

The *Kaplan–Meier estimate* of the survival function $S(x)$, the probability of still being open at age
$x$, uses them without assuming a distribution. With $n_i$ the number of bugs that reached age $x_i$,

$$
\hat S(x) = \prod_{i \text{ closed},\ x_i \le x} \left(1 - \frac{1}{n_i}\right).
$$
"""

# %%
observed = read(ROOT / "data" / "synthetic" / "bugs.csv")
bugs = observed.bugs
order = np.lexsort((bugs.is_open, bugs.ages))
x = np.maximum(bugs.ages[order], 1 / 1440)  # in days, and at least a minute
is_open = bugs.is_open[order]

reached = np.arange(len(x), 0, -1)
kaplan_meier = np.cumprod(np.where(is_open, 1, 1 - 1 / reached))

censored = stats.CensoredData.right_censored(x, is_open)
assert np.isclose(kaplan_meier[-1], stats.ecdf(censored).sf.evaluate(x[-1]))
print(f"{len(x)} bugs, of which {is_open.sum()} are open")

# %% [markdown]
r"""
A distribution is fitted by maximum likelihood. A closed bug contributes the density at its age, and an
open one the survival function. For a phase-type distribution with initial vector $\pi$, generator $T$
and exit rates $t = -T\mathbf 1$, the log-likelihood is

$$
\ell = \sum_{i \text{ closed}} \log \pi e^{T x_i} t
     + \sum_{i \text{ open}} \log \pi e^{T x_i} \mathbf 1.
$$

The library maximises it by a gradient search from several starting points.
"""

# %%
fit = fit_durations(x, phases=3, seed=seed, censored=is_open)
pi, T = fit.distribution.initial, fit.distribution.generator

in_phase = np.array([pi @ linalg.expm(T * age) for age in x])
likelihoods = np.where(is_open, in_phase.sum(axis=1), in_phase @ -T.sum(axis=1))
assert np.isclose(np.log(likelihoods).sum(), fit.log_likelihood)

fits = {
    "three phases": fit.distribution,
    "lognormal": stats.lognorm(*stats.lognorm.fit(censored, floc=0)),
    "Weibull": stats.weibull_min(*stats.weibull_min.fit(censored, floc=0)),
}

# %% tags=["hide-input"]
fig, ax = plots.figure("Age of a bug (days)", "Probability of still being open")
ax.step(x, kaplan_meier, "-", where="post", c=plots.INK, label="Kaplan–Meier")
grid = np.geomspace(0.01, x[-1], 100)
for label, fitted in fits.items():
    ax.plot(grid, fitted.sf(grid), label=label)
ax.set(xscale="log", xlim=(0.01, 300), ylim=(0, 1.02))
chapter.plot(
    "correction-times",
    fig,
    "Three distributions for censored correction times (synthetic data)",
    caption="The example mixes lognormal times with duplicates, which are closed within a day, and with bugs that are never closed.",
    alt="A falling step curve with three smooth fits close to it.",
    digits=2,
)

# %% [markdown]
"""
More parameters always fit better, so the test is on bugs that a fit has not seen. In each Apache
project we fit every second bug and compute the log-likelihood of the others, and then swap the halves.
The lognormal distribution, a common choice for repair times, is the baseline.
"""

# %%
RECORDED = ROOT / "data" / "designs"
projects = pd.read_csv(RECORDED / "corrections.csv", index_col="project")
scores = projects[["exponential", "Weibull", "3 phases", "5 phases"]]
leads = scores.sub(projects["lognormal"], axis=0).div(projects["bugs"], axis=0)

# Each project counts once, since the bugs of one project are not independent.
over_lognormal = stats.ttest_1samp(leads, 0).confidence_interval(0.9)
over_weibull = leads["5 phases"] - leads["Weibull"]

# %% tags=["hide-input"]
table = {
    "Mean lead": leads.mean(),
    "5%": over_lognormal.low,
    "95%": over_lognormal.high,
    "Projects won, of 23": (leads > 0).sum(),
}
chapter.table(
    "correction-fits",
    pd.DataFrame(table).rename(str.capitalize).rename_axis("Distribution"),
    "Fits to the correction times of Apache projects, against the lognormal (stored)",
    caption="The lead is in held-out log-likelihood, in nats per bug, with its 90% confidence limits over projects.",
    formats={"Projects won, of 23": "d", "": ".3f"},
)
chapter.tell(
    """
    With the paper's three phases, a phase-type distribution predicts no better than the lognormal
    or the Weibull, which need two parameters to its five. Exponential times are far behind, as the
    authors expect. With five phases it beats the lognormal in {over_lognormal} projects, and the
    Weibull in {over_weibull}. More phases help because correction times run from minutes to years,
    and one phase covers only about a factor of ten. But five phases need nine parameters, which can
    overfit a small project: the worst loss is {worst:.2f} nats per bug, on {few} bugs.
    """,
    over_lognormal=(leads["5 phases"] > 0).sum(),
    over_weibull=(over_weibull > 0).sum(),
    worst=-leads["5 phases"].min(),
    few=projects["bugs"][leads["5 phases"].idxmin()],
)

# %% [markdown]
r"""
## Is it a queue?

In the paper one fixer takes the bugs in turn, so no bug is closed before an older one. To measure
this, take every pair of bugs that were open together, of which at least one is now closed, and ask how
often the newer was closed first. A queue gives 0, and a fixer who picks at random gives a half.
"""

# %%
A, D = bugs.reported, bugs.closed  # D is infinite for an open bug
together = (A[:, None] < A) & (D[:, None] > A)  # [older, newer]
newer_first = (together & (D[:, None] > D)).sum()
older_first = (together & (D[:, None] < D)).sum()
overtaking = newer_first / (newer_first + older_first)
assert np.isclose(overtaking, single_fixer.overtaking(bugs))

# %% tags=["hide-input"]
chapter.tell(
    """
    The synthetic example gives {example:.0%}. The median Apache project gives {overtaking:.0%}, and none is
    below {least:.0%}. So these trackers are further from a queue than a random order is: the longer a bug
    has been open, the less likely it is to be next.
    """,
    example=overtaking,
    overtaking=projects["overtaking"].median(),
    least=projects["overtaking"].min(),
)

# %% [markdown]
r"""
## Two forecasts of the backlog

How many of today's open bugs, the *backlog*, will be closed in the coming period?

**The single fixer.** A tracker's correction time includes waiting, but the paper's $b_i$ is the
fixer's working time alone. Put the reports $A_i$ and the closures $D_i$ each in order. [The
fixer](4-queue.ipynb) starts a bug once it has been reported and the previous one is closed, so the
working time is

$$
b_i = D_i - \max(D_{i-1}, A_i).
$$

New reports join the end of the queue, so the backlog is closed at the cumulative sums of further such
times, which we draw from those of the past.
"""

# %%
closures = np.sort(D[np.isfinite(D)])
b = closures - np.maximum(np.append(0, closures[:-1]), A[: len(closures)])
assert np.allclose(b, single_fixer.service_times(bugs))

rng = np.random.default_rng(seed)
in_turn = rng.choice(b, size=(4000, is_open.sum())).cumsum(axis=1)

# %% [markdown]
r"""
**By age.** Let each bug be closed at a *hazard rate* $h(a)$ that depends on its age $a$. We take $h$ to
be constant within bands of age that double in length. Its estimate in band $k$ is $d_k / e_k$: the
number of closures at those ages over the *exposure*, the total time that bugs spent at them. Old data
are discounted, because teams change. A bug of age $a$ is then closed within a period $s$ with
probability

$$
p(a) = 1 - \exp\left(-Z \int_a^{a + s} h(u)\, du\right).
$$

The factor $Z$, a *shared frailty*, is the team's pace in that period. It is the same for all bugs,
and $\log Z$ is normal with mean 0 and standard deviation 0.7. Without $Z$ the bugs would close
independently, and in a large backlog their variations would average out. The interval would then be
far too narrow.
"""

# %%
forecast = forecast_backlog(observed, seed)
edges = forecast.edges
d, e = closures_and_exposure(bugs, edges)
h = d / np.maximum(e, 1e-9)
H = np.append(0, np.cumsum(h * np.diff(edges)))  # the integral of h

period, ages = 28, x[is_open]
integrals = np.interp(ages + period, edges, H) - np.interp(ages, edges, H)
Z = rng.lognormal(0, 0.7, size=(4000, 1))
p = 1 - np.exp(-Z * integrals)
by_age = (rng.random(p.shape) < p).sum(axis=1)

assert abs(np.median(by_age) - forecast.fixed_quantiles(period, 0.5)) <= 1

# %% [markdown]
"""
The library also gives each band's rate a weak gamma prior, which is worth half an observed closure.
The prior mean is the previous band's rate, reduced in inverse proportion to age. That supplies a
rate for ages that no bug has reached yet.
"""

# %% tags=["hide-input"]
ahead = np.linspace(0, 90, 46)
left = forecast.burn_down(ahead, [0.05, 0.5, 0.95])
fig = burn_down(observed, ahead, left, 0.9)
queued = np.median((in_turn[..., None] > ahead).sum(axis=1), axis=0)
fig.axes[0].plot(
    bugs.now + ahead, queued, ":", color=plots.RED, label="single fixer, median"
)
chapter.plot(
    "backlog",
    fig,
    "Two forecasts of the open bugs (synthetic data)",
    caption="The single fixer closes old bugs at the team's average pace, and so soon reaches zero. The forecast by age slows down, because the bugs that remain are old and are rarely closed.",
    alt="The number of open bugs rises and falls. From today, a steep line reaches zero, while a band falls slowly.",
    digits=2,
)

# %% [markdown]
"""
## The test on real trackers

Every 182 days in each Apache project, if 10 bugs are open and 30 are closed, we forecast how many of the
open ones will be closed in the next 28 and 91 days. Each median and 90% prediction interval gets the
[weighted interval score](../comparison/4-test.ipynb) (WIS) on log(1 + count), for which lower is better.
Five projects never have enough open and closed bugs.

Two more methods take part. One is a single fixer with exponential times, at the last quarter's rate of
closures. The other is the strongest simple baseline that we found: it assumes no model, and draws the
proportion of the backlog that was closed in a past period of the same length.
"""

# %% tags=["hide-input"]
recorded = pd.read_csv(RECORDED / "backlogs.csv")
totals = recorded.groupby("method").sum(numeric_only=True)
means = totals.div(totals["forecasts"], axis=0)
sums = recorded.groupby(["project", "method"]).sum()
wis = (sums["score"] / sums["forecasts"]).unstack()
labels = {
    "single fixer": "Single fixer, past times",
    "recent rate": "Single fixer, recent rate",
    "proportions": "Past proportions",
    "age": "By age",
}
table = means.loc[list(labels), ["score", "covered", "error"]].rename(labels)
chapter.table(
    "backlog-test",
    table.set_axis(["WIS", "Coverage", "Bias"], axis=1).rename_axis("Method"),
    "Forecasts of the open bugs of Apache projects (stored)",
    caption=f"Over {totals['forecasts']['age']:.0f} forecasts in {len(wis)} projects. The bias is the mean error of the median on the scale of log(1 + count), so 0.69 means twice too many.",
    formats={"WIS": ".3f", "Coverage": ".0%", "Bias": ".2f"},
)
met = pd.read_csv(RECORDED / "closures.csv").groupby(["proportion", "level"])
half = met.sum(numeric_only=True).loc[0.5].eval("met / answers")
chapter.tell(
    """
    The simple baseline is about as good as the forecast by age, and better in {baseline_wins} of
    the {projects} projects. The forecast by age has a score of {backlog_score:.2f}, and covers
    {backlog_coverage:.0%} of the counts. We chose its frailty and its discounting on these data, so
    expect a little less elsewhere. Both versions of the single fixer predict too many closures, and
    each scores worse than the forecast by age in at least {fixer_loses} projects.

    An outlook uses the forecast by age, because it also gives dates. Its weakness is that it
    underrates the probability of a fast clear-up. The closures exceeded its 90% interval in
    {above:.0%} of the forecasts, and fell short of it in only {below:.0%}, where each should be 5%.
    Likewise, half of the backlog was closed before its 5% date in {early:.0%} of the cases.
    """,
    baseline_wins=(wis["proportions"] < wis["age"]).sum(),
    projects=len(wis),
    backlog_score=means["score"]["age"],
    backlog_coverage=means["covered"]["age"],
    fixer_loses=min(
        (wis[name] > wis["age"]).sum()
        for name in ("single fixer", "recent rate")
    ),
    early=half[0.05],
    above=means["above"]["age"],
    below=1 - means["covered"]["age"] - means["above"]["age"],
)

# %% [markdown]
"""
## Two cases that those data lack

The Apache data hold only bugs that were fixed in the end, and no true queue. So we simulate both: 300
reports in 700 days, with a forecast of the next 28. In the first tracker three bugs in ten are never
closed. The second is the paper's queue, with a fixer who is slightly too slow for the reports.
"""


# %%
def never_closed(A: np.ndarray) -> np.ndarray:
    D = A + rng.lognormal(2.5, 1.4, len(A))
    return np.where(rng.random(len(A)) < 0.3, np.inf, D)


def queue(A: np.ndarray) -> np.ndarray:
    D = [0.0]
    for reported, b in zip(A, 3 * rng.weibull(1.3, len(A)), strict=True):
        D.append(max(D[-1], reported) + b)
    return np.array(D[1:])


levels, rows = [0.05, 0.5, 0.95], []
for case, close in {"Never closed": never_closed, "A queue": queue}.items():
    for _ in range(40):
        A = np.sort(rng.uniform(0, 700, 300))
        D = close(A)
        past = FailureLog(A, 700, corrected=D).until(700)
        actual = ((D > 700) & (D <= 728)).sum()
        b = single_fixer.service_times(past.bugs)
        ends = rng.choice(b, (500, past.bugs.is_open.sum())).cumsum(axis=1)
        forecasts = {
            "single fixer": np.quantile((ends <= 28).sum(axis=1), levels),
            "by age": forecast_backlog(past, rng).fixed_quantiles(28, levels),
        }
        for method, (low, median, high) in forecasts.items():
            score = interval_score(actual, low, median, high)
            covered = low <= actual <= high
            rows.append([f"{case}: {method}", actual, median, covered, score])

# %% tags=["hide-input"]
columns = ["Case", "True count", "Forecast", "Coverage", "WIS"]
chapter.table(
    "backlog-simulated",
    pd.DataFrame(rows, columns=columns).groupby("Case", sort=False).mean(),
    "The two forecasts where the truth is known",
    caption="Means over 40 simulated trackers; the forecast is the median count of closures. The pace in them is steady, so the frailty makes the intervals by age wider than they need be.",
    formats={"Coverage": ".0%", "WIS": ".2f", "": ".1f"},
)

# %% [markdown]
"""
## What we learnt

The paper's model applies where work is really done in turn, as when one team clears a fixed list of
faults before a release. There it is the better forecast. It does not apply to an open tracker,
where many people work at once, new reports come first, and some bugs are never closed. Because some
are never closed, no date should be promised for the last open bug.

`paperlib outlook` gives [the forecast by age](../../book/guide/forecast.md#the-backlog) for your own export,
and `paperlib run brazenas --data` sets the single fixer beside it.
"""
