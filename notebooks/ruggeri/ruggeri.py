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
# Hidden states and new faults in any data

Did some repairs do harm? This notebook fits Ruggeri and Soyer's two models to one data set. [The
hidden Markov model](2-hidden-markov.ipynb) looks for good and bad states, and [the self-exciting
process](5-self-exciting.ipynb) for repairs that introduced a fault.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters", "min-failures:5", "max-failures:20000"]
data: str = "ntds"  # a bundled data set, or the path of your own
states: int = 2
draws: int = 10_000  # kept in each chain of the hidden Markov model
bug_draws: int = 2000  # likewise, for the self-exciting process
chains: int = 4
# Each hazard rate's gamma prior. None: the paper's for NTDS. For other data,
# shape 0.2, and a rate of the shape times the 10% quantile of the times.
prior_shape: float | None = None
prior_rate: float | None = None
bug_prior: list[float] = [1, 4]  # beta prior of the probability of a new fault
# For when to stop testing. Times are in the data's unit.
time_cost: float | None = None  # of a unit of testing time
test_cost: float = 0  # of a failure in test
field_cost: float | None = None  # of a failure in the field
service_life: float | None = None
seed: int = 0

# %%
import numpy as np

from paperlib.errors import InputError, positive
from paperlib.forecast.release.answers import percent
from paperlib.forecast.release.stopping import Costs, when_to_stop
from paperlib.models import sample_hidden_markov, sample_self_exciting
from paperlib.models.mcmc import diagnose
from paperlib.models.ruggeri.hidden_markov_order import (
    bic,
    log_marginal_likelihood,
)
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri", any_log=True)

needed = [time_cost, field_cost, service_life]
costs = None
if None not in needed:
    costs = Costs(time_cost, test_cost, field_cost, service_life)
elif test_cost or needed != [None] * 3:
    raise InputError("give all of time_cost, field_cost and service_life")

# %% [markdown]
r"""
## The hidden Markov model

Between two failures the program is in one of a few hidden states. In state $i$ the time between
failures is exponential with the hazard rate $\lambda(i)$. After each repair the state changes by a
matrix $P$ of transition probabilities. State 1 has the highest hazard rate, and is the *bad* state.
The failure-free time at the end counts as a right-censored observation.
"""

# %%
observed = chapter.load(data)
x = observed.positive_gaps()  # the times between failures
paper_shape, paper_rate = chapter.inputs["rate_prior"]
if prior_shape is None:
    prior_shape = paper_shape if data == "ntds" else 0.2
if prior_rate is None:
    short_time = np.quantile(x, 0.1)
    prior_rate = paper_rate if data == "ntds" else prior_shape * short_time
prior = positive("prior_shape", prior_shape), positive("prior_rate", prior_rate)

posterior = sample_hidden_markov(observed, states, draws, chains, seed, prior)
bad = posterior.state_probabilities[:, 0]
is_doubtful = False  # whether the data speak against any hidden states

# %% [markdown]
"""
### How many states?

A higher marginal likelihood is better, and so is a lower Bayesian information criterion (BIC). The
first depends on the prior: a diffuse one penalises each further state heavily. Both leave out the
failure-free time at the end.
"""

# %% tags=["max-failures:5000"]
evidence = {}
for k in (1, 2, 3, 4):
    estimate, error = log_marginal_likelihood(observed, k, prior, seed=seed)
    evidence[observed.name, k] = [estimate, error, bic(observed, k, seed)]

# %% tags=["hide-input", "max-failures:5000"]
table = charts.show_state_count(chapter, evidence)
_, by_marginal = table["Log marginal likelihood"].idxmax()
_, by_bic = table["BIC"].idxmin()
is_doubtful = states > 1 and by_marginal == by_bic == 1
if is_doubtful:
    text = "**The data give no evidence of hidden states.** "
elif min(by_marginal, by_bic) > 1:
    text = "**One constant hazard rate does not describe these data.** "
else:
    text = (
        ""
        if by_marginal == by_bic
        else "**The evidence for hidden states is mixed.** "
    )
text += "Of one to four states, the marginal likelihood prefers {by_marginal} and the Bayesian information criterion {by_bic}."
if is_doubtful:
    text += " The states that are fitted below should not be read as real."
if max(by_marginal, by_bic) > 1 and not observed.gaps[1:].all():
    text += (
        " Some failure times are tied, and ties can earn a state of their own."
    )
