"""Means of polynomials, all of a family at once: by Wick's theorem for counts, and determinants for clicks.

A polynomial is first written in basic moments. For counts these are the factorial moments, which are
hafnians. For clicks they are the probabilities that a set of modes is empty. A term may have both.
"""

import functools
import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from exactgbs.arithmetic.discs import Discs
from exactgbs.arithmetic.floats import SLACK, UNDERFLOW, Integers, gamma
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.arithmetic.rationals import as_float, as_fraction
from exactgbs.errors import LimitError
from exactgbs.optics.blocks import Block, mark_first_mode
from exactgbs.optics.device import Device
from exactgbs.optics.hafnians import Hafnians
from exactgbs.outcomes.outcome import CLICK, CountPolynomial, Monomial

HIGHEST_DEGREE = 10
MOST_DETERMINANTS = 2**20
BATCH = 2**16


def degree(polynomial: CountPolynomial) -> int:
    return max((sum(power or 1 for _, power in monomial) for monomial in polynomial), default=0)


def has_clicks(polynomial: Iterable[Monomial]) -> bool:
    return any(power == CLICK for monomial in polynomial for _, power in monomial)


def is_of_clicks(polynomial: CountPolynomial) -> bool:
    """It has clicks and no counts, so it is bounded."""
    return {power for monomial in polynomial for _, power in monomial} == {CLICK}


def is_tractable(polynomial: CountPolynomial) -> bool:
    determinants = sum(2 ** len(term) for term in polynomial if has_clicks([term]))
    return degree(polynomial) <= HIGHEST_DEGREE and determinants <= MOST_DETERMINANTS


def polynomial_means(device: Device, polynomials: Sequence[CountPolynomial]) -> list[tuple[Fraction, float]]:
    """Each mean at the detectors, with a bound on its error. A constant term stays exact."""
    if device.is_pure and device.squeezing.is_vacuum:
        return [(as_fraction(polynomial.get((), fmpq(0))), 0.0) for polynomial in polynomials]
    expansions = list(map(_in_basic_moments, polynomials))
    moments = _basic_moments(device, dict.fromkeys(basic for terms in expansions for basic in terms if basic))
    return [_combined(terms, moments) for terms in expansions]


def _combined(terms: CountPolynomial, moments: dict[Monomial, tuple[float, float]]) -> tuple[Fraction, float]:
    constant, products, error = as_fraction(terms.pop((), fmpq(0))), [], 0.0
    for basic, exact in terms.items():
        coefficient, (value, radius) = as_float(exact), moments[basic]
        products.append(coefficient * value)
        error += abs(coefficient) * (radius + gamma(4) * abs(value)) + UNDERFLOW * (1 + abs(value) + radius)
    if not math.isfinite(error + 2 * sum(map(abs, products))):
        raise LimitError("This mean is beyond the range of a float. Scale f down, or squeeze less.")
    total = Fraction(math.fsum(products))
    return total + constant if constant else total, SLACK * error


def _in_basic_moments(polynomial: CountPolynomial) -> CountPolynomial:
    """In the result, the power r stands for a falling factorial, and CLICK for 1 − click."""
    terms: CountPolynomial = defaultdict(fmpq)
    for monomial, coefficient in polynomial.items():
        for choice in itertools.product(*itertools.starmap(_basic_factors, monomial)):
            basic: Monomial = ()
            multiple = 1
            for factor, weight in choice:
                basic, multiple = basic + factor, multiple * weight
            terms[basic] += coefficient * multiple
    return terms


@functools.lru_cache(maxsize=2**14)
def _basic_factors(mode: int, power: int) -> list[tuple[Monomial, int]]:
    if power == CLICK:
        return [((), 1), (((mode, CLICK),), -1)]
    return [(((mode, r),), int(fmpz.stirling_s2(power, r))) for r in range(1, power + 1)]


def _basic_moments(device: Device, wanted: dict[Monomial, None]) -> dict[Monomial, tuple[float, float]]:
    """Each with its error. Those with the same powers are computed together."""
    if not wanted:
        return {}
    groups: dict[Pattern, list[tuple[Monomial, list[int]]]] = defaultdict(list)
    for basic in wanted:
        powers, modes = zip(*sorted((power, mode) for mode, power in basic), strict=True)
        groups[powers].append((basic, list(modes)))
    support = sorted({mode for basic in wanted for mode, _ in basic})
    block = Block.of(device, support)
    moments: dict[Monomial, tuple[float, float]] = {}
    for powers, group in groups.items():
        step = BATCH >> (sum(powers) + powers.count(CLICK))
        for start in range(0, len(group), step):
            basics, modes = zip(*group[start : start + step], strict=True)
            excess = _stacked(block, np.searchsorted(support, modes))
            with np.errstate(all="ignore"):
                found = _basic_moment(excess, powers)
            values = zip(found.middle.real.tolist(), found.radius.tolist(), strict=True)
            moments.update(zip(basics, values, strict=True))
    return moments


def _stacked(block: Block, modes: Integers) -> Discs:
    """For each row of modes, their excess covariance."""
    rows: Integers = np.stack([2 * modes, 2 * modes + 1], axis=2).reshape(len(modes), -1)
    return Discs.around(block.excess[rows[:, :, None], rows[:, None, :]], block.error)


def _basic_moment(excess: Discs, powers: Pattern) -> Discs:
    """The clicks come first. Given that their modes are empty, the others are again in a Gaussian state."""
    weights, clicks = Discs.around(np.ones(len(excess))), powers.count(CLICK)
    for _ in range(clicks):
        weights, excess = mark_first_mode(weights, excess)
    return weights * _factorial_moment(excess, powers[clicks:]) if powers[clicks:] else weights


def _factorial_moment(excess: Discs, powers: Pattern) -> Discs:
    """⟨a†^r a^r⟩: the hafnian of the contractions, with each a_j and each a_j† taken r_j times."""
    xx, xp, px, pp = (excess[:, down::2, right::2] for down in (0, 1) for right in (0, 1))
    half, half_i = Discs.around(np.array(0.5)), Discs.around(np.array(0.5j))
    number, pair = (xx + pp) * half + (px - xp) * half_i, (xx - pp) * half + (px + xp) * half_i
    size = range(len(powers))
    # Hafnians reads only the upper triangle.
    matrix: Any = [[pair[:, a, b] for b in size] + [number[:, a, b] for b in size] for a in size]
    matrix += [[None] * len(powers) + [pair[:, a, b].map(np.conj) for b in size] for a in size]
    one: Any = Discs.around(np.ones(len(excess)))
    found: Any = Hafnians(matrix, one)[powers + powers]
    return Discs(found.middle, found.radius)
