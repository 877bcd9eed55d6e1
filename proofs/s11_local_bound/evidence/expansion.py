"""The expansion of log ψ, from Taylor bounds on each mode's modulus and phase. It needs no cumulant."""

from flint import fmpq

from exactgbs.checking.grids import upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import denominator, log_product_im
from exactgbs.quantities.constants.circle import remainder_constant
from exactgbs.quantities.sectors import tilted_mean
from exactgbs.quantities.textbook.plane import argument, modulus
from exactgbs.quantities.tilting import tilted_variance
from exactgbs.symbolic.notation import PI, Assertions, cos, entry, log, sin
from exactgbs.symbolic.sorts import RealNumber

from ...lemmas.monotony import log_between_tangents, power_grows_with_base
from ...lemmas.plane import modulus_at_most
from ...lemmas.trigonometry import (
    angle_below_tangent,
    cosine_above_parabola,
    cosine_below_quartic,
    sine_above_cubic,
    sine_below_angle,
    sine_positive,
    values_at_pi,
)
from ...saddles import ROOM
from ...textbook.trigonometry import polar_form
from .. import characteristic as stated
from ..characteristic import damping
from .decay import damping_logs, logarithm_by_damping
from .grids import GAPS

tried(stated.cumulant_bound, GAPS.extended(r=upto(2, 4, deep=7)))
tried(
    stated.centered_expansion,
    GAPS.extended(theta=[fmpq(-1, 50), fmpq(1, 1000), fmpq(1)]),
    survivors=dict.fromkeys(("tightened", "remainder_constant(delta) * N → remainder_constant(delta)"), ROOM),
)


def _is_mode(y: Term, delta: Term) -> Assertions:
    return y >= 0, delta > 0, y <= 1 - delta


@statement(where=lambda a, t: (a >= -PI, a <= PI, t >= 0, cos(a) > 0, equal(sin(a), t * cos(a))))
def angle_near_its_tangent(a: RealNumber, t: RealNumber) -> Assertions:
    r"""$t - t^3/2 \le \arctan t \le t$ for $t \ge 0$."""
    return a <= t, t - t**3 / 2 <= a


@proof(angle_near_its_tangent)
def _between_sine_and_tangent(p: Proof, a: Term, t: Term) -> None:
    _, negative = p.show(a >= 0).split(a >= 0)
    inner, end = negative.split(a > -PI)
    inner.done(inner.cite(sine_positive, -a), t * cos(a) >= 0)
    end = end.rule("substitution", a, -PI)[1]
    end.done(end.cite(values_at_pi)[2])
    p.know(a >= 0)
    p.know(a <= t, p.have((t - a) * cos(a) >= 0, p.cite(angle_below_tangent, a)))
    cosine = p.have(1 - t**2 / 2 <= cos(a), p.cite(cosine_above_parabola, a), (t - a) * (t + a) >= 0)
    p.done(p.have(t * (cos(a) - 1 + t**2 / 2) >= 0, cosine), p.cite(sine_below_angle, a)[0])


@statement(
    where=lambda o, t, S, V: (o >= 0, t >= 0, t >= S, S >= 0, t - t**3 / 6 <= S, V >= 0, t**2 / 2 >= V)
)
def quotient_near_linear(o: RealNumber, t: RealNumber, S: RealNumber, V: RealNumber) -> Assertions:
    r"""Bounds on $oS/(1 + oV)$, for $S$ near $\sin t$ and $V$ near $1 - \cos t$."""
    quotient = o * S / (1 + o * V)
    return quotient >= 0, quotient <= o * t, o * t - (o / 6 + o**2 / 2) * t**3 <= quotient


@proof(quotient_near_linear)
def _by_its_denominator(p: Proof, o: Term, t: Term, S: Term, V: Term) -> None:
    p.know(o * V >= 0)
    quotient = o * S / (1 + o * V)
    top = p.have(quotient <= o * S)
    bottom = p.have(o * S - o**2 * S * V <= quotient)
    loss = p.have(
        o**2 * (t**3 / 2 - S * V) >= 0, p.have(t**3 / 2 >= S * V, (t - S) * V >= 0, t * (t**2 / 2 - V) >= 0)
    )
    p.done(top, bottom, loss, o * (t - S) >= 0, o * (S - t + t**3 / 6) >= 0)


