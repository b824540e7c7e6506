label: Brazenas and Valakevicius
reference: brazenas
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, fig7, fig8, fig9, fig10, fig11, fig12, fig13, fig14,
           table1, table2, phases, tail, release, one-at-a-time]
numbers: {table1: Table I, table2: Table II}

inputs:
  end: 8
  step: 0.0625
  detect_scale: 0.6
  fix_scale: 1.5
  detect:
    initial: [0.0003456, 0.767, 0.233]
    generator: [[-1.516, 0.002, 1.509], [0.584, -2.348, 0.005], [1.782, 7.819, -15.604]]
  fix:
    initial: [0.008, 0.0001397, 0.992]
    generator: [[-1.236, 0, 0], [1.913, -16.338, 6.770], [0.897, 0.331, -1.402]]

reasons:
  - &digits To the digits printed.
  - &percent Allows for a percentage taken from rounded values.
  - &matrices Allows for the rounding of the printed matrices.

claims:
  - {id: table1-mean, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.6798", says: "Finding, mean: Weibull", reason: *digits}
  - {id: table1-mean-grid, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.6769", says: "Finding, mean: discretised", reason: *digits}
  - {id: table1-mean-grid-percent, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.43", says: "Finding, mean: discretised, deviation in %", reason: *percent}
  - {id: table1-mean-printed, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.6958", says: "Finding, mean: printed matrices", reason: *matrices}
  - {id: table1-mean-printed-percent, exhibit: table1, place: Table I, expect: consistent,
     printed: "2.35", says: "Finding, mean: printed matrices, deviation in %", reason: *matrices}
  - {id: table1-mean-refit, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.6958", says: "Finding, mean: our fit", reason: *digits}
  - {id: table1-mean-refit-percent, exhibit: table1, place: Table I, expect: consistent,
     printed: "2.35", says: "Finding, mean: our fit, deviation in %", reason: *percent}
  - {id: table1-sd, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.8569", says: "Finding, standard deviation: Weibull", reason: *digits}
  - {id: table1-sd-grid, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.8364", says: "Finding, standard deviation: discretised", reason: *digits}
  - {id: table1-sd-grid-percent, exhibit: table1, place: Table I, expect: reproduced,
     printed: "2.39", says: "Finding, standard deviation: discretised, deviation in %", reason: *percent}
  - {id: table1-sd-printed, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.8588", says: "Finding, standard deviation: printed matrices", reason: *matrices}
  - {id: table1-sd-printed-percent, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.22", says: "Finding, standard deviation: printed matrices, deviation in %", reason: *matrices}
  - {id: table1-sd-refit, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.8588", says: "Finding, standard deviation: our fit", reason: *digits}
  - {id: table1-sd-refit-percent, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.22", says: "Finding, standard deviation: our fit, deviation in %", reason: *percent}
  - {id: table2-mean, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.3854", says: "Fixing, mean: Weibull", reason: *digits}
  - {id: table2-mean-grid, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.3841", says: "Fixing, mean: discretised", reason: *digits}
  - {id: table2-mean-grid-percent, exhibit: table2, place: Table II, expect: reproduced,
     printed: "0.09", says: "Fixing, mean: discretised, deviation in %", reason: *percent}
  - {id: table2-mean-printed, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.4000", says: "Fixing, mean: printed matrices", reason: *matrices}
  - {id: table2-mean-printed-percent, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.05", says: "Fixing, mean: printed matrices, deviation in %", reason: *matrices}
  - {id: table2-mean-refit, exhibit: table2, place: Table II, expect: differs,
     printed: "1.4000", says: "Fixing, mean: our fit", reason: *digits}
  - {id: table2-mean-refit-percent, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.05", says: "Fixing, mean: our fit, deviation in %", reason: *percent}
  - {id: table2-sd, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.0747", says: "Fixing, standard deviation: Weibull", reason: *digits}
  - {id: table2-sd-grid, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.0719", says: "Fixing, standard deviation: discretised", reason: *digits}
  - {id: table2-sd-grid-percent, exhibit: table2, place: Table II, expect: reproduced,
     printed: "0.26", says: "Fixing, standard deviation: discretised, deviation in %", reason: *percent}
  - {id: table2-sd-printed, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.1126", says: "Fixing, standard deviation: printed matrices", reason: *matrices}
  - {id: table2-sd-printed-percent, exhibit: table2, place: Table II, expect: consistent,
     printed: "3.53", says: "Fixing, standard deviation: printed matrices, deviation in %", reason: *matrices}
  - {id: table2-sd-refit, exhibit: table2, place: Table II, expect: differs,
     printed: "1.1126", says: "Fixing, standard deviation: our fit", reason: *digits}
  - {id: table2-sd-refit-percent, exhibit: table2, place: Table II, expect: differs,
     printed: "3.53", says: "Fixing, standard deviation: our fit, deviation in %", reason: *percent}

  - {id: area-detect, exhibit: fig10, place: Section V, expect: consistent, printed: "0.012693",
     says: "Finding: the area of the printed matrices", reason: *matrices}
  - {id: area-fix, exhibit: fig11, place: Section V, expect: consistent, printed: "0.010634",
     says: "Fixing: the area of the printed matrices", reason: *matrices}
  - {id: optimal-detect, exhibit: fig10, place: Section V, expect: reproduced, at_least: 0.012566, at_most: 0.012693, digits: 6,
     says: "The fit for finding is optimal.", reason: &optimal "Our least area must reach the paper's, and not undercut it by over 1%."}
  - {id: optimal-fix, exhibit: fig11, place: Section V, expect: reproduced, at_least: 0.010528, at_most: 0.010634, digits: 6,
     says: "The fit for fixing is optimal.", reason: *optimal}

  - {id: eq12, exhibit: fig10, place: Eq. (12), expect: differs, at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The formula for finding is a density.", reason: &integral "Its integral, as printed."}
  - {id: eq13, exhibit: fig11, place: Eq. (13), expect: differs, at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The formula for fixing is a density.", reason: *integral}
  - {id: exit-vector, exhibit: fig2, place: Section III, expect: differs, at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The exit rates are (I − T)·1.", reason: "The integral of the density that results."}
  - {id: mapping, place: Eqs. (3) and (7), expect: differs, at_least: 1, digits: 2,
     says: "The mapping gives a phase-type distribution.", reason: "The share of random points within the bounds for which it does."}
  - {id: optimiser, place: Section V, expect: unverifiable,
     says: "Local unimodal sampling found the printed matrices.", reason: "Its budget, seed and largest rate are not given."}

  - {id: states, exhibit: fig4, place: Section V, expect: reproduced, printed: "466", digits: 0,
     says: "The number of states", reason: "A count is exact."}
  - {id: numbering, exhibit: fig5, place: Eqs. (9) to (11), expect: reproduced, at_least: 1, digits: 2,
     says: "The states can be numbered, and recovered, by these formulas.", reason: "The share of states for which that works."}
  - {id: detected, exhibit: fig7, place: Eq. (8), expect: differs, at_most: 0,
     says: "c(v) is the number of detected faults.", reason: "Its value at the start, when none is."}
  - {id: mode, exhibit: fig14, place: Section V, expect: differs, printed: "16", digits: 2,
     says: "The most probable time to fix all: printed matrices", reason: "“About” is taken as the nearest whole number."}
  - {id: mode-simulated, exhibit: fig14, place: Section V, expect: differs, printed: "16", digits: 2,
     says: "The most probable time to fix all: simulated Weibull queue", reason: "The same, plus three standard errors."}

  - {id: accuracy, exhibit: phases, place: Section I, expect: reproduced, at_most: 0.9, digits: 2,
     says: "More phases approximate a distribution ever better.", reason: "The largest ratio of an area to that with one phase fewer, up to five."}

errata:
  - {place: Section III, see: exit-vector, note: "The exit vector is −T·1, not (I − T)·1."}
  - {place: Eq. (3), see: mapping,
     note: "The mapping puts non-negative numbers on the diagonal of T. We read them as the exit rates, as its last entry suggests."}
  - {place: Eq. (8), see: detected, note: "c(v) also counts the fault that is still being sought. The algorithm uses it correctly."}
  - {place: Fig. 7, see: fig7, note: "Ec stands where the number of faults, Fc, is meant."}
  - {place: Eqs. (12) and (13), see: eq12,
     note: "Neither is a density. The tables fit Weibull distributions with shape 0.8 and scale 0.6, and shape 1.3 and scale 1.5."}
  - {place: Section V, see: mode, note: "The most probable time to fix all faults is between 14 and 15, not about 16."}
