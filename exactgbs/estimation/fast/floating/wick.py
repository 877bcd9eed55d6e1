"""Wick's hafnians (formula 3) in floats, for many r and several points z at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import acb

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import SLACK, Complexes, Floats, Integers, gamma, rounded
from exactgbs.arithmetic.patterns import Pattern, multi_factorial
from exactgbs.optics.hafnians import Hafnians
from exactgbs.optics.squeezing import Squeezing

# Every entry's error is taken to be at least this. Up to the highest order, a product of such bounds is a
# normal number, so an underflow costs no more than a rounding.
LEAST_ERROR = 2.0**-60
HIGHEST_ORDER = 16
BLOCK = 2**13


@dataclass(frozen=True)
class FloatNetwork:
    """Rows of a float matrix that lies within `distance` of U in the operator norm."""

    rows: Complexes
    distance: float

    def sandwich(self, diagonal: Complexes, error: float, conjugate: bool = False) -> tuple[Complexes, float]:
        """U diag Uᵀ, or U diag U†, and a bound on each entry's error. `error` is that of the diagonal."""
        right = self.rows.conj() if conjugate else self.rows
        size, d = float(np.abs(diagonal).max()), self.distance
        local = (1 + d) ** 2 * (error + gamma(3 * len(diagonal) + 8) * size)
        return (self.rows * diagonal) @ right.T, SLACK * (local + d * (2 + d) * (size + error)) + LEAST_ERROR


@dataclass(frozen=True)
class CirclePoint:
    """At one z, with g = 1/(1 − zx): the diagonals t g, z x g and conj(z t̄ g), each with its error."""

    diagonals: tuple[tuple[Complexes, float], ...]

    @staticmethod
    def of(amplitudes: Sequence[acb], z: acb) -> "CirclePoint":
        pair = [t / (1 - z * t * t.conjugate()) for t in amplitudes]
        number = (z * t.conjugate() * value for t, value in zip(amplitudes, pair, strict=True))
        mirror = z.conjugate()
        adjoint = (mirror * t / (1 - mirror * t * t.conjugate()) for t in amplitudes)
        return CirclePoint((rounded(pair), rounded(number), rounded(adjoint)))


def amplitude_balls(squeezing: Squeezing) -> list[acb]:
    return [acb(t.re, t.im) for t in squeezing.amplitudes(BALLS)]


class Contractions:
    """The blocks ⟨a a⟩, ⟨a† a⟩ and ⟨a† a†⟩ of Σ_z at some points, for moments up to `order` on these rows."""

    def __init__(self, network: FloatNetwork, points: Sequence[CirclePoint], order: int) -> None:
        self._size = size = len(network.rows)
        self._blocks = np.empty((3, size * size, len(points)), dtype=np.complex128)
        # The largest entry of each block, off its diagonal and on it: as computed, and with its error.
        self._largest = np.empty((3, 2, 2, len(points)))
        for p, point in enumerate(points):
            for kind in range(3) if order > 1 else [1]:  # one photon pairs only a† with a
                block, error = network.sandwich(*point.diagonals[kind], conjugate=kind == 1)
                self._blocks[kind, :, p] = (block.conj() if kind == 2 else block).ravel()
                moduli = np.abs(block) * (1 + gamma(8))
                on = moduli.diagonal().max()
                np.fill_diagonal(moduli, 0)
                self._largest[kind, :, :, p] = np.add.outer([moduli.max(), on], [0, SLACK * error])

    def moments(self, shape: Pattern, modes: Integers) -> Complexes:
        """haf(Σ_z[r]) / r! for each r (rows) and point. Row i has shape[a] photons in modes[i, a]."""
        values = np.empty((len(modes), self._blocks.shape[2]), dtype=np.complex128)
        step = max(1, BLOCK // values.shape[1])
        for start in range(0, len(modes), step):
            values[start : start + step] = _moment(shape, self._entries(modes[start : start + step].T))
        return values

    def _entries(self, modes: Integers) -> Callable[[int, int, int], Complexes]:
        return lambda kind, a, b: self._blocks[kind].take(modes[a] * self._size + modes[b], axis=0)

    def bounds(self, shape: Pattern) -> tuple[Floats, Floats]:
        """At each point, bounds on the modulus and on the error of every moment of this shape.

        A hafnian has nonnegative coefficients, so no change of its entries moves it further than the same
        change moves the hafnian of their largest moduli.
        """
        order = sum(shape)
        computed, widened = _moment(shape, lambda kind, a, b: self._largest[kind, int(a == b)])
        rounding = gamma(order * (2 * order + 8) + 4)
        return SLACK * widened, SLACK * (widened - computed + 4 * rounding * widened)


def _moment(shape: Pattern, entry: Callable[[int, int, int], Any]) -> Any:
    """`entry(kind, a, b)` is the array of one block's entries between the modes in places a and b."""
    size = range(len(shape))
    # Hafnians reads only the upper triangle.
    matrix = [[entry(0, a, b) if b > a or (b == a and shape[a] > 1) else None for b in size] for a in size]
    for a in size:
        matrix[a] += [entry(1, a, b) for b in size]
    for a in size:
        adjoint = [entry(2, a, b) if b > a or (b == a and shape[a] > 1) else None for b in size]
        matrix.append([None] * len(shape) + adjoint)
    arrays: Any = matrix
    one: Any = 1.0
    return Hafnians(arrays, one)[shape + shape] / multi_factorial(shape)
