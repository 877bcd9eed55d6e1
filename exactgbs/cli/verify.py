"""exactgbs verify"""

from pathlib import Path
from typing import Annotated

import typer

from exactgbs.cli.common import Jobs, Json, Scheduler, console, print_json, progress_bar


def verify(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[LABEL or SECTION]...", help="What to check; all by default."),
    ] = None,
    deep: Annotated[bool, typer.Option("--deep", help="Use larger grids.")] = False,
    mutants: Annotated[
        bool, typer.Option("--mutants", help="Also run wrong variants of each claim.")
    ] = False,
    claims: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Check your own claims instead.")
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    json: Json = False,
) -> None:
    """Check the paper's statements, and show the evidence for each."""
    from exactgbs.api import verification
    from exactgbs.report.verdicts import print_verification, verification_json

    with progress_bar("Checking claims") as progress:
        result = verification.verify(
            *(names or ()),
            deep=deep,
            mutants=mutants,
            claims=claims,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    if json:
        print_json(verification_json(result))
    else:
        print_verification(result, console())
    raise typer.Exit(0 if result.passed else 1)
