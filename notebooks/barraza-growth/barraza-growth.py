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

# %% [markdown] tags=["paper"]
"""
# Growth from two failures

Can the first two failures of a project foretell the rest? {cite:t}`barraza2015` turns the estimator
of [the last chapter](../barraza-ngram/barraza-ngram.ipynb) into a reliability growth model, and
uses it to predict failure curves and the time between failures.

```{admonition} Verdict
:class: tip
**The model is sound and its table can be rebuilt, but the table is not a forecast.** We recover
all {glue:text}`matched` simulated entries of Table A.1 to the last digit, and each of them uses the
*observed* time of its failure. Mazzuchi and Soyer's Model I is reproduced to every digit too; their
Model II is not, by about a day. On SS1A the paper's prior fits worse than a constant rate does.
```

<!-- generated: tally barraza-growth -->

Our copy has no pictures, so each figure is rebuilt from its caption and checked against the text.
"""

# %% [markdown] tags=["rerun"]
"""
# Barraza's growth model on {glue:text}`name`

The log stays inside the model's 95% band {glue:text}`inside` of the time. The model's
log-likelihood is {glue:text}`advantage` against that of a constant rate; above zero is better.
At the last failure it puts the mean time to the next at {glue:text}`last_mtbf` {glue:text}`unit`.
{glue:text}`origin`

<!-- generated: inputs barraza-growth -->
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "ss1a"  # a bundled log, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own log, and a fitted one for any other
beta: float | None = None
mu: float | None = None
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from scipy import stats

from paperlib.failures import catalogue
from paperlib.models import GIG, BirthProcess, birth, birth_inference, fit_prior
from paperlib.models.growth import laplace_factor
from paperlib.models.mazzuchi_soyer import MODEL_I, MODEL_II, MazzuchiSoyer
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")
log = chapter.load(data)
picked = chapter.inputs["ss1a"] if data == "ss1a" else {}
beta = picked.get("beta") if beta is None else beta
mu = picked.get("mu") if mu is None else mu

# %% [markdown]
r"""
## The model

Cut time into ticks so short that each holds at most one failure. After $r$ failures, tick $n$
brings another with probability

$$
\theta = \frac{m(r)}{n},
$$

where $m(r)$ is the mean of a generalised inverse Gaussian prior with parameters
$(\alpha, \beta, \mu)$, updated by a Poisson count of $r$.

As the ticks shrink, the process becomes a pure birth process with rate $m(r)$ in the time
$\log t$. The chance of no failure from $s$ to $t$ is then $(s/t)^{m(r)}$, and the distribution of
the count follows without simulation. Only ratios of times enter, so the unit does not matter.
"""

# %%
fit = fit_prior(log, alpha, beta, mu)  # fits only what is not given
prior = fit.prior
process = BirthProcess.after(log, prior, failures=2)
times, most = np.linspace(process.start, log.end, 200), 4 * len(log) + 100

path = process.next_failures(most, seed=seed)[0]
band = process.band(times, most)
inside, _ = process.share_inside(log, seed)

# %% tags=["hide-input"]
chapter.plot(
    "fig1",
    plots.path_in_band(log, path, times, band),
    f"Observed and simulated failures of {log.name}",
    caption=f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}. The band holds 95% of "
    "the model's paths at each time."
    + f" It is cut off at {most + 2} failures."
    * bool(band.max() > most),
    alt=f"The observed curve, one simulated curve and a band that widens to {band[0, -1]}–{band[2, -1]} failures.",
)
advantage = fit.log_likelihood - birth_inference.constant_rate_log_likelihood(
    log
)
origin = (
    "The prior's parameters were given."
    if beta and mu
    else "The prior was fitted to this same log, so this is no forecast."
)
if fit.boundary:
    origin += (
        f" The likelihood has no maximum: it rises towards {fit.boundary}."
    )
chapter.say(name=log.name, unit=log.unit, failures=len(log), origin=origin)
chapter.say(".0%", inside=inside)
chapter.say("+.1f", advantage=advantage)

# %% [markdown] tags=["paper"]
"""
At the last failure the model expects {glue:text}`mean` failures, give or take {glue:text}`sd`;
{glue:text}`failures` came. The log is inside the band {glue:text}`inside` of the time, and below it
early on. With so wide a band, how well a single path fits is mostly a matter of the seed.

