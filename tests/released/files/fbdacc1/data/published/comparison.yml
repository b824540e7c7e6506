# This chapter is our own, so there are no printed numbers to check.
label: Comparison
exhibits: [logs, classical-fits, ranking, scores, by-log, running, u-plots, drift, unseen,
           wandering-rate, fan, counts-test, long-range, long-range-logs, steep, left-out,
           trend-errors, trends, outlook-plot, track-record, outlook, record, outlook-u-plot]
