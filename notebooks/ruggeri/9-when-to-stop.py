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
# Beyond the paper: when to stop testing

Testing costs time, and a failure in the field costs more than one in test. Ruggeri and Soyer leave
“optimal testing policies” to later work, so this notebook is our addition. When should testing
stop, and how well would that rule have done on real projects?

**Result.** The date of least expected cost is easy to find, but it trusts the model: where
reliability has not yet begun to grow, it says to release at once. A simpler rule is to release when
the failure intensity falls to a target. It does far better on one project, whose failures rose
before they fell, and about as well on the others.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %% tags=["parameters"]
data: str = "ntds"  # a bundled data set, or the path of your own
time_cost: float = 1  # of testing for one unit of the data's time, here a day
test_cost: float = 10  # of a failure in test
field_cost: float = 1000  # of a failure in the field
service_life: float = 1825  # in the data's unit
seed: int = 0

# %%
import numpy as np
import pandas as pd
from scipy import special

from paperlib import FailureLog
from paperlib.failures import bundled
from paperlib.forecast.counts.bins import count_at, nearest_cut
from paperlib.forecast.next_failure.cuts import t_test
from paperlib.forecast.release.stopping import (
    Costs,
    failures_to_come,
    when_to_stop,
)
from paperlib.models.ruggeri.nhpp import posterior_mean
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import ruggeri as charts

chapter = Chapter("ruggeri")

# %% [markdown]
r"""
## The expected cost

Let a unit of testing time cost $c_0$, a failure in test $c_1$, and one in the field $c_2$. After
its release the software is used for a *service life* $L$. We take that use to be like testing, with
its faults repaired too. If $\Lambda(x)$ failures are expected in the next $x$, then to test for $x$
more is expected to cost

$$
C(x) = c_0 x + c_1 \Lambda(x) + c_2 \big(\Lambda(x + L) - \Lambda(x)\big) . \tag{1}
$$

For the Goel–Okumoto model with known parameters, and $a$ failures still to come,
$\Lambda(x) = a(1 - e^{-bx})$. Setting $C'(x) = 0$ gives the best time in closed form:

$$
x^* = \frac1b \log \frac{ab\, \big(c_2 (1 - e^{-bL}) - c_1\big)}{c_0} , \tag{2}
$$

or 0 if the fraction is below 1. We check the library's search against it.
"""

# %%
a, b = 30, 0.005
c0, c1, c2, L = 1, 10, 1000, 365
closed_form = np.log(a * b * (c2 * -np.expm1(-b * L) - c1) / c0) / b
searched = Costs(c0, c1, c2, L).best(lambda x: a * -np.expm1(-b * x))
print(f"eq. (2): {closed_form:.0f} days; the search: {searched:.0f} days")

# %% [markdown]
r"""
## With unknown parameters

Eq. (1) is linear in $\Lambda$, so the posterior expected cost needs only the posterior mean of
$\Lambda$. We take [the exponential baseline](8-baselines.ipynb), $G(u) = 1 - e^{-\beta u}$ for
$u = t/T$, with $\beta \sim \text{Gamma}(1, 0.2)$ and $p(M) \propto 1/M$. Given $\beta$, the mean
of $M$ is $n/G(1)$, and so

$$
\begin{aligned}
p(\beta \mid \text{data}) &\propto p(\beta) \prod_i \frac{g(u_i)}{G(1)}, \cr
\Lambda(x) &= n\, E\Big[\frac{G(1 + x/T)}{G(1)} - 1 \Bigm| \text{data}\Big] .
\end{aligned} \tag{3}
$$

For grouped data, the library integrates $g$ over each failure's period instead.
"""

# %%
observed = chapter.load(data)
n, T = len(observed), observed.end
betas = np.geomspace(1e-6, 1e3, 5000)
so_far = -np.expm1(-betas)  # G(1)
log_p = np.log(betas) - 0.2 * betas  # the prior, on a logarithmic grid
log_p += n * np.log(betas / so_far) - betas * observed.times.sum() / T
weights = special.softmax(log_p)


def Lambda(x: np.ndarray) -> np.ndarray:
    """Eq. (3)."""
    later = -np.expm1(-np.outer(1 + x / T, betas))
    return n * (later / so_far - 1) @ weights


