"""Rational functions over Q in lowest terms. A generator stands for a variable or an opaque quantity."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Hashable
from typing import TypeAlias, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from exactgbs.kernel.limits import RejectedError, TooLargeError

Polynomial: TypeAlias = fmpq_mpoly  # of RING
Returned = TypeVar("Returned")

COUNT = 48
RING = fmpq_mpoly_ctx.get(("g", COUNT), "lex")
GENERATORS: list[Polynomial] = list(reversed(RING.gens()))  # a later generator leads an earlier one
ONE: Polynomial = RING.constant(1)
MAX_TERMS, MAX_DEGREE, MAX_HEIGHT, MAX_DENSE = 1500, 120, 10_000, 200_000


class Memory(dict[Hashable, Returned]):
    """Results of a pure function. The steps of a proof share hypotheses, and so most of their arithmetic."""

    def keep(self, key: Hashable, result: Returned) -> Returned:
        if len(self) > 10_000:
            self.clear()
        self[key] = result
        return result


_TEXTS: Memory[tuple[str, Polynomial]] = Memory()


def text_of(polynomial: Polynomial) -> str:
    """Flint's polynomials cannot be hashed, but their text can.

    python-flint leaks a kilobyte whenever it prints one, so the text is remembered. So is the polynomial, or
    another could take its id. None is ever changed in place.
    """
    return (_TEXTS.get(id(polynomial)) or _TEXTS.keep(id(polynomial), (polynomial.str(), polynomial)))[0]


def _remembered(function: Callable[[Polynomial], Returned]) -> Callable[[Polynomial], Returned]:
    known: Memory[Returned] = Memory()
    return lambda p: known[key] if (key := text_of(p)) in known else known.keep(key, function(p))


@_remembered
def generators(polynomial: Polynomial) -> tuple[int, ...]:
    """The positions in GENERATORS of those that occur."""
    return tuple(COUNT - 1 - i for i, degree in enumerate(polynomial.degrees()) if degree > 0)


@_remembered
def negated(polynomial: Polynomial) -> Polynomial:
    return -polynomial


@_remembered
def constant_term(polynomial: Polynomial) -> fmpq:
    return fmpq(polynomial[(0,) * COUNT])


@_remembered
def factorisation(polynomial: Polynomial) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
    if polynomial.total_degree() == 1:  # as flint would give it, which takes long over this many generators
        content = abs(functools.reduce(fmpq.gcd, polynomial.coeffs()))
        content *= 1 if polynomial.leading_coefficient() > 0 else -1
        return ONE * content, [(polynomial / content, 1)]
    content, factors = polynomial.factor()
    return ONE * content, [(factor, int(power)) for factor, power in factors]


def monomials(polynomial: Polynomial) -> list[tuple[fmpq, Polynomial]]:
    return [(coefficient, RING.term(exp_vec=powers)) for powers, coefficient in polynomial.terms()]


def height(polynomial: Polynomial) -> int:
    """The bits of its largest coefficient."""
    return max(map(fmpq.height_bits, polynomial.coeffs()), default=0)


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > 40 * MAX_TERMS:
        raise TooLargeError("a product of polynomials has too many terms")
    return a * b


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
        or height(polynomial) > MAX_HEIGHT
        or (degree > 16 and len(polynomial) > 1 and _dense_size(polynomial) > MAX_DENSE)
    ):
        raise TooLargeError("a polynomial is too large")


def _dense_size(polynomial: Polynomial) -> int:
    return math.prod(int(d) for d in (polynomial / polynomial.term_content()).degrees() if d > 1)


def _remembered_pair(
    operation: Callable[[Quotient, Quotient], Quotient],
) -> Callable[[Quotient, Quotient], Quotient]:
    known: Memory[Quotient] = Memory()
    return lambda a, b: known[key] if (key := (a.text, b.text)) in known else known.keep(key, operation(a, b))


class Quotient:
    """top / bottom, with no common factor and a monic bottom, so equal functions have equal parts."""

    def __init__(self, top: Polynomial | fmpq | fmpz | int, bottom: Polynomial = ONE) -> None:
        top = top if isinstance(top, fmpq_mpoly) else RING.constant(top)
        _check_size(top)
        if not bottom.is_one():
            if bottom.is_zero():
                raise RejectedError("division by zero")
            _check_size(bottom)
            common = top.gcd(bottom) * bottom.leading_coefficient()
            top, bottom = top / common, bottom / common
        self.top: Polynomial = top
        self.bottom: Polynomial = bottom
        self.text = (text_of(top), text_of(bottom))

    @_remembered_pair
    def __add__(self, other: Quotient) -> Quotient:
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        return Quotient(_times(self.top, theirs) + _times(other.top, mine), _times(self.bottom, theirs))

    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.bottom)

    @_remembered_pair
    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    @_remembered_pair
    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.top, other.top), _times(self.bottom, other.bottom))

    @_remembered_pair
    def __truediv__(self, other: Quotient) -> Quotient:
        return Quotient(_times(self.top, other.bottom), _times(self.bottom, other.top))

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

    @property
    def constant(self) -> fmpq | None:
        return (
            fmpq(self.top.leading_coefficient()) if self.top.is_constant() and self.bottom.is_one() else None
        )

    @property
    def whole(self) -> int | None:
        """The value, if it is a constant integer."""
        value = self.constant
        return int(value.p) if value is not None and value.q == 1 else None
