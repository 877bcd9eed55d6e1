"""Families of squeezing profiles, one member for each number of modes, chosen to be hard on the bounds."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from flint import fmpq

from exactgbs.formulas.cutoff import physical_cutoff, tilted_mean
from exactgbs.optics.squeezing import Squeezing

MODERATE = fmpq(3, 4)  # tanh r for r = 0.973
STRONGEST = fmpq(241, 250)  # tanh r for r = 1.9996


@dataclass(frozen=True, eq=False)
class Profile:
    """`shares(m)` lists values of t with the number of modes that have each. Other modes are vacuum.

    `ceiling` is tanh r_max, the bound of eq:bounded-squeezing that the family is taken to be promised.
    """

    name: str
    shares: Callable[[int], list[tuple[fmpq, int]]]
    ceiling: fmpq = MODERATE

    def squeezing(self, m: int) -> Squeezing:
        values = [t for t, count in self.shares(m) for _ in range(count)]
        return Squeezing.of("tanh", *values, *[fmpq(0)] * (m - len(values)))

    def levels(self, m: int) -> list[tuple[fmpq, int]]:
        """Each x = t² with its number of modes. Unlike `squeezing`, its cost does not grow with m."""
        return [(t * t, count) for t, count in self.shares(m) if count]

    @property
    def x_star(self) -> fmpq:
        return self.ceiling**2

    @property
    def z1(self) -> fmpq:
        """z_1 and z_0 of eq:z-constants cut the interval from 1 to 1/x_star in thirds."""
        return (2 + 1 / self.x_star) / 3

    @property
    def z0(self) -> fmpq:
        return (1 + 2 / self.x_star) / 3

    @property
    def rho0(self) -> fmpq:
        """ρ₀ of eq:fixed-sector-density-constant."""
        return 1 / (1 - self.z1 * self.x_star)

    def cutoff(self, m: int, B: int | fmpq = 1) -> int:
        """L_m(B) of eq:physical-cutoff."""
        return int(physical_cutoff(tilted_mean(self.levels(m), self.z1), self.z1, B, m))

    def __str__(self) -> str:
        return self.name


def _in_turn(*values: fmpq) -> Callable[[int], list[tuple[fmpq, int]]]:
    """The modes take the values in turn."""
    return lambda m: [(t, len(range(j, m, len(values)))) for j, t in enumerate(values)]


EQUAL = Profile("equal", _in_turn(MODERATE))
TWO_LEVELS = Profile("two-level", _in_turn(MODERATE, fmpq(1, 4)))
RAMP = Profile("ramp", _in_turn(*(MODERATE * j / 6 for j in range(6, 0, -1))))
STRONG = Profile("r=2", _in_turn(STRONGEST, fmpq(1, 2)), STRONGEST)
SPIKE = Profile("spike", lambda m: [(MODERATE, 1), (fmpq(1, 4), m - 1)])
FEW = Profile("few", lambda m: [(MODERATE, math.isqrt(m))])
NEAR_VACUUM = Profile("faint", _in_turn(fmpq(1, 1000), fmpq(1, 2000)))
GEOMETRIC = Profile("decay", lambda m: [(MODERATE ** (j + 1), 1) for j in range(min(m, 16))])
ONE_MODE = Profile("single", lambda m: [(MODERATE, 1)])
ONE_STRONG_MODE = Profile("single r=2", lambda m: [(STRONGEST, 1)], STRONGEST)

# The mean photon number grows like m in the first group, and more slowly or not at all in the second.
DENSE = (EQUAL, TWO_LEVELS, RAMP, STRONG, SPIKE)
SPARSE = (FEW, NEAR_VACUUM, GEOMETRIC, ONE_MODE, ONE_STRONG_MODE)
PROFILES = DENSE + SPARSE
