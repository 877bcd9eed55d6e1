"""Counting the misses of a randomised algorithm, and how many its failure probability explains."""

import math
from collections.abc import Callable, Iterable

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.grids import Grid

from .figures import largest, rounded_up

FALSE_ALARM = 1e-4


def misses(errors: Iterable[Real], eps: fmpq) -> int:
    """A ball that cannot be told from the bound counts as a miss."""
    return sum(not abs(error) <= eps for error in errors)


def allowed_misses(runs: int, delta: fmpq) -> int:
    """The count that runs which each miss with probability δ exceed with probability at most FALSE_ALARM."""
    beyond = fmpq(1)
    for count in range(runs):
        beyond -= math.comb(runs, count) * delta**count * (1 - delta) ** (runs - count)
        if beyond <= rational(FALSE_ALARM):
            return count
    raise ValueError(f"A test of {runs} runs could not fail.")


def largest_error(grid: Grid, share: Callable[..., Real]) -> Callable[[bool], str]:
    """For `measured=`. `share` gives error over allowance, from a seed and every axis but `runs`."""

    def line(deep: bool) -> str:
        shares = [
            abs(share(seed=seed, **{name: value for name, value in point.items() if name != "runs"}))
            for point in grid.points(deep)
            for seed in range(point["runs"])
        ]
        return f"the largest error of {len(shares)} runs is {rounded_up(largest(shares))} of what is allowed"

    return line
