from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.statements import proof, tried
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.fock import ket_bra
from exactgbs.quantities.ladder import turned
from exactgbs.quantities.objects import Counts, profile_example, state_example
from exactgbs.quantities.orders import reduced_state
from exactgbs.quantities.textbook.multi_indices import multi_binomial, multi_factorial, plus
from exactgbs.symbolic.notation import for_every, photons

from ...examples import FOCK_SECTORS, patterns_of
from ...lemmas.multi_indices import binomial_of_a_sum, know_factorials
from ...lemmas.same_means import mean_in, same_means
from ...s02_photon_sectors.fock_basis import monomials_in_the_fock_basis
from ...s03_correlation_orders.evidence.powers import insertion_commutes_with_i, powers_are_adjoint
from .. import reduced_elements as stated
from .raised_units import raised_unit_is_a_monomial, root_of_a_square

ELEMENTS = FOCK_SECTORS.extended(
    rho=lambda m, n: [state_example(m, n, kind) for kind in ("mixed", "phases")[: 2 - n % 2]],
    k=lambda n: range(n + 1),
    u=lambda m, k: patterns_of(m, k)[:2],
    v=lambda m, k: patterns_of(m, k)[-1:],
)
TRANSPOSED = [("ket_bra(u, v)", "ket_bra(v, u)")]

tried(stated.deletion_sum, ELEMENTS, wrong=TRANSPOSED)
tried(stated.reduced_state_from_moments, ELEMENTS, wrong=TRANSPOSED)
tried(
    stated.reduced_state_is_a_coefficient,
    Grid(
        m=upto(2, 3, deep=4),
        x=lambda m: [profile_example(m, "phases" if m != 3 else "vacuum-mode")],
        N=lambda m: upto(0, 2, deep=3),
        k=lambda N: range(2 * N + 1),
        u=lambda m, k: patterns_of(m, k)[:2],
        v=lambda m, k: patterns_of(m, k)[-2:],
    ),
    wrong=TRANSPOSED,
)


@proof(stated.reduced_state_from_moments)
def _by_adjointness(p: Proof, rho: Term, u: Term, v: Term) -> None:
    n, k, E = photons(rho), photons(u), ket_bra(u, v)
    known = p.cite(raised_unit_is_a_monomial, u, v, n), p.definition(reduced_state(rho, k))
    real, imaginary = p.each()
    real.done(known, real.cite(powers_are_adjoint, E, rho, n - k))
    turn = imaginary.definition(turned(E)), imaginary.cite(insertion_commutes_with_i, E, n - k)
    imaginary.done(known, turn, imaginary.cite(powers_are_adjoint, turned(E), rho, n - k))


@proof(stated.deletion_sum)
def _in_the_fock_basis(p: Proof, rho: Term, u: Term, v: Term) -> None:
    moments, turn = p.cite(stated.reduced_state_from_moments, rho, u, v), p.definition(turned(rho))
    each = p.show(positive := for_every(lambda d: multi_factorial(d) > 0, Counts))
    know_factorials(each, each.fix("d"))
    p.know(positive)

    def one_term(place: Proof, d: Term) -> None:
        s, y = plus(u, d), plus(v, d)
        know_factorials(place, u, v, d, s, y)
        square = multi_factorial(u) * multi_factorial(v) * multi_binomial(s, d) * multi_binomial(y, d)
        square, root = square / (multi_factorial(s) * multi_factorial(y)), 1 / multi_factorial(d)
        binomials = [place.cite(binomial_of_a_sum, t, d) for t in (u, v)]
        place.show(squared := equation(square, root**2)).rewrite(binomials)
        place.rewrite(place.cite(root_of_a_square, square, root, by=squared))
        place.done(turn)

    for place, moment, sign, Y in zip(p.each(), moments, (1, -1), (rho, turned(rho)), strict=True):
        (expanded,) = place.cite(monomials_in_the_fock_basis, u, v, Y)
        alike = same_means(place, mean_in(place.goal), sign, mean_in(expanded), one_term)
        place.done(moment, expanded, alike, turn)
