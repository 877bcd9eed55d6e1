"""Sums and products of convergent series of nonnegative terms, and means as such series."""

from collections.abc import Callable

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, untried
from exactgbs.kernel.terms import Operand, Term, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import convolution, series_sum
from exactgbs.symbolic.notation import Assertions, assertions, indicator, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ..textbook.series import (
    bounded_series_converges,
    for_naturals,
    partial_sum,
    stays_below,
    sums_to,
)
from .convolutions import COUNTING, ONES, given, series, sum_over_a_triangle, termwise, up_to


def at_degree(p: Proof, naturals: Term, n: Operand) -> tuple[Term, ...]:
    """One case of `for_naturals`. The cases before it are then at hand."""
    (earlier,) = p.instance(naturals, n)
    return p.instance(p.know(earlier), n)


def any_degree(p: Proof, naturals: Term) -> tuple[Proof, Term]:
    """Gain a `for_naturals`, and return the place and the n at which it has to be proved."""
    place = p.show(naturals)
    place.fix("last")
    return place, place.fix("n")


@statement(where=lambda a, k, n: (k >= 0, k <= n, up_to(n, lambda i: a[i] >= 0)))
def partial_sums_grow(a: RealFunction, k: Integer, n: Integer) -> Assertions:
    """The partial sums of nonnegative terms are nonnegative and do not fall."""
    return partial_sum(a, k) >= 0, partial_sum(a, k) <= partial_sum(a, n)


@proof(partial_sums_grow)
def _term_by_term(p: Proof, a: Term, k: Term, n: Term) -> None:
    sign, order = p.each()
    sign.pointwise("i")
    _, step, shorter = order.induction(n, k)
    step.know(shorter)
    step.peel(partial_sum(a, n))


@statement(
    where=lambda a, A, u, c: (u >= 0, sums_to(a, A), for_naturals(lambda n: u * partial_sum(a, n) <= c))
)
def bound_passes_to_the_limit(a: RealFunction, A: RealNumber, u: RealNumber, c: RealNumber) -> Assertions:
    """A bound on a multiple of each partial sum holds for that multiple of the sum."""
    return u * A <= c


@proof(bound_passes_to_the_limit)
def _as_the_least_bound(p: Proof, a: Term, A: Term, u: Term, c: Term) -> None:
    bounds = p.facts[-1]
    positive, zero = p.split(u > 0)
    zero.know(at_degree(zero, stays_below(a, A), 0))
    zero.done(at_degree(zero, bounds, 0), equal(u, 0))
    place, n = any_degree(positive, stays_below(a, c / u))
    place.done(at_degree(place, stays_below(a, A), n), at_degree(place, bounds, n))
    positive.done(positive.cite(bounded_series_converges, a, c / u, 0, by=stays_below(a, c / u))[1])


def to_the_limit(
    p: Proof, a: Term, A: Operand, u: Operand, c: Term, each: Callable[[Proof, Term], None]
) -> Term:
    """Gain u·A ≤ c, where `each` shows it for the partial sum up to n."""
    each(*any_degree(p, bounds := for_naturals(lambda n: u * partial_sum(a, n) <= c)))
    return p.cite(bound_passes_to_the_limit, a, A, u, c, by=bounds)[0]


@statement(where=lambda a, u: (u >= 0, for_naturals(lambda n: equal(a[n], u * indicator(n < 1)))))
def series_of_one_term(a: RealFunction, u: RealNumber) -> Assertions:
    """A series that ends after its first term sums to that term."""
    return sums_to(a, u)


@proof(series_of_one_term)
def _by_its_first_term(p: Proof, a: Term, u: Term) -> None:
    terms = p.facts[-1]
    place, n = any_degree(p, stays_below(a, u))
    place.know(at_degree(place, terms, n))
    place.show(rest := equal(summation(lambda i: a[i], 1, n), 0)).pointwise("i")
    place.know(rest)
    place.peel(partial_sum(a, n), last=False)
    p.done(
        at_degree(p, terms, 0),
        stays_below(a, u),
        p.cite(bounded_series_converges, a, u, 0, by=stays_below(a, u)),
    )


