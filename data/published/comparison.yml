# This chapter is our own, so every claim is an addition.
label: Comparison
exhibits: [logs, classical-fits, ranking, scores, by-log, running, u-plots, calibration, strata,
           shape-and-growth, contrasts, recalibration, recalibrated-lead, drift, tuning, unseen,
           wandering-rate, fan, counts-test, papers-backtest,
           long-range, long-range-logs, exact-times, releases, steep, time-to-target, left-out,
           trend-errors, trends, peaks, outlook-plot, track-record, outlook, curves, record,
           outlook-u-plot]

claims:
  - id: papers-beat-baseline
    group: addition
    exhibit: ranking
    place: the next failure
    says: Over all the data, one of the papers' models predicts better than Weibull times with a trend.
    finding: None is ahead in more than {ours:.0%} of 4,000 bootstrap resamples of the projects.
    reason: A proportion over 97.5% supports the statement, and one under 2.5% rejects it.
    at_least: 0.975
    differs_below: 0.025
    digits: 2
    expect: unverifiable
  - id: papers-calibrated
    group: addition
    exhibit: calibration
    place: the next failure
    says: One of the three best models of the papers is calibrated.
    finding: The largest p-value of their Kolmogorov–Smirnov tests rounds to {ours}.
    reason: All three must be rejected at 5% to reject the statement.
    at_least: 0.05
    digits: 3
    passes: consistent
    expect: differs

  - id: growth-by-phase
    group: addition
    exhibit: shape-and-growth
    place: the next failure
    says: On the recorded clocks, a growth curve gains more over a constant failure rate in testing than in operation.
    finding: Under each treatment of close failures, p is at most {ours}. By calendar day the difference all but vanishes.
    reason: Welch's one-sided test over projects. A p-value under 0.025 supports the statement. One over 0.975 rejects it, because the opposite is then significant.
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: reproduced
  - id: growth-helps
    group: addition
    exhibit: contrasts
    place: the next failure
    says: In testing, a trend improves the predictions of a Weibull renewal process.
    finding: Under each treatment of close failures, p is at most {ours}.
    reason: &t >-
      A one-sided t test over projects. A p-value under 0.025 supports the statement. One over 0.975 rejects it, because the opposite is then significant.
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: reproduced
  - id: mostly-shape
    group: addition
    exhibit: contrasts
    place: the next failure
    says: In testing, the shape of the distribution matters more than growth.
    finding: With the data as recorded, p = {ours}. With clusters merged it is rejected.
    reason: *t
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: unverifiable
  - id: shape-in-operation
    group: addition
    exhibit: contrasts
    place: the next failure
    says: In operation, the shape of the distribution matters more than growth.
    finding: With the data as recorded, p = {ours}. With clusters merged it is undecided.
    reason: *t
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: reproduced
  - id: phase-type-in-operation
    group: addition
    exhibit: contrasts
    place: the next failure
    says: In operation, phase-type times predict better than Weibull times with a trend.
    finding: With the data as recorded, p = {ours}. The result is fragile, since leaving out one of the five projects can make it undecided.
    reason: *t
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: reproduced
  - id: recalibration-helps
    group: addition
    exhibit: recalibration
    place: the next failure
    says: Recalibration improves the predictions of the Musa–Okumoto curve.
    finding: With the data as recorded, p = {ours}. With clusters merged it is undecided.
    reason: *t
    at_most: 0.025
    differs_above: 0.975
    digits: 3
    expect: reproduced
  - id: recalibrated-in-testing
    group: addition
    exhibit: recalibrated-lead
    place: the next failure
    says: In testing, the recalibrated curve predicts better than each of the papers' models.
    finding: Against the closest rival, under the least favourable treatment of close failures, p = {ours}.
    reason: *t
    at_most: 0.025
    differs_above: 0.975
    digits: 2
    expect: unverifiable

  - id: pool-beats-baseline
    group: addition
    exhibit: tuning
    place: the next failure
    says: Our linear pool predicts better than Weibull times with a trend.
    finding: Each project is scored with the design that is best on the others. The lower end of the lead's 90% confidence interval is then {ours} nats.
    reason: &lead A bootstrap over independent projects must put the lead above zero.
    at_least: 0
    otherwise: unverifiable
    expect: reproduced

  - id: forecast-beats-nhpp
    group: addition
    exhibit: left-out
    place: the coming period
    says: Our release forecast beats a Goel–Okumoto forecast with parameter uncertainty.
    finding: We sum the weighted interval score within each data set, and average our lead. The lower end of its 90% confidence interval is at least {ours}.
    reason: *lead
    at_least: 0
    digits: 1
    otherwise: unverifiable
    expect: reproduced
  - id: forecast-beats-resampling
    group: addition
    exhibit: left-out
    place: the coming period
    says: Our release forecast beats resampling the last twelve weeks.
    finding: We sum the weighted interval score within each data set, and average our lead. The lower end of its 90% confidence interval is at least {ours}.
    reason: *lead
    at_least: 0
    digits: 1
    otherwise: unverifiable
    expect: reproduced
  - id: forecast-beats-smoothing
    group: addition
    exhibit: left-out
    place: the coming period
    says: Our release forecast beats automatic exponential smoothing.
    finding: We sum the weighted interval score within each data set, and average our lead. The lower end of its 90% confidence interval is at least {ours}.
    reason: *lead
    at_least: 0
    digits: 1
    otherwise: unverifiable
    expect: reproduced

  - id: laplace-size
    group: addition
    exhibit: trend-errors
    place: the trend
    says: The Laplace test keeps its 5% level on stationary failure data.
    finding: Its mean size over seven stationary processes is {ours:.1%}.
    reason: &size We allow 6%, which is five Monte Carlo standard errors above 5% at 2,000 draws.
    at_most: 0.06
    digits: 3
    passes: consistent
    expect: differs
  - id: trend-size
    group: addition
    exhibit: trend-errors
    place: the trend
    says: On average over the same processes, our trend test keeps its 5% level.
    finding: With its search for a peak, its mean size is {ours:.1%}.
    reason: *size
    at_most: 0.06
    digits: 3
    passes: consistent
    expect: consistent
  - id: trend-power
    group: addition
    exhibit: trend-errors
    place: the trend
    says: Our trend test is as powerful as the Lewis–Robinson test.
    finding: Over four monotone trends, its mean power less that of Lewis–Robinson is {ours:+.3f}.
    reason: We allow a shortfall of 0.02, which is over three Monte Carlo standard errors.
    at_least: -0.02
    digits: 3
    passes: consistent
    expect: differs
