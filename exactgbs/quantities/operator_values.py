"""The values that stand for operators on a grid."""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Callable, Iterable, Iterator

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.examples import random_operator
from exactgbs.reference.modules import primitive_basis
from exactgbs.reference.operators import Operator, lowered, raised, sector, unit, zero
from exactgbs.reference.states import is_density_operator
from exactgbs.symbolic.sorts import Sort

MAX_PATTERNS, MAX_PHOTONS = 130, 20  # the projectors on a larger sector's modules take gigabytes


class OperatorValue:
    """A sum of operators, of any sectors. Those of different sectors are orthogonal."""

    def __init__(self, summands: Iterable[Operator]) -> None:
        self._summands = summands

    @functools.cached_property
    def parts(self) -> dict[tuple[int, int], Operator]:
        """By their modes and photons."""
        parts: dict[tuple[int, int], Operator] = {}
        for X in self._summands:
            key = X.modes, X.photons
            parts[key] = parts[key] + X if key in parts else X
        return parts

    @functools.cached_property
    def operator(self) -> Operator:
        if len(self.parts) != 1:
            raise NoMeaningError("a sum over several sectors is no operator of one")
        return next(iter(self.parts.values()))

    @functools.cached_property
    def modes(self) -> int:
        return self.operator.modes

    @functools.cached_property
    def photons(self) -> int:
        return self.operator.photons

    def __add__(self, other: OperatorValue) -> OperatorValue:
        return OperatorValue([*self.parts.values(), *other.parts.values()])

    def __sub__(self, other: OperatorValue) -> OperatorValue:
        return self + -1 * other

    def __rmul__(self, factor: Real) -> OperatorValue:
        return OperatorValue([X * factor for X in self.parts.values()])

    def times_i(self) -> OperatorValue:
        return OperatorValue([X * Complex(0, 1) for X in self.parts.values()])

    def lowered(self) -> OperatorValue:
        return OperatorValue([lowered(X, X.photons - 1) for X in self.parts.values() if X.photons])

    def raised(self) -> OperatorValue:
        return OperatorValue([raised(X, X.photons + 1) for X in self.parts.values()])

    def beside(self, other: OperatorValue) -> Iterator[tuple[Operator, Operator]]:
        """The parts of both, sector by sector. There is always one pair."""
        for key in {**self.parts, **other.parts} or [(1, 0)]:
            yield self.parts.get(key, zero(*key)), other.parts.get(key, zero(*key))

    def inner(self, other: OperatorValue) -> Real:
        return sum((X.inner(Y) for X, Y in self.beside(other)), Complex(0)).real

    def is_state(self) -> bool:
        parts = [X for X in self.parts.values() if any(z != 0 for z in X.entries.values())]
        return len(parts) == 1 and is_density_operator(parts[0])

    def __eq__(self, other: object) -> bool:
        """It is itself, and it is the number 0 if every entry is."""
        if isinstance(other, int) and other == 0:
            return all(z == 0 for X in self.parts.values() for z in X.entries.values())
        return self is other

    __hash__ = object.__hash__


class NamedOperator(OperatorValue):
    """An operator of one sector, built on first use. A sector of squeezed light remembers its squeezing."""

    def __init__(
        self,
        name: str,
        modes: int,
        photons: int,
        build: Callable[[], Operator],
        squeezing: Squeezing | None = None,
    ) -> None:
        super().__init__(())
        self.name, self.modes, self.photons, self.build = name, modes, photons, build
        self.squeezing = squeezing

    @functools.cached_property
    def operator(self) -> Operator:
        if (
            self.photons > MAX_PHOTONS
            or math.comb(self.modes + self.photons - 1, self.photons) > MAX_PATTERNS
        ):
            raise NoMeaningError(
                f"no operator is built beyond {MAX_PATTERNS} patterns or {MAX_PHOTONS} photons"
            )
        return self.build()

    @functools.cached_property
    def parts(self) -> dict[tuple[int, int], Operator]:
        return {(self.modes, self.photons): self.operator}

    def __repr__(self) -> str:
        return self.name


@functools.cache
def operator_example(m: int, n: int, seed: int = 0) -> NamedOperator:
    """With random complex entries."""
    return NamedOperator(f"X{seed}/{m}/{n}", m, n, lambda: random_operator(m, n, seed))


@functools.cache
def primitive_example(m: int, k: int) -> NamedOperator:
    """A member of P_k, with a different complex coefficient for each operator of a basis."""
    terms = [Z * Complex(i + 1, i * i % 7) for i, Z in enumerate(primitive_basis(m, k))]
    return NamedOperator(f"Z/{m}/{k}", m, k, lambda: sum(terms, zero(m, k)))


def _matrix_units() -> list[NamedOperator]:
    """Every matrix unit of the sectors with up to three modes and two photons, in a seeded order."""
    units = [
        NamedOperator(
            f"|{''.join(map(str, u))}⟩⟨{''.join(map(str, v))}|", m, n, functools.partial(unit, u, v)
        )
        for m, n in itertools.product((1, 2, 3), (0, 1, 2))
        for u, v in itertools.product(sector(m, n), repeat=2)
    ]
    return random.Random(0).sample(units, len(units))


Sort("operator", _matrix_units)
