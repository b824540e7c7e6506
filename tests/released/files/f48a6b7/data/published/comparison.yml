# This chapter is our own, so there are no printed numbers to check.
label: Comparison
exhibits: [logs, classical-fits, ranking, scores, by-log, running, u-plots, unseen, long-range,
           long-range-logs, outlook, record, outlook-plot]
