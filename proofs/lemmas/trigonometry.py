"""Sine and cosine: addition, periods, signs and Taylor bounds."""

from collections.abc import Callable, Iterator

from flint import fmpq

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Operand, Term, apply, term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import PI, Assertions, cos, sin
from exactgbs.symbolic.sorts import Integer, RealNumber

from ..textbook.trigonometry import first_zero_of_cosine
from .monotony import power_grows_with_base, root_of_squares


def by_slope(
    p: Proof,
    f: Callable[[Term], Term],
    a: Operand,
    b: Operand,
    because: Callable[[Proof, Term], Assertions] = lambda place, x: (),
    sign: str = "<=",
) -> Term:
    """Gain f(a) ≤ f(b) for a ≤ b, one of them a variable. `because` lists what shows f′(x) ≥ 0 between."""
    a, b = term(a), term(b)
    apart, together = p.show(gained := apply(sign, f(a), f(b))).split(a < b)
    x = apart.fresh("x")
    *others, slope = apart.rule("monotone", x, f(x), a, b)
    for place in others:
        place.done()
    slope.done(because(slope, x))
    for place in together.rule("substitution", *((b, a) if b.op == "variable" else (a, b))):
        place.done()
    return gained


@statement()
def digits_of_pi() -> Assertions:
    r"""$3.14 < \pi < 3.15$."""
    return fmpq(314, 100) < PI, fmpq(315, 100) > PI


@proof(digits_of_pi)
def _by_balls(p: Proof) -> None:
    for place in p.each():
        place.rule("balls")


@statement()
def angle_addition(a: RealNumber, b: RealNumber) -> Iterator[Assertions]:
    """The addition formulas for the cosine and the sine."""
    yield equal(cos(a + b), cos(a) * cos(b) - sin(a) * sin(b))
    yield equal(sin(a + b), sin(a) * cos(b) + cos(a) * sin(b))


@proof(angle_addition)
def _constant_along_a_line(p: Proof, a: Term, b: Term) -> None:
    constants = (
        lambda x: cos(x) * cos(a + b - x) - sin(x) * sin(a + b - x),
        lambda x: sin(x) * cos(a + b - x) + cos(x) * sin(a + b - x),
    )
    for place, f in zip(p.each(), constants, strict=True):
        for side, ends in zip(place.split(a >= 0), ((term(0), a), (a, term(0))), strict=True):
            side.done(by_slope(side, f, *ends, sign="=="))


@statement(where=lambda t: t >= 0)
def sine_below_angle(t: RealNumber) -> Assertions:
    r"""$-t \le \sin t \le t$ for $t \ge 0$."""
    return sin(t) <= t, -t <= sin(t)


@proof(sine_below_angle)
def _first_order(p: Proof, t: Term) -> None:
    p.done(by_slope(p, lambda x: x - sin(x), 0, t), by_slope(p, lambda x: x + sin(x), 0, t))


@statement()
def cosine_above_parabola(t: RealNumber) -> Assertions:
    r"""$1 - t^2/2 \le \cos t$."""
    return 1 - t**2 / 2 <= cos(t)


@proof(cosine_above_parabola)
def _second_order(p: Proof, t: Term) -> None:
    right, left = p.split(t >= 0)
    right.done(by_slope(right, lambda x: cos(x) + x**2 / 2, 0, t, lambda q, x: q.cite(sine_below_angle, x)))
    left.done(by_slope(left, lambda x: -cos(x) - x**2 / 2, t, 0, lambda q, x: q.cite(sine_below_angle, -x)))


@statement(where=lambda t: t >= 0)
def sine_above_cubic(t: RealNumber) -> Assertions:
    r"""$t - t^3/6 \le \sin t$ for $t \ge 0$."""
    return t - t**3 / 6 <= sin(t)


@proof(sine_above_cubic)
def _third_order(p: Proof, t: Term) -> None:
    p.done(by_slope(p, lambda x: sin(x) - x + x**3 / 6, 0, t, lambda q, x: q.cite(cosine_above_parabola, x)))