@statement(
    where=lambda o, delta, t, q, a: (
        *(o >= 0, delta > 0, delta * (1 + o) <= 1, t >= 0),
        *(q >= 0, q <= o * t, o * t - (o / 6 + o**2 / 2) * t**3 <= q, a <= q, q - q**3 / 2 <= a),
    )
)
def two_errors_of_third_order(
    o: RealNumber, delta: RealNumber, t: RealNumber, q: RealNumber, a: RealNumber
) -> Assertions:
    r"""An angle $a$ near its tangent $q$, which is near $ot$, is within $ot^3/\delta^2$ of $ot$."""
    return a <= o * t, o * t - a <= o * t**3 / delta**2


@proof(two_errors_of_third_order)
def _by_the_bound_on_the_odds(p: Proof, o: Term, delta: Term, t: Term, q: Term) -> None:
    square = p.have(o * t**3 * (1 + o) ** 2 <= o * t**3 / delta**2, 1 + delta * (1 + o) > 0)
    cubes = p.cite(power_grows_with_base, q, o * t, 3)
    p.done(square, cubes, [o**k * t**3 >= 0 for k in (1, 2, 3)])


@statement(
    where=lambda y, delta, t, r, a: (
        *(_is_mode(y, delta), t >= 0, t <= 1, r >= 0, a >= -PI, a <= PI),
        *(equal(1 - y * cos(t), r * cos(a)), equal(y * sin(t), r * sin(a))),
    )
)
def phase_at_a_positive_angle(
    y: RealNumber, delta: RealNumber, t: RealNumber, r: RealNumber, a: RealNumber
) -> Assertions:
    r"""The argument $a$ of $1 - ye^{-it}$ falls short of $ty/(1-y)$ by a term of third order."""
    o = y / (1 - y)
    return a <= o * t, o * t - a <= o * t**3 / delta**2


@proof(phase_at_a_positive_angle)
def _as_an_arctangent(p: Proof, y: Term, delta: Term, t: Term, r: Term, a: Term) -> None:
    o, (real, imaginary) = y / (1 - y), p.facts[-2:]
    p.shelve(real, imaginary)
    p.know(y * (1 - cos(t)) >= 0)
    tangent = o * sin(t) / (1 + o * (1 - cos(t)))
    cubic, cosine = p.cite(sine_above_cubic, t), p.cite(cosine_above_parabola, t)
    sign = p.have(sin(t) >= 0, cubic, p.have(t * (1 - t) * (1 + t) >= 0))
    bounds = p.cite(
        quotient_near_linear,
        o,
        t,
        sin(t),
        1 - cos(t),
        by=(sign, cubic, cosine, p.cite(sine_below_angle, t)[0]),
    )
    _, obtuse = p.show(acute := cos(a) > 0).split(cos(a) > 0)
    obtuse.done(real, r * cos(a) <= 0)
    crossed = p.show(cross := equal((1 - y * cos(t)) * sin(a), y * sin(t) * cos(a)))
    crossed.rewrite(real, imaginary)
    slope = p.have(equal(sin(a), tangent * cos(a)), cross)
    near = p.cite(angle_near_its_tangent, a, tangent, by=(bounds[0], acute, slope))
    p.done(p.cite(two_errors_of_third_order, o, delta, t, tangent, a, by=(bounds, near)))


@statement(where=lambda y, delta, theta: (_is_mode(y, delta), abs(theta) <= 1))
def phase_of_one_mode(y: RealNumber, delta: RealNumber, theta: RealNumber) -> Assertions:
    r"""$-\operatorname{Arg}(1 - ye^{i\theta})$ is $\theta y/(1-y)$ up to a term of third order."""
    error = -argument(*denominator(y, theta)) - y / (1 - y) * theta
    bound = y / (1 - y) * abs(theta) ** 3 / delta**2
    return error <= bound, -error <= bound


@proof(phase_of_one_mode)
def _on_either_side(p: Proof, y: Term, delta: Term, theta: Term) -> None:
    z = denominator(y, theta)
    polar = p.cite(polar_form, *z)
    for place, sign in zip(p.split(theta >= 0), (1, -1), strict=True):
        near = place.cite(
            phase_at_a_positive_angle, y, delta, sign * theta, modulus(*z), -sign * argument(*z), by=polar
        )
        place.done(near, y / (1 - y) * abs(theta) ** 3 / delta**2 >= 0)


@statement(where=lambda u, v: (u >= 0, u <= v))
def logarithm_to_first_order(u: RealNumber, v: RealNumber) -> Assertions:
    r"""$u - v^2 \le \log(1+u) \le v$ for $0 \le u \le v$."""
    return log(1 + u) <= v, u - v**2 <= log(1 + u)


@proof(logarithm_to_first_order)
def _by_two_tangents(p: Proof, u: Term, v: Term) -> None:
    p.done(p.cite(log_between_tangents, 1 + u), p.have(u - u**2 <= u / (1 + u)), (v - u) * (v + u) >= 0)


