"""The series of (1 − yz)^(−1/2), and the product of such series over the modes, as formal power series."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.sectors import mode_coefficient
from exactgbs.quantities.textbook.series import convolution, monomial, product_coefficient
from exactgbs.quantities.tilting import mode_rate
from exactgbs.symbolic.notation import HALF, Assertions, factorial, for_all, function_of, rising, summation
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...lemmas.convolutions import convolution_associates, convolution_commutes, series, termwise, up_to
from ...lemmas.power_series import (
    by_sign_of_base,
    coefficients_in_order,
    empty_product_of_series,
    last_factor_of_series,
    monomial_recurs,
)


def one_mode(y: Term) -> Term:
    return series(lambda n: mode_coefficient(y, n))


def one_rate(y: Term) -> Term:
    return series(lambda l: mode_rate(y, l))


def modes_of(y: Term) -> Term:
    return function_of(lambda j, n: mode_coefficient(y[j], n), "real", "real")


def all_modes(y: Term, m: Term) -> Term:
    """Π (1 − y_j z)^(−1/2) over the first m modes."""
    return series(lambda n: product_coefficient(modes_of(y), m, n))


def all_rates(y: Term, m: Term) -> Term:
    """z times its logarithmic derivative."""
    return series(lambda l: summation(lambda j: mode_rate(y[j], l), 0, m - 1))


def weighted(a: Term) -> Term:
    """z times the derivative of a series."""
    return series(lambda n: n * a[n])


def nonnegative(y: Term, m: Term) -> tuple[Term, ...]:
    return m >= 0, for_all(lambda j: y[j] >= 0, 0, m - 1)


@statement(where=lambda y, n: (y >= 0, n >= 0))
def mode_coefficient_recurs(y: RealNumber, n: Integer) -> Assertions:
    r"""The coefficients are nonnegative, and each is $y(n + 1/2)/(n + 1)$ times the one before."""
    c = one_mode(y)
    return c[n] >= 0, equal(c[n + 1], y * (n + HALF) / (n + 1) * c[n])


@statement(where=lambda y, n: (y >= 0, n >= 0))
def mode_coefficient_is_monomial(y: RealNumber, n: Integer) -> Assertions:
    r"""The coefficient is $(1/2)_n/n!$ times $y^n$."""
    return equal(mode_coefficient(y, n), rising(HALF, n) / factorial(n) * monomial(y, n))


@proof(mode_coefficient_recurs)
@proof(mode_coefficient_is_monomial)
def _by_cases(p: Proof, y: Term, n: Term) -> None:
    p.unfold(mode_coefficient, monomial)
    by_sign_of_base(p, y, n)


@statement(where=lambda y, s, n: (y >= 0, s > 0, n >= 0))
def mode_coefficient_scales(y: RealNumber, s: RealNumber, n: Integer) -> Assertions:
    r"""The coefficient is homogeneous of degree $n$."""
    return equal(mode_coefficient(s * y, n), s**n * mode_coefficient(y, n))


proof(mode_coefficient_scales)(_by_cases)


@statement(where=lambda y, l: (y >= 0, l >= 0))
def mode_rate_is_nonnegative(y: RealNumber, l: Integer) -> Assertions:
    """The logarithm of the series has no negative coefficient."""
    return mode_rate(y, l) >= 0


@proof(mode_rate_is_nonnegative)
def _as_a_power(p: Proof, y: Term, l: Term) -> None:
    p.done(p.cite(monomial_recurs, y, l)[1], unfold=[mode_rate])


@statement(where=lambda y, n: (y >= 0, n >= 0))
def derivative_of_one_mode(y: RealNumber, n: Integer) -> Assertions:
    r"""$zC' = C \cdot \frac12\sum_{l \ge 1} y^l z^l$ for $C = (1 - yz)^{-1/2}$."""
    return equal(n * mode_coefficient(y, n), convolution(one_mode(y), one_rate(y), n))


@proof(derivative_of_one_mode)
def _by_telescoping(p: Proof, y: Term, n: Term) -> None:
    c, i = one_mode(y), p.fresh("i")
    p.unfold(convolution)
    p.peel(p.goal.args[1])
    p.rewrite(p.have(equal(mode_rate(y, n - n), 0), unfold=[mode_rate(y, n - n)]))
    some, none = p.split(n > 0)
    none.rule("substitution", n, 0)
    some.know(some.cite(monomial_recurs, y, n)[0])
    rest = summation(lambda i: c[i] * mode_rate(y, n - i), 0, n - 1)
    *_, step = some.show(equal(n * c[n], 1 * rest)).rule("telescope", i, i * c[i] * monomial(y, n - i))
    recurrences = step.cite(mode_coefficient_recurs, y, i)[1], step.cite(monomial_recurs, y, n - i - 1)[2]
    step.done(recurrences, unfold=[mode_rate(y, n - i)])