def C(x: np.ndarray) -> np.ndarray:
    """Eq. (1)."""
    in_field = Lambda(x + service_life) - Lambda(x)
    return time_cost * x + test_cost * Lambda(x) + field_cost * in_field


costs = Costs(time_cost, test_cost, field_cost, service_life)
decision = when_to_stop(observed, costs, baseline="exponential")
cost = C(decision.dates - T)
print(f"The least expected cost is {cost.min():,.0f}")
if observed.periods is None and observed.gaps.all():
    by_paperlib = decision.testing + decision.field
    assert np.allclose(cost, by_paperlib, rtol=1e-3, atol=1e-3 * cost.max())

# %% [markdown]
r"""
## A curve that fits

The Goel–Okumoto intensity can only fall, and at one pace. Fitted to failures that rise and then die
away, it expects many more, and asks for testing long after they have ceased. So unless a baseline
is named, the library first fits [nine growth curves](../../book/primer.ipynb#the-classical-nhpp-models)
and ranks them by Akaike's information criterion (AIC).

If reliability is not clearly growing now, or if even the best curve is rejected, it takes $\Lambda$
from the median of [the release forecast](../comparison/3-forecast.ipynb). Otherwise it keeps eq.
(3), unless the best curve fits clearly better. “Clearly” means an AIC that is lower by over four
times the dispersion of the counts, because clustering inflates differences in AIC.
"""

# %%
decision = when_to_stop(observed, costs)

# %% tags=["hide-input"]
charts.show_decision(chapter, observed, costs, decision)

# %% [markdown]
r"""
For your own data, change the parameters at the top, or run

```bash
paperlib run ruggeri --data data/synthetic/bugs.csv \
    -p time_cost 1 -p field_cost 50 -p service_life 365
```

## A replay on real projects

We replay the decision on [38 data sets](../../book/data.md). Testing may last up to half the length
of a data set. The service life is also half that length, and starts at the release.

A *review* is a date on which the release is considered. We space twelve evenly over the first half,
and keep those that follow at least five failures. At each review a rule sees only the past. It
releases at the first review at which it says so, or else at the last.

The failures that really followed stand in for those in the field, so eq. (1) with the real counts
is the cost of that release. A rule's *regret* is the excess of its cost over that of the best
review in hindsight, as a proportion of the latter.

| Rule | It releases when |
| --- | --- |
| Least cost | $C(x)$ is least at $x = 0$, for the exponential baseline, the power law, or the model that the library chooses. |
| Target | The intensity is at most $\lambda^* = c_0/(c_2 - c_1)$, which is what eq. (2) gives for a long life. We estimate it from the posterior, or from the last quarter of the time so far. |
| Fixed date | The first review has come, or the last. |

The projects have different units, so we set $c_0$ for each such that $\lambda^*$ is 0.1, 0.3 or 1
times its mean intensity. Testing is then *cheap*, *moderate* or *dear*.
"""


# %% tags=["hide-input"]
def replay(whole: FailureLog) -> dict:
    """The regret at each price of testing, for each rule."""

    def count(times: np.ndarray) -> np.ndarray:
        return count_at(whole, nearest_cut(whole, times))

    life = whole.end / 2
    reviews = np.unique(nearest_cut(whole, np.arange(1, 13) / 12 * life))
    reviews = reviews[count(reviews) >= 5]
    seen = [whole.until(review) for review in reviews]
    finite = [posterior_mean(each, "exponential") for each in seen]
    power = [posterior_mean(each, "power-law") for each in seen]
    chosen_models = [failures_to_come(each)[0] for each in seen]
    instant = life / 1e6
    fitted = np.array([mean(instant) / instant for mean in finite])
    before = nearest_cut(whole, 0.75 * reviews)
    recent = count(reviews) - count(before)

    regrets = {}
    for price, ratio in {"cheap": 0.1, "moderate": 0.3, "dear": 1}.items():
        target = ratio * len(whole) / whole.end
        own = Costs(target * (c2 - c1), c1, c2, life)
        real_cost = np.add(*own.parts(count, reviews))
        releases = {
            "Least cost, exponential": [own.best(f) == 0 for f in finite],
            "Least cost, power law": [own.best(f) == 0 for f in power],
            "Least cost, chosen model": [
                own.best(f) == 0 for f in chosen_models
            ],
            "Target, posterior": fitted <= target,
            "Target, last quarter": recent <= target * (reviews - before),
            "First review": reviews == reviews[0],
            "Last review": reviews == reviews[-1],
        }
        for rule, says in releases.items():
            chosen = np.argmax([*says[:-1], True])
            regrets[price, rule] = real_cost[chosen] / real_cost.min() - 1
    return regrets


