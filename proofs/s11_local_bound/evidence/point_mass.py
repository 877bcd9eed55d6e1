from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, untried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import (
    centered_im,
    centered_mean_re,
    centered_re,
    central_integral,
    log_product_im,
    log_product_re,
)
from exactgbs.quantities.constants.circle import (
    central_constant,
    central_width,
    gaussian_constant,
    large_mass_constant,
    many_pairs,
    remainder_constant,
)
from exactgbs.quantities.objects import EqualModes, Squeezers
from exactgbs.quantities.sectors import below_pole
from exactgbs.quantities.textbook.fourier import bell_mean
from exactgbs.quantities.textbook.plane import modulus
from exactgbs.quantities.tilting import tilted_variance, under_gap
from exactgbs.symbolic.notation import PI, Assertions, cases, cos, exp, indicator, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.circle_means import bell_mean_bound, mass_of_an_arc
from ...lemmas.monotony import exp_above_tangent, power_grows_with_base, root_of_squares
from ...lemmas.plane import squares_within_modulus
from ...lemmas.trigonometry import angle_addition, cosine_above_parabola, digits_of_pi
from ...s05_uniform_bounds.tilted_variance import variance_is_of_order_the_mean
from .. import point_mass as stated
from ..characteristic import centered_expansion, characteristic_as_product, gaussian_decay
from ..inversion import fourier_inversion
from .inversion import centering_keeps_the_modulus

QUARTER = fmpq(1, 4)
# N₀ is above 10^13, where nothing computes an integral or a mass. Eighteen modes with y = 1/10 hold a pair.
MANY = Grid(x=[EqualModes(fmpq(1, 10), 18 * 10**15)], N=[10**15], s=[1], delta=[fmpq(9, 10)])
untried(stated.central_interval, MANY)
untried(stated.local_mass_of_many_pairs, MANY)


@statement(where=below_pole)
def centered_in_polar_form(x: Squeezers, N: Integer, s: RealNumber, theta: RealNumber) -> Assertions:
    r"""$\operatorname{Re}\psi$ from the two parts of $\log\psi$."""
    phase = log_product_im(x, s, theta) - N * theta
    return equal(centered_re(x, N, s, theta), exp(log_product_re(x, s, theta)) * cos(phase))


@proof(centered_in_polar_form)
def _by_turning(p: Proof, x: Term, N: Term, s: Term, theta: Term) -> None:
    p.unfold(centered_re)
    p.rewrite(p.cite(characteristic_as_product, x, s, theta))
    p.done(p.cite(angle_addition, log_product_im(x, s, theta), -N * theta)[0])


@statement(where=lambda a, b, q: modulus(a + q, b) <= QUARTER)
def exponential_near_a_gaussian(a: RealNumber, b: RealNumber, q: RealNumber) -> Assertions:
    r"""If $a + ib$ is within $1/4$ of $-q$, then $\operatorname{Re} e^{a+ib}$ is not negative, and is at
    least $1/5$ for $q \le 1/2$."""
    return exp(a) * cos(b) >= cases(2 * q <= 1, fmpq(1, 5), 0)


@proof(exponential_near_a_gaussian)
def _by_both_factors(p: Proof, a: Term, b: Term, q: Term) -> None:
    squares = p.cite(squares_within_modulus, a + q, b, QUARTER)[1]
    real = p.cite(root_of_squares, a + q, QUARTER, by=(squares, b**2 >= 0))[1]
    p.know(cos(b) >= fmpq(4, 5), squares, (a + q) ** 2 >= 0, p.cite(cosine_above_parabola, b))
    near, _ = p.split(2 * q <= 1)
    near.done(real, near.cite(exp_above_tangent, a), exp(a) * (cos(b) - fmpq(4, 5)) >= 0)


