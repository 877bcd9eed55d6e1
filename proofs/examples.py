"""The small exact examples that grids refer to by name, and the reference's results on them."""

from __future__ import annotations

import functools
import random
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.optics.squeezing import Squeezing
from exactgbs.quantities.objects import Occupations
from exactgbs.reference.contributions import contribution, rotated_diagonal
from exactgbs.reference.examples import (
    AMPLITUDES,
    SEED,
    amplitudes,
    density,
    random_function,
    rational_unitary,
)
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.hahn import SectorFunction
from exactgbs.reference.modules import component, order_weight
from exactgbs.reference.operators import Operator, conjugated, sector
from exactgbs.reference.states import output_probabilities

if TYPE_CHECKING:  # they load NumPy, which most grids do without
    from exactgbs.optics.device import Device
    from exactgbs.optics.literal import LiteralWeights

PROFILES = tuple(AMPLITUDES)


def sizes(quick: dict[int, int], deep: dict[int, int], first: int = 0) -> dict[str, Any]:
    """The axes m and n: for each mode count, the most photons."""
    return {"m": Deeper(list(quick), list(deep)), "n": lambda m: upto(first, quick.get(m, 0), deep=deep[m])}


SIZES = {2: 5, 3: 4, 4: 2}, {2: 9, 3: 6, 4: 4, 5: 3, 6: 2}
SECTORS = Grid(**sizes(*SIZES))
OCCUPIED_SECTORS = Grid(**sizes(*SIZES, first=1))
ORDERS = SECTORS.extended(k=lambda n: range(n + 1))
FOCK_SECTORS = Grid(**sizes({2: 4, 3: 3}, {2: 7, 3: 4, 4: 3}))


def patterns_of(m: int, n: int) -> list[Occupations]:
    """The sector's patterns in a seeded order, so that its first few are unlike each other."""
    found = [Occupations(s) for s in sector(m, n)]
    return random.Random(SEED).sample(found, len(found))


def states(*kinds: str) -> Callable[[int], tuple[str, ...]]:
    """The axis of these kinds of state and, for an even n, of squeezed states."""
    return lambda n: kinds if n % 2 else (*kinds, "phases", "repeated", "vacuum-mode")


STATES = SECTORS.extended(state=states("mixed", "pure", "fock", "bunched"))

PAIRS: dict[str, Any] = {
    "m": upto(2, 4, deep=5),
    "N": lambda m: upto(0, {2: 3, 3: 2, 4: 1}.get(m, 0), deep={2: 5, 3: 3, 4: 2, 5: 1}[m]),
}
PAIR_SECTORS = Grid(**PAIRS)
SQUEEZED = Grid(**PAIRS, profile=PROFILES)
SQUEEZED_ORDERS = SQUEEZED.extended(k=lambda N: range(2 * N + 1))


def squeezing(m: int, profile: str) -> Squeezing:
    return Squeezing.of("tanh", *amplitudes(m, profile))


@functools.cache
def unitary(m: int) -> list[list[Complex]]:
    return rational_unitary(m, SEED)


@functools.cache
def device(m: int, profile: str) -> Device:
    from exactgbs.optics.device import Device
    from exactgbs.optics.interferometer import Interferometer

    return Device(squeezing(m, profile), Interferometer(unitary(m)))


def function(m: int, n: int) -> SectorFunction:
    """A real outcome function within [−1, 1]."""
    return random_function(m, n, SEED)


@functools.cache
def rotated_state(m: int, n: int, state: str) -> Operator:
    """U ρ U†."""
    return conjugated(unitary(m), density(m, n, state))


@functools.cache
def state_component(m: int, n: int, state: str, k: int) -> Operator:
    """ρ_{n,k}."""
    return component(density(m, n, state), k)


@functools.cache
def true_weight(m: int, n: int, state: str, k: int) -> fmpq:
    """Λ_{ρ,n,k} from its definition."""
    return order_weight(density(m, n, state), k)


@functools.cache
def true_pattern_weights(m: int, n: int, state: str, k: int) -> dict[Pattern, Complex]:
    """s ↦ w_k(s;U) from its definition."""
    return rotated_diagonal(unitary(m), state_component(m, n, state, k))


@functools.cache
def true_contribution(m: int, n: int, state: str, k: int) -> Complex:
    """μ^(k) of `function` from its definition."""
    return contribution(function(m, n), true_pattern_weights(m, n, state, k), k)


@functools.cache
def true_probabilities(m: int, N: int, profile: str) -> dict[Pattern, Real]:
    return output_probabilities(amplitudes(m, profile), unitary(m), N)


@functools.cache
def literal(m: int, N: int, profile: str) -> LiteralWeights:
    from exactgbs.optics.literal import LiteralWeights

    return LiteralWeights(device(m, profile), N, 2 * N, EXACT)


@functools.cache
def literal_weights(m: int, N: int, profile: str) -> dict[Pattern, list[Real]]:
    """s ↦ [w_{N,0}, …, w_{N,2N}] by the paper's algorithm."""
    return {s: literal(m, N, profile).weights(s) for s in sector(m, 2 * N)}


@functools.cache
def haar(m: int) -> HaarMatrix:
    """For integrands that do not see the phases of the rows, such as those of photon counts."""
    return HaarMatrix(m, row_phases=False)


@functools.cache
def haar_diagonal(m: int, n: int, state: str, k: int | None = None) -> dict[Pattern, Complex]:
    """The diagonal of U ρ U†, or of U ρ_k U†, as polynomials in a Haar-random U."""
    operator = density(m, n, state) if k is None else state_component(m, n, state, k)
    return {s: haar(m).reduced(z) for s, z in rotated_diagonal(haar(m).rows, operator).items()}
