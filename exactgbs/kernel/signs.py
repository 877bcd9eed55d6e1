"""What is known at every point of a domain: the generators in use, and the signs of rational functions."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.linear import NO_ROWS, Row
from exactgbs.kernel.quotients import (
    COUNT,
    GENERATORS,
    ONE,
    Polynomial,
    Quotient,
    factorisation,
    generators,
    height,
    negated,
    text_of,
)
from exactgbs.kernel.terms import Quantity, Term

UNIT = Quotient(1)
_GENERATORS = list(map(Quotient, GENERATORS))
ALLOWED = {"==": {0}, "<=": {0, 1}, "<": {1}}  # the signs of right − left that satisfy a relation


class Atom(NamedTuple):
    """The real quantity that a generator stands for. Equal atoms have equal values."""

    op: str
    args: tuple[Quotient | Term | Quantity | Atom, ...]


class Signs:
    """Every quotient given here has a bottom that vanishes nowhere on the domain."""

    def __init__(self, budget: Allowance) -> None:
        self.budget = budget
        self.atoms: list[Atom] = []
        self.integers: set[int] = set()
        self.rows: list[Row] = []
        self.system = NO_ROWS
        self._nonzero: set[str] = set()
        self._possible: dict[str, set[int]] = {}

    def generator(self, atom: Atom, integer: bool = False) -> tuple[Quotient, bool]:
        """The atom as a quotient, and whether it is new."""
        if is_new := atom not in self.atoms:
            if len(self.atoms) == COUNT:
                raise TooLargeError(f"one step has more than {COUNT} variables and functions")
            self.integers |= {len(self.atoms)} if integer else set()
            self.atoms.append(atom)
        return _GENERATORS[self.atoms.index(atom)], is_new

    def positive(self, op: str, *args: Quotient) -> Quotient:
        """An atom that is positive by its nature."""
        value, is_new = self.generator(Atom(op, args))
        if is_new:
            self._record([Row(value.top, True)])
            self._possible[text_of(value.top)] = {1}
        return value

    def _record(self, rows: list[Row]) -> None:
        self.rows += rows
        self.system = self.system.with_rows(rows, self.integers, self.budget)

    def is_integer(self, value: Quotient) -> bool:
        whole = value.bottom.is_one() and all(c.q == 1 for c in value.top.coeffs())
        return whole and self.integers.issuperset(generators(value.top))

    def assume(self, sign: str, value: Quotient) -> None:
        """Record that 0 `sign` value."""
        forms = [form for form, _ in self._forms(value)]
        rows = [Row(form, sign == "<") for form in forms] + [Row(-f, False) for f in forms if sign == "=="]
        rows = [row for i, row in enumerate(rows) if row not in rows[:i]]
        if sign == "<":
            self._nonzero |= {text_of(factor) for factor, _ in self.factors(value.top)[1]}
        self._record(rows)
        self._possible = {key: signs for key, signs in self._possible.items() if len(signs) == 1}

    def shows(self, value: Quotient, allowed: set[int]) -> bool:
        """Whether the sign of `value` is known to be among those allowed."""
        signs = {-1, 0, 1}
        for form, parts in self._forms(value):
            signs &= self.possible(form)
            product = {1}
            for factor, power in parts or [(form, 1)]:
                product = {a * b**power for a in product for b in self.possible(factor)}
            if (signs := signs & product) <= allowed:
                return True
        return False

    def possible(self, polynomial: Polynomial) -> set[int]:
        """The signs that the rows do not rule out."""
        if polynomial.is_constant():
            value = polynomial.leading_coefficient()
            return {(value > 0) - (value < 0)}
        if (key := text_of(polynomial)) not in self._possible:
            opposed = self.system.opposes(polynomial)
            signed = {1: polynomial, -1: negated(polynomial)}
            cases = {
                sign: [Row(signed[sign], True)] for sign, risk in zip(signed, opposed, strict=True) if risk
            }
            if any(opposed) or polynomial.total_degree() == 1:  # 2n = 1 is absurd by itself
                cases[0] = [Row(polynomial, False), Row(signed[-1], False)]
            absurd = {0} if key in self._nonzero else set()
            for sign in cases.keys() - absurd:
                if self.system.with_rows(cases[sign], self.integers, self.budget).contradictory:
                    absurd.add(sign)
            self._possible[key] = set() if self.system.contradictory else {-1, 0, 1} - absurd
        return self._possible[key]

    def factors(self, polynomial: Polynomial) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their powers."""
        degree = max(0, int(polynomial.total_degree()))
        self.budget.spend(5 + len(polynomial) * degree * (1 + height(polynomial) // 256))
        return factorisation(polynomial)

    def open_factors(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        """Factors with the polynomial's sign: first ±1 or 0, then those not known to keep one strict sign."""
        content, factors = self.factors(polynomial)
        (sign,), remaining = self.possible(content), []
        for factor, power in factors:
            if (signs := self.possible(factor)) in ({1}, {-1}):
                sign *= min(signs) ** power
            else:
                remaining.append((factor, 2 - power % 2))
        return [(ONE * sign, 1), *remaining]

    def _forms(self, value: Quotient) -> Iterator[tuple[Polynomial, list[tuple[Polynomial, int]]]]:
        """Polynomials with the sign of `value`: as it stands, then without its settled factors."""
        below = [] if value.bottom.is_one() else self.open_factors(value.bottom)
        below = [(factor, power) for factor, power in below if power == 1]  # a square there is positive
        yield multiplied([(value.top, 1), *below]), []
        parts = self.open_factors(value.top) + below
        yield multiplied(parts), parts


def multiplied(factors: list[tuple[Polynomial, int]]) -> Polynomial:
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    return math.prod(
        (Quotient(factor if power == 1 else factor**power) for factor, power in factors), start=UNIT
    ).top
