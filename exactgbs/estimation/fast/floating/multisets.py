"""Every r of at most K photons, numbered so that each is an earlier one plus a photon."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from exactgbs.arithmetic.floats import Integers
from exactgbs.arithmetic.patterns import Pattern


@dataclass(frozen=True)
class Level:
    """Row i is row `parent[i]` of the level below, plus a photon in `mode[i]`, its highest occupied mode.

    `held[i]` photons were in that mode already.
    """

    parent: Integers
    mode: Integers
    held: Integers

    def __len__(self) -> int:
        return len(self.parent)


def level_size(modes: int, photons: int) -> int:
    return math.comb(modes + photons - 1, photons)


def build_levels(modes: int, order: int) -> list[Level]:
    """Levels 0 … K, each sorted by its highest mode."""
    none = np.array([-1], dtype=np.int64)
    levels = [Level(none, none, none)]
    for _ in range(order):
        below = levels[-1]
        counts = np.searchsorted(below.mode, np.arange(modes), side="right")
        parent = np.concatenate([np.arange(count, dtype=np.int64) for count in counts])
        mode = np.repeat(np.arange(modes, dtype=np.int64), counts)
        levels.append(Level(parent, mode, np.where(below.mode[parent] == mode, below.held[parent] + 1, 0)))
    return levels


def by_shape(levels: list[Level], photons: int) -> dict[Pattern, tuple[Integers, Integers]]:
    """For each list of nonzero counts, largest first: the rows that have it, and the modes of the counts."""
    ancestors = np.arange(len(levels[photons]), dtype=np.int64)
    columns: list[Integers] = []
    codes = np.zeros_like(ancestors)  # bit a is set where photon a opens a new mode
    for place in reversed(range(photons)):
        level = levels[place + 1]
        columns.insert(0, level.mode[ancestors])
        codes += (level.held[ancestors] == 0).astype(np.int64) << place
        ancestors = level.parent[ancestors]
    groups = defaultdict(list)
    for code in np.unique(codes).tolist():
        starts = [place for place in range(photons) if code >> place & 1]
        runs = sorted(zip(np.diff([*starts, photons]).tolist(), starts, strict=True), reverse=True)
        rows = np.flatnonzero(codes == code)
        modes = np.stack([columns[start][rows] for _, start in runs], axis=1)
        groups[tuple(count for count, _ in runs)].append((rows, modes))
    return {
        shape: (np.concatenate([rows for rows, _ in parts]), np.concatenate([modes for _, modes in parts]))
        for shape, parts in groups.items()
    }