@statement(
    where=lambda a, b, c, A, B, u: (
        u >= 0,
        sums_to(a, A),
        sums_to(b, B),
        for_naturals(lambda n: equal(c[n], u * a[n] + b[n])),
    )
)
def sum_of_two_series(
    a: RealFunction, b: RealFunction, c: RealFunction, A: RealNumber, B: RealNumber, u: RealNumber
) -> Assertions:
    """Series are added term by term."""
    return sums_to(c, u * A + B)


@proof(sum_of_two_series)
def _by_partial_sums(p: Proof, a: Term, b: Term, c: Term, A: Term, B: Term, u: Term) -> None:
    terms, below, total = p.facts[-1], stays_below(c, u * A + B), series_sum(c)

    def added(place: Proof, n: Term) -> Assertions:
        known = [at_degree(place, naturals, n) for naturals in (stays_below(a, A), stays_below(b, B), terms)]
        place.show(sums := equal(partial_sum(c, n), u * partial_sum(a, n) + partial_sum(b, n))).pointwise("i")
        return known, sums

    def first(outer: Proof, n: Term) -> None:
        def second(place: Proof, k: Term) -> None:
            _, sums = assertions(added(place, n + k))[-2:]
            longer = (
                place.cite(partial_sums_grow, a, n, n + k)[1],
                place.cite(partial_sums_grow, b, k, n + k)[1],
            )
            place.done(sums, longer, place.cite(bounded_series_converges, c, u * A + B, n + k, by=below)[0])

        at_degree(outer, stays_below(a, A), n)
        outer.done(to_the_limit(outer, b, B, 1, total - u * partial_sum(a, n), second))

    place, n = any_degree(p, below)
    place.done(added(place, n))
    lower = to_the_limit(p, a, A, u, total - B, first)
    p.done(below, lower, p.cite(bounded_series_converges, c, u * A + B, 0, by=below)[1])


@statement(where=lambda a, c, A, u: (u >= 0, sums_to(a, A), for_naturals(lambda n: equal(c[n], u * a[n]))))
def multiple_of_a_series(a: RealFunction, c: RealFunction, A: RealNumber, u: RealNumber) -> Assertions:
    """A series is multiplied by a number term by term."""
    return sums_to(c, u * A)


@proof(multiple_of_a_series)
def _by_adding_nothing(p: Proof, a: Term, c: Term, A: Term, u: Term) -> None:
    terms, nothing = p.facts[-1], series(lambda n: term(0))
    place, n = any_degree(p, padded := for_naturals(lambda n: equal(c[n], u * a[n] + 0)))
    place.done(at_degree(place, terms, n))
    found = p.cite(
        sum_of_two_series, a, nothing, c, A, 0, u, by=(padded, p.cite(series_of_one_term, nothing, 0))
    )
    p.done(p.cite(same_total, c, u * A + 0, u * A, by=found))


@statement(where=lambda a, A, B: (sums_to(a, A), equal(A, B)))
def same_total(a: RealFunction, A: RealNumber, B: RealNumber) -> Assertions:
    """The total of a series may be written in another way."""
    return sums_to(a, B)


@proof(same_total)
def _by_substitution(p: Proof, A: Term, B: Term) -> None:
    p.rule("substitution", B, A)


@statement(
    where=lambda a, b, c, n: (n >= 0, given(n, a, b), up_to(n, lambda k: equal(c[k], convolution(a, b, k))))
)
def partial_sum_of_a_product(a: RealFunction, b: RealFunction, c: RealFunction, n: Integer) -> Assertions:
    """A partial sum of a product of series, row by row."""
    return equal(partial_sum(c, n), summation(lambda k: a[k] * partial_sum(b, n - k), 0, n))


untried(partial_sum_of_a_product, Grid(a=[ONES], b=[ONES], c=[COUNTING], n=(0, 3)))


@proof(partial_sum_of_a_product)
def _over_a_triangle(p: Proof, a: Term, b: Term, n: Term) -> None:
    (triangle,) = p.cite(sum_over_a_triangle, a, b, lambda i: 1, n)
    left, right = p.goal.args
    p.show(diagonals := equal(left, triangle.args[0])).pointwise("i")
    place = p.show(rows := equal(right, triangle.args[1]))
    place.pointwise("k")
    place.pointwise("l")
    p.done(triangle, diagonals, rows)


