"""The average over O(m) commutes with deletion, so an invariant operator has invariant primitive parts."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.dimensions import chain_norm
from exactgbs.kernel.quantities import unfolded
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.fock import PARTS, ket_bra
from exactgbs.quantities.isotropic import averaged_probe, averaged_probe_norm, orthogonal_moment
from exactgbs.quantities.ladder import deleted, down_up, inserted, is_primitive, lowered_to
from exactgbs.quantities.means import rotated
from exactgbs.quantities.operator_values import operator_example, primitive_example
from exactgbs.quantities.orders import component, is_order, primitive_part
from exactgbs.quantities.textbook.multi_indices import axis_index
from exactgbs.quantities.textbook.rotations import (
    as_unitary,
    is_invariant,
    orthogonal_average,
)
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.symbolic.notation import Assertions, factorial, inner, modes, photons, squared_norm
from exactgbs.symbolic.sorts import Integer, SectorOperator

from ...lemmas.same_means import respelled, same_means
from ...s03_correlation_orders.decomposition import components_project
from ...s03_correlation_orders.evidence.decomposition import component_comes_off
from ...s03_correlation_orders.evidence.powers import deletions_of_a_chain, one_round_trip, powers_are_adjoint
from ...s03_correlation_orders.evidence.rotations import (
    conjugation_keeps_primitives,
    deletions_are_equivariant,
)
from ...s03_correlation_orders.ladder import conjugation_is_linear
from ...s05_uniform_bounds.primitive_probe import probe_is_a_unit_primitive
from ...s07_retained_orders.triangular_weights import conjugated_unit_by_permanents
from ...textbook.rotations import averaging_is_an_orthogonal_projector, permanent_of_one_entry
from .. import invariants as stated
from ..equal_weights import orbit_norm_by_integration

ORDERS = Grid(m=upto(2, 4, deep=5), k=lambda m: upto(0, 6 - m, deep=8 - m))
HALF_ORDERS = Grid(m=upto(2, 4, deep=5), r=lambda m: upto(0, 2 if m < 4 else 1, deep={2: 5, 3: 3}.get(m, 2)))
SMALL = Grid(m=(2, 3), k=lambda m: upto(0, 4, deep=7) if m == 2 else upto(0, 3, deep=4))
PRIMITIVES = SMALL.extended(
    r=lambda k: [k // 2],
    Y=lambda m, k: [primitive_part(operator_example(m, k), k)],
    Z=lambda m, k: [primitive_example(m, k)],
)
UNAVERAGED = [("orthogonal_average(Z)", "Z")]

tried(stated.fischer_decomposition, ORDERS)
tried(
    stated.primitive_invariants,
    Grid(m=(2, 3), r=lambda m: upto(0, 4 - m, deep=5 - m)),
    survivors={"2 * r → 2": "the variant is also true: it is the statement for the order two"},
)
tried(stated.no_invariant_at_odd_orders, PRIMITIVES, wrong=UNAVERAGED)
tried(stated.invariant_primitives_are_parallel, PRIMITIVES, wrong=UNAVERAGED)
tried(stated.probe_is_a_matrix_unit, ORDERS)
tried(
    stated.average_is_a_haar_integral,
    Grid(
        m=(2, 3),
        n=lambda m: upto(0, 3, deep=6) if m == 2 else range(3),
        X=lambda m, n: [operator_example(m, n)],
        Y=lambda m, n: [operator_example(m, n, 1)],
    ),
    wrong=[("orthogonal_average(X)", "X")],
)
tried(
    stated.orbit_average_spans_the_invariant_line,
    PRIMITIVES.extended(Y=lambda m, k: [orthogonal_average(primitive_example(m, k))]),
)
tried(stated.orbit_norm_is_an_integral, HALF_ORDERS)


@statement(where=lambda X, Y: (modes(X) >= 2, modes(Y) >= 2))
def averaging_is_self_adjoint(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$\langle \overline X, Y\rangle = \langle X, \overline Y\rangle$, as complex numbers."""
    return [equal(part(orthogonal_average(X), Y), part(X, orthogonal_average(Y))) for part in PARTS]


@proof(averaging_is_self_adjoint)
def _both_are_projected(p: Proof, X: Term, Y: Term) -> None:
    p.done(
        p.cite(averaging_is_an_orthogonal_projector, X, Y), p.cite(averaging_is_an_orthogonal_projector, Y, X)
    )


