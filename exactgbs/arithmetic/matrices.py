"""Complex matrices as pairs of flint matrices, exact or of balls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT, Domain


class Matrix:
    """re + i·im. `@` is the matrix product; `*` and `/` take a scalar."""

    __slots__ = ("im", "re")

    def __init__(self, re: Any, im: Any = None) -> None:
        self.re = re
        self.im = type(re)(re.nrows(), re.ncols()) if im is None else im

    @staticmethod
    def of(rows: Sequence[Sequence[Complex | Real]], domain: Domain = EXACT) -> Matrix:
        entries = [[z if isinstance(z, Complex) else Complex(z) for z in row] for row in rows]
        return Matrix(
            domain.matrix([[z.re for z in row] for row in entries]),
            domain.matrix([[z.im for z in row] for row in entries]),
        )

    @staticmethod
    def diagonal(entries: Sequence[Complex | Real], domain: Domain = EXACT) -> Matrix:
        size = len(entries)
        empty = type(domain.matrix([[0]]))
        matrix = Matrix(empty(size, size))
        for i, entry in enumerate(entries):
            z = domain.complex(entry if isinstance(entry, Complex) else Complex(entry))
            matrix.re[i, i], matrix.im[i, i] = z.re, z.im
        return matrix

    @staticmethod
    def identity(size: int, domain: Domain = EXACT) -> Matrix:
        return Matrix.diagonal([1] * size, domain)

    @property
    def shape(self) -> tuple[int, int]:
        return self.re.nrows(), self.re.ncols()

    def __getitem__(self, index: tuple[int, int]) -> Complex:
        return Complex(self.re[index], self.im[index])

    def rows(self) -> list[list[Complex]]:
        return [list(map(Complex, *parts)) for parts in zip(self.re.tolist(), self.im.tolist(), strict=True)]

    def __add__(self, other: Matrix) -> Matrix:
        return Matrix(self.re + other.re, self.im + other.im)

    def __sub__(self, other: Matrix) -> Matrix:
        return Matrix(self.re - other.re, self.im - other.im)

    def __neg__(self) -> Matrix:
        return Matrix(-self.re, -self.im)

    def __mul__(self, factor: Complex | Real) -> Matrix:
        if isinstance(factor, Complex):
            a, b = factor.re, factor.im
            return Matrix(self.re * a - self.im * b, self.re * b + self.im * a)
        return Matrix(self.re * factor, self.im * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Real) -> Matrix:
        return Matrix(self.re / divisor, self.im / divisor)

    def __matmul__(self, other: Matrix) -> Matrix:
        return Matrix(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def conjugate(self) -> Matrix:
        return Matrix(self.re, -self.im)

    def transpose(self) -> Matrix:
        return Matrix(self.re.transpose(), self.im.transpose())

    def adjoint(self) -> Matrix:
        return self.transpose().conjugate()

    def trace(self) -> Complex:
        return sum((self[i, i] for i in range(self.shape[0])), Complex(0))

    def norm2(self) -> Real:
        """The squared Hilbert–Schmidt norm."""
        return sum(entry * entry for part in (self.re, self.im) for entry in part.entries())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.re == other.re and self.im == other.im

    def __hash__(self) -> int:
        return hash(self.shape)

    def __repr__(self) -> str:
        return str(self.rows())
