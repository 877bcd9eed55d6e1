"""Zeilberger's algorithm: one recurrence for several sums, with a telescoping certificate for each."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

from exactgbs.kernel.quotients import ONE, Polynomial, Quotient
from exactgbs.kernel.terms import Term, apply, at, negation
from exactgbs.prover import gosper
from exactgbs.prover.gosper import ZERO
from exactgbs.prover.readback import View
from exactgbs.prover.sums import is_rational


class FormalView(View):
    """For planning, it takes no factor to vanish. The kernel goes through the cases later."""

    def require(self, relation: Term) -> None:
        pass

    def decide(self, inequality: Term) -> bool:
        return not self.holds(negation(inequality))

    def knows_defined(self, summed: Term) -> bool:
        return True

    def _divisor(self, tree: Term) -> Quotient:
        return self.normal(tree)

    def _of_gamma(self, a: Term) -> Quotient:
        value = self.normal(a)
        is_pole = value.whole is not None and value.whole <= 0
        return self.positive("pole", value) if is_pole else super()._of_gamma(a)

    def _of_rising(self, a: Term, r: Term) -> Quotient | Term:
        if self.normal(r).whole is not None:
            return super()._of_rising(a, r)
        return apply("gamma", a + r) / apply("gamma", a)

    def ratio(self, top: Term, bottom: Term) -> Quotient:
        return self.reduced(self.normal(top) / self.normal(bottom))


class Recurrence(NamedTuple):
    """For each sum, Σ_i weights[i]·f_i(j) = G(j+1) − G(j), where G is its multiplier times f_0."""

    weights: list[Quotient]
    multipliers: list[Quotient]


class _Equation(NamedTuple):
    """Gosper's equation for one sum: a column for each coefficient of x, and one for each weight."""

    unknowns: list[Polynomial]
    weighted: list[Polynomial]
    scale: Quotient


def recurrence(view: FormalView, j: Term, families: Sequence[Sequence[Term]]) -> Recurrence | None:
    """Each family lists the terms f_0, f_1, … of one sum at n, n − 1, …. The first weight is not zero."""
    index = view.normal(j).top
    found = [_equation(view, j, family) for family in families]
    equations = [each for each in found if each is not None]
    if len(equations) < len(found):
        return None
    heights = [max(len(gosper.coefficients(p, index)) for p in (*e.unknowns, *e.weighted)) for e in equations]

    def column(parts: Sequence[Polynomial]) -> list[Quotient]:
        blocks = zip((gosper.coefficients(p, index) for p in parts), heights, strict=True)
        return [entry for block, height in blocks for entry in block + [ZERO] * (height - len(block))]

    order = len(families[0]) - 1
    columns = [column([-e.weighted[i] for e in equations]) for i in range(1, order + 1)]
    for chosen in equations:
        columns += [column([p * int(e is chosen) for e in equations]) for p in chosen.unknowns]
    solution = gosper.solve(columns, column([e.weighted[0] for e in equations]), view.budget)
    if solution is None:
        return None
    common, rest = Quotient(_common_multiple(solution[:order])), iter(solution[order:])
    multipliers = [
        sum((next(rest) * Quotient(index**i) for i in range(len(e.unknowns))), ZERO) * e.scale * common
        for e in equations
    ]
    return Recurrence([common, *(weight * common for weight in solution[:order])], multipliers)


def first_order(view: FormalView, now: Term, before: Term) -> Recurrence | None:
    """The recurrence of a single term, if its ratio is rational."""
    if view.normal(before).top.is_zero() or view.hard_atoms(
        (ratio := view.ratio(now, before)).top * ratio.bottom
    ):
        return None
    return Recurrence([Quotient(ratio.bottom), -Quotient(ratio.top)], [])


def _equation(view: FormalView, j: Term, family: Sequence[Term]) -> _Equation | None:
    index, shares = view.normal(j).top, [view.ratio(f, family[0]) for f in family]
    if not all(is_rational(view, share, j) for share in shares):
        return None
    below = _common_multiple(shares)
    tops = [(share * Quotient(below)).top for share in shares]
    ratio = view.ratio(at(family[0], j, j + 1), family[0])
    if not is_rational(view, ratio, j):
        return _Equation([], tops, ZERO)  # the terms can still cancel one by one
    a, b, c = gosper.normal_form(ratio * Quotient(below, gosper.shifted(below, index, 1)), index, view.budget)
    b, weighted = gosper.shifted(b, index, -1), [c * top for top in tops]
    longest = max((gosper.coefficients(p, index) for p in weighted), key=len)
    degree = gosper.degree_bound(gosper.coefficients(a, index), gosper.coefficients(b, index), longest)
    if degree > gosper.MAX_DEGREE:
        return None
    unknowns = [a * (index + 1) ** i - b * index**i for i in range(degree + 1)]
    return _Equation(unknowns, weighted, Quotient(b, c * below))


def _common_multiple(values: Sequence[Quotient]) -> Polynomial:
    """Of the denominators."""
    return functools.reduce(lambda a, b: a * (b / a.gcd(b)), (value.bottom for value in values), ONE)
