"""Barraza's empirical Bayes model of software failures.

Two papers share it: the n-gram paper (`barraza_ngram` in `book/references.bib`) and that of 2015.
After r failures in n time steps, the next step brings one with probability θ = m(r)/n, where m(r)
is Robbins' estimator: the posterior mean of a Poisson mean under a prior S.

    n-gram paper   2015 paper    what                                 code
    (2)                          the Good-Turing estimator            estimators.good_turing
    (3)                          Laplace's law of succession          estimators.laplace
    (4)                          its generalisation                   estimators.succession
    section 2                    linear discounting                   estimators.linear_discount
    section 2                    absolute discounting                 estimators.absolute_discount
                   (3)           the mixed Poisson distribution       gig.GIG.pmf
    (7), (8)       (4)-(6)       Robbins' estimator m(r)              gig.GIG.posterior_mean
    (10),          (7)           the prior S                          gig.GIG.pdf
    Figs. 3, 4
    (9)            (8)           the start at the second failure      birth.BirthProcess.after
    Figs. 5, 6     Algorithm 1,  the simulation                       birth.BirthProcess.simulate
                   Figs. 1, 2
                   (11), Fig. 3  the mean time between failures       birth.mtbf
                   Fig. 4,       the counts behind its simulation     inference.recover_counts
                   Table A.1     its Model I                          mazzuchi_soyer.MODEL_I
                                 its Model II                         mazzuchi_soyer.MODEL_II

What we add:

    the exact distribution of the count                               birth.BirthProcess.count_pmf
    the maximum-likelihood prior                                      inference.fit_prior
    a parametric bootstrap test of a prior                            hypotheses.given_prior_test
    a test of a linear m(r) against the GIG prior                     hypotheses.linearity_test
    a test for a rising failure intensity                             hypotheses.rising_rate_test
"""