chapter.summary(text, by_marginal=by_marginal, by_bic=by_bic)

# %% [markdown]
"""
### The states
"""

# %% tags=["hide-input"]
medians = np.median(posterior.rates, axis=(0, 1))
in_use = np.mean(posterior.failures > 0, axis=(0, 1)) >= 0.5
mtbf = 1 / medians[in_use | (np.arange(states) == 0)]
if len(mtbf) == 1:
    text = "One state accounts for the failures of {name}, with a mean time between failures of {worst:~} {unit}."
else:
    text = """With {states} hidden states, the mean time between failures of {name} runs from {worst:~} {unit} in
    the worst to {best:~} in the best. The probability that the last failure came from the worst is {last_bad}."""
if len(mtbf) < states:
    text += " Of the {states} states, {empty} mostly held no failure, and that is left out here."
(chapter.tell if is_doubtful else chapter.summary)(
    " ".join(text.split()),
    name=observed.name,
    unit=observed.unit,
    states=states,
    empty=states - len(mtbf),
    worst=mtbf[0],
    best=mtbf[-1],
    last_bad=percent(bad[-1]),
)

listed = ", ".join(plots.number(rate, 2) for rate in medians)
caption = f"Posterior medians, {charts.per(observed)}: {listed}. The prior of each is Gamma({plots.number(prior_shape)}, {plots.number(prior_rate)})."
if not in_use.all():
    caption += " A state that holds no failure has its hazard rate from the prior, which may be far off this axis."
chapter.plot(
    "fig1",
    charts.rates(observed, posterior.rates),
    f"The hazard rates of {observed.name}",
    caption=caption,
    alt="The posterior density of each state's hazard rate, on one logarithmic axis.",
)
stays = np.diagonal(np.median(posterior.transitions, axis=(0, 1)))
listed = ", ".join(f"{p:.2f}" for p in stays)
chapter.plot(
    "fig2",
    charts.transitions(posterior.transitions),
    f"The transition probabilities of {observed.name}",
    caption=f"The median probability of staying, from the worst state to the best: {listed}.",
    alt="Posterior densities of the transition probabilities.",
)

# %% [markdown]
"""
### Which state was it in?

The model can describe a change only as a jump between states. Steady reliability growth also looks
like a jump here, and two hazard rates may only mean that the times vary more than exponential ones.
"""

# %% tags=["hide-input"]
chapter.plot(
    "state-probabilities",
    charts.states(observed, bad, "bad"),
    f"The probability of the bad state in {observed.name}",
    caption="The times between failures, and under them the posterior probability that each came from the state with the highest hazard rate.",
    alt=f"A probability for each failure, from {bad[0]:.2f} at the first to {bad[-1]:.2f} at the last.",
    lead=not is_doubtful,
)

# %% [markdown]
"""
### The next failure

The prediction assumes that the future has the same states as the past. It allows for no further
growth, so it is no basis for a release date.
"""

# %%
censored = observed.quiet  # the failure-free time at the end
median = posterior.next_gap_quantile(0.5)
wait = median - censored
grid = np.linspace(censored, censored + min(6 * wait, 10 * x.sum()), 200)
density = posterior.next_gap_pdf(grid)

# %% tags=["hide-input"]
text = "The next failure is as likely as not to come within {wait:~2} {unit} of the end of observation (the posterior predictive median)."
caption = f"The median is {plots.number(median, 2)} {observed.unit} from the last failure."
if censored > 0:
    text += " That allows for the {quiet:~} {unit} that have already passed without one."
    caption += f" Of that, {plots.number(censored)} have already passed."
chapter.summary(text, wait=wait, quiet=censored, unit=observed.unit)
chapter.plot(
    "fig3",
    charts.forecast(observed, grid, density, median),
    f"The predictive density of the next time between failures of {observed.name}",
    caption=caption,
    alt="A density that is highest at the end of observation and falls from there.",
)

# %% [markdown]
r"""
### Convergence

The MCMC chains should agree, with an R-hat of at most 1.01, and have an effective sample size of
400 or more. The stationary probability $\pi_1$ is the proportion of the failures that would come
from the bad state in the long run.
"""

# %%
watched = dict(posterior.diagnostics.draws)
if states > 1:
    watched["π₁"] = posterior.stationary[..., 0]
diagnostics = diagnose(watched, warn=False)

