"""Brazenas and Valakevicius's queue of fault detection and correction.

The times to detect and to correct a fault are approximated by phase-type distributions, which makes
the queue of faults a continuous-time Markov chain.

    in the paper          what                               code
    (1), (2), Fig. 2      a phase-type distribution          phase_type.PhaseType
    (3)                   its parameters as one vector       unimodal_sampling.general_form
    (4), (5)              the L¹ distance, or "area"         area.Grid.area
    (6), (7)              local unimodal sampling            unimodal_sampling.sampling_runs
    (12), (13)            the two Weibull densities          area.named_distribution
    Figs. 10, 11          their fits                         density_fit.fit_phase_type
    Tables I, II          the discretised moments            area.Grid.mean, area.Grid.std
    (8), Fig. 3           the states of the queue            repair_queue.State
    Fig. 4                finding the reachable states       repair_queue.explore
    Fig. 5                the generator Q and π(0)           repair_queue.assemble
    Fig. 6                event e1                           repair_queue.search_moves_on
    Fig. 7                event e2                           repair_queue.fault_is_found
    Fig. 8                event e3                           repair_queue.repair_moves_on
    Fig. 9                event e4                           repair_queue.fault_is_fixed
    (14), (15), Fig. 12   the faults waiting, L_n(t)         repair_queue.RepairQueue.waiting
    (14), (16), Fig. 13   the faults corrected, E_n(t)       repair_queue.RepairQueue.fixed
    Fig. 14               the completion time                repair_queue.RepairQueue.completion
    section VI            one fault at a time                repair_queue.one_at_a_time

A dictionary numbers the states, in the place of (9) to (11). What we add:

    the Coxian form, which our fits search                   coxian.Coxian
    a fit of the paper's general form                        general_fit.fit_general
    a maximum-likelihood fit to observed times               likelihood_fit.fit_durations
    the queue by direct simulation                           queue_simulation.release_dates
    the fixer's times, from a tracker's dates                single_fixer.service_times
"""
