"""Discriminants, whose roots place a point at which a polynomial in several variables only touches zero."""

import contextlib
from collections.abc import Iterator

from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.quotients import COUNT, GENERATORS, Polynomial, generators
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term, variable
from exactgbs.prover.readback import View

WORK, MAX_DEGREE, MAX_TERMS = 10_000, 6, 30


def discriminants(statement: Statement) -> list[Term]:
    """Those of each polynomial gap in its last variable, then theirs in the one before, and so on."""
    found: list[Term] = []
    for relation in statement.conclusions:
        with contextlib.suppress(RejectedError):
            view = View(statement.sorts, Allowance(WORK)).narrowed(statement.hypotheses)
            order = [GENERATORS.index(view.normal(variable(name)).top) for name in statement.sorts]
            found += map(view.expanded, _projected(view, view.gap(relation).top, order))
    return found


def _projected(view: View, polynomial: Polynomial, order: list[int]) -> Iterator[Polynomial]:
    for factor, _ in view.factors(polynomial)[1]:
        used = generators(factor)
        is_small = factor.total_degree() <= MAX_DEGREE and len(factor) <= MAX_TERMS
        if is_small and len(used) > 1 and {*used} <= {*order}:
            lower = factor.discriminant(COUNT - 1 - max(used, key=order.index))
            yield lower
            yield from _projected(view, lower, order)