names = [*bundled.catalogue(), *bundled.counted_catalogue()]
regret = pd.DataFrame([replay(chapter.load(name)) for name in names], names)

regret.columns = pd.MultiIndex.from_tuples(regret.columns)
overall = regret.T.groupby(level=1, sort=False).mean().T
table = (
    regret.mean().unstack(level=0, sort=False).rename(columns=str.capitalize)
)
table["All"] = overall.mean()
table["Worst"] = regret.max().groupby(level=1).max()
chapter.table(
    "regret",
    table.rename_axis("Rule"),
    "The mean regret of seven rules for stopping",
    caption="The best review in hindsight has a regret of 0. A failure costs a hundred times as much in the field as in test. The last column is the largest regret for any data set and price.",
    formats=".0%",
)
rules = overall[["Least cost, exponential", "Target, posterior"]]
by_project = rules.groupby(bundled.project).mean()
excess = by_project.iloc[:, 0] - by_project.iloc[:, 1]
test = t_test(excess)
worst = excess.idxmax()
others = rules[rules.index.map(bundled.project) != worst].mean()
chapter.tell(
    """
    With the same posterior, the least-cost rule has a mean regret of {cost_regret:.0%}, and the
    target rule one of {target_regret:.0%}. Almost all of that difference comes from one project,
    `{worst}`. Without it they have {cost_others:.1%} and {target_others:.1%}. [Student's test over
    projects](../comparison/1a-strata.ipynb) gives p = {p:.2f}, but could easily miss a difference
    in regret below {detectable:.0%}. Simply testing until the last review has a mean regret of
    {last_regret:.0%}.

    Why can the least-cost rule fail? Suppose that the early failures show no growth. The model then
    expects about as many failures in the field whether we release now or later. More testing seems
    to buy nothing, so the rule releases at once. The target rule is the same rule with an endless
    service life, and waits until the intensity is really low.

    Letting the library choose the model gives a mean regret of {chosen_regret:.0%}. Even that may
    be optimistic, because we tried seven ways of choosing, and kept the best on this same replay.
    """,
    cost_regret=rules.mean().iloc[0],
    target_regret=rules.mean().iloc[1],
    worst=worst,
    cost_others=others.iloc[0],
    target_others=others.iloc[1],
    p=test["p"],
    detectable=test["detectable"],
    last_regret=overall["Last review"].mean(),
    chosen_regret=overall["Least cost, chosen model"].mean(),
)

# %% [markdown]
"""
## What we learnt

The expected cost weighs more testing against failures in the field, and eq. (2) turns the costs
into a target intensity. But the best date is reliable only if the model predicts the fall in the
intensity correctly. It also gives no value to what more testing would teach us. **If it says to
release while failures are still frequent, do not believe it.** Our replay takes the field failures
from the same data set. Real users exercise a program differently, so every rule would probably do
worse in practice.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "stop-closed-form": abs(searched / closed_form - 1),
        "stop-beats-target": test["p"],
    }
)

# %% [markdown]
"""
## Exercise

By eq. (2), how much longer should we test if a failure in the field costs ten times as much?
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** By about $\log(10)/b$, provided that a failure in the field already costs far more
than one in test. The best date depends only on the logarithm of a cost, so a rough figure will do.
"""

# %% tags=["solution"]
dearer = Costs(c0, c1, 10 * c2, L).best(lambda x: a * -np.expm1(-b * x))
print(f"{dearer - searched:.0f} days more; log(10)/b = {np.log(10) / b:.0f}")
