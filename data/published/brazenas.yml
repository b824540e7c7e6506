label: Brazenas and Valakevicius
reference: brazenas
exhibits: [fig1, fig2, fig3, fig4, fig5, fig6, fig7, fig8, fig9, fig10, fig11, fig12, fig13, fig14,
           table1, table2, shapes, fitted, moments, sampling, loops, lognormal, phases, tail, release, one-at-a-time,
           real-times, realism, correction-times, correction-fits, backlog, backlog-test, backlog-simulated]
numbers: {table1: Table I, table2: Table II}

notes:
  fig1: The Markov chain's completion time agrees with a direct simulation of this queue.
  fig2: Both printed fits have this structure. The text beside it misprints the exit rates.
  fig3: The four numbers describe the queue, within the ranges that the paper gives.
  fig4: The breadth-first search reaches the paper's 466 states.
  fig5: Every state can be numbered and recovered by the paper's formulas.
  fig6: Detection spends the right mean time in each phase.
  fig7: Detection stops with the last fault.
  fig8: Correction spends the right mean time in each phase.
  fig9: The Markov chain is absorbed only when every fault is corrected.
  fig10: We reach the printed L¹ distance; the density's formula, eq. (12), is garbled in our copy.
  fig11: We reach the printed L¹ distance; the density's formula, eq. (13), is garbled in our copy.
  fig12: The curves agree with a direct simulation. Our copy has no picture to compare with.
  fig13: The curves agree with a direct simulation. Our copy has no picture to compare with.
  fig14: The mode lies between 14 and 15, and not at 16. The density is flat there, so the difference is slight.
  table1: Every entry is recovered, from the printed matrices and from our own fit.
  table2: Every entry is recovered from the printed matrices. Our own fit is slightly closer, so its moments are others.

inputs:
  end: 8
  step: 0.0625
  detect_scale: 0.6
  fix_scale: 1.5
  detect_area: 0.012693
  fix_area: 0.010634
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
  - &refit A closer fit may have other moments.
  - &hoeffding Hoeffding's bound over all the points compared; a correct Markov chain fails once in 1,000 runs at most.

