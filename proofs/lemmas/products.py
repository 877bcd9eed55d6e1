"""Finite products of any factors."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import RUNS, Term, outer_terms
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, for_all, log, product, summation
from exactgbs.symbolic.sorts import Integer, RealFunction


@statement(where=lambda g, m: for_all(lambda j: (g[j] > 0, g[j] <= 1), 0, m - 1))
def product_between_zero_and_one(g: RealFunction, m: Integer) -> Assertions:
    """A product of factors in (0, 1] lies in (0, 1]."""
    whole = product(lambda j: g[j], 0, m - 1)
    return whole > 0, whole <= 1


@proof(product_between_zero_and_one)
def _factor_by_factor(p: Proof, g: Term, m: Term) -> None:
    (bounds,) = p.facts
    _, step, shorter = p.induction(m, 0)
    step.know((step.instance(bounds, m - 1), shorter))
    step.peel(product(lambda j: g[j], 0, m - 1))


def _over(g: Term, m: Term) -> Term:
    return product(lambda j: g[j], 0, m - 1)


@statement(where=lambda g, m: for_all(lambda j: g[j] > 0, 0, m - 1))
def logarithm_of_a_product(g: RealFunction, m: Integer) -> Assertions:
    """A product of positive factors is positive, and its logarithm is the sum of theirs."""
    return _over(g, m) > 0, equal(log(_over(g, m)), summation(lambda j: log(g[j]), 0, m - 1))


@statement(where=lambda f, g, m: for_all(lambda j: equal(f[j] * g[j], 1), 0, m - 1))
def product_of_reciprocals(f: RealFunction, g: RealFunction, m: Integer) -> Assertions:
    """Reciprocal factors give reciprocal products."""
    return equal(_over(f, m) * _over(g, m), 1)


@statement(where=lambda f, g, h, m: for_all(lambda j: equal(f[j] * g[j], h[j]), 0, m - 1))
def product_of_products(f: RealFunction, g: RealFunction, h: RealFunction, m: Integer) -> Assertions:
    """Two products over one range are multiplied factor by factor."""
    return equal(_over(f, m) * _over(g, m), _over(h, m))


@proof(logarithm_of_a_product)
@proof(product_of_reciprocals)
@proof(product_of_products)
def _by_the_last_factor(p: Proof, m: Term) -> None:
    (factors,) = p.facts
    _, step, shorter = p.induction(m, 0)
    step.know((step.instance(factors, m - 1), shorter))
    for place in step.each():
        for run in dict.fromkeys(part for part in outer_terms(place.goal) if part.op in RUNS):
            place.peel(run)
        place.done()