@statement(
    where=lambda a, b, c, A, B: (
        sums_to(a, A),
        sums_to(b, B),
        for_naturals(lambda n: equal(c[n], convolution(a, b, n))),
    )
)
def product_of_two_series(
    a: RealFunction, b: RealFunction, c: RealFunction, A: RealNumber, B: RealNumber
) -> Assertions:
    """Cauchy's product of two series sums to the product of their sums."""
    return sums_to(c, A * B)


@proof(product_of_two_series)
def _between_two_squares(p: Proof, a: Term, b: Term, c: Term, A: Term, B: Term) -> None:
    terms, below, total = p.facts[-1], stays_below(c, A * B), series_sum(c)
    p.know(B >= 0, at_degree(p, stays_below(b, B), 0))

    def by_rows(place: Proof, n: Term) -> tuple[Term, list[tuple[Term, ...]]]:
        known = [at_degree(place, naturals, n) for naturals in (stays_below(a, A), stays_below(b, B), terms)]
        return place.cite(partial_sum_of_a_product, a, b, c, n)[0], known

    def first(outer: Proof, n: Term) -> None:
        def second(place: Proof, k: Term) -> None:
            rows, _ = by_rows(place, n + k)
            place.done(
                rows,
                place.cite(square_within_triangle, a, b, n, k),
                place.cite(bounded_series_converges, c, A * B, n + k, by=below)[0],
            )

        at_degree(outer, stays_below(a, A), n)
        outer.know(outer.cite(partial_sums_grow, a, n, n)[0])
        outer.done(to_the_limit(outer, b, B, partial_sum(a, n), total, second))

    place, n = any_degree(p, below)
    rows, (of_a, _, of_c) = by_rows(place, n)
    termwise(place.show(sign := convolution(a, b, n) >= 0), "i")
    row = place.show(upper := rows.args[1] <= partial_sum(a, n) * B)
    k = row.pointwise("k")
    row.done(at_degree(row, stays_below(b, B), n - k)[1])
    place.done(of_c, sign, rows, upper, of_a[1])
    lower = to_the_limit(p, a, A, B, total, first)
    p.done(below, lower, p.cite(bounded_series_converges, c, A * B, 0, by=below)[1])


@statement(where=lambda a, b, n, k: (n >= 0, k >= 0, up_to(n + k, lambda i: (a[i] >= 0, b[i] >= 0))))
def square_within_triangle(a: RealFunction, b: RealFunction, n: Integer, k: Integer) -> Assertions:
    """The product of two partial sums lies within a partial sum of the product."""
    rows = summation(lambda i: a[i] * partial_sum(b, n + k - i), 0, n + k)
    return partial_sum(a, n) * partial_sum(b, k) <= rows


@proof(square_within_triangle)
def _row_by_row(p: Proof, a: Term, b: Term, n: Term, k: Term) -> None:
    row = series(lambda i: a[i] * partial_sum(b, n + k - i))
    place = p.show(signs := up_to(n + k, lambda i: row[i] >= 0))
    i = place.fix("i")
    place.know(place.cite(partial_sums_grow, b, n + k - i, n + k)[0])
    longer = p.cite(partial_sums_grow, row, n, n + k, by=signs)[1]
    place = p.show(shorter := partial_sum(b, k) * partial_sum(a, n) <= partial_sum(row, n))
    i = place.pointwise("i", over=partial_sum(a, n))
    place.know(a[i] >= 0)
    place.done(place.cite(partial_sums_grow, b, k, n + k - i)[1])
    p.done(shorter, longer)


@statement(where=stays_below)
def converges_to_its_sum(a: RealFunction, c: RealNumber) -> Assertions:
    """A bounded series of nonnegative terms has a total."""
    return stays_below(a, series_sum(a))


@proof(converges_to_its_sum)
def _as_an_upper_bound(p: Proof, a: Term, c: Term) -> None:
    place, n = any_degree(p, p.goal)
    place.done(at_degree(place, stays_below(a, c), n)[0], place.cite(bounded_series_converges, a, c, n)[0])
