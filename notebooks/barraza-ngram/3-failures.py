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
# From words to failures

Barraza's n-gram paper now lets a trial be one second of execution, and the event a failure. It
simulates two of Musa's data sets from their first two failures, and finds that the simulated curves
fit. How well do they fit, and can the model produce the S-shaped curve that the paper looks for?

**Result.** Both data sets are compatible with the model's prediction band, which is wide. A
likelihood-ratio test rejects the paper's parameters for SS1A, but not those for System 14C. From
the second failure on, the model's mean value function is concave for every choice of its
parameters.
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
from scipy import optimize

from paperlib import FailureLog
from paperlib.failures import catalogue
from paperlib.models import GIG, BirthProcess, growth
from paperlib.models.barraza import hypotheses, inference
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter
from paperlib.publish.charts import barraza as charts

chapter = Chapter("barraza-ngram")

# %% [markdown]
r"""
## The birth process

After $r$ failures, second $n$ brings another with probability $m(r)/n$, where $m(r)$ is [the
posterior mean under a GIG prior](2-prior.ipynb). The same prior serves at every $n$, so each
failure raises the probability a little, and the passage of time lowers it. The process starts from
the data, with $r_0 = 2$ failures at the time $n_0$ of the second one, and uses no later failure:

$$
\hat\theta_0 = \frac{r_0+1}{n_0}\, \frac{P(r_0+1)}{P(r_0)} = \frac{m(2)}{n_0}. \tag{9}
$$

The paper simulates one Bernoulli trial a second, as we do in [the next
chapter](../barraza-growth/1-process.ipynb). A second is so short, however, that we may pass to a
continuous time $t$, in which the failure intensity is $m(r)/t$. If failure $r$ occurs at $t_r$,
then

$$
P(t_{r+1} > t) = \exp\left(-\int_{t_r}^t \frac{m(r)}{u}\, du\right) = \left(\frac{t_r}{t}\right)^{m(r)}.
$$

So $\log(t_{r+1}/t_r)$ is exponential with rate $m(r)$. On a logarithmic time scale the number of
failures $N(t)$ is therefore a *pure birth process*, and a path is a cumulative sum of exponential
variables.

The paper shows one path for each data set, which cannot be reproduced without its seed. We add the
*95% prediction band*, which runs from the 2.5% to the 97.5% quantile of $N(t)$ at each time.
"""

# %%
names = ["sys14c", "ss1a"]
datasets = [chapter.load(name) for name in names]
priors = [GIG(**chapter.inputs[name]) for name in names]
processes = list(map(BirthProcess.after, datasets, priors))  # from failure 2
rng = np.random.default_rng(seed)


def simulate(m: np.ndarray, start: float, paths: int) -> np.ndarray:
    """Rows of t_3, t_4, ..., given t_2 = start. m holds m(2), m(3), ..."""
    steps = rng.exponential(1 / m, size=(paths, len(m)))
    return start * np.exp(steps.cumsum(axis=1))


data, prior, process = datasets[0], priors[0], processes[0]  # System 14C
r = np.arange(2, 150)  # more failures than any path has by the end
m = prior.posterior_mean(r)

paths = simulate(m, data.times[1], 20_000)
final_counts = 2 + (paths <= data.end).sum(axis=1)
quantiles = np.quantile(final_counts, [0.025, 0.5, 0.975])
print("2.5%, 50% and 97.5% quantiles of the final count:", quantiles)
assert np.allclose(quantiles, process.band(data.end), atol=2)

# %% tags=["hide-input"]
for id, observed, model in zip(
    ["fig5", "fig6"], datasets, processes, strict=True
):
    times = np.linspace(model.start, observed.end, 200)
    band = model.band(times)
    path = model.next_failures(500, seed=seed)[0]
    chapter.plot(
        id,
        plots.path_in_band(observed, path, times, band),
        f"Observed and simulated failures of {observed.name}",
        caption=f"With the paper's parameters, β = {model.prior.beta:g} and μ = {model.prior.mu:g}.",
        alt=f"An observed curve that ends at {len(observed)} failures, a simulated one, and a band that widens to {band[0, -1]}–{band[2, -1]}.",
    )

# %% [markdown]
"""
The band holds at each time separately, so even the model's own paths leave it now and then. To test
the fit, we take 400 equally spaced times from $t_2$ to the end, and the proportion at which the
data lie inside the band, edges included. Its p-value is the proportion of 2,000 simulated paths
that spend no more time there. With two data sets, we reject below 2.5%.
"""

