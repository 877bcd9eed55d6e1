"""Series and power series, each given by the function that takes n to its term or its coefficient."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeAlias, cast

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import IntegerLaw
from exactgbs.symbolic.notation import summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Example, FiniteLaw, Integer, RealFunction, RealNumber, Sort

# a[j][n] is the coefficient of z^n in the series number j.
SeriesFamily: TypeAlias = Annotated[Term, Sort("real -> real -> real")]


@dataclass(frozen=True, repr=False)
class FiniteSeries(Example):
    """A series whose terms are 0 after the one at `last`."""

    last: int


def _terms(a: object) -> list[tuple[fmpq, fmpq]]:
    if not isinstance(a, FiniteSeries):
        raise NoMeaningError("only a series that ends can be summed")
    return [(fmpq(n), a(fmpq(n))) for n in range(a.last + 1)]


@quantity("textbook", "series", r"\sum #1", meaning=lambda a: sum(value for _, value in _terms(a)))
def series_sum(a: RealFunction) -> RealNumber:
    """a[0] + a[1] + … if that converges, and otherwise 0."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\mathrm{Law}(#1)",
    shape=lambda: {"least": 0},
    meaning=lambda a: FiniteLaw(f"law of {a}", tuple(_terms(a))),
)
def discrete_law(a: RealFunction) -> IntegerLaw:
    """The law that gives each n ≥ 0 the mass a[n] if there is one, and otherwise the point mass at 0."""
    return OPAQUE


Family: TypeAlias = Callable[[fmpq], Callable[[fmpq], Real]]


def _product_coefficient(a: Family, m: fmpq, n: fmpq) -> Real:
    if m * n > 10**9:
        raise NoMeaningError("the product has too many terms")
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


def _complex_coefficient(a: Family, b: Family, m: fmpq, n: fmpq) -> Complex:
    coefficient = _product_coefficient(lambda j: lambda i: cast(Real, Complex(a(j)(i), b(j)(i))), m, n)
    return Complex(0) + coefficient


@quantity(
    "textbook",
    latex=r"\operatorname{Re}[z^{#4}]\prod_{j<#3}(#1 + i #2)",
    where=lambda m, n: (m >= 0, n >= 0),
    meaning=lambda *given: _complex_coefficient(*given).re,
)
def coefficient_re(a: SeriesFamily, b: SeriesFamily, m: Integer, n: Integer) -> RealNumber:
    """The real part of the coefficient of z^n in the product of the complex series a_j + i b_j for j < m."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\operatorname{Im}[z^{#4}]\prod_{j<#3}(#1 + i #2)",
    where=lambda m, n: (m >= 0, n >= 0),
    meaning=lambda *given: _complex_coefficient(*given).im,
)
def coefficient_im(a: SeriesFamily, b: SeriesFamily, m: Integer, n: Integer) -> RealNumber:
    """The imaginary part of that coefficient. A missing term counts as 0 in both."""
    return OPAQUE


@quantity("textbook", latex=r"(#1*#2)_{#3}", where=lambda n: n >= 0)
def convolution(a: RealFunction, b: RealFunction, n: Integer) -> RealNumber:
    """The coefficient of z^n in the product of two series."""
    return summation(lambda i: a[i] * b[n - i], 0, n)


@quantity("textbook", latex="{#1}^{#2}", where=lambda y, n: (y >= 0, n >= 0))
def monomial(y: RealNumber, n: Integer) -> RealNumber:
    """y^n, which a proof can carry along without asking whether y is 0."""
    return y**n
