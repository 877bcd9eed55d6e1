from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, tried
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.formulas.envelopes import endpoint_envelope, envelope
from exactgbs.kernel.terms import Term, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import down_up, lowered_to
from exactgbs.quantities.objects import state_example
from exactgbs.quantities.orders import Lambda, component, primitive_part, reduced_state, tau
from exactgbs.symbolic.notation import inner, modes, photons, squared_norm, summation

from ...examples import STATES
from ...lemmas.single_terms import sum_in_two_parts
from ...lemmas.sums import term_within_sum
from ...s03_correlation_orders.decomposition import modules_fill_the_operator_space
from ...s03_correlation_orders.evidence.decomposition import component_comes_off, component_meets_itself
from ...s03_correlation_orders.evidence.powers import powers_are_adjoint
from ...s03_correlation_orders.ladder import down_up_is_scalar_on_each_module
from ...textbook import operators as textbook
from .. import reduced_purities as stated

LEVELS = STATES.extended(rho=lambda m, n, state: [state_example(m, n, state)], l=lambda n: range(n + 1))

for each in (stated.purity_at_most_one, stated.lowered_purity, stated.lowered_norm_is_triangular):
    tried(each, LEVELS)
tried(stated.reduced_states_are_normalized, LEVELS, wrong=[("reduced_state(rho, l)", "lowered_to(rho, l)")])
tried(
    stated.multilevel_envelope,
    LEVELS.extended(k=lambda l: range(l + 1)),
    trivial=1,
    survivors={
        "tau(rho, l) → E": "the variant is also true: it is the outer inequality",
        "envelope, a factor dropped": "D/d is left, the envelope at ℓ = n; every state on the grid obeys it",
    },
)
tried(stated.endpoint_bound, LEVELS.extended(k=lambda l: [l]), trivial=1)


@proof(stated.purity_at_most_one)
def _as_a_density_operator(p: Proof, rho: Term, l: Term) -> None:
    for place, level in zip(p.each(), (l, term(0)), strict=True):
        normalized = place.cite(stated.reduced_states_are_normalized, rho, level)
        bounds = place.cite(textbook.purity_of_a_density_operator, reduced_state(rho, level), by=normalized)
        place.done(bounds, unfold=[tau])


@proof(stated.lowered_purity)
def _by_scaling(p: Proof, rho: Term, l: Term) -> None:
    p.done(p.definition(reduced_state(rho, l)), unfold=[tau])


@proof(stated.lowered_norm_is_triangular)
def _order_by_order(p: Proof, rho: Term, l: Term) -> None:
    n, image = photons(rho), down_up(rho, l)

    def share(k: Term) -> Term:
        return inner(component(rho, k), image)

    def of_one_order(place: Proof) -> None:
        k = place.pointwise("k")
        part = component(rho, k)
        adjoint = [
            place.cite(powers_are_adjoint, lowered_to(X, l), Y, n - l) for X, Y in ((rho, part), (part, rho))
        ]
        primitive = place.cite(component_comes_off, rho, k)[0]
        scalar = place.cite(down_up_is_scalar_on_each_module, primitive_part(rho, k), n, l, by=primitive)
        place.done(scalar, adjoint, place.cite(component_meets_itself, rho, k))

    seen, unseen = equal(summation(share, 0, l), p.goal.args[1]), equal(summation(share, l + 1, n), 0)
    for relation in (seen, unseen):
        of_one_order(p.show(relation))
    whole = p.cite(modules_fill_the_operator_space, rho, image), p.cite(sum_in_two_parts, share, 0, l, n)
    p.done(seen, unseen, whole, p.cite(powers_are_adjoint, lowered_to(rho, l), rho, n - l))


@proof(stated.multilevel_envelope)
def _one_term_of_the_sum(p: Proof, rho: Term, k: Term, l: Term) -> None:
    m, n = modes(rho), photons(rho)
    one_term = p.cite(
        term_within_sum, lambda j: ladder_eigenvalue(m, n, l, j) * squared_norm(component(rho, j)), 0, k, l
    )
    total = p.cite(stated.lowered_norm_is_triangular, rho, l)
    purity = p.cite(stated.lowered_purity, rho, l)
    at_most_one = p.cite(stated.purity_at_most_one, rho, l)
    first, second = p.each()
    first.done(one_term, total, purity, unfold=[Lambda])
    second.done(at_most_one)


@proof(stated.endpoint_bound)
def _at_the_lowest_level(p: Proof, rho: Term, k: Term) -> None:
    m, n = modes(rho), photons(rho)
    p.done(
        p.cite(stated.multilevel_envelope, rho, k, k), equal(envelope(m, n, k, k), endpoint_envelope(m, n, k))
    )
