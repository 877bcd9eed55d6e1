"""Finite products of any factors."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, for_all, product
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
