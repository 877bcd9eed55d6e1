"""Complex numbers as pairs: the modulus, the triangle inequality, and the argument of a disc."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.plane import argument, modulus
from exactgbs.symbolic.notation import PI, Assertions, cos, sin
from exactgbs.symbolic.sorts import Integer, RealNumber

from ..textbook.trigonometry import polar_form
from .monotony import power_grows_with_base, root_of_squares
from .trigonometry import (
    angle_addition,
    cosine_falls,
    digits_of_pi,
    jordan_inequality,
    values_at_pi,
    whole_turns,
)


@statement()
def modulus_squared(x: RealNumber, y: RealNumber) -> Assertions:
    """The modulus is the nonnegative root of $x^2 + y^2$."""
    return modulus(x, y) >= 0, equal(modulus(x, y) ** 2, x**2 + y**2)


@proof(modulus_squared)
def _from_the_polar_form(p: Proof, x: Term, y: Term) -> None:
    real, imaginary, _, _, sign = p.cite(polar_form, x, y)
    _, square = p.each()
    square.rewrite(square.have(equal(x**2, real.args[1] ** 2), real))
    square.rewrite(square.have(equal(y**2, imaginary.args[1] ** 2), imaginary))
    square.done(sign)


@statement(where=lambda x, y, r: (r >= 0, x**2 + y**2 <= r**2))
def modulus_at_most(x: RealNumber, y: RealNumber, r: RealNumber) -> Assertions:
    """A bound on the square of the modulus bounds the modulus."""
    return modulus(x, y) <= r


@proof(modulus_at_most)
def _by_the_squares(p: Proof, x: Term, y: Term, r: Term) -> None:
    p.done(p.cite(root_of_squares, modulus(x, y), r, by=p.cite(modulus_squared, x, y))[0])


@statement(where=lambda x, y, r: modulus(x, y) <= r)
def squares_within_modulus(x: RealNumber, y: RealNumber, r: RealNumber) -> Assertions:
    """A bound on the modulus bounds its square."""
    return r >= 0, x**2 + y**2 <= r**2


@proof(squares_within_modulus)
def _by_squaring(p: Proof, x: Term, y: Term, r: Term) -> None:
    known = p.cite(modulus_squared, x, y)
    p.done(known, p.cite(power_grows_with_base, modulus(x, y), r, 2, by=known))


@statement()
def projection_within_modulus(a: RealNumber, b: RealNumber, x: RealNumber, y: RealNumber) -> Assertions:
    """The Cauchy–Schwarz inequality in the plane."""
    return a * x + b * y <= modulus(a, b) * modulus(x, y)


@proof(projection_within_modulus)
def _by_lagranges_identity(p: Proof, a: Term, b: Term, x: Term, y: Term) -> None:
    (r_sign, r_square), (s_sign, s_square) = p.cite(modulus_squared, a, b), p.cite(modulus_squared, x, y)
    dot, both = a * x + b * y, modulus(a, b) * modulus(x, y)
    lagrange = p.have(equal(both * both, dot * dot + (a * y - b * x) ** 2), r_square, s_square)
    squares = p.have(dot * dot <= both * both, lagrange, (a * y - b * x) ** 2 >= 0)
    p.done(p.cite(root_of_squares, dot, both, by=(r_sign, s_sign, squares))[0])


@statement(where=lambda x, y, r: (r >= 0, x * x + y * y <= modulus(x, y) * r))
def modulus_by_projection(x: RealNumber, y: RealNumber, r: RealNumber) -> Assertions:
    """A number whose projection on its own direction is at most $r$ has a modulus of at most $r$."""
    return modulus(x, y) <= r


@proof(modulus_by_projection)
def _by_cancelling(p: Proof, x: Term, y: Term, r: Term) -> None:
    _, square = p.cite(modulus_squared, x, y)
    _, beyond = p.split(modulus(x, y) <= r)
    beyond.done(square, beyond.have(modulus(x, y) * (modulus(x, y) - r) > 0))


@statement()
def plane_triangle(a: RealNumber, b: RealNumber, x: RealNumber, y: RealNumber) -> Assertions:
    """The triangle inequality in the plane."""
    return modulus(a + x, b + y) <= modulus(a, b) + modulus(x, y)


@proof(plane_triangle)
def _by_two_projections(p: Proof, a: Term, b: Term, x: Term, y: Term) -> None:
    parts = [p.cite(projection_within_modulus, a + x, b + y, *z) for z in ((a, b), (x, y))]
    signs = [p.cite(modulus_squared, *z)[0] for z in ((a, b), (x, y))]
    p.done(p.cite(modulus_by_projection, a + x, b + y, modulus(a, b) + modulus(x, y), by=(parts, signs)))


@statement()
def circle_near_tangent(t: RealNumber, x: RealNumber) -> Assertions:
    r"""$|e^{i(t+x)} - e^{it}(1 + ix)|$ does not depend on $t$."""
    turned = (cos(t + x) - cos(t) + x * sin(t)) ** 2 + (sin(t + x) - sin(t) - x * cos(t)) ** 2
    return equal(turned, (cos(x) - 1) ** 2 + (sin(x) - x) ** 2)


@proof(circle_near_tangent)
def _by_turning(p: Proof, t: Term, x: Term) -> None:
    p.rewrite(p.cite(angle_addition, t, x))


@statement(where=lambda phi, rho: (phi >= 0, phi <= PI, cos(phi) > 0, sin(phi) <= rho))
def angle_within_sine(phi: RealNumber, rho: RealNumber) -> Assertions:
    """An acute angle is at most twice its sine."""
    return phi <= 2 * rho


@proof(angle_within_sine)
def _by_jordans_inequality(p: Proof, phi: Term, rho: Term) -> None:
    acute, obtuse = p.split(phi <= PI / 2)
    obtuse.done(obtuse.cite(cosine_falls, PI / 2, phi), obtuse.cite(values_at_pi)[0])
    chord = acute.have(phi / 2 <= 2 * phi / PI, acute.cite(digits_of_pi)[1])
    acute.done(chord, acute.cite(jordan_inequality, phi))


@statement(
    where=lambda r, phi, rho: (
        *(r >= 0, phi >= -PI, phi <= PI, rho >= 0, rho < 1),
        r**2 - 2 * r * cos(phi) + 1 <= rho**2,
    )
)
def angle_of_a_disc(r: RealNumber, phi: RealNumber, rho: RealNumber) -> Assertions:
    r"""If $|re^{i\varphi} - 1| \le \rho < 1$ and $|\varphi| \le \pi$, then $|\varphi| \le 2\rho$."""
    return phi <= 2 * rho, -phi <= 2 * rho


@proof(angle_of_a_disc)
def _by_the_sine(p: Proof, r: Term, phi: Term, rho: Term) -> None:
    _, obtuse = p.show(cos(phi) > 0).split(cos(phi) > 0)
    obtuse.done(r * cos(phi) <= 0, r**2 >= 0, obtuse.have((1 - rho) * (1 + rho) > 0))
    sines = p.cite(root_of_squares, sin(phi), rho, by=(r - cos(phi)) ** 2 >= 0)
    for place, angle in zip(p.split(phi >= 0), (phi, -phi), strict=True):
        place.done(place.cite(angle_within_sine, angle, rho, by=(sines, cos(phi) > 0)))


@statement(
    where=lambda x, y, t, k, rho: (
        *(modulus(x - cos(t), y - sin(t)) <= rho, rho < 1),
        *(argument(x, y) - t - 2 * PI * k >= -PI, argument(x, y) - t - 2 * PI * k <= PI),
    )
)
def argument_near_angle(
    x: RealNumber, y: RealNumber, t: RealNumber, k: Integer, rho: RealNumber
) -> Assertions:
    r"""If $|z - e^{it}| \le \rho < 1$, then $\operatorname{Arg} z$ is within $2\rho$ of $t$ on the circle."""
    phi = argument(x, y) - t - 2 * PI * k
    return phi <= 2 * rho, -phi <= 2 * rho


@proof(argument_near_angle)
def _by_rotating(p: Proof, x: Term, y: Term, t: Term, k: Term, rho: Term) -> None:
    r, theta = modulus(x, y), argument(x, y)
    phi = theta - t - 2 * PI * k
    real, imaginary, *_ = p.cite(polar_form, x, y)
    turns, added = p.cite(whole_turns, phi, k)[0], p.cite(angle_addition, theta, -t)[0]
    dot = p.have(equal(r * cos(phi), x * cos(t) + y * sin(t)), turns, added, real, imaginary)
    sign, square = p.cite(modulus_squared, x, y)
    rho_sign, near = p.cite(squares_within_modulus, x - cos(t), y - sin(t), rho)
    disc = p.have(r**2 - 2 * r * cos(phi) + 1 <= rho**2, dot, square, near)
    p.done(p.cite(angle_of_a_disc, r, phi, rho, by=(sign, rho_sign, disc)))
