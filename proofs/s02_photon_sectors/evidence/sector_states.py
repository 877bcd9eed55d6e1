from flint import fmpq

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.pair_moments import normalization_series
from exactgbs.quantities.sectors import generating, pattern_count
from exactgbs.quantities.textbook.series import product_coefficient
from exactgbs.quantities.tilting import tilted_normalization
from exactgbs.symbolic.notation import Assertions, function_of, length, summation
from exactgbs.symbolic.sorts import Integer

from ...lemmas.convolutions import up_to
from ...lemmas.power_series import empty_product_of_series, last_factor_of_series
from ...lemmas.series import any_degree, multiple_of_a_series
from ...textbook.series import for_naturals
from .. import sector_states as stated
from .all_modes_sums import series_of_all_modes_sums, total_of
from .binomial_series import all_modes
from .grids import FEW, INPUTS
from .homogeneity import normalization_is_homogeneous, tilted

ONES = function_of(lambda j, i: 1, "real", "real")

tried(stated.sector_dimension_counts_patterns, Grid(m=upto(1, 5, deep=7), n=upto(0, 5, deep=6)))
tried(stated.sector_state_is_normalized, INPUTS.extended(m=upto(1, 4, deep=6), N=upto(0, 4, deep=6)))
tried(
    stated.normalizations_sum_to_the_product,
    FEW.extended(z=(fmpq(1, 2), fmpq(5, 4))),
    wrong=[("generating(x, z)", "generating(x, z) ** 2"), ("generating(x, z)", "generating(x, 1)")],
)


@statement(where=lambda m, n: (m >= 2, n >= 0))
def patterns_by_their_last_mode(m: Integer, n: Integer) -> Assertions:
    r"""$\sum_{i \le n} D_{m-1,i} = D_{m,n}$."""
    return equal(summation(lambda i: sector_dimension(m - 1, i), 0, n), sector_dimension(m, n))


searched(patterns_by_their_last_mode)


@statement(where=lambda m: m >= 1)
def power_of_the_geometric_series(m: Integer, n: Integer) -> Assertions:
    r"""The coefficients of $(1 + z + z^2 + \dots)^m$ are the $D_{m,k}$."""
    return up_to(n, lambda k: equal(product_coefficient(ONES, m, k), sector_dimension(m, k)))


@proof(power_of_the_geometric_series)
def _mode_by_mode(p: Proof, m: Term) -> None:
    start, step, fewer = p.induction(m, 1)
    start = start.rule("substitution", m, 1)[1]
    k = start.fix("k")
    start.rewrite(start.cite(last_factor_of_series, ONES, 1, k))
    start.peel(start.goal.args[0], last=False)
    later = start.show(equal(start.goal.args[0].args[0], 0))
    later.cite(empty_product_of_series, ONES, 0, later.pointwise("i"))
    start.cite(empty_product_of_series, ONES, 0, 0)
    k = step.fix("k")
    step.rewrite(step.cite(last_factor_of_series, ONES, m, k))
    step.rewrite(step.cite(patterns_by_their_last_mode, m, k), backwards=True)
    step.instance(fewer, step.pointwise("i"))


@proof(stated.sector_dimension_counts_patterns)
def _as_a_coefficient(p: Proof, m: Term, n: Term) -> None:
    p.done(p.instance(p.cite(power_of_the_geometric_series, m, n)[0], n), unfold=[pattern_count])


@proof(stated.normalizations_sum_to_the_product)
def _by_homogeneity(p: Proof, x: Term, z: Term) -> None:
    y, m = tilted(x, z), length(x)
    p.unfold(normalization_series, generating)
    W, terms = all_modes(y, m), p.goal.args[0].args[0]
    place, n = any_degree(p, same := for_naturals(lambda n: equal(terms[n], 1 * W[n])))
    place.done(place.cite(normalization_is_homogeneous, x, n, z), unfold=[tilted_normalization])
    known = same, p.cite(series_of_all_modes_sums, y, m)
    p.done(p.cite(multiple_of_a_series, W, terms, total_of(y, m), 1, by=known)[1])