@statement(where=lambda y, m, n: (nonnegative(y, m), n >= 0))
def coefficients_of_modes_are_nonnegative(y: RealFunction, m: Integer, n: Integer) -> Assertions:
    """The product over the modes has no negative coefficient, and neither has its logarithm."""
    return all_modes(y, m)[n] >= 0, all_rates(y, m)[n] >= 0


@proof(coefficients_of_modes_are_nonnegative)
def _termwise(p: Proof, y: Term, m: Term, n: Term) -> None:
    signs = p.show(every := for_all(lambda j: up_to(n, lambda i: mode_coefficient(y[j], i) >= 0), 0, m - 1))
    j, i = signs.fix("j"), signs.fix("i")
    signs.done(signs.cite(mode_coefficient_recurs, y[j], i)[0])
    (order,) = p.cite(coefficients_in_order, modes_of(y), modes_of(y), m, n, by=every)
    first, second = p.each()
    first.done(first.instance(order, n))
    j = second.pointwise("j")
    second.cite(mode_rate_is_nonnegative, y[j], n)


@statement(where=lambda y, m, n: (nonnegative(y, m), m >= 1, n >= 0))
def one_more_mode(y: RealFunction, m: Integer, n: Integer) -> Assertions:
    """The last mode multiplies the product of the others."""
    return equal(all_modes(y, m)[n], convolution(all_modes(y, m - 1), one_mode(y[m - 1]), n))


@proof(one_more_mode)
def _by_cauchys_rule(p: Proof, y: Term, m: Term, n: Term) -> None:
    p.know(y[m - 1] >= 0)
    p.done(p.cite(last_factor_of_series, modes_of(y), m, n), unfold=[convolution])


@statement(where=lambda y, m: nonnegative(y, m))
def derivative_of_all_modes(y: RealFunction, m: Integer, n: Integer) -> Assertions:
    r"""$zW' = W \cdot \frac12\sum_j\sum_{l \ge 1} y_j^l z^l$ for the product $W$ over the modes."""
    W = all_modes(y, m)
    return up_to(n, lambda k: equal(k * W[k], convolution(W, all_rates(y, m), k)))


@proof(derivative_of_all_modes)
def _by_the_product_rule(p: Proof, y: Term, m: Term, n: Term) -> None:
    W, P, c = all_modes(y, m - 1), all_rates(y, m - 1), one_mode(y[m - 1])
    start, step, fewer = p.induction(m, 0)
    k = start.fix("k")
    start.rewrite(start.cite(empty_product_of_series, modes_of(y), m, k))
    termwise(start.show(equal(start.goal.args[1], 0)), "i")
    step.know(y[m - 1] >= 0)
    k = step.fix("k")
    Pc, cP = series(lambda i: convolution(P, c, i)), series(lambda i: convolution(c, all_rates(y, m), i))
    old = step.cite(convolution_associates, W, P, c, weighted(W), Pc, k, by=fewer)
    grown = step.show(products := up_to(k, lambda i: equal(all_modes(y, m)[i], convolution(W, c, i))))
    grown.cite(one_more_mode, y, m, grown.fix("i"))
    step.rewrite(
        step.cite(convolution_associates, W, c, all_rates(y, m), all_modes(y, m), cP, k, by=products)
    )
    step.rewrite(step.instance(products, k))
    leibniz = equal(k * convolution(W, c, k), convolution(weighted(W), c, k) + convolution(W, weighted(c), k))
    termwise(step.show(leibniz), "i")
    step.rewrite(leibniz, old)
    i = termwise(step, "i")
    added = equal(cP[k - i], convolution(c, P, k - i) + convolution(c, one_rate(y[m - 1]), k - i))
    l = termwise(split := step.show(added), "l")
    split.peel(all_rates(y, m)[k - i - l])
    step.done(
        added,
        step.cite(convolution_commutes, P, c, k - i),
        step.cite(derivative_of_one_mode, y[m - 1], k - i),
    )


@statement(where=nonnegative)
def constant_term_of_modes(y: RealFunction, m: Integer) -> Assertions:
    """The product over the modes starts with 1."""
    return equal(all_modes(y, m)[0], 1)


@proof(constant_term_of_modes)
def _mode_by_mode(p: Proof, y: Term, m: Term) -> None:
    start, step, fewer = p.induction(m, 0)
    start.cite(empty_product_of_series, modes_of(y), m, 0)
    step.know(y[m - 1] >= 0)
    first = step.have(equal(mode_coefficient(y[m - 1], 0), 1), unfold=[mode_coefficient])
    step.done(fewer, first, step.cite(one_more_mode, y, m, 0), unfold=[convolution])