claims:
  - {id: table1-mean, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.6798", says: "Detection, mean: Weibull", reason: *digits}
  - {id: table1-mean-grid, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.6769", says: "Detection, mean: discretised", reason: *digits}
  - {id: table1-mean-grid-percent, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.43", says: "Detection, mean: discretised, deviation in %", reason: *percent}
  - {id: table1-mean-printed, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.6958", says: "Detection, mean: printed matrices", reason: *matrices}
  - {id: table1-mean-printed-percent, exhibit: table1, place: Table I, expect: consistent,
     printed: "2.35", says: "Detection, mean: printed matrices, deviation in %", reason: *matrices}
  - {id: table1-mean-refit, group: addition, exhibit: table1, place: Table I, expect: reproduced, otherwise: unverifiable,
     printed: "0.6958", says: "Detection, mean: our fit", reason: *refit}
  - {id: table1-mean-refit-percent, group: addition, exhibit: table1, place: Table I, expect: consistent, otherwise: unverifiable,
     printed: "2.35", says: "Detection, mean: our fit, deviation in %", reason: *refit}
  - {id: table1-sd, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.8569", says: "Detection, standard deviation: Weibull", reason: *digits}
  - {id: table1-sd-grid, exhibit: table1, place: Table I, expect: reproduced,
     printed: "0.8364", says: "Detection, standard deviation: discretised", reason: *digits}
  - {id: table1-sd-grid-percent, exhibit: table1, place: Table I, expect: reproduced,
     printed: "2.39", says: "Detection, standard deviation: discretised, deviation in %", reason: *percent}
  - {id: table1-sd-printed, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.8588", says: "Detection, standard deviation: printed matrices", reason: *matrices}
  - {id: table1-sd-printed-percent, exhibit: table1, place: Table I, expect: consistent,
     printed: "0.22", says: "Detection, standard deviation: printed matrices, deviation in %", reason: *matrices}
  - {id: table1-sd-refit, group: addition, exhibit: table1, place: Table I, expect: reproduced, otherwise: unverifiable,
     printed: "0.8588", says: "Detection, standard deviation: our fit", reason: *refit}
  - {id: table1-sd-refit-percent, group: addition, exhibit: table1, place: Table I, expect: reproduced, otherwise: unverifiable,
     printed: "0.22", says: "Detection, standard deviation: our fit, deviation in %", reason: *refit}
  - {id: table2-mean, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.3854", says: "Correction, mean: Weibull", reason: *digits}
  - {id: table2-mean-grid, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.3841", says: "Correction, mean: discretised", reason: *digits}
  - {id: table2-mean-grid-percent, exhibit: table2, place: Table II, expect: reproduced,
     printed: "0.09", says: "Correction, mean: discretised, deviation in %", reason: *percent}
  - {id: table2-mean-printed, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.4000", says: "Correction, mean: printed matrices", reason: *matrices}
  - {id: table2-mean-printed-percent, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.05", says: "Correction, mean: printed matrices, deviation in %", reason: *matrices}
  - {id: table2-mean-refit, group: addition, exhibit: table2, place: Table II, expect: unverifiable, otherwise: unverifiable,
     printed: "1.4000", says: "Correction, mean: our fit", reason: *refit}
  - {id: table2-mean-refit-percent, group: addition, exhibit: table2, place: Table II, expect: consistent, otherwise: unverifiable,
     printed: "1.05", says: "Correction, mean: our fit, deviation in %", reason: *refit}
  - {id: table2-sd, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.0747", says: "Correction, standard deviation: Weibull", reason: *digits}
  - {id: table2-sd-grid, exhibit: table2, place: Table II, expect: reproduced,
     printed: "1.0719", says: "Correction, standard deviation: discretised", reason: *digits}
  - {id: table2-sd-grid-percent, exhibit: table2, place: Table II, expect: reproduced,
     printed: "0.26", says: "Correction, standard deviation: discretised, deviation in %", reason: *percent}
  - {id: table2-sd-printed, exhibit: table2, place: Table II, expect: consistent,
     printed: "1.1126", says: "Correction, standard deviation: printed matrices", reason: *matrices}
  - {id: table2-sd-printed-percent, exhibit: table2, place: Table II, expect: consistent,
     printed: "3.53", says: "Correction, standard deviation: printed matrices, deviation in %", reason: *matrices}
  - {id: table2-sd-refit, group: addition, exhibit: table2, place: Table II, expect: unverifiable, otherwise: unverifiable,
     printed: "1.1126", says: "Correction, standard deviation: our fit", reason: *refit}
  - {id: table2-sd-refit-percent, group: addition, exhibit: table2, place: Table II, expect: unverifiable, otherwise: unverifiable,
     printed: "3.53", says: "Correction, standard deviation: our fit, deviation in %", reason: *refit}

  - {id: area-detect, exhibit: fig10, place: Section V, expect: consistent, printed: "0.012693",
     says: "Detection: the L¹ distance of the printed matrices", reason: *matrices}
  - {id: area-fix, exhibit: fig11, place: Section V, expect: consistent, printed: "0.010634",
     says: "Correction: the L¹ distance of the printed matrices", reason: *matrices}
  - {id: optimal-detect, exhibit: fig10, place: Section V, expect: reproduced,
     at_least: 0.012566, at_most: 0.012693, differs_below: 0.012566, digits: 6,
     says: "The fit for detection is optimal.",
     finding: "The least L¹ distance that we find is {ours}; the paper has 0.012693.",
     reason: &optimal "Our least distance must reach the paper's, and not undercut it by over 1%. A larger one would be our search's failure."}
  - {id: optimal-fix, exhibit: fig11, place: Section V, expect: reproduced,
     at_least: 0.010528, at_most: 0.010634, differs_below: 0.010528, digits: 6,
     says: "The fit for correction is optimal.",
     finding: "The least L¹ distance that we find is {ours}; the paper has 0.010634.", reason: *optimal}

  - {id: eq12, group: garbled, place: Eq. (12), expect: unverifiable, otherwise: unverifiable,
     at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The formula for detection is a density.",
     finding: &integral "As it stands in our copy, it integrates to {ours}.", reason: &one "A density integrates to 1."}
  - {id: eq13, group: garbled, place: Eq. (13), expect: unverifiable, otherwise: unverifiable,
     at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The formula for correction is a density.", finding: *integral, reason: *one}
  - {id: structure, exhibit: fig2, place: Eq. (2), expect: reproduced, at_least: 0, digits: 3,
     says: "The fitted matrices have this structure, with no negative exit rate.",
     finding: "The smallest exit rate in the two printed matrices is {ours}.", reason: "A rate cannot be negative."}
  - {id: exit-vector, place: Section III, expect: differs, matters: wording,
     at_least: 0.999, at_most: 1.001, digits: 3,
     says: "The exit rates are (I − T)·1.",
     finding: "With these rates, the paper's density for detection integrates to {ours}.", reason: *one}
  - {id: mapping, group: garbled, place: Eqs. (3) and (7), expect: unverifiable, otherwise: unverifiable, at_least: 1, digits: 2,
     says: "The mapping gives a phase-type distribution.",
     finding: "Of 1,000 random points within the bounds, {ours:.0%} give T the negative diagonal that eq. (2) demands.",
     reason: "Every point within the bounds must. One doubled subscript causes this, and may be our copy's."}
  - {id: optimiser, place: Section V, expect: unverifiable,
     says: "Local unimodal sampling found the printed matrices.",
     reason: "The budget, seed and settings of that run are not given."}
  - {id: sampling-works, group: support, exhibit: sampling, place: Section V, expect: reproduced, otherwise: unverifiable,
     at_most: 1, digits: 2,
     says: "Local unimodal sampling can fit three phases to these densities.",
     finding: "On the harder density, the best of 48 runs leaves {ours:.0%} of the least L¹ distance that two phases allow.",
     reason: "Under 100% shows that the third phase is used. A random search that fails would disprove nothing."}

  - {id: states, exhibit: fig4, place: Section V, expect: reproduced, printed: "466", digits: 0,
     says: "The number of states", reason: "A count is exact."}
  - {id: ranges, exhibit: fig3, place: Section IV, expect: reproduced, at_least: 9, at_most: 9,
     says: "Up to Fc − 1 faults wait in the queue.",
     finding: "The longest queue in any state that can be reached has {ours} faults.", reason: "The paper has ten faults."}
  - {id: numbering, exhibit: fig5, place: Eqs. (9) to (11), expect: reproduced, at_least: 1, digits: 2,
     says: "The states can be numbered, and recovered, by these formulas.",
     finding: "Eq. (11) recovers {ours:.0%} of the states from their numbers.", reason: "It must recover every one."}
  - {id: detected, place: Eq. (8), expect: differs, matters: wording, at_most: 0,
     says: "c(v) is the number of detected faults.",
     finding: "At the start, when no fault is detected, c(v) is {ours}.", reason: "It should be 0 there."}
  - {id: search-stops, exhibit: fig7, place: Fig. 7, expect: reproduced, at_least: 10, at_most: 10,
     says: "A new detection starts only while c(v) < Fc.",
     finding: "The largest c(v) in any state that can be reached is {ours}.", reason: "The paper has ten faults."}
  - {id: search-phases, exhibit: fig6, place: Section IV, expect: reproduced, at_most: 0.000001, digits: 6,
     says: "The chain's detection times follow the first phase-type distribution.",
     finding: "The chain's mean time in each phase of detection is within {ours:.4%} of that of ten detections alone.",
     reason: &identity "The two are equal in theory, so only rounding is allowed."}
  - {id: repair-phases, exhibit: fig8, place: Section IV, expect: reproduced, at_most: 0.000001, digits: 6,
     says: "The chain's correction times follow the second phase-type distribution.",
     finding: "The chain's mean time in each phase of correction is within {ours:.4%} of that of ten corrections alone.",
     reason: *identity}
  - {id: absorbing, exhibit: fig9, place: Section II, expect: reproduced, at_least: 10, at_most: 10,
     says: "The process ends when all faults are detected and corrected.",
     finding: "The least number of corrected faults in any absorbing state is {ours}.", reason: "The paper has ten faults."}

  - {id: queue, exhibit: fig1, place: Section II, expect: consistent, passes: consistent, at_most: 1, digits: 2,
     says: "The Markov chain describes the queue of Fig. 1.",
     finding: "In the distribution of the completion time, its largest difference from 40,000 simulated runs is {ours:.0%} of the bound.",
     reason: *hoeffding}
  - {id: waiting, exhibit: fig12, place: Eq. (15), expect: consistent, passes: consistent, at_most: 1, digits: 2,
     says: "These sums are the probabilities that n faults wait.",
     finding: &simulated "Their largest difference from 40,000 simulated runs is {ours:.0%} of the bound.", reason: *hoeffding}
  - {id: fixed, exhibit: fig13, place: Eq. (16), expect: consistent, passes: consistent, at_most: 1, digits: 2,
     says: "These sums are the probabilities that n faults are corrected.", finding: *simulated, reason: *hoeffding}
  - {id: mode, exhibit: fig14, place: Section V, expect: differs, matters: wording, printed: "16", digits: 2,
     says: "The most probable time to correct all: printed matrices", reason: "The mode, with “about” taken strictly as the nearest whole number."}
  - {id: mode-simulated, exhibit: fig14, place: Section V, expect: differs, same_as: mode, printed: "16", digits: 2,
     says: "The most probable time to correct all: simulated Weibull queue",
     reason: "The nearest whole number, plus three standard errors."}
  - {id: near-peak, group: addition, place: Section V, expect: reproduced, at_most: 0.5, digits: 2,
     says: "The density of the completion time is nearly as high at 16 as at its mode.",
     finding: "The times at which the density is higher than at 16 have a probability of {ours:.0%}.",
     reason: "We ask that 16 lie in the 50% highest-density interval. We chose that after seeing the curve, so it describes the discrepancy and is no test of the paper."}

  - {id: thesis, group: support, exhibit: loops, place: Section I, expect: reproduced, otherwise: unverifiable, at_least: 0.01, digits: 2,
     says: "A fixed structure, such as the Coxian, may not fit as well as the general form.",
     finding: "Over five densities and two to four phases, the general form saves at most {ours:.0%} of the best Coxian fit's L¹ distance.",
     reason: "At least 1% must be saved, by a distribution that is not Coxian. To find none would not disprove “may”."}
  - {id: accuracy, group: support, exhibit: phases, place: Section I, expect: reproduced, at_most: 0.9, digits: 2,
     says: "More phases approximate a distribution ever better.",
     finding: "Up to five phases, each further one leaves at most {ours:.0%} of the L¹ distance before it.",
     reason: "The distance cannot rise with the number of phases, so each phase must save at least a tenth."}

  - {id: beats-exponential, group: support, exhibit: realism, place: Section VI, expect: reproduced, at_least: 0.975, differs_below: 0.025, digits: 2,
     says: "The model is more realistic than those with exponential detection times.",
     finding: "Against the hardest of four such models, it predicts better in {ours:.0%} of 4,000 bootstrap resamples of the projects. With clusters merged, the data cannot decide.",
     reason: &bootstrap "A proportion over 97.5% supports the statement, and one under 2.5% rejects it."}
  - {id: realistic, group: support, exhibit: realism, place: Section VI, expect: unverifiable, at_least: 0.975, differs_below: 0.025, digits: 2,
     says: "The model is more realistic than others, such as Weibull detection times.",
     finding: "Against the Weibull renewal process, it predicts better in {ours:.0%} of 4,000 bootstrap resamples of the projects. With ties merged, or without System 5, which has most of them, it is supported.",
     reason: *bootstrap}

errata:
  - {place: Section III, see: exit-vector, note: "The exit vector is −T·1, as eq. (2) has it, and not (I − T)·1."}
