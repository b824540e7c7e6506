build: [--out, --fresh, --pdf]
run: [--data, --out, --column, --kind, --sheet, --unit, --day-first, --month-first, --decimal, --start,
  --end, --all-rows]
data: [--json, --column, --kind, --sheet, --unit, --day-first, --month-first, --decimal, --start, --end,
  --all-rows]
claims: [--json]
cite: [--format]
refresh: []
