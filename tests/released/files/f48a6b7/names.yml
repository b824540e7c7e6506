paperlib.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=...)
paperlib.FailureLog.count: (self, time)
paperlib.FailureLog.end: null
paperlib.FailureLog.first: (self, failures)
paperlib.FailureLog.from_gaps: (gaps, end=..., unit=..., **details)
paperlib.FailureLog.gaps: null
paperlib.FailureLog.name: null
paperlib.FailureLog.notes: null
paperlib.FailureLog.positive_gaps: (self, head=...)
paperlib.FailureLog.quiet: null
paperlib.FailureLog.require: (self, model, least, most=...)
paperlib.FailureLog.resolution: null
paperlib.FailureLog.step: null
paperlib.FailureLog.times: null
paperlib.FailureLog.to_dict: (self)
paperlib.FailureLog.unit: null
paperlib.FailureLog.untied: (self)
paperlib.failures.catalogue: ()
paperlib.load: (name)
paperlib.models.BirthProcess: (prior, start, failures=...)
paperlib.models.BirthProcess.after: (log, prior, failures=...)
paperlib.models.BirthProcess.band: (self, t, most=...)
paperlib.models.BirthProcess.count_pmf: (self, t)
paperlib.models.BirthProcess.failures: null
paperlib.models.BirthProcess.log_likelihood: (self, log)
paperlib.models.BirthProcess.next_failures: (self, failures, paths=..., seed=...)
paperlib.models.BirthProcess.prior: null
paperlib.models.BirthProcess.share_inside: (self, log, seed=...)
paperlib.models.BirthProcess.simulate: (self, end, paths=..., seed=..., *, every_tick=...)
paperlib.models.BirthProcess.start: null
paperlib.models.ENTRANTS: null
paperlib.models.Forecaster: (head, rng, size=...)
paperlib.models.Forecaster.advance: (self, gap)
paperlib.models.Forecaster.draw: (self)
paperlib.models.Forecaster.log_survival: (self, x)
paperlib.models.GIG: (alpha, beta, mu)
paperlib.models.GIG.alpha: null
paperlib.models.GIG.beta: null
paperlib.models.GIG.bulk: (self, points=...)
paperlib.models.GIG.logpmf: (self, r)
paperlib.models.GIG.moment: (self, order)
paperlib.models.GIG.mu: null
paperlib.models.GIG.pdf: (self, x)
paperlib.models.GIG.pmf: (self, r)
paperlib.models.GIG.posterior_mean: (self, r)
paperlib.models.PhaseType: (initial, generator)
paperlib.models.PhaseType.cdf: (self, x)
paperlib.models.PhaseType.logpdf: (self, x)
paperlib.models.PhaseType.mean: (self)
paperlib.models.PhaseType.median: (self)
paperlib.models.PhaseType.mode: (self)
paperlib.models.PhaseType.moment: (self, order)
paperlib.models.PhaseType.pdf: (self, x)
paperlib.models.PhaseType.ppf: (self, q)
paperlib.models.PhaseType.rvs: (self, size=..., random_state=...)
paperlib.models.PhaseType.scaled: (self, factor)
paperlib.models.PhaseType.sf: (self, x)
paperlib.models.PhaseType.std: (self)
paperlib.models.PhaseType.support: (self)
paperlib.models.PhaseType.var: (self)
paperlib.models.RepairQueue: (detect, fix, faults=...)
paperlib.models.RepairQueue.completion: null
paperlib.models.RepairQueue.fixed: (self, times)
paperlib.models.RepairQueue.waiting: (self, times)
paperlib.models.birth.exact_mtbf: (prior, r, t)
paperlib.models.birth.mean_run_length: (m, n, ticks)
paperlib.models.birth.mtbf: (prior, r, t)
paperlib.models.birth_inference.PriorFit: null
paperlib.models.birth_inference.PriorFit.boundary: null
paperlib.models.birth_inference.PriorFit.log_likelihood: null
paperlib.models.birth_inference.PriorFit.prior: null
paperlib.models.birth_inference.borrowing_losses: (logs, fits)
paperlib.models.birth_inference.constant_rate_log_likelihood: (log, failures=...)
paperlib.models.birth_inference.path_log_probability: (process, times, paths)
paperlib.models.birth_inference.recover_counts: (prior, times, printed, most=...)
paperlib.models.chains.Diagnostics: null
paperlib.models.chains.Diagnostics.converged: null
paperlib.models.chains.Diagnostics.draws: null
paperlib.models.chains.Diagnostics.ess: null
paperlib.models.chains.Diagnostics.mcse: null
paperlib.models.chains.Diagnostics.rhat: null
paperlib.models.chains.diagnose: (draws, warn=...)
paperlib.models.estimators.absolute_discount: (r, n, b)
paperlib.models.estimators.good_turing: (frequencies, n)
paperlib.models.estimators.laplace: (r, n)
paperlib.models.estimators.linear_discount: (r, n, k, b=...)
paperlib.models.estimators.succession: (r, n, b, s)
paperlib.models.fit_durations: (observed, phases=..., seed=...)
paperlib.models.fit_phase_type: (distribution, phases=..., end=..., step=..., seed=...)
paperlib.models.fit_prior: (log, alpha=..., beta=..., mu=...)
paperlib.models.forecast.assessment.long_range: (logs, models=..., start=..., seed=...)
paperlib.models.forecast.assessment.ranking: (results, against=..., resamples=..., seed=...)
paperlib.models.forecast.assessment.u_plot: (pit, levels)
paperlib.models.forecast.outlook.Interval: (low, estimate, high)
paperlib.models.forecast.outlook.Interval.estimate: null
paperlib.models.forecast.outlook.Interval.high: null
paperlib.models.forecast.outlook.Interval.low: null
paperlib.models.forecast.outlook.Outlook: null
paperlib.models.forecast.outlook.Outlook.chance_of_none: null
paperlib.models.forecast.outlook.Outlook.current_rate: null
paperlib.models.forecast.outlook.Outlook.failures: null
paperlib.models.forecast.outlook.Outlook.failures_in_period: null
paperlib.models.forecast.outlook.Outlook.laplace: null
paperlib.models.forecast.outlook.Outlook.more_testing: null
paperlib.models.forecast.outlook.Outlook.name: null
paperlib.models.forecast.outlook.Outlook.next_failure: null
paperlib.models.forecast.outlook.Outlook.period: null
paperlib.models.forecast.outlook.Outlook.quiet: null
paperlib.models.forecast.outlook.Outlook.records: null
paperlib.models.forecast.outlook.Outlook.target_rate: null
paperlib.models.forecast.outlook.Outlook.to_json: (self)
paperlib.models.forecast.outlook.Outlook.trend: null
paperlib.models.forecast.outlook.Outlook.unit: null
paperlib.models.forecast.outlook.Outlook.why_no_answer: null
paperlib.models.forecast.scoring.Scores: null
paperlib.models.forecast.scoring.Scores.counts: (self, period, most, quiet=..., paths=..., seed=...)
paperlib.models.forecast.scoring.Scores.covered: null
paperlib.models.forecast.scoring.Scores.fitted: null
paperlib.models.forecast.scoring.Scores.gains: null
paperlib.models.forecast.scoring.Scores.log_scores: null
paperlib.models.forecast.scoring.Scores.pit: null
paperlib.models.forecast.scoring.Scores.weights: null
paperlib.models.forecast.scoring.Scores.weights_after: (self, quiet)
paperlib.models.growth.fit_goel_okumoto: (log)
paperlib.models.growth.fit_jelinski_moranda: (log)
paperlib.models.growth.laplace_factor: (log)
paperlib.models.hidden_markov.HiddenMarkovPosterior: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.chain_state_probabilities: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.diagnostics: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.last_state: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.next_gap_pdf: (self, x)
paperlib.models.hidden_markov.HiddenMarkovPosterior.next_gap_quantile: (self, level)
paperlib.models.hidden_markov.HiddenMarkovPosterior.rates: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.state_probabilities: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.stationary: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.transitions: null
paperlib.models.hidden_markov_order.bic: (log, states)
paperlib.models.hidden_markov_order.log_marginal_likelihood: (log, states, rate_prior=..., particles=..., runs=..., seed=...)
paperlib.models.imperfect_debugging.bug_count_pmf: (bugs, birth, death, times)
paperlib.models.imperfect_debugging.geometric_rates: (first, effects)
paperlib.models.imperfect_debugging.two_effect_rates: (first, good, bad, mu)
paperlib.models.mazzuchi_soyer.MODEL_I: null
paperlib.models.mazzuchi_soyer.MODEL_II: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer: (slope_prior=..., first_prior=..., most_alpha=...)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.approximate: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.exact: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.first_prior: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.most_alpha: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.slope_prior: null
paperlib.models.phase_type_fit.Grid: (x, density, step)
paperlib.models.phase_type_fit.Grid.area: (self, fitted)
paperlib.models.phase_type_fit.Grid.density: null
paperlib.models.phase_type_fit.Grid.mean: (self)
paperlib.models.phase_type_fit.Grid.misfit: (self, initial, generator)
paperlib.models.phase_type_fit.Grid.of: (distribution, end=..., step=...)
paperlib.models.phase_type_fit.Grid.std: (self)
paperlib.models.phase_type_fit.Grid.step: null
paperlib.models.phase_type_fit.Grid.x: null
paperlib.models.phase_type_fit.fit_by_sampling: (grid, phases=..., max_rate=..., evaluations=..., seed=...)
paperlib.models.phase_type_fit.named_distribution: (family, shape, scale)
paperlib.models.prequential: (log, models=..., start=..., seed=...)
paperlib.models.prequential_many: (logs, models=..., start=..., seed=...)
paperlib.models.release_outlook: (log, period=..., target_rate=..., seed=..., scores=...)
paperlib.models.repair_queue.assemble: (detect, size, moves)
paperlib.models.repair_queue.explore: (detect, fix, faults)
paperlib.models.repair_queue.fault_is_fixed: (state, fix)
paperlib.models.repair_queue.fault_is_found: (state, detect, fix, faults)
paperlib.models.repair_queue.one_at_a_time: (detect, fix)
paperlib.models.repair_queue.repair_moves_on: (state, fix)
paperlib.models.repair_queue.sample_mode: (sample, batches=...)
paperlib.models.repair_queue.search_moves_on: (state, detect)
paperlib.models.repair_queue.simulate_completion: (detect, fix, faults, runs, seed=...)
paperlib.models.sample_hidden_markov: (log, states=..., draws=..., chains=..., seed=..., rate_prior=..., *, transition_prior=..., first_state=..., warmup=..., single_site=..., check=...)
paperlib.models.sample_self_exciting: (log, draws=..., chains=..., seed=..., scale_prior=..., shape_prior=..., bug_prior=..., *, shared=..., warmup=..., check=...)
paperlib.models.self_exciting.SelfExcitingPosterior: null
paperlib.models.self_exciting.SelfExcitingPosterior.bug_count: null
paperlib.models.self_exciting.SelfExcitingPosterior.bug_probabilities: null
paperlib.models.self_exciting.SelfExcitingPosterior.diagnostics: null
paperlib.models.self_exciting.SelfExcitingPosterior.scale: null
paperlib.models.self_exciting.SelfExcitingPosterior.shape: null
paperlib.models.self_exciting_exact.exact_posterior: (log, scale_prior, shape_prior, bug_prior)
paperlib.models.self_exciting_exact.plain_gibbs: (log, scale_prior, shape_prior, bug_prior, printed, sweeps=..., chains=..., seed=...)
paperlib.models.simulate_self_exciting: (scale, shape, bug_probability, end, seed=...)
paperlib.publish.chapter.Chapter: (name)
paperlib.publish.chapter.Chapter.claims: (self, ours, errors=...)
paperlib.publish.chapter.Chapter.diagram: (self, id, figure, title, caption, alt)
paperlib.publish.chapter.Chapter.listing: (self, id, function, title, caption)
paperlib.publish.chapter.Chapter.load: (self, source)
paperlib.publish.chapter.Chapter.plot: (self, id, figure, title, caption, alt, digits=...)
paperlib.publish.chapter.Chapter.printed: (self, id)
paperlib.publish.chapter.Chapter.save: (self, name, text)
paperlib.publish.chapter.Chapter.say: (self, spec=..., **values)
paperlib.publish.chapter.Chapter.table: (self, id, frame, title, caption, formats=...)
paperlib.publish.diagrams.Sheet: (width, height)
paperlib.publish.diagrams.Sheet.arrow: (self, start, end, words=..., bend=..., along=...)
paperlib.publish.diagrams.Sheet.frame: (self, left, bottom, right, top, title)
paperlib.publish.diagrams.Sheet.node: (self, x, y, words, shape=..., fill=...)
paperlib.publish.diagrams.Sheet.text: (self, x, y, words, **style)
paperlib.publish.plots.GREEN: null
paperlib.publish.plots.GREY: null
paperlib.publish.plots.INK: null
paperlib.publish.plots.RED: null
paperlib.publish.plots.STYLES: null
paperlib.publish.plots.band: (ax, x, low, high, label, color=...)
paperlib.publish.plots.cumulative: (ax, times, end, first=..., start=..., **style)
paperlib.publish.plots.density: (ax, draws, label, span=...)
paperlib.publish.plots.figure: (x, y, rows=..., columns=..., size=..., **options)
paperlib.publish.plots.intervals: (ax, at, low, middle, high, label, across=...)
paperlib.publish.plots.number: (value, digits=...)
paperlib.publish.plots.observed: (ax, log)
paperlib.publish.plots.path_in_band: (log, path, times, quantiles)
paperlib.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=...)
