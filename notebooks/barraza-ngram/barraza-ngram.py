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
# From n-grams to failures

A speech recogniser estimates the chance of a phrase from how often it has met it. Can the same
estimator tell how likely a program is to fail in the next second? This chapter rebuilds the six
figures of a short paper that says it can {cite:p}`barraza_ngram`.

```{admonition} Verdict
:class: tip
**The mathematics holds, apart from one inverted ratio, and the model describes one of the two
logs well.** System 14C stays inside the model's 95% band {glue:text}`inside` of the time, and SS1A
{glue:text}`second_inside`. The band is wide, though: for 14C it ends anywhere from
{glue:text}`low` to {glue:text}`high` failures. A close fit by one simulated curve is largely luck.
```

<!-- generated: tally barraza-ngram -->

Our copy has no title page, references or pictures. We attribute it to N. R. Barraza by its method
and wording, and rebuild each figure from its caption and the text.
"""

# %% [markdown] tags=["rerun"]
"""
# The empirical Bayes estimator on {glue:text}`name`

The log stays inside the model's 95% band {glue:text}`inside` of the time. By its end the model
expects {glue:text}`low` to {glue:text}`high` failures, where {glue:text}`failures` came.
{glue:text}`origin`

<!-- generated: inputs barraza-ngram -->
"""

# %% tags=["parameters", "min-failures:5", "max-failures:5000"]
data: str = "sys14c"  # a bundled log, or the path of your own
alpha: float = 1.0
# None: the paper's value for its own log, and a fitted one for any other
beta: float | None = None
mu: float | None = None
seed: int = 0

# %% tags=["hide-input"]
import numpy as np
from scipy import integrate, stats

from paperlib.failures import catalogue
from paperlib.models import GIG, BirthProcess, estimators, fit_prior
from paperlib.models.growth import laplace_factor
from paperlib.publish import plots
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-ngram")
log = chapter.load(data)
picked = chapter.inputs["sys14c"] if data == "sys14c" else {}
beta = picked.get("beta") if beta is None else beta
mu = picked.get("mu") if mu is None else mu

# %% [markdown] tags=["bundled"]
"""
## Two shapes of failure curve

When faults are fixed as they are found, failures thin out and their running total flattens.
Sometimes the curve first steepens, perhaps because new code arrived. The paper shows one of each
from Musa's logs {cite:p}`musa1979` without naming them. We chose System 1, and System 14C, whose
inflexion the paper mentions later.
"""

# %% tags=["bundled", "hide-input"]
for number, source, title, alt in [
    (
        1,
        "sys1",
        "A typical cumulative failure curve",
        "rises steeply and then flattens",
    ),
    (
        2,
        "sys14c",
        "A failure curve with an inflexion",
        "starts slowly, steepens and flattens",
    ),
]:
    example = chapter.load(source)
    fig, ax = plots.figure(f"Time ({example.unit})", "Cumulative failures")
    plots.observed(ax, example)
    chapter.plot(
        f"fig{number}",
        fig,
        title,
        caption=f"Musa's {example.name}. The choice of log is ours.",
        alt=f"A staircase of {len(example)} failures that {alt}.",
    )

# %% [markdown]
r"""
## The estimator

An event has happened $r$ times in $n$ trials. The obvious estimate of its probability is $r/n$,
which gives no chance at all to what has not been seen. Language models therefore adjust the count:

| Estimator | $\hat\theta$ |
| --- | --- |
| Good–Turing {cite:p}`good1953` | $\frac{r+1}{n} \cdot \frac{N_{r+1}}{N_r}$, where $N_r$ events were seen $r$ times |
| Laplace | $(r+1)/(n+2)$ |
| linear discount | $(1-k)(r+b)/n$ |
| absolute discount | $(r-b)/n$ |
| generalised succession | $(r+b)/(n+sb)$ |

The last four are straight lines in $r$. To get a curve, the paper treats $r$ as a Poisson count
whose mean $\lambda$ has a *mixing density* $S$. With $P(r)$ the resulting probability of $r$, the
expected $\lambda$ is

$$
m(r) = (r+1)\,\frac{P(r+1)}{P(r)}, \qquad \text{and} \qquad \hat\theta = \frac{m(r)}{n}.
$$

For $S$ it takes the generalised inverse Gaussian,

$$
S(\lambda) \propto \lambda^{\alpha-1} \exp\left(-\frac{\lambda^2+\mu^2}{2\beta\lambda}\right),
$$

