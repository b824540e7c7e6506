# This chapter judges no claims, so each fault is for a test to catch.
faults:
  - what: The wandering rate's filter moves against its slope
    file: paperlib/forecast/dglm.py
    old: "level=state.level + step * state.slope"
    new: "level=state.level - step * state.slope"
    tests: [tests/forecast/test_dglm.py]
  - what: The filter trusts a bursty count as much as a Poisson one
    file: paperlib/forecast/dglm.py
    old: "trust = variance / dispersion"
    new: "trust = variance"
    tests: [tests/forecast/test_dglm.py]
  - what: A corrupted gamma function in the negative binomial
    file: paperlib/forecast/dglm.py
    old: "special.gammaln(count + 1)"
    new: "special.gammaln(count + 1.01)"
    tests: [tests/forecast/test_dglm.py]
  - what: The futures take the walk's variance for its standard deviation
    file: paperlib/forecast/predictive.py
    old: "np.sqrt(dglm.roughness(grid.bend, time, later))"
    new: "dglm.roughness(grid.bend, time, later)"
    tests: [tests/forecast/test_dglm.py]
  - what: The chance of no failure ignores bursts
    file: paperlib/forecast/predictive.py
    old: "np.exp(-self.mean_counts(period) * bursts_per_failure)"
    new: "np.exp(-self.mean_counts(period))"
    tests: [tests/forecast/test_dglm.py]
  - what: A forecast reads the bins after its origin
    file: paperlib/forecast/predictive.py
    old: "bins = history(log, origin)"
    new: "bins = history(log, log.end)"
    tests: [tests/forecast/test_dglm.py]
  - what: The interval score charges half as much for width
    file: paperlib/forecast/backtest.py
    old: "0.05 * (top - bottom)"
    new: "0.025 * (top - bottom)"
    tests: [tests/forecast/test_dglm.py]
  - what: The trend test has one degree of freedom too many
    file: paperlib/forecast/trend.py
    old: "freedom = len(bins) - 2"
    new: "freedom = len(bins) - 1"
    tests: [tests/forecast/test_dglm.py]
  - what: The mean time to failure has its bounds the wrong way round
    file: paperlib/forecast/outlook.py
    old: "rates[::-1]"
    new: "rates"
    tests: [tests/forecast/test_outlook.py]
  - what: A wrong index in the drift model's growth
    file: paperlib/forecast/drift.py
    old: "self.seen + 3"
    new: "self.seen + 2"
    tests:
      - tests/forecast/test_prequential.py::test_the_drift_model_takes_a_gap_as_the_chapter_works_it_by_hand
  - what: A wrong index in the recurrence of Barraza's forecaster
    file: paperlib/forecast/papers.py
    old: "self.growth * (self.seen + 2)"
    new: "self.growth * (self.seen + 1)"
    tests: [tests/forecast/test_prequential.py::test_the_papers_forecasters_are_the_papers_models]
  - what: A wrong sign in the Goel–Okumoto curve
    file: paperlib/forecast/classical.py
    old: "return -np.exp(-self.c * t) * np.expm1(-self.c * x)"
    new: "return -np.exp(self.c * t) * np.expm1(-self.c * x)"
    tests: [tests/forecast/test_prequential.py::test_the_classical_forecasters_peak_at_those_fits]
  - what: The blend weighs the models by the gap that it is forecasting
    file: paperlib/forecast/scoring.py
    old: "log_scores.append(scores.max() + np.log(joint.sum()))"
    new: "log_scores.append(np.log(joint @ np.exp(scores) / joint.sum()))"
    tests: [tests/forecast/test_prequential.py::test_every_forecast_is_a_probability_distribution]
