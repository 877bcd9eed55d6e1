"""exactgbs check and exactgbs recheck"""

from pathlib import Path
from typing import Annotated

import typer

from exactgbs.cli.common import Jobs, Json, print_json


def check(
    relation: Annotated[str, typer.Argument(metavar="RELATION", help="Such as 'Lambda(m,N,2) <= 2/m**2'.")],
    conditions: Annotated[
        list[str] | None, typer.Option("--for", metavar="CONDITIONS", help="Such as 'm>=2, N>=1'.")
    ] = None,
    real: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="Variables that are real, such as x,y.")
    ] = None,
    json: Json = False,
) -> None:
    """Prove, test or refute a statement. Its variables are integers, unless --real names them.

    Functions: rising, falling, factorial, binomial, floor, ceil, min, max, abs, log, exp, sqrt.

    Sums and products: Sum(term, (j, lo, hi)), Product(term, (j, lo, hi)).

    The paper's: D(m,n), d(m,k), eta(m,k), alpha(m,n,l,k), Lambda(m,N,k), envelope(m,n,k,l).
    """
    from exactgbs.api import statements

    verdict = statements.check(relation, ", ".join(conditions or ()), real=real or ())
    if json:
        shown = {"scope": verdict.scope, "counterexample": verdict.counterexample, "detail": verdict.detail}
        print_json({"status": verdict.status.value, **shown})
    else:
        print(f"{verdict.status}: {verdict.scope}" + (f"\n  {verdict.detail}" if verdict.detail else ""))
    raise typer.Exit(int(verdict.status.is_failure))


def recheck(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="A folder written by verify --report.")],
    steps: Annotated[bool, typer.Option("--steps", help="Print each proof as numbered lines.")] = False,
    jobs: Jobs = None,
    json: Json = False,
) -> None:
    """Replay a report's certificates with the kernel alone, and show what each establishes."""
    from exactgbs.api import certificates
    from exactgbs.report.replays import replay_lines

    result = certificates.recheck(directory, steps=steps, jobs=jobs)
    if json:
        counts = {"accepted": result.accepted, "rejected": result.rejected}
        listed = {"certificates": result.replays, "assumptions": result.assumptions}
        print_json(
            counts
            | {key: list(map(vars, items)) for key, items in listed.items()}
            | {"quantities": result.quantities}
        )
    else:
        print(*replay_lines(result), sep="\n")
    raise typer.Exit(int(result.rejected > 0))
