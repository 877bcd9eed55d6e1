from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, tried
from exactgbs.formulas.dimensions import ladder_eigenvalue
from exactgbs.formulas.envelopes import endpoint_envelope, envelope
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import state_example
from exactgbs.quantities.orders import Lambda, component
from exactgbs.symbolic.notation import modes, photons, squared_norm

from ...examples import STATES
from ...lemmas.sums import term_within_sum
from .. import reduced_purities as stated

LEVELS = STATES.extended(rho=lambda m, n, state: [state_example(m, n, state)], l=lambda n: range(n + 1))

for each in (stated.purity_at_most_one, stated.lowered_purity, stated.lowered_norm_is_triangular):
    tried(each, LEVELS)
tried(
    stated.multilevel_envelope,
    LEVELS.extended(k=lambda l: range(l + 1)),
    trivial=1,
    survivors={"tau(rho, l) → E": "the variant is also true: it is the outer inequality"},
)
tried(stated.endpoint_bound, LEVELS.extended(k=lambda l: [l]), trivial=1)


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
