"""The `paperlib` command. Each subcommand imports only what it needs, so that it starts quickly."""

import gc
import io
import signal
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from paperlib.cli import book, cite, data, outlook
from paperlib.errors import BuildError, InputError


class _BareFlags:
    """A flag takes no value, so its help shows no type."""

    def get_params(self, ctx: Any) -> list[Any]:
        parameters = super().get_params(ctx)  # type: ignore[misc]
        for parameter in parameters:
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
        return parameters


class _Command(_BareFlags, TyperCommand):
    pass


class _Group(_BareFlags, TyperGroup):
    pass


app = typer.Typer(
    cls=_Group, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False
)
_PAIRS = {"allow_extra_args": True, "ignore_unknown_options": True}  # for -p NAME VALUE
app.command(cls=_Command)(book.build)
app.command(cls=_Command, context_settings=_PAIRS)(book.run)
for command in (data.data, outlook.outlook, book.claims, cite.cite, book.refresh):
    app.command(cls=_Command)(command)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib import metadata

        print("paperlib", metadata.version("paperlib"))
        raise typer.Exit


@app.callback()
def _paperlib(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version and exit.", callback=_print_version)
    ] = False,
) -> None:
    """Build, rerun and cite Software Reliability Growth, Reproduced."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):  # Windows pipes default to a code page without β
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Garbage collection among Sphinx's many objects takes a quarter of a rebuild, and frees little.
    gc.set_threshold(1_000_000)
    # Like Ctrl-C, this unwinds the stack, and so ends the kernels and removes the scratch folders.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        app(prog_name="paperlib")
    except (InputError, BuildError) as error:
        print(f"paperlib: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    finally:
        gc.freeze()  # skips the final collection at exit
