"""Power series, each given by the function that takes n to its coefficient of z^n."""

from collections.abc import Callable
from typing import Annotated, TypeAlias

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber, Sort

# a[j][n] is the coefficient of z^n in the series number j.
SeriesFamily: TypeAlias = Annotated[Term, Sort("real -> real -> real")]


def _product_coefficient(a: Callable[[fmpq], Callable[[fmpq], Real]], m: fmpq, n: fmpq) -> Real:
    degrees = range(int(n) + 1)
    total: list[Real] = [fmpq(int(i == 0)) for i in degrees]
    for j in range(int(m)):
        factor = [a(fmpq(j))(fmpq(i)) for i in degrees]
        total = [sum((factor[i] * total[k - i] for i in range(k + 1)), fmpq(0)) for k in degrees]
    return total[-1]


@quantity(
    "textbook",
    "coefficient",
    r"[z^{#3}]\prod_{j<#2}#1",
    where=lambda m, n: (m >= 0, n >= 0),
    meaning=_product_coefficient,
)
def product_coefficient(a: SeriesFamily, m: Integer, n: Integer) -> RealNumber:
    """The coefficient of z^n in the product of the series number 0 … m − 1. A missing term counts as 0."""
    return OPAQUE


@quantity("textbook", latex=r"(#1*#2)_{#3}", where=lambda n: n >= 0)
def convolution(a: RealFunction, b: RealFunction, n: Integer) -> RealNumber:
    """The coefficient of z^n in the product of two series."""
    return summation(lambda i: a[i] * b[n - i], 0, n)


@quantity("textbook", latex="{#1}^{#2}", where=lambda y, n: (y >= 0, n >= 0))
def monomial(y: RealNumber, n: Integer) -> RealNumber:
    """y^n, which a proof can carry along without asking whether y is 0."""
    return y**n
