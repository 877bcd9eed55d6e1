"""The operators that O(m) leaves unchanged, and the average of the probe."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.fock import ket_bra
from exactgbs.quantities.isotropic import (
    averaged_probe,
    averaged_probe_norm,
    harmonic_rank,
    invariant_rank,
    joint_harmonic_rank,
    orthogonal_moment,
    primitive_invariant_rank,
)
from exactgbs.quantities.ladder import is_primitive, same_sector
from exactgbs.quantities.means import rotated
from exactgbs.quantities.textbook.multi_indices import axis_index
from exactgbs.quantities.textbook.rotations import (
    as_unitary,
    is_invariant,
    orthogonal_average,
    orthogonal_haar,
)
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.symbolic.notation import (
    Assertions,
    factorial,
    floor,
    imaginary_inner,
    inner,
    mean,
    modes,
    photons,
    squared_norm,
    summation,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator


@statement("eq:Fischer", where=lambda m, k: (m >= 2, k >= 0))
def fischer_decomposition(m: Integer, k: Integer) -> Iterator[Assertions]:
    r"""The spaces $K_+^q (\ker K_-)$ span the sector of $k$ photons, and their dimensions add up to its own,
    so their sum is direct. It has no multiplicity: the operators that commute with $O(m)$ have one dimension
    for each $q$."""
    yield equal(joint_harmonic_rank(m, k), sector_dimension(m, k))
    yield equal(summation(lambda q: harmonic_rank(m, k, q), 0, floor(k / 2)), sector_dimension(m, k))
    yield equal(invariant_rank(m, k), floor(k / 2) + 1)


def is_invariant_primitive(Z: Term) -> tuple[Term, ...]:
    return modes(Z) >= 2, is_primitive(Z), is_invariant(Z)


def are_parallel(Y: Term, Z: Term) -> Assertions:
    """One is a complex multiple of the other, which is the case of equality in Cauchy–Schwarz."""
    return equal(inner(Y, Z) ** 2 + imaginary_inner(Y, Z) ** 2, squared_norm(Y) * squared_norm(Z))


@statement("eq:primitive-invariants", where=lambda m, r: (m >= 2, r >= 0))
def primitive_invariants(m: Integer, r: Integer) -> Assertions:
    r"""$\ker \mathsf L_k$ holds one $O(m)$-invariant line if $k$ is even, and none if it is odd."""
    return equal(primitive_invariant_rank(m, 2 * r), 1), equal(primitive_invariant_rank(m, 2 * r + 1), 0)


@statement(
    "eq:primitive-invariants",
    where=lambda Z, r: (modes(Z) >= 2, is_primitive(Z), equation(photons(Z), 2 * r + 1)),
)
def no_invariant_at_odd_orders(Z: SectorOperator, r: Integer) -> Assertions:
    """The dimension zero, said of operators: a primitive of odd order has no invariant part."""
    return equal(squared_norm(orthogonal_average(Z)), 0)


@statement(
    "eq:primitive-invariants",
    where=lambda Y, Z: (modes(Z) >= 2, *same_sector(Y, Z), is_primitive(Y), is_primitive(Z)),
)
def invariant_primitives_are_parallel(Y: SectorOperator, Z: SectorOperator) -> Assertions:
    """The dimension at most one, said of operators: the invariant parts of two primitives lie on one line."""
    return are_parallel(orthogonal_average(Y), orthogonal_average(Z))


@statement("eq:orbit-average", where=lambda m, k: (m >= 2, k >= 0))
def probe_is_a_matrix_unit(m: Integer, k: Integer) -> Assertions:
    r"""$Z_k = |k e_1\rangle\langle k e_2|$."""
    unit = ket_bra(axis_index(m, k, 0), axis_index(m, k, 1))
    return equal(primitive_probe(m, k), 1 / factorial(k) * unit)


@statement("eq:orbit-average", where=lambda X: modes(X) >= 2)
def average_is_a_haar_integral(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$\overline X$ is the mean of $OXO^\dagger$ over $O(m)$: both have one inner product with any $Y$."""
    orbit = mean(lambda W: inner(rotated(as_unitary(W), X), Y), orthogonal_haar(modes(X)))
    return equal(inner(orthogonal_average(X), Y), orbit)


@statement(
    "eq:orbit-average", where=lambda Y, r: (r >= 0, equation(photons(Y), 2 * r), *is_invariant_primitive(Y))
)
def orbit_average_spans_the_invariant_line(Y: SectorOperator, r: Integer) -> Iterator[Assertions]:
    r"""The average of $Z_{2r}$ is primitive, invariant and not zero, and each such $Y$ lies on its line."""
    Z = averaged_probe(modes(Y), r)
    yield is_primitive(Z), is_invariant(Z), squared_norm(Z) > 0
    yield are_parallel(Z, Y)


@statement("eq:beta-integral", where=lambda m, r: (m >= 2, r >= 0))
def orbit_norm_is_an_integral(m: Integer, r: Integer) -> Assertions:
    """The squared norm of the averaged probe is a moment of two diagonal entries of a random rotation."""
    return equal(averaged_probe_norm(m, r), orthogonal_moment(m, r))
