"""The Coxian form of a phase-type distribution: phases in series, entered anywhere.

This is the canonical form of acyclic distributions. Cox's own, which is entered at its first phase
and left anywhere, is its mirror image.

    entry   π_1       π_2            π_p
             ↓         ↓              ↓
            (1) -λ_1→ (2) -λ_2→ ...  (p) -λ_p→ end

Every acyclic phase-type distribution can be written so, with λ_1 ≤ ... ≤ λ_p. That takes 2p - 1
free parameters, where the general form has p² + p - 1.

With g_i the density from phase i to the end, and e_j the exponential density of rate λ_j,

    f = Σ_i π_i g_i,     ∂f/∂π_i = g_i,     ∂f/∂log λ_j = Σ_{i≤j} π_i (g_i - g_i ∗ e_j),

since λ ∂e/∂λ = e - e ∗ e. Each convolution is the density from one more phase in front. The
survival function obeys the same formulas, with survival functions in the place of the densities.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paperlib.arrays import Array
from paperlib.errors import InputError
from paperlib.models.brazenas.phase_type import PhaseType
from paperlib.models.ctmc import expectation, occupancy

MAX_PHASES = 12


class Slopes(NamedTuple):
    """A Coxian's density at some points, and its derivatives, [point, phase]."""

    density: Array
    by_entry: Array
    by_log_rate: Array


@dataclass(frozen=True)
class Coxian:
    """A phase-type distribution whose phases are in series."""

    entry: Array
    """The probability of starting in each phase."""
    rates: Array
    """The transition rate from each phase to the next."""

    @property
    def generator(self) -> Array:
        """T, which is bidiagonal."""
        return np.diag(-self.rates) + np.diag(self.rates[:-1], 1)

    def distribution(self) -> PhaseType:
        """The same as a `PhaseType`."""
        return PhaseType(self.entry, self.generator)

    def density(self, x: Array, survival: bool = False) -> Array:
        """f at each `x`, or else the survival function."""
        in_phase = occupancy(self.entry, self.generator, x)
        return in_phase.sum(axis=1) if survival else in_phase[:, -1] * self.rates[-1]

    def slopes(self, x: Array, survival: bool = False) -> Slopes:
        """The same with its derivatives, by the formulas at the top of this file."""
        p = len(self.rates)
        # Extra phase j has the rate λ_j, and leads to phase i ≤ j with the probability π_i.
        doubled = np.zeros((2 * p, 2 * p))
        doubled[:p, :p] = np.diag(-self.rates)
        doubled[:p, p:] = np.tril(np.outer(self.rates, self.entry))
        doubled[p:, p:] = self.generator
        exits = np.zeros(2 * p)
        exits[-1] = self.rates[-1]
        if survival:
            exits = np.append(np.cumsum(self.entry), np.ones(p))

        densities = expectation(doubled, exits, x)
        from_phase = densities[:, p:]
        entered_by = np.cumsum(from_phase * self.entry, axis=1)
        return Slopes(
            density=entered_by[:, -1],
            by_entry=from_phase,
            by_log_rate=entered_by - densities[:, :p],
        )

    def in_order(self) -> "Coxian":
        """The same distribution, with the slowest phase first.

        Two neighbours can swap, because a slow phase is a fast one with the probability
        slow/fast, and otherwise a slow one followed by a fast one.
        """
        entry = self.entry.copy()
        rates = self.rates.copy()
        for unsorted in range(len(rates) - 1, 0, -1):
            for i in range(unsorted):
                if rates[i] > rates[i + 1]:
                    share = rates[i + 1] / rates[i]
                    entry[i] += (1 - share) * entry[i + 1]
                    entry[i + 1] *= share
                    rates[[i, i + 1]] = rates[[i + 1, i]]
        return Coxian(entry, rates)


def as_coxian(general: PhaseType) -> Coxian:
    """The Coxian of the same order with exactly the same distribution, if there is one.

    Its rates are the eigenvalues of -T, and its entry probabilities match the first moments.

    >>> as_coxian(PhaseType([0.5, 0.5], [[-1, 0], [0, -4]])).entry.round(3).tolist()
    [0.375, 0.625]
    """
    eigenvalues = np.linalg.eigvals(-general.generator)
    if np.iscomplex(eigenvalues).any():
        raise InputError("no Coxian has this distribution: the generator has complex eigenvalues")
    rates = np.sort(eigenvalues.real)
    orders = range(general.order)
    from_phase = [Coxian(start, rates).distribution() for start in np.eye(general.order)]
    entry = np.linalg.solve(
        [[time.moment(k) for time in from_phase] for k in orders],
        [general.moment(k) for k in orders],
    )
    if entry.min() < -1e-9:
        raise InputError(f"no Coxian of this order has this distribution: it needs π = {entry}")
    return Coxian(np.maximum(entry, 0), rates)