@statement()
def cosine_below_quartic(t: RealNumber) -> Assertions:
    r"""$\cos t \le 1 - t^2/2 + t^4/24$."""
    return cos(t) <= 1 - t**2 / 2 + t**4 / 24


@proof(cosine_below_quartic)
def _fourth_order(p: Proof, t: Term) -> None:
    def gap(x: Term) -> Term:
        return x**4 / 24 - x**2 / 2 - cos(x)

    right, left = p.split(t >= 0)
    right.done(by_slope(right, gap, 0, t, lambda q, x: q.cite(sine_above_cubic, x)))
    left.done(by_slope(left, lambda x: -gap(x), t, 0, lambda q, x: q.cite(sine_above_cubic, -x)))


@statement()
def values_at_pi() -> Iterator[Assertions]:
    r"""The cosine and the sine at $\pi/2$, $\pi$ and $2\pi$."""
    yield equal(cos(PI / 2), 0), equal(sin(PI / 2), 1)
    yield equal(cos(PI), -1), equal(sin(PI), 0)
    yield equal(cos(2 * PI), 1), equal(sin(2 * PI), 0)


@proof(values_at_pi)
def _by_doubling(p: Proof) -> None:
    _, zero = p.cite(first_zero_of_cosine, 0)
    x = p.fresh("x")
    *_, slope = p.show(sin(PI / 2) > 0).rule("monotone", x, sin(x), 0, PI / 2)
    slope.done(slope.cite(first_zero_of_cosine, x))
    p.know(sin(PI / 2) > 0)
    one = p.have(equal(sin(PI / 2), 1), p.cite(root_of_squares, 1, sin(PI / 2), by=zero))
    half = p.have([equal(cos(PI), -1), equal(sin(PI), 0)], zero, one, p.cite(angle_addition, PI / 2, PI / 2))
    whole = p.have([equal(cos(2 * PI), 1), equal(sin(2 * PI), 0)], half, p.cite(angle_addition, PI, PI))
    p.done(zero, one, half, whole)


@statement()
def whole_turns(t: RealNumber, k: Integer) -> Assertions:
    r"""The cosine and the sine have the period $2\pi$."""
    return equal(cos(t + 2 * PI * k), cos(t)), equal(sin(t + 2 * PI * k), sin(t))


@statement()
def one_turn(t: RealNumber) -> Assertions:
    """The same for a single turn."""
    return equal(cos(t + 2 * PI), cos(t)), equal(sin(t + 2 * PI), sin(t))


@proof(one_turn)
def _by_addition(p: Proof, t: Term) -> None:
    p.done(p.cite(values_at_pi)[4:], p.cite(angle_addition, t, 2 * PI))


@statement(where=lambda k: k >= 0)
def forward_turns(t: RealNumber, k: Integer) -> Assertions:
    """The same for turns in the positive sense."""
    return equal(cos(t + 2 * PI * k), cos(t)), equal(sin(t + 2 * PI * k), sin(t))


@proof(forward_turns)
def _turn_by_turn(p: Proof, t: Term, k: Term) -> None:
    start, step, before = p.induction(k, 0)
    start.rule("substitution", k, 0)
    step.done(before, step.cite(one_turn, t + 2 * PI * (k - 1)))


@proof(whole_turns)
def _either_way(p: Proof, t: Term, k: Term) -> None:
    forward, backward = p.split(k >= 0)
    forward.done(forward.cite(forward_turns, t, k))
    backward.done(backward.cite(forward_turns, -t, -k))


@statement(where=lambda t: (t > 0, t < PI))
def sine_positive(t: RealNumber) -> Assertions:
    r"""The sine is positive between $0$ and $\pi$."""
    return sin(t) > 0


