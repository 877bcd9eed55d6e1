"""Measured constants as lines of text, to be shown beside a verdict."""

import functools
from collections.abc import Callable, Iterable

from flint import arb

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.arithmetic.rationals import decimal
from exactgbs.checking.grids import Grid


def largest(values: Iterable[Real]) -> arb:
    """A ball that holds the maximum. Python's max may pick the wrong one of two balls that overlap."""
    return functools.reduce(arb.max, [ball(value) for value in values])


def rounded_up(value: Real) -> str:
    return decimal(endpoints(value)[1], 3, "up")


def trend(title: str, grid: Grid, needed: Callable[..., Real], along: str = "m") -> Callable[[bool], str]:
    """For `measured=`: at each value of one axis, the largest of `needed` over the other axes, rounded up."""

    def line(deep: bool) -> str:
        groups: dict[int, list[Real]] = {}
        for point in grid.points(deep):
            groups.setdefault(point[along], []).append(needed(**point))
        figures = ", ".join(f"{rounded_up(largest(groups[key]))} at {key}" for key in sorted(groups))
        return f"{title}, by {along}: {figures}"

    return line
