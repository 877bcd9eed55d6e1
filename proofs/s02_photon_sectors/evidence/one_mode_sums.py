"""One mode's series converge: the geometric series, the binomial series and its logarithmic derivative."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.sectors import mode_coefficient
from exactgbs.quantities.textbook.series import convolution, monomial, series_sum
from exactgbs.quantities.tilting import mode_rate
from exactgbs.symbolic.notation import (
    HALF,
    Assertions,
    factorial,
    indicator,
    rising,
    sqrt,
    summation,
)
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.convolutions import series, termwise
from ...lemmas.monotony import root_of_squares
from ...lemmas.power_series import monomial_recurs, monomials_multiply
from ...lemmas.series import (
    any_degree,
    at_degree,
    converges_to_its_sum,
    product_of_two_series,
    same_total,
    series_of_one_term,
    sum_of_two_series,
    to_the_limit,
)
from ...textbook.series import bounded_series_converges, for_naturals, partial_sum, stays_below, sums_to
from .binomial_series import (
    mode_coefficient_is_monomial,
    mode_coefficient_recurs,
    mode_rate_is_nonnegative,
    one_mode,
    one_rate,
    weighted,
)


def in_disc(y: Term) -> tuple[Term, ...]:
    return y >= 0, y < 1


def powers(y: Term) -> Term:
    return series(lambda n: monomial(y, n))


@statement(where=lambda y, n: (in_disc(y), n >= -1))
def partial_sum_of_powers(y: RealNumber, n: Integer) -> Assertions:
    """A partial sum of the geometric series."""
    return equal(partial_sum(powers(y), n), (1 - monomial(y, n + 1)) / (1 - y))


@proof(partial_sum_of_powers)
def _term_by_term(p: Proof, y: Term, n: Term) -> None:
    start, step, shorter = p.induction(n, -1)
    start.done(start.cite(monomial_recurs, y, 0)[0])
    step.know((shorter, step.cite(monomial_recurs, y, n)[2]))
    step.peel(partial_sum(powers(y), n))


@statement(where=in_disc)
def geometric_series_sums(y: RealNumber) -> Assertions:
    r"""$\sum_n y^n = 1/(1 - y)$."""
    return sums_to(powers(y), 1 / (1 - y))


@proof(geometric_series_sums)
def _by_its_own_tail(p: Proof, y: Term) -> None:
    a, total = powers(y), series_sum(powers(y))
    place, n = any_degree(p, below := stays_below(a, 1 / (1 - y)))
    place.done(
        [place.cite(monomial_recurs, y, k)[1] for k in (n, n + 1)], place.cite(partial_sum_of_powers, y, n)
    )

    def each(place: Proof, n: Term) -> None:
        place.done(
            place.cite(bounded_series_converges, a, 1 / (1 - y), n + 1, by=below)[0],
            [place.cite(partial_sum_of_powers, y, k) for k in (n, n + 1)],
            place.cite(monomial_recurs, y, n + 1)[2],
        )

    p.know(p.cite(converges_to_its_sum, a, 1 / (1 - y), by=below))
    lower = to_the_limit(p, a, total, y, total - 1, each)
    p.done(below, lower, p.cite(bounded_series_converges, a, 1 / (1 - y), 0, by=below)[1])


def half_rising(n: Term) -> Term:
    return rising(HALF, n) / factorial(n)


@statement(where=lambda n: n >= 0)
def halves_convolve_to_one(n: Integer) -> Assertions:
    r"""Vandermonde's identity for two halves."""
    return equal(summation(lambda i: half_rising(i) * half_rising(n - i), 0, n), 1)


searched(halves_convolve_to_one)


@statement(where=lambda y, n: (y >= 0, n >= 0))
def square_of_one_mode(y: RealNumber, n: Integer) -> Assertions:
    """The binomial series, squared, is the geometric series."""
    return equal(monomial(y, n), convolution(one_mode(y), one_mode(y), n))


@proof(square_of_one_mode)
def _by_vandermonde(p: Proof, y: Term, n: Term) -> None:
    (one,) = p.cite(halves_convolve_to_one, n)
    place = p.show(scaled := equal(p.goal.args[1], monomial(y, n) * one.args[0]))
    i = termwise(place, "i")
    place.done(
        [place.cite(mode_coefficient_is_monomial, y, k) for k in (i, n - i)],
        place.cite(monomials_multiply, y, i, n),
    )
    p.done(one, scaled)


@statement(where=lambda y, n: (y >= 0, n >= 0))
def mode_coefficient_below_power(y: RealNumber, n: Integer) -> Assertions:
    """The binomial series lies below the geometric series, term by term."""
    return mode_coefficient(y, n) <= monomial(y, n)


@proof(mode_coefficient_below_power)
def _by_the_ratio(p: Proof, y: Term, n: Term) -> None:
    start, step, before = p.induction(n, 0)
    start.rule("substitution", n, 0)[1].done(unfold=[mode_coefficient, monomial])
    sign, ratio = step.cite(mode_coefficient_recurs, y, n - 1)
    step.know(sign)
    step.done(before, ratio, step.cite(monomial_recurs, y, n - 1)[2])


