faults:
  - what: The gamma posterior of a hazard rate has one failure too many
    file: paperlib/models/ruggeri/hidden_markov_sweeps.py
    old: "rng.standard_gamma(model.shape + statistics.failures[i])"
    new: "rng.standard_gamma(model.shape + statistics.failures[i] + 1)"
    notebooks: [2-hidden-markov, 3-ntds]
    tests: &hidden [tests/models/ruggeri/test_hidden_markov.py]
  - what: Equation (5) reads the transition out of a state backwards
    file: paperlib/models/ruggeri/hidden_markov_sweeps.py
    old: "now.transitions[i, path[t + 1]]"
    new: "now.transitions[path[t + 1], i]"
    notebooks: [2-hidden-markov]
    tests: *hidden
  - what: The transition from Y₀ is not counted
    file: paperlib/models/ruggeri/hidden_markov_sweeps.py
    old: "statistics.transitions[model.initial, path[0]] += 1"
    new: "statistics.transitions[model.initial, path[0]] += 0"
    notebooks: []
    tests: *hidden
  - what: The failure-free end counts as a failure
    file: paperlib/models/ruggeri/hidden_markov.py
    old: "Model(gaps, len(log), first"
    new: "Model(gaps, len(gaps), first"
    notebooks: []
    tests: *hidden
  - what: The series of the exponential function has wrong coefficients
    file: paperlib/models/ruggeri/hidden_markov_sweeps.py
    old: "1 / math.factorial(power)"
    new: "1 / math.factorial(power + 1)"
    notebooks: [2-hidden-markov]
    tests: *hidden
  - what: The forecast starts from the wrong column of P
    file: paperlib/models/ruggeri/hidden_markov.py
    old: "np.take_along_axis(self.transitions[kept], rows, axis=2)"
    new: "np.take_along_axis(self.transitions[kept], rows, axis=3)"
    notebooks: [4-system-1]
    tests: *hidden
  - what: The exact posterior has a corrupted beta function
    file: paperlib/models/ruggeri/hidden_markov_exact.py
    old: "special.betaln(1 + stays, 1 + leaves[i])"
    new: "1.2 * special.betaln(1 + stays, 1 + leaves[i])"
    notebooks: [2-hidden-markov, 3-ntds]
    tests: *hidden
  - what: The marginal likelihood forgets the k! orders of the states
    file: paperlib/models/ruggeri/hidden_markov_order.py
    old: "special.gammaln(k + 1) + log_posterior"
    new: "special.gammaln(k) + log_posterior"
    notebooks: []
    tests: *hidden
  - what: The test of Table 1 takes its limit from the wrong end
    file: paperlib/models/ruggeri/hidden_markov_runs.py
    old: "np.sort(self.distances)[-rank]"
    new: "np.sort(self.distances)[rank]"
    notebooks: [3-ntds]
    tests: [tests/models/ruggeri/test_hidden_markov_runs.py]

  - what: The failures that a new fault should have caused count for it, and not against it
    file: paperlib/models/ruggeri/self_exciting_sweeps.py
    old: "log_odds -= (priors.scale[0] + n)"
    new: "log_odds += (priors.scale[0] + n)"
    notebooks: []
    tests: &exciting [tests/models/ruggeri/test_self_exciting.py]
  - what: The prior odds of a new fault are upside down
    file: paperlib/models/ruggeri/self_exciting_sweeps.py
    old: "return u / v"
    new: "return v / u"
    notebooks: []
    tests: *exciting
  - what: The sampler's exponential function is squared once too few
    file: paperlib/models/ruggeri/self_exciting_sweeps.py
    old: "return value**1024"
    new: "return value**512"
    notebooks: []
    tests: *exciting
  - what: The lags are measured against the end of observation
    file: paperlib/models/ruggeri/self_exciting.py
    old: "log.times[:, None], 0) / later)"
    new: "log.times[:, None], 0) / log.end)"
    notebooks: []
    tests: *exciting
  - what: The simulator inverts the power law wrongly
    file: paperlib/models/ruggeri/baselines.py
    old: "mean ** (1 / beta)"
    new: "mean**beta"
    notebooks: []
    tests: *exciting
  - what: The enumeration has the power of β one too high
    file: paperlib/models/ruggeri/self_exciting_exact.py
    old: "(shape_prior[0] + len(log) - 1)"
    new: "(shape_prior[0] + len(log))"
    notebooks: [5-self-exciting]
    tests: *exciting
  - what: The Gibbs sampler draws p without its Z
    file: paperlib/models/ruggeri/self_exciting_exact.py
    old: "rng.beta(bug_prior[0] + bugs[row],"
    new: "rng.beta(bug_prior[0],"
    notebooks: [5-self-exciting]
    tests: *exciting

  - what: A wrong sign in equation (1)
    file: paperlib/models/ruggeri/imperfect_debugging.py
    old: "np.exp(-np.cumsum"
    new: "np.exp(np.cumsum"
    notebooks: [1-imperfect-debugging]
    tests: &earlier [tests/models/ruggeri/test_imperfect_debugging.py]
  - what: Gaudoin's model adds the wrong proportion of new code
    file: paperlib/models/ruggeri/imperfect_debugging.py
    old: "+ mu * beta)"
    new: "+ mu * alpha)"
    notebooks: [1-imperfect-debugging]
    tests: *earlier
  - what: Kremer's births and deaths are swapped
    file: paperlib/models/ruggeri/imperfect_debugging.py
    old: "[birth(share * end), death(share * end)]"
    new: "[death(share * end), birth(share * end)]"
    notebooks: []
    tests: *earlier

  - what: A new fault of the exponential baseline ages from the start of testing
    file: paperlib/models/ruggeri/self_exciting_sweeps.py
    old: "np.expm1(-beta * (1 - times.lags[j, -1]))"
    new: "np.expm1(-beta)"
    notebooks: []
    tests: &open [tests/models/ruggeri/test_baselines.py]
  - what: The segment after a change point is exposed from time 0
    file: paperlib/models/ruggeri/nhpp.py
    old: "segments.log_marginal(tau, np.ones(1), seen, n)"
    new: "segments.log_marginal(0 * tau, np.ones(1), seen, n)"
    notebooks: []
    tests: *open
  - what: The service life counts from today, and not from the release
    file: paperlib/forecast/release/stopping.py
    old: "count(more + self.service_life)"
    new: "count(np.maximum(more, self.service_life))"
    notebooks: []
    tests: [tests/forecast/release/test_stopping.py]

