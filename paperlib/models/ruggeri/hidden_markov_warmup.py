"""Starting and warming up the MCMC chains of the hidden Markov sampler.

The posterior can have modes between which Gibbs sampling never moves. So one chain starts at the
likelihood's maximum and the others far apart. A Student-t distribution is fitted to each chain's
warm-up, and all chains draw their jumps from the mixture of these. A chain in a poor mode then
leaves it, and modes of like weight are visited in proportion.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from paperlib.arrays import Array
from paperlib.models.mcmc import in_threads
from paperlib.models.ruggeri import hidden_markov_sweeps as sweeps
from paperlib.models.ruggeri.hidden_markov_em import maximise, scattered_start, usual_starts
from paperlib.models.ruggeri.hidden_markov_sweeps import Draws, Model, Parameters, Proposal, Rng

SCOUTS = 4
"""How many chains shape the proposal. So many are warmed up even if fewer are kept."""
DRAWS_PER_PARAMETER = 10
"""The least from which a covariance is worth estimating."""
LATE_WEIGHTS = (0.56, 0.38)
"""The weights of the last fits: one to the bulk of the draws, and one to their upper third."""
EARLY_WEIGHT = 1 - sum(LATE_WEIGHTS)
"""The weight that the first fits keep, so that no mode that a chain visited is forgotten."""
RIDGE = 1e-9

NO_JUMPS = Proposal(
    weights=np.empty(0),
    centres=np.empty((0, 0)),
    roots=np.empty((0, 0, 0)),
    inverse_roots=np.empty((0, 0, 0)),
    log_heights=np.empty(0),
)


@dataclass
class Chain:
    """The current state of one MCMC chain."""

    model: Model
    path: Array
    rates: Array
    rng: Rng
    by_site: bool

    @classmethod
    def at(cls, model: Model, start: Parameters, rng: Rng, by_site: bool) -> Self:
        """A chain whose states are drawn given the parameters `start`."""
        p = np.empty((len(model.gaps), len(model.first)))
        path = np.empty(len(model.gaps), np.int64)
        sweeps.forward_filter(
            model.gaps, model.failures, model.first, start.rates, start.transitions, p
        )
        sweeps.backward_sample(p, start.transitions, path, rng)
        return cls(model, path, start.rates.copy(), rng, by_site)

    def run(self, draws: int, proposal: Proposal = NO_JUMPS) -> Draws:
        """Make `draws` sweeps."""
        k = len(self.rates)
        kept = Draws(
            rates=np.empty((draws, k)),
            transitions=np.empty((draws, k, k)),
            log_likelihood=np.zeros(draws),
            last_states=np.empty((draws, 2), np.int64),
            failures=np.empty((draws, k), np.int64),
            visits=np.zeros((len(self.path), k)),
        )
        sweeps.sweep(self.model, proposal, self.by_site, self.path, self.rates, kept, self.rng)
        return kept


def start_chains(model: Model, streams: list[Rng], by_site: bool) -> list[Chain]:
    """A chain for each stream: the first at the likelihood's maximum, the others scattered."""
    k = len(model.first)
    chains = []
    for number, rng in enumerate(streams):
        if number == 0:
            start = maximise(model.gaps, model.failures, k, usual_starts(k), rng).parameters
        else:
            start = scattered_start(model.gaps, k, number, rng)
        chains.append(Chain.at(model, start, rng, by_site))
    return chains


def warm_up(chains: list[Chain], warmup: int) -> Proposal:
    """Advance the chains by `warmup` sweeps, and return the proposal that they have learnt."""
    k = len(chains[0].rates)
    early_length = warmup // 2
    if k == 1 or chains[0].by_site or early_length < DRAWS_PER_PARAMETER * k**2:
        in_threads(lambda chain: chain.run(warmup), chains)
        return NO_JUMPS

    runs = in_threads(lambda chain: chain.run(early_length), chains)
    early = [_vectors(run)[early_length // 4 :] for run in runs[:SCOUTS]]
    equal = np.full(len(early), 1 / len(early))
    proposal = _mixture(early, equal)

    runs = in_threads(lambda chain: chain.run(warmup - early_length, proposal), chains)
    late = np.concatenate([_vectors(run)[early_length // 10 :] for run in runs[:SCOUTS]])
    # The highest rate often has a long upper tail, which gets a distribution of its own.
    by_highest_rate = late[np.argsort(-late[:, 0], kind="stable")]
    tail, rest = np.split(by_highest_rate, [len(late) // 3])
    return _mixture([rest, tail, *early], np.append(LATE_WEIGHTS, EARLY_WEIGHT * equal))


def _vectors(run: Draws) -> Array:
    """Each draw as the vector in which jumps are made."""
    log_odds = np.log(run.transitions[..., :-1] / run.transitions[..., -1:])
    return np.column_stack([np.log(run.rates), log_odds.reshape(len(log_odds), -1)])


def _mixture(samples: list[Array], weights: Array) -> Proposal:
    """Student-t distributions with the means and the covariances of some samples."""
    ridge = RIDGE * np.eye(samples[0].shape[1])
    roots = np.linalg.cholesky([np.cov(sample.T) + ridge for sample in samples])
    return Proposal(
        weights=weights,
        centres=np.array([sample.mean(axis=0) for sample in samples]),
        roots=roots,
        inverse_roots=np.linalg.inv(roots),
        log_heights=np.log(weights) - np.linalg.slogdet(roots).logabsdet,
    )
