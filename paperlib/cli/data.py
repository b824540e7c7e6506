"""`paperlib data`."""

import json
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument

from paperlib.cli.options import Json, reads_a_log

if TYPE_CHECKING:
    from paperlib.failures import FailureLog

WIDTH = 60
HEIGHT = 8
_BARS = " ▁▂▃▄▅▆▇█"


def text_plot(log: "FailureLog") -> list[str]:
    """Cumulative failures from time 0 to the end. Reliability growth makes the curve concave."""
    times = [log.end * step / WIDTH for step in range(1, WIDTH)] + [log.end]
    eighths = [-(-8 * HEIGHT * int(count) // len(log)) for count in log.count(times)]
    top = f"{len(log):,}"
    lines = []
    for level in reversed(range(HEIGHT)):
        bars = "".join(_BARS[min(max(height - 8 * level, 0), 8)] for height in eighths)
        axis = f"{top} ┤" if level == HEIGHT - 1 else f"{'':{len(top)}} │"
        lines.append((axis + bars).rstrip())
    first = log.day(0)
    last = log.day(log.end)
    left = str(first) if first else "0"
    right = str(last) if last else f"{log.end:,.6g} {log.unit}"
    lines.append(f"{'0':>{len(top)}} └{'─' * WIDTH}")
    lines.append(f"{'':{len(top) + 2}}{left} {right:>{WIDTH - len(left) - 1}}")
    return lines


def _list_bundled(as_json: bool) -> None:
    from paperlib.failures import catalogue, counted_catalogue, load

    logs = {name: load(name) for name in catalogue() | counted_catalogue()}
    if as_json:
        print(json.dumps([log.to_dict() | {"name": name} for name, log in logs.items()]))
        return
    names = max(map(len, logs))
    labels = max(len(log.name) for log in logs.values())
    for name, log in logs.items():
        size = f"{len(log):4} failures in {log.end:10,.0f} {log.unit}"
        counted = "" if log.periods is None else f", grouped in {len(log.periods):,} periods"
        print(f"{name:{names}} {log.name:{labels}} {size}{counted}")


def _describe(log: "FailureLog") -> None:
    from paperlib.failures.log import WARNING

    print(f"{log.name}: {len(log):,} failures in {log.end:,.10g} {log.unit}")
    if log.periods is None:
        print("first times between failures:", ", ".join(f"{gap:.6g}" for gap in log.gaps[:10]))
        print(f"last failure at {log.times[-1]:,.10g}, then {log.quiet:,.10g} of failure-free time")
    else:
        counts = ", ".join(map(str, log.periods.counts[:10]))
        print(f"first counts of {len(log.periods):,} periods: {counts}")
        print("these periods end at:", ", ".join(f"{end:.6g}" for end in log.periods.ends[:10]))
    print("", "cumulative failures", *text_plot(log), "", sep="\n")
    for note in log.notes:
        if not note.startswith(WARNING):
            print(f"note: {note}")


@reads_a_log
def data(
    source: Annotated[str | None, Argument(metavar="[FILE|NAME]", show_default=False)] = None,
    as_json: Json = False,
    *,
    reading: dict[str, Any],
) -> None:
    """List the bundled data sets, or show how a file of failure data is read."""
    from paperlib.io import load_or_read
    from paperlib.io.messages import print_warnings

    if source is None:
        _list_bundled(as_json)
        return
    log = load_or_read(source, **reading)
    if as_json:
        print(json.dumps(log.to_dict()))
    else:
        _describe(log)
    print_warnings(log)
