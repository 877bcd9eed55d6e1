"""The characteristic function of a law on the natural numbers, from series of nonnegative terms."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Operand, Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import convolution, discrete_law, series_sum
from exactgbs.symbolic.notation import Assertions, assertions, cos, mean, sin, summation
from exactgbs.symbolic.sorts import RealFunction, RealNumber

from ..textbook.series import for_naturals, partial_sum, stays_below, sums_to
from .convolutions import series, termwise
from .discrete_laws import mean_as_a_series
from .series import (
    any_degree,
    at_degree,
    converges_to_its_sum,
    product_of_two_series,
    same_total,
    sum_of_two_series,
)
from .trigonometry import angle_addition


def expected(a: Term, f: Term) -> Term:
    return mean(lambda n: f[n], discrete_law(a))


def is_within(a: Term, f: Term, e: Operand, c: Operand) -> Assertions:
    """That f has a mean, and |e·f| ≤ c."""
    return defined(expected(a, f)), for_naturals(lambda n: (e * f[n] <= c, -c <= e * f[n]))


def _weighted(a: Term, f: Term, e: Operand, c: Operand) -> Term:
    return series(lambda n: (c + e * f[n]) * a[n])


@statement(where=lambda a, f, e, c: (c >= 0, sums_to(a, 1), is_within(a, f, e, c)))
def bounded_mean_as_a_series(a: RealFunction, f: RealFunction, e: RealNumber, c: RealNumber) -> Assertions:
    r"""If $|ef| \le c$, then $\sum_n (c + e f(n))\,a_n = c + e\,\mathbb{E} f$."""
    return sums_to(_weighted(a, f, e, c), c + e * expected(a, f))


@proof(bounded_mean_as_a_series)
def _as_no_term_is_negative(p: Proof, a: Term, f: Term, e: Term, c: Term) -> None:
    bounds, b, g = p.facts[-1], _weighted(a, f, e, c), series(lambda n: c + e * f[n])
    place, n = any_degree(p, below := stays_below(b, 2 * c))
    place.know((at_degree(place, bounds, n), at_degree(place, stays_below(a, 1), n)))
    place.show(twice := partial_sum(b, n) <= 2 * c * partial_sum(a, n)).pointwise("i")
    place.done(twice)
    converges = p.cite(converges_to_its_sum, b, 2 * c, by=below)
    place, n = any_degree(p, terms := for_naturals(lambda n: (g[n] >= 0, equal(g[n] * a[n], 1 * b[n]))))
    place.done(at_degree(place, bounds, n), at_degree(place, stays_below(a, 1), n)[0])
    (total,) = p.cite(mean_as_a_series, a, g, b, series_sum(b), 1, by=(converges, terms))
    p.show(linear := equal(total.args[0], c + e * expected(a, f))).pointwise("n")
    p.done(p.cite(same_total, b, series_sum(b), c + e * expected(a, f), by=(converges, total, linear)))


def _adds(whole: Term, a: Term, b: Term) -> Term:
    return for_naturals(lambda n: equal(whole[n], 1 * a[n] + b[n]))


def _paired(a: Term, b: Term, f: Term, g: Term, e: Operand) -> Term:
    return series(lambda n: summation(lambda i: 2 * (1 + e * f[i] * g[n - i]) * a[i] * b[n - i], 0, n))


@statement(
    where=lambda a, b, f, g, e: (sums_to(a, 1), sums_to(b, 1), is_within(a, f, 1, 1), is_within(b, g, e, 1))
)
def product_of_two_means(
    a: RealFunction, b: RealFunction, f: RealFunction, g: RealFunction, e: RealNumber
) -> Assertions:
    r"""Cauchy's product for bounded $f$ and $g$ of either sign: $2 + 2efg$ is $(1+f)(1+eg) + (1-f)(1-eg)$."""
    return sums_to(_paired(a, b, f, g, e), 2 + 2 * e * expected(a, f) * expected(b, g))


