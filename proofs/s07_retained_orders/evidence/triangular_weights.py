from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.estimator import pattern_weight
from exactgbs.quantities.fock import ket_bra, lifted_weight, over_patterns
from exactgbs.quantities.ladder import down_up, inserted, lowered_to, turned
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import Counts, state_example, unitary_example
from exactgbs.quantities.operator_values import operator_example
from exactgbs.quantities.orders import component, higher_orders, primitive_part, reduced_state
from exactgbs.quantities.patterns import diagonal_entry, fock_projector
from exactgbs.quantities.readouts import uniform_counts
from exactgbs.quantities.textbook.multi_indices import (
    axis_index,
    is_below,
    minus,
    multi_binomial,
    multi_factorial,
)
from exactgbs.symbolic.notation import Assertions, factorial, inner, mean, modes, photons, summation
from exactgbs.symbolic.sorts import SectorOperator

from ...examples import FOCK_SECTORS, patterns_of
from ...lemmas.multi_indices import index_taken_off, know_factorials
from ...lemmas.same_means import mean_in, same_means
from ...lemmas.single_terms import sum_in_two_parts
from ...s02_photon_sectors.fock_basis import composition_law_is_uniform, fock_vectors_are_normalized
from ...s03_correlation_orders.evidence.decomposition import component_comes_off, no_order_is_left
from ...s03_correlation_orders.evidence.powers import (
    insertion_commutes_with_i,
    of_multiple,
    powers_are_adjoint,
)
from ...s03_correlation_orders.evidence.rotations import (
    conjugation_keeps_primitives,
    deletions_are_equivariant,
    insertions_are_equivariant,
    low_orders_rotate_apart,
)
from ...s03_correlation_orders.ladder import conjugation_is_linear, down_up_is_scalar_on_each_module
from ...s04_equal_squeezing.iterated_deletion import iterated_deletion
from ...textbook.multi_indices import binomials_of_multi_indices
from .. import triangular_weights as stated
from .raised_units import deletion_root

PATTERNS = FOCK_SECTORS.extended(k=lambda n: range(n + 1), s=lambda m, n: patterns_of(m, n)[:3])
WEIGHTS = PATTERNS.extended(
    rho=lambda m, n: [state_example(m, n, "mixed" if n % 2 else "phases")], U=lambda m: [unitary_example(m)]
)
UNITS = FOCK_SECTORS.extended(
    U=lambda m: [unitary_example(m)],
    r=lambda m, n: patterns_of(m, n)[:3],
    u=lambda m, n: patterns_of(m, n)[-3:],
)

tried(stated.iterated_reinsertion, PATTERNS.extended(Y=lambda m, k: [operator_example(m, k)]))
tried(stated.lifted_weight_is_a_diagonal_entry, WEIGHTS, wrong=[("rotated(U, rho)", "rho")])
tried(stated.weights_recur, WEIGHTS)
tried(stated.network_elements_are_permanents, UNITS, wrong=[("ket_bra(r, u)", "ket_bra(u, r)")])
tried(
    stated.conjugated_unit_by_permanents,
    UNITS.extended(s=lambda r: [r], y=lambda u: [u], v=lambda m, n: patterns_of(m, n)[:1]),
    wrong=[("ket_bra(u, v)", "ket_bra(v, u)")],
)


def _over_subpatterns(Y: Term, s: Term) -> Term:
    return over_patterns(lambda r: multi_binomial(s, r) * diagonal_entry(Y, r), modes(s), photons(Y))


@statement(where=stated.is_reinserted)
def reinsertion_on_real_parts(Y: SectorOperator, s: Counts) -> Assertions:
    """The real part of the diagonal of a raised operator."""
    j = photons(s) - photons(Y)
    return equal(diagonal_entry(inserted(j, Y), s), factorial(j) * _over_subpatterns(Y, s))


