"""Sums of which only some terms are not zero."""

from collections.abc import Callable

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Operand, Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, for_all, summation
from exactgbs.symbolic.sorts import Integer, RealFunction


def _total(g: Term, a: Term, b: Term) -> Term:
    return summation(lambda j: g[j], a, b)


def _vanishes(g: Term, a: Term, b: Term) -> Term:
    return for_all(lambda j: equation(g[j], 0), a, b)


@statement(where=lambda g, a, k, b: (a - 1 <= k, k <= b, for_all(lambda j: defined(g[j]), a, b)))
def sum_in_two_parts(g: RealFunction, a: Integer, k: Integer, b: Integer) -> Assertions:
    """A sum is that of its terms up to k and that of the others."""
    return equal(_total(g, a, b), _total(g, a, k) + _total(g, k + 1, b))


@proof(sum_in_two_parts)
def _by_peeling(p: Proof, g: Term, a: Term, k: Term, b: Term) -> None:
    values = for_all(lambda j: defined(g[j]), a, b)
    start, step, shorter = p.induction(b, k)
    start.done()
    last = step.instance(values, b)
    step.peel(_total(g, a, b))
    step.peel(_total(g, k + 1, b))
    step.done(shorter, last)


@statement(
    where=lambda g, a, k, b: (a <= k, k <= b, defined(g[k]), _vanishes(g, a, k - 1), _vanishes(g, k + 1, b))
)
def sum_of_one_term(g: RealFunction, a: Integer, k: Integer, b: Integer) -> Assertions:
    """A sum whose other terms vanish is its term at k."""
    return equal(_total(g, a, b), g[k])


@proof(sum_of_one_term)
def _from_that_term_on(p: Proof, g: Term, a: Term, k: Term, b: Term) -> None:
    start, step, shorter = p.induction(b, k)
    start.show(equal(_total(g, a, b - 1), 0)).pointwise("j")
    start.peel(_total(g, a, b))
    last = step.instance(_vanishes(g, k + 1, b), b)
    step.peel(_total(g, a, b))
    step.done(shorter, last)


def only_term(
    p: Proof,
    g: Callable[[Term], Term],
    ends: tuple[Operand, Term, Term],
    why: Callable[[Proof, Term], Assertions],
) -> Assertions:
    """For a, k, b: the fact that the sum of g from a to b is g(k), given what makes each other term zero."""
    (a, k, b), others = ends, []
    for first, last in ((a, k - 1), (k + 1, b)):
        others.append(for_all(lambda j: equation(g(j), 0), first, last))
        place = p.show(others[-1])
        place.done(why(place, place.fix("j")))
    return p.cite(sum_of_one_term, g, a, k, b, by=others)
