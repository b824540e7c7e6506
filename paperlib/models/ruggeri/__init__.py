"""Ruggeri and Soyer's two Bayesian models of imperfect debugging.

In the hidden Markov model each repair may switch the hazard rate. In the self-exciting (Hawkes)
process each repair may introduce a fault, which adds to the failure intensity.

    in the paper      what                           code
    section 1, (1)    geometric hazard rates         imperfect_debugging.geometric_rates
    section 1         Gaudoin's two effects          imperfect_debugging.two_effect_rates
    section 1         Kremer's birth and death       imperfect_debugging.bug_count_pmf
    section 2         the hidden Markov likelihood   hidden_markov.log_likelihood
    (2)-(5)           the Gibbs sampler              hidden_markov.sample_hidden_markov
    (3)               the full conditional of P      hidden_markov_sweeps._draw_transitions
    (4)               that of λ                      hidden_markov_sweeps._draw_rates
    (5)               that of each state             hidden_markov_sweeps._draw_by_site
    Figs. 1-3, 5-8    the posterior and predictive   hidden_markov.HiddenMarkovPosterior
    Table 1           runs of the paper's sampler    hidden_markov_runs.paper_runs
    section 4         the self-exciting process      self_exciting.simulate_self_exciting
    section 4         its sampler, as printed        self_exciting_exact.plain_gibbs
    section 4         its sampler, derived again     self_exciting.sample_self_exciting
    section 5         the number of states           hidden_markov_order.log_marginal_likelihood

What we add, to check the samplers:

    the exact posterior of two hidden states         hidden_markov_exact.exact_two_states
    the exact self-exciting posterior                self_exciting_exact.exact_posterior

And what section 5 proposes:

    a finite baseline                                baselines.BASELINES
    an NHPP with a change point                      nhpp.change_point

Its optimal testing policies are in `paperlib.forecast.release.stopping`.
"""