@statement(where=lambda X: (modes(X) >= 2, equation(inner(orthogonal_average(X), X), squared_norm(X))))
def lossless_average_is_invariant(X: SectorOperator) -> Assertions:
    """A projection that loses none of the norm changes nothing."""
    return is_invariant(X)


@proof(lossless_average_is_invariant)
def _by_pythagoras(p: Proof, X: Term) -> None:
    (p,) = p.rule("definite")
    p.done(p.cite(averaging_is_an_orthogonal_projector, X, X)[0])


@statement(where=lambda Z: (modes(Z) >= 2, is_primitive(Z)))
def average_keeps_primitives(Z: SectorOperator) -> Assertions:
    """The average of a primitive operator is primitive."""
    return is_primitive(orthogonal_average(Z))


@proof(average_keeps_primitives)
def _as_each_rotation_does(p: Proof, Z: Term) -> None:
    p, _ = p.split(photons(Z) >= 1)
    average = orthogonal_average(Z)
    (p,) = p.rule("definite")
    (orbit,) = p.cite(stated.average_is_a_haar_integral, Z, down_up(average, photons(Z) - 1))
    place = p.show(nothing := equal(orbit.args[1], 0))
    U = as_unitary(place.pointwise("W"))
    place.done(place.cite(conjugation_keeps_primitives, U, Z), place.cite(one_round_trip, average))
    p.done(orbit, nothing, p.cite(one_round_trip, average))


@statement(where=lambda X, Y, j: (modes(X) >= 2, j >= 0, equation(photons(X), photons(Y) + j)))
def average_commutes_with_deletion(X: SectorOperator, Y: SectorOperator, j: Integer) -> Assertions:
    r"""The average of $\mathsf L^j X$ and $\mathsf L^j \overline X$ have one inner product with $Y$."""
    return equal(inner(orthogonal_average(deleted(j, X)), Y), inner(orthogonal_average(X), inserted(j, Y)))


@proof(average_commutes_with_deletion)
def _under_the_integral(p: Proof, X: Term, Y: Term, j: Term) -> None:
    (below,) = p.cite(stated.average_is_a_haar_integral, deleted(j, X), Y)
    (above,) = p.cite(stated.average_is_a_haar_integral, X, inserted(j, Y))
    place = p.show(alike := equation(respelled(p, below.args[1], above.args[1]), above.args[1]))
    U = as_unitary(place.pointwise("W"))
    place.done(
        place.cite(deletions_are_equivariant, U, X, j), place.cite(powers_are_adjoint, Y, rotated(U, X), j)
    )
    p.done(below, above, alike)


@statement(where=lambda Z, X: (*is_order(X, photons(Z)), equation(modes(Z), modes(X)), is_primitive(Z)))
def primitives_see_one_part(Z: SectorOperator, X: SectorOperator) -> Assertions:
    r"""To a $Z \in \mathcal P_k$, $\mathsf L_{n\to k} X$ is the ladder's norm times $X$'s part in it."""
    k = photons(Z)
    scale = chain_norm(modes(X), photons(X), k)
    return equal(inner(Z, lowered_to(X, k)), scale * inner(Z, primitive_part(X, k)))


def chain_overlap(p: Proof, Z: Term, P: Term, j: Term, *by: Assertions) -> Assertions:
    """The facts that give ⟨R^j Z, R^j P⟩ for a primitive Z."""
    chain = p.cite(deletions_of_a_chain, Z, j, j, by=by)
    return p.cite(powers_are_adjoint, P, inserted(j, Z), j), chain, p.definition(inserted(0, Z))


@proof(primitives_see_one_part)
def _by_the_projector(p: Proof, Z: Term, X: Term) -> None:
    k, j = photons(Z), photons(X) - photons(Z)
    rest = p.cite(components_project, X, Z, k)[2]
    p.done(rest, p.cite(powers_are_adjoint, Z, X, j), chain_overlap(p, Z, primitive_part(X, k), j))


@statement(where=lambda X, k: (*is_order(X, k), is_invariant(X)))
def primitive_parts_are_invariant(X: SectorOperator, k: Integer) -> Assertions:
    r"""Each component of an invariant operator is raised from an invariant primitive."""
    return is_invariant(primitive_part(X, k))


