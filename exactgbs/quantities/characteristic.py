"""The characteristic function φ of the tilted law, and its integrals (app:local-CLT). Here y_j = s x_j."""

from flint import acb, arb, arb_poly, ctx, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.optics.saddle import TiltedLaw
from exactgbs.quantities.objects import EqualModes, Intensities, Squeezers, levels_of
from exactgbs.quantities.pair_moments import tilted_law
from exactgbs.quantities.sectors import below_pole, over_modes
from exactgbs.quantities.textbook.analytic import (
    CIRCLE,
    POLYNOMIALS,
    Analytic,
    AnalyticFunction,
    analytic_within,
    value_im,
    value_re,
)
from exactgbs.quantities.textbook.fourier import OVER_CIRCLE, circle_mean, polynomial_at, wave
from exactgbs.quantities.textbook.plane import argument, modulus
from exactgbs.symbolic.notation import PI, binomial, cases, cos, factorial, log, mean, sin
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber

LABEL = "eq:characteristic-function"
RE, IM = r"\operatorname{Re}", r"\operatorname{Im}"


def _law(x: Intensities | EqualModes, s: fmpq) -> TiltedLaw:
    if isinstance(x, EqualModes):
        raise NoMeaningError("the law has too many masses")
    return TiltedLaw(arb(s), [(s * y, count) for y, count in levels_of(x)])


