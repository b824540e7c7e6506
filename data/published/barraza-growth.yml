label: Barraza 2015
reference: barraza2015
exhibits: [fig1, fig2, fig3, fig4, table-a1, simulators, rates, model-2-attempts, linear-fits, priors,
           totals, total-scores]
numbers: {table-a1: Table A.1}

notes:
  fig1: SS1A runs below the model's prediction band at first, and a likelihood-ratio test rejects its parameters.
  fig2: The curves have one shape and move apart, as the text says; the single paths cannot be redrawn.
  fig3: Eq. (11) starts below the maximum-likelihood estimate and ends above it, as the text says.
  fig4: Its curves can be rebuilt, but the simulation follows the jumps in the data because it is read at the observed times.
  table-a1: Model I is reproduced. The simulated column is reconstructed from every observed failure time. Model II comes from a paper that we have not read.

inputs:
  ss1a: {alpha: 1, beta: 0.5, mu: 25}
  ntds: {alpha: 1, beta: 0.1, mu: 9}
  starts: [1000000, 1500000]

claims:
  - id: ratio
    place: Eqs. (5) and (6)
    says: The posterior mean is (r + 1) P(r+1)/P(r).
    finding: For r below 200, eq. (6) and its closed form are within {ours:.4%} of eq. (5).
    reason: The sum on a grid is good to six digits.
    at_most: 0.000001
    digits: 6
    expect: reproduced
  - id: rare
    group: support
    place: Section 2
    says: Failures are rare among the time steps.
    finding: Along SS1A, the probability of a failure in one second is at most {ours}.
    reason: The Poisson approximation needs it small; we ask for under 0.01.
    at_most: 0.01
    digits: 6
    expect: reproduced
  - id: run-time
    place: Section 5.2
    says: A simulation takes several minutes.
    reason: The Mathematica program is not given.
    expect: unverifiable

  - id: fit
    group: support
    exhibit: fig1
    place: Section 5.2
    says: The model fits SS1A well all the time.
    finding: The p-value of its time inside the prediction band is {ours:.2f}.
    reason: From 2,000 simulated paths. We reject below 0.025, which allows for the two tests of this fit. The previous chapter gives the power.
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: consistent
  - id: best
    group: support
    exhibit: fig1
    place: Section 5.2
    says: The parameters for SS1A are those that fit best.
    finding: A likelihood-ratio test of them gives p = {ours}.
    reason: >-
      From a bootstrap of 2,000 data sets with resampled residuals. We reject below 0.025, which allows
      for the two tests of this fit. The paper does not name its own measure of fit.
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: differs
    matters: number
  - id: growth
    group: support
    place: Section 5.2
    says: SS1A shows reliability growth.
    finding: Its Lewis–Robinson statistic is {ours}.
    reason: Below −1.96 shows growth, and above 1.96 the opposite. In between the data cannot decide. The previous chapter gives the power.
    at_most: -1.96
    differs_above: 1.96
    digits: 2
    expect: unverifiable
  - id: s-shape
    group: support
    exhibit: rates
    place: Section 3
    says: The probability of a failure rises at first, while r is below the mode of P.
    finding: >-
      After the second failure of SS1A, the expected intensity rises for {ours:.0%} of the remaining
      time.
    reason: A rise needs a peak after the start. The intensity is computed exactly, at 200 times.
    at_least: 0.005
    digits: 3
    expect: differs
    matters: wording
  - id: falls-after-mode
    group: support
    exhibit: rates
    place: Section 3
    says: Above the mode of P, the probability of a failure falls with r.
    finding: At a fixed time, it falls at {ours:.0%} of the counts from the mode to r = 199.
    reason: We ask for half of them. This is the other reading of the same sentence.
    at_least: 0.5
    digits: 2
    expect: differs
    same_as: s-shape
  - id: shape
    exhibit: fig2
    place: Section 5.2
    says: The prior determines the shape of the curve.
    finding: At ten times the earliest and the latest start, the mean counts are {ours} standard errors apart.
    reason: >-
      With 4,000 paths each, equal means give over 3.3 once in a thousand runs, and over 4.9 once in a
      million.
    at_most: 3.3
    differs_above: 4.9
    digits: 1
    passes: consistent
    expect: consistent
  - id: separate
    exhibit: fig2
    place: Section 5.2
    says: The curves move apart as testing goes on.
    finding: From twice the latest start to the end, the distance between the outer medians changes by {ours:+.0f} failures.
    reason: The medians are exact, so any widening counts.
    at_least: 1
    expect: reproduced
  - id: jumps
    exhibit: fig2
    place: Section 5.2
    says: The curves with later starts show clearer jumps.
    reason: They are single random paths, with no seed.
    expect: unverifiable

  - id: geometric
    place: Eqs. (9) and (10)
    says: At a fixed θ the mean run is (1 − θ)/θ.
    finding: For θ = 0.01, the sum of the series is {ours} times the formula.
    reason: Its first 10,000 terms are good to six digits.
    at_least: 0.999999
    at_most: 1.000001
    digits: 6
    expect: reproduced
  - id: diverges
    place: Section 6
    says: With θ falling, the mean run length diverges.
    finding: From 10,000 time steps to 100,000, its sum grows by {ours:.4%}.
    reason: Even the slowest divergence, at m(r) = 1, would nearly double it; we ask for 10%.
    at_least: 0.1
    digits: 6
    expect: differs
    matters: wording
  - id: lower-bound
    exhibit: fig3
    place: Section 6
    says: Eq. (11) is a lower bound.
    finding: Along SS1A, the exact mean is at least {ours} times eq. (11).
    reason: A lower bound needs 1 or more.
    at_least: 1
    digits: 3
    expect: reproduced
  - id: smoothing
    exhibit: fig3
    place: Section 6
    says: Smoothing first shortens and later lengthens the estimate.
    finding: The number of times that eq. (11) crosses the maximum-likelihood estimate upwards, less those downwards, is {ours}.
    reason: It is 1 exactly when eq. (11) starts below and ends above.
    at_least: 1
    at_most: 1
    expect: reproduced

  # The table has decimal commas in the columns of Models I and II, and drops a final zero.
  - id: model-1
    exhibit: table-a1
    place: Table A.1
    says: Model I, failure {}
    reason: To the digits printed, with recalled priors and Lindley's approximation.
    expect: reproduced
    rows: {3: "11.84", 4: "11.79", 5: "9.64", 6: "9.14", 7: "7.85", 8: "7.44",
      9: "7.55", 10: "7.27", 11: "7.27", 12: "6.66", 13: "6.62", 14: "6.16",
      15: "6.39", 16: "6.23", 17: "5.89", 18: "5.71", 19: "5.56", 20: "5.59",
      21: "5.35", 22: "5.64", 23: "6.84", 24: "6.86", 25: "9.73", 26: "9.39"}
  - id: model-2-method
    exhibit: table-a1
    place: Table A.1
    says: The last column is Model II's prediction, as quoted from Mazzuchi and Soyer.
    finding: Apart from row 17, every entry is at least {ours} days from Lindley's approximation of Model II.
    reason: The same method gives Model I to half a printed digit, 0.005 days. But we recall Model II from a paper that we have not read, so the difference may be ours.
    at_most: 0.005
    digits: 2
    otherwise: unverifiable
    expect: unverifiable
  - id: model-2
    exhibit: table-a1
    place: Table A.1
    kind: reconstruction
    says: Model II, failure {}
    reason: >-
      To the digits printed, by Lindley's approximation less one term. We found that formula by
      search, so a miss in the last digit cannot be held against the paper.
    digits: 4
    otherwise: unverifiable
    expect: reproduced
    but: {unverifiable: [10, 16, 24, 26]}
    rows: {3: "11.36", 4: "11.77", 5: "10.09", 6: "9.87", 7: "8.74", 8: "8.45",
      9: "8.71", 10: "8.50", 11: "8.61", 12: "7.92", 13: "7.93", 14: "7.35",
      15: "7.70", 16: "7.50", 18: "6.78", 19: "6.55", 20: "6.61",
      21: "6.23", 22: "6.68", 23: "8.52", 24: "8.57", 25: "13.10", 26: "12.66"}
  - id: model-2
    exhibit: table-a1
    place: Table A.1
    kind: reconstruction
    says: Model II, failure {}
    reason: By the formula that gives every other row to within a hundredth of a day. That formula is a conjecture, and the digit may be our copy's.
    otherwise: unverifiable
    expect: unverifiable
    rows: {17: "7.83"}

  - id: actual
    exhibit: table-a1
    place: Table A.1
    kind: input
    says: Actual time between failures {}
    reason: To the digits printed, against NTDS as Ruggeri and Soyer list it.
    digits: 0
    expect: reproduced
    rows: {1: "9", 2: "12", 3: "11", 4: "4", 5: "7", 6: "2",
      7: "5", 8: "8", 9: "5", 10: "7", 11: "1", 12: "6",
      13: "1", 14: "9", 15: "4", 16: "1", 17: "3", 18: "3",
      19: "6", 20: "1", 21: "11", 22: "33", 23: "7", 24: "91",
      25: "2", 26: "1", 27: "87", 28: "47", 29: "12", 30: "9",
      31: "135"}
  - id: simulation
    exhibit: table-a1
    place: Table A.1
    kind: reconstruction
    says: Simulation, failure {}
    reason: "To the digits printed, by inversion: the count is recovered from the entry."
    expect: reproduced
    rows: {3: "3.5751", 4: "3.98176", 5: "4.70847", 6: "4.92747", 7: "5.47497", 8: "6.28757",
      9: "6.76152", 10: "7.36402", 11: "7.46922", 12: "8.10042", 13: "8.20562", 14: "9.06154",
      15: "9.47816", 16: "9.58232", 17: "9.89478", 18: "10.2072", 19: "10.6186", 20: "10.6148",
      21: "11.6111", 22: "14.4789", 23: "15.1591", 24: "23.3057", 25: "23.4944", 26: "23.5887",
      27: "31.4886", 28: "35.5323", 29: "36.6427", 30: "37.4755", 31: "48.07"}
  - id: start-only
    group: support
    exhibit: table-a1
    place: Section 6
    says: The simulation uses only the failures at the start.
    finding: The observed failure times give {ours} of its 29 entries to five digits.
    reason: >-
      An entry that owed nothing to those times would match by chance at most once in 500. Three or
      more matches would then come less than once in 10,000 tables.
    at_most: 2
    expect: differs
    matters: conclusion
  - id: leaps
    group: support
    exhibit: fig4
    place: Section 6
    says: Run from the start alone, the simulation follows the jumps at failures 22, 24, 27 and 31.
    finding: >-
      Of 20,000 paths from two failures, {ours:.2%} jump at those rows as markedly as the printed
      column.
    reason: A rank-sum test. Under 5% means that the jumps do not come from the simulation.
    at_least: 0.05
    digits: 4
    passes: consistent
    expect: differs
    same_as: start-only
  - id: total
    group: support
    exhibit: fig4
    place: Section 6
    says: The prior fits the total number of NTDS failures.
    finding: The one-sided p-value of a total of 31 is {ours}.
    reason: It is computed exactly. Under 0.025 on either side would reject the prior. The notebook gives the totals that would pass.
    at_least: 0.025
    digits: 2
    passes: consistent
    expect: consistent
  - id: coincides
    exhibit: fig4
    place: Section 6
    says: Simulation and data coincide at failures 10 and 21.
    finding: They are at most {ours} days apart there.
    reason: The data are whole days, so we allow one.
    at_most: 1
    digits: 2
    expect: reproduced
  - id: overestimates
    exhibit: fig4
    place: Section 6
    says: The model overestimates reliability in some cases.
    finding: The simulated time is above the actual one in {ours} of the 29 rows.
    reason: One row would be enough.
    at_least: 1
    expect: reproduced
  - id: monotone
    group: support
    exhibit: table-a1
    place: Section 6
    says: The simulated mean time rises monotonically.
    finding: Its largest fall from one row to the next is {ours:.2%}.
    reason: The printed digits show any fall of over 0.001%.
    at_most: 0
    digits: 5
    expect: differs
    matters: wording
  - id: perplexity
    group: support
    place: Section 6
    says: Perplexity, a transform of the log-likelihood, shows no relevant differences.
    reason: No values are given, nor how they were computed.
    expect: unverifiable

  - id: similar
    group: support
    exhibit: priors
    place: Section 4
    says: Similar projects share a prior.
    finding: A likelihood-ratio test of a common prior in each of two families gives p = {ours}.
    reason: >-
      From a bootstrap of 1,000 pairs of families with resampled residuals. A value below 0.05 would reject
      it for these families, which are our choice.
    at_least: 0.05
    digits: 2
    passes: consistent
    expect: consistent
  - id: nonlinear-needed
    group: support
    exhibit: linear-fits
    place: Section 1
    says: A nonlinear dependence on r is required to follow the failure curve.
    finding: Against a linear m(r), the smaller p-value for SS1A and NTDS is {ours}.
    reason: Under 0.025 would show that the curve is needed, allowing for the two data sets. The test has almost no power.
    at_most: 0.025
    digits: 2
    otherwise: unverifiable
    expect: unverifiable
  - id: line-as-good
    group: addition
    exhibit: linear-fits
    place: Section 1
    says: On SS1A and NTDS, the paper's curves cannot be told from straight lines.
    finding: The most powerful test at the 2.5% level would detect the curvature in at most {ours:.0%} of data sets.
    reason: We allow a power of 10%. It comes from 4,000 simulated data sets of each kind.
    at_most: 0.1
    digits: 2
    expect: reproduced

  - id: two-failures
    group: support
    exhibit: total-scores
    place: Section 4
    says: Two failures and the prior of a similar project predict the number of failures to come.
    finding: A test that they do better than the totals of the same projects gives p = {ours}.
    reason: >-
      A one-sided t test over projects. A p-value under 0.025 supports the statement. One over 0.975 rejects it, because the opposite is then significant.
    at_most: 0.025
    differs_above: 0.975
    digits: 2
    expect: unverifiable
