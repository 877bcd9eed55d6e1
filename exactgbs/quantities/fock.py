"""Matrix elements in the Fock basis.

They are taken between the vectors (a†)^s|0⟩ = √(s!) |s⟩, so that a grid can compare them exactly.
"""

import functools
from collections.abc import Callable

from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Operand, Term, equation
from exactgbs.quantities.ladder import same_sector
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import Counts, NamedOperator, Network, Occupations, State
from exactgbs.quantities.orders import reduced_state
from exactgbs.quantities.patterns import diagonal_entry
from exactgbs.quantities.readouts import uniform_counts
from exactgbs.quantities.textbook.multi_indices import multi_binomial, multi_factorial
from exactgbs.reference.operators import monomial, representation
from exactgbs.symbolic.notation import factorial, imaginary_inner, inner, mean, modes, photons, sqrt
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator

PARTS = inner, imaginary_inner  # of Tr X†Y


def over_patterns(g: Callable[[Term], Term], m: Term, n: Term) -> Term:
    """The sum of g over Φ_{m,n}, which is D_{m,n} times its mean under the uniform law."""
    return sector_dimension(m, n) * mean(g, uniform_counts(m, n))


@functools.cache
def _monomial(u: Occupations, v: Occupations, n: int) -> NamedOperator:
    return NamedOperator(f"a†{u}a{v}/{n}", u.modes, n, lambda: monomial(tuple(u), tuple(v), n))


@quantity(
    "eq:fock-basis",
    "ket_bra",
    r"(\hat a^\dagger)^{#1}|0\rangle\langle 0|\hat a^{#2}",
    where=lambda s, y: same_sector(s, y),
    shape=lambda s: {"modes": modes(s), "photons": photons(s)},
    meaning=lambda s, y: _monomial(s, y, s.photons),
)
def ket_bra(s: Counts, y: Counts) -> SectorOperator:
    """(a†)^s |0⟩⟨0| a^y, which is √(s! y!) |s⟩⟨y|."""
    return OPAQUE


def element(part: Callable[[Term, Term], Term], s: Term, X: Term, y: Term, square: Operand) -> Term:
    """A part of ⟨s|X|y⟩, times the root of `square`."""
    return sqrt(square / (multi_factorial(s) * multi_factorial(y))) * part(ket_bra(s, y), X)


@quantity(
    "eq:multi-index-monomials",
    "a_monomial",
    r"(\hat a^\dagger)^{#1}\hat a^{#2}|_{#3}",
    where=lambda u, v: same_sector(u, v),
    shape=lambda u, n: {"modes": modes(u), "photons": n},
    meaning=lambda u, v, n: _monomial(u, v, int(n)),
)
def normal_monomial(u: Counts, v: Counts, n: Integer) -> SectorOperator:
    """(a†)^u a^v on the sector of n photons."""
    return OPAQUE


@quantity(
    "eq:permanent-matrix-elements",
    "U_sector",
    r"\hat{\mathcal U}^{(#2)}(#1)",
    shape=lambda U, k: {"modes": modes(U), "photons": k},
    meaning=functools.cache(
        lambda U, k: NamedOperator(f"{U}^{k}", U.modes, int(k), lambda: representation(U.rows, int(k)))
    ),
)
def network_operator(U: Network, k: Integer) -> SectorOperator:
    """Sym^k(U), by which the network acts on k photons."""
    return OPAQUE


def is_weighed(rho: Term, k: Term, s: Term, U: Term) -> tuple[Term, ...]:
    return k >= 0, k <= photons(rho), *same_sector(rho, s), equation(modes(U), modes(rho))


@quantity("eq:bNk", "b_k", "b_{#1,#2}(#3;#4)", where=is_weighed)
def lifted_weight(rho: State, k: Integer, s: Counts, U: Network) -> RealNumber:
    """b_{N,k}(s;U). The binomial is zero unless r ≤ s."""
    n, gamma = photons(rho), rotated(U, reduced_state(rho, k))
    subpatterns = over_patterns(lambda r: multi_binomial(s, r) * diagonal_entry(gamma, r), modes(rho), k)
    return factorial(n - k) * factorial(n) / factorial(k) * subpatterns
