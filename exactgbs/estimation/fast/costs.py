"""A model of time and memory. Its constants are fixed, so that a plan does not depend on the machine."""

import contextlib
import math
import os
from dataclasses import dataclass
from pathlib import Path

from flint import fmpq

from exactgbs.arithmetic.rationals import decimal
from exactgbs.estimation.fast.floating.multisets import level_size
from exactgbs.estimation.fast.floating.tables import nodes_at_once
from exactgbs.estimation.fast.floating.wick import HIGHEST_ORDER
from exactgbs.optics.device import Detectors

# The most that the planner will choose by itself: seconds of one core, and bytes.
TIME_LIMIT = 24 * 3600.0
MEMORY_LIMIT = 16 * 10**9
# Patterns times modes, for what a full sum holds at once.
FULL_SUM_ENTRIES = 10**7
PROCESS_BYTES = 10**8


@dataclass(frozen=True)
class Workload:
    modes: int
    functions: int = 1
    lossy: bool = False

    @staticmethod
    def of(modes: int, functions: int, detectors: Detectors) -> "Workload":
        return Workload(modes, functions, any(eta != 1 for eta in detectors.efficiency or ()))

    def full_sums(self, last: int) -> list[float]:
        """Entry F − 1 is the seconds to sum the first F sectors. The list ends where they no longer fit."""
        m, seconds, total = self.modes, [0.0], 0.0
        for pairs in range(1, last + 1):
            if (entries := self._entries(pairs)) > FULL_SUM_ENTRIES:
                break
            total += 2e-4 + level_size(m, 2 * pairs) * (1e-7 * m + 1e-7 * self.functions)
            seconds.append(total + (entries * (4e-8 * m + 1e-7 * self.functions / m) if self.lossy else 0))
        return seconds

    def _entries(self, pairs: int) -> int:
        m, n = self.modes, 2 * pairs
        return level_size(m + 1, n) * m + n * n if self.lossy else level_size(m, n) * m

    def summed_patterns(self, summed: int) -> int:
        if self.lossy:
            return level_size(self.modes + 1, 2 * summed - 2)
        return sum(level_size(self.modes, 2 * pairs) for pairs in range(summed))

    def full_sum_bytes(self, summed: int) -> int:
        return PROCESS_BYTES + 120 * self._entries(summed - 1)

    def setup_seconds(self, order: int, nodes: int, sectors: int) -> float:
        """The tables on the circle, and each sector's own."""
        if order > HIGHEST_ORDER:
            return math.inf
        m, groups = self.modes, math.ceil(nodes / nodes_at_once(self.modes, order))
        seconds = nodes * (2e-5 * m + (2e-10 * m**3 + 4e-8 * m**2) * (3 if order > 1 else order))
        for l in range(1, order + 1):
            size, shapes = level_size(m, l), min(l * l // 3 + 1, level_size(m, l))
            seconds += self._hafnian_terms(l) * (2.5e-9 * nodes * size + 1e-5 * groups * shapes)
            seconds += 1e-9 * sectors * size * (nodes + 10)
        return seconds + 5e-4 * sectors

    def _hafnian_terms(self, l: int) -> float:
        occupied = min(l, self.modes)
        return float(min(l * 2.7**l, occupied * (1 + l / occupied) ** (2 * occupied)) / 2)

    def sample_seconds(self, order: int, photons: float) -> float:
        m = self.modes
        width = level_size(m + 1, order - 1) if 0 < order <= HIGHEST_ORDER else 0
        return 2e-8 * (m + photons) + width * (5e-11 * m + 4e-9) + 5e-8 * self.functions

    def ball_seconds(self, order: int, pairs: int, samples: float) -> float:
        """One sector's moments in balls, and its samples' weights."""
        size, terms = level_size(self.modes + 1, order), self._hafnian_terms(max(1, order))
        subpatterns = min(size, sum(math.comb(2 * pairs, l) for l in range(order + 1)))
        return size * 2e-6 * (terms + 2) * (pairs + 10) + samples * subpatterns * 1e-6 * (self.modes + 5)

    def table_bytes(self, order: int, nodes: int, processes: int = 1) -> int:
        m, size = self.modes, level_size(self.modes + 1, order)
        matrices = (48 * nodes_at_once(m, order) + 96) * m * m
        sector = 32 * size + 8 * (m + 200) * level_size(m + 1, max(0, order - 1))
        shared = size * (16 * nodes + 16 * order + 40) + 64 * m * m
        return PROCESS_BYTES + shared + processes * (PROCESS_BYTES + max(matrices, sector))


def machine_memory() -> int:
    """The bytes that this machine or container has, or the planner's limit where neither says."""
    found = []
    with contextlib.suppress(AttributeError, ValueError, OSError):
        found.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    with contextlib.suppress(ValueError, OSError):
        found.append(int(Path("/sys/fs/cgroup/memory.max").read_text(encoding="ascii")))
    return min(found, default=MEMORY_LIMIT)


def bytes_text(size: int) -> str:
    if size < 10**9:
        return f"{math.ceil(size / 10**7) * 10} MB"
    return f"{decimal(fmpq(size, 10**9), 3, 'up')} GB"


def seconds_text(seconds: float) -> str:
    for unit, length in (("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"about {float(f'{seconds / length:.2g}'):g} {unit}"
    return "a second or two" if seconds < 2 else f"about {seconds:.0f} seconds"
