"""Complex numbers, as pairs of reals."""

from typing import cast

from flint import acb, arb, fmpq

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.symbolic.notation import sqrt
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import RealNumber


def _modulus(x: Real, y: Real) -> Real:
    if isinstance(x, arb) or isinstance(y, arb):
        return abs(acb(ball(x), ball(y)))
    return cast(Real, sqrt(x * x + y * y))


@quantity("textbook", latex=r"|#1 + i #2|", meaning=_modulus)
def modulus(x: RealNumber, y: RealNumber) -> RealNumber:
    """|x + iy|. It is opaque so that it stays an atom, and the polar form determines it."""
    return OPAQUE


def _argument(x: Real, y: Real) -> Real:
    if y == 0 and (x >= 0 or x < 0):
        return -arb.pi() if x < 0 else fmpq(0)
    return arb.atan2(ball(y), ball(x))


@quantity("textbook", "Arg", r"\operatorname{Arg}(#1 + i #2)", meaning=_argument)
def argument(x: RealNumber, y: RealNumber) -> RealNumber:
    """The argument of x + iy in [−π, π), and 0 at the origin."""
    return OPAQUE
