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
# The NTDS data and Table A.1

The second example of Barraza (2015) is the first 31 failures of the Naval Tactical Data System
(NTDS; Jelinski and Moranda, 1972): 26 from its development (“production”) phase and 5 from its test
phase. Table A.1 lists a simulated time between failures beside each real one, and the paper says
that the simulation uses only the start of the project. Why, then, does the column jump exactly
where the real times do?

**Result.** Every entry was computed from the observed time of its own failure, so the column is no
forecast. A true forecast from two failures covers the data, but is too vague to plan by.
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

from paperlib.failures import catalogue
from paperlib.models import GIG, BirthProcess
from paperlib.models.barraza import birth, hypotheses, inference
from paperlib.models.barraza.mazzuchi_soyer import MODEL_I, MODEL_II
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## Inverting the column

[Eq. (11)](3-waiting.ipynb) puts the mean time between failures at $t/m(r)$. Suppose that entry $i$
is $t_i/m(r_i)$, where $t_i$ is the *observed* time of failure $i$, and $r_i$ is the count that the
simulation had reached by then, with the paper's $\alpha = 1$, $\beta = 0.1$ and $\mu = 9$. Since
$m$ increases, we can solve for $r_i$. If the supposition is right, $t_i$ divided by the entry must
equal $m$ at a whole number.
"""

# %%
ntds = chapter.load("ntds").first(31)
prior = GIG(**chapter.inputs["ntds"])
process = BirthProcess.after(ntds, prior)

printed = pd.Series(chapter.printed("simulation"))  # for failures 3 to 31
t = ntds.times[2:]
implied = t / printed.to_numpy()
m = prior.posterior_mean(np.arange(1000))
counts = np.abs(np.log(m / implied[:, None])).argmin(axis=1)  # the nearest m(r)
assert np.all(counts == inference.recover_counts(prior, t, printed))

print(prior)
print("t / entry:", implied[:5].round(4))
print("m(r):     ", m[counts[:5]].round(4))
print("r:        ", counts[:5])

# %% [markdown]
"""
The first five agree to five digits: the simulated path had seven failures by the time that NTDS had
three. If the counts are a path of the model, they should also be about as probable as other paths
that are read at the same times.
"""

# %%
inverted = pd.Series(birth.mtbf(prior, counts, t), printed.index)
matched = np.sum(np.abs(inverted / printed - 1) < 1e-5)

paths = process.next_failures(150, paths=4000, seed=seed)
all_counts = np.vstack([counts, *(2 + path.searchsorted(t) for path in paths)])
log_p = inference.path_log_probability(process, t, all_counts)

# %% tags=["hide-input"]
chapter.tell(
    """
    Whole numbers from {first_count} to {last_count} give {matched} of the 29 entries to five digits,
    where the next whole number would be off by at least {spacing:.1%}. The counts never fall, and
    {rarer:.0%} of the model's paths are less probable than they are. The real total of 31 suits the prior, but
    so would any from {fewest} to {most}.
    """,
    first_count=counts[0],
    last_count=counts[-1],
    matched=matched,
    spacing=(prior.posterior_mean(counts + 1) / m[counts] - 1).min(),
    rarer=np.mean(log_p[1:] < log_p[0]),
    fewest=process.band(ntds.end)[0],
    most=process.band(ntds.end)[2],
)

# %% [markdown]
"""
So the column jumps because a long real time between failures moves $t_i$ far on. The author may
well have read his path at the observed times simply to line the rows up.

Could a path that knows only the start jump at the same rows? We simulate 20,000 columns, each read
at its own failure times. In each we rank the 28 increments, and sum the ranks at the four rows that
the paper names: 22, 24, 27 and 31.
"""

# %%
own_times = process.next_failures(29, paths=20_000, seed=seed)
own_columns = birth.mtbf(prior, printed.index, own_times)

named_rows = np.array([22, 24, 27, 31])
increments = np.diff(np.vstack([inverted, own_columns]))  # to rows 4, 5, ...
rank_sums = stats.rankdata(increments, axis=1)[:, named_rows - 4].sum(axis=1)
jumps_p = hypotheses.p_value(rank_sums[0], rank_sums[1:])
print(f"p-value of so high a rank sum: {jumps_p:.3f}")

# %% [markdown]
r"""
## A forecast with transferred priors

Even a path from two failures is no forecast, because the paper chose $\mu = 9$ to fit the total of
these same data. The paper's own remedy is to *transfer* the prior of a similar project. None of
Musa's sixteen data sets is known to resemble NTDS, so we estimate a prior from each by maximum
likelihood, as in [the next notebook](6-priors.ipynb), and mix the sixteen forecasts with equal
weights. The unit of time does not matter to the model, so all that the forecast knows of NTDS is
that its second failure came on day 21.
"""

# %%
others = [chapter.load(name) for name in catalogue() if name != "ntds"]
transferred = [inference.fit_prior(data).prior for data in others]

forecast = inference.transferred_gaps(transferred, process.start, 29, seed=seed)
final_day = process.start + forecast.sum(axis=1)
low, median, high = np.quantile(forecast, [0.025, 0.5, 0.975], axis=0)

# %% tags=["hide-input"]
actual = pd.Series(ntds.gaps, range(1, 32))
soonest, latest = np.quantile(final_day, [0.025, 0.975])
chapter.tell(
    """
    The forecast's 95% prediction intervals cover {covered} of the 29 times between failures. But the times add
    up, and its interval for the *date* of failure 31 runs from day {soonest:~2} to day {latest:~1}; the failure came
    on day {final:.0f}.
    """,
    covered=actual[printed.index].between(low, high).sum(),
    soonest=soonest,
    latest=latest,
    final=ntds.end,
)

# %% [markdown]
"""
## The figure and the table

