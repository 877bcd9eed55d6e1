"""Float arithmetic on many patterns at once, each value with a bound on its error.

A row that floats cannot settle gets an error that is not finite, and every operation passes that on.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from flint import arb, fmpq

from exactgbs.arithmetic.floats import LIBRARY_ERROR, ROUNDOFF, SLACK, UNDERFLOW, Floats, gamma
from exactgbs.arithmetic.rationals import as_float, rational
from exactgbs.outcomes.expressions.scalars import RATIONAL_COSINES, RELATIONS, Angle, Scalar, real

WHOLE_LIMIT = 2.0**52
FINEST_GRID = 2**48

_COSINE_OF_SIXTHS = np.array([float(RATIONAL_COSINES.get(k, math.nan)) for k in range(12)])


@dataclass(frozen=True)
class Interval:
    """Values within `error` of `middle`. Patterns run along the last axis, and the items of a list before it.

    A nonzero `grid` says that each true value is a multiple of 1/grid, or of π/grid for an angle. That
    decides the ties which an error bound cannot.
    """

    middle: Floats
    error: Floats | float = 0.0
    grid: int = 0
    is_angle: bool = False

    @property
    def is_exact(self) -> bool:
        return isinstance(self.error, float) and self.error == 0

    @property
    def is_whole(self) -> bool:
        return self.is_exact and self.grid == 1 and not self.is_angle

    @property
    def errors(self) -> Floats:
        return np.broadcast_to(self.error, self.middle.shape)

    def map(self, rearrange: Callable[[Any], Any]) -> Interval:
        return replace(
            self, middle=rearrange(self.middle), error=0.0 if self.is_exact else rearrange(self.errors)
        )

    def numerators(self) -> tuple[Floats, Any]:
        """The multiples of the grid's step, and where they are certain."""
        scale = self.grid / (math.pi if self.is_angle else 1)
        scaled = self.middle * scale
        return np.rint(scaled), (self.error * scale + 8 * ROUNDOFF * np.abs(scaled) < 0.25) & (self.grid > 0)


ONE = Interval(np.ones(1), grid=1)


def constant(x: Scalar) -> Interval:
    ball = real(x)
    middle = as_float(ball.mid().fmpq() if isinstance(ball, arb) else rational(ball))
    is_exact = isinstance(x, fmpq) and abs(middle) < WHOLE_LIMIT and rational(middle) == x
    multiple = x.half_turns if isinstance(x, Angle) else x
    grid = _grid(int(multiple.q)) if isinstance(multiple, fmpq) else 0
    if is_exact:
        return Interval(np.array([middle]), 0.0, grid)
    return _rounded(
        np.array([middle]), float(ball.rad()) if isinstance(ball, arb) else 0.0, grid, x is not ball
    )


def _grid(grid: int) -> int:
    return grid if grid <= FINEST_GRID else 0


def _common_grid(*parts: Interval) -> tuple[int, bool]:
    is_angle = parts[0].is_angle
    grid = _grid(math.lcm(*{part.grid if part.is_angle == is_angle else 0 for part in parts}))
    return grid, is_angle


def _rounded(middle: Floats, carried: Floats | float, grid: int = 0, is_angle: bool = False) -> Interval:
    """The result of one rounded operation, whose operands' errors come to `carried`."""
    error = np.abs(middle)
    error *= ROUNDOFF
    error += carried
    error *= SLACK
    error += UNDERFLOW
    return Interval(middle, error, grid, is_angle)


def _is_small(middle: Floats, limit: float = WHOLE_LIMIT) -> bool:
    return bool(-limit < middle.min(initial=0) and middle.max(initial=0) < limit)


def whole(middle: Floats, certain: Any = True) -> Interval:
    """Integers that are exact where they are certain."""
    if np.all(certain) and _is_small(middle):
        return Interval(middle, 0.0, 1)
    return Interval(middle, np.where(certain & (np.abs(middle) < WHOLE_LIMIT), 0.0, np.inf), 1)


def as_whole(x: Interval) -> Interval:
    """The rows that are certainly integers."""
    if x.is_whole:
        return x
    numerators, certain = x.numerators()
    quotient = numerators / max(x.grid, 1)
    certain &= (quotient == np.floor(quotient)) & (not x.is_angle)
    return whole(np.where(certain, quotient, 0.0), certain)