# %%
pairs = list(zip(datasets, processes, strict=True))
results = [model.proportion_inside(observed, seed) for observed, model in pairs]
inside, band_p = np.transpose(results)
low, _, high = process.band(data.end)
print("p-values for System 14C and SS1A:", band_p.round(2))

# %% tags=["hide-input"]
chapter.tell(
    """
    System 14C is inside its band {inside:.0%} of the time, and SS1A {second_inside:.0%}, so neither
    rejects the model. But for System 14C the band ends anywhere from {low} to {high} failures, so how closely
    a single path follows the data is largely luck.
    """,
    inside=inside[0],
    second_inside=inside[1],
    low=low,
    high=high,
)

# %% [markdown]
r"""
## Are the paper's parameters compatible with the data?

The paper chose the parameters that “fit better”, without saying by what measure. We use the
likelihood. The density of $t_{r+1}$ is the intensity $m(r)/t_{r+1}$ times the survival probability
above. For $N$ failures that were observed until $t_{N+1} = T$, the log-likelihood, given the first
two, is therefore

$$
\ell = \sum_{r=2}^{N-1} \log \frac{m(r)}{t_{r+1}} - \sum_{r=2}^{N} m(r) \log \frac{t_{r+1}}{t_r}.
$$

The last term of the second sum accounts for the failure-free time before $T$.
"""


# %%
def log_likelihood(m: np.ndarray, t: np.ndarray) -> np.ndarray:
    """t holds t_2, ..., t_N and T. Each row of m holds m(2), m(3), ..."""
    m = m[..., : len(t) - 1]
    return np.log(m[..., :-1] / t[1:-1]).sum(axis=-1) - m @ np.diff(np.log(t))


t = np.r_[data.times[1:], data.end]
print(f"ℓ = {log_likelihood(m, t):.2f}")
assert np.isclose(log_likelihood(m, t), process.log_likelihood(data))

# %% [markdown]
r"""
We compare the paper's $(\beta_0, \mu_0)$ with the maximum-likelihood estimates by the
log-likelihood ratio

$$
D = \max_{\beta, \mu} \ell(\beta, \mu) - \ell(\beta_0, \mu_0),
$$

with $\alpha = 1$. The maximum often lies on a boundary, such as $\beta = 0$ for System 14C, where
the $\chi^2$ approximation for $2D$ fails. So we find the null distribution of $D$ by a *parametric
bootstrap*: we simulate 2,000 data sets from the paper's parameters, and refit each on one grid,
with $\beta$ from 0.001 to 10 and $\mu$ from 1 to 60. The p-value is the proportion of them whose
$D$ is at least the observed one, counting the observed data set among them.
"""

# %%
betas, mus = np.geomspace(0.001, 10, 13), np.geomspace(1, 60, 50)
grid = np.array([GIG(1, b, mu).posterior_mean(r) for b in betas for mu in mus])


def log_ratio(t: np.ndarray) -> float:
    return log_likelihood(grid, t).max() - log_likelihood(m, t)


def p_value(observed: float, null: list[float]) -> float:
    return (1 + np.sum(np.array(null) >= observed)) / (1 + len(null))


D = log_ratio(t)
null = []
for path in paths[:2000]:
    null.append(log_ratio(np.r_[t[0], path[path < data.end], data.end]))
print(f"System 14C: D = {D:.1f}, p = {p_value(D, null):.2f}")

test = hypotheses.given_prior_test(data, prior, 2000, seed)
assert abs(p_value(D, null) - test.p_value) < 0.06  # five Monte Carlo errors

# %% [markdown]
r"""
That simulation assumes that the *residuals* $m(r) \log(t_{r+1}/t_r)$ are standard exponential.
Real failures cluster, so their residuals vary more, and the test would reject too often. For our
verdict the library therefore simulates with residuals that are resampled from the best fit. It also
maximises over a grid of its own, so its $D$ differs slightly from ours. We also compare the model
with a homogeneous Poisson process (HPP), the simplest baseline.

The paper says that both data sets show reliability growth, so we apply [the Lewis–Robinson trend
test](../../book/primer.ipynb#trend-tests). We run it from time zero, and again from the second
failure, where the model starts. Two data sets and two starts make four one-sided tests. To keep
their overall level at 5% we run each at 1.25%, which needs a statistic below $-2.24$.
"""


# %%
def trend_statistics(times: np.ndarray, end: float) -> list[float]:
    later = FailureLog(times[2:] - times[1], end - times[1])
    return list(map(growth.lewis_robinson, [FailureLog(times, end), later]))


