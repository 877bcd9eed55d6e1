"""Showing that a check can fail, by running it on wrong variants of its statement."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from flint import ctx

from exactgbs.checking.claims import PRECISIONS, GridClaim, Sides
from exactgbs.checking.relations import decide
from exactgbs.checking.variants import Variant, variants
from exactgbs.checking.verdict import Status, Verdict

# No more than this is known: off the grid, such a variant may be false.
LOOSER = "on this grid it only loosens a bound"


class Fate(StrEnum):
    REJECTED = "rejected"  # the grid holds a counterexample
    EXPLAINED = "explained"  # it survives, for a stated reason
    SURVIVED = "survived"  # it survives, and nobody knows why
    MALFORMED = "malformed"  # it cannot be evaluated, which shows nothing either way


@dataclass(frozen=True)
class Mutant:
    """A wrong variant and what became of it. `reason` is the counterexample, or why there is none."""

    kind: str
    description: str
    fate: Fate
    reason: str


def run_mutants(claim: GridClaim) -> tuple[Mutant, ...]:
    """Try each variant on the claim's quick grid."""
    original = functools.cache(lambda: [c for p in claim.grid.points(False) for c in claim.try_point(p)[0]])
    return tuple(
        Mutant(variant.kind, variant.description, *_fate(claim, variant, original))
        for variant in variants(claim.statement, claim.wrong)
    )


def shows_it_can_fail(mutants: tuple[Mutant, ...]) -> bool:
    fates = {mutant.fate for mutant in mutants}
    return Fate.REJECTED in fates and Fate.SURVIVED not in fates


def _fate(claim: GridClaim, variant: Variant, original: Callable[[], list[Sides]]) -> tuple[Fate, str]:
    """A variant listed in `wrong` is meant to be rejected, so nothing excuses it but a stated reason."""
    compared, failure = _trial(claim.variant(variant.statement))
    written = variant.kind == "written"
    if failure is not None and failure.status is Status.REFUTED:
        return Fate.REJECTED, failure.scope
    if failure is not None:
        return Fate.SURVIVED if written else Fate.MALFORMED, f"it cannot be evaluated: {failure.scope}"
    # Before the stated reasons, whose keys may also match variants that they were not written for.
    if not written and _is_looser(original(), compared):
        return Fate.EXPLAINED, LOOSER
    for piece, reason in claim.survivors.items():
        if piece in variant.description:
            return Fate.EXPLAINED, reason
    return Fate.SURVIVED, "no counterexample on the grid, and no reason given"


def _trial(altered: GridClaim) -> tuple[list[Sides], Verdict | None]:
    """All that it compares, and its refutation or else its first trouble."""
    everything: list[Sides] = []
    trouble: Verdict | None = None
    for point in altered.grid.points(deep=False):
        try:
            compared, failure = altered.try_point(point)
        except Exception as error:
            # A variant that breaks at an edge of the grid may still be refuted further in.
            compared, failure = [], Verdict(Status.UNDECIDED, f"{type(error).__name__}: {error}")
        if failure is not None and failure.status is Status.REFUTED:
            return everything, failure
        everything += compared
        trouble = trouble or failure
    return everything, trouble or (None if everything else Verdict(Status.UNDECIDED, "nothing was compared"))


def _is_looser(before: list[Sides], after: list[Sides]) -> bool:
    """Whether some inequality gains slack, none is seen to lose any, and no identity is seen to change."""
    if len(before) != len(after):
        return False
    gained = False
    with ctx.workprec(PRECISIONS[0]):
        for (old, a, b), (new, c, d) in zip(before, after, strict=True):
            if old == new == "==":
                if decide("==", a, c) is False:
                    return False
            elif decide("<", d - c, b - a):
                return False
            else:
                gained |= bool(decide("<", b - a, d - c))
    return gained
