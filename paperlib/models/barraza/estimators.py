"""Estimates of a probability from r occurrences in n trials (the n-gram paper, section 2).

Good-Turing, eq. (2)             (r + 1)/n · N(r+1)/N(r)
Laplace, eq. (3)                 (r + 1)/(n + 2)
linear discount                  (1 - k)(r + b)/n
absolute discount                (r - b)/n
generalised succession, eq. (4)  (r + b)/(n + s·b)

N(r) is the number of distinct events seen r times. The mixed-Poisson estimate, eq. (8), is
`GIG.posterior_mean(r) / n`.
"""

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Array, durations
from paperlib.errors import InputError, finite, positive


def _occurrences(r: ArrayLike, n: float) -> Array:
    """`r` as an array, if every count is from 0 to n."""
    counts = np.asarray(r, dtype=float)
    possible = (counts >= 0) & (counts <= positive("n", n))
    if not possible.all():
        raise InputError(f"a count r must be from 0 to n = {n:g}, got {counts[~possible][0]:g}")
    return counts


def good_turing(frequencies: ArrayLike, n: float) -> Array:
    r"""The Good-Turing estimate of the probability of an event that was seen r times.

    .. math:: \hat\theta = \frac{r + 1}{n} \frac{N_{r+1}}{N_r}

    Parameters
    ----------
    frequencies : array_like, shape (R,)
        N(0), N(1), ...: how many distinct events were seen 0, 1, ... times.
    n : float
        The number of trials.

    Returns
    -------
    ndarray, shape (R,)
        The estimates for r = 0, 1, ..., with nan where N(r) is zero.

    References
    ----------
    The n-gram paper, eq. (2), whose ratio is inverted in our copy.

    Examples
    --------
    >>> good_turing([8, 4, 1], n=6).round(3).tolist()
    [0.083, 0.083, 0.0]
    """
    seen = durations("frequency", frequencies)
    seen_once_more = np.append(seen[1:], 0)
    r = np.arange(len(seen))
    return (r + 1) / positive("n", n) * seen_once_more / np.where(seen > 0, seen, np.nan)


def laplace(r: ArrayLike, n: float) -> Array:
    """Laplace's law of succession."""
    return succession(r, n, b=1, s=2)


def succession(r: ArrayLike, n: float, b: float, s: float) -> Array:
    """Add `b` to the count of each of `s` possible events."""
    return (_occurrences(r, n) + positive("b", b)) / (n + positive("s", s) * b)


def linear_discount(r: ArrayLike, n: float, k: float, b: float = 0) -> Array:
    """Add `b` to every count, stopping at zero, and reserve a proportion `k` of the sum."""
    if not 0 <= finite("k", k) < 1:
        raise InputError(f"k must be at least 0 and below 1, got {k}")
    return (1 - k) * np.maximum(_occurrences(r, n) + finite("b", b), 0) / n


def absolute_discount(r: ArrayLike, n: float, b: float) -> Array:
    """Subtract `b` from every count, stopping at zero."""
    return np.maximum(_occurrences(r, n) - positive("b", b), 0) / n
