"""Two simulators of Barraza's process in time steps, with exactly the same distribution.

After r failures, time step i brings another with probability θ = m(r)/i. Algorithm 1 makes that
Bernoulli trial at every step. Thinning uses the fact that θ decreases until the next failure: it
makes a geometric jump with the next step's θ, and accepts the step that it lands on with
probability θ(there)/θ(next).
"""

import numpy as np

from paperlib.arrays import Array
from paperlib.models.compiled import compiled


@compiled
def _toss_every_tick(m: Array, start: int, end: int, rng: np.random.Generator, out: Array) -> int:
    """Algorithm 1. Writes the failure times, until `m` runs out, and returns their number."""
    found = 0
    for tick in range(start + 1, end + 1):
        if rng.random() < m[found] / tick:
            out[found] = tick
            found += 1
            if found == len(m):
                break
    return found


@compiled
def _jump_and_thin(m: Array, start: int, end: int, rng: np.random.Generator, out: Array) -> int:
    """Thinning. Writes the failure times, until `m` runs out, and returns their number."""
    found = 0
    tick = float(start)  # a jump can be longer than the largest integer
    while found < len(m):
        bound = min(1.0, m[found] / (tick + 1))
        tick += 1 + np.floor(rng.standard_exponential() / -np.log1p(-bound))
        if tick > end:
            break
        if rng.random() * bound * tick < m[found]:
            out[found] = tick
            found += 1
    return found


@compiled
def draw_paths(
    m: Array, start: int, end: int, rng: np.random.Generator, every_tick: bool, paths: int
) -> tuple[Array, Array]:
    """A row of failure times for each path, and the number of failures in each row.

    It stops at the first path that fills its row, which means that `m` was too short.
    """
    ticks = np.empty((paths, len(m)), np.int64)
    lengths = np.zeros(paths, np.int64)
    for k in range(paths):
        if every_tick:
            lengths[k] = _toss_every_tick(m, start, end, rng, ticks[k])
        else:
            lengths[k] = _jump_and_thin(m, start, end, rng, ticks[k])
        if lengths[k] == len(m):
            break
    return ticks, lengths


@compiled
def largest_theta(m: Array, start: int, end: int, ticks: Array, lengths: Array) -> float:
    """The largest θ that any path met. It always occurs in the time step after a failure."""
    largest = m[0] / (start + 1)
    for k in range(len(lengths)):
        for found in range(lengths[k]):
            if ticks[k, found] < end:
                largest = max(largest, m[found + 1] / (ticks[k, found] + 1))
    return largest