in which $\mu$ sets the centre and $\beta$ the width.
"""

# %%
fit = fit_prior(log, alpha, beta, mu)  # fits only what is not given
prior = fit.prior

r, n = np.arange(61), 10_000
estimates = {
    "mixed Poisson": prior.posterior_mean(r) / n,
    "Laplace": estimators.laplace(r, n),
    "linear discount": estimators.linear_discount(r, n, k=0.25),
    "absolute discount": estimators.absolute_discount(r, n, b=5),
    "succession": estimators.succession(r, n, b=8, s=100),
}
# Good-Turing needs many events: draw 50,000, and count their counts.
chances = prior.pmf(np.arange(62))
seen = np.random.default_rng(seed).multinomial(
    50_000, [*chances, max(1 - chances.sum(), 0)]
)
good_turing = estimators.good_turing(seen[:-1], n)[:-1]

# %% tags=["hide-input"]
fig, ax = plots.figure(
    "Times seen, r", "Adjusted count, n × estimate", size=(5.2, 3.8)
)
for label, estimate in estimates.items():
    ax.plot(r, n * estimate, label=label)
common = seen[:61] >= 100
ax.plot(
    r[common],
    n * good_turing[common],
    "o",
    color=plots.INK,
    ms=2.5,
    label="Good–Turing",
)
chapter.plot(
    "estimators",
    fig,
    "Six ways to adjust a count",
    caption="Good–Turing is shown where at least 100 simulated events had that count. The constants "
    "of the straight lines (k = 0.25; b = 5; b = 8 and s = 100) are chosen to tell them apart.",
    alt="Four straight lines, and the curve of the mixed-Poisson estimate with Good–Turing points along it.",
)


def show_density(id: str, prior: GIG, name: str) -> None:
    fig, ax = plots.figure("Poisson mean, λ (failures)", "Mixing density, S(λ)")
    ax.plot(prior.bulk(), prior.pdf(prior.bulk()), label="S(λ)")
    ax.locator_params(axis="x", nbins=6)
    chapter.plot(
        id,
        fig,
        f"The mixing density for {name}",
        caption=f"α = {prior.alpha:g}, β = {prior.beta:.3g} and μ = {prior.mu:.3g}.",
        alt=f"A single-peaked density with mean {plots.number(prior.moment(1))}.",
    )


show_density("fig3", prior, log.name)

# %% [markdown] tags=["paper"]
r"""
The mixed-Poisson estimate pulls every count towards the centre of $S$: small counts go up and
large ones down. Good–Turing finds the same curve without knowing $S$, since $N_{r+1}/N_r$ estimates
$P(r+1)/P(r)$. The paper's eq. (2) prints that ratio upside down.
"""

# %% tags=["paper", "hide-input"]
m, p = prior.posterior_mean(r), prior.pmf(np.arange(62))
upside_down = (r + 1) * p[:-1] / p[1:]
x = np.linspace(0, 400, 40_001)
posterior = stats.poisson.pmf(r[:, None], x) * prior.pdf(x)
theta = np.linspace(0, 1, 10_001)
lines = np.array([estimates[name][10:] for name in list(estimates)[1:]])
chapter.claims(
    {
        "good-turing": np.max(upside_down / m),
        "laplace": np.average(theta, weights=stats.binom.pmf(3, 10, theta))
        - estimators.laplace(3, 10),
        "linear": np.abs(np.diff(n * lines, 2)).max(),
        "bayes-rule": np.abs(
            posterior @ x / posterior.sum(axis=1) / m - 1
        ).max(),
        "density": integrate.simpson(prior.pdf(x), x=x),
        "nonlinear": np.diff(m)[-1] / np.diff(m)[0],
        "rise-and-fall": np.count_nonzero(np.diff(np.sign(np.diff(p)))),
    }
)

# %% [markdown]
r"""
## From words to failures

Now let a trial be one tick of the clock, and the event a failure. After $r$ failures, tick $n$
brings another with probability $m(r)/n$. Each failure raises that chance a little, and the passing
of time lowers it.

