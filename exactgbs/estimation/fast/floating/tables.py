"""q_N M_N(r) for every r of at most K photons and every sampled sector, held as values on the circle."""

import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from flint import arb, ctx

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import SLACK, UNDERFLOW, Complexes, Floats, float_above, gamma, rounded
from exactgbs.estimation.fast.floating.circle import Circle
from exactgbs.estimation.fast.floating.multisets import build_levels, by_shape, level_size
from exactgbs.estimation.fast.floating.wick import (
    BLOCK,
    CirclePoint,
    Contractions,
    FloatNetwork,
    amplitude_balls,
)
from exactgbs.execution import single_threaded_blas
from exactgbs.optics.device import Device
from exactgbs.optics.sectors import intensity_levels

SQUARES_BLOCK = 2**10


def nodes_at_once(modes: int, order: int) -> int:
    """Enough to fill a block where the tables are short, and few enough for the matrices to fit."""
    return max(1, min(max(8, BLOCK // level_size(modes, order)), 2**20 // modes**2))


class MomentTables:
    """`errors[l]` bounds the error of every entry of level l, in every sector. `law` reaches the last one.

    `advance` hears of each further number of nodes that are filled.
    """

    def __init__(
        self,
        device: Device,
        law: Sequence[arb],
        sectors: range,
        order: int,
        circle: Circle,
        threads: int = 1,
        advance: Callable[[int], None] = lambda _: None,
    ) -> None:
        self.modes, self.levels = device.modes, build_levels(device.modes, order)
        self._circle = circle
        with ctx.workprec(128):
            self._roots, root_error = rounded(map(circle.root, range(circle.period)))
            intensities = intensity_levels(device.squeezing, BALLS)
            weights, weight_error = rounded(circle.weight(intensities, p) for p in range(circle.nodes))
            amplitudes = amplitude_balls(device.squeezing)
            points = [CirclePoint.of(amplitudes, circle.root(p)) for p in range(circle.nodes)]
            omitted = [circle.omitted(intensities, law, sectors, l) for l in range(order + 1)]
        # Rows 2p and 2p+1 hold the real and the imaginary part of node p's term.
        self._values = [np.empty((2 * circle.nodes, len(level))) for level in self.levels]
        self._values[0][:, 0] = weights.view(np.float64)
        sizes, errors = np.zeros((2, order + 1, circle.nodes))
        sizes[0] = 1
        if order:
            self._fill(device, points, weights, sizes, errors, threads, advance)
        mixing = 2 * (gamma(2 * circle.nodes + 4) + root_error)
        moduli = np.abs(weights)
        local = errors @ moduli + (sizes + errors) @ (moduli * mixing + weight_error)
        self.errors: list[float] = (SLACK * (local + omitted) + UNDERFLOW).tolist()

    def _fill(
        self,
        device: Device,
        points: Sequence[CirclePoint],
        weights: Complexes,
        sizes: Floats,
        errors: Floats,
        threads: int,
        advance: Callable[[int], None],
    ) -> None:
        order = len(self.levels) - 1
        shapes = [item for l in range(1, order + 1) for item in by_shape(self.levels, l).items()]
        step, stopped = nodes_at_once(self.modes, order), threading.Event()

        def fill(start: int) -> None:
            nodes = slice(start, start + step)
            contractions = Contractions(network, points[nodes], order)
            for shape, (rows, modes) in shapes:
                l = sum(shape)
                size, error = contractions.bounds(shape)
                sizes[l, nodes] = np.maximum(sizes[l, nodes], size)
                errors[l, nodes] = np.maximum(errors[l, nodes], error)
                for first in range(0, len(rows), 8 * BLOCK):
                    if stopped.is_set():
                        return
                    part = slice(first, first + 8 * BLOCK)
                    terms = contractions.moments(shape, modes[part]) * weights[nodes]
                    self._values[l][2 * start : 2 * (start + step), rows[part]] = terms.view(np.float64).T

        with single_threaded_blas():
            network = FloatNetwork(*device.interferometer.floats())
            pool = ThreadPoolExecutor(threads)
            try:
                starts = range(0, len(points), step)
                for start, _ in zip(starts, pool.map(fill, starts), strict=True):
                    advance(min(step, len(points) - start))
            finally:
                stopped.set()  # after Ctrl-C, the threads must not keep the user waiting
                pool.shutdown(cancel_futures=True)

    def _mixing(self, sectors: Sequence[int]) -> Floats:
        turns = np.outer(sectors, np.arange(self._circle.nodes)) % self._circle.period
        return self._roots[turns].view(np.float64)

    def sector(self, pairs: int) -> list[Floats]:
        """q_N M_N(r), level by level. The true values are not negative, so clipping only helps."""
        (mixing,) = self._mixing([pairs])
        return [np.maximum(mixing @ values, 0) for values in self._values]

    def squares(self, sectors: Sequence[int], law: Sequence[arb]) -> list[list[arb]]:
        """For each sector and level, a ball around Σ_r (q_N M_N(r))²."""
        sums = np.zeros((len(sectors), len(self.levels)))
        with single_threaded_blas():
            for start in range(0, len(sectors), SQUARES_BLOCK):
                rows = slice(start, start + SQUARES_BLOCK)
                mixing = self._mixing(sectors[rows])
                for l, values in enumerate(self._values):
                    for first in range(0, values.shape[1], SQUARES_BLOCK):
                        block = mixing @ values[:, first : first + SQUARES_BLOCK]
                        sums[rows, l] += np.einsum("ij,ij->i", block, block)
        return [
            [self._square_ball(total, l, law[pairs] * math.comb(2 * pairs, l)) for l, total in enumerate(row)]
            for pairs, row in zip(sectors, sums.tolist(), strict=True)
        ]

    def _square_ball(self, total: float, l: int, plain_sum: arb) -> arb:
        size, error = len(self.levels[l]), arb(self.errors[l])
        rounding = gamma(SQUARES_BLOCK + size // SQUARES_BLOCK + 2) * arb(total)
        return arb(total, float_above(rounding + error * (2 * plain_sum + size * error) + UNDERFLOW))
