r"""The Fock basis of a sector. `ket_bra(s, y)` is √(s! y!) |s⟩⟨y|.

An equation of operators that holds a sum is stated through its inner product with any operator Y.
"""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.quantities.fock import PARTS, ket_bra, normal_monomial, over_patterns
from exactgbs.quantities.ladder import same_sector
from exactgbs.quantities.objects import Counts, Readout
from exactgbs.quantities.patterns import fock_projector
from exactgbs.quantities.readouts import is_sector, uniform_counts
from exactgbs.quantities.textbook.multi_indices import index_sum, kronecker, multi_factorial, plus
from exactgbs.symbolic.notation import Assertions, imaginary_inner, inner, mean, modes, photons
from exactgbs.symbolic.sorts import Integer, SectorOperator


@statement(
    "eq:composition-law",
    where=lambda g, m, n: (*is_sector(m, n), defined(mean(lambda s: g[s], uniform_counts(m, n)))),
)
def composition_law_is_uniform(g: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\nu_{m,n}$ gives each pattern the mass $1/D_{m,n}$."""
    return equal(index_sum(g, m, n), over_patterns(lambda s: g[s], m, n))


@statement("eq:fock-basis")
def fock_vectors_are_normalized(s: Counts) -> Assertions:
    r"""$|s\rangle = (a^\dagger)^s|0\rangle/\sqrt{s!}$."""
    return equal(fock_projector(s), 1 / multi_factorial(s) * ket_bra(s, s))


@statement("eq:fock-basis", where=lambda s, y, u, v: same_sector(s, y, u, v))
def fock_basis_is_orthonormal(s: Counts, y: Counts, u: Counts, v: Counts) -> Assertions:
    r"""$\langle s|u\rangle\langle v|y\rangle = \delta_{su}\delta_{yv}$."""
    pair, square = (ket_bra(s, y), ket_bra(u, v)), multi_factorial(u) * multi_factorial(v)
    return equal(inner(*pair), square * kronecker(s, u) * kronecker(y, v)), equal(imaginary_inner(*pair), 0)


def entries_paired(X: Term, Y: Term, s: Term, y: Term) -> Term:
    """The real part of the conjugate of ⟨s|X|y⟩ times ⟨s|Y|y⟩."""
    real, imaginary = (part(ket_bra(s, y), X) * part(ket_bra(s, y), Y) for part in PARTS)
    return (real + imaginary) / (multi_factorial(s) * multi_factorial(y))


@statement("eq:fock-basis", where=lambda X, Y: same_sector(X, Y))
def fock_basis_is_complete(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""The $|s\rangle$ span the sector, so $\operatorname{Tr} X^\dagger Y$ is a sum over matrix elements."""
    m, n = modes(X), photons(X)
    return equal(
        inner(X, Y), over_patterns(lambda s: over_patterns(lambda y: entries_paired(X, Y, s, y), m, n), m, n)
    )


def is_above(u: Term, v: Term, Y: Term) -> tuple[Term, ...]:
    return *same_sector(u, v), equation(modes(Y), modes(u)), photons(u) <= photons(Y)


@statement("eq:fock-basis", where=is_above)
def monomials_in_the_fock_basis(u: Counts, v: Counts, Y: SectorOperator) -> Assertions:
    r"""$(a^\dagger)^u a^v$ takes $|v+d\rangle$ to $\sqrt{(u+d)!\,(v+d)!}/d!$ times $|u+d\rangle$, and the
    other Fock vectors to zero. The paper uses this without stating it."""
    m, n, k = modes(Y), photons(Y), photons(u)
    terms = over_patterns(lambda d: inner(ket_bra(plus(u, d), plus(v, d)), Y) / multi_factorial(d), m, n - k)
    return equal(inner(normal_monomial(u, v, n), Y), terms)
