"""Exact mean squares over Haar two-frames (u, v) of any length, for polynomials in a few coordinates.

Given u, the vector v is a normalised Gaussian of covariance I − uu†, so its moments are permanents of that
matrix. What remains is a monomial on the sphere. Unlike `HaarMatrix`, the cost does not grow with m.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

from flint import fmpq, fmpq_mpoly_ctx, fmpz

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern, multi_binomial, multi_factorial, subpatterns


def dot(first: Sequence[Complex], second: Sequence[Complex]) -> Complex:
    """Σ a_j b_j, with no conjugate."""
    return sum((a * b for a, b in zip(first, second, strict=True)), Complex(0))


def frame_coordinates(count: int) -> tuple[list[Complex], list[Complex]]:
    """The first `count` coordinates of ū and of v, as the variables of a polynomial. Never conjugate them."""
    variables = [Complex(x, 0 * x) for x in fmpq_mpoly_ctx.get(("w", 2 * count), "lex").gens()]
    return variables[:count], variables[count:]


def mean_square(polynomial: Complex, modes: int) -> fmpq:
    """E|f(ū, v)|² over orthonormal pairs in `modes` ≥ 2 dimensions."""
    # Phases on the coordinates, and on v as a whole, leave only products of terms of one class.
    classes: dict[tuple[int, ...], list[tuple[Pattern, Pattern, fmpq]]] = defaultdict(list)
    for imaginary, part in enumerate((polynomial.re, polynomial.im)):
        for powers, coefficient in part.terms():
            half = len(powers) // 2
            a, b = tuple(map(int, powers[:half])), tuple(map(int, powers[half:]))
            classes[imaginary, sum(b), *map(int.__sub__, a, b)].append((a, b, coefficient))
    products = (
        first * second * _moment(a, b, other, modes)
        for terms in classes.values()
        for a, b, first in terms
        for _, other, second in terms
    )
    return sum(products, fmpq(0))


def _moment(a: Pattern, b: Pattern, other: Pattern, modes: int) -> fmpq:
    """E[ū^a v^b conj(ū^(a−b+other) v^other)]. The factors c take the identity's part of I − uu†."""
    total = fmpq(0)
    for c in subpatterns(tuple(map(min, b, other)), sum(b)):
        rest = sum(b) - sum(c)
        ways = multi_binomial(b, c) * multi_binomial(other, c) * multi_factorial(c) * math.factorial(rest)
        powers = tuple(i + j - k for i, j, k in zip(a, other, c, strict=True))
        total += fmpq((-1) ** rest * ways * multi_factorial(powers), fmpz(modes).rising(sum(powers)))
    return total / fmpz(modes - 1).rising(sum(b))
