"""Seeded exact examples: unitaries over Q(i), operators, states and functions."""

import functools
import random
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.reference.fock import basis_vector
from exactgbs.reference.operators import Operator, sector, zero
from exactgbs.reference.states import pure_state, squeezed_state

SEED = 1

# t_j for the modes j = 0, 1, …
AMPLITUDES: dict[str, Callable[[int], Complex]] = {
    "phases": lambda j: Complex(fmpq((-1) ** j, j + 2), fmpq(1, j + 3)),
    "distinct": lambda j: Complex(fmpq(1, j + 2)),
    "repeated": lambda j: Complex(fmpq(1, 2 + j // 2)) * Complex(0, 1) ** j,
    "vacuum-mode": lambda j: Complex(0) if j == 1 else Complex(fmpq(2, j + 3), fmpq(1, 5)),
    "equal": lambda j: Complex(fmpq(3, 10), fmpq(2, 5)),
}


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


def amplitudes(m: int, profile: str) -> list[Complex]:
    return [AMPLITUDES[profile](j) for j in range(m)]


@functools.cache
def density(m: int, n: int, state: str) -> Operator:
    """A state by its kind, or the squeezed state of a profile."""
    if state in ("pure", "mixed"):
        return random_state(m, n, SEED, rank=1 if state == "pure" else 3)
    if state in ("fock", "bunched"):
        return pure_state(basis_vector(sector(m, n)[len(sector(m, n)) // 2 if state == "fock" else 0]))
    if n % 2:
        raise ValueError("Squeezed light has an even number of photons.")
    return squeezed_state(amplitudes(m, state), n // 2)