A constant rate does better: its log-likelihood is higher by {glue:text}`deficit`, and still by
{glue:text}`best_deficit` if we give the model its best β and μ. SS1A shows too little growth to
tell growth models apart.

### Three ways to the same count

The paper's Algorithm 1 tosses a coin at every tick, {glue:text}`ticks` times for this figure.
We can jump from failure to failure instead: θ only falls in between, so we draw a geometric jump
at the current θ and thin it. This has exactly the same law, even on a clock as coarse as the one
below, and is [thousands of times faster](../../book/speed.md).
"""

# %% tags=["paper"]
coarse = BirthProcess(prior, start=100, failures=2)
by_tick = [
    2 + len(p)
    for p in coarse.simulate(1000, paths=4000, seed=seed, every_tick=True)
]
by_jump = [2 + len(p) for p in coarse.simulate(1000, paths=4000, seed=seed + 1)]
exact = coarse.count_pmf(1000)

# %% tags=["paper", "hide-input"]
pmf = process.count_pmf(log.times[-1])
count, limit = (
    stats.rv_discrete(values=(np.arange(len(p)), p)) for p in (pmf, exact)
)
chapter.table(
    "simulators",
    pd.DataFrame(
        [[np.mean(c), np.std(c), stats.sem(c)] for c in (by_tick, by_jump)]
        + [[limit.mean(), limit.std(), None]],
        pd.Index(
            ["Algorithm 1", "jump and thin", "fine-clock limit"], name="Method"
        ),
        ["Mean count", "Standard deviation", "Error of the mean"],
    ),
    "The count at tick 1,000, from two failures at tick 100",
    caption="Each simulator ran 4,000 paths. The limit spreads a little more, since it allows two failures in a tick.",
    formats=".2f",
)
best, r = fit_prior(log), np.arange(200)
m, mode = prior.posterior_mean(r), prior.pmf(r).argmax()
chapter.say(".1f", mean=count.mean(), sd=count.std(), deficit=-advantage)
chapter.say(
    ".1f", best_deficit=fit.log_likelihood - advantage - best.log_likelihood
)
chapter.say(",.0f", ticks=log.end - process.start)
chapter.claims(
    {
        "ratio": np.abs(
            (r + 1) * prior.pmf(r + 1) / prior.pmf(r) / m - 1
        ).max(),
        "rare": (m[2 : len(log) + 1] / log.times[1:]).max(),
        "falls-after-mode": np.mean(np.diff(m[mode:]) < 0),
        "growth": laplace_factor(log),
        "fit": inside,
        "best": best.log_likelihood - fit.log_likelihood,
        "run-time": None,
    }
)

# %% [markdown] tags=["paper"]
"""
One sentence needs care. The paper says that the chance of a failure falls once $r$ passes the mode
of $P$. What falls below one there is the factor $P(r+1)/P(r)$; $m(r)$ itself always rises. All the
growth in reliability comes from the $1/n$.
"""

# %% [markdown]
"""
## A later start

Keep the prior, and let the second failure come sooner or later. A project that takes twice as long
to reach it runs through the same story at half the speed.
"""

# %%
others = (
    chapter.inputs["starts"]
    if data == "ss1a"
    else process.start * np.array([0.6, 1.25, 1.9])
)
variants = [
    BirthProcess(prior, start)
    for start in sorted([process.start, *others])
    if start < log.end
]

# %% tags=["hide-input"]
fig, axes = plots.figure(
    f"Time ({log.unit})",
    "Cumulative failures",
    2,
    2,
    (6.4, 4.8),
    sharex=True,
    sharey=True,
)
for ax, variant, offset in zip(axes, variants, range(4), strict=False):
    at = np.linspace(variant.start, log.end, 100)
    low, _, high = variant.band(at, most)
    own = variant.next_failures(most, seed=seed + offset)[0]
    plots.band(ax, at, low, high, "exact 95% band")
    style = dict(color=plots.RED, linestyle="-", label="one simulated path")
    plots.cumulative(
        ax,
        own[own <= log.end],
        min(log.end, own[-1]),
        2,
        variant.start,
        **style,
    )
    ax.set_title(f"Second failure at {plots.number(variant.start, 6)}")
chapter.plot(
    "fig2",
    fig,
    "One prior from several starts",
    caption=f"The prior of {log.name}, from its own second failure and from others."
    + " The paper's text names the last two starts." * (data == "ss1a"),
    alt="Panels of simulated curves in their bands. The later the start, the lower the curve.",
)

# %% tags=["paper", "hide-input"]
early, late = variants[0], variants[-1]
apart = (
    early.band([2 * late.start, log.end])[1]
    - late.band([2 * late.start, log.end])[1]
)
tenfold = [
    [len(p) for p in v.simulate(10 * v.start, 2000, seed + k)]
    for k, v in enumerate((early, late))
]
chapter.claims(
    {
        "shape": abs(stats.ttest_ind(*tenfold).statistic),
        "separate": apart[1] / apart[0],
        "jumps": None,
    }
)

# %% [markdown]
r"""
## The time between failures

