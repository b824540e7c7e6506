"""`paperlib build`, `run`, `claims` and `refresh`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from paperlib.cli.options import Json, reads_a_log
from paperlib.errors import InputError

if TYPE_CHECKING:
    from paperlib.publish.results import Results


def build(
    out: Annotated[Path, Option(help="The site goes into OUT/html.")] = Path("_build"),
    fresh: Annotated[bool, Option("--fresh", help="Reuse nothing from earlier builds.")] = False,
    pdf: Annotated[bool, Option("--pdf", help="Also print OUT/html/book.pdf.")] = False,
) -> None:
    """Run the notebooks, check the claims and render the book."""
    from paperlib.publish.site.build import build

    html = build(out, fresh, pdf)
    if pdf:
        print(f"Open {html / 'index.html'} or {html / 'book.pdf'}")
    else:
        print(f"Open {html / 'index.html'}")


def _chapter_and_parameters(arguments: list[str]) -> tuple[str, list[tuple[str, str]]]:
    """Parse `-p NAME VALUE` here, because typer has no repeated option with two values."""
    words = list(arguments)
    pairs = []
    while "-p" in words:
        at = words.index("-p")
        if len(words) < at + 3:
            raise InputError("-p takes a name and a value")
        pairs.append((words[at + 1], words[at + 2]))
        del words[at : at + 3]
    for word, value in zip(words, [*words[1:], "VALUE"], strict=False):
        if word.startswith("--"):
            name, _, given = word[2:].partition("=")
            pair = f"-p {name.replace('-', '_')} {given or value}"
            raise InputError(f"run has no option --{name}; a chapter's parameter is set by {pair}")
    if len(words) > 1:
        raise InputError(f"expected one chapter, got {' '.join(words)!r}; see paperlib run --help")
    return "".join(words), pairs


@reads_a_log
def run(
    context: typer.Context,
    data: Annotated[str | None, Option(help="A file, or a bundled data set's name.")] = None,
    out: Annotated[Path, Option(help="The results go into OUT/CHAPTER.")] = Path("_runs"),
    *,
    reading: dict[str, Any],
) -> None:
    """Rerun a chapter: paperlib run CHAPTER [--data FILE|NAME] [-p NAME VALUE]..."""
    from paperlib.publish.execution.kernels import Kernels

    chapter, pairs = _chapter_and_parameters(context.args)
    with Kernels(for_many=data is None) as kernels:  # which load their libraries while we load ours
        from paperlib.publish.rerun import run

        report = run(chapter, out, data, pairs, kernels=kernels, **reading)
    print(f"Open {report}")


def _print_claims(results: "Results") -> None:
    from paperlib.publish.claims import GROUPS
    from paperlib.publish.site.scores import by_group, tally

    for group, claims in by_group(results.claims).items():
        counts = ", ".join(f"{count} {outcome}" for outcome, count in tally(claims).items())
        print(f"\n{results.published.label}. {GROUPS[group].rstrip('?')}: {counts}")
        for claim in claims:
            compared = claim.printed or claim.test
            print(f"  {claim.outcome:13} {claim.id:44} {compared:>16} {claim.shown:>12}")


def claims(as_json: Json = False) -> None:
    """Show the scorecard, as stored in the notebooks."""
    from paperlib.publish.results import stored

    book = stored().values()
    if as_json:
        print(json.dumps([asdict(claim) for results in book for claim in results.claims], indent=2))
    for results in book:
        if results.claims and not as_json:
            _print_claims(results)
    for results in book:
        results.check()


def refresh(
    chapters: Annotated[
        list[str] | None, Argument(help="CHAPTER or CHAPTER/NOTEBOOK; by default, all.")
    ] = None,
) -> None:
    """For contributors: rewrite the stored .ipynb notebooks from their .py files."""
    from paperlib.publish.execution.refresh import refresh

    refresh(chapters or [])
