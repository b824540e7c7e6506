"""`paperlib cite`."""

from typing import Annotated

from typer import Argument, Option

from paperlib.errors import InputError


def cite(
    ids: Annotated[
        list[str] | None,
        Argument(
            metavar="ID...",
            help="Exhibits (ruggeri-fig1), data sets (sys1), references, or paperlib for the book.",
        ),
    ] = None,
    format: Annotated[str, Option(help="bibtex, text or csl.")] = "bibtex",
    everything: Annotated[
        bool, Option("--all", help="The book, every exhibit and every reference.")
    ] = False,
) -> None:
    """Print citations for exhibits and their papers, or for data sets, without repeats."""
    from paperlib.publish.results import stored
    from paperlib.publish.site import citations

    if ids and not everything:
        print(citations.cite(ids, format), end="")
    elif everything and not ids:
        print(citations.everything(stored(), format), end="")
    else:
        raise InputError("give either ids, as in `paperlib cite ruggeri-fig1`, or --all")