@proof(product_of_two_means)
def _by_two_nonnegative_products(p: Proof, a: Term, b: Term, f: Term, g: Term, e: Term) -> None:
    naturals, whole = [h for h in p.facts if h.op == "every"], _paired(a, b, f, g, e)

    def product(sign: int) -> tuple[Term, Term, Assertions]:
        u, v = _weighted(a, f, sign, 1), _weighted(b, g, sign * e, 1)
        factors = []
        for law, h, scale, bounds in ((a, f, sign, naturals[2]), (b, g, sign * e, naturals[3])):
            place, n = any_degree(p, within := assertions(is_within(law, h, scale, 1))[1])
            place.done(at_degree(place, bounds, n))
            factors.append(p.cite(bounded_mean_as_a_series, law, h, scale, 1, by=within))
        c, (A, B) = series(lambda n: convolution(u, v, n)), (found[1].args[1] for found in factors)
        place, n = any_degree(p, terms := for_naturals(lambda n: equal(c[n], c[n])))
        for each in naturals:
            at_degree(place, each, n)
        return c, A * B, p.cite(product_of_two_series, u, v, c, A, B, by=(factors, terms))

    (c, C, first), (d, D, second) = product(1), product(-1)
    place, n = any_degree(p, terms := _adds(whole, c, d))
    for each in naturals:
        at_degree(place, each, n)
    termwise(place, "i")
    found = p.cite(sum_of_two_series, c, d, whole, C, D, 1, by=(first, second, terms))
    p.done(p.cite(same_total, whole, 1 * C + D, 2 + 2 * e * expected(a, f) * expected(b, g), by=found))


def waves(theta: Term) -> tuple[Term, Term]:
    return series(lambda n: cos(n * theta)), series(lambda n: sin(n * theta))


def transform(a: Term, theta: Term) -> tuple[Term, Term]:
    """E e^{inθ} under the law with the masses a."""
    real, imaginary = waves(theta)
    return expected(a, real), expected(a, imaginary)


def times(z: tuple[Term, Term], w: tuple[Term, Term]) -> tuple[Term, Term]:
    return z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]


def same_number(z: tuple[Term, Term], w: tuple[Operand, Operand]) -> Assertions:
    return equal(z[0], w[0]), equal(z[1], w[1])


@statement(
    where=lambda a, b, c: (
        *(sums_to(a, 1), sums_to(b, 1), sums_to(c, 1)),
        for_naturals(lambda n: equal(c[n], convolution(a, b, n))),
    )
)
def transform_of_a_convolution(
    a: RealFunction, b: RealFunction, c: RealFunction, theta: RealNumber
) -> Assertions:
    """The characteristic function of a sum of two independent counts is the product of theirs."""
    return same_number(transform(c, theta), times(transform(a, theta), transform(b, theta)))


@proof(transform_of_a_convolution)
def _by_the_addition_formulas(p: Proof, a: Term, b: Term, c: Term, theta: Term) -> None:
    naturals, (C, S) = [h for h in p.facts if h.op == "every"], waves(theta)
    parts = ((C, (C, C, 1), (S, S, -1)), (S, (C, S, 1), (S, C, 1)))
    for number, (side, (h, *pairs)) in enumerate(zip(p.each(), parts, strict=True)):
        found = [side.cite(product_of_two_means, a, b, *pair) for pair in pairs]
        (u, v), w = (_paired(a, b, *pair) for pair in pairs), _weighted(c, h, 2, 4)
        place, n = any_degree(side, terms := _adds(w, u, v))
        place.rewrite([at_degree(place, each, n) for each in naturals][-1])
        i = termwise(place, "i")
        place.done(place.cite(angle_addition, i * theta, (n - i) * theta)[number])
        totals = (sums[1].args[1] for sums in found)
        added = side.cite(sum_of_two_series, u, v, w, *totals, 1, by=(found, terms))[1]
        side.done(added, side.cite(bounded_mean_as_a_series, c, h, 2, 4)[1])
