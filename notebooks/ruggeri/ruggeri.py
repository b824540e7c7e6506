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
# When a fix makes things worse

Most models assume that every fix helps. {cite:t}`ruggeri2007` offer two that do not: a hidden
Markov model, in which the program drifts between good and bad states, and a self-exciting process,
in which a fix may bring a new bug.

```{admonition} Verdict
:class: tip
**The hidden Markov results hold; the self-exciting sampler, as printed, does not.** Of the 34
probabilities of Table 1, {glue:text}`within` lie within the Monte Carlo error of a run of the
paper's length, and none is off by more than {glue:text}`worst_gap`. The second model comes with no
results, and its conditionals do not follow from its likelihood. We derive them again and supply the
results: the logs say little about which fix was to blame.
```

<!-- generated: tally ruggeri -->

Our copy has no pictures, so each figure is rebuilt from its caption and checked against the text.
"""

# %% [markdown] tags=["rerun"]
"""
# Hidden states and latent bugs in {glue:text}`name`

With {glue:text}`states` hidden states, the mean gap runs from {glue:text}`bad_gap`
{glue:text}`unit` in the worst state to {glue:text}`good_gap` in the best. The chance that the last
gap came from the worst is {glue:text}`last_bad`. {glue:text}`diagnosis`

<!-- generated: inputs ruggeri -->
"""

# %% tags=["parameters", "min-failures:5", "max-failures:20000"]
data: str = "ntds"  # a bundled log, or the path of your own
states: int = 2
draws: int = 10_000  # kept in each chain of the hidden Markov model
bug_draws: int = 2000  # likewise, for the self-exciting process
chains: int = 4
# Each rate's gamma prior. None: the paper's for NTDS, or else one that is
# centred on the log's mean rate, with shape 0.2.
prior_shape: float | None = None
prior_rate: float | None = None
bug_prior: list[float] = [1, 4]  # beta prior of a fix's chance of a new bug
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
import pandas as pd
from scipy import stats

from paperlib import FailureLog
from paperlib.models import (
    imperfect_debugging,
    sample_hidden_markov,
    sample_self_exciting,
    simulate_self_exciting,
)
from paperlib.models.chains import diagnose
from paperlib.models.growth import laplace_factor
from paperlib.models.hidden_markov import HiddenMarkovPosterior
from paperlib.models.hidden_markov_order import bic, log_marginal_likelihood
from paperlib.models.self_exciting_exact import exact_posterior, plain_gibbs
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("ruggeri")
log = chapter.load(data)
paper_prior = tuple(chapter.inputs["rate_prior"])
if prior_shape is None:
    prior_shape = paper_prior[0] if data == "ntds" else 0.2
if prior_rate is None:
    prior_rate = (
        paper_prior[1]
        if data == "ntds"
        else prior_shape * log.positive_gaps().mean()
    )
rate_prior = (prior_shape, prior_rate)
chapter.say(name=log.name, unit=log.unit, states=states)
chapter.say("~", prior_shape=prior_shape, prior_rate=prior_rate)

# %% [markdown] tags=["bundled"]
r"""
## Three earlier models

