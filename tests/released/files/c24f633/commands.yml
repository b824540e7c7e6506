build: [--out, --fresh, --pdf]
run: [--data, --out, --column, --kind, --time-column, --time-kind, --where, --all-rows, --id-column, --end-row,
  --sort, --lines, --sheet, --visible-rows, --blocks, --across, --delimiter, --quotes, --encoding, --decimal,
  --day-first, --month-first, --date-format, --unit, --file-unit, --start, --end]
data: [--json, --column, --kind, --time-column, --time-kind, --where, --all-rows, --id-column, --end-row,
  --sort, --lines, --sheet, --visible-rows, --blocks, --across, --delimiter, --quotes, --encoding, --decimal,
  --day-first, --month-first, --date-format, --unit, --file-unit, --start, --end]
outlook: [--period, --target-rate, --level, --seed, --json, --column, --kind, --time-column, --time-kind,
  --where, --all-rows, --id-column, --end-row, --sort, --lines, --sheet, --visible-rows, --blocks, --across,
  --delimiter, --quotes, --encoding, --decimal, --day-first, --month-first, --date-format, --unit, --file-unit,
  --start, --end]
claims: [--json]
cite: [--format, --all]
refresh: []
