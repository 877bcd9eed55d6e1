"""Catoni's estimate of a mean from independent draws, given a bound V on their mean square.

With α = `scale`, the mean of ψ(αX)/α misses by more than αV/2 + log(2/δ)/(αS) with probability at most δ.
"""

import math

import numpy as np
from flint import arb, ctx, fmpq

from exactgbs.arithmetic.floats import Floats, float_above


def influence(x: Floats) -> Floats:
    """ψ(x) = x − x³/6 on [−1, 1] and constant beyond: 1-Lipschitz, with exp(±ψ) ≤ 1 ± x + x²/2."""
    clipped = np.clip(x, -1, 1)
    return clipped - clipped * clipped * clipped / 6


def best_scale(mean_square: float, samples: int, failure: fmpq) -> float:
    return math.sqrt(2 * _exponent(failure) / (samples * mean_square))


def half_width(mean_square: float, samples: int, failure: fmpq) -> float:
    """At the best scale this is √(2V log(2/δ) / S)."""
    with ctx.workprec(64):
        scale = arb(best_scale(mean_square, samples, failure))
        return float_above(scale * mean_square / 2 + arb(2 / failure).log() / (scale * samples))


def samples_needed(mean_square: float, width: float, failure: fmpq) -> int:
    return math.ceil(2 * _exponent(failure) * mean_square / width**2 * (1 + 1e-9))


def _exponent(failure: fmpq) -> float:
    return math.log(int(2 * failure.q)) - math.log(int(failure.p))
