"""The law of the pair number (sec:photon-sectors)."""

import itertools
import math
from collections.abc import Iterator, Sequence

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.domains import BALLS, Domain
from exactgbs.errors import InputError
from exactgbs.optics.squeezing import Squeezing

Levels = Sequence[tuple[Real, int]]  # each distinct x = |t|² with the number of modes that have it


def intensity_levels(squeezing: Squeezing, domain: Domain) -> Levels:
    return [(mode.intensity(domain), count) for mode, count in squeezing.levels()]


def in_balls(levels: Levels) -> list[tuple[arb, int]]:
    return [(ball(x), count) for x, count in levels]


def normalizations(levels: Levels) -> Iterator[Real]:
    """Z_0, Z_1, …: the coefficients of Π (1 − x_j z)^(−1/2) (eq:Kt-ZN).

    By the logarithmic derivative, 2N Z_N = Σ_j Σ_{i≥1} x_j^i Z_{N−i}. Nothing cancels, so balls stay tight.
    """
    current: Real = fmpq(1)
    inner: list[Real] = [fmpq(0)] * len(levels)
    for pairs in itertools.count(1):
        yield current
        inner = [x * (value + current) for (x, _), value in zip(levels, inner, strict=True)]
        terms = (
            value if count == 1 else value * count for (_, count), value in zip(levels, inner, strict=True)
        )
        current = sum(terms, fmpq(0)) / (2 * pairs)


def sector_normalizations(squeezing: Squeezing, last: int, domain: Domain) -> list[Real]:
    """Z_0 … Z_last."""
    return list(itertools.islice(normalizations(intensity_levels(squeezing, domain)), last + 1))


def pair_law(squeezing: Squeezing) -> Iterator[arb]:
    """q_0, q_1, … in balls (eq:pair-law)."""
    levels = in_balls(intensity_levels(squeezing, BALLS))
    vacuum = math.prod(((1 - x).sqrt() ** count for x, count in levels), start=arb(1))
    return (ball(vacuum * value) for value in normalizations(levels))


def require_occupied(squeezing: Squeezing, pairs: int) -> None:
    if pairs < 0:
        raise InputError(f"--pairs must be 0 or more, not {pairs}.")
    if pairs > 0 and squeezing.is_vacuum:
        raise InputError(
            f"The sector of {2 * pairs} photons is empty: all {squeezing.modes} modes are vacuum. "
            "Squeeze a mode, or ask for the sector of no photons."
        )


def highest_order(pairs: int, order: int | None) -> int:
    """min(K, 2N), with no K meaning every order."""
    if order is not None and order < 0:
        raise InputError(f"--order must be 0 or more, not {order}.")
    return 2 * pairs if order is None else min(order, 2 * pairs)
