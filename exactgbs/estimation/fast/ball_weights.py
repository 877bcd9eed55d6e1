"""The sampled weights in balls: slow, for the sectors where the bound on floats is too wide."""

from collections.abc import Sequence

import numpy as np
from flint import acb, arb, ctx, fmpq

from exactgbs.arithmetic.complexes import ball
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import Floats, Integers, rounded
from exactgbs.arithmetic.patterns import Pattern, patterns
from exactgbs.estimation.fast.floating.weights import level_coefficients
from exactgbs.optics.device import Device
from exactgbs.optics.moments import WickMoments, level_sums


class BallWeights:
    """As FloatWeights, for sectors of up to `last` pairs. Balls do not pickle, so it never travels."""

    def __init__(self, device: Device, law: Sequence[arb], last: int, order: int) -> None:
        self._modes, self._order, self._law = device.modes, order, law
        self._precision = 128 + 2 * order * (device.modes + 2 * last).bit_length()
        with ctx.workprec(self._precision):
            self._wick = WickMoments(device, range(device.modes), last, BALLS)

    def sector(self, pairs: int) -> "BallSector":
        c = level_coefficients(self._modes, 2 * pairs, self._order)
        with ctx.workprec(self._precision):
            moments = {
                r: ball(self._wick.moment(r, pairs))
                for l in range(self._order + 1)
                for r in patterns(self._modes, l)
            }
        return BallSector(moments, c, self._law[pairs], self._precision)


class BallSector:
    def __init__(self, moments: dict[Pattern, arb], c: Sequence[fmpq], mass: arb, precision: int) -> None:
        self._moments, self._mass, self._precision, self._order = moments, mass, precision, len(c) - 1
        with ctx.workprec(precision):
            self._terms = {r: moment * c[sum(r)] for r, moment in moments.items()}

    def second_moment(self) -> arb:
        with ctx.workprec(self._precision):
            total = sum((term * self._moments[r] for r, term in self._terms.items()), arb(0))
            return total * self._mass * self._mass

    def weights(self, batch: Integers) -> tuple[Floats, Floats]:
        with ctx.workprec(self._precision):
            values, error = rounded(acb(self._weight(tuple(row)) * self._mass) for row in batch.tolist())
        return values.real, np.full(len(batch), error)

    def _weight(self, s: Pattern) -> arb:
        return ball(sum(level_sums(s, self._order, self._terms.__getitem__)))