The paper opens with three ways to let a fix do harm. In {cite:t}`gaudoin1994` fix $i$ multiplies
the failure rate by $e^{-\theta_i}$, and harms if $\theta_i < 0$. In {cite:t}`gaudoin1999` it removes
one share of the rate and replaces another share by a fixed level. In {cite:t}`kremer1983` the
bugs themselves are born and die.
"""

# %% tags=["bundled"]
rng, clock = np.random.default_rng(seed), np.linspace(0, 30, 61)
geometric = imperfect_debugging.geometric_rates(1, rng.normal(0.08, 0.15, 30))
two_effects = imperfect_debugging.two_effect_rates(
    1, rng.beta(2, 12, 30), rng.beta(0.3, 8, 30), mu=1.5
)
kremer = imperfect_debugging.bug_count_pmf(
    20, lambda t: 0.3 * np.exp(-t / 5), lambda t: 0.15, clock
)

# %% tags=["bundled", "hide-input"]
fig, (left, right) = plots.figure(
    "Fixes", "Failure rate (first = 1)", columns=2
)
left.step(range(31), geometric, where="post", label="Gaudoin, Lavergne, Soler")
left.step(range(31), two_effects, where="post", label="Gaudoin")
plots.band(
    right,
    clock,
    *((kremer.cumsum(axis=1) < q).sum(axis=1) for q in (0.05, 0.95)),
    "Kremer, 90%",
    plots.GREEN,
)
right.plot(
    clock,
    kremer @ np.arange(kremer.shape[1]),
    "-.",
    color=plots.GREEN,
    label="Kremer, mean",
)
right.set(xlabel="Time (arbitrary units)", ylabel="Bugs in the program")
chapter.plot(
    "earlier-models",
    fig,
    "Three earlier models of imperfect debugging",
    caption="With parameters chosen for illustration. Each can get worse before it gets better.",
    alt="Two falling staircases of failure rates with occasional rises, and a number of bugs that rises and then falls.",
    digits=3,
)

# %% tags=["paper", "hide-input"]
n, start = np.arange(50), np.eye(1, 50, 20)[0]
unbracketed = (
    (n - 1) * 0.3 * np.roll(start, 1)
    - n * 0.3
    + 0.15 * start
    + (n + 1) * 0.15 * np.roll(start, -1)
)
rises = (
    np.diff(imperfect_debugging.geometric_rates(1, rng.exponential(0.1, 1000)))
    > 0
)
chapter.claims({"kremer": abs(unbracketed.sum()), "theta": rises.sum()})

# %% [markdown]
r"""
## The hidden Markov model

Before each gap the program is in one of a few states, which we never see. In state $i$ the gap is
exponential with rate $\lambda(i)$. After each fix the state moves on by a matrix $P$ of transition
probabilities. The rows of $P$ have flat priors, and each rate has a gamma prior with shape
{glue:text}`prior_shape` and rate {glue:text}`prior_rate`.

Given the states, the rates and $P$ have simple posteriors, so a Gibbs sampler alternates between
the two. The paper redraws one state at a time. We redraw the whole sequence at once, which mixes
faster, and add a Metropolis jump for the parameters with the states summed out. Three things need
care:

- **Labels switch**, because the states have the same prior. We order them by rate in every draw.
- **A state may be empty.** Its rate then comes from the prior, and can be too small for a
  computer. We keep such draws, just above zero, and report medians.
- **A zero gap** would reward a state of enormous rate. It only means "under half a step of the
  clock", and we count it as a quarter of a step.
