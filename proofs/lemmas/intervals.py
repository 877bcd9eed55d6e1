"""The point of an interval that is nearest to a number."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import RealNumber

from ..textbook.intervals import clamped


@statement(where=lambda a, c: a <= c)
def clamped_within(t: RealNumber, a: RealNumber, c: RealNumber) -> Assertions:
    """The nearest point of an interval lies in it."""
    return a <= clamped(t, a, c), clamped(t, a, c) <= c


@proof(clamped_within)
def _by_cases(p: Proof, t: Term, a: Term, c: Term) -> None:
    for place in p.split(t <= a):
        place.split(t <= c)
