"""Exact Haar integrals of polynomials over U(m), O(m), spheres and frames, with no representation theory.

A Haar matrix is a rotation that takes e_1 to a uniform unit vector, times a Haar matrix of one size less.
Written out, its entries are polynomials in the cosines and sines of independent angles. Each squared cosine
has a Beta law, and each sign is symmetric, so the mean of every monomial is a rational number.
"""

import functools
import math
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from exactgbs.arithmetic.complexes import Complex

Terms = dict[tuple[int, ...], Any]


class HaarMatrix:
    """The first `columns` columns of a Haar matrix, as `rows` of Complex polynomials.

    One column is a point of the sphere, and two are a two-frame. `row_phases=False` leaves out a uniform
    phase on each row, which is quicker, and right for an integrand that such phases do not change.
    `unphased_rows` are the rows before those phases in either case.
    """

    def __init__(
        self, modes: int, columns: int | None = None, real: bool = False, row_phases: bool = True
    ) -> None:
        columns = modes if columns is None else columns
        self._ring = fmpq_mpoly_ctx.get(
            ("x", 2 * modes * columns if real else 2 * columns * (2 * modes - columns)), "lex"
        )
        self._laws: list[tuple[int, int]] = []
        share = 1 if real else 2  # the real dimension of one coordinate
        rows = [[self._lift(Complex(int(i == j))) for j in range(columns)] for i in range(modes)]
        for first in reversed(range(columns)):
            for i in range(first, modes - 1):
                cosine, sine = self._angle(share, share * (modes - 1 - i))
                pairs = list(zip(rows[i], rows[i + 1], strict=True))
                rows[i] = [a * cosine - b * sine for a, b in pairs]
                rows[i + 1] = [a * sine + b * cosine for a, b in pairs]
            if real and first == modes - 1:
                sign, _ = self._angle(1, 0)
                rows[first] = [z * sign for z in rows[first]]
            self.unphased_rows = list(rows)
            if not real and (row_phases or first > 0):
                for i in range(first, modes):
                    phase = Complex(*self._angle(1, 1))
                    rows[i] = [z * phase for z in rows[i]]
        self.rows = rows

    def column(self, j: int) -> list[Complex]:
        return [row[j] for row in self.rows]

    def mean(self, value: Complex) -> Complex:
        # Once reduced, a term with a cosine in it is odd in that cosine, and has mean zero.
        value, odd = self.reduced(value), dict.fromkeys(range(0, 2 * len(self._laws), 2), 0)
        return self.covariance(Complex(value.re.subs(odd), value.im.subs(odd)), Complex(1))

    def covariance(self, first: Complex, second: Complex) -> Complex:
        """E[first · conj(second)], without forming the terms of the product that average to zero."""
        (a, b), (c, d) = (
            (self._by_parity(z.re), self._by_parity(z.im)) for z in map(self.reduced, (first, second))
        )
        mean = self._mean_product
        return Complex(mean(a, c) + mean(b, d), mean(b, c) - mean(a, d))

    def reduced(self, value: Complex) -> Complex:
        """The same function in fewer terms, by cos² + sin² = 1."""
        value, variables = self._lift(value), self._ring.gens()
        for i in range(len(self._laws)):
            circle = variables[2 * i] ** 2 + variables[2 * i + 1] ** 2 - 1
            value = Complex(value.re % circle, value.im % circle)
        return value

    def _lift(self, value: Complex) -> Complex:
        nothing = self._ring.constant(0)
        return Complex(nothing + value.re, nothing + value.im)

    def _angle(self, a: int, b: int) -> tuple[Any, Any]:
        """The cosine and sine of a new angle, whose squared cosine has the law Beta(a/2, b/2)."""
        position = 2 * len(self._laws)
        self._laws.append((a, b))
        return self._ring.gen(position), self._ring.gen(position + 1)

    def _by_parity(self, polynomial: Any) -> Terms:
        groups: dict[tuple[int, ...], Terms] = {}
        used = 2 * len(self._laws)
        for powers, coefficient in polynomial.terms():
            groups.setdefault(tuple(power % 2 for power in powers[:used]), {})[powers] = coefficient
        return {parity: self._ring.from_dict(terms) for parity, terms in groups.items()}

    def _mean_product(self, first: Terms, second: Terms) -> fmpq:
        even = sum((first[key] * second[key] for key in first if key in second), self._ring.constant(0))
        total = fmpq(0)
        for powers, coefficient in even.terms():
            moments = (
                _beta_moment(law, int(powers[2 * i]), int(powers[2 * i + 1]))
                for i, law in enumerate(self._laws)
            )
            total += math.prod(moments, start=coefficient)
        return total


@functools.cache
def _beta_moment(law: tuple[int, int], cosines: int, sines: int) -> fmpq:
    """E[cos^cosines · sin^sines] for even powers, by taking one square at a time."""
    a, b = law
    if cosines:
        return fmpq(a, a + b) * _beta_moment((a + 2, b), cosines - 2, sines)
    return fmpq(b, a + b) * _beta_moment((a, b + 2), 0, sines - 2) if sines else fmpq(1)
