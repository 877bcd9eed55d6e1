"""The weights are diagonal entries of rotated components, which are orthogonal to each other."""

from exactgbs.checking.statements import proof, statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.estimator import (
    ideal_draw,
    off_diagonal,
    pattern_weight,
    retained_weight,
    truncated_state,
)
from exactgbs.quantities.means import order_mean, rotated
from exactgbs.quantities.objects import Network, State
from exactgbs.quantities.orders import Lambda, component, is_order, primitive_part
from exactgbs.quantities.patterns import diagonal_entry, fock_projector
from exactgbs.quantities.readouts import readout_operator, uniform_counts
from exactgbs.symbolic.notation import (
    Assertions,
    inner,
    mean,
    minimum,
    modes,
    photons,
    squared_norm,
    summation,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator

from ...s03_correlation_orders.decomposition import components_project, modules_are_orthogonal
from ...s03_correlation_orders.diagonal import readout_is_a_sum_of_projectors
from ...s03_correlation_orders.evidence.decomposition import component_comes_off
from ...s03_correlation_orders.evidence.diagonal import norm_of_a_readout
from ...s03_correlation_orders.evidence.rotations import (
    conjugation_keeps_primitives,
    insertions_are_equivariant,
)
from ...s03_correlation_orders.hahn_bridge import hahn_bridge
from ...s03_correlation_orders.ladder import conjugation_is_unitary
from .. import estimator as stated


@proof(stated.weights_give_the_contributions)
def _by_the_projector(p: Proof, f: Term, rho: Term, k: Term, U: Term) -> None:
    m, n, core = modes(rho), photons(rho), primitive_part(rho, k)
    summed, projected, last = p.each()
    summed.rewrite(summed.cite(readout_is_a_sum_of_projectors, f, m, n, rotated(U, component(rho, k))))
    summed.done(unfold=[pattern_weight(rho, k, summed.pointwise("s"), U)])

    primitive = projected.cite(
        conjugation_keeps_primitives, U, core, by=projected.cite(component_comes_off, rho, k)[0]
    )
    rest = projected.cite(components_project, readout_operator(f, m, n), rotated(U, core), k, by=primitive)[
        -1
    ]
    moved = projected.cite(insertions_are_equivariant, U, core, n - k)
    projected.done(rest, moved, projected.cite(hahn_bridge, f, m, n, k))
    last.done(unfold=[order_mean])


@statement()
def diagonal_within_the_norm(X: SectorOperator) -> Assertions:
    """The squares of an operator's diagonal entries add up to at most its squared norm."""
    m, n = modes(X), photons(X)
    return sector_dimension(m, n) * mean(
        lambda s: diagonal_entry(X, s) ** 2, uniform_counts(m, n)
    ) <= squared_norm(X)


@proof(diagonal_within_the_norm)
def _as_the_rest_has_a_norm(p: Proof, X: Term) -> None:
    def entry(s: Term) -> Term:
        return diagonal_entry(X, s)

    m, n = modes(X), photons(X)
    rest = p.have(squared_norm(off_diagonal(X)) >= 0)
    (cross,) = p.cite(readout_is_a_sum_of_projectors, entry, m, n, X)
    p.show(alike := equation(cross.args[1], p.goal.args[0])).pointwise("s")
    p.done(rest, p.definition(off_diagonal(X)), cross, alike, p.cite(norm_of_a_readout, entry, m, n))


def _is_rotated(k: Term, rho: Term, U: Term) -> tuple[Term, ...]:
    return *is_order(rho, k), equation(modes(U), modes(rho))


@statement(where=_is_rotated)
def truncated_state_is_a_sum(k: Integer, rho: State, U: Network, Y: SectorOperator) -> Assertions:
    r"""An inner product with $\sigma$ is the sum of those with its orders."""
    orders = summation(lambda j: inner(Y, rotated(U, component(rho, j))), 0, k)
    return equation(inner(Y, truncated_state(k, rho, U)), orders)


@proof(truncated_state_is_a_sum)
def _by_its_recursion(p: Proof, k: Term, rho: Term, U: Term) -> None:
    start, step, shorter = p.induction(k, 0)
    for place, known in ((start, ()), (step, shorter)):
        place.peel(place.goal.args[1])
        place.done(known, place.definition(truncated_state(k, rho, U)))


@statement(where=_is_rotated)
def norm_of_the_truncated_state(k: Integer, rho: State, U: Network) -> Assertions:
    r"""$\|\sigma\|^2$ is the sum of the squared norms of the state's components."""
    orders = summation(lambda j: squared_norm(component(rho, j)), 0, k)
    return equation(squared_norm(truncated_state(k, rho, U)), orders)


@proof(norm_of_the_truncated_state)
def _by_pythagoras(p: Proof, k: Term, rho: Term, U: Term) -> None:
    top = component(rho, k)
    start, step, shorter = p.induction(k, 0)
    (cross,) = step.cite(truncated_state_is_a_sum, k - 1, rho, U, rotated(U, top))
    each = step.show(none := equation(cross.args[1], 0))
    j = each.pointwise("j")
    cores = primitive_part(rho, j), primitive_part(rho, k)
    apart = each.cite(
        modules_are_orthogonal, *cores, photons(rho), by=each.cite(component_comes_off, rho, k)[0]
    )
    each.done(apart, each.cite(conjugation_is_unitary, U, top, component(rho, j)))
    for place, known in ((start, ()), (step, (shorter, cross, none))):
        place.peel(place.goal.args[1])
        kept = place.cite(conjugation_is_unitary, U, top, top)
        place.done(known, kept, place.definition(truncated_state(k, rho, U)))


@proof(stated.second_moment_bound)
def _by_the_diagonal(p: Proof, f: Term, rho: Term, K: Term, U: Term) -> None:
    last, D = minimum(K, photons(rho)), sector_dimension(modes(rho), photons(rho))
    sigma = truncated_state(last, rho, U)
    bound, orders = p.each()
    (diagonal,) = bound.cite(diagonal_within_the_norm, sigma)
    squares = mean(lambda s: diagonal_entry(sigma, s) ** 2, uniform_counts(modes(rho), photons(rho)))
    each = bound.show(scaled := bound.goal.args[0] <= D**2 * squares)
    s = each.pointwise("s")
    entry = each.show(same := equation(retained_weight(rho, K, s, U), diagonal_entry(sigma, s)))
    entry.rewrite(entry.cite(truncated_state_is_a_sum, last, rho, U, fock_projector(s)))
    entry.unfold(retained_weight)
    entry.done(unfold=[pattern_weight(rho, entry.pointwise("k"), s, U)])
    each.unfold(ideal_draw(f, rho, K, s, U))
    each.rewrite(same)
    each.done(f[s] ** 2 <= 1)
    bound.done(scaled, diagonal)

    orders.rewrite(orders.cite(norm_of_the_truncated_state, last, rho, U))
    orders.done(unfold=[Lambda(rho, orders.pointwise("k"))])
