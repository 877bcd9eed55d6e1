"""Linear consequences of polynomial inequalities, each monomial taken as an unknown (Fourier–Motzkin)."""

from __future__ import annotations

import functools
from collections.abc import Container
from typing import NamedTuple

from flint import fmpq

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import Polynomial, constant_term, generators, height


class Row(NamedTuple):
    """The polynomial is positive if `strict`, and otherwise nonnegative."""

    polynomial: Polynomial
    strict: bool


def sharpened(row: Row, integers: Container[int]) -> Row:
    """The same inequality in a standard scale. Over the integers, p > 1/2 becomes p ≥ 1."""
    offset = constant_term(row.polynomial)
    varying = row.polynomial - offset
    if varying.is_zero():
        return row
    scale = abs(functools.reduce(fmpq.gcd, varying.coeffs()))
    varying, offset = varying / scale, offset / scale
    if all(generator in integers for generator in generators(varying)):
        return Row(varying + (offset.ceil() - 1 if row.strict else offset.floor()), False)
    return Row(varying + offset, row.strict)


class System:
    """Rows, and all that follows by adding two with opposite leading terms. Never changed once made."""

    def __init__(self) -> None:
        self.contradictory = False
        self._by_leader: dict[tuple[object, bool], tuple[Row, ...]] = {}

    def mentions(self, polynomial: Polynomial) -> bool:
        """Whether any row has the same leading monomial. If none has, the rows say nothing of its sign."""
        leader = polynomial.monomial(0)
        return (leader, True) in self._by_leader or (leader, False) in self._by_leader

    def with_rows(self, rows: list[Row], integers: Container[int], budget: Allowance) -> System:
        result = System()
        result.contradictory, result._by_leader = self.contradictory, dict(self._by_leader)
        pending = list(rows)
        while pending and not result.contradictory:
            row = sharpened(pending.pop(), integers)
            lead = row.polynomial.leading_coefficient()
            budget.spend(4 + len(row.polynomial) * (1 + height(row.polynomial) // 256) // 2)
            if row.polynomial.is_constant():
                result.contradictory = lead < 0 or (lead == 0 and row.strict)
                continue
            leader = row.polynomial.monomial(0)
            alike = result._by_leader.get((leader, lead > 0), ())
            if row not in alike:
                result._by_leader[leader, lead > 0] = (*alike, row)
                opposite = result._by_leader.get((leader, lead < 0), ())
                budget.spend(len(opposite) + len(alike) // 8)
                for other in opposite:
                    weight = abs(other.polynomial.leading_coefficient())
                    total = row.polynomial * weight + other.polynomial * abs(lead)
                    pending.append(Row(total, row.strict or other.strict))
        return result
