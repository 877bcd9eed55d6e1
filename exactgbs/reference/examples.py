"""Seeded exact examples: unitaries over Q(i), operators, states and functions."""

import random

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.reference.operators import Operator, sector, zero
from exactgbs.reference.states import pure_state


def _gaussian_integer(source: random.Random) -> Complex:
    return Complex(source.choice((-2, -1, 1, 2)), source.choice((-2, -1, 1, 2)))


def rational_unitary(modes: int, seed: int, real: bool = False) -> list[list[Complex]]:
    """An exactly unitary (or real orthogonal) matrix: a product of reflections, with a phase a column."""
    source = random.Random(seed)

    def entry() -> Complex:
        return Complex(source.randint(1, 4) * source.choice((-1, 1))) if real else _gaussian_integer(source)

    phases = [z / z.conjugate() for z in (entry() + (0 if real else 3) for _ in range(modes))]
    unitary = Matrix.diagonal(phases)
    for _ in range(min(modes, 3)):
        normal = Matrix.of([[entry()] for _ in range(modes)])
        unitary = unitary - normal @ (normal.adjoint() @ unitary) * (2 / normal.norm2())
    return unitary.rows()


def random_operator(modes: int, photons: int, seed: int) -> Operator:
    source, basis = random.Random(seed), sector(modes, photons)
    return Operator(modes, photons, {(u, v): _gaussian_integer(source) for u in basis for v in basis})


def random_state(modes: int, photons: int, seed: int, rank: int = 1) -> Operator:
    """An even mixture of `rank` pure states."""
    source, basis = random.Random(seed), sector(modes, photons)
    parts = (pure_state({s: _gaussian_integer(source) for s in basis}) for _ in range(rank))
    return sum(parts, zero(modes, photons)) / rank


def random_function(modes: int, photons: int, seed: int, real: bool = True) -> dict[Pattern, Complex]:
    """Values with real and imaginary parts in [−1, 1]."""
    source = random.Random(seed)

    def part() -> fmpq:
        return fmpq(source.randint(-12, 12), 12)

    return {s: Complex(part(), 0 if real else part()) for s in sector(modes, photons)}
