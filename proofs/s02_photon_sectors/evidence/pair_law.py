from flint import fmpq

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import input_norm, mean_pairs, pair_generating, squeezing_strength
from exactgbs.quantities.sectors import (
    input_masses,
    mode_mass,
    normalization,
    pair_law,
    q,
    vacuum_mass,
)
from exactgbs.quantities.tilting import tilted_normalization
from exactgbs.symbolic.notation import (
    Assertions,
    entry,
    function_of,
    length,
    product,
    sqrt,
)
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.convolutions import series
from ...lemmas.discrete_laws import mass_of_a_point, mean_as_a_series
from ...lemmas.power_series import by_sign_of_base, coefficients_scale, each_term
from ...lemmas.products import product_between_zero_and_one, product_of_products
from ...lemmas.series import any_degree, at_degree
from ...s07_retained_orders.amplitudes import single_mode_amplitude
from ...textbook.series import for_naturals
from .. import pair_law as stated
from .all_modes_sums import series_of_all_modes_sums, total_of
from .binomial_series import all_modes
from .grids import FEW, PAIRS
from .homogeneity import normalization_is_homogeneous, tilted
from .masses import first_two_moments, masses_factor, masses_sum_to_one

tried(
    stated.input_has_norm_one,
    FEW.extended(N=(0, 6)),
    survivors={"N + 1": "the variant is also true: it takes one more sector"},
)
tried(stated.law_of_the_pair_number, PAIRS)
tried(stated.pair_generating_function, FEW.extended(z=(fmpq(1, 2), 1, fmpq(5, 4))))
tried(stated.one_mode_is_negative_binomial, Grid(y=(0, fmpq(1, 3), fmpq(3, 4)), n=upto(0, 5, deep=20)))
tried(stated.pair_number_is_a_sum_of_independent_modes, PAIRS)
tried(stated.mean_pair_number, FEW.extended(x_star=lambda x: [max(x)]))


def entries(x: Term) -> Term:
    return series(lambda j: entry(x, j))


@statement()
def vacuum_mass_is_a_probability(x: Squeezers) -> Assertions:
    r"""$0 < \prod_j \sqrt{1 - x_j} \le 1$."""
    return vacuum_mass(x) > 0, vacuum_mass(x) <= 1


@proof(vacuum_mass_is_a_probability)
def _factor_by_factor(p: Proof, x: Term) -> None:
    p.done(
        p.cite(product_between_zero_and_one, lambda j: sqrt(1 - entry(x, j)), length(x)), unfold=[vacuum_mass]
    )


@statement(where=lambda N: N >= 0)
def normalization_above_mass(x: Squeezers, N: Integer) -> Assertions:
    r"""$\mathcal Z_N \ge q_N \ge 0$."""
    return q(x, N) >= 0, normalization(x, N) >= q(x, N)


@proof(normalization_above_mass)
def _by_the_pair_law(p: Proof, x: Term, N: Term) -> None:
    p.know(q(x, N) >= 0, unfold=[q])
    p.know(p.cite(vacuum_mass_is_a_probability, x))
    law = p.cite(stated.law_of_the_pair_number, x, N)
    p.done(p.have(equal(normalization(x, N), q(x, N) / vacuum_mass(x)), law))


@proof(stated.one_mode_is_negative_binomial)
def _by_the_amplitude(p: Proof, y: Term, n: Term) -> None:
    p.unfold(mode_mass)
    p.know(p.cite(single_mode_amplitude, y, n))
    by_sign_of_base(p, y, n)


@proof(stated.input_has_norm_one)
def _as_a_series(p: Proof, x: Term, N: Term) -> None:
    bounded, total = p.cite(masses_sum_to_one, entries(x), length(x))
    p.done(at_degree(p, bounded, N), total, unfold=[input_norm])


@statement(where=lambda N: N >= 0)
def mass_of_a_sector(x: Squeezers, N: Integer) -> Assertions:
    r"""$q_N$ is the squared norm of the input's part with $N$ pairs."""
    return equal(q(x, N), input_masses(x)[N])


@proof(mass_of_a_sector)
def _as_a_point(p: Proof, x: Term, N: Term) -> None:
    p.unfold(q, pair_law)
    p.done(p.cite(mass_of_a_point, input_masses(x), N, by=p.cite(masses_sum_to_one, entries(x), length(x))))


