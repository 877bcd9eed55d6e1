"""The exactgbs command: its subcommands and its exit codes."""

import atexit
import gc
import sys
from contextlib import nullcontext
from typing import Annotated, NoReturn

import typer

from exactgbs.cli.estimating import estimate, plan
from exactgbs.cli.exact import mean, spectrum, weights
from exactgbs.cli.proving import check, recheck
from exactgbs.cli.streams import prepare_streams, silence
from exactgbs.cli.tables import tables
from exactgbs.cli.verify import verify, with_repeated_against
from exactgbs.collection import seldom_collected
from exactgbs.decoding import printable
from exactgbs.errors import ExactGBSError, OutOfReachError
from exactgbs.keywords import keeping_flags
from exactgbs.version import __version__

CLOSED_PIPE = 141  # as a shell reports SIGPIPE

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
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
    prepare_streams()
    atexit.register(gc.freeze)  # or Python searches all that is remembered for garbage before it exits
    # Typer's own no_args_is_help differs between its versions and those of Click.
    arguments = (sys.argv[1:] if arguments is None else arguments) or ["--help"]
    if arguments[0] in ("estimate", "mean", "plan"):
        # For each short flag Click first looks for similar long ones, which takes seconds over thousands.
        arguments = ["--function" if word == "-f" else word for word in arguments]
    try:
        try:
            with keeping_flags(), seldom_collected() if arguments[0] == "verify" else nullcontext():
                app(with_repeated_against(arguments), prog_name="exactgbs")
        except SystemExit as stop:
            if isinstance(stop.__context__, BrokenPipeError):  # Typer and Rich make it 1, a failed check
                raise stop.__context__ from None
            raise
        finally:
            sys.stdout.flush()
    except ExactGBSError as error:
        _stop(str(error), 1 if isinstance(error, OutOfReachError) else 2)
    except MemoryError:
        _stop("The memory ran out. Ask for fewer modes, photons or orders, or for fewer --jobs.", 2)
    except OSError as error:
        silence(sys.stdout)
        if isinstance(error, BrokenPipeError):  # the reader has seen enough
            silence(sys.stderr)
            sys.exit(CLOSED_PIPE)
        _stop(f"Reading or writing failed: {error}.", 2)


def _stop(message: str, code: int) -> NoReturn:
    print(printable(f"error: {message}"), file=sys.stderr)
    sys.exit(code)
