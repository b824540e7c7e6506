"""Growth curves: non-homogeneous Poisson processes with the mean value function Λ(t) = a F(t).

families     the nine forms of F
likelihood   the likelihood that they share, its maximum, and the uncertainty around that
fit          `fit_nhpp` and its result
"""