tests, trends = [], []
for observed, model in pairs:
    test = hypotheses.given_prior_test(observed, model.prior, 2000, seed, True)
    lead = model.log_likelihood(observed)
    lead -= inference.hpp_log_likelihood(observed)
    tests.append(test)
    trends.append(trend_statistics(observed.times, observed.end))
    print(f"{observed.name}: D = {test.log_ratio:.1f}, p = {test.p_value:.3f}")
    print(f"  log-likelihood less that of an HPP: {lead:+.1f}")
    print("  trend from zero, and from failure 2:", np.round(trends[-1], 2))

# %% [markdown]
r"""
The parameters for System 14C are compatible with the data. Those for SS1A are rejected, and fit
worse than an HPP. System 14C narrowly shows growth, but only if we leave out the long wait for its
second failure, and SS1A has no significant trend.

## Can the failure curve be S-shaped?

The paper chooses System 14C for its inflexion point. It does not claim that the model's mean value
function $E[N(t)]$ is S-shaped, so the question is our own. An S-shape needs the expected intensity
$E[m(N)]/t$ to rise for a while. Failures occur with intensity $m(N)/t$, and each adds
$\Delta(N) = m(N+1) - m(N)$ to $m$. Hence $\frac{d}{dt} E[m(N)] = E[m(N)\, \Delta(N)]/t$, and by the
quotient rule

$$
\frac{d}{dt}\, \frac{E[m(N)]}{t} = \frac{E\left[m(N)\, \big(\Delta(N) - 1\big)\right]}{t^2}.
$$

But [$\Delta$ is below one for every GIG prior](2-prior.ipynb). So the expected intensity falls, and
the mean value function is concave from the second failure on. (A plot that starts at time zero can
still look S-shaped, because the first two failures are copied from the data.)
"""

# %%
times = np.linspace(process.start, data.end, 200)
intensity = process.mean_rate(times)  # E[m(N)] / t
print("The expected intensity ever rises:", np.any(np.diff(intensity) > 0))

# %% tags=["hide-input"]
chapter.plot(
    "rates",
    charts.rates(data, times, intensity),
    "The failure intensity of System 14C",
    caption="The observed failures per unit of time in eight equal periods, and the model's expected intensity with the prior of Fig. 3. The intervals take each count to be Poisson, so they are too narrow if failures cluster.",
    alt="The observed intensity rises and then falls. The expected intensity is highest at the start, and only falls.",
)

# %% [markdown]
"""
Is System 14C itself significantly S-shaped? If the intensity never rises, $N(t)$ should stay close
to its *least concave majorant*, the lowest concave function that lies above it. Our statistic is
the largest vertical distance between the two, which occurs just before a failure. A failure curve
is concave when its times between failures never shorten. So we fit a non-decreasing sequence to
those times by least squares, which is called *isotonic regression*, and its cumulative sums trace
the majorant.

Among the intensities that never rise, a constant one tends to give the largest distance. A p-value
that is simulated from an HPP, whose failure times are uniform, is therefore conservative for them
all. Clustering alone would also increase the distance, so we find a second p-value by shuffling the
observed times between failures.
"""


# %%
def distance_to_majorant(t: np.ndarray) -> float:
    increasing = optimize.isotonic_regression(np.diff(t, prepend=0)).x
    counts = np.arange(len(t) + 1)
    majorant = np.interp(t, np.r_[0, increasing.cumsum()], counts)
    return np.max(majorant - counts[:-1])


t = data.times[data.times < data.end]
distance = distance_to_majorant(t)
by_paperlib, _ = hypotheses.rising_rate_test(data, draws=1)
assert np.isclose(distance, by_paperlib)

uniform = np.sort(rng.random((20_000, len(t))))
shuffled = [rng.permutation(data.gaps).cumsum() for _ in range(2000)]
hpp_p = p_value(distance, list(map(distance_to_majorant, uniform)))
shuffled_p = p_value(distance, list(map(distance_to_majorant, shuffled)))
print(f"distance {distance:.1f} failures")
print(f"p = {hpp_p:.3f} against an HPP, and {shuffled_p:.2f} by shuffling")

# %% [markdown]
"""
Neither is significant, and the second shows that clustering alone could well explain the shape.

## What could these tests have detected?

A test that rejects nothing says little unless it had the *power* to reject, which is its
probability of doing so when a given alternative is true. For each test we simulate data under one
such alternative.
"""

