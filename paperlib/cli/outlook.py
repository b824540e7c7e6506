"""`paperlib outlook`."""

import textwrap
import warnings
from typing import Annotated, Any

from typer import Argument, Option

from paperlib.cli.options import Json, reads_a_log
from paperlib.errors import ResultWarning

WIDTH = 88
MARGIN = 19
"""The width of the column of headings."""

Period = Annotated[
    float | None,
    Option(
        help="The forecast horizon, in the data's unit of time.",
        show_default="a tenth of the observed time",
    ),
]
TargetRate = Annotated[
    float | None,
    Option(
        help="The target failure intensity, in failures per unit of time.",
        show_default="half the current intensity",
    ),
]


@reads_a_log
def outlook(
    source: Annotated[str, Argument(metavar="FILE|NAME", show_default=False)],
    period: Period = None,
    target_rate: TargetRate = None,
    level: Annotated[float, Option(help="The nominal coverage of each interval.")] = 0.9,
    seed: Annotated[int, Option(help="The seed for the posterior predictive simulation.")] = 0,
    as_json: Json = False,
    *,
    reading: dict[str, Any],
) -> None:
    """Forecast from failure data: the trend, the coming failures, and the testing still needed."""
    from paperlib.forecast.release import answers
    from paperlib.forecast.release.outlook import release_outlook
    from paperlib.io import load_or_read
    from paperlib.io.messages import print_warnings

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ResultWarning)  # the outlook lists them
        log = load_or_read(source, **reading)
        figures = release_outlook(log, period, target_rate, seed, level=level, rank_models=as_json)
    if as_json:
        print_warnings(figures)
        print(figures.to_json(), end="")
        return

    details = answers.in_words(log, figures).headed()
    print(f"{log.name}: {answers.span(log)}")
    print(*answers.take_opening(details, figures), sep="\n")
    print_warnings(figures)
    print()
    for heading, text in details.items():
        first = heading.ljust(MARGIN)
        print(textwrap.fill(text, WIDTH, initial_indent=first, subsequent_indent=" " * MARGIN))
    notes = answers.main_notes(log)
    if len(notes) + len(log.warnings) < len(log.notes):
        notes.append("`paperlib data` has all the notes.")
    if not figures.quiet and "end" not in reading:
        notes.append(answers.SAY_END)
    if notes:
        print("\nnote:", *notes)
