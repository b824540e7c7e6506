label: Barraza, n-grams
reference: barraza_ngram
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, estimators]

inputs:
  sys14c: {alpha: 1, beta: 1, mu: 20}
  ss1a: {alpha: 1, beta: 0.5, mu: 25}

claims:
  - {id: good-turing, exhibit: estimators, place: Eq. (2), expect: differs, at_most: 1.001, digits: 1,
     says: "The Good–Turing estimate has the ratio N(r)/N(r+1).",
     reason: "With N(r) in proportion to P(r) it must equal eq. (8). We give their largest ratio."}
  - {id: laplace, exhibit: estimators, place: Eq. (3), expect: reproduced, at_least: -0.000001, at_most: 0.000001, digits: 6,
     says: "Laplace's law is a posterior mean.",
     reason: "Its difference from quadrature under a flat prior, for 3 in 10."}
  - {id: linear, exhibit: estimators, place: Section 2, expect: reproduced, at_most: 0.000001, digits: 6,
     says: "The succession and discount estimates are linear in r.",
     reason: "Their largest second difference."}
  - {id: bayes-rule, place: Eqs. (7) and (8), expect: reproduced, at_most: 0.000001, digits: 6,
     says: "The posterior mean is (r + 1) P(r+1)/P(r).",
     reason: "The largest relative difference from quadrature."}
  - {id: density, exhibit: fig3, place: Eq. (10), expect: reproduced, at_least: 0.999999, at_most: 1.000001, digits: 6,
     says: "S is a probability density.", reason: "Its integral, by quadrature."}
  - {id: nonlinear, exhibit: estimators, place: Section 3, expect: reproduced, at_least: 1.1, digits: 2,
     says: "The new estimate is not linear in r.",
     reason: "Its slope at r = 60 over its slope at 0; a line gives 1."}
  - {id: rise-and-fall, place: Section 4, expect: reproduced, at_least: 1, at_most: 1,
     says: "P(r) first rises and then falls.", reason: "The number of its turning points."}

  - {id: growth-14c, exhibit: fig5, place: Section 5, expect: reproduced, at_most: -1.96, digits: 2,
     says: "14C shows reliability growth.", reason: &laplace "The Laplace factor, at the 5% level."}
  - {id: growth-ss1a, exhibit: fig6, place: Section 5, expect: differs, at_most: -1.96, digits: 2,
     says: "SS1A shows reliability growth.", reason: *laplace}
  - {id: inflexion, exhibit: fig2, place: Section 5, expect: reproduced, printed: "5",
     says: "14C has an inflexion at 5 million seconds.",
     reason: "The peak of a kernel estimate of its rate (Scott's bandwidth), to the one digit given."}
  - {id: fit-14c, exhibit: fig5, place: Section 5, expect: reproduced, at_least: 0.95, digits: 2,
     says: "The model follows 14C.", reason: &band "The share of the time spent inside the exact 95% band."}
  - {id: fit-ss1a, exhibit: fig6, place: Section 5, expect: differs, at_least: 0.95, digits: 2,
     says: "The model fits SS1A well all the time.", reason: *band}
  - {id: best-14c, exhibit: fig3, place: Section 5, expect: reproduced, at_most: 3, digits: 1,
     says: "The parameters for 14C are those that fit best.",
     reason: &best "Log-likelihood lost against the best β and μ; 3 bounds their 95% region."}
  - {id: best-ss1a, exhibit: fig4, place: Section 5, expect: differs, at_most: 3, digits: 1,
     says: "The parameters for SS1A are those that fit best.", reason: *best}

  - {id: operations, place: Section 5, expect: reproduced, at_least: 2, at_most: 2,
     says: "Both logs come from the operations phase.", reason: "How many are so described in the data's documentation."}
  - {id: which-logs, exhibit: fig1, place: Figs. 1 and 2, expect: unverifiable,
     says: "The two curves are from Musa's data.", reason: "The logs are not named."}
  - {id: one-path, exhibit: fig5, place: Section 5, expect: unverifiable,
     says: "The simulated 14C curve parts from the data after the inflexion, and rejoins them.",
     reason: "It is one random path, with no seed."}
  - {id: two-failures, place: Section 5, expect: unverifiable,
     says: "The first two failures are enough to predict the rest.",
     reason: "No rule is given for choosing the prior without the rest."}
  - {id: run-time, place: Section 5, expect: unverifiable,
     says: "A simulation takes a few seconds.", reason: "Neither the program nor the machine is given."}

errata:
  - {place: Eq. (2), see: good-turing, note: "The ratio is upside down: Good–Turing has N(r+1)/N(r)."}
  - {place: Caption of Fig. 3, see: fig5,
     note: "It names SS1A, as Fig. 4 does. The two densities belong to the two projects, so 14C must be meant."}
