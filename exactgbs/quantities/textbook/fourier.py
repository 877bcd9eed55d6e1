"""Means over the circle: of a wave, of a Gaussian, and of an analytic function against a wave."""

from collections.abc import Callable

from flint import acb, arb, fmpq

from exactgbs.arithmetic import quadrature
from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import ball
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.quantities.textbook.analytic import (
    CIRCLE,
    Analytic,
    AnalyticFunction,
    analytic_within,
    value_im,
    value_re,
)
from exactgbs.symbolic.notation import cos, exp, mean, sin
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber

OVER_CIRCLE = r"\frac1{2\pi}\int_{-\pi}^{\pi}"


def circle_mean(integrand: Callable[[acb], acb]) -> acb:
    """By rigorous quadrature."""
    return quadrature.integral(integrand, -arb.pi(), arb.pi()) / (2 * arb.pi())


def wave(angle: acb) -> acb:
    return (acb(0, 1) * angle).exp()


def polynomial_at(F: AnalyticFunction, z: acb) -> acb:
    if F.degree is None:
        raise NoMeaningError("only a polynomial is integrated")
    coefficients = map(F.coefficient, range(F.degree + 1))
    return sum((acb(ball(a.re), ball(a.im)) * z**n for n, a in enumerate(coefficients)), acb(0))


@cache_by_precision
def _wave_mean(k: fmpq) -> acb:
    return circle_mean(lambda theta: wave(theta * k))


@quantity("textbook", latex=OVER_CIRCLE + r"\cos(#1\theta)\,d\theta", meaning=lambda k: _wave_mean(k).real)
def wave_mean_re(k: Integer) -> RealNumber:
    """The mean of cos kθ."""
    return mean(lambda theta: cos(k * theta), CIRCLE)


@quantity("textbook", latex=OVER_CIRCLE + r"\sin(#1\theta)\,d\theta", meaning=lambda k: _wave_mean(k).imag)
def wave_mean_im(k: Integer) -> RealNumber:
    """The mean of sin kθ."""
    return mean(lambda theta: sin(k * theta), CIRCLE)


@quantity(
    "textbook",
    latex=OVER_CIRCLE + r"e^{-(#1\theta)^2}\,d\theta",
    meaning=lambda b: circle_mean(lambda theta: (-(theta * b) * (theta * b)).exp()).real,
)
def bell_mean(b: RealNumber) -> RealNumber:
    """The mean of exp(−b²θ²) between −π and π."""
    return mean(lambda theta: exp(-((b * theta) ** 2)), CIRCLE)


@cache_by_precision
def _harmonic(F: AnalyticFunction, s: fmpq, k: fmpq) -> acb:
    return circle_mean(lambda theta: polynomial_at(F, wave(theta) * s) * wave(-theta * k))


@quantity(
    "textbook",
    latex=r"\operatorname{Re}" + OVER_CIRCLE + r"#1(#2 e^{i\theta})e^{-i#3\theta}\,d\theta",
    where=lambda F, s: analytic_within(F, s),
    meaning=lambda F, s, k: _harmonic(F, s, k).real,
)
def harmonic_re(F: Analytic, s: RealNumber, k: Integer) -> RealNumber:
    """The real part of the mean of F(s e^{iθ}) e^{−ikθ}."""
    return mean(lambda t: value_re(F, s, t) * cos(k * t) + value_im(F, s, t) * sin(k * t), CIRCLE)


@quantity(
    "textbook",
    latex=r"\operatorname{Im}" + OVER_CIRCLE + r"#1(#2 e^{i\theta})e^{-i#3\theta}\,d\theta",
    where=lambda F, s: analytic_within(F, s),
    meaning=lambda F, s, k: _harmonic(F, s, k).imag,
)
def harmonic_im(F: Analytic, s: RealNumber, k: Integer) -> RealNumber:
    """The imaginary part of the mean of F(s e^{iθ}) e^{−ikθ}."""
    return mean(lambda t: value_im(F, s, t) * cos(k * t) - value_re(F, s, t) * sin(k * t), CIRCLE)
