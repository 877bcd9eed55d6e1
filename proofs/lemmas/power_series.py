"""The coefficients of a product of finitely many power series."""

from collections.abc import Callable

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import SeriesFamily, monomial, product_coefficient
from exactgbs.symbolic.notation import Assertions, for_all, indicator, product, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ..textbook.series import cauchy_product, given_up_to
from .convolutions import up_to


def by_sign_of_base(p: Proof, y: Term, n: Term) -> None:
    """Close a goal about y^n, for y ≥ 0 and n ≥ 0, in the three cases in which it has a normal form."""
    _, vanishing = p.split(y > 0)
    _, empty = vanishing.split(n > 0)
    empty.rule("substitution", n, 0)


@statement(where=lambda y, n: (y >= 0, n >= 0))
def monomial_recurs(y: RealNumber, n: Integer) -> Assertions:
    r"""$y^0 = 1$, $y^n \ge 0$ and $y^{n+1} = y\,y^n$."""
    return equal(monomial(y, 0), 1), monomial(y, n) >= 0, equal(monomial(y, n + 1), y * monomial(y, n))


@proof(monomial_recurs)
def _by_cases(p: Proof, y: Term, n: Term) -> None:
    p.unfold(monomial)
    by_sign_of_base(p, y, n)


@statement(where=lambda y, i, n: (y >= 0, i >= 0, i <= n))
def monomials_multiply(y: RealNumber, i: Integer, n: Integer) -> Assertions:
    r"""$y^i y^{n-i} = y^n$."""
    return equal(monomial(y, i) * monomial(y, n - i), monomial(y, n))


@proof(monomials_multiply)
def _one_factor_at_a_time(p: Proof, y: Term, i: Term, n: Term) -> None:
    start, step, fewer = p.induction(n, i)
    last = start.rule("substitution", n, i)[1]
    last.done(last.cite(monomial_recurs, y, i)[0])
    step.done(fewer, step.cite(monomial_recurs, y, n - 1)[2], step.cite(monomial_recurs, y, n - 1 - i)[2])


@statement(where=lambda m, n: (m >= 0, m <= 0, n >= 0))
def empty_product_of_series(a: SeriesFamily, m: Integer, n: Integer) -> Assertions:
    """The product of no series is 1."""
    return equal(product_coefficient(a, m, n), indicator(n < 1))


@statement(where=lambda a, m, n: (m >= 1, n >= 0, given_up_to(a, m, n)))
def last_factor_of_series(a: SeriesFamily, m: Integer, n: Integer) -> Assertions:
    """Cauchy's rule, for the last factor and the product of the others."""
    with_last = summation(lambda i: product_coefficient(a, m - 1, i) * a[m - 1][n - i], 0, n)
    return equal(product_coefficient(a, m, n), with_last)


@proof(empty_product_of_series)
@proof(last_factor_of_series)
def _one_case_of_the_rule(p: Proof, a: Term, m: Term, n: Term) -> None:
    p.done(p.cite(cauchy_product, a, m, n))


def each_term(m: Term, n: Term, relation: Callable[[Term, Term], Assertions]) -> Term:
    return for_all(lambda j: up_to(n, lambda i: relation(j, i)), 0, m - 1)


@statement(
    where=lambda a, b, m, n: (m >= 0, each_term(m, n, lambda j, i: (a[j][i] >= 0, a[j][i] <= b[j][i])))
)
def coefficients_in_order(a: SeriesFamily, b: SeriesFamily, m: Integer, n: Integer) -> Assertions:
    """Products of series with nonnegative coefficients keep their order, coefficient by coefficient."""
    return up_to(
        n,
        lambda k: (
            product_coefficient(a, m, k) >= 0,
            product_coefficient(a, m, k) <= product_coefficient(b, m, k),
        ),
    )


def _take_last_factors(p: Proof, m: Term, k: Term, *families: Term) -> None:
    p.rewrite([p.cite(last_factor_of_series, family, m, k) for family in families])


@proof(coefficients_in_order)
def _factor_by_factor(p: Proof, a: Term, b: Term, m: Term) -> None:
    terms = p.facts[-1]
    start, step, fewer = p.induction(m, 0)
    k = start.fix("k")
    start.done(start.cite(empty_product_of_series, a, m, k), start.cite(empty_product_of_series, b, m, k))
    (last,) = step.instance(terms, m - 1)
    k = step.fix("k")
    step.know(last)
    _take_last_factors(step, m, k, a, b)
    for place in step.each():
        i = place.pointwise("i")
        place.know((place.instance(fewer, i), place.instance(last, k - i)))


@statement(
    where=lambda a, b, c, s, m, n: (
        m >= 0,
        s > 0,
        for_all(lambda j: defined(c[j]), 0, m - 1),
        each_term(m, n, lambda j, i: equal(b[j][i], c[j] * s**i * a[j][i])),
    )
)
def coefficients_scale(
    a: SeriesFamily, b: SeriesFamily, c: RealFunction, s: RealNumber, m: Integer, n: Integer
) -> Assertions:
    r"""If $B_j(z) = c_j A_j(sz)$, the coefficient of $z^k$ in the product gains $s^k \prod_j c_j$."""
    scale = product(lambda j: c[j], 0, m - 1)
    return up_to(
        n, lambda k: equal(product_coefficient(b, m, k), scale * s**k * product_coefficient(a, m, k))
    )


@proof(coefficients_scale)
def _with_each_factor(p: Proof, a: Term, b: Term, c: Term, m: Term) -> None:
    terms = p.facts[-1]
    start, step, fewer = p.induction(m, 0)
    k = start.fix("k")
    start.rewrite([start.cite(empty_product_of_series, family, m, k) for family in (a, b)])
    start.split(k < 1)[0].rule("substitution", k, 0)
    (last,) = step.instance(terms, m - 1)
    k = step.fix("k")
    step.know((last, defined(c[m - 1]), defined(product(lambda j: c[j], 0, m - 2))))
    _take_last_factors(step, m, k, a, b)
    step.peel(product(lambda j: c[j], 0, m - 1))
    i = step.pointwise("i")
    step.rewrite(step.instance(fewer, i), step.instance(last, k - i))