@proof(reinsertion_on_real_parts)
def _as_the_adjoint_of_deletion(p: Proof, Y: Term, s: Term) -> None:
    m, k, j = modes(s), photons(Y), photons(s) - photons(Y)
    know_factorials(p, s)
    unit = p.cite(fock_vectors_are_normalized, s)
    (lowered,) = p.cite(iterated_deletion, s, s, k, Y)
    any_deletion = axis_index(m, j, 0)
    symmetry = p.cite(binomials_of_multi_indices, lambda r: diagonal_entry(Y, r), s, any_deletion, s)[-1]
    by_deleted, by_kept = (side.args[0] for side in symmetry.args)

    def one_term(place: Proof, d: Term) -> None:
        place, _ = place.split(is_below(d, s))
        place.rewrite(deletion_root(place, s, s, d))
        place.done(
            place.cite(fock_vectors_are_normalized, minus(s, d)), place.cite(index_taken_off, s, d, s)[0]
        )

    deletions = mean(lambda d: by_deleted[d], uniform_counts(m, j))
    alike = same_means(p, deletions, 1 / multi_factorial(s), mean_in(lowered), one_term)
    sums = [p.cite(composition_law_is_uniform, g, m, n, by=alike) for g, n in ((by_deleted, j), (by_kept, k))]
    p.show(kept := equation(mean_in(sums[1][0]), mean_in(p.goal))).pointwise("r")
    p.done(unit, p.cite(powers_are_adjoint, Y, ket_bra(s, s), j), lowered, alike, sums, symmetry, kept)


@proof(stated.iterated_reinsertion)
def _also_times_i(p: Proof, Y: Term, s: Term) -> None:
    real, imaginary = p.each()
    real.done(real.cite(reinsertion_on_real_parts, Y, s))
    (whole,) = imaginary.cite(reinsertion_on_real_parts, turned(Y), s)
    wanted = mean_in(imaginary.goal)
    alike = same_means(
        imaginary, wanted, -1, mean_in(whole), lambda place, _: place.done(place.definition(turned(Y)))
    )
    imaginary.done(whole, alike, imaginary.cite(insertion_commutes_with_i, Y, photons(s) - photons(Y)))


@proof(stated.lifted_weight_is_a_diagonal_entry)
def _by_equivariance(p: Proof, rho: Term, k: Term, s: Term, U: Term) -> None:
    n, gamma, below = photons(rho), reduced_state(rho, k), lowered_to(rho, k)
    c = factorial(n) / factorial(k)
    scaled = p.cite(conjugation_is_linear, U, below, c, gamma, 0, gamma, by=p.definition(gamma))
    moved = p.cite(deletions_are_equivariant, U, rho, n - k)
    image = lowered_to(rotated(U, rho), k)
    up = of_multiple(p, inserted, n - k, image, c, rotated(U, gamma), moved, scaled)
    entry = p.cite(stated.iterated_reinsertion, rotated(U, gamma), s)[0]
    p.done(up, entry, unfold=[lifted_weight])


@proof(stated.weights_recur)
def _order_by_order(p: Proof, rho: Term, k: Term, s: Term, U: Term) -> None:
    m, n, S = modes(rho), photons(rho), fock_projector(s)
    V = down_up(S, k)

    def self_adjoint(place: Proof, X: Term) -> list[tuple[Term, ...]]:
        return [place.cite(powers_are_adjoint, lowered_to(A, k), B, n - k) for A, B in ((S, X), (X, S))]

    def share(j: Term) -> Term:
        return inner(V, rotated(U, component(rho, j)))

    def of_one_order(place: Proof, j: Term) -> None:
        core = primitive_part(rho, j)
        primitive = place.cite(
            conjugation_keeps_primitives, U, core, by=place.cite(component_comes_off, rho, j)[0]
        )
        scalar = place.cite(down_up_is_scalar_on_each_module, rotated(U, core), n, k, by=primitive)
        moved = place.cite(insertions_are_equivariant, U, core, n - j)
        adjoint = self_adjoint(place, inserted(n - j, rotated(U, core)))
        place.done(scalar, moved, adjoint, unfold=[pattern_weight])

    def weighted(j: Term) -> Term:
        return ladder_eigenvalue(m, n, k, j) * pattern_weight(rho, j, s, U)

    seen = equation(summation(share, 0, k), summation(weighted, 0, k))
    unseen = equal(summation(share, k + 1, n), 0)
    for relation in (seen, unseen):
        place = p.show(relation)
        of_one_order(place, place.pointwise("j"))
    top = higher_orders(n + 1, rho)
    nothing = p.cite(conjugation_is_linear, U, top, 0, rho, 0, rho, by=p.cite(no_order_is_left, rho))
    whole = p.cite(low_orders_rotate_apart, V, U, rho, n + 1), p.cite(sum_in_two_parts, share, 0, k, n)
    lifted = p.cite(stated.lifted_weight_is_a_diagonal_entry, rho, k, s, U)
    total = equal(lifted_weight(rho, k, s, U), seen.args[1])
    p.have(total, seen, unseen, nothing, whole, lifted, self_adjoint(p, rotated(U, rho)))
    p.rewrite(total)
    p.peel(seen.args[1])