@statement(where=lambda N, delta: (N >= 1, delta > 0, delta <= 1, many_pairs(delta) <= N))
def central_interval_is_short(N: Integer, delta: RealNumber) -> Assertions:
    r"""From $N_0$ on, $\delta/\sqrt N \le A_0/\sqrt N \le 1$, and the remainder there is at most $1/4$."""
    w, C = central_width(delta) / sqrt(N), remainder_constant(delta)
    return C > 0, delta / sqrt(N) <= w, w <= 1, C * N * w**3 <= QUARTER


@proof(central_interval_is_short)
def _by_the_threshold(p: Proof, N: Term, delta: Term) -> None:
    A, C = central_width(delta), remainder_constant(delta)
    p.know(A >= 1, p.cite(power_grows_with_base, delta, 1, 2), unfold=[A])
    p.know(C >= 1, p.cite(power_grows_with_base, delta, 1, 3), unfold=[C])
    p.unfold(many_pairs)
    p.know(p.cite(root_of_squares, 4 * C * A**3, sqrt(N))[0])
    p.done(p.have(sqrt(N) >= A, (C - 1) * A**3 >= 0, A * (A - 1) * (A + 1) >= 0))


@statement(
    where=lambda x, N, s, delta, theta: (
        stated.many_under_gap(x, N, s, delta),
        abs(theta) <= central_width(delta) / sqrt(N),
    )
)
def centered_on_the_central_interval(
    x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, theta: RealNumber
) -> Assertions:
    r"""There $\operatorname{Re}\psi$ is not negative, and it is at least $1/5$ for
    $|\theta| \le \delta/\sqrt N$."""
    return centered_re(x, N, s, theta) >= indicator(abs(theta) <= delta / sqrt(N)) / 5


