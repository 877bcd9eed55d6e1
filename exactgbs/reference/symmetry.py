"""Symmetries found by linear algebra: highest weights under U(m), and invariants and harmonics of O(m)."""

import functools
import math
from collections.abc import Sequence

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern, multi_factorial, shifted
from exactgbs.reference.fock import Vector, annihilate, basis_vector, combine, create, create_along, vacuum
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.linear import null_combinations, projector, rank
from exactgbs.reference.modules import charge_of
from exactgbs.reference.operators import Operator, monomial, sector, unit, unit_norm2


def hop(modes: int, photons: int, target: int, source: int) -> Operator:
    """a_target† a_source, a generator of the interferometers."""
    empty = (0,) * modes
    return monomial(shifted(empty, target, 1), shifted(empty, source, 1), photons)


def _commutators(basis: Sequence[Operator], generators: Sequence[Operator]) -> list[list[fmpq]]:
    """For each real operator, the coordinates of its commutators with the generators."""
    images = [
        {(g, index): z.re for g, G in enumerate(generators) for index, z in (G @ X - X @ G).entries.items()}
        for X in basis
    ]
    keys = list(dict.fromkeys(key for image in images for key in image))
    return [[fmpq(0), *(image.get(key, fmpq(0)) for key in keys)] for image in images]


def _commuting_dimension(basis: Sequence[Operator], generators: Sequence[Operator]) -> int:
    """The dimension of the combinations of independent operators that commute with every generator."""
    return len(basis) - rank(_commutators(basis, generators))


def highest_weights(basis: Sequence[Operator]) -> list[Pattern]:
    """The highest weight of each irreducible part of a U(m)-module, given a basis sorted into charges."""
    modes, photons = basis[0].modes, basis[0].photons
    raising = [hop(modes, photons, j, j + 1) for j in range(modes - 1)]
    blocks: dict[Pattern, list[Operator]] = {}
    for X in basis:
        blocks.setdefault(charge_of(next(iter(X.entries))), []).append(X)
    return [charge for charge, block in blocks.items() for _ in range(_commuting_dimension(block, raising))]


def _rotations(modes: int, photons: int) -> list[Operator]:
    return [hop(modes, photons, j, j + 1) - hop(modes, photons, j + 1, j) for j in range(modes - 1)]


def _is_even(index: tuple[Pattern, Pattern]) -> bool:
    """Reflections leave only even charges unchanged."""
    return not any(c % 2 for c in charge_of(index))


def orthogonal_invariants(basis: Sequence[Operator]) -> int:
    """The dimension of the O(m)-fixed part of a module."""
    even = [X for X in basis if _is_even(next(iter(X.entries)))]
    return _commuting_dimension(even, _rotations(basis[0].modes, basis[0].photons))


@functools.cache
def _invariant_projector(modes: int, photons: int) -> tuple[list[tuple[Pattern, Pattern]], Matrix]:
    even = [(u, v) for u in sector(modes, photons) for v in sector(modes, photons) if _is_even((u, v))]
    fixed = null_combinations(_commutators([unit(*index) for index in even], _rotations(modes, photons)))
    return even, Matrix(projector(fixed, [unit_norm2(*index) for index in even]))


def invariant_part(operator: Operator) -> Operator:
    """The orthogonal projection on the operators that O(m) leaves unchanged."""
    even, projection = _invariant_projector(operator.modes, operator.photons)
    image = projection @ Matrix.of([[operator[index]] for index in even])
    return Operator(
        operator.modes, operator.photons, {i: row[0] for i, row in zip(even, image.rows(), strict=True)}
    )


def coordinates(vector: Vector, modes: int, photons: int) -> list[fmpq]:
    """Of a real vector."""
    return [vector[s].re if s in vector else fmpq(0) for s in sector(modes, photons)]


def raised_harmonics(modes: int, degree: int, pairs: int) -> list[Vector]:
    """A basis of K_+^q (ker K_− on `degree` photons), up to scale (eq:Fischer)."""
    basis = [basis_vector(s) for s in sector(modes, degree)]
    images = [combine([(1, annihilate(j, annihilate(j, e))) for j in range(modes)]) for e in basis]
    kernel = null_combinations([coordinates(image, modes, degree - 2) for image in images])
    vectors = [combine(zip(combination, basis, strict=True)) for combination in kernel]
    for _ in range(pairs):
        vectors = [combine([(1, create(j, create(j, v))) for j in range(modes)]) for v in vectors]
    return vectors


def probe(modes: int, order: int) -> Operator:
    """Z_k = |k e_1⟩⟨k e_2|."""
    empty = (0,) * modes
    return unit(shifted(empty, 0, order), shifted(empty, 1, order))


@functools.cache
def orbit_average(modes: int, order: int) -> Operator:
    """The mean of O Z_k O† over O(m) (eq:orbit-average)."""
    frame = HaarMatrix(modes, columns=2, real=True)
    ket, bra = (create_along(frame.column(j), order, vacuum(modes)) for j in (0, 1))
    entries: dict[tuple[Pattern, Pattern], Complex] = {
        (u, v): frame.covariance(ket[u], bra[v]) * fmpq(multi_factorial(v), math.factorial(order))
        for u in ket
        for v in bra
    }
    return Operator(modes, order, entries)