@statement(where=lambda k, delta, t: (k >= 0, delta > 0, k + 1 <= 2 / delta**2, t >= 0, t <= 1))
def damping_near_quadratic(k: RealNumber, delta: RealNumber, t: RealNumber) -> Assertions:
    r"""$\log(1 + 2k(1-\cos t))$ falls short of $kt^2$ by a term of third order at most."""
    error = k * t**2 - log(1 + 2 * k * (1 - cos(t)))
    return error >= 0, error <= 2 * k * t**3 / delta**2


@proof(damping_near_quadratic)
def _by_taylor_bounds(p: Proof, k: Term, delta: Term, t: Term) -> None:
    u = p.know(2 * k * (1 - cos(t)) >= 0).args[1]
    above = p.have(k * (cos(t) - 1 + t**2 / 2) >= 0, p.cite(cosine_above_parabola, t))
    below = p.have(k * (1 - t**2 / 2 + t**4 / 24 - cos(t)) >= 0, p.cite(cosine_below_quartic, t))
    logs = p.cite(logarithm_to_first_order, u, k * t**2, by=above)
    orders = k * (k + 1) * t**3 * (1 - t) >= 0, k * t**4 >= 0, k * t**3 * (2 / delta**2 - k - 1) >= 0
    p.done(logs, below, orders)


@statement(where=lambda y, delta, theta: (_is_mode(y, delta), abs(theta) <= 1))
def damping_of_one_mode(y: RealNumber, delta: RealNumber, theta: RealNumber) -> Assertions:
    r"""The same for $k = y/(1-y)^2$, in terms of the gap."""
    error = y / (1 - y) ** 2 * theta**2 - log(1 + damping(y, theta))
    return error >= 0, error <= 2 * y / (1 - y) * abs(theta) ** 3 / delta**3


@proof(damping_of_one_mode)
def _by_the_gap(p: Proof, y: Term, delta: Term, theta: Term) -> None:
    k = y / (1 - y) ** 2
    p.know(damping(y, theta) >= 0)
    wide = p.have(k + 1 <= 2 / (1 - y) ** 2, y * (1 - y) >= 0)
    bounded = p.have(k + 1 <= 2 / delta**2, wide, 2 / (1 - y) ** 2 <= 2 / delta**2)
    for place, t in zip(p.split(theta >= 0), (theta, -theta), strict=True):
        weaker = place.have(2 * k * t**3 / delta**2 <= 2 * y / (1 - y) * t**3 / delta**3)
        place.done(place.cite(damping_near_quadratic, k, delta, t, by=bounded), weaker)


@statement(where=lambda a, b, c: (a >= 0, a <= c, b <= c, -b <= c))
def modulus_within_a_square(a: RealNumber, b: RealNumber, c: RealNumber) -> Assertions:
    """The modulus is at most twice a bound on both parts."""
    return modulus(a, b) <= 2 * c


@proof(modulus_within_a_square)
def _by_the_squares(p: Proof, a: Term, b: Term, c: Term) -> None:
    p.done(
        p.cite(modulus_at_most, a, b, 2 * c, by=((c - a) * (c + a) >= 0, (c - b) * (c + b) >= 0, c**2 >= 0))
    )


@proof(stated.centered_expansion)
def _mode_by_mode(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    mu, cube = tilted_mean(x, s), abs(theta) ** 3
    (logarithm,) = p.cite(logarithm_by_damping, x, s, theta)
    p.know(defined(damping_logs(x, s, theta)), logarithm)
    real = tilted_variance(x, s) * theta**2 / 2 - damping_logs(x, s, theta) / 4
    phase = log_product_im(x, s, theta) - mu * theta
    modes = (
        (damping_of_one_mode, (real >= 0, real <= mu * cube / delta**3)),
        (phase_of_one_mode, (phase <= mu * cube / delta**2, -phase <= mu * cube / delta**2)),
    )
    for lemma, bounds in modes:
        for number, bound in enumerate(bounds):
            place = p.show(bound)
            place.unfold(tilted_mean, tilted_variance, log_product_im)
            y = s * entry(x, place.pointwise("j"))
            place.know(damping(y, theta) >= 0)
            place.done(place.cite(lemma, y, delta, theta)[number])
    weaker = p.have(N * cube / delta**2 <= N * cube / delta**3, delta <= 1)
    known = [bounds for _, bounds in modes], logarithm, weaker
    p.unfold(remainder_constant)
    p.done(p.cite(modulus_within_a_square, *p.goal.args[0].args, N * cube / delta**3, by=known))
