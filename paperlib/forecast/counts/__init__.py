"""The number of failures in a coming period: our release forecast, and how any is judged.

bins          failure data as counts in bins
bulk          the bulk filings that a forecast leaves out
dglm          a dynamic generalised linear model of the counts
predictive    its posterior predictive paths
curves        the growth curve that fits best
trend         a trend test that allows for overdispersion
backtest      the rolling-origin backtest; `evaluation` and `weekly` add baselines
grouped       one-step scores of counts
"""
