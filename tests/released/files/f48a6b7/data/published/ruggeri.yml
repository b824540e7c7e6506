label: Ruggeri and Soyer
reference: ruggeri2007
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, fig7, fig8, table1, earlier-models, summary,
           state-probabilities,
           state-count, sensitivity, conditionals, recovery, new-bugs, bug-count]

inputs:
  rate_prior: [0.01, 0.01]

claims:
  - {id: kremer, exhibit: earlier-models, place: Section 1, expect: differs, at_most: 0.000001, digits: 1,
     says: "Kremer's equation, as printed, governs probabilities.", reason: "The rate at which their sum changes, up to n = 49."}
  - {id: theta, exhibit: earlier-models, place: Eq. (1), expect: differs, at_least: 1,
     says: "With θ non-negative, a fix can raise the rate.", reason: "How many of 1,000 such fixes do."}

  - {id: ntds-size, place: Section 3.1, expect: reproduced, printed: "34", digits: 0,
     says: "Failures in NTDS", reason: &exact "A count is exact."}
  - {id: ntds-rates, exhibit: fig1, place: Section 3.1, expect: reproduced, at_least: 1, digits: 1,
     says: "λ(1) is concentrated above λ(2).", reason: &apart "The 5% point of the higher rate over the 95% point of the lower."}
  - {id: ntds-p11, exhibit: fig2, place: Section 3.1, expect: reproduced, at_least: 0.9, digits: 2,
     says: "P(1, 1) is concentrated above 0.6.", reason: &chance "The posterior probability of that."}
  - {id: ntds-stays, exhibit: fig2, place: Section 3.1, expect: reproduced, at_least: 0.5, digits: 2,
     says: "The chain stays in state 1 more readily than in state 2.", reason: *chance}
  - {id: ntds-next, exhibit: fig3, place: Section 3.1, expect: differs, at_most: 7,
     says: "The next failure is expected within a few days.", reason: "The predictive median; “a few” is taken as up to a week."}
  - {id: ntds-longer, exhibit: table1, place: Section 3.1, expect: reproduced, at_most: -0.5, digits: 2,
     says: "The bad state is less likely at longer gaps.", reason: &rank "Their rank correlation."}

  - {id: table1, exhibit: table1, place: Table 1, expect: consistent, digits: 4,
     says: "P(state 1) at t = {}", reason: "Three standard deviations of a run of 5,000 single-site sweeps, measured on 200 runs.",
     but: {differs: [31]}, # a rare event; see the chapter
     rows: {1: "0.8486", 2: "0.8846", 3: "0.9272", 4: "0.9740", 5: "0.9792", 6: "0.9874",
       7: "0.9810", 8: "0.9706", 9: "0.9790", 10: "0.9790", 11: "0.9868", 12: "0.9812",
       13: "0.9872", 14: "0.9696", 15: "0.9850", 16: "0.9900", 17: "0.9886", 18: "0.9858",
       19: "0.9714", 20: "0.9584", 21: "0.7100", 22: "0.2036", 23: "0.3318", 24: "0.0018",
       25: "0.6012", 26: "0.6104", 27: "0.0020", 28: "0.0202", 29: "0.2788", 30: "0.2994",
       31: "0.0006", 32: "0.0002", 33: "0.1464", 34: "0.0794"}}

  - {id: sys1-size, exhibit: fig4, place: Section 3.2, expect: reproduced, printed: "136", digits: 0,
     says: "Failures in System 1", reason: *exact}
  - {id: sys1-growth, exhibit: fig4, place: Section 3.2, expect: reproduced, at_most: -1.96, digits: 2,
     says: "The gaps tend to grow.", reason: "The Laplace factor, at the 5% level."}
  - {id: sys1-rates, exhibit: fig5, place: Section 3.2, expect: reproduced, at_least: 1, digits: 1,
     says: "λ(1) is concentrated below λ(2).", reason: *apart}
  - {id: sys1-stays, exhibit: fig6, place: Section 3.2, expect: reproduced, at_least: 0.9, digits: 2,
     says: "The chain tends to stay in either state.", reason: "The probability that both chances of staying pass one half."}
  - {id: sys1-next, exhibit: fig7, place: Section 3.2, expect: reproduced, at_least: 1,
     says: "The next gap varies more than that of NTDS.", reason: "The ratio of the interquartile ranges, each in its own unit, as plotted."}
  - {id: sys1-early, exhibit: fig8, place: Section 3.2, expect: reproduced, at_least: 0.5, digits: 2,
     says: "The good state is unlikely at most of the first 80 stages.", reason: "The share at which it is under one half."}
  - {id: sys1-late, exhibit: fig8, place: Section 3.2, expect: reproduced, at_least: 0.5, digits: 2,
     says: "It is above 0.85 at most later stages.", reason: "The share at which it is."}
  - {id: sys1-longer, exhibit: fig8, place: Section 3.2, expect: reproduced, at_least: 0.5, digits: 2,
     says: "The good state is more likely at longer gaps.", reason: *rank}
  - {id: ntds-converged, place: Section 3.1, expect: reproduced, at_most: 1.1, digits: 2,
     says: "5,000 sweeps converge for NTDS.", reason: &rhat "The worse R-hat of the rates over four such runs, by the traditional limit."}
  - {id: sys1-converged, place: Section 3.2, expect: reproduced, at_most: 1.1, digits: 2,
     says: "5,000 sweeps converge for System 1.", reason: *rhat}
  - {id: single-site, place: Eqs. (3) to (5), expect: reproduced, at_most: 0.02, digits: 3,
     says: "These conditionals sample the posterior.", reason: "The largest difference in a state probability from our other sampler; the limit is one short run's spread."}
  - {id: first-state, place: Section 5, expect: unverifiable,
     says: "The initial state was taken as given.", reason: "Its value is not."}

  - {id: conditionals-printed, exhibit: conditionals, place: Section 4, expect: differs, at_most: 0.03, digits: 2,
     says: "The printed conditionals sample the posterior.", reason: &miss "The largest error in a posterior mean; the limit allows for 20,000 correlated draws."}
  - {id: conditionals-derived, exhibit: conditionals, place: Section 4, expect: reproduced, at_most: 0.03, digits: 2,
     says: "Gibbs sampling over M, β, p and Z works, once they are mended.", reason: *miss}
  - {id: finds-bugs, exhibit: recovery, place: Section 4, expect: reproduced, at_least: 0.55, digits: 2,
     says: "The model can infer whether a new bug came in.", reason: "How often a guilty fix outranks an innocent one; the limit is clear of chance."}

errata:
  - {place: Eq. (1), see: theta, note: "θ is called non-negative, and then allowed to be negative. It must be free in sign."}
  - {place: Section 1, see: kremer, note: "Kremer's equation lacks a bracket: its middle term is −n (ν + μ) p."}
  - {place: Section 3.1, see: ntds-next,
     note: "The density of the next gap peaks within a few days, but its median is several weeks."}
  - {place: Section 4, see: conditionals,
     note: "A lacks the exponent β − 1 on the lags. The power of β should be ρ + n − 1. C₀ and C₁ have β for β − 1, and lack the weights 1 − p and p."}
