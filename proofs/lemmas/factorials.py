"""Rising products with any step: their bounds, and Vandermonde's convolution."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.matrices import binomial_series, rising_by
from exactgbs.quantities.textbook.series import product_coefficient
from exactgbs.symbolic.notation import Assertions, for_all, product, rising, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from .power_series import empty_product_of_series, last_factor_of_series


@statement(where=lambda n: n >= 0)
def rising_by_recurs(a: RealNumber, h: RealNumber, n: Integer) -> Assertions:
    """A rising product starts at one, and gains one factor at a time."""
    return equation(rising_by(a, h, 0), 1), equation(rising_by(a, h, n + 1), rising_by(a, h, n) * (a + n * h))


@proof(rising_by_recurs)
def _by_the_last_factor(p: Proof, a: Term, h: Term, n: Term) -> None:
    first, second = p.each()
    first.done(unfold=[rising_by])
    second.unfold(rising_by)
    second.peel(product(lambda j: a + j * h, 0, n + 1 - 1))
    second.done()


def _stepwise(p: Proof, n: Term, *products: tuple[Term, Term]) -> tuple[Proof, Proof, Term]:
    """An induction on n, with the recurrence of each product at hand."""
    start, step, shorter = p.induction(n, 0)
    for a, h in products:
        start.know(start.cite(rising_by_recurs, a, h, 0)[0])
        step.know(step.cite(rising_by_recurs, a, h, n - 1)[1])
    start.rule("substitution", n, 0)
    return start, step, shorter


@statement(where=lambda a, h, n: (a > 0, h > 0, n >= 0))
def rising_by_as_rising(a: RealNumber, h: RealNumber, n: Integer) -> Assertions:
    r"""For a positive step, the rising product is $h^n (a/h)_n$."""
    return equation(rising_by(a, h, n), h**n * rising(a / h, n))


@proof(rising_by_as_rising)
def _by_the_recurrence(p: Proof, a: Term, h: Term, n: Term) -> None:
    _, step, shorter = _stepwise(p, n, (a, h))
    step.know((a + (n - 1) * h > 0, a + n * h > 0))
    step.done(shorter)


@statement(where=lambda a, h, b, g, n: (a >= 0, a <= b, h >= 0, h <= g, n >= 0))
def rising_by_grows(a: RealNumber, h: RealNumber, b: RealNumber, g: RealNumber, n: Integer) -> Assertions:
    """A rising product is not negative, and grows with its start and its step."""
    return rising_by(a, h, n) >= 0, rising_by(a, h, n) <= rising_by(b, g, n)


@proof(rising_by_grows)
def _factor_by_factor(p: Proof, a: Term, h: Term, b: Term, g: Term, n: Term) -> None:
    _, step, shorter = _stepwise(p, n, (a, h), (b, g))
    step.know(shorter)
    step.know((a + (n - 1) * h >= 0, a + (n - 1) * h <= b + (n - 1) * g))
    step.done()


@statement(where=lambda a, h, b, n: (a >= 0, h >= 0, b > 0, a + n * h <= b, n >= 0))
def rising_by_below_power(a: RealNumber, h: RealNumber, b: RealNumber, n: Integer) -> Assertions:
    r"""A rising product is at most $b^n$, if $b$ lies a step beyond its last factor or further."""
    return rising_by(a, h, n) <= b**n


@proof(rising_by_below_power)
def _below_each_factor(p: Proof, a: Term, h: Term, b: Term, n: Term) -> None:
    _, step, shorter = _stepwise(p, n, (a, h))
    step.know(step.cite(rising_by_grows, a, h, a, h, n - 1)[0])
    step.done(shorter)


@statement(where=lambda a, b, n: (b > 0, b <= a, n >= 0))
def rising_above_power(a: RealNumber, b: RealNumber, n: Integer) -> Assertions:
    r"""$b^n \le (a)_n$ for $0 < b \le a$."""
    return b**n <= rising(a, n)


@proof(rising_above_power)
def _above_each_factor(p: Proof, n: Term) -> None:
    start, step, shorter = p.induction(n, 0)
    start.rule("substitution", n, 0)
    step.done(shorter)


@statement(where=lambda a, b, n: (a > 0, a + n - 1 <= b, b > 0, n >= 0))
def rising_below_power(a: RealNumber, b: RealNumber, n: Integer) -> Assertions:
    r"""$(a)_n \le b^n$ if no factor exceeds $b$."""
    return rising(a, n) <= b**n


proof(rising_below_power)(_above_each_factor)


def _convolution(a: Term, b: Term, h: Term, n: Term) -> Term:
    return summation(lambda i: binomial_series(a, h, i) * binomial_series(b, h, n - i), 0, n)


@statement(where=lambda n: n >= 0)
def vandermonde_with_a_step(a: RealNumber, b: RealNumber, h: RealNumber, n: Integer) -> Assertions:
    r"""$(1-hz)^{-a/h}\,(1-hz)^{-b/h} = (1-hz)^{-(a+b)/h}$, coefficient by coefficient."""
    return equation(_convolution(a, b, h, n), binomial_series(a + b, h, n))


@proof(vandermonde_with_a_step)
def _by_telescoping(p: Proof, a: Term, b: Term, h: Term, n: Term) -> None:
    start, step, shorter = p.induction(n, 0)
    for c in (a, b, a + b):
        start.know(start.cite(rising_by_recurs, c, h, 0)[0])
    start.rule("substitution", n, 0)

    def share(i: Term) -> Term:
        return binomial_series(a, h, i) * binomial_series(b, h, n - i)

    most, before = summation(share, 0, n - 1), _convolution(a, b, h, n - 1)
    telescoped = equation(-n * share(n), n * most + -(a + b + (n - 1) * h) * before)
    i = step.fresh("i")
    *_, each = step.show(telescoped).rule("telescope", i, -i * share(i))
    each.done(each.cite(rising_by_recurs, a, h, i)[1], each.cite(rising_by_recurs, b, h, n - 1 - i)[1])
    last = step.cite(rising_by_recurs, a + b, h, n - 1)[1]
    step.peel(_convolution(a, b, h, n))
    step.done(telescoped, shorter, last)


def _product_of_series(c: Term, h: Term, m: Term, k: Term) -> Term:
    coefficient: Term = product_coefficient(lambda j, i: binomial_series(c[j], h[j], i), m, k)
    return coefficient


@statement(
    where=lambda c, h, H, m: (m >= 0, H >= 0, for_all(lambda j: (c[j] >= 0, h[j] >= 0, h[j] <= H), 0, m - 1))
)
def binomial_series_majorant(
    c: RealFunction, h: RealFunction, H: RealNumber, m: Integer, n: Integer
) -> Assertions:
    r"""Coefficient by coefficient, $\prod_j (1-h_jz)^{-c_j/h_j} \le (1-Hz)^{-\sum_j c_j/H}$."""
    total = summation(lambda j: c[j], 0, m - 1)
    return for_all(lambda k: _product_of_series(c, h, m, k) <= binomial_series(total, H, k), 0, n)


@proof(binomial_series_majorant)
def _series_by_series(p: Proof, c: Term, h: Term, H: Term, m: Term) -> None:
    def family(j: Term, i: Term) -> Term:
        return binomial_series(c[j], h[j], i)

    bounds = p.facts[-1]
    total, most = (summation(lambda j: c[j], 0, last) for last in (m - 1, m - 1 - 1))
    start, step, fewer = p.induction(m, 0)
    k = start.fix("k")
    start.rewrite(start.cite(empty_product_of_series, family, m, k))
    constant, higher = start.split(k < 1)
    constant.know(constant.cite(rising_by_recurs, 0, H, 0)[0])
    constant.rule("substitution", k, 0)
    higher.done(higher.cite(rising_by_grows, 0, H, 0, H, k)[0])

    step.know(step.instance(bounds, m - 1))
    step.show(most >= 0).pointwise("j")
    step.know(most >= 0)
    k = step.fix("k")
    step.rewrite(step.cite(last_factor_of_series, family, m, k))
    step.peel(total)
    step.rewrite(step.cite(vandermonde_with_a_step, most, c[m - 1], H, k), backwards=True)
    i = step.pointwise("i")
    step.know(step.cite(rising_by_grows, c[m - 1], h[m - 1], c[m - 1], H, k - i))
    step.know(step.cite(rising_by_grows, most, H, most, H, i)[0])
    step.done(step.instance(fewer, i))


@statement(where=lambda a, b, n: (a > 0, a <= b, n >= 0))
def rising_grows(a: RealNumber, b: RealNumber, n: Integer) -> Assertions:
    r"""$(a)_n \le (b)_n$ for $0 < a \le b$."""
    return rising(a, n) <= rising(b, n)


proof(rising_grows)(_above_each_factor)