If $\theta$ stayed as it is, the mean wait at time $t$ would be $t/m(r)$. That is the paper's
eq. (11), which it sets beside the maximum-likelihood estimate $t/r$. But $\theta$ keeps falling
during the wait, and the exact mean is a little longer:

$$
\int_t^\infty \left(\frac{t}{u}\right)^{m(r)} du = \frac{t}{m(r) - 1} \qquad \text{for } m(r) > 1.
$$
"""

# %%
seen, when = np.arange(2, len(log) + 1), log.untied().times[1:]
mtbf = {
    "eq. (11)": birth.mtbf(prior, seen, when),
    "exact": birth.exact_mtbf(prior, seen, when),
    "maximum likelihood": when / seen,
}

# %% tags=["hide-input"]
fig, ax = plots.figure(
    f"Time ({log.unit})", f"Mean time between failures\n({log.unit})"
)
for label, values in mtbf.items():
    ax.plot(when, values, label=label)
chapter.plot(
    "fig3",
    fig,
    f"The mean time between failures of {log.name}",
    caption="Each estimate is made at an observed failure.",
    alt="Three estimates against time. The exact mean runs just above that of equation 11.",
)
chapter.say("~", last_mtbf=mtbf["exact"][-1])

# %% [markdown] tags=["paper"]
r"""
The paper says that the exact mean diverges. It does so only for $m(r) \le 1$, and here $m(r)$ is
never below {glue:text}`least_m`. Eq. (11) is a lower bound, as claimed, and a close one: it is at
most {glue:text}`shortfall` short.
"""

# %% tags=["paper", "hide-input"]
shorter, longer = (
    birth.mean_run_length(m[2], 1000, ticks) for ticks in (10_000, 100_000)
)
chapter.claims(
    {
        "geometric": stats.geom(0.01, loc=-1).expect(
            maxcount=10_000, tolerance=1e-14
        )
        * 0.01
        / 0.99,
        "diverges": longer / shorter,
        "lower-bound": (mtbf["exact"] / mtbf["eq. (11)"]).min(),
        "smoothing": np.count_nonzero(
            np.diff(mtbf["eq. (11)"] > mtbf["maximum likelihood"])
        ),
    }
)
chapter.say(".1f", least_m=m[2])
chapter.say(".1%", shortfall=1 - (mtbf["eq. (11)"] / mtbf["exact"]).min())

# %% [markdown] tags=["paper"]
"""
## The naval data and Table A.1

The second example is the first 31 failures of NTDS {cite:p}`jelinski1972`. The table's "Simulation"
column is one random run, which would normally put it beyond checking. But it leaps exactly where
the real gaps do, and that is a clue.

