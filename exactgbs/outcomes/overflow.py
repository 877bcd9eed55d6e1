"""Noticing when NumPy's integers wrap around inside a user's function, which they do without a word.

The function is run once more on a stand-in for s. That is slow, so extreme patterns show first whether
the function comes near an overflow at all.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable

import numpy as np

from exactgbs.arithmetic.floats import Integers
from exactgbs.outcomes.watched import REMEDY, Watch, WrappedIntegerError

EXTREME_PATTERNS = 12
# Where no extreme pattern overflows, the first patterns are still watched, and then one in so many:
# fewer for a function of many steps, so that watching stays a small share of the time.
FIRST_WATCHED, STRIDE, STRIDE_A_STEP = 32, 128, 8


class OverflowWatch:
    """For one function. It never supplies a value: it only refuses."""

    def __init__(self) -> None:
        self._seen, self._has_overflowed = 0, False
        self._stride = STRIDE
        self._risks: dict[tuple[int, int], bool] = {}

    def inspect(self, function: Callable[[Integers], object], patterns: Integers) -> None:
        numbers = self._seen + np.arange(len(patterns))
        watched = (numbers < FIRST_WATCHED) | (numbers % self._stride == 0) | self._has_overflowed
        largest = patterns.max(axis=1, initial=0)
        for count in set(largest.tolist()):
            if self._is_at_risk(function, patterns.shape[1], 1 << max(count - 1, 0).bit_length()):
                watched |= largest == count
        for row in patterns[watched]:
            watch = _watched_run(function, row)
            self._stride = max(self._stride, STRIDE_A_STEP * watch.steps)
            if watch.error:
                self._has_overflowed = True  # the caller goes through the rows again, to name the pattern
                raise watch.error
        self._seen += len(patterns)

    def _is_at_risk(self, function: Callable[[Integers], object], modes: int, count: int) -> bool:
        """Whether f overflows on a pattern whose every mode holds `count` photons or none."""
        if (modes, count) not in self._risks:
            lit = np.random.RandomState(0).randint(2, size=(EXTREME_PATTERNS, modes), dtype=np.int64)
            lit[0], lit[1] = 1, 0
            self._risks[modes, count] = any(
                Watch(is_extreme=True).run(function, row).error for row in count * lit
            )
        return self._risks[modes, count]


def _watched_run(function: Callable[[Integers], object], pattern: Integers) -> Watch:
    first = Watch().run(function, pattern)
    if first.error is None and first.has_failed:
        return Watch(follows_arrays=False).run(function, pattern)
    return first


class _ScalarOverflows:
    """NumPy does report sums and products of its scalars, in the form of a log."""

    def write(self, message: str) -> None:
        if found := re.search("in scalar (add|subtract|multiply)", message):
            raise WrappedIntegerError(f"A NumPy scalar such as int64 overflows in {found[1]}. {REMEDY}")


def scalar_overflows_refused() -> contextlib.AbstractContextManager[object]:
    return np.errstate(over="log", call=_ScalarOverflows())
