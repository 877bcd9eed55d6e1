"""The two number domains. An algorithm takes one as a parameter and exists once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import arb, arb_mat, arb_poly, fmpq, fmpq_mat, fmpq_poly

from exactgbs.arithmetic.complexes import Complex, Real

# An fmpq_poly or an arb_poly. Polynomials stand for series because flint's series are cut at ctx.cap.
Series: TypeAlias = Any


@dataclass(frozen=True)
class Domain:
    """Constructors for scalars, series and matrices. Balls are made at the current precision."""

    is_exact: bool

    def real(self, value: Real) -> Real:
        return fmpq(value) if self.is_exact else arb(value)

    def complex(self, value: Complex) -> Complex:
        return Complex(self.real(value.re), self.real(value.im))

    def series(self, coefficients: Sequence[Real]) -> Series:
        values = [self.real(value) for value in coefficients]
        return fmpq_poly(values) if self.is_exact else arb_poly(values)

    def matrix(self, rows: Sequence[Sequence[Real]]) -> Any:
        values = [[self.real(value) for value in row] for row in rows]
        return fmpq_mat(values) if self.is_exact else arb_mat(values)


EXACT = Domain(is_exact=True)
BALLS = Domain(is_exact=False)
