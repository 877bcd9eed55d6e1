"""The O(m)-invariant operators, and integrals over O(m)."""

import functools

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import below, equal
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.formulas.equal_squeezing import orbit_norm, sphere_moment
from exactgbs.reference.examples import SEED, rational_unitary
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import component, primitive_basis
from exactgbs.reference.operators import conjugated, units
from exactgbs.reference.symmetry import coordinates, orbit_average, orthogonal_invariants, raised_harmonics

SMALL_ORDERS = Grid(m=upto(2, 4, deep=5), k=lambda m: upto(0, 6 - m, deep=8 - m))
HALF_ORDERS = Grid(m=upto(2, 4, deep=5), r=lambda m: upto(0, 2 if m < 4 else 1, deep={2: 5, 3: 3}.get(m, 2)))


@functools.cache
def orthogonal_integral(m: int, r: int) -> Complex:
    """The mean of O_11^(2r) O_22^(2r)."""
    frame = HaarMatrix(m, columns=2, real=True)
    return frame.covariance(frame.rows[0][0] ** (2 * r), frame.rows[1][1] ** (2 * r))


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


@claim("eq:beta-integral", over=HALF_ORDERS, uses=["eq:orbit-average"])
def orbit_norm_is_an_integral(m: int, r: int) -> Asserted:
    r"""The squared norm of that average is $\int O_{11}^{2r} O_{22}^{2r}\, dO$."""
    return equal(orbit_average(m, 2 * r).norm2(), orthogonal_integral(m, r))


@claim(
    "eq:beta-closed",
    over=Grid(m=upto(2, 5, deep=8), r=upto(0, 3, deep=5)),
    uses=["eq:beta-integral", "eq:real-sphere-moments"],
)
def orbit_norm_by_integration(m: int, r: int) -> Asserted:
    r"""$\int O_{11}^{2r} O_{22}^{2r}\, dO =
    \frac{(1/2)_r^2}{((m-1)/2)_r (m/2)_r} \frac{((m-1)/2+r)_r}{(m/2+r)_r}$, integrated exactly over $O(m)$."""
    return equal(orthogonal_integral(m, r), orbit_norm(m, r))


@claim("eq:real-sphere-moments", over=Grid(m=upto(2, 5, deep=9), p=upto(0, 3, deep=6), q=upto(0, 3, deep=6)))
def sphere_moments_by_integration(m: int, p: int, q: int) -> Asserted:
    r"""On the real unit sphere, $\mathbb{E}[x_1^{2p} x_2^{2q}] = (1/2)_p (1/2)_q / (m/2)_{p+q}$."""
    sphere = HaarMatrix(m, columns=1, real=True)
    x = sphere.column(0)
    return equal(sphere.mean(x[0] ** (2 * p) * x[1] ** (2 * q)), sphere_moment(m, p, q))
