"""Complex numbers as pairs over any real ring: Q(i), complex balls, and series of either."""

from __future__ import annotations

from typing import Any, Protocol, cast

from flint import arb, fmpq


class Real(Protocol):
    """An int, or an fmpq or an arb as the domain decides. They mix freely, which their stubs cannot say.

    `rational` and `ball` give back the one or the other.
    """

    def __add__(self, other: Any, /) -> Real: ...
    def __radd__(self, other: Any, /) -> Real: ...
    def __sub__(self, other: Any, /) -> Real: ...
    def __rsub__(self, other: Any, /) -> Real: ...
    def __mul__(self, other: Any, /) -> Real: ...
    def __rmul__(self, other: Any, /) -> Real: ...
    def __truediv__(self, other: Any, /) -> Real: ...
    def __rtruediv__(self, other: Any, /) -> Real: ...
    def __pow__(self, other: Any, /) -> Real: ...
    def __lt__(self, other: Any, /) -> bool: ...
    def __le__(self, other: Any, /) -> bool: ...
    def __gt__(self, other: Any, /) -> bool: ...
    def __ge__(self, other: Any, /) -> bool: ...
    def __neg__(self) -> Real: ...
    def __abs__(self) -> Real: ...
    def __float__(self) -> float: ...


def ball(value: Real) -> arb:
    return arb(cast("arb", value))


class Complex:
    """re + i·im. The other operand of an operation may be real; put a flint matrix or series second."""

    __slots__ = ("im", "re")

    def __init__(self, re: Any, im: Any = 0) -> None:
        self.re: Any = fmpq(re) if type(re) is int else re
        self.im: Any = fmpq(im) if type(im) is int else im

    def __add__(self, other: Complex | Real) -> Complex:
        if isinstance(other, Complex):
            return Complex(self.re + other.re, self.im + other.im)
        return Complex(self.re + other, self.im)

    def __neg__(self) -> Complex:
        return Complex(-self.re, -self.im)

    def __sub__(self, other: Complex | Real) -> Complex:
        return self.__add__(-other)

    def __rsub__(self, other: Real) -> Complex:
        return Complex(other - self.re, -self.im)

    def __mul__(self, other: object) -> Complex:
        if isinstance(other, Complex):
            return Complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)
        return Complex(self.re * other, self.im * other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Complex | Real) -> Complex:
        if isinstance(other, Complex):
            return (self * other.conjugate()).__truediv__(other.abs2())
        return Complex(self.re / other, self.im / other)

    def __rtruediv__(self, other: Real) -> Complex:
        return Complex(other) / self

    def __pow__(self, exponent: int) -> Complex:
        if exponent < 0:
            return 1 / self**-exponent
        if exponent == 0:
            return Complex(1)
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    @property
    def real(self) -> Real:
        """`re`, where the parts are numbers and not series."""
        return cast(Real, self.re)

    def conjugate(self) -> Complex:
        return Complex(self.re, -self.im)

    def abs2(self) -> Any:
        """The squared modulus. Products, because a power of a ball around zero is nan."""
        return self.re * self.re + self.im * self.im

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Complex):
            return bool(self.re == other.re and self.im == other.im)
        return bool(self.im == 0 and self.re == other)

    def __hash__(self) -> int:
        return hash(self.re) if self.im == 0 else hash((self.re, self.im))

    def __complex__(self) -> complex:
        return complex(float(self.re), float(self.im))

    def __repr__(self) -> str:
        if self.im == 0:
            return str(self.re)
        return f"{self.re}+{self.im}j".replace("+-", "-")
