paperlib.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=..., periods=..., origin=...)
paperlib.FailureLog.count: (self, time)
paperlib.FailureLog.first: (self, failures)
paperlib.FailureLog.from_counts: (counts, ends=..., unit=..., **details)
paperlib.FailureLog.from_gaps: (gaps, end=..., unit=..., **details)
paperlib.FailureLog.gaps: null
paperlib.FailureLog.quiet: null
paperlib.arrays.Array: null
paperlib.cli: null
paperlib.errors.InputError: null
paperlib.errors.ResultWarning: null
paperlib.errors.positive: (name, value)
paperlib.errors.whole: (name, value, least=..., most=...)
paperlib.failures: null
paperlib.failures.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=..., periods=..., origin=...)
paperlib.failures.FailureLog.from_counts: (counts, ends=..., unit=..., **details)
paperlib.failures.Periods: (ends, counts)
paperlib.failures.bundled: null
paperlib.failures.bundled.catalogue: ()
paperlib.failures.bundled.counted_catalogue: ()
paperlib.failures.bundled.load: (name)
paperlib.failures.bundled.project: (name)
paperlib.failures.catalogue: ()
paperlib.failures.counted_catalogue: ()
paperlib.failures.load: (name)
paperlib.failures.load_or_read: (source, **options)
paperlib.failures.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=..., time_column=..., time_kind=..., where=..., end_row=..., lines=..., delimiter=..., quotes=..., encoding=..., date_format=..., file_unit=..., blocks=..., across=..., visible_rows=..., sort=..., id_column=...)
paperlib.forecast: null
paperlib.forecast.ENTRANTS: null
paperlib.forecast.Forecaster: (head, rng, size=...)
paperlib.forecast.Forecaster.advance: (self, gap)
paperlib.forecast.Forecaster.draw: (self)
paperlib.forecast.Forecaster.log_survival: (self, x)
paperlib.forecast.MODELS: null
paperlib.forecast.answers: null
paperlib.forecast.answers.in_words: (log, outlook)
paperlib.forecast.answers.percent: (chance)
paperlib.forecast.answers.reading: (log, outlook)
paperlib.forecast.answers.rounded: (value, digits=...)
paperlib.forecast.answers.with_unit: (number, unit)
paperlib.forecast.assessment: null
paperlib.forecast.assessment.ranking: (results, against=..., resamples=..., seed=...)
paperlib.forecast.assessment.u_plot: (pit, levels)
paperlib.forecast.backtest: null
paperlib.forecast.backtest.DynamicGLM: (seed=..., design=..., paths=...)
paperlib.forecast.backtest.backtest: (log, method=..., level=...)
paperlib.forecast.backtest.levels_of: (level)
paperlib.forecast.backtest.origins: (log)
paperlib.forecast.base: null
paperlib.forecast.bins: null
paperlib.forecast.bins.count_at: (log, cuts)
paperlib.forecast.bins.nearest_cut: (log, times)
paperlib.forecast.classical: null
paperlib.forecast.dglm: null
paperlib.forecast.dglm.BURST_STEP: null
paperlib.forecast.dglm.CURVE_BENDS: null
paperlib.forecast.dglm.DESIGN: null
paperlib.forecast.dglm.MIN_BURST: null
paperlib.forecast.dglm.WANDERS: null
paperlib.forecast.dglm.run_filter: (bins, design=...)
paperlib.forecast.drift: null
paperlib.forecast.drift.Drift: (head, rng, settings=...)
paperlib.forecast.drift.Settings: (memory, growth, burst_gap, shapes)
paperlib.forecast.evaluation: null
paperlib.forecast.evaluation.backtest_many: (logs, methods)
paperlib.forecast.evaluation.goel_okumoto: (log, origin, periods, levels)
paperlib.forecast.evaluation.goel_okumoto_bayes: (log, origin, periods, levels)
paperlib.forecast.evaluation.leave_projects_out: (totals)
paperlib.forecast.evaluation.mean_over_projects: (values, projects, resamples=..., seed=...)
paperlib.forecast.evaluation.recent_rate: (log, origin, periods, levels)
paperlib.forecast.evaluation.scored: (trials)
paperlib.forecast.forecast_failures: (log, at=..., seed=..., paths=..., design=..., reach=...)
paperlib.forecast.grouped: null
paperlib.forecast.outlook: null
paperlib.forecast.outlook.Interval: (low, estimate, high)
paperlib.forecast.outlook.Outlook: (name, unit, failures, quiet, laplace, trend, records, next_failure, period, failures_in_period, chance_of_none, current_rate, target_rate, more_testing, why_no_answer, level=..., mean_time_to_failure=..., trend_p_value=..., periods=..., as_of=..., track_record=..., warnings=..., current_trend=..., peak=..., trough=..., ranked_on=...)
paperlib.forecast.outlook.Outlook.as_of: null
paperlib.forecast.outlook.Outlook.chance_of_none: null
paperlib.forecast.outlook.Outlook.current_rate: null
paperlib.forecast.outlook.Outlook.current_trend: null
paperlib.forecast.outlook.Outlook.failures: null
paperlib.forecast.outlook.Outlook.failures_in_period: null
paperlib.forecast.outlook.Outlook.laplace: null
paperlib.forecast.outlook.Outlook.level: null
paperlib.forecast.outlook.Outlook.mean_time_to_failure: null
paperlib.forecast.outlook.Outlook.more_testing: null
paperlib.forecast.outlook.Outlook.name: null
paperlib.forecast.outlook.Outlook.next_failure: null
paperlib.forecast.outlook.Outlook.peak: null
paperlib.forecast.outlook.Outlook.period: null
paperlib.forecast.outlook.Outlook.periods: null
paperlib.forecast.outlook.Outlook.quiet: null
paperlib.forecast.outlook.Outlook.ranked_on: null
paperlib.forecast.outlook.Outlook.records: null
paperlib.forecast.outlook.Outlook.target_rate: null
paperlib.forecast.outlook.Outlook.track_record: null
paperlib.forecast.outlook.Outlook.trend: null
paperlib.forecast.outlook.Outlook.trend_p_value: null
paperlib.forecast.outlook.Outlook.trough: null
paperlib.forecast.outlook.Outlook.unit: null
paperlib.forecast.outlook.Outlook.warnings: null
paperlib.forecast.outlook.Outlook.why_no_answer: null
paperlib.forecast.outlook.one_step_marks: (log, seed=..., period=...)
paperlib.forecast.papers: null
paperlib.forecast.predictive: null
paperlib.forecast.predictive.Forecast: (origin, failures, ahead, rates, expected, dispersion, seed)
paperlib.forecast.predictive.Forecast.chance_of_none: (self, period)
paperlib.forecast.predictive.Forecast.count_quantiles: (self, period, levels)
paperlib.forecast.predictive.RECENT_FAILURES: null
paperlib.forecast.predictive.forecast_failures: (log, at=..., seed=..., paths=..., design=..., reach=...)
paperlib.forecast.predictive.history: (log, until)
paperlib.forecast.prequential: (log, models=..., start=..., seed=...)
paperlib.forecast.prequential_many: (logs, models=..., start=..., seed=...)
paperlib.forecast.registry: null
paperlib.forecast.registry.LABELS: null
paperlib.forecast.release_outlook: (log, period=..., target_rate=..., seed=..., scores=..., level=..., rank_models=...)
paperlib.forecast.renewal: null
paperlib.forecast.score_counts: (log, seed=...)
paperlib.forecast.scoring: null
paperlib.forecast.scoring.Scores: (log_scores, pit, weights, fitted)
paperlib.forecast.scoring.Scores.covered: null
paperlib.forecast.scoring.Scores.gains: null
paperlib.forecast.scoring.Scores.log_scores: null
paperlib.forecast.scoring.Scores.pit: null
paperlib.forecast.stopping.Costs: (time_cost, test_cost, field_cost, service_life)
paperlib.forecast.stopping.Decision: (more_testing, saving, dates, testing, field)
paperlib.forecast.stopping.Decision.dates: null
paperlib.forecast.stopping.Decision.field: null
paperlib.forecast.stopping.Decision.more_testing: null
paperlib.forecast.stopping.Decision.saving: null
paperlib.forecast.stopping.Decision.testing: null
paperlib.forecast.stopping.when_to_stop: (log, costs, baseline=...)
paperlib.forecast.trend: null
paperlib.forecast.trend_test: (log)
paperlib.forecast.weekly: null
paperlib.forecast.weekly.resample_weeks: (log, origin, periods, levels, seed=...)
paperlib.io: null
paperlib.io.formats.open_content: (content, reading)
paperlib.io.layouts.KNOWN: null
paperlib.io.layouts.layout_of: (table)
paperlib.io.logs.log_of: (layout)
paperlib.io.messages: null
paperlib.io.outcomes: null
paperlib.io.pipeline: null
paperlib.io.tables.table_in: (grid, reading)
paperlib.load: (name)
paperlib.models: null
paperlib.models.BirthProcess: (prior, start, failures=...)
paperlib.models.BirthProcess.after: (log, prior, failures=...)
paperlib.models.BirthProcess.band: (self, t, most=...)
paperlib.models.BirthProcess.count_pmf: (self, t)
paperlib.models.BirthProcess.log_likelihood: (self, log)
paperlib.models.BirthProcess.mean_count: (self, t)
paperlib.models.BirthProcess.simulate: (self, end, paths=..., seed=..., *, every_tick=...)
paperlib.models.ENTRANTS: null
paperlib.models.Forecaster: (head, rng, size=...)
paperlib.models.GIG: (alpha, beta, mu)
paperlib.models.GIG.pdf: (self, x)
paperlib.models.GIG.pmf: (self, r)
paperlib.models.GIG.posterior_mean: (self, r)
paperlib.models.PhaseType: (initial, generator)
paperlib.models.RepairQueue: (detect, fix, faults=...)
paperlib.models.RepairQueue.completion: null
paperlib.models.RepairQueue.fixed: (self, times)
paperlib.models.RepairQueue.waiting: (self, times)
paperlib.models.barraza: null
paperlib.models.barraza.birth: null
paperlib.models.barraza.birth.BirthProcess.after: (log, prior, failures=...)
paperlib.models.barraza.birth.BirthProcess.count_pmf: (self, t)
paperlib.models.barraza.birth.BirthProcess.simulate: (self, end, paths=..., seed=..., *, every_tick=...)
paperlib.models.barraza.birth.exact_mtbf: (prior, r, t)
paperlib.models.barraza.birth.mean_run_length: (m, n, ticks)
paperlib.models.barraza.birth.median_wait: (prior, r, t)
paperlib.models.barraza.birth.mtbf: (prior, r, t)
paperlib.models.barraza.estimators: null
paperlib.models.barraza.estimators.absolute_discount: (r, n, b)
paperlib.models.barraza.estimators.good_turing: (frequencies, n)
paperlib.models.barraza.estimators.laplace: (r, n)
paperlib.models.barraza.estimators.linear_discount: (r, n, k, b=...)
paperlib.models.barraza.estimators.succession: (r, n, b, s)
paperlib.models.barraza.gig.GIG.pdf: (self, x)
paperlib.models.barraza.gig.GIG.pmf: (self, r)
paperlib.models.barraza.gig.GIG.posterior_mean: (self, r)
paperlib.models.barraza.hypotheses: null
paperlib.models.barraza.hypotheses.fit_line: (log)
paperlib.models.barraza.hypotheses.given_prior_test: (log, prior, draws=..., seed=...)
paperlib.models.barraza.hypotheses.linearity_test: (log, draws=..., seed=...)
paperlib.models.barraza.hypotheses.p_value: (observed, simulated)
paperlib.models.barraza.hypotheses.rising_rate_test: (log, draws=..., seed=...)
paperlib.models.barraza.hypotheses.shared_prior_test: (logs, draws=..., seed=...)
paperlib.models.barraza.inference: null
paperlib.models.barraza.inference.fit_prior: (log, alpha=..., beta=..., mu=...)
paperlib.models.barraza.inference.hpp_log_likelihood: (log, failures=...)
paperlib.models.barraza.inference.path_log_probability: (process, times, paths)
paperlib.models.barraza.inference.recover_counts: (prior, times, printed, most=...)
paperlib.models.barraza.inference.transfer_losses: (logs, fits)
paperlib.models.barraza.inference.transferred_gaps: (priors, start, failures, paths=..., seed=...)
paperlib.models.barraza.mazzuchi_soyer: null
paperlib.models.barraza.mazzuchi_soyer.MODEL_I: null
paperlib.models.barraza.mazzuchi_soyer.MODEL_I.exact: (gaps)
paperlib.models.barraza.mazzuchi_soyer.MODEL_I.expand: (gaps)
paperlib.models.barraza.mazzuchi_soyer.MODEL_II: null
paperlib.models.barraza.mazzuchi_soyer.MODEL_II.exact: (gaps)
paperlib.models.barraza.mazzuchi_soyer.MODEL_II.expand: (gaps)
paperlib.models.barraza.mazzuchi_soyer.MODEL_II.reconstruct: (gaps)
paperlib.models.barraza.mazzuchi_soyer.MazzuchiSoyer: (slope_prior=..., first_prior=..., max_alpha=..., min_alpha=...)
paperlib.models.barraza.mazzuchi_soyer.MazzuchiSoyer.exact: (self, gaps)
paperlib.models.barraza.mazzuchi_soyer.MazzuchiSoyer.expand: (self, gaps)
paperlib.models.brazenas: null
paperlib.models.brazenas.area.AreaFit: (distribution, area, grid)
paperlib.models.brazenas.area.AreaFit.on: (grid, distribution)
paperlib.models.brazenas.area.Grid: (x, density, step)
paperlib.models.brazenas.area.Grid.area: (self, fitted)
paperlib.models.brazenas.area.Grid.mean: (self)
paperlib.models.brazenas.area.Grid.of: (distribution, end=..., step=...)
paperlib.models.brazenas.area.Grid.std: (self)
paperlib.models.brazenas.area.named_distribution: (family, shape, scale)
paperlib.models.brazenas.coxian.Coxian: (entry, rates)
paperlib.models.brazenas.coxian.as_coxian: (general)
paperlib.models.brazenas.density_fit.fit_phase_type: (distribution, phases=..., end=..., step=..., seed=..., check=...)
paperlib.models.brazenas.general_fit.fit_general: (coxian, random_starts=..., seed=...)
paperlib.models.brazenas.likelihood_fit.fit_durations: (observed, phases=..., seed=..., resolution=...)
paperlib.models.brazenas.phase_type.PhaseType: (initial, generator)
paperlib.models.brazenas.queue_simulation: null
paperlib.models.brazenas.queue_simulation.Empirical: (observed)
paperlib.models.brazenas.queue_simulation.PLANS: null
paperlib.models.brazenas.queue_simulation.Plan: (name, tester=..., fixer=...)
paperlib.models.brazenas.queue_simulation.SimulatedQueue: (detect, fix, faults, runs, seed=...)
paperlib.models.brazenas.queue_simulation.release_dates: (detect, fix, faults, plans=..., seed=...)
paperlib.models.brazenas.queue_simulation.sample_mode: (sample, batches=...)
paperlib.models.brazenas.queue_simulation.simulate_completion: (detect, fix, faults, runs, seed=...)
paperlib.models.brazenas.repair_queue: null
paperlib.models.brazenas.repair_queue.RepairQueue.completion: null
paperlib.models.brazenas.repair_queue.RepairQueue.fixed: (self, times)
paperlib.models.brazenas.repair_queue.RepairQueue.waiting: (self, times)
paperlib.models.brazenas.repair_queue.State: (seeking, waiting, fixing, fixed)
paperlib.models.brazenas.repair_queue.assemble: (detect, size, moves)
paperlib.models.brazenas.repair_queue.explore: (detect, fix, faults)
paperlib.models.brazenas.repair_queue.fault_is_fixed: (state, fix)
paperlib.models.brazenas.repair_queue.fault_is_found: (state, detect, fix, faults)
paperlib.models.brazenas.repair_queue.one_at_a_time: (detect, fix)
paperlib.models.brazenas.repair_queue.repair_moves_on: (state, fix)
paperlib.models.brazenas.repair_queue.search_moves_on: (state, detect)
paperlib.models.brazenas.unimodal_sampling.general_form: (x, phases)
paperlib.models.brazenas.unimodal_sampling.sampling_runs: (grid, runs, phases=..., max_rate=..., evaluations=..., seed=..., gamma=...)
paperlib.models.compiled: null
paperlib.models.ctmc: null
paperlib.models.fit_durations: (observed, phases=..., seed=..., resolution=...)
paperlib.models.fit_phase_type: (distribution, phases=..., end=..., step=..., seed=..., check=...)
paperlib.models.fit_prior: (log, alpha=..., beta=..., mu=...)
paperlib.models.forecast_failures: (log, at=..., seed=..., paths=..., design=..., reach=...)
paperlib.models.growth: null
paperlib.models.growth.fit_goel_okumoto: (log)
paperlib.models.growth.fit_jelinski_moranda: (log)
paperlib.models.growth.laplace_factor: (log)
paperlib.models.growth.lewis_robinson: (log)
paperlib.models.mcmc: null
paperlib.models.mcmc.Diagnostics: (draws, rhat, ess, remedy=...)
paperlib.models.mcmc.Diagnostics.converged: null
paperlib.models.mcmc.Diagnostics.ess: null
paperlib.models.mcmc.Diagnostics.mcse: null
paperlib.models.mcmc.Diagnostics.rhat: null
paperlib.models.mcmc.diagnose: (draws, warn=..., *, remedy=...)
paperlib.models.monte_carlo: null
paperlib.models.monte_carlo.seeds: (seed, count)
paperlib.models.monte_carlo.standard_errors_off: (estimates, exact)
paperlib.models.prequential: (log, models=..., start=..., seed=...)
paperlib.models.prequential_many: (logs, models=..., start=..., seed=...)
paperlib.models.release_outlook: (log, period=..., target_rate=..., seed=..., scores=..., level=..., rank_models=...)
paperlib.models.ruggeri: null
paperlib.models.ruggeri.baselines.BASELINES: null
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior: (rates, transitions, chain_state_probabilities, last_state, diagnostics, failures, quiet, quiet_state)
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.diagnostics: null
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.next_gap_pdf: (self, x)
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.next_gap_quantile: (self, level)
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.rates: null
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.state_probabilities: null
paperlib.models.ruggeri.hidden_markov.HiddenMarkovPosterior.transitions: null
paperlib.models.ruggeri.hidden_markov.log_likelihood: (gaps, rates, transitions)
paperlib.models.ruggeri.hidden_markov.sample_hidden_markov: (log, states=..., draws=..., chains=..., seed=..., rate_prior=..., *, transition_prior=..., first_state=..., initial_state=..., warmup=..., single_site=..., check=...)
paperlib.models.ruggeri.hidden_markov_exact.exact_two_states: (log, rate_prior)
paperlib.models.ruggeri.hidden_markov_order.bic: (log, states, seed=...)
paperlib.models.ruggeri.hidden_markov_order.log_marginal_likelihood: (log, states, rate_prior=..., particles=..., runs=..., seed=...)
paperlib.models.ruggeri.hidden_markov_runs.Scatter: (exact, typical_errors, distances)
paperlib.models.ruggeri.hidden_markov_runs.Scatter.of: (exact, for_errors, for_distances)
paperlib.models.ruggeri.hidden_markov_runs.paper_runs: (log, runs, sweeps=..., seed=..., rate_prior=...)
paperlib.models.ruggeri.hidden_markov_sweeps._draw_by_site: (model, now, p, path, rng)
paperlib.models.ruggeri.hidden_markov_sweeps._draw_rates: (model, statistics, path, rates, rng)
paperlib.models.ruggeri.hidden_markov_sweeps._draw_transitions: (concentration, counts, transitions, rng)
paperlib.models.ruggeri.imperfect_debugging.bug_count_pmf: (bugs, birth, death, times)
paperlib.models.ruggeri.imperfect_debugging.geometric_rates: (first, effects)
paperlib.models.ruggeri.imperfect_debugging.two_effect_rates: (first, good, bad, mu)
paperlib.models.ruggeri.nhpp: null
paperlib.models.ruggeri.nhpp.ChangePoint: (times, probabilities, log_marginal_likelihood)
paperlib.models.ruggeri.nhpp.ChangePoint.log_marginal_likelihood: null
paperlib.models.ruggeri.nhpp.ChangePoint.probabilities: null
paperlib.models.ruggeri.nhpp.ChangePoint.quantile: (self, level)
paperlib.models.ruggeri.nhpp.ChangePoint.times: null
paperlib.models.ruggeri.nhpp.change_point: (log, baseline=..., scale_prior=..., shape_prior=...)
paperlib.models.ruggeri.nhpp.log_marginal_likelihood: (log, baseline=..., scale_prior=..., shape_prior=...)
paperlib.models.ruggeri.nhpp.posterior_mean: (log, baseline=...)
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior: (scale, shape, bug_count, bug_probabilities, diagnostics)
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior.bug_count: null
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior.bug_probabilities: null
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior.diagnostics: null
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior.scale: null
paperlib.models.ruggeri.self_exciting.SelfExcitingPosterior.shape: null
paperlib.models.ruggeri.self_exciting.sample_self_exciting: (log, draws=..., chains=..., seed=..., scale_prior=..., shape_prior=..., bug_prior=..., *, baseline=..., shared=..., warmup=..., check=...)
paperlib.models.ruggeri.self_exciting.simulate_self_exciting: (scale, shape, bug_probability, end, seed=..., baseline=...)
paperlib.models.ruggeri.self_exciting_exact.Misprint: (value, names=..., *, module=..., qualname=..., type=..., start=..., boundary=...)
paperlib.models.ruggeri.self_exciting_exact.exact_posterior: (log, scale_prior, shape_prior, bug_prior)
paperlib.models.ruggeri.self_exciting_exact.gibbs_chain_means: (log, scale_prior, shape_prior, bug_prior, misprints=..., sweeps=..., chains=..., seed=...)
paperlib.models.ruggeri.self_exciting_exact.plain_gibbs: (log, scale_prior, shape_prior, bug_prior, printed, sweeps=..., chains=..., seed=...)
paperlib.models.sample_hidden_markov: (log, states=..., draws=..., chains=..., seed=..., rate_prior=..., *, transition_prior=..., first_state=..., initial_state=..., warmup=..., single_site=..., check=...)
paperlib.models.sample_self_exciting: (log, draws=..., chains=..., seed=..., scale_prior=..., shape_prior=..., bug_prior=..., *, baseline=..., shared=..., warmup=..., check=...)
paperlib.models.score_counts: (log, seed=...)
paperlib.models.simulate_self_exciting: (scale, shape, bug_probability, end, seed=..., baseline=...)
paperlib.models.trend_test: (log)
paperlib.paths.ROOT: null
paperlib.publish: null
paperlib.publish.chapter: null
paperlib.publish.chapter.Chapter: (name, any_log=...)
paperlib.publish.chapter.Chapter.claims: (self, ours, errors=...)
paperlib.publish.chapter.Chapter.listing: (self, id, function, title, caption)
paperlib.publish.chapter.Chapter.load: (self, source)
paperlib.publish.chapter.Chapter.plot: (self, id, figure, title, caption, alt, digits=..., lead=...)
paperlib.publish.chapter.Chapter.printed: (self, id)
paperlib.publish.chapter.Chapter.save: (self, name, text)
paperlib.publish.chapter.Chapter.summary: (self, text, /, **values)
paperlib.publish.chapter.Chapter.table: (self, id, frame, title, caption, formats=...)
paperlib.publish.chapter.Chapter.tell: (self, text, /, **values)
paperlib.publish.chapter.Chapter.warn: (self, text)
paperlib.publish.charts: null
paperlib.publish.charts.barraza: null
paperlib.publish.charts.barraza.Checks: (inside, band_p, lead, concave_p, estimated, boundary)
paperlib.publish.charts.barraza.Start: (times, median, path)
paperlib.publish.charts.barraza.adjusted_counts: (lines, good_turing)
paperlib.publish.charts.barraza.count_in_words: (count, log)
paperlib.publish.charts.barraza.max_further: (log)
paperlib.publish.charts.barraza.mixing_density: (x, density, top=...)
paperlib.publish.charts.barraza.rates: (log, times, expected, periods=...)
paperlib.publish.charts.barraza.show_fit: (chapter, id, log, process, checks, seed)
paperlib.publish.charts.barraza.starts: (log, variants)
paperlib.publish.charts.barraza.waits: (log, times, estimates)
paperlib.publish.charts.brazenas: null
paperlib.publish.charts.brazenas.counts: (times, chances, what, unit, split=...)
paperlib.publish.charts.brazenas.fit_and_residual: (x, given, fits, unit, what=...)
paperlib.publish.charts.brazenas.release_table: (releases)
paperlib.publish.charts.brazenas.show_flow: (chapter)
paperlib.publish.charts.brazenas.show_moments: (chapter, id, task, unit, given, grid, fitted)
paperlib.publish.charts.brazenas.show_phases: (chapter)
paperlib.publish.charts.brazenas.show_queue: (chapter)
paperlib.publish.charts.brazenas.time_format: (times)
paperlib.publish.charts.comparison: null
paperlib.publish.charts.comparison.fan: (log, times, quantiles, level)
paperlib.publish.charts.comparison.track_record: (log, panels, level)
paperlib.publish.charts.ruggeri: null
paperlib.publish.charts.ruggeri.BAD: null
paperlib.publish.charts.ruggeri.GOOD: null
paperlib.publish.charts.ruggeri.forecast: (log, gaps, density, median)
paperlib.publish.charts.ruggeri.per: (log)
paperlib.publish.charts.ruggeri.rates: (log, draws)
paperlib.publish.charts.ruggeri.sensitivity_row: (rates, moves, change, rhat)
paperlib.publish.charts.ruggeri.show_decision: (chapter, log, costs, decision)
paperlib.publish.charts.ruggeri.show_new_faults: (chapter, fits, prior)
paperlib.publish.charts.ruggeri.show_sensitivity: (chapter, name, rows)
paperlib.publish.charts.ruggeri.show_summary: (chapter, found, caption)
paperlib.publish.charts.ruggeri.states: (log, chances, which)
paperlib.publish.charts.ruggeri.traces: (draws, shown=...)
paperlib.publish.charts.ruggeri.transitions: (draws, bad_first=...)
paperlib.publish.diagrams: null
paperlib.publish.display: null
paperlib.publish.execution: null
paperlib.publish.extension: null
paperlib.publish.folders.MANIFEST: null
paperlib.publish.folders.SEAL: null
paperlib.publish.folders.changing: (folder, key)
paperlib.publish.folders.check_site: (target)
paperlib.publish.folders.checkout: null
paperlib.publish.folders.checksum: (path)
paperlib.publish.folders.checksums: (folder, pattern=...)
paperlib.publish.folders.clean: (out)
paperlib.publish.folders.discard: (folder)
paperlib.publish.folders.install_run: (new, target, scratch)
paperlib.publish.folders.install_site: (new, target, scratch)
paperlib.publish.folders.is_whole: (folder, key=...)
paperlib.publish.folders.key_of: (*inputs)
paperlib.publish.folders.manifests: null
paperlib.publish.folders.read_manifest: (folder)
paperlib.publish.folders.read_seal: (folder)
paperlib.publish.folders.scratch: null
paperlib.publish.folders.seal: (folder, key=...)
paperlib.publish.folders.sites: null
paperlib.publish.folders.whole: null
paperlib.publish.folders.workspace: (out)
paperlib.publish.folders.write_json: (path, content)
paperlib.publish.folders.write_manifest: (folder, key=...)
paperlib.publish.folders.write_notebook: (path, notebook)
paperlib.publish.folders.write_over: (path, content)
paperlib.publish.plots: null
paperlib.publish.plots.BLUE: null
paperlib.publish.plots.GREEN: null
paperlib.publish.plots.GREY: null
paperlib.publish.plots.INK: null
paperlib.publish.plots.PURPLE: null
paperlib.publish.plots.RED: null
paperlib.publish.plots.STYLES: null
paperlib.publish.plots.band: (ax, x, low, high, label, color=...)
paperlib.publish.plots.cumulative: (ax, times, end, first=..., start=..., **style)
paperlib.publish.plots.density: (ax, draws, label, span=..., color=...)
paperlib.publish.plots.figure: (x, y, rows=..., columns=..., size=..., **options)
paperlib.publish.plots.filled: (ax, x, y, label, color=..., **style)
paperlib.publish.plots.finish: (fig)
paperlib.publish.plots.intervals: (ax, at, low, middle, high, label, across=...)
paperlib.publish.plots.number: (value, digits=..., smallest=...)
paperlib.publish.plots.observed: (ax, log)
paperlib.publish.plots.path_in_band: (log, path, times, quantiles)
paperlib.publish.plots.sequential: (size)
paperlib.publish.plots.smoothed: (draws, span, points=...)
paperlib.publish.plots.stacked_bars: (ax, names, parts)
paperlib.publish.plots.use_style: ()
paperlib.publish.rerun: null
paperlib.publish.site: null
paperlib.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=..., time_column=..., time_kind=..., where=..., end_row=..., lines=..., delimiter=..., quotes=..., encoding=..., date_format=..., file_unit=..., blocks=..., across=..., visible_rows=..., sort=..., id_column=...)