def stack(items: Sequence[Interval]) -> Interval:
    middle = np.stack(np.broadcast_arrays(*(item.middle for item in items)))
    if all(item.is_exact for item in items):
        return Interval(middle, 0.0, *_common_grid(*items))
    error = np.stack([np.broadcast_to(item.error, middle.shape[1:]) for item in items])
    return Interval(middle, error, *_common_grid(*items))


def negative(x: Interval) -> Interval:
    return replace(x, middle=-x.middle)


def add(a: Interval, b: Interval) -> Interval:
    middle = a.middle + b.middle
    if a.is_whole and b.is_whole and _is_small(middle):
        return Interval(middle, 0.0, 1)
    return _rounded(middle, a.error + b.error, *_common_grid(a, b))


def multiply(a: Interval, b: Interval) -> Interval:
    middle = a.middle * b.middle
    if a.is_whole and b.is_whole and _is_small(middle):
        return Interval(middle, 0.0, 1)
    carried: Floats | float = 0.0 if b.is_exact else np.abs(a.middle) * b.error
    if not a.is_exact:
        carried = carried + (np.abs(b.middle) + b.error) * a.error
    grid = 0 if a.is_angle and b.is_angle else _grid(a.grid * b.grid)
    return _rounded(middle, carried, grid, a.is_angle or b.is_angle)


def divide(a: Interval, b: Interval) -> Interval:
    middle, margin = a.middle / b.middle, np.maximum(np.abs(b.middle) - b.error, 0)
    result = _rounded(middle, (a.error + (np.abs(middle) + UNDERFLOW) * b.error + UNDERFLOW) / margin)
    if a.is_whole and b.is_whole and _is_small(a.middle, 2.0**40):
        # A quotient of such integers that rounds to a multiple of 2^−10 is that multiple.
        return _exact_where(result, (b.middle != 0) & (np.rint(middle * 1024) == middle * 1024))
    return result


def _exact_where(x: Interval, exact: Any) -> Interval:
    return replace(x, error=np.where(exact, 0.0, x.error))


def floor(x: Interval) -> Interval:
    reach = SLACK * (x.error + 2 * ROUNDOFF * np.abs(x.middle) * (x.errors != 0))
    below = np.floor(x.middle - reach)
    certain = below == np.floor(x.middle + reach)
    if x.grid and not x.is_angle:
        numerators, on_grid = x.numerators()
        below, certain = np.where(on_grid, np.floor(numerators / x.grid), below), certain | on_grid
    return whole(below, certain)


def compare(symbol: str, a: Interval, b: Interval) -> Interval:
    holds = RELATIONS[symbol]
    if a.is_exact and b.is_exact:
        return Interval(holds(a.middle, b.middle).astype(np.float64), 0.0, 1)
    difference = add(a, negative(b))
    numerators, on_grid = difference.numerators()
    certain = on_grid | (np.abs(difference.middle) > difference.error) | (a.error + b.error == 0)
    return whole(holds(np.where(on_grid, numerators, difference.middle), 0).astype(np.float64), certain)


def select(truth: Interval, a: Interval, b: Interval) -> Interval:
    """a where `truth` is 1, and b where it is 0. The branch not taken does no harm."""
    chosen = truth.middle != 0
    middle = np.where(chosen, a.middle, b.middle)
    if truth.is_exact and a.is_exact and b.is_exact:
        return Interval(middle, 0.0, *_common_grid(a, b))
    return Interval(middle, np.where(chosen, a.error, b.error) + truth.error, *_common_grid(a, b))


def total(x: Interval) -> Interval:
    middle, length = x.middle.sum(axis=0), len(x.middle)
    if x.is_whole and _is_small(x.middle, WHOLE_LIMIT / max(length, 1)):
        return Interval(middle, 0.0, 1)
    carried = x.errors.sum(axis=0) + gamma(length) * np.abs(x.middle).sum(axis=0)
    return _rounded(middle, carried, x.grid, x.is_angle)


def product(x: Interval) -> Interval:
    result = ONE
    while half := len(x.middle) // 2:
        if len(x.middle) % 2:
            result = multiply(result, part(x, -1))
        x = multiply(part(x, slice(half)), part(x, slice(half, 2 * half)))
    return multiply(result, part(x, 0)) if len(x.middle) else result


