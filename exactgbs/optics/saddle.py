"""The pair law tilted to a given mean (eq:fugacity-gap, app:local-CLT), in balls."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from flint import acb, arb, ctx, fmpq

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.formulas.cutoff import tilted_mean
from exactgbs.optics.sectors import Levels, in_balls, normalizations


def saddle(levels: Levels, pairs: int) -> arb:
    """The s_N with μ(s_N) = N ≥ 1, for rational levels. A change of sign of μ − N certifies the ball."""
    largest = max(x for x, _ in levels)
    width = arb(2) ** -ctx.prec
    with ctx.workprec(ctx.prec + 64):
        # One mode of the largest x alone has mean N here, and μ is convex: Newton descends to the root.
        s = ball(fmpq(2 * pairs, 2 * pairs + 1) / largest)
        while True:
            slope = sum(count * x / (1 - s * x) ** 2 for x, count in levels) / 2
            step = (tilted_mean(levels, s) - pairs) / slope
            s = ball(s - step).mid()
            lower, upper = s * (1 - width), s * (1 + width)
            if abs(step) < s * width and tilted_mean(levels, lower) < pairs < tilted_mean(levels, upper):
                return arb(lower).union(upper)


@dataclass(frozen=True)
class TiltedLaw:
    """The law of Q = Σ Q_j with Q_j ~ NB(1/2, y_j) and y_j = s_N x_j. `levels` holds the y_j."""

    saddle: arb
    levels: Levels

    @staticmethod
    def with_mean(levels: Levels, pairs: int) -> TiltedLaw:
        s = saddle(levels, pairs)
        return TiltedLaw(s, [(s * x, count) for x, count in levels])

    @property
    def gap(self) -> fmpq:
        """A rational δ within 2e-9 below 1 − max y_j, so that no bound in δ is met with equality."""
        return fmpq(((1 - max(endpoints(y)[1] for y, _ in self.levels)) * 10**9).floor() - 1, 10**9)

    @property
    def vacuum(self) -> arb:
        """P[Q = 0] = Π √(1 − y_j)."""
        return math.prod(((1 - y).sqrt() ** count for y, count in in_balls(self.levels)), start=arb(1))

    def masses(self) -> Iterator[arb]:
        """P[Q = 0], P[Q = 1], …"""
        vacuum = self.vacuum
        return (ball(vacuum * z) for z in normalizations(self.levels))

    def log_characteristic(self, theta: acb | Real) -> acb:
        """The continuous logarithm of φ(θ) = Π ((1 − y_j)/(1 − y_j e^{iθ}))^(1/2), for θ near the real line.

        It is nan on a ball that meets a branch cut, as rigorous quadrature requires.
        """
        turn = (acb(0, 1) * cast(acb, theta)).exp()
        logs = (
            ((1 - y).log() - (1 - y * turn).log(analytic=True)) * count for y, count in in_balls(self.levels)
        )
        return sum(logs, acb(0)) / 2
