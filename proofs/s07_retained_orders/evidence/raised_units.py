"""Raising a matrix unit is the adjoint of lowering one, and gives a normal-ordered monomial."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.fock import PARTS, ket_bra, normal_monomial
from exactgbs.quantities.ladder import inserted, same_sector, turned
from exactgbs.quantities.objects import Counts
from exactgbs.quantities.textbook.multi_indices import is_below, minus, multi_binomial, multi_factorial, plus
from exactgbs.symbolic.notation import Assertions, factorial, inner, modes, photons, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator

from ...lemmas.multi_indices import index_taken_off, index_too_large, know_factorials
from ...lemmas.same_means import mean_in, respelled, shelve_values
from ...s02_photon_sectors.fock_basis import (
    fock_basis_is_complete,
    fock_basis_is_orthonormal,
    is_above,
    monomials_in_the_fock_basis,
)
from ...s03_correlation_orders.evidence.powers import insertion_commutes_with_i, powers_are_adjoint
from ...s04_equal_squeezing.iterated_deletion import iterated_deletion


@statement(where=lambda a, b: (b > 0, equation(a, b**2)))
def root_of_a_square(a: RealNumber, b: RealNumber) -> Assertions:
    """The root of the square of a positive number is that number."""
    return equal(sqrt(a), b)


@proof(root_of_a_square)
def _by_its_sign(p: Proof, a: Term, b: Term) -> None:
    p.rewrite(equation(a, b**2))


def deletion_root(p: Proof, s: Term, y: Term, d: Term) -> Assertions:
    """For d ≤ s, y: the fact that gives the root in a term of eq:iterated-deletion."""
    know_factorials(p, d, s, y, minus(s, d), minus(y, d))
    binomials = [p.cite(index_taken_off, t, d, t)[0] for t in (s, y)]
    scale, left = (multi_factorial(a) * multi_factorial(b) for a, b in ((s, y), (minus(s, d), minus(y, d))))
    square, root = (
        scale * multi_binomial(s, d) * multi_binomial(y, d) / left,
        scale / (left * multi_factorial(d)),
    )
    p.show(squared := equation(square, root**2)).rewrite(binomials)
    return p.cite(root_of_a_square, square, root, by=squared)


def _are_units(u: Term, v: Term, s: Term, y: Term, n: Term) -> tuple[Term, ...]:
    return (
        *same_sector(u, v),
        *same_sector(s, y),
        equation(modes(s), modes(u)),
        equation(photons(s), n),
        photons(u) <= n,
    )


@statement(where=_are_units)
def elements_of_a_raised_unit(u: Counts, v: Counts, s: Counts, y: Counts, n: Integer) -> Assertions:
    """The raised unit and a multiple of the monomial have the same matrix elements."""
    j, E = n - photons(u), ket_bra(s, y)
    raised, monomial = inserted(j, ket_bra(u, v)), normal_monomial(u, v, n)
    return [equal(part(E, raised), factorial(j) * part(E, monomial)) for part in PARTS]


@proof(elements_of_a_raised_unit)
def _deletion_by_deletion(p: Proof, u: Term, v: Term, s: Term, y: Term, n: Term) -> None:
    j, E, small = n - photons(u), ket_bra(s, y), ket_bra(u, v)
    for place, sign, Y, X in zip(p.each(), (1, -1), (small, turned(small)), (E, turned(E)), strict=True):
        turns = [place.definition(turned(Z)) for Z in (small, E)] if sign < 0 else []
        (lowered,) = place.cite(iterated_deletion, s, y, photons(u), Y)
        (monomial,) = place.cite(monomials_in_the_fock_basis, u, v, X)
        first, second = mean_in(lowered), mean_in(monomial)
        second = respelled(place, second, first)
        term = place.show(alike := equation(first, sign * second))
        d = term.pointwise("d")
        shelve_values(term)
        know_factorials(term, d)
        above = term.cite(fock_basis_is_orthonormal, plus(u, d), plus(v, d), s, y)
        for big, little in ((s, u), (y, v)):
            term, outside = term.split(is_below(d, big))
            outside.done(above, turns, outside.cite(index_too_large, big, d, little))
        below = term.cite(fock_basis_is_orthonormal, u, v, minus(s, d), minus(y, d))
        deltas = [term.cite(index_taken_off, big, d, little)[1] for big, little in ((s, u), (y, v))]
        term.rewrite(deletion_root(term, s, y, d))
        term.done(above, below, deltas, turns)
        adjoint = place.cite(powers_are_adjoint, Y, E, j), place.cite(insertion_commutes_with_i, small, j)
        place.done(lowered, monomial, alike, turns, adjoint if sign < 0 else adjoint[0])


@statement(where=lambda u, v, X: is_above(u, v, X))
def raised_unit_against_any(u: Counts, v: Counts, X: SectorOperator) -> Assertions:
    """So they have the same inner product with every operator of their sector."""
    n, j = photons(X), photons(X) - photons(u)
    return equal(inner(X, inserted(j, ket_bra(u, v))), factorial(j) * inner(X, normal_monomial(u, v, n)))


@proof(raised_unit_against_any)
def _element_by_element(p: Proof, u: Term, v: Term, X: Term) -> None:
    n, j = photons(X), photons(X) - photons(u)
    p.rewrite(
        [p.cite(fock_basis_is_complete, X, Y) for Y in (inserted(j, ket_bra(u, v)), normal_monomial(u, v, n))]
    )
    s, y = p.pointwise("s"), p.pointwise("y")
    shelve_values(p)
    know_factorials(p, s, y)
    p.rewrite(p.cite(elements_of_a_raised_unit, u, v, s, y, n))
    p.done()


@statement(where=lambda u, v, n: (*same_sector(u, v), photons(u) <= n))
def raised_unit_is_a_monomial(u: Counts, v: Counts, n: Integer) -> Assertions:
    r"""$\mathsf R_{k\to n}$ takes $(a^\dagger)^u|0\rangle\langle 0|a^v$ to $(n-k)!\,(a^\dagger)^u a^v$."""
    return equal(
        inserted(n - photons(u), ket_bra(u, v)), factorial(n - photons(u)) * normal_monomial(u, v, n)
    )


@proof(raised_unit_is_a_monomial)
def _against_each_side(p: Proof, u: Term, v: Term, n: Term) -> None:
    sides = inserted(n - photons(u), ket_bra(u, v)), normal_monomial(u, v, n)
    (p,) = p.rule("definite")
    p.done([p.cite(raised_unit_against_any, u, v, X) for X in sides])