@cache_by_precision
def _masses(x: Intensities, s: fmpq) -> tuple[list[arb], arb]:
    """The first masses of the tilted law, and a ball around 0 that is wider than the sum of the others."""
    masses, rest, goal = [], arb(1), arb(2) ** -(ctx.prec * 2 // 3)
    for mass in _law(x, s).masses():
        masses.append(mass)
        if (rest := rest - mass) < goal:
            break
    return masses, arb(0, goal.upper())


@cache_by_precision
def _summed(x: Intensities, s: fmpq, theta: Real) -> acb:
    """From the masses, and not from the product."""
    masses, rest = _masses(x, s)
    return sum((p * wave(acb(ball(theta * n))) for n, p in enumerate(masses)), acb(rest, rest))


@quantity(LABEL, "phi_re", RE + r"\varphi(#3)", where=below_pole, meaning=lambda *at: _summed(*at).real)
def characteristic_re(x: Squeezers, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The real part of φ(θ) = E e^{iθQ}, which is the series of Z(s e^{iθ}) / Z(s)."""
    return mean(lambda Q: cos(Q * theta), tilted_law(x, s))


@quantity(LABEL, "phi_im", IM + r"\varphi(#3)", where=below_pole, meaning=lambda *at: _summed(*at).imag)
def characteristic_im(x: Squeezers, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The imaginary part of φ(θ)."""
    return mean(lambda Q: sin(Q * theta), tilted_law(x, s))


def squared_modulus(x: Term, s: Term, theta: Term) -> Term:
    """|φ(θ)|²."""
    return characteristic_re(x, s, theta) ** 2 + characteristic_im(x, s, theta) ** 2


def denominator(y: Term, theta: Term) -> tuple[Term, Term]:
    """1 − y e^{iθ}."""
    return 1 - y * cos(theta), -y * sin(theta)


@quantity(LABEL, "log_phi_re", RE + r"\log\varphi(#3)", where=below_pole)
def log_product_re(x: Squeezers, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The real part of ½ Σ log((1 − y_j) / (1 − y_j e^{iθ}))."""
    return over_modes(lambda t: log((1 - s * t) / modulus(*denominator(s * t, theta))), x) / 2


@quantity(LABEL, "log_phi_im", IM + r"\log\varphi(#3)", where=below_pole)
def log_product_im(x: Squeezers, s: RealNumber, theta: RealNumber) -> RealNumber:
    """Its imaginary part, on the principal branch."""
    return -over_modes(lambda t: argument(*denominator(s * t, theta)), x) / 2


@quantity("eq:centered-expansion", "psi_re", RE + r"\psi(#4)", where=below_pole)
def centered_re(x: Squeezers, N: Integer, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The real part of ψ(θ) = e^{−iNθ} φ(θ)."""
    return characteristic_re(x, s, theta) * cos(N * theta) + characteristic_im(x, s, theta) * sin(N * theta)


@quantity("eq:centered-expansion", "psi_im", IM + r"\psi(#4)", where=below_pole)
def centered_im(x: Squeezers, N: Integer, s: RealNumber, theta: RealNumber) -> RealNumber:
    """The imaginary part of ψ(θ)."""
    return characteristic_im(x, s, theta) * cos(N * theta) - characteristic_re(x, s, theta) * sin(N * theta)


def _squared_masses(x: Intensities, s: fmpq) -> arb:
    """Parseval's identity."""
    masses, rest = _masses(x, s)
    return sum((p * p for p in masses), rest)


@quantity(
    "eq:phi-L2", "phi_norm", OVER_CIRCLE + r"|\varphi|^2\,d\theta", where=below_pole, meaning=_squared_masses
)
def characteristic_norm(x: Squeezers, s: RealNumber) -> RealNumber:
    """The mean of |φ|² over the circle."""
    return mean(lambda theta: squared_modulus(x, s, theta), CIRCLE)


@cache_by_precision
def _integrated(x: Intensities, N: fmpq, s: fmpq, F: AnalyticFunction = POLYNOMIALS[0]) -> acb:
    """From the product, and not from the masses."""
    log_phi = _law(x, s).log_characteristic
    return circle_mean(lambda t: log_phi(t).exp() * wave(-t * N) * polynomial_at(F, wave(t) * s))


@quantity(
    "eq:Fourier-inversion",
    latex=RE + OVER_CIRCLE + r"\psi\,d\theta",
    where=below_pole,
    meaning=lambda *at: _integrated(*at).real,
)
def centered_mean_re(x: Squeezers, N: Integer, s: RealNumber) -> RealNumber:
    """The real part of the mean of ψ over the circle."""
    return mean(lambda theta: centered_re(x, N, s, theta), CIRCLE)


@quantity(
    "eq:Fourier-inversion",
    latex=IM + OVER_CIRCLE + r"\psi\,d\theta",
    where=below_pole,
    meaning=lambda *at: _integrated(*at).imag,
)
def centered_mean_im(x: Squeezers, N: Integer, s: RealNumber) -> RealNumber:
    """The imaginary part of the mean of ψ over the circle."""
    return mean(lambda theta: centered_im(x, N, s, theta), CIRCLE)


@quantity(
    "eq:central-positive",
    latex=RE + r"\int_{-#4}^{#4}\psi\,d\theta",
    where=lambda x, s, w: (*below_pole(x, s), w >= 0, w <= PI),
)
def central_integral(x: Squeezers, N: Integer, s: RealNumber, w: RealNumber) -> RealNumber:
    """The real part of the integral of ψ from −w to w."""
    return 2 * PI * mean(lambda theta: cases(abs(theta) <= w, centered_re(x, N, s, theta), 0), CIRCLE)


def times_centered(x: Term, N: Term, s: Term, F: Term, theta: Term) -> tuple[Term, Term]:
    """ψ(θ) F(s e^{iθ})."""
    a, b = centered_re(x, N, s, theta), centered_im(x, N, s, theta)
    u, v = value_re(F, s, theta), value_im(F, s, theta)
    return a * u - b * v, a * v + b * u


@quantity(
    "eq:coefficient-Fourier",
    latex=RE + OVER_CIRCLE + r"\psi(\theta)#4(#3 e^{i\theta})\,d\theta",
    where=lambda x, s, F: (*below_pole(x, s), *analytic_within(F, s)),
    meaning=lambda *at: _integrated(*at).real,
)
def contour_mean_re(x: Squeezers, N: Integer, s: RealNumber, F: Analytic) -> RealNumber:
    """The real part of the mean of ψ(θ) F(s e^{iθ}) over the circle."""
    return mean(lambda theta: times_centered(x, N, s, F, theta)[0], CIRCLE)


@quantity(
    "eq:coefficient-Fourier",
    latex=IM + OVER_CIRCLE + r"\psi(\theta)#4(#3 e^{i\theta})\,d\theta",
    where=lambda x, s, F: (*below_pole(x, s), *analytic_within(F, s)),
    meaning=lambda *at: _integrated(*at).imag,
)
def contour_mean_im(x: Squeezers, N: Integer, s: RealNumber, F: Analytic) -> RealNumber:
    """The imaginary part of the mean of ψ(θ) F(s e^{iθ}) over the circle."""
    return mean(lambda theta: times_centered(x, N, s, F, theta)[1], CIRCLE)


def _cumulant(x: Intensities, s: fmpq, r: fmpq) -> Real:
    """From the moments of each mode, whose factorial moments are (1/2)_j (y/(1−y))^j."""
    orders, total = range(int(r) + 1), arb(0)
    step = arb_poly([0, *(1 / factorial(j) for j in orders[1:])])
    for y, count in _law(x, s).levels:
        terms = (step**j * (binomial(j - fmpq(1, 2), j) * (y / (1 - y)) ** j) for j in orders)
        series, found = sum(terms, arb_poly()), [arb(0)]
        moments = [series[j] * factorial(j) for j in orders]
        for k in orders[1:]:
            found.append(
                moments[k] - sum(binomial(k - 1, j - 1) * found[j] * moments[k - j] for j in range(1, k))
            )
        total += count * found[-1]
    return total


@quantity(
    "eq:cumulant-bound",
    "kappa_Q",
    r"\kappa_{#3}(Q)",
    where=lambda x, s, r: (*below_pole(x, s), r >= 1),
    meaning=_cumulant,
)
def tilted_cumulant(x: Squeezers, s: RealNumber, r: Integer) -> RealNumber:
    """The cumulant of order r of the tilted sum Q."""
    return OPAQUE
