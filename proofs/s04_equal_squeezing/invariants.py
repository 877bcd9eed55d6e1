"""The O(m)-invariant operators, and integrals over O(m)."""

from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import below, equal
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.reference.examples import SEED, rational_unitary
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import component, primitive_basis
from exactgbs.reference.operators import conjugated, units
from exactgbs.reference.symmetry import coordinates, orbit_average, orthogonal_invariants, raised_harmonics

SMALL_ORDERS = Grid(m=upto(2, 4, deep=5), k=lambda m: upto(0, 6 - m, deep=8 - m))
HALF_ORDERS = Grid(m=upto(2, 4, deep=5), r=lambda m: upto(0, 2 if m < 4 else 1, deep={2: 5, 3: 3}.get(m, 2)))


@claim("eq:Fischer", over=SMALL_ORDERS, wrong=[("range(k // 2 + 1)", "range(1)")])
def fischer_decomposition(m: int, k: int) -> Relations:
    r"""The spaces $K_+^q (\ker K_-)$ form a direct sum that fills the $k$-photon sector. It has no
    multiplicity: just $\lfloor k/2\rfloor + 1$ operators commute with $O(m)$."""
    vectors = [coordinates(v, m, k) for q in range(k // 2 + 1) for v in raised_harmonics(m, k - 2 * q, q)]
    yield equal([len(vectors), rank(vectors)], [sector_dimension(m, k)] * 2)
    yield equal(orthogonal_invariants(units(m, k)), k // 2 + 1)


@claim("eq:primitive-invariants", over=SMALL_ORDERS, uses=["eq:Fischer", "eq:primitive-spaces"])
def primitive_invariants(m: int, k: int) -> Asserted:
    r"""$\ker L_k$ holds one $O(m)$-invariant line if $k$ is even, and none if it is odd."""
    return equal(orthogonal_invariants(primitive_basis(m, k)), 1 - k % 2)


@claim("eq:orbit-average", over=HALF_ORDERS, uses=["eq:primitive-invariants"])
def orbit_average_spans_the_invariant_line(m: int, r: int) -> Relations:
    r"""The $O(m)$-average of $|2r\,e_1\rangle\langle 2r\,e_2|$ is primitive, invariant and not zero."""
    average = orbit_average(m, 2 * r)
    yield equal(component(average, 2 * r), average)
    yield equal(conjugated(rational_unitary(m, SEED, real=True), average), average)
    yield below(0, average.norm2())