# %% tags=["hide-input"]
power = {}
for (observed, model), test in zip(pairs, tests, strict=True):
    halved = GIG(1, model.prior.beta, model.prior.mu / 2)
    own, other = (
        simulate(each.posterior_mean(np.arange(2, 300)), model.start, 2000)
        for each in (model.prior, halved)
    )
    at = np.linspace(model.start, observed.end, 400)
    bottom, _, top = model.band(at)
    counts = 2 + np.array([path.searchsorted(at) for path in [*own, *other]])
    within = ((bottom <= counts) & (counts <= top)).mean(axis=1).reshape(2, -1)
    ratios = hypotheses.given_prior_test(
        observed, model.prior, 2000, seed + 1, True, halved
    )
    lowest = [
        min(trend_statistics(np.r_[observed.times[:2], path], observed.end))
        for path in (path[path < observed.end] for path in own[:500])
    ]
    size = (500, len(observed))
    flat, humped = (
        [distance_to_majorant(t) for t in np.sort(times)]
        for times in (rng.random(size), rng.beta(2, 4, size))
    )
    power[observed.name] = [
        np.mean(within[1] < np.quantile(within[0], 0.025)),
        test.power(ratios, 0.025),
        np.mean(np.array(lowest) < -2.24),
        np.mean(humped > np.quantile(flat, 0.95)),
    ]
alternatives = {
    "Time inside the band": "μ is half the paper's",
    "Likelihood ratio": "μ is half the paper's",
    "Lewis–Robinson": "the paper's own process",
    "Concave majorant": "an intensity that peaks",
}
chapter.table(
    "power",
    pd.DataFrame(
        {"Alternative": alternatives.values()} | power, alternatives
    ).rename_axis("Test"),
    "The power of the four tests",
    caption="The proportion of simulated data sets, observed for as long as the real one, that each test rejects. The last intensity has the shape of a Beta(2, 4) density, which peaks at a quarter of the time.",
    formats=".0%",
)

# %% [markdown]
"""
A test can miss even a halved μ, so “not rejected” is weak praise for the paper's parameters. The
trend test says more. If SS1A followed the paper's process, that test would nearly always find
growth, and it found none.

## What we learnt

A single simulated path says little about fit, because the model's paths vary so widely. The paper chose its parameters on the whole failure curves, so its
figures do not show that two failures suffice for a forecast. [The next
chapter](../barraza-growth/7-two-failures.ipynb) tests that with priors from other projects.
"""

# %% tags=["hide-input"]
chapter.claims(
    {
        "fit-14c": band_p[0],
        "fit-ss1a": band_p[1],
        "one-path": None,
        "best-14c": tests[0].p_value,
        "best-ss1a": tests[1].p_value,
        "growth-14c": min(trends[0]),
        "growth-ss1a": min(trends[1]),
        "operations": sum(
            catalogue()[name]["phase"] == "operations" for name in names
        ),
        "s-shape": intensity.argmax() / (len(times) - 1),
        "steepens": hpp_p,
        "two-failures": None,
        "run-time": None,
    }
)

# %% [markdown]
"""
## Exercises

**1.** The paper's caption assigns [the prior of Fig. 3](2-prior.ipynb) to SS1A. Take it at its
word. Is the fit worse?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** It is better, so the data would allow the caption as printed. We still read it as a
misprint, because the 2015 paper gives SS1A the other prior, and System 14C would be left with none.
"""

# %% tags=["solution"]
ss1a = datasets[1]
for figure, given in zip(["Fig. 3", "Fig. 4"], priors, strict=True):
    fit = BirthProcess.after(ss1a, given).log_likelihood(ss1a)
    print(f"{figure}: ℓ = {fit:.2f}")

# %% [markdown]
r"""
**2.** Another kind of prior *can* give an S-shape. Let $\lambda$ be 3 or 20 with equal
probabilities, start from seven failures at time 1, and find where the expected intensity peaks.
"""

# %% [markdown] tags=["solution"]
r"""
**Solution.** $\Delta$ is the posterior variance of $\lambda$ divided by its mean, so it exceeds one
while the posterior moves from 3 to 20. That happens just after seven failures.
"""


# %% tags=["solution"]
class TwoPointPrior:
    def posterior_mean(self, r: np.ndarray) -> np.ndarray:
        odds_of_20 = np.exp(np.minimum(r * np.log(20 / 3) - 17, 50))
        return (3 + 20 * odds_of_20) / (1 + odds_of_20)


later = np.linspace(1, 10, 181)
expected = BirthProcess(TwoPointPrior(), start=1, failures=7).mean_rate(later)
print(f"It peaks at time {later[expected.argmax()]:.2f}")