inputs:
  - what: Effects of either sign, and Kremer's equation with its bracket
    notebook: 1-imperfect-debugging
    edits:
      - {old: "np.linspace(0, 0.5, 1000)", new: "np.linspace(-0.5, 0.5, 1000)"}
      - {old: "inflow - n * nu + mu * p", new: "inflow - n * (nu + mu) * p"}
    fails: [theta, kremer]
  - what: A sampler with another prior than that of the exact posterior
    notebook: 2-hidden-markov
    edits:
      - {old: '"rate_prior": (a, b),', new: '"rate_prior": (1, 15),'}
    fails: [single-site]
  - what: NTDS with its 22nd time ten days shorter
    notebook: 3-ntds
    edits:
      - old: 'data = chapter.load("ntds")'
        new: 'data = FailureLog.from_gaps(chapter.load("ntds").gaps - 10 * (np.arange(34) == 21))'
    fails: [table1-run]
  - what: Times of 1, 2 and 3 days in turn, and runs of 100 sweeps
    notebook: 3-ntds
    edits:
      - {old: 'data = chapter.load("ntds")', new: "data = FailureLog.from_gaps(1 + np.arange(34) % 3)"}
      - {old: "sweeps=5000", new: "sweeps=100"}
    fails: [ntds-next, ntds-converged]
  - what: Long times, of which every fourth is short
    notebook: 3-ntds
    edits:
      - old: 'data = chapter.load("ntds")'
        new: "data = FailureLog.from_gaps(np.resize([30, 40, 1, 50], 34))"
      - {old: "sweeps=5000", new: "sweeps=100"}
    fails: [ntds-p11, ntds-stays, ntds-rates]
  - what: Short times, the shortest of which lie between a few long ones
    notebook: 3-ntds
    edits:
      - old: 'data = chapter.load("ntds")'
        new: "data = FailureLog.from_gaps([5] * 25 + [30, 4, 4] * 3)"
      - {old: "sweeps=5000", new: "sweeps=100"}
    fails: [ntds-longer]
  - what: System 1 with its times in reverse order
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: "data = FailureLog.from_gaps(censored.gaps[::-1])"
    fails: [sys1-growth, sys1-early, sys1-late]
  - what: Times of one second and of an hour in turn
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: "data = FailureLog.from_gaps([1, 3600] * 68)"
    fails: [sys1-stays]
  - what: Times of one second and of an hour, two of each in turn
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: "data = FailureLog.from_gaps([1, 1, 3600, 3600] * 34)"
    fails: [sys1-next]
  - what: System 1 in hours
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: 'data = censored.first(len(censored)).in_unit("hours")'
    fails: [sys1-next-axes]
  - what: Short times, the shortest of which lie between a few long ones
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: "data = FailureLog.from_gaps([5] * 97 + [30, 4, 4] * 13)"
    fails: [sys1-longer]
  - what: Times from one hazard rate, and runs of 100 sweeps
    notebook: 4-system-1
    edits:
      - old: "data = censored.first(len(censored))"
        new: "data = FailureLog.from_gaps(np.random.default_rng(0).exponential(600, 136))"
      - {old: "sweeps=5000", new: "sweeps=100"}
    fails: [sys1-rates, sys1-converged]
  - what: The printed sampler without its departures, and the derived one with the least of them
    notebook: 5-self-exciting
    edits:
      - {old: "misprints=[],", new: "misprints=[Misprint.POWER_OF_BETA],"}
      - {old: "misprints=Misprint,", new: "misprints=(),"}
    fails: [conditionals-printed, conditionals-derived]
  - what: Data sets whose Z are shuffled
    notebook: 6-new-bugs
    edits:
      - {old: "times, Z = simulate(7, 0.5)", new: "times, Z = simulate(7, 0.5); rng.shuffle(Z)"}
    fails: [finds-bugs]
  - what: Parameters from another prior than the sampler's
    notebook: 6-new-bugs
    edits:
      - {old: "rng.gamma(2) / 2", new: "rng.gamma(4) / 2"}
    fails: [calibrated]
  - what: Other priors than the sampler's, and data whose failures all come in threes
    notebook: 8-baselines
    edits:
      - {old: "np.where(Z, 0.2, 0.8)", new: "np.where(Z, 0.22, 0.78)"}
      - {old: "rng.gamma(1) / 0.2", new: "rng.gamma(2) / 0.2"}
      - old: 'ntds, sys1 = chapter.load("ntds"), chapter.load("sys1")'
        new: |
          ntds = chapter.load("ntds")
          ntds = FailureLog(np.sort(np.r_[ntds.times[:8], np.add.outer(np.arange(9, 18) ** 3, [0, 0.001, 0.002]).ravel()]), 5000, name="a")
          sys1 = FailureLog(-np.log1p(-np.arange(1, 60) / 60), 5, name="b")
    fails: [finite-exact, finite-calibrated, finite-ntds, finite-sys1, faults-favoured]
  - what: A closed form for a longer life, and a target rule that releases at once
    notebook: 9-when-to-stop
    edits:
      - {old: "np.expm1(-b * L)", new: "np.expm1(-b * 2 * L)"}
      - {old: "fitted <= target", new: "fitted <= 100 * target"}
    fails: [stop-closed-form, stop-beats-target]
