"""Three earlier models in which a fix can do harm (Ruggeri and Soyer, section 1).

Gaudoin, Lavergne and Soler   λ_i+1 = λ_i exp(-θ_i)                                     (1)
Gaudoin                       λ_i+1 = (1 - α_i - β_i) λ_i + μ β_i
Kremer                        p_n' = (n-1) ν p_n-1 - n (ν + μ) p_n + (n+1) μ p_n+1
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate

from paperlib.errors import InputError, positive, whole
from paperlib.failures.log import Array, durations


def geometric_rates(first: float, effects: ArrayLike) -> Array:
    """λ_1, λ_2, ... after fixes with effects θ_i. A negative effect is a fix that does harm."""
    return positive("first", first) * np.exp(-np.cumsum(np.append(0, effects)))


def two_effect_rates(first: float, good: ArrayLike, bad: ArrayLike, mu: float) -> Array:
    """λ_1, λ_2, ... after fixes that each remove a share α_i and replace a share β_i by μ."""
    rates = [positive("first", first)]
    for alpha, beta in zip(durations("good share", good), durations("bad share", bad), strict=True):
        if alpha + beta > 1:
            raise InputError(f"the shares {alpha:g} and {beta:g} sum to more than 1")
        rates.append((1 - alpha - beta) * rates[-1] + positive("mu", mu) * beta)
    return np.array(rates)


def bug_count_pmf(
    bugs: int, birth: Callable[[float], float], death: Callable[[float], float], times: Array
) -> Array:
    """Kremer's p_n(t), [time, n], from `bugs` bugs at time 0 and rates ν(t) and μ(t) a bug."""
    n = np.arange(10 * whole("bugs", bugs, 1, 1000) + 50)

    def change(t: float, p: Array) -> Array:
        up, down = birth(t) * n * p, death(t) * n * p
        return np.append(0, up[:-1]) - up - down + np.append(down[1:], 0)

    start, span = (n == bugs).astype(float), (0, durations("time", times)[-1])
    p = integrate.solve_ivp(change, span, start, t_eval=times, rtol=1e-8, atol=1e-11).y.T
    if p[-1].sum() < 1 - 1e-6:
        raise InputError(f"by time {times[-1]:g} the number of bugs may pass {n[-1]}")
    return np.maximum(p, 0)