Suppose that each entry is $t_i/m(r_i)$, with $t_i$ the *observed* time of failure $i$ and $r_i$
the count that the simulation had reached by then. Then we can solve for $r_i$, and it must come
out whole.
"""

# %% tags=["paper"]
ntds = chapter.load("ntds").first(31)
naval = BirthProcess.after(ntds, GIG(**chapter.inputs["ntds"]))
printed = pd.Series(chapter.printed("simulation"))

counts = birth_inference.recover_counts(naval.prior, ntds.times[2:], printed)
inverted = pd.Series(
    birth.mtbf(naval.prior, counts, ntds.times[2:]), printed.index
)

# A true forecast knows the first two failures, and no later time.
future = naval.next_failures(29, paths=20_000, seed=seed)
forecast = np.diff(future, prepend=naval.start)

# %% [markdown] tags=["paper"]
r"""
It does. Whole numbers from {glue:text}`first_count` to {glue:text}`last_count`, never falling, give
every entry to within {glue:text}`worst` of its size, where the next whole number would be off by
at least {glue:text}`spacing`. This is an **inversion** of the printed column, not an independent
simulation. The path itself is ordinary: {glue:text}`rarer` of the model's paths are less likely.

The other two columns come from {cite:t}`mazzuchi1988`. Each gap is exponential with its own rate,
drawn from a gamma distribution with shape $a$ and rate $\psi_i$, and the entry is the predictive
mean $E[\psi_i/(a-1)]$. In Model I, $\psi_i$ is constant; in Model II it grows linearly. We use
priors that we *recall* from that paper and have not checked against it: $a$ uniform up to 500,
$\psi_1 \sim \text{Gamma}(10, 0.1)$, and a slope from $\text{Gamma}(2, 0.25)$.
"""

# %% tags=["paper"]
rows = range(3, 27)


def columns(model: MazzuchiSoyer) -> pd.DataFrame:
    approximations = [model.approximate(ntds.gaps[: i - 1]) for i in rows]
    table = pd.DataFrame(approximations, rows, ["at the mode", "Lindley"])
    return table.assign(exact=model.exact(ntds.gaps[:26])[2:])


one, two = columns(MODEL_I), columns(MODEL_II)

# %% tags=["paper", "hide-input"]
actual = pd.Series(ntds.gaps, range(1, 32))
paper_one, paper_two = (
    pd.Series(chapter.printed(name)) for name in ("model-1", "model-2")
)
low, high = np.quantile(forecast, [0.025, 0.975], axis=0)
fig, ax = plots.figure(
    "Failure number", "Time between failures (days)", size=(5.6, 4.0)
)
plots.band(ax, printed.index, low, high, "true forecast, 95%")
ax.plot(printed.index, forecast.mean(axis=0), label="true forecast, mean")
ax.plot(inverted, label="simulation (inverted)")
ax.plot(one["Lindley"], label="Model I")
ax.plot(two["Lindley"], label="Model II")
ax.plot(actual, "o", color=plots.INK, label="observed")
ax.set(yscale="log", ylim=(0.7, 500))
chapter.plot(
    "fig4",
    fig,
    "Times between failures of NTDS",
    caption="The paper's simulation follows the observed leaps. A forecast from two failures cannot; its band runs on below the axis.",
    alt="Observed gaps as points, with a smooth forecast in a wide band and a simulated line that leaps at long gaps.",
)
table = pd.DataFrame(
    {
        "Actual": actual,
        "Simulation (inverted)": inverted,
        "Count": pd.Series(counts, printed.index),
        "True forecast": pd.Series(forecast.mean(axis=0), printed.index),
        "Model I": one["Lindley"],
        "Model I, paper": paper_one,
        "Model II": two["Lindley"],
        "Model II, paper": paper_two,
    }
)
chapter.table(
    "table-a1",
    table.rename_axis("Failure"),
    "Actual and predicted times between failures of NTDS",
    caption="In days. The simulation is recovered from the printed column, with the count that it implies. "
    "The true forecast is the mean of 20,000 paths. Models I and II use Lindley's approximation.",
    formats={
        "Actual": ".0f",
        "Count": ".0f",
        "Simulation (inverted)": ".6g",
        "True forecast": ".1f",
        "": ".2f",
    },
)
paths = np.array(
    [
        2 + p.searchsorted(ntds.times[2:])
        for p in naval.next_failures(150, 4000, seed)
    ]
)
likelihood = birth_inference.path_log_probability(
    naval, ntds.times[2:], np.vstack([counts, paths])
)
neighbours = naval.prior.posterior_mean([counts, counts + 1])
chapter.say(first_count=counts[0], last_count=counts[-1])
chapter.say(".4%", worst=(inverted / printed - 1).abs().max())
chapter.say(".1%", spacing=(neighbours[1] / neighbours[0] - 1).min())
chapter.say(".0%", rarer=np.mean(likelihood[1:] < likelihood[0]))
chapter.claims(
    {
        "actual": actual,
        "simulation": inverted,
        "model-1": one["Lindley"],
        "model-2": two["Lindley"],
    }
)

# %% [markdown] tags=["paper"]
"""
So the column's leaps come from the observed clock, although the paper says that it uses only the
start of the project. The author may well have sampled the simulated path at the observed failure
times simply to line the rows up.
"""

# %% tags=["paper", "hide-input"]
steps = inverted.diff()
matched = int(((inverted / printed - 1).abs() < 1e-5).sum())
total = naval.count_pmf(ntds.end)
chapter.say(matched=matched)
chapter.claims(
    {
        "total": min(total[:32].sum(), total[31:].sum()),
        "coincides": (inverted - actual)[[10, 21]].abs().max(),
        "overestimates": ((inverted - actual) > 0).sum(),
        "leaps": (steps[[22, 24, 27, 31]] > steps.median()).sum(),
        "monotone": (steps < 0).sum(),
        "start-only": matched,
        "perplexity": None,
    }
)

# %% [markdown] tags=["paper"]
"""
### Model II's missing day