"""

# %%
post = sample_hidden_markov(log, states, draws, chains, seed, rate_prior)


# %% tags=["hide-input"]
def show_posterior(
    first: int, log: FailureLog, post: HiddenMarkovPosterior, order: range
) -> None:
    """The paper's three plots. `order` lists the states as the paper numbers them."""
    naming = f"State 1 has the {'lowest' if order[0] else 'highest'} rate."
    per = f"per {log.unit.removesuffix('s')}"
    fig, axes = plots.figure(
        f"Failure rate ({per})",
        "Posterior density",
        -(-states // 2),
        min(states, 2),
    )
    for number, (ax, i) in enumerate(
        zip(np.atleast_1d(axes), order, strict=False), 1
    ):
        plots.density(ax, post.rates[..., i], "_density")
        ax.set_title(f"λ({number})")
        ax.locator_params(axis="x", nbins=4)
    medians = ", ".join(
        plots.number(np.median(post.rates[..., i]), 2) for i in order
    )
    chapter.plot(
        f"fig{first}",
        fig,
        f"The failure rates of {log.name}",
        caption=f"{naming} The medians are {medians} {per}.",
        alt="A histogram of the posterior of each state's rate.",
    )

    size = (max(5.2, 1.8 * states), max(4.2, 1.5 * states))
    fig, axes = plots.figure(
        "Probability", "Density", states, states, size, sharex=True, sharey=True
    )
    for ax, (i, j) in zip(
        np.atleast_1d(axes), np.ndindex(states, states), strict=True
    ):
        plots.density(
            ax, post.transitions[..., order[i], order[j]], "_density", (0, 1)
        )
        ax.set_title(f"From state {i + 1} to {j + 1}")
    medians = ", ".join(
        f"{np.median(post.transitions[..., i, i]):.2f}" for i in order
    )
    chapter.plot(
        f"fig{first + 1}",
        fig,
        f"The transition probabilities of {log.name}",
        caption=f"{naming} The median chances of staying in a state are {medians}.",
        alt="A grid of posterior histograms, one for each transition probability.",
    )

    fig, ax = plots.figure(
        f"Time to the next failure ({log.unit})", "Predictive density"
    )
    x = np.linspace(0, min(post.next_gap_quantile(0.9), 10 * log.end), 200)
    ax.plot(x, post.next_gap_pdf(x), label="density")
    ax.set_ylim(bottom=0)
    chapter.plot(
        f"fig{first + 2}",
        fig,
        f"The forecast of gap {len(log) + 1} of {log.name}",
        caption=f"Counted from the last failure. The median is {plots.number(post.next_gap_quantile(0.5), 2)} {log.unit}.",
        alt="A density that is highest at zero and falls away in a long tail.",
    )


def show_states(
    id: str, log: FailureLog, chances: np.ndarray, which: str
) -> None:
    fig, ax = plots.figure("Failure number, t", f"P({which} state | data)")
    ax.plot(
        np.arange(1, len(log) + 1),
        chances,
        "o-",
        linewidth=1,
        markersize=2.5,
        label="probability",
    )
    ax.set_ylim(-0.03, 1.03)
    chapter.plot(
        id,
        fig,
        f"The probability of the {which} state in {log.name}",
        caption=f"The {which} state is the one with the {'highest' if which == 'bad' else 'lowest'} failure rate.",
        alt=f"A probability for each gap, from {chances[0]:.2f} at the first to {chances[-1]:.2f} at the last.",
    )


show_posterior(1, log, post, range(states))
bad = pd.Series(post.state_probabilities[:, 0], range(1, len(log) + 1))
gap_by_state = 1 / np.median(post.rates, axis=(0, 1))
chapter.say("~", bad_gap=gap_by_state[0], good_gap=gap_by_state[-1])
chapter.say(".0%", last_bad=bad.iloc[-1])
chapter.say(diagnosis=str(post.diagnostics))

# %% [markdown] tags=["paper"]
"""
NTDS has a bad state with a failure every {glue:text}`bad_gap` days, and a good one with a failure
every {glue:text}`good_gap`. The paper expects the next failure "within few days". That is where the
density peaks, as any mixture of exponentials does, but the log ends in the good state and the
median wait is {glue:text}`median_wait` days.
"""


# %% tags=["paper", "hide-input"]
def separation(post: HiddenMarkovPosterior) -> float:
    return np.quantile(post.rates[..., 0], 0.05) / np.quantile(
        post.rates[..., 1], 0.95
    )


stay = np.diagonal(post.transitions, axis1=2, axis2=3)
chapter.say(".0f", median_wait=post.next_gap_quantile(0.5))
chapter.claims(
    {
        "ntds-size": len(log),
        "ntds-rates": separation(post),
        "ntds-p11": np.mean(stay[..., 0] > 0.6),
        "ntds-stays": np.mean(stay[..., 0] > stay[..., 1]),
        "ntds-next": post.next_gap_quantile(0.5),
        "ntds-longer": stats.spearmanr(log.gaps, bad).statistic,
    }
)

# %% [markdown]
"""
### Which state was it in?

{glue:text}`diagnosis`
"""

# %% tags=["hide-input"]
show_states("state-probabilities", log, bad.to_numpy(), "bad")

# %% [markdown] tags=["paper"]
"""
Table 1 is one run of 5,000 sweeps, so nobody can repeat its digits. To learn how far such a run
may stray, we make 200 of them with the paper's own sampler, from random states. A printed value is
*consistent* if it lies within three of their standard deviations of our long run.
"""

# %% tags=["paper"]
short = sample_hidden_markov(
    log,
    draws=5000,
    chains=200,
    seed=seed + 1,
    single_site=True,
    warmup=0,
    check=False,
)
spread = pd.Series(
    short.chain_state_probabilities[..., 0].std(axis=0, ddof=1), bad.index
)

# %% tags=["paper", "hide-input"]
printed = pd.Series(chapter.printed("table1"))
z = (printed - bad) / spread
table = {
    "Gap (days)": log.gaps,
    "Ours": bad,
    "Paper": printed,
    "Spread of a run": spread,
    "Distance (spreads)": z,
}
chapter.table(
    "table1",
    pd.DataFrame(table).rename_axis("t"),
    "The probability of the bad state in NTDS",
    caption="The spread is the standard deviation over 200 runs of 5,000 single-site sweeps.",
    formats={
        "Gap (days)": ".0f",
        "Distance (spreads)": "+.1f",
        "Ours": ".3f",
        "": ".4f",
    },
)
chapter.say(
    ".1%",
    row_31=np.mean(short.chain_state_probabilities[:, 30, 0] >= printed[31]),
)
chapter.say(".2f", worst_gap=(printed - bad).abs().max())
chapter.say(within=(z.abs() <= 3).sum())
chapter.claims({"table1": bad}, errors={"table1": 3 * spread})

# %% [markdown] tags=["paper"]
"""
Row 31 fails that test, and we leave the verdict as the rule gives it. It is no sign of an error.
The printed value amounts to three sweeps of the 5,000 in the bad state, and {glue:text}`row_31` of
our runs have as many. Standard deviations are a poor yardstick for so rare an event, whose chance
also depends on how a run starts. The paper does not say how its run did.
"""

# %% [markdown] tags=["bundled"]
"""
### Musa's System 1

The second log has four times as many failures, and clear growth. Here the paper calls the
*good* state 1, and so do we.
"""

# %% tags=["bundled"]
sys1 = chapter.load("sys1")
musa = sample_hidden_markov(sys1, states, draws, chains, seed, rate_prior)

# %% tags=["bundled", "hide-input"]
fig, ax = plots.figure(
    "Failure number, t", "Time since the last failure (seconds)"
)
ax.plot(
    np.arange(1, len(sys1) + 1),
    sys1.gaps,
    "o-",
    linewidth=0.6,
    markersize=2.5,
    color=plots.INK,
    label="gap",
)
chapter.plot(
    "fig4",
    fig,
    "The times between failures of System 1",
    caption="Three of the gaps are zero.",
    alt="Gaps that are short at first, and longer and more scattered from about the eightieth on.",
)
show_posterior(5, sys1, musa, range(states - 1, -1, -1))
good = musa.state_probabilities[:, -1]
show_states("fig8", sys1, good, "good")

# %% [markdown] tags=["paper"]
"""
The program changes state near failure 80, as the paper says. Its remark that this forecast varies
more than that for NTDS is true of the numbers on the axes, but those are seconds here and days
there. Relative to the median, the interquartile range is {glue:text}`sys1_iqr` here and
{glue:text}`ntds_iqr` for NTDS.
"""


# %% tags=["paper", "hide-input"]
def worst_rhat(log: FailureLog) -> float:
    runs = sample_hidden_markov(
        log, draws=5000, seed=seed, single_site=True, warmup=0, check=False
    )
    return max(
        diagnose(
            {str(i): runs.rates[..., i] for i in range(2)}, warn=False
        ).rhat.values()
    )


(a, b, c), (d, e, f) = (
    [p.next_gap_quantile(q) for q in (0.25, 0.5, 0.75)] for p in (post, musa)
)
chapter.say(".1f", ntds_iqr=(c - a) / b, sys1_iqr=(f - d) / e)
chapter.claims(
    {
        "sys1-size": len(sys1),
        "sys1-growth": laplace_factor(sys1),
        "sys1-rates": separation(musa),
        "sys1-stays": np.mean(
            np.diagonal(musa.transitions, axis1=2, axis2=3).min(axis=-1) > 0.5
        ),
        "sys1-next": (f - d) / (c - a),
        "sys1-early": np.mean(good[:80] < 0.5),
        "sys1-late": np.mean(good[80:] > 0.85),
        "sys1-longer": stats.spearmanr(sys1.gaps, good).statistic,
        "ntds-converged": worst_rhat(log),
        "sys1-converged": worst_rhat(sys1),
        "single-site": (short.state_probabilities[:, 0] - bad).abs().max(),
        "first-state": None,
    }
)

# %% [markdown]
"""
### How sure are these numbers?

The table gives each quantity with its Monte Carlo error. It includes the *stationary share* of the
bad state, which the paper leaves to future work: the share of gaps that would come from it in the
long run.
"""

# %% tags=["remove-input"]
posteriors = {log.name: (log, post)}

# %% tags=["bundled", "remove-input"]
posteriors[sys1.name] = (sys1, musa)

# %% tags=["hide-input"]
rows = {}
for name, (_, each) in posteriors.items():
    share = (
        {"stationary share, bad": each.stationary[..., 0]} if states > 1 else {}
    )
    found = diagnose({**each.diagnostics.draws, **share}, warn=False)
    for (quantity, values), error in zip(
        found.draws.items(), found.mcse.values(), strict=True
    ):
        rows[name, quantity] = [
            *np.quantile(values, [0.5, 0.05, 0.95]),
            error,
            found.rhat[quantity],
            float(f"{found.ess[quantity]:.2g}"),
        ]
table = pd.DataFrame(
    rows,
    ["Median", "5%", "95%", "Error of the median", "R-hat", "Effective draws"],
).T
chapter.table(
    "summary",
    table.rename_axis(["Log", "Quantity"]),
    "The posteriors and their diagnostics",
    caption="In this table state 1 always has the highest rate. Rates are per unit of each log's time.",
    formats={
        "Error of the median": ".1g",
        "R-hat": ".2f",
        "Effective draws": ".0f",
        "": ".3g",
    },
)

# %% [markdown]
"""
### How many states?

The paper fixes two. We compare other numbers by marginal likelihood, where higher is better, and
by the BIC that {cite:t}`durand2005` use, where lower is better.
"""

# %% tags=["max-failures:5000"]
evidence = {
    (name, k): (
        *log_marginal_likelihood(each, k, rate_prior, seed=seed),
        bic(each, k),
    )
    for name, (each, _) in posteriors.items()
    for k in (1, 2, 3, 4)
}

# %% tags=["max-failures:5000", "hide-input"]
table = pd.DataFrame(
    evidence, ["Log marginal likelihood", "Its error", "BIC"]
).T.rename_axis(["Log", "States"])
picks = [
    f"For {name} the marginal likelihood is highest with {part['Log marginal likelihood'].idxmax()[1]} and the BIC lowest with {part['BIC'].idxmin()[1]}."
    for name, part in table.groupby("Log")
]
chapter.table(
    "state-count",
    table,
    "How many states the data support",
    " ".join(picks),
    ".1f",
)

# %% [markdown] tags=["paper"]
"""
Both logs need more than one state, and the BIC backs the paper's two. For System 1 the marginal
likelihood cannot tell two from three within its error. It also depends on the prior: one as vague
as the paper's charges every further state several nats.
"""

# %% [markdown]
"""
### How much do the priors matter?

We change one assumption at a time, among them the first state, for which the paper gives no prior.
"""

# %% tags=["max-failures:5000"]
typical = log.positive_gaps().mean()
changes = {
    "as above": {},
    "rates: shape 1, centred on the mean": {"rate_prior": (1, typical)},
    "rates: ten times vaguer": {
        "rate_prior": (prior_shape / 10, prior_rate / 10)
    },
    "moves: Dirichlet(0.5)": {"transition_prior": 0.5},
    "moves: Dirichlet(5)": {"transition_prior": 5},
    "starts in the bad state": {"first_state": np.eye(states)[0]},
    "starts in the good state": {"first_state": np.eye(states)[-1]},
}
settings = dict(
    states=states, draws=draws, chains=chains, seed=seed, rate_prior=rate_prior
)
others = {
    name: sample_hidden_markov(log, **settings | change, check=False)
    for name, change in changes.items()
}

# %% tags=["max-failures:5000", "hide-input"]
rows = {
    name: [
        *np.median(each.rates[..., [0, -1]], axis=(0, 1)),
        np.median(each.transitions[..., 0, 0]),
        np.abs(each.state_probabilities[:, 0] - bad).max(),
        diagnose({"rate": each.rates[..., 0]}, warn=False).rhat["rate"],
    ]
    for name, each in others.items()
}
columns = [
    "Bad rate",
    "Good rate",
    "Stays bad",
    "Largest change in P(bad)",
    "R-hat",
]
chapter.table(
    "sensitivity",
    pd.DataFrame(rows, columns).T.rename_axis("Prior"),
    f"How the results for {log.name} move with the priors",
    caption="Posterior medians, the largest change in any gap's state probability, and R-hat of the bad rate.",
    formats={"Bad rate": ".3g", "Good rate": ".3g", "": ".2f"},
)

# %% [markdown] tags=["paper"]
"""
The rates hardly move. The state probabilities do, most of all at the start. With a uniform first
state we are at most {glue:text}`miss_uniform` from Table 1, against {glue:text}`miss_bad` and
{glue:text}`miss_good` with a known one, so we take it that the paper's was uniform in effect.
"""

# %% tags=["paper", "remove-input"]
misses = {
    name: np.abs(each.state_probabilities[:, 0] - printed).max()
    for name, each in others.items()
}
chapter.say(
    ".2f",
    miss_uniform=misses["as above"],
    miss_bad=misses["starts in the bad state"],
    miss_good=misses["starts in the good state"],
)

# %% [markdown]
r"""
## The self-exciting process

In the second model the fix after failure $j$ brings a new bug, $Z_j = 1$, with probability $p_j$.
Each new bug adds a fresh copy of the baseline power law to the failure rate:

$$
\lambda(t) = M\beta \Big[ t^{\beta-1} + \sum_{t_j < t} Z_j \,(t - t_j)^{\beta-1} \Big].
$$
"""

# %% [markdown] tags=["paper"]
r"""
### The conditionals, derived

The likelihood is the product of the rates at the $n$ failures, times $\exp(-\int_0^T \lambda)$.
That is $M^n \beta^n \prod_i A_i \, e^{-MB}$, with

$$
\begin{aligned}
A_i &= t_i^{\beta-1} + \textstyle\sum_{j<i} Z_j (t_i - t_j)^{\beta-1}, \\
B &= T^\beta + \textstyle\sum_j Z_j (T - t_j)^\beta .
\end{aligned}
$$

Multiply by the priors $M \sim \text{Gamma}(a, d)$, $\beta \sim \text{Gamma}(\rho, l)$ and
$p_j \sim \text{Beta}(u, v)$, and keep the factors that hold each unknown:

$$
\begin{aligned}
M &\sim \text{Gamma}(a + n,\; d + B), \\
p(\beta) &\propto \beta^{\rho + n - 1} e^{-l\beta - MB} \textstyle\prod_i A_i, \\
p_j &\sim \text{Beta}(u + Z_j,\; v + 1 - Z_j), \\
\frac{P(Z_j = 1)}{P(Z_j = 0)} &= \frac{p_j}{1 - p_j}\, e^{-M (T - t_j)^\beta} \prod_{i > j} \frac{A_i \mid Z_j = 1}{A_i \mid Z_j = 0}.
\end{aligned}
$$

The paper agrees on $M$ and $p_j$. But its $A_i$ lacks the exponent $\beta - 1$, its power of
$\beta$ is one too high, and its odds for $Z_j$ have $\beta$ for $\beta - 1$ and omit $p_j$.
These may be slips of typesetting. They matter all the same: on the first six NTDS failures we can
sum over all 64 values of $Z$, and see which sampler finds the answer.
"""

# %% tags=["paper"]
six, priors = (
    log.first(6),
    dict(scale_prior=(1, 1), shape_prior=(2, 2), bug_prior=(1, 4)),
)
exact = exact_posterior(six, **priors)
as_printed = plain_gibbs(six, **priors, printed=True, seed=seed)
derived = plain_gibbs(six, **priors, printed=False, seed=seed)
ours = sample_self_exciting(six, **priors, seed=seed)

# %% tags=["paper", "hide-input"]
columns = {
    name: [each.scale.mean(), each.shape.mean(), *each.bug_probabilities]
    for name, each in {
        "Exact": exact,
        "Printed": as_printed,
        "Derived": derived,
        "Library": ours,
    }.items()
}
table = pd.DataFrame(
    columns,
    pd.Index(
        ["M", "β", *(f"P(Z{j} = 1)" for j in range(1, 7))],
        name="Posterior mean",
    ),
)
chapter.table(
    "conditionals",
    table,
    "The printed conditionals miss the exact posterior",
    caption="Each sampler made 20,000 draws. The library's integrates M and p out, which makes it mix faster.",
    formats=".2f",
)
miss = table.sub(table["Exact"], axis=0).abs().max()
chapter.claims(
    {
        "conditionals-printed": miss["Printed"],
        "conditionals-derived": miss["Derived"],
    }
)

# %% [markdown] tags=["bundled"]
r"""
### Can it find known bugs?

We simulate twenty logs with $M = 7$, $\beta = 0.5$ and a new bug from one fix in five, and fit each.
"""

# %% tags=["bundled"]
simulated = [
    simulate_self_exciting(7, 0.5, 0.2, end=1, seed=seed + k) for k in range(20)
]
fits = [
    sample_self_exciting(FailureLog(t, end=1), 600, 2, seed, check=False)
    for t, _ in simulated
]

# %% tags=["bundled", "hide-input"]
fig, axes = plots.figure("Simulated log", "M", 2, 1, (5.2, 3.8), sharex=True)
covered = {}
for ax, name, label, truth in zip(
    axes, ("scale", "shape"), "Mβ", (7, 0.5), strict=True
):
    low, middle, high = np.quantile(
        [getattr(fit, name).ravel() for fit in fits], [0.05, 0.5, 0.95], axis=1
    )
    plots.intervals(
        ax, np.arange(1, 21), low, middle, high, "median and 90% interval"
    )
    ax.axhline(truth, color=plots.RED, linestyle="--", label="truth")
    ax.set(ylabel=label, xticks=[1, 5, 10, 15, 20])
    covered[label] = np.sum((low <= truth) & (truth <= high))
bugs, chances = (
    np.concatenate([z for _, z in simulated]),
    np.concatenate([fit.bug_probabilities for fit in fits]),
)
separated = (
    stats.mannwhitneyu(chances[bugs], chances[~bugs]).statistic
    / bugs.sum()
    / (~bugs).sum()
)
chapter.plot(
    "recovery",
    fig,
    "Recovering known parameters",
    caption=f"The intervals hold the true M in {covered['M']} of the 20 logs and the true β in {covered['β']}. A fix "
    f"that did bring a bug gets a mean probability of {chances[bugs].mean():.2f}, and one that did not {chances[~bugs].mean():.2f}.",
    alt="Twenty intervals for each parameter, most of which cross the line of the true value.",
)

# %% [markdown] tags=["paper"]
"""
The parameters come back, though the logs have only {glue:text}`shortest` to {glue:text}`longest`
failures, and in the short ones the prior pulls β up. The bugs come back only faintly. A guilty fix outranks an innocent one
{glue:text}`separated` of the time, where a coin would manage half. A new bug shows itself only
by a few quick failures, and chance makes those too.
"""

# %% tags=["paper", "hide-input"]
sizes = [len(times) for times, _ in simulated]
chapter.say(shortest=min(sizes), longest=max(sizes))
chapter.say(".0%", separated=separated)
chapter.claims({"finds-bugs": separated})

# %% [markdown]
"""
### Which fixes brought a bug?

Our prior for $M$ is flat in its logarithm, so the unit of time does not matter, and the
failure-free time at the end counts. Tied failures would make the rate infinite, and are parted by
a quarter of a step, as above. We fit twice: with a fixed prior for each fix, as in the paper, and
with one $p$ shared by all fixes, which the data can move.
"""

# %% tags=["max-failures:1000"]
blame = {
    name: [
        sample_self_exciting(
            each, bug_draws, chains, seed, bug_prior=bug_prior, shared=s
        )
        for s in (False, True)
    ]
    for name, (each, _) in posteriors.items()
}

# %% tags=["max-failures:1000", "hide-input"]
fig, axes = plots.figure(
    "Fix after failure number", "P(new bug | data)", len(blame), sharey=True
)
rows = {}
for ax, (name, pair) in zip(np.atleast_1d(axes), blame.items(), strict=True):
    for label, fit, marker in zip(
        ("fixed prior", "shared p"), pair, "ox", strict=True
    ):
        p = fit.bug_probabilities
        ax.plot(
            np.arange(1, len(p) + 1), p, marker, markersize=3.5, label=label
        )
        rows[name, label] = [
            np.median(fit.shape),
            *np.quantile(fit.bug_count, [0.5, 0.05, 0.95]),
            p.max(),
            "yes" if fit.diagnostics.converged else "no: raise bug_draws",
        ]
    ax.axhline(
        bug_prior[0] / sum(bug_prior),
        color=plots.GREY,
        linestyle=":",
        label="prior",
    )
    ax.set(title=name, ylim=(-0.03, 1.03))
chapter.plot(
    "new-bugs",
    fig,
    "The probability that each fix brought a new bug",
    caption="A fix draws suspicion when short gaps follow it. The last fixes have had no time to show anything.",
    alt="A probability for each fix under two priors. Those with a shared p lie lower.",
)
columns = ["β", "New bugs", "5%", "95%", "Highest probability", "Converged"]
chapter.table(
    "bug-count",
    pd.DataFrame(rows, columns).T.rename_axis(["Log", "Prior"]),
    "How many fixes brought a new bug",
    caption="Posterior medians, with a 90% interval for the number of new bugs.",
    formats={"β": ".2f", "Highest probability": ".2f", "": ".0f"},
)

# %% [markdown] tags=["paper"]
"""
Do not take these as an indictment. With a fixed prior the number of new bugs is about what the
prior said, and when the data may choose $p$ most of the suspicion goes away. The fixes that stand
out in System 1 are followed by very short or zero gaps, which may simply be one failure recorded
twice.

## What the paper left unstated

- The first state or its prior, the seed, and whether any sweeps were dropped.
- How the states were kept apart. State 1 is the bad one for NTDS and the good one for System 1.
- What was done with System 1's three zero gaps and its failure-free time at the end. The hidden
  Markov model here ignores the latter, as the paper's likelihood does.
- Every prior parameter of the self-exciting process.

## Exercises
"""

# %% tags=["paper", "remove-input"]
in_seconds = FailureLog.from_gaps(log.gaps * 86_400)
moved = sample_hidden_markov(
    in_seconds, draws=draws, seed=seed, rate_prior=(0.01, 864)
)
chapter.say(".3f", moved=np.abs(moved.state_probabilities[:, 0] - bad).max())
chapter.say(".0f", spell=np.median(1 / (1 - stay[..., 0])))

# %% [markdown] tags=["paper"]
r"""
**1.** How many failures does a bad spell of NTDS last?

```{dropdown} Solution
A spell is geometric with mean $1/(1 - P_{11})$.
`np.median(1 / (1 - post.transitions[..., 0, 0]))` gives {glue:text}`spell`.
```

**2.** Convert NTDS to seconds. Which prior gives the same state probabilities as before?

```{dropdown} Solution
The rate of a gamma prior on $\lambda$ is a time, so it must be converted too: 0.01 days are 864
seconds. With `rate_prior=(0.01, 864)` the largest change is {glue:text}`moved`. The paper uses the
same numbers for days and for seconds, so its two logs have different priors.
```
"""
