"""Showing that a check can fail, by running it on wrong variants of its statement."""

from dataclasses import dataclass
from enum import StrEnum

from flint import ctx

from exactgbs.checking.claims import PRECISIONS, GridClaim
from exactgbs.checking.relations import decide
from exactgbs.checking.variants import Variant, variants
from exactgbs.checking.verdict import Status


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
    return tuple(
        Mutant(variant.kind, variant.description, *_fate(claim, variant))
        for variant in variants(claim.statement, claim.wrong)
    )


def shows_it_can_fail(mutants: tuple[Mutant, ...]) -> bool:
    fates = {mutant.fate for mutant in mutants}
    return Fate.REJECTED in fates and Fate.SURVIVED not in fates


def _fate(claim: GridClaim, variant: Variant) -> tuple[Fate, str]:
    altered = claim.variant(variant.statement)
    try:
        verdict = altered.check()
    except Exception as error:
        # A variant that breaks at an edge of the grid may still be refuted further in.
        return _refutation_elsewhere(altered) or (Fate.MALFORMED, f"{type(error).__name__}: {error}")
    if verdict.status is Status.REFUTED:
        return Fate.REJECTED, verdict.scope
    if verdict.status is Status.UNDECIDED:
        return Fate.MALFORMED, verdict.scope
    for piece, reason in claim.survivors.items():
        if piece in variant.description:
            return Fate.EXPLAINED, reason
    if _is_looser(claim, altered):
        return Fate.EXPLAINED, "the variant is also true: it loosens a bound and tightens none"
    return Fate.SURVIVED, "no counterexample on the grid, and no reason given"


def _refutation_elsewhere(altered: GridClaim) -> tuple[Fate, str] | None:
    for point in altered.grid.points(deep=False):
        try:
            _, failure = altered.try_point(point)
        except Exception:
            continue
        if failure is not None and failure.status is Status.REFUTED:
            return Fate.REJECTED, failure.scope
    return None


def _is_looser(claim: GridClaim, altered: GridClaim) -> bool:
    """Whether some inequality gains slack somewhere, and none is seen to lose any."""
    gained = False
    with ctx.workprec(PRECISIONS[0]):
        for point in claim.grid.points(deep=False):
            before, after = list(claim.comparisons(point)), list(altered.comparisons(point))
            if len(before) != len(after):
                return False
            for (sign, a, b), (_, c, d) in zip(before, after, strict=True):
                if sign != "==":
                    if decide("<", d - c, b - a):
                        return False
                    gained |= bool(decide("<", b - a, d - c))
    return gained