The exact means of Model I miss the first rows of its column. Lindley's approximation, a
second-order expansion round the posterior mode, matches every row, which confirms both the method
and the recalled priors.

Model II stays about a day too high whichever of the two we use. Here is what we tried.
"""

# %% tags=["paper", "hide-input"]
attempts = {
    "Model I, exact": one["exact"] - paper_one,
    "Model I, Lindley": one["Lindley"] - paper_one,
    "Model II, exact": two["exact"] - paper_two,
    "Model II, Lindley": two["Lindley"] - paper_two,
    "Model II, at the posterior mode": two["at the mode"] - paper_two,
}
for label, slope_prior in {
    "Model II, exponential slope prior": (1, 0.25),
    "Model II, slope prior with rate 0.5": (2, 0.5),
    "Model II, 0.25 as the slope prior's scale": (2, 4),
}.items():
    attempts[label] = (
        MazzuchiSoyer(slope_prior).exact(ntds.gaps[:26])[2:] - paper_two
    )
gaps = pd.DataFrame(attempts).drop(17)
summary = {
    "Row 3": gaps.loc[3],
    "Rows 12–22": gaps.loc[12:22].mean(),
    "Row 26": gaps.loc[26],
    "Largest": gaps.abs().max(),
}
chapter.table(
    "model-2-attempts",
    pd.DataFrame(summary).rename_axis("Attempt"),
    "Our values less the printed ones",
    caption="In days, without row 17. The last three attempts use exact means.",
    formats={"Largest": ".2f", "": "+.2f"},
)
offset = attempts["Model II, Lindley"]
chapter.say(
    ".2f",
    row_17=two["Lindley"][17] - offset[[16, 18]].mean(),
    row_17_printed=paper_two[17],
)

# %% [markdown] tags=["paper"]
"""
The day vanishes if we plug in the posterior mode, or make the slope's prior exponential, but
neither matches the digits. So the offset probably lies in how the slope was averaged over, and
its cause remains open. Row 17 is a separate matter: its neighbours point to {glue:text}`row_17`,
where {glue:text}`row_17_printed` is printed.
"""

# %% [markdown] tags=["bundled"]
r"""
## Fitting the prior, and lending it

The paper leaves estimation to future work. The birth process has a likelihood, so we can maximise
it over β and μ, with α = 1. Often there is no maximum, only a limit in which the model turns into
a simpler one: a Poisson process with rate $\mu/t$ (β → 0), or a gamma prior (μ → 0 or β → ∞).

