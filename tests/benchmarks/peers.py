"""What we are measured beside. Each function returns seconds, or effective samples a second."""

import os
import subprocess
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from time import perf_counter

import cases
import numpy as np
from arviz_stats.base import array_stats
from scipy.sparse.linalg import expm_multiply
from timing import best_time, seconds_of

from paperlib import load

CHAINS = 4
WARMUP = 500
JAGS_MODEL = """model {
  y[1] ~ dcat(ones)
  for (t in 2:n) { y[t] ~ dcat(P[y[t - 1], ]) }
  for (t in 1:n) { x[t] ~ dexp(rate[y[t]]) }
  for (i in 1:2) { rate[i] ~ dgamma(0.01, 0.01); P[i, 1:2] ~ ddirch(ones) }
}"""
JAGS_DATA = """n <- {n}
ones <- c(1, 1)
x <- c({gaps})"""
JAGS_START = """.RNG.name <- "base::Mersenne-Twister"
.RNG.seed <- {seed}
y <- c({states})
rate <- c(0.003, 0.001)"""
JAGS_SCRIPT = """model in "model"
data in "data"
compile
parameters in "start"
initialize
update {warmup}
monitor rate
update {sweeps}
coda *"""


def worse_ess(rates):
    """The bulk effective sample size of the worse rate, from [chain, draw, state]."""
    ordered = np.sort(rates)
    return min(float(array_stats.ess(ordered[..., state])) for state in range(2))


def exciting_ess(posterior):
    """The same for the worse of the self-exciting model's M and β."""
    return min(float(array_stats.ess(draws)) for draws in (posterior.scale, posterior.shape))


def algorithm_1():
    process = cases.ss1a_process()
    process.simulate(process.start + 1000, every_tick=True)  # compiles
    return best_time(lambda: process.simulate(cases.SS1A_END, every_tick=True), runs=5)


def numpyro_nuts(draws=2500):
    import numpyro

    numpyro.set_host_device_count(CHAINS)  # before JAX starts
    numpyro.enable_x64()
    import jax
    import jax.numpy as jnp
    import numpyro.distributions as dist

    gaps = jnp.asarray(load("sys1").positive_gaps())

    def model():
        ordered = dist.ImproperUniform(dist.constraints.positive_ordered_vector, (), (2,))
        rates = numpyro.sample("rates", ordered)
        moves = numpyro.sample("moves", dist.Dirichlet(jnp.ones((2, 2))))

        def step(predicted, density):
            joint = predicted * density
            return joint / joint.sum() @ moves, joint.sum()

        densities = rates * jnp.exp(-rates * gaps[:, None])
        _, scales = jax.lax.scan(step, jnp.full(2, 0.5), densities)
        numpyro.factor("likelihood", jnp.log(scales).sum())
        numpyro.factor("prior", dist.Gamma(0.01, 0.01).log_prob(rates).sum())

    start = numpyro.infer.init_to_value(values={"rates": jnp.array([0.001, 0.003])})

    def chain(key):
        kernel = numpyro.infer.NUTS(model, init_strategy=start)
        mcmc = numpyro.infer.MCMC(kernel, num_warmup=WARMUP, num_samples=draws, progress_bar=False)
        mcmc.run(key)
        return mcmc.get_samples()["rates"]

    run = jax.pmap(chain)
    keys = jax.random.split(jax.random.PRNGKey(0), CHAINS)
    rates = np.asarray(run(keys))  # compiles
    return worse_ess(rates) / best_time(lambda: run(keys).block_until_ready(), runs=2)


def _jags_chain(folder, seed, sweeps):
    gaps = load("sys1").positive_gaps()
    states = 1 + (gaps > np.median(gaps))
    files = {
        "model": JAGS_MODEL,
        "data": JAGS_DATA.format(n=len(gaps), gaps=", ".join(map(str, gaps))),
        "start": JAGS_START.format(seed=seed, states=", ".join(map(str, states))),
        "script": JAGS_SCRIPT.format(warmup=min(WARMUP, sweeps), sweeps=sweeps),
    }
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text + "\n")
    subprocess.run(["jags", "script"], cwd=folder, check=True, capture_output=True)


def jags(draws=20_000):
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, str(chain)) for chain in range(CHAINS)]

        def run(sweeps):
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(_jags_chain, folders, range(1, CHAINS + 1), [sweeps] * CHAINS))

        starting = best_time(lambda: run(1))
        seconds = seconds_of(lambda: run(draws)) - starting
        columns = [np.loadtxt(folder / "CODAchain1.txt")[:, 1] for folder in folders]
    rates = np.array([column.reshape(2, -1).T for column in columns])
    return worse_ess(rates) / seconds


def scipy_curves():
    queue = cases.weibull_queue(100)
    flow = queue.generator.T.tocsr()
    began = perf_counter()
    chances = expm_multiply(flow, queue.initial, 0, cases.TIMES[-1], len(cases.TIMES))
    seconds = perf_counter() - began
    fixed = queue.states[:, -1]
    theirs = np.array([np.bincount(fixed, at_one_time) for at_one_time in chances])
    np.testing.assert_allclose(queue.fixed(cases.TIMES), theirs, rtol=0, atol=1e-8)
    return seconds


def surpyval_forecasts():
    from surpyval import recurrent

    fitters = [
        recurrent.HPP,
        recurrent.JelinskiMoranda,
        recurrent.GoelOkumoto,
        recurrent.MusaOkumoto,
        recurrent.CrowAMSAA,
        recurrent.YamadaDelayedS,
        recurrent.LittlewoodVerrall,
    ]
    times = load("ss1a").times
    return seconds_of(lambda: recurrent.compare_predictions(times, fitters, start=10))


def pysrat_fits():
    """pysrat's log-likelihood for each bundled data set and shared family, and the seconds."""
    from pysrat.data.nhpp import NHPPData
    from pysrat.nhpp import models

    found = {}
    began = perf_counter()
    for name in cases.BUNDLED:
        log = load(name)
        if log.periods is None:
            failed = np.append(np.ones(len(log), dtype=int), 0)
            lengths = np.append(log.gaps, log.quiet)
            data = NHPPData.from_intervals(intervals=lengths, counts=0 * failed, on_boundary=failed)
        else:
            data = NHPPData.from_intervals(intervals=log.periods.lengths, counts=log.periods.counts)
        for family, model in cases.ALSO_IN_PYSRAT.items():
            with warnings.catch_warnings(action="ignore"):  # its EM often stops unconverged
                found[name, family] = getattr(models, model)().fit(data).llf_
    return found, perf_counter() - began


def phasedist_fit(censored, seed):
    """The log-likelihood of its EM fit of three phases from one random start, and the seconds."""
    import phasedist

    times, is_censored = cases.system_1_times(censored)
    limits = np.column_stack([np.nan * times, np.where(is_censored, times, np.nan)])
    began = perf_counter()
    fit = phasedist.fit(times, 3, seed=seed, censoring=limits if censored else None)
    return fit.getloglik(), perf_counter() - began