@proof(sine_positive)
def _by_a_quarter_turn(p: Proof, t: Term) -> None:
    shifted = p.have(
        equal(sin(t), cos(t - PI / 2)),
        p.cite(values_at_pi)[:2],
        p.cite(angle_addition, t - PI / 2, PI / 2)[1],
    )
    for place, angle in zip(p.split(t >= PI / 2), (t - PI / 2, PI / 2 - t), strict=True):
        place.done(shifted, place.cite(first_zero_of_cosine, angle)[0])


@statement(where=lambda a, b: (a >= 0, a < b, b <= PI))
def cosine_falls_strictly(a: RealNumber, b: RealNumber) -> Assertions:
    r"""The cosine falls strictly on $[0, \pi]$."""
    return cos(b) < cos(a)


@proof(cosine_falls_strictly)
def _by_the_sine(p: Proof, a: Term, b: Term) -> None:
    p.done(by_slope(p, lambda x: -cos(x), a, b, lambda q, x: q.cite(sine_positive, x), "<"))


@statement(where=lambda a, b: (a >= 0, a <= b, b <= PI))
def cosine_falls(a: RealNumber, b: RealNumber) -> Assertions:
    r"""The cosine falls on $[0, \pi]$."""
    return cos(b) <= cos(a)


@proof(cosine_falls)
def _by_the_sine_again(p: Proof, a: Term, b: Term) -> None:
    p.done(by_slope(p, lambda x: -cos(x), a, b, lambda q, x: q.cite(sine_positive, x)))


@statement(where=lambda t: (t >= 0, t <= PI))
def angle_below_tangent(t: RealNumber) -> Assertions:
    r"""$t \cos t \le \sin t$ on $[0, \pi]$."""
    return t * cos(t) <= sin(t)


@proof(angle_below_tangent)
def _by_its_slope(p: Proof, t: Term) -> None:
    p.done(by_slope(p, lambda x: sin(x) - x * cos(x), 0, t, lambda q, x: q.cite(sine_positive, x)))


@statement(where=lambda t: (t >= 0, t <= PI / 2))
def jordan_inequality(t: RealNumber) -> Assertions:
    r"""$2t/\pi \le \sin t$ on $[0, \pi/2]$."""
    return 2 * t / term(PI) <= sin(t)


@proof(jordan_inequality)
def _the_chord_flattens(p: Proof, t: Term) -> None:
    inner, zero = p.split(t > 0)
    zero.rule("substitution", t, 0)
    falls = by_slope(inner, lambda x: -sin(x) / x, t, PI / 2, lambda q, x: q.cite(angle_below_tangent, x))
    inner.done(falls, inner.cite(values_at_pi)[1])


@statement(where=lambda t: (t >= -PI, t <= PI))
def cosine_below_parabola(t: RealNumber) -> Assertions:
    r"""$\cos t \le 1 - 2t^2/\pi^2$ on $[-\pi, \pi]$."""
    return cos(t) <= 1 - 2 * t**2 / term(PI) ** 2


@proof(cosine_below_parabola)
def _by_the_half_angle(p: Proof, t: Term) -> None:
    halved, _ = p.cite(angle_addition, t / 2, t / 2)
    for place, u in zip(p.split(t >= 0), (t / 2, -t / 2), strict=True):
        chord = place.cite(jordan_inequality, u)
        place.done(halved, place.cite(power_grows_with_base, 2 * u / PI, sin(u), 2, by=chord))


@statement(where=lambda a, b: a <= b)
def waves_are_lipschitz(a: RealNumber, b: RealNumber) -> Assertions:
    """The cosine and the sine change by no more than the angle does."""
    return [sign * (wave(b) - wave(a)) <= b - a for wave in (cos, sin) for sign in (1, -1)]


@proof(waves_are_lipschitz)
def _by_four_slopes(p: Proof, a: Term, b: Term) -> None:
    gaps = (lambda x: x - cos(x), lambda x: x + cos(x), lambda x: x - sin(x), lambda x: x + sin(x))
    p.done([by_slope(p, gap, a, b) for gap in gaps])