def part(x: Interval, items: int | slice | list[int]) -> Interval:
    return x.map(lambda values: values[items])


def largest(x: Interval) -> Interval:
    return replace(x, middle=x.middle.max(axis=0), error=0.0 if x.is_exact else x.errors.max(axis=0))


def sqrt(x: Interval) -> Interval:
    middle = np.sqrt(x.middle)
    result = _rounded(middle, np.where(x.middle >= x.error, x.error / np.maximum(middle, UNDERFLOW), np.inf))
    return _exact_where(result, (np.rint(middle) ** 2 == x.middle) & x.is_whole)


def exp(x: Interval) -> Interval:
    middle = np.exp(x.middle)
    return _rounded(middle, (middle + UNDERFLOW) * (np.expm1(x.error) + LIBRARY_ERROR))


def cos(x: Interval, quarter_turns: int = 0) -> Interval:
    """cos(x − quarter_turns · π/2): the sine for one quarter turn."""
    wave = np.sin if quarter_turns else np.cos
    if not (x.is_angle and x.grid):
        return _rounded(wave(x.middle), x.error + LIBRARY_ERROR)
    numerators, certain = x.numerators()
    reduced = np.where(certain, numerators - 2 * x.grid * np.floor(numerators / (2 * x.grid)), 0.0)
    sixths = 6 * reduced / x.grid
    known = _COSINE_OF_SIXTHS[(sixths.astype(np.int64) - 3 * quarter_turns) % 12]
    is_known = certain & (np.rint(sixths) * x.grid == 6 * reduced) & ~np.isnan(known)
    middle = wave(np.where(certain, reduced * (math.pi / x.grid), x.middle))
    result = _rounded(np.where(is_known, known, middle), np.where(certain, 0.0, x.error) + 2 * LIBRARY_ERROR)
    return _exact_where(result, is_known)


def power(base: Interval, exponent: Interval) -> Interval:
    if exponent.grid == 1 and not exponent.is_angle:
        return _whole_power(base, as_whole(exponent))
    if exponent.is_exact and exponent.middle.shape == (1,) and exponent.middle[0] == 0.5:
        return sqrt(base)
    margin = np.maximum(base.middle - base.error, 0)
    middle = np.log(base.middle)
    logarithm = _rounded(middle, (base.error + UNDERFLOW) / margin + LIBRARY_ERROR * np.abs(middle))
    vanishes = (base.middle == 0) & (base.errors == 0) & (exponent.middle > exponent.error)
    return select(
        whole(vanishes.astype(np.float64)), Interval(np.zeros(1)), exp(multiply(logarithm, exponent))
    )


def _whole_power(base: Interval, exponent: Interval) -> Interval:
    n = exponent.middle
    lowest, highest = n.min(initial=0), n.max(initial=0)
    if base.middle.shape[-1] == 1 and 2 * (highest - lowest + 1) < n.shape[-1]:
        # A constant base has few different powers.
        table, places = (
            _whole_power(base, whole(np.arange(lowest, highest + 1))),
            (n - lowest).astype(np.int64),
        )
        items = (np.arange(len(base.middle))[:, None],) if base.middle.ndim == 2 else ()
        return tainted(table.map(lambda values: values[(*items, places)]), exponent)
    if n.shape == (1,) and n[0] == 2:
        return tainted(multiply(base, base), exponent)
    result, square, left = (
        Interval(np.ones(np.broadcast_shapes(base.middle.shape, n.shape)), 0.0, 1),
        base,
        np.abs(n),
    )
    while left.any():
        half = np.floor(left / 2)
        result, left = select(whole(left - 2 * half), multiply(result, square), result), half
        square = multiply(square, square) if left.any() else square
    if lowest < 0:
        result = select(whole((n < 0).astype(np.float64)), divide(ONE, result), result)
    return tainted(tainted(result, exponent), base)


def tainted(x: Interval, source: Interval) -> Interval:
    """x, but unsettled wherever `source` is."""
    if source.is_exact or np.isfinite(source.error).all():
        return x
    return replace(x, error=x.errors + 0 * source.error)
