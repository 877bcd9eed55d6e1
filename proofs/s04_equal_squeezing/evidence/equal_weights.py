from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.dimensions import chain_norm, module_dimension, sector_dimension
from exactgbs.formulas.equal_squeezing import even_weight, projected_norm
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.equal_squeezing import equal_lower_constant, equal_upper_constant
from exactgbs.quantities.isotropic import (
    averaged_probe,
    averaged_probe_norm,
    isotropic_state,
    probe_overlap,
)
from exactgbs.quantities.ladder import turned
from exactgbs.quantities.orders import Lambda, primitive_part
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.symbolic.notation import (
    HALF,
    Assertions,
    factorial,
    imaginary_inner,
    inner,
    rising,
    squared_norm,
)
from exactgbs.symbolic.sorts import Integer

from ...s03_correlation_orders.evidence.decomposition import component_comes_off
from ...s05_uniform_bounds.primitive_probe import probe_is_a_unit_primitive
from .. import equal_weights as stated
from .. import invariants
from ..equal_tail import uniform_equal_tail
from ..isotropic_state import is_even_order, isotropic_state_is_invariant, lowered_overlap_from_operators
from .invariants import (
    averaging_is_self_adjoint,
    norm_of_a_component,
    primitive_parts_are_invariant,
    primitives_see_one_part,
)
from .isotropic_state import EVERY_SECTOR, SMALL

LARGE = Grid(
    m=Deeper((2, 3, 10, 1000), (2, 3, 4, 5, 10, 100, 1000)),
    N=Deeper((0, 1, 2, 5, 12), (*range(12), 20, 100)),
    r=lambda N: range(N + 1),
)

tried(stated.orbit_norm_by_integration, Grid(m=upto(2, 5, deep=8), r=upto(0, 3, deep=5)))
tried(
    stated.sphere_moments_by_integration,
    Grid(m=upto(2, 5, deep=9), p=upto(0, 3, deep=6), q=upto(0, 3, deep=6)),
)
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
searched(stated.sphere_scaling, stated.conditioned_moment_sums_up)


def invariant_part(p: Proof, m: Term, N: Term, k: Term) -> tuple[Assertions, Assertions]:
    """The facts that the state's primitive part of order k is primitive and invariant."""
    rho, invariant = isotropic_state(m, N), p.cite(isotropic_state_is_invariant, m, N)
    return p.cite(component_comes_off, rho, k)[0], p.cite(primitive_parts_are_invariant, rho, k, by=invariant)


@proof(stated.odd_weights_vanish)
def _by_invariance(p: Proof, m: Term, N: Term, r: Term) -> None:
    rho, k = isotropic_state(m, N), 2 * r + 1
    primitive, invariant = invariant_part(p, m, N, k)
    nothing = p.cite(invariants.no_invariant_at_odd_orders, primitive_part(rho, k), r, by=primitive)
    p.done(nothing, invariant, p.cite(norm_of_a_component, rho, k), unfold=[Lambda])


@proof(stated.projected_norm_from_operators)
def _along_the_invariant_line(p: Proof, m: Term, N: Term, r: Term) -> None:
    rho, Z, average = isotropic_state(m, N), primitive_probe(m, 2 * r), averaged_probe(m, r)
    P, scale, mu = primitive_part(rho, 2 * r), chain_norm(m, 2 * N, 2 * r), probe_overlap(m, N, r)
    part = invariant_part(p, m, N, 2 * r)
    _, _, positive, parallel = p.cite(invariants.orbit_average_spans_the_invariant_line, P, r, by=part)
    primitive = p.cite(probe_is_a_unit_primitive, m, 2 * r)[0]
    adjoint, turn = p.cite(averaging_is_self_adjoint, Z, P), p.definition(turned(Z))
    real = p.have(
        equal(inner(average, P), mu / scale),
        p.cite(primitives_see_one_part, Z, rho, by=primitive),
        adjoint[0],
        part,
        unfold=[probe_overlap],
    )
    imaginary = p.have(
        equal(imaginary_inner(average, P), 0),
        p.cite(primitives_see_one_part, turned(Z), rho, by=[primitive, turn]),
        p.cite(lowered_overlap_from_operators, m, N, r)[1],
        adjoint[1],
        part,
        turn,
    )
    p.know(positive)
    length = p.have(
        equal(squared_norm(P), (mu / scale) ** 2 / squared_norm(average)), parallel, real, imaginary
    )
    p.done(length, p.cite(norm_of_a_component, rho, 2 * r), unfold=[averaged_probe_norm])


@statement(where=is_even_order)
def closed_forms_collect(m: Integer, N: Integer, r: Integer) -> Assertions:
    """The closed forms of the overlap, the orbit's norm and the dimensions make that of the weight."""
    weight = sector_dimension(m, 2 * N) * projected_norm(m, N, r) / module_dimension(m, 2 * r)
    return equal(weight, even_weight(m, N, r))


@statement(where=is_even_order)
def even_weight_from_below(m: Integer, N: Integer, r: Integer) -> Assertions:
    r"""The closed form of the weight is at least a constant times $m^{-2r}$."""
    scale = (2**r * rising(HALF, r) / m**r) ** 2
    return fmpq(3, 4) ** r * scale / factorial(r) ** 2 <= even_weight(m, N, r)


searched(closed_forms_collect, even_weight_from_below)


@proof(stated.even_weights)
def _by_substitution(p: Proof, m: Term, N: Term, r: Term) -> None:
    (integral,), (beta,) = (
        p.cite(s, m, r) for s in (invariants.orbit_norm_is_an_integral, stated.orbit_norm_by_integration)
    )
    overlap, _ = p.cite(lowered_overlap_from_operators, m, N, r)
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
