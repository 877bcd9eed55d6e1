"""The trapezoid rule on the unit circle, which extracts q_N M_N(r) = [z^N] Q(z) haf(Σ_z[r]) / r!.

Q(z) = Z(z)/Z(1) generates the pair law. The rule is chosen in plain floats, and then certified in balls.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import acb, arb, fmpq

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import float_above
from exactgbs.optics.sectors import Levels, in_balls, intensity_levels
from exactgbs.optics.squeezing import Squeezing

# The logarithm of the error that the rule aims at, relative to a typical moment.
LOG_TOLERANCE = -38.0


@dataclass(frozen=True)
class Circle:
    """Of the `period` roots of unity, the first `nodes` and their conjugates are used. `period` is odd.

    `fugacity` is the s > 1 of the Chernoff bound on the sectors that alias from above.
    """

    period: int
    nodes: int
    fugacity: float

    @staticmethod
    def choose(squeezing: Squeezing, sectors: range, order: int) -> "Circle":
        levels = intensity_levels(squeezing, BALLS)
        x, counts = np.array([(max(float(x), 1e-12), count) for x, count in levels]).T
        m, last = squeezing.modes, sectors[-1]
        goal = LOG_TOLERANCE - order * math.log(4 * m)
        fugacities = x.max() ** -np.linspace(0.01, 0.99, 99)
        log_q = (np.log1p(-x) - np.log1p(-np.outer(fugacities, x))) @ counts / 2
        reach = (log_q - goal) / np.log(fugacities)
        # The same distance again keeps the aliases from below as rare, since that tail is the lighter one.
        mean = float(x / (1 - x) @ counts / 2)
        below = min(last, last - 2 * mean + reach.min())
        period = math.ceil(max(reach.min() - sectors[0], below, len(sectors)) + 1) | 1

        def matters(node: int) -> bool:
            gaps = np.abs(1 - x * np.exp(2j * np.pi * node / period))
            entry = max(1, 2 * order * float((np.sqrt(x) / gaps).max()) * m / last)
            return bool(np.log((1 - x) / gaps) @ counts / 2 + order * math.log(entry) > LOG_TOLERANCE)

        nodes = next((node for node in range(1, period // 2 + 1) if not matters(node)), period // 2 + 1)
        return Circle(period, nodes, float(fugacities[reach.argmin()]))

    def root(self, index: int) -> acb:
        sine, cosine = arb.sin_cos_pi_fmpq(fmpq(2 * index, self.period))
        return acb(cosine, sine)

    def weight(self, levels: Levels, node: int) -> acb:
        """Q(z)/period, doubled to count the conjugate node."""
        return _generating(levels, self.root(node)) * (2 if node else 1) / self.period

    def omitted(self, levels: Levels, law: Sequence[arb], sectors: range, photons: int) -> float:
        """A bound on aliasing plus the nodes left out, for every r of `photons` photons and every sector."""
        return float_above(self._aliasing(levels, law, sectors, photons) + self._dropped(levels, photons))

    def _aliasing(self, levels: Levels, law: Sequence[arb], sectors: range, l: int) -> arb:
        """The rule adds q_N' M_N'(r) for each other N' ≡ N, and 0 ≤ M_N'(r) ≤ (2N')^l / l!."""
        s, above, below = arb(self.fugacity), sectors[0] + self.period, sectors[-1] - self.period
        # N^l s^(−N) falls from N = l / log s on.
        peak = arb(above).max(l / s.log())
        upper = _generating(levels, acb(s)).real * (2 * peak) ** l * s**-peak
        if not (s > 1 and all(s * x < 1 for x, _ in levels)):
            upper = arb.pos_inf()
        lower = sum(law[: max(0, below + 1)], arb(0)) * (2 * max(0, below)) ** l
        return arb(upper + lower) / math.factorial(l)

    def _dropped(self, levels: Levels, l: int) -> arb:
        """|Q| and |g| fall along the half circle, and a hafnian is (2l−1)!! products of l entries."""
        if 2 * self.nodes > self.period:
            return arb(0)
        z = self.root(self.nodes)
        entry = max(float_above(x.sqrt() / abs(1 - z * x)) for x, _ in in_balls(levels))
        return abs(_generating(levels, z)) * math.prod(range(1, 2 * l, 2)) * arb(entry) ** l


def _generating(levels: Levels, z: acb) -> acb:
    """Q(z). Each 1 − xz lies in the right half-plane, so principal logarithms are the continuous ones."""
    return (sum((((1 - x) / (1 - z * x)).log() * count for x, count in in_balls(levels)), acb(0)) / 2).exp()
