"""Three earlier models in which a repair can do harm (Ruggeri and Soyer, section 1).

Gaudoin, Lavergne and Soler   λ_i+1 = λ_i exp(-θ_i)                                     (1)
Gaudoin                       λ_i+1 = (1 - α_i - β_i) λ_i + μ β_i
Kremer                        p_n' = (n-1) ν p_n-1 - n (ν + μ) p_n + (n+1) μ p_n+1
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate

from paperlib.arrays import Array, durations
from paperlib.errors import InputError, finite, positive, whole

MAX_BUGS = 1000
MAX_LOST = 1e-6
"""The most probability that may leave the counts that are tracked."""


def geometric_rates(first: float, effects: ArrayLike) -> Array:
    """λ_1, λ_2, ... after repairs with effects θ_i. A negative effect is a harmful repair."""
    thetas = [finite("effect", effect) for effect in np.ravel(effects)]
    return positive("first", first) * np.exp(-np.cumsum([0, *thetas]))


def two_effect_rates(first: float, good: ArrayLike, bad: ArrayLike, mu: float) -> Array:
    """λ_1, λ_2, ... after repairs that each remove a proportion α_i and replace β_i by μ."""
    alphas = durations("good proportion", good)
    betas = durations("bad proportion", bad)
    if len(alphas) != len(betas):
        raise InputError(f"there are {len(alphas)} good proportions but {len(betas)} bad ones")
    mu = positive("mu", mu)
    rates = [positive("first", first)]
    for alpha, beta in zip(alphas, betas, strict=True):
        if alpha + beta > 1:
            raise InputError(f"the proportions {alpha:g} and {beta:g} sum to more than 1")
        rates.append((1 - alpha - beta) * rates[-1] + mu * beta)
    return np.array(rates)


def bug_count_pmf(
    bugs: int, birth: Callable[[float], float], death: Callable[[float], float], times: Array
) -> Array:
    """Kremer's p_n(t), [time, n], from `bugs` faults at time 0 and per-fault rates ν(t), μ(t)."""
    counts = np.arange(10 * whole("bugs", bugs, 1, MAX_BUGS) + 50)
    start = (counts == bugs).astype(float)
    times = durations("time", times)
    if np.any(np.diff(times) <= 0):
        raise InputError("the times must rise")
    end = times[-1]
    if end == 0:
        return start[None]

    def change(share: float, p: Array) -> Array:
        """The derivative in the fraction of `end` that has passed, which is free of the unit."""
        rates = durations("rate of birth or death", [birth(share * end), death(share * end)])
        up = rates[0] * counts * p
        down = rates[1] * counts * p
        return end * (np.append(0, up[:-1]) - up - down + np.append(down[1:], 0))

    solution = integrate.solve_ivp(
        change, (0, 1), start, "LSODA", times / end, rtol=1e-8, atol=1e-11, lband=1, uband=1
    )
    if not solution.success:
        raise InputError(f"Kremer's equation cannot be solved for these rates: {solution.message}")
    p = solution.y.T
    if p[-1].sum() < 1 - MAX_LOST:
        raise InputError(f"by time {end:g} the number of faults may pass {counts[-1]}")
    return np.maximum(p, 0)
