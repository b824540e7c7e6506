faults:
  - what: The moments lose their factorial
    file: paperlib/models/brazenas/phase_type.py
    old: "by_phase = k * solver.solve(by_phase)"
    new: "by_phase = solver.solve(by_phase)"
    notebooks: [2-fitting]
    tests: [tests/models/brazenas/test_phase_type.py]
  - what: The exit rates are column sums, not row sums
    file: paperlib/models/brazenas/area.py
    old: "@ -generator.sum(axis=1)"
    new: "@ -generator.sum(axis=0)"
    notebooks: [2-fitting]
  - what: The grid takes the ends of its cells, not their midpoints
    file: paperlib/models/brazenas/area.py
    old: "MAX_POINTS)) + 0.5) * step"
    new: "MAX_POINTS)) + 1.0) * step"
    notebooks: [2-fitting]
  - what: A wrong factorial in the series of the matrix exponential
    file: paperlib/models/ctmc.py
    old: "term[i, j] /= k + 1"
    new: "term[i, j] /= k + 2"
    notebooks: [2-fitting]
    tests: [tests/models/brazenas/test_phase_type.py]
  - what: A corrupted gamma function in the Poisson weights
    file: paperlib/models/ctmc.py
    old: "special.gammaln(k + 1)"
    new: "special.gammaln(k + 1.05)"
    notebooks: [5-predictions]
  - what: A double step of uniformisation lets no arriving mass leave
    file: paperlib/models/ctmc.py
    old: "(stay * arriving[k] + arriving[k + 1])"
    new: "(arriving[k] + arriving[k + 1])"
    notebooks: []
    tests: [tests/models/test_ctmc.py]
  - what: A wrong sign in the slope of a Coxian density
    file: paperlib/models/brazenas/coxian.py
    old: "by_log_rate=entered_by - densities[:, :p]"
    new: "by_log_rate=densities[:, :p] - entered_by"
    notebooks: [2-fitting]
    tests: [tests/models/brazenas/test_phase_type.py]
  - what: The random search keeps the worse point
    file: paperlib/models/brazenas/unimodal_sampling.py
    old: "hit = (value < least)"
    new: "hit = (value > least)"
    notebooks: [3-optimiser]
    tests: [tests/models/brazenas/test_density_fit.py]
  - what: The general fit drops every backward transition
    file: paperlib/models/brazenas/general_fit.py
    old: "general_form(x**2 + _LEAST, self.phases)"
    new: "general_form(x**2 * np.r_[np.ones(self.phases), np.tri(self.phases).T.ravel()] + _LEAST, self.phases)"
    notebooks: []
    tests: [tests/models/brazenas/test_density_fit.py]
  - what: The likelihood of durations keeps the wrong unit
    file: paperlib/models/brazenas/likelihood_fit.py
    old: "- ended * np.log(mean)"
    new: "+ ended * np.log(mean)"
    notebooks: []
    tests: [tests/models/brazenas/test_likelihood_fit.py]
  - what: Eq. (8) forgets the fault being sought
    file: paperlib/models/brazenas/repair_queue.py
    old: "found = 1 + waiting + (fixing != IDLE) + fixed"
    new: "found = waiting + (fixing != IDLE) + fixed"
    notebooks: [4-queue]
  - what: A correction from the queue starts in each phase at the full rate
    file: paperlib/models/brazenas/repair_queue.py
    old: "fixed + 1), rate * q"
    new: "fixed + 1), rate"
    notebooks: [4-queue]
  - what: Detection changes phase at half its rates
    file: paperlib/models/brazenas/repair_queue.py
    old: "yield State(phase, waiting, fixing, fixed), rate"
    new: "yield State(phase, waiting, fixing, fixed), rate / 2"
    notebooks: [4-queue]
  - what: The simulated queue counts the fault being corrected as waiting
    file: paperlib/models/brazenas/queue_simulation.py
    old: "np.maximum(unfixed - 1, 0)"
    new: "np.minimum(unfixed, self.faults - 1)"
    notebooks: [5-predictions]
  - what: The release date is the 90% quantile
    file: paperlib/models/brazenas/queue_simulation.py
    old: "RELEASE_LEVEL = 0.95"
    new: "RELEASE_LEVEL = 0.9"
    notebooks: []
    tests: [tests/models/brazenas/test_repair_queue.py]