[Models I and II](4-lindley.ipynb) cover only the production phase. For Model II we give both our
reconstruction of the printed column and Lindley's approximation in full.
"""

# %%
before = {i: ntds.gaps[: i - 1] for i in range(3, 27)}
one = pd.Series({i: MODEL_I.expand(x).mean for i, x in before.items()})
two = pd.Series({i: MODEL_II.expand(x).mean for i, x in before.items()})
rebuilt = pd.Series({i: MODEL_II.reconstruct(x) for i, x in before.items()})

# %% tags=["hide-input"]
fig, (top, bottom) = plots.figure(
    "Failure number",
    "Time between failures (days)",
    rows=2,
    size=(6.2, 6.4),
    sharex=True,
)
columns = [
    ("simulation", "simulation", inverted, plots.BLUE, "-", (23, 45)),
    ("Model I", "model-1", one, plots.RED, "--", (21.5, 3.4)),
    ("Model II", "model-2", rebuilt, plots.GREEN, "-.", (5.5, 15)),
]
for label, claim, ours, color, dash, place in columns:
    top.plot(ours, dash, color=color, label=f"_{label}, ours")
    top.plot(
        pd.Series(chapter.printed(claim)).sort_index(),
        "o",
        color=color,
        mfc="none",
        label=f"_{label}, printed",
    )
    top.annotate(label, place, color=color, ha="center")
rows = printed.index
tuned = np.median(np.diff(own_times, prepend=process.start), axis=0)
plots.band(bottom, rows, low, high, "_95% prediction band", plots.PURPLE)
bottom.plot(rows, median, color=plots.PURPLE, label="_transferred priors")
bottom.plot(rows, tuned, "--", color=plots.BLUE, label="_the paper's prior")
bottom.annotate("transferred priors", (9, 25), color=plots.PURPLE, ha="center")
bottom.annotate("the paper's prior", (6, 0.6), color=plots.BLUE, ha="center")
for ax, title in [
    (top, "The paper's columns"),
    (bottom, "Forecasts from the first two failures"),
]:
    ax.plot(actual, ".", color=plots.INK, label="observed")
    ax.set(yscale="log", title=title)
chapter.plot(
    "fig4",
    fig,
    "Times between failures of NTDS",
    caption="Above, the paper's figure, with our values as lines (for Model II, the reconstruction) and the printed ones as circles. Black dots are the observed times. Below, our addition: median forecasts, and the 95% prediction band of the transferred priors. A true forecast cannot follow the jumps.",
    alt="Above, observed times as points and a simulated line that jumps at the long ones. Below, the same points with two smooth medians and a band that spans several powers of ten.",
    digits=3,
)
table = {
    "Actual": actual,
    "Day": actual.cumsum(),
    "Simulation, paper": printed,
    "Simulation (inverted)": inverted,
    "Count": pd.Series(counts, rows),
    "Forecast (median)": pd.Series(median, rows),
    "Model I": one,
    "Model II, paper": pd.Series(chapter.printed("model-2")),
    "Model II, rebuilt": rebuilt,
    "Model II, in full": two,
}
chapter.table(
    "table-a1",
    pd.DataFrame(table).rename_axis("Failure"),
    "Actual and predicted times between failures of NTDS",
    caption="In days. The inverted simulation rebuilds the paper's simulation from the day on which each failure was observed, which no forecast could know. It divides that day by m at a whole count, which we recover from the printed column. The forecast uses the transferred priors. The rebuilt Model II leaves out one term of Lindley's approximation, which is a conjecture about a paper that we have not read.",
    formats={
        "Actual": ".0f",
        "Day": ".0f",
        "Simulation, paper": ".6g",
        "Count": ".0f",
        "Simulation (inverted)": ".6g",
        "Forecast (median)": ".1f",
        "": ".2f",
    },
)

# %% [markdown]
"""
## What we learnt

A random column can sometimes be checked, by inverting the formula behind it. Here that shows that
the agreement with the data comes from the data. Two failures only set the scale of time, and
without a well-chosen prior they say little about the thirty-first. [A later
notebook](7-two-failures.ipynb) repeats this forecast on all seventeen data sets.
"""

# %% tags=["hide-input"]
chapter.claims({"actual": actual, "simulation": inverted})
total = process.count_pmf(ntds.end)
excess = inverted - actual
chapter.claims(
    {
        "start-only": matched,
        "leaps": jumps_p,
        "total": min(total[:32].sum(), total[31:].sum()),
        "coincides": excess[[10, 21]].abs().max(),
        "overestimates": (excess > 0).sum(),
        "monotone": max(0, -inverted.pct_change().min()),
        "perplexity": None,
    }
)

# %% [markdown]
r"""
## Exercise

How much does the choice $\mu = 9$ matter? Find the mean of the 31st time between failures for
$\mu$ = 7, 9 and 12.
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** [The mean time to the next failure](3-waiting.ipynb) is $t/(m-1)$, so each failure
multiplies the expected time by $m/(m-1)$. A small change in $m$ is therefore compounded 29 times.
"""

# %% tags=["solution"]
for mu in (7, 9, 12):
    m = GIG(1, 0.1, mu).posterior_mean(np.arange(2, 31))
    mean_times = process.start * np.cumprod(m / (m - 1))
    print(f"μ = {mu}: {mean_times[-1] - mean_times[-2]:.0f} days")
