"""`make bench`: measure all the benchmarks or the chosen ones, and print their tables."""

import argparse
import sys
import tempfile
import traceback
from pathlib import Path

import tables
from builds import Commands
from rows import OVER, benchmarks


def arguments(known):
    parser = argparse.ArgumentParser(description=__doc__)
    choices = f"any of {', '.join(known)}; or the start of names, such as read or grow"
    parser.add_argument("names", nargs="*", metavar="NAME", help=choices)
    parser.add_argument("--record", action="store_true", help="write the rows into the book")
    given = parser.parse_args()
    for start in given.names:
        if not any(name.startswith(start) for name in known):
            parser.error(f"unknown benchmark {start!r}; choose {choices}")
    return given


def measure(chosen):
    """Print each row as it comes. Returns the rows by table, and the benchmarks that failed."""
    rows = {}
    failed = []
    for benchmark in chosen:
        if benchmark.table not in rows:
            rows[benchmark.table] = []
            print("", *benchmark.table.head(), sep="\n")
        try:
            for row in benchmark.rows():
                print(tables.line(row), flush=True)
                rows[benchmark.table].append(row)
        except Exception:  # one failure should not cost the minutes that the others took
            traceback.print_exc()
            failed.append(benchmark.name)
    return rows, failed


def main(scratch):
    known = benchmarks(Commands(scratch))
    given = arguments([benchmark.name for benchmark in known])
    starts = tuple(given.names or [""])
    print(tables.machine())
    rows, failed = measure([each for each in known if each.name.startswith(starts)])
    if given.record:
        for table, measured in rows.items():
            if measured:
                table.record(measured, keep_others=bool(given.names or failed))
    if failed:
        sys.exit(f"These failed, and have no new figures: {', '.join(failed)}")
    if over := [row[0] for measured in rows.values() for row in measured if OVER in "".join(row)]:
        sys.exit(f"These are slower than their limits: {'; '.join(over)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
