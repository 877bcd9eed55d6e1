"""Checking the paper, or a user's own claims."""

from collections.abc import Callable
from pathlib import Path

from exactgbs.checking.runner import Verification, run_claims
from exactgbs.execution import Executor


def verify(
    *names: str,
    deep: bool = False,
    mutants: bool = False,
    claims: str | Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Verification:
    """Check the claims that `names` stand for (labels, sections or claim ids), or all of them."""
    return run_claims(
        names,
        source=None if claims is None else Path(claims),
        deep=deep,
        mutants=mutants,
        executor=Executor(jobs, scheduler),
        progress=progress,
    )
