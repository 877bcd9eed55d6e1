"""Fock vectors, the ladder operators, and the action of an interferometer.

A vector is {s: coefficient} in the basis e_s = (a†)^s |0⟩ = √(s!) |s⟩, in which no square root appears.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias, TypeVar

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.patterns import Pattern, multi_factorial, shifted

Vector: TypeAlias = dict[Pattern, Complex]
Rows: TypeAlias = Sequence[Sequence[Complex]]
Basis = TypeVar("Basis")


def collect(terms: Iterable[tuple[Basis, Complex]]) -> dict[Basis, Complex]:
    """Add up the terms that have the same key."""
    total: dict[Basis, Complex] = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return total


def basis_vector(pattern: Pattern) -> Vector:
    return {pattern: Complex(1)}


def vacuum(modes: int) -> Vector:
    return basis_vector((0,) * modes)


def create(mode: int, vector: Vector) -> Vector:
    return {shifted(s, mode, 1): value for s, value in vector.items()}


def annihilate(mode: int, vector: Vector) -> Vector:
    return {shifted(s, mode, -1): value * s[mode] for s, value in vector.items() if s[mode]}


def combine(terms: Iterable[tuple[Complex | Real, Vector]]) -> Vector:
    """Σ factor · vector."""
    return collect((s, value * factor) for factor, vector in terms for s, value in vector.items())


def inner(bra: Vector, ket: Vector) -> Complex:
    return sum((bra[s].conjugate() * ket[s] * multi_factorial(s) for s in bra if s in ket), Complex(0))


def create_along(direction: Sequence[Complex], photons: int, vector: Vector) -> Vector:
    """(Σ_j u_j a_j†)^photons applied to the vector (eq:k-condensate)."""
    for _ in range(photons):
        vector = combine([(u, create(j, vector)) for j, u in enumerate(direction)])
    return vector


def evolve(unitary: Rows, vector: Vector) -> Vector:
    """The interferometer's action: it replaces each a_j† by Σ_i U_ij a_i†."""

    def image(pattern: Pattern) -> Vector:
        result = vacuum(len(pattern))
        for j, photons in enumerate(pattern):
            result = create_along([row[j] for row in unitary], photons, result)
        return result

    return combine((value, image(s)) for s, value in vector.items())
