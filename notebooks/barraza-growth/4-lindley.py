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
# The Mazzuchi–Soyer models

Table A.1 of Barraza (2015) sets his simulation beside two columns that are quoted from Mazzuchi and
Soyer (1988). Each entry predicts one time between failures of the Naval Tactical Data System (NTDS)
from the earlier ones. Can we recompute those columns?

**Result.** Lindley's approximation reproduces Model I to every digit. It gives Model II only if one
of its terms is left out. We have not read the 1988 paper: the models and priors below are as we
recall them, and the evidence for them is that they give the printed digits.
"""

# %% [markdown] tags=["remove-cell", "setup"]
"""
*In Colab, or wherever `paperlib` is missing, first run `%pip install git+ADDRESS` in a new cell.
ADDRESS is that of the repository that holds this notebook.*
"""

# %%
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import optimize, stats

from paperlib.models.barraza import mazzuchi_soyer
from paperlib.models.barraza.mazzuchi_soyer import MODEL_I, MODEL_II
from paperlib.publish.chapter import Chapter

chapter = Chapter("barraza-growth")

# %% [markdown]
r"""
## The models

Time between failures $i$ is exponential, with its own hazard rate, which is drawn from a gamma
distribution with shape $\alpha$ and rate $\psi_i$. (These letters are unrelated to Barraza's.)
Averaging over the hazard rate gives a Pareto density of the second kind, and its mean:

$$
\begin{aligned}
f(x_i) &= \frac{\alpha}{\psi_i} \left(1 + \frac{x_i}{\psi_i}\right)^{-\alpha-1}, \cr
u &= \frac{\psi_i}{\alpha - 1}.
\end{aligned}
$$

In **Model I**, $\psi_i$ is constant. In **Model II** it is $\beta_0 + \beta_1 i$, so that
reliability grows. For times in days, the independent priors are

$$
\begin{aligned}
\alpha &\sim \text{Uniform}(0, 500), \cr
\psi_1 &\sim \text{Gamma}(10, \text{rate } 0.1), \cr
\beta_1 &\sim \text{Gamma}(2, \text{rate } 0.25),
\end{aligned}
$$

and $\beta_0 = \psi_1 - \beta_1$. The prediction of the next time is the posterior mean of its $u$.
Each observation then updates the posterior, by multiplying it by $f(x_i)$. Here is that update for
Model I, on a grid. Strictly, the mean is infinite, because $u$ has a pole at $\alpha = 1$. So we
cut the prior off at $\alpha = 1.05$.
"""

# %%
x = chapter.load("ntds").gaps[:26]  # the times between failures, in days

alpha = 1 + np.geomspace(0.05, 499, 1001)[1::2, None]  # the cells' midpoints
psi = np.arange(1, 400)
cell_width = alpha - 1  # up to a factor, since the grid is logarithmic
posterior = stats.gamma.pdf(psi, 10, scale=1 / 0.1) * cell_width

predictions = []
for x_i in x:
    posterior /= posterior.sum()
    predictions.append(np.sum(posterior * psi / (alpha - 1)))
    posterior *= alpha / psi * (1 + x_i / psi) ** (-alpha - 1)

printed_one = pd.Series(chapter.printed("model-1"))
for i in (3, 10, 26):
    print(f"row {i}: {predictions[i - 1]:.2f}, printed {printed_one[i]:.2f}")
assert np.allclose(predictions, MODEL_I.exact(x), rtol=0.002)

# %% [markdown]
r"""
Rows 10 and 26 nearly agree, but row 3 does not, and it depends on where we cut the prior. The table must
come from a method that never sees the pole.

## Lindley's approximation

Lindley's approximation replaces the integral by derivatives at the mode of the log posterior $L$.
Take one parameter first, let $d$ be its distance from the mode, and let $\sigma^2 = -1/L''$. Then

$$
\begin{aligned}
u(d) &\approx u + u' d + \tfrac12 u'' d^2, \cr
e^{L(d)} &\propto e^{-d^2/2\sigma^2} \left(1 + \tfrac16 L''' d^3 + \dots\right).
\end{aligned}
$$

Under a normal density the odd powers of $d$ average to zero, $d^2$ to $\sigma^2$ and $d^4$ to
$3\sigma^4$. So $E[d^2] \approx \sigma^2$, and the skewness shifts the posterior mean from the mode
by $s = E[d] \approx \tfrac12 L''' \sigma^4$. With several parameters, the subscripts $i, j, k, l$
stand for derivatives, and $\Sigma = (-L'')^{-1}$ is a matrix:

$$
\begin{aligned}
E[u] &\approx u + \tfrac12 \sum_{ij} u_{ij} \Sigma_{ij} + \sum_l u_l s_l, \cr
s_l &= \tfrac12 \sum_{ijk} L_{ijk} \Sigma_{ij} \Sigma_{kl}.
\end{aligned}
$$

The mode depends on the parametrisation, which is $(\alpha, \psi)$ for Model I and
$(\alpha, \beta_0, \beta_1)$ for Model II. We take the derivatives by central differences, and apply
the formula to the last row of Model II.
"""


# %%
def gradient(f: Callable) -> Callable:
    def differences(p: np.ndarray) -> np.ndarray:
        steps = np.diag([0.02, 0.2, 0.005])  # to suit each parameter's scale
        return np.array([(f(p + d) - f(p - d)) / (2 * d.sum()) for d in steps])

    return differences


def L(p: np.ndarray) -> float:
    """The log posterior of (α, β₀, β₁) after 25 failures."""
    alpha, beta_0, beta_1 = p
    psi = beta_0 + beta_1 * np.arange(1, 26)
    log_f = np.log(alpha / psi) - (alpha + 1) * np.log1p(x[:25] / psi)
    log_prior = 9 * np.log(psi[0]) - 0.1 * psi[0]
    log_prior += np.log(beta_1) - 0.25 * beta_1
    return log_f.sum() + log_prior


def u(p: np.ndarray) -> float:
    alpha, beta_0, beta_1 = p
    return (beta_0 + beta_1 * 26) / (alpha - 1)


mode = optimize.fmin(lambda p: -L(p), [10, 90, 2], xtol=1e-8, disp=False)
L2 = gradient(gradient(L))
Sigma = np.linalg.inv(-L2(mode))
shift = np.einsum("ijk,ij,kl->l", gradient(L2)(mode), Sigma, Sigma) / 2
curvature = np.sum(gradient(gradient(u))(mode) * Sigma) / 2
terms = gradient(u)(mode) * shift  # those of α, β₀ and β₁
mean = u(mode) + curvature + terms.sum()

printed_two = pd.Series(chapter.printed("model-2"))
print(f"row 26: {mean:.2f}, printed {printed_two[26]:.2f}")
print("the three terms of the last sum:", terms.round(1))
assert np.isclose(mean, MODEL_II.expand(x[:25]).mean, atol=0.005)

# %% [markdown]
r"""
## Model II's missing term

The result is over a day too high, and the excess is just the term $u_{\beta_0} s_{\beta_0}$. The
library, which differentiates analytically, shows that the same holds in the other rows.

**This is a reconstruction, found by search.** We tried 212 ways of making one mistake in this
formula, among over a million variants of the model and method, and this one fitted best. That
search is not rerun here, and nothing in the formula is fitted.
"""

# %%
rows = range(3, 27)
one = pd.Series([MODEL_I.expand(x[: i - 1]).mean for i in rows], rows)

expansions = [MODEL_II.expand(x[: i - 1]) for i in rows]
two = pd.Series([each.mean for each in expansions], rows)
missing = pd.Series([each.intercept_term for each in expansions], rows)  # β₀'s
reconstructed = two - missing

# %% tags=["hide-input"]
at_mode = pd.Series([each.at_mode for each in expansions], rows)
by_term = pd.DataFrame(
    [each.gradient * each.shift for each in expansions], rows
)
slope_term = by_term[1] + by_term[2] - missing
attempts = {
    "Model I, by quadrature": MODEL_I.exact(x)[2:] - printed_one,
    "Model I, Lindley": one - printed_one,
    "Model II, by quadrature": pd.Series(MODEL_II.exact(x)[2:], rows)
    - printed_two,
    "Model II, Lindley": two - printed_two,
    "Model II, at the posterior mode": at_mode - printed_two,
    "Model II, without α's term": two - by_term[0] - printed_two,
    "Model II, without β₁'s term": two - slope_term - printed_two,
    "Model II, without β₀'s term": reconstructed - printed_two,
}
misses = pd.DataFrame(attempts).drop(17)
summary = {
    "Row 3": misses.loc[3],
    "Mean, rows 12–22": misses.loc[12:22].mean(),
    "Row 26": misses.loc[26],
    "Largest": misses.abs().max(),
}
chapter.table(
    "model-2-attempts",
    pd.DataFrame(summary).rename_axis("Method"),
    "Our values less the printed ones",
    caption="In days, without row 17. Quadrature cuts α off at 1.05.",
    formats={"Largest": ".3f", "": "+.3f"},
)
left = (reconstructed - printed_two).drop(17)
chapter.tell(
    """
    Without that term, {model_2_rows} of the {compared} rows other than row 17 round to the printed value,
    and none is more than {model_2_worst:.4f} days off. The last digit of rows {near} remains open: over all
    {compared} rows the differences span {span:.4f} days, which no rule of rounding explains. In row 17 the formula gives
    {row_17:.2f} where {row_17_printed:.2f} is printed. That looks like one misread digit, in either paper
    or in our copy.
    """,
    model_2_rows=(left.abs() <= 0.005).sum(),
    compared=len(left),
    model_2_worst=left.abs().max(),
    near=", ".join(map(str, left.index[left.abs() > 0.005])),
    span=np.ptp(left),
    row_17=reconstructed[17],
    row_17_printed=printed_two[17],
)

# %% [markdown]
r"""
## What we learnt

Model I's column is Lindley's approximation, and not an exact posterior mean. That Model II's is the
same, less one term, remains a conjecture, since we may have recalled its form or the prior of
$\beta_1$ wrongly.
"""

# %% tags=["hide-input"]
chapter.claims({"model-1": one})
chapter.claims({"model-2-method": (two - printed_two).drop(17).abs().min()})
chapter.claims({"model-2": reconstructed})

# %% [markdown]
r"""
## Exercise

How much does row 3 of Model I depend on where the prior of $\alpha$ is cut off? And row 10?
"""

# %% [markdown] tags=["solution"]
"""
**Solution.** After two failures the posterior still has mass near the pole, so the mean grows
without bound as the cut approaches 1. After nine it has almost none.
"""

# %% tags=["solution"]
for cut in (1.5, 1.05, 1.001):
    means = mazzuchi_soyer.MazzuchiSoyer(min_alpha=cut).exact(x)
    print(f"cut at {cut}: row 3 is {means[2]:.2f}, row 10 is {means[9]:.2f}")
