"""The exactgbs command: its subcommands and its exit codes."""

import io
import sys
from typing import Annotated

import typer

from exactgbs.cli.estimating import estimate, plan
from exactgbs.cli.exact import mean, spectrum, weights
from exactgbs.cli.proving import check, recheck
from exactgbs.cli.tables import tables
from exactgbs.cli.verify import verify
from exactgbs.errors import ExactGBSError, OutOfReachError
from exactgbs.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
app.command()(verify)
app.command()(recheck)
app.command(context_settings={"ignore_unknown_options": True})(check)  # a relation may start with a minus
app.command()(spectrum)
app.command()(weights)
app.command()(mean)
app.command()(plan)
app.command()(estimate)
app.command()(tables)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"exactgbs {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Check a paper on function computation in Gaussian boson sampling, and run its estimator."""


def main(arguments: list[str] | None = None) -> None:
    """Exit with 0 when done, 1 for a failed check or an accuracy out of reach, 2 for bad input or a limit."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy code page has no Λ
    try:
        app(arguments, prog_name="exactgbs")
    except ExactGBSError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, OutOfReachError) else 2)