@proof(centered_on_the_central_interval)
def _by_the_expansion(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    w, C, variance = central_width(delta) / sqrt(N), remainder_constant(delta), tilted_variance(x, s)
    sign, _, short, small = p.cite(central_interval_is_short, N, delta)
    p.know((sign, abs(theta) >= 0))
    cubes = p.have(C * N * abs(theta) ** 3 <= C * N * w**3, p.cite(power_grows_with_base, abs(theta), w, 3))
    expansion = p.cite(centered_expansion, x, N, s, delta, theta, by=p.have(abs(theta) <= 1, short))
    logarithm = log_product_re(x, s, theta), log_product_im(x, s, theta) - N * theta
    bound = p.cite(
        exponential_near_a_gaussian, *logarithm, variance * theta**2 / 2, by=(expansion, cubes, small)
    )
    p.rewrite(p.cite(centered_in_polar_form, x, N, s, theta))
    near, far = p.split(abs(theta) <= delta / sqrt(N))
    far.done(bound)
    squares = near.cite(power_grows_with_base, abs(theta), delta / sqrt(N), 2)
    near.show(plain := theta**2 <= abs(theta) ** 2).split(theta >= 0)
    narrow = near.have(
        N * theta**2 / delta <= 1, near.have(theta**2 <= delta**2 / N, squares, plain), delta <= 1
    )
    wide = near.have(
        variance * theta**2 <= N / delta * theta**2,
        near.cite(variance_is_of_order_the_mean, x, N, s, delta)[1],
    )
    near.done(bound, near.have(variance * theta**2 <= 1, narrow, wide))


def _central(p: Proof, N: Term, delta: Term) -> Term:
    """A₀/√N, which is then known to lie between δ/√N and 1."""
    p.know((p.cite(central_interval_is_short, N, delta)[1:3], p.cite(digits_of_pi)))
    w = central_width(delta) / sqrt(N)
    p.know((delta / sqrt(N) > 0, w > 0))
    p.know((w <= PI, delta / sqrt(N) < PI), w <= 1, delta / sqrt(N) <= w)
    return w


@proof(stated.central_interval)
def _by_a_shorter_arc(p: Proof, x: Term, N: Term, s: Term, delta: Term) -> None:
    w, v = _central(p, N, delta), delta / sqrt(N)
    (arc,) = p.cite(mass_of_an_arc, v)
    place = p.show(above := central_integral(x, N, s, w) >= 2 * PI / 5 * arc.args[1])
    place.unfold(central_integral)
    t = place.pointwise("t")
    inside, outside = place.split(abs(t) <= w)
    inside.done(inside.cite(centered_on_the_central_interval, x, N, s, delta, t))
    outside.know(abs(t) > v)
    p.done(above, arc, unfold=[central_constant])


@statement(where=lambda f, u, c: (c > 0, c <= u, f**2 <= exp(-4 * u)))
def beyond_a_gaussian(f: RealNumber, u: RealNumber, c: RealNumber) -> Assertions:
    r"""If $f^2 \le e^{-4u}$ and $u \ge c > 0$, then $f \ge -e^{-u}/c$."""
    return f >= -exp(-u) / c


@proof(beyond_a_gaussian)
def _by_halving_the_exponent(p: Proof, f: Term, u: Term, c: Term) -> None:
    half = p.have(exp(-2 * u) <= exp(-u) / c, p.cite(exp_above_tangent, u))
    p.done(half, p.cite(root_of_squares, f, exp(-2 * u))[1])


@statement(
    where=lambda x, N, s, delta, theta: (
        *(under_gap(x, N, s, delta), theta >= -PI, theta <= PI),
        abs(theta) > central_width(delta) / sqrt(N),
    )
)
def centered_outside(
    x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, theta: RealNumber
) -> Assertions:
    r"""Beyond the central interval, $\operatorname{Re}\psi$ lies above a small multiple of a Gaussian."""
    return centered_re(x, N, s, theta) >= -(delta**2) / 100 * exp(-((delta * sqrt(N) / 8 * theta) ** 2))


@proof(centered_outside)
def _by_the_decay(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    real, u = centered_re(x, N, s, theta), (delta * sqrt(N) / 8 * theta) ** 2
    part = p.cite(centering_keeps_the_modulus, x, N, s, theta), centered_im(x, N, s, theta) ** 2 >= 0
    decay = p.cite(gaussian_decay, x, N, s, delta, theta)
    place = p.show(small := real**2 <= exp(-4 * u))
    place.rewrite(place.have(equal(-4 * u, decay[1].args[1].args[0]), unfold=[gaussian_constant]))
    place.done(part, decay)
    p.unfold(central_width)
    w = 80 / delta**2 / sqrt(N)
    place = p.show(squares := w**2 <= theta**2)
    for side, size in zip(place.split(theta >= 0), (theta, -theta), strict=True):
        side.done(side.cite(power_grows_with_base, w, size, 2))
    p.done(
        p.cite(beyond_a_gaussian, real, u, 100 / delta**2, by=(small, p.have(100 / delta**2 <= u, squares)))
    )


@proof(stated.local_mass_of_many_pairs)
def _center_less_tails(p: Proof, x: Term, N: Term, s: Term, delta: Term) -> None:
    w, b = _central(p, N, delta), delta * sqrt(N) / 8
    bell, center = p.cite(bell_mean_bound, b), p.cite(stated.central_interval, x, N, s, delta)
    middle, tails = central_integral(x, N, s, w) / (2 * PI), delta**2 / 100 * bell_mean(b)
    place = p.show(parts := centered_mean_re(x, N, s) >= middle - tails)
    place.unfold(centered_mean_re, central_integral, bell_mean)
    t = place.pointwise("t")
    _, outside = place.split(abs(t) <= w)
    outside.done(outside.cite(centered_outside, x, N, s, delta, t))
    most = p.have(middle >= delta / (5 * PI * sqrt(N)), center, unfold=[central_constant])
    rounded = p.have(delta / (5 * PI * sqrt(N)) >= delta / (16 * sqrt(N)))
    half = p.have(tails <= delta / (32 * sqrt(N)), p.have(tails <= delta**2 / 100 / (3 * b), bell))
    p.rewrite(p.cite(fourier_inversion, x, N, s)[0])
    p.done(parts, most, rounded, half, unfold=[large_mass_constant])
