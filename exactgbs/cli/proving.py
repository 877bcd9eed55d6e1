"""exactgbs check and exactgbs recheck"""

from pathlib import Path
from typing import Annotated

import typer

from exactgbs.cli.common import Json, print_json


def check(
    relation: Annotated[str, typer.Argument(metavar="RELATION", help="Such as 'Lambda(m,N,2) <= 2/m**2'.")],
    conditions: Annotated[
        list[str] | None, typer.Option("--for", metavar="CONDITIONS", help="Such as 'm>=2, N>=1'.")
    ] = None,
    json: Json = False,
) -> None:
    """Prove, test or refute a statement over the integers.

    Functions: rising, falling, factorial, binomial, floor, ceil, min, max, abs, log, exp, sqrt.

    Sums and products: Sum(term, (j, lo, hi)), Product(term, (j, lo, hi)).

    The paper's: D(m,n), d(m,k), eta(m,k), alpha(m,n,l,k), Lambda(m,N,k), envelope(m,n,k,l).
    """
    from exactgbs.api import statements

    verdict = statements.check(relation, ", ".join(conditions or ()))
    if json:
        shown = {"scope": verdict.scope, "counterexample": verdict.counterexample, "detail": verdict.detail}
        print_json({"status": verdict.status.value, **shown})
    else:
        print(f"{verdict.status}: {verdict.scope}" + (f"\n  {verdict.detail}" if verdict.detail else ""))
    raise typer.Exit(int(verdict.status.is_failure))


def recheck(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="A folder written by verify --report.")],
    json: Json = False,
) -> None:
    """Replay a report's certificates with the kernel alone, and show what each establishes."""
    from exactgbs.api import certificates

    result = certificates.recheck(directory)
    if json:
        replays = [vars(replay) for replay in result.replays]
        print_json({"accepted": result.accepted, "rejected": result.rejected, "certificates": replays})
    else:
        for replay in result.replays:
            heading = (
                f"{'rejected' if replay.reason else 'accepted'}  {', '.join(replay.labels)}  [{replay.claim}]"
            )
            for line in (heading, f"  {replay.reason or replay.statement}"):
                print("".join(c if c.isprintable() else "?" for c in line))
        print(f"{result.accepted} accepted, {result.rejected} rejected")
    raise typer.Exit(int(result.rejected > 0))