@proof(primitive_parts_are_invariant)
def _the_average_loses_nothing(p: Proof, X: Term, k: Term) -> None:
    P, j = primitive_part(X, k), photons(X) - k
    average, primitive = orthogonal_average(P), p.cite(component_comes_off, X, k)[0]
    seen = (
        p.cite(primitives_see_one_part, P, X, by=primitive),
        p.cite(primitives_see_one_part, average, X, by=p.cite(average_keeps_primitives, P, by=primitive)),
    )
    same = p.have(
        equal(inner(average, lowered_to(X, k)), inner(P, lowered_to(X, k))),
        p.cite(averaging_is_self_adjoint, P, deleted(j, X))[0],
        p.cite(average_commutes_with_deletion, X, P, j),
        p.cite(powers_are_adjoint, P, X, j),
    )
    p.done(
        p.cite(
            lossless_average_is_invariant, P, by=p.have(equal(inner(average, P), squared_norm(P)), same, seen)
        )
    )


@statement(where=lambda X, k: is_order(X, k))
def norm_of_a_component(X: SectorOperator, k: Integer) -> Assertions:
    """Raising a primitive part multiplies its squared norm by that of the ladder."""
    scale = chain_norm(modes(X), photons(X), k)
    return equal(squared_norm(component(X, k)), scale * squared_norm(primitive_part(X, k)))


@proof(norm_of_a_component)
def _down_the_chain(p: Proof, X: Term, k: Term) -> None:
    P = primitive_part(X, k)
    p.done(chain_overlap(p, P, P, photons(X) - k, p.cite(component_comes_off, X, k)[0]))


@proof(stated.orbit_norm_is_an_integral)
def _one_matrix_element(p: Proof, m: Term, r: Term) -> None:
    Z, s, y = primitive_probe(m, 2 * r), axis_index(m, 2 * r, 0), axis_index(m, 2 * r, 1)
    (orbit,) = p.cite(stated.average_is_a_haar_integral, Z, Z)
    moment = unfolded(orthogonal_moment(m, r))

    def entries(place: Proof, W: Term) -> None:
        U, E = as_unitary(W), ket_bra(s, y)
        unit = place.cite(stated.probe_is_a_matrix_unit, m, 2 * r)
        linear = place.cite(conjugation_is_linear, U, Z, 1 / factorial(2 * r), E, 0, E, by=unit)
        permanents = [place.cite(permanent_of_one_entry, W, 2 * r, j) for j in (0, 1)]
        for real, _ in permanents:  # a power of a number of unknown sign has no normal form
            scaled = equation(real.args[1].args[1], real.args[0] / factorial(2 * r))
            place.rewrite(place.have(scaled, real))
        place.done(
            unit,
            linear,
            place.cite(conjugated_unit_by_permanents, U, s, y, s, y),
            [imaginary for _, imaginary in permanents],
        )

    alike = same_means(p, moment, 1, orbit.args[1], entries)
    projected = p.cite(averaging_is_an_orthogonal_projector, Z, Z)[0]
    p.done(alike, orbit, projected, unfold=[averaged_probe_norm, orthogonal_moment])


@proof(stated.orbit_average_spans_the_invariant_line)
def _as_beta_is_positive(p: Proof, Y: Term, r: Term) -> None:
    m = modes(Y)
    Z, average = primitive_probe(m, 2 * r), averaged_probe(m, r)
    p.shelve(stated.is_invariant_primitive(Y)[1:])
    unit = p.cite(probe_is_a_unit_primitive, m, 2 * r)[0]
    primitive = p.cite(average_keeps_primitives, Z, by=unit)
    lossless = (
        p.cite(averaging_is_self_adjoint, average, average)[0],
        p.cite(averaging_is_an_orthogonal_projector, Z, average)[0],
    )
    invariant = p.cite(lossless_average_is_invariant, average, by=lossless)
    beta = p.cite(stated.orbit_norm_is_an_integral, m, r), p.cite(orbit_norm_by_integration, m, r)
    positive = p.have(squared_norm(average) > 0, beta, unfold=[averaged_probe_norm])
    parallel = p.cite(stated.invariant_primitives_are_parallel, Z, Y, by=[unit, is_primitive(Y)])
    p.done(primitive, invariant, positive, parallel, is_invariant(Y))
