"""Floats with error bounds: directed rounding, and the standard bound on accumulated rounding."""

import math
from collections.abc import Iterable

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.arithmetic.rationals import as_float, rational

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int64]

ROUNDOFF = 2.0**-53
# Trusted of NumPy's exp, expm1, log, cos and sin: 16 units in the last place (docs/rounding.md).
LIBRARY_ERROR = 32 * ROUNDOFF
# Bounds are themselves computed in floats, by sums and products of nonnegative numbers. This factor covers
# the rounding of up to 2^32 such steps.
SLACK = 1 + 2.0**-20
# Added to a bound, this covers underflow: 2^100 operations that each lose a whole subnormal number.
UNDERFLOW = 2.0**-900


def gamma(operations: int) -> float:
    """At least (1+u)^n − 1 and (1−u)^(−n) − 1: the relative error of n roundings in a row."""
    return SLACK * operations * ROUNDOFF / (1 - operations * ROUNDOFF)


def float_above(value: Real) -> float:
    """A float that is at least the rational, or all of the ball. It is infinite if no float is."""
    if isinstance(value, arb):
        if not value.is_finite() or value.abs_upper() > 2**1024:
            return -math.nextafter(math.inf, 0) if value < -(2**1024) else math.inf
        if 0 < value.abs_upper() < UNDERFLOW:  # its exact ends may have exponents of any size
            return UNDERFLOW
    upper = endpoints(value)[1]
    nearest = as_float(upper)
    is_above = nearest > 0 if math.isinf(nearest) else rational(nearest) >= upper
    return nearest if is_above else math.nextafter(nearest, math.inf)


def float_below(value: Real) -> float:
    return 0.0 - float_above(-value)


def rounded(balls: Iterable[acb]) -> tuple[Complexes, float]:
    """The balls' midpoints as floats, and a bound on the distance of each from all of its ball."""
    listed = list(balls)
    middles = np.array([complex(ball) for ball in listed], dtype=np.complex128)
    radius = max((float(ball.rad()) for ball in listed), default=0.0)
    return middles, SLACK * (radius + 2 * ROUNDOFF * float(np.abs(middles).max(initial=0))) + UNDERFLOW
