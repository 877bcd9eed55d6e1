"""Rational functions over Q in lowest terms. A generator stands for a variable or an opaque quantity."""

from __future__ import annotations

import functools
import math
import re
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from exactgbs.kernel.limits import RejectedError, TooLargeError
from exactgbs.kernel.memory import Memory, remembered

Polynomial: TypeAlias = fmpq_mpoly  # of RING
Factors: TypeAlias = list[tuple[fmpq_mpoly, int]]  # each with its power

COUNT = 48
RING = fmpq_mpoly_ctx.get(("g", COUNT), "lex")
GENERATORS: list[Polynomial] = list(reversed(RING.gens()))  # a later generator leads an earlier one
_NAMES = re.compile(r"g([0-9]+)")  # reading the text is quicker than asking flint for 48 degrees
ONE: Polynomial = RING.constant(1)
MAX_TERMS, MAX_DEGREE, MAX_HEIGHT, MAX_DENSE = 1500, 120, 10_000, 200_000


_POLYNOMIALS: Memory[Polynomial] = Memory()


@remembered
def text_of(polynomial: Polynomial) -> str:
    """Flint's polynomials cannot be hashed, but their text can. Each printing leaks a kilobyte."""
    return polynomial.str()


def shared(polynomial: Polynomial) -> Polynomial:
    """An equal polynomial that is in use already, so that what is remembered of it is found."""
    key = text_of(polynomial)
    return _POLYNOMIALS.keep(key, polynomial) if (known := _POLYNOMIALS.get(key)) is None else known


@remembered
def generators(polynomial: Polynomial) -> tuple[int, ...]:
    """The positions in GENERATORS of those that occur."""
    return tuple(COUNT - 1 - i for i in sorted(map(int, {*_NAMES.findall(text_of(polynomial))})))


@remembered
def negated(polynomial: Polynomial) -> Polynomial:
    return shared(-polynomial)


@remembered
def constant_term(polynomial: Polynomial) -> fmpq:
    has_one = "g" not in text_of(polynomial).rpartition(" ")[2] and not polynomial.is_zero()  # it comes last
    return fmpq(polynomial.coeffs()[-1] if has_one else 0)


@remembered
def factorisation(polynomial: Polynomial) -> tuple[Polynomial, Factors]:
    if polynomial.total_degree() <= 1:
        content = abs(functools.reduce(fmpq.gcd, polynomial.coeffs(), fmpq(0)))
        content *= 1 if polynomial.leading_coefficient() > 0 else -1
        return shared(ONE * content), [] if polynomial.is_constant() else [(shared(polynomial / content), 1)]
    # Flint takes far longer over all the generators than over those that occur.
    few = fmpq_mpoly_ctx.get(tuple(f"g{COUNT - 1 - p}" for p in generators(polynomial)), "lex")
    content, factors = polynomial.project_to_context(few).factor()
    return shared(ONE * content), [(shared(f.project_to_context(RING)), int(power)) for f, power in factors]


@remembered
def monomials(polynomial: Polynomial) -> list[tuple[fmpq, Polynomial]]:
    return [(coefficient, RING.term(exp_vec=powers)) for powers, coefficient in polynomial.terms()]


def _height(polynomial: Polynomial) -> int:
    """The bits of its largest coefficient."""
    return max(map(fmpq.height_bits, polynomial.coeffs()), default=0)


height = remembered(_height)  # not for a polynomial that may yet be refused as too large


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > 40 * MAX_TERMS:
        raise TooLargeError("a product of polynomials has too many terms")
    return b if a.is_one() else a if b.is_one() else a * b


@remembered
def divided(polynomial: Polynomial, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Quotient and remainder."""
    rounds = max(0, int(polynomial.total_degree()))
    if len(polynomial) * math.comb(max(0, len(divisor) - 2) + rounds, rounds) > MAX_DENSE:
        raise TooLargeError("a quotient of polynomials has too many terms")
    quotient, remainder = divmod(polynomial, divisor)
    return quotient, remainder


def _check_size(polynomial: Polynomial) -> None:
    """Keep gcds and factoring quick: a sparse polynomial of high degree can have dense factors."""
    degree = polynomial.total_degree()
    if (
        len(polynomial) > MAX_TERMS
        or degree > MAX_DEGREE
        or _height(polynomial) > MAX_HEIGHT
        or (degree > 16 and len(polynomial) > 1 and _dense_size(polynomial) > MAX_DENSE)
    ):
        raise TooLargeError("a polynomial is too large")


def _dense_size(polynomial: Polynomial) -> int:
    return math.prod(int(d) for d in (polynomial / polynomial.term_content()).degrees() if d > 1)


_QUOTIENTS: Memory[Quotient] = Memory()


@remembered
def _in_lowest_terms(top: Polynomial | fmpq | fmpz | int, bottom: Polynomial) -> Quotient:
    top = top if isinstance(top, fmpq_mpoly) else RING.constant(top)
    _check_size(top)
    if not bottom.is_one():
        if bottom.is_zero():
            raise RejectedError("division by zero")
        _check_size(bottom)
        common = top.gcd(bottom) * bottom.leading_coefficient()
        top, bottom = top / common, bottom / common
    if (known := _QUOTIENTS.get(text := (text_of(top), text_of(bottom)))) is not None:
        return known
    new = object.__new__(Quotient)
    new.top, new.bottom, new.text = shared(top), shared(bottom), text
    return _QUOTIENTS.keep(text, new)


class Quotient:
    """top / bottom, with no common factor and a monic bottom, so equal functions have equal parts."""

    top: Polynomial
    bottom: Polynomial
    text: tuple[str, str]

    def __new__(cls, top: Polynomial | fmpq | fmpz | int, bottom: Polynomial = ONE) -> Quotient:
        return _in_lowest_terms(top, bottom)

    @remembered
    def __add__(self, other: Quotient) -> Quotient:
        if self.bottom is other.bottom:
            return Quotient(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        return Quotient(_times(self.top, theirs) + _times(other.top, mine), _times(self.bottom, theirs))

    @remembered
    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.bottom)

    @remembered
    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    @remembered
    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.top, other.top), _times(self.bottom, other.bottom))

    @remembered
    def __truediv__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.top, other.bottom), _times(self.bottom, other.top))

    @remembered
    def __pow__(self, exponent: int) -> Quotient:
        if exponent < 0:
            return Quotient(1) / self**-exponent
        if exponent > MAX_HEIGHT:
            raise TooLargeError("an exponent is too large")
        result = Quotient(1)
        for bit in f"{exponent:b}":
            result = result * result * self if bit == "1" else result * result
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quotient) and self.text == other.text

    @functools.cached_property
    def constant(self) -> fmpq | None:
        return (
            fmpq(self.top.leading_coefficient()) if self.top.is_constant() and self.bottom.is_one() else None
        )

    @functools.cached_property
    def whole(self) -> int | None:
        """The value, if it is a constant integer."""
        value = self.constant
        return int(value.p) if value is not None and value.q == 1 else None
