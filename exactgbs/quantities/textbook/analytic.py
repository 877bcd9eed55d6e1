"""Complex functions that are analytic around the origin: their coefficients, and their values on circles."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex, Real, ball
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import RealLaw
from exactgbs.symbolic.notation import PI, mean
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, Sort


@dataclass(frozen=True, eq=False)
class AnalyticFunction:
    """`degree` is that of a polynomial."""

    name: str
    coefficient: Callable[[int], Complex]
    value: Callable[[Complex], Complex]
    inverse_radius: Callable[[], Real]
    degree: int | None = None

    def on_circle(self, s: Real, theta: Real) -> Complex:
        sine, cosine = (fmpq(0), fmpq(1)) if theta == 0 else ball(theta).sin_cos()
        return self.value(Complex(cosine, sine) * s)

    def __repr__(self) -> str:
        return self.name


def polynomial(name: str, *coefficients: Complex) -> AnalyticFunction:
    return AnalyticFunction(
        name,
        lambda n: coefficients[n] if n < len(coefficients) else Complex(0),
        lambda z: sum((a * z**n for n, a in enumerate(coefficients)), Complex(0)),
        lambda: fmpq(0),
        len(coefficients) - 1,
    )


POLYNOMIALS = (
    polynomial("1", Complex(1)),
    polynomial("iz²", Complex(0), Complex(0), Complex(0, 1)),
    polynomial("1+z+z²+z³", *[Complex(1)] * 4),
    polynomial("2−i+(1+3i)z−z²", Complex(2, -1), Complex(1, 3), Complex(-1)),
)

# A power series with complex coefficients that converges somewhere beyond the origin.
Analytic: TypeAlias = Annotated[Term, Sort("analytic", lambda: POLYNOMIALS)]


@quantity("textbook", latex=r"R(#1)^{-1}", meaning=lambda F: F.inverse_radius())
def inverse_radius(F: Analytic) -> RealNumber:
    """One over the radius of convergence, and 0 for an entire function."""
    return OPAQUE


def analytic_within(F: Term, s: Term) -> tuple[Term, ...]:
    """The hypothesis that F is analytic on and inside the circle |z| = s."""
    return s >= 0, s * inverse_radius(F) < 1


@quantity(
    "textbook",
    latex=r"\operatorname{Re}[z^{#2}]#1",
    where=lambda n: n >= 0,
    meaning=lambda F, n: F.coefficient(int(n)).re,
)
def taylor_re(F: Analytic, n: Integer) -> RealNumber:
    """The real part of the coefficient of z^n."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\operatorname{Im}[z^{#2}]#1",
    where=lambda n: n >= 0,
    meaning=lambda F, n: F.coefficient(int(n)).im,
)
def taylor_im(F: Analytic, n: Integer) -> RealNumber:
    """The imaginary part of the coefficient of z^n."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\operatorname{Re}#1(#2 e^{i#3})",
    where=lambda F, s: analytic_within(F, s),
    bounded="theta",
    meaning=lambda F, s, theta: F.on_circle(s, theta).re,
)
def value_re(F: Analytic, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The real part of F(s e^{iθ}). It is continuous and periodic in θ, and so is bounded."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\operatorname{Im}#1(#2 e^{i#3})",
    where=lambda F, s: analytic_within(F, s),
    bounded="theta",
    meaning=lambda F, s, theta: F.on_circle(s, theta).im,
)
def value_im(F: Analytic, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The imaginary part of F(s e^{iθ})."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\mathrm{Unif}[#1,#2]",
    where=lambda a, b: a < b,
    shape=lambda a, b: {"least": a, "greatest": b},
)
def uniform(a: RealNumber, b: RealNumber) -> RealLaw:
    """The uniform law on the interval from a to b."""
    return OPAQUE


CIRCLE = uniform(-PI, PI)  # a mean over it is (1/2π) ∫ dθ


def _mean_square(F: AnalyticFunction, s: Real) -> Real:
    """Equally spaced angles give the exact mean of a trigonometric polynomial of lower degree."""
    if F.degree is None:
        raise NoMeaningError("only a polynomial is integrated")
    count = F.degree + 1
    return sum(F.on_circle(s, 2 * arb.pi() * j / count).abs2() for j in range(count)) / count


@quantity(
    "textbook",
    latex=r"\frac1{2\pi}\int_{-\pi}^{\pi}|#1(#2 e^{i\theta})|^2\,d\theta",
    where=lambda F, s: analytic_within(F, s),
    meaning=_mean_square,
)
def circle_mean_square(F: Analytic, s: RealNumber) -> RealNumber:
    """The mean of |F|² on the circle |z| = s."""
    return mean(lambda theta: value_re(F, s, theta) ** 2 + value_im(F, s, theta) ** 2, CIRCLE)
