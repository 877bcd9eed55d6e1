"""Drawing (N, S) from fair bits, within a given total variation of the ideal law (sec:finite-precision)."""

import bisect
import itertools
import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.formulas.pairs import pair_probability, pair_ratio
from exactgbs.optics.squeezing import Mode, Squeezing

# Gives that many fair bits as an integer.
Bits: TypeAlias = Callable[[int], int]


class DyadicLaw:
    """One mode's pair number, to within `distance`: the first q whose threshold exceeds `width` fair bits.

    Half of the distance goes to cutting eq:NB-recurrence short, and half to rounding the thresholds.
    """

    def __init__(self, mode: Mode, distance: fmpq) -> None:
        with ctx.workprec(int((1 / distance).ceil()).bit_length() + 96):
            totals = list(itertools.takewhile(lambda total: not 1 - total <= distance / 2, _totals(mode)))
        self.width = int((4 * (len(totals) + 1) / distance).ceil()).bit_length()
        scale = 2**self.width
        floors = (int((endpoints(total)[0] * scale).floor()) for total in totals)
        self.thresholds = [*itertools.accumulate(floors, max), scale]


def _totals(mode: Mode) -> Iterator[arb]:
    """P[N_j ≤ q] for q = 0, 1, …"""
    x = mode.intensity(BALLS)
    mass = total = pair_probability(x, 0)
    for q in itertools.count():
        yield total
        mass *= pair_ratio(x, q)
        total += mass


class BitSampler:
    """N as a sum over the modes, then the rank of a uniform pattern. Each uses half of `distance`."""

    def __init__(self, squeezing: Squeezing, distance: fmpq) -> None:
        share = distance / (2 * squeezing.modes)
        self.laws = [law for mode, count in squeezing.levels() for law in [DyadicLaw(mode, share)] * count]
        # Each attempt succeeds with probability above 1/2.
        self.attempts = int((2 / distance).ceil()).bit_length()

    def pairs(self, bits: Bits) -> int:
        return sum([bisect.bisect_right(law.thresholds, bits(law.width)) for law in self.laws])

    def rank(self, count: int, bits: Bits) -> int:
        """Uniform below `count` by rejection, or 0 if every attempt fails."""
        width = (count - 1).bit_length()
        for _ in range(self.attempts):
            if (rank := bits(width)) < count:
                return rank
        return 0


def pattern_of_rank(modes: int, photons: int, rank: int) -> Pattern:
    """Stars and bars: the m − 1 bars stand at the places c_1 < c_2 < … with Σ C(c_i, i) = rank."""
    counts, place = [], photons + modes - 1
    for bar in range(modes - 1, 0, -1):
        end, place = place, place - 1
        while (below := math.comb(place, bar)) > rank:
            place -= 1
        rank -= below
        counts.append(end - place - 1)
    return (*counts, place)
