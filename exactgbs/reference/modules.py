"""The modules V_{n,k} = R_{k→n}(ker L_k) and their projectors, by linear algebra (eq:primitive-spaces).

L and R keep the charge u − v of a matrix unit, so the work splits into small blocks, one a charge.
"""

import functools
from collections.abc import Iterable, Sequence

from flint import fmpq, fmpq_mat

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.arithmetic.rationals import rational
from exactgbs.reference.linear import null_combinations, projector, rank
from exactgbs.reference.operators import Operator, lowered, monomial, raised, sector, unit, unit_norm2

MatrixIndex = tuple[Pattern, Pattern]


def charge_of(index: MatrixIndex) -> Pattern:
    return tuple(a - b for a, b in zip(*index, strict=True))


@functools.cache
def _blocks(modes: int, photons: int) -> dict[Pattern, list[MatrixIndex]]:
    blocks: dict[Pattern, list[MatrixIndex]] = {}
    for u in sector(modes, photons):
        for v in sector(modes, photons):
            blocks.setdefault(charge_of((u, v)), []).append((u, v))
    return blocks


def _coordinates(operator: Operator, block: Sequence[MatrixIndex]) -> list[fmpq]:
    return [operator[index].re for index in block]


@functools.cache
def primitive_basis(modes: int, order: int) -> tuple[Operator, ...]:
    """A basis of P_k = ker L_k, or of everything at k = 0. Each member is real and has one charge."""
    basis = []
    for charge, block in _blocks(modes, order).items():
        target = _blocks(modes, order - 1).get(charge, [])
        images = [_coordinates(lowered(unit(*index), order - 1), target) if order else [] for index in block]
        for combination in null_combinations(images):
            entries = {index: Complex(c) for index, c in zip(block, combination, strict=True) if c != 0}
            basis.append(Operator(modes, order, entries))
    return tuple(basis)


@functools.cache
def module_basis(modes: int, photons: int, order: int) -> tuple[Operator, ...]:
    """Operators that span V_{n,k}."""
    return tuple(raised(primitive, photons) for primitive in primitive_basis(modes, order))


def monomial_basis(modes: int, photons: int, order: int) -> list[Operator]:
    """Operators that span O_{n,≤k} (eq:monomial-spaces)."""
    return [
        monomial(u, v, photons) for j in range(order + 1) for u in sector(modes, j) for v in sector(modes, j)
    ]


def _by_charge(operators: Iterable[Operator]) -> dict[Pattern, list[list[fmpq]]]:
    rows: dict[Pattern, list[list[fmpq]]] = {}
    for operator in operators:
        charges = {charge_of(index) for index, z in operator.entries.items() if z != 0}
        if len(charges) > 1 or any(z.im != 0 for z in operator.entries.values()):
            raise ValueError("Only real operators of a single charge can be sorted into blocks.")
        for charge in charges:
            block = _blocks(operator.modes, operator.photons)[charge]
            rows.setdefault(charge, []).append(_coordinates(operator, block))
    return rows


def span_dimension(operators: Iterable[Operator]) -> int:
    """The dimension spanned by real operators that each have one charge."""
    return sum(map(rank, _by_charge(operators).values()))


@functools.cache
def _projectors(modes: int, photons: int, order: int) -> dict[Pattern, fmpq_mat]:
    return {
        charge: projector(rows, [unit_norm2(*index) for index in _blocks(modes, photons)[charge]])
        for charge, rows in _by_charge(module_basis(modes, photons, order)).items()
    }


def component(operator: Operator, order: int) -> Operator:
    """Q_{n,k}(X), the orthogonal projection onto V_{n,k}."""
    modes, photons = operator.modes, operator.photons
    projectors = _projectors(modes, photons, order)
    entries = {}
    for charge in dict.fromkeys(map(charge_of, operator.entries)):
        if charge in projectors:
            block = _blocks(modes, photons)[charge]
            image = Matrix(projectors[charge]) @ Matrix.of([[operator[index]] for index in block])
            entries.update({index: row[0] for index, row in zip(block, image.rows(), strict=True)})
    return Operator(modes, photons, entries)


def order_weight(state: Operator, order: int) -> fmpq:
    """Λ_{ρ,n,k} = dim H · ‖Q_k ρ‖² / dim V_k, with both dimensions counted (eq:Lambda-definition)."""
    modes, photons = state.modes, state.photons
    dimension = _module_rank(modes, photons, order)
    return rational(component(state, order).norm2() * len(sector(modes, photons)) / dimension)


@functools.cache
def _module_rank(modes: int, photons: int, order: int) -> int:
    return span_dimension(module_basis(modes, photons, order))
