"""Flags and output that every command shares."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactgbs.decoding import printable

if TYPE_CHECKING:
    from rich.console import Console

SCHEMA = 1

Json = Annotated[bool, typer.Option("--json", metavar="", help="Print one JSON object on standard output.")]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Processes to use.", show_default="one a core")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]


def console() -> "Console":
    """Standard output. Markup is off, so that users' text stays text."""
    from rich.console import Console

    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 120)


def print_json(payload: dict[str, Any]) -> None:
    indent = 1 if len(payload.get("results", ())) <= 1000 else None  # indenting takes several times as long
    print(json.dumps({"schema": SCHEMA, **payload}, indent=indent, allow_nan=False))


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(printable(f"note: {note}"), file=sys.stderr)


def in_terminal() -> bool:
    """Whether both streams reach one screen, where a note is not to be shown twice."""
    return sys.stdout.isatty() and sys.stderr.isatty()


def print_result(result: str | dict[str, object], notes: Sequence[str], shown: Sequence[str]) -> None:
    """Text or JSON, with its notes. Those `shown` are on standard error already."""
    from exactgbs.optics.summary import note_lines

    if isinstance(result, dict):
        print_json({**result, "notes": list(notes)})
    else:
        print("\n".join([result, *([] if in_terminal() else note_lines(notes))]))
    print_notes(note for note in notes if note not in shown)


@contextmanager
def progress_bar(title: str, lines: int = 10) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that draws on standard error: a bar in a terminal, `lines` in a log."""
    if not sys.stderr.isatty():
        reported = 0

        def log(done: int, total: int) -> None:
            nonlocal reported
            if total and lines * done // total > reported:
                reported = lines * done // total
                print(f"{title}: {done}/{total}", file=sys.stderr)

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = (title, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
