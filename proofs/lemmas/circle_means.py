"""Means over the circle and in the plane: a Gaussian, an arc, and Cauchy–Schwarz for complex values."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.analytic import CIRCLE
from exactgbs.quantities.textbook.fourier import bell_mean
from exactgbs.quantities.textbook.integrals import integral
from exactgbs.symbolic.notation import PI, Assertions, cases, indicator, probability, sqrt
from exactgbs.symbolic.sorts import RealNumber

from ..textbook.fourier import gaussian_integral
from ..textbook.intervals import above_tangents, clamped, integral_of_a_subgradient
from .convolutions import series
from .monotony import root_at_most
from .trigonometry import digits_of_pi


@statement(where=lambda b: b > 0)
def bell_mean_bound(b: RealNumber) -> Assertions:
    r"""The mean of $e^{-b^2\theta^2}$ over the circle is at most $1/(3b)$."""
    return bell_mean(b) <= 1 / (3 * b)


@proof(bell_mean_bound)
def _by_the_gaussian_integral(p: Proof, b: Term) -> None:
    square = p.have(PI <= (2 * PI / 3) * (2 * PI / 3), p.cite(digits_of_pi)[0])
    root = p.have(sqrt(PI) / b <= 2 * PI / (3 * b), p.cite(root_at_most, PI, 2 * PI / 3, by=square))
    p.done(p.have(2 * PI * bell_mean(b) <= 2 * PI / (3 * b), root, p.cite(gaussian_integral, b)))


def _ramp(t: Term, a: Term) -> Term:
    return cases(t >= a, t - a, 0)


@statement()
def ramp_above_tangents(u: RealNumber, v: RealNumber, a: RealNumber) -> Assertions:
    """A ramp is convex, and its slope is a step."""
    return _ramp(v, a) - _ramp(u, a) >= indicator(u >= a) * (v - u)


@proof(ramp_above_tangents)
def _by_cases(p: Proof, u: Term, v: Term, a: Term) -> None:
    for place in p.split(u >= a):
        place.split(v >= a)


@statement(where=lambda a: (a > -PI, a <= PI))
def mass_beyond_an_angle(a: RealNumber) -> Assertions:
    r"""The angles from $a$ to $\pi$ take the share $(\pi - a)/2\pi$ of the circle."""
    return equal(probability(lambda t: t >= a, CIRCLE), (PI - a) / (2 * PI))


@proof(mass_beyond_an_angle)
def _as_the_rise_of_a_ramp(p: Proof, a: Term) -> None:
    F, f = series(lambda t: _ramp(t, a)), series(lambda t: indicator(t >= a))
    place = p.show(convex := above_tangents(F, f, -PI, PI))
    u, v = place.fix("u"), place.fix("v")
    place.cite(ramp_above_tangents, clamped(u, -PI, PI), clamped(v, -PI, PI), a)
    p.done(p.cite(integral_of_a_subgradient, F, f, -PI, PI, by=convex), unfold=[integral])


@statement(where=lambda w: (w >= 0, w < PI))
def mass_of_an_arc(w: RealNumber) -> Assertions:
    r"""The angles with $|\theta| \le w$ take at least the share $w/\pi$ of the circle."""
    return probability(lambda t: abs(t) <= w, CIRCLE) >= w / PI


@proof(mass_of_an_arc)
def _between_two_angles(p: Proof, w: Term) -> None:
    (left,), (right,) = (p.cite(mass_beyond_an_angle, a) for a in (-w, w))
    place = p.show(between := left.args[0] - right.args[0] <= probability(lambda t: abs(t) <= w, CIRCLE))
    t = place.pointwise("t")
    for side in place.split(t >= 0):
        for half in side.split(t >= w):
            half.split(t >= -w)
    p.done(between, left, right)


@statement()
def product_against_a_direction(
    a: RealNumber, b: RealNumber, u: RealNumber, v: RealNumber, x: RealNumber, y: RealNumber, B: RealNumber
) -> Assertions:
    r"""$2B \operatorname{Re}(\bar z \psi F) \le |z|^2|\psi|^2 + B^2|F|^2$ for $z = x + iy$, $\psi = a + ib$
    and $F = u + iv$."""
    projected = x * (a * u - b * v) + y * (a * v + b * u)
    return 2 * B * projected <= (x**2 + y**2) * (a**2 + b**2) + B**2 * (u**2 + v**2)


@proof(product_against_a_direction)
def _as_two_squares(p: Proof, a: Term, b: Term, u: Term, v: Term, x: Term, y: Term, B: Term) -> None:
    p.rule("summands", (x * a + y * b - B * u) ** 2, (x * b - y * a + B * v) ** 2)
