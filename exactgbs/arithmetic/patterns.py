"""Multi-indices: patterns of photon counts."""

import itertools
import math
from collections.abc import Iterator
from typing import TypeAlias

Pattern: TypeAlias = tuple[int, ...]


def patterns(modes: int, photons: int) -> Iterator[Pattern]:
    """Φ_{m,n}: every way to put the photons in the modes, starting with all of them in mode 0."""
    if photons < 0:
        return
    counts = [photons] + [0] * (modes - 1)
    while True:
        yield tuple(counts)
        last, counts[-1] = counts[-1], 0
        if last == photons:
            return
        j = next(j for j in reversed(range(modes - 1)) if counts[j])
        counts[j] -= 1
        counts[j + 1] = last + 1


def subpatterns(pattern: Pattern, most: int) -> Iterator[Pattern]:
    """Every r ≤ pattern with at most `most` photons, smallest first."""
    level: list[Pattern] = [(0,) * len(pattern)]
    occupied = [j for j, count in enumerate(pattern) if count]
    for _ in range(most):
        yield from level
        larger = (shifted(r, j, 1) for r, j in itertools.product(level, occupied) if r[j] < pattern[j])
        level = list(dict.fromkeys(larger))
    yield from level


def shifted(pattern: Pattern, mode: int, change: int) -> Pattern:
    return (*pattern[:mode], pattern[mode] + change, *pattern[mode + 1 :])


def multi_factorial(pattern: Pattern) -> int:
    """s! = Π s_j!."""
    return math.prod(map(math.factorial, pattern))


def multi_binomial(pattern: Pattern, chosen: Pattern) -> int:
    """C(s, r) = Π C(s_j, r_j)."""
    return math.prod(map(math.comb, pattern, chosen))