# %% tags=["hide-input"]
charts.show_summary(
    chapter,
    {observed.name: diagnostics},
    caption=f"Hazard rates are {charts.per(observed)}. The Monte Carlo error is that of the median.",
)

# %% [markdown]
"""
### Sensitivity to the priors

We change one assumption at a time. $Y_0$ is the state before testing began.
"""

# %% tags=["max-failures:5000"]
changes = {
    "as above": {},
    "λ: shape 1, centred on the mean": {"rate_prior": (1, x.mean())},
    "λ: ten times more diffuse": {"rate_prior": (prior[0] / 10, prior[1] / 10)},
    "P: Dirichlet(0.5)": {"transition_prior": 0.5},
    "P: Dirichlet(5)": {"transition_prior": 5},
    "Y₀ is the bad state": {"initial_state": 0},
    "Y₀ is the good state": {"initial_state": states - 1},
}
rows = {}
for name, change in changes.items():
    options = {"seed": seed, "rate_prior": prior, "check": False} | change
    fit = posterior
    if change:
        fit = sample_hidden_markov(observed, states, draws, chains, **options)
    rhat = diagnose({"λ": fit.rates[..., 0]}, warn=False).rhat["λ"]
    moved = fit.state_probabilities[:, 0] - bad
    rows[name] = charts.sensitivity_row(fit.rates, fit.transitions, moved, rhat)

# %% tags=["hide-input", "max-failures:5000"]
charts.show_sensitivity(chapter, observed.name, rows)

# %% [markdown]
r"""
## The self-exciting process

In the second model the repair after failure $j$ may introduce a fault, $Z_j = 1$. Each new fault
adds a fresh copy of the power-law baseline to the failure intensity:

$$
\lambda(t) = M\beta \Big[ t^{\beta-1} + \sum_{t_j < t} Z_j \,(t - t_j)^{\beta-1} \Big].
$$

We fit it twice: with a separate probability $p$ of a new fault for each repair, as in the paper,
and with a common one that is learnt from the data. Tied failures are parted by a quarter of the
resolution.
"""

# %% tags=["max-failures:1000"]
fits = {}
for label, shared in [("separate p", False), ("common p", True)]:
    fits[label] = sample_self_exciting(
        observed, bug_draws, chains, seed, bug_prior=bug_prior, shared=shared
    )

# %% tags=["hide-input", "max-failures:1000"]
prior_mean = bug_prior[0] / sum(bug_prior)
charts.show_new_faults(chapter, {observed.name: fits}, prior_mean, [observed])
text = (
    "The self-exciting model puts the number of repairs that introduced a fault at {fixed:.0f} under a "
    "prior that expects {expected:.0f}, and at {shared:.0f} when the data may choose the probability. "
    "**These numbers do not show that any repair did harm**, because they owe much to the prior, and "
    "are above zero for a constant intensity too. Even on data simulated from the model, it "
    "identifies such repairs only weakly."
)
if not observed.gaps[1:].all():
    text += " A repair that is followed by a tie can get a high probability, though that may be one failure recorded twice."
if any(np.median(fit.shape) >= 1 for fit in fits.values()):
    text += " Here β is estimated at 1 or more, so a new fault causes no cluster, and any rise in the intensity is put down to new faults."
chapter.summary(
    text,
    fixed=np.median(fits["separate p"].bug_count),
    expected=prior_mean * len(observed),
    shared=np.median(fits["common p"].bug_count),
)

# %% [markdown]
"""
## When to stop testing

Given your costs, [the expected cost](9-when-to-stop.ipynb) under a model that fits your data shows
what a release date trades. On real projects its minimum often came too early, so set it beside the
target intensity that the same costs imply.
"""

# %% tags=["hide-input"]
if costs:
    charts.show_decision(
        chapter, observed, costs, when_to_stop(observed, costs)
    )
    if field_cost > test_cost:
        chapter.summary(
            "The simpler rule, which did better on real projects, is to release once the failure "
            "intensity is down to {target:~2} {per}. `paperlib outlook` estimates that intensity.",
            target=time_cost / (field_cost - test_cost),
            per=charts.per(observed),
        )
else:
    chapter.tell("To see it, set `time_cost`, `field_cost` and `service_life`.")
    chapter.unused("test_cost")
if len(observed) > 1000:
    chapter.unused("bug_draws", "bug_prior")
