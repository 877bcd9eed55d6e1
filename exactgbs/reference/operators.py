"""Operators on one photon-number sector, and the maps L, R and D between sectors."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern, multi_factorial, patterns, shifted
from exactgbs.errors import LimitError
from exactgbs.reference.fock import Rows, Vector, annihilate, basis_vector, collect, create, evolve

DIMENSION_LIMIT = 1000


@functools.cache
def sector(modes: int, photons: int) -> tuple[Pattern, ...]:
    """Φ_{m,n} (eq:composition-law), which indexes the basis of H_{m,n}."""
    found = []
    for pattern in patterns(modes, photons):
        found.append(pattern)
        if len(found) > DIMENSION_LIMIT:
            raise LimitError(
                f"The sector of {photons} photons in {modes} modes has over {DIMENSION_LIMIT} patterns, "
                "too many for operators from definitions. Use a smaller grid."
            )
    return tuple(found)


@dataclass(frozen=True, eq=False)
class Operator:
    """X on H_{m,n}, with X e_v = Σ_u entries[u, v] e_u. So ⟨u|X|v⟩ = entries[u, v] √(u!/v!)."""

    modes: int
    photons: int
    entries: Mapping[tuple[Pattern, Pattern], Complex]

    def __getitem__(self, index: tuple[Pattern, Pattern]) -> Complex:
        return self.entries[index] if index in self.entries else Complex(0)

    def _with(self, entries: Mapping[tuple[Pattern, Pattern], Complex]) -> Operator:
        return Operator(self.modes, self.photons, entries)

    def __add__(self, other: Operator) -> Operator:
        if (self.modes, self.photons) != (other.modes, other.photons):
            raise ValueError("Operators of different sectors cannot be added.")
        return self._with(collect([*self.entries.items(), *other.entries.items()]))

    def __sub__(self, other: Operator) -> Operator:
        return self + other * -1

    def __mul__(self, factor: Complex | Real) -> Operator:
        return self._with({index: value * factor for index, value in self.entries.items()})

    def __truediv__(self, divisor: Real) -> Operator:
        return self.__mul__(fmpq(1) / divisor)

    def __matmul__(self, other: Operator) -> Operator:
        if len(self.entries) * len(other.entries) < 10**4:  # few entries: quicker one by one than in flint
            pairs = itertools.product(self.entries.items(), other.entries.items())
            return self._with(collect(((u, w), x * y) for ((u, v), x), ((t, w), y) in pairs if v == t))
        basis, product = sector(self.modes, self.photons), (self.dense() @ other.dense()).rows()
        return self._with({(u, v): product[i][j] for i, u in enumerate(basis) for j, v in enumerate(basis)})

    def dense(self) -> Matrix:
        basis = sector(self.modes, self.photons)
        return Matrix.of([[self[u, v] for v in basis] for u in basis])

    def adjoint(self) -> Operator:
        return self._with({(v, u): z.conjugate() * unit_norm2(u, v) for (u, v), z in self.entries.items()})

    def trace(self) -> Complex:
        return sum((z for (u, v), z in self.entries.items() if u == v), Complex(0))

    def inner(self, other: Operator) -> Complex:
        """Tr(X†Y) (eq:HS-definition)."""
        shared = (index for index in self.entries if index in other.entries)
        return sum((other[i] * (self[i].conjugate() * unit_norm2(*i)) for i in shared), Complex(0))

    def norm2(self) -> Real:
        return self.inner(self).real

    def diagonal(self) -> dict[Pattern, Complex]:
        """s ↦ ⟨s|X|s⟩."""
        return {s: self[s, s] for s in sector(self.modes, self.photons)}

    def apply(self, vector: Vector) -> Vector:
        return collect((u, vector[v] * z) for (u, v), z in self.entries.items() if v in vector)


@functools.lru_cache(maxsize=2**16)
def unit_norm2(u: Pattern, v: Pattern) -> fmpq:
    return fmpq(multi_factorial(u), multi_factorial(v))


def unit(u: Pattern, v: Pattern) -> Operator:
    """e_v ↦ e_u, which is √(u!/v!) |u⟩⟨v|."""
    return Operator(len(u), sum(u), {(u, v): Complex(1)})


def units(modes: int, photons: int) -> list[Operator]:
    """A basis of all operators: a linear identity that holds on it holds everywhere."""
    return [unit(u, v) for u in sector(modes, photons) for v in sector(modes, photons)]


def zero(modes: int, photons: int) -> Operator:
    return Operator(modes, photons, {})


def operator_of(modes: int, photons: int, action: Callable[[Vector], Vector]) -> Operator:
    images = ((v, action(basis_vector(v))) for v in sector(modes, photons))
    return Operator(modes, photons, {(u, v): z for v, image in images for u, z in image.items()})


def diagonal_operator(values: Mapping[Pattern, Complex | Real]) -> Operator:
    """O_f = Σ f(s) |s⟩⟨s| (eq:diagonal-embedding)."""
    pattern = next(iter(values))
    return Operator(len(pattern), sum(pattern), {(s, s): Complex(0) + value for s, value in values.items()})


def identity(modes: int, photons: int) -> Operator:
    return diagonal_operator(dict.fromkeys(sector(modes, photons), 1))


def monomial(u: Pattern, v: Pattern, photons: int) -> Operator:
    """(a†)^u a^v on the sector, for |u| = |v| (eq:multi-index-monomials)."""

    def action(vector: Vector) -> Vector:
        for ladder, powers in ((annihilate, v), (create, u)):
            for mode, power in enumerate(powers):
                for _ in range(power):
                    vector = ladder(mode, vector)
        return vector

    return operator_of(len(u), photons, action)


def representation(unitary: Rows, photons: int) -> Operator:
    """Sym^n(U)."""
    is_rational = all(isinstance(part, fmpq) for row in unitary for z in row for part in (z.re, z.im))
    return (_cached_representation if is_rational else _representation)(tuple(map(tuple, unitary)), photons)


def _representation(unitary: Rows, photons: int) -> Operator:
    return operator_of(len(unitary), photons, lambda vector: evolve(unitary, vector))


_cached_representation = functools.lru_cache(maxsize=64)(_representation)


def conjugated(unitary: Rows, operator: Operator) -> Operator:
    """C_n(U)[X] = U_n X U_n† (eq:conjugation-action)."""
    acting = representation(unitary, operator.photons)
    return acting @ operator @ acting.adjoint()


def lowered(operator: Operator, photons: int) -> Operator:
    """L_{n→photons}, where L(X) = Σ_j a_j X a_j† (eq:LR-maps)."""
    _require_order(photons, operator.photons)
    entries = operator.entries
    for _ in range(operator.photons - photons):
        # a_j† takes e_{v−j} to e_v, and a_j takes e_u to u_j e_{u−j}.
        entries = collect(
            ((shifted(u, j, -1), shifted(v, j, -1)), z * u[j])
            for (u, v), z in entries.items()
            for j in range(operator.modes)
            if u[j] and v[j]
        )
    return Operator(operator.modes, photons, entries)


def raised(operator: Operator, photons: int) -> Operator:
    """R_{k→photons}, where R(Y) = Σ_j a_j† Y a_j (eq:LR-maps)."""
    _require_order(operator.photons, photons)
    entries = operator.entries
    for _ in range(photons - operator.photons):
        entries = collect(
            ((shifted(u, j, 1), shifted(v, j, 1)), z * (v[j] + 1))
            for (u, v), z in entries.items()
            for j in range(operator.modes)
        )
    return Operator(operator.modes, photons, entries)


def down_up(operator: Operator, level: int) -> Operator:
    """D_{n,l} = R_{l→n} L_{n→l} (eq:Dnell)."""
    return raised(lowered(operator, level), operator.photons)


def _require_order(fewer: int, more: int) -> None:
    if not 0 <= fewer <= more:
        raise ValueError(f"There is no ladder from {fewer} photons up to {more}.")
