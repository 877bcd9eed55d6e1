"""Comparing what the library computes in floats with what it should be."""

from collections.abc import Iterable
from typing import TypeAlias, cast

import numpy as np
from flint import acb, arb, fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.checking.relations import Relation, at_most

Numbers: TypeAlias = Real | Complex | acb | complex | Iterable["Numbers"]


def _balls(numbers: Numbers) -> list[acb]:
    if isinstance(numbers, Complex):
        return [acb(numbers.re, numbers.im)]
    if isinstance(numbers, np.ndarray):
        numbers = numbers.tolist()
    if isinstance(numbers, Iterable):
        return [ball for part in numbers for ball in _balls(part)]
    return [acb(cast(acb, numbers))]


def agree(found: Numbers, wanted: Numbers, digits: int = 9) -> Relation:
    """Entry by entry, within 10^−digits. Either side may be nested, and hold floats."""
    gaps = [abs(a - b) for a, b in zip(_balls(found), _balls(wanted), strict=True)]
    if not gaps:
        raise ValueError("There is nothing to compare.")
    return at_most(gaps, [fmpq(1, 10**digits)] * len(gaps))


def just_above(bound: float, value: Real, digits: int = 4) -> Relation:
    """A bound that is no less than the value, and more by at most 10^−digits of it."""
    return at_most([value, arb(bound)], [arb(bound), value * (1 + fmpq(1, 10**digits))])
