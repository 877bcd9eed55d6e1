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
    Factors,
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
        self._excluded: set[tuple[str, int]] = set()  # polynomials, each with a sign that it cannot have
        self._open: set[tuple[str, int]] = set()  # those that the present rows do not rule out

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
            self._excluded |= {(text_of(value.top), 0), (text_of(value.top), -1)}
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
        rows = [Row(form, sign == "<") for form in forms] + [
            Row(negated(f), False) for f in forms if sign == "=="
        ]
        rows = [row for i, row in enumerate(rows) if row not in rows[:i]]
        if sign == "<":
            self._excluded |= {(text_of(factor), 0) for factor, _ in self.factors(value.top)[1]}
        self._record(rows)
        self._open = set()

    def shows(self, value: Quotient, allowed: set[int]) -> bool:
        """Whether the sign of `value` is known to be among those allowed."""
        unwanted = {-1, 0, 1} - allowed
        for form, parts in self._forms(value):
            unwanted = {sign for sign in unwanted if not self._excludes(form, sign)}
            if unwanted and parts:
                product = {1}
                for factor, power in parts:
                    product = {a * b**power for a in product for b in self.possible(factor)}
                unwanted &= product
            if not unwanted:
                return True
        return False

    def possible(self, polynomial: Polynomial) -> set[int]:
        """The signs that the rows do not rule out."""
        return {sign for sign in (-1, 0, 1) if not self._excludes(polynomial, sign)}

    def strict_sign(self, polynomial: Polynomial) -> int:
        """1 or −1 if it is known to have that sign everywhere, and otherwise 0."""
        sign = self._excludes(polynomial, -1) - self._excludes(polynomial, 1)
        return sign if sign and self._excludes(polynomial, 0) else 0

    def _excludes(self, polynomial: Polynomial, sign: int) -> bool:
        if polynomial.is_constant():
            return sign != _sign_of(polynomial)
        if (key := (text_of(polynomial), sign)) in self._excluded or self.system.contradictory:
            return True
        if key in self._open:
            return False
        if sign:
            case = [Row(polynomial if sign > 0 else negated(polynomial), True)]
        else:
            case = [Row(polynomial, False), Row(negated(polynomial), False)]
        is_linear_equation = not sign and polynomial.total_degree() == 1  # 2n = 1 is absurd by itself
        is_absurd = (is_linear_equation or any(map(self.system.opposes, case))) and self.system.with_rows(
            case, self.integers, self.budget
        ).contradictory
        (self._excluded if is_absurd else self._open).add(key)
        return is_absurd

    def factors(self, polynomial: Polynomial) -> tuple[Polynomial, Factors]:
        """A constant, and the irreducible factors with their powers."""
        degree = max(0, int(polynomial.total_degree()))
        self.budget.spend(5 + len(polynomial) * degree * (1 + height(polynomial) // 256))
        return factorisation(polynomial)

    def open_factors(self, polynomial: Polynomial) -> Factors:
        """Factors with the polynomial's sign: first ±1 or 0, then those not known to keep one strict sign."""
        return self._unsettled(*self.factors(polynomial))

    def _unsettled(self, content: Polynomial, factors: Factors) -> Factors:
        sign, remaining = _sign_of(content), []
        for factor, power in factors:
            if strict := self.strict_sign(factor):
                sign *= strict**power
            else:
                remaining.append((factor, 2 - power % 2))
        return [(Quotient(sign).top, 1), *remaining]

    def _forms(self, value: Quotient) -> Iterator[tuple[Polynomial, Factors]]:
        """Polynomials with the sign of `value`: as it stands, then without its settled factors."""
        below = [] if value.bottom.is_one() else self.open_factors(value.bottom)
        below = [(factor, power) for factor, power in below if power == 1]  # a square there is positive
        yield multiplied([(value.top, 1), *below]), []
        content, factors = self.factors(value.top)
        # A single factor says what the first form said, unless it is known not to vanish.
        if below or len(factors) > 1 or any(p > 1 or (text_of(f), 0) in self._excluded for f, p in factors):
            parts = self._unsettled(content, factors) + below
            yield multiplied(parts), parts


def _sign_of(constant: Polynomial) -> int:
    value = constant.leading_coefficient()
    return int(value > 0) - int(value < 0)


def multiplied(factors: Factors) -> Polynomial:
    factors = [(factor, power) for factor, power in factors if not factor.is_one()]
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    return math.prod((Quotient(factor) ** power for factor, power in factors), start=UNIT).top
