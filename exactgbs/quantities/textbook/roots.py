"""A solution of an equation in one real unknown."""

from collections.abc import Callable

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import RealFunction, RealNumber

SCANNED = 64


def _by_bisection(f: Callable[[fmpq], Real], y: fmpq, a: fmpq, b: fmpq) -> Real:
    """For a continuous f with rational values, which reaches y from below at a point that is scanned."""
    points = (a + (b - a) * fmpq(i, SCANNED) for i in range(SCANNED))
    low, high = a, next((t for t in points if f(t) >= y), None)
    if high is None or not f(a) <= y:
        raise NoMeaningError("no change of sign was found")
    for _ in range(ctx.prec):
        if f(high) == y:
            return high
        middle = (low + high) / 2
        low, high = (middle, high) if f(middle) < y else (low, middle)
    return arb(low).union(arb(high))


@quantity("textbook", latex=r"#1^{-1}(#2)", meaning=_by_bisection)
def solution(f: RealFunction, y: RealNumber, a: RealNumber, b: RealNumber) -> RealNumber:
    """Some t with a ≤ t < b and f(t) = y if there is one, and otherwise 0."""
    return OPAQUE