inputs:
  - what: A detection time so brief that the extra exit rate adds nothing
    notebook: 1-phases
    edits:
      - old: 'printed = PhaseType(**chapter.inputs["detect"])'
        new: 'printed = PhaseType(**chapter.inputs["detect"]).scaled(1e-4)'
    fails: [exit-vector]
  - what: The printed matrices with rows and columns exchanged
    notebook: 1-phases
    edits:
      - {old: '[chapter.inputs[name]["generator"] for', new: '[np.transpose(chapter.inputs[name]["generator"]) for'}
    fails: [structure]
  - what: True densities in place of eqs. (12) and (13)
    notebook: 2-fitting
    edits:
      - {old: "4 / 3 * (4 / 3) ** -0.2 * np.exp(-x / 0.6)", new: 'weibulls["detect"].pdf(x)'}
      - {old: "1.3 / 1.5 * (1.3 / 1.5) ** 0.3 * np.exp(-x / 1.3)", new: 'weibulls["fix"].pdf(x)'}
    fails: [eq12, eq13]
  - what: Weibull shapes nearer 1, which three phases fit better than the paper says
    notebook: 2-fitting
    edits:
      - {old: "weibull_min(0.8,", new: "weibull_min(0.9,"}
      - {old: "weibull_min(1.3,", new: "weibull_min(1.1,"}
    fails: [optimal-detect, optimal-fix]
  - what: Points with negative numbers, and a search of ten evaluations
    notebook: 3-optimiser
    edits:
      - {old: "rng.uniform(0, 10, size", new: "rng.uniform(-10, 0, size"}
      - {old: "search_draws: int = 20_000", new: "search_draws: int = 10"}
    fails: [mapping, sampling-works]
  - what: A queue of twelve faults, numbered as if it had ten
    notebook: 4-queue
    edits:
      - {old: "queue = RepairQueue(detect, fix, faults)", new: "queue = RepairQueue(detect, fix, 12)"}
    fails: [ranges, search-stops, numbering, search-phases, repair-phases, absorbing]
  - what: Eq. (8) without its term for detection
    notebook: 4-queue
    edits:
      - {old: "counted = (k1 > 0) + k2", new: "counted = k2"}
    fails: [detected]
  - what: A simulated fixer who is 5% slower than the Markov chain's
    notebook: 5-predictions
    edits:
      - {old: "SimulatedQueue(detect, fix, 10", new: "SimulatedQueue(detect, fix.scaled(1.05), 10"}
    fails: [queue, waiting, fixed]
  - what: Only densities that gain nothing from cycles, one of them far too narrow for five phases
    notebook: 6-cox
    edits:
      - {old: "stats.lognorm(0.7, scale=0.6)", new: "stats.halfnorm()"}
      - {old: "stats.expon(0.5, 0.8)", new: "stats.weibull_min(2, scale=1.5)"}
      - {old: '"correction": stats.weibull_min(1.3, scale=1.5)', new: '"correction": stats.uniform(1, 0.5)'}
    fails: [thesis, accuracy]
  - what: A queue of seven faults
    notebook: 5-predictions
    edits:
      - {old: "RepairQueue(detect, fix, faults=10)", new: "RepairQueue(detect, fix, faults=7)"}
      - {old: "SimulatedQueue(detect, fix, 10", new: "SimulatedQueue(detect, fix, 7"}
    fails: [near-peak]
  - what: Data sets of nearly exponential Weibull times, in the place of the real ones
    notebook: 8-real-data
    edits:
      - old: "results = cuts.score(datasets, models, seed)"
        new: |
          rng = np.random.default_rng(0)
          datasets = {name: type(data).from_gaps(1e6 * rng.weibull(0.93, size=60)) for name in datasets}
          results = cuts.score(datasets, models, seed)
    fails: [beats-exponential]
  - what: Data sets of a mixture of very short and very long exponential times
    notebook: 8-real-data
    edits:
      - old: "results = cuts.score(datasets, models, seed)"
        new: |
          rng = np.random.default_rng(0)
          mixed = rng.exponential(rng.choice([1e5, 1e7], size=(len(datasets), 60)))
          datasets = dict(zip(datasets, map(type(data).from_gaps, mixed)))
          results = cuts.score(datasets, models, seed)
    fails: [realistic]
