"""Linear consequences of polynomial inequalities, each monomial taken as an unknown (Fourier–Motzkin)."""

from __future__ import annotations

import functools
from collections.abc import Collection, Container
from typing import NamedTuple

from flint import fmpq

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import Memory, Polynomial, constant_term, generators, height, text_of


class Row(NamedTuple):
    """The polynomial is positive if `strict`, and otherwise nonnegative."""

    polynomial: Polynomial
    strict: bool


_SHARPENED: Memory[Row] = Memory()


def sharpened(row: Row, integers: Container[int]) -> Row:
    """The same inequality in a standard scale. Over the integers, p > 1/2 becomes p ≥ 1."""
    is_whole = all(generator in integers for generator in generators(row.polynomial))
    key = (text_of(row.polynomial), row.strict, is_whole)
    return _SHARPENED.get(key) or _SHARPENED.keep(key, _sharpened(row, is_whole))


def _sharpened(row: Row, is_whole: bool) -> Row:
    offset = constant_term(row.polynomial)
    varying = row.polynomial - offset
    if varying.is_zero():
        return row
    scale = abs(functools.reduce(fmpq.gcd, varying.coeffs()))
    varying, offset = varying / scale, offset / scale
    if is_whole:
        return Row(varying + (offset.ceil() - 1 if row.strict else offset.floor()), False)
    return Row(varying + offset, row.strict)


def _leader(polynomial: Polynomial) -> str:
    """The leading monomial, as the polynomial prints it: after any sign and coefficient, up to a space."""
    return text_of(polynomial).partition(" ")[0].lstrip("-0123456789/*")


class System:
    """Rows, and all that follows by adding two with opposite leading terms. Never changed once made."""

    def __init__(self) -> None:
        self.contradictory = False
        self._by_leader: dict[tuple[object, bool], tuple[Row, ...]] = {}

    def opposes(self, polynomial: Polynomial) -> tuple[bool, bool]:
        """Whether a row can cancel its leading term, and its negative's. Only then can it rule one out."""
        leader, is_positive = _leader(polynomial), polynomial.leading_coefficient() > 0
        return (leader, not is_positive) in self._by_leader, (leader, is_positive) in self._by_leader

    def with_rows(self, rows: list[Row], integers: Collection[int], budget: Allowance) -> System:
        """A result that is remembered costs the budget what it did before, so no verdict depends on that."""
        key = (self, frozenset(integers), *((text_of(row.polynomial), row.strict) for row in rows))
        if key in _EXTENSIONS:
            budget.spend(_EXTENSIONS[key][1])
            return _EXTENSIONS[key][0]
        before = budget.units
        return _EXTENSIONS.keep(key, (self._extended(rows, integers, budget), before - budget.units))[0]

    def _extended(self, rows: list[Row], integers: Container[int], budget: Allowance) -> System:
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
            leader = _leader(row.polynomial)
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


NO_ROWS = System()
_EXTENSIONS: Memory[tuple[System, int]] = Memory()
