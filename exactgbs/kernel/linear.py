"""Linear consequences of polynomial inequalities, each monomial taken as an unknown (Fourier–Motzkin)."""

from __future__ import annotations

import functools
from typing import NamedTuple

from flint import fmpq

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.memory import Memory, remembered
from exactgbs.kernel.quotients import Polynomial, constant_term, generators, height, shared, text_of


class Row(NamedTuple):
    """The polynomial is positive if `strict`, and otherwise nonnegative."""

    polynomial: Polynomial
    strict: bool


def sharpened(row: Row, integers: set[int]) -> Row:
    """The same inequality in a standard scale. Over the integers, p > 1/2 becomes p ≥ 1."""
    return _sharpened(row.polynomial, row.strict, integers.issuperset(generators(row.polynomial)))


@remembered
def _sharpened(polynomial: Polynomial, strict: bool, is_whole: bool) -> Row:
    offset = constant_term(polynomial)
    varying = polynomial - offset
    if varying.is_zero():
        return Row(polynomial, strict)
    scale = abs(functools.reduce(fmpq.gcd, varying.coeffs()))
    varying, offset = varying / scale, offset / scale
    if is_whole:
        return Row(shared(varying + (offset.ceil() - 1 if strict else offset.floor())), False)
    return Row(shared(varying + offset), strict)


@remembered
def _lead(polynomial: Polynomial) -> tuple[str, bool, int]:
    """The leading monomial as it is printed, whether its coefficient is positive, and the row's cost."""
    monomial = text_of(polynomial).partition(" ")[0].lstrip("-0123456789/*")
    cost = 4 + len(polynomial) * (1 + height(polynomial) // 256) // 2
    return monomial, polynomial.leading_coefficient() > 0, cost


@remembered
def _cancelled(a: Polynomial, b: Polynomial) -> Polynomial:
    """A sum of positive multiples, in which opposite leading terms cancel."""
    return shared(a * abs(b.leading_coefficient()) + b * abs(a.leading_coefficient()))


class System:
    """Rows, and all that follows by adding two with opposite leading terms. Never changed once made."""

    def __init__(self) -> None:
        self.contradictory = False
        self._by_leader: dict[tuple[object, bool], tuple[Row, ...]] = {}

    def opposes(self, row: Row) -> bool:
        """Whether a row can cancel its leading term. Only then can the system rule it out."""
        leader, is_positive, _ = _lead(row.polynomial)
        return (leader, not is_positive) in self._by_leader

    def with_rows(self, rows: list[Row], integers: set[int], budget: Allowance) -> System:
        """A result that is remembered costs the budget what it did before, so no verdict depends on that."""
        key = (self, frozenset(integers), *((text_of(row.polynomial), row.strict) for row in rows))
        if key in _EXTENSIONS:
            budget.spend(_EXTENSIONS[key][1])
            return _EXTENSIONS[key][0]
        before = budget.units
        return _EXTENSIONS.keep(key, (self._extended(rows, integers, budget), before - budget.units))[0]

    def _extended(self, rows: list[Row], integers: set[int], budget: Allowance) -> System:
        result = System()
        result.contradictory, result._by_leader = self.contradictory, dict(self._by_leader)
        pending = list(rows)
        while pending and not result.contradictory:
            row = sharpened(pending.pop(), integers)
            leader, is_positive, cost = _lead(row.polynomial)
            budget.spend(cost)
            if not leader:  # a constant
                result.contradictory = not is_positive and (row.strict or not row.polynomial.is_zero())
            elif row not in (alike := result._by_leader.get((leader, is_positive), ())):
                result._by_leader[leader, is_positive] = (*alike, row)
                opposite = result._by_leader.get((leader, not is_positive), ())
                budget.spend(len(opposite) + len(alike) // 8)
                for other, strict in opposite:
                    pending.append(Row(_cancelled(row.polynomial, other), row.strict or strict))
        return result


NO_ROWS = System()
_EXTENSIONS: Memory[tuple[System, int]] = Memory()
