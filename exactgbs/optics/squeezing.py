"""The input state: one squeezing amplitude a mode, held exactly and enclosed at any precision."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.errors import InputError

Unit = Literal["tanh", "r"]


@dataclass(frozen=True)
class Mode:
    """t = e^(i·phase) · value for the unit "tanh", and e^(i·phase) · tanh(value) for "r"."""

    unit: Unit
    value: Complex
    phase: fmpq = field(default_factory=fmpq)

    @property
    def is_vacuum(self) -> bool:
        return self.value == 0

    @property
    def is_rational(self) -> bool:
        """Whether t lies in Q(i)."""
        return self.is_vacuum or (self.unit == "tanh" and self.phase == 0)

    @property
    def level(self) -> tuple[Unit, fmpq]:
        """Modes of one level have the same |t|."""
        return self.unit, self.value.abs2()

    @property
    def rational_intensity(self) -> fmpq | None:
        """x = |t|² where it is rational."""
        return self.value.abs2() if self.is_vacuum or self.unit == "tanh" else None

    def amplitude(self, domain: Domain) -> Complex:
        if self.is_rational:
            return domain.complex(self.value)
        size = self.value if self.unit == "tanh" else Complex(arb(self.value.re).tanh())
        sine, cosine = arb(self.phase).sin_cos()
        return domain.complex(size * Complex(cosine, sine))

    def intensity(self, domain: Domain) -> Real:
        known = self.rational_intensity
        return self.amplitude(domain).abs2() if known is None else domain.real(known)


@dataclass(frozen=True)
class Squeezing:
    """The product of single-mode squeezed vacua of eq:input."""

    inputs: tuple[Mode, ...]

    def __post_init__(self) -> None:
        if not self.inputs:
            raise InputError("The device has no modes. Give at least one.")
        for j, mode in enumerate(self.inputs):
            if mode.unit == "tanh" and mode.value.abs2() >= 1:
                raise InputError(
                    f"Mode {j} has t = {mode.value}, but |t| = tanh r must be below 1. "
                    "If these are values of r, give them with --squeezing."
                )

    @staticmethod
    def of(unit: Unit, *values: Complex | Real) -> Squeezing:
        return Squeezing(tuple(Mode(unit, z if isinstance(z, Complex) else Complex(z)) for z in values))

    @property
    def modes(self) -> int:
        return len(self.inputs)

    @property
    def is_vacuum(self) -> bool:
        return all(mode.is_vacuum for mode in self.inputs)

    @property
    def is_rational(self) -> bool:
        return all(mode.is_rational for mode in self.inputs)

    def amplitudes(self, domain: Domain) -> list[Complex]:
        """t_j. The exact domain needs `is_rational`."""
        return [mode.amplitude(domain) for mode in self.inputs]

    def intensities(self, domain: Domain) -> list[Real]:
        """x_j = |t_j|²."""
        return [mode.intensity(domain) for mode in self.inputs]

    def levels(self) -> list[tuple[Mode, int]]:
        """One squeezed mode for each distinct |t|, with the number of modes that share it."""
        squeezed = [mode for mode in self.inputs if not mode.is_vacuum]
        examples = {mode.level: mode for mode in squeezed}
        return [(examples[level], count) for level, count in Counter(m.level for m in squeezed).items()]

    def integer_levels(self) -> list[tuple[int, int]] | None:
        """The x of each level in integers, up to a common factor; None if their ratios are irrational."""
        levels = self.levels()
        if len(levels) == 1:
            return [(1, levels[0][1])]
        known = [(x, count) for mode, count in levels if (x := mode.rational_intensity) is not None]
        if len(known) < len(levels):
            return None
        scale = math.lcm(*(int(x.q) for x, _ in known))
        return [(int(x * scale), count) for x, count in known]

    def __repr__(self) -> str:
        shown = ", ".join(str(mode.value) for mode in self.inputs[:6])
        more = f", … {self.modes} modes" if self.modes > 6 else ""
        return f"{self.inputs[0].unit}=({shown}{more})"
