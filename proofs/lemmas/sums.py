"""Finite sums of any terms."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, for_all, summation
from exactgbs.symbolic.sorts import Integer, RealFunction


@statement(where=lambda g, a, b, k: (a <= k, k <= b, for_all(lambda j: g[j] >= 0, a, b)))
def term_within_sum(g: RealFunction, a: Integer, k: Integer, b: Integer) -> Assertions:
    """One term of a sum of nonnegative terms is at most the sum."""
    return g[k] <= summation(lambda j: g[j], a, b)


@proof(term_within_sum)
def _by_peeling(p: Proof, g: Term, a: Term, k: Term, b: Term) -> None:
    signs = for_all(lambda j: g[j] >= 0, a, b)
    rest = summation(lambda j: g[j], a, b - 1)
    start, step, shorter = p.induction(b, k)
    for place in (start, step):
        place.know(place.instance(signs, b))
        place.show(rest >= 0).pointwise("j")
        place.know(rest >= 0)
        place.peel(summation(lambda j: g[j], a, b))
    start.done()
    step.done(shorter)
