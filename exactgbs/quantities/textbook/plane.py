"""Complex numbers, as pairs of reals."""

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import sqrt
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import RealNumber


def modulus(x: Term, y: Term) -> Term:
    """|x + iy|."""
    return sqrt(x**2 + y**2)


def _argument(x: Real, y: Real) -> Real:
    if y == 0 and (x >= 0 or x < 0):
        return -arb.pi() if x < 0 else fmpq(0)
    return arb.atan2(arb(y), arb(x))


@quantity("textbook", "Arg", r"\operatorname{Arg}(#1 + i #2)", meaning=_argument)
def argument(x: RealNumber, y: RealNumber) -> RealNumber:
    """The argument of x + iy in [−π, π), and 0 at the origin."""
    return OPAQUE
