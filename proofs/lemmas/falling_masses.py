"""The characteristic function of a law whose masses fall geometrically, by summation by parts."""

from functools import partial

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, assertions, cos, sin, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ..textbook.series import for_naturals, partial_sum, stays_below, sums_to
from .characteristic_functions import (
    bounded_mean_as_a_series,
    expected,
    is_within,
    same_number,
    times,
    transform,
)
from .convolutions import series, up_to
from .series import (
    any_degree,
    at_degree,
    to_the_limit,
)
from .trigonometry import angle_addition


def _shifts(a: Term, u: Term, y: Term, n: Term) -> Term:
    """That the loss of a step against the ratio y has the sign of u."""
    return (y * a[n] - a[n + 1]) * u[n + 1] >= 0


def _difference(u: Term, y: Term) -> Term:
    return series(lambda n: y * u[n + 1] - u[n])


@statement(
    where=lambda a, u, y, n: (
        n >= -1,
        defined(a[0]),
        equal(u[0], 0),
        up_to(n, lambda i: (defined(a[i]), defined(u[i]), _shifts(a, u, y, i))),
    )
)
def summation_by_parts(a: RealFunction, u: RealFunction, y: RealNumber, n: Integer) -> Assertions:
    r"""$\sum_{i \le n} (y u_{i+1} - u_i)\,a_i \ge a_{n+1} u_{n+1}$, if $u_0 = 0$ and each
    $y a_i - a_{i+1}$ has the sign of $u_{i+1}$."""
    return summation(lambda i: _difference(u, y)[i] * a[i], 0, n) >= a[n + 1] * u[n + 1]


@proof(summation_by_parts)
def _term_by_term(p: Proof, n: Term) -> None:
    steps = p.facts[-1]
    start, step, shorter = p.induction(n, -1)
    start.rule("substitution", n, -1)
    step.know((step.instance(steps, n), shorter))
    step.peel(step.goal.args[1])


@statement(
    where=lambda a, u, y: (
        *(sums_to(a, 1), equal(u[0], 0), is_within(a, _difference(u, y), 1, 4)),
        for_naturals(lambda n: (u[n + 1] >= -2, _shifts(a, u, y, n))),
    )
)
def mean_by_parts(a: RealFunction, u: RealFunction, y: RealNumber) -> Assertions:
    r"""For a bounded $u$ the last term vanishes in the limit, so $\mathbb{E}(y u_{n+1} - u_n) \ge 0$."""
    return expected(a, _difference(u, y)) >= 0


@proof(mean_by_parts)
def _in_the_limit(p: Proof, a: Term, u: Term, y: Term) -> None:
    h, (bounds, steps) = _difference(u, y), p.facts[-2:]
    below, _ = p.cite(bounded_mean_as_a_series, a, h, 1, 4)

    def each(place: Proof, n: Term) -> None:
        at_degree(place, stays_below(a, 1), 0)
        at_degree(place, stays_below(a, 1), n)
        at_degree(place, bounds, n)
        least, _ = at_degree(place, steps, n)
        sign, longer = at_degree(place, stays_below(a, 1), n + 1)
        (parts,) = place.cite(summation_by_parts, a, u, y, n)
        place.show(last := equal(longer.args[0], partial_sum(a, n) + a[n + 1])).peel(longer.args[0])
        upper = at_degree(place, below, n)[1]
        place.show(apart := equal(upper.args[0], 4 * partial_sum(a, n) + parts.args[1])).pointwise("i")
        place.done(parts, longer, last, upper, apart, place.have(a[n + 1] * (u[n + 1] + 2) >= 0, sign, least))

    p.done(to_the_limit(p, a, 1, 6, 6 + expected(a, h), each))


def _wave(theta: Term, alpha: Term, beta: Term) -> Term:
    return series(lambda n: alpha * (1 - cos(n * theta)) + beta * sin(n * theta))


def with_denominator(a: Term, y: Term, theta: Term) -> tuple[Term, Term]:
    """E e^{inθ} (1 − y e^{iθ})."""
    return times(transform(a, theta), (1 - y * cos(theta), -y * sin(theta)))


@statement(where=lambda y, v, w: (y >= 0, y <= 1, v >= -2, v <= 2, w >= -2, w <= 2))
def difference_is_bounded(y: RealNumber, v: RealNumber, w: RealNumber) -> Assertions:
    """Two numbers of size two at most differ by four at most."""
    return y * v - w <= 4, y * v - w >= -4