@proof(stated.law_of_the_pair_number)
def _by_expansion(p: Proof, x: Term, N: Term) -> None:
    p.unfold(vacuum_mass, normalization)
    p.done(p.cite(mass_of_a_sector, x, N), p.cite(masses_factor, entries(x), length(x), N))


@proof(stated.pair_number_is_a_sum_of_independent_modes, restates=True)
def _mode_by_mode(p: Proof, x: Term, N: Term) -> None:
    m, b = length(x), p.goal.args[1].args[0]
    a = function_of(lambda j, i: mode_mass(entry(x, j), i), "real", "real")
    terms = p.show(same := each_term(m, N, lambda j, i: equal(b[j][i], 1 * 1**i * a[j][i])))
    j, i = terms.fix("j"), terms.fix("i")
    terms.know(terms.cite(stated.one_mode_is_negative_binomial, entry(x, j), i))
    by_sign_of_base(terms, entry(x, j), i)
    (whole,) = p.cite(coefficients_scale, a, b, lambda j: 1, 1, m, N, by=same)
    p.show(ones := equal(product(lambda j: 1, 0, m - 1), 1)).rule("termwise", p.fresh("j"), 1)
    p.done(p.instance(whole, N), ones, p.cite(mass_of_a_sector, x, N))


@proof(stated.pair_generating_function)
def _by_tilting(p: Proof, x: Term, z: Term) -> None:
    m, a, y, vacuum = length(x), input_masses(x), tilted(x, z), vacuum_mass(x)
    W = all_modes(y, m)
    p.unfold(pair_generating, pair_law)
    p.know(p.cite(vacuum_mass_is_a_probability, x)[0])
    place, n = any_degree(p, terms := for_naturals(lambda n: (z**n >= 0, equal(z**n * a[n], vacuum * W[n]))))
    place.rewrite(place.cite(mass_of_a_sector, x, n), backwards=True)
    place.rewrite(place.definition(tilted_normalization(x, n, z)), backwards=True)
    place.done(
        place.cite(stated.law_of_the_pair_number, x, n), place.cite(normalization_is_homogeneous, x, n, z)
    )
    sums = p.cite(masses_sum_to_one, entries(x), m), p.cite(series_of_all_modes_sums, y, m)
    found = p.cite(mean_as_a_series, a, lambda n: z**n, W, total_of(y, m), vacuum, by=(sums, terms))
    factors = lambda j: sqrt(1 - entry(x, j)), lambda j: 1 / sqrt(1 - y[j])
    joined = p.cite(product_of_products, *factors, lambda j: sqrt((1 - entry(x, j)) / (1 - y[j])), m)
    p.done(found, joined, unfold=[vacuum])


@statement(where=lambda y: (y >= 0, y < 1))
def odds_are_mean_photons(y: RealNumber) -> Assertions:
    r"""If $y = \tanh^2 r$, then $y/(1-y) = \sinh^2 r$."""
    return equal(y / (1 - y), stated.sinh(squeezing_strength(y)) ** 2)


@proof(odds_are_mean_photons)
def _by_the_root(p: Proof, y: Term) -> None:
    p.know(sqrt(y) < 1)
    p.unfold(squeezing_strength)
    p.split(y > 0)


@proof(stated.mean_pair_number)
def _by_the_first_moment(p: Proof, x: Term) -> None:
    first, second, third = p.each()
    first.unfold(mean_pairs, pair_law)
    moment = first.cite(first_two_moments, entries(x), length(x))[0]
    first.show(odds := equal(moment.args[1], first.goal.args[1])).pointwise("j")
    first.know(moment)
    first.show(defined(first.goal.args[0])).dominated("N", moment.args[0])
    first.know(defined(first.goal.args[0]))
    first.show(same := equal(first.goal.args[0], moment.args[0])).pointwise("N")
    first.done(odds, same)
    photons = second.show(exists := defined(second.goal.args[1].args[0]))
    photons.cite(odds_are_mean_photons, entry(x, photons.fix("j")))
    second.know(exists)
    second.cite(odds_are_mean_photons, entry(x, second.pointwise("j")))
    third.pointwise("j")
