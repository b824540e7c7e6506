paperlib: null
paperlib.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=..., periods=..., origin=...)
paperlib.cli: null
paperlib.cli.app: null
paperlib.cli.book: null
paperlib.cli.book.build: (out=..., fresh=..., pdf=...)
paperlib.cli.book.claims: (as_json=...)
paperlib.cli.book.refresh: (chapters=...)
paperlib.cli.book.run: (context, data=..., out=..., *, column=..., kind=..., time_column=..., time_kind=..., where=..., all_rows=..., end_row=..., sort=..., lines=..., sheet=..., visible_rows=..., blocks=..., across=..., delimiter=..., quotes=..., encoding=..., decimal=..., day_first=..., date_format=..., unit=..., file_unit=..., start=..., end=...)
paperlib.cli.cite: null
paperlib.cli.cite.cite: (ids=..., format=..., everything=...)
paperlib.cli.data: null
paperlib.cli.data.HEIGHT: null
paperlib.cli.data.WIDTH: null
paperlib.cli.data.data: (source=..., as_json=..., *, context, column=..., kind=..., time_column=..., time_kind=..., where=..., all_rows=..., end_row=..., sort=..., lines=..., sheet=..., visible_rows=..., blocks=..., across=..., delimiter=..., quotes=..., encoding=..., decimal=..., day_first=..., date_format=..., unit=..., file_unit=..., start=..., end=...)
paperlib.cli.data.text_plot: (log)
paperlib.cli.main: ()
paperlib.cli.options: null
paperlib.cli.options.Json: null
paperlib.cli.options.READING: null
paperlib.cli.options.print_warnings: (log)
paperlib.cli.options.reads_a_log: (command)
paperlib.cli.outlook: null
paperlib.cli.outlook.MARGIN: null
paperlib.cli.outlook.Period: null
paperlib.cli.outlook.TargetRate: null
paperlib.cli.outlook.WIDTH: null
paperlib.cli.outlook.outlook: (source, period=..., target_rate=..., level=..., seed=..., as_json=..., *, context, column=..., kind=..., time_column=..., time_kind=..., where=..., all_rows=..., end_row=..., sort=..., lines=..., sheet=..., visible_rows=..., blocks=..., across=..., delimiter=..., quotes=..., encoding=..., decimal=..., day_first=..., date_format=..., unit=..., file_unit=..., start=..., end=...)
paperlib.errors: null
paperlib.errors.AccuracyWarning: null
paperlib.errors.BuildError: null
paperlib.errors.ConvergenceWarning: null
paperlib.errors.InputError: null
paperlib.errors.ResultWarning: null
paperlib.errors.finite: (name, value)
paperlib.errors.positive: (name, value)
paperlib.errors.positive_pair: (name, value)
paperlib.errors.whole: (name, value, least=..., most=...)
paperlib.failures: null
paperlib.failures.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=..., periods=..., origin=...)
paperlib.failures.Periods: (ends, counts)
paperlib.failures.bundled: null
paperlib.failures.bundled.Entries: null
paperlib.failures.bundled.FOLDER: null
paperlib.failures.bundled.catalogue: ()
paperlib.failures.bundled.checksum: (name)
paperlib.failures.bundled.counted_catalogue: ()
paperlib.failures.bundled.is_bundled: (name)
paperlib.failures.bundled.load: (name)
paperlib.failures.bundled.project: (name)
paperlib.failures.catalogue: ()
paperlib.failures.counted_catalogue: ()
paperlib.failures.load: (name)
paperlib.failures.load_or_read: (source, **options)
paperlib.failures.log: null
paperlib.failures.log.Array: null
paperlib.failures.log.FORMAT: null
paperlib.failures.log.FailureLog: (times, end, unit=..., name=..., notes=..., resolution=..., periods=..., origin=...)
paperlib.failures.log.FailureLog.count: (self, time)
paperlib.failures.log.FailureLog.date: (self, time)
paperlib.failures.log.FailureLog.end: null
paperlib.failures.log.FailureLog.first: (self, failures)
paperlib.failures.log.FailureLog.from_counts: (counts, ends=..., unit=..., **details)
paperlib.failures.log.FailureLog.from_dict: (saved)
paperlib.failures.log.FailureLog.from_gaps: (gaps, end=..., unit=..., **details)
paperlib.failures.log.FailureLog.gaps: null
paperlib.failures.log.FailureLog.in_unit: (self, unit)
paperlib.failures.log.FailureLog.name: null
paperlib.failures.log.FailureLog.notes: null
paperlib.failures.log.FailureLog.origin: null
paperlib.failures.log.FailureLog.periods: null
paperlib.failures.log.FailureLog.positive_gaps: (self, head=...)
paperlib.failures.log.FailureLog.quiet: null
paperlib.failures.log.FailureLog.require: (self, model, least, most=...)
paperlib.failures.log.FailureLog.resolution: null
paperlib.failures.log.FailureLog.step: null
paperlib.failures.log.FailureLog.times: null
paperlib.failures.log.FailureLog.to_dict: (self)
paperlib.failures.log.FailureLog.unit: null
paperlib.failures.log.FailureLog.untied: (self)
paperlib.failures.log.FailureLog.warnings: null
paperlib.failures.log.MAX_FAILURES: null
paperlib.failures.log.Periods: (ends, counts)
paperlib.failures.log.Periods.counts: null
paperlib.failures.log.Periods.ends: null
paperlib.failures.log.Periods.hold: (self, times)
paperlib.failures.log.Periods.lengths: null
paperlib.failures.log.Periods.starts: null
paperlib.failures.log.Periods.until: (self, end, failures)
paperlib.failures.log.ROUNDING: null
paperlib.failures.log.WARNING: null
paperlib.failures.log.common_step: (gaps)
paperlib.failures.log.durations: (name, values)
paperlib.failures.log.spread: (starts, ends, counts)
paperlib.failures.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=..., time_column=..., time_kind=..., where=..., end_row=..., lines=..., delimiter=..., quotes=..., encoding=..., date_format=..., file_unit=..., blocks=..., across=..., visible_rows=..., sort=...)
paperlib.failures.reading: null
paperlib.failures.reading.dates: null
paperlib.failures.reading.dates.Dates: (values, grain, order=...)
paperlib.failures.reading.dates.Dates.grain: null
paperlib.failures.reading.dates.Dates.order: null
paperlib.failures.reading.dates.Dates.values: null
paperlib.failures.reading.dates.GRAINS: null
paperlib.failures.reading.dates.ORDERS: null
paperlib.failures.reading.dates.dates: (cells, lines, header, reading)
paperlib.failures.reading.dates.from_number: (cell)
paperlib.failures.reading.dates.option_date: (flag, text, order, options)
paperlib.failures.reading.dates.timestamp: (when)
paperlib.failures.reading.formats: null
paperlib.failures.reading.formats.archives: null
paperlib.failures.reading.formats.archives.content_of: (path)
paperlib.failures.reading.formats.archives.unpacked: (content, reading)
paperlib.failures.reading.formats.delimited: null
paperlib.failures.reading.formats.delimited.MARKS: null
paperlib.failures.reading.formats.delimited.WORD: null
paperlib.failures.reading.formats.delimited.grid: (text, reading)
paperlib.failures.reading.formats.grid: null
paperlib.failures.reading.formats.grid.Grid: (rows, earlier=..., delimiter=..., names=...)
paperlib.failures.reading.formats.grid.Grid.delimiter: null
paperlib.failures.reading.formats.grid.Grid.earlier: null
paperlib.failures.reading.formats.grid.Grid.names: null
paperlib.failures.reading.formats.grid.Grid.rows: null
paperlib.failures.reading.formats.grid.cell_at: (row, index)
paperlib.failures.reading.formats.grid.cell_of: (value)
paperlib.failures.reading.formats.grid.collect: (rows)
paperlib.failures.reading.formats.grid.filled: (row)
paperlib.failures.reading.formats.grid.has_values: (row)
paperlib.failures.reading.formats.grid.is_value: (cell)
paperlib.failures.reading.formats.grid.text_of: (row)
paperlib.failures.reading.formats.grid.within: (rows, lines, names=...)
paperlib.failures.reading.formats.html: null
paperlib.failures.reading.formats.html.is_page: (content)
paperlib.failures.reading.formats.html.tables: (text)
paperlib.failures.reading.formats.open_content: (content, reading)
paperlib.failures.reading.formats.records: null
paperlib.failures.reading.formats.records.Record: null
paperlib.failures.reading.formats.records.from_json: (text, wanted, reading)
paperlib.failures.reading.formats.records.from_xml: (content, wanted, reading)
paperlib.failures.reading.formats.sheets: null
paperlib.failures.reading.formats.sheets.Content: (rows, hidden)
paperlib.failures.reading.formats.sheets.Content.hidden: null
paperlib.failures.reading.formats.sheets.Content.rows: null
paperlib.failures.reading.formats.sheets.Sheets: null
paperlib.failures.reading.formats.sheets.chosen: (sheets, wanted, reading)
paperlib.failures.reading.formats.text: null
paperlib.failures.reading.formats.text.decode: (content, reading)
paperlib.failures.reading.formats.text.plain: (text)
paperlib.failures.reading.formats.workbooks: null
paperlib.failures.reading.formats.workbooks.check_compression: (archive)
paperlib.failures.reading.formats.workbooks.excel_xml_sheets: (root)
paperlib.failures.reading.formats.workbooks.grid: (content, wanted, reading)
paperlib.failures.reading.formats.workbooks.is_workbook: (content)
paperlib.failures.reading.formats.xml: null
paperlib.failures.reading.formats.xml.attributes: (element)
paperlib.failures.reading.formats.xml.events: (content)
paperlib.failures.reading.formats.xml.local: (name)
paperlib.failures.reading.formats.xml.tree: (content)
paperlib.failures.reading.headers: null
paperlib.failures.reading.headers.JIRA_KEY: null
paperlib.failures.reading.headers.Role: (value, names=..., *, module=..., qualname=..., type=..., start=..., boundary=...)
paperlib.failures.reading.headers.Role.CENSORED: null
paperlib.failures.reading.headers.Role.CLOCK: null
paperlib.failures.reading.headers.Role.COUNT: null
paperlib.failures.reading.headers.Role.DATE: null
paperlib.failures.reading.headers.Role.EVENT: null
paperlib.failures.reading.headers.Role.GAP: null
paperlib.failures.reading.headers.Role.INDEX: null
paperlib.failures.reading.headers.Role.LABELS: null
paperlib.failures.reading.headers.Role.LATER: null
paperlib.failures.reading.headers.Role.LENGTH: null
paperlib.failures.reading.headers.Role.OPENED: null
paperlib.failures.reading.headers.Role.OTHER_DATE: null
paperlib.failures.reading.headers.Role.PERIOD: null
paperlib.failures.reading.headers.Role.RESOLUTION: null
paperlib.failures.reading.headers.Role.RUNNING: null
paperlib.failures.reading.headers.Role.SEVERITY: null
paperlib.failures.reading.headers.Role.STATUS: null
paperlib.failures.reading.headers.Role.SYSTEM: null
paperlib.failures.reading.headers.Role.TIME: null
paperlib.failures.reading.headers.Role.TOTAL: null
paperlib.failures.reading.headers.Role.TYPE: null
paperlib.failures.reading.headers.SYMBOL: null
paperlib.failures.reading.headers.UNITS: null
paperlib.failures.reading.headers.is_count_symbol: (name)
paperlib.failures.reading.headers.role_of: (name)
paperlib.failures.reading.headers.unit_in: (text)
paperlib.failures.reading.headers.words: (text)
paperlib.failures.reading.layouts: null
paperlib.failures.reading.layouts.KNOWN: null
paperlib.failures.reading.layouts.asked: null
paperlib.failures.reading.layouts.asked.as_asked: (table)
paperlib.failures.reading.layouts.bare: null
paperlib.failures.reading.layouts.bare.kind_of: (column)
paperlib.failures.reading.layouts.bare.layout_for: (column, kind, sums=...)
paperlib.failures.reading.layouts.bare.readings_of: (column)
paperlib.failures.reading.layouts.bare.series_in: (table)
paperlib.failures.reading.layouts.bare.single_series: (table)
paperlib.failures.reading.layouts.bare.steps_and_sums: (table)
paperlib.failures.reading.layouts.bare.steps_beside_sums: (table)
paperlib.failures.reading.layouts.bare.which_column: (table)
paperlib.failures.reading.layouts.clocks: null
paperlib.failures.reading.layouts.clocks.BY_ROWS: null
paperlib.failures.reading.layouts.clocks.clock_for: (counts, sums=...)
paperlib.failures.reading.layouts.clocks.is_dated: (column)
paperlib.failures.reading.layouts.clocks.is_regular: (column)
paperlib.failures.reading.layouts.clocks.is_sum_of: (sums, steps)
paperlib.failures.reading.layouts.endings: null
paperlib.failures.reading.layouts.endings.Marks: (column, ends)
paperlib.failures.reading.layouts.endings.Marks.column: null
paperlib.failures.reading.layouts.endings.Marks.ends: null
paperlib.failures.reading.layouts.endings.failed_rows: (table, main, dated)
paperlib.failures.reading.layouts.endings.is_end: (text)
paperlib.failures.reading.layouts.endings.is_flag: (column)
paperlib.failures.reading.layouts.endings.marks_events: (table)
paperlib.failures.reading.layouts.endings.possible_end: (table, main)
paperlib.failures.reading.layouts.layout: null
paperlib.failures.reading.layouts.layout.Clock: (column, kind, numbering=...)
paperlib.failures.reading.layouts.layout.Clock.column: null
paperlib.failures.reading.layouts.layout.Clock.kind: null
paperlib.failures.reading.layouts.layout.Clock.numbering: null
paperlib.failures.reading.layouts.layout.Layout: (name, kind, column, sums=..., clock=..., inside=...)
paperlib.failures.reading.layouts.layout.Layout.clock: null
paperlib.failures.reading.layouts.layout.Layout.column: null
paperlib.failures.reading.layouts.layout.Layout.inside: null
paperlib.failures.reading.layouts.layout.Layout.kind: null
paperlib.failures.reading.layouts.layout.Layout.name: null
paperlib.failures.reading.layouts.layout.Layout.sums: null
paperlib.failures.reading.layouts.layout_of: (table)
paperlib.failures.reading.layouts.named: null
paperlib.failures.reading.layouts.named.DATES: null
paperlib.failures.reading.layouts.named.SURELY_RISING: null
paperlib.failures.reading.layouts.named.TIMES: null
paperlib.failures.reading.layouts.named.counts_in: (table)
paperlib.failures.reading.layouts.named.counts_per_period: (table)
paperlib.failures.reading.layouts.named.gaps_or_times: (table)
paperlib.failures.reading.layouts.named.indicator_of: (table)
paperlib.failures.reading.layouts.named.is_per_period: (column)
paperlib.failures.reading.layouts.named.kind_of_counts: (column)
paperlib.failures.reading.layouts.named.list_of_dates: (table)
paperlib.failures.reading.layouts.named.numbers_the_failures: (column)
paperlib.failures.reading.layouts.named.only: (columns, kind=...)
paperlib.failures.reading.layouts.named.srats_with_indicator: (table)
paperlib.failures.reading.layouts.named.tracker_export: (table)
paperlib.failures.reading.layouts.trackers: null
paperlib.failures.reading.layouts.trackers.TRACKERS: null
paperlib.failures.reading.layouts.trackers.failures_in: (table, dates)
paperlib.failures.reading.layouts.trackers.tracker_of: (table)
paperlib.failures.reading.limits: null
paperlib.failures.reading.limits.MAX_ARCHIVE_DEPTH: null
paperlib.failures.reading.limits.MAX_ARCHIVE_MEMBERS: null
paperlib.failures.reading.limits.MAX_BYTES: null
paperlib.failures.reading.limits.MAX_CELLS: null
paperlib.failures.reading.limits.MAX_COLUMNS: null
paperlib.failures.reading.limits.MAX_DEPTH: null
paperlib.failures.reading.limits.MAX_LINE_LENGTH: null
paperlib.failures.reading.limits.MAX_NODES: null
paperlib.failures.reading.limits.MAX_ROWS: null
paperlib.failures.reading.limits.MAX_VALUES: null
paperlib.failures.reading.limits.MAX_WORKBOOK_BYTES: null
paperlib.failures.reading.limits.check: (size, limit, what)
paperlib.failures.reading.limits.check_marks: (text, marks, limit, what)
paperlib.failures.reading.limits.pieces: (text, size=...)
paperlib.failures.reading.load_or_read: (source, **options)
paperlib.failures.reading.logs: null
paperlib.failures.reading.logs.counted: null
paperlib.failures.reading.logs.counted.SPREAD: null
paperlib.failures.reading.logs.counted.checked_counts: (column)
paperlib.failures.reading.logs.counted.doubt_closing_total: (column)
paperlib.failures.reading.logs.counted.from_counts: (layout, clock)
paperlib.failures.reading.logs.counted.log_of_periods: (starts, ends, counts, unit, reading)
paperlib.failures.reading.logs.dated: null
paperlib.failures.reading.logs.dated.DAY: null
paperlib.failures.reading.logs.dated.DatedPeriods: (starts, ends, origin)
paperlib.failures.reading.logs.dated.DatedPeriods.ends: null
paperlib.failures.reading.logs.dated.DatedPeriods.origin: null
paperlib.failures.reading.logs.dated.DatedPeriods.starts: null
paperlib.failures.reading.logs.dated.from_dates: (layout)
paperlib.failures.reading.logs.dated.periods: (column, kind)
paperlib.failures.reading.logs.log_of: (layout)
paperlib.failures.reading.logs.timed: null
paperlib.failures.reading.logs.timed.from_intervals: (layout)
paperlib.failures.reading.logs.unit: null
paperlib.failures.reading.logs.unit.standard: (unit)
paperlib.failures.reading.logs.unit.stated_period: (table)
paperlib.failures.reading.logs.unit.unit_of: (*candidates)
paperlib.failures.reading.messages: null
paperlib.failures.reading.messages.Caller: (words, offers=...)
paperlib.failures.reading.messages.Caller.offers: null
paperlib.failures.reading.messages.Caller.words: null
paperlib.failures.reading.messages.MOST_OFFERS: null
paperlib.failures.reading.messages.MOST_TRIALS: null
paperlib.failures.reading.messages.Messages: (path, reading, attempt)
paperlib.failures.reading.messages.Messages.refusal: (self, error)
paperlib.failures.reading.messages.Messages.warnings: (self, log)
paperlib.failures.reading.messages.Offer: (choice, log)
paperlib.failures.reading.messages.Offer.choice: null
paperlib.failures.reading.messages.Offer.log: null
paperlib.failures.reading.messages.TRIAL_BYTES: null
paperlib.failures.reading.messages.called_as: (words)
paperlib.failures.reading.messages.typed: (words, windows=...)
paperlib.failures.reading.months: null
paperlib.failures.reading.months.LANGUAGES: null
paperlib.failures.reading.months.folded: (word)
paperlib.failures.reading.months.meanings: (words)
paperlib.failures.reading.numbers: null
paperlib.failures.reading.numbers.NUMBER: null
paperlib.failures.reading.numbers.Numbers: (values, cells, lines, mark)
paperlib.failures.reading.numbers.Numbers.cells: null
paperlib.failures.reading.numbers.Numbers.lines: null
paperlib.failures.reading.numbers.Numbers.mark: null
paperlib.failures.reading.numbers.Numbers.refuse: (self, bad, problem, *choices)
paperlib.failures.reading.numbers.Numbers.rounding: (self)
paperlib.failures.reading.numbers.Numbers.values: null
paperlib.failures.reading.numbers.decimal_mark: (cells, lines, neighbours, delimiter, reading)
paperlib.failures.reading.numbers.glance: (cells, mark)
paperlib.failures.reading.numbers.hours: (cell)
paperlib.failures.reading.numbers.is_duration: (cell)
paperlib.failures.reading.numbers.is_number: (cell)
paperlib.failures.reading.numbers.number: (cell, mark)
paperlib.failures.reading.numbers.numbers: (cells, lines, mark)
paperlib.failures.reading.options: null
paperlib.failures.reading.options.BLANKS: null
paperlib.failures.reading.options.Condition: (column, value, equal)
paperlib.failures.reading.options.Condition.column: null
paperlib.failures.reading.options.Condition.equal: null
paperlib.failures.reading.options.Condition.value: null
paperlib.failures.reading.options.DECIMAL_MARKS: null
paperlib.failures.reading.options.DELIMITERS: null
paperlib.failures.reading.options.KINDS: null
paperlib.failures.reading.options.Options: (sheet=..., encoding=..., delimiter=..., quotes=..., lines=..., blocks=..., across=..., visible_rows=..., where=..., all_rows=..., sort=..., column=..., kind=..., time_column=..., time_kind=..., end_row=..., decimal=..., day_first=..., date_format=..., file_unit=..., unit=..., start=..., end=...)
paperlib.failures.reading.options.Options.across: null
paperlib.failures.reading.options.Options.all_rows: null
paperlib.failures.reading.options.Options.blocks: null
paperlib.failures.reading.options.Options.check: (self)
paperlib.failures.reading.options.Options.column: null
paperlib.failures.reading.options.Options.date_format: null
paperlib.failures.reading.options.Options.day_first: null
paperlib.failures.reading.options.Options.decimal: null
paperlib.failures.reading.options.Options.decimal_mark: null
paperlib.failures.reading.options.Options.delimiter: null
paperlib.failures.reading.options.Options.encoding: null
paperlib.failures.reading.options.Options.end: null
paperlib.failures.reading.options.Options.end_row: null
paperlib.failures.reading.options.Options.file_unit: null
paperlib.failures.reading.options.Options.given: (self)
paperlib.failures.reading.options.Options.kind: null
paperlib.failures.reading.options.Options.line_range: null
paperlib.failures.reading.options.Options.lines: null
paperlib.failures.reading.options.Options.plus: (self, more)
paperlib.failures.reading.options.Options.quotes: null
paperlib.failures.reading.options.Options.separator: null
paperlib.failures.reading.options.Options.sheet: null
paperlib.failures.reading.options.Options.sort: null
paperlib.failures.reading.options.Options.start: null
paperlib.failures.reading.options.Options.time_column: null
paperlib.failures.reading.options.Options.time_kind: null
paperlib.failures.reading.options.Options.unit: null
paperlib.failures.reading.options.Options.visible_rows: null
paperlib.failures.reading.options.Options.where: null
paperlib.failures.reading.options.Options.words: (self)
paperlib.failures.reading.options.QUOTES: null
paperlib.failures.reading.options.TIME_KINDS: null
paperlib.failures.reading.options.WHOLE_LINES: null
paperlib.failures.reading.options.condition: (flag, text)
paperlib.failures.reading.options.conditions: (where)
paperlib.failures.reading.options.flag: (name)
paperlib.failures.reading.order: null
paperlib.failures.reading.order.MOST_MISPRINTS: null
paperlib.failures.reading.order.misprints: (values)
paperlib.failures.reading.outcomes: null
paperlib.failures.reading.outcomes.Cell: null
paperlib.failures.reading.outcomes.Choice: (meaning, options)
paperlib.failures.reading.outcomes.Choice.meaning: null
paperlib.failures.reading.outcomes.Choice.options: null
paperlib.failures.reading.outcomes.Doubt: (cause, choices)
paperlib.failures.reading.outcomes.Doubt.cause: null
paperlib.failures.reading.outcomes.Doubt.choices: null
paperlib.failures.reading.outcomes.Reading: (options, notes=..., doubts=..., preview=..., place=..., date_order=..., size=...)
paperlib.failures.reading.outcomes.Reading.date_order: null
paperlib.failures.reading.outcomes.Reading.doubts: null
paperlib.failures.reading.outcomes.Reading.note: (self, text)
paperlib.failures.reading.outcomes.Reading.notes: null
paperlib.failures.reading.outcomes.Reading.options: null
paperlib.failures.reading.outcomes.Reading.place: null
paperlib.failures.reading.outcomes.Reading.preview: null
paperlib.failures.reading.outcomes.Reading.size: null
paperlib.failures.reading.outcomes.Reading.warn: (self, cause, *choices)
paperlib.failures.reading.outcomes.Refusal: (cause, *choices, line=...)
paperlib.failures.reading.outcomes.Row: (line, cells, text=...)
paperlib.failures.reading.outcomes.Row.cells: null
paperlib.failures.reading.outcomes.Row.line: null
paperlib.failures.reading.outcomes.Row.text: null
paperlib.failures.reading.outcomes.as_text: (cell)
paperlib.failures.reading.outcomes.choice: (meaning, **options)
paperlib.failures.reading.outcomes.listed: (items, most=...)
paperlib.failures.reading.outcomes.several: (count, noun)
paperlib.failures.reading.outcomes.show: (cell)
paperlib.failures.reading.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=..., time_column=..., time_kind=..., where=..., end_row=..., lines=..., delimiter=..., quotes=..., encoding=..., date_format=..., file_unit=..., blocks=..., across=..., visible_rows=..., sort=...)
paperlib.failures.reading.tables: null
paperlib.failures.reading.tables.blocks: null
paperlib.failures.reading.tables.blocks.stacked: (table)
paperlib.failures.reading.tables.finding: null
paperlib.failures.reading.tables.finding.find_table: (grid, reading)
paperlib.failures.reading.tables.heading: null
paperlib.failures.reading.tables.heading.Heading: (names, title, named_by=...)
paperlib.failures.reading.tables.heading.Heading.named_by: null
paperlib.failures.reading.tables.heading.Heading.names: null
paperlib.failures.reading.tables.heading.Heading.title: null
paperlib.failures.reading.tables.heading.gives_units: (row)
paperlib.failures.reading.tables.heading.heading_of: (above, data)
paperlib.failures.reading.tables.selection: null
paperlib.failures.reading.tables.selection.asked_about: (column)
paperlib.failures.reading.tables.selection.down_to_chosen_column: (table)
paperlib.failures.reading.tables.selection.in_order: (table)
paperlib.failures.reading.tables.selection.labels_in: (cell)
paperlib.failures.reading.tables.selection.matching: (table, flag, wanted)
paperlib.failures.reading.tables.selection.oldest_first: (column)
paperlib.failures.reading.tables.selection.sorted_by: (column)
paperlib.failures.reading.tables.selection.tally: (column)
paperlib.failures.reading.tables.selection.where: (table)
paperlib.failures.reading.tables.selection.without_misprints: (table)
paperlib.failures.reading.tables.systems: null
paperlib.failures.reading.tables.systems.check_one_log: (table)
paperlib.failures.reading.tables.systems.choices_of_parts: (starts, noun)
paperlib.failures.reading.tables.systems.choices_of_values: (column)
paperlib.failures.reading.tables.table: null
paperlib.failures.reading.tables.table.Column: (table, index)
paperlib.failures.reading.tables.table.Column.cells: null
paperlib.failures.reading.tables.table.Column.counts_up: null
paperlib.failures.reading.tables.table.Column.dates: (self)
paperlib.failures.reading.tables.table.Column.hardly_falls: null
paperlib.failures.reading.tables.table.Column.holds_dates: null
paperlib.failures.reading.tables.table.Column.holds_durations: null
paperlib.failures.reading.tables.table.Column.holds_numbers: null
paperlib.failures.reading.tables.table.Column.index: null
paperlib.failures.reading.tables.table.Column.is_evenly_spaced: null
paperlib.failures.reading.tables.table.Column.is_whole: null
paperlib.failures.reading.tables.table.Column.key: null
paperlib.failures.reading.tables.table.Column.label: null
paperlib.failures.reading.tables.table.Column.misprints: null
paperlib.failures.reading.tables.table.Column.name: null
paperlib.failures.reading.tables.table.Column.never_falls: null
paperlib.failures.reading.tables.table.Column.number: null
paperlib.failures.reading.tables.table.Column.numbers: (self)
paperlib.failures.reading.tables.table.Column.rises: null
paperlib.failures.reading.tables.table.Column.role: null
paperlib.failures.reading.tables.table.Column.steps: null
paperlib.failures.reading.tables.table.Column.table: null
paperlib.failures.reading.tables.table.Column.values: null
paperlib.failures.reading.tables.table.Column.without_blanks: (self)
paperlib.failures.reading.tables.table.Table: (names, rows, reading, banner=..., delimiter=..., named_by=...)
paperlib.failures.reading.tables.table.Table.banner: null
paperlib.failures.reading.tables.table.Table.columns: null
paperlib.failures.reading.tables.table.Table.delimiter: null
paperlib.failures.reading.tables.table.Table.find: (self, flag, name)
paperlib.failures.reading.tables.table.Table.find_all: (self, flag, name)
paperlib.failures.reading.tables.table.Table.having: (self, *roles)
paperlib.failures.reading.tables.table.Table.keep: (self, wanted)
paperlib.failures.reading.tables.table.Table.lines: null
paperlib.failures.reading.tables.table.Table.named_by: null
paperlib.failures.reading.tables.table.Table.names: null
paperlib.failures.reading.tables.table.Table.numeric: null
paperlib.failures.reading.tables.table.Table.reading: null
paperlib.failures.reading.tables.table.Table.rows: null
paperlib.failures.reading.tables.table_in: (grid, reading)
paperlib.failures.reading.written_dates: null
paperlib.failures.reading.written_dates.Written: (a, b, c, name, mark, clock, zone, unknown_zone)
paperlib.failures.reading.written_dates.Written.a: null
paperlib.failures.reading.written_dates.Written.b: null
paperlib.failures.reading.written_dates.Written.c: null
paperlib.failures.reading.written_dates.Written.clock: null
paperlib.failures.reading.written_dates.Written.mark: null
paperlib.failures.reading.written_dates.Written.name: null
paperlib.failures.reading.written_dates.Written.unknown_zone: null
paperlib.failures.reading.written_dates.Written.zone: null
paperlib.failures.reading.written_dates.ZONE_HOURS: null
paperlib.failures.reading.written_dates.is_date: (cell)
paperlib.failures.reading.written_dates.written: (cell)
paperlib.failures.units: null
paperlib.failures.units.SECONDS: null
paperlib.failures.units.UNKNOWN: null
paperlib.load: (name)
paperlib.models: null
paperlib.models.BirthProcess: (prior, start, failures=...)
paperlib.models.ENTRANTS: null
paperlib.models.Forecaster: (head, rng, size=...)
paperlib.models.GIG: (alpha, beta, mu)
paperlib.models.PhaseType: (initial, generator)
paperlib.models.RepairQueue: (detect, fix, faults=...)
paperlib.models.birth: null
paperlib.models.birth.BAND_LEVELS: null
paperlib.models.birth.BirthProcess: (prior, start, failures=...)
paperlib.models.birth.BirthProcess.after: (log, prior, failures=...)
paperlib.models.birth.BirthProcess.band: (self, t, most=...)
paperlib.models.birth.BirthProcess.count_pmf: (self, t)
paperlib.models.birth.BirthProcess.failures: null
paperlib.models.birth.BirthProcess.log_likelihood: (self, log)
paperlib.models.birth.BirthProcess.mean_count: (self, t)
paperlib.models.birth.BirthProcess.mean_rate: (self, t)
paperlib.models.birth.BirthProcess.next_failures: (self, failures, paths=..., seed=...)
paperlib.models.birth.BirthProcess.prior: null
paperlib.models.birth.BirthProcess.residuals: (self, log)
paperlib.models.birth.BirthProcess.share_inside: (self, log, seed=...)
paperlib.models.birth.BirthProcess.simulate: (self, end, paths=..., seed=..., *, every_tick=...)
paperlib.models.birth.BirthProcess.start: null
paperlib.models.birth.MAX_COUNT: null
paperlib.models.birth.MAX_SHIFT: null
paperlib.models.birth.MAX_SIMULATED: null
paperlib.models.birth.MAX_TOSSES: null
paperlib.models.birth.exact_mtbf: (prior, r, t)
paperlib.models.birth.log_spans: (edges)
paperlib.models.birth.mean_run_length: (m, n, ticks)
paperlib.models.birth.median_wait: (prior, r, t)
paperlib.models.birth.mtbf: (prior, r, t)
paperlib.models.birth_evidence: null
paperlib.models.birth_evidence.MAX_FAILURES: null
paperlib.models.birth_evidence.RatioTest: (loss, simulated)
paperlib.models.birth_evidence.RatioTest.loss: null
paperlib.models.birth_evidence.RatioTest.p_value: null
paperlib.models.birth_evidence.RatioTest.simulated: null
paperlib.models.birth_evidence.RatioTest.together_with: (self, other)
paperlib.models.birth_evidence.given_prior_test: (log, prior, draws=..., seed=...)
paperlib.models.birth_evidence.laplace_factors: (log)
paperlib.models.birth_evidence.p_value: (observed, simulated)
paperlib.models.birth_evidence.rising_rate_test: (log, draws=..., seed=...)
paperlib.models.birth_evidence.shared_prior_test: (logs, draws=..., seed=...)
paperlib.models.birth_inference: null
paperlib.models.birth_inference.BETAS: null
paperlib.models.birth_inference.FLAT: null
paperlib.models.birth_inference.MUS: null
paperlib.models.birth_inference.PriorFit: (prior, log_likelihood, boundary)
paperlib.models.birth_inference.PriorFit.boundary: null
paperlib.models.birth_inference.PriorFit.log_likelihood: null
paperlib.models.birth_inference.PriorFit.prior: null
paperlib.models.birth_inference.borrowed_gaps: (priors, start, failures, paths=..., seed=...)
paperlib.models.birth_inference.borrowing_losses: (logs, fits)
paperlib.models.birth_inference.constant_rate_log_likelihood: (log, failures=...)
paperlib.models.birth_inference.fit_prior: (log, alpha=..., beta=..., mu=...)
paperlib.models.birth_inference.path_log_probability: (process, times, paths)
paperlib.models.birth_inference.recover_counts: (prior, times, printed, most=...)
paperlib.models.birth_ticks: null
paperlib.models.birth_ticks.draw_paths: (m, start, end, rng, every_tick, paths)
paperlib.models.birth_ticks.largest_theta: (m, start, end, ticks, lengths)
paperlib.models.chains: null
paperlib.models.chains.Diagnostics: (draws, rhat, ess, remedy=...)
paperlib.models.chains.Diagnostics.converged: null
paperlib.models.chains.Diagnostics.draws: null
paperlib.models.chains.Diagnostics.ess: null
paperlib.models.chains.Diagnostics.mcse: null
paperlib.models.chains.Diagnostics.remedy: null
paperlib.models.chains.Diagnostics.rhat: null
paperlib.models.chains.Item: null
paperlib.models.chains.LEAST_DRAWS: null
paperlib.models.chains.MAX_CHAINS: null
paperlib.models.chains.MAX_RHAT: null
paperlib.models.chains.MIN_ESS: null
paperlib.models.chains.Result: null
paperlib.models.chains.diagnose: (draws, warn=..., *, remedy=...)
paperlib.models.chains.in_threads: (work, items)
paperlib.models.chains.seeds: (seed, count)
paperlib.models.chains.standard_errors_off: (estimates, exact)
paperlib.models.chains.streams: (seed, count)
paperlib.models.compiled: null
paperlib.models.compiled.compiled: (function)
paperlib.models.estimators: null
paperlib.models.estimators.absolute_discount: (r, n, b)
paperlib.models.estimators.good_turing: (frequencies, n)
paperlib.models.estimators.laplace: (r, n)
paperlib.models.estimators.linear_discount: (r, n, k, b=...)
paperlib.models.estimators.succession: (r, n, b, s)
paperlib.models.fit_durations: (observed, phases=..., seed=..., resolution=...)
paperlib.models.fit_phase_type: (distribution, phases=..., end=..., step=..., seed=..., check=...)
paperlib.models.fit_prior: (log, alpha=..., beta=..., mu=...)
paperlib.models.forecast: null
paperlib.models.forecast.ENTRANTS: null
paperlib.models.forecast.answers: null
paperlib.models.forecast.answers.Answers: (trend, coming, next_failure, rate, testing, track_record)
paperlib.models.forecast.answers.Answers.coming: null
paperlib.models.forecast.answers.Answers.headed: (self)
paperlib.models.forecast.answers.Answers.next_failure: null
paperlib.models.forecast.answers.Answers.rate: null
paperlib.models.forecast.answers.Answers.testing: null
paperlib.models.forecast.answers.Answers.track_record: null
paperlib.models.forecast.answers.Answers.trend: null
paperlib.models.forecast.answers.FEW_TRIALS: null
paperlib.models.forecast.answers.MONTHS: null
paperlib.models.forecast.answers.SHORT_LOG: null
paperlib.models.forecast.answers.day: (log, time)
paperlib.models.forecast.answers.in_words: (log, outlook)
paperlib.models.forecast.answers.percent: (chance)
paperlib.models.forecast.answers.reading: (log, outlook)
paperlib.models.forecast.answers.rounded: (value, digits=...)
paperlib.models.forecast.answers.span: (log)
paperlib.models.forecast.answers.with_unit: (number, unit)
paperlib.models.forecast.assessment: null
paperlib.models.forecast.assessment.long_range: (logs, models=..., start=..., seed=...)
paperlib.models.forecast.assessment.ranking: (results, against=..., resamples=..., seed=...)
paperlib.models.forecast.assessment.u_plot: (pit, levels)
paperlib.models.forecast.backtest: null
paperlib.models.forecast.backtest.HORIZONS: null
paperlib.models.forecast.backtest.LEAST_FAILURES: null
paperlib.models.forecast.backtest.LEAST_PERIODS: null
paperlib.models.forecast.backtest.Method: null
paperlib.models.forecast.backtest.ORIGINS: null
paperlib.models.forecast.backtest.Trial: (origin, horizon, period, low, median, high, actual)
paperlib.models.forecast.backtest.Trial.actual: null
paperlib.models.forecast.backtest.Trial.covered: null
paperlib.models.forecast.backtest.Trial.high: null
paperlib.models.forecast.backtest.Trial.horizon: null
paperlib.models.forecast.backtest.Trial.low: null
paperlib.models.forecast.backtest.Trial.median: null
paperlib.models.forecast.backtest.Trial.origin: null
paperlib.models.forecast.backtest.Trial.period: null
paperlib.models.forecast.backtest.WanderingRate: (seed=..., design=..., futures=...)
paperlib.models.forecast.backtest.WanderingRate.design: null
paperlib.models.forecast.backtest.WanderingRate.futures: null
paperlib.models.forecast.backtest.WanderingRate.seed: null
paperlib.models.forecast.backtest.backtest: (log, method=..., level=...)
paperlib.models.forecast.backtest.interval_score: (actual, low, median, high)
paperlib.models.forecast.backtest.levels_of: (level)
paperlib.models.forecast.backtest.origins: (log)
paperlib.models.forecast.base: null
paperlib.models.forecast.base.CERTAIN: null
paperlib.models.forecast.base.Forecaster: (head, rng, size=...)
paperlib.models.forecast.base.Forecaster.advance: (self, gap)
paperlib.models.forecast.base.Forecaster.counts: (self, period, paths, most, quiet=...)
paperlib.models.forecast.base.Forecaster.draw: (self)
paperlib.models.forecast.base.Forecaster.log_quiet: (self, x)
paperlib.models.forecast.base.Forecaster.log_survival: (self, x)
paperlib.models.forecast.base.Forecaster.most_failures: null
paperlib.models.forecast.base.Forecaster.observe: (self, gap, low, high)
paperlib.models.forecast.base.Forecaster.pinned: (self, quiet)
paperlib.models.forecast.base.Forecaster.resamples: null
paperlib.models.forecast.base.Forecaster.sample: (self, size, quiet=...)
paperlib.models.forecast.base.Forecaster.take: (self, rows)
paperlib.models.forecast.base.Forecaster.using: (self, rng)
paperlib.models.forecast.base.GammaRates: (head, rng, size=...)
paperlib.models.forecast.base.GammaRates.a: null
paperlib.models.forecast.base.GammaRates.b: null
paperlib.models.forecast.base.GammaRates.exposure: (self, x)
paperlib.models.forecast.base.GammaRates.pinned: (self, quiet)
paperlib.models.forecast.base.Rng: null
paperlib.models.forecast.base.Scaled: (head, rng, size=...)
paperlib.models.forecast.base.Scaled.advance: (self, gap)
paperlib.models.forecast.base.Scaled.centre: (self, exposure)
paperlib.models.forecast.base.Scaled.draw: (self)
paperlib.models.forecast.base.Scaled.log_survival: (self, x)
paperlib.models.forecast.base.Scaled.observe_count: (self, count, length)
paperlib.models.forecast.base.Scaled.wait: (self, exposure)
paperlib.models.forecast.base.VAGUE: null
paperlib.models.forecast.base.spread: (rng, size, *ranges)
paperlib.models.forecast.bins: null
paperlib.models.forecast.bins.binned: (log, ends)
paperlib.models.forecast.bins.count_at: (log, cuts)
paperlib.models.forecast.bins.equal_bins: (log, bins, until)
paperlib.models.forecast.bins.nearest_cut: (log, times)
paperlib.models.forecast.bins.periods_until: (log, cut)
paperlib.models.forecast.classical: null
paperlib.models.forecast.classical.Constant: (head, rng)
paperlib.models.forecast.classical.Constant.exposure: (self, x)
paperlib.models.forecast.classical.Constant.wait: (self, exposure)
paperlib.models.forecast.classical.DelayedS: (head, rng)
paperlib.models.forecast.classical.DelayedS.rise: (self, t, x)
paperlib.models.forecast.classical.DelayedS.run: (self, t, rise)
paperlib.models.forecast.classical.DelayedS.span: null
paperlib.models.forecast.classical.GoelOkumoto: (head, rng)
paperlib.models.forecast.classical.GoelOkumoto.rise: (self, t, x)
paperlib.models.forecast.classical.GoelOkumoto.run: (self, t, rise)
paperlib.models.forecast.classical.JelinskiMoranda: (head, rng)
paperlib.models.forecast.classical.JelinskiMoranda.exposure: (self, x)
paperlib.models.forecast.classical.JelinskiMoranda.wait: (self, exposure)
paperlib.models.forecast.classical.LittlewoodVerrall: (head, rng)
paperlib.models.forecast.classical.LittlewoodVerrall.alphas: null
paperlib.models.forecast.classical.LittlewoodVerrall.first_gaps: null
paperlib.models.forecast.classical.LittlewoodVerrall.growths: null
paperlib.models.forecast.classical.LittlewoodVerrall.size: null
paperlib.models.forecast.classical.Lomax: (head, rng, size=...)
paperlib.models.forecast.classical.Lomax.alpha: null
paperlib.models.forecast.classical.Lomax.draw: (self)
paperlib.models.forecast.classical.Lomax.first: null
paperlib.models.forecast.classical.Lomax.log_survival: (self, x)
paperlib.models.forecast.classical.Lomax.slope: null
paperlib.models.forecast.classical.MOST_FAULTS: null
paperlib.models.forecast.classical.MusaOkumoto: (head, rng)
paperlib.models.forecast.classical.MusaOkumoto.rise: (self, t, x)
paperlib.models.forecast.classical.MusaOkumoto.run: (self, t, rise)
paperlib.models.forecast.classical.MusaOkumoto.span: null
paperlib.models.forecast.classical.POINTS: null
paperlib.models.forecast.classical.Poisson: (head, rng)
paperlib.models.forecast.classical.Poisson.exposure: (self, x)
paperlib.models.forecast.classical.Poisson.rise: (self, t, x)
paperlib.models.forecast.classical.Poisson.run: (self, t, rise)
paperlib.models.forecast.classical.Poisson.span: null
paperlib.models.forecast.classical.Poisson.wait: (self, exposure)
paperlib.models.forecast.classical.PowerLaw: (head, rng)
paperlib.models.forecast.classical.PowerLaw.rise: (self, t, x)
paperlib.models.forecast.classical.PowerLaw.run: (self, t, rise)
paperlib.models.forecast.classical.PowerLaw.span: null
paperlib.models.forecast.contest: null
paperlib.models.forecast.contest.backtest_many: (logs, methods)
paperlib.models.forecast.contest.goel_okumoto: (log, origin, periods, levels)
paperlib.models.forecast.contest.leave_projects_out: (totals)
paperlib.models.forecast.contest.mean_over_projects: (values, projects, resamples=..., seed=...)
paperlib.models.forecast.contest.recent_rate: (log, origin, periods, levels)
paperlib.models.forecast.contest.scored: (trials)
paperlib.models.forecast.counted: null
paperlib.models.forecast.counted.FUTURES: null
paperlib.models.forecast.counted.LEAST_SEEN: null
paperlib.models.forecast.counted.MOST_STEPS: null
paperlib.models.forecast.counted.first_step: (steps)
paperlib.models.forecast.counted.score_counts: (log, seed=...)
paperlib.models.forecast.drift: null
paperlib.models.forecast.drift.BURST: null
paperlib.models.forecast.drift.BURST_GAP: null
paperlib.models.forecast.drift.BURST_SHAPE: null
paperlib.models.forecast.drift.Drift: (head, rng, settings=...)
paperlib.models.forecast.drift.Drift.advance: (self, gap)
paperlib.models.forecast.drift.Drift.draw: (self)
paperlib.models.forecast.drift.Drift.exposure: (self, x)
paperlib.models.forecast.drift.Drift.log_survival: (self, x)
paperlib.models.forecast.drift.FIRST_SHAPES: null
paperlib.models.forecast.drift.GROWTH: null
paperlib.models.forecast.drift.MEMORY: null
paperlib.models.forecast.drift.MOVES: null
paperlib.models.forecast.drift.MOVES_KEPT: null
paperlib.models.forecast.drift.SIZE: null
paperlib.models.forecast.drift.Settings: (memory, growth, burst_gap, shapes)
paperlib.models.forecast.drift.Settings.burst_gap: null
paperlib.models.forecast.drift.Settings.growth: null
paperlib.models.forecast.drift.Settings.memory: null
paperlib.models.forecast.drift.Settings.shapes: null
paperlib.models.forecast.drift.USUAL: null
paperlib.models.forecast.drift.USUAL_SHAPE: null
paperlib.models.forecast.future: null
paperlib.models.forecast.future.AHEAD: null
paperlib.models.forecast.future.BINS: null
paperlib.models.forecast.future.CROWDED: null
paperlib.models.forecast.future.FURTHEST: null
paperlib.models.forecast.future.FUTURES: null
paperlib.models.forecast.future.Forecast: (origin, failures, ahead, rates, expected, dispersion, seed)
paperlib.models.forecast.future.Forecast.ahead: null
paperlib.models.forecast.future.Forecast.chance_of_none: (self, period)
paperlib.models.forecast.future.Forecast.chances_of_none: (self, period)
paperlib.models.forecast.future.Forecast.count_quantiles: (self, period, levels)
paperlib.models.forecast.future.Forecast.dispersion: null
paperlib.models.forecast.future.Forecast.expected: null
paperlib.models.forecast.future.Forecast.failures: null
paperlib.models.forecast.future.Forecast.fan: (self, times, levels)
paperlib.models.forecast.future.Forecast.judge: (self, period, count)
paperlib.models.forecast.future.Forecast.mean_counts: (self, period)
paperlib.models.forecast.future.Forecast.origin: null
paperlib.models.forecast.future.Forecast.rates: null
paperlib.models.forecast.future.Forecast.seed: null
paperlib.models.forecast.future.Forecast.time_to_rate: (self, target, level)
paperlib.models.forecast.future.Forecast.wait_quantile: (self, level)
paperlib.models.forecast.future.MOST_EXPECTED: null
paperlib.models.forecast.future.forecast_failures: (log, at=..., seed=..., futures=..., design=..., reach=...)
paperlib.models.forecast.future.history: (log, until)
paperlib.models.forecast.outlook: null
paperlib.models.forecast.outlook.FIRST_GAPS: null
paperlib.models.forecast.outlook.Interval: (low, estimate, high)
paperlib.models.forecast.outlook.Interval.estimate: null
paperlib.models.forecast.outlook.Interval.high: null
paperlib.models.forecast.outlook.Interval.low: null
paperlib.models.forecast.outlook.LARGEST: null
paperlib.models.forecast.outlook.Outlook: (name, unit, failures, quiet, laplace, trend, records, next_failure, period, failures_in_period, chance_of_none, current_rate, target_rate, more_testing, why_no_answer, level=..., mean_time_to_failure=..., trend_p_value=..., periods=..., as_of=..., track_record=..., warnings=...)
paperlib.models.forecast.outlook.Outlook.as_of: null
paperlib.models.forecast.outlook.Outlook.chance_of_none: null
paperlib.models.forecast.outlook.Outlook.current_rate: null
paperlib.models.forecast.outlook.Outlook.failures: null
paperlib.models.forecast.outlook.Outlook.failures_in_period: null
paperlib.models.forecast.outlook.Outlook.laplace: null
paperlib.models.forecast.outlook.Outlook.level: null
paperlib.models.forecast.outlook.Outlook.mean_time_to_failure: null
paperlib.models.forecast.outlook.Outlook.more_testing: null
paperlib.models.forecast.outlook.Outlook.name: null
paperlib.models.forecast.outlook.Outlook.next_failure: null
paperlib.models.forecast.outlook.Outlook.period: null
paperlib.models.forecast.outlook.Outlook.periods: null
paperlib.models.forecast.outlook.Outlook.quiet: null
paperlib.models.forecast.outlook.Outlook.records: null
paperlib.models.forecast.outlook.Outlook.target_rate: null
paperlib.models.forecast.outlook.Outlook.to_json: (self)
paperlib.models.forecast.outlook.Outlook.track_record: null
paperlib.models.forecast.outlook.Outlook.trend: null
paperlib.models.forecast.outlook.Outlook.trend_p_value: null
paperlib.models.forecast.outlook.Outlook.unit: null
paperlib.models.forecast.outlook.Outlook.warnings: null
paperlib.models.forecast.outlook.Outlook.why_no_answer: null
paperlib.models.forecast.outlook.Record: (model, gain, coverage, calibrated)
paperlib.models.forecast.outlook.Record.calibrated: null
paperlib.models.forecast.outlook.Record.coverage: null
paperlib.models.forecast.outlook.Record.gain: null
paperlib.models.forecast.outlook.Record.model: null
paperlib.models.forecast.outlook.SURPRISE: null
paperlib.models.forecast.outlook.TESTED: null
paperlib.models.forecast.outlook.one_step_marks: (log, seed=...)
paperlib.models.forecast.outlook.release_outlook: (log, period=..., target_rate=..., seed=..., scores=..., level=..., rank_models=...)
paperlib.models.forecast.papers: null
paperlib.models.forecast.papers.Barraza: (head, rng)
paperlib.models.forecast.papers.Barraza.advance: (self, gap)
paperlib.models.forecast.papers.Barraza.betas: null
paperlib.models.forecast.papers.Barraza.draw: (self)
paperlib.models.forecast.papers.Barraza.log_survival: (self, x)
paperlib.models.forecast.papers.Barraza.mus: null
paperlib.models.forecast.papers.Barraza.size: null
paperlib.models.forecast.papers.HiddenMarkov: (head, rng, states=..., rate_prior=..., size=...)
paperlib.models.forecast.papers.HiddenMarkov.advance: (self, gap)
paperlib.models.forecast.papers.HiddenMarkov.draw: (self)
paperlib.models.forecast.papers.HiddenMarkov.exposure: (self, x)
paperlib.models.forecast.papers.HiddenMarkov.log_survival: (self, x)
paperlib.models.forecast.papers.HiddenMarkov.resamples: null
paperlib.models.forecast.papers.MazzuchiSoyerI: (head, rng)
paperlib.models.forecast.papers.MazzuchiSoyerI.firsts: null
paperlib.models.forecast.papers.MazzuchiSoyerI.least_alpha: null
paperlib.models.forecast.papers.MazzuchiSoyerI.model: null
paperlib.models.forecast.papers.MazzuchiSoyerI.size: null
paperlib.models.forecast.papers.MazzuchiSoyerI.slopes: null
paperlib.models.forecast.papers.MazzuchiSoyerII: (head, rng)
paperlib.models.forecast.papers.MazzuchiSoyerII.model: null
paperlib.models.forecast.papers.MazzuchiSoyerII.size: null
paperlib.models.forecast.papers.PhaseTypeRenewal: (head, rng)
paperlib.models.forecast.papers.PhaseTypeRenewal.draw: (self)
paperlib.models.forecast.papers.PhaseTypeRenewal.log_survival: (self, x)
paperlib.models.forecast.papers.PhaseTypeRenewal.size: null
paperlib.models.forecast.papers.PhaseTypeRenewal.slowest: null
paperlib.models.forecast.papers.PhaseTypeRenewal.speed_ups: null
paperlib.models.forecast.papers.SelfExciting: (head, rng)
paperlib.models.forecast.papers.SelfExciting.advance: (self, gap)
paperlib.models.forecast.papers.SelfExciting.betas: null
paperlib.models.forecast.papers.SelfExciting.counts: (self, period, paths, most, quiet=...)
paperlib.models.forecast.papers.SelfExciting.exposure: (self, x)
paperlib.models.forecast.papers.SelfExciting.histories: null
paperlib.models.forecast.papers.SelfExciting.log_survival: (self, x)
paperlib.models.forecast.papers.SelfExciting.most_failures: null
paperlib.models.forecast.papers.SelfExciting.size: null
paperlib.models.forecast.rate: null
paperlib.models.forecast.rate.BURST_STEP: null
paperlib.models.forecast.rate.Belief: (time, level, slope, level_variance, slope_variance, covariance)
paperlib.models.forecast.rate.Belief.covariance: null
paperlib.models.forecast.rate.Belief.level: null
paperlib.models.forecast.rate.Belief.level_variance: null
paperlib.models.forecast.rate.Belief.slope: null
paperlib.models.forecast.rate.Belief.slope_variance: null
paperlib.models.forecast.rate.Belief.time: null
paperlib.models.forecast.rate.CURVE_BENDS: null
paperlib.models.forecast.rate.Candidates: (wander, dispersion, bend, slope, slope_spread, prior)
paperlib.models.forecast.rate.Candidates.bend: null
paperlib.models.forecast.rate.Candidates.dispersion: null
paperlib.models.forecast.rate.Candidates.prior: null
paperlib.models.forecast.rate.Candidates.slope: null
paperlib.models.forecast.rate.Candidates.slope_spread: null
paperlib.models.forecast.rate.Candidates.wander: null
paperlib.models.forecast.rate.DESIGN: null
paperlib.models.forecast.rate.Design: (wander=..., burst=..., slope=..., slope_spread=..., bend=..., curve_share=..., curve_slope=..., curve_spread=...)
paperlib.models.forecast.rate.Design.bend: null
paperlib.models.forecast.rate.Design.burst: null
paperlib.models.forecast.rate.Design.curve_share: null
paperlib.models.forecast.rate.Design.curve_slope: null
paperlib.models.forecast.rate.Design.curve_spread: null
paperlib.models.forecast.rate.Design.slope: null
paperlib.models.forecast.rate.Design.slope_spread: null
paperlib.models.forecast.rate.Design.wander: null
paperlib.models.forecast.rate.Fit: (field, weights, beliefs)
paperlib.models.forecast.rate.Fit.beliefs: null
paperlib.models.forecast.rate.Fit.field: null
paperlib.models.forecast.rate.Fit.weights: null
paperlib.models.forecast.rate.LEAST_BURST: null
paperlib.models.forecast.rate.WANDERS: null
paperlib.models.forecast.rate.candidates: (failures, design=...)
paperlib.models.forecast.rate.distance: (bend, start, end)
paperlib.models.forecast.rate.first_belief: (field, failures)
paperlib.models.forecast.rate.follow: (bins, design=...)
paperlib.models.forecast.rate.learn: (belief, dispersion, count, length)
paperlib.models.forecast.rate.log_chance: (count, mean, excess)
paperlib.models.forecast.rate.move: (belief, field, time)
paperlib.models.forecast.rate.roughness: (bend, start, end)
paperlib.models.forecast.scoring: null
paperlib.models.forecast.scoring.DRIFT_WEIGHT: null
paperlib.models.forecast.scoring.LEARNING_RATE: null
paperlib.models.forecast.scoring.LEAST_WEIGHT: null
paperlib.models.forecast.scoring.MAX_FAILURES: null
paperlib.models.forecast.scoring.Marks: (log_scores, pit)
paperlib.models.forecast.scoring.Marks.covered: null
paperlib.models.forecast.scoring.Marks.gains: null
paperlib.models.forecast.scoring.Marks.log_scores: null
paperlib.models.forecast.scoring.Marks.pit: null
paperlib.models.forecast.scoring.Models: null
paperlib.models.forecast.scoring.Scores: (log_scores, pit, weights, fitted)
paperlib.models.forecast.scoring.Scores.counts: (self, period, most, quiet=..., paths=..., seed=...)
paperlib.models.forecast.scoring.Scores.fitted: null
paperlib.models.forecast.scoring.Scores.weights: null
paperlib.models.forecast.scoring.Scores.weights_after: (self, quiet)
paperlib.models.forecast.scoring.blend: (marks)
paperlib.models.forecast.scoring.prequential: (log, models=..., start=..., seed=...)
paperlib.models.forecast.scoring.prequential_many: (logs, models=..., start=..., seed=...)
paperlib.models.forecast.trend: null
paperlib.models.forecast.trend.BEND: null
paperlib.models.forecast.trend.BINS: null
paperlib.models.forecast.trend.CUTOFF: null
paperlib.models.forecast.trend.LEAST_VARIANCE: null
paperlib.models.forecast.trend.Trend: (statistic, p_value)
paperlib.models.forecast.trend.Trend.p_value: null
paperlib.models.forecast.trend.Trend.statistic: null
paperlib.models.forecast.trend.Trend.verdict: null
paperlib.models.forecast.trend.trend_test: (log)
paperlib.models.forecast_failures: (log, at=..., seed=..., futures=..., design=..., reach=...)
paperlib.models.gig: null
paperlib.models.gig.GIG: (alpha, beta, mu)
paperlib.models.gig.GIG.alpha: null
paperlib.models.gig.GIG.beta: null
paperlib.models.gig.GIG.bulk: (self, points=...)
paperlib.models.gig.GIG.logpmf: (self, r)
paperlib.models.gig.GIG.moment: (self, order)
paperlib.models.gig.GIG.mu: null
paperlib.models.gig.GIG.pdf: (self, x)
paperlib.models.gig.GIG.pmf: (self, r)
paperlib.models.gig.GIG.posterior_mean: (self, r)
paperlib.models.gig.GIG.quantile: (self, levels)
paperlib.models.gig.MAX_ALPHA: null
paperlib.models.gig.SCALES: null
paperlib.models.gig.bessel_ratio: (order, z)
paperlib.models.gig.log_scaled_bessel: (order, z)
paperlib.models.growth: null
paperlib.models.growth.fit_goel_okumoto: (log)
paperlib.models.growth.fit_jelinski_moranda: (log)
paperlib.models.growth.laplace_factor: (log)
paperlib.models.hidden_markov: null
paperlib.models.hidden_markov.FORECAST_DRAWS: null
paperlib.models.hidden_markov.HiddenMarkovPosterior: (rates, transitions, chain_state_probabilities, last_state, diagnostics, failures, quiet, quiet_state)
paperlib.models.hidden_markov.HiddenMarkovPosterior.chain_state_probabilities: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.diagnostics: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.failures: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.last_state: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.next_gap_pdf: (self, x)
paperlib.models.hidden_markov.HiddenMarkovPosterior.next_gap_quantile: (self, level)
paperlib.models.hidden_markov.HiddenMarkovPosterior.quiet: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.quiet_state: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.rates: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.state_probabilities: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.stationary: null
paperlib.models.hidden_markov.HiddenMarkovPosterior.transitions: null
paperlib.models.hidden_markov.LOG_TIMES: null
paperlib.models.hidden_markov.MAX_KEPT: null
paperlib.models.hidden_markov.MAX_STATES: null
paperlib.models.hidden_markov.Mixture: (weights, rates, unseen)
paperlib.models.hidden_markov.Mixture.rates: null
paperlib.models.hidden_markov.Mixture.unseen: null
paperlib.models.hidden_markov.Mixture.weights: null
paperlib.models.hidden_markov.REMEDY: null
paperlib.models.hidden_markov.UNSEEN_SHARE: null
paperlib.models.hidden_markov.checked_model: (log, states, rate_prior, transition_prior=..., first_state=...)
paperlib.models.hidden_markov.log_likelihood: (gaps, rates, moves)
paperlib.models.hidden_markov.sample_hidden_markov: (log, states=..., draws=..., chains=..., seed=..., rate_prior=..., *, transition_prior=..., first_state=..., warmup=..., single_site=..., check=...)
paperlib.models.hidden_markov_chains: null
paperlib.models.hidden_markov_chains.Chain: (model, path, rates, rng, by_site)
paperlib.models.hidden_markov_chains.Chain.at: (model, start, rng, by_site)
paperlib.models.hidden_markov_chains.Chain.by_site: null
paperlib.models.hidden_markov_chains.Chain.model: null
paperlib.models.hidden_markov_chains.Chain.path: null
paperlib.models.hidden_markov_chains.Chain.rates: null
paperlib.models.hidden_markov_chains.Chain.rng: null
paperlib.models.hidden_markov_chains.Chain.run: (self, draws, proposal=...)
paperlib.models.hidden_markov_chains.DRAWS_PER_PARAMETER: null
paperlib.models.hidden_markov_chains.EARLY_WEIGHT: null
paperlib.models.hidden_markov_chains.LATE_WEIGHTS: null
paperlib.models.hidden_markov_chains.NO_JUMPS: null
paperlib.models.hidden_markov_chains.RIDGE: null
paperlib.models.hidden_markov_chains.SCOUTS: null
paperlib.models.hidden_markov_chains.start_chains: (model, streams, by_site)
paperlib.models.hidden_markov_chains.warm_up: (chains, warmup)
paperlib.models.hidden_markov_doubts: null
paperlib.models.hidden_markov_doubts.LEAST_FAILURES: null
paperlib.models.hidden_markov_doubts.LEAST_SHAPE: null
paperlib.models.hidden_markov_doubts.MAX_INVENTED_SHARE: null
paperlib.models.hidden_markov_doubts.MAX_PULL: null
paperlib.models.hidden_markov_doubts.MAX_TIE_PULL: null
paperlib.models.hidden_markov_doubts.WEAK_SHAPE: null
paperlib.models.hidden_markov_doubts.doubts: (log, model, probabilities)
paperlib.models.hidden_markov_doubts.too_vague: (model)
paperlib.models.hidden_markov_exact: null
paperlib.models.hidden_markov_exact.EVEN: null
paperlib.models.hidden_markov_exact.ExactPosterior: (bad_state, log_evidence)
paperlib.models.hidden_markov_exact.ExactPosterior.bad_state: null
paperlib.models.hidden_markov_exact.ExactPosterior.log_evidence: null
paperlib.models.hidden_markov_exact.MAX_CELLS: null
paperlib.models.hidden_markov_exact.ODD: null
paperlib.models.hidden_markov_exact.exact_two_states: (log, rate_prior)
paperlib.models.hidden_markov_fit: null
paperlib.models.hidden_markov_fit.FINALISTS: null
paperlib.models.hidden_markov_fit.FINAL_STEPS: null
paperlib.models.hidden_markov_fit.Fit: (log_likelihood, parameters)
paperlib.models.hidden_markov_fit.Fit.log_likelihood: null
paperlib.models.hidden_markov_fit.Fit.parameters: null
paperlib.models.hidden_markov_fit.SETTLED: null
paperlib.models.hidden_markov_fit.STICKINESS: null
paperlib.models.hidden_markov_fit.TRIAL_STEPS: null
paperlib.models.hidden_markov_fit.maximise: (gaps, failures, states, starts, rng)
paperlib.models.hidden_markov_fit.scattered_start: (gaps, states, number, rng)
paperlib.models.hidden_markov_fit.usual_starts: (states)
paperlib.models.hidden_markov_order: null
paperlib.models.hidden_markov_order.DRAWS_PER_PATH: null
paperlib.models.hidden_markov_order.LEAST_OVERLAP: null
paperlib.models.hidden_markov_order.MAX_ERROR: null
paperlib.models.hidden_markov_order.MAX_PATHS: null
paperlib.models.hidden_markov_order.WARMUP: null
paperlib.models.hidden_markov_order.bic: (log, states, seed=...)
paperlib.models.hidden_markov_order.log_marginal_likelihood: (log, states, rate_prior=..., particles=..., runs=..., seed=...)
paperlib.models.hidden_markov_order.maximum_log_likelihood: (log, states, starts=..., seed=...)
paperlib.models.hidden_markov_runs: null
paperlib.models.hidden_markov_runs.LEAST_ERROR: null
paperlib.models.hidden_markov_runs.PaperRuns: (bad_state, rates)
paperlib.models.hidden_markov_runs.PaperRuns.bad_state: null
paperlib.models.hidden_markov_runs.PaperRuns.rates: null
paperlib.models.hidden_markov_runs.Scatter: (exact, typical_errors, distances)
paperlib.models.hidden_markov_runs.Scatter.band: (self, level=...)
paperlib.models.hidden_markov_runs.Scatter.distances: null
paperlib.models.hidden_markov_runs.Scatter.errors: (self, table)
paperlib.models.hidden_markov_runs.Scatter.exact: null
paperlib.models.hidden_markov_runs.Scatter.limit: (self, level=...)
paperlib.models.hidden_markov_runs.Scatter.of: (exact, for_errors, for_distances)
paperlib.models.hidden_markov_runs.Scatter.p_value: (self, table)
paperlib.models.hidden_markov_runs.Scatter.typical_errors: null
paperlib.models.hidden_markov_runs.THINNING: null
paperlib.models.hidden_markov_runs.paper_runs: (log, runs, sweeps=..., seed=..., rate_prior=...)
paperlib.models.hidden_markov_sweeps: null
paperlib.models.hidden_markov_sweeps.CLEAR_OF_FLOORS: null
paperlib.models.hidden_markov_sweeps.Draws: (rates, moves, log_likelihood, last_states, failures, visits)
paperlib.models.hidden_markov_sweeps.Draws.failures: null
paperlib.models.hidden_markov_sweeps.Draws.last_states: null
paperlib.models.hidden_markov_sweeps.Draws.log_likelihood: null
paperlib.models.hidden_markov_sweeps.Draws.moves: null
paperlib.models.hidden_markov_sweeps.Draws.rates: null
paperlib.models.hidden_markov_sweeps.Draws.visits: null
paperlib.models.hidden_markov_sweeps.LEAST_LOG_DENSITY: null
paperlib.models.hidden_markov_sweeps.LEAST_MOVE: null
paperlib.models.hidden_markov_sweeps.LEAST_RATE: null
paperlib.models.hidden_markov_sweeps.Model: (gaps, failures, first, shape, rate, concentration)
paperlib.models.hidden_markov_sweeps.Model.concentration: null
paperlib.models.hidden_markov_sweeps.Model.failures: null
paperlib.models.hidden_markov_sweeps.Model.first: null
paperlib.models.hidden_markov_sweeps.Model.gaps: null
paperlib.models.hidden_markov_sweeps.Model.rate: null
paperlib.models.hidden_markov_sweeps.Model.shape: null
paperlib.models.hidden_markov_sweeps.Parameters: (rates, moves)
paperlib.models.hidden_markov_sweeps.Parameters.moves: null
paperlib.models.hidden_markov_sweeps.Parameters.rates: null
paperlib.models.hidden_markov_sweeps.Proposal: (weights, centres, roots, inverse_roots, log_heights)
paperlib.models.hidden_markov_sweeps.Proposal.centres: null
paperlib.models.hidden_markov_sweeps.Proposal.inverse_roots: null
paperlib.models.hidden_markov_sweeps.Proposal.log_heights: null
paperlib.models.hidden_markov_sweeps.Proposal.roots: null
paperlib.models.hidden_markov_sweeps.Proposal.weights: null
paperlib.models.hidden_markov_sweeps.RESCALE_BELOW: null
paperlib.models.hidden_markov_sweeps.Rng: null
paperlib.models.hidden_markov_sweeps.SERIES: null
paperlib.models.hidden_markov_sweeps.SQUARINGS: null
paperlib.models.hidden_markov_sweeps.TAILS: null
paperlib.models.hidden_markov_sweeps.Tally: (failures, time, moves)
paperlib.models.hidden_markov_sweeps.Tally.failures: null
paperlib.models.hidden_markov_sweeps.Tally.moves: null
paperlib.models.hidden_markov_sweeps.Tally.time: null
paperlib.models.hidden_markov_sweeps.draw_backwards: (filtered, moves, path, rng)
paperlib.models.hidden_markov_sweeps.exponentiate: (values)
paperlib.models.hidden_markov_sweeps.filter_states: (gaps, failures, first, rates, moves, p)
paperlib.models.hidden_markov_sweeps.sweep: (model, proposal, by_site, path, rates, kept, rng)
paperlib.models.imperfect_debugging: null
paperlib.models.imperfect_debugging.MAX_BUGS: null
paperlib.models.imperfect_debugging.MAX_LOST: null
paperlib.models.imperfect_debugging.bug_count_pmf: (bugs, birth, death, times)
paperlib.models.imperfect_debugging.geometric_rates: (first, effects)
paperlib.models.imperfect_debugging.two_effect_rates: (first, good, bad, mu)
paperlib.models.markov: null
paperlib.models.markov.Csr: null
paperlib.models.markov.MAX_SQUARED: null
paperlib.models.markov.MAX_STEPS: null
paperlib.models.markov.NEGLIGIBLE: null
paperlib.models.markov.STIFF_RATIO: null
paperlib.models.markov.STIFF_STEPS: null
paperlib.models.markov.expectation: (generator, values, x)
paperlib.models.markov.occupancy: (initial, generator, x)
paperlib.models.markov.transient: (initial, generator, readout, times)
paperlib.models.mazzuchi_soyer: null
paperlib.models.mazzuchi_soyer.Expansion: (mode, at_mode, curvature, gradient, shift)
paperlib.models.mazzuchi_soyer.Expansion.at_mode: null
paperlib.models.mazzuchi_soyer.Expansion.curvature: null
paperlib.models.mazzuchi_soyer.Expansion.gradient: null
paperlib.models.mazzuchi_soyer.Expansion.intercept_term: null
paperlib.models.mazzuchi_soyer.Expansion.mean: null
paperlib.models.mazzuchi_soyer.Expansion.mode: null
paperlib.models.mazzuchi_soyer.Expansion.shift: null
paperlib.models.mazzuchi_soyer.LEAST_ALPHA: null
paperlib.models.mazzuchi_soyer.MODEL_I: null
paperlib.models.mazzuchi_soyer.MODEL_II: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer: (slope_prior=..., first_prior=..., most_alpha=..., least_alpha=...)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.approximate: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.exact: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.expand: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.first_prior: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.least_alpha: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.most_alpha: null
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.reconstruct: (self, gaps)
paperlib.models.mazzuchi_soyer.MazzuchiSoyer.slope_prior: null
paperlib.models.phase_type: null
paperlib.models.phase_type.PhaseType: (initial, generator)
paperlib.models.phase_type.PhaseType.cdf: (self, x)
paperlib.models.phase_type.PhaseType.logpdf: (self, x)
paperlib.models.phase_type.PhaseType.mean: (self)
paperlib.models.phase_type.PhaseType.median: (self)
paperlib.models.phase_type.PhaseType.mode: (self)
paperlib.models.phase_type.PhaseType.moment: (self, order)
paperlib.models.phase_type.PhaseType.pdf: (self, x)
paperlib.models.phase_type.PhaseType.ppf: (self, q)
paperlib.models.phase_type.PhaseType.rvs: (self, size=..., random_state=...)
paperlib.models.phase_type.PhaseType.scaled: (self, factor)
paperlib.models.phase_type.PhaseType.sf: (self, x)
paperlib.models.phase_type.PhaseType.std: (self)
paperlib.models.phase_type.PhaseType.support: (self)
paperlib.models.phase_type.PhaseType.var: (self)
paperlib.models.phase_type.in_series: (stages)
paperlib.models.phase_type_chain: null
paperlib.models.phase_type_chain.Chain: (entry, rates)
paperlib.models.phase_type_chain.Chain.density: (self, x)
paperlib.models.phase_type_chain.Chain.distribution: (self)
paperlib.models.phase_type_chain.Chain.entry: null
paperlib.models.phase_type_chain.Chain.generator: null
paperlib.models.phase_type_chain.Chain.in_order: (self)
paperlib.models.phase_type_chain.Chain.rates: null
paperlib.models.phase_type_chain.Chain.slopes: (self, x)
paperlib.models.phase_type_chain.MAX_PHASES: null
paperlib.models.phase_type_chain.Slopes: (density, by_entry, by_log_rate)
paperlib.models.phase_type_chain.Slopes.by_entry: null
paperlib.models.phase_type_chain.Slopes.by_log_rate: null
paperlib.models.phase_type_chain.Slopes.density: null
paperlib.models.phase_type_chain.as_chain: (general)
paperlib.models.phase_type_durations: null
paperlib.models.phase_type_durations.LikelihoodFit: (distribution, log_likelihood)
paperlib.models.phase_type_durations.LikelihoodFit.distribution: null
paperlib.models.phase_type_durations.LikelihoodFit.log_likelihood: null
paperlib.models.phase_type_durations.MAX_SPAN: null
paperlib.models.phase_type_durations.TIE_ERROR: null
paperlib.models.phase_type_durations.fit_durations: (observed, phases=..., seed=..., resolution=...)
paperlib.models.phase_type_fit: null
paperlib.models.phase_type_fit.AreaFit: (distribution, area, grid)
paperlib.models.phase_type_fit.Grid: (x, density, step)
paperlib.models.phase_type_fit.LikelihoodFit: (distribution, log_likelihood)
paperlib.models.phase_type_fit.MEAN_ERROR: null
paperlib.models.phase_type_fit.SD_ERROR: null
paperlib.models.phase_type_fit.fit_by_sampling: (grid, phases=..., max_rate=..., evaluations=..., seed=..., gamma=...)
paperlib.models.phase_type_fit.fit_durations: (observed, phases=..., seed=..., resolution=...)
paperlib.models.phase_type_fit.fit_phase_type: (distribution, phases=..., end=..., step=..., seed=..., check=...)
paperlib.models.phase_type_fit.local_unimodal_sampling: (objective, lower, upper, evaluations, rng, gamma=...)
paperlib.models.phase_type_fit.named_distribution: (family, shape, scale)
paperlib.models.phase_type_grid: null
paperlib.models.phase_type_grid.AreaFit: (distribution, area, grid)
paperlib.models.phase_type_grid.AreaFit.area: null
paperlib.models.phase_type_grid.AreaFit.distribution: null
paperlib.models.phase_type_grid.AreaFit.grid: null
paperlib.models.phase_type_grid.AreaFit.on: (grid, distribution)
paperlib.models.phase_type_grid.AreaFit.scaled: (self, factor)
paperlib.models.phase_type_grid.Grid: (x, density, step)
paperlib.models.phase_type_grid.Grid.area: (self, fitted)
paperlib.models.phase_type_grid.Grid.density: null
paperlib.models.phase_type_grid.Grid.graded: (distribution)
paperlib.models.phase_type_grid.Grid.is_even: null
paperlib.models.phase_type_grid.Grid.mass: (self)
paperlib.models.phase_type_grid.Grid.mean: (self)
paperlib.models.phase_type_grid.Grid.misfit: (self, initial, generator)
paperlib.models.phase_type_grid.Grid.of: (distribution, end=..., step=...)
paperlib.models.phase_type_grid.Grid.scaled: (self, factor)
paperlib.models.phase_type_grid.Grid.std: (self)
paperlib.models.phase_type_grid.Grid.step: null
paperlib.models.phase_type_grid.Grid.widths: null
paperlib.models.phase_type_grid.Grid.with_unseen: (self, terms)
paperlib.models.phase_type_grid.Grid.x: null
paperlib.models.phase_type_grid.MASS_ERROR: null
paperlib.models.phase_type_grid.MAX_POINTS: null
paperlib.models.phase_type_grid.PAPER_END: null
paperlib.models.phase_type_grid.PAPER_STEP: null
paperlib.models.phase_type_grid.TAIL_MASS: null
paperlib.models.phase_type_grid.USABLE_MASS: null
paperlib.models.phase_type_grid.named_distribution: (family, shape, scale)
paperlib.models.phase_type_loops: null
paperlib.models.phase_type_loops.fit_with_loops: (chain, random_starts=..., seed=...)
paperlib.models.phase_type_sampling: null
paperlib.models.phase_type_sampling.EVALUATIONS_PER_GAMMA: null
paperlib.models.phase_type_sampling.USUAL_GAMMA: null
paperlib.models.phase_type_sampling.fit_by_sampling: (grid, phases=..., max_rate=..., evaluations=..., seed=..., gamma=...)
paperlib.models.phase_type_sampling.general_form: (x, phases)
paperlib.models.phase_type_sampling.local_unimodal_sampling: (objective, lower, upper, evaluations, rng, gamma=...)
paperlib.models.phase_type_sampling.sampling_runs: (grid, runs, phases=..., max_rate=..., evaluations=..., seed=..., gamma=...)
paperlib.models.phase_type_search: null
paperlib.models.phase_type_search.Problem: (*args, **kwargs)
paperlib.models.phase_type_search.Problem.high: null
paperlib.models.phase_type_search.Problem.low: null
paperlib.models.phase_type_search.Problem.slopes: (self, x)
paperlib.models.phase_type_search.Problem.terms: (self, x)
paperlib.models.phase_type_search.least_absolute: (problem, starts)
paperlib.models.prequential: (log, models=..., start=..., seed=...)
paperlib.models.prequential_many: (logs, models=..., start=..., seed=...)
paperlib.models.release_outlook: (log, period=..., target_rate=..., seed=..., scores=..., level=..., rank_models=...)
paperlib.models.repair_queue: null
paperlib.models.repair_queue.IDLE: null
paperlib.models.repair_queue.MAX_STATES: null
paperlib.models.repair_queue.MAX_TRANSITIONS: null
paperlib.models.repair_queue.Moves: null
paperlib.models.repair_queue.RepairQueue: (detect, fix, faults=...)
paperlib.models.repair_queue.RepairQueue.completion: null
paperlib.models.repair_queue.RepairQueue.fixed: (self, times)
paperlib.models.repair_queue.RepairQueue.is_quick: (self, time)
paperlib.models.repair_queue.RepairQueue.waiting: (self, times)
paperlib.models.repair_queue.Stage: (time)
paperlib.models.repair_queue.State: (seeking, waiting, fixing, fixed)
paperlib.models.repair_queue.State.fixed: null
paperlib.models.repair_queue.State.fixing: null
paperlib.models.repair_queue.State.seeking: null
paperlib.models.repair_queue.State.waiting: null
paperlib.models.repair_queue.assemble: (detect, size, moves)
paperlib.models.repair_queue.explore: (detect, fix, faults)
paperlib.models.repair_queue.fault_is_fixed: (state, fix)
paperlib.models.repair_queue.fault_is_found: (state, detect, fix, faults)
paperlib.models.repair_queue.one_at_a_time: (detect, fix)
paperlib.models.repair_queue.repair_moves_on: (state, fix)
paperlib.models.repair_queue.sample_mode: (sample, batches=...)
paperlib.models.repair_queue.search_moves_on: (state, detect)
paperlib.models.repair_queue.simulate_completion: (detect, fix, faults, runs, seed=...)
paperlib.models.repair_queue_simulation: null
paperlib.models.repair_queue_simulation.AIMED_ERROR: null
paperlib.models.repair_queue_simulation.PLANS: null
paperlib.models.repair_queue_simulation.Plan: (name, tester=..., fixer=...)
paperlib.models.repair_queue_simulation.Plan.fixer: null
paperlib.models.repair_queue_simulation.Plan.name: null
paperlib.models.repair_queue_simulation.Plan.tester: null
paperlib.models.repair_queue_simulation.RELEASE_LEVEL: null
paperlib.models.repair_queue_simulation.Release: (mean, date, error)
paperlib.models.repair_queue_simulation.Release.date: null
paperlib.models.repair_queue_simulation.Release.error: null
paperlib.models.repair_queue_simulation.Release.mean: null
paperlib.models.repair_queue_simulation.Resampled: (observed)
paperlib.models.repair_queue_simulation.Resampled.mean: (self)
paperlib.models.repair_queue_simulation.Resampled.rvs: (self, size, random_state=...)
paperlib.models.repair_queue_simulation.Resampled.std: (self)
paperlib.models.repair_queue_simulation.Seed: null
paperlib.models.repair_queue_simulation.SimulatedQueue: (detect, fix, faults, runs, seed=...)
paperlib.models.repair_queue_simulation.SimulatedQueue.fixed: (self, times)
paperlib.models.repair_queue_simulation.SimulatedQueue.waiting: (self, times)
paperlib.models.repair_queue_simulation.WORST_ERROR: null
paperlib.models.repair_queue_simulation.release_dates: (detect, fix, faults, plans=..., seed=...)
paperlib.models.repair_queue_simulation.sample_mode: (sample, batches=...)
paperlib.models.repair_queue_simulation.simulate_completion: (detect, fix, faults, runs, seed=...)
paperlib.models.sample_hidden_markov: (log, states=..., draws=..., chains=..., seed=..., rate_prior=..., *, transition_prior=..., first_state=..., warmup=..., single_site=..., check=...)
paperlib.models.sample_self_exciting: (log, draws=..., chains=..., seed=..., scale_prior=..., shape_prior=..., bug_prior=..., *, shared=..., warmup=..., check=...)
paperlib.models.score_counts: (log, seed=...)
paperlib.models.self_exciting: null
paperlib.models.self_exciting.MAX_DRAWS: null
paperlib.models.self_exciting.MAX_FAILURES: null
paperlib.models.self_exciting.MAX_PRIOR_SHARE: null
paperlib.models.self_exciting.MAX_PULL: null
paperlib.models.self_exciting.MAX_SIMULATED: null
paperlib.models.self_exciting.MAX_TIED_SHARE: null
paperlib.models.self_exciting.REMEDY: null
paperlib.models.self_exciting.SelfExcitingPosterior: (scale, shape, bug_count, bug_probabilities, diagnostics)
paperlib.models.self_exciting.SelfExcitingPosterior.bug_count: null
paperlib.models.self_exciting.SelfExcitingPosterior.bug_probabilities: null
paperlib.models.self_exciting.SelfExcitingPosterior.diagnostics: null
paperlib.models.self_exciting.SelfExcitingPosterior.scale: null
paperlib.models.self_exciting.SelfExcitingPosterior.shape: null
paperlib.models.self_exciting.sample_self_exciting: (log, draws=..., chains=..., seed=..., scale_prior=..., shape_prior=..., bug_prior=..., *, shared=..., warmup=..., check=...)
paperlib.models.self_exciting.simulate_self_exciting: (scale, shape, bug_probability, end, seed=...)
paperlib.models.self_exciting_exact: null
paperlib.models.self_exciting_exact.BETAS: null
paperlib.models.self_exciting_exact.MAX_CELL_MASS: null
paperlib.models.self_exciting_exact.MAX_EDGE_MASS: null
paperlib.models.self_exciting_exact.MAX_FAILURES: null
paperlib.models.self_exciting_exact.Slip: (value, names=..., *, module=..., qualname=..., type=..., start=..., boundary=...)
paperlib.models.self_exciting_exact.Slip.LAGS_IN_A: null
paperlib.models.self_exciting_exact.Slip.LAGS_IN_C: null
paperlib.models.self_exciting_exact.Slip.NO_WEIGHTS: null
paperlib.models.self_exciting_exact.Slip.POWER_OF_BETA: null
paperlib.models.self_exciting_exact.Summary: (scale, shape, bug_probabilities)
paperlib.models.self_exciting_exact.Summary.bug_probabilities: null
paperlib.models.self_exciting_exact.Summary.scale: null
paperlib.models.self_exciting_exact.Summary.shape: null
paperlib.models.self_exciting_exact.WARMUP: null
paperlib.models.self_exciting_exact.exact_posterior: (log, scale_prior, shape_prior, bug_prior)
paperlib.models.self_exciting_exact.gibbs_chain_means: (log, scale_prior, shape_prior, bug_prior, slips=..., sweeps=..., chains=..., seed=...)
paperlib.models.self_exciting_exact.plain_gibbs: (log, scale_prior, shape_prior, bug_prior, printed, sweeps=..., chains=..., seed=...)
paperlib.models.self_exciting_sweeps: null
paperlib.models.self_exciting_sweeps.BEST_ACCEPTANCE: null
paperlib.models.self_exciting_sweeps.Draws: (scale, shape, bug_count, guilty)
paperlib.models.self_exciting_sweeps.Draws.bug_count: null
paperlib.models.self_exciting_sweeps.Draws.guilty: null
paperlib.models.self_exciting_sweeps.Draws.scale: null
paperlib.models.self_exciting_sweeps.Draws.shape: null
paperlib.models.self_exciting_sweeps.FIRST_SHAPES: null
paperlib.models.self_exciting_sweeps.LARGEST_PRODUCT: null
paperlib.models.self_exciting_sweeps.Pair: null
paperlib.models.self_exciting_sweeps.Priors: (scale, shape, bug, shared)
paperlib.models.self_exciting_sweeps.Priors.bug: null
paperlib.models.self_exciting_sweeps.Priors.scale: null
paperlib.models.self_exciting_sweeps.Priors.shape: null
paperlib.models.self_exciting_sweeps.Priors.shared: null
paperlib.models.self_exciting_sweeps.Rng: null
paperlib.models.self_exciting_sweeps.TUNING_SPEED: null
paperlib.models.self_exciting_sweeps.Times: (lags, log_product, log_end)
paperlib.models.self_exciting_sweeps.Times.lags: null
paperlib.models.self_exciting_sweeps.Times.log_end: null
paperlib.models.self_exciting_sweeps.Times.log_product: null
paperlib.models.self_exciting_sweeps.run_chain: (times, priors, warmup, kept, rng)
paperlib.models.simulate_self_exciting: (scale, shape, bug_probability, end, seed=...)
paperlib.models.trend_test: (log)
paperlib.paths: null
paperlib.paths.PACKAGE: null
paperlib.paths.ROOT: null
paperlib.publish: null
paperlib.publish.audits: null
paperlib.publish.audits.Audit: (seeds, claims, changing=..., faults=..., inputs=...)
paperlib.publish.audits.Audit.changing: null
paperlib.publish.audits.Audit.claims: null
paperlib.publish.audits.Audit.faults: null
paperlib.publish.audits.Audit.inputs: null
paperlib.publish.audits.Audit.moving: (self, published)
paperlib.publish.audits.Audit.path: (chapter, root)
paperlib.publish.audits.Audit.read: (path)
paperlib.publish.audits.Audit.seeds: null
paperlib.publish.audits.Audit.uncaught: null
paperlib.publish.audits.Audit.unproven: (self, published)
paperlib.publish.audits.Fault: (what, claims, test)
paperlib.publish.audits.Fault.claims: null
paperlib.publish.audits.Fault.test: null
paperlib.publish.audits.Fault.what: null
paperlib.publish.audits.Input: (what, verdicts)
paperlib.publish.audits.Input.verdicts: null
paperlib.publish.audits.Input.what: null
paperlib.publish.cells: null
paperlib.publish.cells.Parameter: (name, annotation, value)
paperlib.publish.cells.Parameter.annotation: null
paperlib.publish.cells.Parameter.name: null
paperlib.publish.cells.Parameter.value: null
paperlib.publish.cells.code_cells: (notebook)
paperlib.publish.cells.markdown: (text, *tagged)
paperlib.publish.cells.parameters: (notebook, tag=...)
paperlib.publish.cells.prose: (notebook)
paperlib.publish.cells.tags: (cell)
paperlib.publish.cells.text_of: (cell)
paperlib.publish.chapter: null
paperlib.publish.chapter.Chapter: (name, any_log=...)
paperlib.publish.chapter.Chapter.claims: (self, ours, errors=...)
paperlib.publish.chapter.Chapter.diagram: (self, id, figure, title, caption, alt)
paperlib.publish.chapter.Chapter.listing: (self, id, function, title, caption)
paperlib.publish.chapter.Chapter.load: (self, source)
paperlib.publish.chapter.Chapter.plot: (self, id, figure, title, caption, alt, digits=..., lead=...)
paperlib.publish.chapter.Chapter.printed: (self, id)
paperlib.publish.chapter.Chapter.save: (self, name, text)
paperlib.publish.chapter.Chapter.say: (self, spec=..., **values)
paperlib.publish.chapter.Chapter.summary: (self, text, /, **values)
paperlib.publish.chapter.Chapter.table: (self, id, frame, title, caption, formats=...)
paperlib.publish.chapter.Chapter.tell: (self, text, /, **values)
paperlib.publish.chapter.Chapter.warn: (self, text)
paperlib.publish.claims: null
paperlib.publish.claims.Claim: (id, paper, place, says, reason, expect, exhibit=..., printed=..., at_least=..., at_most=..., digits=..., finding=..., kind=..., passes=..., otherwise=..., differs_above=..., differs_below=..., same_as=..., matters=...)
paperlib.publish.claims.Claim.at_least: null
paperlib.publish.claims.Claim.at_most: null
paperlib.publish.claims.Claim.differs_above: null
paperlib.publish.claims.Claim.differs_below: null
paperlib.publish.claims.Claim.digits: null
paperlib.publish.claims.Claim.exhibit: null
paperlib.publish.claims.Claim.expect: null
paperlib.publish.claims.Claim.finding: null
paperlib.publish.claims.Claim.id: null
paperlib.publish.claims.Claim.judge: (self, ours, error=...)
paperlib.publish.claims.Claim.kind: null
paperlib.publish.claims.Claim.matters: null
paperlib.publish.claims.Claim.otherwise: null
paperlib.publish.claims.Claim.paper: null
paperlib.publish.claims.Claim.passes: null
paperlib.publish.claims.Claim.place: null
paperlib.publish.claims.Claim.printed: null
paperlib.publish.claims.Claim.reason: null
paperlib.publish.claims.Claim.same_as: null
paperlib.publish.claims.Claim.says: null
paperlib.publish.claims.Claim.testable: null
paperlib.publish.claims.Claim.undecided: (self)
paperlib.publish.claims.KINDS: null
paperlib.publish.claims.MATTERS: null
paperlib.publish.claims.VERDICTS: null
paperlib.publish.contents: null
paperlib.publish.contents.Notebook: (folder, name)
paperlib.publish.contents.Notebook.document: null
paperlib.publish.contents.Notebook.folder: null
paperlib.publish.contents.Notebook.name: null
paperlib.publish.contents.Notebook.page: null
paperlib.publish.contents.Notebook.path: (self, suffix=..., root=...)
paperlib.publish.contents.Notebook.slug: null
paperlib.publish.contents.Notebook.takes_any_log: null
paperlib.publish.contents.all_notebooks: (root=...)
paperlib.publish.contents.chapters: (root=...)
paperlib.publish.contents.check_listed: (root=...)
paperlib.publish.contents.documents: (root=...)
paperlib.publish.contents.notebooks_of: (chapter, root=...)
paperlib.publish.contents.opening_page: (chapter, root=...)
paperlib.publish.contents.page_notebooks: (root=...)
paperlib.publish.contents.read_yaml: (path)
paperlib.publish.diagrams: null
paperlib.publish.diagrams.Sheet: (width, height)
paperlib.publish.diagrams.Sheet.arrow: (self, start, end, words=..., bend=..., along=...)
paperlib.publish.diagrams.Sheet.frame: (self, left, bottom, right, top, title)
paperlib.publish.diagrams.Sheet.node: (self, x, y, words, shape=..., fill=...)
paperlib.publish.diagrams.Sheet.text: (self, x, y, words, **style)
paperlib.publish.extension: null
paperlib.publish.extension.setup: (app)
paperlib.publish.folders: null
paperlib.publish.folders.SEAL: null
paperlib.publish.folders.changing: (folder, key)
paperlib.publish.folders.check_site: (target)
paperlib.publish.folders.checkout: null
paperlib.publish.folders.checkout.write_notebook: (path, notebook)
paperlib.publish.folders.checkout.write_over: (path, content)
paperlib.publish.folders.checksum: (path)
paperlib.publish.folders.checksums: (folder, pattern=...)
paperlib.publish.folders.clean: (out)
paperlib.publish.folders.discard: (folder)
paperlib.publish.folders.install_run: (new, target, scratch)
paperlib.publish.folders.install_site: (new, target, scratch)
paperlib.publish.folders.is_whole: (folder, key=...)
paperlib.publish.folders.key_of: (*inputs)
paperlib.publish.folders.read_seal: (folder)
paperlib.publish.folders.scratch: null
paperlib.publish.folders.scratch.REPLACED: null
paperlib.publish.folders.scratch.workspace: (out)
paperlib.publish.folders.scratch.writing_to: (place)
paperlib.publish.folders.seal: (folder, key=...)
paperlib.publish.folders.seals: null
paperlib.publish.folders.seals.FORMAT: null
paperlib.publish.folders.seals.SEAL: null
paperlib.publish.folders.seals.Seal: (key=..., files=..., folders=..., pending=...)
paperlib.publish.folders.seals.Seal.files: null
paperlib.publish.folders.seals.Seal.folders: null
paperlib.publish.folders.seals.Seal.key: null
paperlib.publish.folders.seals.Seal.of: (folder, key=...)
paperlib.publish.folders.seals.Seal.pending: null
paperlib.publish.folders.seals.Seal.unchanged: (self, folder)
paperlib.publish.folders.seals.Seal.write: (self, path)
paperlib.publish.folders.seals.checksum: (path)
paperlib.publish.folders.seals.checksum_in: (folder, name)
paperlib.publish.folders.seals.checksums: (folder, pattern=...)
paperlib.publish.folders.seals.entries: (folder)
paperlib.publish.folders.seals.is_behind_a_link: (folder, name)
paperlib.publish.folders.seals.is_plain_file: (path)
paperlib.publish.folders.seals.is_plain_folder: (path)
paperlib.publish.folders.seals.is_whole: (folder, key=...)
paperlib.publish.folders.seals.key_of: (*inputs)
paperlib.publish.folders.seals.numbered: (path)
paperlib.publish.folders.seals.parents: (name)
paperlib.publish.folders.seals.place_aside: (path)
paperlib.publish.folders.seals.read_seal: (folder)
paperlib.publish.folders.seals.remove: (folder, files, folders)
paperlib.publish.folders.seals.seal: (folder, key=...)
paperlib.publish.folders.sites: null
paperlib.publish.folders.sites.check_site: (target)
paperlib.publish.folders.sites.install_site: (new, target, scratch)
paperlib.publish.folders.whole: null
paperlib.publish.folders.whole.changing: (folder, key)
paperlib.publish.folders.whole.clean: (out)
paperlib.publish.folders.whole.discard: (folder)
paperlib.publish.folders.whole.install_run: (new, target, scratch)
paperlib.publish.folders.workspace: (out)
paperlib.publish.folders.write_notebook: (path, notebook)
paperlib.publish.folders.write_over: (path, content)
paperlib.publish.markup: null
paperlib.publish.markup.render: (template, **values)
paperlib.publish.plots: null
paperlib.publish.plots.BLUE: null
paperlib.publish.plots.GREEN: null
paperlib.publish.plots.GREY: null
paperlib.publish.plots.INK: null
paperlib.publish.plots.ORANGE: null
paperlib.publish.plots.PURPLE: null
paperlib.publish.plots.RED: null
paperlib.publish.plots.STYLES: null
paperlib.publish.plots.band: (ax, x, low, high, label, color=...)
paperlib.publish.plots.cumulative: (ax, times, end, first=..., start=..., **style)
paperlib.publish.plots.density: (ax, draws, label, span=...)
paperlib.publish.plots.figure: (x, y, rows=..., columns=..., size=..., **options)
paperlib.publish.plots.finish: (fig)
paperlib.publish.plots.intervals: (ax, at, low, middle, high, label, across=...)
paperlib.publish.plots.observed: (ax, log)
paperlib.publish.plots.path_in_band: (log, path, times, quantiles)
paperlib.publish.plots.use_style: ()
paperlib.publish.published: null
paperlib.publish.published.Erratum: (place, note, see)
paperlib.publish.published.Erratum.note: null
paperlib.publish.published.Erratum.place: null
paperlib.publish.published.Erratum.see: null
paperlib.publish.published.Published: (chapter, root=...)
paperlib.publish.published.Published.id: (self, name)
paperlib.publish.published.Published.label_of: (self, id)
paperlib.publish.published.Published.missing: (self, claims, exhibits)
paperlib.publish.published.Published.number: (self, id)
paperlib.publish.published.Published.tested_sentences: null
paperlib.publish.published.Published.unexpected: (self, claims)
paperlib.publish.quotes: null
paperlib.publish.quotes.fill: (text, book)
paperlib.publish.quotes.is_sample: (found)
paperlib.publish.quotes.pages: (root=...)
paperlib.publish.records: null
paperlib.publish.records.Caution: (text)
paperlib.publish.records.Caution.text: null
paperlib.publish.records.Exhibit: (id, paper, title, kind, caption, number=..., label=..., page=..., lead=..., alt=..., width=..., rows=..., code=...)
paperlib.publish.records.Exhibit.alt: null
paperlib.publish.records.Exhibit.caption: null
paperlib.publish.records.Exhibit.code: null
paperlib.publish.records.Exhibit.heading: null
paperlib.publish.records.Exhibit.id: null
paperlib.publish.records.Exhibit.kind: null
paperlib.publish.records.Exhibit.label: null
paperlib.publish.records.Exhibit.lead: null
paperlib.publish.records.Exhibit.number: null
paperlib.publish.records.Exhibit.page: null
paperlib.publish.records.Exhibit.paper: null
paperlib.publish.records.Exhibit.rows: null
paperlib.publish.records.Exhibit.title: null
paperlib.publish.records.Exhibit.width: null
paperlib.publish.records.Json: null
paperlib.publish.records.Judgement: (id, paper, exhibit, published, ours, tolerance, verdict, place, says, printed, shown, test, reason, finding=..., kind=..., same_as=..., page=...)
paperlib.publish.records.Judgement.exhibit: null
paperlib.publish.records.Judgement.finding: null
paperlib.publish.records.Judgement.id: null
paperlib.publish.records.Judgement.kind: null
paperlib.publish.records.Judgement.ours: null
paperlib.publish.records.Judgement.page: null
paperlib.publish.records.Judgement.paper: null
paperlib.publish.records.Judgement.place: null
paperlib.publish.records.Judgement.printed: null
paperlib.publish.records.Judgement.published: null
paperlib.publish.records.Judgement.reason: null
paperlib.publish.records.Judgement.same_as: null
paperlib.publish.records.Judgement.says: null
paperlib.publish.records.Judgement.shown: null
paperlib.publish.records.Judgement.test: null
paperlib.publish.records.Judgement.tolerance: null
paperlib.publish.records.Judgement.verdict: null
paperlib.publish.records.KEY: null
paperlib.publish.records.LogUsed: (source, sha256, name, failures, end, unit, step, ties, notes)
paperlib.publish.records.LogUsed.end: null
paperlib.publish.records.LogUsed.failures: null
paperlib.publish.records.LogUsed.name: null
paperlib.publish.records.LogUsed.notes: null
paperlib.publish.records.LogUsed.sha256: null
paperlib.publish.records.LogUsed.source: null
paperlib.publish.records.LogUsed.step: null
paperlib.publish.records.LogUsed.ties: null
paperlib.publish.records.LogUsed.unit: null
paperlib.publish.records.Passage: (values=..., lead=...)
paperlib.publish.records.Passage.lead: null
paperlib.publish.records.Passage.values: null
paperlib.publish.records.R: null
paperlib.publish.records.Record: null
paperlib.publish.records.as_metadata: (records)
paperlib.publish.records.in_notebook: (notebook, kind)
paperlib.publish.records.in_output: (output, kind)
paperlib.publish.records.is_ours: (output)
paperlib.publish.records.outputs: (notebook)
paperlib.publish.results: null
paperlib.publish.results.Findings: (notebook, exhibits, claims, logs, passages, warnings, parameters)
paperlib.publish.results.Findings.claims: null
paperlib.publish.results.Findings.exhibits: null
paperlib.publish.results.Findings.logs: null
paperlib.publish.results.Findings.notebook: null
paperlib.publish.results.Findings.of: (notebook, executed)
paperlib.publish.results.Findings.parameters: null
paperlib.publish.results.Findings.passages: null
paperlib.publish.results.Findings.warnings: null
paperlib.publish.results.Results: (published, findings)
paperlib.publish.results.Results.check: (self, verdicts=...)
paperlib.publish.results.Results.claims: null
paperlib.publish.results.Results.exhibits: null
paperlib.publish.results.Results.exhibits_of: (self, notebook)
paperlib.publish.results.Results.findings: null
paperlib.publish.results.Results.of: (chapter, executed, root=...)
paperlib.publish.results.Results.page_of: (self, id)
paperlib.publish.results.Results.problems: (self, verdicts=...)
paperlib.publish.results.Results.published: null
paperlib.publish.results.Results.value: (self, name)
paperlib.publish.results.Results.warnings: null
paperlib.publish.results.read_stored: (notebook, root=...)
paperlib.publish.results.stored: (root=...)
paperlib.publish.results.stored_chapter: (chapter, root=...)
paperlib.publish.running: null
paperlib.publish.running.cache: null
paperlib.publish.running.cache.Executed: (content, folder, seconds)
paperlib.publish.running.cache.Executed.content: null
paperlib.publish.running.cache.Executed.folder: null
paperlib.publish.running.cache.Executed.seconds: null
paperlib.publish.running.cache.executed: (wanted, cache, scratch)
paperlib.publish.running.cache.library_checksums: ()
paperlib.publish.running.execute: null
paperlib.publish.running.execute.Job: (notebook, content, folder, parameters=..., is_rerun=..., export=...)
paperlib.publish.running.execute.Job.content: null
paperlib.publish.running.execute.Job.export: null
paperlib.publish.running.execute.Job.folder: null
paperlib.publish.running.execute.Job.is_rerun: null
paperlib.publish.running.execute.Job.notebook: null
paperlib.publish.running.execute.Job.parameters: null
paperlib.publish.running.execute.execute: (job, on_cell)
paperlib.publish.running.execute.execute_all: (jobs, finished, meanwhile=...)
paperlib.publish.running.execute.joined: (outputs)
paperlib.publish.running.notebooks: null
paperlib.publish.running.notebooks.LANGUAGE: null
paperlib.publish.running.notebooks.Log: (*args, **kwargs)
paperlib.publish.running.notebooks.Log.name: null
paperlib.publish.running.notebooks.drop: (content, tag)
paperlib.publish.running.notebooks.source: (notebook)
paperlib.publish.running.notebooks.suit_to: (content, log)
paperlib.publish.running.notebooks.tidy: (cell)
paperlib.publish.running.parameters: null
paperlib.publish.running.parameters.is_sampling: (name)
paperlib.publish.running.parameters.parse: (declared, pairs)
paperlib.publish.running.portable: null
paperlib.publish.running.portable.copy: (content, beside)
paperlib.publish.running.refresh: null
paperlib.publish.running.refresh.refresh: (names)
paperlib.publish.running.rerun: null
paperlib.publish.running.rerun.Executed: null
paperlib.publish.running.rerun.LOG: null
paperlib.publish.running.rerun.run: (chapter, out, data=..., pairs=..., **reading)
paperlib.publish.showing: null
paperlib.publish.showing.charts: null
paperlib.publish.showing.charts.barraza: null
paperlib.publish.showing.charts.barraza.Start: (times, median, path)
paperlib.publish.showing.charts.barraza.Start.median: null
paperlib.publish.showing.charts.barraza.Start.path: null
paperlib.publish.showing.charts.barraza.Start.times: null
paperlib.publish.showing.charts.barraza.adjusted_counts: (lines, good_turing)
paperlib.publish.showing.charts.barraza.mixing_density: (x, density, top=...)
paperlib.publish.showing.charts.barraza.rates: (log, times, expected, periods=...)
paperlib.publish.showing.charts.barraza.starts: (log, variants)
paperlib.publish.showing.charts.barraza.waits: (log, times, estimates)
paperlib.publish.showing.charts.brazenas: null
paperlib.publish.showing.charts.brazenas.Moments: (*args, **kwargs)
paperlib.publish.showing.charts.brazenas.Moments.mean: (self)
paperlib.publish.showing.charts.brazenas.Moments.std: (self)
paperlib.publish.showing.charts.brazenas.Release: (*args, **kwargs)
paperlib.publish.showing.charts.brazenas.Release.date: null
paperlib.publish.showing.charts.brazenas.Release.mean: null
paperlib.publish.showing.charts.brazenas.counts: (times, chances, what, unit, split=...)
paperlib.publish.showing.charts.brazenas.fit_and_residual: (x, given, fits, unit, what=...)
paperlib.publish.showing.charts.brazenas.release_table: (releases)
paperlib.publish.showing.charts.brazenas.show_flow: (chapter)
paperlib.publish.showing.charts.brazenas.show_moments: (chapter, id, task, unit, given, grid, fitted)
paperlib.publish.showing.charts.brazenas.show_phases: (chapter)
paperlib.publish.showing.charts.brazenas.show_queue: (chapter)
paperlib.publish.showing.charts.brazenas.time_format: (times)
paperlib.publish.showing.charts.comparison: null
paperlib.publish.showing.charts.comparison.MOST_STEPS: null
paperlib.publish.showing.charts.comparison.fan: (log, times, quantiles, level)
paperlib.publish.showing.charts.comparison.history: (ax, log, label=...)
paperlib.publish.showing.charts.comparison.track_record: (log, panels, level)
paperlib.publish.showing.charts.comparison.use_calendar: (ax, log, until)
paperlib.publish.showing.charts.ruggeri: null
paperlib.publish.showing.charts.ruggeri.BINS: null
paperlib.publish.showing.charts.ruggeri.BUG_COUNT_FORMATS: null
paperlib.publish.showing.charts.ruggeri.LEAST_CHANGE: null
paperlib.publish.showing.charts.ruggeri.MANY_POINTS: null
paperlib.publish.showing.charts.ruggeri.MAX_GRID: null
paperlib.publish.showing.charts.ruggeri.SENSITIVITY_FORMATS: null
paperlib.publish.showing.charts.ruggeri.SUMMARY_FORMATS: null
paperlib.publish.showing.charts.ruggeri.bug_count_row: (shape, bug_count, chances, converged)
paperlib.publish.showing.charts.ruggeri.forecast: (log, gaps, density, median)
paperlib.publish.showing.charts.ruggeri.new_bugs: (chances, prior)
paperlib.publish.showing.charts.ruggeri.per: (log)
paperlib.publish.showing.charts.ruggeri.rates: (log, draws)
paperlib.publish.showing.charts.ruggeri.sensitivity_row: (rates, moves, change, rhat)
paperlib.publish.showing.charts.ruggeri.states: (log, chances, which)
paperlib.publish.showing.charts.ruggeri.summary_table: (draws, errors, rhat, ess)
paperlib.publish.showing.charts.ruggeri.transitions: (draws)
paperlib.publish.showing.figures: null
paperlib.publish.showing.figures.Series: (panel, name, points)
paperlib.publish.showing.figures.Series.name: null
paperlib.publish.showing.figures.Series.panel: null
paperlib.publish.showing.figures.Series.points: null
paperlib.publish.showing.figures.as_rows: (drawn)
paperlib.publish.showing.figures.digest: (drawn, digits)
paperlib.publish.showing.figures.for_print: (figure)
paperlib.publish.showing.figures.for_screen: (figure)
paperlib.publish.showing.figures.numbers_drawn: (figure)
paperlib.publish.showing.font: null
paperlib.publish.showing.font.families: ()
paperlib.publish.showing.outputs: null
paperlib.publish.showing.outputs.PIXELS_AN_INCH: null
paperlib.publish.showing.outputs.catch_warnings: ()
paperlib.publish.showing.outputs.claims: (judged)
paperlib.publish.showing.outputs.listing: (exhibit)
paperlib.publish.showing.outputs.log: (record, description)
paperlib.publish.showing.outputs.passage: (record, text)
paperlib.publish.showing.outputs.picture: (exhibit, png, digest)
paperlib.publish.showing.outputs.table: (exhibit)
paperlib.publish.showing.outputs.warning: (text)
paperlib.publish.showing.tables: null
paperlib.publish.showing.tables.Rows: null
paperlib.publish.showing.tables.formatted: (frame, formats)
paperlib.publish.showing.tables.latex_text: (text)
paperlib.publish.showing.tables.to_csv: (rows)
paperlib.publish.showing.tables.to_html: (rows)
paperlib.publish.showing.tables.to_latex: (rows)
paperlib.publish.site: null
paperlib.publish.site.bibliography: null
paperlib.publish.site.bibliography.NO_DATE: null
paperlib.publish.site.bibliography.Name: (family, given=..., particle=..., suffix=...)
paperlib.publish.site.bibliography.Name.family: null
paperlib.publish.site.bibliography.Name.given: null
paperlib.publish.site.bibliography.Name.inverted: null
paperlib.publish.site.bibliography.Name.of: (person)
paperlib.publish.site.bibliography.Name.particle: null
paperlib.publish.site.bibliography.Name.person: (self)
paperlib.publish.site.bibliography.Name.suffix: null
paperlib.publish.site.bibliography.VERBATIM: null
paperlib.publish.site.bibliography.listed: (names)
paperlib.publish.site.bibliography.references: (root)
paperlib.publish.site.bibliography.to_bibtex: (entries)
paperlib.publish.site.bibliography.to_latex: (text)
paperlib.publish.site.bibliography.to_text: (latex)
paperlib.publish.site.book_pages: null
paperlib.publish.site.book_pages.BookPages: (root)
paperlib.publish.site.book_pages.BookPages.book: null
paperlib.publish.site.book_pages.BookPages.source: (self, document, text)
paperlib.publish.site.build: null
paperlib.publish.site.build.build: (out, fresh=..., print_pdf=...)
paperlib.publish.site.citations: null
paperlib.publish.site.citations.BOOK: null
paperlib.publish.site.citations.Citation: (exhibit, reference, root=..., rerun=...)
paperlib.publish.site.citations.Citation.bibtex: (self)
paperlib.publish.site.citations.Citation.csl: (self)
paperlib.publish.site.citations.Citation.text: (self)
paperlib.publish.site.citations.EVERYTHING: null
paperlib.publish.site.citations.FORMATS: null
paperlib.publish.site.citations.LETTERS: null
paperlib.publish.site.citations.Ours: (id, title, book, url, remark=...)
paperlib.publish.site.citations.Ours.book: null
paperlib.publish.site.citations.Ours.csl: (self)
paperlib.publish.site.citations.Ours.entry: null
paperlib.publish.site.citations.Ours.id: null
paperlib.publish.site.citations.Ours.remark: null
paperlib.publish.site.citations.Ours.text: (self)
paperlib.publish.site.citations.Ours.title: null
paperlib.publish.site.citations.Ours.url: null
paperlib.publish.site.citations.Paper: (id, entry)
paperlib.publish.site.citations.Paper.csl: (self)
paperlib.publish.site.citations.Paper.entry: null
paperlib.publish.site.citations.Paper.id: null
paperlib.publish.site.citations.Paper.named: (key, root)
paperlib.publish.site.citations.Paper.text: (self)
paperlib.publish.site.citations.Work: null
paperlib.publish.site.citations.cite: (id, format=...)
paperlib.publish.site.citations.everything: (results, format=..., root=...)
paperlib.publish.site.expand: null
paperlib.publish.site.expand.Expander: (page, to_cite)
paperlib.publish.site.expand.Expander.cells: (self, cells)
paperlib.publish.site.expand.Expander.output: (self, output)
paperlib.publish.site.expand.Expander.page: null
paperlib.publish.site.expand.Expander.to_cite: null
paperlib.publish.site.expand.is_lead: (output)
paperlib.publish.site.expand.stored_picture: (output)
paperlib.publish.site.expand.with_cells: (notebook, cells)
paperlib.publish.site.explore: null
paperlib.publish.site.explore.setup: (app)
paperlib.publish.site.generated: null
paperlib.publish.site.generated.MARKER: null
paperlib.publish.site.generated.PARTS: null
paperlib.publish.site.generated.audit: (page)
paperlib.publish.site.generated.counted: (page)
paperlib.publish.site.generated.data: (page)
paperlib.publish.site.generated.discrepancies: (page)
paperlib.publish.site.generated.errata: (page, chapter)
paperlib.publish.site.generated.exhibits: (page)
paperlib.publish.site.generated.fill: (text, page)
paperlib.publish.site.generated.gallery: (page, chapter)
paperlib.publish.site.generated.inputs: (page, chapter)
paperlib.publish.site.generated.inputs_of: (page, findings)
paperlib.publish.site.generated.kinds: (page)
paperlib.publish.site.generated.raw: (html)
paperlib.publish.site.generated.runs: (page)
paperlib.publish.site.generated.scorecard: (page, chapter)
paperlib.publish.site.generated.show: (page, id)
paperlib.publish.site.generated.summary: (page)
paperlib.publish.site.generated.tally: (page, chapter)
paperlib.publish.site.icons: null
paperlib.publish.site.icons.cut_font: (site)
paperlib.publish.site.launch: null
paperlib.publish.site.launch.Repository: (url, ref)
paperlib.publish.site.launch.Repository.binder: (self, path)
paperlib.publish.site.launch.Repository.colab: (self, path)
paperlib.publish.site.launch.Repository.ref: null
paperlib.publish.site.launch.Repository.requirement: null
paperlib.publish.site.launch.Repository.source: (self, path)
paperlib.publish.site.launch.Repository.url: null
paperlib.publish.site.launch.SETUP: null
paperlib.publish.site.launch.add_setup: (content)
paperlib.publish.site.launch.repository: (root=...)
paperlib.publish.site.launch.setup: (app)
paperlib.publish.site.metadata: null
paperlib.publish.site.metadata.Author: (name, is_person, orcid=..., affiliation=...)
paperlib.publish.site.metadata.Author.affiliation: null
paperlib.publish.site.metadata.Author.is_person: null
paperlib.publish.site.metadata.Author.name: null
paperlib.publish.site.metadata.Author.orcid: null
paperlib.publish.site.metadata.Book: (title, authors, released, abstract, keywords, licenses, doi, url, repository)
paperlib.publish.site.metadata.Book.abstract: null
paperlib.publish.site.metadata.Book.authors: null
paperlib.publish.site.metadata.Book.doi: null
paperlib.publish.site.metadata.Book.doi_url: null
paperlib.publish.site.metadata.Book.keywords: null
paperlib.publish.site.metadata.Book.licenses: null
paperlib.publish.site.metadata.Book.released: null
paperlib.publish.site.metadata.Book.repository: null
paperlib.publish.site.metadata.Book.title: null
paperlib.publish.site.metadata.Book.url: null
paperlib.publish.site.metadata.Book.year: null
paperlib.publish.site.metadata.book: (root=...)
paperlib.publish.site.metadata.site_url: ()
paperlib.publish.site.metadata.web_address: (text, origin)
paperlib.publish.site.page_tags: null
paperlib.publish.site.page_tags.setup: (app)
paperlib.publish.site.pages: null
paperlib.publish.site.pages.DOWNLOADS: null
paperlib.publish.site.pages.Page: (book, root, up, picture, downloads=..., report=..., rerun=...)
paperlib.publish.site.pages.Page.book: null
paperlib.publish.site.pages.Page.claims: (self, claims)
paperlib.publish.site.pages.Page.code: (self, source)
paperlib.publish.site.pages.Page.downloads: null
paperlib.publish.site.pages.Page.example: (self, exhibit, picture)
paperlib.publish.site.pages.Page.exhibit: (self, exhibit)
paperlib.publish.site.pages.Page.link: (self, record)
paperlib.publish.site.pages.Page.link_to: (self, page, id)
paperlib.publish.site.pages.Page.opening: (self, chapter)
paperlib.publish.site.pages.Page.picture: null
paperlib.publish.site.pages.Page.render: (self, template, **values)
paperlib.publish.site.pages.Page.report: null
paperlib.publish.site.pages.Page.rerun: null
paperlib.publish.site.pages.Page.root: null
paperlib.publish.site.pages.Page.table: (self, rows)
paperlib.publish.site.pages.Page.up: null
paperlib.publish.site.pdf: null
paperlib.publish.site.pdf.NAME: null
paperlib.publish.site.pdf.PATIENCE: null
paperlib.publish.site.pdf.find_browser: ()
paperlib.publish.site.pdf.print_book: (browser, stage, html, scratch)
paperlib.publish.site.pdf.print_page: (browser, page, to, scratch)
paperlib.publish.site.provenance: null
paperlib.publish.site.provenance.commit: ()
paperlib.publish.site.provenance.describe: (folder, published, findings, exhibits, rerun=...)
paperlib.publish.site.provenance.installed: ()
paperlib.publish.site.provenance.versions: ()
paperlib.publish.site.provenance.write_json: (path, content)
paperlib.publish.site.render: null
paperlib.publish.site.render.render: (files, home, key)
paperlib.publish.site.render.sphinx: (stage, out, builder=..., **settings)
paperlib.publish.site.render.without_theme: (stage, out, settings)
paperlib.publish.site.report: null
paperlib.publish.site.report.of_any_log: (results, content, folder, scratch)
paperlib.publish.site.report.of_chapter: (results, executed, given, folder, scratch)
paperlib.publish.site.report.prepare: ()
paperlib.publish.site.scores: null
paperlib.publish.site.scores.Discrepancy: (paper, claim, repeats, matters)
paperlib.publish.site.scores.Discrepancy.claim: null
paperlib.publish.site.scores.Discrepancy.matters: null
paperlib.publish.site.scores.Discrepancy.paper: null
paperlib.publish.site.scores.Discrepancy.repeats: null
paperlib.publish.site.scores.ExhibitVerdict: (exhibit, verdict, claims, note)
paperlib.publish.site.scores.ExhibitVerdict.claims: null
paperlib.publish.site.scores.ExhibitVerdict.exhibit: null
paperlib.publish.site.scores.ExhibitVerdict.note: null
paperlib.publish.site.scores.ExhibitVerdict.verdict: null
paperlib.publish.site.scores.discrepancies: (results)
paperlib.publish.site.scores.exhibit_tally: (results)
paperlib.publish.site.scores.exhibit_verdicts: (results)
paperlib.publish.site.scores.ranked: (book)
paperlib.publish.site.scores.tally: (claims)
paperlib.publish.site.scores.tally_by_kind: (claims)
paperlib.publish.site.scores.tally_of_part: (claims)
paperlib.publish.site.standalone: null
paperlib.publish.site.standalone.standalone: (page, pages, content, for_print=...)
paperlib.publish.site.styles: null
paperlib.publish.site.styles.THEME: null
paperlib.publish.site.styles.drop_unused: (site)
paperlib.publish.site.styles.without_unused: (sheet, used)
paperlib.publish.site.theme: null
paperlib.publish.site.theme.mathjax: ()
paperlib.publish.site.theme.setup: (app)
paperlib.publish.wording: null
paperlib.publish.wording.as_markdown: (text)
paperlib.publish.wording.fill: (template, values, escape=...)
paperlib.publish.wording.formatted: (value, spec=...)
paperlib.publish.wording.number: (value, digits=...)
paperlib.read: (path, *, column=..., kind=..., sheet=..., unit=..., day_first=..., decimal=..., start=..., end=..., all_rows=..., time_column=..., time_kind=..., where=..., end_row=..., lines=..., delimiter=..., quotes=..., encoding=..., date_format=..., file_unit=..., blocks=..., across=..., visible_rows=..., sort=...)
