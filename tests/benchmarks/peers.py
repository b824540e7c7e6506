"""What we are measured beside. Each function returns seconds, or effective samples a second."""

import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cases
import numpy as np
from arviz_stats.base import array_stats
from scipy.sparse.linalg import expm_multiply

from paperlib import load

JAGS_MODEL = """model {
  y[1] ~ dcat(ones)
  for (t in 2:n) { y[t] ~ dcat(P[y[t - 1], ]) }
  for (t in 1:n) { x[t] ~ dexp(rate[y[t]]) }
  for (i in 1:2) { rate[i] ~ dgamma(0.01, 0.01); P[i, 1:2] ~ ddirch(ones) }
}"""


def worse_ess(rates):
    """The bulk effective sample size of the worse rate, from [chain, draw, state]."""
    return min(float(array_stats.ess(np.sort(rates)[..., i])) for i in range(2))


def algorithm_1():
    cases.SS1A.simulate(800_000, every_tick=True)
    return cases.best_time(lambda: cases.SS1A.simulate(cases.SS1A_END, every_tick=True), 5)


def numpyro_nuts(draws=2500):
    import numpyro

    numpyro.set_host_device_count(4)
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

        _, scales = jax.lax.scan(step, jnp.full(2, 0.5), rates * jnp.exp(-rates * gaps[:, None]))
        numpyro.factor("p", jnp.log(scales).sum() + dist.Gamma(0.01, 0.01).log_prob(rates).sum())

    start = numpyro.infer.init_to_value(values={"rates": jnp.array([0.001, 0.003])})

    def chain(key):
        kernel = numpyro.infer.NUTS(model, init_strategy=start)
        mcmc = numpyro.infer.MCMC(kernel, num_warmup=500, num_samples=draws, progress_bar=False)
        mcmc.run(key)
        return mcmc.get_samples()["rates"]

    run, keys = jax.pmap(chain), jax.random.split(jax.random.PRNGKey(0), 4)
    rates = np.asarray(run(keys))  # compiles
    return worse_ess(rates) / cases.best_time(lambda: run(keys).block_until_ready(), 2)


def jags(draws=20_000):
    gaps = load("sys1").positive_gaps()

    def run(sweeps):
        def chain(seed):
            folder = Path(tempfile.mkdtemp(dir=scratch))
            states = ", ".join(str(1 + int(gap > np.median(gaps))) for gap in gaps)
            files = {
                "model": JAGS_MODEL,
                "data": f"n <- {len(gaps)}\nones <- c(1, 1)\nx <- c({', '.join(map(str, gaps))})",
                "start": f'.RNG.name <- "base::Mersenne-Twister"\n.RNG.seed <- {seed}\n'
                f"y <- c({states})\nrate <- c(0.003, 0.001)",
                "script": 'model in "model"\ndata in "data"\ncompile\nparameters in "start"\n'
                f"initialize\nupdate {min(500, sweeps)}\nmonitor rate\nupdate {sweeps}\ncoda *",
            }
            for name, text in files.items():
                (folder / name).write_text(text + "\n")
            subprocess.run(["jags", "script"], cwd=folder, check=True, capture_output=True)
            return folder / "CODAchain1.txt"

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return list(pool.map(chain, range(1, 5)))

    with tempfile.TemporaryDirectory() as scratch:
        rates = np.array([np.loadtxt(file)[:, 1].reshape(2, -1).T for file in run(draws)])
        seconds = cases.best_time(lambda: run(draws), 1) - cases.best_time(lambda: run(1))
    return worse_ess(rates) / seconds


def scipy_curves():
    queue, found = cases.weibull_queue(100), []
    flow = queue.generator.T.tocsr()
    seconds = cases.best_time(
        lambda: found.append(expm_multiply(flow, queue.initial, 0, 200, len(cases.TIMES))), 1
    )
    theirs = np.array([np.bincount(queue.states[:, 3], p) for p in found[0]])
    np.testing.assert_allclose(queue.fixed(cases.TIMES), theirs, rtol=0, atol=1e-8)
    return seconds


def surpyval_forecasts():
    from surpyval import recurrent as r

    fitters = [r.HPP, r.JelinskiMoranda, r.GoelOkumoto, r.MusaOkumoto, r.CrowAMSAA]
    fitters += [r.YamadaDelayedS, r.LittlewoodVerrall]
    return cases.best_time(lambda: r.compare_predictions(load("ss1a").times, fitters, start=10), 2)
