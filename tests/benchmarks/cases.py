"""Our side of the library's benchmarks. Each case prepares its input, and returns the work to time.

`python cases.py CASE ARGUMENT` measures one, in a process that has loaded nothing else.
"""

import json
import sys
from dataclasses import asdict

import numpy as np
import timing

import paperlib
from paperlib import FailureLog, forecast, load, models
from paperlib.failures import bundled

SS1A_SECOND_FAILURE = 796_230
SS1A_END = 16_780_320
TIMES = np.linspace(0, 200, 201)
"""At which the curves of a queue of 100 faults are wanted."""
ALSO_IN_SURPYVAL = [
    "constant",
    "jelinski-moranda",
    "goel-okumoto",
    "musa-okumoto",
    "power-law",
    "delayed-s",
    "littlewood-verrall",
]
ALSO_IN_PYSRAT = {
    "goel-okumoto": "ExponentialNHPP",
    "inflection-s": "TruncatedLogisticNHPP",
    "gamma": "GammaNHPP",
    "weibull": "LogExtremeValueMinNHPP",
    "lognormal": "LogNormalNHPP",
    "loglogistic": "LogLogisticNHPP",
}
BUNDLED = [*bundled.catalogue(), *bundled.counted_catalogue()]


def growing(failures):
    """A log like System 1, of any length."""
    mean_gaps = 100 + 1500 * np.linspace(0, 1, failures) ** 2
    return FailureLog.from_gaps(np.random.default_rng(0).exponential(mean_gaps).round())


def ss1a_process():
    return models.BirthProcess(models.GIG(1, 0.5, 25), start=SS1A_SECOND_FAILURE)


def weibull_queue(faults):
    from scipy import stats

    find = models.fit_phase_type(stats.weibull_min(0.8, scale=0.6))
    fix = models.fit_phase_type(stats.weibull_min(1.3, scale=1.5))
    return models.RepairQueue(find.distribution, fix.distribution, faults)


def paths(count):
    process = ss1a_process()
    return lambda: process.simulate(SS1A_END, count)


def system_1(draws):
    log = load("sys1")
    sample = models.sample_hidden_markov
    return lambda: sample(log, draws=draws, check=False)


def curves(faults):
    queue = weibull_queue(faults)
    return lambda: queue.fixed(TIMES * faults / 100)


def shared_forecasts(name):
    log = load(name)
    prequential = forecast.prequential
    return lambda: prequential(log, ALSO_IN_SURPYVAL)


def growth_curves(families):
    logs = {name: load(name) for name in BUNDLED}
    fit = models.fit_nhpp
    return lambda: {(n, f): fit(log, f).log_likelihood for n, log in logs.items() for f in families}


def outlook_on_counts(factor):
    daily = load("sys1-daily").periods
    log = FailureLog.from_counts(factor * daily.counts, daily.ends)
    return lambda: forecast.release_outlook(log)


def outlook_on_tracker(daily):
    """5,000 reports in about four years, which rise and then fall, timed to the second."""
    times = np.sort(np.random.default_rng(0).beta(1.3, 2, 5000) * 1500 * 86_400).round() / 86_400
    log = FailureLog(times, 1500, "days", resolution=1 / 86_400)
    if daily:
        log = FailureLog.from_counts(np.bincount(times.astype(int), minlength=1500), unit="days")
    return lambda: forecast.release_outlook(log)


def birth(failures):
    log = growing(failures)

    def fit_and_band():
        process = models.BirthProcess.after(log, models.fit_prior(log).prior)
        return process.band(np.linspace(process.start, log.end, 200), most=4 * len(log))

    return fit_and_band


def durations(failures):
    gaps = growing(failures).gaps
    return lambda: models.fit_durations(gaps)


def system_1_times(censored):
    """With `censored`, each is observed only up to an independent exponential limit."""
    gaps = load("sys1").positive_gaps()
    gaps /= gaps.mean()  # phasedist starts from rates near 1
    limits = np.random.default_rng(0).exponential(3, len(gaps)) if censored else np.inf
    return np.minimum(gaps, limits), gaps > limits


def phase_type_fit(censored):
    times, is_censored = system_1_times(censored)
    return lambda: models.fit_durations(times, censored=is_censored)


def hidden_markov(failures):
    log = growing(failures)
    return lambda: models.sample_hidden_markov(log, check=False)


def self_exciting(failures):
    log = growing(failures)
    return lambda: models.sample_self_exciting(log, 2000, check=False)


def forecasts(failures):
    log = growing(failures)
    return lambda: forecast.prequential(log)


def read(path):
    return lambda: paperlib.read(path)


CASES = {
    case.__name__: case
    for case in (
        paths,
        system_1,
        curves,
        shared_forecasts,
        growth_curves,
        outlook_on_counts,
        outlook_on_tracker,
        birth,
        durations,
        phase_type_fit,
        hidden_markov,
        self_exciting,
        forecasts,
        read,
    )
}

if __name__ == "__main__":
    name, argument = sys.argv[1:]
    work = CASES[name](json.loads(argument))
    print(json.dumps(asdict(timing.measure(work))))