The paper also suggests borrowing the prior of a similar project. We take Systems 1 to 4 as one
family and SS1A to SS1C as another, going by their names and phases.
"""

# %% tags=["bundled"]
logs = [chapter.load(name) for name in catalogue()]
fits = [fit_prior(each) for each in logs]
losses = birth_inference.borrowing_losses(logs, fits)  # [borrower, lender]

# %% tags=["bundled", "hide-input"]
families = [
    {"System 1", "System 2", "System 3", "System 4"},
    {"SS1A", "SS1B", "SS1C"},
]
other = ~np.eye(len(logs), dtype=bool)
kin = other & [
    [any({a.name, b.name} <= f for f in families) for b in logs] for a in logs
]
table = pd.DataFrame(
    {
        "β": [
            None if f.boundary in ("β → 0", "β → ∞") else f.prior.beta
            for f in fits
        ],
        "μ": [
            None if f.boundary in ("μ → 0", "β → ∞") else f.prior.mu
            for f in fits
        ],
        "Limit": [f.boundary for f in fits],
        "Gain on a constant rate": [
            f.log_likelihood
            - birth_inference.constant_rate_log_likelihood(each)
            for f, each in zip(fits, logs, strict=True)
        ],
        "Loss, family's prior": [
            np.median(row[k]) if k.any() else None
            for row, k in zip(losses, kin, strict=True)
        ],
        "Loss, stranger's prior": [
            np.median(row[k])
            for row, k in zip(losses, other & ~kin, strict=True)
        ],
    },
    pd.Index([each.name for each in logs], name="Log"),
)
chapter.table(
    "priors",
    table,
    "The best prior for each log, and the cost of a borrowed one",
    caption="Gains and losses are in log-likelihood. A loss is against the log's own best prior, and is the median over the lenders.",
    formats={
        "β": ".2f",
        "μ": ".1f",
        "Gain on a constant rate": "+.1f",
        "Loss, family's prior": ".1f",
        "": ".0f",
    },
)

# %% [markdown] tags=["paper"]
"""
The maximum lies on a boundary for {glue:text}`boundaries` of the {glue:text}`log_count` logs.
Borrowing helps in the way that the paper hopes: the median loss is {glue:text}`kin_loss` with a
relative's prior and {glue:text}`stranger_loss` with a stranger's. Yet in only {glue:text}`kin_good`
of the pairs is the relative's prior statistically as good as the log's own.
"""

# %% tags=["paper", "hide-input"]
chapter.say(
    boundaries=sum(f.boundary is not None for f in fits), log_count=len(logs)
)
chapter.say(
    ".1f",
    kin_loss=np.median(losses[kin]),
    stranger_loss=np.median(losses[other & ~kin]),
)
chapter.say(".0%", kin_good=np.mean(losses[kin] <= 3))
chapter.claims({"similar": np.mean(losses[kin] <= 3)})
in_days = BirthProcess(naval.prior, naval.start).simulate(
    ntds.end, paths=4000, seed=seed
)
chapter.say(".1f", day_sd=np.std([len(p) for p in in_days]))
chapter.say(
    ".1f",
    fine_sd=stats.rv_discrete(values=(np.arange(len(total)), total)).std(),
)
chapter.say(
    ".0f",
    doubled=BirthProcess(prior, 2 * process.start).band(2 * log.end)[1],
    original=band[1, -1],
)

# %% [markdown] tags=["paper"]
r"""
## What the paper left unstated

- The seeds, and all but two of the starting times in Fig. 2.
- How the priors were chosen, beyond fitting the very curves that they are then shown to fit.
- That Table A.1 reads the simulation at the observed failure times.
- Whether Algorithm 1 tosses a coin at the starting tick itself. We begin with the next one.
- What happens when $m(r)/n$ exceeds one on a coarse clock. We let that tick fail for certain.

## Exercises

**1.** Double both the start and the end of the SS1A process. What happens to the final count?

```{dropdown} Solution
Nothing, because only $\log(t/s)$ enters. `BirthProcess(prior, 2 * process.start).band(2 * log.end)`
has the median {glue:text}`doubled`, and the original has {glue:text}`original`.
```

**2.** The paper converts NTDS from days to seconds before simulating. Does that matter?

```{dropdown} Solution
A little. With ticks of a day, $\theta$ starts near one half, and a day cannot hold two failures.
`naval.simulate(ntds.end, paths=4000)` gives counts with a standard deviation of
{glue:text}`day_sd`, against {glue:text}`fine_sd` on a fine clock.
```
"""
