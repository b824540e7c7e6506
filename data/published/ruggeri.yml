label: Ruggeri and Soyer
reference: ruggeri2007
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, fig7, fig8, table1,
           earlier-models, hidden-path, traces, state-probabilities, table1-errors, intensity,
           conditionals, slips, ranks, recovery, fault-traces, new-bugs, bug-count, summary,
           state-count, sensitivity, change-point, marginal-likelihoods, fault-evidence, release-cost,
           regret]

inputs:
  rate_prior: [0.01, 0.01]

notes:
  fig1: The two hazard rates lie apart, as the text says.
  fig2: The bad state persists, and more so than the good one, as the text says.
  fig3: The density peaks within a few days, but its median is over three weeks.
  fig4: The data set has the paper's 136 times between failures, and they lengthen.
  fig5: The two hazard rates lie apart, as the text says.
  fig6: Both states persist, as the text says.
  fig7: The predictive distribution spans more seconds than that for NTDS spans days, as the text says.
  fig8: "The good state takes over near failure 80, as the text says."
  table1: "All 34 rows are as close to the exact posterior as a run of 5,000 sweeps can be expected to come."

claims:
  - id: theta
    exhibit: earlier-models
    place: Eq. (1)
    says: With θ non-negative, a repair can raise the hazard rate.
    finding: Of 1,000 repairs with such effects, {ours} raise it.
    reason: "One would be enough."
    at_least: 1
    matters: wording
    expect: differs

  - id: kremer
    group: garbled
    exhibit: earlier-models
    place: Section 1
    says: "Kremer's equation, as our copy has it, governs probabilities."
    finding: "Summed up to n = 49, they lose {ours} per unit of time; they should not change."
    reason: "The limit allows for rounding alone."
    at_most: 0.000001
    digits: 1
    otherwise: unverifiable
    expect: unverifiable

  - id: single-site
    place: Eqs. (3) to (5)
    says: These full conditionals sample the posterior.
    finding: The worst of 8 state probabilities is {ours} standard errors from the exact one; we allow 4.
    reason: "A correct sampler is over 4 standard errors off in one run in 1,000 (Student's t over 100 chains, with Bonferroni's correction for 8 comparisons). We reject a sampler only above 6."
    at_most: 4
    differs_above: 6
    passes: consistent
    digits: 1
    expect: consistent

  - id: ntds-size
    place: Section 3.1
    says: "Failures in NTDS"
    reason: "A count is exact."
    printed: "34"
    digits: 0
    kind: input
    expect: reproduced

  - id: ntds-rates
    exhibit: fig1
    place: Section 3.1
    says: "λ(1) is concentrated above λ(2)."
    finding: The 5% quantile of λ(1) is {ours} times the 95% quantile of λ(2).
    reason: Above 1, the two 90% credible intervals do not overlap.
    at_least: 1
    digits: 1
    expect: reproduced

  - id: ntds-p11
    exhibit: fig2
    place: Section 3.1
    says: "P(1, 1) is concentrated above 0.6."
    finding: "The posterior has {ours:.0%} of its mass there."
    reason: "We take “concentrated” as 90% or more, and under half as a contradiction."
    at_least: 0.9
    differs_below: 0.5
    digits: 2
    expect: reproduced

  - id: ntds-stays
    exhibit: fig2
    place: Section 3.1
    says: The hidden Markov chain stays in state 1 more readily than in state 2.
    finding: "The posterior probability of that is {ours:.0%}."
    reason: "The paper speaks of a tendency, so it must be more likely than not."
    at_least: 0.5
    digits: 2
    expect: reproduced

  - id: ntds-next
    group: support
    exhibit: fig3
    place: Section 3.1
    says: "The next failure is expected within a few days."
    finding: The posterior predictive median is {ours} days.
    reason: "We take “a few” as up to a week, and only over two weeks as a contradiction."
    at_most: 7
    differs_above: 14
    matters: wording
    expect: differs

  - id: ntds-longer
    exhibit: table1
    place: Section 3.1
    says: The bad state is less probable at longer times between failures.
    finding: The rank correlation of the time and that probability is {ours}.
    reason: "A correlation weaker than one half, but of the right sign, would leave the sentence undecided."
    at_most: -0.5
    differs_above: 0
    digits: 2
    expect: reproduced

  - id: table1-run
    exhibit: table1
    place: Table 1
    says: "Table 1 is a run of 5,000 sweeps of this sampler."
    finding: "Of such runs, {ours:.0%} stray at least as far in their worst row; 5% or fewer would reject it."
    reason: "A Monte Carlo test of all 34 rows at once, which rejects 5% of true tables."
    at_least: 0.051
    passes: consistent
    digits: 3
    expect: consistent

  - id: table1
    exhibit: table1
    place: Table 1
    says: "P(state 1) at t = {}"
    reason: >-
      Our value is exact. The allowance is a simultaneous band, which covers all 34 rows of 95% of runs
      like the paper's.
    digits: 4
    expect: consistent
    rows: {1: "0.8486", 2: "0.8846", 3: "0.9272", 4: "0.9740", 5: "0.9792", 6: "0.9874",
      7: "0.9810", 8: "0.9706", 9: "0.9790", 10: "0.9790", 11: "0.9868", 12: "0.9812",
      13: "0.9872", 14: "0.9696", 15: "0.9850", 16: "0.9900", 17: "0.9886", 18: "0.9858",
      19: "0.9714", 20: "0.9584", 21: "0.7100", 22: "0.2036", 23: "0.3318", 24: "0.0018",
      25: "0.6012", 26: "0.6104", 27: "0.0020", 28: "0.0202", 29: "0.2788", 30: "0.2994",
      31: "0.0006", 32: "0.0002", 33: "0.1464", 34: "0.0794"}

  - id: ntds-converged
    group: support
    place: Section 3.1
    says: "5,000 sweeps converge for NTDS."
    finding: Over 299 such runs, the worse R-hat of the two hazard rates is {ours}; up to 1.1 passes.
    reason: "1.1 is the traditional limit for R-hat."
    at_most: 1.1
    digits: 2
    expect: reproduced

  - id: sys1-size
    exhibit: fig4
    place: Section 3.2
    says: "Failures in System 1"
    reason: "A count is exact."
    printed: "136"
    digits: 0
    kind: input
    expect: reproduced

  - id: sys1-growth
    group: support
    exhibit: fig4
    place: Section 3.2
    says: The times between failures tend to lengthen.
    finding: "The Lewis–Robinson statistic is {ours}; under −1.96 shows growth."
    reason: "A two-sided test at the 5% level. A statistic between −1.96 and 1.96 would decide nothing."
    at_most: -1.96
    differs_above: 1.96
    digits: 2
    expect: reproduced

  - id: sys1-rates
    exhibit: fig5
    place: Section 3.2
    says: "λ(1) is concentrated below λ(2)."
    finding: The 5% quantile of λ(2) is {ours} times the 95% quantile of λ(1).
    reason: Above 1, the two 90% credible intervals do not overlap.
    at_least: 1
    digits: 1
    expect: reproduced

  - id: sys1-stays
    exhibit: fig6
    place: Section 3.2
    says: The hidden Markov chain tends to stay in either state.
    finding: With posterior probability {ours:.0%}, both P(1, 1) and P(2, 2) are over one half.
    reason: "We ask for 90%, and take under half as a contradiction."
    at_least: 0.9
    differs_below: 0.5
    digits: 2
    expect: reproduced

  - id: sys1-next-axes
    exhibit: fig7
    place: Section 3.2
    says: "On the figures' axes, the next time to failure varies more than that of NTDS."
    finding: "Its interquartile range in seconds is {ours} times that of NTDS in days."
    reason: "The paper reads this from its two figures, each in its own unit."
    at_least: 1
    expect: reproduced

  - id: sys1-next
    group: addition
    exhibit: fig7
    place: Section 3.2
    says: "It also varies more when the units are taken out."
    finding: "Relative to its median, its interquartile range is {ours} times that of NTDS."
    reason: >-
      Seconds of execution time and calendar days compare only free of units. From 0.9 to 1 would be too
      close to call.
    at_least: 1
    differs_below: 0.9
    digits: 2
    expect: differs

  - id: sys1-early
    exhibit: fig8
    place: Section 3.2
    says: "The good state is unlikely at most of the first 80 stages."
    finding: "Its probability is under one half at {ours:.0%} of them."
    reason: "“Most” is half or more."
    at_least: 0.5
    digits: 2
    expect: reproduced

  - id: sys1-late
    exhibit: fig8
    place: Section 3.2
    says: "It is above 0.85 at most later stages."
    finding: "Its probability is above 0.85 at {ours:.0%} of them."
    reason: "“Most” is half or more."
    at_least: 0.5
    digits: 2
    expect: reproduced

  - id: sys1-longer
    exhibit: fig8
    place: Section 3.2
    says: The good state is more probable at longer times between failures.
    finding: The rank correlation of the time and that probability is {ours}.
    reason: "A correlation weaker than one half, but of the right sign, would leave the sentence undecided."
    at_least: 0.5
    differs_below: 0
    digits: 2
    expect: reproduced

  - id: sys1-converged
    group: support
    place: Section 3.2
    says: "5,000 sweeps converge for System 1."
    finding: Over 20 such runs, the worse R-hat of the two hazard rates is {ours}; up to 1.1 passes.
    reason: "1.1 is the traditional limit for R-hat."
    at_most: 1.1
    digits: 2
    expect: reproduced

  - id: conditionals-printed
    group: garbled
    exhibit: conditionals
    place: Section 4
    says: "The full conditionals, as our copy has them, sample the posterior."
    finding: The worst of 8 posterior means is {ours} standard errors from the exact one; we allow 4.
    reason: "A correct sampler is over 4 standard errors off in one run in 1,000 (Student's t over 100 chains, with Bonferroni's correction for 8 comparisons). Our copy of this passage is visibly damaged, so a miss is not held against the paper."
    at_most: 4
    passes: consistent
    otherwise: unverifiable
    digits: 0
    expect: unverifiable

  - id: conditionals-derived
    group: addition
    exhibit: conditionals
    place: Section 4
    says: Gibbs sampling over M, β, p and Z works, once the full conditionals are corrected.
    finding: The worst of 8 posterior means is {ours} standard errors from the exact one; we allow 4.
    reason: "A correct sampler is over 4 standard errors off in one run in 1,000 (Student's t over 100 chains, with Bonferroni's correction for 8 comparisons). We reject a sampler only above 6."
    at_most: 4
    differs_above: 6
    passes: consistent
    digits: 1
    expect: consistent

  - id: calibrated
    group: addition
    exhibit: ranks
    place: Section 4
    says: "Our sampler passes simulation-based calibration."
    finding: "The smaller p-value of the tests that the ranks of M and β are uniform is {ours}."
    reason: "Two Kolmogorov–Smirnov tests, which a correct sampler fails to pass once in 1,000 tries. As for the other samplers, only a far smaller value, under one in a million, rejects it."
    at_least: 0.0005
    differs_below: 0.000001
    passes: consistent
    digits: 2
    expect: consistent

  - id: finds-bugs
    group: support
    place: Section 4
    says: The model can infer whether a repair introduced a fault.
    finding: On simulated data, its mean AUC is {ours} standard errors above one half; 3.2 would show skill.
    reason: >-
      A one-sided t test over independent data sets, which guessing passes once in 1,000 tries. Falling
      short would not show that the model has no skill.
    at_least: 3.2
    otherwise: unverifiable
    digits: 1
    expect: reproduced

  - id: first-state
    place: Section 5
    says: "The initial state was taken as given."
    reason: "The paper does not say which state that was."
    expect: unverifiable

  - id: finite-exact
    group: addition
    place: Section 5
    says: With an exponential baseline, our sampler gives the exact posterior.
    finding: The worst of 8 probabilities is {ours} standard errors from the exact one; we allow 4.
    reason: "A correct sampler is over 4 standard errors off in one run in 1,000 (Student's t over 100 chains, with Bonferroni's correction for 8 comparisons). We reject a sampler only above 6."
    at_most: 4
    differs_above: 6
    passes: consistent
    digits: 1
    expect: consistent

  - id: finite-calibrated
    group: addition
    place: Section 5
    says: It also passes simulation-based calibration.
    finding: The smaller p-value of the tests that the ranks of M and β are uniform is {ours}.
    reason: Two Kolmogorov–Smirnov tests, judged as those of the power-law sampler are.
    at_least: 0.0005
    differs_below: 0.000001
    passes: consistent
    digits: 2
    expect: consistent

  - id: finite-ntds
    group: addition
    exhibit: marginal-likelihoods
    place: Section 5
    says: An exponential baseline suits NTDS better than the power law.
    finding: Without new faults, its log Bayes factor is {ours}.
    reason: &strong A log Bayes factor beyond ±3, or odds of 20 to 1, is by convention strong evidence.
    at_least: 3
    differs_below: -3
    digits: 1
    expect: reproduced

  - id: finite-sys1
    group: addition
    exhibit: marginal-likelihoods
    place: Section 5
    says: It also suits System 1 better.
    finding: Without new faults, its log Bayes factor is {ours}.
    reason: *strong
    at_least: 3
    differs_below: -3
    digits: 1
    expect: differs

  - id: faults-favoured
    group: addition
    exhibit: fault-evidence
    place: Section 5
    says: NTDS or System 1 gives strong evidence that repairs introduce faults.
    finding: With the most favourable baseline and p, the log Bayes factor against the best NHPP is {ours}.
    reason: A log Bayes factor of 3, or odds of 20 to 1, is by convention strong evidence.
    at_least: 3
    digits: 1
    expect: differs

  - id: stop-closed-form
    group: addition
    place: Section 5
    says: With known parameters, our best release date is that of the closed form.
    finding: Their relative difference is {ours}.
    reason: The search ends on a grid whose step is under a thousandth of the time.
    at_most: 0.001
    digits: 4
    expect: reproduced

  - id: stop-beats-target
    group: addition
    exhibit: regret
    place: Section 5
    says: Minimising the expected cost does as well as stopping at a target intensity.
    finding: A test of the difference in their regrets gives p = {ours}.
    reason: A two-sided t test over projects, which rejects below 0.05.
    at_least: 0.05
    digits: 2
    passes: consistent
    expect: consistent

errata:
  - place: Eq. (1)
    see: theta
    note: "θ is called non-negative, and then allowed to be negative. It must be free in sign."
