from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.formulas.equal_squeezing import even_weight, projected_norm
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.equal_squeezing import equal_lower_constant, equal_upper_constant
from exactgbs.quantities.isotropic import isotropic_state, orthogonal_average
from exactgbs.quantities.operator_values import operator_example
from exactgbs.quantities.orders import Lambda
from exactgbs.symbolic.notation import HALF, Assertions, factorial, rising
from exactgbs.symbolic.sorts import Integer

from ...examples import PAIR_SECTORS
from .. import equal_weights as stated
from ..equal_tail import uniform_equal_tail

SMALL = PAIR_SECTORS.extended(r=lambda N: range(N + 1))
LARGE = Grid(
    m=Deeper((2, 3, 10, 1000), (2, 3, 4, 5, 10, 100, 1000)),
    N=Deeper((0, 1, 2, 5, 12), (*range(12), 20, 100)),
    r=lambda N: range(N + 1),
)

EVERY_SECTOR = {"isotropic_state(m, N + 1)": "the variant is also true: this holds in every sector"}

tried(stated.isotropic_state_is_invariant, PAIR_SECTORS, survivors=EVERY_SECTOR)
tried(
    stated.no_invariant_at_odd_orders,
    Grid(
        m=(2, 3),
        n=lambda m: upto(1, 4, deep=6) if m == 2 else upto(1, 3, deep=4),
        X=lambda m, n: [orthogonal_average(operator_example(m, n))],
        r=lambda n: range(n),
    ),
)
tried(
    stated.orbit_norm_is_an_integral,
    Grid(m=upto(2, 4, deep=5), r=lambda m: upto(0, 2 if m < 4 else 1, deep={2: 5, 3: 3}.get(m, 2))),
)
tried(stated.orbit_norm_by_integration, Grid(m=upto(2, 5, deep=8), r=upto(0, 3, deep=5)))
tried(
    stated.sphere_moments_by_integration,
    Grid(m=upto(2, 5, deep=9), p=upto(0, 3, deep=6), q=upto(0, 3, deep=6)),
)
tried(stated.lowered_overlap_from_operators, SMALL)
tried(stated.projected_norm_from_operators, SMALL)
tried(stated.odd_weights_vanish, LARGE, survivors=EVERY_SECTOR)
tried(stated.even_weights, LARGE)
tried(stated.ratio_of_even_weights, LARGE)
tried(
    stated.even_weights_scale,
    LARGE,
    trivial=1,
    survivors=EVERY_SECTOR
    | {"equal_lower_constant": "the lower constant has room to spare, and stays positive"},
)
searched(stated.one_mode_generating_function, stated.sphere_scaling)
searched(stated.conditioned_moment_sums_up, stated.overlap_from_the_series)


@proof(stated.odd_weights_vanish)
def _by_invariance(p: Proof, m: Term, N: Term, r: Term) -> None:
    invariant = p.cite(stated.isotropic_state_is_invariant, m, N)
    p.done(p.cite(stated.no_invariant_at_odd_orders, isotropic_state(m, N), r, by=invariant), unfold=[Lambda])


@statement(where=stated.is_even_order)
def closed_forms_collect(m: Integer, N: Integer, r: Integer) -> Assertions:
    """The closed forms of the overlap, the orbit's norm and the dimensions make that of the weight."""
    weight = sector_dimension(m, 2 * N) * projected_norm(m, N, r) / module_dimension(m, 2 * r)
    return equal(weight, even_weight(m, N, r))


@statement(where=stated.is_even_order)
def even_weight_from_below(m: Integer, N: Integer, r: Integer) -> Assertions:
    r"""The closed form of the weight is at least a constant times $m^{-2r}$."""
    scale = (2**r * rising(HALF, r) / m**r) ** 2
    return fmpq(3, 4) ** r * scale / factorial(r) ** 2 <= even_weight(m, N, r)


searched(closed_forms_collect, even_weight_from_below)


@proof(stated.even_weights)
def _by_substitution(p: Proof, m: Term, N: Term, r: Term) -> None:
    (integral,), (beta,) = (
        p.cite(s, m, r) for s in (stated.orbit_norm_is_an_integral, stated.orbit_norm_by_integration)
    )
    (overlap,) = p.cite(stated.lowered_overlap_from_operators, m, N, r)
    (norm,) = p.cite(stated.projected_norm_from_operators, m, N, r)
    closed = p.show(equal(norm.args[1], projected_norm(m, N, r)))
    closed.rewrite(overlap, integral, beta)
    (collected,) = p.cite(closed_forms_collect, m, N, r)
    p.rewrite(collected, backwards=True)
    p.unfold(Lambda)
    p.rewrite(norm, equal(norm.args[1], projected_norm(m, N, r)))
    p.done()


@proof(stated.ratio_of_even_weights)
def _from_the_closed_form(p: Proof, m: Term, N: Term, r: Term) -> None:
    higher, lower = (p.cite(stated.even_weights, m, N, order) for order in (r + 1, r))
    p.rewrite(
        p.have(equal(Lambda(isotropic_state(m, N), 2 * r + 2), even_weight(m, N, r + 1)), higher), lower
    )
    p.done()


@proof(stated.even_weights_scale)
def _between_two_bounds(p: Proof, m: Term, N: Term, r: Term) -> None:
    above = p.cite(uniform_equal_tail, m, r, r, N)
    below = p.cite(even_weight_from_below, m, N, r)
    exact = p.cite(stated.even_weights, m, N, r)
    upper, lower, positive = p.each()
    upper.done(above, unfold=[equal_upper_constant])
    lower.rewrite(exact)
    lower.done(below, unfold=[equal_lower_constant])
    positive.done(unfold=[equal_lower_constant])