The paper starts at the second failure and simulates one path. We do too, and add what it leaves
out: the exact range of all the paths that the model could have given.
"""

# %%
process = BirthProcess.after(log, prior, failures=2)
times, most = np.linspace(process.start, log.end, 200), 4 * len(log) + 100

path = process.next_failures(most, seed=seed)[0]
band = process.band(times, most)
inside, _ = process.share_inside(log, seed)

# %% tags=["hide-input"]
chapter.plot(
    "fig5",
    plots.path_in_band(log, path, times, band),
    f"Observed and simulated failures of {log.name}",
    caption="The band holds 95% of the model's paths at each time."
    + f" It is cut off at {most + 2} failures." * bool(band.max() > most),
    alt=f"The observed curve, one simulated curve and a band that widens to {band[0, -1]}–{band[2, -1]} failures.",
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
chapter.say(
    name=log.name,
    failures=len(log),
    low=band[0, -1],
    high=band[2, -1],
    origin=origin,
)
chapter.say(".0%", inside=inside)

# %% [markdown] tags=["bundled"]
"""
The paper's second example is SS1A, an operating system, with a narrower mixing density.
"""

# %% tags=["bundled"]
ss1a = chapter.load("ss1a")
second = BirthProcess.after(ss1a, GIG(**chapter.inputs["ss1a"]))
second_times = np.linspace(second.start, ss1a.end, 200)
second_path = second.next_failures(500, seed=seed)[0]

# %% tags=["bundled", "hide-input"]
show_density("fig4", second.prior, ss1a.name)
chapter.plot(
    "fig6",
    plots.path_in_band(
        ss1a, second_path, second_times, second.band(second_times)
    ),
    "Observed and simulated failures of SS1A",
    caption="The band holds 95% of the model's paths at each time.",
    alt="The observed curve runs below the band at first, then inside it, and ends above its median.",
)

# %% [markdown] tags=["paper"]
"""
## What held

A simulated curve cannot be reproduced without its seed, so we judge the model by its band.
14C never leaves it, although the model expects {glue:text}`expected` failures by the time of the
last, where {glue:text}`failures` came. SS1A lies below the band early on. That is no disgrace:
{glue:text}`second_chance` of the model's own paths spend as long outside. But it is not a good
fit "all the time".

SS1A was chosen for its reliability growth, yet its Laplace factor, the usual trend test, is only
{glue:text}`second_laplace`. A constant rate could well have produced it.
"""

# %% tags=["paper", "hide-input"]
second_inside, second_chance = second.share_inside(ss1a, seed)
pmf = process.count_pmf(log.times[-1])
fine = np.linspace(0, log.end, 2001)
chapter.claims(
    {
        "growth-14c": laplace_factor(log),
        "growth-ss1a": laplace_factor(ss1a),
        "inflexion": fine[stats.gaussian_kde(log.times)(fine).argmax()] / 1e6,
        "fit-14c": inside,
        "fit-ss1a": second_inside,
        "best-14c": fit_prior(log).log_likelihood - process.log_likelihood(log),
        "best-ss1a": fit_prior(ss1a).log_likelihood
        - second.log_likelihood(ss1a),
    }
)
chapter.say(".0%", second_inside=second_inside, second_chance=second_chance)
chapter.say(".0f", expected=pmf @ np.arange(len(pmf)))
chapter.say(".2f", second_laplace=laplace_factor(ss1a))

# %% [markdown] tags=["paper"]
"""
## What the paper left unstated

- Which logs Figs. 1 and 2 show, and the seeds behind Figs. 5 and 6.
- What "fit better" meant when the parameters were chosen. They were chosen on the whole curve,
  so the figures do not show that two failures suffice for a forecast.
  [The next chapter](../barraza-growth/barraza-growth.ipynb) tests that idea.
- Which project Fig. 3 belongs to. Its caption names SS1A, as that of Fig. 4 does. The author's
  2015 paper gives Fig. 4's parameters for SS1A, so we read Fig. 3 as 14C.
"""

# %% tags=["paper", "hide-input"]
phases = [catalogue()[name]["phase"] for name in ("sys14c", "ss1a")]
chapter.claims(
    {
        "operations": phases.count("operations"),
        "which-logs": None,
        "one-path": None,
        "two-failures": None,
        "run-time": None,
    }
)
far = prior.posterior_mean([5000, 5001])
swapped, _ = BirthProcess.after(ss1a, prior).share_inside(ss1a, seed)
chapter.say(".3f", far_slope=far[1] - far[0])
chapter.say(".0%", swapped=swapped)

# %% [markdown] tags=["paper"]
r"""
## Exercises

**1.** For large $r$ the estimate $m(r)$ is nearly straight after all. Find its slope.

```{dropdown} Solution
Far out, $S(\lambda)$ falls like $e^{-\lambda/2\beta}$, so the posterior is nearly a gamma
distribution with shape $r+\alpha$ and rate $1 + 1/2\beta$. The slope is $2\beta/(1+2\beta)$.
For 14C, `np.diff(prior.posterior_mean([5000, 5001]))` gives {glue:text}`far_slope`.
```

**2.** Take the caption of Fig. 3 at its word, and use that prior for SS1A. Is the fit worse?

```{dropdown} Solution
Run `paperlib run barraza-ngram --data ss1a -p beta 1 -p mu 20`. The log is then inside the band
{glue:text}`swapped` of the time, against {glue:text}`second_inside` with its own prior. A larger
$\beta$ widens the band, so staying inside is easier. The data cannot settle the caption.
```
"""
