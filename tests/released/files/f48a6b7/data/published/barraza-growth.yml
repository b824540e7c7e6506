label: Barraza 2015
reference: barraza2015
exhibits: [fig1, fig2, fig3, fig4, table-a1, simulators, model-2-attempts, priors]
numbers: {table-a1: Table A.1}

inputs:
  ss1a: {alpha: 1, beta: 0.5, mu: 25}
  ntds: {alpha: 1, beta: 0.1, mu: 9}
  starts: [500000, 1000000, 1500000] # the first is our choice

claims:
  - {id: ratio, place: Eqs. (5) and (6), expect: reproduced, at_most: 0.000001, digits: 6,
     says: "The posterior mean is (r + 1) P(r+1)/P(r).", reason: "The largest relative difference up to r = 200."}
  - {id: rare, exhibit: fig1, place: Section 2, expect: reproduced, at_most: 0.01, digits: 6,
     says: "Failures are rare among ticks.", reason: "The largest θ along SS1A; the Poisson approximation needs it small."}
  - {id: falls-after-mode, place: Section 3, expect: differs, at_least: 0.5, digits: 2,
     says: "Above the mode of P, the probability of a failure falls with r.", reason: "The share of steps in r at which it does."}
  - {id: growth, exhibit: fig1, place: Section 5.2, expect: differs, at_most: -1.96, digits: 2,
     says: "SS1A shows reliability growth.", reason: "The Laplace factor, at the 5% level."}
  - {id: fit, exhibit: fig1, place: Section 5.2, expect: differs, at_least: 0.95, digits: 2,
     says: "The model fits SS1A well all the time.", reason: "The share of the time spent inside the exact 95% band."}
  - {id: best, exhibit: fig1, place: Section 5.2, expect: differs, at_most: 3, digits: 1,
     says: "The parameters are those that fit best.", reason: "Log-likelihood lost against the best β and μ; 3 bounds their 95% region."}
  - {id: run-time, place: Section 5.2, expect: unverifiable,
     says: "A simulation takes several minutes.", reason: "The Mathematica program is not given."}

  - {id: shape, exhibit: fig2, place: Section 5.2, expect: reproduced, at_most: 3, digits: 1,
     says: "The prior determines the shape of the curve.",
     reason: "The counts at ten times the earliest and the latest start, compared in standard errors."}
  - {id: separate, exhibit: fig2, place: Section 5.2, expect: reproduced, at_least: 1, digits: 2,
     says: "The curves move apart as testing goes on.",
     reason: "The distance between the outer medians at the end, over that at twice the latest start."}
  - {id: jumps, exhibit: fig2, place: Section 5.2, expect: unverifiable,
     says: "The curves with later starts show clearer jumps.", reason: "They are single random paths, with no seed."}

  - {id: geometric, place: Eqs. (9) and (10), expect: reproduced, at_least: 0.999999, at_most: 1.000001, digits: 6,
     says: "At a fixed θ the mean run is (1 − θ)/θ.", reason: "The sum of the series over the formula, for θ = 0.01."}
  - {id: diverges, exhibit: fig3, place: Section 6, expect: differs, at_least: 1.001, digits: 6,
     says: "With θ falling, the mean run length diverges.", reason: "Its sum over 100,000 ticks, divided by that over 10,000."}
  - {id: lower-bound, exhibit: fig3, place: Section 6, expect: reproduced, at_least: 1, digits: 3,
     says: "Eq. (11) is a lower bound.", reason: "The least ratio of the exact mean to it."}
  - {id: smoothing, exhibit: fig3, place: Section 6, expect: reproduced, at_least: 1, at_most: 1,
     says: "Smoothing first shortens and later lengthens the estimate.", reason: "How often it crosses the maximum-likelihood one."}

  - {id: actual, exhibit: table-a1, place: Table A.1, expect: reproduced, digits: 0,
     says: "Actual gap {}", reason: "To the digits printed, against NTDS as Ruggeri and Soyer list it.",
     rows: {1: "9", 2: "12", 3: "11", 4: "4", 5: "7", 6: "2",
       7: "5", 8: "8", 9: "5", 10: "7", 11: "1", 12: "6",
       13: "1", 14: "9", 15: "4", 16: "1", 17: "3", 18: "3",
       19: "6", 20: "1", 21: "11", 22: "33", 23: "7", 24: "91",
       25: "2", 26: "1", 27: "87", 28: "47", 29: "12", 30: "9",
       31: "135"}}
  - {id: simulation, exhibit: table-a1, place: Table A.1, expect: reproduced,
     says: "Simulation, failure {}", reason: "To the digits printed, by inversion: the count is recovered from the entry.",
     rows: {3: "3.5751", 4: "3.98176", 5: "4.70847", 6: "4.92747", 7: "5.47497", 8: "6.28757",
       9: "6.76152", 10: "7.36402", 11: "7.46922", 12: "8.10042", 13: "8.20562", 14: "9.06154",
       15: "9.47816", 16: "9.58232", 17: "9.89478", 18: "10.2072", 19: "10.6186", 20: "10.6148",
       21: "11.6111", 22: "14.4789", 23: "15.1591", 24: "23.3057", 25: "23.4944", 26: "23.5887",
       27: "31.4886", 28: "35.5323", 29: "36.6427", 30: "37.4755", 31: "48.07"}}
  # The table has decimal commas in these two columns, and drops a final zero.
  - {id: model-1, exhibit: table-a1, place: Table A.1, expect: reproduced,
     says: "Model I, failure {}", reason: &recalled "To the digits printed, with recalled priors and Lindley's approximation.",
     rows: {3: "11.84", 4: "11.79", 5: "9.64", 6: "9.14", 7: "7.85", 8: "7.44",
       9: "7.55", 10: "7.27", 11: "7.27", 12: "6.66", 13: "6.62", 14: "6.16",
       15: "6.39", 16: "6.23", 17: "5.89", 18: "5.71", 19: "5.56", 20: "5.59",
       21: "5.35", 22: "5.64", 23: "6.84", 24: "6.86", 25: "9.73", 26: "9.39"}}
  - {id: model-2, exhibit: table-a1, place: Table A.1, expect: differs,
     says: "Model II, failure {}", reason: *recalled,
     rows: {3: "11.36", 4: "11.77", 5: "10.09", 6: "9.87", 7: "8.74", 8: "8.45",
       9: "8.71", 10: "8.50", 11: "8.61", 12: "7.92", 13: "7.93", 14: "7.35",
       15: "7.70", 16: "7.50", 17: "7.83", 18: "6.78", 19: "6.55", 20: "6.61",
       21: "6.23", 22: "6.68", 23: "8.52", 24: "8.57", 25: "13.10", 26: "12.66"}}

  - {id: total, exhibit: fig4, place: Section 6, expect: reproduced, at_least: 0.025, digits: 2,
     says: "The prior fits the total number of NTDS failures.", reason: "The smaller tail probability of 31 failures."}
  - {id: coincides, exhibit: fig4, place: Section 6, expect: reproduced, at_most: 1, digits: 2,
     says: "Simulation and data coincide at failures 10 and 21.", reason: "The larger difference; the data are whole days."}
  - {id: overestimates, exhibit: fig4, place: Section 6, expect: reproduced, at_least: 1,
     says: "The model overestimates reliability in some cases.", reason: "The number of rows above the actual gap."}
  - {id: leaps, exhibit: fig4, place: Section 6, expect: reproduced, at_least: 4, at_most: 4,
     says: "The simulation follows the jumps at failures 22, 24, 27 and 31.", reason: "At how many it rises by more than its median step."}
  - {id: monotone, exhibit: table-a1, place: Section 6, expect: differs, at_most: 0,
     says: "The simulated mean time rises monotonically.", reason: "The number of rows at which it falls."}
  - {id: start-only, exhibit: table-a1, place: Section 6, expect: differs, at_most: 2,
     says: "The simulation uses only the failures at the start.",
     reason: "Entries that the observed times give to five digits. Chance would give one row in a thousand."}
  - {id: perplexity, place: Section 6, expect: unverifiable,
     says: "Perplexity shows no relevant differences.", reason: "No values are given, nor how they were computed."}

  - {id: similar, exhibit: priors, place: Section 4, expect: differs, at_least: 0.5, digits: 2,
     says: "Similar projects share a prior.", reason: "The share of related pairs in which the borrowed prior lies in the borrower's 95% region."}

errata:
  - {place: Section 3, see: falls-after-mode,
     note: "Above the mode it is the smoothing factor that drops below one. At a given time the probability of a failure always rises with r."}
  - {place: Section 6, see: diverges, note: "The mean run length does not diverge for m(r) > 1. It is n/(m(r) − 1)."}
  - {place: Section 6, see: monotone, note: "The simulated column does not rise throughout: it falls slightly at failure 20."}
  - {place: Section 6, see: start-only, note: "The simulated column uses the observed time of every failure, not only of the first two."}
  - {place: "Table A.1, row 17", see: model-2-attempts,
     note: "Model II's 7.83 breaks the pattern of its neighbours, and may be a misprint for 7.03."}
