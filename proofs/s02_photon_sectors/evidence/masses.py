"""The masses of a product of squeezed modes sum to one, and have the first two moments of their series."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.sectors import masses_of_modes, mode_coefficient, mode_mass
from exactgbs.quantities.textbook.series import discrete_law
from exactgbs.symbolic.notation import Assertions, function_of, mean, product, sqrt
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...lemmas.convolutions import series
from ...lemmas.discrete_laws import mean_as_a_series
from ...lemmas.power_series import by_sign_of_base, coefficients_scale, each_term
from ...lemmas.products import logarithm_of_a_product, product_of_reciprocals
from ...lemmas.series import any_degree, multiple_of_a_series, same_total
from ...textbook.series import for_naturals, sums_to
from ..pair_law import one_mode_is_negative_binomial
from .all_modes_sums import (
    all_in_disc,
    derivatives_of_all_modes_sum,
    mean_of,
    series_of_all_modes_sums,
    total_of,
    variance_of,
)
from .binomial_series import all_modes, modes_of, weighted


def masses(y: Term, m: Term) -> Term:
    return masses_of_modes(lambda j: y[j], m)


def vacuum_of(y: Term, m: Term) -> Term:
    return product(lambda j: sqrt(1 - y[j]), 0, m - 1)


@statement(where=lambda y, n: (y >= 0, y < 1, n >= 0))
def mode_mass_factors(y: RealNumber, n: Integer) -> Assertions:
    r"""A mode's masses are $\sqrt{1 - y}$ times the terms of the binomial series."""
    return equal(mode_mass(y, n), sqrt(1 - y) * mode_coefficient(y, n))


@proof(mode_mass_factors)
def _as_negative_binomial(p: Proof, y: Term, n: Term) -> None:
    p.rewrite(p.cite(one_mode_is_negative_binomial, y, n))
    p.unfold(mode_coefficient)
    by_sign_of_base(p, y, n)


@statement(where=lambda y, m, n: (all_in_disc(y, m), n >= 0))
def masses_factor(y: RealFunction, m: Integer, n: Integer) -> Assertions:
    r"""The mass of $n$ pairs is that of the vacuum times $[z^n] \prod_j (1 - y_j z)^{-1/2}$."""
    return equal(masses(y, m)[n], vacuum_of(y, m) * all_modes(y, m)[n])


@proof(masses_factor)
def _mode_by_mode(p: Proof, y: Term, m: Term, n: Term) -> None:
    a, b = modes_of(y), function_of(lambda j, i: mode_mass(y[j], i), "real", "real")
    terms = p.show(scaled := each_term(m, n, lambda j, i: equal(b[j][i], sqrt(1 - y[j]) * 1**i * a[j][i])))
    j, i = terms.fix("j"), terms.fix("i")
    terms.cite(mode_mass_factors, y[j], i)
    (whole,) = p.cite(coefficients_scale, a, b, lambda j: sqrt(1 - y[j]), 1, m, n, by=scaled)
    p.done(p.instance(whole, n))


@statement(where=all_in_disc)
def vacuum_is_reciprocal(y: RealFunction, m: Integer) -> Assertions:
    """The vacuum's mass is positive, and is the reciprocal of the total of the series."""
    return vacuum_of(y, m) > 0, equal(vacuum_of(y, m) * total_of(y, m), 1)


@proof(vacuum_is_reciprocal)
def _factor_by_factor(p: Proof, y: Term, m: Term) -> None:
    root = series(lambda j: sqrt(1 - y[j]))
    p.done(
        p.cite(logarithm_of_a_product, root, m)[0],
        p.cite(product_of_reciprocals, root, lambda j: 1 / root[j], m),
    )


@statement(where=all_in_disc)
def masses_sum_to_one(y: RealFunction, m: Integer) -> Assertions:
    """The masses are those of a law."""
    return sums_to(masses(y, m), 1)


@proof(masses_sum_to_one)
def _as_a_multiple(p: Proof, y: Term, m: Term) -> None:
    a, W, vacuum, total = (f(y, m) for f in (masses, all_modes, vacuum_of, total_of))
    p.know(p.cite(vacuum_is_reciprocal, y, m))
    place, n = any_degree(p, terms := for_naturals(lambda n: equal(a[n], vacuum * W[n])))
    place.cite(masses_factor, y, m, n)
    found = p.cite(
        multiple_of_a_series, W, a, total, vacuum, by=(terms, p.cite(series_of_all_modes_sums, y, m))
    )
    p.done(p.cite(same_total, a, vacuum * total, 1, by=found))


@statement(where=all_in_disc)
def first_two_moments(y: RealFunction, m: Integer) -> Assertions:
    """The modes' means and variances add up."""
    law = discrete_law(masses(y, m))
    first, second = mean(lambda n: n**1, law), mean(lambda n: n**2, law)
    return equal(first, mean_of(y, m)), equal(second, mean_of(y, m) ** 2 + variance_of(y, m))


@proof(first_two_moments)
def _by_the_derivatives(p: Proof, y: Term, m: Term) -> None:
    a, W, vacuum = (f(y, m) for f in (masses, all_modes, vacuum_of))
    sign, reciprocal = p.cite(vacuum_is_reciprocal, y, m)
    p.know(sign)
    law, sums = p.cite(masses_sum_to_one, y, m), p.cite(derivatives_of_all_modes_sum, y, m)

    def moment(k: int, b: Term, total: Term) -> tuple[Term, ...]:
        place, n = any_degree(
            p, terms := for_naturals(lambda n: (n**k >= 0, equal(n**k * a[n], vacuum * b[n])))
        )
        place.done(place.cite(masses_factor, y, m, n))
        return p.cite(mean_as_a_series, a, lambda n: n**k, b, total, vacuum, by=(law, sums, terms))

    p.done(
        moment(1, weighted(W), sums[1].args[1]), moment(2, weighted(weighted(W)), sums[3].args[1]), reciprocal
    )
