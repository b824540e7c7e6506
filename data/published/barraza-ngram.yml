label: Barraza, n-grams
reference: barraza_ngram
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, smoothing-factor, estimators, rates, power,
           linear-fits, linearity]

notes:
  fig1: The paper does not name the data set, so we drew one of Musa's that has this shape.
  fig2: The data set is not named; System 14C has this shape, and is steepest where the text says.
  fig3: Drawn from the printed parameters. Its caption names SS1A, and we read it as 14C.
  fig4: Drawn from the printed parameters, which a likelihood-ratio test rejects for SS1A.
  fig5: One random path cannot be redrawn, but System 14C never leaves the model's 95% prediction band.
  fig6: SS1A runs below the prediction band at first, but not for long enough to reject the model.

inputs:
  sys14c: {alpha: 1, beta: 1, mu: 20}
  ss1a: {alpha: 1, beta: 0.5, mu: 25}

claims:
  - id: which-logs
    exhibit: fig1
    place: Figs. 1 and 2
    says: The two curves are from Musa's data.
    reason: The data sets are not named.
    expect: unverifiable
  - id: inflexion
    exhibit: fig2
    place: Section 5
    says: System 14C has an inflexion point at 5 million seconds.
    printed: "5"
    finding: Its estimated failure intensity peaks at {ours} million seconds.
    reason: A kernel density estimate with scipy's default bandwidth, judged to the one digit given.
    otherwise: unverifiable
    expect: reproduced
  - id: laplace
    exhibit: estimators
    place: Eq. (3)
    says: Laplace's law is a posterior mean.
    finding: For r = 3 and n = 10 it differs by {ours} from the posterior mean under a uniform prior.
    reason: The mean is summed on a grid, which is good to six decimals.
    at_most: 0.000001
    digits: 6
    expect: reproduced
  - id: linear
    exhibit: estimators
    place: Section 2
    says: The succession and discounting estimators are linear in r.
    finding: From r = 10 to 60, the second differences of their adjusted counts are at most {ours}.
    reason: A linear function has no second differences.
    at_most: 0.000001
    digits: 6
    expect: reproduced
  - id: good-turing
    place: Eq. (2)
    says: The Good–Turing estimate has the ratio N(r)/N(r+1).
    finding: For counts up to 5, the printed formula gives up to {ours} times the known answer.
    reason: With N(r) in proportion to P(r), it must equal the paper's own eq. (8).
    at_most: 1.001
    digits: 1
    expect: differs
    matters: wording

  - id: density
    exhibit: fig3
    place: Eq. (10)
    says: S is a probability density with Fig. 3's parameters.
    finding: The density of Fig. 3 integrates to {ours}.
    reason: &area By Simpson's rule, which is good to six decimals here.
    at_least: 0.999999
    at_most: 1.000001
    digits: 6
    expect: reproduced
  - id: density-ss1a
    exhibit: fig4
    place: Eq. (10)
    says: S is a probability density with Fig. 4's parameters.
    finding: The density of Fig. 4 integrates to {ours}.
    reason: *area
    at_least: 0.999999
    at_most: 1.000001
    digits: 6
    expect: reproduced
  - id: bayes-rule
    place: Eqs. (7) and (8)
    says: The posterior mean is (r + 1) P(r+1)/P(r).
    finding: Up to r = 60, eq. (8) and its closed form are within {ours:.4%} of Bayes's rule.
    reason: The sum on a grid is good to six digits.
    at_most: 0.000001
    digits: 6
    expect: reproduced
  - id: nonlinear
    exhibit: estimators
    place: Section 3
    says: The new estimate is not linear in r.
    finding: Its slope at r = 60 is {ours} times its slope at 0.
    reason: A straight line gives 1; we ask for a tenth more.
    at_least: 1.1
    digits: 2
    expect: reproduced
  - id: rise-and-fall
    place: Section 4
    says: P(r) first rises and then falls.
    finding: The number of turning points of P up to r = 60 is {ours}.
    reason: A single peak is one turning point.
    at_least: 1
    at_most: 1
    expect: reproduced

  - id: fit-14c
    group: support
    exhibit: fig5
    place: Section 5
    says: The model follows System 14C.
    finding: The p-value of its time inside the prediction band is {ours:.2f}.
    reason: &band From 2,000 simulated paths. We reject below 0.025, which allows for the two data sets.
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: consistent
  - id: fit-ss1a
    group: support
    exhibit: fig6
    place: Section 5
    says: The model fits SS1A well all the time.
    finding: The p-value of its time inside the prediction band is {ours:.2f}.
    reason: *band
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: consistent
  - id: one-path
    exhibit: fig5
    place: Section 5
    says: The simulated curve parts from System 14C after the inflexion point, and rejoins it.
    reason: It is one random path, with no seed.
    expect: unverifiable
  - id: best-14c
    group: support
    exhibit: fig3
    place: Section 5
    says: The parameters for System 14C are those that fit best.
    finding: A likelihood-ratio test of them gives p = {ours}.
    reason: &best >-
      From a bootstrap of 2,000 data sets with resampled residuals. We reject below 0.025, which allows
      for the two tests. The paper does not name its own measure of fit.
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: consistent
  - id: best-ss1a
    group: support
    exhibit: fig4
    place: Section 5
    says: The parameters for SS1A are those that fit best.
    finding: A likelihood-ratio test of them gives p = {ours}.
    reason: *best
    at_least: 0.025
    digits: 3
    passes: consistent
    expect: differs
    matters: number
  - id: growth-14c
    group: support
    place: Section 5
    says: System 14C shows reliability growth.
    finding: Its Lewis–Robinson statistic is {ours} from the second failure, but not significant from time zero.
    reason: &laplace >-
      We take the lower of the statistics from time zero and from the second failure. Below −2.24 shows
      growth, allowing for two starts and two data sets, and above 1.96 the opposite.
    at_most: -2.24
    differs_above: 1.96
    digits: 2
    expect: reproduced
  - id: growth-ss1a
    group: support
    place: Section 5
    says: SS1A shows reliability growth.
    finding: The lower of its two Lewis–Robinson statistics is {ours}.
    reason: *laplace
    at_most: -2.24
    differs_above: 1.96
    digits: 2
    expect: unverifiable
  - id: operations
    place: Section 5
    kind: input
    says: Both data sets come from the operational phase.
    finding: The data's documentation describes {ours} of the two as operational.
    reason: We compare with the description that comes with Musa's data.
    at_least: 2
    at_most: 2
    expect: reproduced
  - id: s-shape
    group: addition
    exhibit: rates
    place: Section 4
    says: The model's mean value function can be S-shaped.
    finding: >-
      After the second failure of System 14C, the expected intensity rises for {ours:.0%} of the
      remaining time.
    reason: An S-shape needs a peak after the start. The intensity is computed exactly, at 200 times.
    at_least: 0.005
    digits: 3
    expect: differs
  - id: steepens
    group: support
    exhibit: rates
    place: Section 5
    says: The failure intensity of System 14C rises before it falls.
    finding: The distance of its failure curve from the least concave majorant has p = {ours}.
    reason: >-
      From 20,000 simulated homogeneous Poisson processes. A value below 0.05 would show a rise;
      otherwise the data cannot tell.
    at_most: 0.05
    digits: 3
    otherwise: unverifiable
    expect: unverifiable
  - id: two-failures
    group: support
    place: Section 5
    says: The first two failures are enough to predict the rest.
    reason: No rule is given for choosing the prior without the rest. The next chapter tests the rule of the 2015 paper.
    expect: unverifiable
  - id: run-time
    place: Section 5
    says: A simulation takes a few seconds.
    reason: Neither the program nor the machine is given.
    expect: unverifiable

  - id: nonlinear-needed
    group: support
    exhibit: linear-fits
    place: Section 1
    says: A nonlinear dependence on r is required to follow the failure curve.
    finding: Against a linear m(r), the smaller p-value for System 14C and SS1A is {ours}.
    reason: Under 0.025 would show that the curve is needed, allowing for the two data sets. The test has almost no power.
    at_most: 0.025
    digits: 2
    otherwise: unverifiable
    expect: unverifiable
  - id: line-as-good
    group: addition
    exhibit: linear-fits
    place: Section 1
    says: On System 14C and SS1A, the paper's curves cannot be told from straight lines.
    finding: The most powerful test at the 2.5% level would detect the curvature in at most {ours:.0%} of data sets.
    reason: We allow a power of 10%. It comes from 4,000 simulated data sets of each kind.
    at_most: 0.1
    digits: 2
    expect: reproduced

errata:
  - place: Eq. (2)
    see: good-turing
    note: "The ratio is upside down: Good–Turing has N(r+1)/N(r). Nothing later depends on it."
  - place: Caption of Fig. 3
    see: fig3
    note: >-
      It names SS1A, as Fig. 4 does. There are two projects and two densities, so 14C is probably
      meant. The data cannot confirm it: this prior fits SS1A better than Fig. 4's does.