@statement(where=in_disc)
def binomial_series_sums(y: RealNumber) -> Assertions:
    r"""$\sum_n (1/2)_n\,y^n/n! = (1 - y)^{-1/2}$."""
    return sums_to(one_mode(y), 1 / sqrt(1 - y))


@proof(binomial_series_sums)
def _by_its_square(p: Proof, y: Term) -> None:
    c, total = one_mode(y), series_sum(one_mode(y))
    bounded, geometric = p.cite(geometric_series_sums, y)
    place, n = any_degree(p, below := stays_below(c, 1 / (1 - y)))
    terms = place.show(smaller := partial_sum(c, n) <= partial_sum(powers(y), n))
    terms.cite(mode_coefficient_below_power, y, terms.pointwise("i"))
    place.done(smaller, at_degree(place, bounded, n)[1], place.cite(mode_coefficient_recurs, y, n)[0])
    (converges,) = p.cite(converges_to_its_sum, c, 1 / (1 - y), by=below)
    place, n = any_degree(p, squares := for_naturals(lambda n: equal(monomial(y, n), convolution(c, c, n))))
    place.cite(square_of_one_mode, y, n)
    square = p.cite(product_of_two_series, c, c, powers(y), total, total, by=(converges, squares))[1]
    p.know(total >= 0, at_degree(p, converges, 0))
    p.know(equal(total * total, 1 / (1 - y)), square, geometric)
    root = 1 / sqrt(1 - y)
    same = p.have(
        equal(total, root), p.cite(root_of_squares, total, root)[0], p.cite(root_of_squares, root, total)[0]
    )
    p.done(p.cite(same_total, c, total, root, by=(converges, same)))


def mean_share(y: Term) -> Term:
    return y / (2 * (1 - y))


def variance_share(y: Term) -> Term:
    return y / (2 * (1 - y) ** 2)


@statement(where=in_disc)
def rate_of_one_mode_sums(y: RealNumber) -> Assertions:
    r"""$\frac12\sum_{l \ge 1} y^l$ and $\frac12\sum_l l\,y^l$ are a mode's mean and variance."""
    return sums_to(one_rate(y), mean_share(y)), sums_to(weighted(one_rate(y)), variance_share(y))


@proof(rate_of_one_mode_sums)
def _from_the_geometric_series(p: Proof, y: Term) -> None:
    g, total, unit = one_rate(y), series_sum(one_rate(y)), series(lambda n: indicator(n < 1))
    bounded, geometric = p.cite(geometric_series_sums, y)
    place, n = any_degree(p, below := stays_below(g, 1 / (1 - y)))
    terms = place.show(smaller := partial_sum(g, n) <= partial_sum(powers(y), n))
    terms.done(terms.cite(monomial_recurs, y, terms.pointwise("i"))[1], unfold=[mode_rate])
    place.done(smaller, at_degree(place, bounded, n)[1], place.cite(mode_rate_is_nonnegative, y, n))
    (converges,) = p.cite(converges_to_its_sum, g, 1 / (1 - y), by=below)
    place, n = any_degree(p, parts := for_naturals(lambda n: equal(monomial(y, n), 2 * g[n] + unit[n])))
    place.know(place.cite(monomial_recurs, y, 0)[0])
    place.unfold(mode_rate(y, n))
    place.split(n > 0)
    one = p.cite(series_of_one_term, unit, 1)
    added = p.cite(sum_of_two_series, g, unit, powers(y), total, 1, 2, by=(converges, one, parts))[1]
    first = p.cite(
        same_total,
        g,
        total,
        mean_share(y),
        by=(converges, p.have(equal(total, mean_share(y)), added, geometric)),
    )
    place, n = any_degree(
        p, products := for_naturals(lambda n: equal(n * g[n], convolution(g, powers(y), n)))
    )
    place.cite(weighted_rate_is_a_product, y, n)
    second = p.cite(
        product_of_two_series,
        g,
        powers(y),
        weighted(g),
        mean_share(y),
        1 / (1 - y),
        by=(first, bounded, geometric, products),
    )
    p.done(first, p.cite(same_total, weighted(g), second[1].args[1], variance_share(y), by=second))


@statement(where=lambda y, n: (y >= 0, n >= 0))
def weighted_rate_is_a_product(y: RealNumber, n: Integer) -> Assertions:
    r"""$\sum_{l=1}^n y^l y^{n-l} = n\,y^n$."""
    return equal(n * mode_rate(y, n), convolution(one_rate(y), powers(y), n))


@proof(weighted_rate_is_a_product)
def _equal_terms(p: Proof, y: Term, n: Term) -> None:
    p.unfold(convolution)
    p.peel(p.goal.args[1], last=False)
    rest = p.goal.args[1].args[0]
    p.know(equal(mode_rate(y, 0), 0), unfold=[mode_rate(y, 0)])
    some, none = p.split(n > 0)
    none.rule("substitution", n, 0)
    place = some.show(equal(n * mode_rate(y, n), rest))
    l = place.pointwise("l")
    place.done(place.cite(monomials_multiply, y, l, n), unfold=[mode_rate(y, l), mode_rate(y, n)])
