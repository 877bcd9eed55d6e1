"""The series of the product over the modes converges, and so do those of its first two derivatives."""

from collections.abc import Callable

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import convolution
from exactgbs.symbolic.notation import (
    Assertions,
    for_all,
    indicator,
    product,
    sqrt,
    summation,
)
from exactgbs.symbolic.sorts import Integer, RealFunction

from ...lemmas.convolutions import series, termwise
from ...lemmas.power_series import empty_product_of_series
from ...lemmas.series import (
    any_degree,
    at_degree,
    product_of_two_series,
    same_total,
    series_of_one_term,
    sum_of_two_series,
)
from ...textbook.series import for_naturals, sums_to
from .binomial_series import (
    all_modes,
    all_rates,
    derivative_of_all_modes,
    modes_of,
    one_mode,
    one_more_mode,
    one_rate,
    weighted,
)
from .one_mode_sums import binomial_series_sums, in_disc, mean_share, rate_of_one_mode_sums, variance_share


def all_in_disc(y: Term, m: Term) -> tuple[Term, ...]:
    return m >= 0, for_all(lambda j: in_disc(y[j]), 0, m - 1)


def total_of(y: Term, m: Term) -> Term:
    return product(lambda j: 1 / sqrt(1 - y[j]), 0, m - 1)


def mean_of(y: Term, m: Term) -> Term:
    return summation(lambda j: mean_share(y[j]), 0, m - 1)


def variance_of(y: Term, m: Term) -> Term:
    return summation(lambda j: variance_share(y[j]), 0, m - 1)


def _retotalled(p: Proof, a: Term, found: tuple[Term, ...], total: Term) -> None:
    """Close the goal that `a` sums to this total, given that it does with the last mode written apart."""
    p.show(same := equal(found[1].args[1], total)).peel(total)
    p.done(p.cite(same_total, a, found[1].args[1], total, by=(found, same)))


@statement(where=all_in_disc)
def series_of_all_modes_sums(y: RealFunction, m: Integer) -> Assertions:
    r"""The coefficients of $\prod_j (1 - y_j z)^{-1/2}$ sum to its value at $z = 1$."""
    return sums_to(all_modes(y, m), total_of(y, m))


@proof(series_of_all_modes_sums)
def _mode_by_mode(p: Proof, y: Term, m: Term) -> None:
    W, V, c = all_modes(y, m), all_modes(y, m - 1), one_mode(y[m - 1])
    start, step, fewer = p.induction(m, 0)
    place, n = any_degree(
        start, unit := for_naturals(lambda n: equal(W[n], total_of(y, m) * indicator(n < 1)))
    )
    place.cite(empty_product_of_series, modes_of(y), m, n)
    start.done(start.cite(series_of_one_term, W, total_of(y, m), by=unit))
    step.know(in_disc(y[m - 1]))
    place, n = any_degree(step, products := for_naturals(lambda n: equal(W[n], convolution(V, c, n))))
    place.cite(one_more_mode, y, m, n)
    known = fewer, step.cite(binomial_series_sums, y[m - 1]), products
    found = step.cite(product_of_two_series, V, c, W, total_of(y, m - 1), 1 / sqrt(1 - y[m - 1]), by=known)
    _retotalled(step, W, found, total_of(y, m))


@statement(where=all_in_disc)
def rates_of_all_modes_sum(y: RealFunction, m: Integer) -> Assertions:
    """The shares of the mean and of the variance add up over the modes."""
    return sums_to(all_rates(y, m), mean_of(y, m)), sums_to(weighted(all_rates(y, m)), variance_of(y, m))


@proof(rates_of_all_modes_sum)
def _share_by_share(p: Proof, y: Term, m: Term) -> None:
    start, step, fewer = p.induction(m, 0)
    step.know(in_disc(y[m - 1]))
    last = step.cite(rate_of_one_mode_sums, y[m - 1])

    def add(form: Callable[[Term], Term], total: Callable[[Term, Term], Term], share: Term) -> None:
        P, before, g = form(all_rates(y, m)), form(all_rates(y, m - 1)), form(one_rate(y[m - 1]))
        start.cite(series_of_one_term, P, total(y, m))
        place = step.show(sums_to(P, total(y, m)))
        terms, n = any_degree(place, added := for_naturals(lambda n: equal(P[n], 1 * before[n] + g[n])))
        terms.peel(all_rates(y, m)[n])
        found = place.cite(
            sum_of_two_series, before, g, P, total(y, m - 1), share, 1, by=(fewer, last, added)
        )
        _retotalled(place, P, found, total(y, m))

    add(lambda a: a, mean_of, mean_share(y[m - 1]))
    add(weighted, variance_of, variance_share(y[m - 1]))


@statement(where=all_in_disc)
def derivatives_of_all_modes_sum(y: RealFunction, m: Integer) -> Assertions:
    r"""$\sum_n n W_n = \mu W(1)$ and $\sum_n n^2 W_n = (\mu^2 + \sigma^2) W(1)$."""
    W, total, mu = all_modes(y, m), total_of(y, m), mean_of(y, m)
    return sums_to(weighted(W), total * mu), sums_to(
        weighted(weighted(W)), total * (mu * mu + variance_of(y, m))
    )


@proof(derivatives_of_all_modes_sum)
def _by_the_logarithmic_derivative(p: Proof, y: Term, m: Term) -> None:
    W, P, total, mu, sigma2 = (f(y, m) for f in (all_modes, all_rates, total_of, mean_of, variance_of))
    known = p.cite(series_of_all_modes_sums, y, m), p.cite(rates_of_all_modes_sum, y, m)
    place, n = any_degree(p, rule := for_naturals(lambda n: equal(n * W[n], convolution(W, P, n))))
    place.instance(place.cite(derivative_of_all_modes, y, m, n)[0], n)
    first = p.cite(product_of_two_series, W, P, weighted(W), total, mu, by=(known, rule))
    left, right = (
        series(lambda n: convolution(weighted(W), P, n)),
        series(lambda n: convolution(W, weighted(P), n)),
    )
    parts = (
        p.cite(product_of_two_series, weighted(W), P, left, total * mu, mu, by=(first, known)),
        p.cite(product_of_two_series, W, weighted(P), right, total, sigma2, by=known),
    )
    place, n = any_degree(p, leibniz := for_naturals(lambda n: equal(n * (n * W[n]), 1 * left[n] + right[n])))
    place.rewrite(at_degree(place, rule, n))
    termwise(place, "i")
    squares = weighted(weighted(W))
    second = p.cite(
        sum_of_two_series, left, right, squares, total * mu * mu, total * sigma2, 1, by=(parts, leibniz)
    )
    p.done(first, p.cite(same_total, squares, second[1].args[1], total * (mu * mu + sigma2), by=second))