@proof(difference_is_bounded)
def _by_two_products(p: Proof, y: Term, v: Term) -> None:
    p.done(y * (2 - v) >= 0, y * (2 + v) >= 0)


@statement(
    where=lambda a, y, theta, alpha, beta: (
        *(sums_to(a, 1), y >= 0, y <= 1),
        for_naturals(lambda n: (_wave(theta, alpha, beta)[n] >= -2, _wave(theta, alpha, beta)[n] <= 2)),
        for_naturals(lambda n: _shifts(a, _wave(theta, alpha, beta), y, n)),
    )
)
def transform_by_parts(
    a: RealFunction, y: RealNumber, theta: RealNumber, alpha: RealNumber, beta: RealNumber
) -> Assertions:
    r"""The same for $u_n = \alpha(1 - \cos n\theta) + \beta\sin n\theta$."""
    real, imaginary = with_denominator(a, y, theta)
    return alpha * (real - (1 - y)) - beta * imaginary >= 0


@proof(transform_by_parts)
def _for_a_wave(p: Proof, a: Term, y: Term, theta: Term, alpha: Term, beta: Term) -> None:
    u, (bounds, steps) = _wave(theta, alpha, beta), p.facts[-2:]
    place, n = any_degree(p, within := assertions(is_within(a, _difference(u, y), 1, 4))[1])
    sizes = at_degree(place, bounds, n), at_degree(place, bounds, n + 1)
    place.done(place.cite(difference_is_bounded, y, u[n + 1], u[n], by=sizes))
    place, n = any_degree(p, both := for_naturals(lambda n: (u[n + 1] >= -2, _shifts(a, u, y, n))))
    place.done(at_degree(place, bounds, n + 1)[0], at_degree(place, steps, n))
    (sign,) = p.cite(mean_by_parts, a, u, y, by=(within, both))
    place = p.show(same := equal(p.goal.args[1], sign.args[1]))
    n = place.pointwise("n")
    added = place.cite(angle_addition, n * theta, theta)
    place.rewrite(
        [
            place.have(equal(f((n + 1) * theta), formula.args[1]), formula)
            for f, formula in zip((cos, sin), added, strict=True)
        ]
    )
    p.done(sign, same)


@statement(where=lambda a, y: (sums_to(a, 1), y >= 0, y <= 1, for_naturals(lambda n: a[n + 1] <= y * a[n])))
def transform_of_falling_masses(a: RealFunction, y: RealNumber, theta: RealNumber) -> Assertions:
    r"""If $a_{n+1} \le y a_n$, then $(1 - ye^{i\theta})\,\mathbb{E} e^{in\theta}$ has a real part of at least
    $1 - y$."""
    return with_denominator(a, y, theta)[0] >= 1 - y


@statement(
    where=lambda a, y: (sums_to(a, 1), y >= 0, y <= 1, for_naturals(lambda n: equal(a[n + 1], y * a[n])))
)
def transform_of_geometric_masses(a: RealFunction, y: RealNumber, theta: RealNumber) -> Assertions:
    r"""If $a_{n+1} = y a_n$, then $(1 - ye^{i\theta})\,\mathbb{E} e^{in\theta} = 1 - y$."""
    return same_number(with_denominator(a, y, theta), (1 - y, 0))


def _along(p: Proof, a: Term, y: Term, theta: Term, *directions: tuple[int, int]) -> None:
    ratios, found = p.facts[-1], []
    for alpha, beta in directions:
        u = _wave(theta, term(alpha), term(beta))
        place, n = any_degree(p, steps := for_naturals(partial(_shifts, a, u, y)))
        place.done(at_degree(place, ratios, n))
        found.append(p.cite(transform_by_parts, a, y, theta, alpha, beta, by=steps))
    p.done(found)


@proof(transform_of_falling_masses)
def _in_one_direction(p: Proof, a: Term, y: Term, theta: Term) -> None:
    _along(p, a, y, theta, (1, 0))


@proof(transform_of_geometric_masses)
def _in_four_directions(p: Proof, a: Term, y: Term, theta: Term) -> None:
    _along(p, a, y, theta, (1, 0), (-1, 0), (0, 1), (0, -1))
