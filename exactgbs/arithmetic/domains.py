"""The two number domains. An algorithm takes one as a parameter and exists once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol, cast

from flint import arb_mat, arb_poly, fmpq, fmpq_mat, fmpq_poly

from exactgbs.arithmetic.complexes import Complex, Real, ball


class Series(Protocol):
    """An fmpq_poly or an arb_poly. They stand for series, because flint's series are cut at ctx.cap."""

    def __init__(self, coefficients: Any, /) -> None: ...
    def __getitem__(self, power: int, /) -> Real: ...
    def __add__(self, other: Any, /) -> Series: ...
    def __sub__(self, other: Any, /) -> Series: ...
    def __mul__(self, other: Any, /) -> Series: ...
    def __pow__(self, exponent: int, /) -> Series: ...
    def coeffs(self) -> Sequence[Real]: ...
    def truncate(self, length: int, /) -> Series: ...
    def left_shift(self, places: int, /) -> Series: ...


@dataclass(frozen=True)
class Domain:
    """Constructors for scalars, series and matrices. Balls are made at the current precision."""

    is_exact: bool

    def real(self, value: Real) -> Real:
        return fmpq(cast("fmpq", value)) if self.is_exact else ball(value)

    def complex(self, value: Complex) -> Complex:
        return Complex(self.real(value.re), self.real(value.im))

    def series(self, coefficients: Sequence[Real]) -> Series:
        values: list[Any] = [self.real(value) for value in coefficients]
        return fmpq_poly(values) if self.is_exact else arb_poly(values)

    def matrix(self, rows: Sequence[Sequence[Real]]) -> Any:
        values: list[list[Any]] = [[self.real(value) for value in row] for row in rows]
        return fmpq_mat(values) if self.is_exact else arb_mat(values)


EXACT = Domain(is_exact=True)
BALLS = Domain(is_exact=False)
